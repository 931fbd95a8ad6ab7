"""The effect of a Geneva drive on speed, torque and motion."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.assemblies.graph.power import Demand, Link
from mechwright.assemblies.mechanisms.geneva_law import WheelAngle
from mechwright.assemblies.motion import Law, Steady
from mechwright.core.errors import InputError
from mechwright.core.units import NewtonMillimetres, Radians, Rpm
from mechwright.sizing.transmissions.geneva.kinematics import Indexing

_SAMPLES = 120


@dataclass(frozen=True, kw_only=True)
class GenevaLink(Link):
    """The link from the crank to the wheel.

    The crank turns about -Z and the wheel about +Z. At phase 0 the crank is a quarter turn from mid-index.
    """

    name: str  # of its component
    indexing: Indexing
    friction: float  # of the driver in its slot
    speed: Rpm  # of the crank, at which the inertia torque is found
    wanted_speed: Rpm | None  # left out, the load's mean speed sets it

    @property
    def speed_gain(self) -> float:
        return self.indexing.velocity(0.0)

    @property
    def has_dead_point(self) -> bool:
        return True

    def reversed(self) -> Link:
        remedy = f"Drive {self.name}.input, and put the load on {self.name}.output."
        raise InputError("a Geneva wheel cannot drive its crank", key=self.name, remedy=remedy)

    def back(self, demand: Demand) -> Demand:
        """Ask for the peak torque of the crank, and for the load's inertia as it is felt in mid-index."""
        inertia_torque = demand.inertia / 1000 * _angular(self.speed) ** 2
        torque = max(
            (demand.torque + inertia_torque * self.indexing.acceleration(crank)) * lever
            for crank, lever in self._levers
        )
        speed = demand.speed and demand.speed * self.ratio
        return Demand(
            torque=torque,
            speed=math.copysign(self.wanted_speed, speed or 1.0) if self.wanted_speed else speed,
            inertia=demand.inertia * self.speed_gain**2,
            holding=demand.holding * self.speed_gain,
            one_way=demand.one_way,
        )

    def torque_in(self, torque: NewtonMillimetres) -> NewtonMillimetres:
        return torque * max(lever for _, lever in self._levers)

    def torque_out(self, torque: NewtonMillimetres) -> NewtonMillimetres:
        """Return the wheel's torque in mid-index. Nearer the entry it is more, without bound."""
        return torque / self.speed_gain

    def acceleration_out(self, speed: Rpm, acceleration: float) -> float:
        return _angular(speed) ** 2 * self.indexing.acceleration(self.indexing.hardest_push)

    def motion_out(self, law: Law, phase: Radians) -> tuple[Law, Radians]:
        if not isinstance(law, Steady):
            raise InputError("its crank must turn steadily", key=self.name, remedy="Drive it from a steady shaft.")
        sense = -1 if law.per_cycle > 0 else 1
        turns = round(abs(law.per_cycle) / math.tau, 9)
        crank = math.pi / 2 - phase
        wheel = WheelAngle(self.indexing, -crank / (sense * math.tau * turns), sense, turns)
        return wheel, round(self.indexing.index_angle / 2 - self.indexing.angle(crank), 12) + 0.0

    @cached_property
    def _levers(self) -> list[tuple[Radians, float]]:
        """List the crank's torque over the wheel's, with friction, through the first half of the index."""
        indexing = self.indexing
        return [
            (crank, indexing.velocity(crank) + self.friction * abs(indexing.sliding(crank)) / indexing.reach(crank))
            for crank in indexing.samples(_SAMPLES)[: _SAMPLES // 2 + 1]
        ]


def _angular(speed: Rpm) -> float:
    return speed * math.tau / 60
