"""A reducer in its housing. It stands on Z = 0, with most shafts along Y. A cycle is one turn of the output shaft."""

from dataclasses import dataclass

from mechwright.assemblies.assembly import Assembly, Joint
from mechwright.assemblies.mechanisms.gearbox_bearings import (
    TURNED_STEEL,
    bolt,
    label,
    place_bearing,
    place_cartridge,
    place_cover,
)
from mechwright.assemblies.mechanisms.gearbox_gears import join_stage, place_gear, shaft_part
from mechwright.assemblies.mechanisms.gearbox_phasing import phased_axes
from mechwright.assemblies.mechanisms.gearbox_sheet import sheet_features
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.seats import add_key
from mechwright.core.frames import Frame
from mechwright.geometry.bought.fasteners import DowelPin
from mechwright.geometry.bought.plugs import Breather, ScrewPlug
from mechwright.geometry.bought.ring import ShaftRing
from mechwright.geometry.transmissions.gearbox.housing import HousingBase, HousingTop
from mechwright.geometry.transmissions.gearbox.spacer import Spacer
from mechwright.sizing.transmissions.gearbox.gearbox import Gearbox
from mechwright.sizing.transmissions.gearbox.layout import shaft_turns
from mechwright.sizing.transmissions.gearbox.mounts import Mount
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.rotor import Rotor
from mechwright.sizing.transmissions.gearbox.spindle import SIDES, Side, Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage


@dataclass(frozen=True)
class _Halves:
    base: Piece
    top: Piece


def gearbox_assembly(gearbox: Gearbox, *, alone: bool = True) -> Assembly:
    """Assemble the gearbox. Unless it stands `alone`, its machine keys the two shaft ends and bolts it down."""
    jig = Jig.start("gearbox")
    halves = _place_housing(jig, gearbox)
    pinion: Piece | None = None
    rotors, all_turns = gearbox.rotors, shaft_turns(gearbox.stages, gearbox.rotors)
    for index, (rotor, turns, axis) in enumerate(zip(rotors, all_turns, phased_axes(gearbox), strict=True)):
        bore = f"bore{sum(not before.crossing for before in gearbox.rotors[:index])}"
        shaft = jig.add(shaft_part(gearbox, rotor), on=axis, motion=Rotation(axis, turns), group=label(rotor))
        gears, spacers = {}, {}
        for mount in rotor.mounts:
            gears[mount.name] = shaft
            if mount.hub:
                hub = gears[mount.name] = _place_keyed(jig, gearbox.stages[mount.stage], rotor, mount, shaft)
                if isinstance(rotor, Rotor):
                    spacers[rotor.side_of(mount)] = _place_spacer(jig, rotor, mount, shaft, hub)
                elif isinstance(rotor, Quill):
                    _place_ring(jig, rotor, shaft, hub)
        if rotor.extension and alone:
            add_key(jig, shaft, "extension", rotor.extension.key.dimensions, shaft.group[0])
        _carry(jig, halves, rotor, bore, shaft, spacers)
        if pinion:
            join_stage(jig, gearbox.stages[index - 1], pinion, gears["wheel"])
        pinion = gears.get("pinion")
    jig.annotate(*sheet_features(gearbox, anchors=alone))
    return jig.assembly()


def _place_housing(jig: Jig, gearbox: Gearbox) -> _Halves:
    box, group = gearbox.housing, "housing"
    limits = tuple(stage.centre_tolerance for stage in gearbox.stages)
    lower = HousingBase(name="housing-base", material=box.material, housing=box, centre_tolerances=limits)
    upper = HousingTop(name="housing-top", material=box.material, housing=box, centre_tolerances=limits)
    base = jig.add(lower, by="foot", group=group, grounded=True)
    top = jig.add(upper, on=base.frame("split"), by="split", group=group)
    jig.join(base, top, Joint.SEAT)
    for index in range(len(box.dowels)):
        dowel = jig.add(DowelPin(dowel=box.dowel), on=base.frame(f"dowel{index}"), by="centre", group=group)
        for half in (base, top):
            jig.join(dowel, half, Joint.FIT)
    for name, places, tapping in (
        ("bearing_bolt", box.bearing_bolts, box.bearing_tapping),
        ("flange_bolt", box.flange_bolts, box.flange_tapping),
    ):
        for index in range(len(places)):
            screw = jig.add(bolt(tapping), on=top.frame(f"{name}{index}"), by="seat", group=group)
            for half in (base, top):
                jig.join(screw, half, Joint.FASTENING)
    for part, half, frame in (
        (ScrewPlug(plug=box.drain), base, "drain"),
        (ScrewPlug(plug=box.level_plug), base, "level"),
        (Breather(plug=box.filler), top, "filler"),
    ):
        jig.join(jig.add(part, on=half.frame(frame), by="seat", group=group), half, Joint.FASTENING)
    return _Halves(base, top)


def _place_keyed(jig: Jig, stage: Stage, rotor: Spindle, mount: Mount, shaft: Piece) -> Piece:
    assert mount.key
    gear = place_gear(jig, stage, mount, shaft, rotor.facing(mount))
    jig.join(gear, shaft, Joint.FIT)
    jig.join(add_key(jig, shaft, mount.name, mount.key.dimensions, shaft.group[0]), gear, Joint.FIT)
    return gear


def _place_spacer(jig: Jig, rotor: Rotor, mount: Mount, shaft: Piece, hub: Piece) -> Piece:
    name, facing = f"stage{mount.stage + 1}-{mount.name}-spacer", rotor.facing(mount)
    face = shaft.location.moved(z=rotor.middle(mount) + facing * mount.length / 2)
    sleeve = Spacer(name=name, material=TURNED_STEEL, shape=rotor.spacer(mount))
    spacer = jig.add(sleeve, on=face if facing > 0 else face.flipped(), motion=shaft.motion, group=label(rotor))
    jig.join(spacer, hub, Joint.SEAT)
    jig.join(spacer, shaft, Joint.FIT)
    return spacer


def _place_ring(jig: Jig, quill: Quill, shaft: Piece, hub: Piece) -> None:
    flank = shaft.frame(f"{quill.mounts[0].name}.ring")
    ring = jig.add(ShaftRing(ring=quill.ring), on=flank, by="start", motion=shaft.motion, group=label(quill))
    jig.join(ring, shaft, Joint.FIT)
    jig.join(ring, hub, Joint.SEAT)


def _carry(jig: Jig, housing: _Halves, rotor: Spindle, bore: str, shaft: Piece, spacers: dict[Side, Piece]) -> None:
    """Place a shaft's bearings and covers in the housing.

    A shaft along X has a cover only at its rear: its front bearing rests in the pedestal or the cartridge.
    """
    cross, base = rotor.crossing, housing.base
    bored = halves = (base,) if cross and not cross.split else (base, housing.top)
    faces: dict[Side, Frame] = (
        {"rear": base.frame(f"{cross.end}_end")} if cross else {side: base.frame(f"{bore}.{side}") for side in SIDES}
    )
    if isinstance(rotor, Quill):
        cartridge = place_cartridge(jig, rotor, faces["rear"], halves)
        bored, faces = (cartridge,), {"rear": cartridge.frame("top")}
    for side in SIDES:
        bearing = place_bearing(jig, rotor, side, shaft, spacers.get(side))
        if side in faces:
            place_cover(jig, rotor, side, face=faces[side], shaft=shaft, bearing=bearing, bored=bored, halves=halves)
        else:
            jig.join(bearing, bored[0], Joint.FIT)
