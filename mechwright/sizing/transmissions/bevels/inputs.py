"""The design file of a bevel pair."""

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Angle,
    Count,
    Inputs,
    Length,
    Number,
    PerLength,
    Power,
    Speed,
    Stress,
    Time,
    Torque,
)
from mechwright.core.units import Millimetres, NewtonMillimetres, Watts, power_from, torque_from
from mechwright.sizing.standards.materials import Material, MaterialField, find_material
from mechwright.sizing.standards.peak_factor import PeakFactor, peak_factor_of
from mechwright.sizing.transmissions.bevels.teeth import RIGHT_ANGLE, System
from mechwright.sizing.transmissions.gears.inputs import GearInput
from mechwright.sizing.transmissions.gears.teeth import STANDARD_PRESSURE_ANGLE, USUAL_CLASS
from mechwright.sizing.transmissions.input_rules import (
    refuse_both,
    refuse_rating_keys,
    refuse_tolerance_without_ratio,
    refuse_wide_backlash,
    require_duty,
    require_pinion_first,
    require_tooth_size,
)

MOST_TEETH = 300
_ToothCount = Annotated[Count, Field(ge=8, le=MOST_TEETH)]
_HAIR = 1e-12  # so that a bound, as typed, is inside
_NOT_RATING = ("material", "bore", "hub_length", "hub_diameter", "mounting_distance")


class BevelInput(GearInput):
    """The keys of one of the two gears."""

    hub_length: Length | None = Field(None, ge=0.5, le=2000, description="Length through the bore")
    mounting_distance: Length | None = Field(
        None, ge=0.5, le=10_000, description="Distance from the apex to the hub's end"
    )
    contact_limit: Stress | None = Field(None, ge=1, le=2500, description="s_ac of AGMA 2003")
    bending_limit: Stress | None = Field(None, ge=1, le=1000, description="s_at of AGMA 2003")
    geometry_factor: Number | None = Field(None, ge=0.05, le=1.2, description="Geometry factor J, for bending")
    size_factor: Number | None = Field(None, ge=0.5, le=2, description="Ks, for bending")
    bending_life_factor: Number | None = Field(None, ge=0.5, le=3, description="Life factor KL, for bending")
    pitting_life_factor: Number | None = Field(None, ge=0.5, le=2, description="Life factor CL, for pitting")


class BevelFactorsInput(Inputs):
    """Factors of the mesh that are computed unless given."""

    dynamic: Number | None = Field(None, ge=1, le=10, description="Kv. For an old AGMA Kv below 1, give 1 / Kv")
    face_load: Number | None = Field(None, ge=1, le=10, description="Load distribution factor Km")
    pitting_geometry: Number | None = Field(None, ge=0.01, le=1, description="Geometry factor I, for pitting")
    pitting_size: Number | None = Field(None, ge=0.5, le=2, description="Size factor Cs, for pitting")
    crowning: Number | None = Field(None, ge=1, le=3, description="Crowning factor Cxc")
    reliability: Number | None = Field(None, ge=0.7, le=2, description="KR; 1 unless given, for 99 %")


