"""The checks of one bearing against its duty."""

from dataclasses import dataclass

from mechwright.core.inputs import Force, Number
from mechwright.core.units import FORCE, LENGTH, SPEED, Hours, Newtons, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.supports.bearings import loads
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType, Ratings

_NO_LOAD = 1e-3  # N: the rounding noise of a reaction that is zero
SLOW_SPEED = 10.0  # rpm: below this the static rating governs


@dataclass(frozen=True, kw_only=True)
class BearingDuty:
    """The loads, speed and life that a bearing must meet.

    Loads are magnitudes. For a bearing of an adjusted pair, `axial_load` comes from `pair_axial_loads`.
    """

    radial_load: Newtons
    axial_load: Newtons = 0.0
    speed: Rpm
    life: Hours | None = None  # None: the life is stated but not checked
    reliability: float = 0.9
    static_safety: float | None = None  # None: 1 for balls, 1.5 for rollers
    peak_factor: float = 1.0  # the greatest load over the running load, for the static check


@formula("Axial load at the peak", symbol="F_a_peak")
def _peak_thrust(k_peak: Number, F_a: Force) -> Force:
    return k_peak * F_a


@formula("Axial load that the grooves can carry", symbol="F_a_perm")
def _permitted_thrust(k: Number, C_0: Force) -> Force:
    return k * C_0


def rate_bearing(
    working: Working, bearing: Ratings, duty: BearingDuty, *, remedy: str = "Choose a larger bearing."
) -> None:
    """Add the checks `life`, `static_safety`, `speed` and `axial_load`, where each applies.

    The static checks are at the peak load, and take the load case of `working`.
    """
    bearing.report_to(working)
    if isinstance(bearing, Bearing):
        working.look_up(
            "Bearing",
            f"{bearing.type}, with the load ratings of {bearing.maker}",
            bearing.designation,
            given={
                "d": (bearing.bore, LENGTH),
                "D": (bearing.outside_diameter, LENGTH),
                "width": (bearing.width, LENGTH),
            },
            method=bearing.standard,
            result="designation",
        )
    radial = working.result("radial_load", abs(duty.radial_load), FORCE)
    axial = working.result("axial_load", abs(duty.axial_load), FORCE)
    if radial + axial > _NO_LOAD:
        if duty.speed:
            _rate_life(working.in_case(Case.RUNNING), bearing, duty, remedy)
        _rate_static(working, bearing, duty, remedy)
    elif duty.speed:
        working.warn("the bearing has no load, so it may skid: preload it with a spring")
    if duty.speed and bearing.limiting_speed:
        running = working.in_case(Case.RUNNING)
        speed = running.given("Speed of the bearing", abs(duty.speed), SPEED)
        running.at_most("speed", speed, bearing.limiting_speed, remedy="Lower speed, or choose a smaller bearing.")
        if 0.7 * bearing.limiting_speed < abs(duty.speed) <= bearing.limiting_speed:
            working.warn("the speed is above 70 % of the limit: ask the maker about lubrication and heat")


def _rate_life(working: Working, bearing: Ratings, duty: BearingDuty, remedy: str) -> None:
    radial, axial, speed = abs(duty.radial_load), abs(duty.axial_load), abs(duty.speed)
    if axial:
        factors = loads.acting_factors(bearing, radial, axial)
        row = f"{bearing.type} bearing; X = 1 and Y = 0 up to this limit"
        working.look_up("Limit e of Fa / Fr", row, factors.e, given={"X": factors.x, "Y": factors.y}, method="ISO 281")
    load = working.record(loads.equivalent_load(bearing, radial, axial), result="equivalent_load")
    rating, exponent = bearing.dynamic_rating, bearing.life_exponent
    a1 = 1.0 if duty.reliability == 0.9 else working.record(loads.reliability_factor(duty.reliability))
    life = loads.rating_life(a1, rating, load, exponent, speed)
    working.record(life, title=f"Rating life at {100 * duty.reliability:g} % reliability", result="life")
    working.result("million_revolutions", life * 60 * speed / 1e6)
    if duty.life:
        working.record(loads.required_rating(a1, duty.life, load, exponent, speed), result="required_rating")
        working.at_least("life", life, duty.life, remedy=remedy)
    least = working.result("minimum_load", (0.02 if bearing.type is BearingType.TAPERED else 0.01) * rating, FORCE)
    if load < least:
        working.warn(f"the load is under the minimum of {least:.0f} N, so the bearing may skid: preload it")
    if load > 0.5 * rating or load > (bearing.static_rating or load):
        working.warn("the load is above half of C, or above C0, where ISO 281 no longer predicts the life")
    if speed < SLOW_SPEED:
        working.warn(f"below {SLOW_SPEED:g} rpm the static safety says more than the life")


def _rate_static(working: Working, bearing: Ratings, duty: BearingDuty, remedy: str) -> None:
    if bearing.static_rating is None:
        working.warn("the static safety is not checked: give static_rating")
        return
    radial = duty.peak_factor * abs(duty.radial_load)
    axial = _peak_thrust(duty.peak_factor, abs(duty.axial_load))
    load = working.record(loads.static_equivalent_load(bearing, radial, axial))
    safety = working.record(loads.static_safety(bearing.static_rating, load), result="static_safety")
    needed = duty.static_safety or (1.5 if bearing.type is BearingType.TAPERED else 1.0)
    working.at_least("static_safety", safety, needed, remedy=remedy)
    if bearing.type is BearingType.DEEP_GROOVE and axial > _NO_LOAD:
        # Beyond this the balls ride up on the edge of the groove; the grooves of small and light bearings are shallow.
        shallow = isinstance(bearing, Bearing) and (bearing.bore <= 12 or bearing.series == "60")
        limit = working.record(_permitted_thrust(0.25 if shallow else 0.5, bearing.static_rating))
        working.at_most("axial_load", axial, limit, remedy=f"{remedy} Tapered bearings take more thrust.")


def shortfall(bearing: Ratings, duty: BearingDuty) -> float:
    """Return how far off the bearing's worst check is, from 0 to 1. It is 0 if every check passes."""
    working = Working()
    rate_bearing(working, bearing, duty)
    failed = [(check.actual, check.bound) for check in working.finish(None).checks if not check.ok]
    return max((1 - min(figures) / max(figures) for figures in failed), default=0.0)


def carries(bearing: Ratings, duty: BearingDuty) -> bool:
    return not shortfall(bearing, duty)
