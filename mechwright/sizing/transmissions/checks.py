"""The steps and checks that several families of transmissions make in the same way."""

from mechwright.core.units import LENGTH, Dimension, Megapascals, Millimetres
from mechwright.sizing.calculation.result import Working, described
from mechwright.sizing.calculation.steps import Computed, Sort
from mechwright.sizing.mechanics.stress import safety_factor
from mechwright.sizing.transmissions.formulas import ratio_error, size_in_proportion


def given_or(
    working: Working, given: float | None, computed: Computed, *, result: str = "", title: str = ""
) -> Computed:
    """Record the value that the design gives, or else the computed one."""
    if given is None:
        return working.record(computed, result=result, title=title)
    return working.given(title or computed.step.title, given, computed.step.result.dimension, result=result)


def chosen_size(title: str, value: float, dimension: Dimension = LENGTH) -> Computed:
    """Describe a size that the design gives or that sizing has chosen, so that a check can be made from it."""
    return described(Sort.SEARCH, title, "as given, or else as sizing has chosen it", value, dimension)


def without_noise(value: Computed, noise: float) -> Computed:
    """Return 0 for a value that is only rounding noise, which would fail against a limit of 0."""
    if not 0 < abs(value) < noise:
        return value
    step = value.step
    return described(Sort.SEARCH, step.title, f"{step.text}, rounded to 0", 0.0, step.result.dimension)


def limit_in_proportion(working: Working, title: str, share: float, size: Millimetres) -> Computed:
    """Record a limit that is a share of another size."""
    return working.record(size_in_proportion(share, size), title=title)


def check_ratio(working: Working, ratio: float, wanted: float | None, tolerance: float, remedy: str) -> None:
    """Check that the ratio is near the wanted one, if the design asks for one."""
    if wanted:
        working.at_most("ratio", without_noise(ratio_error(ratio, wanted), 1e-9), tolerance, remedy=remedy)


def check_stress(
    working: Working, name: str, strength: Megapascals, stress: Computed, least: float, remedy: str
) -> Computed:
    """Check the safety of one stress against a strength, and return that safety."""
    working.record(stress)
    place = name.replace("_", " ").replace(".", " ")
    safety = working.record(safety_factor(strength, stress), title=f"Safety: {place}")
    working.at_least(name, safety, least, remedy=remedy)
    return safety
