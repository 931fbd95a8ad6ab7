"""Jaw couplings and friction torque limiters, in typical sizes."""

from dataclasses import dataclass
from functools import cache

from mechwright.core.units import LENGTH, SPEED, TORQUE, Kilograms, Millimetres, NewtonMillimetres, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced


@dataclass(frozen=True, kw_only=True)
class _ShaftFitting(Sourced):
    torque: NewtonMillimetres
    limiting_speed: Rpm
    outside_diameter: Millimetres
    length: Millimetres
    greatest_bore: Millimetres
    mass: Kilograms


@dataclass(frozen=True, kw_only=True)
class CouplingSize(_ShaftFitting):
    size: int
    hub_length: Millimetres


@dataclass(frozen=True, kw_only=True)
class LimiterSize(_ShaftFitting):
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
        needed = working.step(
            "Torque to select by",
            "max(fs T, Tpeak / 2)",
            max(service_factor * torque, peak_torque / 2),
            TORQUE,
            given={"fs": service_factor, "T": (torque, TORQUE), "Tpeak": (peak_torque, TORQUE)},
            method="A spider takes twice its rated torque at a start or a stall",
            result="design_torque",
        )
        case = Case.STALL if needed > service_factor * torque else Case.RUNNING
        _hold(working.in_case(case), size, needed, speed, max(bores), "coupling")
        return working.finish(coupling)

    return first_that_holds(map(verify, coupling_sizes()))


def size_limiter(setting: NewtonMillimetres, speed: Rpm, bore: Millimetres) -> Sizing[Limiter]:
    def verify(size: LimiterSize) -> Sizing[Limiter]:
        working, limiter = Working(), Limiter(size, bore, setting)
        working.result("designation", limiter.designation)
        remedy = "No limiter for this shaft can be set so low: raise limiter_factor."
        working.at_least("least_setting", setting, size.least_torque, TORQUE, remedy=remedy)
        _hold(working.in_case(Case.STALL), size, setting, speed, bore, "limiter")
        return working.finish(limiter)

    return first_that_holds(map(verify, limiter_sizes()))


def _hold(
    working: Working, size: _ShaftFitting, torque: NewtonMillimetres, speed: Rpm, bore: Millimetres, key: str
) -> None:
    size.report_to(working)
    remedy = f"No listed size serves: set {key} to false, and ask a maker."
    working.at_most("torque", torque, size.torque, TORQUE, remedy=remedy)
    working.in_case(Case.RUNNING).at_most("speed", speed, size.limiting_speed, SPEED, remedy=remedy)
    working.in_case(None).at_most("bore", bore, size.greatest_bore, LENGTH, remedy=remedy)
