"""The bottle capper as a kind, with the remedies of its joints and its frame in its own keys."""

from mechwright.assemblies.graph.solver.solving import Solved
from mechwright.assemblies.machines.built_in import BuiltIn
from mechwright.assemblies.machines.capper.machine import bottle_capper
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.shared import SCREWS

_LESS_FORCE = "top_load", "Lower top_load."
_FEWER_CAPS = "supply_time", "Lower supply_time."
_CAPPER = BuiltIn(
    "bottle-capper",
    bottle_capper,
    advice={
        "central_drive": _LESS_FORCE,
        "head_unit": _LESS_FORCE,
        "head_column": _LESS_FORCE,
        "cap_feeder": _FEWER_CAPS,
        "feeder_column": _FEWER_CAPS,
        "guides": ("overload_clutch", "Set overload_clutch to true, or lower throughput."),
        "slat_conveyor": ("conveyor_length", "Lower conveyor_length or bottle_mass."),
        "frame": ("slots", "Lower top_load, supply_time or working_height."),
    },
    screws=SCREWS,
    bolted_alike=(("head_unit", "cap_feeder"), ("head_column", "feeder_column")),
    drilled_alike=(
        "bearing-plate",
        "column-clamp",
        "conveyor-side",
        "conveyor-tie",
        "end-plate",
        "flanged-hub",
        "lug",
        "pillar",
        "star-disc",
    ),
)


def size_capper(inputs: CapperInput) -> Sizing[Solved]:
    return _CAPPER.size(inputs)
