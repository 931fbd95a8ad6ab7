"""The disc cutter as a kind, with the remedies of its joints and frames in its own keys."""

from mechwright.assemblies.graph.solver.solving import Solved
from mechwright.assemblies.machines.built_in import BuiltIn
from mechwright.assemblies.machines.cutter.machine import disc_cutter
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.machines.cutter.inputs import SCREWS, CutterInput

_LIGHTER = "diameter", "Lower diameter or thickness."
_LOWER = "working_height", "Change working_height or stack_height."
_CUTTER = BuiltIn(
    "disc-cutter",
    disc_cutter,
    advice={
        "head": ("thickness", "Lower thickness or cutting_speed."),
        "carriage": _LIGHTER,
        "gantry": _LIGHTER,
        "head_stand": _LOWER,
        "stack_stand": _LOWER,
    },
    screws=SCREWS,
)


def size_cutter(inputs: CutterInput) -> Sizing[Solved]:
    return _CUTTER.size(inputs)
