"""The design file of a shaft."""

import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Force, Inputs, Length, Mass, Number, Speed, Time, Torque
from mechwright.core.units import TORQUE
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import MaterialField, find_material
from mechwright.sizing.supports.bearings.catalogue import BearingType, find_bearing
from mechwright.sizing.supports.shafts.fatigue import Criterion, TorqueCycle

AnyForce = Annotated[Force, Field(ge=-1e7, le=1e7)]
AnyOffset = Annotated[Length, Field(ge=-5000, le=5000)]
NotchFactor = Annotated[Number, Field(ge=1, le=10)]

_ONLY_FOR = {
    "hub": ("width", "force", "axial_force", "axial_force_at", "torque", "mass", "material", "deflection_limit"),
    "bearing": ("bearing", "locating"),
}
_ROUNDED_TORQUE = 0.005  # the share by which typed torques may fail to balance


class StationInput(Inputs):
    name: str = Field(description="Name in the results")
    type: Literal["bearing", "hub"] = Field(
        description="Type of station: bearing, or hub: a gear, pulley, sprocket or coupling"
    )
    at: Length = Field(ge=-20_000, le=20_000, description="Position of the part's middle along the shaft")
    diameter: Length | None = Field(
        default=None, ge=6, le=200, description="Diameter of the seat; left out, it is sized"
    )
    shoulder_diameter: Length | None = Field(
        default=None, gt=6, le=400, description="Diameter of the shoulder that the part rests on"
    )
    tolerance: str | None = Field(
        default=None, description='ISO 286 class of its seat, like "k6"; left out, it is chosen'
    )
    slope_limit: Angle | None = Field(default=None, ge=1e-6, le=0.1, description="Greatest slope of the shaft here")
    bearing: str | None = Field(default=None, description='Bearing: its number, like "6205"; left out, it is chosen')
    locating: bool = Field(default=False, description="Bearing: this one takes the thrust, and the other floats")
    width: Length | None = Field(default=None, ge=2, le=2000, description="Hub: its length along the shaft")
    force: tuple[AnyForce, AnyForce] = Field(
        default=(0.0, 0.0), description="Hub: force on the shaft, [horizontal, upward]"
    )
    axial_force: AnyForce = Field(default=0.0, description="Hub: thrust on the shaft, positive towards greater `at`")
    axial_force_at: tuple[AnyOffset, AnyOffset] = Field(
        default=(0.0, 0.0), description="Hub: where the thrust acts, [horizontal, upward] from the axis"
    )
    torque: Torque = Field(
        default=0.0, ge=-1e9, le=1e9, description="Hub: torque on the shaft; those of all hubs add up to 0"
    )
    mass: Mass = Field(default=0.0, ge=0, le=1e5, description="Hub: its mass; its weight is added to `force`")
    material: MaterialField = Field(default=find_material("C45"), description="Hub: its material, for the key")
    deflection_limit: Length | None = Field(default=None, ge=1e-4, le=100, description="Hub: greatest deflection here")

    @field_validator("name")
    @classmethod
    def _is_a_word(cls, name: str) -> str:
        if not re.fullmatch(r"\w[\w -]{0,39}", name) or name != name.strip():
            raise InputError(f"'{name}' cannot name a station", remedy="Use up to 40 letters, digits, spaces, - and _.")
        return name

    @field_validator("bearing")
    @classmethod
    def _is_listed(cls, designation: str | None) -> str | None:
        return None if designation is None else find_bearing(designation).designation

    @field_validator("tolerance")
    @classmethod
    def _is_a_shaft_class(cls, name: str | None) -> str | None:
        # A class that exists at both ends of the range of seats exists all through it.
        if name is not None and not (tolerance(6, name) and tolerance(200, name)).name.islower():
            raise InputError(f"'{name}' is the class of a hole", remedy="Write a shaft's class in small letters.")
        return name

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        other = "hub" if self.type == "bearing" else "bearing"
        for key in _ONLY_FOR[other]:
            if key in self.model_fields_set:
                raise InputError(f"only a {other} has this key", key=key, remedy=f"Remove it from this {self.type}.")
        if self.type == "hub" and self.width is None:
            raise InputError("is missing", key="width", remedy="Give the length of the hub along the shaft.")
        if any(self.axial_force_at) and not self.axial_force:
            raise InputError("there is no thrust to act there", key="axial_force_at", remedy="Give axial_force too.")
        if "material" in self.model_fields_set and not self.torque:
            raise InputError("a hub with no torque has no key to rate", key="material", remedy="Remove it.")
        if self.bearing and self.diameter and abs(find_bearing(self.bearing).bore - self.diameter) > 1e-6:
            bore = find_bearing(self.bearing).bore
            raise InputError(f"a {self.bearing} has a bore of {bore:g} mm", key="diameter", remedy="Leave it out.")
        if self.shoulder_diameter and not 0 < self.given_diameter <= self.shoulder_diameter - 0.5:
            raise InputError(
                "a shoulder needs a given seat to stand above",
                key="shoulder_diameter",
                remedy="Give a diameter at least 0.5 mm smaller, or leave both out.",
            )
        return self

    @property
    def given_diameter(self) -> float:
        """Return the diameter that the design fixes, or 0 if it is left to be sized."""
        return find_bearing(self.bearing).bore if self.bearing else self.diameter or 0.0


