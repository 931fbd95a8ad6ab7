"""The loads on a shaft, and the rules that it is judged by."""

from dataclasses import dataclass

from mechwright.core.units import Hours, Radians, Rpm
from mechwright.sizing.supports.shafts.fatigue import Criterion, Finish, TorqueCycle
from mechwright.sizing.supports.shafts.notches import Concentration
from mechwright.sizing.supports.shafts.statics import Load, Support

# Within the ranges of Shigley's Table 7-2: 1 to 3 mrad for deep-groove ball bearings, 0.5 to 1.2 for tapered rollers.
# It has no row for angular-contact ball bearings, which are held to the low end of the deep-groove range.
SLOPE_LIMITS: dict[str, Radians] = {"deep-groove": 0.002, "angular-contact": 0.001, "tapered": 0.001}


@dataclass(frozen=True, kw_only=True)
class GivenFactors:
    """Chart factors that replace the computed ones. Notch factors are Kf, with the sensitivity already applied."""

    surface: float | None = None
    size: float | None = None
    shoulder: Concentration | None = None
    keyway: Concentration | None = None
    groove: Concentration | None = None


@dataclass(frozen=True, kw_only=True)
class ShaftDuty:
    loads: tuple[Load, ...]
    supports: tuple[Support, Support]
    speed: Rpm
    life: Hours
    safety_factor: float = 2.0  # against fatigue
    yield_safety_factor: float | None = None  # None: the same
    peak_factor: float = 1.0  # the greatest load over the running load, for yield
    criterion: Criterion = Criterion.GOODMAN
    torque_cycle: TorqueCycle = TorqueCycle.STEADY
    finish: Finish = Finish.MACHINED  # at the notches, which are turned even where the seats are ground
    reliability: float = 0.99
    critical_speed_margin: float = 1.5
    twist_limit: Radians | None = None
    factors: GivenFactors = GivenFactors()
    remedy: str = "Use a larger diameter or a stronger material."
    stiffness_remedy: str = "Use larger diameters, or bring the loads nearer to the bearings."

    @property
    def cycles(self) -> float:
        return 60 * self.speed * self.life
