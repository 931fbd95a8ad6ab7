"""The geometry and the forces of a pair, as results and as steps that can be followed."""

from mechwright.core.units import ANGLE, FORCE, LENGTH, SPEED, TORQUE, VELOCITY, NewtonMillimetres, surface_speed
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.bevels.forces import mesh_forces
from mechwright.sizing.transmissions.bevels.geometry import BevelPair, BevelTeeth, System
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput


def record_pair(working: Working, pair: BevelPair, inputs: BevelPairInput) -> None:
    pinion = pair.pinion
    working.result("module", pinion.module, LENGTH)
    working.result("ratio", pair.ratio)
    working.result("face_width", pair.face_width, LENGTH)
    working.step(
        "Cone distance",
        "Re = m z1 / (2 sin(delta1))",
        pair.cone_distance,
        LENGTH,
        given={"m": (pinion.module, LENGTH), "z1": pinion.count, "delta1": (pinion.pitch_angle, ANGLE)},
        result="cone_distance",
    )
    working.step(
        "Contact ratio",
        "eps = Re (roll1 + roll2) / (pi m)",
        pair.contact_ratio,
        given={"roll1": (pair.reach(pinion), ANGLE), "roll2": (pair.reach(pair.wheel), ANGLE)},
        method="Roll of the generating crown gear",
        result="contact_ratio",
    )
    working.result("backlash", pair.backlash, LENGTH)
    working.result("mounting_tolerance", pair.mounting_tolerance.upper, LENGTH)
    if inputs.speed:
        working.result("pitch_line_speed", surface_speed(pinion.pitch_diameter, inputs.speed), VELOCITY)
    if torque := inputs.pinion_torque:
        working.step(
            "Tangential force at the mean radius",
            "Ft = T1 / rm1",
            mesh_forces(pinion, torque).tangential,
            FORCE,
            given={"T1": (torque, TORQUE), "rm1": (pinion.mean.radius, LENGTH)},
            result="tangential_force",
        )
    for name, teeth in zip(("pinion", "wheel"), pair.gears, strict=True):
        about, ratio = working.about(name), teeth.count / pinion.count
        _record_cones(about, teeth)
        if inputs.speed:
            about.result("speed", inputs.speed / ratio, SPEED)
        if torque:
            _record_forces(about, teeth, torque * ratio)


def _record_cones(working: Working, teeth: BevelTeeth) -> None:
    gleason = teeth.system is System.GLEASON
    working.result("teeth", teeth.count)
    working.result("pitch_diameter", teeth.pitch_diameter, LENGTH)
    counts = {"z": teeth.count, "z'": teeth.mate_count}
    working.step(
        "Pitch angle",
        "tan(delta) = sin(Sigma) / (z' / z + cos(Sigma))",
        teeth.pitch_angle,
        ANGLE,
        given={"Sigma": (teeth.shaft_angle, ANGLE), **counts},
        result="pitch_angle",
    )
    working.step(
        "Addendum",
        "ha = m (0.54 + 0.46 zv1 / zv2) on the larger gear, and 2 m less that on the smaller" if gleason else "ha = m",
        teeth.addendum,
        LENGTH,
        given={"m": (teeth.module, LENGTH), "zv": teeth.virtual_count},
        method="Gleason" if gleason else "",
        result="addendum",
    )
    working.result("dedendum", teeth.dedendum, LENGTH)
    cone = {"delta": (teeth.pitch_angle, ANGLE), "Re": (teeth.cone_distance, LENGTH)}
    given = {**cone, "ha": (teeth.addendum, LENGTH)}
    rise = "the mate's hf" if gleason else "ha"
    working.step("Face angle", f"delta + atan({rise} / Re)", teeth.face_angle, ANGLE, given=given, result="face_angle")
    working.step(
        "Root angle",
        "delta - atan(hf / Re)",
        teeth.root_angle,
        ANGLE,
        given={**cone, "hf": (teeth.dedendum, LENGTH)},
        result="root_angle",
    )
    for title, formula, value, result in (
        ("Tip diameter", "da = m z + 2 ha cos(delta)", teeth.tip_diameter, "tip_diameter"),
        ("Apex to crown", "Re cos(delta) - ha sin(delta)", teeth.crown.z, "apex_to_crown"),
    ):
        working.step(title, formula, value, LENGTH, given=given, result=result)
    working.result("inner_tip_diameter", 2 * teeth.toe.radius, LENGTH)
    working.step(
        "Mean radius",
        "rm = (Re - b / 2) sin(delta)",
        teeth.mean.radius,
        LENGTH,
        given={**cone, "b": (teeth.face_width, LENGTH)},
        result="mean_radius",
    )
    working.result("chordal_thickness", teeth.chord[0], LENGTH)
    working.result("chordal_height", teeth.chord[1], LENGTH)


def _record_forces(working: Working, teeth: BevelTeeth, torque: NewtonMillimetres) -> None:
    working.result("torque", torque, TORQUE)
    tangential, radial, axial = mesh_forces(teeth, torque)
    given = {"Ft": (tangential, FORCE), "alpha": (teeth.pressure_angle, ANGLE), "delta": (teeth.pitch_angle, ANGLE)}
    working.step("Radial force", "Fr = Ft tan(alpha) cos(delta)", radial, FORCE, given=given, result="radial_force")
    working.step(
        "Thrust, from the apex", "Fa = Ft tan(alpha) sin(delta)", axial, FORCE, given=given, result="axial_force"
    )
