"""An overhead assembly line. In one cycle each carrier takes the place of the one ahead."""

from collections.abc import Iterator

from mechwright.assemblies.assembly import Assembly, Joint
from mechwright.assemblies.machines.overhead.carriers import hang_carriers
from mechwright.assemblies.machines.overhead.decks import add_end
from mechwright.assemblies.machines.overhead.drive import add_drive
from mechwright.assemblies.machines.overhead.services import add_services
from mechwright.assemblies.machines.overhead.structure import add_portal, add_rails
from mechwright.assemblies.machines.overhead.take_up import add_take_up
from mechwright.assemblies.machines.overhead.trolleys import hang_chain
from mechwright.assemblies.workshop.bolting import tightening_table
from mechwright.assemblies.workshop.finishing import finish
from mechwright.assemblies.workshop.guards import control_cabinet
from mechwright.assemblies.workshop.holes import drill_alike
from mechwright.assemblies.workshop.jig import Jig
from mechwright.core.frames import Axis
from mechwright.geometry.core.features import Distance, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.machines.overhead.carrier import STEEL
from mechwright.sizing.machines.overhead.line import OverheadLine


def overhead_line_assembly(line: OverheadLine) -> Assembly:
    jig, loop, inputs = Jig.start("overhead-line", STEEL), line.loop, line.inputs
    tail, head = (add_end(jig, line, head=each) for each in (False, True))
    wheels = [add_take_up(tail, line), add_drive(head, line)]
    beams = [tail.crossbeam, *(add_portal(jig, line, x) for x in line.supports.crossbeams[1:-1]), head.crossbeam]
    rails, bridges = add_rails(jig, line, beams)
    for index, bar in enumerate(bridges):
        jig.join(bar, tail.stubs[index < 2], Joint.SLIDING)
    chain = jig.moved(z=line.hung.rail.chain)
    hang_carriers(chain, line, hang_chain(chain, line, wheels, [*rails, *tail.running, *head.running]))
    add_services(jig, line, beams)
    drive = f"a vector inverter for {line.drive.motor.power / 1000:g} kW, and inputs for pull cords and a slip switch"
    control_cabinet(jig.moved(loop.track.centres, -inputs.span / 2 - 400), drive)
    radius = loop.track.radius
    jig.annotate(
        Distance(name="wheels", axis=Axis.X, start=0.0, end=loop.track.centres, rough=True),
        Distance(name="rails", axis=Axis.Y, start=-radius, end=radius, rough=True),
        Distance(name="crossbeams", axis=Axis.Z, start=0.0, end=inputs.height, rough=True),
        Table(Phrase("Middles of the crossbeams, from the tail wheel"), tuple(_crossbeams(line))),
        *tightening_table({Phrase("Rails"): line.supports.rail_bolts}),
        Note(Phrase("Seen from above it runs anticlockwise: one station of {} in {} s", *_pace(line))),
        Note(Phrase("Hang a carrier at one trolley in {}, with its slot to the rear. Lock its pins", loop.pairs)),
        Note(Phrase("Shim the rails until the faces that the wheels run on meet within {}", 0.5)),
        Note(Phrase("The loads are drawn to show their path. They are not parts of the machine")),
    )
    drill_alike(jig, "hanger-plate")
    return finish(jig)


def _crossbeams(line: OverheadLine) -> Iterator[tuple[Text, ...]]:
    """Yield the places of the crossbeams, numbered from the tail, three to a row."""
    supports = line.supports
    places = (-supports.outer, *supports.crossbeams, line.loop.track.centres + supports.outer)
    cells: list[Text] = [Phrase("{}: {}", number, round(x, 1)) for number, x in enumerate(places, 1)]
    cells += [""] * (-len(cells) % 3)
    for start in range(0, len(cells), 3):
        yield tuple(cells[start : start + 3])


def _pace(line: OverheadLine) -> tuple[float, float]:
    return round(line.loop.station, 1), round(3600 * line.inputs.station_time, 1)
