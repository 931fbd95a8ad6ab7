"""Bearings, cartridges, covers and seals of a gearbox's shafts.

Each bearing is placed from its shaft and what holds it from the housing, so their contact proves the stack.
"""

from dataclasses import replace

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.frames import Frame
from mechwright.geometry.bought.bearing import RollingBearing
from mechwright.geometry.bought.fasteners import HexBolt
from mechwright.geometry.bought.seal import NITRILE, LipSeal
from mechwright.geometry.transmissions.gearbox.cartridge import Cartridge
from mechwright.geometry.transmissions.gearbox.covers import Cover, Shim
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.transmissions.gearbox.covers import TappedHole
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.shaft_rating import seal_rubber
from mechwright.sizing.transmissions.gearbox.spindle import Side, Spindle

TURNED_STEEL = find_material("C45")
_SHIM_STEEL = find_material("DC01")


def label(rotor: Spindle) -> str:
    return rotor.name.replace("_", "-")


def bolt(tapping: TappedHole) -> HexBolt:
    return HexBolt(thread=tapping.thread, length=tapping.screw_length)


def place_bearing(jig: Jig, rotor: Spindle, side: Side, shaft: Piece, spacer: Piece | None) -> Piece:
    if spacer:
        abutment = spacer.frame("bearing")
    elif side == "front":
        abutment = shaft.frame("front_journal.right").flipped()
    else:
        abutment = shaft.frame("rear_journal.left")
    bearing = jig.add(RollingBearing(bearing=rotor.bearing), on=abutment, by="inner_back", group=label(rotor))
    jig.join(bearing, shaft, Joint.FIT)
    if spacer:
        jig.join(bearing, spacer, Joint.SEAT)
    return bearing


def place_cartridge(jig: Jig, quill: Quill, face: Frame, halves: tuple[Piece, ...]) -> Piece:
    """Place a cartridge and its shim on `face`. `halves` are the halves of the housing that its bore is in."""
    name, flange = f"{label(quill)}-cartridge", quill.flange
    pack = Shim(name=f"{name}-shim", material=_SHIM_STEEL, flange=replace(flange, bore=flange.seat, sleeve=0.0))
    shim = jig.add(pack, on=face, group=label(quill))
    part = Cartridge(name=name, material=TURNED_STEEL, shape=quill.cartridge)
    cartridge = jig.add(part, on=shim.frame("top"), group=label(quill))
    jig.join(cartridge, shim, Joint.SEAT)
    for half in halves:
        jig.join(cartridge, half, Joint.FIT)
        jig.join(shim, half, Joint.SEAT)
    return cartridge


def place_cover(
    jig: Jig,
    rotor: Spindle,
    side: Side,
    *,
    face: Frame,
    shaft: Piece,
    bearing: Piece,
    bored: tuple[Piece, ...],
    halves: tuple[Piece, ...],
) -> None:
    """Place a bearing cover with its shim, screws and seal.

    `bored` are the parts that hold the bearing. The screws go into `halves`: the base, and the top too if the bore is
    split.
    """
    shape, group = rotor.cover(side), f"{label(rotor)}-{side}-cover"
    names = f"shim-{shape.flange.bore:g}", f"{'seal' if shape.seal else 'blind'}-cover-{rotor.bearing.designation}"
    if isinstance(rotor, Quill):
        names = f"{label(rotor)}-cover-shim", f"{label(rotor)}-cover"
    shim = jig.add(Shim(name=names[0], material=_SHIM_STEEL, flange=shape.flange), on=face, group=group)
    part = Cover(name=names[1].replace(" ", ""), material=TURNED_STEEL, shape=shape)
    cover = jig.add(part, on=shim.frame("top"), group=group)
    jig.join(cover, shim, Joint.SEAT)
    jig.join(cover, bearing, Joint.SEAT)
    for holder in bored:
        jig.join(bearing, holder, Joint.FIT)
        jig.join(cover, holder, Joint.FIT)
        jig.join(shim, holder, Joint.SEAT)
    for number in range(shape.flange.screws):
        seat = cover.frame(f"screw{number}")
        screw = jig.add(bolt(shape.flange.tapping), on=seat, by="seat", group=group)
        jig.join(screw, cover, Joint.FASTENING)
        jig.join(screw, halves[-1] if seat.origin[2] > face.origin[2] else halves[0], Joint.FASTENING)
    if shape.seal:
        lip = LipSeal(seal=shape.seal)
        if (rubber := seal_rubber(rotor)) != "NBR":
            lip = replace(lip, name=f"{lip.name}-{rubber}", material=replace(NITRILE, name=rubber, grade=rubber))
        seal = jig.add(lip, on=cover.frame("seal"), by="oil_side", group=group)
        jig.join(seal, cover, Joint.FIT)
        jig.join(seal, shaft, Joint.SLIDING)
