"""A building's need for lightning protection, and the air terminals that cover its roof."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from mechwright.core.inputs import Area, Number, Run
from mechwright.core.units import RUN, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.services.electrical.inputs import LightningInput
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced

_MOST_IN_A_ROW = 500  # the longest building, at the least radius, needs 354


@dataclass(frozen=True, kw_only=True)
class Level(Sourced):
    name: str
    efficiency: float
    sphere: Millimetres
    spacing: Millimetres  # of down conductors


@cache
def _levels() -> tuple[Level, ...]:
    return rows_as(Level, "lightning_levels", "lightning protection level {name}", {"sphere": 1000, "spacing": 1000})


@formula("Collection area", symbol="A_e")
def _collection_area(a: Run, b: Run, h: Run) -> Area:
    return a * b + 6 * h * (a + b) + 9 * math.pi * h**2


@formula(
    "Strikes in a year",
    method="N_g is the strikes on a square kilometre in a year",
    symbol="N_d",
    units={"A_e": "km**2"},
)
def _strikes(N_g: Number, A_e: Area) -> Number:
    return N_g * A_e


@formula("Strikes accepted", symbol="N_c")
def _accepted(C: Number) -> Number:
    return 0.0055 / C


@formula("Efficiency needed", symbol="E")
def _efficiency(N_c: Number, N_d: Number) -> Number:
    return max(0, 1 - N_c / N_d)


@formula("Radius that a rod protects", method="On a flat roof, whose edges carry a conductor of their own", symbol="r")
def _protected_radius(R: Run, h: Run) -> Run:
    return math.sqrt(2 * R * h - h**2)


@formula("Farthest point from a terminal", symbol="r_min")
def _farthest_point(a: Run, b: Run, n_a: Number, n_b: Number) -> Run:
    return math.sqrt((a / n_a) ** 2 + (b / n_b) ** 2) / 2


def size_lightning(inputs: LightningInput, building: Sequence[Millimetres]) -> Sizing[Level | None]:
    working = Working()
    working.follows("Lightning: the strike frequency of IRAM 2184 (IEC 61024-1), and the rolling sphere of IEC 62305-3")
    length, width, height = building
    area = working.record(_collection_area(length, width, height), result="collection_area")
    strikes = working.record(_strikes(inputs.flash_density, area), result="strikes")
    accepted = working.record(_accepted(inputs.risk_factor), result="accepted")
    efficiency = working.record(_efficiency(accepted, strikes), result="efficiency")
    if "flash_density" not in inputs.model_fields_set:
        working.unverified("the site's density of lightning strikes, taken as that of a stormy region")
    if "risk_factor" not in inputs.model_fields_set:
        working.unverified("the building's risk factor for lightning, taken as that of a factory that can burn")
    if not efficiency and not inputs.terminals:
        working.result("level", "none")
        return working.finish(None)
    level = next((level for level in _levels() if level.efficiency >= efficiency), _levels()[-1])
    level.report_to(working)
    working.result("level", level.name)
    if efficiency > level.efficiency:
        working.warn("level I alone is not enough: add surge protection and bonding, after a study to IEC 62305-2")
    _cover(working, inputs, level, length, width)
    working.result("down_conductors", max(2, math.ceil(2 * (length + width) / level.spacing)))
    return working.finish(level)


def _cover(working: Working, inputs: LightningInput, level: Level, length: Millimetres, width: Millimetres) -> None:
    rolled = working.record(_protected_radius(level.sphere, inputs.rod_height))
    radius = working.given("Radius that a terminal protects", inputs.radius, RUN) if inputs.radius else rolled
    working.result("radius", radius)
    if radius > rolled:
        working.warn(f"the given radius is more than the {rolled / 1000:.1f} m that the rolling sphere allows")
    rows = range(1, _MOST_IN_A_ROW + 1)
    if inputs.terminals:
        grids = [(along, inputs.terminals // along) for along in rows if along <= inputs.terminals]
        along, across = min(grids, key=lambda grid: math.hypot(length / grid[0], width / grid[1]))
    else:
        cells = ((along, 4 * radius**2 - (length / along) ** 2) for along in rows)
        along, across = min(
            ((along, math.ceil(width / math.sqrt(left))) for along, left in cells if left > 0), key=math.prod
        )
    working.result("terminals", inputs.terminals or along * across)
    working.result("grid", f"{along} x {across}")
    reach = working.record(_farthest_point(length, width, along, across))
    working.at_least("radius", radius, reach, remedy="Raise terminals or rod_height.")
