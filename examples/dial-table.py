"""An index table: mechwright build examples/dial-table.py -o out/dial-table"""

import mechwright as mw


class DialTable(mw.Inputs):
    stations: mw.Count = 6
    speed: mw.Speed = "30 rpm"  # of the crank, which indexes the dial once in each turn
    diameter: mw.Length = "400 mm"
    workpiece: mw.Mass = "0.5 kg"
    pocket: mw.Length = "60 mm"  # the diameter of the pocket that a workpiece hangs in
    torque: mw.Torque = "1 N*m"  # that resists the dial while it moves


@mw.formula("Inertia of the workpieces", symbol="J")
def workpiece_inertia(z: mw.Count, m: mw.Mass, D: mw.Length) -> mw.Inertia:
    return z * m * (D / 2) ** 2


@mw.machine(DialTable)
def dial_table(m: mw.Machine, duty: DialTable) -> None:
    """A dial with pockets in its rim, indexed by a Geneva drive."""
    motor = m.add("motor", mw.Gearmotor(mounting="flange"))
    coupling = m.add("coupling", mw.Coupling())
    geneva = m.add("geneva", mw.GenevaDrive(slots=duty.stations, speed=duty.speed))
    limiter = m.add("limiter", mw.TorqueLimiter(type="ball-detent"))
    pockets = mw.Pockets(count=duty.stations, diameter=duty.pocket)
    dial = m.add("dial", mw.PlatePart(diameter=duty.diameter, thickness="6 mm", material="EN AW-6082", pockets=pockets))
    stand = m.add("stand", mw.WeldedFrame(shelves=1, top_plate=True))

    m.mate(geneva.feet, stand.top)
    m.mate(motor.feet, stand.shelf, under=True)
    m.mate(motor.output, coupling.driver)
    m.mate(coupling.driven, geneva.input)
    m.mate(geneva.output, limiter.bore)
    m.mate(limiter.output, dial.bore)
    m.add("guard", mw.Guard(around=geneva, on=stand.top))
    m.add("shield", mw.Guard(around=coupling, on=stand.shelf))

    m.load(dial, mass=duty.stations * duty.workpiece)
    m.drive(motor, dial, torque=duty.torque, inertia=workpiece_inertia(duty.stations, duty.workpiece, duty.diameter))
