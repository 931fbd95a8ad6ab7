"""Blocks that are laid out and drilled in place, and only then become parts, so that their holes must line up."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.mechanisms.cam_boxes import Box
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece
from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.fasteners import SocketScrew
from mechwright.geometry.core.features import Feature, Holes
from mechwright.geometry.stock.machined.block import Block
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.transmissions.gearbox.covers import TappedHole


@dataclass(eq=False)
class Blank:
    part: Block  # as far as it has been drilled
    location: Frame

    def own(self, frame: Frame, point: Point = (0.0, 0.0, 0.0)) -> Point:
        """Return a point of `frame` in the block's coordinates."""
        return _tidy((self.location.inverse() @ frame).point(point))

    def span(self, frame: Frame) -> tuple[Millimetres, Millimetres]:
        """Return the block's extent along the Z of `frame`."""
        heights = [(frame.inverse() @ self.location).point(corner)[2] for corner in ((0, 0, 0), self.part.size)]
        return round(min(heights), 6), round(max(heights), 6)

    def drill(self, frame: Frame, holes: Holes) -> None:
        """Drill down the Z of `frame`, from the face that is highest. Only X and Y of the centres count."""
        bottom, top = self.span(frame)
        through = holes.through or holes.depth > top - bottom - 2
        placed = replace(
            holes,
            centres=tuple(self.own(frame, (x, y, top)) for x, y, _ in holes.centres),
            direction=_tidy(np.subtract(self.own(frame, DOWN), self.own(frame))),
            depth=round(top - bottom, 6) if through else holes.depth,
            through=through,
            thread_depth=None if through else holes.thread_depth,
        )
        self.part = replace(self.part, holes=(*self.part.holes, placed))

    def annotate(self, *features: Feature) -> None:
        self.part = replace(self.part, stated=(*self.part.stated, *features))


def holes_at(name: str, places: Sequence[tuple[float, float]], diameter: Millimetres, depth: float = 0.0) -> Holes:
    """Describe holes for `Blank.drill`. With no depth they are through holes."""
    centres = tuple((x, y, 0.0) for x, y in places)
    return Holes(name=name, centres=centres, direction=DOWN, diameter=diameter, depth=depth, through=not depth)


def tapped(name: str, places: Sequence[tuple[float, float]], tapping: TappedHole) -> Holes:
    holes = holes_at(name, places, tapping.thread.tap_drill, tapping.depth)
    return replace(holes, thread=tapping.thread.name, thread_depth=tapping.thread_depth)


@dataclass
class Blocks:
    """The blocks of one stand, and the screws between them."""

    prefix: str = ""  # of their names
    blanks: list[Blank] = field(default_factory=list)
    _stacks: list[tuple[SocketScrew, list[Frame], Sequence[Blank]]] = field(default_factory=list)

    def add(self, part: Block, box: Box) -> Blank:
        self.blanks.append(Blank(replace(part, name=self.prefix + part.name, size=box.size), box.location))
        return self.blanks[-1]

    def screw(
        self, stack: Sequence[Blank], frame: Frame, places: Sequence[tuple[float, float]], thread: Thread, *, sunk: bool
    ) -> None:
        """Screw the stack together down the Z of `frame`. Unless `sunk`, the last block is tapped through."""
        *passed, last = stack
        sink = thread.diameter + 1 if sunk else 0.0
        seat, name = passed[0].span(frame)[1] - sink, f"the screws of {passed[-1].part.name} and {last.part.name}"
        tapping = TappedHole(thread=thread, grip=seat - last.span(frame)[1])
        for blank in passed:
            counterbore = (thread.socket_diameter + 2, sink) if sunk else None
            blank.drill(frame, replace(holes_at(name, places, thread.hole_medium), counterbore=counterbore))
        last.drill(frame, replace(tapped(name, places, tapping), through=not sunk))
        seats = [frame.moved(x, y, seat) for x, y in places]
        self._stacks.append((SocketScrew(thread=thread, length=tapping.screw_length), seats, stack))

    def place(self, jig: Jig, *, grounded: Blank) -> dict[Blank, Piece]:
        placed = {
            blank: jig.add(blank.part, on=blank.location, group="stand", grounded=blank is grounded)
            for blank in self.blanks
        }
        for screw, seats, stack in self._stacks:
            for upper, lower in pairwise(stack):
                jig.join(placed[upper], placed[lower], Joint.SEAT)
            for seat in seats:
                member = jig.add(screw, on=seat, group="stand")
                jig.join(member, placed[stack[0]], Joint.SEAT)
                jig.join(member, placed[stack[-1]], Joint.FASTENING)
        return placed


def _tidy(values: Sequence[float] | np.ndarray) -> Point:
    return as_point(np.round(values, 6) + 0.0)
