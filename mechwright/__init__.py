"""From a mechanism's duty to sized parts, STEP models, shop drawings and a clearance check.

The names in `__all__` are the public API. Each loads on first use, since the CAD kernel takes seconds to import.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mechwright.display import Displayed
from mechwright.errors import InputError, MechwrightError

if TYPE_CHECKING:
    from mechwright.assemblies.assembly import AssemblyBuilder, Joint
    from mechwright.assemblies.components.base_plate import BasePlate
    from mechwright.assemblies.components.bracket import Bracket
    from mechwright.assemblies.components.chain_drive import ChainDrive
    from mechwright.assemblies.components.frame import WeldedFrame
    from mechwright.assemblies.components.guard import Guard
    from mechwright.assemblies.components.motors import Gearmotor, Motor
    from mechwright.assemblies.components.rope_drum import RopeDrum
    from mechwright.assemblies.components.shaft import Shaft
    from mechwright.assemblies.graph.declaring import Inputs, machine
    from mechwright.assemblies.graph.machine import Machine
    from mechwright.assemblies.motion import Rotation
    from mechwright.geometry.frames import Frame
    from mechwright.geometry.part import SolidPart
    from mechwright.inputs import (
        Acceleration,
        Angle,
        Count,
        Density,
        Duration,
        Force,
        Inertia,
        Length,
        Mass,
        Number,
        Power,
        Pressure,
        Speed,
        Stress,
        Time,
        Torque,
        Velocity,
        Volume,
    )
    from mechwright.outputs.outcome import Outcome
    from mechwright.pipeline import assemble, assert_clear, build, check, size
    from mechwright.pipeline.batch import Batch, Variant, batch
    from mechwright.sizing.calculation.formula import formula
    from mechwright.sizing.materials import find_material

__all__ = [
    "Acceleration",
    "Angle",
    "AssemblyBuilder",
    "BasePlate",
    "Batch",
    "Bracket",
    "ChainDrive",
    "Count",
    "Density",
    "Duration",
    "Force",
    "Frame",
    "Gearmotor",
    "Guard",
    "Inertia",
    "InputError",
    "Inputs",
    "Joint",
    "Length",
    "Machine",
    "Mass",
    "MechwrightError",
    "Motor",
    "Number",
    "Outcome",
    "Power",
    "Pressure",
    "RopeDrum",
    "Rotation",
    "Shaft",
    "SolidPart",
    "Speed",
    "Stress",
    "Time",
    "Torque",
    "Variant",
    "Velocity",
    "Volume",
    "WeldedFrame",
    "assemble",
    "assert_clear",
    "batch",
    "build",
    "check",
    "find_material",
    "formula",
    "machine",
    "size",
]

_HOMES = {
    name: home
    for home, names in {
        "pipeline": "assemble assert_clear build check size",
        "pipeline.batch": "Batch Variant batch",
        "outputs.outcome": "Outcome",
        "assemblies.assembly": "AssemblyBuilder Joint",
        "assemblies.motion": "Rotation",
        "assemblies.graph.declaring": "Inputs machine",
        "assemblies.graph.machine": "Machine",
        "assemblies.components.chain_drive": "ChainDrive",
        "assemblies.components.frame": "WeldedFrame",
        "assemblies.components.guard": "Guard",
        "assemblies.components.motors": "Gearmotor Motor",
        "assemblies.components.rope_drum": "RopeDrum",
        "assemblies.components.shaft": "Shaft",
        "assemblies.components.base_plate": "BasePlate",
        "assemblies.components.bracket": "Bracket",
        "geometry.frames": "Frame",
        "geometry.part": "SolidPart",
        "sizing.calculation.formula": "formula",
        "sizing.materials": "find_material",
        "inputs": (
            "Acceleration Angle Count Density Duration Force Inertia Length Mass Number Power Pressure Speed Stress "
            "Time Torque Velocity Volume"
        ),
    }.items()
    for name in names.split()
}

Displayed.draw = lambda subject: import_module("mechwright.outputs.viewer.notebook").draw(subject)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'mechwright' has no attribute '{name}'")
    return getattr(import_module(f"mechwright.{_HOMES[name]}"), name)
