"""What both ends have: a frame, a deck bolted under it, the rail's bend, guards, and a wheel on its shaft."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.overhead.structure import Crossbeam, Running, lay_rail, stand_frame, weld_hangers
from mechwright.assemblies.workshop.bolting import bolt
from mechwright.assemblies.workshop.fastening import bore, screw
from mechwright.assemblies.workshop.jig import FRONT, Jig, Piece, X, Y, Z
from mechwright.assemblies.workshop.shafts import MountedShaft, flange_holes
from mechwright.assemblies.workshop.stock import Span, block, folded, plate, rolled, tube
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.bought.supports import HousedBearing
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import XY, polygon, ring_sector
from mechwright.geometry.transmissions.chains.sprocket import Sprocket
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.overhead.decks import EDGE
from mechwright.sizing.machines.overhead.ends import CHEEK, GUARD_FLANGE, SHELF, STOOL, WHEEL_STEEL
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loads import GUARD_SHEET
from mechwright.sizing.machines.overhead.loop import PlateTeeth
from mechwright.sizing.machines.overhead.rail import GUARD, PAD, end_reach
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.supports.shafts.line import collar_diameter
from mechwright.sizing.transmissions.gears.body import GearBody

TAB: Millimetres = 40.0  # half its length, along a stringer
_BEND_FLANGE, _BEND_WEB = 8.0, 6.0  # mm


@dataclass(frozen=True)
class End:
    """One end of the line. Its jigs are on the wheel's axis with X outwards, and Z = 0 on the deck's top."""

    unit: Jig
    framework: Jig  # of the frame's weldment
    weldment: Jig  # of the deck's
    deck: Piece
    stringers: list[Piece]
    ribs: list[Piece]
    crossbeam: Crossbeam
    stubs: list[Piece]  # the rails that lead in and out
    running: list[Running]


def add_end(jig: Jig, line: OverheadLine, *, head: bool) -> End:
    track, height, stroke = line.loop.track, line.inputs.height, 0.0 if head else line.inputs.take_up
    name, reach = "drive" if head else "take-up", end_reach(line.inputs)
    axis = jig.moved(x=track.centres) if head else jig.turned(math.pi)
    standing = axis.moved(x=(line.supports.outer - reach) / 2).turned(-math.pi / 2).sub(f"{name}-frame")
    beams = stand_frame(standing, "end", line.supports.end)
    under_it = standing.moved(y=-(line.supports.outer + reach) / 2)
    crossbeam = weld_hangers(under_it.turned(math.pi) if head else under_it, line, beams[0])
    unit = axis.moved(z=height - PAD).sub(name)
    framework, weldment = replace(unit, path=standing.path), unit.sub(f"{name}-deck")
    sized, start = line.supports.deck.plan, stroke / 2 - reach
    half, short = sized.half, line.ends.half
    deck = block(weldment, f"{name}-deck-plate", Phrase("Deck"), (start, line.ends.tip), (-half, half), (-PAD, 0))
    sizes = (((x - CHEEK / 2, x + CHEEK / 2), (-short, short), (0, line.supports.deck.rib)) for x in sized.ribs)
    ribs = [weldment.weld(block(weldment, "cross-rib", Phrase("Rib"), *each), deck) for each in sizes]
    stringers = [framework.weld(_stringer(unit, framework, line, deck, side, stroke), *beams) for side in (-1, 1)]
    stubs, running = _bend(weldment, line, deck, -start, track.centres + (0 if head else track.length / 2))
    if line.inputs.guards:
        _guard(unit, line, deck)
    return End(unit, framework, weldment, deck, stringers, ribs, crossbeam, stubs, running)


def _stringer(unit: Jig, framework: Jig, line: OverheadLine, deck: Piece, side: int, stroke: Millimetres) -> Piece:
    """Add a stringer between the crossbeams, with two tabs under it that the deck is bolted to."""
    ring, reach = line.supports.end.top_bars[0].section, end_reach(line.inputs)
    y, wide = side * (line.supports.deck.plan.inside + ring.width / 2), ring.width / 2 + 2 * EDGE
    on = Frame((ring.width / 2 - reach, y, PAD + ring.depth / 2), X, Y)
    stringer = tube(framework, "stringer", ring, on, reach + line.supports.outer - ring.width)
    slot = (stroke / 2, 0.0, 0.0) if stroke else None
    for x in line.supports.deck.plan.ribs:
        tab = block(framework, "deck-tab", Phrase("Mounting plate"), (x - TAB, x + TAB), (y - wide, y + wide), (0, PAD))
        spots = [(x, y + way * (wide - EDGE), 0.0) for way in (-1, 1)]
        bolt(
            unit,
            deck,
            framework.weld(tab, stringer),
            at=spots,
            along=Z,
            bolts=line.supports.deck.bolts,
            nut=True,
            slot=slot,
        )
    return stringer


def _bend(
    jig: Jig, line: OverheadLine, deck: Piece, stub: Millimetres, place: Millimetres
) -> tuple[list[Piece], list[Running]]:
    """Build up the rail's bend, with the deck as its upper flange. It is too tight to roll from the section."""
    track, rail = line.loop.track, line.hung.rail
    radius, half, face = track.radius, rail.section.width / 2, round(rail.running - rail.top - PAD, 6)
    stubs = [lay_rail(jig.moved(-stub, y, -PAD), line, "rail-stub", stub) for y in (-radius, radius)]
    on = ORIGIN.moved(z=face).turned(-math.pi / 2)
    sector = ring_sector(round(radius - half, 1), round(radius + half, 1), math.pi)
    flange = plate(jig, "bend-flange", Phrase("Rail flange"), sector, _BEND_FLANGE, on.moved(z=-_BEND_FLANGE))
    inside, high = round(radius - _BEND_WEB / 2, 1), round(-face - PAD, 6)
    web = rolled(jig, "bend-web", Phrase("Rail web"), on, radius=inside, width=high, sweep=math.pi, thickness=_BEND_WEB)
    jig.weld(web, deck, flange)
    for each in stubs:
        jig.weld(each, deck, flange, web)
    jig.annotate(
        Note(Phrase("Keep the bend concentric with the shaft's bore within {}", 1)),
        Note(Phrase("Weld the bend right through to both rails, and grind the face that the wheels run on flush")),
        Note(Phrase("The fillets between the bend's web and its flange must not exceed a{}", 3)),
    )
    after = place + track.turn / 2
    spans = (stubs[0], place - stub, place), (flange, place, after), (stubs[1], after, after + stub)
    return stubs, [Running(*span) for span in spans]


