"""The kind `bearing`: one rolling bearing, chosen for its loads or verified against them."""

from collections.abc import Mapping
from typing import ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Inputs, Length, Number, Speed, Time
from mechwright.core.units import FORCE, LENGTH, MASS
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.supports.bearings.catalogue import (
    Bearing,
    BearingType,
    Ratings,
    bearing_bores,
    find_bearing,
    list_bearings,
)
from mechwright.sizing.supports.bearings.loads import axial_load_in_pair
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing, shortfall
from mechwright.sizing.supports.bearings.seats import housing_seat, shaft_seat

_OWN_RATINGS = ("static_rating", "f0", "e", "x", "y")


class BearingInput(Inputs):
    radial_load: Force = Field(ge=0, le=1e8, description="Radial load on this bearing")
    axial_load: Force = Field(default=0.0, ge=0, le=1e8, description="Thrust on the shaft, towards this bearing")
    speed: Speed = Field(ge=0, le=500_000, description="Speed; 0 rpm for a bearing at rest")
    life: Time = Field(default=20_000.0, ge=0.1, le=1e7, description="Life wanted")
    type: BearingType | None = Field(
        default=None, description="Type of bearing: deep-groove (if left out), angular-contact or tapered"
    )
    bore: Length | None = Field(default=None, ge=1, le=2000, description="Bore; left out, the smallest that holds")
    designation: str | None = Field(default=None, description='A bearing of the table to verify, like "6205"')
    opposite_radial_load: Force | None = Field(
        default=None,
        ge=0,
        le=1e8,
        description="Radial load on the like bearing that this is adjusted against; else the same",
    )
    reliability: Number = Field(default=0.9, ge=0.9, le=0.9995, description="Share of bearings that reach the life")
    static_safety: Number | None = Field(
        default=None, ge=0.5, le=20, description="Least static safety; 1 for balls and 1.5 for rollers if left out"
    )
    peak_factor: Number = Field(
        default=1.0, ge=1, le=20, description="Greatest load over running load, for the static check"
    )
    rotating_ring: Literal["inner", "outer"] = Field(
        default="inner", description="The ring that turns against the load"
    )
    dynamic_rating: Force | None = Field(
        default=None, ge=1, le=1e9, description="C of a bearing that is not in the table"
    )
    static_rating: Force | None = Field(default=None, ge=1, le=1e9, description="C0 of that bearing")
    f0: Number | None = Field(default=None, ge=5, le=20, description="Factor f0 of that bearing, if deep-groove")
    e: Number | None = Field(
        default=None, ge=0.05, le=3, description="Limit e of Fa / Fr for that bearing, from the maker's catalogue"
    )
    x: Number | None = Field(default=None, ge=0.1, le=1, description="Radial factor X above that limit")
    y: Number | None = Field(default=None, ge=0.1, le=10, description="Axial factor Y above that limit")

    starter: ClassVar[Mapping[str, object]] = {"radial_load": "2 kN", "speed": "1450 rpm"}

    @field_validator("designation", mode="before")
    @classmethod
    def _is_listed(cls, value: object) -> str | None:
        return None if value is None else find_bearing(str(value)).designation

    @property
    def bearing_type(self) -> BearingType:
        return find_bearing(self.designation).type if self.designation else self.type or BearingType.DEEP_GROOVE

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.radial_load + self.axial_load < 0.01:
            raise InputError("the bearing has no load", key="radial_load", remedy="Give radial_load or axial_load.")
        if 0 < self.speed < 1e-6:
            raise InputError("it is too low to rate a life", key="speed", remedy='Write "0 rpm" for a bearing at rest.')
        for key in ("life", "reliability"):
            if not self.speed and key in self.model_fields_set:
                raise InputError("a bearing at rest has no rating life", key=key, remedy="Leave it out, or give speed.")
        if self.opposite_radial_load is not None and self.bearing_type is BearingType.DEEP_GROOVE:
            raise InputError(
                "deep-groove bearings do not load each other",
                key="opposite_radial_load",
                remedy="Leave it out, or set type.",
            )
        if self.dynamic_rating is None:
            self._check_listed()
        else:
            self._check_own()
        return self

    def _check_listed(self) -> None:
        for key in _OWN_RATINGS:
            if getattr(self, key) is not None:
                raise InputError("it describes a bearing of your own", key=key, remedy="Give dynamic_rating too.")
        if self.designation:
            bearing = find_bearing(self.designation)
            if self.type not in (None, bearing.type):
                raise InputError(f"{bearing.designation} is {bearing.type}", key="type", remedy="Leave it out.")
            if self.bore is not None and abs(self.bore - bearing.bore) > 1e-6:
                cause = f"{bearing.designation} has a bore of {bearing.bore:g} mm"
                raise InputError(cause, key="bore", remedy="Leave it out.")
        elif (bore := self.bore) is not None and not list_bearings(self.bearing_type, bore):
            nearest = sorted(sorted(bearing_bores(self.bearing_type), key=lambda listed: abs(listed - bore))[:2])
            raise InputError(
                f"the table has no {self.bearing_type} bearing with a bore of {bore:g} mm",
                key="bore",
                remedy=f"The nearest are {nearest[0]:g} and {nearest[1]:g} mm. Or give the bearing's dynamic_rating.",
            )

    def _check_own(self) -> None:
        for key, unused in (("designation", None), ("bore", None), ("rotating_ring", "inner")):
            if getattr(self, key) != unused:
                raise InputError("it has no effect on a bearing given by its ratings", key=key, remedy="Leave it out.")
        if (self.e is None) != (self.y is None):
            raise InputError("e and y go together", key="e" if self.e is None else "y", remedy="Give both.")
        deep_groove = self.bearing_type is BearingType.DEEP_GROOVE
        if self.f0 and (self.y or not deep_groove):
            raise InputError(
                "it only serves to find e and y of a deep-groove bearing", key="f0", remedy="Leave it out."
            )
        uneven = self.axial_load or self.opposite_radial_load is not None
        if self.bearing_type is BearingType.TAPERED and self.y is None and uneven:
            raise InputError("a tapered bearing under thrust needs its e and y", key="y", remedy="Give both.")
        if deep_groove and self.axial_load and self.y is None and not (self.f0 and self.static_rating):
            raise InputError(
                "the effect of the thrust is not known", key="f0", remedy="Give static_rating and f0, or e and y."
            )
        if not self.speed and self.static_rating is None:
            raise InputError("a bearing at rest is rated by C0", key="static_rating", remedy="Give it.")


