"""The pellet plant as a kind."""

from mechwright.assemblies.graph.solver.solving import Solved
from mechwright.assemblies.machines.built_in import BuiltIn
from mechwright.assemblies.machines.plant.machine import pellet_plant
from mechwright.assemblies.machines.plant.units import Process, stages_of
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.machines.plant.inputs import PlantInput
from mechwright.sizing.machines.plant.plant import size_plant
from mechwright.sizing.machines.plant.stages import remedy_for

_ON_TRESTLES = ("feed", "press_belt", "hot_belt", "cold_belt", "screw")
_ADVICE = {label: (name, remedy_for(name)) for name in _ON_TRESTLES for label in (name, f"{name}-2")}


def size_pellet_plant(inputs: PlantInput) -> Sizing[Solved]:
    sizing = size_plant(inputs)
    process = Process(sizing=sizing, units=stages_of(sizing.dimensions))
    return BuiltIn[PlantInput]("pellet-plant", lambda m, _: pellet_plant(m, process), _ADVICE).size(inputs)
