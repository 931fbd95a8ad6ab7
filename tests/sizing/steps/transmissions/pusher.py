"""A cam behind a torque limiter, which is rated for a jam."""

import mechwright as mw

SEGMENTS = [{"motion": motion, "angle": "180 deg", "lift": "20 mm"} for motion in ("rise", "fall")]


class Pusher(mw.Inputs):
    follower: str = "roller"


@mw.machine(Pusher)
def pusher(m, duty):
    motor, coupling = m.add("motor", mw.Gearmotor()), m.add("coupling", mw.Coupling(limiter="friction"))
    cam = m.add("cam", mw.Cam(segments=SEGMENTS, follower=duty.follower, speed="60 rpm", load=300, follower_mass=3))
    m.mate(motor.output, coupling.driver)
    m.mate(coupling.driven, cam.input)
    m.mate([cam.feet, motor.feet], m.add("base", mw.BasePlate()).top)
    m.drive(motor, cam)