def size_bearing(inputs: BearingInput) -> Sizing[Ratings]:
    working = Working()
    bearing = _choose(inputs)
    duty = _duty(inputs, bearing)
    if duty.axial_load and bearing.needs_pair:
        with recording(working):
            axial_load_in_pair(bearing, inputs.radial_load, bearing, _opposite_load(inputs), inputs.axial_load)
        if inputs.opposite_radial_load is None:
            working.warn("the opposite bearing is taken to carry the same radial load: give opposite_radial_load")
    at_peak = working.in_case(Case.STALL if duty.peak_factor > 1 else Case.RUNNING)
    rate_bearing(at_peak, bearing, duty, remedy=_remedy(inputs))
    working.result("dynamic_rating", bearing.dynamic_rating, FORCE)
    if isinstance(bearing, Bearing):
        _record_mounting(working, bearing, shaft_turns=inputs.rotating_ring == "inner")
    return working.finish(bearing)


def _choose(inputs: BearingInput) -> Ratings:
    """Return the smallest bearing that holds, or else the nearest, so that its failed checks show how far off it is."""
    if inputs.dynamic_rating is not None:
        own = {key: getattr(inputs, key) for key in _OWN_RATINGS}
        return Ratings(type=inputs.bearing_type, dynamic_rating=inputs.dynamic_rating, **own)
    if inputs.designation:
        return find_bearing(inputs.designation)
    candidates = list_bearings(inputs.bearing_type, inputs.bore)
    return min(candidates, key=lambda bearing: shortfall(bearing, _duty(inputs, bearing)))


def _opposite_load(inputs: BearingInput) -> float:
    return inputs.radial_load if inputs.opposite_radial_load is None else inputs.opposite_radial_load


def _duty(inputs: BearingInput, bearing: Ratings) -> BearingDuty:
    axial_load = inputs.axial_load
    # With equal radial loads and no thrust, P = Fr whatever Y is.
    if bearing.type is not BearingType.TAPERED or bearing.y:
        axial_load = axial_load_in_pair(bearing, inputs.radial_load, bearing, _opposite_load(inputs), axial_load)
    return BearingDuty(
        radial_load=inputs.radial_load,
        axial_load=axial_load,
        speed=inputs.speed,
        life=inputs.life,
        reliability=inputs.reliability,
        static_safety=inputs.static_safety,
        peak_factor=inputs.peak_factor,
    )


def _remedy(inputs: BearingInput) -> str:
    if inputs.dynamic_rating:
        return "Choose a bearing with a higher dynamic_rating and static_rating."
    if inputs.designation:
        return "Change designation, or leave it out to have one chosen."
    if inputs.bore:
        return "Raise bore or leave it out, or change type."
    return "No bearing of this type in the table holds: change type, or lower the loads or life."


def _record_mounting(working: Working, bearing: Bearing, *, shaft_turns: bool) -> None:
    working.result("static_rating", bearing.static_rating, FORCE)
    working.result("bore", bearing.bore, LENGTH)
    working.result("outside_diameter", bearing.outside_diameter, LENGTH)
    working.result("width", bearing.width, LENGTH)
    if bearing.needs_pair:
        working.result("pressure_centre", bearing.pressure_centre, LENGTH)
    working.result("shaft_class", shaft_seat(bearing, shaft_turns=shaft_turns).name)
    working.result("housing_class", housing_seat(bearing, shaft_turns=shaft_turns).name)
    working.result("shaft_shoulder", bearing.shaft_shoulder, LENGTH)
    working.result("housing_shoulder", bearing.housing_shoulder, LENGTH)
    working.result("largest_fillet", min(bearing.largest_fillet, bearing.largest_housing_fillet), LENGTH)
    working.result("mass", bearing.mass, MASS)
