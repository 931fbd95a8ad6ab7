"""The design file of a worm and its wheel."""

import math
from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Angle,
    Area,
    Count,
    Inputs,
    Length,
    Number,
    PerLength,
    Power,
    Speed,
    Stress,
    Temperature,
    Time,
    Torque,
)
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.materials import Family, MaterialField, find_material
from mechwright.sizing.standards.peak_factor import PeakFactor
from mechwright.sizing.transmissions.gears.teeth import Hand
from mechwright.sizing.transmissions.input_rules import (
    given_keys,
    refuse_both,
    refuse_rating_keys,
    refuse_tolerance_without_ratio,
    require_duty,
    require_tooth_size,
)

MOST_STARTS = 12
FEWEST_TEETH, MOST_TEETH = 18, 200
LEAST_RATIO, MOST_RATIO = 3, 120
LEAST_SHIFT, MOST_SHIFT = -1.0, 1.0
_PressureAngle = Annotated[Angle, Field(ge=math.radians(14.5) - 1e-12, le=math.radians(30) + 1e-12)]


class Casting(StrEnum):
    SAND = "sand"
    CHILL = "chill"
    CENTRIFUGAL = "centrifugal"


class WormInput(Inputs):
    """The keys of the worm."""

    material: MaterialField = Field(find_material("16MnCr5"), description="A steel, best with a hardened surface")
    pitch_diameter: Length | None = Field(None, ge=3, le=500, description="Reference diameter")
    length: Length | None = Field(None, ge=3, le=1500, description="Threaded length")


class WheelInput(Inputs):
    """The keys of the wheel."""

    material: MaterialField = Field(find_material("CuSn12"), description="A tin bronze, unless its factors are given")
    casting: Casting = Field(Casting.SAND, description="Casting of the blank: sand, chill or centrifugal")
    bore: Length | None = Field(None, ge=0.5, le=500, description="Bore, H7; it has a DIN 6885 keyway if over 6 mm")
    hub_length: Length | None = Field(None, ge=0.5, le=2000, description="Length through the bore, face included")
    hub_diameter: Length | None = Field(None, ge=1, le=2000, description="Outside diameter of the hub")
    bending_limit: Stress | None = Field(None, ge=1, le=1000, description="Stress allowed at the roots of the teeth")
    geometry_factor: Number | None = Field(None, ge=0.1, le=1, description="Y of Lewis, which is pi times y")


class FactorsInput(Inputs):
    """Factors of the mesh that are computed unless given."""

    friction: Number | None = Field(None, ge=0.005, le=0.3, description="Coefficient of friction when running")
    material: Number | None = Field(None, ge=10, le=2000, description="Cs of AGMA, in its inch units")
    ratio: Number | None = Field(None, ge=0.1, le=1, description="Cm of AGMA")
    velocity: Number | None = Field(None, ge=0.01, le=1, description="Cv of AGMA")
    life: Number | None = Field(None, ge=0.1, le=3, description="Life factor, on the load allowed for 25000 h")
    worm: Number | None = Field(
        None, ge=0.1, le=1, description="Factor on the load allowed with a hardened, ground worm"
    )


_RATING_KEYS = (
    *("ambient_temperature", "housing_area", "fan"),
    *("life", "service_factor", "peak_factor", "wear_safety", "bending_safety"),
    *("wheel.bending_limit", "wheel.geometry_factor"),
    *(f"factors.{name}" for name in ("material", "ratio", "velocity", "life", "worm")),
)


