"""A reducer in its housing. It stands on Z = 0, with most shafts along Y. A cycle is one turn of the output shaft."""

from dataclasses import dataclass

from mechwright.assemblies.assembly import Assembly, AssemblyBuilder, Joint, Placed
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
from mechwright.core.frames import Frame
from mechwright.geometry.bought.fasteners import DowelPin
from mechwright.geometry.bought.key import Key
from mechwright.geometry.bought.plugs import Breather, ScrewPlug
from mechwright.geometry.bought.ring import ShaftRing
from mechwright.geometry.transmissions.gearbox.housing import HousingBase, HousingTop
from mechwright.geometry.transmissions.gearbox.spacer import Spacer
from mechwright.sizing.supports.keys import ParallelKey
from mechwright.sizing.transmissions.gearbox.gearbox import Gearbox
from mechwright.sizing.transmissions.gearbox.layout import shaft_turns
from mechwright.sizing.transmissions.gearbox.mounts import Mount
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.rotor import Rotor
from mechwright.sizing.transmissions.gearbox.spindle import SIDES, Side, Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage


@dataclass(frozen=True)
class _Halves:
    base: Placed
    top: Placed


def gearbox_assembly(gearbox: Gearbox, *, alone: bool = True) -> Assembly:
    """Assemble the gearbox. Unless it stands `alone`, its machine keys the two shaft ends and bolts it down."""
    builder = AssemblyBuilder("gearbox")
    halves = _place_housing(builder, gearbox)
    pinion: Placed | None = None
    rotors, all_turns = gearbox.rotors, shaft_turns(gearbox.stages, gearbox.rotors)
    for index, (rotor, turns, axis) in enumerate(zip(rotors, all_turns, phased_axes(gearbox), strict=True)):
        bore = f"bore{sum(not before.crossing for before in gearbox.rotors[:index])}"
        shaft = builder.place(shaft_part(gearbox, rotor), on=axis, motion=Rotation(axis, turns), group=label(rotor))
        gears, spacers = {}, {}
        for mount in rotor.mounts:
            gears[mount.name] = shaft
            if mount.hub:
                hub = gears[mount.name] = _place_keyed(builder, gearbox.stages[mount.stage], rotor, mount, shaft)
                if isinstance(rotor, Rotor):
                    spacers[rotor.side_of(mount)] = _place_spacer(builder, rotor, mount, shaft, hub)
                elif isinstance(rotor, Quill):
                    _place_ring(builder, rotor, shaft, hub)
        if rotor.extension and alone:
            _place_key(builder, rotor.extension.key.dimensions, shaft, "extension")
        _carry(builder, halves, rotor, bore, shaft, spacers)
        if pinion:
            join_stage(builder, gearbox.stages[index - 1], pinion, gears["wheel"])
        pinion = gears.get("pinion")
    builder.annotate(*sheet_features(gearbox, anchors=alone))
    return builder.finish()


def _place_housing(builder: AssemblyBuilder, gearbox: Gearbox) -> _Halves:
    box, group = gearbox.housing, "housing"
    limits = tuple(stage.centre_tolerance for stage in gearbox.stages)
    lower = HousingBase(name="housing-base", material=box.material, housing=box, centre_tolerances=limits)
    upper = HousingTop(name="housing-top", material=box.material, housing=box, centre_tolerances=limits)
    base = builder.place(lower, by="foot", group=group, grounded=True)
    top = builder.place(upper, on=base.frame("split"), by="split", group=group)
    builder.join(base, top, Joint.SEAT)
    for index in range(len(box.dowels)):
        dowel = builder.place(DowelPin(dowel=box.dowel), on=base.frame(f"dowel{index}"), by="centre", group=group)
        for half in (base, top):
            builder.join(dowel, half, Joint.FIT)
    for name, places, tapping in (
        ("bearing_bolt", box.bearing_bolts, box.bearing_tapping),
        ("flange_bolt", box.flange_bolts, box.flange_tapping),
    ):
        for index in range(len(places)):
            screw = builder.place(bolt(tapping), on=top.frame(f"{name}{index}"), by="seat", group=group)
            for half in (base, top):
                builder.join(screw, half, Joint.FASTENING)
    for part, half, frame in (
        (ScrewPlug(plug=box.drain), base, "drain"),
        (ScrewPlug(plug=box.level_plug), base, "level"),
        (Breather(plug=box.filler), top, "filler"),
    ):
        builder.join(builder.place(part, on=half.frame(frame), by="seat", group=group), half, Joint.FASTENING)
    return _Halves(base, top)


def _place_key(builder: AssemblyBuilder, key: ParallelKey, shaft: Placed, step: str) -> Placed:
    on = shaft.frame(f"{step}.key")
    placed = builder.place(Key.of(key), on=on, by="centre", motion=shaft.motion, group=shaft.group[0])
    builder.join(placed, shaft, Joint.FIT)
    return placed


def _place_keyed(builder: AssemblyBuilder, stage: Stage, rotor: Spindle, mount: Mount, shaft: Placed) -> Placed:
    assert mount.key
    gear = place_gear(builder, stage, mount, shaft, rotor.facing(mount))
    builder.join(gear, shaft, Joint.FIT)
    builder.join(_place_key(builder, mount.key.dimensions, shaft, mount.name), gear, Joint.FIT)
    return gear


def _place_spacer(builder: AssemblyBuilder, rotor: Rotor, mount: Mount, shaft: Placed, hub: Placed) -> Placed:
    name, facing = f"stage{mount.stage + 1}-{mount.name}-spacer", rotor.facing(mount)
    face = shaft.location.moved(z=rotor.middle(mount) + facing * mount.length / 2)
    sleeve = Spacer(name=name, material=TURNED_STEEL, shape=rotor.spacer(mount))
    spacer = builder.place(sleeve, on=face if facing > 0 else face.flipped(), motion=shaft.motion, group=label(rotor))
    builder.join(spacer, hub, Joint.SEAT)
    builder.join(spacer, shaft, Joint.FIT)
    return spacer


def _place_ring(builder: AssemblyBuilder, quill: Quill, shaft: Placed, hub: Placed) -> None:
    flank = shaft.frame(f"{quill.mounts[0].name}.ring")
    ring = builder.place(ShaftRing(ring=quill.ring), on=flank, by="start", motion=shaft.motion, group=label(quill))
    builder.join(ring, shaft, Joint.FIT)
    builder.join(ring, hub, Joint.SEAT)


def _carry(
    builder: AssemblyBuilder, housing: _Halves, rotor: Spindle, bore: str, shaft: Placed, spacers: dict[Side, Placed]
) -> None:
    """A shaft along X has a cover only at its rear: its front bearing rests in the pedestal or the cartridge."""
    cross, base = rotor.crossing, housing.base
    bored = halves = (base,) if cross and not cross.split else (base, housing.top)
    faces: dict[Side, Frame] = (
        {"rear": base.frame(f"{cross.end}_end")} if cross else {side: base.frame(f"{bore}.{side}") for side in SIDES}
    )
    if isinstance(rotor, Quill):
        cartridge = place_cartridge(builder, rotor, faces["rear"], halves)
        bored, faces = (cartridge,), {"rear": cartridge.frame("top")}
    for side in SIDES:
        bearing = place_bearing(builder, rotor, side, shaft, spacers.get(side))
        if side in faces:
            place_cover(
                builder, rotor, side, face=faces[side], shaft=shaft, bearing=bearing, bored=bored, halves=halves
            )
        else:
            builder.join(bearing, bored[0], Joint.FIT)
