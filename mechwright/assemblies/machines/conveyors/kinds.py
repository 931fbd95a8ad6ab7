"""The conveyors and the silo as kinds."""

from collections.abc import Callable
from typing import Any, TypeVar

from mechwright.assemblies.graph.machine import Machine
from mechwright.assemblies.graph.solver.solving import Solved
from mechwright.assemblies.machines.built_in import BuiltIn
from mechwright.assemblies.machines.conveyors.machine import add_stage
from mechwright.assemblies.machines.conveyors.units import Conveyor, Stage, Standalone
from mechwright.core.inputs import Inputs
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.machines.conveyors.belt import size_belt_conveyor
from mechwright.sizing.machines.conveyors.drag import size_drag_conveyor
from mechwright.sizing.machines.conveyors.elevator import size_elevator
from mechwright.sizing.machines.conveyors.pneumatic import size_pneumatic_conveyor
from mechwright.sizing.machines.conveyors.screw import size_screw_conveyor
from mechwright.sizing.machines.conveyors.silo import size_silo

Duty = TypeVar("Duty", bound=Inputs)

_ADVICE = {"conveyor": ("lift", "Lower lift, throughput or overhang.")}


def _kind(name: str, unit: type[Stage], size: Callable[[Duty], Sizing[Any]]) -> Callable[[Duty], Sizing[Solved]]:
    def declare(m: Machine, duty: Duty) -> None:
        with recording(None):
            add_stage(m, "conveyor", unit(sizing=size(duty)))

    return BuiltIn(name, declare, _ADVICE).size


belt_conveyor = _kind("belt-conveyor", Conveyor, size_belt_conveyor)
drag_conveyor = _kind("drag-conveyor", Conveyor, size_drag_conveyor)
screw_conveyor = _kind("screw-conveyor", Conveyor, size_screw_conveyor)
bucket_elevator = _kind("bucket-elevator", Standalone, size_elevator)
pneumatic_conveyor = _kind("pneumatic-conveyor", Standalone, size_pneumatic_conveyor)
silo = _kind("silo", Standalone, size_silo)
