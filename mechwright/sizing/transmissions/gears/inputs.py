"""The design file of a gear pair."""

import math
from collections.abc import Mapping
from enum import StrEnum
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
    Roughness,
    Speed,
    Stress,
    Time,
    Viscosity,
)
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.materials import Material, MaterialField, find_material
from mechwright.sizing.standards.peak_factor import PeakFactor, peak_factor_of
from mechwright.sizing.transmissions.gears.teeth import STANDARD_PRESSURE_ANGLE, USUAL_CLASS, Hand
from mechwright.sizing.transmissions.input_rules import (
    given_keys,
    refuse_both,
    refuse_rating_keys,
    refuse_tolerance_without_ratio,
    refuse_wide_backlash,
    require_duty,
    require_pinion_first,
    require_tooth_size,
)

FEWEST_TEETH, MOST_TEETH = 5, 600
LEAST_SHIFT, MOST_SHIFT = -1.0, 1.5
_ToothCount = Annotated[Count, Field(ge=FEWEST_TEETH, le=MOST_TEETH)]
_Shift = Annotated[Number, Field(ge=LEAST_SHIFT, le=MOST_SHIFT)]
_DEGREE = math.radians(1) * (1 + 1e-12)  # so that an upper bound, as typed, is inside


class Method(StrEnum):
    ISO = "iso"
    AGMA = "agma"
    LEWIS = "lewis"


class GearInput(Inputs):
    """The keys of one of the two gears."""

    material: MaterialField | None = Field(None, description="Its material, if not that of the pair")
    bore: Length | None = Field(None, ge=0.5, le=500, description="Bore, H7; it has a DIN 6885 keyway if over 6 mm")
    hub_length: Length | None = Field(None, ge=0.5, le=2000, description="Length through the bore, face included")
    hub_diameter: Length | None = Field(None, ge=1, le=2000, description="Outside diameter of the hub")
    contact_limit: Stress | None = Field(None, ge=1, le=2500, description="sigma_Hlim of ISO, or s_ac of AGMA")
    bending_limit: Stress | None = Field(
        None, ge=1, le=1000, description="sigma_Flim of ISO, s_at of AGMA, or the stress allowed by Lewis"
    )
    geometry_factor: Number | None = Field(None, ge=0.05, le=1.2, description="J of AGMA, or Y of Lewis")
    size_factor: Number | None = Field(None, ge=1, le=2, description="Ks of AGMA")
    bending_life_factor: Number | None = Field(None, ge=0.5, le=3, description="YN (KL) of AGMA")
    pitting_life_factor: Number | None = Field(None, ge=0.5, le=2, description="ZN (CL) of AGMA")


class FactorsInput(Inputs):
    """Factors of the mesh that are computed unless given."""

    dynamic: Number | None = Field(None, ge=1, le=10, description="Kv. For an old AGMA Kv below 1, give 1 / Kv")
    face_load: Number | None = Field(None, ge=1, le=10, description="K_Hbeta of ISO, or Km of AGMA")
    transverse_load: Number | None = Field(None, ge=1, le=5, description="K_Halpha of ISO")
    pitting_geometry: Number | None = Field(None, ge=0.01, le=1, description="I of AGMA")
    reliability: Number | None = Field(None, ge=0.7, le=2, description="KR of AGMA; 1 unless given, for 99 %")


_ANY, _NOT_LEWIS = tuple(Method), (Method.ISO, Method.AGMA)
_READ_BY = {
    **dict.fromkeys(("method", "service_factor", "peak_factor", "bending_safety", "bending_limit", "dynamic"), _ANY),
    **dict.fromkeys(("pitting_safety", "contact_limit", "face_load", "bearing_span", "pinion_offset"), _NOT_LEWIS),
    **dict.fromkeys(("viscosity", "roughness", "transverse_load"), (Method.ISO,)),
    **dict.fromkeys(("size_factor", "bending_life_factor", "pitting_life_factor"), (Method.AGMA,)),
    **dict.fromkeys(("pitting_geometry", "reliability"), (Method.AGMA,)),
    "geometry_factor": (Method.AGMA, Method.LEWIS),
}


