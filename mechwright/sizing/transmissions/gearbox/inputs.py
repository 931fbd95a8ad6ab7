"""The design file of a gearbox."""

import math
from collections.abc import Mapping
from typing import ClassVar, Self

from pydantic import Field, field_validator, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Count, Force, Inputs, Length, Number, Power, Speed, Temperature, Time
from mechwright.core.units import POWER, SPEED, TORQUE, torque_from
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.peak_factor import PeakFactor, peak_factor_of
from mechwright.sizing.supports.bearings.catalogue import find_bearing
from mechwright.sizing.transmissions.gearbox.heat import Cooling
from mechwright.sizing.transmissions.gearbox.ratios import StageType, ratio_range, split_ratio, stage_count
from mechwright.sizing.transmissions.gearbox.stage_inputs import PinionSteel, ShaftSteel, StageInput
from mechwright.sizing.transmissions.gearbox.train import (
    SMALLEST_BORE,
    SMALLEST_OUTSIDE,
    needs_tapered,
    usable_bearings,
)

RATIOS = (1.5, 100.0)
_LEAST_WITH_BEVEL, _MOST_WITH_WORM = 1.0, 1500.0
GREATEST_TORQUE = 8e6  # N mm at the output
# Only to judge, before sizing, whether the output torque is in range.
_EFFICIENCIES = {StageType.PARALLEL: 0.98, StageType.BEVEL: 0.98, StageType.WORM: 0.8}
_ROUNDING = 1e-3


class OverhungInput(Inputs):
    """A radial load in the middle of a shaft's extension. It is taken in its worst direction."""

    force: Force | None = Field(default=None, ge=0, le=5e5, description="The load, if it is known")
    pitch_diameter: Length | None = Field(
        default=None, ge=10, le=5000, description="Pitch diameter of the pulley, sprocket or gear, in place of force"
    )
    drive_factor: Number | None = Field(
        default=None,
        ge=1,
        le=4,
        description="Factor for pitch_diameter: chain 1, gear 1.25, V-belts 1.5 to 2, flat belt 2.5",
    )

    @model_validator(mode="after")
    def _is_stated_one_way(self) -> Self:
        drive = (self.pitch_diameter, self.drive_factor)
        if any(drive) if self.force is not None else not all(drive):
            raise InputError(
                "the load must be stated in one of two ways",
                key="force",
                remedy="Give force alone, or pitch_diameter and drive_factor.",
            )
        return self


