"""An upright screw slide whose load can run back."""

import mechwright as mw


@mw.machine()
def lift(m, duty):
    motor, coupling = m.add("motor", mw.Gearmotor()), m.add("coupling", mw.Coupling())
    slide = m.add("slide", mw.PowerScrew(stroke=200, speed="20 mm/s", force=1000, diameter=20))
    bracket, base = m.add("bracket", mw.Bracket()), m.add("base", mw.BasePlate())
    m.mate(bracket.foot, base.top)
    m.mate([slide.feet, motor.feet], bracket.face)
    m.mate(motor.output, coupling.driver)
    m.mate(coupling.driven, slide.input)
    m.load(slide.carriage, mass="20 kg")
    m.drive(motor, slide)