class GearPairInput(Inputs):
    power: Power | None = Field(None, ge=1e-3, le=2e7, description="Power carried; left out, the pair is not rated")
    speed: Speed | None = Field(None, ge=0.01, le=1e5, description="Speed of the pinion")
    life: Time | None = Field(None, ge=0.1, le=1e6, description="Running time under load")
    service_factor: Number = Field(1.0, ge=1, le=5, description="Application factor KA, for shocks")
    peak_factor: PeakFactor = None
    ratio: Number | None = Field(None, ge=1, le=20, description="Wheel teeth over pinion teeth, in place of teeth")
    ratio_tolerance: Number = Field(0.02, ge=0, le=0.2, description="Permitted error of the ratio, as a fraction")
    module: Length | None = Field(None, ge=0.1, le=50, description="Normal module")
    diametral_pitch: PerLength | None = Field(None, ge=0.02, le=10, description="Normal pitch, in place of module")
    teeth: tuple[_ToothCount, _ToothCount] | None = Field(None, description="Teeth of [pinion, wheel]")
    shift: tuple[_Shift, _Shift] | None = Field(None, description="Profile shift of [pinion, wheel], in normal modules")
    pressure_angle: Angle = Field(
        STANDARD_PRESSURE_ANGLE, ge=math.radians(10) - 1e-12, le=30 * _DEGREE, description="Normal pressure angle"
    )
    helix_angle: Angle = Field(0.0, ge=0, le=45 * _DEGREE, description="Helix angle; 0 for spur gears")
    hand: Hand = Field(Hand.RIGHT, description="Hand of the pinion's helix: right or left. The wheel has the other")
    face_width: Length | None = Field(None, ge=0.5, le=1000, description="Face width of both gears")
    backlash: Length | None = Field(None, ge=0, le=10, description="Least normal backlash, half from each gear")
    centre_distance: Length | None = Field(
        None,
        ge=0.5,
        le=30_000,
        description="Distance between the axes; if no shift is given, the shift is solved for it",
    )
    least_centre_distance: Length | None = Field(None, ge=0, le=30_000, description="Room needed between the axes")
    least_root_diameter: Length | None = Field(None, ge=0, le=5000, description="Room needed in the pinion for a shaft")
    accuracy_class: Count = Field(USUAL_CLASS, ge=3, le=11, description="ISO 1328-1 flank class; AGMA Qv is 17 less it")
    material: MaterialField = Field(find_material("42CrMo4"), description="Material of both gears")
    method: Method = Field(Method.ISO, description="Rating: iso (ISO 6336), agma (AGMA 2001) or lewis")
    pitting_safety: Number = Field(1.1, ge=1, le=10, description="Least safety against pitting, on stress")
    bending_safety: Number = Field(1.4, ge=1, le=20, description="Least safety against tooth breakage")
    viscosity: Viscosity = Field(220.0, ge=10, le=3000, description="Viscosity of the oil at 40 degC")
    roughness: Roughness | None = Field(None, ge=2e-4, le=0.04, description="Rz of the flanks; else by the class")
    bearing_span: Length | None = Field(None, ge=1, le=10_000, description="Distance between the pinion's bearings")
    pinion_offset: Length = Field(
        0.0, ge=0, le=10_000, description="Distance from the middle of that span to the pinion's"
    )
    pinion: GearInput = Field(default_factory=GearInput, description="Keys of the pinion")
    wheel: GearInput = Field(default_factory=GearInput, description="Keys of the wheel")
    factors: FactorsInput = Field(default_factory=FactorsInput, description="Factors that are computed unless given")

    starter: ClassVar[Mapping[str, object]] = {
        "power": "4 kW",
        "speed": "1450 rpm",
        "life": "20000 h",
        "ratio": 3,
        "material": "42CrMo4",
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "ratio": ("teeth",),
        "power": ("module", "diametral_pitch"),
    }

    @property
    def normal_module(self) -> Millimetres | None:
        return 1 / self.diametral_pitch if self.diametral_pitch else self.module

    @property
    def peak_ratio(self) -> float:
        """Return the torque at a stall over the running torque, or 0 where there is no duty."""
        return peak_factor_of(self.peak_factor, self.power, self.speed)

    @property
    def materials(self) -> tuple[Material, Material]:
        return self.pinion.material or self.material, self.wheel.material or self.material

    @model_validator(mode="after")
    def _defines_the_teeth(self) -> Self:
        refuse_both(self, "module", "diametral_pitch")
        if not (self.teeth or self.ratio):
            raise InputError("the pair has no teeth", key="teeth", remedy="Give teeth, like [20, 60], or a ratio.")
        require_tooth_size(self.normal_module, self.power, self.centre_distance)
        if self.shift and self.centre_distance and not (self.normal_module and self.teeth):
            raise InputError(
                "teeth can be sized for a centre distance only if their shift is free",
                key="shift",
                remedy="Leave it out, or give module and teeth too.",
            )
        refuse_wide_backlash(self.backlash, self.normal_module)
        refuse_tolerance_without_ratio(self, self.ratio)
        return self

    @model_validator(mode="after")
    def _defines_the_duty(self) -> Self:
        if self.power or self.life:
            require_duty(self, ("speed", "life"), "power, speed and life")
        if self.power:
            require_pinion_first(self.teeth)
        if self.pinion_offset and not self.bearing_span:
            raise InputError("pinion_offset needs it", key="bearing_span", remedy="Give both, or neither.")
        for key in given_keys(self, "pinion", "wheel", "factors"):
            methods = _READ_BY.get(key.rpartition(".")[2])
            if methods and not self.power:
                refuse_rating_keys([key], "power, speed and life")
            if methods and self.method not in methods:
                remedy = f'Leave it out, or set method = "{methods[0]}".'
                raise InputError(f"the method '{self.method}' does not use it", key=key, remedy=remedy)
        return self
