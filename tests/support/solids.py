"""Plain parts for tests of assemblies and outputs."""

from dataclasses import dataclass

import cadquery.func as cq

from mechwright import SolidPart, find_material
from mechwright.geometry.core import kernel
from mechwright.geometry.transmissions.gears.toothing import cut_teeth

STEEL = find_material("S235")


def part(name, shape, **more):
    return SolidPart(name=name, material=STEEL, shape=shape, **more)


def tube(outer, inner, length):
    return cq.cut(cq.cylinder(outer, length), cq.cylinder(inner, length))


@dataclass(frozen=True, kw_only=True)
class Described(SolidPart):
    """Any solid, with the features that a test gives it."""

    stated: tuple = ()

    def features(self):
        return self.stated


def described(name, shape, features):
    return Described(name=name, material=STEEL, shape=shape, stated=tuple(features))


def toothed_solid(teeth, start=0.0):
    """Make a solid gear with no bore, from Z = `start` over its face width."""
    return cut_teeth(kernel.rod(teeth.tip_diameter, teeth.face_width, (0, 0, start)), teeth, start)
