"""A flat plate that carries a small machine, on the floor or on another support."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from pydantic import Field

from mechwright.assemblies.components.supports.deck import Deck, size_deck
from mechwright.assemblies.components.supports.pads import share
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, Face, Foot, port
from mechwright.assemblies.graph.solver.loads import DOWN
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame, Point
from mechwright.core.inputs import Force, Number
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread, threads
from mechwright.sizing.standards.materials import MaterialField
from mechwright.sizing.structures.welded_frames.feet import ANCHOR_CLASS

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_EDGE: Millimetres = 30.0  # from a corner hole to the edges, and to what is on the plate
_ANCHORS = (8, 10, 12, 16, 20)
_WAYS = (ORIGIN, Frame(x=(0.0, 1.0, 0.0)))


@formula(f"Safety of an anchor of class {ANCHOR_CLASS}", symbol="S")
def anchor_safety(F_p: Force, T: Force, V: Force) -> Number:
    return F_p / math.sqrt(T**2 + 3 * V**2)


@dataclass(frozen=True)
class BasePlateDimensions:
    way: Frame  # the deck's coordinates
    deck: Deck
    corners: tuple[XY, ...]
    anchor: Thread | None
    corner_loads: tuple[tuple[Point, float, float, float], ...] = field(compare=False)


class BasePlate(Component):
    """A plate with tapped holes, and a packer or a pad under each foot that lies higher.

    Ports: `top` takes any number of feet. Mate `feet` with another support; if not, it is anchored to the floor.

    >>> base = mw.BasePlate(material="S355")
    """

    material: MaterialField = Field(default=PLATE_STEEL, description="Material of the plate and the packers")

    adapts: ClassVar[bool] = True

    top: ClassVar = port(Face)
    feet: ClassVar = port(Foot, optional=True)

    @property
    def stands(self) -> bool:
        return not (self._machine and self._machine.mate_at(self.feet))

    def size(self, site: Site) -> Sized:
        way = min(_WAYS, key=lambda each: _width(site, each))  # it spans the shorter way
        mounts, carried = site.mounts("top", way), [each.into(way) for each in site.carried_room()]
        deck = size_deck(site, mounts, carried, self.material, tapped=True, inset=_EDGE, beside=_EDGE)
        plate, weight = deck.plate, deck.weight
        if self.stands and (lowest := min(each.low[2] for each in carried)) < plate.bottom:
            cause = f"what it carries reaches {plate.bottom - lowest:.0f} mm under the floor"
            raise InputError(cause, remedy="Use a WeldedFrame, or mate the plate's feet with one.")
        corners = tuple((x, y) for x in plate.bars for y in (plate.y[0] + _EDGE, plate.y[1] - _EDGE))
        if corners[1][1] - corners[0][1] < 2 * _EDGE:
            corners = tuple((x, (plate.y[0] + plate.y[1]) / 2) for x in plate.bars)
        site.working.result("length", max(deck.x[1] - deck.x[0], plate.y[1] - plate.y[0]), LENGTH)
        site.working.result("width", min(deck.x[1] - deck.x[0], plate.y[1] - plate.y[0]), LENGTH)
        anchor = None
        corner_loads: tuple[tuple[Point, float, float, float], ...] = ()
        if self.stands:
            own = Wrench.weight(weight.mass, weight.centre, DOWN) + Wrench.total(
                w for _, w in site.applied_loads()
            ).into(way)
            totals = {state: load.into(way) + own for state, load in site.received("top").items()}
            anchor, corner_loads = _anchor(site.working, corners, totals, plate.bottom, _EDGE)
        foot = Foot(
            frame=way.moved(z=plate.bottom),
            low=(deck.x[0], plate.y[0]),
            high=(deck.x[1], plate.y[1]),
            thickness=plate.thickness,
            holes=corners,
            material=self.material,
        )
        return Sized(
            ports={"top": deck.face(way, mounts, tapped=True), "feet": foot},
            mass=weight.mass,
            centre=way.point(weight.centre),
            extents=tuple(extent.out_of(way) for extent in deck.extents),
            floor=plate.bottom if self.stands else None,
            dimensions=BasePlateDimensions(way, deck, corners, anchor, corner_loads),
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.supports.solids.decks import add_base_plate

        return add_base_plate(shop, sized.dimensions)


def _width(site: Site, way: Frame) -> Millimetres:
    extents = [mount.extent for mount in site.mounts("top", way)]
    return max(each.high[0] for each in extents) - min(each.low[0] for each in extents)


def _anchor(
    working: Working, corners: tuple[XY, ...], loads: Mapping[State, Wrench], level: Millimetres, heel: Millimetres
) -> tuple[Thread, tuple[tuple[Point, float, float, float], ...]]:
    """Size the anchors, and list the greatest push, pull and shear at each."""
    forces = {
        state: [
            (z + math.hypot(*couple[:2]) / (2 / 3 * heel), math.hypot(x, y))
            for (x, y, z), couple in share(corners, load, level)
        ]
        for state, load in loads.items()
    }

    def rate(thread: Thread, state: State) -> Sizing[Thread]:
        pull, shear = (max(0.0, *each) for each in zip(*forces[state], strict=True))
        with recording(own := Working()):
            safety = anchor_safety(thread.proof_load(ANCHOR_CLASS), pull, max(shear, 1.0))
        own.result("size", f"{len(corners)} x {thread.name}")
        own.at_least("strength", safety, state.safety, remedy="Use a WeldedFrame, whose feet stand further apart.")
        return own.finish(thread)

    listed = (each for each in threads() if each.diameter in _ANCHORS)
    thread = working.about("anchors").include(
        first_that_holds(governing({s: rate(each, s) for s in loads}) for each in listed)
    )
    working.warn("the anchors are rated as steel only: choose their depth from the loads on the assembly drawing")
    rows = []
    for (x, y), own in zip(corners, zip(*forces.values(), strict=True), strict=True):
        pulls, shears = zip(*own, strict=True)
        rows.append(((x, y, level), max(0.0, -min(pulls)), max(0.0, *pulls), max(shears)))
    return thread, tuple(rows)
