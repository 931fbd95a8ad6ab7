"""The base class of input models, and the field types that read quantities.

A model read from a design needs a unit on every quantity. A model made in our own code, as in
`GearPairInput(module=3.0)`, takes floats in the units used inside.
"""

import inspect
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import EnumType
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, GetCoreSchemaHandler, ValidationInfo, field_validator
from pydantic.fields import FieldInfo
from pydantic_core import CoreSchema, core_schema

from mechwright.core import units
from mechwright.core.errors import InputError
from mechwright.core.quantities import Reading, read_number, read_percentage, read_quantity

# As spreadsheets write them in Spanish; pydantic knows the English ones.
_TRUTHS = {"sí": True, "si": True, "verdadero": True, "falso": False}


@dataclass
class DesignContext:
    """The facts about the design being read that a validator may use; pydantic's `info.context`."""

    reading: Reading = field(default_factory=Reading)
    materials: dict[str, Any] = field(default_factory=dict)  # the design's own, by name
    folder: Path = Path()  # that paths in the design start from


class Inputs(BaseModel):
    """The base class of every input model. Give each field a `description`: starter files are made from them."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    starter: ClassVar[Mapping[str, object]] = {}
    """A design that builds, as it would be typed: what `new` writes, and what the kind's name stands for."""

    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    """Starter keys that drop out when the user sets one of these others, as `ratio` does for `teeth`."""

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        """Add the fields' descriptions to the docstring, so that `help` shows them and they are written only once."""
        described = [f"    {name}: {key.description}" for name, key in cls.model_fields.items() if key.description]
        if cls.__doc__ and described:
            cls.__doc__ = "\n".join((inspect.cleandoc(cls.__doc__), "", "Args:", *described))

    @field_validator("*", mode="before")
    @classmethod
    def _read_everyday_spelling(cls, value: object, info: ValidationInfo) -> object:
        """Accept everyday spellings: "AGMA" and "Deep groove" are choices, "sí" is true, and "3 %" is a fraction."""
        if not isinstance(value, str):
            return value
        key = cls.model_fields[info.field_name or ""]
        types = (key.annotation, *get_args(key.annotation))
        if any(isinstance(each, EnumType) for each in types):
            return "-".join(value.lower().replace("_", " ").split())
        if choices := [choice for each in types if get_origin(each) is Literal for choice in get_args(each)]:
            return next((choice for choice in choices if str(choice).lower() == value.strip().lower()), value)
        if bool in types:
            return _TRUTHS.get(value.strip().lower(), value)
        if value.rstrip().endswith("%") and (Number in types or In(units.NUMBER) in key.metadata):
            return _fraction(value, key, info)
        return value


def _fraction(percentage: str, key: FieldInfo, info: ValidationInfo) -> float:
    """Convert a percentage, if the key is a fraction.

    Elsewhere a percentage is a misunderstanding: "10 %" is no price, and "99 %" is not the factor 0.99.
    """
    greatest = [getattr(bound, name) for bound in key.metadata for name in ("le", "lt") if hasattr(bound, name)]
    if min(greatest, default=2) > 1 and "as a fraction" not in (key.description or ""):
        remedy = f"Write a plain number ({key.description})." if key.description else "Write a plain number."
        raise InputError(f"'{percentage}' is a percentage, and this key is not a fraction", remedy=remedy)
    return read_percentage(percentage, info.context.reading if info.context else Reading())


def refuse_idle_keys(inputs: Inputs, reasons: Mapping[str, str]) -> None:
    """Refuse any of these keys that is not at its default. Each has the reason why it would have no effect."""
    for key, reason in reasons.items():
        if getattr(inputs, key) != type(inputs).model_fields[key].default:
            raise InputError(f"it has no effect, since {reason}", key=key, remedy="Leave it out.")


@dataclass(frozen=True)
class In:
    """The mark of a float field that is a quantity of this dimension.

    Bounds (`gt`, `le`) are in the units used inside.
    """

    dimension: units.Dimension

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_before_validator_function(self._read, handler(source))

    def _read(self, value: object, info: ValidationInfo) -> object:
        if info.context is None and isinstance(value, int | float):
            return value
        reading = info.context.reading if info.context else Reading()
        known = len(reading.warnings)
        if self.dimension is units.NUMBER:
            number = read_number(value, reading)
        else:
            number = read_quantity(value, self.dimension, reading)
        reading.warnings[known:] = [f"{info.field_name}: {warning}" for warning in reading.warnings[known:]]
        return number


