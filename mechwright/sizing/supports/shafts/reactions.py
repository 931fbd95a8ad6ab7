"""The weight of a line shaft, the loads on its two bearings in each state, and their bolts."""

import math
from collections.abc import Sequence

from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.mechanics.states import RUNNING, STALL, State, usage
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import Bolts, bolt_down
from mechwright.sizing.structures.mounts.foot import Backing
from mechwright.sizing.supports.bearings.feet import unit_foot
from mechwright.sizing.supports.shafts.line import LineShaft
from mechwright.sizing.supports.shafts.statics import Support, solve_statics


def bearing_loads(shaft: LineShaft) -> tuple[dict[State, Wrench], dict[State, Wrench]]:
    """Return the loads on the first bearing and on the second, in the shaft's coordinates."""
    plan = shaft.plan
    supports = Support(name="", at=plan.bearings[0], locates=True), Support(name="", at=plan.bearings[1])
    first, second = {}, {}
    for state, loads in ((RUNNING, plan.loads), (STALL, plan.stall_loads or plan.loads)):
        first[state], second[state] = (
            -Wrench.at((0.0, 0.0, reaction.at), (*reaction.force, reaction.axial))
            for reaction in solve_statics(loads, supports).reactions
        )
    return first, second


def shaft_mass(shaft: LineShaft) -> Kilograms:
    """Return the mass of a shaft with its two bearings."""
    volume = sum(math.pi / 4 * step.diameter**2 * step.length for step in shaft.shape.steps)
    return 1e-9 * shaft.material.density * volume + 2 * shaft.unit.mass


def bolt_bearings(shafts: Sequence[LineShaft], plate: Millimetres) -> Sizing[Bolts]:
    """Size one kind of bolt for all the bearing units of these shafts. The bolts are tapped into steel plate."""
    rated = (
        bolt_down(unit_foot(shaft.unit, Frame((0.0, 0.0, at))), Backing((plate,), tapped=True), loads)
        for shaft in shafts
        for at, loads in zip(shaft.plan.bearings, bearing_loads(shaft), strict=True)
    )
    return max(rated, key=_demand).with_results("size", "tightening_torque")


def _demand(bolts: Sizing[Bolts]) -> tuple[float, float]:
    """Rank joints by their class, and then by how near they are to slipping or opening."""
    loaded = (usage(check) for check in bolts.checks if check.name in ("slip", "separation"))
    return float(bolts.dimensions.property_class), max(loaded, default=0.0)
