"""A conveyor's casing."""

import math
from bisect import bisect
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from mechwright.assemblies.machines.conveyors.solids.spouts import spout
from mechwright.assemblies.workshop.bolting import bolt
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import DOWN, LEFT, Jig, Piece, X
from mechwright.assemblies.workshop.stock import block, folded, plate
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import Loop, polygon
from mechwright.sizing.machines.conveyors.casing import (
    BOLT,
    BOLT_OUT,
    JOINT,
    LIP,
    RIM,
    SHEET,
    Casing,
    Spout,
    lip_bolts,
)
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.structures.mounts.bolts import Bolts

BOUGHT_THREAD = find_thread(10)  # that idlers and hanger bearings are ordered with
_TAPPED_FROM: Millimetres = 12.0

Caps = Mapping[Millimetres, tuple[Piece, Bolts]]
"""The cap of each trestle with its bolts, by its place along the casing."""


@dataclass
class PlacedCasing:
    world: Jig
    casing: Casing
    window: Loop | None = None  # of its flanges, in Y and Z; left out, all that is inside
    sides: list[tuple[Piece, Piece]] = field(default_factory=list)  # of each section: the front, at -Y, and the back
    flanges: list[tuple[Piece, Piece]] = field(default_factory=list)

    @property
    def jig(self) -> Jig:
        """Return a jig in the casing's own coordinates."""
        return self.world.at(self.casing.frame)

    def axis(self, x: Millimetres) -> Jig:
        """Return a jig for a shaft across the casing, with Z towards the front and Y towards the lid."""
        return self.world.at(self.casing.shaft_frame(x))

    def section_at(self, x: Millimetres) -> int:
        return min(max(bisect(self.casing.joints, x) - 1, 0), len(self.casing.joints) - 2)

    def flange(self, jig: Jig, x: Millimetres) -> Piece:
        """Add a flange that starts at `x`."""
        box, out = self.casing, self.casing.half + LIP
        outline = polygon(
            (-out, box.bottom - RIM), (out, box.bottom - RIM), (out, box.top + RIM), (-out, box.top + RIM)
        )
        half = box.width / 2
        window = self.window or polygon((-half, box.bottom), (half, box.bottom), (half, box.top), (-half, box.top))
        on = Frame((x, 0, 0), z=(1, 0, 0), x=(0, 1, 0))
        return plate(jig, "casing-flange", Phrase("Flange"), outline, JOINT, on, openings=[window])

    def bolt(self, first: Piece, second: Piece, x: Millimetres, *, backwards: bool = False, nuts: bool = True) -> None:
        box = self.casing
        spots = [(x, y, z) for y, z in box.flange_holes]
        along, size = LEFT if backwards else X, box.bolt
        screw(
            self.jig,
            first,
            second,
            at=spots,
            along=along,
            size=size,
            nut=nuts,
            washer=True,
            property_class=box.property_class,
        )

    def close(
        self, jig: Jig, end: int, thickness: Millimetres, *, margin: Millimetres = 0.0, room: Extent | None = None
    ) -> Piece:
        """Close the casing's start (0) or its end (-1) with a plate. The jig is in the casing's coordinates.

        `room` gives the plate's outline instead, with its X across the casing and its Y towards the lid.
        """
        box, x = self.casing, self.casing.joints[end]
        out, levels = box.half + LIP + margin, (box.bottom - RIM - margin, box.top + RIM + margin)
        if room:
            out, levels = room.high[0], (room.low[1], room.high[1])
        piece = block(
            jig, "end-plate", Phrase("End plate"), (x, x + (thickness if end else -thickness)), (-out, out), levels
        )
        self.bolt(self.flanges[end][end], piece, x, backwards=not end, nuts=thickness < _TAPPED_FROM)
        return piece

    def across(self, piece: Piece, x: Millimetres, z: Millimetres, size: Thread = BOLT) -> None:
        """Screw something that spans the casing to both its webs."""
        for side, web in zip((-1, 1), self.sides[self.section_at(x)], strict=True):
            screw(self.jig, web, piece, at=[(x, side * self.casing.width / 2, z)], along=(0, -side, 0), size=size)


def add_casing(
    world: Jig,
    casing: Casing,
    *,
    window: Loop | None = None,
    lining: Callable[[Jig, int, Millimetres], Sequence[Piece]] | None = None,
) -> PlacedCasing:
    """Add the sections of a casing, without their lids and floors.

    `lining` gives pieces to weld in. It gets a jig at the start of a section's channels, and its number and length.
    """
    fitted = PlacedCasing(world, casing, window)
    out, depth = SHEET + LIP, round(casing.top - casing.bottom, 6)
    profile = [(out, 0.0), (0.0, 0.0), (0.0, depth), (out, depth)]
    for index, (start, end) in enumerate(pairwise(casing.joints)):
        jig, length = fitted.jig.moved(x=start).sub("casing-section"), round(end - start - 2 * JOINT, 6)
        flanges = fitted.flange(jig, 0.0), fitted.flange(jig, JOINT + length)
        places = (jig.moved(JOINT + length, -casing.width / 2).turned(math.pi), jig.moved(JOINT, casing.width / 2))
        front, back = (
            jig.weld(
                folded(on.moved(z=casing.bottom), "casing-side", Phrase("Side plate"), profile, length, SHEET), *flanges
            )
            for on in places
        )
        for piece in lining(jig.moved(x=JOINT), index, length) if lining else ():
            jig.weld(piece, front, back, *flanges)
        if fitted.flanges:
            fitted.bolt(fitted.flanges[-1][1], flanges[0], start)
        fitted.sides.append((front, back))
        fitted.flanges.append(flanges)
    return fitted


def cover_casing(
    fitted: PlacedCasing, spouts: Sequence[Spout], caps: Caps, *, unfloored: Container[int] = ()
) -> list[Piece]:
    """Add the lids, floors and spouts, bolt the casing to its trestles, and return the spouts' flanges."""
    box, jig, ports = fitted.casing, fitted.jig, {}
    into = fitted.jig.frame.inverse() @ fitted.world.frame
    for index, (start, end) in enumerate(pairwise(box.joints)):
        for on_top in (True, False):
            own = [
                each
                for each in spouts
                if each.on_top == on_top and fitted.section_at(into.point(each.foot)[0]) == index
            ]
            here, level = jig.sub("inlet" if on_top else "outlet") if own else jig, box.top if on_top else box.bottom
            outer, sheets = level + (SHEET if on_top else -SHEET), []
            if on_top or index not in unfloored:
                along, across = (start + JOINT + 1, end - JOINT - 1), (-box.half - LIP, box.half + LIP)
                name, what = ("lid", Phrase("Lid")) if on_top else ("floor", Phrase("Floor plate"))
                sheets = [block(here.guarding() if on_top else here, name, what, along, across, (level, outer))]
            for each in own:
                normal = (fitted.world.frame.inverse() @ jig.frame).z
                ports[each] = spout(here.at(into), sheets[0], each.foot, normal, each.port)
            for x in lip_bolts(start, end):
                cap = next((caps[at] for at in caps if not on_top and math.isclose(x, at, abs_tol=1e-3)), None)
                for side, channel in zip((-1, 1), fitted.sides[index], strict=True):
                    spots = [(x, side * (box.half + BOLT_OUT), level)]
                    stack = (*sheets, channel) if on_top else (channel, *sheets)
                    if cap:
                        bolt(jig, *stack, cap[0], at=spots, along=DOWN, bolts=cap[1], nut=True)
                    elif sheets:
                        screw(jig, *stack, at=spots, along=DOWN, size=BOLT, nut=True)
    return [ports[each] for each in spouts]
