"""A board's copper busbars, to DIN 43671."""

from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError, suggest
from mechwright.core.units import CURRENT, JOULE_INTEGRAL, SECTION_AREA, TEMPERATURE, Amperes
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.services.electrical.inputs import ElectricalInput
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced

_ADIABATIC = 135  # A √s / mm2, for bare copper


@dataclass(frozen=True, kw_only=True)
class Busbar(Sourced):
    name: str
    section: float  # mm2
    current: Amperes


@cache
def list_busbars() -> tuple[Busbar, ...]:
    return rows_as(Busbar, "busbars", "the rating of busbar {name}")


def size_busbar(inputs: ElectricalInput, breaker: Amperes, let_through: float) -> Sizing[Busbar]:
    typed = "".join((inputs.busbar or "").lower().replace("×", "x").split())
    bars = [bar for bar in list_busbars() if inputs.busbar is None or bar.name == typed]
    if not bars:
        raise InputError("no such bar is listed", key="busbar", remedy=suggest(typed, (b.name for b in list_busbars())))
    return first_that_holds(_verify(inputs, bar, breaker, let_through) for bar in bars)


def _verify(inputs: ElectricalInput, bar: Busbar, breaker: Amperes, let_through: float) -> Sizing[Busbar]:
    working = Working()
    working.result("size", bar.name)
    working.unverified("the temperature factor of busbars, which is fitted to one reading of the standard's chart")
    needed = working.step(
        "Listed current needed",
        "In / k2, with k2 = ((65 - θ) / 30)^0.6",
        breaker / ((65 - inputs.board_temperature) / 30) ** 0.6,
        CURRENT,
        given={"In": (breaker, CURRENT), "θ": (inputs.board_temperature, TEMPERATURE)},
        method="DIN 43671, with the bar at 65 C",
        result="table_current",
    )
    working.at_least("current", bar.current, needed, CURRENT, remedy="Raise busbar, or lower board_temperature.")
    withstand = (_ADIABATIC * bar.section) ** 2
    given = {"S": (bar.section, SECTION_AREA)}
    working.step(
        "What the bar withstands", f"({_ADIABATIC} S)²", withstand, JOULE_INTEGRAL, given=given, result="withstand"
    )
    working.at_most("let_through", let_through, withstand, JOULE_INTEGRAL, remedy="Raise busbar.")
    return working.finish(bar)
