"""The lathe as a kind: the choice of its drum, the remedies in its keys, and the released names of its results."""

import math

from mechwright.assemblies.graph.solver.solving import Solved
from mechwright.assemblies.machines.built_in import BuiltIn
from mechwright.assemblies.machines.lathe.inputs import SCREWS, LatheInput
from mechwright.assemblies.machines.lathe.machine import lathe
from mechwright.core.units import ANGLE, LENGTH, Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size
from mechwright.sizing.machines.processes.turning import record_turning
from mechwright.sizing.mechanics.timing import plot_timing
from mechwright.sizing.transmissions.belts.sections import STANDARD_DIAMETERS

_LEAST_DRUM: Millimetres = 450.0
_DRUM_SHARES = (0.39, 0.5, 0.62)  # of the swing
_LARGER_DRUM = "drum_diameter", "Raise drum_diameter or pulley_diameter, or lighten the cut."
_LATHE = BuiltIn(
    "lathe-table",
    lathe,
    advice={
        "drive": (
            "cutting_speed",
            "Leave out motor_power, reducer_ratio and poles; or change drum_diameter or cutting_speed, or cut lighter.",
        ),
        "drive_shaft": _LARGER_DRUM,
        "stand": _LARGER_DRUM,
        "belt": ("belt_section", "Raise belts, belt_section or drum_diameter, or leave them out; or lighten the cut."),
        "post": (
            "post_diameter",
            "Raise post_diameter or drum_diameter, or leave them out; or lighten the cut, or raise accuracy.",
        ),
        "table": ("arms", "Raise arms or accuracy, or lighten the cut."),
        "head": ("depth_of_cut", "Lighten the cut, or lower drill_diameter."),
        "base": ("rated_mass", "Lower rated_mass, or lighten the cut."),
    },
    aliases={
        "drive_shaft.bearing1": "drive_shaft.bearing_a",
        "drive_shaft.bearing2": "drive_shaft.bearing_b",
        "drive_shaft.pulley.key": "belt.small.key",
        "drive_shaft.drive.key": "drive.bore.key",
    },
    screws=SCREWS,
)


def size_lathe(inputs: LatheInput) -> Sizing[Solved]:
    """Size the lathe with the least drum that holds. A larger one eases the post, the drive shaft and the reducer."""
    usual = {next_size(max(share * inputs.clear_swing, _LEAST_DRUM), STANDARD_DIAMETERS) for share in _DRUM_SHARES}
    drums = [inputs.drum_diameter] if inputs.drum_diameter else sorted(usual)
    working = Working()
    record_turning(working.about("cut"), inputs.cut, inputs.height)
    trials = (_LATHE.size(inputs.model_copy(update={"drum_diameter": drum})) for drum in drums)
    solved = working.include(first_that_holds(trials))
    motions = {
        "Table": (lambda pose: math.tau * pose, ANGLE),
        "Tool, fed down": (lambda pose: inputs.feed * pose, LENGTH),
    }
    plot_timing(working, 1 / (60 * inputs.cut.speed), motions)
    return working.finish(solved)
