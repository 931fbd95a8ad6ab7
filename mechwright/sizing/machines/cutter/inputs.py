"""The design file of a disc cutter, and the stock that it is built with.

X runs from the cutting plane through the blank to the stack. The carriage is at -Y, and the floor at Z = 0.
"""

import math
from collections.abc import Mapping
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Density, Length, MassFlow, Power, Pressure, Rate, Stress, Velocity
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.machines.elements import MachineInput
from mechwright.sizing.machines.screws import ScrewList
from mechwright.sizing.standards.materials import find_material

STEEL = find_material("S235")
SCREWS = ScrewList({6: (12, 20, 30), 8: (20, 35), 12: (25, 35), 16: (65,)})


class CutterInput(MachineInput):
    starter: ClassVar[Mapping[str, object]] = {"diameter": "840 mm", "thickness": "3 mm", "output": "4 1/min"}

    diameter: Length = Field(ge=300, le=900, description="Diameter of the largest circle, and the side of its blank")
    least_diameter: Length = Field(default=300.0, ge=300, le=900, description="Diameter of the smallest circle")
    thickness: Length = Field(ge=0.4, le=4, description="Thickness of the thickest sheet")
    shear_strength: Stress = Field(default=75.8, ge=30, le=300, description="Shear strength of the sheet")
    density: Density = Field(default=2710.0, ge=1500, le=9000, description="Density of the sheet")
    output: Rate = Field(ge=30, le=480, description="Rate of circles, one in each cycle")
    cutting_speed: Velocity = Field(default=1.0, ge=0.2, le=2.5, description="Speed at the cutters' rims")
    overlap: Length = Field(default=1.5, ge=0.3, le=4, description="Overlap of the two cutters")
    cutter_width: Length = Field(default=10.0, ge=6, le=20, description="Width of a cutter at its rim")
    stack_height: Length = Field(default=200.0, ge=150, le=400, description="Height of a full stack of blanks")
    working_height: Length = Field(default=1300.0, ge=1150, le=1600, description="Height of the sheet above the floor")
    air_pressure: Pressure = Field(default=0.6, ge=0.4, le=1, description="Gauge pressure of the air")
    lift_speed: Velocity = Field(default=0.6, ge=0.1, le=1, description="Speed of the lifting cylinder")
    cushioned: bool = Field(default=True, description="Air cushions in that cylinder; false for plain bumpers")
    cups: Count = Field(default=4, ge=2, le=4, description="Number of suction cups")

    cup_diameter: Length | None = Field(
        default=None, ge=10, le=60, description="Diameter of a cup; left out, it is sized"
    )
    lift_stroke: Length | None = Field(
        default=None, ge=200, le=1200, description="Stroke of the lifting cylinder; left out, it is sized"
    )
    lift_bore: Length | None = Field(
        default=None, ge=32, le=63, description="Bore of the lifting cylinder; left out, it is sized"
    )
    cutter_diameter: Length | None = Field(
        default=None, ge=80, le=180, description="Diameter of the cutters; left out, it follows the gears"
    )
    module: Length | None = Field(default=None, ge=1, le=8, description="Module of the two equal gears; give teeth too")
    teeth: Count | None = Field(default=None, ge=14, le=120, description="Teeth of each gear")
    shaft_diameter: Length | None = Field(default=None, ge=20, le=60, description="Diameter of the cutters' shafts")
    motor_power: Power | None = Field(
        default=None, ge=60, le=11_000, description="Power of the cutters' motor; left out, the least that serves"
    )
    shredder_inlet: Length | None = Field(
        default=None, ge=200, le=800, description="Side of the shredder's inlet; left out, it is sized"
    )
    shredder_capacity: MassFlow | None = Field(
        default=None, ge=1, le=1e4, description="Capacity of the shredder; left out, the need is only stated"
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.least_diameter > self.diameter:
            raise InputError("is more than diameter", key="least_diameter", remedy="Give a smaller one.")
        if (self.module is None) != (self.teeth is None):
            raise InputError("module and teeth go together", key="teeth", remedy="Give both, or neither.")
        return self

    @property
    def radius(self) -> Millimetres:
        return self.diameter / 2

    @property
    def corner(self) -> Millimetres:
        """Return the radius that a blank's corners sweep."""
        return self.diameter / math.sqrt(2)

    @property
    def blank_mass(self) -> Kilograms:
        return self.diameter**2 * self.thickness * 1e-9 * self.density

    @property
    def circle_mass(self) -> Kilograms:
        return math.pi / 4 * self.blank_mass

    @property
    def stack_mass(self) -> Kilograms:
        return self.blank_mass * self.stack_height / self.thickness
