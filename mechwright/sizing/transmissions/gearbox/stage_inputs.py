"""The keys of one stage in the design file of a gearbox."""

import math
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Count, Inputs, Length, Number
from mechwright.sizing.standards.materials import Family, Material, MaterialField
from mechwright.sizing.transmissions.gearbox.ratios import StageType, ratio_range

_FEWEST_TEETH = 8
_NOT_FOR = {
    StageType.PARALLEL: (),
    StageType.WORM: ("shift", "helix_angle"),
    StageType.BEVEL: ("shift", "helix_angle", "centre_distance"),
}
_FERROUS = ("a carbon or alloy steel, or a cast iron", (Family.STEEL, Family.GREY_IRON, Family.DUCTILE_IRON))
_WHEEL_METALS = {
    StageType.PARALLEL: _FERROUS,
    StageType.BEVEL: _FERROUS,
    StageType.WORM: ("a bronze", (Family.BRONZE,)),
}


def _only(what: str, *families: Family) -> AfterValidator:
    def check(material: Material) -> Material:
        if material.family not in families:
            raise InputError(f"{material.name} is not {what}", remedy='Choose one, like "42CrMo4".')
        return material

    return AfterValidator(check)


ShaftSteel = Annotated[MaterialField, _only("a steel", Family.STEEL, Family.STAINLESS)]
# A pinion may be cut on its shaft, and ISO 6336 has no strengths for other families.
PinionSteel = Annotated[MaterialField, _only("a carbon or alloy steel", Family.STEEL)]
ToothCount = Annotated[Count, Field(ge=1, le=400)]
Shift = Annotated[Number, Field(ge=-1, le=1.5)]


class StageInput(Inputs):
    """The keys of one stage. What is given is verified, and the rest is sized."""

    type: StageType = Field(
        default=StageType.PARALLEL, description="Type of gears; a worm or a bevel comes first or last"
    )
    ratio: Number | None = Field(default=None, ge=1, le=100, description="Ratio of this stage")
    module: Length | None = Field(
        default=None, ge=0.8, le=16, description="Normal module; axial for a worm, outer for a bevel"
    )
    teeth: tuple[ToothCount, ToothCount] | None = Field(default=None, description="Teeth of [pinion or starts, wheel]")
    shift: tuple[Shift, Shift] | None = Field(default=None, description="Profile shift, [pinion, wheel]")
    face_width: Length | None = Field(default=None, ge=8, le=400, description="Width of the teeth")
    centre_distance: Length | None = Field(default=None, ge=30, le=800, description="Distance between its two shafts")
    helix_angle: Angle | None = Field(
        default=None, ge=0, le=math.radians(30), description="Helix angle, if not that of the gearbox"
    )
    pinion_material: PinionSteel | None = Field(
        default=None, description="Material of the pinion, if not gear_material"
    )
    wheel_material: MaterialField | None = Field(
        default=None, description="Material of the wheel, if not gear_material; a bronze for a worm"
    )

    @property
    def fixed_ratio(self) -> float | None:
        return self.teeth[1] / self.teeth[0] if self.teeth else self.ratio

    @model_validator(mode="after")
    def _has_one_ratio(self) -> Self:
        if self.teeth and self.ratio:
            raise InputError("the teeth already set the ratio", key="ratio", remedy="Give teeth or ratio, not both.")
        least, most = ratio_range(self.type)
        if self.fixed_ratio and not least <= self.fixed_ratio <= most:
            raise InputError(
                f"a {self.type} stage's ratio must be from {least:g} to {most:g}",
                key="teeth" if self.teeth else "ratio",
                remedy="Write the pinion's teeth first." if self.teeth else "Change it, or the stage's type.",
            )
        return self

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        for key in _NOT_FOR[self.type]:
            if getattr(self, key) is not None:
                raise InputError(f"a {self.type} stage takes no {key}", key=key, remedy="Leave it out.")
        if self.teeth and self.type is not StageType.WORM and self.teeth[0] < _FEWEST_TEETH:
            remedy = 'Give more; or for starts, set type = "worm".'
            raise InputError(f"a pinion needs at least {_FEWEST_TEETH} teeth", key="teeth", remedy=remedy)
        what, families = _WHEEL_METALS[self.type]
        if self.wheel_material and self.wheel_material.family not in families:
            remedy = "Choose one, or leave it out."
            raise InputError(f"{self.wheel_material.name} is not {what}", key="wheel_material", remedy=remedy)
        return self
