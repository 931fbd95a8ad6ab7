"""The inputs of a hopper."""

import math
from collections.abc import Mapping
from enum import StrEnum
from itertools import pairwise
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Density, Inputs, Length, Mass, MassFlow, Number, Pressure, Rate, Time, Volume
from mechwright.sizing.standards.materials import MaterialField, find_material
from mechwright.sizing.standards.sheet_metal import STOCK_SHEET, WELDABLE
from mechwright.sizing.structures.hoppers.bin import Shape

LEAST_CAPACITY, MOST_CAPACITY = 5e6, 300e9  # mm3

_Side = Annotated[Length, Field(ge=500, le=12_000)]
_Reading = Annotated[Pressure, Field(ge=0, le=1)]


class Supports(StrEnum):
    STAND = "stand"
    BRACKETS = "brackets"
    NONE = "none"


class HopperInput(Inputs):
    starter: ClassVar[Mapping[str, object]] = {
        "shape": "cone",
        "capacity": "1 m**3",
        "bulk_solid": "wheat",
        "outlet": "150 mm",
        "material": "AISI 304",
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"capacity": ("stored_mass", "supply_time")}

    shape: Shape = Field(default=Shape.PYRAMID, description="Shape: pyramid, wedge, cone or square-to-round")
    capacity: Volume | None = Field(
        default=None, ge=LEAST_CAPACITY, le=MOST_CAPACITY, description="Least inside volume, to the brim"
    )
    stored_mass: Mass | None = Field(default=None, ge=0.1, le=1e6, description="Least mass that it must hold")
    supply_time: Time | None = Field(
        default=None, ge=1e-3, le=1e4, description="Least time that one filling must last, at feed_rate or piece_rate"
    )
    feed_rate: MassFlow | None = Field(default=None, ge=1e-3, le=5e6, description="Mass drawn off in a given time")
    piece_rate: Rate | None = Field(default=None, ge=1e-2, le=1e8, description="Pieces drawn off in a given time")
    piece_volume: Volume | None = Field(default=None, ge=1e-2, le=1e7, description="Volume of one piece's envelope")
    packing: Number = Field(default=0.6, ge=0.1, le=1, description="Share of the space that loose pieces take up")
    fill: Number = Field(default=1.0, ge=0.2, le=1, description="Share of the capacity that a filling uses")

    bulk_solid: str | None = Field(default=None, description="A solid from the table, such as wheat or sand")
    bulk_density: Density | None = Field(default=None, ge=10, le=6000, description="Bulk density")
    wall_friction: Angle | None = Field(
        default=None, ge=math.radians(5), le=math.radians(45), description="Angle of friction on the sheet, from a test"
    )
    internal_friction: Angle | None = Field(
        default=None, ge=math.radians(20), le=math.radians(70), description="Effective angle of internal friction"
    )
    particle_size: Length | None = Field(default=None, ge=1e-3, le=300, description="Size of the largest particles")
    flow_function: tuple[tuple[_Reading, _Reading], ...] | None = Field(
        default=None, min_length=2, description="Pairs of consolidating stress and yield strength, from shear tests"
    )
    flow_factor: Number | None = Field(default=None, ge=1, le=5, description="Jenike's ff; computed when left out")

    outlet: Length | None = Field(
        default=None, ge=40, le=1500, description="Size of the outlet: its side, its diameter, or the width of a slot"
    )
    wall_angle: Angle | None = Field(
        default=None,
        ge=math.radians(30),
        le=math.radians(85),
        description="Angle of the flattest wall, from horizontal; sized for mass flow when left out",
    )
    width: Length | None = Field(default=None, ge=150, le=8000, description="Inside width or diameter at the brim")
    length: Length | None = Field(default=None, ge=150, le=8000, description="Inside length, if not equal to the width")
    collar_height: Length | None = Field(default=None, ge=80, le=20_000, description="Height of the upright wall")

    material: MaterialField = Field(default=find_material("S235"), description="Material of the sheets")
    thickness: Length | None = Field(default=None, ge=0.8, le=30, description="Thickness of the walls")
    stiffeners: bool = Field(default=True, description="Whether flat walls may be stiffened, to save sheet")
    safety_factor: Number = Field(default=1.5, ge=1, le=10, description="Safety factor on yield and on buckling")
    bend_radius: Length | None = Field(
        default=None, ge=0.5, le=60, description="Inside radius that your tools bend the walls to"
    )
    k_factor: Number | None = Field(
        default=None, ge=0.2, le=0.5, description="K-factor of the bends; by DIN 6935 if left out"
    )
    stock_sheet: tuple[_Side, _Side] = Field(default=STOCK_SHEET, description="The largest sheet that you can cut")
    rim_holes: bool = Field(default=False, description="Whether the rim is drilled as a flange, for a lid")

    supports: Supports = Field(
        default=Supports.STAND, description="Supports: stand, brackets (without the stand) or none"
    )
    outlet_height: Length = Field(
        default=500.0, ge=100, le=6000, description="Height from the floor to the outlet flange, on a stand"
    )
    stand_material: MaterialField = Field(default=find_material("S235"), description="Material of the stand")

    @model_validator(mode="after")
    def _says_how_much(self) -> Self:
        if not (self.capacity or self.stored_mass or self.supply_time or (self.width and self.collar_height)):
            raise InputError(
                "nothing says how much the hopper must hold",
                key="capacity",
                remedy="Give capacity, stored_mass or supply_time, or else width and collar_height.",
            )
        if self.feed_rate and self.piece_rate:
            raise InputError("the draw is given twice", key="piece_rate", remedy="Give feed_rate or piece_rate.")
        if self.supply_time and not (self.feed_rate or self.piece_rate):
            raise InputError("there is no rate to last at", key="supply_time", remedy="Give feed_rate or piece_rate.")
        for key in ("piece_rate", "packing"):
            if key in self.model_fields_set and getattr(self, key) and not self.piece_volume:
                raise InputError("the size of a piece is missing", key=key, remedy="Give piece_volume too.")
        return self

    @model_validator(mode="after")
    def _uses_every_key(self) -> Self:
        given = {key for key in self.model_fields_set if getattr(self, key) is not None}
        unused = {"flow_factor": "it needs a flow_function"} if not self.flow_function else {}
        if self.shape is Shape.CONE:
            unused |= {"length": "a cone has only a width", "stiffeners": "a cone has no flat walls"}
            unused |= dict.fromkeys(("bend_radius", "k_factor"), "a cone's walls are rolled, not bent")
        if self.supports is not Supports.STAND:
            unused |= dict.fromkeys(("outlet_height", "stand_material"), "there is no stand")
        for key in sorted(given & unused.keys()):
            raise InputError(f"this key would have no effect: {unused[key]}", key=key, remedy="Leave it out.")
        return self

    @model_validator(mode="after")
    def _can_be_made(self) -> Self:
        if self.material.family not in WELDABLE:
            raise InputError(
                f"{self.material.name} is not bent and welded as sheet",
                key="material",
                remedy="Choose a steel, a stainless steel or an aluminium alloy.",
            )
        if self.width and self.length and self.length < self.width and self.shape is not Shape.WEDGE:
            raise InputError("the length is less than the width", key="length", remedy="Swap the two.")
        if any(b[0] <= a[0] or b[1] < a[1] for a, b in pairwise(self.flow_function or ())):
            raise InputError(
                "the stresses must rise from pair to pair, and the strengths may not fall",
                key="flow_function",
                remedy='Write it like [["2 kPa", "0.9 kPa"], ["8 kPa", "2 kPa"]].',
            )
        return self
