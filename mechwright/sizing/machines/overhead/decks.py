"""The plate that carries a wheel, on two cross ribs between the stringers of its frame. X is outwards from its axis."""

import math
from dataclasses import dataclass

from mechwright.core.units import FORCE, LENGTH, STRESS, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.overhead.carrier import STEEL
from mechwright.sizing.machines.overhead.ends import CHEEK, Ends
from mechwright.sizing.standards.fasteners import find_thread

DECK_BOLT, JACK = find_thread(16), find_thread(16)
BOLT_SAFETY = 5.0  # on the proof load, for what hangs over people
EDGE: Millimetres = 22.0  # from a bolt to the edge of its plate, and to whatever stands beside it
INNER_SHARE = 0.6  # of a deck's weight, at most, on either cross rib or crossbeam
_SLIP, _PRELOAD = 0.15, 0.6  # friction in a clamped joint, and the share of a bolt's proof load that clamps it
_SAFETY = 1.5


@dataclass(frozen=True)
class Deck:
    inside: Millimetres  # from the axis to a stringer
    ribs: tuple[Millimetres, Millimetres]  # X of their middles, and of the bolts
    rib: Millimetres  # their height


def size_deck(
    working: Working,
    ends: Ends,
    *,
    inner_edge: Millimetres,
    stroke: Millimetres,
    weight: Newtons,
    pull: Newtons,
    below: Millimetres,
) -> Deck:
    """One serves both ends. It slides by `stroke`, and its ribs stop short of `inner_edge`. The chain is `below` it."""
    inside = ends.half + 2 * EDGE + 5
    first, last = round_up(inner_edge + stroke / 2 + CHEEK), round(ends.tip - stroke / 2 - 40)
    load = working.step(
        "Load on one cross rib",
        f"{INNER_SHARE} W + pull h / s",
        INNER_SHARE * weight + pull * below / (last - first),
        FORCE,
        given={"W": (weight, FORCE), "pull": (pull, FORCE), "h": (below, LENGTH), "s": (last - first, LENGTH)},
    )
    moment, allowed = load * inside / 2, STEEL.yield_strength / _SAFETY
    rib = working.result("rib", min(170.0, max(60.0, round_up(math.sqrt(6 * moment / (CHEEK * allowed)), 10))), LENGTH)
    stress = working.step(
        "Stress in a cross rib",
        "6 (F L / 4) / (t h^2)",
        6 * moment / (CHEEK * rib**2),
        STRESS,
        method="with its load in the middle, and no help from the deck",
    )
    remedy, proof = "Lower payload, limiter_torque or wheel_teeth.", DECK_BOLT.proof_load()
    working = working.in_case(Case.STALL)
    working.at_most("rib", stress, allowed, STRESS, remedy=remedy)
    working.at_most("bolts", load / 2, proof / BOLT_SAFETY, FORCE, remedy=remedy)
    working.at_most("slip", pull, _SLIP * (8 * _PRELOAD * proof - weight) / 2, FORCE, remedy=remedy)
    return Deck(inside, (first, last), rib)
