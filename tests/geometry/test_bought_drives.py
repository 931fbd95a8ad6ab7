import math

import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface
from support.helpers import listed_unit

from mechwright import AssemblyBuilder, Joint
from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.motion import Sliding, Steady
from mechwright.core.frames import ORIGIN
from mechwright.geometry.bought import drives, pneumatics, supports
from mechwright.geometry.bought.reducers import BoughtReducer
from mechwright.geometry.core.kernel import common, placed
from mechwright.sizing.actuators.drives import couplings, reducers
from mechwright.sizing.actuators.pneumatics import cylinder, rotary, vacuum
from mechwright.sizing.standards import motors
from mechwright.sizing.supports.bearings.units import list_units
from mechwright.sizing.supports.guides import list_guides


def parts_and_lengths():
    for gearing in reducers.Gearing:
        for reducer in {r.housing.size: r for r in reducers.list_reducers(gearing)}.values():
            motor = next(filter(reducer.takes, motors.list_motors(4, 50, motors.Mounting.B14)))
            yield BoughtReducer(reducer=reducer, motor=motor), "ymin", -reducer.housing.height
    for size in rotary.actuator_sizes():
        yield pneumatics.RotaryActuatorBody(actuator=rotary.RotaryActuator(size, 1)), "xlen", size.length
    for mounting in motors.Mounting:
        for motor in {m.frame_name: m for m in motors.list_motors(4, 50, mounting)}.values():
            yield drives.IecMotor(motor=motor), "zlen", motor.frame_size.length
    for size in couplings.coupling_sizes():
        yield drives.JawCoupling(coupling=couplings.Coupling(size, (10, size.greatest_bore))), "zlen", size.length
    for size in couplings.limiter_sizes():
        yield drives.TorqueLimiter(limiter=couplings.Limiter(size, size.greatest_bore, 1)), "zlen", size.length
    for size in cylinder.cylinder_sizes():
        yield pneumatics.CylinderBody(cylinder=cylinder.Cylinder(size, 50)), "zmin", -size.length - 50
        yield pneumatics.CylinderRod(cylinder=cylinder.Cylinder(size, 50)), "xlen", size.rod
    yield from ((pneumatics.SuctionCup(cup=cup), "xlen", cup.diameter) for cup in vacuum.list_cups())
    yield from ((supports.HousedBearing(unit=unit), "xlen", unit.length) for unit in list_units())
    for guide in list_guides():
        yield supports.GuideRail(guide=guide, length=200), "ylen", guide.rail_height
        yield supports.GuideCarriage(guide=guide), "ymax", guide.height


@pytest.mark.slow
def test_every_row_builds_to_its_size():
    for part, measure, expected in parts_and_lengths():
        assert part.solid.isValid(), part.name
        assert getattr(part.solid.BoundingBox(), measure) == pytest.approx(expected, abs=1e-3), part.name


def hole_centres(part, diameter, across):
    """Of the whole cylinders of this diameter on the solid, by the two coordinates across them."""
    faces = [face for face in part.solid.Faces() if face.geomType() == "CYLINDER"]
    sized = [face for face in faces if abs(BRepAdaptor_Surface(face.wrapped).Cylinder().Radius() - diameter / 2) < 1e-6]
    return {tuple(round(face.Center().toTuple()[axis], 3) for axis in across) for face in sized}


def test_mounting_holes_lie_where_their_tables_put_them():
    """Frame 90L has A = 140, B = 125, C = 56, and its B5 flange a circle of 165. A 50 mm cylinder has TG = 46.5."""
    foot, flanged = (drives.IecMotor(motor=motors.find_motor(1500, mounting=motors.Mounting(m))) for m in ("b3", "b5"))
    assert hole_centres(foot, 10, (0, 2)) == {(x, z) for x in (-70, 70) for z in (-56, -181)}
    assert [math.hypot(*at) for at in hole_centres(flanged, 12, (0, 1))] == pytest.approx([82.5] * 4, abs=1e-3)
    body = pneumatics.CylinderBody(cylinder=cylinder.Cylinder(cylinder.cylinder_sizes()[2], 80))
    assert hole_centres(body, 6.8, (0, 1)) == {(x, y) for x in (-23.25, 23.25) for y in (-23.25, 23.25)}
    assert hole_centres(supports.HousedBearing(unit=listed_unit("UCP208")), 17, (0, 2)) == {(-68.5, 0), (68.5, 0)}


def mated(fixed, other, on=ORIGIN, stroke=0):
    builder = AssemblyBuilder("pair")
    moving = builder.place(other, on=on, motion=Sliding(ORIGIN, Steady(stroke)))
    builder.join(builder.place(fixed, grounded=True), moving, Joint.FIT)
    return [str(finding) for finding in check_clearance(builder.finish()).findings]


@pytest.mark.slow
@pytest.mark.parametrize("gearing", reducers.Gearing)
def test_every_reducer_takes_its_least_and_its_greatest_motor(gearing):
    for reducer in {r.housing.size: r for r in reducers.list_reducers(gearing)}.values():
        taken = list(filter(reducer.takes, motors.list_motors(4, 50, motors.Mounting.B5)))
        for motor in (taken[0], taken[-1]):
            box = BoughtReducer(reducer=reducer, motor=motor)
            assert box.solid.isValid(), box.name
            body = placed(drives.IecMotor(motor=motor).solid, box.frames()["motor"])
            assert not common(box.solid, body).Solids(), box.name


@pytest.mark.slow
def test_a_rod_slides_in_its_cylinder_and_a_carriage_on_its_rail():
    ram = cylinder.Cylinder(cylinder.cylinder_sizes()[0], 100)
    body, piston = pneumatics.CylinderBody(cylinder=ram), pneumatics.CylinderRod(cylinder=ram)
    assert mated(body, piston, stroke=100) == []
    assert mated(body, piston, stroke=-100) != []
    guide = list_guides()[1]
    rail, carriage = supports.GuideRail(guide=guide, length=300), supports.GuideCarriage(guide=guide)
    assert mated(rail, carriage, ORIGIN.moved(z=50), stroke=200) == []
