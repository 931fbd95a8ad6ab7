"""Copper multicore cables: what they carry, their impedance, and the conduit that they need."""

import math
from dataclasses import dataclass
from functools import cache

from mechwright.core.inputs import JouleIntegral, Length, Number, Percent, SectionArea
from mechwright.core.units import Amperes, Celsius, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.services.electrical.inputs import Installation, Insulation
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced

MAX_FILL = 0.35
CONDUIT_BORES = (20.0, 25.0, 32.0, 40.0, 50.0, 63.0, 75.0, 100.0, 125.0, 150.0)
ADIABATIC = {Insulation.PVC: 115, Insulation.XLPE: 143}  # k, in A √s / mm2
RUNNING: dict[Insulation, Celsius] = {Insulation.PVC: 70, Insulation.XLPE: 90}
FAULTED: Celsius = 145  # the resistance is then 1.5 times that at 20 C
_COPPER = 0.00393  # per kelvin


@formula("What the conductor withstands", method="IEC 60364-4-43", symbol="W", units={"S": "mm**2", "return": "A**2*s"})
def withstand(k: Number, S: SectionArea) -> JouleIntegral:
    return (k * S) ** 2


@formula("Least bore of conduit", method="One cable in each", symbol="D_min")
def least_bore(d: Length, fill: Percent) -> Length:
    return d / math.sqrt(fill)


@formula("Share of the conduit that the cable fills", symbol="fill")
def conduit_fill(d: Length, D: Length) -> Percent:
    return (d / D) ** 2


@dataclass(frozen=True, kw_only=True)
class Conductor(Sourced):
    section: float  # mm2
    pvc_air: Amperes
    pvc_conduit: Amperes
    pvc_buried: Amperes
    xlpe_air: Amperes
    xlpe_conduit: Amperes
    xlpe_buried: Amperes
    cold_resistance: float  # ohm/km, as are the next two
    warm_resistance: float
    reactance: float
    diameter: Millimetres

    def ampacity(self, insulation: Insulation, installation: Installation) -> Amperes:
        return float(getattr(self, f"{insulation}_{installation if installation.enclosed else 'air'}"))


@dataclass(frozen=True, kw_only=True)
class Grouping(Sourced):
    cables: int
    tray: float
    ladder: float
    conduit: float
    buried: float


@dataclass(frozen=True)
class Cable:
    """All the cables of one circuit."""

    conductor: Conductor
    parallel: int
    live_cores: int
    earthed: bool
    insulation: Insulation
    length: Millimetres
    frequency: float

    @property
    def designation(self) -> str:
        """Name the cable. G marks that one of the cores is the protective conductor, and x that none is."""
        each = f"{self.cores}{'G' if self.earthed else 'x'}{self.conductor.section:g}"
        return f"{self.parallel} x ({each})" if self.parallel > 1 else each

    @property
    def cores(self) -> int:
        return self.live_cores + self.earthed

    @property
    def withstand(self) -> Computed:
        """Return the A2 s that one cable withstands, since a fault within it is not shared among the others."""
        return withstand(ADIABATIC[self.insulation], self.conductor.section)

    def impedance(self, temperature: Celsius) -> complex:
        resistance = self.conductor.cold_resistance
        if temperature > 20:
            resistance = self.conductor.warm_resistance * (1 + _COPPER * (temperature - 20)) / (1 + _COPPER * 50)
        return complex(resistance, self.conductor.reactance * self.frequency / 50) * self.length / 1e6 / self.parallel


@cache
def list_conductors() -> tuple[Conductor, ...]:
    return rows_as(Conductor, "cables", "the data of {section} mm2 cable")


@cache
def _groupings() -> tuple[Grouping, ...]:
    return rows_as(Grouping, "cable_grouping", "the grouping factor of {cables} cables")


def grouping_factor(installation: Installation, cables: int) -> float:
    return float(getattr(next((row for row in _groupings() if row.cables >= cables), _groupings()[-1]), installation))


def temperature_factor(insulation: Insulation, ambient: Celsius, reference: Celsius) -> float:
    """Return the factor on the ampacity for the ambient temperature, rounded as the standard's tables are."""
    return round(math.sqrt((RUNNING[insulation] - ambient) / (RUNNING[insulation] - reference)), 2)
