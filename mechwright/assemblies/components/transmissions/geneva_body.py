"""A Geneva drive's shaft ends, made to suit the hubs that go on them, and its ports, weight and room."""

import math
from dataclasses import dataclass, replace

from mechwright.assemblies.graph.ports import PLATE_STEEL, SHAFT_STEEL, Bore, Foot, Seat
from mechwright.assemblies.graph.solver.joints import KEY_MARGIN
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.rings import RetainingRing
from mechwright.sizing.supports.shafts import seats
from mechwright.sizing.transmissions.geneva.geneva import GenevaDimensions
from mechwright.sizing.transmissions.geneva.hubs import Hub, KeyDuty
from mechwright.sizing.transmissions.geneva.shafts import Spindle

_PASSING: Millimetres = 3.0  # between a hub on the output and the top of the crank's shaft


@dataclass(frozen=True, kw_only=True)
class EndSeat(seats.Seat):
    """A shaft end for any hub. It has no ring, and ends with the hub, if that hub holds itself."""

    has_ring: bool

    @property
    def corner(self) -> Millimetres:
        return 0.5

    @property
    def fillet(self) -> Millimetres:
        return 0.4

    @property
    def ring(self) -> RetainingRing | None:
        return super().ring if self.has_ring else None

    @property
    def tail(self) -> Millimetres:
        return super().tail if self.has_ring else 0.0

    @property
    def key_room(self) -> Millimetres:
        return self.width - 2 * KEY_MARGIN


def output_shoulder(drive: GenevaDimensions) -> Millimetres:
    """Find the lowest level at which a wide hub on the output passes over the crank."""
    crank_top = max(drive.crank_shaft.shape.end, drive.stand.stack.levels.crank + drive.pair.crank.height)
    return max(drive.wheel_shaft.seat("end").faces[0], round_up(crank_top + _PASSING))


def with_end(spindle: Spindle, duty: KeyDuty, hub: Bore | None, shoulder: Millimetres) -> Spindle:
    """Make the free end anew, with its shoulder at this level or as much further out as the hub needs."""
    old = spindle.seat("end")
    way = math.copysign(1.0, old.station.at)
    length = duty.shortest_hub(old.diameter).length + 2 * KEY_MARGIN
    if hub:
        length = hub.length if hub.holds_itself else max(length, hub.length)
        shoulder += way * hub.standoff
    station = old.station.model_copy(update={"at": shoulder + way * length / 2, "width": length})
    end = EndSeat(station=station, diameter=old.diameter, has_ring=not (hub and hub.holds_itself))
    layout = replace(spindle.layout, seats=tuple(end if seat is old else seat for seat in spindle.layout.seats))
    keys = {**spindle.keys, "end": duty.rate(keyed_length(end)).dimensions}
    return replace(spindle, layout=layout, keys=keys, shape=layout.shape(keys, 0.0))


def keyed_length(end: seats.Seat) -> Hub:
    """Return a hub whose room for a key is that of this end."""
    usual = Hub(end.diameter, end.width)
    return Hub(end.diameter, round(end.width + end.key_room - usual.loose_seat.key_room, 6))


def end_port(spindle: Spindle, axis: Frame, material: Material, hub: Bore | None) -> Seat:
    """Describe the free end. `axis` is on the mounting face, and has its Y towards the keyway."""
    end, standoff = spindle.seat("end"), hub.standoff if hub else 0.0
    frame = axis.moved(z=end.faces[0]) if end.station.at > 0 else axis.moved(z=end.faces[1]).flipped()
    return Seat(
        frame=frame.moved(z=-standoff),
        diameter=end.diameter,
        length=standoff + end.width,
        material=material,
        holds_hub=True,
        key_length=spindle.keys["end"].length,
    )


