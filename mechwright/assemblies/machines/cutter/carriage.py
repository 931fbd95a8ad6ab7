"""The carriage, with its lift, its pick-up head and its swinging arm. The jig is on the middle of the sheet's top."""

from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.cutter.swing import add_actuator
from mechwright.assemblies.mechanisms.cam_stand import BRONZE
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.cylinders import add_cylinder, rod_thread
from mechwright.assemblies.workshop.fastening import bore, on_circle, pillars, screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Y, Z
from mechwright.assemblies.workshop.pads import SPIGOT, swivel_pad
from mechwright.assemblies.workshop.shafts import add_shaft, pillow_blocks
from mechwright.assemblies.workshop.stock import block, tube, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.pneumatics import SuctionCup
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.carriage import ARM, CLAMP_STROKE, CUP_CIRCLE, SADDLE, SADDLE_LENGTH
from mechwright.sizing.machines.cutter.cutter import Cutter
from mechwright.sizing.machines.cutter.swing import SHELF
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.catalogue import named_section

FILM: Millimetres = 0.05
_PAD, _PLATE, _GUIDE_ROD, _GUIDE_AT = (80.0, 20.0), 12.0, 16.0, 68.0  # mm; the pad's diameter and height
_LIGHT = find_material("EN AW-6082")
_BOOM = named_section("SHS 80x80x3")
_FACING = Phrase("Bond on a facing of 1 mm rubber, and turn the pad to its length over that")


@dataclass(frozen=True)
class FittedCarriage:
    saddle: Piece
    cups: tuple[Piece, ...]
    upper_pad: Piece
    lower_pad: Piece


def add_carriage(jig: Jig, cutter: Cutter) -> FittedCarriage:
    carriage = cutter.carriage
    jig = (
        jig.moved(cutter.station.x, 0, cutter.inputs.working_height)
        .sliding(X, Scheduled(cutter.cycle.travel))
        .sub("carriage")
    )
    clamp, lift = carriage.clamp.size, carriage.lift.size
    lower = _PAD[1] + 2 + clamp.thread_length + 18 + clamp.rod_projection - _PLATE
    upper = lower + _PLATE + clamp.length + carriage.clamp.stroke + 20
    mount = CLAMP_STROKE + upper + _PLATE + lift.thread_length + 2 + lift.rod_projection
    under = -cutter.inputs.thickness - 2 * FILM
    actuator = under - _PAD[1] - 2 - 20 - ARM.depth - 10 - carriage.arm.shaft.hub("arm").end
    weldment, back = jig.sub("saddle"), -carriage.reach - carriage.standoff
    x = -SADDLE_LENGTH / 2, SADDLE_LENGTH / 2
    saddle = block(
        weldment,
        "saddle-plate",
        Phrase("Saddle"),
        x,
        (back - SADDLE, back),
        (round(actuator) - 10, mount + _BOOM.depth + 15),
    )
    boom = weldment.weld(
        tube(weldment, "boom", _BOOM, Frame((0, back, mount + _BOOM.depth / 2), z=(0, 1, 0)), -back - 55), saddle
    )
    shelf = weldment.weld(
        block(
            weldment, "lift-shelf", Phrase("Mounting plate"), (-55, 55), (-170, _GUIDE_AT + 35), (mount - _PLATE, mount)
        ),
        boom,
    )
    on_rod, rod = add_cylinder(
        jig.at(ORIGIN.moved(z=mount).flipped()), carriage.lift, shelf, Scheduled(cutter.cycle.lift)
    )
    head = jig.riding(on_rod).moved(z=CLAMP_STROKE).sub("pick-up-head")
    top, cups, pad = _pick_up_head(head, cutter, rod, lower, upper)
    _guide(jig, head, cutter, shelf, top, mount, upper + _PLATE)
    pivot = jig.moved(0, -carriage.reach, actuator)
    jig.annotate(
        Note(Phrase("Let the lift go down by its own weight, or at {} bar: the stack and the tray stop it", 0.5))
    )
    jig.annotate(
        Note(
            Phrase(
                "Regulate the clamp to {} N. Under that load, shim the lower pad level with the upper cutter",
                round(carriage.clamp_force),
            )
        )
    )
    return FittedCarriage(saddle, cups, pad, _arm(pivot, cutter, saddle, under - actuator))


