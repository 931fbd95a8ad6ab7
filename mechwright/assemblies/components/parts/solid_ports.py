"""The ports of a user's solid, measured once from the faces that the user names."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from cadquery import Face as Flat
from cadquery import Shape

from mechwright.assemblies.components.parts import own_ports
from mechwright.assemblies.components.parts.solid_faces import (
    SAME,
    barrels,
    find_barrel,
    find_flats,
    reach,
    region,
    spans,
)
from mechwright.assemblies.graph.ports import Bore, Foot, Seat
from mechwright.assemblies.workshop.fastening import thread_for
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.fasteners import Thread, threads

_BOLT_HOLES = (3.2, 40.0)  # mm: the least and the greatest diameter
_CHAMFER: Millimetres = 2.5  # at most, where a hole or a seat ends


@dataclass(frozen=True)
class Pattern:
    """The bolt holes that a flat has."""

    places: tuple[XY, ...] = ()
    diameter: Millimetres = 0.0
    depth: Millimetres = 0.0
    is_blind: bool = False


@dataclass(frozen=True)
class Land:
    """Flat faces in one plane. The Z of `frame` points into the solid."""

    frame: Frame
    region: shapely.Geometry
    holes: Pattern


@dataclass
class Measured:
    """A solid with its ports. Their materials are left for the component to give."""

    shape: Shape
    seat: Seat | None = None
    bore: Bore | None = None
    wall: Millimetres = 0.0  # the largest diameter about the bore that lies within the solid
    sole: Land | None = None
    foot: Foot | None = None
    top: Land | None = None
    extents: list[Extent] = field(default_factory=list)

    def thickness_under(self, land: Land, x: Millimetres, y: Millimetres) -> Millimetres:
        """Measure the solid behind a point of a flat. It is 0 where the point is not on the flat."""
        return next((end for start, end in spans(self.shape, land.frame, x, y) if abs(start) < SAME), 0.0)

    def bolt_places(self, thread: Thread) -> tuple[Sequence[XY], Millimetres]:
        """Find places for bolts in the foot where a washer lies flat and has room above it, and the thickness there."""
        assert self.sole
        room, found = own_ports.bolt_room(thread), set()
        places = own_ports.corner_places(self.sole.region, room)
        for x, y in places:
            for angle in np.arange(8) * math.tau / 8 + 0.1:
                aside = x + 0.8 * room * math.cos(angle), y + 0.8 * room * math.sin(angle)
                first, *above = [each for each in spans(self.shape, self.sole.frame, *aside) if each[1] > 0] or [(1, 0)]
                if abs(first[0]) > SAME or (above and above[0][0] < first[1] + 4 * thread.diameter):
                    return (), 0.0
                found.add(round(first[1], 3))
        return (places, found.pop()) if len(found) == 1 else ((), 0.0)


def measure(shape: Shape, selectors: Mapping[str, Sequence[str]], *, is_bought: bool) -> Measured:
    measured = Measured(shape)
    soles = find_flats(shape, selectors["foot"], "foot") if "foot" in selectors else []
    up = as_point((-soles[0].normalAt()).toTuple()) if soles else (0.0, 0.0, 1.0)
    if "seat" in selectors:
        measured.seat = _seat(shape, selectors["seat"], up)
        if is_bought:
            measured.shape = _without_key(shape, measured.seat)
    if "bore" in selectors:
        measured.bore = _bore(shape, selectors["bore"], up)
        measured.wall = _wall(shape, measured.bore)
    axis = measured.seat or measured.bore
    if soles:
        measured.sole = _land(measured.shape, soles, axis)
        measured.foot = _foot(measured.shape, measured.sole, is_bought=is_bought)
    if "face" in selectors:
        measured.top = _land(measured.shape, find_flats(shape, selectors["face"], "face"), axis)
    measured.extents = _extents(measured)
    return measured


def _axis(origin: Point, along: Point, up: Point) -> Frame:
    """Make a frame on an axis, with its Y as near to `up` as it comes."""
    across = np.cross(up, along)
    return Frame(origin, along, as_point(across)) if np.linalg.norm(across) > 1e-6 else Frame.along(along, origin)


def _seat(shape: Shape, selectors: Sequence[str], up: Point) -> Seat:
    """Measure a shaft end from its shoulder. Its free end is the one that has nothing beyond it but a chamfer."""
    barrel = find_barrel(shape, selectors, "seat", hollow=False)
    radius = barrel.diameter / 2
    if barrel.diameter <= 6:
        raise InputError(f"{barrel} is too small for a key", key="seat", remedy="Name a shaft of more than 6 mm.")
    for start, way in ((barrel.start, barrel.along), (barrel.end, -barrel.along)):
        frame = _axis(start, as_point(way + 0.0), up)
        beyond = shape.intersect(
            kernel.placed(kernel.rod(1.2 * barrel.diameter, 2 * radius), frame.moved(z=barrel.length))
        )
        rest = kernel.bounds(kernel.placed(beyond, frame.inverse()))[1][2] if beyond.Solids() else barrel.length
        if rest <= barrel.length + _CHAMFER:
            return Seat(frame=frame, diameter=barrel.diameter, length=round(rest, 3))
    raise InputError(f"{barrel} has no free end that a hub can pass", key="seat", remedy="Name the end of a shaft.")


def _without_key(shape: Shape, seat: Seat) -> Shape:
    """Take off a key that the maker has modelled, since the shaft is shown at rest while its hub turns."""
    tube = kernel.cut(kernel.rod(1.5 * seat.diameter, seat.length), kernel.rod(seat.diameter, seat.length))
    sleeve = kernel.placed(tube, seat.frame)
    return shape.cut(sleeve).clean() if shape.intersect(sleeve).Solids() else shape


def _bore(shape: Shape, selectors: Sequence[str], up: Point) -> Bore:
    barrel = find_barrel(shape, selectors, "bore", hollow=True)
    frame, radius = _axis(barrel.start, as_point(barrel.along + 0.0), up), barrel.diameter / 2
    if any(start < barrel.length + radius and end > -radius for start, end in spans(shape, frame, radius / 2, 0.0)):
        raise InputError(f"{barrel} does not go right through", key="bore", remedy="Model it as a through hole.")
    # The cylinder stops short of the hub's faces by its chamfers.
    beside = [z for span in spans(shape, frame, -radius - _CHAMFER, 0.0) for z in span]
    start = min([0.0, *(z for z in beside if -_CHAMFER <= z < 0)])
    end = max([barrel.length, *(z for z in beside if 0 < z - barrel.length <= _CHAMFER)])
    return Bore(frame=frame.moved(z=start), diameter=barrel.diameter, length=round(end - start, 3))


def _wall(shape: Shape, bore: Bore) -> Millimetres:
    radii = []
    for share in (0.1, 0.5, 0.9):
        for angle in np.arange(12) * math.tau / 12 + 0.1:
            ray = bore.frame @ Frame.along((math.cos(angle), math.sin(angle), 0.0), (0.0, 0.0, share * bore.length))
            radii += [end for start, end in spans(shape, ray, 0.0, 0.0) if start > 0][:1]
    return round(2 * min(radii), 3)


def _land(shape: Shape, faces: Sequence[Flat], axis: Seat | Bore | None) -> Land:
    """Put the origin on a shaft that passes through the flat, or else in the middle. A level shaft points along -Y."""
    inward = -np.array(faces[0].normalAt().toTuple()).round(12) + 0.0
    along = axis.frame.matrix[:3, 2] if axis else inward
    frame = Frame.along(as_point(inward), as_point(inward * (inward @ faces[0].Center().toTuple())))
    if np.linalg.norm(across := np.cross(inward, along)) > 1e-6:
        frame = replace(frame, x=as_point(across))
    corners = [kernel.bounds(kernel.placed(face, frame.inverse())) for face in faces]
    middle = Extent.around(Extent(*each) for each in corners).middle[:2]
    if axis and np.linalg.norm(across) <= 1e-6:
        middle = frame.inverse().point(axis.frame.origin)[:2]
    frame = frame.moved(round(middle[0], 4), round(middle[1], 4))
    flat = region(faces, frame)
    return Land(frame, flat, _pattern(shape, frame, flat))


def _pattern(shape: Shape, frame: Frame, flat: shapely.Geometry) -> Pattern:
    """Find the round holes that enter a flat. Of several sizes, those that are most in number are the bolts'."""
    holes = []
    for barrel in barrels(shape):
        (x, y, near), (u, v, far) = sorted((frame.inverse().point(end) for end in (barrel.start, barrel.end)), key=_z)
        enters = math.dist((x, y), (u, v)) < SAME and -SAME < near < _CHAMFER and math.hypot(x, y) > SAME
        on_it = shapely.dwithin(flat, shapely.Point(x, y), barrel.diameter / 2 + _CHAMFER)
        if barrel.is_hollow and enters and on_it and _BOLT_HOLES[0] <= barrel.diameter <= _BOLT_HOLES[1]:
            is_blind = any(far - SAME <= start < far + barrel.diameter for start, _ in spans(shape, frame, x, y))
            holes.append((barrel.diameter, is_blind, round(far, 3), (round(x, 6) + 0.0, round(y, 6) + 0.0)))
    if not holes:
        return Pattern()
    counts = Counter(hole[:2] for hole in holes)
    diameter, is_blind = max(counts, key=lambda kind: (counts[kind], kind))
    alike = [hole for hole in holes if hole[:2] == (diameter, is_blind)]
    return Pattern(tuple(sorted(hole[3] for hole in alike)), diameter, min(hole[2] for hole in alike), is_blind)


