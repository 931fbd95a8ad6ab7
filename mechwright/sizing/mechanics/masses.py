"""Mass, centre and inertia from dimensions, since sizing does not build the solids."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.mechanics.extent import Extent, Span
from mechwright.sizing.mechanics.wrench import Wrench

if TYPE_CHECKING:
    from mechwright.sizing.standards.materials import Material

DOWN: Point = (0.0, 0.0, -1.0)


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
    def block(cls, material: Material, x: Span, y: Span, z: Span) -> Lump:
        """Weigh a block between these spans."""
        return cls.filling(material, Extent((x[0], y[0], z[0]), (x[1], y[1], z[1])))

    @classmethod
    def filling(cls, material: Material, box: Extent) -> Lump:
        """Weigh a block that fills a box."""
        volume = math.prod(high - low for low, high in zip(box.low, box.high, strict=True))
        return cls(1e-9 * material.density * abs(volume), box.middle)

    @classmethod
    def bar(cls, material: Material, area: float, start: Point, end: Point) -> Lump:
        """Weigh a bar of any section, whose area is in mm2."""
        return cls(1e-9 * material.density * area * math.dist(start, end), as_point(np.add(start, end) / 2))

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

    def out_of(self, frame: Frame) -> Lump:
        """Give a mass that is in the coordinates of `frame` in those of its parent, without its inertia."""
        return Lump(self.mass, frame.point(self.centre))

    @property
    def weight(self) -> Wrench:
        """Return its weight, in coordinates whose Z is up."""
        return Wrench.weight(self.mass, self.centre, DOWN)
