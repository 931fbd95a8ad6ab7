"""A disc cutter. One cycle takes a blank from the stack, and leaves its circle in the rack."""

import mechwright as mw
from mechwright.assemblies.machines.cutter.gantry import Gantry
from mechwright.assemblies.machines.cutter.units import (
    Blank,
    CarriageUnit,
    CutterFence,
    CutterInput,
    Head,
    Rack,
    Shredder,
    Station,
    TrayUnit,
)
from mechwright.assemblies.machines.table import Table


def disc_cutter(m: mw.Machine, duty: CutterInput) -> None:
    """Declare the cutter. X runs from the cutting plane to the stack, and the gantry is at -Y."""
    head = m.add("head", Head(duty=duty))
    carriage = m.add("carriage", CarriageUnit(duty=duty, head=head))
    tray = m.add("tray", TrayUnit(duty=duty))
    rack = m.add("rack", Rack(duty=duty))
    shredder = m.add("shredder", Shredder(duty=duty))
    head_stand = m.add("head_stand", Table(least_width=340))
    stack_stand = m.add("stack_stand", Table(covers=Station(duty).pile))
    gantry = m.add("gantry", Gantry(duty=duty, carriage=carriage))
    m.add("blank", Blank(duty=duty, path=(stack_stand, carriage, head, shredder, tray, rack)))
    m.add("fence", CutterFence(duty=duty))

    m.mate([head.front_wall, head.rear_wall, head.drive_feet], head_stand.top)
    m.mate([tray.near_upstand, tray.far_upstand, tray.actuator_upstand], stack_stand.top)
    m.mate(carriage.blocks, gantry.bed)
    m.load(stack_stand.top, mass=duty.stack_mass)
