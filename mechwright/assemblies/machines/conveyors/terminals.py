"""An endless conveyor's shafts, drums, drive and take-up. Jigs are on an axis, in the casing's middle."""

from collections.abc import Iterator, Sequence

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.workshop.fastening import bore, screw, tap
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Z
from mechwright.assemblies.workshop.shafts import FittedShaft, add_shaft, flange_unit, gearmotor
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.drums import DISC, SHELL
from mechwright.sizing.machines.conveyors.terminals import LUG, PAD, SHELF, Terminals
from mechwright.sizing.standards.fasteners import find_thread

_JACK = find_thread(12)


def _on_the_webs(jig: Jig, half: Millimetres) -> Iterator[Jig]:
    """The front one first, each with its Z outwards."""
    yield jig.moved(z=half)
    yield jig.at(ORIGIN.moved(z=-half).flipped())


def add_head(
    jig: Jig,
    sized: Terminals,
    webs: Sequence[Piece],
    half: Millimetres,
    turns: float,
    *,
    phase: Radians = 0.0,
    reverse: bool = True,
) -> FittedShaft:
    jig, (length, height) = jig.sub("head"), sized.head_pad
    shaft = add_shaft(jig.spinning(turns).turned(phase), "head-shaft", sized.head)
    for web, on in zip(webs, _on_the_webs(jig, half), strict=True):
        bracket = on.sub("drive-bracket") if web is webs[0] else on
        pad = block(bracket, "bearing-pad", Phrase("Mounting plate"), (-length, length), (-height, height), (0, PAD))
        flange_unit(on.moved(z=PAD), shaft, sized.head.unit, pad)
        bore(on, web, (0, 0, 0), Z, sized.head.diameter + 6)
        screw(
            on,
            web,
            pad,
            at=[(x * (length - 15), y * (height - 30), 0) for x in (-1, 1) for y in (-1, 1)],
            along=Z,
            size=10,
        )
        if web is webs[0]:
            out = round_up(sized.head.hub("drive").middle + sized.gearmotor.housing.width / 2 + 10 - half)
            shelf = block(
                bracket, "drive-shelf", Phrase("Shelf"), (-length, length), (-height, SHELF - height), (PAD, out)
            )
            gearmotor(jig, shaft, sized.gearmotor, bracket.weld(shelf, pad), sized.drop, reverse=reverse)
    jig.annotate(
        Note(Phrase("Shim each reducer to its shaft before tightening its feet")), *protection_notes(sized.gearmotor)
    )
    return shaft


def add_tail(
    jig: Jig, sized: Terminals, webs: Sequence[Piece], half: Millimetres, turns: float, *, phase: Radians = 0.0
) -> FittedShaft:
    """Each bearing is on a plate that a jack pushes back."""
    jig, (length, height), slide = jig.sub("take-up"), sized.tail_pad, sized.travel / 2
    shaft = add_shaft(jig.spinning(turns).turned(phase), "tail-shaft", sized.tail)
    long = round_up(sized.travel + LUG + 20, 10)
    jack = Envelope(
        name=f"jack-screw-{_JACK.name}x{long:g}",
        what=Phrase("Set screw"),
        is_screw=True,
        order=f"Socket set screw {_JACK.name}x{long:g}, flat point",
        bodies=(Round(stepped([(_JACK.tap_drill, long)])),),
    )
    for web, on, ahead in zip(webs, _on_the_webs(jig, half), (1, -1), strict=True):
        pad = block(on, "take-up-plate", Phrase("Mounting plate"), (-length, length), (-height, height), (0, PAD))
        flange_unit(on.moved(z=PAD), shaft, sized.tail.unit, pad)
        bore(on, web, (0, 0, 0), Z, sized.tail_hole)
        spots = [(x * (slide + 15), y * (height - 14), 0.0) for x in (-1, 1) for y in (-1, 1)]
        screw(on, pad, web, at=spots, along=DOWN, size=10, nut=True, slot=(slide, 0, 0))
        middle = ahead * (sized.lug_at + LUG / 2)
        lug = block(on, "jack-lug", Phrase("Bracket"), (middle - LUG / 2, middle + LUG / 2), (-35, 35), (0, 24))
        screw(on, web, lug, at=[(middle, y, 0) for y in (-22, 22)], along=Z, size=8)
        tap(on, lug, (middle, 0, 8), X, _JACK.diameter)
        pushing = on.add(jack, Frame.along((ahead, 0, 0), (ahead * length, 0, 8)))
        on.join(pushing, lug, Joint.FASTENING)
        on.join(pushing, pad, Joint.SEAT)
    jig.annotate(
        Note(Phrase("The take-up is drawn halfway through its travel of {}. Turn both jacks alike", sized.travel))
    )
    return shaft


def add_drum(shaft: FittedShaft, diameter: Millimetres, face: Millimetres, *, lagged: bool) -> Piece:
    """Returns its shell."""
    jig, bar, inside = shaft.jig.sub("drum"), shaft.line.diameter, diameter - 2 * SHELL
    notes = [Phrase("Crown it by {} on the diameter, after welding", 2)]
    notes += [Phrase("Turn it {} under size, and lag it with rubber up to the diameter shown", 8)] * lagged
    section = stepped([(diameter, face)], [(inside, face)], start=-face / 2)
    shell = turned(jig, "lagged-shell" if lagged else "drum-shell", Phrase("Drum"), section, notes=notes)
    for name in ("back", "front"):
        seat = shaft.line.hub(name)
        on = ORIGIN.moved(z=seat.start) if name == "back" else ORIGIN.moved(z=seat.end).flipped()
        section = stepped([(inside, DISC), (bar + 30, seat.length - DISC)], [(bar, seat.length)])
        jig.weld(
            shaft.carry(turned(jig, "drum-hub", Phrase("Hub"), section, on, fits=[(bar, "H7")], keyed=True)), shell
        )
        shaft.collars(name, left=name == "back", right=name == "front")
    return shell
