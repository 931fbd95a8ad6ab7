"""The trestles under a casing. Each is two legs with rungs between them, under a sloping cap."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mechwright.core.inputs import Force, Length, Stress, Torque
from mechwright.core.units import LENGTH, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.casing import LIP, STEEL, Casing
from mechwright.sizing.machines.conveyors.spans import LEANING
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.stress import safety_factor
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.columns import ColumnInput, size_column
from mechwright.sizing.structures.mounts.foot import corners
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welded_frames.feet import GAUGES, size_foot
from mechwright.sizing.structures.welds.group import WeldGroup

_RUNGS: Millimetres = 2000.0  # apart, at most
_BESIDE: Millimetres = 8.0  # from a lip to a leg
_THINNEST_CAP: Millimetres = 10.0
_WIDEST_LEG: Millimetres = 160.0
_END_FACTOR = 1.2  # a leg is fixed at the floor, and the casing holds its top only loosely
_SAFETY = 1.5


@formula("Load on the leg that carries more", symbol="N", method="The legs are b apart, and take M at the floor")
def leg_load(F: Force, M: Torque, b: Length) -> Force:
    return F / 2 + M / b


@formula("Stress in the cap", symbol="sigma", method="It is bent from a web of the casing to the leg")
def cap_stress(N: Force, e: Length, b: Length, t: Length) -> Stress:
    return 6 * N * e / (b * t**2)


@dataclass(frozen=True)
class Trestle:
    """One trestle and its loads. They are about the floor under it."""

    x: Millimetres  # in the conveyor's coordinates
    height: Millimetres  # to the top of its cap, in the middle
    loads: Mapping[State, Wrench]

    @property
    def bays(self) -> int:
        return math.ceil(self.height / _RUNGS)


@dataclass(frozen=True)
class Trestles:
    """The sizes that all the trestles of a conveyor share."""

    casing: Casing
    leg: Section
    cap: Millimetres = _THINNEST_CAP  # thick
    throat: Millimetres = 0.0
    foot_plate: Millimetres = 0.0  # thick
    foot_side: Millimetres = 0.0
    anchor_pitch: Millimetres = 0.0
    anchor: Thread | None = None

    @property
    def gauge(self) -> Millimetres:
        """Return the distance between the middles of the legs."""
        return 2 * (self.casing.half + LIP + _BESIDE) + self.leg.depth

    @property
    def cap_size(self) -> tuple[Millimetres, Millimetres]:
        """Return the cap's sides along the casing and across it."""
        return 2 * round_up(self.leg.depth / 2 / math.cos(self.casing.incline) + 12), self.gauge + self.leg.depth + 20

    def weight(self, trestle: Trestle) -> Lump:
        tubes = 2 * trestle.height + (trestle.bays - 1) * (self.gauge - self.leg.depth)
        plates = math.prod(self.cap_size) * self.cap + 2 * self.foot_side**2 * self.foot_plate
        return Lump(1e-9 * STEEL.density * (self.leg.area * tubes + plates), (0.0, 0.0, trestle.height / 2))

    def on_legs(self, trestle: Trestle, state: State) -> tuple[Computed, Newtons]:
        """Return the greater and the lesser load on a leg, at the floor. A negative one lifts it."""
        load = trestle.loads[state] + self.weight(trestle).weight
        greater = leg_load(-load.force[2], abs(load.moment[0]), self.gauge)
        return greater, -load.force[2] - greater


def size_trestles(casing: Casing, trestles: Sequence[Trestle]) -> Sizing[Trestles]:
    """Choose the lightest leg that holds in all the trestles, and then their caps, welds and feet."""
    working, tallest = Working(), max(each.height for each in trestles)
    legs = [each for each in sections(Profile.SHS) if 50 <= each.depth <= _WIDEST_LEG and each.web >= 3]
    stout = [each for each in legs if _END_FACTOR * tallest / each.least_gyration <= 200] or legs[-1:]
    shape = working.include(first_that_holds(_rate_legs(Trestles(casing, leg), trestles) for leg in stout))
    working.result("count", len(trestles))
    caps = (replace(shape, cap=float(gauge)) for gauge in GAUGES if gauge >= _THINNEST_CAP)
    shape = working.about("cap").include(first_that_holds(_rate_cap(each, trestles) for each in caps))
    return working.finish(_size_feet(working, shape, trestles))


