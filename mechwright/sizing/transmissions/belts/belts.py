"""The belts and grooves of a drive: chosen where the design leaves them out, and verified."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.inputs import Frequency, Length, Number, Power, Velocity
from mechwright.core.units import LENGTH, SPEED, Millimetres, NewtonMillimetres, Rpm, surface_speed, torque_from
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.transmissions.belts.hubs import least_bore, takes_bore
from mechwright.sizing.transmissions.belts.inputs import LARGEST_PULLEY, MOST_BELTS, BeltDriveInput
from mechwright.sizing.transmissions.belts.loop import Loop, loop_of_length, record_centres
from mechwright.sizing.transmissions.belts.rating import power_per_belt
from mechwright.sizing.transmissions.belts.sections import STANDARD_DIAMETERS, Grooves, Section, sections
from mechwright.sizing.transmissions.belts.tension import RATED_FRICTION, Setting, record_tensions
from mechwright.sizing.transmissions.checks import check_ratio, chosen_size, limit_in_proportion
from mechwright.sizing.transmissions.formulas import design_power, pitch_line_speed
from mechwright.sizing.transmissions.trials import Trial

_RIM_GAP: Millimetres = 2.0  # the least between the pulleys
_USUAL_BELTS = 8  # more share their load badly
_FASTEST_IRON = 30.0  # m/s


@formula("Ratio", symbol="u")
def _ratio(d: Length, D: Length) -> Number:
    return D / d


@formula("Distance from the centres that are wanted", symbol="Delta_a")
def _centres_missed(a: Length, a_wanted: Length) -> Length:
    return abs(a - a_wanted)


@formula("Bending frequency", symbol="f_B")
def _bending_frequency(v: Velocity, L: Length) -> Frequency:
    return 2 * v / L


@formula("Belts needed", symbol="N_min")
def _belts_needed(P_d: Power, P_1: Power) -> Number:
    return P_d / P_1


@formula("Power of all belts", symbol="P_N")
def _capacity(N: Number, P_1: Power) -> Power:
    return N * P_1


@formula("Fitting allowance, before rounding up", method="ISO 155", symbol="y")
def _fitting_allowance(w_d: Length, L: Length) -> Length:
    return 2 * w_d + 0.009 * L


@formula("Take-up, before rounding up", method="ISO 155", symbol="x")
def _take_up(L: Length) -> Length:
    return 0.02 * L


@dataclass(frozen=True, kw_only=True)
class Belts:
    section: Section
    count: int
    loop: Loop  # along the datum line
    setting: Setting | None  # None if the drive is not rated

    @property
    def grooves(self) -> tuple[Grooves, Grooves]:
        return Grooves(self.section, self.loop.small, self.count), Grooves(self.section, self.loop.large, self.count)

    @property
    def designation(self) -> str:
        return self.section.designation(self.loop.length)

    @property
    def fitting_allowance(self) -> Millimetres:
        """Return how far the centres must close, so that no belt is prised over a rim."""
        return round_up(_fitting_allowance.function(self.section.datum_width, self.loop.length))

    @property
    def take_up(self) -> Millimetres:
        """Return how far the centres must open, for the belt's tolerance, stretch and wear."""
        return round_up(_take_up.function(self.loop.length))


def size_belts(inputs: BeltDriveInput) -> Sizing[Belts]:
    """Size the belts and grooves, with no bores or hubs.

    Of all drives that hold it takes the most compact, on standard pulleys if any give the ratio.
    """
    candidates = [
        (section, loop)
        for section in sections().values()
        if inputs.section in (section.name, section.family)
        for small, large in _diameters(inputs, section)
        if (loop := _loop(inputs, section, small, large))
    ]
    if not candidates:
        key = "length" if inputs.length else "centre_distance" if inputs.centre_distance else "ratio"
        remedy = (
            "Give a greater one, or smaller pulleys." if key != "ratio" else "Change it, the section or a diameter."
        )
        raise InputError("no pulleys and belt of this section suit it", key=key, remedy=remedy)
    candidates.sort(key=lambda each: _preference(inputs, _unrated(inputs, *each)))
    return first_that_holds(_verify(inputs, section, loop) for section, loop in candidates)