def _pick_up_head(
    jig: Jig, cutter: Cutter, rod: Piece, lower: Millimetres, upper: Millimetres
) -> tuple[Piece, tuple[Piece, ...], Piece]:
    """The jig is on the cups' lips. Returns its top plate, the cups and the pad."""
    carriage, light, half = cutter.carriage, jig.of(_LIGHT), CUP_CIRCLE / 2 + 14
    bottom = block(light, "cup-plate", Phrase("Mounting plate"), (-half, half), (-half, half), (lower, lower + _PLATE))
    top = block(
        light, "head-plate", Phrase("Mounting plate"), (-65, 65), (-65, _GUIDE_AT + 16), (upper, upper + _PLATE)
    )
    pillars(
        light, "head-pillar", top, bottom, at=[(x, y, upper) for x in (-48, 48) for y in (-48, 48)], along=DOWN, size=6
    )
    thread, length = rod_thread(carriage.lift), carriage.lift.size.thread_length + 2
    section = stepped([(64, 10), (thread[0] + 14, length - 10)], [(thread[0], length)], start=upper + _PLATE)
    flange = turned(jig, "rod-flange", Phrase("Hub"), section, fits=[thread])
    screw(jig, flange, top, at=on_circle(50, 4, upper), along=DOWN, size=6)
    jig.join(flange, rod, Joint.FASTENING)
    cups, cup = [], carriage.cup
    for x, y, _ in on_circle(CUP_CIRCLE, cutter.inputs.cups, first=0.5 if cutter.inputs.cups == 4 else 0):
        section = stepped([(22, lower - cup.height)], [(cup.thread_diameter, cup.thread_length + 3)], start=cup.height)
        stem = turned(
            light.moved(x, y), "cup-stem", Phrase("Pillar"), section, fits=[(cup.thread_diameter, cup.thread)]
        )
        screw(jig, bottom, stem, at=[(x, y, lower)], along=DOWN, size=6)
        cups.append(jig.add(SuctionCup(cup=cup), Frame((x, y, 0))))
        jig.join(cups[-1], stem, Joint.FASTENING)
    on_rod, piston = add_cylinder(
        jig.at(ORIGIN.moved(z=lower + _PLATE).flipped()), carriage.clamp, bottom, Scheduled(cutter.cycle.clamp)
    )
    thread, depth, pressing = rod_thread(carriage.clamp), carriage.clamp.size.thread_length + 1, jig.riding(on_rod)
    section = stepped([SPIGOT, (thread[0] + 14, depth + 17)], [(0, 21), (thread[0], depth)], start=_PAD[1] - 2)
    holder = turned(pressing, "pad-holder", Phrase("Stem"), section, fits=[thread])
    jig.join(holder, piston, Joint.FASTENING)
    jig.annotate(Note(Phrase("Order the cups with side ports, and fit an ejector with a non-return valve to each")))
    return top, tuple(cups), swivel_pad(pressing.of(_LIGHT), [_PAD], holder, notes=[_FACING])


def _guide(
    jig: Jig, head: Jig, cutter: Cutter, shelf: Piece, top: Piece, mount: Millimetres, foot: Millimetres
) -> None:
    """A rod that stops the head from turning."""
    length = round_up(mount - CLAMP_STROKE - foot + cutter.carriage.lift.stroke + 20, 10)
    rod = turned(
        head.moved(0, _GUIDE_AT, foot),
        "lift-guide",
        Phrase("Guide rod"),
        stepped([(_GUIDE_ROD, length)]),
        fits=[(_GUIDE_ROD, "h9")],
    )
    screw(head, top, rod, at=[(0, _GUIDE_AT, foot)], along=Z, size=8)
    here = jig.moved(0, _GUIDE_AT, mount).of(BRONZE)
    section = stepped([(24, _PLATE + 18), (48, 8)], [(_GUIDE_ROD, _PLATE + 26)], start=-_PLATE - 18)
    bush = turned(here, "guide-bush", Phrase("Guide bush"), section, fits=[(_GUIDE_ROD, "E9"), (24, "h7")])
    bore(here, shelf, (0, 0, 0), Z, 24, "H8")
    screw(here, bush, shelf, at=on_circle(37, 2, 4), along=DOWN, size=5)
    jig.join(rod, bush, Joint.SLIDING)


def _arm(jig: Jig, cutter: Cutter, saddle: Piece, level: Millimetres) -> Piece:
    """The jig is on its pivot, at the actuator. It parks towards -X. Returns its pad, whose face is at `level`."""
    carriage, swing = cutter.carriage, cutter.carriage.arm
    shaft, seat = (
        add_shaft(jig.turning(Scheduled(cutter.cycle.arm, -1.0)), "arm-shaft", swing.shaft),
        swing.shaft.hub("arm"),
    )
    pillow_blocks(jig, shaft, saddle, carriage.standoff)
    half = swing.actuator.size.bolt_spacing / 2 + 20
    shelf = block(jig, "actuator-shelf", Phrase("Shelf"), (-half, half), (-carriage.standoff, half), (0, SHELF))
    screw(
        jig,
        saddle,
        shelf,
        at=[(x, -carriage.standoff, SHELF / 2) for x in (8 - half, 0, half - 8)],
        along=Y,
        size=6,
        sunk=True,
    )
    add_actuator(jig, swing, shaft, shelf)
    section = stepped([(seat.bore + 24, seat.length - 14), (120, 14)], [(seat.bore, seat.length)], start=seat.start)
    note = Phrase("The holes lie at {}° to the keyway", 45)
    hub = shaft.carry(
        turned(shaft.jig, "arm-hub", Phrase("Hub"), section, fits=[(seat.bore, "H7")], keyed=True, notes=[note])
    )
    arm = shaft.jig.moved(z=seat.end).sub("swing-arm")
    root = block(arm, "arm-root", Phrase("Mounting plate"), (-50, 50), (-50, 50), (0, 10))
    bore(arm, root, (0, 0, 0), Z, seat.bore + 20)
    beam = arm.weld(
        tube(arm, "arm-tube", ARM, Frame((45, 0, 10 + ARM.depth / 2), z=(-1, 0, 0), x=(0, 1, 0)), carriage.reach + 65),
        root,
    )
    screw(shaft.jig, root, hub, at=on_circle(98, 4, seat.end), along=DOWN, size=10)
    tip = Frame((-carriage.reach, 0, level - seat.end)).flipped()
    post = arm.weld(
        turned(arm.at(tip), "pad-post", Phrase("Stem"), stepped([SPIGOT, (24, 20)], start=_PAD[1] - 2)), beam
    )
    return swivel_pad(shaft.jig.moved(z=seat.end).at(tip).of(_LIGHT), [_PAD], post, notes=[_FACING])
