"""The geometry and the forces of a pair, as results and as steps that can be followed."""

from mechwright.core.units import LENGTH, SPEED, TORQUE, VELOCITY, NewtonMillimetres, surface_speed
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.bevels.cones import cone_height, cone_radius
from mechwright.sizing.transmissions.bevels.forces import mesh_forces
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth, System


def record_pair(working: Working, pair: BevelPair, inputs: BevelPairInput) -> None:
    pinion = pair.pinion
    working.result("module", pinion.module, LENGTH)
    working.result("ratio", pair.ratio)
    working.result("face_width", pair.face_width, LENGTH)
    working.record(pair.cone_distance, result="cone_distance")
    working.record(pair.contact_ratio, result="contact_ratio")
    working.result("backlash", pair.backlash, LENGTH)
    working.result("mounting_tolerance", pair.mounting_tolerance.upper, LENGTH)
    if inputs.speed:
        working.result("pitch_line_speed", surface_speed(pinion.pitch_diameter, inputs.speed), VELOCITY)
    if torque := inputs.pinion_torque:
        tangential = mesh_forces(pinion, torque).tangential
        working.record(tangential, title="Tangential force at the mean diameter", result="tangential_force")
    for name, teeth in zip(("pinion", "wheel"), pair.gears, strict=True):
        about, ratio = working.about(name), teeth.count / pinion.count
        _record_cones(about, teeth)
        if inputs.speed:
            about.result("speed", inputs.speed / ratio, SPEED)
        if torque:
            _record_forces(about, teeth, torque * ratio)


def _record_cones(working: Working, teeth: BevelTeeth) -> None:
    working.result("teeth", teeth.count)
    working.record(teeth.pitch_diameter, result="pitch_diameter")
    working.record(teeth.pitch_angle, result="pitch_angle")
    if teeth.system is System.GLEASON:
        working.record(teeth.gleason_shift)
    working.record(teeth.addendum, result="addendum")
    working.result("dedendum", teeth.dedendum, LENGTH)
    working.record(teeth.face_angle, result="face_angle")
    working.record(teeth.root_angle, result="root_angle")
    working.record(teeth.tip_diameter, result="tip_diameter")
    crown = cone_height(teeth.cone_distance, teeth.addendum, teeth.pitch_angle)
    working.record(crown, title="Apex to crown", result="apex_to_crown")
    working.result("inner_tip_diameter", 2 * teeth.toe.radius, LENGTH)
    working.record(cone_radius(teeth.mean_distance, 0.0, teeth.pitch_angle), title="Mean radius", result="mean_radius")
    working.result("chordal_thickness", teeth.chord[0], LENGTH)
    working.result("chordal_height", teeth.chord[1], LENGTH)


def _record_forces(working: Working, teeth: BevelTeeth, torque: NewtonMillimetres) -> None:
    working.result("torque", torque, TORQUE)
    forces = mesh_forces(teeth, torque)
    working.record(forces.radial, result="radial_force")
    working.record(forces.axial, result="axial_force")
