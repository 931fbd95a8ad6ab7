"""The parts of a screw slide, as a subassembly with its own sheet."""

from dataclasses import replace

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.components.linear.slide_body import Housing, SlideBody
from mechwright.assemblies.components.linear.solids.sliding_face import riding_jig
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.graph.ports import Bore
from mechwright.assemblies.mechanisms.power_screw import AXIS, power_screw_assembly
from mechwright.assemblies.motion import STILL, Turning
from mechwright.assemblies.workshop.fastening import bore, screw
from mechwright.assemblies.workshop.jig import DOWN, FRONT, Jig, Piece, Y, Z
from mechwright.assemblies.workshop.slides import add_rails
from mechwright.assemblies.workshop.stock import block
from mechwright.geometry.bought.bearing import RollingBearing
from mechwright.geometry.core.features import Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.screws.nut import FlangedBush, FlangedNut
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.supports.bearings.seats import housing_seat


def add_power_screw(shop: Shop, sized: Sized) -> Held:
    body: SlideBody = sized.dimensions
    jig = replace(shop.jig.at(AXIS.inverse()).sub(shop.name()), frame=shop.jig.frame)  # its sheet shows it level
    moving = riding_jig(jig, sized, "carriage")
    base = _block(jig, shop.name("base"), Phrase("Base plate"), body.base)
    saddle = _block(moving, shop.name("saddle"), Phrase("Saddle"), body.saddle)
    add_rails(
        jig.moved(y=-body.under_axis),
        body.guide,
        base,
        saddle,
        x=(-body.rail_spacing / 2, body.rail_spacing / 2),
        z=body.rails,
        carriages=body.carriages,
        riser=body.riser,
        name=shop.name("riser"),
    )
    spindle, *others = _add_screw(shop, jig, moving, body)
    _add_bearings(shop, jig, body, base, [each for each in others if isinstance(each.part, RollingBearing)])
    _add_nut(shop, moving, body, saddle, next(each for each in others if isinstance(each.part, FlangedNut)))
    _add_tail(shop, jig, body, base, next(each for each in others if isinstance(each.part, FlangedBush)))
    _annotate_mounting(shop, jig, body)
    return {"input": spindle, "feet": base, "carriage": saddle}


def _add_screw(shop: Shop, jig: Jig, moving: Jig, body: SlideBody) -> list[Piece]:
    """Place the screw as one rigid body with the hub on it, and let the nut run the whole stroke with the saddle."""
    at = body.nut_start - body.screw.nut_start
    assembly = power_screw_assembly(body.screw, prefix=shop.name() + "-", at=at)
    pieces = jig.at(AXIS.inverse()).adopt(assembly)
    turning = shop.turning_body("input")
    for member, piece in zip(assembly.members, pieces, strict=True):
        if isinstance(member.motion, Turning):
            piece.location = turning.frame @ AXIS.inverse() @ member.location
            piece.motion = turning.motion
        elif member.motion != STILL:
            piece.motion = moving.motion
    return pieces


def _add_bearings(shop: Shop, jig: Jig, body: SlideBody, base: Piece, bearings: list[Piece]) -> None:
    """Bore a seat from each side. The rib that stays between them takes the thrust."""
    bearing, housing = body.bearing, body.bearing_housing
    piece = _block(jig, shop.name("bearing-housing"), Phrase("Housing"), housing.extent)
    bore(jig, piece, (0, 0, 0), Z, round_down(bearing.housing_shoulder))
    for along, depth in ((Z, bearing.width), (DOWN, housing.extent.high[2] + bearing.width)):
        bore(jig, piece, (0, 0, 0), along, bearing.outside_diameter, housing_seat(bearing).name)
        piece.holes[-1] = replace(piece.holes[-1], through=False, depth=round(depth, 6))
    for each in bearings:
        jig.join(each, piece, Joint.FIT)
    _bolt(jig, housing, piece, base, body.joints[0].property_class)


def _add_nut(shop: Shop, jig: Jig, body: SlideBody, saddle: Piece, nut: Piece) -> None:
    assert isinstance(nut.part, FlangedNut)
    housing = body.nut_housing
    piece = _block(jig, shop.name("nut-housing"), Phrase("Housing"), housing.extent)
    bore(jig, piece, (0, 0, housing.extent.low[2]), Z, body.nut.diameter, "H9")
    holes = [(jig.frame.inverse() @ nut.location).point(centre) for centre in nut.part.holes.centres]
    screw(jig, nut, piece, at=holes, along=Z, size=body.nut.bolt.diameter, sunk=True)
    _bolt(jig, housing, piece, saddle, body.joints[1].property_class, hangs=True)


def _add_tail(shop: Shop, jig: Jig, body: SlideBody, base: Piece, bush: Piece) -> None:
    housing = body.tail_housing
    piece = _block(jig, shop.name("tail-housing"), Phrase("Housing"), housing.extent)
    bore(jig, piece, (0, 0, housing.extent.low[2]), Z, body.tail.diameter, "H7")
    jig.join(bush, piece, Joint.FIT)
    _bolt(jig, housing, piece, base, "8.8")


def _bolt(jig: Jig, housing: Housing, piece: Piece, plate: Piece, grade: str, *, hangs: bool = False) -> None:
    level = housing.extent.high[1] if hangs else housing.extent.low[1]
    at, along = [(x, level, z) for x, z in housing.holes], Y if hangs else FRONT
    screw(jig, piece, plate, at=at, along=along, size=housing.bolt.diameter, washer=True, property_class=grade)


def _block(jig: Jig, name: str, what: Phrase, extent: Extent) -> Piece:
    x, y, z = zip(extent.low, extent.high, strict=True)
    return block(jig, name, what, x, y, z)


def _annotate_mounting(shop: Shop, jig: Jig, body: SlideBody) -> None:
    housings = (shop.name("bearing-housing"), shop.name("nut-housing"))
    rows: list[tuple[Text, ...]] = [
        (name, f"{bolts.thread.name} {bolts.property_class}", float(f"{bolts.tightening / 1000:.3g}"))
        for name, bolts in zip(housings, body.joints, strict=True)
    ]
    jig.annotate(
        Table(Phrase("Tightening torques"), ((Phrase("Joint"), Phrase("Bolts"), "N·m"), *rows)),
        Note(Phrase("Mount the bearings back to back. Just take up the end play, then lock the nuts together")),
        Note(Phrase("The nut is drawn at the start of its stroke of {}", round(body.stroke, 2))),
        Note(Phrase("Set the rails parallel within 0.02, and shim the housings until the screw turns freely")),
        Note(Phrase("Grease the thread, the bearings and the carriages")),
    )
    if (hub := shop.site.partner("input", Bore)) and not hub.holds_itself:
        jig.annotate(Note(Phrase("Drill and tap the end of the seat to DIN 332-D, for its end washer")))