def _z(point: Point) -> Millimetres:
    return point[2]


def thread_in(holes: Pattern) -> Millimetres:
    """Return the bolt that a pattern takes. A blind hole is tapped, and modelled at its core or at its full size."""
    if not holes.is_blind:
        return thread_for(max(holes.diameter, threads()[0].hole_fine + 0.1))
    return min(
        threads(), key=lambda each: min(abs(holes.diameter - d) for d in (each.tap_drill, each.diameter))
    ).diameter


def _foot(shape: Shape, sole: Land, *, is_bought: bool) -> Foot:
    left, front, right, back = (round(each, 3) for each in sole.region.bounds)
    under = _beyond(shape, sole.frame.flipped())
    opening = round_up(2 * reach(under, sole.frame) + 1) if under.Solids() else 0.0
    foot = Foot(frame=sole.frame, low=(left, front), high=(right, back), thickness=0.0, opening=opening)
    holes = sole.holes
    if any(math.hypot(x, y) < opening / 2 + holes.diameter / 2 for x, y in holes.places) or (
        opening and sole.region.within(shapely.Point(0, 0).buffer(opening / 2))
    ):
        remedy = "Name the face that it stands on. Only a spigot or a shaft in its middle may pass that face."
        raise InputError("the solid reaches past this face, and would lie in its support", key="foot", remedy=remedy)
    if len(holes.places) > 1 and (is_bought or not holes.is_blind):
        return replace(foot, holes=holes.places, thickness=holes.depth, bolt=thread_in(holes), tapped=holes.is_blind)
    return foot


