"""Stress-life fatigue of a round section: Marin's factors, the S-N line, and the mean-stress criteria."""

import math
from dataclasses import dataclass
from enum import StrEnum
from statistics import NormalDist

from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.supports.shafts.notches import Concentration
from mechwright.sizing.supports.shafts.statics import SectionLoad

LARGEST_SIZE_TESTED: Millimetres = 254.0


class Criterion(StrEnum):
    GOODMAN = "goodman"
    SODERBERG = "soderberg"
    ASME = "asme"
    GERBER = "gerber"


class TorqueCycle(StrEnum):
    STEADY = "steady"
    PULSATING = "pulsating"  # between nothing and the full torque
    REVERSING = "reversing"

    @property
    def alternating_share(self) -> float:
        return {"steady": 0.0, "pulsating": 0.5, "reversing": 1.0}[self]


class Finish(StrEnum):
    GROUND = "ground"
    MACHINED = "machined"
    HOT_ROLLED = "hot-rolled"


SURFACE_FITS = {Finish.GROUND: (1.58, -0.085), Finish.MACHINED: (4.51, -0.265), Finish.HOT_ROLLED: (57.7, -0.718)}


@dataclass(frozen=True)
class Endurance:
    """The endurance of a family's polished specimens in rotating bending."""

    share: float  # of the tensile strength
    ceiling: Megapascals
    cycles: float
    levels_off: bool  # it endures as much for ever


ENDURANCE = {
    Family.STEEL: Endurance(0.5, 700, 1e6, True),
    Family.STAINLESS: Endurance(0.4, 560, 1e6, True),
    Family.GREY_IRON: Endurance(0.4, 160, 1e6, True),
    Family.DUCTILE_IRON: Endurance(0.4, 160, 1e6, True),
    Family.ALUMINIUM: Endurance(0.4, 130, 5e8, False),
    Family.BRONZE: Endurance(0.4, 95, 5e8, False),
}


@formula("Endurance limit of a polished specimen", method="stress-life estimate", symbol="S_e0")
def specimen_limit(k: Number, R_m: Stress, S_max: Stress) -> Stress:
    return min(k * R_m, S_max)


@formula("Surface factor", method="Marin", symbol="k_a", units={"R_m": "MPa"})
def _surface_factor(a: Number, b: Number, R_m: Stress) -> Number:
    return min(1, a * math.pow(R_m, b))


def surface_factor(finish: Finish, strength: Megapascals) -> Computed:
    return _surface_factor(*SURFACE_FITS[finish], strength)


@formula("Size factor", method="Marin", symbol="k_b", units={"d": "mm"})
def size_factor(d: Length) -> Number:
    return min(1, math.pow(d / 7.62, -0.107)) if d <= 51 else 1.51 * math.pow(d, -0.157)


@formula("Reliability factor", method="Marin; z_a is the normal deviate of the reliability", symbol="k_e")
def _reliability_factor(z_a: Number) -> Number:
    return 1 - 0.08 * z_a


def reliability_factor(reliability: float) -> Computed:
    """Return the factor for a fatigue strength that scatters normally, with a standard deviation of 8 %."""
    return _reliability_factor(NormalDist().inv_cdf(reliability))


@formula("Endurance limit", method="Marin", symbol="S_e")
def endurance_limit(k_a: Number, k_b: Number, k_e: Number, S_e0: Stress) -> Stress:
    return k_a * k_b * k_e * S_e0


@formula("Fatigue strength", method="S-N line", symbol="S_f")
def _sn_line(S_e: Stress, R_m: Stress, N: Number, N_e: Number) -> Stress:
    exponent = math.log(N / 1e3) / math.log(N_e / 1e3)
    return 0.9 * R_m * math.pow(S_e / (0.9 * R_m), exponent)


def fatigue_strength(
    limit: Megapascals, tensile_strength: Megapascals, cycles: float, *, knee: float = 1e6, levels_off: bool = True
) -> Computed:
    """Return the strength on the log-log line from 0.9 Rm at a thousand cycles to `limit` at the knee."""
    return _sn_line(limit, tensile_strength, max(1e3, min(cycles, knee) if levels_off else cycles), knee)


