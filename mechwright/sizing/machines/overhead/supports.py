"""The portals, and the frames at the two ends. Each stands by itself on fixed feet, with its X across the line."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import shapely

from mechwright.core.units import FORCE, GRAVITY, LENGTH, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.overhead.decks import BOLT_SAFETY, EDGE, INNER_SHARE, Deck, size_deck
from mechwright.sizing.machines.overhead.drive import Drive
from mechwright.sizing.machines.overhead.ends import Ends
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loop import Loop
from mechwright.sizing.machines.overhead.rail import Hung, chain_weight, crossbeams, end_reach
from mechwright.sizing.machines.overhead.sweep import ARM, BODY, Swept
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.welded_frames.inputs import Feet, Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, size_welded_frame

RAIL_BOLT = find_thread(12)
_SERVICES = 0.25  # N/mm, for the air main and the lamps
_BUMP: Newtons = 500.0
_DEEPEST: Millimetres = 250.0  # a first guess at a crossbeam, on the tall side
_RESULTS = ("beam.section", "top-side.section", "leg.section", "max_deflection", "max_stress", "critical_load_factor")


@dataclass(frozen=True)
class Supports:
    crossbeams: tuple[Millimetres, ...]  # X of those that hold the rails; the first and last are the end frames'
    portal: FrameworkDimensions | None  # a short line has none between its end frames
    end: FrameworkDimensions
    outer: Millimetres  # from a wheel's axis to the middle of the crossbeam beyond it
    pad: Millimetres  # half the length of a plate that two rails are bolted to
    deck: Deck


def support_load(spread: float, each: Newtons, station: Millimetres, bay: Millimetres) -> Newtons:
    """From one rail, between two simple spans, with a carrier right under the support. `spread` is in N/mm."""
    return spread * bay + each * sum(max(0.0, 1 - abs(index) * station / bay) for index in range(-4, 5))


def size_supports(
    working: Working, inputs: OverheadInput, loop: Loop, swept: Swept, hung: Hung, drive: Drive, ends: Ends
) -> Supports:
    beams = crossbeams(inputs, loop)
    bay = longest_bay(beams)
    dead, empty = chain_weight(loop) + hung.rail.weight, hung.carrier.mass * GRAVITY
    work, back = (
        working.step(
            f"Load on a portal from the {name} rail",
            "w L + W sum(1 - |x| / L), over the carriers in both bays",
            support_load(dead, weight, loop.station, bay),
            FORCE,
            given={"L": (bay, LENGTH), "W": (weight, FORCE)},
            result=f"{name}_rail_load",
        )
        for name, weight in (("work", empty + inputs.payload * GRAVITY), ("return", empty))
    )
    remedy = "A rail's bolts are overloaded: lower portal_spacing or payload."
    working.in_case(Case.RUNNING).at_most(
        "rail.bolts", work / 2, RAIL_BOLT.proof_load() / BOLT_SAFETY, FORCE, remedy=remedy
    )
    portal = _portal(working, inputs, work + back + _SERVICES * bay) if len(beams) > 2 else None
    reach = end_reach(inputs)
    weight = ends.mass * GRAVITY + dead * (loop.track.turn / 2 + 2 * reach) + 2 * (empty + inputs.payload * GRAVITY)
    # Its inner crossbeam has most of the deck, and half of each rail's bay. The outer one is given as much.
    end, outer = _end_frame(working, inputs, loop, ends, 2 * (INNER_SHARE * weight + work), drive.tail_load)
    pad = round_up(max(frame.ring_width for frame in (portal, end) if frame) / 2) + 2 * EDGE
    deck = size_deck(
        working.about("deck"),
        ends,
        inner_edge=max(pad, inputs.take_up / 2 + EDGE) - reach,
        stroke=inputs.take_up,
        weight=weight,
        pull=drive.tail_load,
        below=inputs.height - hung.rail.chain,
    )
    supports = Supports(beams, portal, end, outer, pad, deck)
    check_legs(working, inputs, swept, supports)
    working.warn("the floor, and the anchors' hold in it, are not checked")
    return supports


def longest_bay(beams: tuple[Millimetres, ...]) -> Millimetres:
    return max(end - start for start, end in pairwise(beams))


def _to_its_height(duty: Callable[[Section | None, Section | None], WeldedFrameInput]) -> Sizing[FrameworkDimensions]:
    """A layout is given its top, and here its underside is known. So it is sized too tall, and then verified."""
    trial = size_welded_frame(duty(None, None)).dimensions
    return size_welded_frame(duty(trial.top_bars[0].section, _leg(trial))).with_results(*_RESULTS).without_warnings()


def _leg(frame: FrameworkDimensions) -> Section:
    return next(bar.section for bar in frame.bars if bar.role == "leg")


def _portal(working: Working, inputs: OverheadInput, load: Newtons) -> FrameworkDimensions:
    """The rails' loads are put together in the middle, and the rails are not counted on to hold its top."""

    def duty(beam: Section | None, leg: Section | None) -> WeldedFrameInput:
        return WeldedFrameInput(
            layout=Layout.PORTAL,
            length=inputs.span,
            height=inputs.height + (beam.depth if beam else _DEEPEST),
            load=load,
            side_load=_BUMP,
            section=beam or inputs.beam_section,
            leg_section=leg or inputs.leg_section,
            max_deflection=inputs.span / 300,
        )

    remedy = "Leave out beam_section and leg_section, or lower span, height or portal_spacing."
    return element(working, "portal", lambda: _to_its_height(duty), "beam_section", remedy)


