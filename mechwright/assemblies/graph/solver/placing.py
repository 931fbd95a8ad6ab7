"""The positions of the components. Mates make rigid groups, and a support's face sets the attitude of each group."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.machine import Machine, Mate
from mechwright.assemblies.graph.ports import Bore, Foot, Port, Seat
from mechwright.assemblies.graph.soundness import quoted
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.sizing.mechanics.extent import Extent

Places = dict[Component, Frame]

_SIDE_BY_SIDE: Millimetres = 300.0  # between groups that nothing relates, which leaves room for a frame's members
_CLOSED: Millimetres = 0.05
_PARALLEL = 1e-4  # rad


def place(machine: Machine, sized: Mapping[Component, Sized], floor: Millimetres | None) -> tuple[Places, list[float]]:
    """Place every component. Also return the levels of the floor that the placed components insist on."""
    places: Places = {component: ORIGIN for component in machine.components if component.adapts}
    floors: list[float] = []
    groups = list(_groups(machine, sized))
    groups.sort(key=lambda group: not any(component in machine.positions for component in group))
    while groups:
        tied = [(group, shift) for group in groups if (shift := _alignment(machine, sized, group, places))]
        group, shift = tied[0] if tied else (groups[0], _free_shift(machine, sized, groups[0], places))
        own = [level + frame.origin[2] for each, frame in group.items() if (level := sized[each].floor) is not None]
        if own and (tied or all(component.adapts for component in places)):
            floors.append(own[0] + shift[2])
        elif own and floor is not None:
            shift = (shift[0], shift[1], floor - own[0])
        places |= {component: (Frame(shift) @ frame).rounded() for component, frame in group.items()}
        groups = [each for each in groups if each is not group]
    return places, floors


def is_rigid(mate: Mate) -> bool:
    return not (mate.carried.component.adapts or mate.carrier.component.adapts)


def meeting_frame(mate: Mate, sized: Mapping[Component, Sized]) -> Frame:
    """Find where the carried port goes, in the coordinates of the component that carries it."""
    carried, carrier = (sized[port.component].ports[port.name] for port in (mate.carried, mate.carrier))
    if isinstance(carried, Bore):
        return carrier.frame.moved(z=carried.standoff)
    return carrier.frame.turned(mate.turn)


def frame_of(port: Port, sized: Mapping[Component, Sized], places: Mapping[Component, Frame]) -> Frame:
    return places[port.component] @ sized[port.component].ports[port.name].frame


def require_closed(machine: Machine, sized: Mapping[Component, Sized], places: Places) -> None:
    """Refuse a mate or an alignment that the others have left open."""
    for mate in machine.mates:
        carried = frame_of(mate.carried, sized, places)
        wanted = places[mate.carrier.component] @ meeting_frame(mate, sized)
        if not mate.carrier.component.adapts:
            _require_meeting(mate.carried, mate.carrier, carried, wanted)
        bore, seat = (sized[port.component].ports[port.name] for port in (mate.carried, mate.carrier))
        if isinstance(bore, Bore) and isinstance(seat, Seat) and bore.diameter != seat.diameter:
            cause = f"{mate.carried} has a bore of {bore.diameter:g} mm, and {mate.carrier} is {seat.diameter:g} mm"
            remedy = "Leave one of the two sizes out, or put a Coupling and a Shaft between them."
            raise InputError(cause, remedy=remedy)
    for ports in machine.aligned:
        first, second = (frame_of(port, sized, places).origin for port in ports)
        _require_meeting(*ports, Frame(first), Frame(second))


def require_parallel(machine: Machine, sized: Mapping[Component, Sized], places: Places) -> None:
    """Refuse a foot that does not lie flat on its support's face. The face can move to it, but cannot turn."""
    for mate in machine.mates:
        support = mate.carrier.component
        if support.adapts and mate.carried.component in sized:
            angle = _angle(frame_of(mate.carried, sized, places), support.attitude(mate.carrier.name))
            if min(angle, math.pi - angle) > _PARALLEL:
                cause = (
                    f"the loop does not close: {mate.carried} lies at {math.degrees(angle):.3g} deg to {mate.carrier}"
                )
                remedy = f"Put a Bracket between them, or change the mounting of '{mate.carried.component.label}'."
                raise InputError(cause, remedy=remedy)


