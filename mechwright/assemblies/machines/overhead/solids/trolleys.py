"""The chain, whose outer links are trolleys, and the rails that each of them rolls on during a cycle."""

from collections.abc import Sequence
from dataclasses import replace

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.conveyors.solids.loops import ON_THE_FILM, chain_link, lay_chain
from mechwright.assemblies.machines.overhead.solids.rails import Running
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Body, Box, Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.links import PITCH
from mechwright.sizing.machines.conveyors.track import FILM
from mechwright.sizing.machines.overhead.carrier import PIN_THREAD
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loop import TROLLEY_PITCH
from mechwright.sizing.machines.overhead.rail import BESIDE, BRIDGE, TROLLEY, YOKE

SOLE: Millimetres = 48.0  # from the chain's middle down to a trolley's underside
TAPPED: Millimetres = 18.0
_WHEEL, _CHEEK, _HALF = 60.0, 8.0, 16.0  # mm; the last is half its length along the chain
_SIDE_PLAY: Millimetres = 7.0  # on a bend it runs inside the rail's middle, as its link does


def hang_chain(jig: Jig, line: OverheadLine, wheels: list[Piece], rails: Sequence[Running]) -> list[Piece]:
    """Lay the chain, and return its trolleys in order. The jig is on the tail's axis, at the chain's level."""
    loop = line.loop
    trolleys = lay_chain(jig, loop.wheels, wheels, loop.station, _trolley(line))[::2]
    for rail in rails:
        # The first trolley to reach it starts a station before it, which may be in the lap before.
        for index in range(int((rail.start - loop.station) // TROLLEY_PITCH), int(rail.end // TROLLEY_PITCH) + 1):
            arrives, leaves = ((at - index * TROLLEY_PITCH - PITCH / 2) / loop.station for at in (rail.start, rail.end))
            if (during := (round(max(arrives, 0.0), 9), round(min(leaves, 1.0), 9)))[0] < during[1]:
                jig.join(trolleys[index % len(trolleys)], rail.piece, Joint.ROLLING, gap=ON_THE_FILM, during=during)
    return trolleys


def _trolley(line: OverheadLine) -> Envelope:
    """Make a trolley, whose bracket passes outside the chain and the teeth. Its own wheels are drawn at rest."""
    chain, rail = line.loop.wheels.chain, line.hung.rail
    link, face, plates = chain_link(chain, outer=True), rail.running - rail.chain, chain.width / 2
    yoke, axle, back = face - rail.bridge - BESIDE, face + FILM + _WHEEL / 2, chain.plate_height / 2
    near = round_up(rail.section.web / 2 + rail.section.root + _SIDE_PLAY)
    cheek = round_up(rail.section.width / 2 + BRIDGE + BESIDE)

    def across(y: tuple[Millimetres, Millimetres], z: tuple[Millimetres, Millimetres]) -> Box:
        return Box((-_HALF, min(y), round(z[0], 6)), (_HALF, max(y), round(z[1], 6)))

    bodies: list[Body] = [
        across((-cheek, cheek), (yoke - YOKE, yoke)),
        across((-back, _HALF), (plates, yoke - YOKE)),
        across((-back - 10, -back), (-SOLE, yoke - YOKE)),
        across((-back, _HALF), (-SOLE, -plates)),
    ]
    for side in (-1, 1):
        bodies.append(across((side * cheek, side * (cheek + _CHEEK)), (yoke - YOKE, axle + _HALF)))
        on = Frame.along((0, side, 0), (0, side * near, round(axle, 6)))
        bodies.append(Round(stepped([(_WHEEL, cheek - near)]), on))
    return replace(
        link,
        name="trolley",
        what=Phrase("Trolley"),
        order=f"Trolley for {rail.section.name}, {line.hung.trolley_rating:g} kg, wheels Ø{_WHEEL:g} that span "
        f"{2 * cheek:g}, tapped {PIN_THREAD.name}, on an outer link of {chain.name}",
        bodies=(*link.bodies, *bodies),
        voids=(Round(stepped([(PIN_THREAD.tap_drill, TAPPED)], start=-SOLE)),),
        kilograms=round(TROLLEY + chain.mass * PITCH / 1000, 2),
    )
