"""Belts, open gears and a chain on a torque limiter, in one train."""

import mechwright as mw


@mw.machine()
def open_drives(m, duty):
    motor, belt = m.add("motor", mw.Motor()), m.add("belt", mw.BeltDrive(ratio=2))
    gears, limiter = m.add("gears", mw.GearPair(ratio=2)), m.add("limiter", mw.TorqueLimiter())
    chain, plate = m.add("chain", mw.ChainDrive(ratio=1)), m.add("plate", mw.PlatePart(diameter=90, thickness=30))
    first, second, third = (m.add(name, mw.Shaft()) for name in ("first", "second", "third"))
    first.carry(belt.large, first.bearing_a, gears.pinion, first.bearing_b)
    second.carry(second.bearing_a, gears.wheel, second.bearing_b, limiter.bore)
    third.carry(third.bearing_a, plate.bore, third.bearing_b, chain.large)
    m.mate(motor.output, belt.small)
    m.mate(limiter.output, chain.small)
    m.mate([motor.feet, *first.feet, *second.feet, *third.feet], m.add("base", mw.BasePlate()).top)
    m.drive(motor, plate, torque="8 N*m", speed="350 rpm")
