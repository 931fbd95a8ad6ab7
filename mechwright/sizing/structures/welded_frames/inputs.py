"""The design file of a frame."""

import re
from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, ClassVar, Self

from pydantic import AfterValidator, Field, PlainValidator, field_validator, model_validator

from mechwright.core.errors import InputError, suggest
from mechwright.core.inputs import Angle, Count, Force, Frequency, Inputs, Length, Number, Torque
from mechwright.sizing.standards.materials import Family, Material, MaterialField, find_material
from mechwright.sizing.standards.sections.catalogue import SectionField, family_of
from mechwright.sizing.standards.sections.section import Profile

MOTIONS = ("x", "y", "z", "rx", "ry", "rz")
ACROSS = "across"  # X or Y, whichever lies more nearly across the members at the node
SUPPORTS = {"fixed": MOTIONS, "pinned": ("x", "y", "z"), "roller": (ACROSS, "z")}


class Layout(StrEnum):
    TABLE = "table"
    PORTAL = "portal"
    STAND = "stand"


class Feet(StrEnum):
    PINNED = "pinned"
    FIXED = "fixed"


def _word(name: str) -> str:
    if not re.fullmatch(r"\w[\w -]{0,29}", name) or name != name.strip():
        raise InputError(f"'{name}' cannot be a name", remedy="Use up to 30 letters, digits, spaces, - and _.")
    return name


def _held(value: object) -> tuple[str, ...]:
    if isinstance(value, str) and value.strip().lower() in SUPPORTS:
        return SUPPORTS[value.strip().lower()]
    if isinstance(value, list | tuple) and value and all(str(motion).lower() in MOTIONS for motion in value):
        return tuple(str(motion).lower() for motion in value)
    remedy = 'Write "fixed", "pinned" or "roller", or list the motions that it holds, like ["x", "y", "z", "rx"].'
    raise InputError(f"{value!r} is not a support", remedy=remedy)


Name = Annotated[str, AfterValidator(_word)]
Support = Annotated[tuple[str, ...], PlainValidator(_held, json_schema_input_type=str | list[str])]
Coordinate = Annotated[Length, Field(ge=-50_000, le=50_000)]
AnyForce = Annotated[Force, Field(ge=-1e7, le=1e7)]
AnyMoment = Annotated[Torque, Field(ge=-1e10, le=1e10)]

_NODE_BY_NODE = ("nodes", "members", "supports", "loads")
_OF_EVERY_LAYOUT = ("length", "height", "load", "side_load", "leg_section", "feet")
_OF_A_RING = (*_OF_EVERY_LAYOUT, "width", "load_points", "load_height", "rail_height")
_KEYS = {
    None: _NODE_BY_NODE,
    Layout.PORTAL: _OF_EVERY_LAYOUT,
    Layout.STAND: _OF_A_RING,
    Layout.TABLE: (*_OF_A_RING, "crossbars"),
}
_NEEDED = ("nodes", "members", "supports", "length", "width", "height", "load")


class MemberInput(Inputs):
    name: Name = Field(description="Name in the results")
    start: str = Field(alias="from", description="The node at one end")
    end: str = Field(alias="to", description="The node at the other end")
    section: SectionField | None = Field(default=None, description="A family or a full name; left out, the frame's")
    roll: Angle = Field(default=0.0, ge=-6.3, le=6.3, description="Turn from upright, clockwise looking along it")


class LoadInput(Inputs):
    node: str | None = Field(default=None, description="The node that it acts on")
    member: str | None = Field(default=None, description="Member that the load acts on, in place of a node")
    at: Length | None = Field(
        default=None,
        ge=0,
        le=200_000,
        description="Distance from the member's `from` node; left out, the force is spread evenly",
    )
    force: tuple[AnyForce, AnyForce, AnyForce] = Field(
        default=(0.0, 0.0, 0.0), description="Force along [X, Y, Z]; Z is up"
    )
    moment: tuple[AnyMoment, AnyMoment, AnyMoment] = Field(
        default=(0.0, 0.0, 0.0), description="Moment about [X, Y, Z]"
    )

    @model_validator(mode="after")
    def _acts_somewhere(self) -> Self:
        if (self.node is None) == (self.member is None):
            raise InputError("a load acts on a node or on a member", remedy="Give one of `node` and `member`.")
        if self.node is not None and self.at is not None:
            raise InputError("a node has no length", key="at", remedy="Remove it, or load a member.")
        if self.member is not None and self.at is None and any(self.moment):
            raise InputError("a moment cannot be spread", key="at", remedy="Say where on the member it acts.")
        if not self.model_fields_set & {"force", "moment"}:
            raise InputError("is missing", key="force", remedy="Give a force or a moment.")
        return self


