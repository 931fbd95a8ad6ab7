"""Bought parts and workpieces that need no more than their outline."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import cadquery.func as cq
from cadquery import Edge, Shape, Solid, Wire

from mechwright.core.frames import ORIGIN, Frame, Point
from mechwright.core.units import Kilograms, Millimetres
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import Holes
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import HalfSection
from mechwright.geometry.stock.sheet_metal.pattern import FlatPattern, Loop, circle


@dataclass(frozen=True)
class Box:
    low: Point
    high: Point

    def solid(self) -> Solid:
        return kernel.block(self.low, self.high)


@dataclass(frozen=True)
class Round:
    section: HalfSection
    on: Frame = ORIGIN

    def solid(self) -> Solid:
        return kernel.one_solid(kernel.placed(kernel.turned(self.section), self.on))


@dataclass(frozen=True)
class Prism:
    outline: Loop
    height: Millimetres
    on: Frame = ORIGIN
    openings: tuple[Loop, ...] = ()

    def solid(self) -> Solid:
        return kernel.prism(FlatPattern(self.outline, self.openings).face(), self.height, self.on)


@dataclass(frozen=True)
class Dome:
    """A rod along +Z, whose end at the origin is part of a sphere."""

    diameter: Millimetres
    length: Millimetres
    radius: Millimetres

    def solid(self) -> Solid:
        half = self.diameter / 2
        turn = math.asin(half / self.radius)
        arc = [(self.radius * math.sin(at), 0.0, self.radius * (1 - math.cos(at))) for at in (0, turn / 2, turn)]
        rest = Wire.makePolygon([arc[-1], (half, 0, self.length), (0, 0, self.length), arc[0]])
        section = cq.face(Wire.assembleEdges([Edge.makeThreePointArc(*arc), *rest.Edges()]))
        return kernel.one_solid(cq.revolve(section, (0, 0, 0), (0, 0, 1)))


@dataclass(frozen=True)
class Elbow:
    """A quarter turn of pipe. It leaves the origin along Z, and bends towards +X."""

    bore: Millimetres
    outside: Millimetres
    radius: Millimetres

    def solid(self) -> Solid:
        ring = FlatPattern(circle(self.outside), (circle(self.bore),)).face()
        return kernel.one_solid(cq.revolve(ring, (self.radius, 0, 0), (0, 1, 0), 90))


Body: TypeAlias = Box | Round | Prism | Dome | Elbow


@dataclass(frozen=True, kw_only=True)
class Envelope(BoughtPart):
    what: Phrase
    order: str
    bodies: tuple[Body, ...]
    voids: tuple[Body, ...] = ()
    holes: tuple[Holes, ...] = ()
    kilograms: Kilograms | None = None  # None: as if it were solid
    is_screw: bool = False

    def usual_name(self) -> str:
        return self.order

    def title(self) -> Phrase:
        return self.what

    def order_line(self) -> str:
        return self.order

    def cut_in_section(self) -> bool:
        return not self.is_screw

    def mass(self) -> Kilograms:
        return super().mass() if self.kilograms is None else self.kilograms

    def build(self) -> Shape:
        whole = kernel.fuse(*(body.solid() for body in self.bodies))
        return kernel.baked(drill(kernel.cut(whole, *(void.solid() for void in self.voids)), self.holes))


@dataclass(frozen=True, kw_only=True)
class Workpiece(Envelope):
    order: str = "Workpiece: not part of the machine"

    def is_workpiece(self) -> bool:
        return True
