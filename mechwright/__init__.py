"""From a mechanism's duty to sized parts, STEP models, shop drawings and a clearance check.

The names in `__all__` are the public API. Each loads on first use, since the CAD kernel takes seconds to import.
The examples in their docstrings start from `import mechwright as mw`.

`Length`, `Force` and the other quantities are types for the fields of `Inputs` and of a `Component`, and for the
arguments of a `formula`. A field of such a type reads text with a unit, and holds a plain number.

>>> import mechwright as mw
>>> mw.size("gear-pair", {"power": "2 kW", "teeth": [17, 40]}).ok
True
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mechwright.core.errors import InputError, MechwrightError

if TYPE_CHECKING:
    from mechwright.assemblies.assembly import Joint
    from mechwright.assemblies.builder import AssemblyBuilder
    from mechwright.assemblies.components.drives.coupling import Coupling
    from mechwright.assemblies.components.drives.motors import Gearmotor, Motor
    from mechwright.assemblies.components.drives.shaft import Shaft
    from mechwright.assemblies.components.drives.shaft_gearmotor import ShaftGearmotor
    from mechwright.assemblies.components.drives.torque_limiter import TorqueLimiter
    from mechwright.assemblies.components.linear.cam import Cam
    from mechwright.assemblies.components.linear.cylinder import Cylinder
    from mechwright.assemblies.components.linear.power_screw import PowerScrew
    from mechwright.assemblies.components.loads.hopper import Hopper
    from mechwright.assemblies.components.loads.paddle import Paddle
    from mechwright.assemblies.components.loads.rope_drum import RopeDrum
    from mechwright.assemblies.components.parts.cutouts import Hole, Pockets, Window
    from mechwright.assemblies.components.parts.plate_part import PlatePart
    from mechwright.assemblies.components.parts.sheet_part import SheetPart
    from mechwright.assemblies.components.parts.solid import Solid
    from mechwright.assemblies.components.parts.turned_part import TurnedPart
    from mechwright.assemblies.components.supports.base_plate import BasePlate
    from mechwright.assemblies.components.supports.bracket import Bracket
    from mechwright.assemblies.components.supports.frame import WeldedFrame
    from mechwright.assemblies.components.supports.guard import Guard
    from mechwright.assemblies.components.transmissions.belt_drive import BeltDrive
    from mechwright.assemblies.components.transmissions.chain_drive import ChainDrive
    from mechwright.assemblies.components.transmissions.gear_pair import GearPair
    from mechwright.assemblies.components.transmissions.gearbox import Gearbox
    from mechwright.assemblies.components.transmissions.geneva_drive import GenevaDrive
    from mechwright.assemblies.graph.component import Component, Sized
    from mechwright.assemblies.graph.declaring import Inputs, machine
    from mechwright.assemblies.graph.machine import Machine
    from mechwright.assemblies.graph.ports import Backing, Bore, Face, Foot, Seat, port
    from mechwright.assemblies.motion import Rotation
    from mechwright.core.frames import Frame
    from mechwright.core.inputs import (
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
    from mechwright.geometry.core.part import SolidPart
    from mechwright.outputs.outcome import Outcome
    from mechwright.pipeline import assemble, assert_clear, build, check, size
    from mechwright.pipeline.batch import Batch, Variant, batch
    from mechwright.sizing.calculation.formula import formula
    from mechwright.sizing.mechanics.extent import Extent
    from mechwright.sizing.standards.materials import find_material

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
    "Cam",
    "ChainDrive",
    "Component",
    "Count",
    "Coupling",
    "Cylinder",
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
    "PowerScrew",
    "Pressure",
    "RopeDrum",
    "Rotation",
    "Seat",
    "Shaft",
    "ShaftGearmotor",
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
        "assemblies.assembly": "Joint",
        "assemblies.builder": "AssemblyBuilder",
        "assemblies.motion": "Rotation",
        "assemblies.graph.declaring": "Inputs machine",
        "assemblies.graph.machine": "Machine",
        "assemblies.components.transmissions.chain_drive": "ChainDrive",
        "assemblies.components.supports.frame": "WeldedFrame",
        "assemblies.components.supports.guard": "Guard",
        "assemblies.components.drives.motors": "Gearmotor Motor",
        "assemblies.components.loads.rope_drum": "RopeDrum",
        "assemblies.components.drives.shaft": "Shaft",
        "assemblies.components.drives.shaft_gearmotor": "ShaftGearmotor",
        "assemblies.components.supports.base_plate": "BasePlate",
        "assemblies.components.supports.bracket": "Bracket",
        "assemblies.components.drives.coupling": "Coupling",
        "assemblies.components.drives.torque_limiter": "TorqueLimiter",
        "assemblies.components.transmissions.geneva_drive": "GenevaDrive",
        "assemblies.components.parts.plate_part": "PlatePart",
        "assemblies.components.parts.turned_part": "TurnedPart",
        "assemblies.components.parts.cutouts": "Hole Pockets Window",
        "assemblies.components.loads.hopper": "Hopper",
        "assemblies.components.loads.paddle": "Paddle",
        "assemblies.components.parts.sheet_part": "SheetPart",
        "assemblies.components.parts.solid": "Solid",
        "assemblies.graph.component": "Component Sized",
        "assemblies.graph.ports": "Backing Bore Face Foot Seat port",
        "sizing.mechanics.extent": "Extent",
        "assemblies.components.transmissions.belt_drive": "BeltDrive",
        "assemblies.components.transmissions.gear_pair": "GearPair",
        "assemblies.components.transmissions.gearbox": "Gearbox",
        "assemblies.components.linear.cam": "Cam",
        "assemblies.components.linear.cylinder": "Cylinder",
        "assemblies.components.linear.power_screw": "PowerScrew",
        "core.frames": "Frame",
        "geometry.core.part": "SolidPart",
        "sizing.calculation.formula": "formula",
        "sizing.standards.materials": "find_material",
        "core.inputs": (
            "Acceleration Angle Count Density Duration Force Frequency Inertia Length Mass Number Power Pressure "
            "Speed Stress Time Torque Velocity Volume"
        ),
    }.items()
    for name in names.split()
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'mechwright' has no attribute '{name}'")
    return getattr(import_module(f"mechwright.{_HOMES[name]}"), name)
