"""The forces on a screw slide in each state, from what rides on it and from the torque at its input."""

from __future__ import annotations

import math
from dataclasses import dataclass

from mechwright.assemblies.components.linear.slide_body import SlideBody
from mechwright.assemblies.components.linear.sliding_face import Riding
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.inputs import Angle, Force, Inertia, Length, Mass, Number, Torque
from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.transmissions.screws.thread import PowerThread

GUIDE_FRICTION = 0.01  # of ball guides, with a margin
SEAL_DRAG: Newtons = 20.0  # of the four carriages together


@formula("Thrust of the screw while it runs", symbol="F", method="The harder of the two strokes; W acts outwards")
def running_thrust(F_work: Force, W: Force, mu: Number, N: Force, F_seals: Force) -> Force:
    return max(abs(F_work - W), abs(W)) + mu * N + F_seals


@formula("Thrust that a torque can give", symbol="F", method="With the least friction, and no loss in the bearings")
def greatest_thrust(T: Torque, d_2: Length, gamma: Angle, rho: Angle) -> Force:
    return 2 * T / (d_2 * math.tan(gamma + rho))


@formula("Torque with which the load runs back", symbol="T_hold", method="With no help from friction")
def running_back_torque(W: Force, lead: Length) -> Torque:
    return W * lead / (2 * math.pi)


@formula("Inertia of what slides, as the screw feels it", symbol="J")
def sliding_inertia(m: Mass, lead: Length, eta: Number) -> Inertia:
    return m * (lead / (2 * math.pi)) ** 2 / eta


@dataclass(frozen=True, kw_only=True)
class SlideLoads:
    """The loads on a slide. Wrenches are about the slide's origin, with the saddle at the near end."""

    site: Site
    riding: Riding
    force: Newtons  # of the work
    height: Millimetres  # of the work, over the saddle
    least_friction: float
    scale: float = 1.0  # on the torques, while the motor is still one that suits another lead

    def torque(self, state: State) -> NewtonMillimetres:
        return self.scale * self.site.spin("input").torques.get(state, 0.0)

    def carried(self, body: SlideBody, state: State) -> Wrench:
        """Return the weights and the applied loads that move with the saddle."""
        return self.riding.load(state, body.face, body.moving, self.site)

    def running(self, body: SlideBody) -> Computed:
        state = next(each for each in self.site.states if each.case is Case.RUNNING)
        x, y, z = self.carried(body, state).force
        return running_thrust(self.force, z, GUIDE_FRICTION, abs(x) + abs(y), SEAL_DRAG)

    def from_torque(self, thread: PowerThread, state: State) -> Computed:
        angle = thread.friction_angle(self.least_friction)
        return greatest_thrust(self.torque(state), thread.pitch_diameter, thread.lead_angle, angle)

    def peak(self, body: SlideBody) -> tuple[State, Newtons]:
        """Find the state that asks most of the screw, and a thrust that covers both its load and its torque."""
        thrusts: dict[State, Newtons] = {
            state: max(self.from_torque(body.nut.thread, state), abs(self.carried(body, state).force[2]))
            for state in self.site.states
        }
        first = self.site.states[0]
        thrusts[first] = max(thrusts[first], self.running(body))
        state = max(thrusts, key=lambda each: each.safety * thrusts[each])
        return state, thrusts[state]

    def resisting(self, body: SlideBody, state: State) -> Wrench:
        """Return what resists the outward stroke: the work, an inertia, or whatever blocks the saddle."""
        point = body.face.point((0.0, 0.0, self.height))
        if state.case is Case.HOLD:
            return Wrench()
        if state.jam == self.site.component.label:
            blocking = self.from_torque(body.nut.thread, state) + self.carried(body, state).force[2]
            return Wrench.at(point, (0.0, 0.0, -blocking))
        work = Wrench.at(point, (0.0, 0.0, -self.force))
        return work + self._inertia(body, state) if state.case is Case.START else work

    def on_saddle(self, body: SlideBody, state: State) -> list[Wrench]:
        """List the loads on the saddle, one for each stroke. A block may stop either, but the work resists only one."""
        carried, resisting = self.carried(body, state), self.resisting(body, state)
        point = body.face.point((0.0, 0.0, self.height))
        if state.jam == self.site.component.label:
            back = -resisting + Wrench.at(point, (0.0, 0.0, -2 * carried.force[2]))
        else:
            back = -self._inertia(body, state) if state.case is Case.START else Wrench()
        return [carried + resisting, carried + back]

    def _inertia(self, body: SlideBody, state: State) -> Wrench:
        """Find the force that speeds up all that slides, from the screw's share of the starting torque."""
        spin, thread = self.site.spin("input"), body.nut.thread
        if not spin.demand.inertia:
            return Wrench()
        spare = max(0.0, self.torque(state) - self.scale * spin.running)
        acceleration = spare / spin.demand.inertia * thread.lead / math.tau  # N mm over kg mm2, times mm, is m/s2
        weight = self.riding.weight(body.face, body.moving)
        return Wrench.at(weight.centre, (0.0, 0.0, -weight.mass * acceleration))
