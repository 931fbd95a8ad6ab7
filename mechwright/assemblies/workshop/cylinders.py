"""A pneumatic cylinder, screwed to a plate by its front face."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.motion import Law
from mechwright.assemblies.workshop.fastening import bore, screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.core.frames import Point
from mechwright.geometry.bought.pneumatics import CylinderBody, CylinderRod
from mechwright.sizing.actuators.pneumatics.cylinder import TAPPED_DEPTH, Cylinder


def add_cylinder(jig: Jig, cylinder: Cylinder, plate: Piece, travel: Law) -> tuple[Jig, Piece]:
    """Screw a cylinder to a plate that lies from Z = 0 upwards. The rod goes out through the plate by `travel`.

    Return a jig that is on the rod's shoulder and moves with it, and the rod.
    """
    size, body = cylinder.size, jig.add(CylinderBody(cylinder=cylinder))
    bore(jig, plate, (0, 0, 0), Z, size.spigot + 0.5)
    screw(jig, plate, body, at=end_holes(cylinder), along=DOWN, size=size.bolt, depth=TAPPED_DEPTH)
    moving = jig.sliding(Z, travel).moved(z=travel(0))
    jig.join(rod := moving.add(CylinderRod(cylinder=cylinder)), body, Joint.SLIDING)
    return moving.moved(z=size.rod_projection), rod


def end_holes(cylinder: Cylinder) -> list[Point]:
    at = cylinder.size.bolt_spacing / 2
    return [(x, y, 0.0) for x in (-at, at) for y in (-at, at)]


def rod_thread(cylinder: Cylinder) -> tuple[float, str]:
    """Return the rod's thread as a diameter and a name, in the form that `turned` takes in `fits`."""
    return cylinder.size.thread, f"M{cylinder.size.thread:g}x{cylinder.size.thread_pitch:g}"
