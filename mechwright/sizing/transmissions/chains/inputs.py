"""The design file of a chain drive."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, field_validator, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Force, Inputs, Length, LineMass, Number, Power, Speed
from mechwright.sizing.standards.materials import Material, MaterialField, find_material
from mechwright.sizing.standards.peak_factor import PeakFactor, peak_factor_of
from mechwright.sizing.transmissions.belts.hubs import HubInput
from mechwright.sizing.transmissions.belts.inputs import listed_name
from mechwright.sizing.transmissions.chains.catalogue import SERIES, Chain, chains
from mechwright.sizing.transmissions.input_rules import (
    refuse_both,
    refuse_rating_keys,
    refuse_tolerance_without_ratio,
    require_duty,
)

MOST_TEETH = 150
_ToothCount = Annotated[Count, Field(ge=6, le=MOST_TEETH)]


class ConveyorChainInput(Inputs):
    """A conveyor chain that is not listed, from its maker's catalogue."""

    name: str = Field("conveyor chain", min_length=1, max_length=40, description="Its name, for the order")
    pitch: Length = Field(ge=20, le=630, description="Pitch")
    roller_diameter: Length = Field(ge=4, le=250, description="Diameter of the roller or bush that the teeth drive")
    inner_width: Length = Field(ge=4, le=150, description="Width between the inner plates")
    width: Length = Field(ge=6, le=400, description="Width over the pins")
    plate_height: Length = Field(ge=5, le=200, description="Height of the plates")
    breaking_load: Force = Field(ge=100, le=2e6, description="Least breaking load")
    mass: LineMass = Field(ge=0.05, le=300, description="Mass per length")

    @model_validator(mode="after")
    def _is_a_chain(self) -> Self:
        for key, most in (("roller_diameter", 0.7), ("plate_height", 0.9)):
            if getattr(self, key) > most * self.pitch:
                raise InputError(f"it is over {most:g} of the pitch", key=key, remedy="Check it, and the pitch.")
        if self.width < self.inner_width + 2:
            raise InputError("it leaves no room for the plates", key="width", remedy="Give the width over the pins.")
        return self

    def as_chain(self) -> Chain:
        return Chain(
            name=self.name,
            series="conveyor",
            pitch=self.pitch,
            roller=self.roller_diameter,
            inner_width=self.inner_width,
            plate_height=self.plate_height,
            width=self.width,
            breaking_loads=(self.breaking_load,),
            mass=self.mass,
        )


class ChainDriveInput(Inputs):
    power: Power | None = Field(None, ge=0.01, le=1e6, description="Power carried; left out, the drive is not rated")
    speed: Speed | None = Field(None, ge=0.01, le=1e4, description="Speed of the small sprocket, whichever drives")
    service_factor: Number = Field(
        1.3, ge=1, le=5, description="Factor for shocks: 1.0 smooth, 1.3 moderate, 1.7 heavy"
    )
    peak_factor: PeakFactor = None
    ratio: Number | None = Field(None, ge=1, le=10, description="Large teeth over small, in place of teeth")
    ratio_tolerance: Number = Field(0.02, ge=0, le=0.2, description="Permitted error of the ratio, as a fraction")
    teeth: tuple[_ToothCount, _ToothCount] | None = Field(None, description="Teeth of [small, large]")
    chain: str = Field("iso", description="Chain: iso, ansi, conveyor, or one size, such as 10B, 40 or C2060H")
    strands: Count | None = Field(None, ge=1, le=3, description="Number of strands")
    centre_distance: Length | None = Field(
        None, ge=20, le=100_000, description="Least centres wanted; the next even count of links sets the true ones"
    )
    links: Count | None = Field(None, ge=10, le=10_000, description="Number of links, in place of centre_distance")
    breaking_safety: Number = Field(7.0, ge=2, le=50, description="Least breaking load over greatest pull")
    rating: Power | None = Field(None, ge=0.01, le=1e6, description="The maker's rating of one strand, at this duty")
    material: MaterialField = Field(find_material("C45"), description="Material of both sprockets")
    small: HubInput = Field(default_factory=HubInput, description="Keys of the small sprocket")
    large: HubInput = Field(default_factory=HubInput, description="Keys of the large sprocket")
    conveyor_chain: ConveyorChainInput | None = Field(None, description="A conveyor chain that is not listed")

    starter: ClassVar[Mapping[str, object]] = {"power": "1.5 kW", "speed": "140 rpm", "ratio": 2}
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"ratio": ("teeth",)}

    @property
    def peak_ratio(self) -> float:
        """Return the torque at a stall over the running torque, or 0 where there is no duty."""
        return peak_factor_of(self.peak_factor, self.power, self.speed)

    @property
    def materials(self) -> tuple[Material, Material]:
        return self.small.material or self.material, self.large.material or self.material

    @property
    def candidates(self) -> list[Chain]:
        if self.conveyor_chain:
            return [self.conveyor_chain.as_chain()]
        return [chain for chain in chains().values() if self.chain in (chain.name, chain.series)]

    @field_validator("chain", mode="before")
    @classmethod
    def _is_listed(cls, typed: object) -> str:
        return listed_name(str(typed).removeprefix("#"), (*SERIES, *chains()), "chain")

    @model_validator(mode="after")
    def _defines_the_layout(self) -> Self:
        if not (self.teeth or self.ratio):
            raise InputError("the drive has no teeth", key="teeth", remedy="Give teeth, like [19, 38], or a ratio.")
        if self.teeth and self.teeth[0] > self.teeth[1]:
            remedy = "Put the smaller number first, and give that sprocket's speed."
            raise InputError("the small sprocket comes first, whichever drives", key="teeth", remedy=remedy)
        refuse_tolerance_without_ratio(self, self.ratio)
        refuse_both(self, "links", "centre_distance")
        if self.links and self.links % 2:
            remedy = f"Give {self.links + 1}."
            raise InputError("an odd count needs a cranked link, which is weaker", key="links", remedy=remedy)
        if self.conveyor_chain and "chain" in self.model_fields_set:
            raise InputError("conveyor_chain says this already", key="chain", remedy="Give one of the two.")
        if (self.strands or 1) > len(self.candidates[0].breaking_loads):
            raise InputError("this chain has one strand only", key="strands", remedy="Leave it out.")
        return self

    @model_validator(mode="after")
    def _defines_the_duty(self) -> Self:
        one_size = len(self.candidates) == 1
        if self.power:
            require_duty(self, ["speed"], "power and speed")
        if not (self.power or one_size):
            remedy = "Give power and speed, or one size of chain."
            raise InputError("nothing sets the size of the chain", key="power", remedy=remedy)
        if not self.power:
            rating = {"service_factor", "peak_factor", "breaking_safety", "rating"}
            refuse_rating_keys(sorted(self.model_fields_set & rating), "power and speed")
        if self.rating and not (one_size and self.teeth):
            remedy = "Give one size of chain, and teeth."
            raise InputError("it holds for one chain and sprocket only", key="rating", remedy=remedy)
        return self
