"""The design file of a Geneva drive."""

from collections.abc import Mapping
from enum import StrEnum
from typing import ClassVar, Self

from pydantic import Field, field_validator, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Inertia, Inputs, Length, Number, Speed, Stress, Time, Torque
from mechwright.sizing.standards.contact_limits import contact_endurance
from mechwright.sizing.standards.materials import MaterialField, find_material
from mechwright.sizing.supports.shafts.fatigue import ENDURANCE
from mechwright.sizing.supports.shafts.seats import HUB_BORES

LEAST_WHEEL_BORE, LEAST_CRANK_BORE, GREATEST_BORE = 12, 8, 120


class DriverType(StrEnum):
    PIN = "pin"
    ROLLER = "roller"


class GenevaInput(Inputs):
    slots: Count = Field(ge=3, le=24, description="Stops in one turn of the wheel")
    speed: Speed = Field(ge=0.1, le=1000, description="Speed of the crank, which indexes the wheel once in each turn")
    load_inertia: Inertia = Field(
        default=0.0, ge=0, le=1e10, description="Inertia of all that turns with the wheel, the wheel itself apart"
    )
    load_torque: Torque = Field(default=0.0, ge=0, le=2e7, description="Torque that resists the wheel while it moves")
    centre_distance: Length | None = Field(
        default=None, ge=30, le=1000, description="Centre distance; left out, it is sized"
    )
    driver: DriverType | None = Field(
        default=None, description="A plain pin or a track roller; left out, a pin where one holds"
    )
    driver_diameter: Length | None = Field(
        default=None, ge=3, le=90, description="Diameter of the pin or roller; left out, it is sized"
    )
    width: Length | None = Field(
        default=None, ge=3, le=80, description="Width of the wheel's slots; left out, it is sized"
    )
    clearance: Length | None = Field(
        default=None, ge=0.03, le=0.5, description="Clearance at each side of the driver, and round the locking disc"
    )
    wheel_bore: Length | None = Field(
        default=None, ge=LEAST_WHEEL_BORE, le=GREATEST_BORE, description="Bore of the wheel; left out, it is sized"
    )
    crank_bore: Length | None = Field(
        default=None, ge=LEAST_CRANK_BORE, le=GREATEST_BORE, description="Bore of the crank; left out, it is sized"
    )
    material: MaterialField = Field(default=find_material("42CrMo4"), description="Material of the wheel and the crank")
    shaft_material: MaterialField = Field(default=find_material("C45"), description="Material of both shafts")
    service_factor: Number = Field(
        default=2.0,
        ge=1,
        le=10,
        description="Factor on all loads, for the jolts at entry and as the driver changes flank",
    )
    safety_factor: Number = Field(default=1.5, ge=1, le=10, description="Least safety against fatigue and yield")
    life: Time = Field(default=20_000.0, ge=1, le=1e6, description="Life of the bearings and the roller (L10)")
    contact_limit: Stress | None = Field(
        default=None, ge=10, le=2500, description="Permissible Hertz stress in the slots; left out, from the material"
    )

    starter: ClassVar[Mapping[str, object]] = {
        "slots": 6,
        "speed": "30 rpm",
        "load_inertia": "0.2 kg*m**2",
        "load_torque": "2 N*m",
    }

    @field_validator("wheel_bore", "crank_bore")
    @classmethod
    def _has_a_ring_and_a_key(cls, bore: float | None) -> float | None:
        if bore is None:
            return None
        nearest = min(HUB_BORES, key=lambda listed: abs(listed - bore))
        if abs(nearest - bore) > 1e-6:
            raise InputError(f"{bore:g} mm is not a standard bore", remedy=f"The nearest is {nearest:g} mm.")
        return float(nearest)

    @model_validator(mode="after")
    def _can_be_rated(self) -> Self:
        if self.load_inertia < 1 and self.load_torque < 1:
            raise InputError("the wheel has no load", key="load_inertia", remedy="Give load_inertia or load_torque.")
        for key, material in (("material", self.material), ("shaft_material", self.shaft_material)):
            if material.family not in ENDURANCE:
                cause = f"there is no fatigue method for {material.name}, which is {material.family}"
                raise InputError(cause, key=key, remedy="Choose a metal.")
        if not self.contact_limit and contact_endurance(self.material) is None:
            raise InputError(
                f"there is no contact strength for {self.material.name}, which is {self.material.family}",
                key="material",
                remedy="Give contact_limit, or choose a steel or an iron.",
            )
        return self
