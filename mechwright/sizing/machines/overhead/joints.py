"""The bolted ends of the rails, and what they put on the crossbeams.

The bays are alike, so the joint at the first portal stands for all the others.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from mechwright.core.frames import Frame
from mechwright.core.inputs import Force, Length, LineForce, Number
from mechwright.core.units import GRAVITY, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.overhead.hanging import EDGE, JAMS, STATES, Hangers, overhead_tension
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.rail import PAD, chain_weight
from mechwright.sizing.mechanics.masses import DOWN
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.structures.mounts.foot import Foot

KNOCK: Newtons = 500.0  # an allowance on the work rail, both along the line and across it
_HEADINGS = {"work": (1.0, 0.0, 0.0), "return": (-1.0, 0.0, 0.0)}
# Each end of a rail: the crossbeam that holds it, and on which side of that it lies along X.
AT_END_FRAMES = {"tail": (0, 1), "head": (-1, -1)}
AT_A_PORTAL = {"before": (1, -1), "after": (1, 1)}


@dataclass(frozen=True)
class Joints(Hangers):
    plate: tuple[Millimetres, Millimetres]  # half the sides of a plate under a crossbeam, along the line and across it


@formula("Load on a portal from one rail", symbol="F", method="Two simple spans; n carriers stand in each, s apart")
def _rail_load(w: LineForce, W: Force, L: Length, s: Length, n: Number) -> Force:
    return w * L + W * (1 + 2 * n - n * (n + 1) * s / L)


@formula("Load from the end of one rail", symbol="F_e", method="Half of F, and the whole of the carrier at the joint")
def _end_load(F: Force, W: Force) -> Force:
    return (F + W) / 2


@formula("Load on one of a rail's bolts", symbol="F_b", method="The two bolts of one rail hold the whole joint")
def _rail_bolt_load(F: Force) -> Force:
    return F / 2


def support_load(spread: float, each: Newtons, station: Millimetres, bay: Millimetres) -> Computed:
    """Return the load from one rail, with a carrier right under the support. `spread` is in N/mm."""
    return _rail_load(spread, each, bay, station, math.floor(bay / station))


def rated_places(line: OverheadLine) -> list[str]:
    return [*AT_END_FRAMES, *(AT_A_PORTAL if line.portals else ())]


def rail_ends(places: Collection[str]) -> dict[str, tuple[str, str]]:
    """Name the ends of both rails at these places, as in "work_tail". Each has its run and its place."""
    return {f"{run}_{place}": (run, place) for run in _HEADINGS for place in places}


def size_joints(line: OverheadLine, crossbeam: Millimetres, threads: Sequence[Thread]) -> Sizing[Joints]:
    """Lay out the rails' ends beside a crossbeam of this width, load them, and choose the least of `threads`."""
    working, dead = Working(), chain_weight(line.loop) + line.hung.rail.weight
    at_joint, at_end = {}, {}
    for run, payload in (("work", line.inputs.payload), ("return", 0.0)):
        carrier = GRAVITY * (line.hung.carrier.mass + payload)
        load = support_load(dead, carrier, line.loop.station, line.bay)
        at_joint[run] = working.record(load, title=f"Load on a portal from the {run} rail", result=f"{run}_rail_load")
        at_end[run] = working.record(_end_load(load, carrier), title=f"Load from the end of the {run} rail")
    tension = _rail_bolt_load(at_joint["work"])
    thread = next((each for each in threads if tension <= overhead_tension(each.proof_load())), threads[-1])
    rail, remedy = working.about("rail").in_case(Case.RUNNING), "Lower portal_spacing or payload."
    rail.at_most("bolts", tension, rail.record(overhead_tension(thread.proof_load())), remedy=remedy)
    plate = round_up(crossbeam / 2) + 2 * EDGE, round_up(line.hung.rail.section.width / 2) + 2 * EDGE
    feet, loads = {}, {}
    for name, (run, place) in rail_ends(rated_places(line)).items():
        feet[name] = foot = _foot(line, run, place, plate)
        # The carrier at a portal hangs after it, where its weight tips the portal the way that the knock does.
        weight = at_joint[run] - at_end[run] if place == "before" else at_end[run]
        loads[name] = {state: _on_bolts(line, run, place, weight, state).out_of(foot.frame) for state in STATES}
    return working.finish(Joints(feet, loads, thread, plate))


def _foot(line: OverheadLine, run: str, place: str, plate: tuple[Millimetres, Millimetres]) -> Foot:
    """Make the foot of a rail's end. Its X is the way that the chain runs, and its Z points down into the rail."""
    (beam, side), (along, across) = (AT_END_FRAMES | AT_A_PORTAL)[place], plate
    x, y = line.crossbeams[beam] + side * (along - EDGE), -_HEADINGS[run][0] * line.loop.track.radius
    return Foot(
        frame=Frame((x, y, line.inputs.height - PAD), z=DOWN, x=_HEADINGS[run]),
        low=(-EDGE, -across),
        high=(EDGE, across),
        thickness=PAD,
        holes=((0.0, EDGE - across), (0.0, across - EDGE)),
        own_bolts=True,
    )


def _on_bolts(line: OverheadLine, run: str, place: str, weight: Newtons, state: State) -> Wrench:
    """Return the load of a rail's end, in the coordinates of its foot.

    A jammed trolley pushes its rail with the whole pull. That passes from rail to rail, to the drive's frame.
    """
    if state.case is Case.RUNNING:
        knock = KNOCK if run == "work" and place != "before" else 0.0
        return Wrench((line.inputs.friction * weight + knock, knock, weight))
    passed_on = {"tail": 0, "before": 1, "after": -1, "head": 1}[place] if state.jam == JAMS[run].jam else 0
    return Wrench((passed_on * line.drive.jam, 0.0, weight))
