"""The fittings that several units of the capper share: lugs, hubs, and gearmotors on torque arms."""

import cmath

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.making.shop import Shop
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.workshop.bolting import bolt
from mechwright.assemblies.workshop.fastening import on_circle, screw, spacer, thread_at
from mechwright.assemblies.workshop.jig import DOWN, FRONT, Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import MountedShaft, add_hollow_gearmotor
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import ORIGIN, Frame, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.machines.capper.column import Mounting
from mechwright.sizing.machines.capper.head import HUB_SPIGOT, Head
from mechwright.sizing.machines.capper.shared import ARM_BUSH, SPACER, STAINLESS
from mechwright.sizing.machines.gearmotor import Gearmotor

LUG, LUG_LENGTH, LUG_EDGE = 12.0, 46.0, 7.0  # mm: a lug's thickness, its length, and from an edge to a hole
_ARM_PLATE, _ARM_HOLE = 4.0, 11.0  # mm


def clamp_to_column(shop: Shop, jig: Jig, mounting: Mounting, plate: Piece) -> None:
    """Screw a unit's plate to the two clamps of its column."""
    jig, tube = jig.at(jig.frame.inverse() @ mounting.frame), mounting.tube
    for clamp, height in zip(shop.under("plate"), mounting.clamps, strict=True):
        spots = [(side * tube.screws, tube.face, height) for side in (-1, 1)]
        bolt(jig, plate, clamp, at=spots, along=FRONT, bolts=shop.bolts("plate"))


def add_lug(jig: Jig, head: Head) -> Piece:
    """Place a lug with a corner at the origin. It is sized for a rocker, and the gate's fingers take the same."""
    width = head.lug_screws[1] - head.rockers.radius + 2 * LUG_EDGE
    return block(jig, "lug", Phrase("Bracket"), (0, width), (0, LUG), (0, LUG_LENGTH))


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
    box, on_shaft = drive.housing, shaft.jig.moved(z=shaft.line.hub("drive").middle)
    reducer, output = add_hollow_gearmotor(jig, on_shaft, drive)
    shaft.carry(output)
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
