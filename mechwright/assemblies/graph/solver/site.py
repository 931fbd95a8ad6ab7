"""The facts that a component may know about the machine round it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.machine import Machine, Mate
from mechwright.assemblies.graph.ports import SHAFT_STEEL, Backing, Bore, Face, Foot, Port, Seat, Shape
from mechwright.assemblies.graph.power import Demand, Spin
from mechwright.assemblies.graph.solver.joints import KEY_MARGIN, Bolted, size_alike, size_hub_key
from mechwright.assemblies.graph.solver.loads import DOWN, Loads
from mechwright.assemblies.graph.solver.placing import is_rigid, room_of
from mechwright.assemblies.graph.solver.train import Trains
from mechwright.core.frames import ORIGIN, Frame, Point
from mechwright.core.units import Hours, Millimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.states import RUNNING, State
from mechwright.sizing.mechanics.wrench import Wrench, direction_in, direction_out_of
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.structures.mounts.bolts import Bolts, bolt_down, size_bolts

Sort = TypeVar("Sort", Seat, Bore, Foot, Face)

_GUESSED_SPIN = Spin(speed=100.0, demand=Demand(torque=1000.0), torques={RUNNING: 1000.0})
_GUESSED_SEAT = Seat(diameter=20.0, length=40.0, fixed=False)
_GUESSED_BACKING = Backing((15.0,))


@dataclass
class Progress:
    """The machine as far as it is solved."""

    machine: Machine
    sized: dict[Component, Sized] = field(default_factory=dict)
    places: dict[Component, Frame] = field(default_factory=dict)
    trains: Trains | None = None
    loads: Loads = field(default_factory=Loads)
    floor: Millimetres | None = None
    cycling: bool = False  # sizes have come round to where they were

    def shape(self, port: Port) -> Shape | None:
        return self.sized[port.component].ports.get(port.name) if port.component in self.sized else None

    def backing(self, mate: Mate) -> Backing:
        face = self.shape(mate.carrier)
        return face.backings.get(str(mate.carried), face.backing) if isinstance(face, Face) else _GUESSED_BACKING

    @property
    def bolt_sizes(self) -> tuple[Millimetres, ...]:
        return self.machine.screws.sizes if self.machine.screws else ()

    def size_bolts(self, mate: Mate) -> Sizing[Bolts]:
        """Size the bolts of a mate for the loads that have been found so far."""
        if mate not in self.loads.bolts:
            own = (each for each in self.machine.mates if each.carried.component is mate.carried.component)
            feet = {each: foot for each in own if isinstance(foot := self.shape(each.carried), Foot) and foot.holes}
            joints = {each: self._joint(each, foot) for each, foot in feet.items()}
            self.loads.bolts |= size_alike(joints, self._sizes_for(mate))
        return self.loads.bolts[mate]

    def _sizes_for(self, mate: Mate) -> tuple[Millimetres, ...]:
        """List the sizes to choose from. Components that are bolted alike get the largest that one of them needs."""
        sizes = tuple(size for size in self.bolt_sizes if size >= self.sized[mate.carried.component].least_bolt)
        group = next((names for names in self.machine.bolted_alike if mate.carried.component.label in names), ())
        alike = (each for each in self.machine.mates if each.carried.component.label in group)
        joints = (self._joint(each, foot) for each in alike if isinstance(foot := self.shape(each.carried), Foot))
        needed = [size_bolts(*joint, sizes=sizes).dimensions.thread.diameter for joint in joints]
        return (max(needed),) if needed else sizes

    def _joint(self, mate: Mate, foot: Foot) -> Bolted:
        frame = self.places.get(mate.carried.component, ORIGIN) @ foot.frame
        loads = {state: load.into(frame) for state, load in self.loads.passed.get(mate.carried, {}).items()}
        return Bolted(foot, self.backing(mate), loads)

    def beyond(self, port: Port) -> list[Component]:
        """List the components that rigid mates join to a port, on its far side."""
        mate = self.machine.mate_at(port)
        found = [mate.other(port).component] if mate else []
        for component in found:
            for each in filter(is_rigid, self.machine.mates):
                ends = each.carried.component, each.carrier.component
                found += [end for end in ends if component in ends and end not in (*found, port.component)]
        return found

    def travel(self, component: Component) -> Point | None:
        """Find how far a component must slide, either way, to tension a belt or a chain.

        A bracket slides too, if all that it carries must slide, and its face cannot give that.
        """
        if component.adapts and not component.stands:
            mounts = [mate for mate in self.machine.mates if mate.carrier.component is component]
            heavy = [mate for mate in mounts if not getattr(self.shape(mate.carried), "light", False)]
            travels = [None if self.slot(mate) else self.travel(mate.carried.component) for mate in heavy]
            return travels[0] if travels and all(travels) else None
        for drive, sized in self.sized.items():
            for name, travel in sized.take_up.items():
                if drive in self.places and component in self.beyond(drive.port(name)):
                    return direction_out_of(self.places[drive], travel)
        return None

    def can_tension(self, mate: Mate) -> bool:
        """Tell whether slots let a foot slide: its own, or those under its support."""
        support = mate.carrier.component
        under = (each for each in self.machine.mates if each.carried.component is support)
        return bool(self.slot(mate)) or any(map(self.slot, under))

    def slot(self, mate: Mate) -> Point | None:
        """Find the part of that travel which slots in a support can give a foot. A flange in its opening has none."""
        travel, foot = self.travel(mate.carried.component), self.shape(mate.carried)
        if travel is None or not isinstance(foot, Foot) or foot.opening or not mate.carrier.component.adapts:
            return None
        frame = self.places[mate.carried.component] @ foot.frame
        x, y, z = direction_in(frame, travel)
        return direction_out_of(frame, (x, y, 0.0)) if math.hypot(x, y) >= abs(z) else None


@dataclass(frozen=True)
class Mount:
    """A foot that a support must carry, in the support's coordinates."""

    name: str  # such as "motor.feet"
    foot: Foot
    frame: Frame
    loads: Mapping[State, Wrench]  # that it puts on the support, about the support's origin
    thread: Thread | None  # None if it is welded
    slot: Point | None  # how far it must be able to slide, either way

    @property
    def extent(self) -> Extent:
        return Extent((*self.foot.low, 0.0), (*self.foot.high, 0.0)).out_of(self.frame)