def area(diameter: Millimetres, bore: Millimetres = 0.0) -> float:
    return math.pi * (diameter**2 - bore**2) / 4


def second_moment(diameter: Millimetres, bore: Millimetres = 0.0) -> float:
    return math.pi * (diameter**4 - bore**4) / 64


@formula("Equivalent stress", method="von Mises, notch factors included", symbol="sigma_v")
def _notch_stress(
    M: Torque, T: Torque, F: Force, d: Length, d_i: Length, K_f: Number, K_fs: Number, K_fa: Number
) -> Stress:
    W = math.pi * (d**4 - d_i**4) / (32 * d)
    A = math.pi * (d**2 - d_i**2) / 4
    sigma = K_f * M / W + K_fa * F / A
    tau = K_fs * T / (2 * W)
    return math.sqrt(sigma**2 + 3 * tau**2)


def von_mises(load: SectionLoad, factors: Concentration, diameter: Millimetres, bore: Millimetres = 0.0) -> Computed:
    return _notch_stress(
        load.moment, load.torque, load.axial, diameter, bore, factors.bending, factors.torsion, factors.axial
    )


def nominal_stress(load: SectionLoad, diameter: Millimetres, bore: Millimetres) -> Megapascals:
    """Return the equivalent stress with no notch and no step for the report. The formula holds in N and mm too."""
    return _notch_stress.function(load.moment, load.torque, load.axial, diameter, bore, 1, 1, 1)


def alternating_and_mean(load: SectionLoad, cycle: TorqueCycle) -> tuple[SectionLoad, SectionLoad]:
    """Split a load into its alternating and mean parts.

    Turning reverses the bending fully. Thrust comes and goes with the torque.
    """
    share = cycle.alternating_share
    return (
        SectionLoad(load.moment, share * load.torque, share * load.axial),
        SectionLoad(0.0, (1 - share) * load.torque, (1 - share) * load.axial),
    )


@formula("Fatigue safety", method="Goodman", symbol="n_f")
def goodman(sigma_a: Stress, sigma_m: Stress, S_f: Stress, R_m: Stress) -> Number:
    return 1 / (sigma_a / S_f + sigma_m / R_m)


@formula("Fatigue safety", method="Soderberg", symbol="n_f")
def _soderberg(sigma_a: Stress, sigma_m: Stress, S_f: Stress, R_e: Stress) -> Number:
    return 1 / (sigma_a / S_f + sigma_m / R_e)


@formula("Fatigue safety", method="ASME elliptic", symbol="n_f")
def _asme(sigma_a: Stress, sigma_m: Stress, S_f: Stress, R_e: Stress) -> Number:
    return 1 / math.sqrt((sigma_a / S_f) ** 2 + (sigma_m / R_e) ** 2)


@formula("Fatigue safety", method="Gerber", symbol="n_f")
def _gerber(sigma_a: Stress, sigma_m: Stress, S_f: Stress, R_m: Stress) -> Number:
    return 2 / (sigma_a / S_f + math.sqrt((sigma_a / S_f) ** 2 + (2 * sigma_m / R_m) ** 2))


def fatigue_safety(
    criterion: Criterion,
    *,
    alternating: Megapascals,
    mean: Megapascals,
    endurance: Megapascals,
    tensile_strength: Megapascals,
    yield_strength: Megapascals,
) -> Computed:
    """Return the factor by which both stresses may grow together."""
    match criterion:
        case Criterion.GOODMAN:
            return goodman(alternating, mean, endurance, tensile_strength)
        case Criterion.SODERBERG:
            return _soderberg(alternating, mean, endurance, yield_strength)
        case Criterion.ASME:
            return _asme(alternating, mean, endurance, yield_strength)
        case Criterion.GERBER:
            return _gerber(alternating, mean, endurance, tensile_strength)
