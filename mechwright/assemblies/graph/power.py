"""The flow of power: what a load asks for, what a stage does to it, and what a motor gives."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from mechwright.assemblies.motion import Law, Steady
from mechwright.core.units import TORQUE, Dimension, NewtonMillimetres, Radians, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import described
from mechwright.sizing.calculation.steps import Computed, Sort
from mechwright.sizing.mechanics.states import RUNNING, State

_AT_REST = Steady(0.0)


@dataclass(frozen=True, kw_only=True)
class Demand:
    """The speed, torque and inertia with which a port must be driven."""

    torque: NewtonMillimetres = 0.0  # while running
    speed: Rpm | None = None  # anticlockwise about the port's Z if positive; None if any speed serves
    inertia: float = 0.0  # kg mm2
    holding: NewtonMillimetres = 0.0  # with which the load runs back when the motor is off
    one_way: bool = False  # the sign of the speed matters

    def __add__(self, other: Demand) -> Demand:
        """Join two loads on one shaft. The first that asks for a speed sets it, and a one-way load sets its sign."""
        speed = other.speed if self.speed is None else self.speed
        if speed and other.speed and other.one_way and not self.one_way:
            speed = math.copysign(speed, other.speed)
        return Demand(
            torque=self.torque + other.torque,
            speed=speed,
            inertia=self.inertia + other.inertia,
            holding=self.holding + other.holding,
            one_way=self.one_way or other.one_way,
        )


@dataclass(frozen=True)
class Scaled(Law):
    """Another law, times a factor."""

    law: Law
    factor: float

    def __call__(self, pose: float) -> float:
        return self.factor * self.law(pose)

    def reversals(self) -> tuple[float, ...]:
        return self.law.reversals()

    def terms(self) -> tuple[tuple[float, Law], ...]:
        return tuple((self.factor * factor, law) for factor, law in self.law.terms())


def scaled(law: Law, factor: float) -> Law:
    """Scale a law, so that laws of one value come out equal. Parts with equal motions are one rigid body."""
    if isinstance(law, Steady):
        return Steady(law.per_cycle * factor)
    if isinstance(law, Scaled):
        return scaled(law.law, law.factor * factor)
    return law if math.isclose(factor, 1) else Scaled(law, round(factor, 12))


@dataclass(frozen=True)
class Link:
    """A path for power between two ports of one component. A stage whose ratio varies overrides the methods."""

    first: str
    second: str
    ratio: float = 1.0  # the first port's speed over the second's, each about its own Z
    efficiency: float = 1.0
    limit: NewtonMillimetres = math.inf  # the most that leaves it, if it slips
    offset: Radians = 0.0  # the angle of the second port's keyway while the first is at 0
    paces: bool = False  # one turn of the first port is the machine's cycle

    def reversed(self) -> Link:
        """Return the link as it is when power enters by the second port."""
        return replace(
            self, first=self.second, second=self.first, ratio=1 / self.ratio, offset=-self.offset * self.ratio
        )

    def back(self, demand: Demand) -> Demand:
        """Carry a demand from the second port to the first. Losses are not counted on to hold a load."""
        return Demand(
            torque=self.torque_in(demand.torque),
            speed=None if demand.speed is None else demand.speed * self.ratio,
            inertia=demand.inertia / (self.ratio**2 * self.efficiency),
            holding=demand.holding / abs(self.ratio),
            one_way=demand.one_way,
        )

    def torque_in(self, torque: NewtonMillimetres) -> NewtonMillimetres:
        """Return the greatest torque that it takes to give this torque out."""
        return torque / (abs(self.ratio) * self.efficiency)

    def torque_out(self, torque: NewtonMillimetres) -> NewtonMillimetres:
        """Return the greatest torque that it gives out for this torque in."""
        return min(self.limit, torque * abs(self.ratio) * self.efficiency)

    @property
    def speed_gain(self) -> float:
        """Return the greatest speed of the second port over the speed of the first."""
        return 1 / abs(self.ratio)

    @property
    def has_dead_point(self) -> bool:
        """Tell whether there is a position at which any torque in gives a torque out that has no bound."""
        return False

    def acceleration_out(self, speed: Rpm, acceleration: float) -> float:
        """Return the greatest acceleration of the second port while it runs, from that of the first, in rad/s2."""
        return acceleration * self.speed_gain

    def motion_out(self, law: Law, phase: Radians) -> tuple[Law, Radians]:
        """Return the law and the phase of the second port. Override it if that law depends on the phase."""
        return self.law_out(law), self.phase_out(phase)

    def law_out(self, law: Law) -> Law:
        return scaled(law, 1 / self.ratio)

    def phase_out(self, phase: Radians) -> Radians:
        return phase / self.ratio + self.offset


@dataclass(frozen=True, kw_only=True)
class Source:
    """The speed and the torques that a motor gives at its output port."""

    port: str
    speed: Rpm
    peak_torque: NewtonMillimetres
    inertia: float  # of its rotor, as the port feels it; kg mm2


@dataclass(frozen=True, kw_only=True)
class Spin:
    """The speed and the torques of a seat or a bore. Signs are about the port's Z."""

    speed: Rpm = 0.0
    demand: Demand = Demand()  # of all that lies beyond it, away from the motor
    torques: Mapping[State, NewtonMillimetres] = field(default_factory=dict)  # their sizes
    drives: bool = False  # power leaves the component here
    law: Law = _AT_REST  # the angle through the machine's cycle
    phase: Radians = 0.0  # of the keyway, from the port's Y, at the start of the cycle
    unbounded: tuple[str, ...] = ()  # loads whose jam can give more than `torques` says, at a stage's dead point

    @property
    def running(self) -> NewtonMillimetres:
        return self.torques.get(RUNNING, 0.0)

    @property
    def greatest(self) -> NewtonMillimetres:
        return max(self.torques.values(), default=0.0)

    def greatest_in(self, case: Case) -> NewtonMillimetres:
        return max((torque for state, torque in self.torques.items() if state.case is case), default=0.0)

    def on_component(self, state: State) -> NewtonMillimetres:
        """Return the torque that the port's mate puts on the component, with its sign."""
        torque = math.copysign(self.torques.get(state, 0.0), self.speed)
        return -torque if self.drives else torque


def from_train(title: str, value: float, dimension: Dimension = TORQUE) -> Computed:
    """Give a torque or a speed of the drive train its step, so that a check can be made from it."""
    return described(Sort.SOLVER, title, "the drive train, from the motor to its loads", value, dimension)
