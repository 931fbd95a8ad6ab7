"""The plate that carries a wheel, on two cross ribs between the stringers of its frame. X is outwards from its axis."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from mechwright.core.frames import Frame
from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import FORCE, LENGTH, MASS, Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.overhead.carrier import STEEL, allowed_stress
from mechwright.sizing.machines.overhead.ends import CHEEK
from mechwright.sizing.machines.overhead.hanging import EDGE, Hangers, overhead_tension
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loads import TALLEST_RIB, deck_loads, own_weight
from mechwright.sizing.machines.overhead.mounts import Mounts, size_mounts
from mechwright.sizing.machines.overhead.rail import PAD
from mechwright.sizing.mechanics.masses import DOWN
from mechwright.sizing.mechanics.spread import Spread
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.structures.mounts.foot import Foot, corners
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup

LUG, LUG_WIDTH, ROD_LEVEL = 20.0, 40.0, 52.0  # mm: the thickness and width of a jack's lug, and its rod over the deck
_REMEDY = "Lower payload, limiter_torque or wheel_teeth."


@formula("Load on a beam", symbol="F", method="Moments about the other beam, which is at x_0 and s away")
def _beam_load(W: Force, M_y: Torque, x_0: Length, s: Length) -> Force:
    return abs(M_y - W * x_0) / s


@formula("Stress in a cross rib", symbol="sigma", method="Its load is in the middle, and the deck gives no help")
def _rib_stress(F: Force, L: Length, h: Length, t: Length = CHEEK) -> Stress:
    return 6 * (F * L / 4) / (t * h**2)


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
    def foot(self) -> Foot:
        """Return the deck's top as a foot, with a bolt on each side of each stringer at each rib."""
        rows = self.inside - EDGE, self.half - EDGE
        return Foot(
            frame=Frame(z=DOWN, x=(1, 0, 0)),
            low=(self.ribs[0] - EDGE, -self.half),
            high=(self.ribs[1] + EDGE, self.half),
            thickness=PAD,
            holes=tuple((x, side * y) for x in self.ribs for side in (-1, 1) for y in rows),
            own_bolts=True,
        )


@dataclass(frozen=True)
class Deck:
    plan: DeckPlan
    rib: Millimetres  # the height of the cross ribs
    thread: Thread  # of the bolts, and of the jacks' rods
    lug_throat: Millimetres


@dataclass(frozen=True)
class HungDecks(Hangers):
    deck: Deck
    mounts: Mounts


def size_decks(line: OverheadLine, stringer: Millimetres, threads: Sequence[Thread]) -> Sizing[HungDecks]:
    """Size both decks under stringers of this width, with the least of `threads` that holds."""
    working, slide = Working(), line.inputs.take_up / 2
    # The inner rib is clear of the plates that hold the rails, wherever the take-up is.
    clear = max(round_up(stringer / 2) + 2 * EDGE, slide + EDGE)
    ribs = round_up(line.end_beams[0] + clear + slide + CHEEK), round(line.ends.tip - slide - 40)
    plan, loads = DeckPlan(line.ends.inside, stringer, ribs), {}
    for end in line.decks:
        own, title = own_weight(line, end, plan.half), f"Mass on the deck of the {end.replace('_', '-')}"
        model = "the sum of its plates, its rail and guards, and its wheel, shaft and drive"
        working.solve(title, model, own.mass, MASS, result=f"{end}_mass")
        loads[end] = deck_loads(line, end, own)
    deck = working.about("deck").include(size_deck(plan, loads["drive"], loads["take_up"], threads))
    mounted = size_mounts(line, ribs).without_warnings().with_remedy("Lower payload, friction or limiter_torque.")
    feet = {end: replace(plan.foot, frame=place @ plan.foot.frame) for end, place in line.decks.items()}
    passed = {end: {state: load.out_of(line.decks[end]) for state, load in loads[end].items()} for end in loads}
    return working.finish(HungDecks(feet, passed, deck.thread, deck, working.about("mounts").include(mounted)))


def beam_loads(load: Wrench, beams: tuple[Millimetres, Millimetres]) -> tuple[Computed, Computed]:
    """Share a load between two beams that lie across the line, at these X."""
    first, second = (_beam_load(-load.force[2], load.moment[1], x, beams[1] - beams[0]) for x in reversed(beams))
    return first, second


def size_deck(
    plan: DeckPlan, drive: Mapping[State, Wrench], take_up: Mapping[State, Wrench], threads: Sequence[Thread]
) -> Sizing[Deck]:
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
    thread = working.include(first_that_holds(_hang(plan.foot, drive, take_up, each) for each in threads))
    on_lug = {state: Wrench.at((0, 0, ROD_LEVEL), (load.force[0] / 2, 0, 0)) for state, load in take_up.items()}
    weld = size_fillets(WeldGroup.around(corners(LUG / 2, LUG_WIDTH / 2)), on_lug, (LUG, PAD), STEEL)
    return working.finish(Deck(plan, rib, thread, working.about("lug_weld").include(weld.with_remedy(_REMEDY))))


def _hang(foot: Foot, drive: Mapping[State, Wrench], take_up: Mapping[State, Wrench], thread: Thread) -> Sizing[Thread]:
    """Rate the bolts of both decks as hangers that have lost their preload, and the take-up's hold on the chain."""
    working, proof, hanging = Working(), thread.proof_load(), []
    for state, load in (*drive.items(), *take_up.items()):
        on_foot = load.into(foot.frame)
        shares = Spread.of_points(foot.holes).shares(foot.holes, on_foot.force, on_foot.moment)
        hanging.append((max(share[2] for share in shares), state.case))
    most, case = max(hanging, key=lambda each: each[0])
    tension = working.solve("Greatest load on a bolt", "a rigid deck on eight equal bolts", most, FORCE)
    working.in_case(case).at_most("bolts", tension, working.record(overhead_tension(proof)), remedy=_REMEDY)
    state = min(take_up, key=lambda state: take_up[state].force[0])
    (along, _, up), jammed = take_up[state].force, working.in_case(state.case)
    pull = jammed.solve("Pull on the take-up", "the sum of both runs of chain", -along, FORCE)
    jammed.at_most("slip", pull, jammed.record(_grip(proof, -up)), remedy=_REMEDY)
    jammed.at_least("jack", _jack_safety(proof, pull), state.safety, remedy=_REMEDY)
    return working.finish(thread)
