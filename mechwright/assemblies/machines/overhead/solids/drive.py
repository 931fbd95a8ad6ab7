"""The drive: motor, reducer and wheel shaft in one upright line, on a wall that stands on the deck."""

import math
import re
from dataclasses import replace

from mechwright.assemblies.assembly import Assembly, Joint
from mechwright.assemblies.machines.overhead.solids.decks import (
    End,
    add_bearings,
    at_the_chain,
    hang_wheel,
    weld_cheeks,
)
from mechwright.assemblies.mechanisms.gearbox import gearbox_assembly
from mechwright.assemblies.mechanisms.gearbox_sheet import sheet_features
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.bolting import bolt, tightening_table
from mechwright.assemblies.workshop.fastening import bore, on_circle, screw
from mechwright.assemblies.workshop.jig import DOWN, LEFT, Jig, Piece, Z
from mechwright.assemblies.workshop.keyways import keyway_void
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft
from mechwright.assemblies.workshop.stock import block
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.drives import IecMotor
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.core.features import Distance, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.stock.machined.turned import Step, stepped
from mechwright.sizing.actuators.drives.couplings import Coupling
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.overhead.ends import SHELF, STOOL, WALL, cheeks, engaged
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loop import WHEEL_PLATE
from mechwright.sizing.machines.overhead.reducer import Reducer
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.gearbox.spindle import Spindle

_MOTOR_SHELF: Millimetres = 15.0
_FROM_ANCHORS = re.compile("anchors|shoulder|axis")


def add_drive(end: End, line: OverheadLine) -> Piece:
    """Add the motor, the reducer and the wheel's shaft, and return the wheel."""
    ends, gearbox, rail = line.ends, line.drive.reducer.gearbox, line.hung.rail
    box, (first, *_, last), (fast, slow) = gearbox.housing, gearbox.rotors, ends.couplings
    reducer = _upright(line.drive.reducer, -line.loop.turns)
    coupled = ends.drive_shaft.hub("coupling").start + rail.chain_from_deck
    # The housing's X points down and its Z inwards, with the end of its output shaft in the coupling.
    lying = Frame(z=LEFT, x=DOWN)
    tip = next(m.location.point((0, 0, last.shape.end)) for m in reducer.members if m.part.name == "output-shaft")
    level = coupled + slow.size.length - engaged(slow, last)
    place = ORIGIN.moved(z=level) @ lying @ Frame(tip).inverse()
    pieces = {piece.part.name: piece for piece in end.unit.at(place).include(reducer)}
    output, worm = pieces["output-shaft"], pieces["input-shaft"]
    turning, steel = at_the_chain(end, line), ends.drive_shaft.hub("wheel").material
    keyway = (turning.frame.inverse() @ output.location).point((0, 1, 0))
    shaft = add_shaft(turning.turned(math.atan2(-keyway[0], keyway[1])), "drive-shaft", ends.drive_shaft)
    shaft.carry(_couple(end.unit, slow, output, last, steel, both_keyed=True))
    hub = _couple(end.unit, fast, worm, first, steel, both_keyed=False)
    x, y, z = (end.unit.frame.inverse() @ worm.location).point((0, 0, first.shape.end))
    # A short motor shaft stops short of the end of its hub, so that the coupling clears the motor.
    standing_out = max(line.drive.motor.frame_size.shaft_length - fast.size.hub_length, 3.0)
    face = z - engaged(fast, first) + fast.size.length + standing_out
    wall = _stand(end, line, shaft, round(face - _MOTOR_SHELF, 6), place.point((box.ends[0], 0, 0))[2])
    anchors = [place.point((*anchor, 0.0)) for anchor in box.anchors]
    bolt(end.unit, wall, pieces["housing-base"], at=anchors, along=LEFT, bolts=end.mounts.reducer_bolts, nut=True)
    _mount_motor(end, line, wall, hub, Frame((round(x, 6), round(y, 6), round(face, 6))))
    setting = line.drive.setting / 1000
    joints = {
        Phrase("Deck"): end.bolts,
        Phrase("Bearings"): end.mounts.bearing_bolts[1],
        Phrase("Reducer"): end.mounts.reducer_bolts,
    }
    end.unit.annotate(
        *tightening_table(joints),
        Note(Phrase("Shim the reducer to the wheel's shaft, and the motor to the reducer, before tightening them")),
        Note(
            Phrase("Set the limiter to slip at {} N m, and wire its switch to stop the line", float(f"{setting:.3g}"))
        ),
        Note(Phrase("Set the inverter to {} Hz, and trim it by timing one station", round(line.drive.frequency, 1))),
    )
    return hang_wheel(turning, line, _limiter(shaft, line), Joint.FIT)


