"""What hangs on each of the two decks: its weights, and the chain's pull.

The origin is on the wheel's axis at the top of the deck, with X outwards and Z up. The chain arrives at -Y.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from mechwright.core.frames import Frame, Point
from mechwright.core.units import GRAVITY, Kilograms, Millimetres, Newtons
from mechwright.sizing.machines.overhead.carrier import STEEL
from mechwright.sizing.machines.overhead.drive import PRETENSION, Drive
from mechwright.sizing.machines.overhead.ends import CHEEK, SHELF, STOOL, WALL, Ends, cheeks, wheel_mass
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loop import HANGERS, Loop
from mechwright.sizing.machines.overhead.rail import GUARD, PAD, Hung, chain_weight, end_reach
from mechwright.sizing.mechanics.states import RUNNING, STALL, State
from mechwright.sizing.mechanics.wrench import Wrench, summed
from mechwright.sizing.supports.shafts.reactions import shaft_mass

DOWN: Point = (0.0, 0.0, -1.0)
TALLEST_RIB, GUARD_SHEET = 170.0, 2.0  # mm
# At the far end, a load is at the middle of the turn and the take-up is drawn right out.
STATES = tuple(replace(state, far_end=far) for state in (RUNNING, STALL) for far in (False, True))


@dataclass(frozen=True)
class DeckLoads:
    own: Wrench  # the weight of the deck, and of all that is fixed to it
    weights: dict[State, Wrench]  # that, with the chain, the carriers and their loads
    pulls: dict[State, Wrench]

    @property
    def total(self) -> dict[State, Wrench]:
        return summed(self.weights, self.pulls)


def deck_loads(
    inputs: OverheadInput, loop: Loop, hung: Hung, drive: Drive, ends: Ends, half: Millimetres, *, driven: bool
) -> DeckLoads:
    """Return the loads on the drive's deck or on the take-up's, which reaches `half` to each side."""
    stroke, radius = 0.0 if driven else inputs.take_up, loop.track.radius
    stub = end_reach(inputs) - stroke / 2
    own = Wrench.total(_deck(loop, hung, ends, stub, half))
    own += Wrench.total(_drive(drive, ends, hung)) if driven else _take_up(ends)
    chain = _along_the_rail(chain_weight(loop) / GRAVITY, radius, stub)
    carried = inputs.payload + hung.carrier.mass
    weights, pulls = {}, {}
    for state in STATES:
        drawn = Frame(((stroke if state.far_end else -stroke) / 2, 0.0, 0.0))
        weights[state] = (own + chain + _carriers(loop, carried, stub, far_end=state.far_end)).out_of(drawn)
        tight = PRETENSION + (drive.jam if state.case is STALL.case else drive.pull)
        # The tail wheel turns freely, so both its runs have the same tension.
        runs = (-radius, tight), (radius, PRETENSION if driven else tight)
        pulls[state] = Wrench.total(_run(y, hung.rail.chain_from_deck, tension) for y, tension in runs)
    return DeckLoads(own, weights, pulls)


def reducer_weight(drive: Drive) -> Wrench:
    """Return the weight of the reducer and its oil, at the middle of its housing."""
    box = drive.reducer.gearbox.housing
    return _weight(drive.reducer.mass, (box.shaft_height - box.roof) / 2, sum(cheeks(drive)) / 2)


def _run(y: Millimetres, z: Millimetres, tension: Newtons) -> Wrench:
    """Return the pull of one run of chain, which is towards the other wheel."""
    return Wrench.at((0.0, y, z), (-tension, 0.0, 0.0))


def _weight(mass: Kilograms, x: Millimetres = 0.0, y: Millimetres = 0.0) -> Wrench:
    return Wrench.weight(mass, (x, y, 0.0), DOWN)


def _steel(volume: float, x: Millimetres = 0.0, y: Millimetres = 0.0) -> Wrench:
    return _weight(1e-9 * STEEL.density * volume, x, y)


def _along_the_rail(mass: float, radius: Millimetres, stub: Millimetres) -> Wrench:
    """Return the weight of so many kg in each mm, round the bend and along its two straight stubs."""
    return _weight(mass * math.pi * radius, 2 * radius / math.pi) + _weight(2 * mass * stub, -stub / 2)


def _carriers(loop: Loop, mass: Kilograms, stub: Millimetres, *, far_end: bool) -> Wrench:
    """Return the weight on the trolleys under a deck. One carrier is at mid-turn, or else has just arrived."""
    track = loop.track
    first = track.turn / 4 if far_end else HANGERS / 2 - stub
    places = (first + index * loop.station + side * HANGERS / 2 for index in range(-2, 3) for side in (-1, 1))
    under = (place for place in places if -stub - 1e-6 <= place <= track.turn / 2 + stub)
    points = (track.at(track.centres + place)[0] - track.centres for place in under)
    return Wrench.total(_weight(mass / 2, point.real, point.imag) for point in points)


def _deck(loop: Loop, hung: Hung, ends: Ends, stub: Millimetres, half: Millimetres) -> Iterator[Wrench]:
    """Yield the weights that both ends have: plate, cross ribs at their tallest, rail, guards and wheel."""
    middle, rail = (ends.tip - stub) / 2, hung.rail
    yield _steel(PAD * 2 * half * (ends.tip + stub), middle)
    yield _steel(2 * CHEEK * TALLEST_RIB * 2 * ends.half, middle)
    yield _along_the_rail(rail.weight / GRAVITY, loop.track.radius, stub)
    yield _steel(GUARD_SHEET * (rail.top - rail.chain + GUARD) * 6 * ends.guard, ends.guard / 2)
    yield _weight(wheel_mass(loop))


def _take_up(ends: Ends) -> Wrench:
    """Return the weight of the tail's shaft and bearings, with the shelf and the cheeks that hold the upper one."""
    side = ends.tail_shaft.unit.length + 60
    return _weight(shaft_mass(ends.tail_shaft)) + _steel(SHELF * side**2 + 2 * CHEEK * STOOL * ends.tip)


def _drive(drive: Drive, ends: Ends, hung: Hung) -> Iterator[Wrench]:
    """Yield the weights of the reducer, of what turns with it, and of the wall, cheeks and shelf that hold it."""
    box, (left, right) = drive.reducer.gearbox.housing, cheeks(drive)
    fast, slow = (coupling.size for coupling in ends.couplings)
    face, middle = box.shaft_height, (left + right) / 2
    bottom = hung.rail.chain_from_deck + ends.drive_shaft.hub("coupling").start + slow.length
    top = bottom + box.ends[1] - box.ends[0]
    yield reducer_weight(drive)
    yield _weight(drive.motor.mass + fast.mass + slow.mass + ends.limiter.size.mass + shaft_mass(ends.drive_shaft))
    yield _steel(WALL * (right - left) * (top + 2 * fast.length), face + WALL / 2, middle)
    yield _steel(2 * CHEEK * top * (face + ends.drive_shaft.unit.length / 2), face / 2, middle)
    yield _steel(SHELF * (right - left) * (face + ends.drive_shaft.unit.length / 2 + 30), face / 2, middle)
