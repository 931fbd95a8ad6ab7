"""The steps and results that describe a pair: its geometry, how to measure it, and its forces."""

import math

from mechwright.core.units import ANGLE, FORCE, LENGTH, POWER, SPEED, TORQUE, VELOCITY, surface_speed, torque_from
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.gears.forces import mesh_forces
from mechwright.sizing.transmissions.gears.geometry import DEDENDUM, GearPair, GearTeeth, tight_centre_distance
from mechwright.sizing.transmissions.gears.inputs import GearPairInput
from mechwright.sizing.transmissions.gears.measurement import chord, over_pins, span

_METHOD = "ISO 21771"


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
    tight = working.step(
        "Centre distance that the shifts call for",
        "a = (db1 + db2) / (2 cos(alpha_wt)), inv(alpha_wt) = inv(alpha_t) + 2 tan(alpha_n) (x1 + x2) / (z1 + z2)",
        tight_centre_distance(pinion, wheel),
        LENGTH,
        given={
            "db1": (pinion.base_diameter, LENGTH),
            "db2": (wheel.base_diameter, LENGTH),
            "alpha_t": (pinion.transverse_pressure_angle, ANGLE),
            "alpha_n": (pinion.pressure_angle, ANGLE),
            "x1 + x2": pinion.shift + wheel.shift,
            "z1 + z2": pinion.count + wheel.count,
        },
        method=_METHOD,
    )
    working.result("centre_distance", pair.centre_distance, LENGTH)
    if abs(pair.centre_distance - tight) > 0.002:
        reason = "the shift was given" if inputs.shift else "no sound shift reaches that distance"
        working.warn(f"teeth cut for centres of {tight:.3f} mm are placed at {pair.centre_distance:g} mm: {reason}")
    working.result("working_pressure_angle", pair.working_pressure_angle, ANGLE)
    start, end = pair.active_rolls(pinion)
    working.step(
        "Transverse contact ratio, where involute meets involute",
        "eps_a = g / pbt",
        pair.contact_ratio,
        given={"g": (max(0.0, end - start), LENGTH), "pbt": (pinion.base_pitch, LENGTH)},
        method=_METHOD,
        result="contact_ratio",
    )
    working.step(
        "Overlap ratio",
        "eps_b = b sin(beta) / (pi m)",
        pair.overlap_ratio,
        given={"b": (pair.face_width, LENGTH), "beta": (pinion.helix_angle, ANGLE), "m": (pinion.module, LENGTH)},
        method=_METHOD,
        result="overlap_ratio",
    )
    working.step(
        "Normal backlash of the thickest teeth",
        "jbn = (pbt - sum of db (psi_b - inv(alpha_wt))) cos(beta_b)",
        pair.backlash,
        LENGTH,
        given={"thinning of each": (pinion.thinning, LENGTH), "alpha_wt": (pair.working_pressure_angle, ANGLE)},
        method=_METHOD,
        result="backlash",
    )


def _record_teeth(working: Working, pair: GearPair, teeth: GearTeeth) -> None:
    working.result("teeth", teeth.count)
    working.result("shift", teeth.shift)
    if teeth.helix_angle:
        working.result("hand", teeth.hand.value)
    module = {"m": (teeth.module, LENGTH)}
    diameter = working.step(
        "Reference diameter",
        "d = z m / cos(beta)",
        teeth.pitch_diameter,
        LENGTH,
        given={"z": teeth.count, **module, "beta": (teeth.helix_angle, ANGLE)},
        result="pitch_diameter",
    )
    working.result("base_diameter", teeth.base_diameter, LENGTH)
    working.result("working_diameter", pair.working_diameter(teeth), LENGTH)
    shortening = teeth.shortening + (teeth.full_tip_diameter - teeth.tip_diameter) / 2 * teeth.pointed
    working.step(
        "Tip diameter, shortened to keep the clearance",
        "da = d + 2 m (1 + x - k)",
        teeth.tip_diameter,
        LENGTH,
        given={"d": (diameter, LENGTH), **module, "x": teeth.shift, "k": round(shortening / teeth.module, 6)},
        method=_METHOD,
        result="tip_diameter",
    )
    working.step(
        "Root diameter",
        f"df = d - 2 m ({DEDENDUM} - x)",
        teeth.root_diameter,
        LENGTH,
        given={"d": (diameter, LENGTH), **module, "x": teeth.shift},
        method="ISO 53",
        result="root_diameter",
    )
    working.result("form_diameter", teeth.form_diameter, LENGTH)
    working.result("tip_thickness", teeth.tip_thickness, LENGTH)
    working.step(
        "Undercut: the shift that is lacking",
        "max(0, x_min - x)",
        max(0.0, teeth.least_shift - teeth.shift),
        given={"x_min": teeth.least_shift, "x": teeth.shift},
        result="undercut",
    )


