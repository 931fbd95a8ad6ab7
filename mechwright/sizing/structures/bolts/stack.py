"""One bolt in its stack of parts: its length, its engagement and what to order."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Force, Length, Stress
from mechwright.core.units import LENGTH, Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.standards.fasteners import BOLT_LENGTHS, BoltType, PropertyClass, Thread, find_class
from mechwright.sizing.standards.materials import Family, Material
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput

_LENGTH_RULE = "as given, or else the shortest standard length that leaves the full thread engaged"
_LEAD_IN = 2  # pitches at the tip, which are not fully formed
_STRONGEST_BOLT = 1.2  # over the least tensile strength of its class
_SOFT_WASHER_LIMIT = 830.0  # MPa; a stronger bolt sinks into a washer of 200 HV
# The pressure at which a face starts to creep, over its tensile strength.
_STEEL_PRESSURES = ((360.0, 1.35), (700.0, 1.1))
_PRESSURES = {Family.GREY_IRON: 3.4, Family.DUCTILE_IRON: 1.4, Family.PLASTIC: 0.3, Family.RUBBER: 0.1}


@dataclass(frozen=True, kw_only=True)
class Bolting:
    type: BoltType
    thread: Thread
    grade: PropertyClass
    length: Millimetres
    washer: Millimetres  # the thickness of one, or 0
    tapped: bool
    plates: tuple[Millimetres, ...]
    engagement: Millimetres  # of full thread, in a tapped part

    @property
    def washer_count(self) -> int:
        return 0 if not self.washer else 1 if self.tapped else 2

    @property
    def grip(self) -> Millimetres:
        return sum(self.plates) + self.washer_count * self.washer

    @property
    def plain_length(self) -> Millimetres:
        return self.type.plain_length(self.thread, self.length)

    @property
    def shank_area(self) -> float:
        return math.pi / 4 * self.thread.diameter**2

    @property
    def shank_in_shear(self) -> bool:
        """Return whether the plain shank crosses every face of the joint."""
        return self.plain_length >= self.washer + sum(self.plates if self.tapped else self.plates[:-1])

    @property
    def face_diameter(self) -> Millimetres:
        """Return the diameter of the ring under the head or the nut, whichever is less."""
        hexagon, socket = 0.93 * self.thread.hex_flats, 0.96 * self.thread.socket_diameter
        return socket if self.type is BoltType.SOCKET and self.tapped else hexagon

    @property
    def bearing_area(self) -> float:
        """Return the bearing area on the clamped part.

        A washer spreads the pressure by 0.8 of its thickness all round (VDI 2230).
        """
        return math.pi / 4 * ((self.face_diameter + 1.6 * self.washer) ** 2 - self.thread.hole_medium**2)

    @property
    def designation(self) -> str:
        return f"{self.type.standard(self.thread, self.length)} {self.thread.name}x{self.length:g} {self.grade.name}"


@formula("Force that strips the thread", method="After VDI 2230", symbol="F_m")
def _stripping_load(m: Length, d: Length, D_1: Length, R_mM: Stress, R_mS: Stress) -> Force:
    """Return the strength of the weaker thread. Each shears at the other's crests, and bending costs a tenth."""
    tau_M = 0.6 * R_mM
    tau_S = 0.6 * R_mS
    return 0.9 * math.pi * m * min(0.875 * d * tau_M, 0.75 * D_1 * tau_S)


@formula("Least length of the bolt", symbol="l_min")
def _least_length(l_K: Length, m: Length, P: Length) -> Length:
    return l_K + m + P


def stack_up(inputs: BoltedJointInput, thread: Thread) -> Bolting:
    grade, lead_in = find_class(inputs.property_class, thread.diameter), _LEAD_IN * thread.pitch
    washer = thread.washer_thickness if inputs.washers else 0.0
    tapped = inputs.tapped_material
    grip = sum(inputs.plates) + (1 if tapped else 2) * washer
    held = (inputs.engagement or _full_engagement(thread, grade, tapped)) if tapped else thread.nut_height
    length = inputs.length or next_size(grip + held + lead_in, BOLT_LENGTHS)
    engagement = max(0.0, min(length - grip - lead_in, inputs.engagement or math.inf))
    return Bolting(
        type=inputs.bolt,
        thread=thread,
        grade=grade,
        length=length,
        washer=washer,
        tapped=bool(tapped),
        plates=inputs.plates,
        engagement=engagement if tapped else 0.0,
    )