class FactorsInput(Inputs):
    surface: Number | None = Field(default=None, ge=0.1, le=1.5, description="Marin's surface factor")
    size: Number | None = Field(default=None, ge=0.1, le=1.2, description="Marin's size factor")
    shoulder: tuple[NotchFactor, NotchFactor] | None = Field(default=None, description="[Kf, Kfs] of every shoulder")
    keyway: tuple[NotchFactor, NotchFactor] | None = Field(default=None, description="[Kf, Kfs] of every keyway")
    groove: tuple[NotchFactor, NotchFactor] | None = Field(default=None, description="[Kf, Kfs] of every ring groove")


class ShaftInput(Inputs):
    material: MaterialField = Field(default=find_material("C45"), description="Material of the shaft")
    speed: Speed = Field(ge=0.01, le=100_000, description="Running speed")
    life: Time = Field(default=20_000.0, ge=1, le=1e6, description="Life of the bearings (L10) and of the shaft")
    safety_factor: Number = Field(
        default=2.0, ge=1, le=20, description="Least safety of the shaft against fatigue and yield"
    )
    peak_factor: Number = Field(
        default=1.0, ge=1, le=20, description="Greatest load, as at a start, over the running load"
    )
    criterion: Criterion = Field(
        default=Criterion.GOODMAN, description="Fatigue criterion: goodman, soderberg, asme or gerber"
    )
    torque_cycle: TorqueCycle = Field(
        default=TorqueCycle.STEADY, description="Cycle of the torque: steady, pulsating or reversing"
    )
    reliability: Number = Field(
        default=0.99, ge=0.5, le=0.999999, description="Reliability of the shaft's fatigue strength"
    )
    bearing_type: BearingType | None = Field(
        default=None,
        description="Type of bearings: deep-groove (the default), or an adjusted pair: angular-contact or tapered",
    )
    bore: Length = Field(default=0.0, ge=0, le=180, description="Bore of a hollow shaft")
    twist_limit: Angle | None = Field(default=None, ge=1e-6, le=1, description="Greatest twist between two sections")
    critical_speed_margin: Number = Field(
        default=1.5, ge=1, le=20, description="Least critical speed over running speed"
    )
    stations: tuple[StationInput, ...] = Field(max_length=12, description="Two bearings, and the hubs")
    factors: FactorsInput | None = Field(default=None, description="Chart factors to use in place of the computed ones")

    starter: ClassVar[Mapping[str, object]] = {
        "material": "C45",
        "speed": "300 rpm",
        "life": "20000 h",
        "stations": [
            {"name": "left", "type": "bearing", "at": "0 mm"},
            {
                "name": "gear",
                "type": "hub",
                "at": "60 mm",
                "width": "40 mm",
                "force": ["1500 N", "-550 N"],
                "torque": "120 N*m",
            },
            {"name": "right", "type": "bearing", "at": "160 mm"},
            {"name": "coupling", "type": "hub", "at": "230 mm", "width": "50 mm", "torque": "-120 N*m"},
        ],
    }

    @property
    def in_order(self) -> tuple[StationInput, ...]:
        return tuple(sorted(self.stations, key=lambda station: station.at))

    @property
    def type_of_bearings(self) -> BearingType:
        named = [find_bearing(station.bearing).type for station in self.stations if station.bearing]
        return self.bearing_type or next(iter(named), BearingType.DEEP_GROOVE)

    @model_validator(mode="after")
    def _has_its_stations_apart(self) -> Self:
        names = [station.name for station in self.stations]
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise InputError(f"two are named '{twice}'", key="stations", remedy="Give each station its own name.")
        for left, right in pairwise(self.in_order):
            if (overlap := ((left.width or 0) + (right.width or 0)) / 2 - (right.at - left.at)) >= 0:
                raise InputError(
                    f"'{left.name}' and '{right.name}' " + (f"overlap by {overlap:g} mm" if overlap else "touch"),
                    key=f"stations.{right.name}.at",
                    remedy="Move them apart, to leave room for a shoulder and a ring. `at` is the middle of a part.",
                )
        return self

    @model_validator(mode="after")
    def _has_two_bearings(self) -> Self:
        bearings = [station for station in self.stations if station.type == "bearing"]
        if len(bearings) != 2:
            raise InputError(
                f"a shaft needs exactly two bearings, and this has {len(bearings)}",
                key="stations",
                remedy='Give two stations with type = "bearing".',
            )
        kind = self.type_of_bearings
        for station in bearings:
            if station.bearing and (found := find_bearing(station.bearing).type) is not kind:
                raise InputError(
                    f"a {station.bearing} is {found}, but this shaft's bearings are {kind}",
                    key=f"stations.{station.name}.bearing",
                    remedy="Use one type for both bearings, and let bearing_type agree with it.",
                )
            if "locating" in station.model_fields_set and kind is not BearingType.DEEP_GROOVE:
                raise InputError(
                    "in an adjusted pair each bearing locates the shaft one way",
                    key=f"stations.{station.name}.locating",
                    remedy="Remove it.",
                )
        first, second = bearings
        if first.locating == second.locating and all("locating" in station.model_fields_set for station in bearings):
            raise InputError(
                "one bearing must locate and the other float",
                key=f"stations.{second.name}.locating",
                remedy="Set locating = true on one only.",
            )
        return self

    @model_validator(mode="after")
    def _has_balanced_torques(self) -> Self:
        torques = [station.torque for station in self.stations]
        if abs(sum(torques)) > _ROUNDED_TORQUE * max(map(abs, torques)):
            raise InputError(
                f"the torques add up to {TORQUE.text(sum(torques))}, not to nothing",
                key="stations",
                remedy="Give the torque that drives the shaft and those that it drives opposite signs.",
            )
        return self