def _upright(reducer: Reducer, turns: float) -> Assembly:
    """Return the reducer with these `turns` of its output in a cycle, and a sheet for standing on end."""
    level = gearbox_assembly(reducer.gearbox)
    members = {
        member: replace(member, motion=replace(member.motion, turns=member.motion.turns * turns))
        if isinstance(member.motion, Rotation)
        else member
        for member in level.members
    }
    contacts = (
        replace(c, a=members[c.a], b=members[c.b], period=min(1.0, c.period / abs(turns)) if c.period < 1 else 1.0)
        for c in level.contacts
    )
    rows: list[tuple[Text, Text]] = [
        (Phrase("Ratio"), round(reducer.ratio, 1)),
        (Phrase("Rated output torque"), Phrase("{} N m", float(math.floor(reducer.rated_torque / 1000)))),
        (Phrase("Oil"), Phrase("{}, at most {} l", reducer.gearbox.oil.name, reducer.oil)),
        (Phrase("Oil level below the upper end"), Phrase("{} mm", reducer.oil_depth)),
    ]
    notes = [
        Phrase("It stands on end, with its input upwards. Pack the worm's upper bearing with grease"),
        Phrase("Fill it, dip it and pump it out through the drain's hole, which is then on top"),
    ]
    features = sheet_features(reducer.gearbox, duty=Table(Phrase("Duty and oil"), tuple(rows)), filling=notes)
    # It is set by its shafts here, so it needs no dimensions from its anchors.
    retained = (each for each in features if not (isinstance(each, Distance) and _FROM_ANCHORS.search(each.name)))
    return Assembly("reducer", tuple(members.values()), tuple(contacts), tuple(retained))


def _bored(bore: Millimetres, length: Millimetres) -> list[Step]:
    """Return a bore whose far end is chamfered, for the fillet at a shaft's shoulder."""
    return [(bore, length - 1), (bore, 1, bore + 2)]


def _couple(jig: Jig, coupling: Coupling, shaft: Piece, rotor: Spindle, steel: Material, *, both_keyed: bool) -> Piece:
    """Put a coupling on a shaft of the reducer. A motor's key is not modelled, so it gets no keyway."""
    assert rotor.extension
    size, own = coupling.size, rotor.extension.diameter
    other, far = sum(coupling.bores) - own, size.length - size.hub_length
    bores = [(own, size.hub_length), (0, far - size.hub_length), *_bored(other, size.hub_length)]
    part = Envelope(
        name=f"coupling-{size.size}",
        what=Phrase("Jaw coupling"),
        order=f"{coupling.designation}, hubs of {steel.name}",
        bodies=(Round(stepped([(size.outside_diameter, size.length)], bores)),),
        voids=(keyway_void(own, 0, size.hub_length), *[keyway_void(other, far, size.length)] * both_keyed),
        kilograms=size.mass,
    )
    on = jig.frame.inverse() @ shaft.location.moved(z=rotor.shape.end - engaged(coupling, rotor))
    hub = jig.riding(shaft).add(part, on)
    jig.join(hub, shaft, Joint.FIT)
    return hub


def _limiter(shaft: MountedShaft, line: OverheadLine) -> Piece:
    limiter, seat = line.ends.limiter, shaft.line.hub("wheel")
    outside, under = limiter.size.outside_diameter, -WHEEL_PLATE / 2 - seat.start
    steps = [(outside, under), (limiter.size.seat_diameter, WHEEL_PLATE), (outside, seat.end - WHEEL_PLATE / 2)]
    part = Envelope(
        name="torque-limiter",
        what=Phrase("Torque limiter"),
        order=f"{limiter.designation}, for a plate {WHEEL_PLATE:g} thick, "
        f"with a slip switch, hub of {seat.material.name}",
        bodies=(Round(stepped(steps, _bored(seat.bore, seat.length), start=seat.start)),),
        voids=(keyway_void(seat.bore, seat.start, seat.end),),
        kilograms=limiter.size.mass,
    )
    return shaft.carry(shaft.jig.add(part))


def _stand(end: End, line: OverheadLine, shaft: MountedShaft, top: Millimetres, braced: Millimetres) -> Piece:
    """Add a wall up to `top`, two cheeks up to `braced`, and the upper bearing's shelf. Return the wall."""
    jig, face, (left, right) = end.weldment, line.drive.reducer.gearbox.housing.shaft_height, cheeks(line.drive)
    wall = block(jig, "drive-wall", Phrase("Wall"), (face, face + WALL), (left, right), (0, top))
    jig.weld(wall, end.deck)
    near, level = -round_up(shaft.line.unit.length / 2 + 30, 5), STOOL + SHELF
    shelf = jig.weld(block(jig, "drive-shelf", Phrase("Shelf"), (near, face), (left, right), (STOOL, level)), wall)
    rib, back = end.sized.rib, face + WALL + 10
    outline = (back, rib), (back, round(braced)), (face - 40, round(braced)), (near, level + 20)
    for cheek in weld_cheeks(end, "drive-cheek", outline, (left, right), end.mounts.throat):
        jig.weld(shelf, jig.weld(cheek, wall))
    add_bearings(end, shaft, shelf, end.mounts.bearing_bolts[1])
    return wall


def _mount_motor(end: End, line: OverheadLine, wall: Piece, hub: Piece, face: Frame) -> None:
    """Bolt the motor on a shelf. `face` is where its shaft leaves its flange."""
    motor = line.drive.motor
    flange, jig, weldment = motor.frame_size.flange(motor.mounting), end.unit.at(face), end.weldment.at(face)
    half = flange.outside_diameter / 2 + 10
    back = line.drive.reducer.gearbox.housing.shaft_height + WALL - face.origin[0]
    shelf = block(weldment, "motor-shelf", Phrase("Shelf"), (-half, back), (-half, half), (-_MOTOR_SHELF, 0))
    weldment.weld(shelf, wall)
    # The spigot has room, so that the motor can be set in line.
    bore(jig, shelf, (0, 0, 0), Z, flange.spigot + 2)
    piece = jig.add(IecMotor(motor=motor), ORIGIN.flipped())
    screw(jig, shelf, piece, at=on_circle(flange.bolt_circle, 4), along=Z, size=flange.bolt, nut=True)
    jig.join(piece, hub, Joint.FIT)
