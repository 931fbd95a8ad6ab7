"""Light stand-ins that hold and drive a user's own parts, so that a test needs no frame."""

from typing import ClassVar

import cadquery as cq
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface

import mechwright as mw
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Backing, Face, Seat, port
from mechwright.assemblies.graph.power import Source

STEEL = 7.85e-6  # kg/mm3


class Table(Component):
    """A face on the floor."""

    top: ClassVar = port(Face)

    @property
    def stands(self):
        return True

    def size(self, site):
        return Sized(ports={"top": Face(backing=Backing((20.0,)))}, mass=1.0, floor=0.0)


class Spindle(Component):
    """An upright shaft end at 30 rpm."""

    diameter: float = 30.0
    length: float = 60.0
    peak: float = 200e3
    keyed: bool = True

    drives: ClassVar[bool] = True

    output: ClassVar = port(Seat)

    @property
    def stands(self):
        return True

    def size(self, site):
        seat = Seat(diameter=self.diameter, length=self.length, keyed=self.keyed, holds_hub=not self.keyed)
        source = Source(port="output", speed=30.0, peak_torque=self.peak, inertia=1e9)
        return Sized(ports={"output": seat}, mass=1.0, floor=0.0, source=source)


def on_spindle(part, duty=None, **spindle):
    def declare(m, _):
        motor = m.add("motor", Spindle(**spindle))
        m.mate(motor.output, m.add("part", part).bore)
        m.drive(motor, part, **({"speed": 30, "torque": 50e3} if duty is None else duty))

    return mw.size(mw.machine()(declare))


def on_table(part, then=lambda m: None):
    def declare(m, _):
        m.mate(m.add("table", Table()).top, m.add("part", part).foot)
        then(m)

    return mw.size(mw.machine()(declare))


def size_of(outcome, name="part"):
    (found,) = (sized for each, sized in outcome.sizing.dimensions.progress.sized.items() if each.label == name)
    return found


def parts_of(assembly):
    return {member.part.name: member.part for member in assembly.members}


def assert_weighs(outcome, assembly, name, more=0.0):
    """Hold the mass that the loads were found with against the solids."""
    names = {each.label for each in outcome.sizing.dimensions.order} - {name}
    own = [
        member.part.mass()
        for member in assembly.members
        if member.part.name == name or (member.part.name.startswith(f"{name}-") and member.part.name not in names)
    ]
    assert size_of(outcome, name).mass == pytest.approx(sum(own) + more, rel=0.05)


def holes_in(part, diameter):
    """List a point on the axis of each cylinder of this diameter, with the part along that axis left out."""
    found = set()
    for face in part.solid.Faces():
        if face.geomType() == "CYLINDER":
            cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
            at, along = cq.Vector(cylinder.Location()), cq.Vector(cylinder.Axis().Direction())
            if abs(2 * cylinder.Radius() - diameter) < 1e-6:
                found.add(tuple(round(each, 3) + 0.0 for each in (at - along * at.dot(along)).toTuple()))
    return sorted(found)


def keyway_of(part, z):
    """Measure a hub's keyway about Z at one level: its width, and the distance from the axis to its top."""
    section = cq.Workplane(obj=part.solid).section(z).val().Faces()
    (bore,) = (
        wire
        for face in section
        for wire in face.innerWires()
        if wire.BoundingBox().xmin < 0 < wire.BoundingBox().xmax
        and wire.BoundingBox().ymin < 0 < wire.BoundingBox().ymax
    )
    top = max(bore.Edges(), key=lambda edge: edge.Center().y)
    return round(top.Length(), 6), round(top.Center().y, 6)


def makers_motor():
    """Lies along X, 90 above two feet. Its shaft end is 25 x 50, with a chamfer and a key."""
    body = cq.Workplane("YZ", origin=(-100, 0, 90)).circle(70).extrude(200)
    shaft = cq.Workplane("YZ", origin=(100, 0, 90)).circle(12.5).extrude(50).faces(">X").chamfer(1)
    key = cq.Workplane(origin=(125, 0, 102)).box(36, 8, 7)
    feet = cq.Workplane().pushPoints([(20, -65), (20, 65)]).rect(140, 50).extrude(12)
    feet = feet.cut(cq.Workplane(origin=(20, 0, 0)).rarray(100, 150, 2, 2).circle(5.5).extrude(12))
    webs = cq.Workplane(origin=(20, 0, 10)).pushPoints([(0, -45), (0, 45)]).rect(140, 10).extrude(40)
    return cq.Assembly(body.union(feet).union(webs), name="body").add(shaft, name="shaft").add(key, name="key")
