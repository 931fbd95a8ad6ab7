"""Stress-life fatigue of a round section: Marin's factors, the S-N line, and the mean-stress criteria."""

import math
from dataclasses import dataclass
from enum import StrEnum
from statistics import NormalDist

from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.supports.shafts.notches import Concentration
from mechwright.sizing.supports.shafts.statics import SectionLoad

LARGEST_SIZE_TESTED: Millimetres = 254.0


class Criterion(StrEnum):
    GOODMAN = "goodman"
    SODERBERG = "soderberg"
    ASME = "asme"
    GERBER = "gerber"


CRITERION_FORMULAS = {
    Criterion.GOODMAN: "1 / (σa / Sf + σm / Rm)",
    Criterion.SODERBERG: "1 / (σa / Sf + σm / Re)",
    Criterion.ASME: "1 / √((σa / Sf)² + (σm / Re)²)",
    Criterion.GERBER: "2 / (σa / Sf + √((σa / Sf)² + 4 (σm / Rm)²))",
}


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
    """What a polished specimen of a family endures in rotating bending."""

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


def surface_factor(finish: Finish, strength: Megapascals) -> float:
    a, b = SURFACE_FITS[finish]
    return min(1.0, a * math.pow(strength, b))


def size_factor(diameter: Millimetres) -> float:
    return min(1.0, math.pow(diameter / 7.62, -0.107)) if diameter <= 51 else 1.51 * math.pow(diameter, -0.157)


def reliability_factor(reliability: float) -> float:
    """For a fatigue strength that scatters normally, with a standard deviation of 8 %."""
    return 1 - 0.08 * NormalDist().inv_cdf(reliability)


def fatigue_strength(
    limit: Megapascals, tensile_strength: Megapascals, cycles: float, *, knee: float = 1e6, levels_off: bool = True
) -> Megapascals:
    """On the log-log line from 0.9 Rm at a thousand cycles to `limit` at the knee."""
    cycles = max(1e3, min(cycles, knee) if levels_off else cycles)
    start = 0.9 * tensile_strength
    return start * math.pow(limit / start, math.log(cycles / 1e3) / math.log(knee / 1e3))


def area(diameter: Millimetres, bore: Millimetres = 0.0) -> float:
    return math.pi * (diameter**2 - bore**2) / 4


def second_moment(diameter: Millimetres, bore: Millimetres = 0.0) -> float:
    return math.pi * (diameter**4 - bore**4) / 64


def von_mises(load: SectionLoad, factors: Concentration, diameter: Millimetres, bore: Millimetres = 0.0) -> Megapascals:
    modulus = second_moment(diameter, bore) / (diameter / 2)
    normal = factors.bending * load.moment / modulus + factors.axial * load.axial / area(diameter, bore)
    shear = factors.torsion * load.torque / (2 * modulus)
    return math.sqrt(normal**2 + 3 * shear**2)


def alternating_and_mean(load: SectionLoad, cycle: TorqueCycle) -> tuple[SectionLoad, SectionLoad]:
    """Turning reverses the bending fully. Thrust comes and goes with the torque."""
    share = cycle.alternating_share
    return (
        SectionLoad(load.moment, share * load.torque, share * load.axial),
        SectionLoad(0.0, (1 - share) * load.torque, (1 - share) * load.axial),
    )


def fatigue_safety(
    criterion: Criterion,
    *,
    alternating: Megapascals,
    mean: Megapascals,
    endurance: Megapascals,
    tensile_strength: Megapascals,
    yield_strength: Megapascals,
) -> float:
    """The factor by which both stresses may grow together."""
    used = alternating / endurance
    match criterion:
        case Criterion.GOODMAN:
            return 1 / (used + mean / tensile_strength)
        case Criterion.SODERBERG:
            return 1 / (used + mean / yield_strength)
        case Criterion.ASME:
            return 1 / math.hypot(used, mean / yield_strength)
        case Criterion.GERBER:
            return 2 / (used + math.hypot(used, 2 * mean / tensile_strength))
