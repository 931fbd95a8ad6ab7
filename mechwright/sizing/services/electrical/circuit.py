"""One circuit: its protection, and the least cable that this protects."""

import math
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Current, Impedance, Number, Percent, Voltage
from mechwright.core.units import (
    LENGTH,
    SECTION_AREA,
    Amperes,
    Millimetres,
)
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.services.electrical.cables import (
    CONDUIT_BORES,
    FAULTED,
    MAX_FILL,
    RUNNING,
    Cable,
    conduit_fill,
    grouping_factor,
    least_bore,
    list_conductors,
    temperature_factor,
)
from mechwright.sizing.services.electrical.faults import Source, least_fault_current, starting_dip
from mechwright.sizing.services.electrical.inputs import MOST_PARALLEL, CircuitInput, ElectricalInput, Installation
from mechwright.sizing.services.electrical.loads import Duty
from mechwright.sizing.services.electrical.protection import Protection, least_of, size_protection

_LEAST_IN_PARALLEL = 50  # mm2
_LARGER = "Raise section or parallel."


@formula("Ampacity", method="IEC 60364-5-52, three loaded cores", symbol="I_z")
def _ampacity(n: Number, I_t: Current, k_t: Number, k_g: Number) -> Current:
    return n * I_t * k_t * k_g


@formula(
    "Voltage drop from the transformer",
    method="With all the load at the far end; b is 2 where it may come back along the neutral",
    symbol="u",
)
def _voltage_drop(u_0: Percent, b: Number, I_b: Current, phi: Angle, R: Impedance, X: Impedance, U: Voltage) -> Percent:
    return u_0 + b * math.sqrt(3) * I_b * (R * math.cos(phi) + X * math.sin(phi)) / U


@dataclass(frozen=True)
class Circuit:
    given: CircuitInput
    duty: Duty
    protection: Protection
    cable: Cable
    ampacity: Amperes
    drop: float  # from the transformer, as a fraction
    least_fault: Amperes
    conduit_bore: Millimetres | None


@dataclass(frozen=True)
class Setting:
    """The data of a circuit, apart from its cable."""

    supply: ElectricalInput
    given: CircuitInput
    duty: Duty
    source: Source
    protection: Protection

    def derating(self, cable: Cable) -> tuple[float, float]:
        """Return the factors on the ampacity for temperature and for grouping."""
        installation = self.given.installation
        touching = self.given.grouped or cable.parallel + (0 if installation.enclosed else self.source.neighbours)
        around = (
            (self.supply.soil_temperature, 20) if installation is Installation.BURIED else (self.supply.ambient, 30)
        )
        return temperature_factor(cable.insulation, *around), grouping_factor(
            installation, max(touching, cable.parallel)
        )

    def ampacity(self, cable: Cable) -> Computed:
        listed = cable.conductor.ampacity(cable.insulation, self.given.installation)
        return _ampacity(cable.parallel, listed, *self.derating(cable))


def size_circuit(supply: ElectricalInput, given: CircuitInput, duty: Duty, source: Source, key: str) -> Sizing[Circuit]:
    """Size a circuit's protection and cable. `key` is where `given` stands in the design."""
    working = Working()
    setting = Setting(supply, given, duty, source, working.include(size_protection(given, duty, source.fault)))
    if duty.start:
        dip = working.record(
            starting_dip(supply.voltage, duty.start, source.impedance), title="Dip at the board, at the start"
        )
        remedy = "Choose a gentler starter, or raise transformer."
        working.at_most("board_dip", dip, supply.max_board_dip, remedy=remedy)
    cables = _candidates(setting, key)
    # Most of the list fails on heat alone, and need not be worked through.
    cables = [cable for cable in cables if setting.ampacity(cable) >= setting.protection.breaker.rating] or cables[-1:]
    return working.finish(working.include(first_that_holds(_verify(setting, cable) for cable in cables)))


