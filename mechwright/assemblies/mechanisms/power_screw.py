"""A power screw in its supports, with its nut. It lies along X; the housings and the carriage are the user's."""

import math
from collections.abc import Iterator

from mechwright.assemblies.assembly import Assembly, Joint, Placed
from mechwright.assemblies.motion import Law, Sliding, Steady, Turning
from mechwright.assemblies.strokes import OutAndBack
from mechwright.assemblies.workshop.jig import Jig
from mechwright.assemblies.workshop.seats import add_key
from mechwright.core.frames import Axis, Frame
from mechwright.geometry.bought.bearing import RollingBearing
from mechwright.geometry.bought.fasteners import LockNut
from mechwright.geometry.core.features import Cutaway, Distance, Feature, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.screws.nut import FlangedBush, FlangedNut
from mechwright.geometry.transmissions.screws.screw import Leadscrew
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.supports.bearings.seats import housing_seat
from mechwright.sizing.transmissions.screws.ends import END_PLAY, TAIL_GAP
from mechwright.sizing.transmissions.screws.screw import PowerScrew
from mechwright.sizing.transmissions.screws.thread import Hand

AXIS = Frame(z=(1, 0, 0), x=(0, 1, 0))  # so that the keyway faces up


def power_screw_assembly(
    dimensions: PowerScrew, *, name: str = "power-screw", prefix: str = "", at: float = 0.0, feed: float | None = None
) -> Assembly:
    """Assemble the screw. X = 0 is the collar's face, and the driven end lies towards -X.

    `prefix` goes before the made parts' names. The nut starts `at` so far along its stroke, and moves by `feed`; with
    no `feed`, it runs out and back.
    """
    jig, thread, end = Jig.start(name), dimensions.thread, dimensions.end
    # A right-hand screw that turns clockwise, seen from +Z, would back away along -Z; so its nut runs along +Z.
    turn = math.tau / thread.lead * (-1 if thread.hand is Hand.RIGHT else 1)

    def travel(factor: float) -> Law:
        return OutAndBack(factor * dimensions.stroke) if feed is None else Steady(factor * feed)

    part = Leadscrew(
        name=f"{prefix}screw",
        material=dimensions.material,
        shape=dimensions.shape,
        thread=thread,
        lock_nut=end.lock_nut,
    )
    screw = jig.add(part, on=AXIS, motion=Turning(AXIS, travel(turn)))
    nut = jig.add(
        FlangedNut(name=f"{prefix}nut", material=dimensions.nut.material, shape=dimensions.nut),
        on=AXIS.moved(z=dimensions.nut_start + at),
        motion=Sliding(AXIS, travel(1)),
    )
    jig.join(screw, nut, Joint.SLIDING)
    add_key(jig, screw, "drive", end.key)
    _mount_driven_end(jig, screw, dimensions, prefix)
    if dimensions.tail:
        bush = FlangedBush(name=f"{prefix}tail-bush", material=dimensions.nut.material, shape=dimensions.tail)
        jig.join(screw, jig.add(bush, on=screw.frame("tail.left").moved(z=TAIL_GAP), grounded=True), Joint.SLIDING)
    jig.annotate(Cutaway(Axis.Y, 0.0), *_mounting(dimensions))
    return jig.assembly()


def _mount_driven_end(jig: Jig, screw: Placed, dimensions: PowerScrew, prefix: str) -> None:
    end, outer_face = dimensions.end, AXIS.moved(z=-dimensions.end.length)
    first = jig.add(LockNut(size=end.lock_nut), on=outer_face.flipped(), by="seat", motion=screw.motion)
    second = jig.add(first.part, on=first.frame("top"), by="seat", motion=screw.motion)
    jig.join(first, second, Joint.SEAT)
    for lock_nut in (first, second):
        jig.join(screw, lock_nut, Joint.FASTENING)
    if isinstance(end.support, Bearing):
        for face in (AXIS.flipped(), outer_face):
            bearing = jig.add(RollingBearing(bearing=end.support), on=face, by="inner_back", grounded=True)
            jig.join(screw, bearing, Joint.FIT)
        jig.join(first, bearing, Joint.SEAT)
    else:
        part = FlangedBush(name=f"{prefix}thrust-bush", material=dimensions.nut.material, shape=end.support)
        bush = jig.add(part, on=AXIS.flipped(), grounded=True)
        jig.join(screw, bush, Joint.SLIDING)
        jig.join(first, bush, Joint.SLIDING, gap=(END_PLAY / 2, 2 * END_PLAY))


def _mounting(dimensions: PowerScrew) -> Iterator[Feature]:
    """State what the designer of the housings and the carriage needs."""
    end, nut, tail, support = dimensions.end, dimensions.nut, dimensions.tail, dimensions.end.support
    rows: list[tuple[Text, Text]] = [(Phrase("Drive"), Phrase("Hub Ø{} {}", end.key.diameter, "H7"))]
    if isinstance(support, Bearing):
        datum = -support.width
        yield Distance(name="rib", axis=Axis.X, start=datum - end.rib, end=datum)
        rows += [
            (Phrase("Thrust bearings"), Phrase("Housing Ø{} {}", support.outside_diameter, housing_seat(support).name)),
            (Phrase("Rib between them"), Phrase("Ø{} × {}", math.floor(support.housing_shoulder), end.rib)),
        ]
        yield Note(Phrase("Mount the bearings back to back. Just take up the end play, then lock the nuts together"))
    else:
        datum = -support.flange_thickness
        rows.append((Phrase("Thrust bush"), Phrase("Housing Ø{} {}", support.diameter, "H7")))
        yield Note(Phrase("Leave {} of end play, then lock the nuts together", END_PLAY))
        yield Note(Phrase("The load must press the collar onto its bush"))
    yield Distance(name="nut", axis=Axis.X, start=datum, end=dimensions.nut_start + nut.flange_thickness)
    rows += [
        (Phrase("Flanged nut"), Phrase("Housing Ø{} {}", nut.diameter, "H9")),
        (Phrase("Its screws"), Phrase("{} × {} on Ø{}", nut.bolts, f"{nut.bolt.name} 8.8", nut.bolt_circle)),
    ]
    if tail:
        seat = dimensions.shape.span("tail")[0] + TAIL_GAP + tail.flange_thickness
        yield Distance(name="between the housings", axis=Axis.X, start=datum, end=seat)
        rows.append((Phrase("Tail bush"), Phrase("Housing Ø{} {}", tail.diameter, "H7")))
    yield Table(Phrase("Seats and fits"), tuple(rows))
    yield Note(Phrase("The nut is drawn at the start of its stroke of {}", round(dimensions.stroke, 2)))
    yield Note(Phrase("Guide the carriage so that the nut takes no side load. Grease the thread and the supports"))
