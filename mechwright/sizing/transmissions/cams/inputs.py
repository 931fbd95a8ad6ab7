"""The design file of a cam."""

import math
from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Angle,
    Damping,
    Duration,
    Force,
    Inputs,
    Length,
    Mass,
    Number,
    Speed,
    Stiffness,
    Stress,
    Time,
)
from mechwright.core.units import ANGLE, LENGTH, Millimetres, Radians, Rpm
from mechwright.sizing.standards.materials import MaterialField, find_material
from mechwright.sizing.transmissions.cams.laws import MotionLaw
from mechwright.sizing.transmissions.cams.profile import CamType
from mechwright.sizing.transmissions.cams.programme import Programme, Segment

LARGEST_RADIUS: Millimetres = 500.0
LONGEST_STROKE: Millimetres = 300.0
WIDEST_SWING: Radians = math.radians(60)
_HAIR = 1e-9

Load = Annotated[Force, Field(ge=-20_000, le=20_000)]


class Movement(StrEnum):
    RISE = "rise"
    DWELL = "dwell"
    FALL = "fall"


class Follower(StrEnum):
    ROLLER = "roller"
    FLAT = "flat"
    OSCILLATING = "oscillating"


class Sense(StrEnum):
    ANTICLOCKWISE = "anticlockwise"
    CLOCKWISE = "clockwise"


class Arm(StrEnum):
    TRAILING = "trailing"
    LEADING = "leading"


class Closure(StrEnum):
    SPRING = "spring"
    LOAD = "load"


class SegmentInput(Inputs):
    motion: Movement = Field(description="Motion of the follower: rise, dwell or fall")
    angle: Angle = Field(ge=math.radians(1) - _HAIR, le=math.tau, description="The turn of the cam that it takes")
    lift: Length | None = Field(default=None, ge=0.1, le=LONGEST_STROKE, description="Height of a rise or a fall")
    swing: Angle | None = Field(
        default=None, ge=1e-3, le=WIDEST_SWING + _HAIR, description="Swing of an oscillating follower, in place of lift"
    )
    law: MotionLaw = Field(
        default=MotionLaw.CYCLOIDAL,
        description="Motion law: harmonic, cycloidal, modified-sine, modified-trapezoid, 3-4-5 or 4-5-6-7",
    )
    load: Load | None = Field(default=None, description="Force in this segment, where it differs from the design's")

    @model_validator(mode="after")
    def _suits_its_motion(self) -> Self:
        if self.motion is Movement.DWELL:
            for key in sorted(self.model_fields_set & {"lift", "swing", "law"}):
                raise InputError("a dwell does not move", key=key, remedy="Remove it.")
        elif self.lift is None and self.swing is None:
            raise InputError("is missing", key="lift", remedy=f"Give the height of the {self.motion}.")
        elif self.lift and self.swing:
            raise InputError("lift says the same", key="swing", remedy="Give one of the two.")
        return self

    def change(self, arm: Millimetres) -> Millimetres:
        height = self.lift or (self.swing or 0.0) * arm
        return -height if self.motion is Movement.FALL else height


