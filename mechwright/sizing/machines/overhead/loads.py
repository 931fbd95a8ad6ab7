"""The loads on each of the two decks: its weights, and the chain's pull.

The origin is on the wheel's axis at the top of the deck, with X outwards and Z up. The chain arrives at -Y.
"""

import math
from collections.abc import Iterator

from mechwright.core.units import GRAVITY, Kilograms, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.machines.overhead.carrier import STEEL
from mechwright.sizing.machines.overhead.drive import PRETENSION, Drive
from mechwright.sizing.machines.overhead.ends import CHEEK, SHELF, STOOL, WALL, Ends, cheeks, wheel_mass
from mechwright.sizing.machines.overhead.hanging import JAMS, STATES
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loop import HANGERS, Loop
from mechwright.sizing.machines.overhead.rail import GUARD, PAD, Hung, chain_weight
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.supports.shafts.reactions import shaft_mass

TALLEST_RIB, GUARD_SHEET = 170.0, 2.0  # mm


def stroke_of(line: OverheadLine, end: str) -> Millimetres:
    return line.inputs.take_up if end == "take_up" else 0.0


def stub_of(line: OverheadLine, end: str) -> Millimetres:
    """Return the length of the straight rails under a deck, which is also how far the deck reaches inwards."""
    return line.crossbeams[0] - stroke_of(line, end) / 2


def own_weight(line: OverheadLine, end: str, half: Millimetres) -> Lump:
    """Weigh a deck that reaches `half` to each side, with all that is fixed to it."""
    machinery = _drive(line.drive, line.ends, line.hung) if end == "drive" else _take_up(line.ends)
    return Lump.total([*_deck(line.loop, line.hung, line.ends, stub_of(line, end), half), *machinery])


def deck_loads(line: OverheadLine, end: str, own: Lump) -> dict[State, Wrench]:
    """Return what a deck puts on its frame: its `own` weight, the chain and the carriers under it, and the pull."""
    loop, stub, slide = line.loop, stub_of(line, end), stroke_of(line, end) / 2
    chain = _along_the_rail(chain_weight(loop) / GRAVITY, loop.track.radius, stub)
    loads = {}
    for state in STATES:
        carriers = _carriers(loop, line.inputs.payload + line.hung.carrier.mass, stub, far_end=state.far_end)
        weight = Lump.total([own, chain, *carriers]).at(x=slide if state.far_end else -slide).weight
        loads[state] = weight + chain_pull(line, end, state)
    return loads


def chain_pull(line: OverheadLine, end: str, state: State) -> Wrench:
    """Return the pull of both runs of chain on a wheel.

    The chain is tight from a jam to the drive. The tail wheel turns freely, so both its runs have one tension.
    """
    is_jammed = state.case is Case.STALL if end == "drive" else state.jam == JAMS["return"].jam
    arriving = PRETENSION + (line.drive.jam if is_jammed else line.drive.pull)
    leaving = PRETENSION if end == "drive" else arriving
    radius, level = line.loop.track.radius, line.hung.rail.chain_from_deck
    return _run(-radius, level, arriving) + _run(radius, level, leaving)


def reducer_weight(drive: Drive) -> Lump:
    """Return the weight of the reducer and its oil, at the middle of its housing."""
    box = drive.reducer.gearbox.housing
    return _weight(drive.reducer.mass, (box.shaft_height - box.roof) / 2, sum(cheeks(drive)) / 2)


def _run(y: Millimetres, z: Millimetres, tension: Newtons) -> Wrench:
    """Return the pull of one run of chain, which is towards the other wheel."""
    return Wrench.at((0.0, y, z), (-tension, 0.0, 0.0))


def _weight(mass: Kilograms, x: Millimetres = 0.0, y: Millimetres = 0.0) -> Lump:
    return Lump(mass, (x, y, 0.0))


def _steel(volume: float, x: Millimetres = 0.0, y: Millimetres = 0.0) -> Lump:
    return _weight(1e-9 * STEEL.density * volume, x, y)


def _along_the_rail(mass: float, radius: Millimetres, stub: Millimetres) -> Lump:
    """Return the weight of so many kg in each mm, round the bend and along its two straight stubs."""
    return Lump.total([_weight(mass * math.pi * radius, 2 * radius / math.pi), _weight(2 * mass * stub, -stub / 2)])


def _carriers(loop: Loop, mass: Kilograms, stub: Millimetres, *, far_end: bool) -> list[Lump]:
    """Return the weight on the trolleys under a deck. One carrier is at mid-turn, or else has just arrived."""
    track = loop.track
    first = track.turn / 4 if far_end else HANGERS / 2 - stub
    places = (first + index * loop.station + side * HANGERS / 2 for index in range(-2, 3) for side in (-1, 1))
    under = (place for place in places if -stub - 1e-6 <= place <= track.turn / 2 + stub)
    points = (track.at(track.centres + place)[0] - track.centres for place in under)
    return [_weight(mass / 2, point.real, point.imag) for point in points]


def _deck(loop: Loop, hung: Hung, ends: Ends, stub: Millimetres, half: Millimetres) -> Iterator[Lump]:
    """Yield the weights that both ends have: plate, cross ribs at their tallest, rail, guards and wheel."""
    middle, rail = (ends.tip - stub) / 2, hung.rail
    yield _steel(PAD * 2 * half * (ends.tip + stub), middle)
    yield _steel(2 * CHEEK * TALLEST_RIB * 2 * ends.half, middle)
    yield _along_the_rail(rail.weight / GRAVITY, loop.track.radius, stub)
    yield _steel(GUARD_SHEET * (rail.top - rail.chain + GUARD) * 6 * ends.guard, ends.guard / 3)
    yield _weight(wheel_mass(loop))


def _take_up(ends: Ends) -> Iterator[Lump]:
    """Yield the weights of the tail's shaft and bearings, with the shelf and the cheeks that hold the upper one."""
    side = ends.tail_shaft.unit.length + 60
    yield _weight(shaft_mass(ends.tail_shaft))
    yield _steel(SHELF * side**2 + 2 * CHEEK * STOOL * ends.tip)


def _drive(drive: Drive, ends: Ends, hung: Hung) -> Iterator[Lump]:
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
