"""The parts of a cylinder: the bought body and rod, the plate on the rod, and a rear flange if it has one."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.components.linear.cylinder_body import CylinderUnit
from mechwright.assemblies.components.linear.fitted.sliding_face import riding_jig
from mechwright.assemblies.fitting.cylinders import rod_thread
from mechwright.assemblies.fitting.fastening import screw
from mechwright.assemblies.fitting.jig import Jig, Piece, Z
from mechwright.assemblies.fitting.stock import block, turned
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.geometry.bought.pneumatics import CylinderBody, CylinderRod
from mechwright.geometry.features import Note
from mechwright.geometry.machined.turned import stepped
from mechwright.geometry.phrase import Phrase
from mechwright.sizing.pneumatics.cylinder import TAPPED_DEPTH

_RUN_OUT = 4.0  # mm of thread beyond the end of the rod
_LOCKED = Phrase("Screw it on the rod up to the shoulder, with thread locker")


def fit_cylinder_unit(shop: Shop, sized: Sized) -> Held:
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
    return {"feet": _fit_flange(shop, jig, unit, body) if unit.flange else body, "rod": plate}


def _fit_flange(shop: Shop, jig: Jig, unit: CylinderUnit, body: Piece) -> Piece:
    x, y, z = zip(unit.flange_extent.low, unit.flange_extent.high, strict=True)
    flange = block(jig, shop.name("flange"), Phrase("Flange"), x, y, z)
    at = [(*hole, unit.back) for hole in unit.holes]
    screw(jig, flange, body, at=at, along=Z, size=unit.cylinder.size.bolt, sunk=True, depth=TAPPED_DEPTH)
    jig.state(Note(Phrase("Tighten the screws of the flange to {} N·m", float(f"{unit.tightening / 1000:.3g}"))))
    return flange
