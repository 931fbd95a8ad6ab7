"""A shaft in its two bearings, with its keys and rings. It lies along X; the hubs and housings are the user's."""

from collections.abc import Iterator

from mechwright.assemblies.assembly import Assembly, Joint, Placed
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.jig import Jig
from mechwright.assemblies.workshop.seats import add_key, add_ring
from mechwright.core.frames import Axis, Frame
from mechwright.geometry.bought.bearing import RollingBearing
from mechwright.geometry.core.features import Cutaway, Distance, Feature, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.sizing.supports.bearings.seats import housing_seat
from mechwright.sizing.supports.shafts.rating import ShaftDimensions
from mechwright.sizing.supports.shafts.seats import Seat

AXIS = Frame(z=(1, 0, 0), x=(0, 1, 0))  # so that `at` is X, and the keyways face up


def shaft_assembly(dimensions: ShaftDimensions) -> Assembly:
    jig = Jig.start("shaft-assembly")
    part = Shaft(name="shaft", material=dimensions.material, shape=dimensions.shape)
    shaft = jig.add(part, on=AXIS, motion=Rotation(AXIS, turns=1))
    for seat in dimensions.layout.seats:
        _mount(jig, shaft, seat, dimensions)
    jig.annotate(Cutaway(Axis.Y, 0.0), *_mounting(dimensions))
    return jig.assembly()


def _mount(jig: Jig, shaft: Placed, seat: Seat, dimensions: ShaftDimensions) -> None:
    rests_right = dimensions.layout.rests_right(seat)
    bearing = None
    if seat.bearing:
        shoulder = shaft.frame(f"{seat.name}.right").flipped() if rests_right else shaft.frame(f"{seat.name}.left")
        bearing = jig.add(RollingBearing(bearing=seat.bearing), on=shoulder, by="inner_back", grounded=True)
        jig.join(shaft, bearing, Joint.FIT)
    if seat.name in dimensions.keys:
        add_key(jig, shaft, seat.name, dimensions.keys[seat.name])
    add_ring(jig, shaft, dimensions.layout, seat, bearing)


def _mounting(dimensions: ShaftDimensions) -> Iterator[Feature]:
    """State what the designer of the housings and hubs needs."""
    layout = dimensions.layout
    left, right = layout.bearings
    yield Distance(name="over the bearings", axis=Axis.X, start=left.faces[0], end=right.faces[1])
    for seat in layout.seats:
        if not seat.bearing:
            shoulder = seat.faces[1] if layout.rests_right(seat) else seat.faces[0]
            nearest = min(left.faces[0], right.faces[1], key=lambda face: abs(face - shoulder))
            yield Distance(name=f"{seat.name} shoulder", axis=Axis.X, start=nearest, end=shoulder)
    heads = (Phrase("Station"), Phrase("Middle at"), Phrase("Width"), Phrase("Shaft"), Phrase("Mating bore"))
    yield Table(Phrase("Seats and fits"), (heads, *map(_add_row, layout.seats)))
    if dimensions.locating:
        floating = right.name if dimensions.locating == left.name else left.name
        yield Note(Phrase("Clamp the outer ring at '{}'; let the one at '{}' float", dimensions.locating, floating))
    else:
        yield Note(Phrase("Mount the bearings face to face, and adjust an outer ring until the end play just vanishes"))
    for seat in layout.seats:
        if not seat.bearing:
            yield Note(Phrase("Chamfer the bore of '{}' {} x 45°, to clear the fillet", seat.name, seat.corner))


def _add_row(seat: Seat) -> tuple[Text, ...]:
    mate = Phrase("Hub Ø{} {}", seat.diameter, "H7")
    if seat.bearing:
        mate = Phrase("Housing Ø{} {}", seat.bearing.outside_diameter, housing_seat(seat.bearing).name)
    shaft = Phrase("Ø{} {}", seat.diameter, seat.tolerance.name)
    return seat.name, round(seat.station.at, 3), round(seat.width, 3), shaft, mate
