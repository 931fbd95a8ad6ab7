"""The portals, and the frames at the two ends. Each stands by itself on fixed feet, with its X across the line."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import shapely

from mechwright.core.inputs import (
    Force,
    Length,
    LineForce,
    Number,
)
from mechwright.core.units import GRAVITY, MASS, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.drive import include_bolts
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.overhead.carrier import STEEL
from mechwright.sizing.machines.overhead.decks import (
    EDGE,
    OVERHEAD_BOLTS,
    Deck,
    DeckPlan,
    beam_loads,
    overhead_tension,
    size_deck,
)
from mechwright.sizing.machines.overhead.drive import Drive
from mechwright.sizing.machines.overhead.ends import CHEEK, Ends
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loads import DeckLoads, deck_loads
from mechwright.sizing.machines.overhead.loop import Loop
from mechwright.sizing.machines.overhead.rail import PAD, Hung, chain_weight, crossbeams, end_reach
from mechwright.sizing.machines.overhead.sweep import ARM, BODY, Swept
from mechwright.sizing.mechanics.states import RUNNING, STALL
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.mounts.bolts import Bolts, size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.structures.welded_frames.inputs import Feet, Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, size_welded_frame

_STOUTEST = "SHS 150x150x6"  # a first guess at the stringers, on the heavy side
_DEEPEST: Millimetres = 250.0  # a first guess at a crossbeam, on the tall side
_RESULTS = ("beam.section", "top-side.section", "leg.section", "max_deflection", "max_stress", "critical_load_factor")


@dataclass(frozen=True)
class Supports:
    crossbeams: tuple[Millimetres, ...]  # X of those that hold the rails; the first and last are the end frames'
    portal: FrameworkDimensions | None  # a short line has none between its end frames
    end: FrameworkDimensions
    outer: Millimetres  # from a wheel's axis to the middle of the crossbeam beyond it
    pad: Millimetres  # half the length of a plate that two rails are bolted to
    rail_bolts: Bolts
    deck: Deck


@formula("Load on a portal from one rail", symbol="F", method="Two simple spans; n carriers stand in each, s apart")
def _rail_load(w: LineForce, W: Force, L: Length, s: Length, n: Number) -> Force:
    return w * L + W * (1 + 2 * n - n * (n + 1) * s / L)


@formula("Load from the end of one rail", symbol="F_e", method="Half of F, and the whole of the carrier at the joint")
def _end_load(F: Force, W: Force) -> Force:
    return (F + W) / 2


@formula("Load on one of a rail's bolts", symbol="F_b", method="The two bolts of one rail hold the whole joint")
def _rail_bolt_load(F: Force) -> Force:
    return F / 2


@formula("Load on a portal", symbol="W", method="The two rails, and the air main and lamps over one bay")
def _portal_load(F_1: Force, F_2: Force, w_s: LineForce, L: Length) -> Force:
    return F_1 + F_2 + w_s * L


@formula("Side load on a portal", symbol="H", method="The trolleys' drag, and a knock H_0")
def _side_load(mu: Number, W: Force, H_0: Force = 500.0) -> Force:
    return mu * W + H_0


@formula("Load on an end frame", symbol="W", method="Both crossbeams get the greater load; each bears a stringer")
def _end_frame_load(F_inner: Force, F_outer: Force, F_bay: Force, W_s: Force) -> Force:
    return 2 * (max(F_inner + F_bay, F_outer) + W_s)


@formula("Aisle between a load and the legs", symbol="a")
def _aisle(B: Length, t: Length, r: Length, b: Length) -> Length:
    return B / 2 - t - r - b / 2


def support_load(spread: float, each: Newtons, station: Millimetres, bay: Millimetres) -> Computed:
    """Return the load from one rail, with a carrier right under the support. `spread` is in N/mm."""
    return _rail_load(spread, each, bay, station, math.floor(bay / station))


def size_supports(
    working: Working,
    inputs: OverheadInput,
    loop: Loop,
    swept: Swept,
    hung: Hung,
    drive: Drive,
    ends: Ends,
    services: float,
) -> Supports:
    """Size the portals, the end frames and the decks. `services` is the weight of the air main and lamps, in N/mm."""
    beams, reach = crossbeams(inputs, loop), end_reach(inputs)
    bay, dead = longest_bay(beams), chain_weight(loop) + hung.rail.weight
    at_joints, at_ends = [], []
    for name, payload in (("work", inputs.payload), ("return", 0.0)):
        carrier = GRAVITY * (hung.carrier.mass + payload)
        load = support_load(dead, carrier, loop.station, bay)
        at_joints.append(
            working.record(load, title=f"Load on a portal from the {name} rail", result=f"{name}_rail_load")
        )
        at_ends.append(working.record(_end_load(load, carrier), title=f"Load from the end of the {name} rail"))
    trials = (_bolt_rail(hung, at_joints[0], drive, inputs.friction, thread) for thread in OVERHEAD_BOLTS)
    rail_bolts = working.about("rail").include(first_that_holds(trials))
    portal = None
    if len(beams) > 2:
        portal = _portal(working, inputs, working.record(_portal_load(at_joints[0], at_joints[1], services, bay)))
    inside, outer = ends.half + 2 * EDGE + 5, round_up(ends.tip + inputs.take_up / 2 + 60, 10)

    def on_decks(stringer: Section) -> list[DeckLoads]:
        half = inside + stringer.width + 2 * EDGE
        return [deck_loads(inputs, loop, hung, drive, ends, half, driven=driven) for driven in (True, False)]

    def on_end_frame(stringer: Section) -> Computed:
        shares = [beam_loads(load, (-reach, outer)) for deck in on_decks(stringer) for load in deck.weights.values()]
        on_inner, on_outer = (max(share[index] for share in shares) for index in (0, 1))
        own = 1e-9 * STEEL.density * GRAVITY * stringer.area * (reach + outer)
        return _end_frame_load(on_inner, on_outer, sum(at_ends) + services * bay / 2, own)

    end = _end_frame(working, inputs, loop, outer, on_end_frame, drive.tail_load, hung.rail.chain)
    working.about("end_frame").record(on_end_frame(end.top_bars[0].section), result="load")
    pad = round_up(max(each.ring_width for each in (portal, end) if each) / 2) + 2 * EDGE
    slide = inputs.take_up / 2
    ribs = round_up(max(pad, slide + EDGE) - reach + slide + CHEEK), round(ends.tip - slide - 40)
    head, tail = on_decks(end.top_bars[0].section)
    model = "the sum of its plates, its rail and guards, and its wheel, shaft and drive"
    for name, deck in (("drive", head), ("take_up", tail)):
        title = f"Mass on the deck of the {name.replace('_', '-')}"
        working.solve(title, model, -deck.own.force[2] / GRAVITY, MASS, result=f"{name}_mass")
    sized = working.about("deck").include(size_deck(DeckPlan(inside, end.ring_width, ribs), head.total, tail.total))
    supports = Supports(beams, portal, end, outer, pad, rail_bolts, sized)
    check_legs(working, inputs, swept, supports)
    working.warn("the floor, and the anchors' hold in it, are not checked")
    return supports


def _bolt_rail(hung: Hung, load: Newtons, drive: Drive, friction: float, thread: Thread) -> Sizing[Bolts]:
    """Rate the two bolts at a rail's end. At a stall, a jammed trolley pushes the rail with the whole pull."""
    working, remedy = Working(), "A rail's bolts are overloaded: lower portal_spacing, payload or limiter_torque."
    allowed = working.record(overhead_tension(thread.proof_load()))
    working.in_case(Case.RUNNING).at_most("bolts", _rail_bolt_load(load), allowed, remedy=remedy)
    across = round_up(hung.rail.section.width / 2) + EDGE
    low, high, holes = (-EDGE, -across - EDGE), (EDGE, across + EDGE), ((0.0, -across), (0.0, across))
    foot = Foot(low=low, high=high, thickness=PAD, holes=holes, bolt=thread.diameter)
    # The foot's Z points down, into the rail.
    loads = {RUNNING: Wrench((friction * load, 0.0, load)), STALL: Wrench((drive.jam, 0.0, load))}
    rated = size_bolts(foot, Backing((PAD,)), loads, grade="8.8").with_remedy(remedy).without_warnings()
    return working.finish(include_bolts(working, "joint", rated))