def _guard(jig: Jig, line: OverheadLine, deck: Piece) -> None:
    """Hang three skirts round the wheel, down past the chain."""
    jig, rail, out = jig.guarding().moved(z=-PAD), line.hung.rail, line.ends.guard
    depth, back = round_up(rail.top - rail.chain + GUARD), round_up(line.loop.track.radius / 2 + 100, 10)
    profile = [(GUARD_FLANGE, 0.0), (0.0, 0.0), (0.0, -depth)]
    sides = (
        (jig.moved(-back, out), back + out),
        (jig.moved(out, -out).turned(math.pi), back + out),
        (jig.moved(out, out - 1).turned(-math.pi / 2), 2 * out - 2),
    )
    for on, length in sides:
        skirt = folded(on, "wheel-guard", Phrase("Guard"), profile[::-1], length, GUARD_SHEET)
        screw(on, skirt, deck, at=[(x, 18.0, 0.0) for x in (40, length / 2, length - 40)], along=Z, size=6)


def weld_cheeks(
    end: End, line: OverheadLine, name: str, top: Sequence[XY], sides: Span, throat: Millimetres = 0.0
) -> list[Piece]:
    """Weld two plates between the cross ribs, with their insides at `sides`. Their edge `top` runs inwards."""
    (first, last), rib = line.supports.deck.plan.ribs, line.supports.deck.rib
    start, stop = first + CHEEK / 2, last - CHEEK / 2
    outline = polygon((start, 0), (stop, 0), (stop, rib), *top, (start, rib))
    on = (Frame((0, y, 0), FRONT) for y in (sides[0], sides[1] + CHEEK))
    plates = [plate(end.weldment, name, Phrase("Rib"), outline, CHEEK, each) for each in on]
    return [end.weldment.weld(each, end.deck, *end.ribs, throat=throat) for each in plates]


def add_bearings(end: End, shaft: MountedShaft, shelf: Piece, bolts: Bolts) -> None:
    """Bolt one bearing under the deck and one on the shelf. The shaft hangs by a collar on the upper one."""
    unit, seat = shaft.line.unit, shaft.line.hub("collar")
    for jig, wall in (
        (end.unit.at(ORIGIN.moved(z=-PAD).flipped()), end.deck),
        (end.unit.moved(z=STOOL + SHELF), shelf),
    ):
        bearing = shaft.carry(jig.add(HousedBearing(unit=unit), by="mounting"))
        bore(jig, wall, (0, 0, 0), Z, unit.insert.bore + 4)
        bolt(jig, wall, bearing, at=flange_holes(unit), along=Z, bolts=bolts, nut=True)
    section = stepped([(collar_diameter(seat.bore), seat.length)], [(seat.bore, seat.length)], start=seat.start)
    collar = Envelope(
        name=f"clamp-collar-{seat.bore:g}",
        what=Phrase("Clamp collar"),
        order=f"Two-piece steel clamp collar, bore {seat.bore:g}, {seat.length:g} wide",
        bodies=(Round(section),),
    )
    end.unit.join(shaft.carry(shaft.jig.add(collar)), bearing, Joint.SLIDING)
    end.unit.annotate(
        Note(Phrase("Level the wheel with the chain, clamp the collar on the upper bearing, and lock both bearings"))
    )


def at_the_chain(end: End, line: OverheadLine) -> Jig:
    """Return a jig that turns with the wheel, at the chain's level."""
    return end.unit.moved(z=line.hung.rail.chain_from_deck).spinning(line.loop.turns)


def hang_wheel(jig: Jig, line: OverheadLine, holder: Piece, joint: Joint) -> Piece:
    """Add one of the two like wheels, with a gap between teeth where the chain meets it."""
    wheels, bore = line.loop.wheels, line.ends.limiter.size.seat_diameter
    teeth = PlateTeeth(wheels.chain, wheels.count)
    body = GearBody(teeth=teeth.rim.as_teeth(), bore=bore, keyway=None, hub_diameter=2 * bore, chamfer=0.5)
    part = Sprocket(name="chain-wheel", material=WHEEL_STEEL, teeth=teeth, body=body)
    wheel = jig.add(part, ORIGIN.turned(math.pi / wheels.count))
    jig.join(wheel, holder, joint)
    return wheel
