"""Mass, centre and inertia from dimensions, since sizing does not build the solids."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from mechwright.core.frames import Point, as_point
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.gears.body import GearBody


@dataclass(frozen=True)
class Lump:
    """A mass at a point. A negative one is a hole."""

    mass: Kilograms
    centre: Point = (0.0, 0.0, 0.0)
    inertia: float = 0.0  # about the Z through its centre, in kg mm2

    @classmethod
    def ring(cls, material: Material, outside: float, inside: float, start: Millimetres, end: Millimetres) -> Lump:
        """Weigh a tube or a disc about Z."""
        mass = material.density * 1e-9 * math.pi / 4 * (outside**2 - inside**2) * (end - start)
        return cls(mass, (0.0, 0.0, (start + end) / 2), mass * (outside**2 + inside**2) / 8)

    @classmethod
    def total(cls, lumps: Iterable[Lump]) -> Lump:
        lumps = list(lumps)
        mass = sum(lump.mass for lump in lumps)
        centre = np.sum([np.multiply(lump.centre, lump.mass) for lump in lumps], axis=0) / mass
        inertia = sum(lump.inertia + lump.mass * math.dist(lump.centre[:2], centre[:2]) ** 2 for lump in lumps)
        return cls(round(mass, 9), as_point(np.round(centre, 6) + 0.0), round(inertia, 6))

    def at(self, x: Millimetres = 0.0, y: Millimetres = 0.0, z: Millimetres = 0.0) -> Lump:
        """Return it moved."""
        return Lump(self.mass, as_point(np.add(self.centre, (x, y, z))), self.inertia)


def wheel_mass(body: GearBody, material: Material, diameter: Millimetres) -> Lump:
    """Weigh a gear, a pulley or a sprocket whose teeth or grooves weigh as much as a rim of this diameter."""
    half = body.teeth.face_width / 2
    lumps = [
        Lump.ring(material, body.hub_diameter, body.bore, body.start, body.end),
        Lump.ring(material, diameter, body.web.rim_bore if body.web else body.hub_diameter, -half, half),
    ]
    if web := body.web:
        lumps.append(Lump.ring(material, web.rim_bore, body.hub_diameter, -web.thickness / 2, web.thickness / 2))
    return Lump.total(lumps)