def longest_bay(beams: tuple[Millimetres, ...]) -> Millimetres:
    return max(end - start for start, end in pairwise(beams))


def _to_its_height(duty: Callable[[Section | None, Section | None], WeldedFrameInput]) -> Sizing[FrameworkDimensions]:
    """Size a frame too tall, and then verify it: a layout is given its top, and here its underside is known."""
    trial = size_welded_frame(duty(None, None)).dimensions
    return size_welded_frame(duty(trial.top_bars[0].section, _leg(trial))).with_results(*_RESULTS).without_warnings()


def _leg(framework: FrameworkDimensions) -> Section:
    return next(bar.section for bar in framework.bars if bar.role == "leg")


def _portal(working: Working, inputs: OverheadInput, load: Newtons) -> FrameworkDimensions:
    """Size a portal, with all its load in the middle. The rails are not counted on to hold its top."""
    side_load = working.record(_side_load(inputs.friction, load))

    def duty(beam: Section | None, leg: Section | None) -> WeldedFrameInput:
        return WeldedFrameInput(
            layout=Layout.PORTAL,
            length=inputs.span,
            height=inputs.height + (beam.depth if beam else _DEEPEST),
            load=load,
            side_load=side_load,
            section=beam or inputs.beam_section,
            leg_section=leg or inputs.leg_section,
            max_deflection=inputs.span / 300,
        )

    remedy = "Leave out beam_section and leg_section, or lower span, height or portal_spacing."
    return element(working, "portal", lambda: _to_its_height(duty), "beam_section", remedy)