def _candidates(setting: Setting, key: str) -> list[Cable]:
    given, duty, supply = setting.given, setting.duty, setting.supply
    conductors = [each for each in list_conductors() if each.section >= duty.least_section]
    if given.section:
        conductors = [each for each in list_conductors() if math.isclose(each.section, given.section, rel_tol=1e-3)]
    if not conductors:
        listed = ", ".join(f"{each.section:g}" for each in list_conductors())
        raise InputError("no such cable is listed", key=f"{key}.section", remedy=f"Choose from: {listed} mm2.")
    fixed = given.parallel or (1 if given.section else None)
    return [
        Cable(conductor, parallel, duty.poles, duty.earthed, supply.insulation, given.length, supply.frequency)
        for parallel in ([fixed] if fixed else range(1, MOST_PARALLEL + 1))
        for conductor in conductors
        if fixed or parallel == 1 or conductor.section >= _LEAST_IN_PARALLEL
    ]


def _verify(setting: Setting, cable: Cable) -> Sizing[Circuit]:
    working = Working()
    working.result("cable", cable.designation)
    working.result("section", cable.conductor.section, SECTION_AREA)
    ampacity, drop = _heat(working, setting, cable), _drop(working, setting, cable)
    least_fault, bore = _faults(working, setting, cable), _conduit(working, setting.given, cable)
    if cable.parallel > 4:
        working.warn(f"{cable.parallel} cables in parallel share their current badly: consider busbar trunking")
    return working.finish(
        Circuit(setting.given, setting.duty, setting.protection, cable, ampacity, drop, least_fault, bore)
    )


def _heat(working: Working, setting: Setting, cable: Cable) -> Amperes:
    ampacity = working.record(
        setting.ampacity(cable), title=f"Ampacity: {setting.given.installation}", result="ampacity"
    )
    # Breakers trip by 1.45 In at most, so this also meets I2 <= 1.45 Iz.
    carried = max(setting.protection.breaker.rating, setting.duty.current)
    working.at_least("ampacity", ampacity, carried, remedy="Raise section or parallel, or lower breaker.")
    return ampacity


def _drop(working: Working, setting: Setting, cable: Cable) -> float:
    duty, source, supply = setting.duty, setting.source, setting.supply
    warm = cable.impedance(RUNNING[cable.insulation])
    conductors = 2 if duty.single_phase else 1
    lag = math.acos(duty.power_factor)
    drop = _voltage_drop(source.drop, conductors, duty.current, lag, warm.real, warm.imag, supply.voltage)
    working.record(drop, result="voltage_drop")
    working.at_most("voltage_drop", drop, setting.given.max_drop or duty.max_drop, remedy=_LARGER)
    if duty.start:
        dip = starting_dip(supply.voltage, duty.start, source.impedance + warm, source.drop)
        working.record(dip, result="start_drop")
        working.at_most("start_drop", dip, supply.max_start_drop, remedy="Raise section, or change starter.")
    return drop


def _faults(working: Working, setting: Setting, cable: Cable) -> Amperes:
    withstand = working.record(cable.withstand, title="What the cable withstands")
    remedy = "Raise section, or give the let_through of a better breaker."
    working.at_most("let_through", setting.protection.let_through, withstand, remedy=remedy)
    supply, hot = setting.source.supply, setting.source.cables + cable.impedance(FAULTED)
    neutral = setting.duty.poles != 3
    least = least_fault_current(setting.supply.voltage, supply, hot, neutral=neutral)
    working.record(least, result="least_fault")
    remedy = "Raise section, or lower curve or magnetic."
    trips = working.record(setting.protection.breaker.trips, title="Current at which the breaker is sure to trip")
    working.at_least("least_fault", least, trips, remedy=remedy)
    return least


def _conduit(working: Working, given: CircuitInput, cable: Cable) -> Millimetres | None:
    if not given.installation.enclosed:
        return None
    working.unverified("the typical diameters of cables, and bores of conduits")
    least = working.record(least_bore(cable.conductor.diameter, MAX_FILL))
    bore = working.result("conduit_bore", given.conduit_bore or least_of(CONDUIT_BORES, least), LENGTH)
    working.at_most(
        "conduit_fill", conduit_fill(cable.conductor.diameter, bore), MAX_FILL, remedy="Raise conduit_bore."
    )
    return bore
