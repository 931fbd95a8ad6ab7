"""The tail wheel. Its whole deck slides, and two rods draw it out against the chain."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.overhead.solids.decks import (
    TAB,
    End,
    add_bearings,
    at_the_chain,
    hang_wheel,
    weld_cheeks,
)
from mechwright.assemblies.machines.overhead.solids.frames import in_weldment_of
from mechwright.assemblies.workshop.bolting import tightening_table
from mechwright.assemblies.workshop.fastening import bore, tap
from mechwright.assemblies.workshop.jig import Piece, X
from mechwright.assemblies.workshop.shafts import add_shaft
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import Frame
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.bought.fasteners import Nut
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.overhead.decks import LUG, LUG_WIDTH, ROD_LEVEL
from mechwright.sizing.machines.overhead.drive import PRETENSION
from mechwright.sizing.machines.overhead.ends import CHEEK, SHELF, STOOL
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loop import WHEEL_PLATE
from mechwright.sizing.machines.overhead.rail import PAD

_ROD_INSET = 24.0  # mm, from a stringer
_HALF = LUG_WIDTH / 2  # the cross ribs slide past it


def add_take_up(end: End, line: OverheadLine) -> Piece:
    """Add the tail's shaft, bearings and jacks, and return its wheel."""
    sized = line.ends.tail_shaft
    half = round_up(sized.unit.length / 2 + 30, 5)
    shelf = block(end.weldment, "tail-shelf", Phrase("Shelf"), (-half, half), (-half, half), (STOOL, STOOL + SHELF))
    inside = half - 5 - CHEEK
    end.weldment.weld(shelf, *weld_cheeks(end, "tail-cheek", ((half, STOOL), (-half, STOOL)), (-inside, inside)))
    shaft = add_shaft(at_the_chain(end, line), "tail-shaft", sized)
    add_bearings(end, shaft, shelf, end.mounts.bearing_bolts[0])
    for side, stringer in zip((-1, 1), end.stringers, strict=True):
        _jack(end, line, side, stringer)
    stroke = line.inputs.take_up
    end.unit.annotate(
        Note(Phrase("The take-up is drawn halfway through its travel of {}. Turn both jacks alike", stroke)),
        Note(Phrase("Ease the deck's bolts, draw it out to {} N in each run of chain, and tighten them", PRETENSION)),
        *tightening_table({Phrase("Deck"): end.bolts, Phrase("Bearings"): end.mounts.bearing_bolts[0]}),
    )
    seat, spigot, welded = sized.hub("wheel"), line.ends.limiter.size.seat_diameter, shaft.jig.sub("tail-wheel")
    under = -WHEEL_PLATE / 2 - seat.start
    steps = [(spigot + 50, under), (spigot, seat.length - under)]
    section = stepped(steps, [(seat.bore, seat.length)], start=seat.start)
    hub = turned(welded, "tail-hub", Phrase("Hub"), section, fits=[(seat.bore, "H7"), (spigot, "h7")], keyed=True)
    welded.annotate(Note(Phrase("After welding, the sides of the teeth must run true to the bore within {}", 1)))
    return hang_wheel(welded, line, shaft.carry(hub), Joint.WELD)


def _jack(end: End, line: OverheadLine, side: int, stringer: Piece) -> None:
    deck, thread, throat = end.sized.plan, end.bolts.thread, end.sized.lug_throat
    slide, y = line.inputs.take_up / 2, side * (deck.inside - _ROD_INSET)
    start = deck.ribs[0] + TAB + slide + 10
    fixed, top = start + LUG + slide + 10, ROD_LEVEL + 25
    on_deck = block(end.weldment, "deck-lug", Phrase("Bracket"), (start, start + LUG), (y - _HALF, y + _HALF), (0, top))
    sizes = (fixed, fixed + LUG), (y - side * _HALF, side * deck.inside), (PAD + 15, top)
    framework = in_weldment_of(end.unit, stringer)
    on_frame = block(framework, "frame-lug", Phrase("Bracket"), *sizes)
    end.weldment.weld(on_deck, end.deck, throat=throat)
    framework.weld(on_frame, stringer, throat=throat)
    tap(end.unit, on_deck, (start, y, ROD_LEVEL), X, thread.diameter)
    bore(end.unit, on_frame, (fixed, y, ROD_LEVEL), X, thread.hole_coarse)
    long = round_up(fixed + LUG + slide + thread.nut_height + 5 - start, 10)
    part = Envelope(
        name=f"threaded-rod-{thread.name}x{long:g}",
        what=Phrase("Threaded rod"),
        is_screw=True,
        order=f"DIN 976 {thread.name}x{long:g} 8.8",
        bodies=(Round(stepped([(thread.tap_drill, long)])),),
    )
    rod = end.unit.add(part, Frame.along(X, (start, y, ROD_LEVEL)))
    nut = end.unit.add(Nut(thread=thread), Frame.along(X, (fixed + LUG, y, ROD_LEVEL)))
    end.unit.join(rod, on_deck, Joint.FASTENING)
    end.unit.join(rod, nut, Joint.FASTENING)
    end.unit.join(nut, on_frame, Joint.SEAT)
