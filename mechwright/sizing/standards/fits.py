"""ISO 286 limits and fits, from the standard's tables."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Deviation, Inputs, Length
from mechwright.core.units import DEVIATION, LENGTH, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tolerance import Tolerance

LARGEST_SIZE = 3150.0
_BELOW_NOMINAL = ("a", "b", "c", "cd", "d", "e", "ef", "f", "fg", "g", "h")
_CLASS = re.compile(r"(cd|ef|fg|js|z[abc]|[a-hjkmnpr-vx-z]|CD|EF|FG|J[Ss]|Z[ABC]|[A-HJKMNPR-VX-Z])(01|1[0-8]|\d)")

# Hole-basis fits in common use, the cheapest to make first.
PREFERRED_FITS = (
    *("H11/c11", "H11/h11", "H11/b11", "H11/a11", "H10/d9", "H10/h9", "H9/d9", "H9/e8", "H9/h9", "H9/h8"),
    *("H8/d9", "H8/e8", "H8/f7", "H8/h7", "H8/js7", "H8/k7", "H8/m7", "H8/s7", "H8/u7"),
    *("H7/f6", "H7/g6", "H7/h6", "H7/js6", "H7/k6", "H7/m6", "H7/n6", "H7/p6", "H7/r6", "H7/s6", "H7/t6", "H7/u6"),
    *("H7/x6", "H6/g5", "H6/h5", "H6/js5", "H6/k5", "H6/m5", "H6/n5", "H6/p5"),
)


class _UndefinedError(Exception):
    """The error that the standard leaves a cell empty."""


def _cell(table: str, size: Millimetres, column: str) -> float:
    """Read a cell of a table, in micrometres. A size on the border of two ranges belongs to the lower."""
    row = next(row for row in read_table(table) if size <= float(row["up_to"]) + 1e-9)
    if not row.get(column):
        raise _UndefinedError
    return float(row[column])


def standard_tolerance(size: Millimetres, grade: int) -> Millimetres:
    """Return the width of the grade IT1 to IT18 at this size."""
    return tolerance(size, f"H{grade}").upper


@cache
def tolerance(size: Millimetres, name: str) -> Tolerance:
    """Return the deviations of a class: small letters for a shaft ("k6"), capitals for a hole ("H7")."""
    if not (match := _CLASS.fullmatch(name)):
        raise InputError(
            f"'{name}' is not an ISO 286 class", remedy="Write a letter and a grade: H7 for a hole, k6 for a shaft."
        )
    if not 0 < size <= LARGEST_SIZE:
        raise InputError(f"ISO 286 has no size of {size:g} mm", remedy=f"It covers sizes up to {LARGEST_SIZE:g} mm.")
    letter, grade = match[1], -1 if match[2] == "01" else int(match[2])
    try:
        width = _cell("iso286_grades", size, match[2])
        if size <= 1 and (grade >= 14 or letter.lower() in ("a", "b") or (letter == "N" and grade > 8)):
            raise _UndefinedError
        upper = (_shaft_upper if letter.islower() else _hole_upper)(size, letter.lower(), grade, width)
        if size + (upper - width) / 1000 <= 0:
            raise _UndefinedError
    except _UndefinedError:
        raise InputError(
            f"ISO 286 does not define {name} at {size:g} mm", remedy="Choose a neighbouring letter or grade."
        ) from None
    return Tolerance(round(upper / 1000, 6) + 0.0, round((upper - width) / 1000, 6) + 0.0, name.replace("Js", "JS"))


def _shaft_upper(size: Millimetres, letter: str, grade: int, width: float) -> float:
    if letter == "js":
        return width / 2
    if letter == "k" and not 4 <= grade <= 7:
        return width
    deviation = _cell("iso286_deviations", size, f"j{grade}" if letter == "j" else letter)
    return deviation if letter in _BELOW_NOMINAL else deviation + width


def _hole_upper(size: Millimetres, letter: str, grade: int, width: float) -> float:
    if letter == "js":
        return width / 2
    if letter == "j":
        return _cell("iso286_deviations", size, f"J{grade}")
    mirrored = -_cell("iso286_deviations", size, letter)
    if letter in _BELOW_NOMINAL:
        return mirrored + width
    if letter == "k" and grade > 8 and size > 3:
        raise _UndefinedError
    if size <= 3 or size > 500:
        return mirrored
    if letter == "n" and grade > 8:
        return 0
    if letter == "m" and grade == 6 and 250 < size <= 315:
        return -9  # the standard's one exception to the rule below
    if grade > (8 if letter in ("k", "m", "n") else 7):
        return mirrored
    if grade < 3:
        raise _UndefinedError
    # Delta makes a shaft-basis fit, such as P7/h6, the equal of its hole-basis twin, H7/p6.
    return mirrored + width - _cell("iso286_grades", size, str(grade - 1))


@dataclass(frozen=True)
class Fit:
    """A hole and a shaft of one nominal size. A negative clearance is an interference."""

    diameter: Millimetres
    hole: Tolerance
    shaft: Tolerance

    @property
    def name(self) -> str:
        return f"{self.hole.name}/{self.shaft.name}"

    @property
    def clearance_min(self) -> Millimetres:
        return round(self.hole.lower - self.shaft.upper, 6)

    @property
    def clearance_max(self) -> Millimetres:
        return round(self.hole.upper - self.shaft.lower, 6)

    @property
    def character(self) -> str:
        return "clearance" if self.clearance_min >= 0 else "interference" if self.clearance_max <= 0 else "transition"


def find_fit(diameter: Millimetres, name: str) -> Fit:
    match = re.fullmatch(r"\s*([A-Z][A-Za-z]?\d+)\s*[/-]?\s*([a-z]+\d+)\s*", name)
    if not match:
        raise InputError(
            f"'{name}' is not a fit", remedy="Write the hole in capitals, then the shaft in small letters: H7/g6."
        )
    return Fit(diameter, tolerance(diameter, match[1]), tolerance(diameter, match[2]))


class FitInput(Inputs):
    diameter: Length = Field(gt=0, le=LARGEST_SIZE, description="Nominal size")
    fit: str | None = Field(default=None, description='Hole and shaft classes, like "H7/g6"; left out, one is chosen')
    clearance_min: Length | None = Field(
        default=None, ge=-50, le=50, description="Least clearance permitted; negative for an interference"
    )
    clearance_max: Length | None = Field(
        default=None, ge=-50, le=50, description="Greatest clearance permitted; negative for an interference"
    )

    starter: ClassVar[Mapping[str, object]] = {"diameter": "25 mm", "fit": "H7/g6"}
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"fit": ("clearance_min", "clearance_max")}

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        least, most = self.clearance_min, self.clearance_max
        if self.fit is not None:
            try:
                find_fit(self.diameter, self.fit)
            except InputError as error:
                raise InputError(error.cause, key="fit", remedy=error.remedy) from None
        elif least is None or most is None:
            raise InputError("no fit is given", key="fit", remedy="Give fit, or both clearance_min and clearance_max.")
        if least is not None and most is not None and least >= most:
            raise InputError(
                "it is not above clearance_min",
                key="clearance_max",
                remedy="An interference is negative: 10 to 50 um of it is clearance_min -50 um, clearance_max -10 um.",
            )
        return self


def choose_fit(diameter: Millimetres, least: Millimetres, most: Millimetres) -> Fit:
    """Return the cheapest preferred fit whose clearance stays in the range; failing that, the one that strays least."""
    fits = []
    for name in PREFERRED_FITS:
        try:
            fits.append(find_fit(diameter, name))
        except InputError:
            continue  # not every letter exists at every size
    return min(fits, key=lambda fit: round(max(least - fit.clearance_min, fit.clearance_max - most, 0), 9))


@formula("Least clearance", symbol="c_min")
def _least_clearance(EI: Deviation, es: Deviation) -> Deviation:
    return EI - es


@formula("Greatest clearance", symbol="c_max")
def _greatest_clearance(ES: Deviation, ei: Deviation) -> Deviation:
    return ES - ei


def size_fit(inputs: FitInput) -> Sizing[Fit]:
    working = Working()
    least, most = inputs.clearance_min, inputs.clearance_max
    if inputs.fit is not None:
        fit = find_fit(inputs.diameter, inputs.fit)
        remedy = "Change fit, or leave it out to have one chosen."
    else:
        assert least is not None and most is not None
        fit = choose_fit(inputs.diameter, least, most)
        remedy = "No preferred fit lies in this range: widen clearance_min to clearance_max, or give fit."
    working.result("fit", fit.name)
    working.result("character", fit.character)
    _record_limits(working, fit.diameter, "hole", fit.hole, ("ES", "EI"))
    _record_limits(working, fit.diameter, "shaft", fit.shaft, ("es", "ei"))
    tightest = working.record(_least_clearance(fit.hole.lower, fit.shaft.upper), result="clearance_min")
    loosest = working.record(_greatest_clearance(fit.hole.upper, fit.shaft.lower), result="clearance_max")
    if least is not None:
        working.at_least("clearance_min", tightest, least, remedy=remedy)
    if most is not None:
        working.at_most("clearance_max", loosest, most, remedy=remedy)
    return working.finish(fit)


def _record_limits(working: Working, size: Millimetres, part: str, zone: Tolerance, symbols: tuple[str, str]) -> None:
    for side, symbol, deviation in zip(("upper", "lower"), symbols, (zone.upper, zone.lower), strict=True):
        working.look_up(
            f"{side.capitalize()} deviation of the {part}, {zone.name}",
            f"{symbol} of {zone.name} at {size:g} mm",
            deviation,
            DEVIATION,
            method="ISO 286-1 tables",
            result=f"{part}_{side}",
        )
    working.result(f"{part}_max", round(size + zone.upper, 6), LENGTH)
    working.result(f"{part}_min", round(size + zone.lower, 6), LENGTH)