class BevelPairInput(Inputs):
    power: Power | None = Field(None, ge=1e-3, le=2e7, description="Power carried; left out, the pair is not rated")
    torque: Torque | None = Field(None, ge=1e-3, le=1e9, description="Torque on the pinion, in place of power")
    speed: Speed | None = Field(None, ge=0.01, le=1e5, description="Speed of the pinion")
    life: Time | None = Field(None, ge=0.1, le=1e6, description="Running time under load")
    service_factor: Number = Field(1.0, ge=1, le=5, description="Overload factor Ko, for shocks")
    peak_factor: PeakFactor = None
    ratio: Number | None = Field(None, ge=1, le=10, description="Wheel teeth over pinion teeth, in place of teeth")
    ratio_tolerance: Number = Field(0.02, ge=0, le=0.2, description="Permitted error of the ratio, as a fraction")
    shaft_angle: Angle = Field(
        RIGHT_ANGLE, ge=math.radians(10) - _HAIR, le=math.radians(170) + _HAIR, description="Sum of the pitch angles"
    )
    module: Length | None = Field(None, ge=0.3, le=50, description="Module at the heel, the large end")
    diametral_pitch: PerLength | None = Field(
        None, ge=0.02, le=3.3, description="Pitch at the heel, in place of module"
    )
    teeth: tuple[_ToothCount, _ToothCount] | None = Field(None, description="Teeth of [pinion, wheel]")
    system: System = Field(System.GLEASON, description="Proportions: gleason (long pinion addendum) or standard")
    pressure_angle: Angle = Field(
        STANDARD_PRESSURE_ANGLE, ge=math.radians(14) - _HAIR, le=math.radians(25) + _HAIR, description="Pressure angle"
    )
    face_width: Length | None = Field(None, ge=0.5, le=1000, description="Length of the teeth along the pitch cone")
    backlash: Length | None = Field(None, ge=0, le=10, description="Least normal backlash at the heel")
    least_pinion_diameter: Length | None = Field(None, ge=0, le=5000, description="Least pitch diameter of the pinion")
    accuracy_class: Count = Field(USUAL_CLASS, ge=4, le=11, description="ISO 17485 grade; AGMA Qv is 17 less it")
    crowned: bool = Field(default=False, description="Whether the teeth are cut with lengthwise crowning")
    overhung: Count = Field(2, ge=0, le=2, description="Number of the two gears that lie outside their bearings")
    material: MaterialField = Field(find_material("42CrMo4"), description="Material of both gears")
    pitting_safety: Number = Field(1.1, ge=1, le=10, description="Least safety against pitting, on stress")
    bending_safety: Number = Field(1.4, ge=1, le=20, description="Least safety against tooth breakage")
    pinion: BevelInput = Field(default_factory=BevelInput, description="Keys of the pinion")
    wheel: BevelInput = Field(default_factory=BevelInput, description="Keys of the wheel")
    factors: BevelFactorsInput = Field(
        default_factory=BevelFactorsInput, description="Factors that are computed unless given"
    )

    starter: ClassVar[Mapping[str, object]] = {
        "power": "4 kW",
        "speed": "1450 rpm",
        "life": "20000 h",
        "ratio": 2,
        "material": "42CrMo4",
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "ratio": ("teeth",),
        "power": ("torque", "module", "diametral_pitch"),
    }

    @property
    def outer_module(self) -> Millimetres | None:
        return 1 / self.diametral_pitch if self.diametral_pitch else self.module

    @property
    def pinion_torque(self) -> NewtonMillimetres:
        """Return the torque without the service factor, or 0 where there is no duty."""
        return self.torque or (torque_from(self.power, self.speed) if self.power and self.speed else 0.0)

    @property
    def carried_power(self) -> Watts:
        return power_from(self.pinion_torque, self.speed or 0.0)

    @property
    def peak_ratio(self) -> float:
        """Return the torque at a stall over the running torque, or 0 where there is no duty."""
        return peak_factor_of(self.peak_factor, self.carried_power, self.speed)

    @property
    def materials(self) -> tuple[Material, Material]:
        return self.pinion.material or self.material, self.wheel.material or self.material

    @model_validator(mode="after")
    def _defines_the_teeth(self) -> Self:
        refuse_both(self, "module", "diametral_pitch")
        if not (self.teeth or self.ratio):
            raise InputError("the pair has no teeth", key="teeth", remedy="Give teeth, like [20, 40], or a ratio.")
        require_tooth_size(self.outer_module, self.power, self.torque)
        refuse_wide_backlash(self.backlash, self.outer_module)
        refuse_tolerance_without_ratio(self, self.ratio)
        for name, gear in (("pinion", self.pinion), ("wheel", self.wheel)):
            if gear.hub_length and gear.mounting_distance:
                raise InputError("mounting_distance sets it", key=f"{name}.hub_length", remedy="Give one of the two.")
        return self

    @model_validator(mode="after")
    def _defines_the_duty(self) -> Self:
        refuse_both(self, "power", "torque")
        if self.power or self.torque or self.life:
            require_duty(self, ("speed", "life"), "power or torque, speed and life")
        if self.power or self.torque:
            require_pinion_first(self.teeth)
        else:
            refuse_rating_keys(self._rating_keys(), "power, speed and life")
        if self.factors.face_load and "overhung" in self.model_fields_set:
            raise InputError("factors.face_load takes its place", key="overhung", remedy="Give one of the two.")
        return self

    def _rating_keys(self) -> Iterator[str]:
        """List the given keys that only a rating uses."""
        rating = {"service_factor", "peak_factor", "overhung", "pitting_safety", "bending_safety"}
        yield from sorted(self.model_fields_set & rating)
        for name, table in (("pinion", self.pinion), ("wheel", self.wheel), ("factors", self.factors)):
            yield from (f"{name}.{key}" for key, value in table if value is not None and key not in _NOT_RATING)
