"""The line's states and screws, and the rules for bolts that hang a load over people."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from mechwright.core.inputs import Force, Number
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.machines.screws import ScrewList
from mechwright.sizing.mechanics.states import RUNNING, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.structures.mounts.foot import Foot

SCREWS = ScrewList({6: (10, 16), 8: (25, 35), 12: (55,), 16: (65,), 20: ()})
LEAST_BOLT: Millimetres = 12.0  # as in structural steelwork
EDGE: Millimetres = 22.0  # from a bolt to the edge of its plate, and to whatever stands beside it

JAMS = {run: State(Case.STALL, f"{run} run") for run in ("work", "return")}
# At the far end, a load is at the middle of the turn and the take-up is drawn right out.
STATES = tuple(replace(state, far_end=far) for state in (RUNNING, *JAMS.values()) for far in (False, True))


@dataclass(frozen=True)
class Hangers:
    """The feet by which a unit hangs from the frames, and the load on each. All is in the line's coordinates."""

    feet: Mapping[str, Foot]
    loads: Mapping[str, Mapping[State, Wrench]]
    thread: Thread  # the least that holds them all with no preload


@formula("Tension allowed in a bolt over people", symbol="F_max")
def overhead_tension(F_p: Force, S: Number = 5.0) -> Force:
    return F_p / S