def _record_measurement(working: Working, teeth: GearTeeth) -> None:
    if over_teeth := span(teeth):
        working.result("teeth_spanned", over_teeth.teeth)
        working.step(
            "Span, at most",
            "W = m cos(alpha_n) (pi (k - 0.5) + z inv(alpha_t)) + 2 x m sin(alpha_n) - thinning",
            over_teeth.upper,
            LENGTH,
            given={"k": over_teeth.teeth, "z": teeth.count, "x": teeth.shift, "thinning": (teeth.thinning, LENGTH)},
            method=_METHOD,
            result="span",
        )
        working.result("span_min", over_teeth.lower, LENGTH)
        if over_teeth.face_needed > teeth.face_width:
            working.warn(
                f"the span needs a face {over_teeth.face_needed:.1f} mm wide: measure over balls or by the chord"
            )
    if pins := over_pins(teeth):
        working.result("pin_diameter", pins.pin, LENGTH)
        working.step(
            "Size over pins or balls, at most",
            f"M = D + db {'cos(pi / (2 z)) ' if teeth.count % 2 else ''}/ cos(alpha_K), "
            "inv(alpha_K) = psi_b + D / (db cos(beta_b)) - pi / z",
            pins.upper,
            LENGTH,
            given={
                "D": (pins.pin, LENGTH),
                "db": (teeth.base_diameter, LENGTH),
                "psi_b": (teeth.base_half_angle, ANGLE),
            },
            method=_METHOD,
            result="over_pins",
        )
        working.result("over_pins_min", pins.lower, LENGTH)
    across = chord(teeth)
    working.result("chordal_height", across.height, LENGTH)
    working.result("chordal_thickness", across.upper, LENGTH)
    working.result("chordal_thickness_min", across.lower, LENGTH)


def _record_running(working: Working, pair: GearPair, inputs: GearPairInput, speed: float) -> None:
    diameter = pair.working_diameter(pair.pinion)
    velocity = working.result("pitch_line_speed", surface_speed(diameter, speed), VELOCITY)
    for name, turns in (("pinion", speed), ("wheel", speed / pair.ratio)):
        about = working.about(name)
        about.result("speed", turns, SPEED)
        if inputs.life:
            about.result("cycles", 60 * turns * inputs.life)
        if inputs.power:
            given = {"P": (inputs.power, POWER), "n": (turns, SPEED)}
            about.step(
                "Torque", "T = P / (2 pi n)", torque_from(inputs.power, turns), TORQUE, given=given, result="torque"
            )
    if not inputs.power:
        working.warn("no power is given, so the teeth are not rated")
        return
    if velocity > 25:
        working.warn(f"at {velocity:.0f} m/s the teeth need sprayed oil and a check against scuffing")
    torque = torque_from(inputs.power, speed)
    forces = mesh_forces(pair, torque)
    angles = {"alpha_wt": (pair.working_pressure_angle, ANGLE), "beta": (pair.pinion.helix_angle, ANGLE)}
    given = {"T": (torque, TORQUE), "dw1": (diameter, LENGTH), "d1": (pair.pinion.pitch_diameter, LENGTH), **angles}
    for name, formula, force, symbols in (
        ("tangential", "2 T / dw1", forces.tangential, ("T", "dw1")),
        ("radial", "2 T tan(alpha_wt) / dw1", forces.radial, ("T", "dw1", "alpha_wt")),
        ("axial", "2 T tan(beta) / d1", forces.axial, ("T", "d1", "beta")),
    ):
        values = {symbol: given[symbol] for symbol in symbols}
        working.step(f"{name.capitalize()} force", formula, force, FORCE, given=values, result=f"{name}_force")
