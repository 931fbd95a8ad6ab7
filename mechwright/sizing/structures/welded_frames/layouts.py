"""The structure that is analysed, made from a design and a section for each group of members."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.sections.catalogue import family_of
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.welded_frames.inputs import (
    ACROSS,
    SUPPORTS,
    Feet,
    Layout,
    LoadInput,
    MemberInput,
    WeldedFrameInput,
)
from mechwright.sizing.structures.welded_frames.structure import (
    NIL,
    ON_LINE,
    Array,
    Load,
    Member,
    Structure,
    Vector,
    as_vector,
    unit,
)

TOP, LEGS = "top", "legs"
_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))  # anticlockwise from above, so that toes point inwards
_SIDES = ("side", "end", "side", "end")
_ROLES = ("top-side", "top-end", "crossbar", "leg", "rail-side", "rail-end")
_PUSHES = ((0, 1), (0, -1), (1, 1), (1, -1))  # the axis of a side load, and its sense
_LOWEST_WITH_RAILS = 600.0  # mm
_LEAST_SPREAD = 100.0  # mm; points nearer than this count as one
_QUARTER = math.pi / 2


def groups(inputs: WeldedFrameInput) -> dict[str, Section | Profile]:
    """Return the section, or the family of sections, that the design gives each group."""
    if inputs.layout is None:
        return {_group_of(member, inputs): member.section or inputs.section for member in inputs.members}
    if inputs.leg_section:
        return {TOP: inputs.section, LEGS: inputs.leg_section}
    if inputs.layout is Layout.PORTAL or family_of(inputs.section) in (Profile.SHS, Profile.CHS, Profile.ANGLE):
        return {TOP: inputs.section}
    return {TOP: inputs.section, LEGS: Profile.SHS}


def lay_out(inputs: WeldedFrameInput, chosen: Mapping[str, Section]) -> Structure:
    if inputs.layout is None:
        return _node_by_node(inputs, chosen)
    return _portal(inputs, chosen) if inputs.layout is Layout.PORTAL else _four_legged(inputs, chosen)


def _group_of(member: MemberInput, inputs: WeldedFrameInput) -> str:
    """Name a member's group. A family's columns share one size, its beams another, and its sloping members a third."""
    section = member.section or inputs.section
    if isinstance(section, Section):
        return section.name
    start, end = inputs.nodes[member.start], inputs.nodes[member.end]
    if math.dist(start, end) < 10:
        raise InputError("its ends are under 10 mm apart", key=f"members.{member.name}", remedy="Move a node.")
    rise = abs(unit([b - a for a, b in zip(start, end, strict=True)])[2])
    return f"{section} {'columns' if rise > 0.96 else 'beams' if rise < 0.1 else 'braces'}"


def _node_by_node(inputs: WeldedFrameInput, chosen: Mapping[str, Section]) -> Structure:
    names = list(inputs.nodes)
    for index, name in enumerate(names):
        if twin := next((n for n in names[:index] if math.dist(inputs.nodes[n], inputs.nodes[name]) < 10), None):
            raise InputError(f"is under 10 mm from '{twin}'", key=f"nodes.{name}", remedy="Use one node for both.")
    members = []
    for given in inputs.members:
        if given.start == given.end:
            raise InputError("starts and ends at one node", key=f"members.{given.name}", remedy="Name two nodes.")
        group = _group_of(given, inputs)
        members.append(Member(given.name, given.start, given.end, chosen[group], group, given.name, given.roll))
    bare = Structure(inputs.nodes, tuple(members), inputs.supports, (), inputs.material, inputs.self_weight)
    for name, meeting in bare.meeting.items():
        if not meeting:
            raise InputError("lies on no member", key=f"nodes.{name}", remedy="Remove it, or run a member to it.")
    loads = tuple(_load(load, number, bare) for number, load in enumerate(inputs.loads, 1))
    return replace(bare, cases=(loads,), supports={node: _support(node, bare) for node in inputs.supports})


def _support(node: str, structure: Structure) -> tuple[str, ...]:
    x, y, _ = np.sum([np.abs(structure.axes(member)[2]) for member in structure.meeting[node]], axis=0)
    return tuple(("x" if y > x else "y") if motion == ACROSS else motion for motion in structure.supports[node])


def _load(load: LoadInput, number: int, structure: Structure) -> Load:
    if load.node is not None:
        member = structure.meeting[load.node][0]
        at = next(at for at, node in structure.stations[member.name] if node == load.node)
        return Load(member.name, load.force, at, load.moment)
    member = next(member for member in structure.members if member.name == load.member)
    if (load.at or 0) > (length := structure.length(member)) + ON_LINE:
        remedy = f"Give at most {length:g} mm, the length of '{member.name}'."
        raise InputError("lies beyond the end of the member", key=f"loads.{number}.at", remedy=remedy)
    return Load(member.name, load.force, load.at, load.moment)


def _portal(inputs: WeldedFrameInput, chosen: Mapping[str, Section]) -> Structure:
    assert inputs.length and inputs.height and inputs.load is not None
    beam, legs = chosen[TOP], LEGS if LEGS in chosen else TOP
    x = _room(inputs.length / 2 - chosen[legs].bounds[1][1], chosen[legs].depth, "length")
    z = _room(inputs.height - beam.bounds[1][1], beam.depth, "height")
    nodes = {"foot-1": (-x, 0.0, 0.0), "foot-2": (x, 0.0, 0.0), "corner-1": (-x, 0.0, z), "corner-2": (x, 0.0, z)}
    members = (
        Member("beam", "corner-1", "corner-2", beam, TOP, "beam"),
        # One runs up and the other down, as if all three were bent from one bar.
        Member("leg-1", "foot-1", "corner-1", chosen[legs], legs, "leg", math.pi),
        Member("leg-2", "corner-2", "foot-2", chosen[legs], legs, "leg"),
    )
    weight = Load("beam", (0, 0, -inputs.load), x)
    pushes = [Load("beam", push, x) for push in (_side_load(inputs, *way) for way in _PUSHES)]
    cases = ((weight,), *((weight, push) for push in pushes if inputs.side_load))
    supports = dict.fromkeys(("foot-1", "foot-2"), SUPPORTS[inputs.feet or Feet.FIXED])
    return Structure(nodes, members, supports, cases, inputs.material, inputs.self_weight)


def _four_legged(inputs: WeldedFrameInput, chosen: Mapping[str, Section]) -> Structure:
    assert inputs.length and inputs.width and inputs.height
    ring, legs = chosen[TOP], LEGS if LEGS in chosen else TOP
    leg, angled = chosen[legs], ring.profile is Profile.ANGLE
    # An angle lies with its heel at the top, outside. A channel is centred over the legs.
    roll, shift = (-_QUARTER, 0.0) if angled else (0.0, -ring.width / 2 - ring.bounds[0][0])
    outer, inner = -ring.bounds[0][0] - shift, ring.bounds[1][0] + shift
    if inputs.layout is Layout.STAND:
        x, y = inputs.length / 2 + inner, inputs.width / 2 + inner
    else:
        x = _room(inputs.length / 2 - max(outer, -leg.bounds[0][1]), max(ring.width, leg.depth), "length")
        y = _room(inputs.width / 2 - max(outer, -leg.bounds[0][0]), max(ring.width, leg.width), "width")
    z = _room(inputs.height - (outer if angled else ring.depth / 2), ring.depth, "height")
    rail = _rail_height(inputs, z, leg.depth + ring.depth)
    nodes: dict[str, Vector] = {}
    members = []
    for index, (east, north) in enumerate(_CORNERS):
        here, next_ = index + 1, (index + 1) % 4 + 1
        levels = {"foot": 0.0, "corner": z} | ({"rail": rail} if rail else {})
        nodes |= {f"{level}-{here}": (east * x, north * y, at) for level, at in levels.items()}
        role = f"top-{_SIDES[index]}"
        members.append(Member(f"top-{here}", f"corner-{here}", f"corner-{next_}", ring, TOP, role, roll, shift))
        heel_out = (index + 1) * _QUARTER if leg.profile is Profile.ANGLE else math.pi * (north < 0)
        members.append(Member(f"leg-{here}", f"foot-{here}", f"corner-{here}", leg, legs, "leg", heel_out))
        if rail:
            role, turn = f"rail-{_SIDES[index]}", -_QUARTER * (leg.profile is Profile.ANGLE)
            members.append(Member(f"rail-{here}", f"rail-{here}", f"rail-{next_}", leg, legs, role, turn))
    for number in range(1, inputs.crossbars + 1):
        at = round(2 * x * number / (inputs.crossbars + 1)) - x
        nodes |= {f"front-{number}": (at, -y, z), f"back-{number}": (at, y, z)}
        members.append(Member(f"crossbar-{number}", f"front-{number}", f"back-{number}", ring, TOP, "crossbar", roll))
    # Of two like members the earlier is the host, so this makes both sides alike, and both ends.
    members.sort(key=lambda member: _ROLES.index(member.role))
    supports = {f"foot-{number}": SUPPORTS[inputs.feet or Feet.PINNED] for number in range(1, 5)}
    bare = Structure(nodes, tuple(members), supports, (), inputs.material, inputs.self_weight)
    return replace(bare, cases=tuple(_ring_cases(inputs, bare)))


def _rail_height(inputs: WeldedFrameInput, top: Millimetres, room: Millimetres) -> Millimetres:
    if inputs.rail_height is None:
        wanted = inputs.layout is Layout.TABLE and top >= max(_LOWEST_WITH_RAILS, 4 * room)
        return round_up(top / 5, 50) if wanted else 0.0
    if inputs.rail_height and not room / 2 <= inputs.rail_height <= top - room / 2:
        remedy = f"Give from {room / 2:.0f} to {top - room / 2:.0f} mm, or 0 mm for no rails."
        raise InputError("the rails do not fit between the feet and the top", key="rail_height", remedy=remedy)
    return inputs.rail_height


def _ring_cases(inputs: WeldedFrameInput, bare: Structure) -> Iterator[tuple[Load, ...]]:
    """Yield the load cases of a top ring.

    A side load above the top presses one side of it down, and lifts the other.
    """
    assert inputs.load is not None and inputs.height
    top = [member for member in bare.members if member.name.startswith(("top", "crossbar"))]
    places = [_bearing(point, top, bare) for point in inputs.load_points] or [
        _Bearing(m.name, None, bare.length(m), np.add(bare.nodes[m.start], bare.nodes[m.end]) / 2) for m in top
    ]
    shares = np.array([place.weight for place in places]) / sum(place.weight for place in places)

    def shared(force: Vector, parts: Array = shares) -> tuple[Load, ...]:
        return tuple(
            Load(p.member, as_vector(part * np.array(force)), p.at) for p, part in zip(places, parts, strict=True)
        )

    yield (weight := shared((0, 0, -inputs.load)))
    tipping = inputs.side_load * (inputs.height + inputs.load_height - bare.nodes["corner-1"][2])
    for axis, sense in _PUSHES if inputs.side_load else ():
        arms = np.array([place.point[axis] for place in places])
        arms -= shares @ arms
        if np.ptp(arms) > _LEAST_SPREAD:
            couple = shared((0, 0, -sense * tipping), shares * arms / (shares @ arms**2))
        else:
            moment = as_vector(np.cross((0, 0, sense * tipping / len(places)), np.eye(3)[axis]))
            couple = tuple(Load(place.member, NIL, place.at, moment) for place in places)
        yield (*weight, *shared(_side_load(inputs, axis, sense)), *couple)


def _side_load(inputs: WeldedFrameInput, axis: int, sense: int) -> Vector:
    return as_vector(sense * inputs.side_load * np.eye(3)[axis])


class _Bearing(NamedTuple):
    """The place where a share of the load comes down."""

    member: str
    at: Millimetres | None
    weight: float
    point: Array


def _bearing(point: tuple[float, float], top: Sequence[Member], bare: Structure) -> _Bearing:
    found = []
    for member in top:
        start, along = np.array(bare.nodes[member.start]), bare.axes(member)[2]
        at = clamp(float((point - start[:2]) @ along[:2]), 0, bare.length(member))
        found.append(_Bearing(member.name, at, 1.0, start + at * along))
    nearest = min(found, key=lambda bearing: math.dist(point, bearing.point[:2]))
    if math.dist(point, nearest.point[:2]) > max(_LEAST_SPREAD, top[0].section.width):
        cause = "({:g}, {:g}) mm is not on a member of the top".format(*point)
        raise InputError(cause, key="load_points", remedy="Move it onto one, or add crossbars under it.")
    return nearest


def _room(reach: Millimetres, needed: Millimetres, key: str) -> Millimetres:
    if reach < needed:
        raise InputError("is too small for the sections", key=key, remedy="Make it larger, or the sections smaller.")
    return reach
