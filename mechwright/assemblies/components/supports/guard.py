"""A sheet-metal guard round moving parts, screwed to a support."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

import numpy as np
from pydantic import Field, InstanceOf

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, Face, Foot, Port, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame, as_point
from mechwright.core.inputs import Length
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.wrench import direction_in
from mechwright.sizing.standards.materials import Material, MaterialField

if TYPE_CHECKING:
    from mechwright.assemblies.graph.machine import Machine
    from mechwright.assemblies.graph.making.shop import Held, Shop

SHEET: Millimetres = 1.5
FLANGE: Millimetres = 25.0
STRIP: Millimetres = 3.0  # the thickness of the foot of a back plate
_SCREW: Millimetres = 6.0
_END_GAP: Millimetres = 4.0  # along the shafts, where room is short
_ROUND_A_SHAFT: Millimetres = 4.0  # too little for a fingertip
_NARROWEST: Millimetres = 5.0  # of the sheet beside a hole
_LONGEST_POKE: Millimetres = 80.0  # of a shaft's end through the guard; the guard grows to cover it


@dataclass(frozen=True)
class Opening:
    """A hole in one wall of a guard, in the guard's coordinates. A round one may be drawn out into a slot."""

    extent: Extent
    is_round: bool


@dataclass(frozen=True)
class GuardDimensions:
    """A folded hood runs along X, from 0 to `size[0]`. A flat plate closes each end."""

    frame: Frame  # its least corner, on the support
    size: tuple[Millimetres, Millimetres, Millimetres]  # outside
    ends: tuple[tuple[Opening, ...], tuple[Opening, ...]]
    top: tuple[Opening, ...]
    material: Material

    @property
    def holes(self) -> tuple[XY, ...]:
        """List the screws of the hood's flanges, and of the foot of each end that has a shaft through it."""
        length, width, _ = self.size
        marks = (15.0, length - 15) if length >= 60 else (length / 2,)
        holes = [(x, y) for x in marks for y in (-14.0, width + 14)]
        for x, openings in zip((SHEET + FLANGE / 2, length - SHEET - FLANGE / 2), self.ends, strict=True):
            holes += [(x, y) for y in (25.0, width - 25)] if openings else []
        return tuple(holes)


class Guard(Component):
    """A hood over one or more components. An end that a shaft passes through stays in place when the hood comes off.

    >>> chain, base = mw.ChainDrive(ratio=3), mw.WeldedFrame()
    >>> guard = mw.Guard(around=chain, on=base)
    """

    around: InstanceOf[Component] | Sequence[InstanceOf[Component]] = Field(description="The components that it covers")
    on: InstanceOf[Component] | InstanceOf[Port] = Field(
        description="The support that it stands on, or one face of that"
    )
    clearance: Length = Field(default=20.0, ge=5, le=500, description="Clearance round what it covers")
    material: MaterialField = Field(default=PLATE_STEEL, description="Material of the sheet")

    adapts: ClassVar[bool] = True

    feet: ClassVar = port(Foot)

    @property
    def _face(self) -> Port:
        if isinstance(self.on, Port):
            return self.on
        faces = [name for name, terminal in self.on.terminals().items() if terminal.sort is Face]
        if not faces:
            raise InputError(f"'{self.on.label}' has no face to stand on", key=self.label, remedy="Give a support.")
        return self.on.port(faces[0])

    def on_add(self, machine: Machine) -> None:
        if not self._face.component.adapts:
            remedy = "Put it on a frame, a base plate or a bracket."
            raise InputError(
                f"'{self._face.component.label}' cannot grow to take a guard", key=self.label, remedy=remedy
            )
        machine.mate(self.feet, self._face)

    def size(self, site: Site) -> Sized:
        covered = [self.around] if isinstance(self.around, Component) else list(self.around)
        room = [extent for component in covered for extent in site.room(component)]
        if not room:
            raise InputError(
                "what it should cover is not in the machine", key="around", remedy="Give what add() returned."
            )
        face = site.partner("feet", Face)
        plane = face.frame if face else self._face.component.attitude(self._face.name)
        passing = [(each, extent) for each, extent in site.others() if each not in covered]
        plane = _along_the_shafts(plane, room)
        support = [extent.into(plane) for extent in site.room(self._face.component)]
        box = self._box([each.into(plane) for each in room], [each.into(plane) for _, each in passing], support)
        frame = plane.moved(*box.low)
        length, width, height = (round(side, 6) for side in np.subtract(box.high, box.low).tolist())
        obstacles = [(extent.into(frame), direction_in(frame, site.travel(each))) for each, extent in passing]
        obstacles += [(extent.into(frame), (0.0, 0.0, 0.0)) for extent in room]
        walls = _walls(length, width, height)
        first, second, top = (_openings(wall, axis, obstacles) for wall, axis in walls[:3])
        for wall, axis in walls[2:5]:
            _require_clear(wall, axis, [(each, extent.into(frame)) for each, extent in site.others()])
        dimensions = GuardDimensions(frame, (length, width, height), (first, second), top, self.material)
        for name, side in zip(("length", "width", "height"), dimensions.size, strict=True):
            site.working.result(name, side, LENGTH)
        if any(not opening.is_round for opening in (*first, *second, *top)):
            site.working.warn("it has an opening that is wider than a shaft: check what a hand can reach, to ISO 13857")
        foot = Foot(
            frame=frame,
            low=(0.0, -FLANGE),
            high=(length, width + FLANGE),
            thickness=SHEET,
            holes=dimensions.holes,
            bolt=_SCREW,
            material=self.material,
            light=True,
        )
        lumps = [
            Lump(self.material.density * 1e-9 * float(np.prod(np.subtract(w.high, w.low))), w.middle) for w, _ in walls
        ]
        weight = Lump.total(lumps)
        return Sized(ports={"feet": foot}, mass=weight.mass, centre=frame.point(weight.centre), dimensions=dimensions)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.supports.solids.guard import add_guard

        return add_guard(shop, sized.dimensions)

    def _box(self, room: Sequence[Extent], passing: Sequence[Extent], support: Sequence[Extent]) -> Extent:
        """Find the outside of the guard. It takes in the pads under what it covers, and short shaft ends."""
        inner, margin = Extent.around(room), self.clearance + SHEET
        plan = Extent((*inner.low[:2], 0.0), (*inner.high[:2], inner.high[2]))
        pads = [
            each for each in support if each.meets(plan) and each.high[2] <= inner.middle[2] and not _is_level(room)
        ]
        inner = Extent.around([inner, *pads])
        along = _END_GAP + SHEET if _is_level(room) else margin + FLANGE / 2
        low = [inner.low[0] - along, round_down(inner.low[1] - margin), 0.0]
        high = [inner.high[0] + along, round_up(inner.high[1] + margin), max(round_up(inner.high[2] + margin), 30.0)]
        ends = [(low, 0, -1), (high, 0, 1)] if _is_level(room) else []
        for end, axis, sense in (*ends, (high, 2, 1)):
            end[axis] += sense * _shift(Extent(as_point(low), as_point(high)), axis, sense, passing, along)
        high[0] = low[0] + round_down(high[0] - low[0], 0.5)
        high[2] = round_down(high[2])
        return Extent(as_point(low), as_point(high))


