"""The positions of the hubs, the collars and the bearings along a shaft of one bar size."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from mechwright.assemblies.graph.ports import Bore, Face, Foot, Seat
from mechwright.assemblies.graph.solver.joints import size_hub_key
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.bearings.feet import unit_foot
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.keys import ParallelKey
from mechwright.sizing.supports.shafts.line import collar_diameter, collar_width, reach_of
from mechwright.sizing.supports.shafts.shape import Keyseat, Role, ShaftShape, ShaftStep

BEARINGS = ("bearing_a", "bearing_b")
_GAP: Millimetres = 5.0
_LEAST_SHOULDER: Millimetres = 3.0  # on the diameter
_UNDER_A_FLANGE: Millimetres = 50.0  # for the support's plate and the nuts
_GUESSED_BORE = Bore(diameter=20.0, length=30.0)


@dataclass(frozen=True)
class Entry:
    """A seat or a bearing, as `Shaft.carry` lists it."""

    name: str
    gap: Millimetres  # the least before it


@dataclass(frozen=True)
class Hub:
    name: str  # of its seat
    label: str  # of the component that is on it
    start: Millimetres
    end: Millimetres
    flipped: bool  # its bore runs towards -Z
    seat: Seat
    middles: tuple[Millimetres, ...]  # of its keyed hub, and of a drum's other hub
    collars: tuple[Millimetres, ...]  # where each starts
    key: ParallelKey
    key_holds: bool  # in a hub that is long enough


@dataclass(frozen=True)
class ShaftLayout:
    unit: BearingUnit
    material: Material
    bearings: Mapping[str, Millimetres]
    hanging: tuple[str, ...]  # flange units that face the other way
    hubs: tuple[Hub, ...]
    shape: ShaftShape

    @cached_property
    def turning(self) -> Lump:
        """Weigh the bar with its collars."""
        steps = [Lump.ring(self.material, step.diameter, 0, *self.shape.span(step.name)) for step in self.shape.steps]
        collars = [
            Lump.ring(self.material, collar_diameter(size), size, z, z + collar_width(size))
            for hub in self.hubs
            for size in [hub.seat.diameter]
            for z in hub.collars
        ]
        return Lump.total([*steps, *collars])

    def place_of(self, bearing: str) -> Frame:
        frame = Frame((0.0, 0.0, self.bearings[bearing]))
        return frame.flipped() if bearing in self.hanging else frame

    @cached_property
    def feet(self) -> dict[str, Foot]:
        return {name: unit_foot(self.unit, self.place_of(name)) for name in BEARINGS}

    @cached_property
    def extents(self) -> tuple[Extent, ...]:
        unit, insert = self.unit, self.unit.insert
        found = [Extent.round(step.diameter, *self.shape.span(step.name)) for step in self.shape.steps]
        for hub in self.hubs:
            size = hub.seat.diameter
            found += [Extent.round(collar_diameter(size), z, z + collar_width(size)) for z in hub.collars]
        back = -unit.depth / 2 if unit.style is UnitStyle.UCP else -unit.centre
        ring = Extent.round(1.35 * insert.bore, -insert.offset, insert.width - insert.offset)
        for name in BEARINGS:
            found += [
                each.out_of(self.place_of(name)) for each in (ring, Extent.round(unit.boss, back, back + unit.depth))
            ]
        return tuple(found)


def lay_out(site: Site, entries: Sequence[Entry], unit: BearingUnit, material: Material) -> ShaftLayout:
    """Set the entries side by side. Two bearings with nothing between them stand apart in step with the overhang."""
    close = _lay_out(site, entries, unit, material, 0.0)
    first, second = sorted(close.bearings.values())
    overhang = max(first - close.shape.start, close.shape.end - second)
    return _lay_out(site, entries, unit, material, round_up(max(4 * unit.insert.bore, overhang / 3), 10))


def _lay_out(site: Site, entries: Sequence[Entry], unit: BearingUnit, material: Material, span: float) -> ShaftLayout:
    bar, z = unit.insert.bore, 0.0
    bearings: dict[str, Millimetres] = {}
    hanging, hubs = [], []
    for index, entry in enumerate(entries):
        z += max(entry.gap, _GAP) if index else 0.0
        if entry.name in BEARINGS:
            mate = site.machine.mate_at(site.component.port(entry.name))
            is_hanging = bool(mate and mate.under and unit.style is not UnitStyle.UCP)
            before, after = _reach(site, entry.name, unit)[:: -1 if is_hanging else 1]
            z = round_up(z + before)
            if bearings and entries[index - 1].name in BEARINGS and not entry.gap:
                z = max(z, *(at + span for at in bearings.values()))
            hanging += [entry.name] if is_hanging else []
            bearings[entry.name] = z
            z += after
        else:
            is_end = index in (0, len(entries) - 1)
            hub, z = _hub(site, entry.name, z, bar, material, flipped=not bearings, is_end=is_end)
            hubs.append(hub)
    return ShaftLayout(unit, material, bearings, tuple(hanging), tuple(hubs), _shape(unit, bearings, hubs))


def _reach(site: Site, name: str, unit: BearingUnit) -> tuple[Millimetres, Millimetres]:
    """Find the room that a unit and its support take, before its balls and after them."""
    if unit.style is not UnitStyle.UCP:
        return unit.centre + _UNDER_A_FLANGE, reach_of(unit)
    face = site.partner(name, Face)
    reach = max(reach_of(unit), round_up(face.border / 2) if face else 0.0)
    return reach, reach


def _hub(
    site: Site, name: str, z: Millimetres, bar: Millimetres, material: Material, *, flipped: bool, is_end: bool
) -> tuple[Hub, Millimetres]:
    """Place one hub after `z`, and return it with the place where its room ends."""
    bore = site.partner(name, Bore) or _GUESSED_BORE
    mate = site.machine.mate_at(site.component.port(name))
    assert mate
    diameter = _seat_diameter(bore, bar, is_end, str(mate.carried))
    width = 0.0 if bore.holds_itself else collar_width(diameter)
    inner = 0.0 if diameter < bar else width  # a shoulder takes the place of that collar
    room, collars = (max(inner, bore.standoff), max(width, bore.overrun)), (inner, width)
    if flipped:
        room, collars = room[::-1], collars[::-1]
    start = round_up(z + room[0])
    end = round(start + bore.length, 6)
    face = Frame((0.0, 0.0, end)).flipped() if flipped else Frame((0.0, 0.0, start))
    middles = [bore.keyed_length / 2, *([bore.length - bore.second_hub / 2] if bore.second_hub else [])]
    spin = site.spin(name)
    hub = Hub(
        name=name,
        label=mate.carried.component.label,
        start=start,
        end=end,
        flipped=flipped,
        seat=Seat(
            frame=face.moved(z=-bore.standoff),
            diameter=diameter,
            length=bore.standoff + bore.length,
            material=material,
            fixed=False,
        ),
        middles=tuple(face.point((0.0, 0.0, middle))[2] for middle in middles),
        collars=tuple(at for at, size in zip((start - collars[0], end), collars, strict=True) if size),
        key=size_hub_key(spin, diameter, bore.keyed_length, material, bore.material).dimensions,
        key_holds=size_hub_key(spin, diameter, None, material, bore.material).ok,
    )
    return hub, end + room[1]


def _seat_diameter(bore: Bore, bar: Millimetres, is_end: bool, port: str) -> Millimetres:
    wanted = bore.diameter if bore.exact else min(bar, bore.greatest)
    if wanted == bar:
        return bar
    if not bore.exact:
        wanted = round_down(min(wanted, bar - _LEAST_SHOULDER))
    if not is_end or wanted > bar - _LEAST_SHOULDER:
        remedy = "Leave its bore or the shaft's diameter out, or put it on an end of the shaft."
        raise InputError(f"{port} takes a shaft of {wanted:g} mm, and the bar is {bar:g} mm", remedy=remedy)
    return wanted


def _shape(unit: BearingUnit, bearings: Mapping[str, Millimetres], hubs: Sequence[Hub]) -> ShaftShape:
    bar, reach = unit.insert.bore, reach_of(unit)
    marks = [z + side * reach for z in bearings.values() for side in (-1, 1)]
    for hub in hubs:
        marks += [hub.start, hub.end, *(z + beyond for z in hub.collars for beyond in _past_collar(hub))]
    ends = [hub for hub in hubs if hub.seat.diameter < bar]
    left, right = ([hub for hub in ends if hub.flipped == side] for side in (True, False))
    cuts = [min(marks), *(hub.end for hub in left), *(hub.start for hub in right), max(marks)]
    names = [*(["start"] if left else []), "bar", *(["end"] if right else [])]
    diameters = [*(hub.seat.diameter for hub in left), bar, *(hub.seat.diameter for hub in right)]
    steps = [
        ShaftStep(
            name=name,
            diameter=diameter,
            length=round(end - start, 6),
            role=Role.JOURNAL if name == "bar" else Role.HUB_SEAT,
            tolerance=tolerance(diameter, "h6"),
            fillet=0.0 if name == "bar" else 0.4,  # it clears the least chamfer of a hub
            chamfer=0.5,
            keyseats=tuple(_keyseats(hubs, start, end)),
        )
        for name, diameter, (start, end) in zip(names, diameters, pairwise(cuts), strict=True)
    ]
    return ShaftShape(steps=tuple(steps), start=cuts[0])


def _past_collar(hub: Hub) -> tuple[Millimetres, Millimetres]:
    """Return the stretch of shaft that a collar needs. The shaft runs on past a collar by its chamfer."""
    return -1.0, collar_width(hub.seat.diameter) + 1.0


def _keyseats(hubs: Sequence[Hub], start: Millimetres, end: Millimetres) -> Iterator[Keyseat]:
    for hub in hubs:
        if start < hub.middles[0] < end:
            section = hub.key.section
            yield Keyseat(
                offset=round(hub.middles[0] - hub.key.length / 2 - start, 6),
                length=hub.key.length,
                width=section.width,
                depth=section.shaft_depth,
                width_tolerance=section.shaft_width_tolerance,
                depth_tolerance=section.depth_tolerance,
            )
