"""What a line shaft weighs, and what it puts on its two bearings in each state."""

import math

from mechwright.core.units import Kilograms
from mechwright.sizing.mechanics.states import RUNNING, STALL, State
from mechwright.sizing.mechanics.wrench import Wrench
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
