"""The design file of a V-belt drive."""

from collections.abc import Iterable, Mapping
from typing import ClassVar, Self

from pydantic import Field, field_validator, model_validator

from mechwright.core.errors import InputError, suggest
from mechwright.core.inputs import Count, Inputs, Length, Number, Power, Speed
from mechwright.sizing.standards.materials import Material, MaterialField, find_material
from mechwright.sizing.standards.peak_factor import PeakFactor, peak_factor_of
from mechwright.sizing.transmissions.belts.hubs import HubInput
from mechwright.sizing.transmissions.belts.sections import sections
from mechwright.sizing.transmissions.input_rules import (
    refuse_both,
    refuse_rating_keys,
    refuse_tolerance_without_ratio,
    require_duty,
)

MOST_BELTS = 16
LARGEST_PULLEY = 3000.0
FAMILIES = ("narrow", "classical")


class PulleyInput(HubInput):
    diameter: Length | None = Field(None, ge=40, le=LARGEST_PULLEY, description="Datum diameter")


class FactorsInput(Inputs):
    """Figures of a maker's catalogue, which are computed unless given."""

    rating: Power | None = Field(None, ge=0.1, le=2e5, description="Power per belt, with the addition for the ratio")
    arc: Number | None = Field(None, ge=0.3, le=1, description="Factor for the wrap")
    length: Number | None = Field(None, ge=0.5, le=1.5, description="Factor for the belt's length")
    friction: Number | None = Field(None, ge=0.1, le=2, description="Friction, with the wedge's effect; else 0.512")


class BeltDriveInput(Inputs):
    power: Power | None = Field(None, ge=0.1, le=1e6, description="Power carried; left out, the drive is not rated")
    speed: Speed | None = Field(None, ge=0.01, le=2e4, description="Speed of the small pulley, whichever drives")
    service_factor: Number = Field(
        1.2, ge=1, le=5, description="Factor for shocks and long hours: 1.0 light, to 1.8 severe"
    )
    peak_factor: PeakFactor = None
    ratio: Number | None = Field(None, ge=1, le=15, description="Large datum diameter over small")
    ratio_tolerance: Number = Field(0.03, ge=0, le=0.2, description="Permitted error of the ratio, as a fraction")
    section: str = Field(
        "narrow", description="Belt section: narrow, classical, or one of SPZ, SPA, SPB, SPC, Z, A, B, C and D"
    )
    belts: Count | None = Field(None, ge=1, le=MOST_BELTS, description="Number of belts")
    centre_distance: Length | None = Field(
        None, ge=40, le=10_000, description="Centres wanted; the nearest stock belt sets the true ones"
    )
    length: Length | None = Field(None, ge=300, le=20_000, description="Datum length, in place of centre_distance")
    material: MaterialField = Field(find_material("EN-GJL-250"), description="Material of both pulleys")
    small: PulleyInput = Field(default_factory=PulleyInput, description="Keys of the small pulley")
    large: PulleyInput = Field(default_factory=PulleyInput, description="Keys of the large pulley")
    factors: FactorsInput = Field(default_factory=FactorsInput, description="Factors that are computed unless given")

    starter: ClassVar[Mapping[str, object]] = {"power": "4 kW", "speed": "1450 rpm", "ratio": 2.5}

    @property
    def peak_ratio(self) -> float:
        """Return the torque at a stall over the running torque, or 0 where there is no duty."""
        return peak_factor_of(self.peak_factor, self.power, self.speed)

    @property
    def materials(self) -> tuple[Material, Material]:
        return self.small.material or self.material, self.large.material or self.material

    @field_validator("section")
    @classmethod
    def _is_listed(cls, typed: str) -> str:
        return listed_name(typed, (*FAMILIES, *sections()), "belt section")

    @model_validator(mode="after")
    def _defines_the_pulleys(self) -> Self:
        small, large = self.small.diameter, self.large.diameter
        if not (self.ratio or (small and large)):
            raise InputError("it is missing", key="ratio", remedy="Give it, or small.diameter and large.diameter.")
        if small and large and small > large:
            remedy = "Exchange them, and give the small pulley's speed, whichever drives."
            raise InputError("it is larger than large.diameter", key="small.diameter", remedy=remedy)
        refuse_both(self, "length", "centre_distance")
        refuse_tolerance_without_ratio(self, self.ratio)
        return self

    @model_validator(mode="after")
    def _defines_the_duty(self) -> Self:
        one_size = self.section not in FAMILIES and (self.small.diameter or self.large.diameter)
        if self.power:
            require_duty(self, ["speed"], "power and speed")
        if not (self.power or one_size):
            remedy = "Give power and speed, or one section and small.diameter."
            raise InputError("nothing sets the size of the drive", key="power", remedy=remedy)
        if self.factors.rating and not one_size:
            remedy = "Give one section and small.diameter too."
            raise InputError("it holds for one section and pulley only", key="factors.rating", remedy=remedy)
        if not self.power:
            rating = {"service_factor", "peak_factor", "factors"}
            refuse_rating_keys(sorted(self.model_fields_set & rating), "power and speed")
        return self


def listed_name(typed: str, names: Iterable[str], what: str) -> str:
    known = {name.casefold(): name for name in names}
    if name := known.get(typed.replace(" ", "").casefold()):
        return name
    raise InputError(f"'{typed}' is not a listed {what}", remedy=suggest(typed, known.values()))
