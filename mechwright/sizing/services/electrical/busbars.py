"""A board's copper busbars, to DIN 43671."""

import math
from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError, suggest
from mechwright.core.inputs import Current, Temperature
from mechwright.core.units import CURRENT, Amperes
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.services.electrical.cables import withstand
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


@formula("Listed current needed", method="DIN 43671, with the bar at 65 C", symbol="I_t", units={"theta": "degC"})
def _listed_current(I_n: Current, theta: Temperature) -> Current:
    k_2 = math.pow((65 - theta) / 30, 0.6)
    return I_n / k_2


def size_busbar(inputs: ElectricalInput, breaker: Amperes, let_through: Computed) -> Sizing[Busbar]:
    typed = "".join((inputs.busbar or "").lower().replace("×", "x").split())
    bars = [bar for bar in list_busbars() if inputs.busbar is None or bar.name == typed]
    if not bars:
        raise InputError("no such bar is listed", key="busbar", remedy=suggest(typed, (b.name for b in list_busbars())))
    return first_that_holds(_verify(inputs, bar, breaker, let_through) for bar in bars)


def _verify(inputs: ElectricalInput, bar: Busbar, breaker: Amperes, let_through: Computed) -> Sizing[Busbar]:
    working = Working()
    working.result("size", bar.name)
    working.unverified("the temperature factor of busbars, which is fitted to one reading of the standard's chart")
    needed = working.record(_listed_current(breaker, inputs.board_temperature), result="table_current")
    listed = working.look_up("Listed current of the bar", f"DIN 43671: {bar.name}", bar.current, CURRENT)
    working.at_least("current", listed, needed, remedy="Raise busbar, or lower board_temperature.")
    most = working.record(withstand(_ADIABATIC, bar.section), title="What the bar withstands", result="withstand")
    working.at_most("let_through", let_through, most, remedy="Raise busbar.")
    return working.finish(bar)