def record_stack(working: Working, bolting: Bolting) -> None:
    thread, grade, grip = bolting.thread, bolting.grade, bolting.grip
    thread.report_to(working)
    grade.report_to(working)
    working.unverified("the diameter of the face under a bolt's head, and the class of its nut")
    working.result("designation", bolting.designation)
    if not bolting.tapped:
        working.result("nut", f"{thread.nut_standard} {thread.name} {grade.nut}")
    if bolting.washer:
        hardness = 300 if grade.tensile_strength > _SOFT_WASHER_LIMIT else 200
        steel = f" {grade.name[:2]}" if grade.name.startswith("A") else ""
        working.result("washer", f"ISO 7089 {thread.diameter:g} {hardness} HV{steel}")
    working.result("thread", thread.name)
    working.result("length", bolting.length, LENGTH)
    working.result("grip", grip, LENGTH)
    working.result("hole_diameter", thread.hole_medium, LENGTH)
    working.record(thread.stress_area, result="stress_area")
    if bolting.tapped:
        working.result("engagement", bolting.engagement, LENGTH)
        working.result("thread_depth", round_up(max(0.0, bolting.length - grip) + _LEAD_IN * thread.pitch), LENGTH)
    else:
        length = working.choose("Length of the bolt", _LENGTH_RULE, bolting.length, LENGTH)
        least = working.record(_least_length(grip, thread.nut_height, thread.pitch))
        working.at_least("length", length, least, remedy="Raise length.")
    if bolting.plain_length:
        remedy = 'Lower length, or set bolt = "hex": the plain shank must stay out of the mating thread.'
        plain = working.look_up("Length of the plain shank", bolting.designation, bolting.plain_length, LENGTH)
        working.at_most("plain_length", plain, grip, remedy=remedy)
    if bolting.length not in BOLT_LENGTHS:
        working.warn(f"{bolting.length:g} mm is not a standard length: cut a longer bolt, or use a stud")


def rate_stripping(working: Working, bolting: Bolting, tapped: Material, force: float, least_safety: float) -> None:
    thread, grade = bolting.thread, bolting.grade
    _tapped_stock(tapped, thread).report_to(working)
    rule = "the full thread that the bolt has in the tapped part, up to the given engagement"
    engagement = working.choose("Engagement", rule, bolting.engagement, LENGTH)
    load = working.record(_strips_at(engagement, thread, grade, tapped), result="stripping_load")
    remedy = "Raise engagement or length, or choose a stronger tapped_material."
    working.at_least("engagement", engagement, thread.pitch, remedy=remedy)
    if force:
        safety = working.record(load_safety(load, force), title="Safety against stripping")
        working.at_least("stripping", safety, least_safety, remedy=remedy)
    if bolting.engagement < (full := _full_engagement(thread, grade, tapped)) - 1e-9:
        working.warn(f"with under {full:.3g} mm engaged, overtightening strips the thread before it breaks the bolt")


def pressure_limit(working: Working, inputs: BoltedJointInput) -> Megapascals:
    if inputs.pressure_limit:
        return inputs.pressure_limit
    material = inputs.material.at_thickness(max(inputs.plates))
    material.report_to(working)
    working.unverified(f"limiting pressure of {material.name} under a bolt's head")
    if material.family in (Family.STEEL, Family.STAINLESS):
        return material.tensile_strength * interpolate(material.tensile_strength, _STEEL_PRESSURES)
    return material.tensile_strength * _PRESSURES.get(material.family, 0.9)


def _tapped_stock(tapped: Material, thread: Thread) -> Material:
    return tapped.at_thickness(3 * thread.diameter)


def _strips_at(engagement: Millimetres, thread: Thread, grade: PropertyClass, tapped: Material) -> Computed:
    strength = _tapped_stock(tapped, thread).tensile_strength
    return _stripping_load(engagement, thread.diameter, thread.nut_bore, strength, grade.tensile_strength)


def _full_engagement(thread: Thread, grade: PropertyClass, tapped: Material) -> Millimetres:
    """Return the engagement at which the bolt breaks first. Beyond three diameters, the far turns carry nothing."""
    breaking = _STRONGEST_BOLT * grade.tensile_strength * thread.stress_area
    return min(breaking / _strips_at(1.0, thread, grade, tapped), 3 * thread.diameter)
