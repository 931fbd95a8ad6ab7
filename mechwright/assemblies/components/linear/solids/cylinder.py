"""The parts of a cylinder: the bought body and rod, the plate on the rod, and a rear flange if it has one."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.components.linear.cylinder_body import CylinderUnit
from mechwright.assemblies.components.linear.solids.sliding_face import riding_jig
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop.cylinders import rod_thread
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.geometry.bought.pneumatics import CylinderBody, CylinderRod
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.actuators.pneumatics.cylinder import TAPPED_DEPTH

_RUN_OUT = 4.0  # mm of thread beyond the end of the rod
_LOCKED = Phrase("Screw it on the rod up to the shoulder, with thread locker")


def add_cylinder_unit(shop: Shop, sized: Sized) -> Held:
    unit: CylinderUnit = sized.dimensions
    jig = shop.jig.sub(shop.name()) if unit.flange else shop.jig
    moving, size, end = riding_jig(jig, sized, "rod"), unit.cylinder.size, unit.end
    body, rod = jig.add(CylinderBody(cylinder=unit.cylinder)), moving.add(CylinderRod(cylinder=unit.cylinder))
    jig.join(rod, body, Joint.SLIDING)
    outside = [(end.hub, end.hub_length), (end.diameter, end.thickness)]
    section = stepped(outside, [(size.thread, size.thread_length + _RUN_OUT)], start=size.rod_projection)
    fits = [rod_thread(unit.cylinder)]
    plate = turned(moving.of(end.material), shop.name("rod-end"), Phrase("Hub"), section, fits=fits, notes=[_LOCKED])
    jig.join(plate, rod, Joint.FASTENING)
    return {"feet": _add_flange(shop, jig, unit, body) if unit.flange else body, "rod": plate}


def _add_flange(shop: Shop, jig: Jig, unit: CylinderUnit, body: Piece) -> Piece:
    x, y, z = zip(unit.flange_extent.low, unit.flange_extent.high, strict=True)
    flange = block(jig, shop.name("flange"), Phrase("Flange"), x, y, z)
    at = [(*hole, unit.back) for hole in unit.holes]
    screw(jig, flange, body, at=at, along=Z, size=unit.cylinder.size.bolt, sunk=True, depth=TAPPED_DEPTH)
    jig.annotate(Note(Phrase("Tighten the screws of the flange to {} N·m", float(f"{unit.tightening / 1000:.3g}"))))
    return flange
