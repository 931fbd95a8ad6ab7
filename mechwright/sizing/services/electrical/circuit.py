"""One circuit: its protection, and the least cable that this protects."""

import math
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import (
    CURRENT,
    IMPEDANCE,
    JOULE_INTEGRAL,
    LENGTH,
    PERCENT,
    SECTION_AREA,
    Amperes,
    Millimetres,
)
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.services.electrical.cables import (
    ADIABATIC,
    CONDUIT_BORES,
    FAULTED,
    MAX_FILL,
    RUNNING,
    Cable,
    conduit_area,
    grouping_factor,
    list_conductors,
    temperature_factor,
)
from mechwright.sizing.services.electrical.faults import LOW_VOLTAGE_FACTOR, Source, least_fault_current, starting_dip
from mechwright.sizing.services.electrical.inputs import MOST_PARALLEL, CircuitInput, ElectricalInput, Installation
from mechwright.sizing.services.electrical.loads import ROOT_3, Duty
from mechwright.sizing.services.electrical.protection import Protection, least_of, size_protection

_LEAST_IN_PARALLEL = 50  # mm2
_LARGER = "Raise section or parallel."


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
    """Everything about a circuit but its cable."""

    supply: ElectricalInput
    given: CircuitInput
    duty: Duty
    source: Source
    protection: Protection

    def derating(self, cable: Cable) -> tuple[float, float]:
        """For temperature, and for grouping."""
        installation = self.given.installation
        touching = self.given.grouped or cable.parallel + (0 if installation.enclosed else self.source.neighbours)
        around = (
            (self.supply.soil_temperature, 20) if installation is Installation.BURIED else (self.supply.ambient, 30)
        )
        return temperature_factor(cable.insulation, *around), grouping_factor(
            installation, max(touching, cable.parallel)
        )

    def ampacity(self, cable: Cable) -> Amperes:
        listed = cable.conductor.ampacity(cable.insulation, self.given.installation)
        return cable.parallel * listed * math.prod(self.derating(cable))


def size_circuit(supply: ElectricalInput, given: CircuitInput, duty: Duty, source: Source, key: str) -> Sizing[Circuit]:
    """`key` is where `given` stands in the design."""
    working = Working()
    setting = Setting(supply, given, duty, source, working.include(size_protection(given, duty, source.fault)))
    if duty.start:
        dip = starting_dip(supply.voltage, duty.start, source.impedance)
        remedy = "Choose a gentler starter, or raise transformer."
        working.at_most("board_dip", dip, supply.max_board_dip, PERCENT, remedy=remedy)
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
    for_temperature, for_grouping = setting.derating(cable)
    listed = cable.conductor.ampacity(cable.insulation, setting.given.installation)
    ampacity = working.step(
        "Ampacity",
        "Iz = n It kt kg",
        setting.ampacity(cable),
        CURRENT,
        given={"n": cable.parallel, "It": (listed, CURRENT), "kt": for_temperature, "kg": for_grouping},
        method=f"IEC 60364-5-52: {setting.given.installation}, three loaded cores",
        result="ampacity",
    )
    # Breakers trip by 1.45 In at most, so this also meets I2 <= 1.45 Iz.
    carried = max(setting.protection.breaker.rating, setting.duty.current)
    working.at_least("ampacity", ampacity, carried, CURRENT, remedy="Raise section or parallel, or lower breaker.")
    return ampacity


def _drop(working: Working, setting: Setting, cable: Cable) -> float:
    duty, source, supply = setting.duty, setting.source, setting.supply
    warm = cable.impedance(RUNNING[cable.insulation])
    conductors = 2 if duty.single_phase else 1
    drop = working.step(
        "Voltage drop from the transformer",
        "u0 + b √3 Ib (R cos φ + X sin φ) / U",
        source.drop + conductors * ROOT_3 * (warm * duty.phasor.conjugate()).real / supply.voltage,
        PERCENT,
        given={"u0": (source.drop, PERCENT), "b": conductors, "R": (warm.real, IMPEDANCE), "X": (warm.imag, IMPEDANCE)},
        method="With all the load at the far end; b is 2 where it may come back along the neutral",
        result="voltage_drop",
    )
    working.at_most("voltage_drop", drop, setting.given.max_drop or duty.max_drop, PERCENT, remedy=_LARGER)
    if duty.start:
        dip = working.step(
            "Voltage drop at the start",
            "u0 + 1 - |Zm| / |Zm + Zs + Zc|",
            source.drop + starting_dip(supply.voltage, duty.start, source.impedance + warm),
            PERCENT,
            given={
                "Zm": (supply.voltage / ROOT_3 / abs(duty.start), IMPEDANCE),
                "Zs": (abs(source.impedance), IMPEDANCE),
                "Zc": (abs(warm), IMPEDANCE),
            },
            result="start_drop",
        )
        working.at_most("start_drop", dip, supply.max_start_drop, PERCENT, remedy="Raise section, or change starter.")
    return drop


def _faults(working: Working, setting: Setting, cable: Cable) -> Amperes:
    withstand = working.step(
        "What the cable withstands",
        "(k S)²",
        cable.withstand,
        JOULE_INTEGRAL,
        given={"k": ADIABATIC[cable.insulation], "S": (cable.conductor.section, SECTION_AREA)},
        method="IEC 60364-4-43",
    )
    remedy = "Raise section, or give the let_through of a better breaker."
    working.at_most("let_through", setting.protection.let_through, withstand, JOULE_INTEGRAL, remedy=remedy)
    supply, hot = setting.source.supply, setting.source.cables + cable.impedance(FAULTED)
    neutral = setting.duty.poles != 3
    least = working.step(
        "Least fault, at the far end",
        f"{LOW_VOLTAGE_FACTOR} U / " + ("max(√3 |Zs + 2 Zc|, 2 |Zs + Zc|)" if neutral else "(2 |Zs + Zc|)"),
        least_fault_current(setting.supply.voltage, supply, hot, neutral=neutral),
        CURRENT,
        given={"Zs": (abs(supply), IMPEDANCE), "Zc": (abs(hot), IMPEDANCE)},
        method=f"Zc is of all the cables on the way, at {FAULTED} C. A fault to earth is left to the RCD",
        result="least_fault",
    )
    remedy = "Raise section, or lower curve or magnetic."
    working.at_least("least_fault", least, setting.protection.breaker.trips, CURRENT, remedy=remedy)
    return least


def _conduit(working: Working, given: CircuitInput, cable: Cable) -> Millimetres | None:
    if not given.installation.enclosed:
        return None
    working.unverified("the typical diameters of cables, and bores of conduits")
    least = math.sqrt(4 / math.pi * conduit_area([cable.conductor.diameter]))
    diameter = {"d": (cable.conductor.diameter, LENGTH)}
    working.step("Least bore of conduit", f"d / √{MAX_FILL}", least, LENGTH, given=diameter, method="One cable in each")
    bore = working.result("conduit_bore", given.conduit_bore or least_of(CONDUIT_BORES, least), LENGTH)
    working.at_most("conduit_fill", MAX_FILL * (least / bore) ** 2, MAX_FILL, PERCENT, remedy="Raise conduit_bore.")
    return bore
