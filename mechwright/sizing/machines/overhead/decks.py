"""The plate that carries a wheel, on two cross ribs between the stringers of its frame. X is outwards from its axis."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from mechwright.core.frames import Frame
from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import FORCE, LENGTH, Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.drive import include_bolts
from mechwright.sizing.machines.overhead.carrier import STEEL, allowed_stress
from mechwright.sizing.machines.overhead.ends import CHEEK
from mechwright.sizing.machines.overhead.loads import DOWN, TALLEST_RIB
from mechwright.sizing.machines.overhead.rail import PAD
from mechwright.sizing.mechanics.spread import Spread
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.structures.mounts.bolts import Bolts, size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot, corners
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup

EDGE: Millimetres = 22.0  # from a bolt to the edge of its plate, and to whatever stands beside it
LUG, LUG_WIDTH, ROD_LEVEL = 20.0, 40.0, 52.0  # mm: the thickness and width of a jack's lug, and its rod over the deck
OVERHEAD_BOLTS = tuple(map(find_thread, (12, 16, 20)))  # the sizes that EDGE leaves room for
_REMEDY = "Lower payload, limiter_torque or wheel_teeth."


@formula("Load on a beam", symbol="F", method="Moments about the other beam, which is at x_0 and s away")
def _beam_load(W: Force, M_y: Torque, x_0: Length, s: Length) -> Force:
    return abs(M_y - W * x_0) / s


@formula("Stress in a cross rib", symbol="sigma", method="Its load is in the middle, and the deck gives no help")
def _rib_stress(F: Force, L: Length, h: Length, t: Length = CHEEK) -> Stress:
    return 6 * (F * L / 4) / (t * h**2)


@formula("Tension allowed in a bolt over people", symbol="F_max")
def overhead_tension(F_p: Force, S: Number = 5.0) -> Force:
    return F_p / S


@formula("Pull that the clamped deck takes", symbol="H_max", method="Eight bolts at 60 % of their proof load")
def _grip(F_p: Force, W: Force, mu: Number = 0.15, S: Number = 2.0) -> Force:
    return mu * (8 * 0.6 * F_p - W) / S


@formula("Safety of a jack's rod", symbol="S", method="The two rods take the whole pull if the deck's bolts are loose")
def _jack_safety(F_p: Force, H: Force) -> Number:
    return 2 * F_p / H


@dataclass(frozen=True)
class DeckPlan:
    inside: Millimetres  # from the axis to a stringer
    stringer: Millimetres  # its width
    ribs: tuple[Millimetres, Millimetres]  # X of their middles, and of the bolts

    @property
    def half(self) -> Millimetres:
        return self.inside + self.stringer + 2 * EDGE

    @property
    def holes(self) -> tuple[tuple[Millimetres, Millimetres], ...]:
        """List the eight bolts: one on each side of each stringer, at each rib."""
        rows = self.inside - EDGE, self.half - EDGE
        return tuple((x, side * y) for x in self.ribs for side in (-1, 1) for y in rows)


@dataclass(frozen=True)
class Deck:
    plan: DeckPlan
    rib: Millimetres  # the height of the cross ribs
    bolts: Bolts  # the jacks' rods have the same thread
    lug_throat: Millimetres


def beam_loads(load: Wrench, beams: tuple[Millimetres, Millimetres]) -> tuple[Computed, Computed]:
    """Share a load between two beams that lie across the line, at these X."""
    first, second = (_beam_load(-load.force[2], load.moment[1], x, beams[1] - beams[0]) for x in reversed(beams))
    return first, second


def size_deck(plan: DeckPlan, drive: Mapping[State, Wrench], take_up: Mapping[State, Wrench]) -> Sizing[Deck]:
    """Size one set of ribs and bolts, which serves both ends."""
    working, loads = Working(), [*drive.items(), *take_up.items()]
    on_ribs = ((max(beam_loads(load, plan.ribs)), state.case) for state, load in loads)
    force, case = max(on_ribs, key=lambda each: each[0])
    working.in_case(case).record(force, title="Load on one cross rib")
    allowed = working.record(allowed_stress(STEEL.yield_strength, 1.5))
    needed = round_up(math.sqrt(_rib_stress(force, 2 * plan.inside, 1.0) / allowed), 10)
    rule = f"the least that holds, from 60 to {TALLEST_RIB:g} mm"
    rib = working.choose("Height of the cross ribs", rule, clamp(needed, 60.0, TALLEST_RIB), LENGTH, result="rib")
    working.in_case(case).at_most("rib", _rib_stress(force, 2 * plan.inside, rib), allowed, remedy=_REMEDY)
    bolts = working.include(first_that_holds(_bolt_up(plan, drive, take_up, thread) for thread in OVERHEAD_BOLTS))
    on_lug = {state: Wrench.at((0, 0, ROD_LEVEL), (load.force[0] / 2, 0, 0)) for state, load in take_up.items()}
    weld = size_fillets(WeldGroup.around(corners(LUG / 2, LUG_WIDTH / 2)), on_lug, (LUG, PAD), STEEL)
    return working.finish(Deck(plan, rib, bolts, working.about("lug_weld").include(weld.with_remedy(_REMEDY))))


def _bolt_up(
    plan: DeckPlan, drive: Mapping[State, Wrench], take_up: Mapping[State, Wrench], thread: Thread
) -> Sizing[Bolts]:
    """Rate the bolts of both decks as preloaded joints, and also as hangers that have lost their preload."""
    working, proof = Working(), thread.proof_load()
    foot = Foot(
        frame=Frame(z=DOWN, x=(1, 0, 0)),
        low=(plan.ribs[0] - EDGE, -plan.half),
        high=(plan.ribs[1] + EDGE, plan.half),
        thickness=PAD,
        holes=plan.holes,
        bolt=thread.diameter,
    )
    hanging = []
    for name, loads in (("drive_bolts", drive), ("take_up_bolts", take_up)):
        on_foot = {state: load.into(foot.frame) for state, load in loads.items()}
        rated = size_bolts(foot, Backing((PAD,)), on_foot, grade="8.8")
        bolts = include_bolts(working, name, rated.with_remedy(_REMEDY).without_warnings())
        for state, load in on_foot.items():
            shares = Spread.of_points(foot.holes).shares(foot.holes, load.force, load.moment)
            hanging.append((max(share[2] for share in shares), state.case))
    most, case = max(hanging, key=lambda each: each[0])
    tension = working.solve("Greatest load on a bolt", "a rigid deck on eight equal bolts", most, FORCE)
    working.in_case(case).at_most("bolts", tension, working.record(overhead_tension(proof)), remedy=_REMEDY)
    state = min(take_up, key=lambda state: take_up[state].force[0])
    (along, _, up), jammed = take_up[state].force, working.in_case(state.case)
    pull = jammed.solve("Pull on the take-up", "the sum of both runs of chain", -along, FORCE)
    jammed.at_most("slip", pull, jammed.record(_grip(proof, -up)), remedy=_REMEDY)
    jammed.at_least("jack", _jack_safety(proof, pull), state.safety, remedy=_REMEDY)
    return working.finish(bolts)
