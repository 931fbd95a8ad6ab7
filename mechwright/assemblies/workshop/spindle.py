"""A belt-driven spindle and its motor, on one plate. The spindle is the jig's Z, and the plate lies towards -Y."""

from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.mechanisms.belt_drive import belt_settings, pulleys
from mechwright.assemblies.workshop.belts import lay_belts
from mechwright.assemblies.workshop.fastening import screw, spacer, thread_at, thread_for
from mechwright.assemblies.workshop.guards import FLANGE, cover
from mechwright.assemblies.workshop.jig import FRONT, Jig, Piece, Y
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft, pillow_blocks
from mechwright.assemblies.workshop.stock import block
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.drives import IecMotor
from mechwright.geometry.bought.supports import HousedBearing
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.spindle import Spindle
from mechwright.sizing.standards.materials import find_material

_SPACERS = find_material("AISI 304")


@dataclass(frozen=True)
class MountedSpindle:
    shaft: MountedShaft
    plate: Piece


def add_spindle(
    jig: Jig, name: str, spindle: Spindle, *, turns: float, left: Millimetres, bottom: Millimetres, guards: bool
) -> MountedSpindle:
    """Mount the spindle and its motor. The plate reaches at least to X = `left`, and down to Z = `bottom`."""
    belts, frame_size, height = spindle.belts.belts, spindle.motor.frame_size, spindle.height
    small_body, large_body = spindle.belts.bodies
    centres, level, shoulder = spindle.motor_x, spindle.belt_level, spindle.motor_shoulder
    large, top, right = spindle.swept[1], spindle.top, spindle.right
    feet = [
        (centres + side * frame_size.foot_width / 2, -height, shoulder - frame_size.foot_setback - along)
        for side in (-1, 1)
        for along in (0, frame_size.foot_length)
    ]
    wall = block(
        jig,
        f"{name}-plate",
        Phrase("Mounting plate"),
        (min(left, -large - FLANGE, -round_up(spindle.line.unit.length / 2 + 5)), right),
        (-height - spindle.plate, -height),
        (min(bottom, spindle.plate_bottom), top + FLANGE),
    )
    shaft = add_shaft(jig.spinning(turns), name, spindle.line)
    if spindle.spacer:
        _bearings_on_spacers(jig, shaft, wall, height)
    else:
        pillow_blocks(jig, shaft, wall, height)
    driver, driven = pulleys(spindle.belts, (f"{name}-motor-pulley", f"{name}-pulley"))
    wheel = shaft.carry(shaft.jig.add(driven, Frame((0, 0, level))))
    at_motor = jig.moved(centres, spindle.motor_height - height)
    motor = at_motor.add(IecMotor(motor=spindle.motor), Frame((0, 0, shoulder)))
    pinion = at_motor.spinning(turns * belts.loop.large / belts.loop.small).add(driver, Frame((0, 0, level)))
    jig.join(pinion, motor, Joint.FIT)
    stack = [wall, motor]
    if spindle.motor_height > frame_size.height:
        x, z = (
            (round(centres - frame_size.foot_width / 2 - 12), round(centres + frame_size.foot_width / 2 + 12)),
            (feet[1][2] - 12, feet[0][2] + 12),
        )
        stack.insert(1, block(jig, "packer", Phrase("Packer"), x, (-height, -frame_size.height), z))
    screw(jig, *stack, at=feet, along=Y, size=thread_for(frame_size.foot_hole), nut=True, slot=(belts.take_up, 0, 0))
    lay_belts(jig, belts, pinion, wheel)
    under = level + min(small_body.start, large_body.start) - 5
    if guards:
        # Open towards the spindle and the motor, which come up into it.
        upright = on_its_plate(jig, spindle)
        cover(upright, f"{name}-belt-guard", wall, (under, top), (-large, right - FLANGE), height + large, closed=(1,))
    jig.annotate(
        *belt_settings(belts)[:1],
        Note(Phrase("Key the motor's pulley with the motor's own key, and hold it by a screw in the shaft's end")),
    )
    return MountedSpindle(shaft, wall)


def _bearings_on_spacers(jig: Jig, shaft: MountedShaft, base: Piece, height: Millimetres) -> None:
    unit = shaft.line.unit
    for z in shaft.line.plan.bearings:
        bearing = shaft.carry(jig.add(HousedBearing(unit=unit), Frame((0, 0, z))))
        for foot in ((side * unit.bolt_spacing / 2, -unit.centre, z) for side in (-1, 1)):
            length = round(height - unit.centre, 6)
            under = spacer(jig.of(_SPACERS), "spacer", Frame.along(FRONT, foot), length, thread_at(jig, unit.hole))
            screw(jig, bearing, under, base, at=[foot], along=FRONT, size=thread_for(unit.hole), washer=True)


def on_its_plate(jig: Jig, spindle: Spindle) -> Jig:
    """Return a jig for a cover: on the plate's face, with X along the spindle and Y towards the motor."""
    return jig.at(Frame((0, -spindle.height, 0), z=(0, 1, 0), x=(0, 0, 1)))