def _whole(value: object) -> object:
    # pydantic would take true for 1, and "1.000" for one.
    if isinstance(value, str) and (digits := re.fullmatch(r"\s*(-?\d+)([.,]00?)?\s*", value)):
        return digits[1]
    if isinstance(value, bool | str):
        raise InputError(f"{value!r} is not a whole number", remedy="Write digits only, like 17.")
    return value


Count = Annotated[int, BeforeValidator(_whole)]
Number = Annotated[float, In(units.NUMBER)]
Length = Annotated[float, In(units.LENGTH)]
Deviation = Annotated[float, In(units.DEVIATION)]
Roughness = Annotated[float, In(units.DEVIATION)]
Angle = Annotated[float, In(units.ANGLE)]
Force = Annotated[float, In(units.FORCE)]
Torque = Annotated[float, In(units.TORQUE)]
Stress = Annotated[float, In(units.STRESS)]
Power = Annotated[float, In(units.POWER)]
Speed = Annotated[float, In(units.SPEED)]
Frequency = Annotated[float, In(units.FREQUENCY)]
Time = Annotated[float, In(units.TIME)]
Duration = Annotated[float, In(units.DURATION)]
Stiffness = Annotated[float, In(units.STIFFNESS)]
MeshStiffness = Annotated[float, In(units.MESH_STIFFNESS)]
Damping = Annotated[float, In(units.DAMPING)]
Mass = Annotated[float, In(units.MASS)]
Inertia = Annotated[float, In(units.INERTIA)]
Density = Annotated[float, In(units.DENSITY)]
UnitWeight = Annotated[float, In(units.UNIT_WEIGHT)]
Volume = Annotated[float, In(units.VOLUME)]
Pressure = Annotated[float, In(units.PRESSURE)]
MassFlow = Annotated[float, In(units.MASS_FLOW)]
Rate = Annotated[float, In(units.RATE)]
Temperature = Annotated[float, In(units.TEMPERATURE)]
Viscosity = Annotated[float, In(units.VISCOSITY)]
DynamicViscosity = Annotated[float, In(units.DYNAMIC_VISCOSITY)]
PowerPerArea = Annotated[float, In(units.POWER_PER_AREA)]
Velocity = Annotated[float, In(units.VELOCITY)]
Acceleration = Annotated[float, In(units.ACCELERATION)]
AirFlow = Annotated[float, In(units.AIR_FLOW)]
LineForce = Annotated[float, In(units.LINE_FORCE)]
SecondMoment = Annotated[float, In(units.SECOND_MOMENT)]
PressureSpeed = Annotated[float, In(units.PRESSURE_SPEED)]
Run = Annotated[float, In(units.RUN)]
SectionArea = Annotated[float, In(units.SECTION_AREA)]
Capacity = Annotated[float, In(units.CAPACITY)]
AirPressure = Annotated[float, In(units.AIR_PRESSURE)]
HourlyRate = Annotated[float, In(units.HOURLY_RATE)]
Illuminance = Annotated[float, In(units.ILLUMINANCE)]
LuminousFlux = Annotated[float, In(units.LUMINOUS_FLUX)]
Voltage = Annotated[float, In(units.VOLTAGE)]
Current = Annotated[float, In(units.CURRENT)]
FaultCurrent = Annotated[float, In(units.FAULT_CURRENT)]
ResidualCurrent = Annotated[float, In(units.RESIDUAL_CURRENT)]
ActivePower = Annotated[float, In(units.ACTIVE_POWER)]
ApparentPower = Annotated[float, In(units.APPARENT_POWER)]
ReactivePower = Annotated[float, In(units.REACTIVE_POWER)]
Resistivity = Annotated[float, In(units.RESISTIVITY)]
JouleIntegral = Annotated[float, In(units.JOULE_INTEGRAL)]
Area = Annotated[float, In(units.AREA)]
Slope = Annotated[float, In(units.SLOPE)]
RootStress = Annotated[float, In(units.ROOT_STRESS)]
Jerk = Annotated[float, In(units.JERK)]
LineMass = Annotated[float, In(units.LINE_MASS)]
AngularAcceleration = Annotated[float, In(units.ANGULAR_ACCELERATION)]
SectionModulus = Annotated[float, In(units.SECTION_MODULUS)]
Compliance = Annotated[float, In(units.COMPLIANCE)]
HeatTransfer = Annotated[float, In(units.HEAT_TRANSFER)]
Energy = Annotated[float, In(units.ENERGY)]
Travel = Annotated[float, In(units.TRAVEL)]
PerLength = Annotated[float, In(units.PER_LENGTH)]
Percent = Annotated[float, In(units.PERCENT)]
Resistance = Annotated[float, In(units.RESISTANCE)]
Impedance = Annotated[float, In(units.IMPEDANCE)]
