"""Fatigue of a fillet's throat. Each rating gives the throat at which the safety is 1."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from mechwright.core.units import LENGTH, LINE_FORCE, STRESS, Megapascals, Millimetres
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.structures.welds.inputs import WeldInput

_KSI = 6.894757  # MPa


class LineForce(NamedTuple):
    """On one millimetre of a run, in N/mm."""

    across: float
    along: float


def throat_by_category(working: Working, inputs: WeldInput, forces: Sequence[LineForce]) -> Millimetres:
    cycles = inputs.cycles or math.inf
    across = working.step(
        "Stress range that the root endures, across the weld",
        "36 (2e6 / N)^(1/3), level from 5e6 cycles",
        36 * (2e6 / min(cycles, 5e6)) ** (1 / 3),
        STRESS,
        given={"N": min(cycles, 5e6)},
        method="EN 1993-1-9, category 36",
        result="fatigue_strength",
    )
    along = working.step(
        "Stress range that it endures along the weld",
        "80 (2e6 / N)^(1/5), level from 1e8 cycles",
        80 * (2e6 / min(cycles, 1e8)) ** (1 / 5),
        STRESS,
        given={"N": min(cycles, 1e8)},
        method="EN 1993-1-9, category 80",
        result="shear_fatigue_strength",
    )
    swing = 1 - inputs.load_ratio

    def needed(force: LineForce) -> Millimetres:
        first, second = swing * force.across / across, swing * force.along / along
        if not (first or second):
            return 0.0
        return bisect(lambda a: 1 - (first / a) ** 3 - (second / a) ** 5, max(first, second), 2 * max(first, second))

    worst = max(forces, key=needed)
    return working.step(
        "Throat that just endures",
        "(df_across / (a S_across))^3 + (df_along / (a S_along))^5 = 1",
        needed(worst),
        LENGTH,
        given={"df_across": (swing * worst.across, LINE_FORCE), "df_along": (swing * worst.along, LINE_FORCE)},
        method="EN 1993-1-9",
    )


def throat_by_gerber(working: Working, inputs: WeldInput, force: float, tensile: Megapascals) -> Millimetres:
    endurance = working.step(
        "Endurance limit in shear, as forged",
        "Sse = 0.59 ka Sut / 2, with ka = 39.9 (Sut / ksi)^-0.995",
        0.59 * min(1.0, 39.9 * (tensile / _KSI) ** -0.995) * tensile / 2,
        STRESS,
        given={"Sut": (tensile, STRESS)},
        method="Shigley",
        result="endurance_limit",
    )
    alternating, mean = (inputs.notch_factor * force * (1 + sign * inputs.load_ratio) / 2 for sign in (-1, 1))
    half = alternating / (2 * endurance)
    return working.step(
        "Throat that just endures",
        "Kfs fa / (a Sse) + (Kfs fm / (a 0.67 Sut))^2 = 1",
        half + math.hypot(half, mean / (0.67 * tensile)),
        LENGTH,
        given={"Kfs fa": (alternating, LINE_FORCE), "Kfs fm": (mean, LINE_FORCE), "Sse": (endurance, STRESS)},
        method="Gerber",
    )
