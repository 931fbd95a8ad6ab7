"""Parallel keys to DIN 6885-1.

Shafts and gears call `size_key(KeyInput(torque=..., diameter=..., hub_length=..., shaft_material=..., ...))` and
`Working.include` the result. Where there is no torque to rate, `key_section(diameter)` gives the keyways.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from enum import StrEnum
from typing import ClassVar, Literal, Self, TypedDict

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Force, Inputs, Length, Number, Stress, Torque
from mechwright.core.units import LENGTH, Megapascals, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.stall import STALL_SAFETY
from mechwright.sizing.mechanics.stress import safety_factor
from mechwright.sizing.standards.materials import Family, MaterialField, find_material
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.supports.key_sizes import (
    KEY_STEEL,
    STANDARD_LENGTHS,
    KeyFit,
    KeySection,
    ParallelKey,
    key_section,
    section_of_row,
)

__all__ = [
    "KEY_STEEL",
    "STANDARD_LENGTHS",
    "KeyFit",
    "KeyInput",
    "KeyMethod",
    "KeySection",
    "KeyTorques",
    "ParallelKey",
    "key_section",
    "key_torques",
    "size_key",
]

USEFUL_LENGTH = 1.3  # in shaft diameters: the shaft twists, so a longer key carries no more (DIN 6892)
TWO_KEY_SHARE = 1.5  # two keys never bear evenly (DIN 6892)


class KeyMethod(StrEnum):
    DIN_6892 = "din-6892"
    SHIGLEY = "shigley"
    MOTT = "mott"


class KeyTorques(TypedDict):
    torque: NewtonMillimetres
    peak_torque: NewtonMillimetres | None


class KeyInput(Inputs):
    torque: Torque = Field(ge=1e-3, le=1e10, description="Greatest torque carried, with shocks and starting")
    peak_torque: Torque | None = Field(
        default=None, ge=1e-3, le=1e12, description="Torque at a stall, if it is more; held to a safety of 1.25"
    )
    diameter: Length = Field(gt=6, le=500, description="Diameter of the shaft at the key")
    length: Length | None = Field(default=None, ge=1, le=2000, description="Overall length; left out, it is sized")
    hub_length: Length | None = Field(
        default=None, ge=1, le=2000, description="Length of the hub: the key is no longer"
    )
    width: Length | None = Field(
        default=None, ge=1, le=200, description="Key width, if not the standard one for the shaft"
    )
    height: Length | None = Field(
        default=None, ge=1, le=200, description="Key height, if not the standard one for the shaft"
    )
    count: Count = Field(default=1, ge=1, le=2, description="Number of keys; two carry 1.5 times as much as one")
    form: Literal["A", "B"] | None = Field(
        default=None, description="Ends: A round, B square. A unless the method is shigley or mott, which assume B"
    )
    fit: KeyFit = Field(
        default=KeyFit.NORMAL, description="Keyway widths: normal N9/JS9, tight P9/P9 or sliding H9/D10"
    )
    material: MaterialField = Field(default=KEY_STEEL, description="Material of the key")
    shaft_material: MaterialField = Field(default=find_material("C45"), description="Material of the shaft")
    hub_material: MaterialField = Field(default=find_material("C45"), description="Material of the hub")
    method: KeyMethod = Field(default=KeyMethod.DIN_6892, description="Rating method")
    safety_factor: Number = Field(default=1.5, ge=1, le=20, description="Least safety against yield")

    starter: ClassVar[Mapping[str, object]] = {"torque": "200 N*m", "diameter": "35 mm"}

    @property
    def ends(self) -> Literal["A", "B"]:
        return self.form or ("A" if self.method is KeyMethod.DIN_6892 else "B")

    @model_validator(mode="after")
    def _suits_the_shaft(self) -> Self:
        if (self.width is None) != (self.height is None):
            missing = "width" if self.width is None else "height"
            raise InputError("width and height go together", key=missing, remedy="Give both, or neither.")
        section = _section(self)
        if section.width > 0.6 * self.diameter or section.shaft_depth > 0.4 * self.diameter:
            raise InputError(
                f"a key of {section.width:g} x {section.height:g} mm would cut away most of the shaft",
                key="width",
                remedy="Leave out width and height to get the standard section.",
            )
        if section.shaft_depth <= (self.diameter - math.sqrt(self.diameter**2 - section.width**2)) / 2:
            raise InputError("so flat a key has no flank in the shaft", key="height", remedy="Give a greater height.")
        if self.length and self.ends == "A" and self.length <= section.width:
            raise InputError(
                f"the round ends of a key {section.width:g} mm wide take up all of {self.length:g} mm",
                key="length",
                remedy='Give a greater length, or form = "B".',
            )
        return self


def _section(inputs: KeyInput) -> KeySection:
    usual = key_section(inputs.diameter, inputs.fit)
    if inputs.width is None or inputs.height is None:
        return usual
    for row in read_table("din6885_keys"):
        if math.isclose(float(row["width"]), inputs.width) and math.isclose(float(row["height"]), inputs.height):
            return section_of_row(row, inputs.fit)
    return replace(
        usual,
        width=inputs.width,
        height=inputs.height,
        shaft_depth=inputs.height / 2,
        hub_depth=inputs.height / 2 + round(usual.shaft_depth + usual.hub_depth - usual.height, 1),
        lengths=tuple(float(n) for n in STANDARD_LENGTHS if n > inputs.width),
        standard=False,
        unverified="",
    )


@formula("Force on one key", symbol="F")
def _force(T: Torque, d: Length, k: Number) -> Force:
    return 2 * T / (d * k)


@formula("Bearing height", method="DIN 6892 method C", symbol="h_b")
def _height_in_hub(h: Length, t_1: Length) -> Length:
    return h - t_1


@formula("Bearing height", symbol="h_b")
def _half_height(h: Length) -> Length:
    return h / 2


@formula("Yield strength of the weakest part", symbol="R_e")
def _weakest_yield(R_key: Stress, R_shaft: Stress, R_hub: Stress) -> Stress:
    return min(R_key, R_shaft, R_hub)


@formula("Shear strength of the key", method="greatest shear stress", symbol="tau_y")
def _tresca_strength(R_key: Stress) -> Stress:
    return 0.5 * R_key


@formula("Shear strength of the key", method="distortion energy", symbol="tau_y")
def _von_mises_strength(R_key: Stress) -> Stress:
    return 0.577 * R_key


@formula("Bearing length needed", symbol="L_b")
def _length_needed(S: Number, F: Force, w: Length, R: Stress) -> Length:
    return S * F / (w * R)


@formula("Bearing length", symbol="L_b")
def _straight_length(L: Length, L_ends: Length) -> Length:
    return L - L_ends


@formula("Bearing length", method="DIN 6892 method C", symbol="L_b")
def _din_length(L: Length, L_ends: Length, d: Length) -> Length:
    return min(L - L_ends, USEFUL_LENGTH * d)


@formula("Stress in the key", symbol="sigma")
def _stress(F: Force, w: Length, L_b: Length) -> Stress:
    return F / (w * L_b)


@formula("Safety of the key at a stall", symbol="S")
def _stall_safety(R: Stress, w: Length, L_b: Length, F: Force) -> Number:
    return R * w * L_b / F


def size_key(inputs: KeyInput, case: Case | None = None) -> Sizing[ParallelKey]:
    """Verify the given length, or take the shortest standard one that holds. If none does, the best that fits.

    `case` is that of `torque`. Beside a `peak_torque` it is always running.
    """
    working = Working()
    section = _section(inputs)
    section.report_to(working)
    diameter, safety = inputs.diameter, inputs.safety_factor
    share = TWO_KEY_SHARE if inputs.count == 2 else 1.0
    force = working.record(_force(inputs.torque, diameter, share), result="force")
    if inputs.method is KeyMethod.DIN_6892:
        flank = working.record(_height_in_hub(section.height, section.shaft_depth))
    else:
        flank = working.record(_half_height(section.height))
    crushing_strength, shear_strength = _strengths(working, inputs, section)
    modes = (("shear", section.width, shear_strength), ("crushing", flank, crushing_strength))
    needed = 0.0
    for name, breadth, strength in modes:
        least = _length_needed(safety, force, breadth, strength)
        working.record(least, title=f"Bearing length needed against {name}", result=f"{name}_length")
        needed = max(needed, least)
    if inputs.peak_torque:
        needed *= max(1.0, STALL_SAFETY * inputs.peak_torque / (safety * inputs.torque))
    if inputs.length:
        length = working.given("Length of the key", inputs.length, LENGTH)
    else:
        rule = "the shortest standard length that holds, or else the longest that the hub has room for"
        length = working.choose("Length of the key", rule, _choose_length(inputs, section, needed), LENGTH)
    key = ParallelKey(
        section=section,
        length=float(length),
        diameter=diameter,
        material=inputs.material,
        form=inputs.ends,
        count=inputs.count,
    )
    _record_dimensions(working, key)
    bearing_length = _record_bearing_length(working, inputs, key)
    remedy = "Raise diameter, set count = 2, or choose a stronger material for the weakest of key, shaft and hub."
    if bearing_length < _useful_length(inputs) and length < section.lengths[-1]:
        remedy = f"Raise {'length' if inputs.length else 'hub_length'}. Or: {remedy}"
    rated = working.in_case(Case.RUNNING if inputs.peak_torque else case)
    for name, breadth, strength in modes:
        stress = _stress(force, breadth, bearing_length)
        working.record(stress, title=f"{name.capitalize()} stress", result=f"{name}_stress")
        reached = rated.record(safety_factor(strength, stress), title=f"Safety against {name}", result=f"{name}_safety")
        rated.at_least(name, reached, safety, remedy=remedy)
    if inputs.peak_torque:
        stalled = working.in_case(Case.STALL)
        peak = stalled.record(_force(inputs.peak_torque, diameter, share), title="Force on one key at a stall")
        for name, breadth, strength in modes:
            at_stall = _stall_safety(strength, breadth, bearing_length, peak)
            stalled.at_least(f"stall_{name}", at_stall, STALL_SAFETY, remedy=remedy)
    if inputs.hub_length:
        working.at_most("length", length, inputs.hub_length, remedy="Raise hub_length, or shorten the key.")
    if inputs.fit is KeyFit.SLIDING:
        working.warn("a hub that slides under load wears at a far lower pressure than the one rated here")
    return working.finish(key)


def key_torques(torque: NewtonMillimetres, peak: NewtonMillimetres) -> KeyTorques:
    """Return the two torques as keys of `KeyInput`, within its range. A `peak` of 0 is left out."""
    return {"torque": clamp(torque, 1e-3, 1e10), "peak_torque": clamp(peak, 1e-3, 1e12) if peak else None}


def _strengths(working: Working, inputs: KeyInput, section: KeySection) -> tuple[Megapascals, Megapascals]:
    """Return the crushing strength of the weakest part, and the shear strength of the key."""
    # A hub is turned from stock of about 1.6 times its bore; a cast one has a wall of about 0.4 times.
    cast = inputs.hub_material.family in (Family.GREY_IRON, Family.DUCTILE_IRON)
    parts = {
        "key": inputs.material.at_thickness(section.height),
        "shaft": inputs.shaft_material.at_thickness(inputs.diameter),
        "hub": inputs.hub_material.at_thickness(inputs.diameter * (0.4 if cast else 1.6)),
    }
    for material in parts.values():
        material.report_to(working)
    weakest = min(parts, key=lambda part: parts[part].yield_strength)
    strengths = [material.yield_strength for material in parts.values()]
    title = f"Yield strength of the weakest part: the {weakest}, of {parts[weakest].name}"
    crushing = working.record(_weakest_yield(*strengths), title=title)
    shear = _tresca_strength if inputs.method is KeyMethod.MOTT else _von_mises_strength
    return crushing, working.record(shear(parts["key"].yield_strength))


def _useful_length(inputs: KeyInput) -> Millimetres:
    return USEFUL_LENGTH * inputs.diameter if inputs.method is KeyMethod.DIN_6892 else math.inf


def _choose_length(inputs: KeyInput, section: KeySection, bearing_length: Millimetres) -> Millimetres:
    ends = section.width if inputs.ends == "A" else 0
    needed = min(bearing_length, _useful_length(inputs)) + ends
    room = inputs.hub_length or math.inf
    # A narrow hub may call for a key shorter than those stocked in this section.
    possible = [n for n in section.lengths if n <= room] or [float(n) for n in STANDARD_LENGTHS if ends < n <= room][
        -1:
    ]
    if not possible:
        return section.lengths[0]
    return next((length for length in possible if length >= needed - 1e-9), possible[-1])


def _record_dimensions(working: Working, key: ParallelKey) -> None:
    section = key.section
    working.result("designation", key.designation)
    working.result("width", section.width, LENGTH)
    working.result("height", section.height, LENGTH)
    working.result("length", key.length, LENGTH)
    working.result("shaft_depth", section.shaft_depth, LENGTH)
    working.result("hub_depth", section.hub_depth, LENGTH)
    working.result("depth_tolerance", section.depth_tolerance.upper, LENGTH)
    working.result("shaft_width_class", section.shaft_width_tolerance.name)
    working.result("hub_width_class", section.hub_width_tolerance.name)
    if not section.standard:
        working.warn("the section is not in DIN 6885: the key is taken as sunk half its height into the shaft")
    elif key.length not in section.lengths:
        working.warn(f"{key.length:g} mm is not a standard length for this section: cut the key from key steel")


def _record_bearing_length(working: Working, inputs: KeyInput, key: ParallelKey) -> Millimetres:
    ends = key.section.width if key.form == "A" else 0.0
    if inputs.method is KeyMethod.DIN_6892:
        return working.record(_din_length(key.length, ends, key.diameter), result="bearing_length")
    straight = working.record(_straight_length(key.length, ends), result="bearing_length")
    if straight > 1.5 * key.diameter:
        working.warn("a key longer than 1.5 shaft diameters does not bear evenly, as this method assumes")
    return straight