def _require_meeting(first: Port, second: Port, here: Frame, there: Frame) -> None:
    distance, angle = math.dist(here.origin, there.origin), _angle(here, there)
    if distance > _CLOSED or angle > _PARALLEL:
        miss = f"{distance:.4g} mm" if angle <= _PARALLEL else f"{distance:.4g} mm and {math.degrees(angle):.3g} deg"
        remedy = (
            f"Other mates place {quoted([first.component, second.component])} already. Change a length between "
            "them, or remove a mate; a frame, a base plate or a bracket adapts to what it carries."
        )
        raise InputError(f"the loop does not close: {first} misses {second} by {miss}", remedy=remedy)


def _angle(first: Frame, second: Frame) -> float:
    a, b = first.matrix[:3, 2], second.matrix[:3, 2]
    return math.atan2(float(np.linalg.norm(np.cross(a, b))), float(a @ b))


def _groups(machine: Machine, sized: Mapping[Component, Sized]) -> Iterator[Places]:
    """Yield each rigid group at its attitude, with its first foot on its face."""
    done: set[Component] = set()
    roots = [(component, ORIGIN) for component in machine.components if component.stands and not component.adapts]
    for mate in machine.mates:
        foot = mate.carried
        if mate.carrier.component.adapts and not foot.component.adapts:
            face = mate.carrier.component.attitude(mate.carrier.name)
            face = (face.flipped() if mate.under else face).turned(mate.turn)
            roots.append((foot.component, face @ sized[foot.component].ports[foot.name].frame.inverse()))
    for root, location in roots:
        if root not in done:
            group = _spread(machine, sized, {root: location})
            done |= group.keys()
            yield group


def _spread(machine: Machine, sized: Mapping[Component, Sized], group: Places) -> Places:
    for _ in machine.components:
        for mate in filter(is_rigid, machine.mates):
            carried, carrier = mate.carried.component, mate.carrier.component
            if (carried in group) != (carrier in group):
                step = meeting_frame(mate, sized) @ sized[carried].ports[mate.carried.name].frame.inverse()
                if carrier in group:
                    group[carried] = group[carrier] @ step
                else:
                    group[carrier] = group[carried] @ step.inverse()
    return group


def _alignment(machine: Machine, sized: Mapping[Component, Sized], group: Places, places: Places) -> Point | None:
    for ports in machine.aligned:
        for own, other in (ports, ports[::-1]):
            if own.component in group and other.component in places and not other.component.adapts:
                return as_point(np.subtract(frame_of(other, sized, places).origin, frame_of(own, sized, group).origin))
    return None


def _free_shift(machine: Machine, sized: Mapping[Component, Sized], group: Places, places: Places) -> Point:
    given = [component for component in group if component in machine.positions]
    if len(given) > 1:
        raise InputError(f"mates join {quoted(given)}, and each has a position", remedy="Keep one m.at().")
    if given:
        (x, y, z), origin = machine.positions[given[0]], group[given[0]].origin
        return x - origin[0], y - origin[1], z
    before = [extent for each in places if not each.adapts for extent in room_of(sized[each], places[each])]
    own = [extent for each in group for extent in room_of(sized[each], group[each])]
    if not before or not own:
        return 0.0, 0.0, 0.0
    taken, needed = Extent.around(before), Extent.around(own)
    return round(taken.high[0] + _SIDE_BY_SIDE - needed.low[0]), round(taken.middle[1] - needed.middle[1]), 0.0


def room_of(sized: Sized, location: Frame) -> list[Extent]:
    """List the extents of a placed component, with its feet."""
    feet = (shape.extent for shape in sized.ports.values() if isinstance(shape, Foot))
    return [extent.out_of(location) for extent in (*sized.extents, *feet)]
