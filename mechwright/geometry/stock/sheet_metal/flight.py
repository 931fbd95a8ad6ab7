"""One turn of a screw conveyor's flight, cut as a split ring and pulled out to its pitch."""

import math
from dataclasses import dataclass
from itertools import pairwise

import cadquery.func as cq
import numpy as np
from cadquery import Edge, Face, Shape, Vector, Wire

from mechwright.core.frames import Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Feature, Note, Table
from mechwright.geometry.core.mesh import Mesh
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.part import SheetPart
from mechwright.geometry.stock.sheet_metal.pattern import FlatPattern, ring_sector

SWEEP = math.radians(359.5)  # the rest is the gap for a butt weld
_POINTS = 36


@dataclass(frozen=True, kw_only=True)
class Flight(SheetPart):
    """A right-handed flight about Z, rising from +X.

    A helicoid has no true flat pattern, so the blank keeps the length of both edges.
    """

    sheet: Millimetres
    diameter: Millimetres
    bore: Millimetres
    pitch: Millimetres

    def thickness(self) -> Millimetres:
        return self.sheet

    @property
    def rise(self) -> Millimetres:
        """Return its thickness along the axis, which gives it the blank's mass."""
        return self.sheet * sum(self._edges) / (SWEEP * (self.diameter + self.bore) / 2)

    def develop(self) -> FlatPattern:
        (inner, outer), depth = self._edges, (self.diameter - self.bore) / 2
        radius = inner * depth / (outer - inner)
        return FlatPattern(ring_sector(radius, radius + depth, inner / radius)).laid_out()

    def formed_corners(self) -> tuple[Point, ...]:
        ends = ((self.bore, SWEEP), (self.bore, 0.0), (self.diameter, 0.0), (self.diameter, SWEEP))
        return tuple(self._point(diameter / 2, angle, self.rise) for diameter, angle in ends)

    def features(self) -> tuple[Feature, ...]:
        rows = (
            (Phrase("Outside diameter"), Phrase("Ø{}", self.diameter)),
            (Phrase("Inside diameter"), Phrase("Ø{}", round(self.bore, 1))),
            (Phrase("Pitch"), self.pitch),
            (Phrase("Hand"), Phrase("Right")),
        )
        trial = Note(Phrase("Pull one out on its core first: the sheet stretches, so the bore may need easing"))
        return Table(Phrase("After forming"), rows), trial, *super().features()

    def build(self) -> Shape:
        corners = self._section(1)
        angles = np.linspace(0, SWEEP, _POINTS + 1).tolist()
        helices = [
            Edge.makeSpline(
                [Vector(self._point(radius, angle, up)) for angle in angles],
                [Vector(-radius * math.sin(at), radius * math.cos(at), self.pitch / math.tau) for at in (0, SWEEP)],
                parameters=angles,
                scale=False,
            )
            for radius, up in corners
        ]
        sides = [Face.makeRuledSurface(a, b) for a, b in pairwise([*helices, helices[0]])]
        ends = ([self._point(radius, angle, up) for radius, up in corners] for angle in (0, SWEEP))
        return cq.solid([*sides, *(Face.makeFromWires(Wire.makePolygon(end, close=True)) for end in ends)], tol=1e-5)

    def mesh(self, deflection: Millimetres) -> Mesh:
        """Mesh the flight directly, since the kernel's mesher takes seconds."""
        step = 2 * math.acos(1 - deflection / self.diameter)
        warp = math.log(self.diameter / self.bore) * step * self.pitch / math.tau / 4
        section = np.array(self._section(math.ceil(2 * warp / deflection)))
        angles = np.linspace(0, SWEEP, math.ceil(SWEEP / step) + 1)[:, None]
        radii, heights = section.T
        grid = np.stack([radii * np.cos(angles), radii * np.sin(angles), heights + self.pitch * angles / math.tau], -1)
        index = np.arange(grid.size // 3).reshape(grid.shape[:2])
        onward, half = np.roll(index, -1, axis=1), len(section) // 2
        quads = [np.stack([index[:-1], index[1:], onward[1:], onward[:-1]], -1).reshape(-1, 4)]
        for ring in (index[0], index[-1, ::-1]):
            quads.append(np.stack([ring[: half - 1], ring[1:half], ring[-2 : half - 1 : -1], ring[:half:-1]], -1))
        corners = np.concatenate(quads)
        return Mesh(grid.reshape(-1, 3), np.concatenate([corners[:, (0, 1, 2)], corners[:, (0, 2, 3)]]))

    @property
    def _edges(self) -> tuple[Millimetres, Millimetres]:
        inner, outer = (SWEEP * math.hypot(size / 2, self.pitch / math.tau) for size in (self.bore, self.diameter))
        return inner, outer

    def _section(self, rings: int) -> list[tuple[Millimetres, Millimetres]]:
        """List the section's corners as radius and height: out along its underside, and back along its top."""
        radii = np.geomspace(self.bore / 2, self.diameter / 2, rings + 1).tolist()
        return [*((radius, 0.0) for radius in radii), *((radius, self.rise) for radius in radii[::-1])]

    def _point(self, radius: Millimetres, angle: float, up: Millimetres) -> Point:
        return radius * math.cos(angle), radius * math.sin(angle), up + self.pitch * angle / math.tau
