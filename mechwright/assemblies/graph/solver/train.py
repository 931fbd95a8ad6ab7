"""The drive trains: torque and inertia go back to each motor, and real speeds and peak torques come forward."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.machine import Driven, Machine
from mechwright.assemblies.graph.ports import Bore, Port, Seat
from mechwright.assemblies.graph.power import Demand, Link, Source, Spin
from mechwright.assemblies.graph.soundness import quoted
from mechwright.assemblies.motion import Law, Steady
from mechwright.core.errors import InputError
from mechwright.core.units import NewtonMillimetres, Radians, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.mechanics.states import State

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
    gain: float = 1.0  # its greatest speed over the motor's
    acceleration: float = 0.0  # the greatest while it runs, in rad/s2
    unbounded: list[str] = field(default_factory=list)
    torques: dict[State, NewtonMillimetres] = field(default_factory=dict)
    law: Law = field(default_factory=lambda: Steady(0.0))
    phase: Radians = 0.0

    @property
    def running(self) -> NewtonMillimetres:
        """Return the peak torque while it runs. Beyond an indexing stage, inertia is part of it."""
        return self.demand.torque + self.demand.inertia * self.acceleration / 1000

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
    states = _states(machine, sized, loads)
    for motor, root in roots.items():
        source = sized[motor].source
        assert source
        _carry_back(root, sized, loads, riders)
        if root.demand.speed is None:
            names = quoted([driven.load for driven in machine.driven if driven.motor is motor])
            raise InputError(f"nothing says how fast {names} must turn", remedy="Give speed in m.drive().")
        root.speed = math.copysign(source.speed, root.demand.speed)
        for node in root.walk():
            if parent := node.parent:
                node.speed = parent.speed / node.link.ratio
                node.gain = parent.gain * node.link.speed_gain
                node.acceleration = node.link.acceleration_out(parent.speed, parent.acceleration)
        for state in states:
            jammed = [node for node in root.walk() if node.port in loads and node.port.component.label == state.jam]
            torques = _torques(root, source, state, jammed[0] if jammed else None)
            for node, torque in torques.items():
                node.torques[state] = torque
    _set_in_motion(list(roots.values()), loads)
    return Trains(states, {port: _spin(node) for port, node in nodes.items()}, loads)


def _states(machine: Machine, sized: Mapping[Component, Sized], loads: Mapping[Port, Demand]) -> tuple[State, ...]:
    states = [State(Case.RUNNING)]
    if machine.driven:
        jams = dict.fromkeys(driven.load.label for driven in machine.driven)
        states += [State(Case.START), *(State(Case.STALL, jam) for jam in jams), State(Case.HOLD)]
    states = list(dict.fromkeys((*states, *(state for each in sized.values() for state in each.states))))
    ends = (False, True) if any(each.travels for each in sized.values()) else (False,)
    states = [replace(state, far_end=end) for state in states for end in ends]
    # A load that pulls the machine up hides its weight from the floor.
    if any(demand.holding for demand in loads.values()):
        states.append(State(Case.HOLD, unloaded=True))
    return tuple(states)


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
        return {node: 0.0 if state.unloaded else node.demand.holding for node in nodes}
    if state.case is Case.START:
        return _starting(root, source)
    if jammed is None:
        return {node: node.running for node in nodes}
    return _stalling(root, source, jammed)


def _stalling(root: _Node, source: Source, jammed: _Node) -> dict[_Node, NewtonMillimetres]:
    """Give the jam all of the motor's torque, or as much as a limiter passes."""
    torques = {node: node.demand.holding for node in root.walk()}
    path, peak = jammed.path(), max(source.peak_torque, root.demand.torque)
    torque = peak
    for node in path:
        torque = torques[node] = math.inf if node.link.has_dead_point else node.link.torque_out(torque)
    slipping = max((index for index, node in enumerate(path) if torques[node] == node.link.limit < math.inf), default=0)
    # A limiter relieves what lies before it too. The motor then turns on, and so do the loads that branch off there.
    for parent, node in reversed(list(pairwise(path[: slipping + 1]))):
        beside = max(0.0, parent.demand.torque - node.link.back(node.demand).torque)
        torques[parent] = min(torques[parent], node.link.torque_in(torques[node]) + beside)
        for branch in (child for child in parent.children if child is not node):
            torques |= {each: each.running for each in branch.walk()}
    # Nothing can be sized for a torque with no bound. The stage that causes it reads `unbounded`, and fails a check.
    for parent, node in pairwise(path):
        if math.isinf(torques[node]):
            torques[node] = max(node.running, node.link.torque_out(torques[parent]))
            node.unbounded.append(jammed.port.component.label)
    return torques


def _starting(root: _Node, source: Source) -> dict[_Node, NewtonMillimetres]:
    """Share the motor's spare torque among the inertias. The rotor keeps its own share."""
    spare = max(0.0, source.peak_torque - root.demand.torque)
    acceleration = spare / (source.inertia + root.demand.inertia)
    extra = {node: node.demand.inertia * acceleration * node.gain for node in root.walk()}
    slipping = [
        max(0.0, node.link.limit - node.running) / extra[node]
        for node in extra
        if node.running + extra[node] > node.link.limit and extra[node]
    ]
    torques = {}
    for node in extra:
        behind = [each for each in node.path() if each.running + extra[each] > each.link.limit]
        torques[node] = node.running + extra[node] * (min(slipping, default=1.0) if behind else 1.0)
    for node in reversed(extra):  # what lies before a slipping limiter carries only what passes it
        if any(torques[child] < child.running + extra[child] for child in node.children):
            relief = (each.link.torque_in(each.running + extra[each] - torques[each]) for each in node.children)
            passed = max(each.link.torque_in(torques[each]) for each in node.children)
            relieved = max(passed, node.running + extra[node] - sum(relief))
            torques[node] = max(node.running, min(torques[node], relieved))
    return torques


def _set_in_motion(roots: list[_Node], loads: Mapping[Port, Demand]) -> None:
    """Give the turning parts their motions.

    One cycle is one turn of the slowest input that paces the machine, or else of the first load.
    """
    nodes = [node for root in roots for node in root.walk()]
    pacing = [node.parent for node in nodes if node.link.paces and node.parent]
    pacing.sort(key=lambda node: abs(node.speed))
    pacing += [node for port in loads for node in nodes if node.port == port]
    for node in nodes:
        if node.parent:
            node.law, node.phase = node.link.motion_out(node.parent.law, node.parent.phase)
        else:
            node.law = Steady(math.tau * node.speed / abs(pacing[0].speed))


def _spin(node: _Node) -> Spin:
    """Describe a port by what passes its mate, which for a shaft's first seat is not all that passes the node."""
    mated = next((child for child in node.children if child.link is _MATE), None)
    passing = node if node.link is _MATE and node.parent else mated or node
    drives = node.link is not _MATE or not node.parent
    torques = passing.torques if mated or not drives or not node.children else {}
    return Spin(
        speed=node.speed,
        demand=passing.demand,
        torques=torques,
        drives=drives,
        law=node.law,
        phase=node.phase,
        unbounded=tuple(dict.fromkeys(node.unbounded)),
    )
