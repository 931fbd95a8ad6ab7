"""A gearbox's ports, weight and room. It stands on Z = 0."""

import math
from dataclasses import dataclass

from mechwright.assemblies.graph.ports import Bore, Foot, Seat
from mechwright.assemblies.graph.solver.joints import KEY_MARGIN
from mechwright.assemblies.mechanisms.gearbox_phasing import shaft_axis
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.supports.keys import key_section
from mechwright.sizing.supports.shafts.line import spacer_diameter
from mechwright.sizing.transmissions.gearbox.gearbox import Gearbox
from mechwright.sizing.transmissions.gearbox.loading import added_mass
from mechwright.sizing.transmissions.gearbox.mounts import end_fillet
from mechwright.sizing.transmissions.gearbox.plates import base_plates, top_plates
from mechwright.sizing.transmissions.gearbox.spindle import SIDES, Spindle
from mechwright.sizing.transmissions.gears.body import GearBody
from mechwright.sizing.transmissions.masses import wheel_mass

ENDS = {"input": 0, "output": -1}  # the shaft of each
_PLUG: Millimetres = 15.0  # how far a plug's head stands out


@dataclass(frozen=True)
class EndKey:
    """The key of a shaft end, placed to suit the hub that goes on it."""

    length: Millimetres
    middle: Millimetres  # along the shaft's own Z


def outward(rotor: Spindle) -> int:
    """Return the sign of the shaft's own Z on the side where it leaves the housing."""
    return 1 if rotor.extension_middle > rotor.support("rear") else -1


def seat_start(rotor: Spindle) -> Millimetres:
    """Find where the seat starts: past the fillet at its shoulder, since a spacer has no chamfer."""
    assert rotor.extension
    way = outward(rotor)
    return rotor.extension_middle - way * (rotor.extension.length / 2 - round_up(end_fillet(rotor.extension.diameter)))


def end_key(rotor: Spindle, hub: Bore | None) -> EndKey:
    """Choose the longest key that lies wholly in the hub."""
    assert rotor.extension
    if hub is None:
        return EndKey(rotor.extension.key.dimensions.length, rotor.extension_middle)
    engaged = min(hub.keyed_length, seat_length(rotor) - hub.standoff)
    lengths = key_section(rotor.extension.diameter).lengths
    length = max((each for each in lengths if each <= engaged - 2 * KEY_MARGIN), default=lengths[0])
    return EndKey(length, round(seat_start(rotor) + outward(rotor) * (hub.standoff + engaged / 2), 6))


def end_seat(gearbox: Gearbox, rotor: Spindle, key: EndKey) -> Seat:
    assert rotor.extension
    frame = shaft_axis(gearbox.housing, rotor).moved(z=seat_start(rotor))
    return Seat(
        frame=frame if outward(rotor) > 0 else frame.flipped(),
        diameter=rotor.extension.diameter,
        length=seat_length(rotor),
        material=rotor.material,
        key_length=key.length,
    )


def foot_of(gearbox: Gearbox) -> Foot:
    box = gearbox.housing
    x, y = sum(box.ends) / 2, box.width / 2
    return Foot(
        frame=Frame((x, y, 0.0)),
        low=(box.ends[0] - x, -y),
        high=(box.ends[1] - x, y),
        thickness=box.foot,
        holes=tuple((along - x, across - y) for along, across in box.anchors),
        bolt=box.bolting.anchor.diameter,
        material=box.material,
        nuts_on_top=True,
    )


def extents_of(gearbox: Gearbox) -> tuple[Extent, ...]:
    box = gearbox.housing
    top = box.shaft_height + box.overall_top
    found = [Extent((box.ends[0] - _PLUG, 0.0, 0.0), (box.ends[1] + _PLUG, box.width, top))]
    for rotor in gearbox.rotors:
        flange = rotor.flange
        reach = flange.stand_off + flange.thickness + flange.thread.hex_height + 1
        front = rotor.rear_face if rotor.crossing else rotor.rear_face - box.width - reach
        own = [Extent.round(flange.diameter, front, rotor.rear_face + reach)]
        if rotor.extension:  # with room for a spacer and an end washer
            start, diameter = seat_start(rotor), rotor.extension.diameter
            ends = start - outward(rotor) * 5, start + outward(rotor) * (seat_length(rotor) + diameter / 2)
            own.append(Extent.round(spacer_diameter(diameter), min(ends), max(ends)))
        found += [extent.out_of(shaft_axis(box, rotor)) for extent in own]
    return tuple(found)


def turning_mass(rotor: Spindle) -> Lump:
    """Weigh a shaft with its gears, in its own coordinates."""
    shape = rotor.shape
    lumps = [Lump.ring(rotor.material, (s.diameter + s.core) / 2, 0.0, *shape.span(s.name)) for s in shape.steps]
    for mount in rotor.mounts:
        if mount.hub and isinstance(mount.hub.body, GearBody):
            lumps.append(
                wheel_mass(mount.hub.body, mount.material, mount.teeth.pitch_diameter).at(z=rotor.middle(mount))
            )
        elif mount.hub:
            mass = added_mass(mount)
            lumps.append(Lump(mass, (0.0, 0.0, rotor.middle(mount)), mass * mount.teeth.pitch_diameter**2 / 8))
    return Lump.total(lumps)


def weight_of(gearbox: Gearbox) -> Lump:
    """Weigh it without its oil. The bores count as full but for the shafts, which stands for bearings and spigots."""
    box = gearbox.housing
    lumps = [
        Lump(box.material.density * 1e-9 * block.volume, _middle(block.spans)).at(z=box.shaft_height)
        for plate in (*base_plates(box), *top_plates(box))
        for block in plate.blocks
    ]
    for rotor in gearbox.rotors:
        axis, flange, own = shaft_axis(box, rotor), rotor.flange, turning_mass(rotor)
        sides = 1 if rotor.crossing else len(SIDES)
        covers = Lump.ring(box.material, flange.diameter, 0.0, 0.0, sides * (flange.thickness + flange.stand_off))
        hollow = Lump.ring(box.material, (flange.bore + rotor.bearing.bore) / 2, 0.0, 0.0, sides * box.bar_width)
        lumps.append(Lump(own.mass + covers.mass - hollow.mass, axis.point(own.centre)))
    return Lump.total(lumps)


def input_inertia(gearbox: Gearbox) -> float:
    """Return the inertia of all its shafts, as the input feels it."""
    speed = gearbox.rotors[0].speed
    return math.fsum(turning_mass(rotor).inertia * (rotor.speed / speed) ** 2 for rotor in gearbox.rotors)


def seat_length(rotor: Spindle) -> Millimetres:
    """Return the length of a shaft end, without its fillet."""
    assert rotor.extension
    return rotor.extension.length - round_up(end_fillet(rotor.extension.diameter))


def _middle(spans: tuple[tuple[float, float], ...]) -> tuple[float, float, float]:
    x, y, z = (sum(span) / 2 for span in spans)
    return x, y, z
