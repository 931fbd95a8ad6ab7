"""The drive trains: torque and inertia go back to each motor, and real speeds and peak torques come forward."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.machine import Driven, Machine
from mechwright.assemblies.graph.ports import Bore, Port, Seat
from mechwright.assemblies.graph.power import Demand, Link, Source, Spin
from mechwright.assemblies.graph.soundness import quoted
from mechwright.assemblies.graph.states import State
from mechwright.assemblies.motion import Law, Steady
from mechwright.errors import InputError
from mechwright.sizing.calculation.cases import Case
from mechwright.units import NewtonMillimetres, Radians, Rpm

_MATE = Link("", "")


@dataclass(eq=False)
class _Node:
    """A port that turns, with all that it drives."""

    port: Port
    link: Link  # from its parent
    parent: _Node | None
    children: list[_Node] = field(default_factory=list)
    demand: Demand = field(default_factory=Demand)
    speed: Rpm = 0.0
    torques: dict[State, NewtonMillimetres] = field(default_factory=dict)
    law: Law = field(default_factory=lambda: Steady(0.0))
    phase: Radians = 0.0

    def walk(self) -> Iterator[_Node]:
        yield self
        for child in self.children:
            yield from child.walk()

    def path(self) -> list[_Node]:
        """List the nodes from the motor to this one."""
        return [*self.parent.path(), self] if self.parent else [self]


@dataclass(frozen=True)
class Trains:
    states: tuple[State, ...]
    spins: Mapping[Port, Spin]  # from each motor to its loads
    loads: Mapping[Port, Demand]  # what each load asks for itself


def solve_trains(machine: Machine, sized: Mapping[Component, Sized], riders: Mapping[Port, float]) -> Trains:
    """Solve each motor's train. `riders` is the inertia of the components that are fixed on each port's parts."""
    loads = _loads(machine, sized)
    roots = {each: _grow(machine, sized, each, source) for each in sized if (source := sized[each].source)}
    nodes = {node.port: node for root in roots.values() for node in root.walk()}
    _require_driven(machine, roots, loads)
    states = _states(machine, sized)
    for motor, root in roots.items():
        source = sized[motor].source
        assert source
        _carry_back(root, sized, loads, riders)
        if root.demand.speed is None:
            names = quoted([driven.load for driven in machine.driven if driven.motor is motor])
            raise InputError(f"nothing says how fast {names} must turn", remedy="Give speed in m.drive().")
        root.speed = math.copysign(source.speed, root.demand.speed)
        for node in root.walk():
            node.speed = node.parent.speed / node.link.ratio if node.parent else node.speed
        for state in states:
            jammed = [node for node in root.walk() if node.port in loads and node.port.component.label == state.jam]
            torques = _torques(root, source, state, jammed[0] if jammed else None)
            for node, torque in torques.items():
                node.torques[state] = torque
    _set_in_motion(list(roots.values()), loads)
    return Trains(states, {port: _spin(node) for port, node in nodes.items()}, loads)


def _states(machine: Machine, sized: Mapping[Component, Sized]) -> tuple[State, ...]:
    states = [State(Case.RUNNING)]
    if machine.driven:
        jams = dict.fromkeys(driven.load.label for driven in machine.driven)
        states += [State(Case.START), *(State(Case.STALL, jam) for jam in jams), State(Case.HOLD)]
    ends = (False, True) if any(each.travels for each in sized.values()) else (False,)
    return tuple(replace(state, far_end=end) for state in states for end in ends)


def _loads(machine: Machine, sized: Mapping[Component, Sized]) -> dict[Port, Demand]:
    loads = {each.port(name): demand for each in sized for name, demand in sized[each].demands.items()}
    for driven in machine.driven:
        port = driven_port(machine, sized, driven)
        loads[port] = driven.demand + loads.get(port, Demand())
    return loads


def driven_port(machine: Machine, sized: Mapping[Component, Sized], driven: Driven) -> Port:
    """Find the port at which a load takes its torque."""
    load = driven.load
    ports = [driven.port] if driven.port else [load.port(name) for name in sized[load].demands or load.terminals()]
    turning = [port for port in ports if port.sort in (Bore, Seat)]
    if len(turning) > 1:
        turning = [port for port in turning if not machine.mate_at(port)] or [p for p in turning if p.sort is Bore]
    if len(turning) != 1:
        remedy = "Name the hub that does the work, or a free shaft seat, in m.drive()."
        raise InputError(f"it is not clear where '{load.label}' takes its torque", remedy=remedy)
    return turning[0]


def _grow(machine: Machine, sized: Mapping[Component, Sized], motor: Component, source: Source) -> _Node:
    root = _Node(motor.port(source.port), _MATE, None)
    seen, pending = {root.port}, [root]
    while pending:
        node = pending.pop()
        for port, link in _neighbours(machine, sized, node):
            if port.component.drives:
                remedy = "Give each load one motor."
                raise InputError(f"{quoted([motor, port.component])} turn the same shafts", remedy=remedy)
            if port in seen:
                cause = f"power reaches '{port.component.label}' by two paths, one of them through {node.port}"
                raise InputError(cause, remedy="Remove one of the two, since nothing says how they share it.")
            seen.add(port)
            node.children.append(_Node(port, link, node))
            pending.append(node.children[-1])
    return root


def _neighbours(machine: Machine, sized: Mapping[Component, Sized], node: _Node) -> Iterator[tuple[Port, Link]]:
    port, came_from = node.port, node.parent.port if node.parent else None
    if (mate := machine.mate_at(port)) and mate.other(port) != came_from:
        yield mate.other(port), _MATE
    for link in sized[port.component].links:
        if port.name == link.first and (other := port.component.port(link.second)) != came_from:
            yield other, link
        elif port.name == link.second and (other := port.component.port(link.first)) != came_from:
            yield other, link.reversed()


def _require_driven(machine: Machine, roots: Mapping[Component, _Node], loads: Mapping[Port, Demand]) -> None:
    reached = {motor: {node.port.component for node in root.walk()} for motor, root in roots.items()}
    for driven in machine.driven:
        if driven.load not in reached.get(driven.motor, ()):
            cause = f"no power reaches '{driven.load.label}' from '{driven.motor.label}'"
            remedy = f"It gets as far as {quoted([c for c in machine.components if c in reached[driven.motor]])}."
            raise InputError(cause, remedy=f"{remedy} Join the two with a shaft, a coupling or a drive.")
    for port in loads:
        if not any(driven.load is port.component for driven in machine.driven):
            remedy = f"Add a Motor or a Gearmotor if there is none, and call m.drive(motor, {port.component.label})."
            raise InputError(f"nothing drives '{port.component.label}'", remedy=remedy)


def _carry_back(
    node: _Node, sized: Mapping[Component, Sized], loads: Mapping[Port, Demand], riders: Mapping[Port, float]
) -> None:
    inertia = sized[node.port.component].inertia.get(node.port.name, 0.0) + riders.get(node.port, 0.0)
    node.demand = loads.get(node.port, Demand()) + Demand(inertia=inertia)
    for child in node.children:
        _carry_back(child, sized, loads, riders)
        node.demand += child.link.back(child.demand)


def _torques(root: _Node, source: Source, state: State, jammed: _Node | None) -> dict[_Node, NewtonMillimetres]:
    nodes = list(root.walk())
    if state.case is Case.HOLD:
        return {node: node.demand.holding for node in nodes}
    if state.case is Case.START:
        return _starting(root, source)
    if jammed is None:
        return {node: node.demand.torque for node in nodes}
    # The other loads stand still, so the jam can get all of the motor's torque.
    torques = {node: node.demand.holding for node in nodes}
    path, torque = jammed.path(), max(source.peak_torque, root.demand.torque)
    for node in path:
        torque = torques[node] = node.link.torque_out(torque)
    for node in path[:0:-1]:  # a limiter relieves what lies before it too
        assert node.parent
        torques[node.parent] = min(torques[node.parent], node.link.torque_in(torques[node]))
    return torques


def _starting(root: _Node, source: Source) -> dict[_Node, NewtonMillimetres]:
    """Share the motor's spare torque among the inertias. The rotor keeps its own share."""
    spare = max(0.0, source.peak_torque - root.demand.torque)
    acceleration = spare / (source.inertia + root.demand.inertia)
    extra = {node: node.demand.inertia * acceleration * abs(node.speed / root.speed) for node in root.walk()}
    slipping = [
        max(0.0, node.link.limit - node.demand.torque) / extra[node]
        for node in extra
        if node.demand.torque + extra[node] > node.link.limit and extra[node]
    ]
    torques = {}
    for node in extra:
        behind = [each for each in node.path() if each.demand.torque + extra[each] > each.link.limit]
        torques[node] = node.demand.torque + extra[node] * (min(slipping, default=1.0) if behind else 1.0)
    for node in reversed(extra):  # what lies before a slipping limiter carries only what passes it
        if any(torques[child] < child.demand.torque + extra[child] for child in node.children):
            relief = (each.link.torque_in(each.demand.torque + extra[each] - torques[each]) for each in node.children)
            torques[node] = max(node.demand.torque, min(torques[node], node.demand.torque + extra[node] - sum(relief)))
    return torques


def _set_in_motion(roots: list[_Node], loads: Mapping[Port, Demand]) -> None:
    """One cycle is one turn of the input that paces the machine, or else of the first load."""
    nodes = [node for root in roots for node in root.walk()]
    pacing = [node.parent for node in nodes if node.link.paces and node.parent]
    pacing += [node for port in loads for node in nodes if node.port == port]
    for node in nodes:
        if node.parent:
            node.law = node.link.law_out(node.parent.law)
            node.phase = node.link.phase_out(node.parent.phase)
        else:
            node.law = Steady(math.tau * node.speed / abs(pacing[0].speed))


def _spin(node: _Node) -> Spin:
    """Describe a port by what passes its mate, which for a shaft's first seat is not all that passes the node."""
    mated = next((child for child in node.children if child.link is _MATE), None)
    passing = node if node.link is _MATE and node.parent else mated or node
    drives = node.link is not _MATE or not node.parent
    torques = passing.torques if mated or not drives or not node.children else {}
    return Spin(speed=node.speed, demand=passing.demand, torques=torques, drives=drives, law=node.law, phase=node.phase)
