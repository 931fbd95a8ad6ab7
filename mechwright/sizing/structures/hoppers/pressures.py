"""The pressures on the walls: Janssen in the collar, and Walker's slices in the slope (EN 1991-4)."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Length, Number, Pressure, UnitWeight
from mechwright.core.units import LENGTH, PRESSURE, Megapascals, Millimetres, Newtons, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Series, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.structures.hoppers.bin import Bin, Shape
from mechwright.sizing.structures.hoppers.solids import BulkSolid, unit_weight

_SAMPLES = 40


@formula("Vertical stress", method="Janssen; R is the section's area over its perimeter", symbol="p_v")
def janssen(z: Length, gamma_s: UnitWeight, R: Length, K: Number, mu: Number) -> Pressure:
    return gamma_s * R / (K * mu) * (1 - math.exp(-K * mu * z / R))


@formula("Pressure at the foot of the collar", method="Janssen; EN 1991-4, discharge", symbol="p")
def _collar_pressure(z: Length, gamma_s: UnitWeight, R: Length, K: Number, mu: Number, C_h: Number = 1.15) -> Pressure:
    return C_h * K * janssen(z, gamma_s, R, K, mu)


@formula("Vertical stress at the transition", method="Janssen; EN 1991-4", symbol="q")
def _transition_stress(z: Length, gamma_s: UnitWeight, R: Length, K: Number, mu: Number, C_b: Number = 1.3) -> Pressure:
    return C_b * janssen(z, gamma_s, R, K, mu)


@formula(
    "Greatest pressure on the slope",
    method="Walker; EN 1991-4, section 6; at a share s of the height h above the apex",
    symbol="p",
)
def walker(s: Number, h: Length, gamma_s: UnitWeight, q: Pressure, n: Number, F: Number) -> Pressure:
    k = -s * math.log(s) if abs(n - 1) < 1e-9 else (s - math.pow(s, n)) / (n - 1)
    return F * (gamma_s * h * k + q * math.pow(s, n))


def discharge_ratio(half_angle: Radians, wall_friction: Radians, internal_friction: Radians) -> float:
    """Return Fe, the pressure on a hopper's wall over the vertical stress, once the solid moves."""
    sine = math.sin(internal_friction)
    turn = wall_friction + math.asin(math.sin(wall_friction) / sine)
    return (1 + sine * math.cos(turn)) / (1 - sine * math.cos(2 * half_angle + turn))


@dataclass(frozen=True)
class Pressures:
    """The pressures for a bin heaped above its brim with the heaviest solid, on the most slippery walls."""

    bin: Bin
    solid: BulkSolid

    @cached_property
    def weight(self) -> float:
        return unit_weight(self.solid.density.high)

    @cached_property
    def heap(self) -> Millimetres:
        """Return the heap above the brim, levelled."""
        return min(self.bin.width, self.bin.length) * math.tan(self.solid.repose) / (6 if self.bin.is_round else 4)

    @cached_property
    def contents(self) -> Newtons:
        return self.weight * (self.bin.volume + self.heap * self.bin.top_area)

    @cached_property
    def on_hopper(self) -> Computed:
        """Return the vertical stress at the transition."""
        return _transition_stress(*self._column(self.bin.slope_height), self.solid.pressure_ratio.low, self._friction)

    @cached_property
    def hanging(self) -> Newtons:
        """Return the force by which the slope hangs from the collar."""
        return self.on_hopper * self.bin.top_area + self.weight * self.bin.slope_volume

    @cached_property
    def drag(self) -> Newtons:
        """Return the friction down the whole collar, on the roughest walls."""
        passed_on = janssen(
            *self._column(self.bin.slope_height), self.solid.pressure_ratio.high, self.solid.wall_friction.high
        )
        return 1.1 * self.bin.top_area * (self.weight * (self.bin.collar_height + self.heap) - passed_on)

    @cached_property
    def states(self) -> tuple[tuple[float, float], ...]:
        """Return F and the power n for filling and, if the solid can slide on the wall, for discharge."""
        half_angle = math.pi / 2 - self.bin.wall_angle
        slope, ways = math.tan(half_angle), 1 if self.bin.shape is Shape.WEDGE else 2
        friction = min(self._friction, (1 - self.solid.pressure_ratio.low) / (2 * slope))
        ratios = [1 - 0.2 / (1 + slope / friction)]
        if friction == self._friction:
            ratios.append(discharge_ratio(half_angle, math.atan(friction), self.solid.highest_internal_friction))
        return tuple((ratio, ways * (ratio * friction / slope + ratio - 1)) for ratio in ratios)

    def on_collar(self, level: Millimetres) -> Computed:
        return _collar_pressure(*self._column(level), self.solid.pressure_ratio.high, self._friction)

    def on_slope(self, level: Millimetres) -> Megapascals:
        """Return the greater of the pressures in filling and in discharge."""
        # The search for the walls calls this very often. The formula holds in any consistent units.
        return max(walker.function(*state) for state in self._slices(level))

    def _slices(self, level: Millimetres) -> list[tuple[float, float, float, float, float, float]]:
        """Return the arguments of `walker` at this level, for each state."""
        flattest = self.bin.wall_angles.index(self.bin.wall_angle)
        top = (self.bin.length, self.bin.width)[flattest]
        share, height = self.bin.section(level)[flattest] / top, top / 2 * math.tan(self.bin.wall_angle)
        return [(share, height, self.weight, self.on_hopper, power, ratio) for ratio, power in self.states]

    def greatest_on_slope(self, low: Millimetres, high: Millimetres) -> Megapascals:
        return max(self.on_slope(low + (high - low) * i / 8) for i in range(9))

    def report(self, working: Working) -> None:
        bin_ = self.bin
        collar = working.record(self.on_collar(bin_.slope_height))
        working.record(self.on_hopper)
        levels = [bin_.slope_height * i / _SAMPLES for i in range(_SAMPLES + 1)]
        pressures = [*map(self.on_slope, levels)]
        slope = working.record(max(walker(*state) for state in self._slices(max(levels, key=self.on_slope))))
        working.result("wall_pressure", max(collar, slope), PRESSURE)
        above = [bin_.slope_height + bin_.collar_height * i / _SAMPLES for i in range(_SAMPLES + 1)]
        working.plot(
            "Pressure on the walls",
            Series.of("Height above the outlet", [*levels, *above], LENGTH),
            Series.of("Pressure", [*pressures, *map(self.on_collar, above)], PRESSURE),
        )

    @property
    def _friction(self) -> float:
        return self.solid.wall_friction.low

    def _column(self, level: Millimetres) -> tuple[Millimetres, float, Millimetres]:
        """Return the depth, the unit weight and the hydraulic radius of the solid above this level."""
        return self.bin.height + self.heap - level, self.weight, self.bin.top_area / self.bin.top_perimeter