def _unrated(inputs: BeltDriveInput, section: Section, loop: Loop) -> Belts:
    """Count the belts that a drive needs, which is all that its rank among the candidates depends on."""
    count = inputs.belts or 1
    if inputs.power and inputs.speed and not inputs.belts:
        each = power_per_belt(Trial(), section, loop, inputs.speed, inputs.factors)
        count = _belt_count(_belts_needed(design_power(inputs.service_factor, inputs.power), each))
    return Belts(section=section, count=count, loop=loop, setting=None)


def _belt_count(needed: float) -> int:
    return max(1, min(MOST_BELTS, int(round_up(needed))))


def design_torques(inputs: BeltDriveInput, loop: Loop) -> tuple[NewtonMillimetres, NewtonMillimetres]:
    torque = inputs.service_factor * torque_from(inputs.power, inputs.speed) if inputs.power and inputs.speed else 0.0
    return torque, torque * loop.large / loop.small


def _preference(inputs: BeltDriveInput, belts: Belts) -> tuple[float, ...]:
    loop, small = belts.loop, belts.grooves[0]
    bore = least_bore(inputs.small, design_torques(inputs, loop)[0])
    return (
        not takes_bore(small.rim, bore, inputs.materials[0]),
        bool(inputs.centre_distance and abs(loop.centre_distance / inputs.centre_distance - 1) > 0.1),
        loop.wrap < math.radians(120) or _fitting_room(belts) < 0,
        belts.count > _USUAL_BELTS,
        not {loop.small, loop.large} <= {*STANDARD_DIAMETERS, inputs.small.diameter, inputs.large.diameter},
        loop.small**1.4 * small.width,  # about as the pulleys weigh
    )


def _diameters(inputs: BeltDriveInput, section: Section) -> Iterator[tuple[Millimetres, Millimetres]]:
    small, large, ratio = inputs.small.diameter, inputs.large.diameter, inputs.ratio or 1.0
    least, most = section.rated_diameters
    if small and large:
        pairs = [(small, large)]
    elif large:
        pairs = [(min(large, _nearest_diameter(large / ratio, inputs.ratio_tolerance)), large)]
    else:
        smalls = [small] if small else [float(size) for size in STANDARD_DIAMETERS if least <= size <= most]
        pairs = [(size, max(size, _nearest_diameter(size * ratio, inputs.ratio_tolerance))) for size in smalls]
    return (pair for pair in pairs if pair[0] >= 4 * section.below and pair[1] <= LARGEST_PULLEY)


def _nearest_diameter(wanted: Millimetres, tolerance: float) -> Millimetres:
    """Choose a standard diameter if that keeps the ratio. Otherwise the pulley is turned to suit."""
    for size in (min(STANDARD_DIAMETERS, key=lambda size: abs(size - wanted)), round(wanted)):
        if max(size / wanted, wanted / size) - 1 <= tolerance:
            return float(size)
    return wanted


def _loop(inputs: BeltDriveInput, section: Section, small: Millimetres, large: Millimetres) -> Loop | None:
    closest = Loop(small, large, (small + large) / 2 + 2 * section.above + _RIM_GAP)
    wanted = Loop(small, large, inputs.centre_distance or max(large, (large + 3 * small) / 2))
    lengths = [length for length in ([inputs.length] if inputs.length else section.lengths) if length >= closest.length]
    if not lengths or wanted.centre_distance < closest.centre_distance:
        return None
    return loop_of_length(small, large, min(lengths, key=lambda length: abs(length - wanted.length)))


def _fitting_room(belts: Belts) -> Millimetres:
    rims = sum(grooves.outside_diameter for grooves in belts.grooves) / 2
    return belts.loop.centre_distance - belts.fitting_allowance - rims


def _verify(inputs: BeltDriveInput, section: Section, loop: Loop) -> Sizing[Belts]:
    working = Working()
    section.report_to(working)
    _record_layout(working, inputs, section, loop)
    count, setting = inputs.belts or 1, None
    if inputs.speed:
        _record_speeds(working.in_case(Case.RUNNING), inputs, section, loop, inputs.speed)
    if inputs.power and inputs.speed:
        power = working.record(design_power(inputs.service_factor, inputs.power), result="design_power")
        each = power_per_belt(working, section, loop, inputs.speed, inputs.factors)
        needed = working.record(_belts_needed(power, each), result="belts_needed")
        count = inputs.belts or _belt_count(needed)
        remedy = "Raise belts or small.diameter, or choose a larger section."
        working.in_case(Case.RUNNING).at_least("capacity", _capacity(count, each), power, remedy=remedy)
        friction = inputs.factors.friction or RATED_FRICTION
        setting = record_tensions(
            working, section, loop, count, power, surface_speed(loop.small, inputs.speed), friction
        )
    belts = Belts(section=section, count=count, loop=loop, setting=setting)
    _record_fitting(working, belts)
    return working.finish(belts)


