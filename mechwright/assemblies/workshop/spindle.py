"""A belt-driven spindle and its motor, on one plate. The spindle is the jig's Z, and the plate lies towards -Y."""

from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.mechanisms.belt_drive import belt_settings, pulleys
from mechwright.assemblies.workshop.belts import lay_belts
from mechwright.assemblies.workshop.fastening import screw, thread_for
from mechwright.assemblies.workshop.guards import FLANGE, cover
from mechwright.assemblies.workshop.jig import Jig, Piece, Y
from mechwright.assemblies.workshop.shafts import FittedShaft, add_shaft, pillow_blocks
from mechwright.assemblies.workshop.stock import block
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.drives import IecMotor
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.spindle import Spindle


@dataclass(frozen=True)
class FittedSpindle:
    shaft: FittedShaft
    plate: Piece
    guarded_from: Millimetres  # Z, where the belt's guard begins


def add_spindle(
    jig: Jig, name: str, spindle: Spindle, *, turns: float, left: Millimetres, bottom: Millimetres, guards: bool
) -> FittedSpindle:
    """The motor is towards +X. The plate reaches at least to X = `left` and down to Z = `bottom`."""
    belts, frame, height = spindle.belts.belts, spindle.motor.frame, spindle.height
    small_body, large_body = spindle.belts.bodies
    centres, level = belts.loop.centre_distance, spindle.belt_level
    small, large = (round_up(grooves.outside_diameter / 2 + 12) for grooves in belts.grooves)
    shoulder = spindle.motor_shoulder
    top = round_up(max(spindle.line.shape.end, shoulder + frame.shaft_length, level + small_body.end) + 10)
    feet = [
        (centres + side * frame.foot_width / 2, -height, shoulder - frame.foot_setback - along)
        for side in (-1, 1)
        for along in (0, frame.foot_length)
    ]
    right = round_up(centres + max(small, frame.foot_width / 2) + belts.take_up + 30)
    wall = block(
        jig,
        f"{name}-plate",
        Phrase("Mounting plate"),
        (min(left, -large - FLANGE, -round_up(spindle.line.unit.length / 2 + 5)), right),
        (-height - spindle.plate, -height),
        (min(bottom, spindle.plate_bottom), top + FLANGE),
    )
    shaft = add_shaft(jig.spinning(turns), name, spindle.line)
    pillow_blocks(jig, shaft, wall, height)
    driver, driven = pulleys(spindle.belts, (f"{name}-motor-pulley", f"{name}-pulley"))
    wheel = shaft.carry(shaft.jig.add(driven, Frame((0, 0, level))))
    motor = jig.add(IecMotor(motor=spindle.motor), Frame((centres, 0, shoulder)))
    pinion = (
        jig.moved(x=centres).spinning(turns * belts.loop.large / belts.loop.small).add(driver, Frame((0, 0, level)))
    )
    jig.join(pinion, motor, Joint.FIT)
    stack = [wall, motor]
    if height > frame.height:
        x, z = (
            (round(centres - frame.foot_width / 2 - 12), round(centres + frame.foot_width / 2 + 12)),
            (feet[1][2] - 12, feet[0][2] + 12),
        )
        stack.insert(1, block(jig, "packer", Phrase("Packer"), x, (-height, -frame.height), z))
    screw(jig, *stack, at=feet, along=Y, size=thread_for(frame.foot_hole), nut=True, slot=(belts.take_up, 0, 0))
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
    return FittedSpindle(shaft, wall, under)


def on_its_plate(jig: Jig, spindle: Spindle) -> Jig:
    """For a cover: on the plate's face, with X along the spindle and Y towards the motor."""
    return jig.at(Frame((0, -spindle.height, 0), z=(0, 1, 0), x=(0, 0, 1)))
