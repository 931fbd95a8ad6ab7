"""A sloping casing as a beam: where its trestles stand, and what each of them carries."""

import math
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from mechwright.core.inputs import Force, Length, LineForce, Stress, Torque
from mechwright.core.units import GRAVITY, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.conveyors.casing import (
    BOLT_IN,
    BOLT_OUT,
    FIRST_BOLT,
    FLANGE_BOLTS,
    LIP,
    SHEET,
    SHORTEST,
    STEEL,
    Casing,
    lip_bolts,
)
from mechwright.sizing.machines.conveyors.duty import SlopedInput
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.structures.mounts.foot import Foot

EMPTY = State(Case.HOLD, unloaded=True)
LEANING = 0.03  # the side load over the weight: an allowance for being out of plumb, and for knocks
_SPAN: Millimetres = 6000.0


@formula("Greatest moment in the casing", symbol="M", method="In the longest span, or at the overhang with the drive")
def casing_moment(w: LineForce, L: Length, a: Length, F: Force) -> Torque:
    return max(w * L**2 / 8, w * a**2 / 2 + F * a)


@formula("Stress in the casing, with its two webs alone", symbol="sigma")
def web_stress(M: Torque, t: Length, h: Length) -> Stress:
    return 3 * M / (t * h**2)


@formula("Pull on a flange's outer bolt", symbol="F")
def flange_bolt_pull(M: Torque, h: Length, e: Length) -> Force:
    return M / (2 * (h - e))


@dataclass(frozen=True)
class Burden:
    """The loads that a casing carries besides its own weight. The two lumps are in the conveyor's coordinates."""

    moving: float  # kg/m of belt, chain or screw, with what guides it
    load: float  # kg/m of bulk solid
    tail: Lump
    head: Lump  # with the drive


@dataclass(frozen=True)
class Spans:
    casing: Casing
    burden: Burden
    stations: tuple[Millimetres, ...]  # of the trestles, along the casing

    @property
    def weight(self) -> Lump:
        """Weigh the empty conveyor."""
        return Lump.total(self._lumps(EMPTY))

    def saddle(self, station: Millimetres, floor: Millimetres) -> Foot:
        """Return the foot by which the casing rests on a trestle. `floor` is the sheet under its lips, if any."""
        casing, out = self.casing, self.casing.half + BOLT_OUT
        return Foot(
            frame=casing.frame.moved(x=station, z=casing.bottom - floor),
            low=(-30.0, -casing.half - LIP),
            high=(30.0, casing.half + LIP),
            thickness=SHEET + floor,
            holes=((0.0, -out), (0.0, out)),
            largest_bolt=FLANGE_BOLTS[-1],
            in_bearing=True,
            own_bolts=True,
        )

    def shares(self, state: State) -> list[Wrench]:
        """Share the weights and the side load among the trestles, as if the casing were hinged over each inner one.

        The side load acts towards the front, where the drive hangs. The nearer trestle takes what twists the casing.
        """
        seats = [self.casing.in_the_world(station, self.casing.bottom) for station in self.stations]
        shares = [Wrench()] * len(seats)
        for lump in self._lumps(state):
            force = (0.0, -LEANING * GRAVITY * lump.mass, -GRAVITY * lump.mass)
            first = min(max(bisect([x for x, _, _ in seats], lump.centre[0]) - 1, 0), len(seats) - 2)
            start, end = seats[first : first + 2]
            onward = (lump.centre[0] - start[0]) / (end[0] - start[0])
            on_start, on_end = Wrench.at(start, force) * (1 - onward), Wrench.at(end, force) * onward
            shares[first] += on_start
            shares[first + 1] += on_end
            shares[first + 1 if onward > 0.5 else first] += Wrench.at(lump.centre, force) - on_start - on_end
        return shares

    def _lumps(self, state: State) -> Iterator[Lump]:
        casing, burden = self.casing, self.burden
        line = casing.mass_per_metre + burden.moving + (0.0 if state.unloaded else burden.load)
        for start, end in pairwise((casing.joints[0], *self.stations, casing.joints[-1])):
            yield Lump(line * (end - start) / 1000, casing.in_the_world((start + end) / 2, 0.0))
        yield from (burden.tail, burden.head)


def size_spans(working: Working, inputs: SlopedInput, casing: Casing, burden: Burden) -> Spans:
    """Place the trestles, rate the casing between them, and choose the bolts of its flanges.

    The last section overhangs, to leave its outlet free.
    """
    bolts = [x for ends in pairwise(casing.joints[:-1]) for x in lip_bolts(*ends)]
    last = max(x for x in bolts if x <= inputs.length - inputs.overhang)
    stations, inner = bolts[:1], [x - FIRST_BOLT for x in casing.joints[1:-1] if x - FIRST_BOLT < last - SHORTEST]
    for here, onward in pairwise([*inner, last, math.inf]):
        if onward - stations[-1] > _SPAN:
            stations.append(here)
    span = max(b - a for a, b in pairwise(stations))
    line = casing.mass_per_metre + burden.moving + burden.load
    overhang, load = casing.joints[-1] - stations[-1], line * GRAVITY / 1000
    working = working.in_case(Case.RUNNING)
    moment = working.record(casing_moment(load, span, overhang, GRAVITY * burden.head.mass))
    depth, remedy = casing.top - casing.bottom, "Lower throughput or overhang."
    working.at_most("casing.stress", web_stress(moment, SHEET, depth), STEEL.yield_strength / 3, remedy=remedy)
    pull = flange_bolt_pull(moment, depth, BOLT_IN)
    threads = [find_thread(size) for size in FLANGE_BOLTS if size >= casing.bolt.diameter]
    # Half of the proof load is left for prying.
    bolt = next((each for each in threads if pull <= each.proof_load() / 2), threads[-1])
    working.result("casing.bolt", bolt.name)
    working.at_most("casing.bolts", pull, bolt.proof_load() / 2, remedy=remedy)
    return Spans(replace(casing, bolt=bolt), burden, tuple(stations))