class CamInput(Inputs):
    type: CamType = Field(default=CamType.PLATE, description="Type of cam: plate, grooved (in one face) or barrel")
    follower: Follower = Field(
        default=Follower.ROLLER, description="Follower: roller or flat, on a slide; or oscillating: a roller on a lever"
    )
    speed: Speed | None = Field(default=None, ge=0.01, le=6000, description="Speed of the cam")
    cycle_time: Duration | None = Field(
        default=None, ge=0.01 / 3600, le=6000 / 3600, description="Time of one turn, in place of speed"
    )
    rotation: Sense = Field(
        default=Sense.ANTICLOCKWISE,
        description="Sense seen from the follower's side (the grooved face), or from the end that it rises to",
    )
    load: Load = Field(
        default=0.0, description="Force along the follower, against the rise; with its weight, if that acts"
    )
    follower_mass: Mass = Field(
        ge=0.001, le=2000, description="Mass of all that moves with the follower, at the roller"
    )
    damping: Damping = Field(default=0.0, ge=0, le=100, description="Force on the follower over its speed")
    service_factor: Number = Field(
        default=1.5,
        ge=1,
        le=5,
        description="Factor on the forces that parts are rated for: shocks, and friction in the guide",
    )
    life: Time = Field(default=20_000.0, ge=1, le=1e6, description="Life of the roller and the bearings (L10)")
    material: MaterialField = Field(default=find_material("C45 induction-hardened"), description="Material of the cam")
    contact_limit: Stress | None = Field(
        default=None, ge=1, le=4000, description="Permissible Hertz stress; left out, it follows from the material"
    )
    max_pressure_angle: Angle = Field(
        default=math.radians(30),
        ge=math.radians(5) - _HAIR,
        le=math.radians(50) + _HAIR,
        description="Greatest pressure angle, rising or falling",
    )
    prime_radius: Length | None = Field(
        default=None,
        ge=5,
        le=LARGEST_RADIUS,
        description="Least distance from the axis to the roller's centre or the flat face",
    )
    roller_radius: Length | None = Field(
        default=None, ge=5, le=100, description="Radius of the roller; left out, a stock roller is chosen"
    )
    offset: Length = Field(
        default=0.0, ge=-300, le=300, description="Offset of the slide: to the right, seen from its side with it on top"
    )
    arm_length: Length | None = Field(
        default=None, ge=20, le=1500, description="Distance from a lever's pivot to its roller"
    )
    pivot_distance: Length | None = Field(
        default=None, ge=20, le=2000, description="Distance from the cam's axis to the pivot"
    )
    arm: Arm = Field(
        default=Arm.TRAILING, description="Side of the arm: trailing, if the cam runs from pivot to roller; or leading"
    )
    width: Length | None = Field(default=None, ge=4, le=80, description="The thickness of a plate cam")
    bore: Length | None = Field(default=None, ge=8, le=150, description="Bore of the cam; left out, it is sized")
    keyway_angle: Angle = Field(
        default=0.0, ge=0, lt=math.tau - 1e-6, description="The cam angle at which the keyway passes the follower"
    )
    closure: Closure = Field(
        default=Closure.SPRING, description="The force that holds the follower on a plate cam: spring, or load"
    )
    spring_preload: Force | None = Field(default=None, ge=0.5, le=20_000, description="The spring's least force")
    spring_rate: Stiffness | None = Field(
        default=None, ge=0.01, le=5000, description="Rate of the spring; give it with spring_preload"
    )
    jump_margin: Number = Field(default=1.3, ge=1, le=5, description="Least jump speed over running speed")
    segments: tuple[SegmentInput, ...] = Field(
        min_length=2, max_length=24, description="Segments of one turn, in order"
    )

    starter: ClassVar[Mapping[str, object]] = {
        "type": "plate",
        "follower": "roller",
        "speed": "120 rpm",
        "load": "300 N",
        "follower_mass": "2 kg",
        "segments": [
            {"motion": "rise", "angle": "120 deg", "lift": "25 mm", "law": "modified-sine"},
            {"motion": "dwell", "angle": "60 deg"},
            {"motion": "fall", "angle": "100 deg", "lift": "25 mm", "law": "modified-sine"},
            {"motion": "dwell", "angle": "80 deg"},
        ],
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"speed": ("cycle_time",)}

    @property
    def cam_speed(self) -> Rpm:
        return 1 / (60 * self.cycle_time) if self.cycle_time else self.speed or 0.0

    @property
    def has_spring(self) -> bool:
        return self.type is CamType.PLATE and self.closure is Closure.SPRING

    def programme(self) -> Programme:
        """Make the programme. Where rounded figures do not quite close the turn, the difference is shared out."""
        turn = sum(segment.angle for segment in self.segments)
        up, down = self._rise_and_fall()
        changes = [segment.change(self.arm_length or 0.0) for segment in self.segments]
        return Programme(
            tuple(
                Segment(
                    angle=segment.angle * math.tau / turn,
                    lift=change * up / down if change < 0 else change,
                    law=segment.law,
                    load=self.load if segment.load is None else segment.load,
                )
                for segment, change in zip(self.segments, changes, strict=True)
            )
        )

    def _rise_and_fall(self) -> tuple[Millimetres, Millimetres]:
        changes = [segment.change(self.arm_length or 0.0) for segment in self.segments]
        return sum(max(change, 0.0) for change in changes), sum(max(-change, 0.0) for change in changes)

    @model_validator(mode="after")
    def _has_one_speed(self) -> Self:
        if self.speed is None and self.cycle_time is None:
            raise InputError("is missing", key="speed", remedy="Give the cam's speed, or cycle_time.")
        if self.speed and self.cycle_time:
            raise InputError("speed says the same", key="cycle_time", remedy="Give one of the two.")
        return self

    @model_validator(mode="after")
    def _has_keys_that_suit(self) -> Self:
        plate, flat = self.type is CamType.PLATE, self.follower is Follower.FLAT
        if flat and not plate:
            raise InputError(
                "a flat face cannot run in a groove", key="follower", remedy='Use a roller, or type = "plate".'
            )
        barrel, lever = self.type is CamType.BARREL, self.follower is Follower.OSCILLATING
        idle = (
            (flat, ("roller_radius",), "a flat follower has no roller"),
            (flat, ("max_pressure_angle",), "a flat face has no pressure angle"),
            (flat, ("offset",), "an offset changes nothing in the cam of a flat follower"),
            (lever, ("offset",), "a lever is placed by arm_length and pivot_distance"),
            (not lever, ("arm_length", "pivot_distance", "arm"), "only an oscillating follower has a lever"),
            (barrel, ("offset", "pivot_distance"), "a barrel's roller runs over its axis"),
            (not plate, ("width",), "the roller and its groove set the width of this cam"),
            (not plate, ("closure", "jump_margin"), "a groove drives the follower both ways"),
            (not self.has_spring, ("spring_preload", "spring_rate"), "this cam has no spring"),
        )
        for applies, keys, cause in idle:
            for key in sorted(self.model_fields_set.intersection(keys)) if applies else ():
                raise InputError(cause, key=key, remedy="Remove it.")
        if (self.spring_preload is None) != (self.spring_rate is None):
            missing = "spring_rate" if self.spring_rate is None else "spring_preload"
            raise InputError("is missing", key=missing, remedy="Give both spring_preload and spring_rate, or neither.")
        swings = any(segment.swing for segment in self.segments)
        if swings and not lever:
            raise InputError("only an oscillating follower has a swing", key="segments", remedy="Give a lift.")
        if (swings or self.pivot_distance) and not self.arm_length:
            raise InputError("is missing", key="arm_length", remedy="A swing or a pivot_distance needs it.")
        if "load" in self.model_fields_set and all(segment.load is not None for segment in self.segments):
            raise InputError("every segment has its own", key="load", remedy="Remove it.")
        return self

    @model_validator(mode="after")
    def _closes(self) -> Self:
        turn = sum(segment.angle for segment in self.segments)
        if abs(turn - math.tau) > math.radians(0.02):
            raise InputError(
                f"the angles add up to {ANGLE.text(turn)}", key="segments", remedy="Make them 360 deg, with a dwell."
            )
        up, down = self._rise_and_fall()
        if not up or abs(up - down) > 0.002:
            raise InputError(
                f"the follower rises {LENGTH.text(up)} and falls {LENGTH.text(down)}",
                key="segments",
                remedy="It must move, and end where it began.",
            )
        stroke = self.programme().stroke
        if stroke > LONGEST_STROKE + _HAIR:
            raise InputError(
                f"the stroke is {LENGTH.text(stroke)}", key="segments", remedy=f"Keep it to {LONGEST_STROKE:g} mm."
            )
        if self.arm_length and stroke / self.arm_length > WIDEST_SWING + _HAIR:
            raise InputError(
                f"the lever would swing {ANGLE.text(stroke / self.arm_length)}",
                key="arm_length",
                remedy=f"Keep the swing to {ANGLE.text(WIDEST_SWING)}, with a longer arm or less travel.",
            )
        return self