class WormPairInput(Inputs):
    power: Power | None = Field(None, ge=1e-3, le=1e6, description="Power into the worm; left out, there is no rating")
    output_torque: Torque | None = Field(None, ge=1, le=1e9, description="Torque at the wheel, in place of power")
    speed: Speed | None = Field(None, ge=0.01, le=2e4, description="Speed of the worm")
    life: Time | None = Field(None, ge=0.1, le=1e6, description="Running time under load")
    service_factor: Number = Field(1.0, ge=1, le=5, description="Application factor KA, for shocks")
    peak_factor: PeakFactor = None
    ratio: Number | None = Field(None, ge=LEAST_RATIO, le=MOST_RATIO, description="Wheel teeth over starts")
    ratio_tolerance: Number = Field(0.02, ge=0, le=0.2, description="Permitted error of the ratio, as a fraction")
    module: Length | None = Field(None, ge=0.5, le=40, description="Axial module of the worm")
    diametral_pitch: PerLength | None = Field(
        None, ge=0.025, le=2, description="Diametral pitch of the wheel, in place of module"
    )
    starts: Count | None = Field(None, ge=1, le=MOST_STARTS, description="Threads of the worm")
    teeth: Count | None = Field(None, ge=FEWEST_TEETH, le=MOST_TEETH, description="Teeth of the wheel")
    shift: Number | None = Field(None, ge=LEAST_SHIFT, le=MOST_SHIFT, description="Profile shift of the wheel")
    pressure_angle: _PressureAngle | None = Field(
        None, description="Normal pressure angle; 20 deg unless the thread is steep"
    )
    axial_pressure_angle: _PressureAngle | None = Field(
        None, description="Axial pressure angle of the worm, in place of pressure_angle"
    )
    hand: Hand = Field(Hand.RIGHT, description="Hand of the worm and of the wheel: right or left")
    face_width: Length | None = Field(None, ge=1, le=500, description="Face width of the wheel")
    backlash: Length | None = Field(None, ge=0.02, le=5, description="Least normal backlash at nominal centres")
    centre_distance: Length | None = Field(None, ge=5, le=3000, description="Distance between the axes")
    least_centre_distance: Length | None = Field(None, ge=0, le=3000, description="Room needed between the axes")
    least_root_diameter: Length | None = Field(None, ge=0, le=500, description="Room needed in the worm for a shaft")
    bearing_span: Length | None = Field(
        None, ge=5, le=5000, description="Distance between the worm's bearings, with the mesh midway"
    )
    wear_safety: Number = Field(1.1, ge=1, le=10, description="Least safety against pitting and wear, on load")
    bending_safety: Number = Field(1.1, ge=1, le=20, description="Least safety against tooth breakage")
    ambient_temperature: Temperature = Field(
        20.0, ge=-30, le=60, description="Temperature of the air round the housing"
    )
    housing_area: Area | None = Field(None, ge=1e3, le=1e8, description="Outside area of the housing, fins included")
    fan: bool = Field(False, description="Whether a fan on the worm's shaft blows over the housing")
    worm: WormInput = Field(default_factory=WormInput, description="Keys of the worm")
    wheel: WheelInput = Field(default_factory=WheelInput, description="Keys of the wheel")
    factors: FactorsInput = Field(default_factory=FactorsInput, description="Factors that are computed unless given")

    starter: ClassVar[Mapping[str, object]] = {"power": "1.1 kW", "speed": "1450 rpm", "life": "20000 h", "ratio": 15}
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"ratio": ("teeth",), "power": ("output_torque",)}

    @property
    def axial_module(self) -> Millimetres | None:
        return 1 / self.diametral_pitch if self.diametral_pitch else self.module

    @property
    def rated(self) -> bool:
        return bool(self.power or self.output_torque)

    @model_validator(mode="after")
    def _defines_the_teeth(self) -> Self:
        refuse_both(self, "module", "diametral_pitch")
        refuse_both(self, "power", "output_torque")
        refuse_both(self, "pressure_angle", "axial_pressure_angle")
        if not (self.ratio or (self.teeth and self.starts)):
            key = "starts" if self.teeth else "ratio"
            raise InputError("nothing sets the ratio", key=key, remedy="Give ratio, or both starts and teeth.")
        require_tooth_size(self.axial_module, self.power, self.output_torque, self.centre_distance)
        refuse_tolerance_without_ratio(self, self.ratio)
        return self

    @model_validator(mode="after")
    def _defines_the_duty(self) -> Self:
        if not self.rated:
            given = given_keys(self, "wheel", "factors")
            refuse_rating_keys((key for key in given if key in _RATING_KEYS), "power, speed and life")
            return self
        require_duty(self, ("speed", "life"), "power, speed and life")
        if self.worm.material.family not in (Family.STEEL, Family.STAINLESS):
            raise InputError("the rating is for steel worms", key="worm.material", remedy="Choose one, like 16MnCr5.")
        own_figures = self.factors.material and self.factors.friction and self.wheel.bending_limit
        if self.wheel.material.family is not Family.BRONZE and not own_figures:
            raise InputError(
                "AGMA 6034 rates bronze wheels only",
                key="wheel.material",
                remedy="Choose a bronze, like CuSn12; or give factors.material, factors.friction and "
                "wheel.bending_limit.",
            )
        return self
