"""Whether a building needs lightning protection, and the air terminals that cover its roof."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from mechwright.core.units import AREA, RUN, Millimetres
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


def size_lightning(inputs: LightningInput, building: Sequence[Millimetres]) -> Sizing[Level | None]:
    working = Working()
    working.follows("Lightning: the strike frequency of IRAM 2184 (IEC 61024-1), and the rolling sphere of IEC 62305-3")
    length, width, height = building
    area = working.step(
        "Collection area",
        "Ae = a b + 6 h (a + b) + 9 π h²",
        length * width + 6 * height * (length + width) + 9 * math.pi * height**2,
        AREA,
        given={"a": (length, RUN), "b": (width, RUN), "h": (height, RUN)},
        result="collection_area",
    )
    strikes, accepted = inputs.flash_density * area * 1e-12, 0.0055 / inputs.risk_factor
    working.step("Strikes in a year", "Nd = Ng Ae", strikes, given={"Ng": inputs.flash_density}, result="strikes")
    working.step("Strikes accepted", "Nc = 0.0055 / C", accepted, given={"C": inputs.risk_factor}, result="accepted")
    efficiency = working.step("Efficiency needed", "1 - Nc / Nd", max(0.0, 1 - accepted / strikes), result="efficiency")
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
    rolled = math.sqrt(inputs.rod_height * (2 * level.sphere - inputs.rod_height))
    given = {"R": (level.sphere, RUN), "h": (inputs.rod_height, RUN)}
    method = "On a flat roof, whose edges carry a conductor of their own"
    working.step("Radius that a rod protects", "√(2 R h - h²)", rolled, RUN, given=given, method=method)
    radius = working.result("radius", inputs.radius or rolled, RUN)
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
    reach = math.hypot(length / along, width / across) / 2
    working.step("Farthest point from a terminal", "half the diagonal of one cell of the grid", reach, RUN)
    working.at_least("radius", radius, reach, RUN, remedy="Raise terminals or rod_height.")