def _end_frame(
    working: Working, inputs: OverheadInput, loop: Loop, ends: Ends, load: Newtons, pull: Newtons
) -> tuple[FrameworkDimensions, Millimetres]:
    """Both are alike: each is sized for the drive's weight and the tail's pull, with no help from the rails."""
    outer = round_up(ends.tip + inputs.take_up / 2 + 60, 10)
    apart = end_reach(inputs) + outer

    def duty(ring: Section | None, leg: Section | None) -> WeldedFrameInput:
        width = ring.width if ring else 120.0
        return WeldedFrameInput(
            layout=Layout.TABLE,
            length=inputs.span,
            width=round(apart + width, 6),
            height=inputs.height + (ring.depth if ring else _DEEPEST),
            load=load,
            load_points=tuple((x * loop.track.radius, y * apart / 2) for x in (-1, 1) for y in (-1, 1)),
            side_load=pull,
            section=ring or Profile.SHS,
            leg_section=leg,
            rail_height=0.0,
            feet=Feet.FIXED,
            max_deflection=inputs.span / 300,
        )

    remedy = "Lower span, height, payload or limiter_torque."
    return element(working, "end_frame", lambda: _to_its_height(duty), "span", remedy), outer


def check_legs(working: Working, inputs: OverheadInput, swept: Swept, supports: Supports) -> None:
    stoutest = max(_leg(frame).depth for frame in (supports.portal, supports.end) if frame)
    inside, remedy = inputs.span / 2 - stoutest, "Raise span, or lower load_width or load_length."
    aisle = working.result("aisle", inside - swept.loop.track.radius - inputs.load_width / 2, LENGTH)
    working.at_least("aisle", aisle, BODY, LENGTH, remedy=remedy)
    half, leg = supports.end.ring_width / 2, _leg(supports.end).depth
    y = inputs.span / 2 - leg, inputs.span / 2
    legs = [
        shapely.box(x - half, side * y[0], x + half, side * y[1])
        for x in (-end_reach(inputs), supports.outer)
        for side in (-1, 1)
    ]
    gap = working.result("swing_gap", swept.gap_to(shapely.union_all(legs)), LENGTH)
    working.at_least("swing_gap", gap, ARM, LENGTH, remedy=f"A load swings too near the end frame's legs. {remedy}")
