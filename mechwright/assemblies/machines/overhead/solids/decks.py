"""The parts that both ends have: a deck bolted under its frame, the rail's bend, guards, and a wheel on its shaft."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.making.shop import Shop
from mechwright.assemblies.machines.overhead.solids.frames import in_weldment_of
from mechwright.assemblies.machines.overhead.solids.rails import lay_rail
from mechwright.assemblies.workshop.bolting import bolt
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import FRONT, Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import MountedShaft, flange_unit
from mechwright.assemblies.workshop.stock import Span, block, folded, plate, rolled
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import XY, polygon, ring_sector
from mechwright.geometry.transmissions.chains.sprocket import Sprocket
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.overhead.decks import Deck, HungDecks
from mechwright.sizing.machines.overhead.ends import CHEEK, GUARD_FLANGE, SHELF, STOOL, WHEEL_STEEL
from mechwright.sizing.machines.overhead.hanging import EDGE
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loads import GUARD_SHEET, stroke_of, stub_of
from mechwright.sizing.machines.overhead.loop import PlateTeeth
from mechwright.sizing.machines.overhead.mounts import Mounts
from mechwright.sizing.machines.overhead.rail import GUARD, PAD
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.supports.shafts.line import collar_diameter
from mechwright.sizing.transmissions.gears.body import GearBody

TAB: Millimetres = 40.0  # half its length, along a stringer
_BEND_FLANGE, _BEND_WEB = 8.0, 6.0  # mm


@dataclass(frozen=True)
class End:
    """An end of the line. Its jigs are on the wheel's axis with X outwards, and Z = 0 on the deck's top."""

    unit: Jig
    weldment: Jig  # of the deck
    sized: Deck
    mounts: Mounts
    bolts: Bolts  # of the deck
    deck: Piece
    stringers: list[Piece]  # at -Y, and at +Y
    ribs: list[Piece]
    bend: list[Piece]  # the rail that leads in, the bend, and the rail that leads out


def add_end(shop: Shop, line: OverheadLine, decks: HungDecks, end: str) -> End:
    """Hang the deck of the "drive" or of the "take_up" under its stringers."""
    name, plan, stub = end.replace("_", "-"), decks.deck.plan, stub_of(line, end)
    unit = shop.jig.at(line.decks[end]).sub(name)
    weldment, sides = unit.sub(f"{name}-deck"), ((-stub, line.ends.tip), (-plan.half, plan.half))
    deck = block(weldment, f"{name}-deck-plate", Phrase("Deck"), *sides, (-PAD, 0))
    across = -line.ends.half, line.ends.half
    sizes = (((x - CHEEK / 2, x + CHEEK / 2), across, (0, decks.deck.rib)) for x in plan.ribs)
    ribs = [weldment.weld(block(weldment, "cross-rib", Phrase("Rib"), *each), deck) for each in sizes]
    bend = _bend(weldment, line, deck, stub)
    hung = End(unit, weldment, decks.deck, decks.mounts, shop.bolts(end), deck, shop.under(end), ribs, bend)
    _bolt_up(hung, stroke_of(line, end))
    if line.inputs.guards:
        _guard(unit, line, deck)
    return hung


def _bolt_up(end: End, stroke: Millimetres) -> None:
    """Weld two tabs under each stringer, and bolt the deck to them. A deck with a `stroke` gets slots."""
    plan, slot = end.sized.plan, (stroke / 2, 0.0, 0.0) if stroke else None
    wide = plan.stringer / 2 + 2 * EDGE
    for side, stringer in zip((-1, 1), end.stringers, strict=True):
        jig, y = in_weldment_of(end.unit, stringer), side * (plan.half - wide)
        for x in plan.ribs:
            tab = block(jig, "deck-tab", Phrase("Mounting plate"), (x - TAB, x + TAB), (y - wide, y + wide), (0, PAD))
            spots = [(x, y + way * (wide - EDGE), 0.0) for way in (-1, 1)]
            bolt(end.unit, end.deck, jig.weld(tab, stringer), at=spots, along=Z, bolts=end.bolts, nut=True, slot=slot)


def _bend(jig: Jig, line: OverheadLine, deck: Piece, stub: Millimetres) -> list[Piece]:
    """Build up the rail's bend, with the deck as its upper flange. It is too tight to roll from the section."""
    rail = line.hung.rail
    radius, half, face = line.loop.track.radius, rail.section.width / 2, round(rail.running - rail.top - PAD, 6)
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
    return [stubs[0], flange, stubs[1]]


def _guard(jig: Jig, line: OverheadLine, deck: Piece) -> None:
    """Hang three like skirts round the wheel, down past the chain."""
    jig, rail, out = jig.guarding().moved(z=-PAD), line.hung.rail, line.ends.guard
    depth, length = round_up(rail.top - rail.chain + GUARD), 2 * out - 2
    profile = [(0.0, -depth), (0.0, 0.0), (GUARD_FLANGE, 0.0)]
    inset = round_up(max(40, out - stub_of(line, "take_up") + 30))  # so that each screw is under the shorter deck
    for quarter in range(3):
        on = jig.turned(-quarter * math.pi / 2).moved(1 - out, out)
        skirt = folded(on, "wheel-guard", Phrase("Guard"), profile, length, GUARD_SHEET)
        screw(on, skirt, deck, at=[(x, 18.0, 0.0) for x in (inset, length / 2, length - inset)], along=Z)


def weld_cheeks(end: End, name: str, top: Sequence[XY], sides: Span, throat: Millimetres = 0.0) -> list[Piece]:
    """Weld two plates between the cross ribs, with their insides at `sides`. Their edge `top` runs inwards."""
    (first, last), rib = end.sized.plan.ribs, end.sized.rib
    start, stop = first + CHEEK / 2, last - CHEEK / 2
    outline = polygon((start, 0), (stop, 0), (stop, rib), *top, (start, rib))
    on = (Frame((0, y, 0), FRONT) for y in (sides[0], sides[1] + CHEEK))
    plates = [plate(end.weldment, name, Phrase("Rib"), outline, CHEEK, each) for each in on]
    return [end.weldment.weld(each, end.deck, *end.ribs, throat=throat) for each in plates]


def add_bearings(end: End, shaft: MountedShaft, shelf: Piece, bolts: Bolts) -> None:
    """Bolt one bearing under the deck and one on the shelf. The shaft hangs by a collar on the upper one."""
    unit, seat = shaft.line.unit, shaft.line.hub("collar")
    flange_unit(end.unit.at(ORIGIN.moved(z=-PAD).flipped()), shaft, unit, end.deck, thin=True, bolts=bolts)
    bearing = flange_unit(end.unit.moved(z=STOOL + SHELF), shaft, unit, shelf, thin=True, bolts=bolts)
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
