"""The geometry of a worm pair, and how freely it runs either way, as results."""

import math

from mechwright.core.units import ANGLE, LENGTH, SPEED
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.checks import given_or
from mechwright.sizing.transmissions.worms import agma
from mechwright.sizing.transmissions.worms.envelope import least_tip_thickness
from mechwright.sizing.transmissions.worms.forces import (
    LEAST_STATIC_FRICTION,
    STATIC_FRICTION,
    Locking,
    back_efficiency,
    efficiency,
    friction_at,
    locking,
    sliding_speed,
)
from mechwright.sizing.transmissions.worms.geometry import WormPair, shifted_centres
from mechwright.sizing.transmissions.worms.inputs import WormPairInput
from mechwright.sizing.transmissions.worms.measurement import over_wires, thread_thickness, wheel_chord

_THIN_TIP = 0.2  # in modules
_NEVER_A_BRAKE = "Never rely on it to hold a load: vibration lets a worm creep, so fit a brake"
_LOCKING = {
    Locking.UNCERTAIN: f"the pair may or may not lock at rest. {_NEVER_A_BRAKE}",
    Locking.STATIC: f"the pair should lock at rest, but a load keeps it running once it moves. {_NEVER_A_BRAKE}",
    Locking.RUNNING: f"the pair locks even when running, so a load with inertia can jam it. {_NEVER_A_BRAKE}",
}


def record_geometry(working: Working, pair: WormPair) -> None:
    worm, wheel = pair.worm, pair.wheel
    working.result("module", worm.module, LENGTH)
    working.result("starts", worm.starts)
    working.result("teeth", wheel.count)
    working.record(pair.ratio, result="ratio")
    working.record(shifted_centres(worm.pitch_diameter, worm.module, wheel.count, wheel.shift))
    working.result("centre_distance", pair.centre_distance, LENGTH)
    working.record(worm.lead_angle, result="lead_angle")
    working.result("pressure_angle", worm.pressure_angle, ANGLE)
    working.result("axial_pressure_angle", worm.axial_pressure_angle, ANGLE)
    working.result("shift", wheel.shift)
    for name, size in {
        "face_width": wheel.face_width,
        "backlash": pair.backlash,
        "worm.axial_pitch": worm.axial_pitch,
        "worm.lead": worm.lead,
        "worm.pitch_diameter": worm.pitch_diameter,
        "worm.tip_diameter": worm.tip_diameter,
        "worm.root_diameter": worm.root_diameter,
        "worm.length": worm.face_width,
        "wheel.pitch_diameter": wheel.pitch_diameter,
        "wheel.throat_diameter": wheel.throat_diameter,
        "wheel.throat_radius": wheel.throat_radius,
        "wheel.outside_diameter": wheel.outside_diameter,
        "wheel.root_diameter": wheel.root_diameter,
    }.items():
        working.result(name, size, LENGTH)
    working.result("hand", worm.hand.value)
    _record_measurements(working, pair)
    _warn_of_form(working, pair)


def _record_measurements(working: Working, pair: WormPair) -> None:
    depth, chord = wheel_chord(pair.wheel)
    working.result("wheel.chordal_height", depth, LENGTH)
    sizes = {"worm.axial_thickness": thread_thickness(pair.worm), "wheel.chordal_thickness": chord}
    if wires := over_wires(pair.worm):
        working.result("worm.wire_diameter", wires[0], LENGTH)
        sizes["worm.over_wires"] = wires[1]
    for name, limits in sizes.items():
        working.result(name, limits.upper, LENGTH)
        working.result(f"{name}_min", limits.lower, LENGTH)


def _warn_of_form(working: Working, pair: WormPair) -> None:
    worm, wheel = pair.worm, pair.wheel
    least, most = agma.worm_diameters(pair.centre_distance)
    if not least <= worm.pitch_diameter <= most:
        working.unverified("usual range of a worm's diameter")
        working.warn(f"at this centre distance AGMA recommends a worm of {least:.3g} to {most:.3g} mm")
    below_pitch_line = worm.addendum - wheel.shift * worm.module
    if below_pitch_line > wheel.pitch_diameter / 2 * math.sin(worm.axial_pressure_angle) ** 2:
        working.warn("the wheel is undercut, and weaker than rated: give more teeth, shift or pressure_angle")
    if (tip := least_tip_thickness(wheel)) < _THIN_TIP * worm.module:
        working.warn(f"the wheel's tips are only {tip:.2g} mm thick: give more teeth or less shift")


def record_running(working: Working, pair: WormPair, inputs: WormPairInput) -> None:
    if inputs.speed:
        working.result("output_speed", inputs.speed / pair.ratio, SPEED)
        working.record(sliding_speed(pair, inputs.speed), result="sliding_speed")
    if inputs.speed or inputs.factors.friction:
        usual = friction_at(sliding_speed(pair, inputs.speed or 0.0))
        given_or(working, inputs.factors.friction, usual, result="friction")
        working.record(efficiency(pair), result="efficiency")
        working.record(back_efficiency(pair), result="back_efficiency")
    at_rest = max(STATIC_FRICTION, pair.friction)
    working.record(efficiency(pair, at_rest), title="Efficiency on starting", result="starting_efficiency")
    verdict = locking(pair)
    if verdict is Locking.RUNNING and not (inputs.speed or inputs.factors.friction):
        verdict = Locking.STATIC
    working.choose(
        "Self-locking",
        "it locks at each friction with which the wheel cannot drive",
        verdict.value,
        given={"mu": pair.friction, "mu_0min": LEAST_STATIC_FRICTION, "mu_0max": at_rest},
        result="self_locking",
    )
    if verdict in _LOCKING:
        working.unverified("least friction of a worm at rest")
        working.warn(_LOCKING[verdict])
