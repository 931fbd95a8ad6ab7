"""What the solid does to the walls: Janssen in the collar, and Walker's slices in the slope (EN 1991-4)."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.units import ANGLE, LENGTH, PRESSURE, Megapascals, Millimetres, Newtons, Radians
from mechwright.sizing.calculation.result import Series, Working
from mechwright.sizing.structures.hoppers.bin import Bin, Shape
from mechwright.sizing.structures.hoppers.solids import BulkSolid, unit_weight

_DISCHARGE = 1.15  # Ch, on the collar
_BOTTOM = 1.3  # Cb, on the slope
_SAMPLES = 40


def janssen(depth: Millimetres, weight: float, radius: Millimetres, ratio: float, friction: float) -> Megapascals:
    """The vertical stress under a solid of this unit weight. `radius` is the section's area over its perimeter."""
    reach = radius / (ratio * friction)
    return weight * reach * (1 - math.exp(-depth / reach))


def walker(share: float, height: Millimetres, weight: float, surcharge: Megapascals, power: float) -> Megapascals:
    """The vertical stress at this share of a hopper's height, measured from its apex."""
    own = -share * math.log(share) if math.isclose(power, 1) else (share - share**power) / (power - 1)
    return float(weight * height * own + surcharge * share**power)


def discharge_ratio(half_angle: Radians, wall_friction: Radians, internal_friction: Radians) -> float:
    """Fe: the pressure on a hopper's wall over the vertical stress, once the solid moves."""
    sine = math.sin(internal_friction)
    turn = wall_friction + math.asin(math.sin(wall_friction) / sine)
    return (1 + sine * math.cos(turn)) / (1 - sine * math.cos(2 * half_angle + turn))


@dataclass(frozen=True)
class Pressures:
    """For a bin heaped above its brim with the heaviest solid, on the most slippery walls."""

    bin: Bin
    solid: BulkSolid

    @cached_property
    def weight(self) -> float:
        return unit_weight(self.solid.density.high)

    @cached_property
    def heap(self) -> Millimetres:
        """The heap above the brim, levelled."""
        return min(self.bin.width, self.bin.length) * math.tan(self.solid.repose) / (6 if self.bin.is_round else 4)

    @cached_property
    def contents(self) -> Newtons:
        return self.weight * (self.bin.volume + self.heap * self.bin.top_area)

    @cached_property
    def on_hopper(self) -> Megapascals:
        """The vertical stress at the transition."""
        return _BOTTOM * self._vertical(self.bin.slope_height, self.solid.pressure_ratio.low, self._friction)

    @cached_property
    def hanging(self) -> Newtons:
        """What the slope hangs from the collar by."""
        return self.on_hopper * self.bin.top_area + self.weight * self.bin.slope_volume

    @cached_property
    def drag(self) -> Newtons:
        """The friction down the whole collar, on the roughest walls."""
        passed_on = self._vertical(self.bin.slope_height, self.solid.pressure_ratio.high, self.solid.wall_friction.high)
        return 1.1 * self.bin.top_area * (self.weight * (self.bin.collar_height + self.heap) - passed_on)

    @cached_property
    def states(self) -> tuple[tuple[float, float], ...]:
        """F and the power n for filling and, if the solid can slide on the wall, for discharge."""
        half_angle = math.pi / 2 - self.bin.wall_angle
        slope, ways = math.tan(half_angle), 1 if self.bin.shape is Shape.WEDGE else 2
        friction = min(self._friction, (1 - self.solid.pressure_ratio.low) / (2 * slope))
        ratios = [1 - 0.2 / (1 + slope / friction)]
        if friction == self._friction:
            ratios.append(discharge_ratio(half_angle, math.atan(friction), self.solid.highest_internal_friction))
        return tuple((ratio, ways * (ratio * friction / slope + ratio - 1)) for ratio in ratios)

    def on_collar(self, level: Millimetres) -> Megapascals:
        ratio = self.solid.pressure_ratio.high
        return _DISCHARGE * ratio * self._vertical(level, ratio, self._friction)

    def on_slope(self, level: Millimetres) -> Megapascals:
        """The greater of filling and discharge."""
        flattest = self.bin.wall_angles.index(self.bin.wall_angle)
        top = (self.bin.length, self.bin.width)[flattest]
        share, height = self.bin.section(level)[flattest] / top, top / 2 * math.tan(self.bin.wall_angle)
        return max(ratio * walker(share, height, self.weight, self.on_hopper, n) for ratio, n in self.states)

    def greatest_on_slope(self, low: Millimetres, high: Millimetres) -> Megapascals:
        return max(self.on_slope(low + (high - low) * i / 8) for i in range(9))

    def report(self, working: Working) -> None:
        bin_, ratio = self.bin, self.solid.pressure_ratio
        radius, depth = (bin_.top_area / bin_.top_perimeter, LENGTH), (bin_.collar_height + self.heap, LENGTH)
        collar = working.step(
            "Pressure at the foot of the collar",
            "p = 1.15 (gamma R / mu) (1 - exp(-K mu z / R)), with R = area / perimeter",
            self.on_collar(bin_.slope_height),
            PRESSURE,
            given={"R": radius, "z": depth, "K": ratio.high, "mu": self._friction},
            method="Janssen; EN 1991-4, discharge",
        )
        working.step(
            "Vertical stress at the transition",
            "q = 1.3 (gamma R / (K mu)) (1 - exp(-K mu z / R))",
            self.on_hopper,
            PRESSURE,
            given={"R": radius, "z": depth, "K": ratio.low, "mu": self._friction},
            method="Janssen",
        )
        levels = [bin_.slope_height * i / _SAMPLES for i in range(_SAMPLES + 1)]
        pressures = [*map(self.on_slope, levels)]
        given: dict[str, float] = {}
        for state, (factor, power) in zip(("filling", "discharge"), self.states, strict=False):
            given |= {f"F, {state}": factor, f"n, {state}": power}
        slope = working.step(
            "Greatest pressure on the slope",
            "p = F (gamma h (s - s^n) / (n - 1) + q s^n), at a share s of the height h above the apex",
            max(pressures),
            PRESSURE,
            given={"wall angle": (bin_.wall_angle, ANGLE), **given},
            method="Walker; EN 1991-4, section 6",
        )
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

    def _vertical(self, level: Millimetres, ratio: float, friction: float) -> Megapascals:
        radius = self.bin.top_area / self.bin.top_perimeter
        return janssen(self.bin.height + self.heap - level, self.weight, radius, ratio, friction)
