"""A paddle mixer over a hopper: mechwright build examples/mixer.py -o out/mixer"""

from math import pi

import mechwright as mw


class Mixer(mw.Inputs):
    volume: mw.Volume = "200 l"  # of the batch, above the cone
    speed: mw.Speed = "30 rpm"
    density: mw.Density = "780 kg/m**3"  # of wheat
    resistance: mw.Number = 3.0  # the pressure on a blade over that of the grain above it; take yours from a trial


@mw.formula("Diameter of a hopper whose upright wall is as high as it is wide", symbol="D")
def hopper_diameter(V: mw.Volume) -> mw.Length:
    return (4 * V / pi) ** (1 / 3)


@mw.formula("Torque on the paddle", symbol="T", method="An even pressure on each blade")
def paddle_torque(
    K: mw.Number, rho: mw.Density, H: mw.Length, z: mw.Count, h: mw.Length, d: mw.Length, g: mw.Acceleration = 9.81
) -> mw.Torque:
    return z * K * rho * g * H * h * d**2 / 8


@mw.machine(Mixer)
def mixer(m: mw.Machine, duty: Mixer) -> None:
    """A vertical paddle shaft under a gearmotor, on a bridge over a hopper."""
    width = round(hopper_diameter(duty.volume), -1)
    sweep, blades, blade = 0.7 * width, 4, round(width / 12)
    torque = paddle_torque(duty.resistance, duty.density, width, blades, blade, sweep)

    hopper = m.add("hopper", mw.Hopper(width=width, collar_height=width, bulk_solid="wheat", bulk_density=duty.density))
    paddle = m.add(
        "paddle", mw.Paddle(diameter=sweep, blades=blades, blade_height=blade, speed=duty.speed, torque=torque)
    )
    motor = m.add("motor", mw.Gearmotor(inverter=True))
    coupling = m.add("coupling", mw.Coupling())
    shaft = m.add("shaft", mw.Shaft())
    column = m.add("column", mw.Bracket())
    bridge = m.add("bridge", mw.WeldedFrame(min_frequency=2 * blades * duty.speed / 60))  # twice the blades' beat

    # The shaft is long enough for the wall, and a fifth more for the bridge.
    shaft.carry(coupling.driven, shaft.bearing_a, shaft.bearing_b, 1.2 * width, paddle.bore)
    m.mate(motor.output, coupling.driver)
    m.mate([motor.feet, *shaft.feet], column.face)
    m.mate(column.foot, bridge.top)
    m.align(paddle.tip, hopper.inside)
    m.drive(motor, paddle)
    m.add("guard", mw.Guard(around=coupling, on=column))
