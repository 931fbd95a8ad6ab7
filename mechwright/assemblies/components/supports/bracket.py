"""A welded angle bracket: an upright plate, two gussets behind it, and a foot."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from pydantic import Field

from mechwright.assemblies.components.supports.deck import Deck, size_deck
from mechwright.assemblies.components.supports.pads import WELD_ROOM, share
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, Face, Foot, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Angle, Force, Length, LineForce, Number, Stress
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench, direction_in
from mechwright.sizing.standards.materials import MaterialField
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welded_frames.feet import GAUGES
from mechwright.sizing.structures.welds.group import WeldGroup

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

GUSSET_TIP: Millimetres = 20.0
_UPRIGHT = Frame(z=(0.0, -1.0, 0.0))  # the face looks to the front, and its Y is up
_DEPTH_IN_HEIGHTS = 0.4
_LEAST_DEPTH: Millimetres = 100.0
_GUSSET_ROOM: Millimetres = 20.0  # each side of a gusset's middle
_THINNEST_GUSSET, _THICKEST_GUSSET = 6, 20
_REMEDY = "Lighten the load, bring it nearer to the foot, or choose a stronger material."


@formula("Safety of the plates at the foot", symbol="S", method="As if all of the line force were shear")
def root_safety(R_e: Stress, t: Length, q: LineForce) -> Number:
    return R_e * t / (math.sqrt(3) * q)


@formula("Safety of the foot in bending", symbol="S", method="A cantilever from the gusset to the bolt")
def foot_safety(R_e: Stress, F: Force, e: Length, b: Length, t: Length) -> Number:
    return R_e * b * t**2 / (6 * F * e)


@dataclass(frozen=True, kw_only=True)
class BracketDimensions:
    face: Frame  # the deck's coordinates
    deck: Deck
    base: Frame  # on the foot, under the back of the upright plate, with Y going backwards
    depth: Millimetres  # of the gussets, at the foot
    gusset: Millimetres
    foot: Millimetres
    lever: Millimetres  # from a gusset's middle to its bolts
    slide: Millimetres  # how far its foot moves on slots, forwards and back
    throat: Millimetres = 0.0

    @property
    def height(self) -> Millimetres:
        return self.deck.plate.y[1] - self.deck.plate.y[0]

    @property
    def holes(self) -> tuple[XY, ...]:
        left, right = self.deck.plate.bars
        edge = round_up(0.7 * self.lever)
        return tuple((x, y) for x in (left - self.lever, right + self.lever) for y in (edge + 10, self.depth - edge))

    @property
    def foot_extent(self) -> Extent:
        (left, right), reach = self.deck.plate.bars, self.lever + round_up(0.7 * self.lever)
        front = -self.deck.plate.thickness - WELD_ROOM
        back = self.depth + WELD_ROOM
        return Extent((left - reach, front - self.slide, -self.foot), (right + reach, back + self.slide, 0.0))


class Bracket(Component):
    """An upright face for feet. On it, the first shaft that is mounted points down; a mate's `turn` tilts it.

    Ports: `face` takes any number of feet, and `foot` is bolted to the top of a support.

    >>> bracket = mw.Bracket(material="S355")
    """

    facing: Angle = Field(
        default=0.0, ge=-7, le=7, description="Direction that it faces: 0 deg to the front, and 90 deg to the right"
    )
    material: MaterialField = Field(default=PLATE_STEEL, description="A steel that can be welded")

    adapts: ClassVar[bool] = True

    face: ClassVar = port(Face)
    foot: ClassVar = port(Foot)

    def attitude(self, face: str) -> Frame:
        return ORIGIN.turned(self.facing) @ _UPRIGHT

    def size(self, site: Site) -> Sized:
        face = self.attitude("face")
        mounts, carried = site.mounts("face", face), [each.into(face) for each in site.carried_room()]
        deck = size_deck(site, mounts, carried, self.material, tapped=False, inset=_GUSSET_ROOM, beside=_GUSSET_ROOM)
        base = Frame(face.point((0.0, deck.plate.y[0], deck.plate.bottom)), x=face.x)
        depth = round_up(max(_LEAST_DEPTH, _DEPTH_IN_HEIGHTS * (deck.plate.y[1] - deck.plate.y[0])), 10)
        lever = round_up(_THICKEST_GUSSET / 2 + WELD_ROOM + site.bolt("foot") + 2)
        loads = {state: load.into(base) for state, load in site.received("face").items()}
        slide = round_up(abs(direction_in(base, site.slot("foot"))[1]))
        gauges = [float(each) for each in GAUGES if each >= _THINNEST_GUSSET]
        trials = (
            BracketDimensions(
                face=face,
                deck=deck,
                base=base,
                depth=depth,
                gusset=min(foot, _THICKEST_GUSSET),
                foot=max(foot, 10.0),
                lever=lever,
                slide=slide,
            )
            for foot in gauges
        )
        bracket = site.working.include(first_that_holds(self._rate(each, loads) for each in trials))
        extent = bracket.foot_extent
        foot = Foot(
            frame=base.moved(z=-bracket.foot),
            low=extent.low[:2],
            high=extent.high[:2],
            thickness=bracket.foot,
            holes=bracket.holes,
            material=self.material,
        )
        weight = self._weight(bracket)
        gussets = Extent((deck.x[0], 0.0, 0.0), (deck.x[1], depth, bracket.height))
        return Sized(
            ports={"face": deck.face(face, mounts, tapped=False), "foot": foot},
            mass=weight.mass,
            centre=weight.centre,
            extents=(*(each.out_of(face) for each in deck.extents), gussets.out_of(base)),
            dimensions=bracket,
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.supports.solids.decks import add_bracket

        return add_bracket(shop, sized.dimensions)

    def _rate(self, bracket: BracketDimensions, loads: Mapping[State, Wrench]) -> Sizing[BracketDimensions]:
        working, (left, right) = Working(), bracket.deck.plate.bars
        working.result("height", bracket.height + bracket.foot, LENGTH)
        working.result("gusset_thickness", bracket.gusset, LENGTH)
        working.result("foot_thickness", bracket.foot, LENGTH)
        weight = self._weight(bracket)
        own = Wrench.weight(weight.mass, weight.centre, (0.0, 0.0, -1.0)).into(bracket.base)
        loads = {state: load + own for state, load in loads.items()}
        plates = WeldGroup(
            (((left, bracket.depth), (left, 0)), ((left, 0), (right, 0)), ((right, 0), (right, bracket.depth)))
        )
        wall = min(bracket.gusset, bracket.deck.plate.thickness)
        working.include(
            governing({state: self._rate_plates(bracket, plates, wall, state, each) for state, each in loads.items()})
        )
        halves = {state: load * 0.5 for state, load in loads.items()}  # each plate has a fillet on both sides
        throat = working.about("weld").include(size_fillets(plates, halves, (wall, bracket.foot), self.material))
        return working.finish(replace(bracket, throat=throat))

    def _rate_plates(
        self, bracket: BracketDimensions, plates: WeldGroup, wall: float, state: State, load: Wrench
    ) -> Sizing[None]:
        strength = self.material.at_thickness(bracket.foot).yield_strength
        force = max(abs(force[2]) for force, _ in share(bracket.holes, load, -bracket.foot))
        arm = bracket.lever - bracket.gusset / 2
        with recording(working := Working()):
            safety = root_safety(strength, wall, plates.line_force(load.force, load.moment))
            working.at_least("gussets.yield", safety, state.safety, remedy=_REMEDY)
            safety = foot_safety(strength, force, arm, min(2 * arm, bracket.depth / 2), bracket.foot)
            working.at_least("foot.yield", safety, state.safety, remedy=_REMEDY)
        return working.finish(None)

    def _weight(self, bracket: BracketDimensions) -> Lump:
        deck, foot = bracket.deck.weight, Lump.filling(self.material, bracket.foot_extent)
        area = (bracket.depth + GUSSET_TIP) / 2 * bracket.height
        centre = (sum(bracket.deck.plate.bars) / 2, bracket.depth / 3, bracket.height / 3)
        gussets = Lump(2e-9 * self.material.density * area * bracket.gusset, bracket.base.point(centre))
        return Lump.total(
            [
                Lump(deck.mass, bracket.face.point(deck.centre)),
                Lump(foot.mass, bracket.base.point(foot.centre)),
                gussets,
            ]
        )
