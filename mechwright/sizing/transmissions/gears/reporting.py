"""The steps and results that describe a pair: its geometry, how to measure it, and its forces."""

import math

from mechwright.core.units import ANGLE, LENGTH, SPEED, torque_from
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.formulas import pitch_line_speed, shaft_torque
from mechwright.sizing.transmissions.gears.forces import mesh_forces
from mechwright.sizing.transmissions.gears.geometry import GearPair, tight_centre_distance, tight_involute
from mechwright.sizing.transmissions.gears.inputs import GearPairInput
from mechwright.sizing.transmissions.gears.involutes import lacking_shift
from mechwright.sizing.transmissions.gears.measurement import chord, over_pins, span
from mechwright.sizing.transmissions.gears.teeth import GearTeeth, inverse_involute


def record_pair(working: Working, pair: GearPair, inputs: GearPairInput) -> None:
    pinion, wheel = pair.gears
    working.result("module", pinion.module, LENGTH)
    working.result("ratio", pair.ratio)
    working.result("face_width", pair.face_width, LENGTH)
    _record_mesh(working, pair, inputs)
    for name, teeth, material in zip(("pinion", "wheel"), pair.gears, inputs.materials, strict=True):
        working.about(name).result("material", material.name)
        _record_teeth(working.about(name), pair, teeth)
        _record_measurement(working.about(name), teeth)
    if inputs.speed:
        _record_running(working, pair, inputs, inputs.speed)
    tolerance_takes = 2 * pair.centre_tolerance.upper * math.sin(pinion.pressure_angle)
    if 0 <= round(pair.backlash, 4) < tolerance_takes:
        working.warn(f"the centre distance's tolerance can take up {tolerance_takes:.3f} mm, which is all the backlash")
    if pair.face_width > 2 * min(pinion.pitch_diameter, wheel.pitch_diameter):
        working.warn("a face wider than two pinion diameters will not bear evenly")


def _record_mesh(working: Working, pair: GearPair, inputs: GearPairInput) -> None:
    pinion, wheel = pair.gears
    wanted = working.record(tight_involute(pinion, wheel))
    title = "Pressure angle that the shifts call for"
    working.solve(title, "the angle that has this involute", inverse_involute(wanted), ANGLE, given={"inv_wt": wanted})
    tight = working.record(tight_centre_distance(pinion, wheel))
    working.result("centre_distance", pair.centre_distance, LENGTH)
    if abs(pair.centre_distance - tight) > 0.002:
        reason = "the shift was given" if inputs.shift else "no sound shift reaches that distance"
        working.warn(f"teeth cut for centres of {tight:.3f} mm are placed at {pair.centre_distance:g} mm: {reason}")
    working.result("working_pressure_angle", pair.working_pressure_angle, ANGLE)
    working.record(pair.contact_ratio, result="contact_ratio")
    working.record(pair.overlap_ratio, result="overlap_ratio")
    working.record(pair.exact_backlash)
    working.result("backlash", pair.backlash, LENGTH)


def _record_teeth(working: Working, pair: GearPair, teeth: GearTeeth) -> None:
    working.result("teeth", teeth.count)
    working.result("shift", teeth.shift)
    if teeth.helix_angle:
        working.result("hand", teeth.hand.value)
    working.record(teeth.pitch_diameter, result="pitch_diameter")
    working.result("base_diameter", teeth.base_diameter, LENGTH)
    working.result("working_diameter", pair.working_diameter(teeth), LENGTH)
    working.record(teeth.full_tip_diameter)
    if teeth.pointed:
        working.choose("Tip diameter of pointed teeth", "cut back until a land is left", teeth.tip_diameter, LENGTH)
    working.result("tip_diameter", teeth.tip_diameter, LENGTH)
    working.record(teeth.root_diameter, result="root_diameter")
    working.result("form_diameter", teeth.form_diameter, LENGTH)
    working.record(teeth.tip_thickness, result="tip_thickness")
    working.record(lacking_shift(teeth.least_shift, teeth.shift), result="undercut")


def _record_measurement(working: Working, teeth: GearTeeth) -> None:
    if over_teeth := span(teeth):
        working.result("teeth_spanned", over_teeth.teeth)
        working.record(over_teeth.upper, result="span")
        working.result("span_min", over_teeth.lower, LENGTH)
        if over_teeth.face_needed > teeth.face_width:
            working.warn(
                f"the span needs a face {over_teeth.face_needed:.1f} mm wide: measure over balls or by the chord"
            )
    if pins := over_pins(teeth):
        working.result("pin_diameter", pins.pin, LENGTH)
        working.record(pins.upper, result="over_pins")
        working.result("over_pins_min", pins.lower, LENGTH)
    across = chord(teeth)
    working.result("chordal_height", across.height, LENGTH)
    working.result("chordal_thickness", across.upper, LENGTH)
    working.result("chordal_thickness_min", across.lower, LENGTH)


def _record_running(working: Working, pair: GearPair, inputs: GearPairInput, speed: float) -> None:
    diameter = pair.working_diameter(pair.pinion)
    velocity = working.record(pitch_line_speed(diameter, speed), result="pitch_line_speed")
    for name, turns in (("pinion", speed), ("wheel", speed / pair.ratio)):
        about = working.about(name)
        about.result("speed", turns, SPEED)
        if inputs.life:
            about.result("cycles", 60 * turns * inputs.life)
        if inputs.power:
            about.record(shaft_torque(inputs.power, turns), result="torque")
    if not inputs.power:
        working.warn("no power is given, so the teeth are not rated")
        return
    if velocity > 25:
        working.warn(f"at {velocity:.0f} m/s the teeth need sprayed oil and a check against scuffing")
    for name, force in mesh_forces(pair, torque_from(inputs.power, speed))._asdict().items():
        working.record(force, result=f"{name}_force")