def foot_of(drive: GenevaDimensions) -> Foot:
    """Describe the base plate. Its origin is on the crank's axis, where the opening is."""
    stand = drive.stand
    centres = stand.centre_distance
    return Foot(
        frame=Frame((centres, 0.0, 0.0)),
        low=(-centres - stand.half_width, -stand.base_half_width),
        high=(stand.half_width, stand.base_half_width),
        thickness=stand.stack.base,
        holes=tuple((x - centres, y) for x, y in stand.mounting_holes),
        bolt=stand.mounting_thread.diameter,
        opening=Hub(drive.crank_shaft.bearing.bore, 0.0).ring_room,
    )


def extents_of(drive: GenevaDimensions) -> tuple[Extent, ...]:
    pair, stand = drive.pair, drive.stand
    centres, half, level = stand.centre_distance, stand.half_width, stand.stack.levels.crank
    wheel = level + pair.wheel_level
    shafts = (
        Extent.round(step.diameter, *spindle.shape.span(step.name), x)
        for spindle, x in ((drive.wheel_shaft, 0.0), (drive.crank_shaft, centres))
        for step in spindle.shape.steps
    )
    return (
        Extent((-half, -half, 0.0), (centres + half, half, level)),
        Extent.round(2 * pair.outline.wheel_radius, wheel, wheel + pair.wheel.hub.length),
        Extent.round(pair.crank.web_diameter, level - stand.stack.under_crank, level + pair.crank.height, centres),
        *shafts,
    )


def wheel_side(drive: GenevaDimensions) -> Lump:
    """Weigh the wheel with its shaft."""
    pair = drive.pair
    hub, level = pair.wheel.hub, drive.stand.stack.levels.crank + pair.wheel_level
    top = level + pair.wheel.width
    return Lump.total(
        [
            Lump(pair.loads.wheel_mass, (0.0, 0.0, (level + top) / 2)),
            Lump.ring(pair.material, 0.0, hub.bore, level, top),
            Lump.ring(pair.material, hub.outside_diameter, hub.bore, top, level + hub.length),
            _bar(drive.wheel_shaft),
        ]
    )


def crank_side(drive: GenevaDimensions) -> Lump:
    """Weigh the crank with its shaft, about their own axis. The relief takes about a quarter of the locking disc."""
    pair, level = drive.pair, drive.stand.stack.levels.crank
    crank, disc = pair.crank, 2 * pair.outline.lock_radius * math.sqrt(0.75)
    web, top = level + crank.boss_length, level + crank.web_top
    return Lump.total(
        [
            Lump.ring(pair.material, crank.boss_diameter, crank.hub.bore, level, web),
            Lump.ring(pair.material, crank.web_diameter, crank.hub.bore, web, top),
            Lump.ring(pair.material, disc, crank.hub.bore, top, level + crank.height),
            Lump(pair.driver.roller.mass if pair.driver.roller else 0.0, (0.0, 0.0, top)),
            _bar(drive.crank_shaft),
        ]
    )


def weight_of(drive: GenevaDimensions) -> Lump:
    stand, stack = drive.stand, drive.stand.stack
    centres, top = stand.centre_distance, stack.base + stack.block + stack.cover
    lumps = [wheel_side(drive), crank_side(drive).at(centres)]
    for half_width, low, high in ((stand.base_half_width, 0.0, stack.base), (stand.half_width, stack.base, top)):
        volume = (centres + 2 * stand.half_width) * 2 * half_width * (high - low)
        lumps.append(Lump(PLATE_STEEL.density * 1e-9 * volume, (centres / 2, 0.0, (low + high) / 2)))
    for x, bearing in zip((0.0, centres), stand.bearings, strict=True):
        lumps.append(Lump.ring(PLATE_STEEL, 0.0, bearing.outside_diameter, 0.0, top).at(x))
        lumps.append(Lump(2 * bearing.mass, (x, 0.0, top / 2)))
    return Lump.total(lumps)


def _bar(spindle: Spindle) -> Lump:
    shape = spindle.shape
    return Lump.total(Lump.ring(SHAFT_STEEL, step.diameter, 0.0, *shape.span(step.name)) for step in shape.steps)
