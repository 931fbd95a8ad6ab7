"""A Geneva drive on upright shafts in its stand. The input is below the mounting face, Z = 0, and the output on top."""

from collections.abc import Iterator

from mechwright.assemblies.assembly import Assembly, Joint, Placed
from mechwright.assemblies.mechanisms.geneva_law import WheelAngle
from mechwright.assemblies.mechanisms.geneva_pair import place_geneva
from mechwright.assemblies.workshop.jig import Jig
from mechwright.assemblies.workshop.seats import add_key, add_ring
from mechwright.core.frames import Axis, Frame
from mechwright.core.units import ANGLE, TORQUE
from mechwright.geometry.bought.bearing import RollingBearing
from mechwright.geometry.bought.fasteners import SocketScrew
from mechwright.geometry.core.features import Centre, Cutaway, Distance, Feature, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.geometry.transmissions.geneva.stand import BasePlate, BearingBlock, CoverPlate
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.geneva.geneva import GenevaDimensions
from mechwright.sizing.transmissions.geneva.shafts import Spindle
from mechwright.sizing.transmissions.geneva.stand import END_PLAY, Stand

_STAND_STEEL = find_material("S235")


def geneva_assembly(dimensions: GenevaDimensions, name: str = "", law: WheelAngle | None = None) -> Assembly:
    """Assemble the drive. In a machine, `name` starts the names of its made parts, and `law` times it."""
    jig, pair = Jig.start(name or "geneva-drive"), dimensions.pair
    prefix = f"{name}-" if name else ""
    law = law or WheelAngle(pair.outline.indexing)
    placed = place_geneva(
        jig,
        pair,
        on=Frame((0.0, 0.0, dimensions.wheel_shaft.seat("hub").faces[0])),
        mid_index=law.mid_index,
        sense=law.sense,
        turns=law.turns,
        names=(f"{prefix}wheel", f"{prefix}crank"),
    )
    base, block, cover = _place_stand(jig, dimensions.stand, prefix)
    for spindle, carried in ((dimensions.wheel_shaft, placed.wheel), (dimensions.crank_shaft, placed.crank)):
        part = Shaft(name=f"{carried.part.name}-shaft", material=pair.loads.inputs.shaft_material, shape=spindle.shape)
        shaft = jig.add(part, on=carried.location, by="hub.left", motion=carried.motion)
        lower, upper = _dress(jig, shaft, spindle, carried)
        jig.join(lower, block, Joint.FIT)
        jig.join(upper, block, Joint.FIT)
        jig.join(lower, base, Joint.SEAT)
        jig.join(upper, cover, Joint.SEAT, gap=(END_PLAY - 0.01, END_PLAY + 0.01))
    jig.annotate(Cutaway(Axis.Y, 0.0), *_mounting(dimensions), _duty(dimensions), *_notes(dimensions))
    return jig.assembly()


def _place_stand(jig: Jig, stand: Stand, prefix: str) -> tuple[Placed, Placed, Placed]:
    base = jig.add(BasePlate(name=f"{prefix}base", material=_STAND_STEEL, stand=stand), grounded=True)
    block = jig.add(BearingBlock(name=f"{prefix}block", material=_STAND_STEEL, stand=stand), on=base.frame("top"))
    cover = jig.add(CoverPlate(name=f"{prefix}cover", material=_STAND_STEEL, stand=stand), on=block.frame("top"))
    screw = SocketScrew(thread=stand.stack.thread, length=stand.stack.screw_length)
    sunk = Frame((0.0, 0.0, stand.stack.counterbore[1]))
    for plate in (base, cover):
        jig.join(plate, block, Joint.SEAT)
        for x, y in stand.screws:
            seat = sunk.moved(x, y).flipped() if plate is base else cover.frame("top").moved(x, y)
            fixing = jig.add(screw, on=seat)
            jig.join(fixing, plate, Joint.FASTENING)
            jig.join(fixing, block, Joint.FASTENING)
    return base, block, cover


