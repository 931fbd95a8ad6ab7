"""Belts, chains and what rides on them. Jigs are on the tail's axis, in the plane of the track."""

import math
from dataclasses import dataclass
from itertools import pairwise

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.motion import Law, Steady
from mechwright.assemblies.workshop.jig import Jig, Piece, X, Y
from mechwright.assemblies.workshop.shafts import MountedShaft
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres, NewtonMillimetres
from mechwright.geometry.bought.base import supplied_steel
from mechwright.geometry.bought.envelope import Body, Box, Envelope, Prism, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex
from mechwright.geometry.transmissions.chains.sprocket import Sprocket
from mechwright.sizing.machines.conveyors.drums import Carcass
from mechwright.sizing.machines.conveyors.links import PITCH, SIDE_PLAY, WHEEL_STEEL, BushedChain, Wheels
from mechwright.sizing.machines.conveyors.track import FILM, Rider

ON_THE_FILM = (0.0, 2 * FILM)
_PIN_PLAY, _BUSH_PLAY = 0.8, 0.6  # mm on the diameter; they take up the chordal action, which the track leaves out


@dataclass(frozen=True)
class Coordinate(Law):
    """X, Y or the heading of a body that advances steadily along its track."""

    rider: Rider
    place: Millimetres
    advance: Millimetres
    which: int

    def __call__(self, pose: float) -> float:
        point, heading = self.rider.at(self.place + pose * self.advance)
        return (point.real, point.imag, heading)[self.which]

    def reversals(self) -> tuple[float, ...]:
        start = self.place + self.rider.leads * self.rider.span / 2
        apexes = self.rider.track.apexes(*sorted((start, start + self.advance)))
        return tuple((apex - start) / self.advance for apex in apexes)


def riding(jig: Jig, rider: Rider, place: Millimetres, advance: Millimetres) -> Jig:
    """Return a jig at the body, with X along the track and Y inwards. Bodies on one stretch move as one."""
    track, (point, heading), reach = rider.track, rider.at(place), rider.span / 2 - 1e-6
    first, last = track.stretch(place - reach + min(advance, 0)), track.stretch(place + reach + max(advance, 0))
    here = jig.moved(point.real, point.imag)
    if first != last:
        x, y, turn = (Coordinate(rider, place, advance, which) for which in range(3))
        moving = here.sliding(X, x).sliding(Y, y).turning(turn)
    elif first % 2:
        moving = jig.moved(x=track.centres * (first % 4 == 1)).spinning(advance / track.turn)
    else:
        moving = jig.sliding(X, Steady(-advance if first % 4 else advance))
    return here.riding(moving).turned(heading)


def stadium(length: Millimetres, radius: Millimetres, start: Millimetres = 0.0) -> Loop:
    end = start + length
    return Vertex(start, -radius), Vertex(end, -radius, math.pi), Vertex(end, radius), Vertex(start, radius, math.pi)


def lay_belt(
    jig: Jig, carcass: Carcass, width: Millimetres, centres: Millimetres, drums: list[Piece], drum: Millimetres
) -> Piece:
    """Lay a belt round the drums. It keeps its outline, so it is drawn at rest."""
    inner = drum / 2 + FILM
    length = 2 * centres + math.pi * (drum + carcass.thickness)
    part = Envelope(
        name=f"belt-{width:g}x{length:.0f}",
        what=Phrase("Conveyor belt"),
        material=supplied_steel("rubber"),
        order=f"Belt {carcass.name}, {width:g} wide, {length:.0f} endless",
        bodies=(
            Prism(
                stadium(centres, inner + carcass.thickness),
                width,
                ORIGIN.moved(z=-width / 2),
                (stadium(centres, inner),),
            ),
        ),
        kilograms=round(carcass.mass_per_metre(width) * length / 1000, 1),
    )
    belt = jig.add(part)
    for shell in drums:
        jig.join(belt, shell, Joint.ROLLING, gap=ON_THE_FILM)
    return belt


def add_wheel(shaft: MountedShaft, wheels: Wheels, torque: NewtonMillimetres, peak: NewtonMillimetres) -> Piece:
    """Add a chain wheel. Its shaft is turned by half a tooth, so that a gap is where the track begins."""
    body = wheels.body(shaft.line.hub("wheel").bore, torque, peak)
    return shaft.carry(shaft.jig.add(Sprocket(name="chain-wheel", material=WHEEL_STEEL, teeth=wheels.teeth, body=body)))


def lay_chain(jig: Jig, wheels: Wheels, sprockets: list[Piece], advance: Millimetres, outer: Envelope) -> list[Piece]:
    """Lay the links round the tail's sprocket and the head's, and return them. The even ones are `outer`."""
    inner, rider = chain_link(wheels.chain, outer=False), Rider(wheels.track, PITCH)
    links = [riding(jig, rider, (k + 0.5) * PITCH, advance).add(inner if k % 2 else outer) for k in range(wheels.links)]
    for link, onward in pairwise([*links, links[0]]):
        jig.join(link, onward, Joint.ROLLING, gap=ON_THE_FILM)
    for sprocket, start in zip(sprockets, (wheels.links - wheels.count // 2, wheels.pitches), strict=True):
        for k in range(start - round(abs(advance) / PITCH), start + wheels.count // 2 + round(abs(advance) / PITCH)):
            # It sits in the teeth while both its bushes are on the wheel.
            ends = sorted((at - k) * PITCH / advance for at in (start, start + wheels.count // 2 - 1))
            if k % 2 and max(ends[0], 0.0) < min(ends[1], 1.0):
                during = max(ends[0], 0.0), min(ends[1], 1.0)
                jig.join(links[k % wheels.links], sprocket, Joint.ROLLING, gap=ON_THE_FILM, during=during)
    return links


def chain_link(chain: BushedChain, *, outer: bool, wings: Millimetres = 0.0) -> Envelope:
    """Make a centred link, with its pins along Z. `wings` is the width over a flight that is welded to it."""
    inside = chain.inner_width / 2 + (chain.plate + SIDE_PLAY) * outer
    half, across = chain.plate_height / 2, inside + chain.plate
    plates = [Prism(stadium(PITCH, half, -PITCH / 2), chain.plate, ORIGIN.moved(z=z)) for z in (inside, -across)]

    def rods(diameter: Millimetres) -> list[Body]:
        return [Round(stepped([(diameter, 2 * across)]), Frame((x, 0, -across))) for x in (-PITCH / 2, PITCH / 2)]

    flights = [Box((-3, -half, z), (3, half, z + wings / 2 - across)) for z in (across, -wings / 2) if wings]
    what = "outer link" if outer else "inner link"
    return Envelope(
        name=f"{what.replace(' ', '-')}-{chain.name}" + f"-{wings:g}" * bool(wings),
        what=Phrase("Chain link"),
        order=f"Bushed chain {chain.name}, pitch {PITCH:g}, {what}" + f", with flights {wings:g} x 6" * bool(wings),
        bodies=(*plates, *rods(chain.pin if outer else chain.roller - _BUSH_PLAY), *flights),
        voids=() if outer else tuple(rods(chain.pin + _PIN_PLAY)),
    )
