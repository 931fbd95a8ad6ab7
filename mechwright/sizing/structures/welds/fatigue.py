"""Fatigue of a fillet's throat. Each rating gives the throat at which the safety is 1."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from mechwright.core.inputs import Length, LineForce, Number, Stress
from mechwright.core.units import LENGTH, LINE_FORCE, Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.structures.welds.inputs import WeldInput


class RunForce(NamedTuple):
    """The force on one millimetre of a run, in N/mm."""

    across: float
    along: float


@formula("Stress range that the weld endures", method="EN 1993-1-9", symbol="Delta_sigma_R")
def _endured_range(Delta_sigma_C: Stress, N: Number, N_D: Number, m: Number) -> Stress:
    return Delta_sigma_C * math.pow(2e6 / min(N, N_D), 1 / m)


@formula("Endurance limit in shear, as forged", method="Shigley", symbol="S_se")
def _forged_endurance(S_ut: Stress, ksi: Stress = 6.894757) -> Stress:
    k_a = min(1, 39.9 * math.pow(S_ut / ksi, -0.995))
    return 0.59 * k_a * S_ut / 2


@formula("Throat that just endures", method="Gerber; R is the load ratio", symbol="a")
def _gerber_throat(f: LineForce, R: Number, K_fs: Number, S_se: Stress, S_ut: Stress) -> Length:
    f_a = K_fs * f * (1 - R) / 2
    f_m = K_fs * f * (1 + R) / 2
    return f_a / (2 * S_se) + math.sqrt((f_a / (2 * S_se)) ** 2 + (f_m / (0.67 * S_ut)) ** 2)


def throat_by_category(working: Working, inputs: WeldInput, forces: Sequence[RunForce]) -> Millimetres:
    cycles = inputs.cycles or 1e8  # both curves are level from here on
    title = "Stress range that the root endures, across the weld: category 36"
    across = working.record(_endured_range(36, cycles, 5e6, 3), title=title, result="fatigue_strength")
    title = "Stress range that it endures along the weld: category 80"
    along = working.record(_endured_range(80, cycles, 1e8, 5), title=title, result="shear_fatigue_strength")
    swing = 1 - inputs.load_ratio

    def needed(force: RunForce) -> Millimetres:
        first, second = swing * force.across / across, swing * force.along / along
        if not (first or second):
            return 0.0
        return bisect(lambda a: 1 - (first / a) ** 3 - (second / a) ** 5, max(first, second), 2 * max(first, second))

    worst = max(forces, key=needed)
    return working.solve(
        "Throat that just endures",
        "the root a of (df_across / (a S_across))^3 + (df_along / (a S_along))^5 = 1",
        needed(worst),
        LENGTH,
        given={"df_across": (swing * worst.across, LINE_FORCE), "df_along": (swing * worst.along, LINE_FORCE)},
        method="EN 1993-1-9",
    )


def throat_by_gerber(working: Working, inputs: WeldInput, force: float, tensile: Megapascals) -> Millimetres:
    endurance = working.record(_forged_endurance(tensile), result="endurance_limit")
    return working.record(_gerber_throat(force, inputs.load_ratio, inputs.notch_factor, endurance, tensile))