def _dress(jig: Jig, shaft: Placed, spindle: Spindle, carried: Placed) -> tuple[Placed, Placed]:
    """Put the keys, the rings and the two bearings on a shaft, and return the bearings."""
    held = {"hub": carried}
    for seat in spindle.layout.bearings:
        middle = shaft.location.moved(z=seat.station.at)
        held[seat.name] = jig.add(RollingBearing(bearing=spindle.bearing), on=middle, by="centre")
    for part in held.values():
        jig.join(shaft, part, Joint.FIT)
    for seat in spindle.layout.seats:
        if seat.name in spindle.keys:
            key = add_key(jig, shaft, seat.name, spindle.keys[seat.name])
            if seat.name in held:
                jig.join(key, held[seat.name], Joint.FIT)
        add_ring(jig, shaft, spindle.layout, seat, held.get(seat.name))
    return held["lower"], held["upper"]


def _mounting(dimensions: GenevaDimensions) -> Iterator[Feature]:
    stand = dimensions.stand
    centres, spread = stand.centre_distance, Tolerance.plus_minus(stand.centre_tolerance)
    (left, near), *_, (right, far) = stand.mounting_holes
    yield Centre(axis=Axis.Z, point=(0.0, 0.0, 0.0), radius=dimensions.pair.wheel.hub.bore)
    yield Centre(axis=Axis.Z, point=(centres, 0.0, 0.0), radius=dimensions.pair.crank.hub.bore)
    yield Distance(name="centres", axis=Axis.X, start=0.0, end=centres, tolerance=spread)
    yield Distance(name="output", axis=Axis.Z, start=0.0, end=dimensions.wheel_shaft.seat("end").faces[0])
    yield Distance(name="input", axis=Axis.Z, start=0.0, end=dimensions.crank_shaft.seat("end").faces[1])
    thread = stand.mounting_thread
    yield Note(
        Phrase(
            "Bolt down with 4 x {} on a pattern of {} x {}, centred between the shafts",
            thread.name,
            round(right - left, 3),
            far - near,
        )
    )


def _duty(dimensions: GenevaDimensions) -> Table:
    loads, outline = dimensions.pair.loads, dimensions.pair.outline
    degrees = (round(ANGLE.show(angle), 2) for angle in (outline.indexing.index_angle, outline.indexing.motion_angle))
    rows: tuple[tuple[Text, ...], ...] = (
        (Phrase("Index"), Phrase("{}° in {}° of the crank", *degrees)),
        (Phrase("Input"), Phrase("{} N m at {} rpm", _torque(loads.peak_crank_torque), round(loads.inputs.speed, 2))),
        (Phrase("Output"), Phrase("{} N m at most", _torque(loads.peak_wheel_torque))),
        (Phrase("Input hub"), _end_hub(dimensions.crank_shaft)),
        (Phrase("Output hub"), _end_hub(dimensions.wheel_shaft)),
        (Phrase("Play when locked"), Phrase("±{}°", round(ANGLE.show(outline.locked_play), 2))),
        (Phrase("End play"), Phrase("{} to {}", round(END_PLAY - 0.1, 1), round(END_PLAY + 0.5, 1))),
    )
    return Table(Phrase("Fits and settings"), rows)


def _torque(torque: float) -> float:
    return float(f"{TORQUE.show(torque):.3g}")


def _end_hub(spindle: Spindle) -> Phrase:
    seat = spindle.seat("end")
    return Phrase("Ø{} H7 x {} long, chamfer {}", seat.diameter, seat.width, seat.corner)


def _notes(dimensions: GenevaDimensions) -> Iterator[Note]:
    yield Note(Phrase("Pack the bearings with grease, fit them to the shafts, and slide each shaft into the block"))
    if dimensions.pair.driver.roller:
        yield Note(Phrase("Lock the roller's nut with compound"))
    else:
        yield Note(Phrase("Press the pin in until it is level with the top of the locking disc"))
    yield Note(
        Phrase("Fit the crank before the wheel. Grease the slots and the lock, then turn by hand through every stop")
    )
    yield Note(Phrase("Runs either way. The output turns against the input"))
    yield Note(Phrase("Guard the wheel and the crank: they can shear a finger"))
