"""The lamps of a rectangular room, by the lumen method."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Area, Count, Illuminance, Inputs, LuminousFlux, Number, Power, Run
from mechwright.core.units import RUN, Millimetres, Watts
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed

_MOST_LAMPS = 100_000
_EFFICACY = 100  # lm/W: on the low side for LED luminaires
_EVEN_SPACING = 1.5  # times the height: the most at which a wide beam lights evenly


class LightingInput(Inputs):
    starter: ClassVar[Mapping[str, object]] = {
        "length": "24 m",
        "width": "12 m",
        "height": "4 m",
        "illuminance": "300 lx",
    }

    length: Run = Field(ge=500, le=1e6, description="Length of the room")
    width: Run = Field(ge=500, le=1e6, description="Width of the room")
    height: Run = Field(ge=300, le=50_000, description="Height of the lamps above the work plane")
    illuminance: Illuminance = Field(
        ge=5, le=5000, description="Least mean illuminance on the work plane, with aged lamps"
    )
    lamp_flux: LuminousFlux = Field(default=12_000.0, ge=100, le=500_000, description="Luminous flux of one luminaire")
    lamp_power: Power | None = Field(
        default=None, ge=1, le=5000, description="Power of a luminaire with its driver; left out, at 100 lm/W"
    )
    count: Count | None = Field(
        default=None, ge=1, le=_MOST_LAMPS, description="Number of luminaires; left out, the least even grid"
    )
    utilisation: Number | None = Field(
        default=None,
        ge=0.05,
        le=1.2,
        description="Utilisation factor from the maker's chart; left out, typical of a dull workshop",
    )
    maintenance: Number = Field(default=0.8, ge=0.3, le=1, description="The share of the light left by dirt and age")
    max_spacing_ratio: Number | None = Field(
        default=None, ge=0.3, le=5, description="Spacing over height, from the maker; left out, it only warns over 1.5"
    )
    suspension: Run = Field(default=0.0, ge=0, le=50_000, description="Distance from the ceiling down to the lamps")

    @model_validator(mode="after")
    def _the_lamp_is_possible(self) -> Self:
        if self.lamp_power and self.lamp_flux / self.lamp_power > 250:
            cause = f"no lamp gives {self.lamp_flux / self.lamp_power:.0f} lm/W"
            raise InputError(cause, key="lamp_power", remedy="Give lamp_flux and lamp_power of the same lamp.")
        return self


@dataclass(frozen=True)
class Lighting:
    count: int
    rows: int  # each along the room's length
    lamp_power: Watts

    @property
    def power(self) -> Computed:
        return _total_power(self.count, self.lamp_power)


@formula("Cavity ratio", symbol="K")
def _cavity_ratio(h: Run, a: Run, b: Run) -> Number:
    return 5 * h * (a + b) / (a * b)


@formula(
    "Utilisation factor",
    method="Typical of a direct luminaire, under a ceiling that reflects 30 % and walls that reflect 50 %",
    symbol="C_u",
)
def _typical_utilisation(K: Number) -> Number:
    return 0.7 / (1 + 0.135 * K)


@formula("Lamps needed", method="Lumen method", symbol="N")
def _lamps_needed(E: Illuminance, A: Area, C_u: Number, f_m: Number, Phi: LuminousFlux) -> Number:
    return E * A / (C_u * f_m * Phi)


@formula("Illuminance", symbol="E_m")
def _illuminance(E: Illuminance, n: Number, N: Number) -> Illuminance:
    return E * n / N


@formula("Spacing of the lamps over their height", symbol="k_s")
def _spacing_ratio(s: Run, h: Run) -> Number:
    return s / h


@formula("Power of all the lamps", symbol="P")
def _total_power(n: Number, P_1: Power) -> Power:
    return n * P_1


def size_lighting(inputs: LightingInput) -> Sizing[Lighting]:
    working = Working()
    working.follows("Lighting: the lumen method, with the cavity ratios of the zonal cavity method")
    utilisation = _utilisation(working, inputs)
    area = inputs.length * inputs.width
    lamps_exact = _lamps_needed(inputs.illuminance, area, utilisation, inputs.maintenance, inputs.lamp_flux)
    working.record(lamps_exact, result="lamps_exact")
    count = working.result("count", inputs.count or _least_grid(inputs, lamps_exact))
    rows = min((rows for rows in range(1, count + 1) if count % rows == 0), key=lambda r: _spacing(inputs, count, r))
    working.result("rows", rows)
    working.result("spacing_along", inputs.length * rows / count, RUN)
    working.result("spacing_across", inputs.width / rows, RUN)

    lit = working.record(_illuminance(inputs.illuminance, count, lamps_exact), result="illuminance")
    working.at_least("illuminance", lit, inputs.illuminance, remedy="Raise count or lamp_flux.")
    if lit > 2 * inputs.illuminance:
        working.warn("the room gets more than twice the light asked for: lower lamp_flux")
    ratio = working.record(_spacing_ratio(_spacing(inputs, count, rows), inputs.height), result="spacing_ratio")
    if inputs.max_spacing_ratio:
        working.at_most("spacing", ratio, inputs.max_spacing_ratio, remedy="Raise count or height.")
    elif ratio > _EVEN_SPACING:
        working.warn(f"lamps {ratio:.2g} times their height apart light unevenly: give max_spacing_ratio")

    if not inputs.lamp_power:
        working.unverified(f"a luminaire's typical {_EFFICACY} lm/W")
    lighting = Lighting(count, rows, inputs.lamp_power or inputs.lamp_flux / _EFFICACY)
    working.record(lighting.power, result="power")
    return working.finish(lighting)


def _utilisation(working: Working, inputs: LightingInput) -> float:
    ratio = _cavity_ratio(inputs.height, inputs.length, inputs.width)
    working.record(ratio, title="Room cavity ratio", result="room_cavity_ratio")
    if inputs.suspension:
        above = _cavity_ratio(inputs.suspension, inputs.length, inputs.width)
        working.record(above, title="Ceiling cavity ratio", result="ceiling_cavity_ratio")
    if inputs.utilisation:
        return working.result("utilisation", inputs.utilisation)
    working.unverified("the typical utilisation factor of a direct luminaire")
    if ratio > 10:
        working.warn("the room is too narrow and high for the lumen method: its cavity ratio is over 10")
    return working.record(_typical_utilisation(ratio), result="utilisation")


def _least_grid(inputs: LightingInput, lamps: float) -> int:
    narrow, long = sorted((inputs.width, inputs.length))
    reach = inputs.height * (inputs.max_spacing_ratio or math.inf)
    rows = max(1, round(math.sqrt(lamps * narrow / long)), round_up(narrow / reach))
    count = int(rows * max(1, round_up(lamps / rows), round_up(long / reach)))
    if count > _MOST_LAMPS:
        raise InputError(f"the room would need {count} lamps", key="lamp_flux", remedy="Raise it, or divide the room.")
    return count


def _spacing(inputs: LightingInput, count: int, rows: int) -> Millimetres:
    return max(inputs.width / rows, inputs.length * rows / count)
