"""The design file of a beam. Places are measured from its left end, and loads are positive downwards."""

from collections.abc import Mapping
from enum import StrEnum
from itertools import combinations
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Force, Inputs, Length, LineForce, Number, SecondMoment, Torque
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.materials import Family, MaterialField, find_material
from mechwright.sizing.structures.beams.stock import StockField

RESOLUTION = 1 / 2000  # of the length; places nearer than this are one
Place = Annotated[Length, Field(ge=0, le=100_000)]


class Support(StrEnum):
    PINNED = "pinned"
    FIXED = "fixed"


class SupportInput(Inputs):
    at: Place = Field(description="Distance from the left end")
    type: Support = Field(default=Support.PINNED, description="Type of support: pinned, or fixed against turning")


class BeamLoadInput(Inputs):
    at: Place | None = Field(default=None, description="Position of the load; left out, it is spread evenly")
    start: Place | None = Field(default=None, alias="from", description="Start of a spread load; left out, at 0")
    end: Place | None = Field(default=None, alias="to", description="End of a spread load; left out, the right end")
    force: Force = Field(default=0.0, ge=-1e8, le=1e8, description="Force downwards; of a spread load, the total")
    per_length: LineForce = Field(
        default=0.0, ge=-1e5, le=1e5, description="Force per length of a spread load, in place of force"
    )
    moment: Torque = Field(
        default=0.0, ge=-1e11, le=1e11, description="Moment, clockwise, with the left end on the left"
    )
    torque: Torque = Field(default=0.0, ge=-1e11, le=1e11, description="Torque about the beam's length")

    @model_validator(mode="after")
    def _acts_one_way(self) -> Self:
        if not (self.force or self.per_length or self.moment or self.torque):
            raise InputError("the load is nil", key="force", remedy="Give force, per_length, moment or torque.")
        if self.at is None and (self.moment or self.torque):
            raise InputError("a moment cannot be spread", key="at", remedy="Say where it acts.")
        if self.at is not None and (self.per_length or self.start is not None or self.end is not None):
            raise InputError("a spread load has no one place", key="at", remedy="Give `at`, or `from` and `to`.")
        if self.force and self.per_length:
            raise InputError("the load is given twice", key="per_length", remedy="Give it or force.")
        return self

    def stretch(self, length: Millimetres) -> tuple[Millimetres, Millimetres]:
        if self.at is not None:
            return self.at, self.at
        return self.start or 0.0, length if self.end is None else self.end


class BeamInput(Inputs):
    length: Length = Field(ge=10, le=100_000, description="Overall length, with any overhangs")
    section: StockField | None = Field(
        default=None, description='A family such as "IPE", "RHS" or "round", to be sized, or a full name'
    )
    roll: Angle = Field(default=0.0, ge=-6.3, le=6.3, description="Turn from upright: 90 deg lays the section flat")
    second_moment: SecondMoment | None = Field(
        default=None, ge=1, le=1e12, description="Second moment of any other section, in place of a name"
    )
    extreme_fibre: Length | None = Field(
        default=None,
        ge=0.5,
        le=2000,
        description="Distance from the neutral axis to the farthest edge, with second_moment",
    )
    material: MaterialField = Field(default=find_material("S235"), description="Material of the beam")
    self_weight: bool = Field(default=True, description="Whether its own weight is added to the loads")
    braced: bool = Field(default=False, description="Whether it is held against tipping all along, as by a deck")
    braces: tuple[Place, ...] = Field(
        default=(), max_length=40, description="Places between the supports where it is held sideways and upright"
    )
    max_deflection: Length | None = Field(
        default=None,
        ge=1e-4,
        le=2000,
        description="Permitted deflection; left out, 1/300 of each span and 1/150 of an overhang",
    )
    safety_factor: Number = Field(default=1.5, ge=1, le=20, description="Least safety against yield and buckling")
    supports: tuple[SupportInput, ...] = Field(
        default=(), max_length=40, description="Supports of the beam; left out, it is pinned at both ends"
    )
    loads: tuple[BeamLoadInput, ...] = Field(default=(), max_length=60, description="Loads, which all act together")

    starter: ClassVar[Mapping[str, object]] = {
        "length": "3 m",
        "section": "IPE",
        "loads": [{"at": "1.2 m", "force": "8 kN"}, {"per_length": "1 kN/m"}],
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"section": ("second_moment",)}

    @property
    def held(self) -> tuple[SupportInput, ...]:
        """Return the supports, from left to right."""
        given = self.supports or (SupportInput(at=0.0), SupportInput(at=self.length))
        return tuple(sorted(given, key=lambda support: support.at))

    @model_validator(mode="after")
    def _stands(self) -> Self:
        places = {
            "supports": [support.at for support in self.supports],
            "braces": list(self.braces),
            "loads": [at for load in self.loads for at in load.stretch(self.length)],
        }
        for key, listed in places.items():
            if max(listed, default=0) > self.length * (1 + 1e-9):
                remedy = f"Keep it within the length of {self.length:g} mm."
                raise InputError(f"{max(listed):g} mm is off the beam", key=key, remedy=remedy)
        least = 4 * RESOLUTION * self.length
        if any(abs(a - b) < least for a, b in combinations(places["supports"], 2)):
            raise InputError("two supports are in one place", key="supports", remedy='Give one, with type = "fixed".')
        if len(self.held) == 1 and self.held[0].type is Support.PINNED:
            raise InputError(
                "the beam would swing on one pin", key="supports", remedy='Add one, or set type = "fixed".'
            )
        for load in self.loads:
            start, end = load.stretch(self.length)
            if load.at is None and end - start < least:
                remedy = "Put `to` well beyond `from`, or give a force `at` one place."
                raise InputError(f"a load is spread from {start:g} to {end:g} mm", key="loads", remedy=remedy)
        if not self.loads and not (self.self_weight and self.section):
            raise InputError("the beam has no load", key="loads", remedy="Add one under [[loads]].")
        return self

    @model_validator(mode="after")
    def _has_one_section(self) -> Self:
        if bool(self.section) == bool(self.second_moment):
            raise InputError(
                "the beam needs a section or a second_moment", key="section", remedy="Give one of the two."
            )
        if bool(self.second_moment) != bool(self.extreme_fibre):
            raise InputError("it goes with second_moment", key="extreme_fibre", remedy="Give both, or neither.")
        idle = {
            "roll": self.second_moment and self.roll,
            "braces": self.braces and (self.braced or self.second_moment),
            "loads": self.second_moment and any(load.torque for load in self.loads),
        }
        for key, found in idle.items():
            if found:
                cause = "the beam is braced all along" if self.braced and key == "braces" else "the shape is not known"
                what = "a torque" if key == "loads" else "it"
                raise InputError(f"{what} cannot be used, since {cause}", key=key, remedy="Leave it out.")
        if self.material.family is Family.RUBBER:
            raise InputError("rubber is too soft for beam theory", key="material", remedy="Choose a stiffer one.")
        return self
