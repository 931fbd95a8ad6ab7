"""The design file of a group of fillet welds. They lie in the XY plane, and Z points out along the attached part."""

import math
from collections.abc import Mapping
from enum import StrEnum
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Inputs, Length, Number, Stress, refuse_idle_keys
from mechwright.sizing.mechanics.spread import XY, AnyForce, AnyMoment, Coordinate
from mechwright.sizing.standards.materials import Family, MaterialField, find_material
from mechwright.sizing.structures.welds.group import WeldGroup

_CHORDS = 360


class WeldShape(StrEnum):
    LINE = "line"
    PARALLEL = "parallel"
    ANGLE = "angle"
    CHANNEL = "channel"
    TEE = "tee"
    RECTANGLE = "rectangle"
    CIRCLE = "circle"


class WeldMethod(StrEnum):
    EN_1993 = "en-1993"
    SHIGLEY = "shigley"


_SIZES = {None: (), WeldShape.LINE: ("depth",), WeldShape.CIRCLE: ("diameter",)}
# The runs of each shape, in half widths and half depths from the middle.
_LEFT, _RIGHT, _BOTTOM, _TOP = ((-1, -1), (-1, 1)), ((1, -1), (1, 1)), ((-1, -1), (1, -1)), ((-1, 1), (1, 1))
_STEM = ((0, -1), (0, 1))
_RUNS = {
    WeldShape.LINE: (_STEM,),
    WeldShape.PARALLEL: (_LEFT, _RIGHT),
    WeldShape.ANGLE: (_LEFT, _BOTTOM),
    WeldShape.CHANNEL: (_LEFT, _BOTTOM, _TOP),
    WeldShape.TEE: (_TOP, _STEM, _STEM),
    WeldShape.RECTANGLE: (_LEFT, _RIGHT, _BOTTOM, _TOP),
}
Place = tuple[Coordinate, Coordinate]


class WeldInput(Inputs):
    shape: WeldShape | None = Field(
        default=None,
        description="Shape: line, parallel, angle, channel, tee, rectangle or circle, centred on the origin",
    )
    width: Length | None = Field(default=None, ge=1, le=20_000, description="Width of the shape, along X")
    depth: Length | None = Field(default=None, ge=1, le=20_000, description="Depth of the shape, along Y")
    diameter: Length | None = Field(default=None, ge=3, le=20_000, description="Diameter of a circle")
    runs: tuple[tuple[Place, Place], ...] | None = Field(
        default=None, max_length=200, description="Straight runs in place of a shape, each from one [X, Y] to another"
    )
    force: tuple[AnyForce, AnyForce, AnyForce] = Field(
        default=(0.0, 0.0, 0.0), description="Force along [X, Y, Z]; Z is square to the welds' plane"
    )
    at: tuple[Coordinate, Coordinate, Coordinate] | None = Field(
        default=None, description="Point where the force acts; left out, the welds' centroid"
    )
    moment: tuple[AnyMoment, AnyMoment, AnyMoment] = Field(
        default=(0.0, 0.0, 0.0), description="Moment about [X, Y, Z]"
    )
    load_ratio: Number = Field(
        default=1.0, ge=-1, le=1, description="Least load over greatest: 1 steady, 0 on and off, -1 reversing"
    )
    cycles: Number | None = Field(
        default=None, ge=1e3, le=1e12, description="Cycles of a varying load; left out, unlimited"
    )
    throat: Length | None = Field(default=None, ge=1, le=50, description="Throat; left out, it is sized")
    leg: Length | None = Field(
        default=None, ge=1.5, le=70, description="Leg, which is 1.414 throats, in place of throat"
    )
    thickness: Length | None = Field(
        default=None, ge=1, le=300, description="Thickness of the attached part, or its wall"
    )
    base_thickness: Length | None = Field(
        default=None, ge=1, le=300, description="Thickness of the part that it is welded to; left out, the same"
    )
    material: MaterialField = Field(
        default=find_material("S235"), description="Material of the weaker of the two parts"
    )
    method: WeldMethod = Field(default=WeldMethod.EN_1993, description="Rating method")
    electrode_strength: Stress | None = Field(
        default=None, ge=300, le=900, description="Tensile strength of the filler (shigley); left out, that of E70"
    )
    notch_factor: Number = Field(
        default=2.7,
        ge=1,
        le=5,
        description="Notch factor in fatigue (shigley): 2.7 end of a parallel fillet, 2 tee, 1.5 transverse",
    )
    safety_factor: Number = Field(
        default=1.5, ge=1, le=20, description="Safety factor on the loads, static and in fatigue"
    )

    starter: ClassVar[Mapping[str, object]] = {
        "shape": "rectangle",
        "width": "60 mm",
        "depth": "100 mm",
        "force": ["0 kN", "-12 kN", "0 kN"],
        "at": ["0 mm", "0 mm", "400 mm"],
        "thickness": "6 mm",
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "shape": ("runs", "diameter"),
        "width": ("runs", "diameter", "shape"),
        "depth": ("runs", "diameter", "shape"),
    }

    @property
    def group(self) -> WeldGroup:
        if self.shape is None:
            return WeldGroup(self.runs or ())
        if self.shape is WeldShape.CIRCLE:
            radius, angles = (self.diameter or 0) / 2, (math.tau * step / _CHORDS for step in range(_CHORDS))
            return WeldGroup.around([(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles])

        def scaled(point: XY) -> XY:
            return point[0] * (self.width or 0) / 2, point[1] * (self.depth or 0) / 2

        return WeldGroup(tuple((scaled(start), scaled(end)) for start, end in _RUNS[self.shape]))

    @model_validator(mode="after")
    def _is_a_joint(self) -> Self:
        if bool(self.shape) == bool(self.runs):
            raise InputError("the welds need a shape or a list of runs", key="shape", remedy="Give one of the two.")
        needed = _SIZES.get(self.shape, ("width", "depth"))
        for key in ("width", "depth", "diameter"):
            if bool(getattr(self, key)) != (key in needed):
                cause = "is missing" if key in needed else "it has no effect"
                remedy = f"The shape '{self.shape}' takes {' and '.join(needed)}." if needed else "Leave it out."
                raise InputError(cause, key=key, remedy=remedy)
        if any(math.dist(*run) < 1 for run in self.runs or ()):
            raise InputError("a run is under 1 mm long", key="runs", remedy="Give each two different ends.")
        if not any((*self.force, *self.moment)):
            raise InputError("the welds have no load", key="force", remedy="Give a force or a moment.")
        if self.throat and self.leg:
            raise InputError("the leg follows from the throat", key="leg", remedy="Give one of the two.")
        if self.base_thickness and not self.thickness:
            raise InputError("is missing", key="thickness", remedy="Give it with base_thickness.")
        if self.material.family not in (Family.STEEL, Family.STAINLESS):
            remedy = "Choose a steel or a stainless steel."
            raise InputError(f"the methods do not cover {self.material.name}", key="material", remedy=remedy)
        return self

    @model_validator(mode="after")
    def _every_key_applies(self) -> Self:
        others = ("cycles",) if self.method is WeldMethod.SHIGLEY else ("electrode_strength", "notch_factor")
        idle = dict.fromkeys(others, f"the method is {self.method}")
        if self.load_ratio == 1:
            idle |= dict.fromkeys(("cycles", "notch_factor"), "load_ratio is 1, which is a steady load")
        if not any(self.force):
            idle["at"] = "there is no force"
        refuse_idle_keys(self, idle)
        return self
