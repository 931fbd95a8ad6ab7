"""A gearbox with a pull and a thrust on its output."""

import mechwright as mw


@mw.machine()
def reducer(m, duty):
    motor, coupling = m.add("motor", mw.Motor()), m.add("coupling", mw.Coupling())
    box, plate = m.add("box", mw.Gearbox(ratio=4)), m.add("plate", mw.PlatePart(diameter=100, thickness=30))
    m.mate(motor.output, coupling.driver)
    m.mate(coupling.driven, box.input)
    m.mate(box.output, plate.bore)
    m.mate([box.feet, motor.feet], m.add("base", mw.BasePlate()).top)
    m.drive(motor, plate, torque="25 N*m", speed="355 rpm")
    m.load(plate, force=("0 N", "300 N", "-1.5 kN"))
