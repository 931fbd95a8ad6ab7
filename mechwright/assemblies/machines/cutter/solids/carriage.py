"""The parts of the carriage, with its lift, its pick-up head and its swinging arm."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.machines.cutter.solids.axis import add_axis
from mechwright.assemblies.machines.cutter.solids.swing import add_actuator
from mechwright.assemblies.mechanisms.cam_stand import BRONZE
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.bolting import bolt, tightening_table
from mechwright.assemblies.workshop.cylinders import add_cylinder, rod_thread
from mechwright.assemblies.workshop.fastening import bore, on_circle, pillars, screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Y, Z
from mechwright.assemblies.workshop.pads import SPIGOT, swivel_pad
from mechwright.assemblies.workshop.shafts import add_shaft, pillow_blocks
from mechwright.assemblies.workshop.stock import block, tube, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.bought.pneumatics import SuctionCup
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.arm import ARM, BEHIND, FLANGE, FLANGE_DIAMETER, ROOT, ROOT_HOLES, ROOT_SIDE, Arm
from mechwright.sizing.machines.cutter.carriage import BOOM, Body, Carriage
from mechwright.sizing.machines.cutter.cycle import Cycle, size_cycle
from mechwright.sizing.machines.cutter.pick_up import (
    CLAMP_STROKE,
    CUP_CIRCLE,
    GUIDE_AT,
    GUIDE_ROD,
    LIGHT,
    PAD_DIAMETER,
    PAD_HEIGHT,
    PLATE,
)
from mechwright.sizing.machines.cutter.swing import SHELF
from mechwright.sizing.machines.cutter.tray import Station
from mechwright.sizing.structures.mounts.foot import corners
from mechwright.sizing.supports.shafts.line import SHAFT_STEEL

_PAD = PAD_DIAMETER, PAD_HEIGHT
_FACING = Phrase("Bond on a facing of 1 mm rubber, and turn the pad to its length over that")


def add_carriage(shop: Shop, carriage: Carriage) -> Held:
    body, inputs = carriage.body, carriage.body.inputs
    cycle = size_cycle(inputs).dimensions
    jig = (
        shop.jig.moved(Station(inputs).x, 0, inputs.working_height).sliding(X, Scheduled(cycle.travel)).sub("carriage")
    )
    weldment = jig.sub("saddle")
    saddle = block(weldment, "saddle-plate", Phrase("Saddle"), *body.saddle.spans)
    boom = weldment.weld(tube(weldment, "boom", BOOM, *body.boom), saddle, throat=carriage.boom_throat)
    shelf = weldment.weld(block(weldment, "lift-shelf", Phrase("Mounting plate"), *body.shelf.spans), boom)
    on_rod, rod = add_cylinder(jig.at(ORIGIN.moved(z=body.mount).flipped()), body.lift, shelf, Scheduled(cycle.lift))
    head = jig.riding(on_rod).moved(z=CLAMP_STROKE).sub("pick-up-head")
    top, cups, pad = _add_pick_up(head, body, cycle, rod)
    _add_guide(jig, head, body, shelf, top)
    lower_pad = _add_arm(jig.at(body.pivot), body.arm, cycle, saddle)
    add_axis(shop.jig, carriage, shop.under("blocks")[0], saddle, shop.bolts("blocks"))
    force = round(body.head.clamp_force)
    jig.annotate(
        Note(Phrase("Let the lift go down by its own weight, or at {} bar: the stack and the tray stop it", 0.5)),
        Note(
            Phrase("Regulate the clamp to {} N. Under that load, shim the lower pad level with the upper cutter", force)
        ),
        *tightening_table({Phrase("Bearings"): body.arm.bearing_bolts, Phrase("Hub"): body.arm.root_bolts}),
    )
    return {"cups": cups, "upper_pad": pad, "lower_pad": lower_pad}


def _add_pick_up(jig: Jig, body: Body, cycle: Cycle, rod: Piece) -> tuple[Piece, list[Piece], Piece]:
    """Hang the head on the lift's rod, with the jig at the cups' lips. Return its top plate, its cups and its pad."""
    head, light = body.head, jig.of(LIGHT)
    lower, upper = head.cup_plate.low[2], head.top_plate.low[2]
    bottom = block(light, "cup-plate", Phrase("Mounting plate"), *head.cup_plate.spans)
    top = block(light, "head-plate", Phrase("Mounting plate"), *head.top_plate.spans)
    pillars(light, "head-pillar", top, bottom, at=[(x, y, upper) for x, y in corners(48, 48)], along=DOWN)
    thread, length = rod_thread(body.lift), body.lift.size.thread_length + 2
    section = stepped([(64, 10), (thread[0] + 14, length - 10)], [(thread[0], length)], start=upper + PLATE)
    flange = turned(jig, "rod-flange", Phrase("Hub"), section, fits=[thread])
    screw(jig, flange, top, at=on_circle(50, 4, upper), along=DOWN)
    jig.join(flange, rod, Joint.FASTENING)
    cups, cup = [], head.cup
    section = stepped([(22, lower - cup.height)], [(cup.thread_diameter, cup.thread_length + 3)], start=cup.height)
    for x, y, _ in on_circle(CUP_CIRCLE, head.cups, first=0.5 if head.cups == 4 else 0):
        fits = [(cup.thread_diameter, cup.thread)]
        stem = turned(light.moved(x, y), "cup-stem", Phrase("Pillar"), section, fits=fits)
        screw(jig, bottom, stem, at=[(x, y, lower)], along=DOWN)
        cups.append(jig.add(SuctionCup(cup=cup), Frame((x, y, 0))))
        jig.join(cups[-1], stem, Joint.FASTENING)
    on_plate = jig.at(ORIGIN.moved(z=lower + PLATE).flipped())
    on_rod, piston = add_cylinder(on_plate, head.clamp, bottom, Scheduled(cycle.clamp))
    thread, depth, pressing = rod_thread(head.clamp), head.clamp.size.thread_length + 1, jig.riding(on_rod)
    section = stepped([SPIGOT, (thread[0] + 14, depth + 17)], [(0, 21), (thread[0], depth)], start=PAD_HEIGHT - 2)
    holder = turned(pressing, "pad-holder", Phrase("Stem"), section, fits=[thread])
    jig.join(holder, piston, Joint.FASTENING)
    jig.annotate(Note(Phrase("Order the cups with side ports, and fit an ejector with a non-return valve to each")))
    return top, cups, swivel_pad(pressing.of(LIGHT), [_PAD], holder, notes=[_FACING])


def _add_guide(jig: Jig, head: Jig, body: Body, shelf: Piece, top: Piece) -> None:
    """Add the rod that stops the head from turning, and its bush."""
    on_top = head.moved(0, GUIDE_AT, body.head.top_plate.high[2])
    length = round_up(body.mount - CLAMP_STROKE - body.head.top_plate.high[2] + body.lift.stroke + 20, 10)
    rod = turned(on_top, "lift-guide", Phrase("Guide rod"), stepped([(GUIDE_ROD, length)]), fits=[(GUIDE_ROD, "h9")])
    screw(on_top, top, rod, at=[(0, 0, 0)], along=Z)
    here = jig.moved(0, GUIDE_AT, body.mount).of(BRONZE)
    section = stepped([(24, PLATE + 18), (50, 8)], [(GUIDE_ROD, PLATE + 26)], start=-PLATE - 18)
    bush = turned(here, "guide-bush", Phrase("Guide bush"), section, fits=[(GUIDE_ROD, "E9"), (24, "h7")])
    bore(here, shelf, (0, 0, 0), Z, 24, "H8")
    screw(here, bush, shelf, at=on_circle(38, 2, 4), along=DOWN)
    jig.join(rod, bush, Joint.SLIDING)


def _add_arm(jig: Jig, arm: Arm, cycle: Cycle, saddle: Piece) -> Piece:
    """Add the arm, parked towards -X, and return its pad. The jig is on its pivot, at the actuator."""
    swing, seat = arm.swing, arm.swing.shaft.hub("arm")
    shaft = add_shaft(jig.turning(Scheduled(cycle.arm, -1.0)), "arm-shaft", swing.shaft)
    pillow_blocks(jig, shaft, saddle, arm.standoff, bolts=arm.bearing_bolts)
    half = swing.actuator.size.bolt_spacing / 2 + 20
    shelf = block(jig, "actuator-shelf", Phrase("Shelf"), (-half, half), (-arm.standoff, half), (0, SHELF))
    screw(jig, saddle, shelf, at=[(x, -arm.standoff, SHELF / 2) for x in (8 - half, 0, half - 8)], along=Y, sunk=True)
    add_actuator(jig, swing, shaft, shelf)
    outside = [(seat.bore + 24, seat.length - FLANGE), (FLANGE_DIAMETER, FLANGE)]
    section, note = (
        stepped(outside, [(seat.bore, seat.length)], start=seat.start),
        Phrase("The holes lie at {}° to the keyway", 45),
    )
    hub = turned(
        shaft.jig.of(SHAFT_STEEL), "arm-hub", Phrase("Hub"), section, fits=[(seat.bore, "H7")], keyed=True, notes=[note]
    )
    on_hub, side = shaft.jig.moved(z=seat.end), (-ROOT_SIDE / 2, ROOT_SIDE / 2)
    weldment = on_hub.sub("swing-arm")
    root = block(weldment, "arm-root", Phrase("Mounting plate"), side, side, (0, ROOT))
    bore(weldment, root, (0, 0, 0), Z, seat.bore + 20)
    along = Frame((BEHIND, 0, ROOT + ARM.depth / 2), z=(-1, 0, 0), x=(0, 1, 0))
    beam = weldment.weld(tube(weldment, "arm-tube", ARM, along, arm.reach + BEHIND + 20), root, throat=arm.root_throat)
    bolt(on_hub, root, shaft.carry(hub), at=[(x, y, 0.0) for x, y in ROOT_HOLES], along=DOWN, bolts=arm.root_bolts)
    tip = Frame((-arm.reach, 0, arm.pad_level - seat.end)).flipped()
    stem = turned(weldment.at(tip), "pad-post", Phrase("Stem"), stepped([SPIGOT, (24, 20)], start=PAD_HEIGHT - 2))
    return swivel_pad(on_hub.at(tip).of(LIGHT), [_PAD], weldment.weld(stem, beam), notes=[_FACING])