def _record_layout(working: Working, inputs: BeltDriveInput, section: Section, loop: Loop) -> None:
    working.result("section", section.name)
    working.result("small.diameter", loop.small, LENGTH)
    working.result("large.diameter", loop.large, LENGTH)
    ratio = working.record(_ratio(loop.small, loop.large), result="ratio")
    remedy = "Change a diameter, or leave one out; or raise ratio_tolerance."
    check_ratio(working, ratio, inputs.ratio, inputs.ratio_tolerance, remedy)
    length = working.result("length", round(loop.length, 6), LENGTH)
    centres = record_centres(working, "Centre distance", loop)
    if inputs.centre_distance and (missed := _centres_missed(centres, inputs.centre_distance)) > 0.5:
        remedy = "No listed belt comes near: change centre_distance or section, or give length."
        most = limit_in_proportion(working, "Greatest distance from the centres wanted", 0.15, inputs.centre_distance)
        working.at_most("centres_missed", missed, most, remedy=remedy)
        working.warn(f"the nearest stock belt needs centres of {centres:.1f} mm, not {inputs.centre_distance:g} mm")
    if min(abs(length - stock) for stock in section.lengths) > 5:
        working.warn(f"{length:g} mm is not among the listed lengths of {section.name}: ask whether it is stocked")
    wrap = working.record(loop.wrap, result="wrap_angle")
    working.at_least("wrap", wrap, math.pi / 2, remedy="Raise centre_distance or length, or lower the ratio.")
    if wrap < math.radians(120):
        working.warn("the wrap is under 120 deg, so the belts slip as soon as they slacken: longer centres are better")
    remedy = "Raise small.diameter, or choose a smaller section."
    working.at_least(
        "bending", chosen_size("Datum diameter of the small pulley", loop.small), section.least_diameter, remedy=remedy
    )


def _record_speeds(working: Working, inputs: BeltDriveInput, section: Section, loop: Loop, speed: Rpm) -> None:
    working.result("large.speed", speed * loop.small / loop.large, SPEED)
    belt_speed = working.record(pitch_line_speed(loop.small, speed), title="Belt speed", result="belt_speed")
    fastest = 42.0 if section.narrow else 30.0
    if any(material.family not in (Family.STEEL, Family.DUCTILE_IRON) for material in inputs.materials):
        fastest = _FASTEST_IRON
    remedy = "Lower small.diameter. Above 30 m/s, use narrow belts on steel pulleys."
    working.at_most("belt_speed", belt_speed, fastest, remedy=remedy)
    bends = _bending_frequency(belt_speed, loop.length)
    remedy = "Raise centre_distance or length."
    working.at_most("bending_frequency", bends, 100.0 if section.narrow else 30.0, remedy=remedy)
    working.unverified("V-belts: the limits of speed and of bending frequency")


def _record_fitting(working: Working, belts: Belts) -> None:
    working.result("belt", belts.designation)
    working.result("belts", belts.count)
    working.result("pulley_width", belts.grooves[0].width, LENGTH)
    working.record(_fitting_allowance(belts.section.datum_width, belts.loop.length))
    working.result("fitting_allowance", belts.fitting_allowance, LENGTH)
    working.record(_take_up(belts.loop.length))
    working.result("take_up", belts.take_up, LENGTH)
    working.unverified("V-belts: the allowances of ISO 155, and the tolerances and finish of the grooves")
    if _fitting_room(belts) < 0:
        working.warn("the pulleys meet before the centres close by the fitting allowance: fit one with its belts on")
    if belts.count > _USUAL_BELTS:
        working.warn(f"more than {_USUAL_BELTS} belts share their load badly: order them as a matched set")