def _beyond(shape: Shape, frame: Frame) -> Shape:
    """Cut out what lies on the +Z side of a frame."""
    size = 4 * (math.dist(*kernel.bounds(shape)) + 1)
    return shape.intersect(kernel.placed(kernel.block((-size, -size, SAME), (size, size, size)), frame))


def _extents(measured: Measured) -> list[Extent]:
    """Give a shaft end and a spigot their own room, so that a hub or a support can come close to the body."""
    body, found = measured.shape, []
    if seat := measured.seat:
        found.append(Extent.round(seat.diameter, 0.0, seat.length).out_of(seat.frame))
        body = body.cut(kernel.placed(kernel.rod(seat.diameter + 0.1, seat.length + 1), seat.frame))
    if (foot := measured.foot) and foot.opening and (under := _beyond(body, foot.frame.flipped())).Solids():
        depth = kernel.bounds(kernel.placed(under, foot.frame.inverse()))[0][2]
        found.append(Extent.round(foot.opening - 1, round(depth, 3), 0.0).out_of(foot.frame))
        body = _beyond(body, foot.frame.moved(z=-SAME))
    if body.Solids():
        low, high = (as_point(np.round(corner, 3) + 0.0) for corner in kernel.bounds(body))
        found.append(Extent(low, high))
    return found
