"""The motion of a body through one cycle, 0 to 1, as a list of moves."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from mechwright.core.units import DURATION, Dimension, Hours
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Series, Working

Curves: TypeAlias = Mapping[str, tuple[Callable[[float], float], Dimension]]  # by name

_POINTS = 360


@dataclass(frozen=True)
class Move:
    start: float
    end: float
    change: float  # mm or rad
    ramp: float = 0.5  # the share of it spent speeding up, and again slowing down; 0 for a steady speed

    def __call__(self, pose: float) -> float:
        share = clamp((pose - self.start) / (self.end - self.start), 0, 1)
        half = min(share, 1 - share)
        done = (half**2 / (2 * self.ramp) if half < self.ramp else half - self.ramp / 2) / (1 - self.ramp)
        return self.change * (done if share < 0.5 else 1 - done)


@dataclass(frozen=True)
class Timeline:
    """A list of moves. Moves may overlap only if they go the same way."""

    moves: tuple[Move, ...]

    def __init__(self, *moves: Move) -> None:
        object.__setattr__(self, "moves", moves)

    def __call__(self, pose: float) -> float:
        return sum(move(pose) for move in self.moves)

    @property
    def joints(self) -> tuple[float, ...]:
        return tuple(sorted({pose for move in self.moves for pose in (move.start, move.end) if 0 < pose < 1}))


def plot_timing(working: Working, cycle: Hours, curves: Curves) -> None:
    poses = [step / _POINTS for step in range(_POINTS + 1)]
    drawn = (Series.of(name, map(curve, poses), dimension) for name, (curve, dimension) in curves.items())
    working.plot("Timing diagram", Series.of("Time", (pose * cycle for pose in poses), DURATION), *drawn)
