"""The endurance limits of ISO 6336-5, and what else ISO 6336 takes from the kind of material."""

import re
from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.inputs import Number, Stress
from mechwright.core.units import Megapascals
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import SURFACE_HARDENED, Family, Material, Treatment
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked
from mechwright.sizing.transmissions.checks import given_or
from mechwright.sizing.transmissions.gears.duty import LoadedGear

_VICKERS_BY_ROCKWELL = ((20, 238), (30, 302), (40, 392), (45, 446), (50, 513), (55, 595), (58, 653), (65, 832))
_BRINELL_PER_VICKERS = 0.95


@formula("Endurance limit", method="ISO 6336-5; H is the hardness", symbol="sigma_lim", units={"return": "MPa"})
def _limit_by_hardness(A: Number, H: Number, B: Number) -> Stress:
    return A * H + B


@formula("Endurance limit", method="ISO 6336-5, in proportion below its range of hardness H", symbol="sigma_lim")
def _constant_limit(B: Stress, H: Number, H_min: Number) -> Stress:
    return B * min(1, H / H_min)


@dataclass(frozen=True, kw_only=True)
class Group(Sourced):
    """One row of the table; its heading explains the columns."""

    name: str
    scale: str
    hardness_range: tuple[float, float]
    contact: tuple[float, float]
    bending: tuple[float, float]
    running_in: str
    pitting_life: tuple[tuple[float, float], ...]
    bending_life: tuple[tuple[float, float], ...]
    surface: tuple[float, ...]
    size: tuple[float, ...]
    slip: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Endurance:
    group: Group
    contact: Megapascals  # sigma_Hlim
    bending: Megapascals  # sigma_Flim


@cache
def _group(name: str) -> Group:
    row = next(row for row in read_table("iso6336_materials") if row["group"] == name)

    def pair(first: str, second: str) -> tuple[float, float]:
        return float(row[first]), float(row[second])

    return Group(
        name=name,
        scale=row["scale"],
        hardness_range=pair("softest", "hardest"),
        contact=pair("contact_slope", "contact_base"),
        bending=pair("bending_slope", "bending_base"),
        running_in=row["running_in"],
        pitting_life=((1e5, float(row["pitting_static"])), (float(row["pitting_knee"]), 1.0), (1e10, 0.85)),
        bending_life=(pair("bending_static_cycles", "bending_static"), (3e6, 1.0), (1e10, 0.85)),
        surface=tuple(map(float, row["surface"].split())),
        size=tuple(map(float, row["size"].split())),
        slip=tuple((float(point.split(":")[0]), float(point.split(":")[1])) for point in row["slip"].split()),
        unverified=unless_checked(row, f"ISO 6336 data for {name} gears"),
    )


def _group_name(gear: LoadedGear) -> str | None:
    material = gear.material
    if material.family in (Family.GREY_IRON, Family.DUCTILE_IRON):
        return material.family.value
    if material.family is not Family.STEEL:
        return None
    hard_case = (material.surface_hardness or 0) >= 58
    match material.treatment:
        case Treatment.CASE_HARDENED:
            # Quality MQ needs a hard core, which plain carbon steels do not give.
            return "case-hardened" if hard_case and _is_alloy(gear) else "case-hardened-ml"
        case Treatment.NITRIDED:
            return "nitriding-steel" if hard_case else "nitrided"
        case Treatment.INDUCTION_HARDENED:
            return "induction-hardened"
        case Treatment.QUENCHED_AND_TEMPERED:
            return "alloy" if _is_alloy(gear) else "carbon"
        case _:
            return "normalised"


def _is_alloy(gear: LoadedGear) -> bool:
    """Tell an alloy steel by its name, or else by a hardness that carbon steels do not keep in the size of a gear."""
    if re.match(r"Ck?\d|(AISI|SAE) ?1\d\d\d", gear.material.grade):
        return False
    return bool(re.search(r"\d(Cr|Mn|Mo|Ni)|(AISI|SAE) ?[4-9]\d\d\d", gear.material.grade)) or gear.brinell >= 230


def _hardness(gear: LoadedGear, scale: str) -> float:
    if scale == "HBW":
        return gear.brinell
    if gear.material.treatment in SURFACE_HARDENED and gear.material.surface_hardness:
        return interpolate(gear.material.surface_hardness, _VICKERS_BY_ROCKWELL)
    return gear.brinell / _BRINELL_PER_VICKERS


def not_covered(name: str, material: Material, standard: str) -> InputError:
    return InputError(
        f"{standard} has no strengths for the {name}'s {material.name}, which is {material.family}",
        key="method",
        remedy=f'Set method = "lewis", or give {name}.contact_limit and {name}.bending_limit.',
    )


def endurance(working: Working, gear: LoadedGear) -> Endurance:
    given, name = gear.given, _group_name(gear)
    both_given = bool(given.contact_limit and given.bending_limit)
    if name is None:
        if not both_given:
            raise not_covered(gear.name, gear.material, "ISO 6336")
        working.warn(f'ISO 6336 does not cover {gear.material.name}: it is rated as a soft steel. Try method = "lewis"')
    group = _group(name or "normalised")
    group.report_to(working)
    hardness, (softest, hardest) = _hardness(gear, group.scale), group.hardness_range
    if not both_given:
        gear.material.report_to(working)
        if hardness < softest:
            working.warn(
                f"{hardness:.0f} {group.scale} is below the {softest:g} from which ISO 6336-5 rates this material: "
                "its limits are extrapolated"
            )
    limits = []
    for mode, own, (slope, base) in (
        ("contact", given.contact_limit, group.contact),
        ("bending", given.bending_limit, group.bending),
    ):
        if slope:
            limit = _limit_by_hardness(slope, min(hardness, hardest), base)
        else:
            limit = _constant_limit(base, hardness, softest)
        title = f"Endurance limit of {gear.material.name} in {mode} (group {group.name}, by {group.scale})"
        limits.append(given_or(working, own, limit, title=title, result=f"{mode}_limit"))
    return Endurance(group, *limits)