def _rate_legs(shape: Trestles, trestles: Sequence[Trestle]) -> Sizing[Trestles]:
    """Rate the legs as columns that lean. Only a trestle that no other beats in both height and load can govern."""
    loads = [(each, state, shape.on_legs(each, state)[0]) for each in trestles for state in each.loads]

    def rate(trestle: Trestle, state: State, load: Computed) -> Sizing[Trestles]:
        duty = ColumnInput(
            load=max(float(load), 1.0),
            length=trestle.height,
            section=shape.leg,
            end_factor=_END_FACTOR,
            eccentricity=LEANING * trestle.height,
        )
        working = Working().in_case(state.case)
        working.record(load)
        working.include(size_column(duty).with_results("section", "safety").without_warnings())
        return working.finish(shape)

    def is_beaten(trestle: Trestle, load: Newtons) -> bool:
        return any(other.height >= trestle.height and more > load for other, _, more in loads)

    rated = (rate(trestle, state, load) for trestle, state, load in loads if not is_beaten(trestle, load))
    return min(rated, key=lambda each: each.results["safety"].inside)


def _rate_cap(shape: Trestles, trestles: Sequence[Trestle]) -> Sizing[Trestles]:
    def on_a_web(trestle: Trestle, state: State) -> Computed:
        load = trestle.loads[state]
        return leg_load(abs(load.force[2]), abs(load.moment_about((0, 0, trestle.height))[0]), 2 * shape.casing.half)

    working = Working().in_case(Case.RUNNING)
    working.result("thickness", shape.cap, LENGTH)
    load = max(on_a_web(each, state) for each in trestles for state in each.loads)
    working.record(load, title="Load from the web that carries more")
    stress = working.record(cap_stress(load, LIP + _BESIDE, shape.cap_size[0], shape.cap))
    working.at_least("yield", safety_factor(STEEL.at_thickness(shape.cap).yield_strength, stress), _SAFETY, remedy="")
    return working.finish(shape)


def _size_feet(working: Working, shape: Trestles, trestles: Sequence[Trestle]) -> Trestles:
    """Size one foot, and one weld, for the worst leg of all."""
    on_feet: dict[State, list[Wrench]] = {}
    for trestle in trestles:
        for state, load in trestle.loads.items():
            side = load.force[1] / 2
            for force in shape.on_legs(trestle, state):
                bending = side * trestle.height / trestle.bays, LEANING * trestle.height * force, 0.0
                on_feet.setdefault(state, []).append(Wrench((0.0, side, -force), bending))
    leg = shape.leg
    reactions = np.array([(*(-each).force, *each.moment) for loads in on_feet.values() for each in loads])
    foot = size_foot((leg.width, leg.depth), reactions, _SAFETY)
    gauge, feet = foot.gauge(STEEL, _SAFETY, leg.web), working.in_case(Case.RUNNING)
    feet.result("anchors", f"4 x {foot.thread.name}")
    feet.record(foot.tension, result="anchor_tension")
    feet.at_least("anchors", foot.anchor_safety, _SAFETY, remedy="")
    strength = STEEL.at_thickness(gauge).yield_strength
    feet.at_least("plate", safety_factor(strength, feet.record(foot.stress(gauge))), _SAFETY, remedy="")
    group = WeldGroup.around(corners(leg.width / 2, leg.depth / 2))
    worst = {
        state: max(loads, key=lambda each: group.line_force(each.force, each.moment))
        for state, loads in on_feet.items()
    }
    throat = working.about("weld").include(size_fillets(group, worst, (leg.web, gauge), STEEL))
    return replace(
        shape, throat=throat, foot_plate=gauge, foot_side=foot.size[0], anchor_pitch=foot.pitch[0], anchor=foot.thread
    )