class WeldedFrameInput(Inputs):
    starter: ClassVar[Mapping[str, object]] = {
        "layout": "table",
        "length": "1200 mm",
        "width": "800 mm",
        "height": "850 mm",
        "load": "5 kN",
        "section": "SHS",
        "material": "S235",
        "max_deflection": "0.5 mm",
    }

    layout: Layout | None = Field(
        default=None, description="Layout: table, portal or stand; left out, give nodes and members"
    )
    length: Length | None = Field(
        default=None, ge=150, le=20_000, description="Length along X: over a table or a portal, inside a stand's ring"
    )
    width: Length | None = Field(
        default=None, ge=150, le=20_000, description="Width along Y: over a table, inside a stand's ring"
    )
    height: Length | None = Field(default=None, ge=150, le=15_000, description="Height from the floor to the top")
    load: Force | None = Field(
        default=None,
        ge=0,
        le=5e6,
        description="Downward load: spread over the top, or in the middle of a portal's beam",
    )
    load_points: tuple[tuple[Coordinate, Coordinate], ...] = Field(
        default=(), max_length=40, description="[X, Y] from the middle: where the load stands on the top, if not spread"
    )
    side_load: Force = Field(
        default=0.0, ge=0, le=5e6, description="Horizontal load, tried both ways along X and along Y"
    )
    load_height: Length = Field(default=0.0, ge=-15_000, le=15_000, description="Height of the side load above the top")
    section: SectionField = Field(
        default=Profile.SHS, description='SHS, RHS, CHS, angle, flat, UPN, IPE, IPN, HEA, or a name like "SHS 50x50x3"'
    )
    leg_section: SectionField | None = Field(
        default=None, description="Section of a layout's legs and rails, if different"
    )
    rail_height: Length | None = Field(
        default=None, ge=0, le=15_000, description="Height to the middle of rails between the legs; 0 mm for none"
    )
    crossbars: Count = Field(default=0, ge=0, le=12, description="Members across the top of a table")
    feet: Feet | None = Field(default=None, description="Feet: pinned or fixed; left out, fixed only for a portal")
    gussets: bool | None = Field(
        default=None, description="Gussets in square corners; left out, for a portal or a stand"
    )
    material: MaterialField = Field(default=find_material("S235"), description="A steel that can be welded")
    self_weight: bool = Field(default=True, description="Whether the members' own weight is a load")
    safety_factor: Number = Field(
        default=1.5, ge=1, le=20, description="Safety factor on yield, on buckling and on the welds"
    )
    max_deflection: Length | None = Field(
        default=None,
        ge=1e-3,
        le=2000,
        description="Permitted deflection anywhere; left out, 1/300 of the frame's greatest size",
    )
    min_frequency: Frequency | None = Field(default=None, gt=0, le=2000, description="Least first natural frequency")
    nodes: dict[Name, tuple[Coordinate, Coordinate, Coordinate]] = Field(
        default_factory=dict, max_length=120, description="[X, Y, Z] of each node by name, where there is no layout"
    )
    supports: dict[str, Support] = Field(
        default_factory=dict, description='Supports, where there is no layout: "fixed", "pinned" or "roller" by node'
    )
    members: tuple[MemberInput, ...] = Field(default=(), max_length=80, description="Members, where there is no layout")
    loads: tuple[LoadInput, ...] = Field(default=(), max_length=200, description="Loads, where there is no layout")

    @field_validator("material")
    @classmethod
    def _is_steel(cls, material: Material) -> Material:
        if material.family not in (Family.STEEL, Family.STAINLESS):
            raise InputError(f"{material.name} is not a steel", remedy='Choose one like "S235" or "AISI 304".')
        return material

    @model_validator(mode="after")
    def _suits_its_layout(self) -> Self:
        own, what = _KEYS[self.layout], f"a {self.layout}" if self.layout else "a frame with no layout"
        given = [key for key in type(self).model_fields if key in self.model_fields_set]
        for key in given:
            if (
                key not in own
                and any(key in keys for keys in _KEYS.values())
                and getattr(self, key) not in (None, (), {})
            ):
                raise InputError(f"{what} has no use for this key", key=key, remedy="Remove it, or change `layout`.")
        for key in own:
            if key in _NEEDED and getattr(self, key) in (None, (), {}):
                raise InputError("is missing", key=key, remedy=f"Give it: {what} needs it.")
        if self.layout in (Layout.TABLE, Layout.STAND) and Profile.FLAT in map(
            family_of, (self.section, self.leg_section or self.section)
        ):
            key = "section" if family_of(self.section) is Profile.FLAT else "leg_section"
            raise InputError(f"{what} cannot be made of flat bar", key=key, remedy="Choose a tube or a rolled section.")
        if self.load_height and not self.side_load:
            raise InputError("there is no side load to act there", key="load_height", remedy="Give side_load too.")
        if "section" in given and self.members and all(member.section for member in self.members):
            raise InputError("every member has a section of its own", key="section", remedy="Remove it.")
        return self

    @model_validator(mode="after")
    def _names_are_known(self) -> Self:
        names = [member.name for member in self.members]
        for member in self.members:
            if names.count(member.name) > 1:
                raise InputError(f"two are named '{member.name}'", key="members", remedy="Give each its own name.")
        references = [
            *((f"members.{m.name}.from", m.start, "node") for m in self.members),
            *((f"members.{m.name}.to", m.end, "node") for m in self.members),
            *(("supports", node, "node") for node in self.supports),
            *((f"loads.{i}.node", load.node, "node") for i, load in enumerate(self.loads, 1)),
            *((f"loads.{i}.member", load.member, "member") for i, load in enumerate(self.loads, 1)),
        ]
        for key, name, sort in references:
            if name is not None and name not in (known := list(self.nodes) if sort == "node" else names):
                raise InputError(f"'{name}' is not a {sort}", key=key, remedy=suggest(name, known))
        return self