class GearboxInput(Inputs):
    power: Power = Field(description="Power at the input shaft, from 0.1 to 50 kW")
    input_speed: Speed = Field(ge=10, le=3600, description="Speed of the input shaft")
    output_speed: Speed | None = Field(
        default=None, ge=0.1, le=3600, description="Speed of the output shaft, met within 2 %; or give ratio"
    )
    ratio: Number | None = Field(
        default=None, gt=0, le=1e6, description="Input over output speed: to 100, or 1500 with a worm"
    )
    life: Time = Field(default=20_000.0, ge=100, le=200_000, description="Life of gears, shafts and bearings")
    service_factor: Number = Field(default=1.25, ge=1, le=3, description="Factor for shocks; it multiplies every load")
    peak_factor: PeakFactor = None
    stages: Count | None = Field(
        default=None, ge=1, le=3, description="Number of stages; left out, it follows from the ratio"
    )
    helix_angle: Angle = Field(
        default=math.radians(15), ge=0, le=math.radians(30), description="Helix angle; 0 deg for spur gears"
    )
    gear_material: PinionSteel = Field(
        default=find_material("20MnCr5"), description='Material of gears and pinion shafts; "42CrMo4" needs no grinding'
    )
    accuracy_class: Count | None = Field(
        default=None, ge=4, le=10, description="ISO 1328-1 flank class; left out, 6 if case hardened and otherwise 7"
    )
    shaft_material: ShaftSteel = Field(
        default=find_material("42CrMo4"), description="Material of shafts that have no teeth"
    )
    bearings: tuple[str, ...] | None = Field(
        default=None,
        description='One bearing for each shaft from the input, like ["6204", "30206"]; left out, they are chosen',
    )
    ambient_temperature: Temperature = Field(
        default=20.0, ge=-10, le=60, description="Temperature of the air round the gearbox"
    )
    cooling: Cooling | None = Field(default=None, description="Cooling; left out, the least that is enough")
    input_overhung: OverhungInput | None = Field(default=None, description="Radial load on the input extension")
    output_overhung: OverhungInput | None = Field(default=None, description="Radial load on the output extension")
    stage1: StageInput | None = Field(default=None, description="Type and given dimensions of the first, fastest stage")
    stage2: StageInput | None = Field(default=None, description="Type and given dimensions of the second stage")
    stage3: StageInput | None = Field(default=None, description="Type and given dimensions of the third stage")

    starter: ClassVar[Mapping[str, object]] = {
        "power": "1.5 kW",
        "input_speed": "1450 rpm",
        "output_speed": "290 rpm",
        "life": "20000 h",
        "service_factor": 1.25,
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"output_speed": ("ratio",)}

    @property
    def wanted_ratio(self) -> float:
        return self.input_speed / self.output_speed if self.output_speed else self.ratio or 0.0

    @property
    def stage_inputs(self) -> tuple[StageInput, ...]:
        """List the inputs of each stage that the gearbox has."""
        tables = (self.stage1, self.stage2, self.stage3)
        described = max((number for number, table in enumerate(tables, 1) if table), default=0)
        fixed = [table.fixed_ratio if table else None for table in tables[:described]]
        complete = all(fixed) and abs(math.prod(filter(None, fixed)) / self.wanted_ratio - 1) < 0.1
        by_bearings = len(self.bearings) - 1 if self.bearings else 0
        first = self.stage1 or StageInput()
        # No stage can follow a worm or a bevel, unless that is the first.
        complete |= any(table and table.type is not StageType.PARALLEL for table in tables[1:])
        needed = stage_count(self.wanted_ratio, first.type, first.fixed_ratio)
        count = self.stages or by_bearings or (described if complete else max(described, needed))
        return tuple(table or StageInput() for table in tables[:count])

    @property
    def peak_ratio(self) -> float:
        """Return the torque at a stall over the running torque."""
        return peak_factor_of(self.peak_factor, self.power, self.input_speed)

    @property
    def types(self) -> tuple[StageType, ...]:
        return tuple(stage.type for stage in self.stage_inputs)

    @field_validator("power")
    @classmethod
    def _is_in_range(cls, power: float) -> float:
        if not 100 * (1 - _ROUNDING) <= power <= 50_000 * (1 + _ROUNDING):
            remedy = "Size it for 0.1 kW." if power < 100 else "Rate its gears and shafts with gear-pair and shaft."
            raise InputError(f"a gearbox is designed for 0.1 to 50 kW, not {POWER.text(power)}", remedy=remedy)
        return power

    @field_validator("bearings")
    @classmethod
    def _are_usable(cls, designations: tuple[str, ...] | None) -> tuple[str, ...] | None:
        if designations is not None and not 2 <= len(designations) <= 4:
            raise InputError("a gearbox has two to four shafts", remedy="Give one bearing for each, from the input.")
        for bearing in map(find_bearing, designations or ()):
            if bearing not in usable_bearings():
                raise InputError(
                    f"a {bearing.designation} does not suit this housing",
                    remedy=f"Choose a deep-groove or tapered bearing of at least {SMALLEST_BORE:g} mm bore and "
                    f"{SMALLEST_OUTSIDE:g} mm outside.",
                )
        return designations

    @model_validator(mode="after")
    def _is_a_reducer_in_range(self) -> Self:
        if (self.output_speed is None) == (self.ratio is None):
            key = "ratio" if self.ratio else "output_speed"
            raise InputError("one of output_speed and ratio is needed", key=key, remedy="Give one, and only one.")
        key, ratio = "ratio" if self.ratio else "output_speed", self.wanted_ratio
        least = _LEAST_WITH_BEVEL if StageType.BEVEL in self.types else RATIOS[0]
        most = _MOST_WITH_WORM if StageType.WORM in self.types else RATIOS[1]
        if not least * (1 - _ROUNDING) <= ratio <= most * (1 + _ROUNDING):
            slowest, fastest = (SPEED.text(self.input_speed / limit) for limit in (most, least))
            worm = "" if StageType.WORM in self.types or ratio < least else ', or set stage1.type = "worm"'
            raise InputError(
                f"the ratio is {ratio:.4g}, and a gearbox is designed for {least:g} to {most:g}",
                key=key,
                remedy=f"Its output can turn at {slowest} to {fastest}: get the rest from a belt or chain{worm}.",
            )
        self._require_an_order_that_can_be_housed()
        self._require_stages_to_agree()
        torque = torque_from(self.power, self.input_speed) * ratio * math.prod(_EFFICIENCIES[t] for t in self.types)
        if torque > GREATEST_TORQUE * (1 + _ROUNDING):
            raise InputError(
                f"the output torque would be about {TORQUE.text(round(torque, -4))}, and a gearbox is designed for "
                f"up to {TORQUE.text(GREATEST_TORQUE)}",
                key=key,
                remedy="Lower power, or let the output turn faster and follow it with a chain.",
            )
        return self

    def _require_an_order_that_can_be_housed(self) -> None:
        types = self.types
        if len(types) == 3 and types[1] is not StageType.PARALLEL:
            raise InputError(
                f"a {types[1]} stage must come first or last: one of its shafts leaves by an end of the housing",
                key="stage2.type",
                remedy="Make it stage1 or stage3, or have two stages.",
            )
        if types[-1] is StageType.WORM and (len(types) == 3 or types[:-1] == (StageType.WORM,)):
            raise InputError(
                "a worm comes first, or after one parallel or bevel stage: later, its shaft would be too long and slow",
                key=f"stage{len(types)}.type",
                remedy="Put the worm first, and follow it with parallel stages, which lose less.",
            )
        if "helix_angle" in self.model_fields_set and StageType.PARALLEL not in types:
            raise InputError("only parallel stages have a helix angle", key="helix_angle", remedy="Leave it out.")
        if self.accuracy_class and types == (StageType.WORM,):
            raise InputError("it does not apply to a worm stage", key="accuracy_class", remedy="Leave it out.")
        for shaft, bearing in enumerate(map(find_bearing, self.bearings or ())):
            if needs_tapered(types, shaft) and not bearing.needs_pair:
                raise InputError(
                    f"a {bearing.designation} has too much end play for the shaft of a worm or bevel stage",
                    key="bearings",
                    remedy="Give a tapered bearing.",
                )

    def _require_stages_to_agree(self) -> None:
        stages = self.stage_inputs
        count = len(stages)
        if self.bearings and len(self.bearings) != count + 1:
            raise InputError(f"{count} stages have {count + 1} shafts", key="bearings", remedy="Give one for each.")
        for number, table in enumerate((self.stage1, self.stage2, self.stage3), 1):
            if table and number > count:
                raise InputError(
                    "the gearbox has no such stage", key=f"stage{number}", remedy="Remove it, or add stages."
                )
        ratios = split_ratio(self.wanted_ratio, [stage.fixed_ratio for stage in stages], self.types)
        for number, (type, ratio) in enumerate(zip(self.types, ratios, strict=True), 1):
            least, most = ratio_range(type)
            if not least <= ratio <= most:
                raise InputError(
                    f"stage {number} of {count} would need a ratio of {ratio:.3g}, and a {type} stage takes "
                    f"{least:g} to {most:g}",
                    key="stages",
                    remedy="Change the number of stages, or the teeth or ratio given for the others.",
                )
