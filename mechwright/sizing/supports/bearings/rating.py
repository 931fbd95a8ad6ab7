"""One bearing held to its duty, and the choice of the smallest that meets it."""

from collections.abc import Iterable
from dataclasses import dataclass

from mechwright.core.units import FORCE, LENGTH, SPEED, TIME, Hours, Newtons, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.supports.bearings import loads
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType, Ratings

_NO_LOAD = 1e-3  # N: the rounding noise of a reaction that is nil
SLOW_SPEED = 10.0  # rpm: below this the static rating governs


@dataclass(frozen=True, kw_only=True)
class BearingDuty:
    """Loads are magnitudes. For a bearing of an adjusted pair, `axial_load` comes from `pair_axial_loads`."""

    radial_load: Newtons
    axial_load: Newtons = 0.0
    speed: Rpm
    life: Hours | None = None  # None: the life is stated but not checked
    reliability: float = 0.9
    static_safety: float | None = None  # None: 1 for balls, 1.5 for rollers
    peak_factor: float = 1.0  # the greatest load over the running load, for the static check


def rate_bearing(
    working: Working, bearing: Ratings, duty: BearingDuty, *, remedy: str = "Choose a larger bearing."
) -> None:
    """Add the checks `life`, `static_safety`, `speed` and `axial_load`, where each applies.

    The static checks are at the peak load, and take the load case of `working`.
    """
    bearing.report_to(working)
    if isinstance(bearing, Bearing):
        working.step(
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
        working.in_case(Case.RUNNING).at_most(
            "speed", abs(duty.speed), bearing.limiting_speed, SPEED, remedy="Lower speed, or choose a smaller bearing."
        )
        if 0.7 * bearing.limiting_speed < abs(duty.speed) <= bearing.limiting_speed:
            working.warn("the speed is above 70 % of the limit: ask the maker about lubrication and heat")


def _rate_life(working: Working, bearing: Ratings, duty: BearingDuty, remedy: str) -> None:
    radial, axial, speed = abs(duty.radial_load), abs(duty.axial_load), abs(duty.speed)
    e, x, y = loads.acting_factors(bearing, radial, axial)
    load = working.step(
        "Equivalent dynamic load",
        "P = X Fr + Y Fa",
        loads.equivalent_load(bearing, radial, axial),
        FORCE,
        given={"Fr": (radial, FORCE), "Fa": (axial, FORCE), **({"e": e} if axial else {}), "X": x, "Y": y},
        method="ISO 281",
        result="equivalent_load",
    )
    rating, exponent = bearing.dynamic_rating, bearing.life_exponent
    a1 = loads.reliability_factor(duty.reliability)
    life = working.step(
        f"Rating life at {100 * duty.reliability:g} % reliability",
        "a1 (C / P)^p 10^6 / (60 n)",
        a1 * loads.rating_life(bearing, load=load, speed=speed),
        TIME,
        given={"a1": a1, "C": (rating, FORCE), "P": (load, FORCE), "p": exponent, "n": (speed, SPEED)},
        method="ISO 281",
        result="life",
    )
    working.result("million_revolutions", life * 60 * speed / 1e6)
    if duty.life:
        working.step(
            "Dynamic rating needed",
            "P (60 n L / (a1 10^6))^(1/p)",
            loads.required_rating(load=load, speed=speed, life=duty.life / a1, exponent=exponent),
            FORCE,
            given={"P": (load, FORCE), "n": (speed, SPEED), "L": (duty.life, TIME), "a1": a1, "p": exponent},
            method="ISO 281",
            result="required_rating",
        )
        working.at_least("life", life, duty.life, TIME, remedy=remedy)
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
    radial, axial = duty.peak_factor * abs(duty.radial_load), duty.peak_factor * abs(duty.axial_load)
    x0, y0 = loads.static_factors(bearing)
    load = working.step(
        "Equivalent static load, at the peak",
        "P0 = max(Fr, X0 Fr + Y0 Fa)",
        loads.static_equivalent_load(bearing, radial, axial),
        FORCE,
        given={"Fr": (radial, FORCE), "Fa": (axial, FORCE), "X0": x0, "Y0": y0},
        method="ISO 76",
    )
    safety = working.step(
        "Static safety",
        "s0 = C0 / P0",
        bearing.static_rating / load,
        given={"C0": (bearing.static_rating, FORCE), "P0": (load, FORCE)},
        method="ISO 76",
        result="static_safety",
    )
    needed = duty.static_safety or (1.5 if bearing.type is BearingType.TAPERED else 1.0)
    working.at_least("static_safety", safety, needed, remedy=remedy)
    if bearing.type is BearingType.DEEP_GROOVE and axial > _NO_LOAD:
        # Beyond this the balls ride up on the edge of the groove; the grooves of small and light bearings are shallow.
        shallow = isinstance(bearing, Bearing) and (bearing.bore <= 12 or bearing.series == "60")
        limit = (0.25 if shallow else 0.5) * bearing.static_rating
        working.at_most("axial_load", axial, limit, FORCE, remedy=f"{remedy} Tapered bearings take more thrust.")


def shortfall(bearing: Ratings, duty: BearingDuty) -> float:
    """Nil if the bearing passes every check; otherwise how far off the worst one is, from 0 to 1."""
    working = Working()
    rate_bearing(working, bearing, duty)
    failed = [(check.actual, check.bound) for check in working.finish(None).checks if not check.ok]
    return max((1 - min(figures) / max(figures) for figures in failed), default=0.0)


def carries(bearing: Ratings, duty: BearingDuty) -> bool:
    return not shortfall(bearing, duty)


def select_bearing(candidates: Iterable[Bearing], duty: BearingDuty) -> Bearing | None:
    """The first of the candidates that passes every check. `list_bearings` gives the smallest first."""
    return next((bearing for bearing in candidates if carries(bearing, duty)), None)
