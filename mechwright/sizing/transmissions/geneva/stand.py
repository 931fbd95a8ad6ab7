"""The stand: one block bored for both shafts, between a base plate and a cover that hold the bearings in."""

from dataclasses import dataclass

from mechwright.core.inputs import Force, Length, Number, Torque
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.fasteners import Thread, bolt_length, thread_at_least, threads
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair
from mechwright.sizing.transmissions.geneva.shafts import Levels

END_PLAY: Millimetres = 0.3
_PLATES = (4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80)
_HEAD_GAP: Millimetres = 2.0
_FRICTION, _PRELOAD = 0.12, 0.6  # between machined faces; of the proof load


@formula("Web between the bores of the block", symbol="s")
def _web(C: Length, D_1: Length, D_2: Length) -> Length:
    return C - (D_1 + D_2) / 2


@formula("Torque that the four corner screws hold by friction", symbol="T_R")
def _friction_torque(mu: Number, k: Number, F_p: Force, C: Length) -> Torque:
    return 4 * mu * k * F_p * C / 2


@formula("Safety against slip", method="The shafts turn opposite ways, so their torques add up", symbol="S")
def _slip_safety(T_R: Torque, T_wheel: Torque, T_crank: Torque) -> Number:
    return T_R / (T_wheel + T_crank)


@dataclass(frozen=True, kw_only=True)
class Stack:
    """The stand's heights, which are settled before its bearings."""

    thread: Thread
    over_bearings: Millimetres
    under_crank: Millimetres  # how far a roller's stud hangs below the crank

    @property
    def base(self) -> Millimetres:
        return next_size(2 * self.thread.diameter, _PLATES)

    @property
    def block(self) -> Millimetres:
        return self.over_bearings + END_PLAY

    @property
    def cover(self) -> Millimetres:
        return next_size(0.8 * self.thread.diameter, _PLATES)

    @property
    def counterbore(self) -> tuple[Millimetres, Millimetres]:
        """Return the diameter and the depth that sink the heads in the base below its mounting face."""
        return round_up(self.thread.socket_diameter + 1), self.thread.diameter + 0.5

    @property
    def screw_length(self) -> Millimetres:
        return bolt_length(max(self.cover, self.base - self.counterbore[1]) + 1.25 * self.thread.diameter)

    @property
    def thread_depth(self) -> Millimetres:
        return round_up(self.screw_length - min(self.cover, self.base - self.counterbore[1]) + 1)

    @property
    def drill_depth(self) -> Millimetres:
        return round_up(self.thread_depth + 4 * self.thread.pitch)

    @property
    def levels(self) -> Levels:
        heads = self.base + self.block + self.cover + self.thread.diameter
        crank = round_up(heads + _HEAD_GAP + self.under_crank)
        return Levels(bearings=(self.base, self.base + self.over_bearings), crank=crank)


@dataclass(frozen=True, kw_only=True)
class Stand:
    """The stand in plan. The wheel's axis is at X = 0 and the crank's at the centre distance."""

    stack: Stack
    centre_distance: Millimetres
    centre_tolerance: Millimetres
    bearings: tuple[Bearing, Bearing]  # of the wheel, and of the crank

    @property
    def web(self) -> Computed:
        return _web(self.centre_distance, *(bearing.outside_diameter for bearing in self.bearings))

    @property
    def least_web(self) -> Millimetres:
        return max(4.0, self._largest_radius / 6)

    @property
    def half_width(self) -> Millimetres:
        """Return half the block's width, which is also how far it runs on beyond each axis."""
        radius = self._largest_radius
        return round_up(max(1.3 * radius, (radius + self._edge) / 2**0.5 + self._edge), 2.5)

    @property
    def screws(self) -> tuple[tuple[Millimetres, Millimetres], ...]:
        """List the screws: at the corners, and between the bores too where there is room."""
        offset, centres = self.half_width - self._edge, self.centre_distance
        inner = (offset, centres - offset) if centres >= 3 * offset else ()
        return tuple((x, y) for x in (-offset, *inner, centres + offset) for y in (-offset, offset))

    @property
    def mounting_thread(self) -> Thread:
        return thread_at_least(min(1.3 * self.stack.thread.diameter, threads()[-1].diameter))

    @property
    def mounting_offset(self) -> Millimetres:
        """Return the distance from the line of centres to the mounting holes, which are beside the corner screws."""
        return round_up(self.half_width + 1.5 * self.mounting_thread.diameter, 2.5)

    @property
    def mounting_holes(self) -> tuple[tuple[Millimetres, Millimetres], ...]:
        offset = self.half_width - round_up(1.5 * self.mounting_thread.diameter)
        across = self.mounting_offset
        return tuple((x, y) for x in (-offset, self.centre_distance + offset) for y in (-across, across))

    @property
    def base_half_width(self) -> Millimetres:
        return round_up(self.mounting_offset + 1.5 * self.mounting_thread.diameter, 2.5)

    @property
    def _largest_radius(self) -> Millimetres:
        return max(bearing.outside_diameter for bearing in self.bearings) / 2

    @property
    def _edge(self) -> Millimetres:
        return round_up(1.4 * self.stack.thread.diameter)


def size_stack(pair: GenevaPair) -> Stack:
    bore, roller = max(pair.wheel.hub.bore, pair.crank.hub.bore), pair.driver.roller
    stout = [thread for thread in threads() if thread.diameter >= max(4, bore / 4.5)]
    torques = pair.loads.design_wheel_torque, pair.loads.design_crank_torque
    centres, least = pair.outline.centre_distance, pair.loads.inputs.safety_factor
    thread = next((each for each in stout if _slip_safety(_grip(each, centres), *torques) >= least), stout[-1])
    stud = max(0.0, roller.length - pair.crank.web_top) if roller else 0.0
    overhang = 2 * thread.diameter + stud + pair.wheel_level + pair.wheel.width / 2
    length = round_up(max(3.5 * bore, 1.25 * overhang, 9 * thread.diameter), 5)
    return Stack(thread=thread, over_bearings=length, under_crank=stud)


def stand_for(pair: GenevaPair, stack: Stack, wheel: Bearing, crank: Bearing) -> Stand:
    outline = pair.outline
    return Stand(
        stack=stack,
        centre_distance=outline.centre_distance,
        centre_tolerance=outline.position_tolerance,
        bearings=(wheel, crank),
    )


def rate_stand(working: Working, stand: Stand, pair: GenevaPair) -> None:
    thread, loads = stand.stack.thread, pair.loads
    thread.report_to(working)
    grip = working.record(_grip(thread, stand.centre_distance))
    safety = _slip_safety(grip, loads.design_wheel_torque, loads.design_crank_torque)
    remedy = "Raise centre_distance, or leave it out."
    working.in_case(Case.RUNNING).at_least("slip", safety, loads.inputs.safety_factor, remedy=remedy)


def _grip(thread: Thread, centre_distance: Millimetres) -> Computed:
    return _friction_torque(_FRICTION, _PRELOAD, thread.proof_load(), centre_distance)
