"""The rules for an assembly from any CAD system. Nothing is sized."""

import math
import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated, ClassVar, Self

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from mechwright.core import units
from mechwright.core.errors import InputError
from mechwright.core.inputs import Inputs, Length, Number
from mechwright.core.quantities import Reading, read_quantity
from mechwright.sizing.calculation.result import Sizing, Working

SAMPLE = "sample"
_FARTHEST = 1e7  # mm
_MOST_TURNS = 1000

Gap = Annotated[Length, Field(ge=0, le=_FARTHEST)]
Coordinate = Annotated[Length, Field(ge=-_FARTHEST, le=_FARTHEST)]
Pattern = Annotated[str, Field(min_length=1, max_length=300)]


def _listed(value: object) -> object:
    return [value] if isinstance(value, str) else value


class ContactInput(Inputs):
    parts: tuple[Pattern, Pattern] = Field(description="Two names or glob patterns")
    gap: tuple[Gap, Gap] = Field((0.0, 0.0), description="Least and greatest gap; touching if left out")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.gap[0] > self.gap[1]:
            raise InputError(
                "its first value is greater than its second", key="gap", remedy="Give the smaller one first."
            )
        return self


class ClearanceInput(Inputs):
    parts: tuple[Pattern, Pattern] = Field(description="Two names or glob patterns")
    clearance: Gap = Field(description="The gap that they keep, whether they move or not")


class MotionType(StrEnum):
    ROTATE = "rotate"
    SLIDE = "slide"


class MotionInput(Inputs):
    parts: Annotated[tuple[Pattern, ...], BeforeValidator(_listed)] = Field(
        min_length=1, description="Names or glob patterns of the parts or subassemblies that move together"
    )
    type: MotionType = Field(description="Type of motion: rotate or slide")
    origin: tuple[Coordinate, Coordinate, Coordinate] | None = Field(None, description="A point on the axis of turning")
    axis: tuple[Number, Number, Number] = Field(description="Direction of the axis; turning is right-handed about it")
    range: tuple[float, float] = Field(description="First and last angle or travel, from where the file has the parts")

    @field_validator("range", mode="before")
    @classmethod
    def _in_the_units_of_its_type(cls, value: object, info: ValidationInfo) -> object:
        if not isinstance(value, list | tuple) or "type" not in info.data:
            return value
        turns = info.data["type"] is MotionType.ROTATE
        dimension, most = (units.ANGLE, _MOST_TURNS * math.tau) if turns else (units.LENGTH, _FARTHEST)
        ends = [read_quantity(end, dimension, info.context.reading if info.context else Reading()) for end in value]
        if any(abs(end) > most for end in ends):
            raise InputError("is out of range", remedy=f"Keep each end within {dimension.text(most)} of 0.")
        return ends

    @model_validator(mode="after")
    def _has_an_axis(self) -> Self:
        if not 1e-9 < math.hypot(*self.axis) < 1e9:
            raise InputError("has no direction", key="axis", remedy="Give one such as [0, 0, 1].")
        if self.type is MotionType.ROTATE and self.origin is None:
            raise InputError("is missing", key="origin", remedy='Add a point on the axis: ["0 mm", "0 mm", "0 mm"].')
        return self


class StepAssemblyInput(Inputs):
    file: str = Field(description='A STEP file, relative to the design file; "sample" is a built-in crank')
    clearance: Gap = Field(0.0, description="Least gap between parts that do not rest on each other")
    contacts: tuple[ContactInput, ...] = Field((), max_length=1000, description="Parts that work in contact")
    clearances: tuple[ClearanceInput, ...] = Field((), max_length=1000, description="Parts with a gap of their own")
    motions: tuple[MotionInput, ...] = Field((), max_length=100, description="Motions of the parts, through one cycle")

    starter: ClassVar = {
        "file": SAMPLE,
        "clearance": "1 mm",
        "contacts": [{"parts": ["arm", "pivot"], "gap": ["0 mm", "0.1 mm"]}],
        "clearances": [{"parts": ["arm", "post*"], "clearance": "4 mm"}],
        "motions": [
            {
                "parts": ["arm"],
                "type": "rotate",
                "origin": ["0 mm", "0 mm", "0 mm"],
                "axis": [0, 0, 1],
                "range": ["0 deg", "360 deg"],
            }
        ],
    }
    starter_yields_to: ClassVar = dict.fromkeys(("clearance", "contacts", "clearances", "motions"), ("file",))

    @field_validator("file")
    @classmethod
    def _found(cls, name: str, info: ValidationInfo) -> str:
        if name == SAMPLE:
            return name
        # A design typed on Windows must also run in CI on Linux.
        folder = info.context.folder if info.context else Path()
        for spelling in (name, name.replace("\\", "/")):
            if os.path.isfile(file := folder / spelling):  # noqa: PTH113 (Path.is_file raises on a name too long)
                return str(file)
        raise InputError(f"there is no file '{name[:200]}'", remedy="Give its path from the design's own folder.")


def read_rules(inputs: StepAssemblyInput) -> Sizing[StepAssemblyInput]:
    return Working().finish(inputs)
