"""An endless conveyor's shafts, drums, drive and take-up. Jigs are on an axis, in the casing's middle."""

from collections.abc import Iterator, Sequence

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.protection import SHIM_THE_REDUCER, protection_notes
from mechwright.assemblies.workshop.bolting import bolt, tightening_table
from mechwright.assemblies.workshop.fastening import bore, tap
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Z
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft, flange_unit, gearmotor
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.drums import DISC, SHELL
from mechwright.sizing.machines.conveyors.terminals import Terminals


def _on_the_webs(jig: Jig, half: Millimetres) -> Iterator[Jig]:
    """Yield a jig on the front web and then on the back one, each with its Z outwards."""
    yield jig.moved(z=half)
    yield jig.at(ORIGIN.moved(z=-half).flipped())


def add_head(
    jig: Jig, terminals: Terminals, webs: Sequence[Piece], turns: float, *, phase: Radians = 0.0
) -> MountedShaft:
    """Add the head shaft on a pad at each web, and the gearmotor on its shelf."""
    jig, head, shape = jig.sub("head"), terminals.head, terminals.head.bracket
    line, plate, upright = shape.shaft, shape.plate, jig.at(shape.frame)
    along = (-shape.half_length, shape.half_length)
    shaft = add_shaft(jig.spinning(turns).turned(phase), "head-shaft", line)
    for web, on in zip(webs, _on_the_webs(upright, shape.half), strict=True):
        bracket = on.sub("drive-bracket") if web is webs[0] else on
        pad = block(bracket, "bearing-pad", Phrase("Mounting plate"), along, shape.y, (0, plate))
        flange_unit(on.moved(z=plate), shaft, line.unit, pad, bolts=head.unit_bolts)
        bore(on, web, (0, 0, 0), Z, line.diameter + 6)
        bolt(on, web, pad, at=[(x, y, 0) for x, y in head.holes], along=Z, bolts=head.pad_bolts)
        if web is webs[0]:
            levels = (-shape.drop - plate, -shape.drop)
            shelf = block(bracket, "drive-shelf", Phrase("Shelf"), along, levels, (plate, shape.reach))
            bracket.weld(shelf, pad, throat=head.throat)
            gearmotor(upright, shaft, shape.gearmotor, shelf, shape.drop, reverse=shape.reverse, bolts=head.feet_bolts)
    joints = {Phrase("Pad"): head.pad_bolts, Phrase("Bearings"): head.unit_bolts, Phrase("Reducer"): head.feet_bolts}
    jig.annotate(SHIM_THE_REDUCER, *protection_notes(shape.gearmotor), *tightening_table(joints))
    if shape.inverted:
        jig.annotate(Note(Phrase("Order the reducer for mounting with its feet up, which sets its oil level")))
    return shaft


def add_tail(
    jig: Jig, terminals: Terminals, webs: Sequence[Piece], turns: float, *, phase: Radians = 0.0
) -> MountedShaft:
    """Add the tail shaft, with each bearing on a plate that a jack pushes back."""
    jig, take_up = jig.sub("take-up"), terminals.take_up
    slider, lug = take_up.slider, take_up.lug
    length, height = slider.half_length, slider.half_height
    shaft = add_shaft(jig.spinning(turns).turned(phase), "tail-shaft", slider.shaft)
    long = round_up(slider.travel + lug.length + 20, 10)
    jack = Envelope(
        name=f"jack-screw-{lug.jack.name}x{long:g}",
        what=Phrase("Set screw"),
        is_screw=True,
        order=f"Socket set screw {lug.jack.name}x{long:g}, flat point, class 8.8 or harder",
        bodies=(Round(stepped([(lug.jack.tap_drill, long)])),),
    )
    for web, on, ahead in zip(webs, _on_the_webs(jig, terminals.head.bracket.half), (1, -1), strict=True):
        pad = block(
            on, "take-up-plate", Phrase("Mounting plate"), (-length, length), (-height, height), (0, slider.plate)
        )
        flange_unit(on.moved(z=slider.plate), shaft, slider.shaft.unit, pad, bolts=take_up.unit_bolts)
        bore(on, web, (0, 0, 0), Z, slider.opening)
        spots = [(x, y, 0.0) for x, y in slider.holes]
        bolt(on, pad, web, at=spots, along=DOWN, bolts=take_up.clamp_bolts, nut=True, slot=(slider.travel / 2, 0, 0))
        at_lug = on.moved(x=ahead * (take_up.lug_at + lug.length / 2))
        sides = (-lug.length / 2, lug.length / 2), (-lug.width / 2, lug.width / 2), (0, lug.height)
        holder = block(at_lug, "jack-lug", Phrase("Bracket"), *sides)
        bolt(at_lug, web, holder, at=[(x, y, 0) for x, y in lug.holes], along=Z, bolts=take_up.lug_bolts)
        tap(at_lug, holder, (0, 0, lug.axis), X, lug.jack.diameter)
        pushing = on.add(jack, Frame.along((ahead, 0, 0), (ahead * length, 0, lug.axis)))
        on.join(pushing, holder, Joint.FASTENING)
        on.join(pushing, pad, Joint.SEAT)
    note = Phrase("The take-up is drawn halfway through its travel of {}. Turn both jacks alike", slider.travel)
    joints = {
        Phrase("Mounting plate"): take_up.clamp_bolts,
        Phrase("Bearings"): take_up.unit_bolts,
        Phrase("Bracket"): take_up.lug_bolts,
    }
    jig.annotate(Note(note), *tightening_table(joints))
    return shaft


def add_drum(shaft: MountedShaft, diameter: Millimetres, face: Millimetres, *, lagged: bool) -> Piece:
    """Add a drum on its shaft, and return its shell."""
    jig, bar, inside = shaft.jig.sub("drum"), shaft.line.diameter, diameter - 2 * SHELL
    notes = [Phrase("Crown it by {} on the diameter, after welding", 2)]
    if lagged:
        notes.append(Phrase("Turn it {} under size, and lag it with rubber up to the diameter shown", 8))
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
