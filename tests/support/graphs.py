"""Small machines for the tests of the graph."""

from typing import ClassVar

import mechwright as mw
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Bore, port
from mechwright.sizing.mechanics.extent import Extent

G = 9.80665


class Disc(Component):
    """A thin wheel of known mass, at the mouth of a hub 40 mm long."""

    mass: mw.Mass = 10.0

    bore: ClassVar = port(Bore)

    def size(self, site):
        diameter, _ = site.hub("bore")
        hub = Bore(diameter=diameter, length=40)
        return Sized(ports={"bore": hub}, mass=self.mass, extents=(Extent.round(60, 0, 40),))


def sized(declare, **options):
    return mw.size(mw.machine(**options)(lambda m, duty: declare(m)))


def rows(outcome, title):
    (table,) = (table for table in outcome.sizing.tables if table.title == title)
    return table.rows


def passed(outcome, port, case="running"):
    """Return the force in N and the moment in N m that a port passes on, from the report's table."""
    (row,) = (row for row in rows(outcome, "Load path") if row[0] == port and row[2].startswith(case))
    return row[3:6], row[6:9]


def check_of(outcome, name):
    (check,) = (check for check in outcome.checks if check.name == name)
    return check


def hoist(m, base=None, load="100 kg", **motor):
    """A drum on a chain drive."""
    motor = m.add("motor", mw.Gearmotor(**motor))
    chain = m.add("chain", mw.ChainDrive(teeth=(19, 38)))
    drum = m.add("drum", mw.RopeDrum(load=load, speed="10 m/min", travel="3 m"))
    shaft = m.add("shaft", mw.Shaft())
    base = m.add("base", base or mw.BasePlate())
    shaft.carry(chain.large, shaft.bearing_a, drum.bore, shaft.bearing_b)
    m.mate(motor.output, chain.small)
    m.mate([motor.feet, *shaft.feet], base.top)
    m.drive(motor, drum)
    return {component.label: component for component in m.components}