def _is_level(room: Sequence[Extent]) -> bool:
    """Tell whether the shafts run along the face."""
    return any(extent.axis == 0 for extent in room)


def _shift(box: Extent, axis: int, sense: int, passing: Sequence[Extent], gap: Millimetres) -> Millimetres:
    """Find how far to move one wall outwards: past a short shaft end, or back from something too wide for a hole."""
    wall = sense * (box.high if sense > 0 else box.low)[axis]
    middle = sense * box.middle[axis]

    def reach(extent: Extent) -> tuple[float, float]:
        near, far = sorted((sense * extent.low[axis], sense * extent.high[axis]))
        return near, far

    def is_inside(extent: Extent) -> bool:
        sides = (side for side in range(3) if side != axis)
        return all(box.low[i] <= extent.low[i] and extent.high[i] + _NARROWEST <= box.high[i] for i in sides)

    crossing = [each for each in passing if each.meets(box.grown(_ROUND_A_SHAFT - 1)) and each.high[2] > STRIP]
    crossing = [each for each in crossing if axis == 0 or each.axis != 0]  # level shafts leave by the ends
    if blocking := [reach(each)[0] for each in crossing if not is_inside(each) and reach(each)[0] > middle]:
        return min(0.0, min(blocking) - _ROUND_A_SHAFT - wall)
    poke = max([-gap, *(reach(each)[1] - wall for each in crossing)])
    if poke >= _LONGEST_POKE:
        return 0.0
    beyond = [each for each in passing if each.meets(box.grown(poke + gap)) and each.high[2] > STRIP]
    is_free = all(reach(each)[1] - wall <= poke + 1e-6 for each in beyond if sense * each.middle[axis] > wall)
    return poke + gap if is_free else 0.0


def _along_the_shafts(plane: Frame, room: Sequence[Extent]) -> Frame:
    """Turn the plane so that its X runs along the shafts, which then pass through the flat ends."""
    axes = [extent.into(plane).axis for extent in room]
    return plane.turned(math.pi / 2) if axes.count(1) > axes.count(0) else plane


def _walls(length: Millimetres, width: Millimetres, height: Millimetres) -> list[tuple[Extent, int]]:
    """List the two ends, the top, the sides and the flanges, each with the axis that crosses it."""
    return [
        (Extent((0, 0, 0), (SHEET, width, height)), 0),
        (Extent((length - SHEET, 0, 0), (length, width, height)), 0),
        (Extent((0, 0, height - SHEET), (length, width, height)), 2),
        *((Extent((0, y, 0), (length, y + SHEET, height)), 1) for y in (0, width - SHEET)),
        *((Extent((0, y, 0), (length, y + FLANGE, SHEET)), 2) for y in (-FLANGE, width)),
    ]


def _require_clear(wall: Extent, axis: int, others: Sequence[tuple[Component, Extent]]) -> None:
    """Refuse what would cross the folded hood, apart from a shaft through its top."""
    for component, extent in others:
        if extent.meets(wall) and extent.high[2] > STRIP and not (axis == 2 and extent.axis == 2):
            remedy = f"Add '{component.label}' to around, or change clearance."
            raise InputError(f"its hood would cut through '{component.label}'", remedy=remedy)


def _openings(wall: Extent, axis: int, obstacles: Sequence[tuple[Extent, tuple[float, ...]]]) -> tuple[Opening, ...]:
    """Leave room for all that crosses a wall. Openings that would meet become one."""
    found: list[Opening] = []
    for extent, travel in obstacles:
        if extent.grown(1.0).meets(wall) and extent.high[2] > STRIP:
            reach = np.abs(travel) + _ROUND_A_SHAFT
            low, high = np.round(extent.low - reach, 1), np.round(extent.high + reach, 1)
            low[axis], high[axis] = wall.low[axis], wall.high[axis]
            opening = Opening(Extent(as_point(low), as_point(high)), extent.axis == axis)
            for other in [each for each in found if each.extent.grown(5.0).meets(opening.extent)]:
                found.remove(other)
                both = Extent.around([other.extent, opening.extent])
                inside = [each for each in (other, opening) if each.extent == both]
                opening = Opening(both, bool(inside) and other.is_round and opening.is_round)
            found.append(opening)
    return tuple(found)
