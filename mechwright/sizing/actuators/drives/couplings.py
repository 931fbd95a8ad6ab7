"""Jaw couplings and friction torque limiters, in typical sizes."""

from dataclasses import dataclass
from functools import cache

from mechwright.core.inputs import Number, Torque
from mechwright.core.units import LENGTH, SPEED, Kilograms, Millimetres, NewtonMillimetres, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced


@dataclass(frozen=True, kw_only=True)
class _BoredSize(Sourced):
    torque: NewtonMillimetres
    limiting_speed: Rpm
    outside_diameter: Millimetres
    length: Millimetres
    greatest_bore: Millimetres
    mass: Kilograms


@dataclass(frozen=True, kw_only=True)
class CouplingSize(_BoredSize):
    size: int
    hub_length: Millimetres


@dataclass(frozen=True, kw_only=True)
class LimiterSize(_BoredSize):
    least_torque: NewtonMillimetres
    seat_diameter: Millimetres  # the bore of the plate that it clamps
    seat_width: Millimetres


@dataclass(frozen=True)
class Coupling:
    size: CouplingSize
    bores: tuple[Millimetres, Millimetres]

    @property
    def designation(self) -> str:
        bores = "/".join(f"{bore:g}" for bore in self.bores)
        return f"{self.size.size} 92 ShA TKN>={self.size.torque / 1000:g} Nm d={bores} H7 DIN 6885"


@dataclass(frozen=True)
class Limiter:
    size: LimiterSize
    bore: Millimetres
    setting: NewtonMillimetres

    @property
    def designation(self) -> str:
        return f"D{self.size.outside_diameter:g} T={self.setting / 1000:.4g} Nm d={self.bore:g} H7 DIN 6885"


@cache
def coupling_sizes() -> tuple[CouplingSize, ...]:
    return rows_as(CouplingSize, "jaw_couplings", "the typical data of jaw coupling {size}", {"torque": 1000})


@cache
def limiter_sizes() -> tuple[LimiterSize, ...]:
    what = "the typical data of a torque limiter of up to {torque} N m"
    return rows_as(LimiterSize, "torque_limiters", what, {"torque": 1000, "least_torque": 1000})


@formula("Torque to select by", method="A spider takes twice its rated torque at a start or a stall", symbol="T_K")
def _design_torque(f_s: Number, T: Torque, T_peak: Torque) -> Torque:
    return max(f_s * T, T_peak / 2)


def size_coupling(
    torque: NewtonMillimetres,
    speed: Rpm,
    bores: tuple[Millimetres, Millimetres],
    service_factor: float,
    peak_torque: NewtonMillimetres = 0.0,
) -> Sizing[Coupling]:
    def verify(size: CouplingSize) -> Sizing[Coupling]:
        working, coupling = Working(), Coupling(size, bores)
        working.result("designation", coupling.designation)
        needed = working.record(_design_torque(service_factor, torque, peak_torque), result="design_torque")
        case = Case.STALL if peak_torque / 2 > service_factor * torque else Case.RUNNING
        _hold(working.in_case(case), size, needed, speed, max(bores), "coupling")
        return working.finish(coupling)

    return first_that_holds(map(verify, coupling_sizes()))


def size_limiter(setting: Computed, speed: Rpm, bore: Millimetres) -> Sizing[Limiter]:
    def verify(size: LimiterSize) -> Sizing[Limiter]:
        working, limiter = Working(), Limiter(size, bore, setting)
        working.result("designation", limiter.designation)
        remedy = "No limiter for this shaft can be set so low: raise limiter_factor."
        working.at_least("least_setting", setting, size.least_torque, remedy=remedy)
        _hold(working.in_case(Case.STALL), size, setting, speed, bore, "limiter")
        return working.finish(limiter)

    return first_that_holds(map(verify, limiter_sizes()))


def _hold(working: Working, size: _BoredSize, torque: Computed, speed: Rpm, bore: Millimetres, key: str) -> None:
    size.report_to(working)
    remedy = f"No listed size serves: set {key} to false, and ask a maker."
    working.at_most("torque", torque, size.torque, remedy=remedy)
    running, at_rest = working.in_case(Case.RUNNING), working.in_case(None)
    running.at_most("speed", running.given("Speed of the shaft", speed, SPEED), size.limiting_speed, remedy=remedy)
    at_rest.at_most("bore", at_rest.given("Diameter of the shaft", bore, LENGTH), size.greatest_bore, remedy=remedy)
