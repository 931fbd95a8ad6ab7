"""A floor winch, as in docs/guide/tutorial.md: mechwright build examples/winch.py -o out/winch"""

import mechwright as mw


class Winch(mw.Inputs):
    load: mw.Mass = "500 kg"
    speed: mw.Velocity = "8 m/min"
    lift: mw.Length = "6 m"


@mw.machine(Winch, life="5000 h")
def winch(m: mw.Machine, duty: Winch) -> None:
    """A rope drum with a brake gearmotor and a chain drive, on a welded base."""
    motor = m.add("motor", mw.Gearmotor(brake=True, inverter=True))
    chain = m.add("chain", mw.ChainDrive(ratio=3))
    drum = m.add("drum", mw.RopeDrum(load=duty.load, speed=duty.speed, travel=duty.lift))
    shaft = m.add("shaft", mw.Shaft(bearings="pillow-block"))
    base = m.add("base", mw.WeldedFrame(anchored=True))

    shaft.carry(chain.large, shaft.bearing_a, drum.bore, shaft.bearing_b)
    m.mate(motor.output, chain.small)
    m.mate(motor.feet, base.top)
    m.mate(shaft.feet, base.top)
    m.drive(motor, drum)
    m.add("guard", mw.Guard(around=chain, on=base))

    @mw.formula("Time for one lift", symbol="t")
    def lift_time(h: mw.Length, v: mw.Velocity) -> mw.Duration:
        return h / v

    @m.after
    def review(results: dict[str, float]) -> None:
        time = lift_time(duty.lift, results["drum.rope.speed"])
        m.check("lift_time", time, at_most="2 min", remedy="Raise speed.")