def _end_frame(
    working: Working,
    inputs: OverheadInput,
    loop: Loop,
    outer: Millimetres,
    weight_with: Callable[[Section], Newtons],
    pull: Newtons,
    chain: Millimetres,
) -> FrameworkDimensions:
    """Size one frame for both ends, with no help from the rails.

    It takes the weight that it has with its stringers, and the tail's `pull` at a stall, at the level of the `chain`.
    That pull is tried across the line too, which covers the drive's torque.
    """
    apart = end_reach(inputs) + outer

    def duty(ring: Section | None, leg: Section | None) -> WeldedFrameInput:
        width, height = ring.width if ring else 120.0, inputs.height + (ring.depth if ring else _DEEPEST)
        return WeldedFrameInput(
            layout=Layout.TABLE,
            length=inputs.span,
            width=round(apart + width, 6),
            height=height,
            load=weight_with(ring or named_section(_STOUTEST)),
            load_points=tuple((x * loop.track.radius, y * apart / 2) for x in (-1, 1) for y in (-1, 1)),
            side_load=pull,
            load_height=chain - height,
            section=ring or Profile.SHS,
            leg_section=leg,
            rail_height=0.0,
            feet=Feet.FIXED,
            max_deflection=inputs.span / 300,
        )

    remedy = "Lower span, height, payload or limiter_torque."
    return element(working, "end_frame", lambda: _to_its_height(duty), "span", remedy)


def check_legs(working: Working, inputs: OverheadInput, swept: Swept, supports: Supports) -> None:
    stoutest = max(_leg(each).depth for each in (supports.portal, supports.end) if each)
    aisle = working.record(_aisle(inputs.span, stoutest, swept.loop.track.radius, inputs.load_width), result="aisle")
    remedy = "Raise span, or lower load_width or load_length."
    working.at_least("aisle", aisle, BODY, remedy=remedy)
    half, leg = supports.end.ring_width / 2, _leg(supports.end).depth
    y = inputs.span / 2 - leg, inputs.span / 2
    legs = [
        shapely.box(x - half, side * y[0], x + half, side * y[1])
        for x in (-end_reach(inputs), supports.outer)
        for side in (-1, 1)
    ]
    gap = working.record(swept.gap_to(shapely.union_all(legs), "Least gap to an end frame's leg"), result="swing_gap")
    working.at_least("swing_gap", gap, ARM, remedy=f"A load swings too near the end frame's legs. {remedy}")
