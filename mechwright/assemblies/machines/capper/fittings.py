"""The fittings that several units of the capper share: columns, hubs, and gearmotors on torque arms."""

import cmath

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.workshop.fastening import bore, jack_screw, on_circle, pinch_screw, screw, spacer, thread_at
from mechwright.assemblies.workshop.jig import DOWN, FRONT, Jig, Piece, X, Z
from mechwright.assemblies.workshop.shafts import MountedShaft
from mechwright.assemblies.workshop.stock import block, tube, turned
from mechwright.core.frames import ORIGIN, Frame, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.drives import IecMotor
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.bought.fasteners import HexBolt
from mechwright.geometry.bought.reducers import BoughtReducer, HollowShaft
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.machines.capper.column import CLAMP, FOOT, Columns, Mounting, Tube
from mechwright.sizing.machines.capper.head import HUB_SPIGOT, Head
from mechwright.sizing.machines.capper.unit import ALUMINIUM, ARM_BUSH, SPACER, STAINLESS
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.structures.mounts.foot import corners

_SLIT: Millimetres = 3.0
_ADJUSTMENT: Millimetres = 20.0  # of a unit's height, either way, before its collar must be moved
_ARM_PLATE, _ARM_HOLE = 4.0, 11.0  # mm


def add_column(jig: Jig, mounting: Mounting, columns: Columns, plate: Piece, table: Piece) -> None:
    """Stand a column on the table, and clamp a unit's plate to it over a height screw."""
    shape, thread = mounting.tube, columns.clamp_bolts.thread
    upright = jig.at(jig.frame.inverse() @ Frame(mounting.frame.origin)).of(STAINLESS)
    weldment, (x, y) = upright.sub("column"), shape.foot
    foot = block(weldment, "column-foot", Phrase("Base plate"), (-x, x), (-y, y), (0, FOOT))
    post = weldment.weld(
        tube(weldment, "column-tube", shape.section, ORIGIN.moved(z=FOOT), columns.length - FOOT), foot
    )
    holes = [(x, y, 0.0) for x, y in corners(*shape.foot_holes)]
    screw(upright, foot, table, at=holes, along=DOWN, size=columns.foot_bolts.thread.diameter, nut=True)

    jig, clamps = jig.at(jig.frame.inverse() @ mounting.frame), []
    for height in mounting.clamps:
        clamps.append(clamp := _clamp(jig.moved(z=height), shape, thread, post)[0])
        spots = [(side * shape.screws, shape.face, height) for side in (-1, 1)]
        screw(jig, plate, clamp, at=spots, along=FRONT, size=thread.diameter)
    # The collar is a clamp that is turned over, so its tapped hole stands under solid metal.
    under = jig.moved(z=mounting.clamps[0] - CLAMP - _ADJUSTMENT).at(ORIGIN.flipped())
    collar, length = _clamp(under, shape, thread, post)
    jack_screw(under, collar, clamps[0], (shape.screws, -25, 0), DOWN, HexBolt(thread=thread, length=length))
    jig.annotate(
        Note(Phrase("To set the height, keep the collar tight, slacken the two clamps over it, and turn its screw"))
    )


def _clamp(jig: Jig, shape: Tube, thread: Thread, post: Piece) -> tuple[Piece, Millimetres]:
    """Put a split clamp on the column, and return it with the length of its screw."""
    x, y, z = (-shape.half_width, shape.half_width), (-shape.back, shape.face), (-CLAMP / 2, CLAMP / 2)
    slit = (-_SLIT / 2, _SLIT / 2), (-shape.back, 5 - shape.radius)
    clamp = block(jig.of(ALUMINIUM), "column-clamp", Phrase("Clamp"), x, y, z, windows=[slit])
    bore(jig, clamp, (0, 0, 0), Z, shape.section.depth, "H11")
    jig.join(clamp, post, Joint.FIT)
    return clamp, pinch_screw(jig, clamp, (0, 13 - shape.back, 0), X, thread)


def add_hub(jig: Jig, shaft: MountedShaft, name: str, head: Head) -> tuple[Piece, list[Point]]:
    """Key a flanged hub on the seat `name`, and return it with the places of its screws.

    Its spigot centres what it carries. It is sized for the head, and the drum takes the same.
    """
    seat, jig = shaft.line.hub(name), jig.at(jig.frame.inverse() @ shaft.jig.frame).of(STAINLESS)
    outside = [(head.bore, HUB_SPIGOT), (head.barrel, 8), (seat.bore + 16, seat.length - HUB_SPIGOT - 8)]
    section, fits = stepped(outside, [(seat.bore, seat.length)]), [(seat.bore, "H7"), (head.bore, "h6")]
    hub = turned(jig, "flanged-hub", Phrase("Hub"), section, ORIGIN.moved(z=seat.start), fits=fits, keyed=True)
    return shaft.carry(hub), on_circle(head.barrel - 13, 4, seat.start + HUB_SPIGOT)


def hang_gearmotor(
    jig: Jig, shaft: MountedShaft, drive: Gearmotor, eye: complex, anchor: Piece, *, spaced: bool
) -> None:
    """Hang a gearmotor on its shaft, and hold it by a torque arm.

    The jig is in the middle of the reducer, with the motor towards +X and the `anchor` towards -Z.
    """
    box, part = drive.housing, BoughtReducer(reducer=drive.reducer, motor=drive.motor, slip_torque=drive.slip_torque)
    reducer = jig.add(part)
    jig.join(jig.add(IecMotor(motor=drive.motor), part.frames()["motor"]), reducer, Joint.FASTENING)
    output = shaft.carry(shaft.jig.add(HollowShaft(housing=box), Frame((0, 0, shaft.line.hub("drive").middle))))
    jig.join(output, reducer, Joint.FIT)
    jig.annotate(*protection_notes(drive))

    jig, length = jig.moved(z=-box.width / 2).turned(cmath.phase(eye)), round(abs(eye), 6)
    arm = jig.add(_torque_arm(box.size, length, 1.5 * box.shaft_diameter + 4))
    jig.join(arm, reducer, Joint.SEAT)
    size, at = thread_at(jig, _ARM_HOLE), (length, 0.0, -ARM_BUSH)
    if spaced:
        between = spacer(jig.of(STAINLESS), "spacer", Frame.along(DOWN, at), SPACER, size)
        screw(jig, anchor, between, arm, at=[at], along=Z, size=size, nut=True)
    else:
        screw(jig, arm, anchor, at=[at], along=DOWN, size=size)


def _torque_arm(size: Millimetres, length: Millimetres, opening: Millimetres) -> Envelope:
    """Model the arm that the reducer's maker supplies. It lies along X, under Z = 0."""
    eye = Frame((length, 0, -ARM_BUSH))
    return Envelope(
        name=f"torque-arm-RV{size:g}",
        what=Phrase("Torque arm"),
        order=f"Torque arm for RV{size:g}, {length:g} long, with its screws and a rubber bush for M10",
        bodies=(
            Round(stepped([(opening + 24, _ARM_PLATE)], start=-_ARM_PLATE)),
            Box((0, -11, -_ARM_PLATE), (length, 11, 0)),
            Round(stepped([(26, ARM_BUSH)]), eye),
        ),
        voids=(
            Round(stepped([(opening, _ARM_PLATE)], start=-_ARM_PLATE)),
            Round(stepped([(_ARM_HOLE, ARM_BUSH)]), eye),
        ),
    )
