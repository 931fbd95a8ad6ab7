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
    from mechwright.assemblies.components.belt_drive import BeltDrive
    from mechwright.assemblies.components.bracket import Bracket
    from mechwright.assemblies.components.chain_drive import ChainDrive
    from mechwright.assemblies.components.coupling import Coupling
    from mechwright.assemblies.components.cutouts import Hole, Pockets, Window
    from mechwright.assemblies.components.frame import WeldedFrame
    from mechwright.assemblies.components.gear_pair import GearPair
    from mechwright.assemblies.components.gearbox import Gearbox
    from mechwright.assemblies.components.geneva_drive import GenevaDrive
    from mechwright.assemblies.components.guard import Guard
    from mechwright.assemblies.components.hopper import Hopper
    from mechwright.assemblies.components.motors import Gearmotor, Motor
    from mechwright.assemblies.components.paddle import Paddle
    from mechwright.assemblies.components.plate_part import PlatePart
    from mechwright.assemblies.components.rope_drum import RopeDrum
    from mechwright.assemblies.components.shaft import Shaft
    from mechwright.assemblies.components.sheet_part import SheetPart
    from mechwright.assemblies.components.solid import Solid
    from mechwright.assemblies.components.torque_limiter import TorqueLimiter
    from mechwright.assemblies.components.turned_part import TurnedPart
    from mechwright.assemblies.graph.component import Component, Sized
    from mechwright.assemblies.graph.declaring import Inputs, machine
    from mechwright.assemblies.graph.extent import Extent
    from mechwright.assemblies.graph.machine import Machine
    from mechwright.assemblies.graph.ports import Backing, Bore, Face, Foot, Seat, port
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
        Frequency,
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
    "Backing",
    "BasePlate",
    "Batch",
    "BeltDrive",
    "Bore",
    "Bracket",
    "ChainDrive",
    "Component",
    "Count",
    "Coupling",
    "Density",
    "Duration",
    "Extent",
    "Face",
    "Foot",
    "Force",
    "Frame",
    "Frequency",
    "GearPair",
    "Gearbox",
    "Gearmotor",
    "GenevaDrive",
    "Guard",
    "Hole",
    "Hopper",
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
    "Paddle",
    "PlatePart",
    "Pockets",
    "Power",
    "Pressure",
    "RopeDrum",
    "Rotation",
    "Seat",
    "Shaft",
    "SheetPart",
    "Sized",
    "Solid",
    "SolidPart",
    "Speed",
    "Stress",
    "Time",
    "Torque",
    "TorqueLimiter",
    "TurnedPart",
    "Variant",
    "Velocity",
    "Volume",
    "WeldedFrame",
    "Window",
    "assemble",
    "assert_clear",
    "batch",
    "build",
    "check",
    "find_material",
    "formula",
    "machine",
    "port",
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
        "assemblies.components.coupling": "Coupling",
        "assemblies.components.torque_limiter": "TorqueLimiter",
        "assemblies.components.geneva_drive": "GenevaDrive",
        "assemblies.components.plate_part": "PlatePart",
        "assemblies.components.turned_part": "TurnedPart",
        "assemblies.components.cutouts": "Hole Pockets Window",
        "assemblies.components.hopper": "Hopper",
        "assemblies.components.paddle": "Paddle",
        "assemblies.components.sheet_part": "SheetPart",
        "assemblies.components.solid": "Solid",
        "assemblies.graph.component": "Component Sized",
        "assemblies.graph.ports": "Backing Bore Face Foot Seat port",
        "assemblies.graph.extent": "Extent",
        "assemblies.components.belt_drive": "BeltDrive",
        "assemblies.components.gear_pair": "GearPair",
        "assemblies.components.gearbox": "Gearbox",
        "geometry.frames": "Frame",
        "geometry.part": "SolidPart",
        "sizing.calculation.formula": "formula",
        "sizing.materials": "find_material",
        "inputs": (
            "Acceleration Angle Count Density Duration Force Frequency Inertia Length Mass Number Power Pressure "
            "Speed Stress Time Torque Velocity Volume"
        ),
    }.items()
    for name in names.split()
}

Displayed.draw = lambda subject: import_module("mechwright.outputs.viewer.notebook").draw(subject)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'mechwright' has no attribute '{name}'")
    return getattr(import_module(f"mechwright.{_HOMES[name]}"), name)
