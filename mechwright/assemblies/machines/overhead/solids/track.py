"""The track with all that runs on it, the services beside it, and the notes on the line's own sheet."""

from collections.abc import Iterator

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.making.shop import Held, Shop, pieces_at
from mechwright.assemblies.machines.overhead.solids.carriers import hang_carriers
from mechwright.assemblies.machines.overhead.solids.rails import add_rails, round_the_bends
from mechwright.assemblies.machines.overhead.solids.services import add_services
from mechwright.assemblies.machines.overhead.solids.trolleys import hang_chain
from mechwright.assemblies.workshop.guards import control_cabinet
from mechwright.core.frames import Axis
from mechwright.geometry.core.features import Distance, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.machines.overhead.joints import Joints
from mechwright.sizing.machines.overhead.line import OverheadLine


def add_track(shop: Shop, line: OverheadLine, joints: Joints, decks: Held) -> None:
    jig, loop, inputs = shop.jig, line.loop, line.inputs
    wheels, bends = (pieces_at(decks, shop.component, name) for name in ("wheels", "bends"))
    (tail, head), portals = shop.under("work_tail"), shop.under("work_before") if line.portals else []
    beams = [tail, *portals, head]
    rails, bridges = add_rails(jig, line, joints, beams, shop.bolts("work_tail"))
    for bars, stub in zip(bridges, (bends[2], bends[0]), strict=True):
        for bar in bars:
            jig.join(bar, stub, Joint.SLIDING)
    chain = jig.moved(z=line.hung.rail.chain)
    hang_carriers(chain, line, hang_chain(chain, line, wheels, [*rails, *round_the_bends(line, bends)]))
    add_services(jig, line, beams)
    drive = f"a vector inverter for {line.drive.motor.power / 1000:g} kW, and inputs for pull cords and a slip switch"
    control_cabinet(jig.moved(loop.track.centres, -inputs.span / 2 - 400), drive)
    radius = loop.track.radius
    jig.annotate(
        Distance(name="wheels", axis=Axis.X, start=0.0, end=loop.track.centres, rough=True),
        Distance(name="rails", axis=Axis.Y, start=-radius, end=radius, rough=True),
        Distance(name="crossbeams", axis=Axis.Z, start=0.0, end=inputs.height, rough=True),
        Table(Phrase("Middles of the crossbeams, from the tail wheel"), tuple(_crossbeams(line))),
        Note(Phrase("Seen from above it runs anticlockwise: one station of {} in {} s", *_pace(line))),
        Note(Phrase("Hang a carrier at one trolley in {}, with its slot to the rear. Lock its pins", loop.pairs)),
        Note(Phrase("Shim the rails until the faces that the wheels run on meet within {}", 0.5)),
        Note(Phrase("The loads are drawn to show their path. They are not parts of the machine")),
    )


def _crossbeams(line: OverheadLine) -> Iterator[tuple[Text, ...]]:
    """Yield the places of the crossbeams, numbered from the tail, three to a row."""
    outer = line.end_beams[1]
    places = (-outer, *line.crossbeams, line.loop.track.centres + outer)
    cells: list[Text] = [Phrase("{}: {}", number, round(x, 1)) for number, x in enumerate(places, 1)]
    cells += [""] * (-len(cells) % 3)
    for start in range(0, len(cells), 3):
        yield tuple(cells[start : start + 3])


def _pace(line: OverheadLine) -> tuple[float, float]:
    return round(line.loop.station, 1), round(3600 * line.inputs.station_time, 1)
