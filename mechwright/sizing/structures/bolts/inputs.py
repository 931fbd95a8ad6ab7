"""The design file of a bolted joint. Its faces meet in the XY plane, and +Z pulls the attached part off."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, ClassVar, Self

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Force, Inputs, Length, Number, Stress, Torque, refuse_idle_keys
from mechwright.sizing.mechanics.spread import AnyForce, AnyMoment, Coordinate
from mechwright.sizing.standards.fasteners import BoltType, Thread, find_class, find_thread
from mechwright.sizing.standards.materials import Family, MaterialField, find_material


class BoltMethod(StrEnum):
    VDI_2230 = "vdi-2230"
    SHIGLEY = "shigley"


def _read_thread(value: object) -> Thread:
    return value if isinstance(value, Thread) else find_thread(str(value))


ThreadField = Annotated[
    Thread,
    PlainValidator(_read_thread, json_schema_input_type=str),
    PlainSerializer(lambda thread: thread.name, when_used="json"),
]
ClassName = Annotated[str, PlainValidator(lambda name: find_class(str(name)).name, json_schema_input_type=str)]
Plate = Annotated[Length, Field(ge=0.5, le=300)]

_VDI_ONLY = ("thread_friction", "tightening_factor", "embedding", "load_introduction", "outer_diameter")
_PRELOADED_ONLY = (*_VDI_ONLY, "method", "preload", "tightening_torque", "nut_factor", "joint_friction", "load_share")


class BoltedJointInput(Inputs):
    force: tuple[AnyForce, AnyForce, AnyForce] = Field(
        default=(0.0, 0.0, 0.0), description="Force on the whole joint, along [X, Y, Z]; +Z pulls it apart"
    )
    at: tuple[Coordinate, Coordinate, Coordinate] | None = Field(
        default=None, description="Point where the force acts; left out, amid the bolts, in the joint's face"
    )
    moment: tuple[AnyMoment, AnyMoment, AnyMoment] = Field(
        default=(0.0, 0.0, 0.0), description="Moment about [X, Y, Z]"
    )
    load_ratio: Number = Field(
        default=1.0, ge=-1, le=1, description="Least load over greatest: 1 steady, 0 on and off, -1 reversing"
    )
    count: Count | None = Field(default=None, ge=1, le=200, description="Number of bolts; left out, one")
    circle_diameter: Length | None = Field(
        default=None,
        ge=5,
        le=20_000,
        description="Diameter of a circle about the origin, on which the bolts are equally spaced",
    )
    positions: tuple[tuple[Coordinate, Coordinate], ...] = Field(
        default=(), max_length=200, description="[X, Y] of each bolt, in place of a circle"
    )
    heel: Length | None = Field(
        default=None,
        ge=1,
        le=5000,
        description="Distance from a single row of bolts to the edge that the part would tip about",
    )
    plates: tuple[Plate, ...] = Field(
        min_length=1, max_length=8, description="Thickness of each clamped part, from the head; not a tapped one"
    )
    material: MaterialField = Field(default=find_material("S235"), description="Material of the clamped parts")
    tapped_material: MaterialField | None = Field(
        default=None, description="Material of the part that the bolts screw into; left out, they have nuts"
    )
    engagement: Length | None = Field(
        default=None,
        ge=0.5,
        le=200,
        description="Length of full thread that bears in the tapped part; left out, it is sized",
    )
    shear_planes: Count = Field(default=1, ge=1, le=4, description="Faces that share the shear: 2 for a fork")
    thread: ThreadField | None = Field(
        default=None, description='Thread, such as "M10" or "M10x1.25"; left out, it is sized'
    )
    fine: bool = Field(default=False, description="Whether to size from the fine threads")
    length: Length | None = Field(
        default=None, ge=3, le=2000, description="Length under the head; left out, it is sized"
    )
    bolt: BoltType = Field(default=BoltType.HEX, description="Type of bolt: hex, hex-shank or socket")
    property_class: ClassName = Field(default="8.8", description="Property class: 4.6 to 12.9, A2-70, A4-70 or A4-80")
    washers: bool = Field(default=True, description="A plain washer under each head and nut")
    preloaded: bool = Field(
        default=True,
        description="Whether the bolts are tightened to a torque, so that friction carries the shear; if not, they do",
    )
    method: BoltMethod = Field(default=BoltMethod.VDI_2230, description="Method for preload and stiffness")
    preload: Force | None = Field(
        default=None, ge=1, le=2e6, description="Greatest force on assembly; left out, what the joint can take"
    )
    tightening_torque: Torque | None = Field(
        default=None, ge=10, le=2e7, description="Tightening torque, in place of preload"
    )
    thread_friction: Number = Field(
        default=0.12, ge=0.04, le=0.4, description="Least friction, in the thread and under the head"
    )
    tightening_factor: Number = Field(
        default=1.8, ge=1, le=4, description="Greatest preload over least: 1.8 torque wrench, 2.5 to 4 impact wrench"
    )
    nut_factor: Number = Field(default=0.2, ge=0.05, le=0.5, description="K in T = K F d (shigley)")
    joint_friction: Number = Field(
        default=0.12, ge=0.02, le=0.8, description="Least friction between the joint's faces"
    )
    embedding: Length | None = Field(
        default=None, ge=0, le=0.2, description="Settling of all the faces; left out, that of Rz 10 to 40"
    )
    outer_diameter: Length | None = Field(
        default=None,
        ge=3,
        le=2000,
        description="Diameter of the metal round each bolt; left out, twice the head's face",
    )
    load_introduction: Number = Field(
        default=0.7, ge=0.03, le=1, description="Share of the grip that lies between the points of loading"
    )
    load_share: Number | None = Field(
        default=None, ge=0.01, le=0.95, description="Share of a pull that reaches the bolt; left out, it is computed"
    )
    pressure_limit: Stress | None = Field(
        default=None,
        ge=1,
        le=3000,
        description="Permitted pressure under the head; left out, from the clamped material's strength",
    )
    safety_factor: Number = Field(default=1.5, ge=1, le=20, description="Least safety, on the loads")

    starter: ClassVar[Mapping[str, object]] = {
        "force": ["0 kN", "-3 kN", "0 kN"],
        "at": ["0 mm", "0 mm", "150 mm"],
        "load_ratio": 0,
        "positions": [["-40 mm", "-60 mm"], ["40 mm", "-60 mm"], ["40 mm", "60 mm"], ["-40 mm", "60 mm"]],
        "plates": ["12 mm", "15 mm"],
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "positions": ("count", "circle_diameter"),
        "at": ("force",),
    }

    @property
    def interfaces(self) -> int:
        return len(self.plates) - (self.tapped_material is None)

    @model_validator(mode="after")
    def _is_a_joint(self) -> Self:
        if not any((*self.force, *self.moment)):
            raise InputError("the joint has no load", key="force", remedy="Give a force or a moment.")
        if self.positions and (self.count or self.circle_diameter):
            raise InputError(
                "the pattern is given twice", key="positions", remedy="Give positions, or count and circle_diameter."
            )
        if len({(round(x, 1), round(y, 1)) for x, y in self.positions}) < len(self.positions):
            raise InputError("two bolts are in one place", key="positions", remedy="Give each once.")
        if self.circle_diameter and (self.count or 1) < 3:
            raise InputError("a circle needs three bolts or more", key="count", remedy="Raise it, or give positions.")
        if self.interfaces < self.shear_planes:
            raise InputError(
                f"these parts meet in {self.interfaces} faces, and shear_planes is {self.shear_planes}",
                key="plates",
                remedy="List every clamped part, or give tapped_material.",
            )
        if self.preload and self.tightening_torque:
            raise InputError("the preload follows from the torque", key="preload", remedy="Give one of the two.")
        for key in ("preload", "tightening_torque", "length"):
            if getattr(self, key) and not self.thread:
                raise InputError("it means nothing without the bolt's size", key=key, remedy="Give thread too.")
        soft = (Family.PLASTIC, Family.RUBBER)
        if self.preloaded and any(each and each.family in soft for each in (self.material, self.tapped_material)):
            raise InputError("plastics creep, and keep no preload", key="preloaded", remedy="Set it to false.")
        return self

    @model_validator(mode="after")
    def _every_key_applies(self) -> Self:
        idle = dict.fromkeys(
            _VDI_ONLY if self.method is BoltMethod.SHIGLEY else ("nut_factor",), f"the method is {self.method}"
        )
        if self.load_share:
            idle["load_introduction"] = "load_share is given"
        if not self.preloaded:
            idle |= dict.fromkeys(_PRELOADED_ONLY, "the bolts are not preloaded")
        if not self.tapped_material:
            idle["engagement"] = "no tapped_material is given"
        if self.thread and not self.thread.fine:
            idle["fine"] = "a coarse thread is given"
        if not any(self.force):
            idle["at"] = "there is no force"
        refuse_idle_keys(self, idle)
        return self