class Site:
    """The view that a component has of the machine while it is sized. All is in the component's own coordinates.

    Attributes:
        working: Collects its steps, results and checks. A formula that it calls is recorded there.
    """

    def __init__(self, progress: Progress, component: Component) -> None:
        self.working = Working()
        self.component = component
        self.machine = progress.machine
        self._progress = progress

    @property
    def life(self) -> Hours:
        return self.machine.life

    @property
    def states(self) -> tuple[State, ...]:
        return self._progress.trains.states if self._progress.trains else (RUNNING,)

    @property
    def location(self) -> Frame:
        return self._progress.places.get(self.component, ORIGIN)

    @property
    def down(self) -> Point:
        """Return the direction of gravity."""
        return direction_in(self.location, DOWN)

    @property
    def floor(self) -> Millimetres | None:
        """Return the level of the floor in the machine's coordinates, once it is known."""
        return self._progress.floor

    @property
    def at_least(self) -> Sized | None:
        """Return its last size, if sizes are going round in a circle. It must then choose nothing smaller."""
        return self._progress.sized.get(self.component) if self._progress.cycling else None

    @property
    def held_by(self) -> list[str]:
        """List its bores and feet that have a mate."""
        return [mate.carried.name for mate in self.machine.mates if mate.carried.component is self.component]

    @property
    def free_loads(self) -> list[str]:
        """List its ports that drive a load which is not modelled."""
        loads = self._progress.trains.loads if self._progress.trains else {}
        return [port.name for port in loads if port.component is self.component and not self.machine.mate_at(port)]

    @property
    def sized(self) -> Sized | None:
        """Return what its last sizing gave, if it has had one."""
        return self._progress.sized.get(self.component)

    def of(self, other: Component) -> Site:
        """Return the site of another component, to read its size or its loads."""
        return Site(self._progress, other)

    def mated(self, port: str) -> Sized | None:
        """Return the last size of the component that a bore, a seat or a foot is mated with."""
        own = self.component.port(port)
        mate = self.machine.mate_at(own)
        return self.of(mate.other(own).component).sized if mate else None

    def work_of(self, other: Component, state: State) -> Wrench:
        """Return the load that its work puts on another component, such as the cutting force on a tool."""
        site = self.of(other)
        work = other.applied(site, site.sized, state) if site.sized else Wrench()
        return work.out_of(site.location).into(self.location)

    def spin(self, port: str) -> Spin:
        """Return the speed of a seat or a bore, its torque in each state, and what the load beyond it asks for."""
        trains = self._progress.trains
        return trains.spins.get(self.component.port(port), Spin()) if trains else _GUESSED_SPIN

    def shape(self, port: str, sort: type[Sort]) -> Sort | None:
        """Return the dimensions that one of its own ports had when the loads were last found."""
        shape = self._progress.shape(self.component.port(port))
        return shape if isinstance(shape, sort) else None

    def mass_on(self, port: str) -> float:
        """Return the mass of the component on a seat, or its share if other bores hold it too."""
        mate = self.machine.mate_at(self.component.port(port))
        if not mate or mate.carried.component not in self._progress.sized:
            return 0.0
        component = mate.carried.component
        return self._progress.sized[component].mass / len(Site(self._progress, component).held_by)

    def riders(self, face: str) -> list[Component]:
        """List the components on a face, with all that they carry."""
        own, mates = self.component.port(face), self.machine.mates
        found = list(dict.fromkeys(mate.carried.component for mate in mates if mate.carrier == own))
        for holder in found:
            on_it = dict.fromkeys(mate.carried.component for mate in mates if mate.carrier.component is holder)
            found += [each for each in on_it if each not in found]
        return found

    def riding_masses(self, face: str) -> list[tuple[float, Point]]:
        """List each mass that moves with a face, and its centre. Those that `Machine.load` puts there count too."""
        progress, own, back = self._progress, self.component.port(face), self.location.inverse()
        riders = {
            each: (progress.sized[each], back @ progress.places[each])
            for each in self.riders(face)
            if each in progress.sized and each in progress.places
        }
        masses = [(sized.mass, frame.point(sized.centre)) for sized, frame in riders.values()]
        for load in self.machine.applied:
            if load.port == own and (shape := progress.shape(own)):
                masses.append((load.mass, shape.frame.origin))
            elif load.component in riders:
                sized, frame = riders[load.component]
                point = sized.ports[load.port.name].frame.origin if load.port else sized.centre
                masses.append((load.mass, frame.point(point)))
        return masses

    def partner(self, port: str, sort: type[Sort]) -> Sort | None:
        """Return the dimensions of the port that this one is mated with, once they are known."""
        own = self.component.port(port)
        mate = self.machine.mate_at(own)
        shape = self._progress.shape(mate.other(own)) if mate else None
        return shape if isinstance(shape, sort) else None

    def hub(self, port: str, material: Material = SHAFT_STEEL, standoff: Millimetres = 0.0) -> tuple[float, float]:
        """Return the diameter that a bore must have, and the length of hub that its key needs.

        On a seat of fixed length the hub reaches the end, so that an end washer can hold it.
        """
        seat = self.partner(port, Seat) or _GUESSED_SEAT
        if seat.fixed:
            return seat.diameter, seat.length - standoff
        key = size_hub_key(self.spin(port), seat.diameter, None, seat.material, material).dimensions
        return seat.diameter, round_up(max(key.length + 2 * KEY_MARGIN, seat.diameter))

    def received(self, port: str) -> Mapping[State, Wrench]:
        """Return the load that a seat or a face gets from what it carries, about the component's origin."""
        own, passed = self.component.port(port), self._progress.loads.passed
        carried = [
            passed[mate.carried] for mate in self.machine.mates if mate.carrier == own and mate.carried in passed
        ]
        return {s: Wrench.total(each.get(s, Wrench()) for each in carried).into(self.location) for s in self.states}

    def carried(self, port: str) -> Mapping[State, Wrench]:
        """Return the load that a bore or a foot passes to what holds it, in the port's own coordinates."""
        own = self.component.port(port)
        shape = self._progress.shape(own)
        if shape is None:
            return {}
        frame = self.location @ shape.frame
        return {state: wrench.into(frame) for state, wrench in self._progress.loads.passed.get(own, {}).items()}

    def applied_loads(self) -> list[tuple[Point, Wrench]]:
        """List the loads that `Machine.load` puts on it, each with the point where it acts."""
        loads, sized = [], self._progress.sized.get(self.component)
        for each in self.machine.applied:
            if each.component is self.component and sized:
                own = sized.ports[each.port.name].frame.origin if each.port else sized.centre
                point = self.location.point(own)
                load = each.wrench.out_of(Frame(point)) + Wrench.weight(each.mass, point, DOWN)
                loads.append((own, load.into(self.location)))
        return loads

    def bolts_hold(self, port: str, foot: Foot, loads: Mapping[State, Wrench]) -> bool:
        """Tell whether a foot that it might choose could be bolted down. `loads` are about the component's origin."""
        return bolt_down(foot, self.backing(port), loads, sizes=self._progress.bolt_sizes).ok

    def backing(self, port: str) -> Backing:
        """Return the plates that one of its feet is bolted to."""
        mate = self.machine.mate_at(self.component.port(port))
        return self._progress.backing(mate) if mate else _GUESSED_BACKING

    def bolt(self, port: str) -> Millimetres:
        """Return the size of the bolts in one of its feet, so that it can leave room for them."""
        mate = self.machine.mate_at(self.component.port(port))
        foot = self._progress.shape(self.component.port(port))
        if not mate or not isinstance(foot, Foot) or not foot.holes:
            return 8.0
        return self._progress.size_bolts(mate).dimensions.thread.diameter

    def mounts(self, face: str, within: Frame = ORIGIN) -> list[Mount]:
        """List the feet on a face of a support, in the coordinates of `within`."""
        progress, found = self._progress, []
        for mate in self.machine.mates:
            foot, component = progress.shape(mate.carried), mate.carried.component
            if mate.carrier == self.component.port(face) and isinstance(foot, Foot):
                frame = progress.places[component] @ foot.frame
                loads = progress.loads.passed.get(mate.carried, {})
                thread = progress.size_bolts(mate).dimensions.thread if foot.holes else None
                slot = progress.slot(mate)
                mount = Mount(
                    name=str(mate.carried),
                    foot=foot,
                    frame=(within.inverse() @ frame).rounded(6),
                    loads={state: load.into(within) for state, load in loads.items()},
                    thread=thread,
                    slot=slot and direction_in(within, slot),
                )
                found.append(mount)
        return found

    def carried_room(self) -> list[Extent]:
        """List the extents of all the components whose weight reaches it, without the guards."""
        found = [self.component]
        for holder in found:
            on_it = (mate.carried for mate in self.machine.mates if mate.carrier.component is holder)
            heavy = (port for port in on_it if not getattr(self._progress.shape(port), "light", False))
            found += [each for each in dict.fromkeys(port.component for port in heavy) if each not in found]
        return [extent for component in found[1:] for extent in self.room(component)]

    def room(self, component: Component) -> list[Extent]:
        """List the extents of another component."""
        progress = self._progress
        if component not in progress.sized or component not in progress.places:
            return []
        return room_of(progress.sized[component], self.location.inverse() @ progress.places[component])

    def travel(self, component: Component) -> Point:
        """Return how far another component slides, either way, to tension a belt or a chain."""
        return direction_in(self.location, self._progress.travel(component) or (0.0, 0.0, 0.0))

    def slot(self, port: str) -> Point:
        """Return how far one of its own feet must slide in slots, either way."""
        mate = self.machine.mate_at(self.component.port(port))
        return direction_in(self.location, (mate and self._progress.slot(mate)) or (0.0, 0.0, 0.0))

    def others(self) -> Iterator[tuple[Component, Extent]]:
        """Yield the extents of all other components."""
        for component in self.machine.components:
            if component is not self.component:
                yield from ((component, extent) for extent in self.room(component))

    def room_beyond(self, port: str) -> list[Extent]:
        """List the room that all on the far side of a bore needs, with its supports, in the bore's coordinates."""
        progress, own = self._progress, self.component.port(port)
        shape = progress.shape(own)
        if shape is None or self.component not in progress.places:
            return []
        beyond = progress.beyond(own)
        room = [extent for component in beyond for extent in self.room(component)]
        for mate in self.machine.mates:
            foot, face = progress.shape(mate.carried), progress.shape(mate.carrier)
            if mate.carried.component in beyond and isinstance(foot, Foot) and isinstance(face, Face):
                low, high = (foot.low[0] - face.border, foot.low[1]), (foot.high[0] + face.border, foot.high[1])
                frame = self.location.inverse() @ progress.places[mate.carried.component] @ foot.frame
                room.append(Extent((*low, 0.0), (*high, 0.0)).out_of(frame))
        return [extent.into(shape.frame) for extent in room]
