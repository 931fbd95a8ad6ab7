"""The power that one V-belt carries."""

import math

from mechwright.core.units import ANGLE, LENGTH, POWER, SPEED, VELOCITY, Millimetres, Radians, Rpm, Watts, surface_speed
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.belts.inputs import FactorsInput
from mechwright.sizing.transmissions.belts.loop import Loop
from mechwright.sizing.transmissions.belts.sections import Section

SLOWEST_RATED: Rpm = 200.0
_FASTEST_RATED: Rpm = 3000.0
_RATIO_BANDS = (1.0, 1.04, 1.08, 1.12, 1.18, 1.24, 1.34, 1.5, 1.99, 2.0)  # each adds a ninth of the addition
_LEAST_RATING: Watts = 1e-3  # a belt that is too fast, or bent too tightly, carries nothing


def basic_rating(section: Section, diameter: Millimetres, speed: Rpm) -> Watts:
    """Between equal pulleys: what the cords bear, less bending, centrifugal force and the count of bends.

    Below the rating data the pull is held at that of the slowest speed rated.
    """
    k1, k2, k3, k4 = section.rating
    rated = surface_speed(diameter, max(speed, SLOWEST_RATED))
    return surface_speed(diameter, speed) * (k1 - k2 / diameter - k3 * rated**2 - k4 * math.log(rated))


def ratio_addition(section: Section, ratio: float, speed: Rpm) -> Watts:
    """The belt bends less on the large pulley."""
    return section.addition * speed * interpolate(ratio, [(end, band / 9) for band, end in enumerate(_RATIO_BANDS)])


def arc_factor(wrap: Radians) -> float:
    return 1.25 * (1 - math.pow(5, -wrap / math.pi))


def length_factor(section: Section, length: Millimetres) -> float:
    return math.pow(length / section.base_length, section.length_exponent)


def power_per_belt(working: Working, section: Section, loop: Loop, speed: Rpm, given: FactorsInput) -> Watts:
    rating = given.rating or _catalogue_rating(working, section, loop, speed)
    arc = working.step(
        "Arc factor",
        "c1, as given" if given.arc else "c1 = 1.25 (1 - 5^(-wrap / 180 deg))",
        given.arc or arc_factor(loop.wrap),
        given={"wrap": (loop.wrap, ANGLE)},
        result="arc_factor",
    )
    length = working.step(
        "Length factor",
        "c3, as given" if given.length else "c3 = (L / L0)^x",
        given.length or length_factor(section, loop.length),
        given={"L": (loop.length, LENGTH), "L0": (section.base_length, LENGTH), "x": section.length_exponent},
        result="length_factor",
    )
    return working.step(
        "Power per belt",
        "P1 = Pr c1 c3",
        rating * arc * length,
        POWER,
        given={"Pr": (rating, POWER), "c1": arc, "c3": length},
        result="power_per_belt",
    )


def _catalogue_rating(working: Working, section: Section, loop: Loop, speed: Rpm) -> Watts:
    _warn_outside_the_data(working, section, loop.small, speed)
    constants = dict(zip(("k1", "k2", "k3", "k4"), section.rating, strict=True))
    rated = surface_speed(loop.small, max(speed, SLOWEST_RATED))
    basic = working.step(
        "Basic rating",
        "Pb = v (k1 - k2 / d - k3 u² - k4 ln u), where u is v, but at no less than 200 rpm",
        basic_rating(section, loop.small, speed),
        POWER,
        given={"d": (loop.small, LENGTH), "u": (rated, VELOCITY), **constants},
        method="Fitted to rating tables",
    )
    addition = ratio_addition(section, loop.large / loop.small, speed)
    return working.step(
        "Rating, with the addition for the ratio",
        "Pr = Pb + Pi",
        max(basic + addition, _LEAST_RATING),
        POWER,
        given={"Pb": (basic, POWER), "Pi": (addition, POWER), "n": (speed, SPEED)},
        result="rating",
    )


def _warn_outside_the_data(working: Working, section: Section, diameter: Millimetres, speed: Rpm) -> None:
    if speed < SLOWEST_RATED:
        working.warn(
            f"{speed:.4g} rpm is below the rating data, which start at {SLOWEST_RATED:g} rpm: each belt is allowed the "
            "pull that it has at that speed. A chain or gears suit so slow a drive better"
        )
    elif speed > _FASTEST_RATED:
        working.warn(f"{speed:g} rpm is above the rating data, which end near {_FASTEST_RATED:g} rpm: ask the maker")
    least, most = section.rated_diameters
    if not least <= diameter <= most:
        working.warn(
            f"a small pulley of {diameter:g} mm is outside the rating data of {section.name}, {least:g} to {most:g} mm"
        )
