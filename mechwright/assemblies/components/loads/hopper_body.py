"""The shape of a sized hopper as the machine sees it: its masses, its feet and the room that it takes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from mechwright.assemblies.graph.ports import Foot
from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import GRAVITY, Kilograms, Millimetres, Newtons
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.structures.hoppers.brackets import UNEVENNESS
from mechwright.sizing.structures.hoppers.inputs import HopperInput

if TYPE_CHECKING:
    from mechwright.sizing.structures.hoppers.body import HopperBody
    from mechwright.sizing.structures.hoppers.hopper import HopperDimensions
    from mechwright.sizing.structures.welded_frames.pieces import Plate

_SIDE_LOAD = 0.1  # of the weight, as the stand is rated


@dataclass(frozen=True)
class HopperShape:
    """The dimensions of a hopper.

    Z = 0 is the floor under a stand. With no stand, it is the face of the outlet flange.
    """

    inputs: HopperInput
    hopper: HopperDimensions = field(compare=False)
    contents: Lump = field(compare=False)

    @property
    def throat(self) -> Millimetres:
        """Return the Z of the foot of the slope, from which the body's levels are measured."""
        return self.hopper.outlet_height - self.hopper.body.flange.level

    @property
    def base_plates(self) -> list[Plate]:
        return [plate for plate in self.hopper.stand.framework.plates if plate.anchor] if self.hopper.stand else []

    def foot_loads(self) -> list[tuple[Point, Newtons, Newtons, Newtons]]:
        """List the greatest push, pull and shear at each leg, when it is full and knocked along X or along Y."""
        full = Lump.total([*steel_masses(self), self.contents])
        weight, side = full.mass * GRAVITY, _SIDE_LOAD * self.hopper.body.weight
        places = [as_point(plate.origin) for plate in self.base_plates]
        body = self.hopper.body
        height = self.throat + body.bin.slope_height + body.bin.collar_height / 2
        tipping = side * height / (2 * float(np.ptp(places, axis=0)[:2].min()))
        push, pull = UNEVENNESS * weight / len(places) + tipping, max(0.0, tipping - weight / len(places))
        return [(place, push, pull, side / 2) for place in places]


def steel_masses(shape: HopperShape) -> Iterator[Lump]:
    body, stand = shape.hopper.body, shape.hopper.stand
    bin_, bracket, density = body.bin, body.bracket, body.material.density * 1e-9
    assert bracket

    def at(level: Millimetres, mass: Kilograms) -> Lump:
        return Lump(mass, (0.0, 0.0, shape.throat + level))

    yield at(0.6 * bin_.height, body.weight / GRAVITY - shape.contents.mass)
    outlet = math.pi * bin_.outlet if bin_.has_round_outlet else 2 * (bin_.outlet + bin_.outlet_length)
    yield at(body.flange.top / 2, density * outlet * body.gauge.thickness * -body.flange.top)
    cheek = (bracket.height - bracket.thickness) * (bracket.reach + body.rings[-1].flat.depth) / 2
    plates = bracket.foot_width * bracket.reach + 2 * cheek
    yield at(bracket.level + bracket.height / 3, len(body.bolts) * density * bracket.thickness * plates)
    if stand:
        density = stand.framework.material.density * 1e-9
        yield at(bracket.level, len(body.bolts) * density * stand.pad * bracket.foot_width * bracket.seat)
        for bar in stand.framework.bars:
            length = float(np.mean(bar.reach(-1) + bar.reach(1)))
            yield Lump(density * bar.section.area * length, as_point(bar.placed(np.array([0, 0, bar.span / 2]))))
        for plate in stand.framework.plates:
            yield Lump(density * _area(plate.outline) * plate.gauge, as_point(plate.origin))


def _area(corners: tuple[XY, ...]) -> float:
    x, y = np.transpose(corners)
    return abs(float(x @ np.roll(y, 1) - y @ np.roll(x, 1))) / 2


def feet_of(shape: HopperShape) -> Iterator[Foot]:
    body = shape.hopper.body
    bracket = body.bracket
    assert bracket
    level, (along, out) = shape.throat + bracket.level, np.max(body.bolts, axis=0).tolist()
    foot = Foot(
        low=(0.0, 0.0),
        high=(0.0, 0.0),
        thickness=bracket.thickness,
        bolt=bracket.thread.diameter,
        material=body.material,
    )
    if body.bin.is_round:
        half = out + bracket.seat / 2
        frame, opening = Frame((0.0, 0.0, level)), round_up(body.opening[0])
        yield replace(foot, frame=frame, low=(-half, -half), high=(half, half), holes=body.bolts, opening=opening)
        return
    x, y = along + bracket.foot_width / 2, bracket.seat / 2
    for side in (-1, 1):
        frame = Frame((0.0, side * out, level))
        yield replace(foot, frame=frame, low=(-x, -y), high=(x, y), holes=((-along, 0.0), (along, 0.0)))


def extents_of(shape: HopperShape) -> Iterator[Extent]:
    body, stand = shape.hopper.body, shape.hopper.stand
    bracket = body.bracket
    assert bracket

    def around(sides: XY, low: Millimetres, high: Millimetres) -> Extent:
        x, y = sides[0] / 2, sides[1] / 2
        return Extent((-x, -y, shape.throat + low), (x, y, shape.throat + high), 2 if body.bin.is_round else None)

    yield around(_over_the_rings(body), body.flange.level, body.rings[-1].top)
    half = max(bracket.foot_width, bracket.seat) / 2
    for x, y in body.bolts:
        level = shape.throat + bracket.level
        yield Extent((x - half, y - half, level), (x + half, y + half, level + bracket.height))
    if stand:
        corners = np.vstack([piece.vertices for piece in (*stand.framework.bars, *stand.framework.plates)]).round(6)
        yield Extent(as_point(corners.min(axis=0)), as_point(corners.max(axis=0)))


def _over_the_rings(body: HopperBody) -> XY:
    """Find the length and the width over the walls and their rings."""
    sides = [
        np.add(body.bin.section(max(0.0, ring.top)), 2 * (body.gauge.thickness + ring.flat.depth))
        for ring in (body.flange, *body.rings)
    ]
    length, width = np.max(sides, axis=0).tolist()
    return length, width
