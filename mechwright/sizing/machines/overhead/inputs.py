"""The design file of an overhead assembly line."""

from collections.abc import Mapping
from typing import ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Capacity,
    Count,
    Duration,
    Illuminance,
    Length,
    Mass,
    Number,
    Power,
    ResidualCurrent,
    Time,
    Torque,
)
from mechwright.core.units import Millimetres
from mechwright.sizing.machines.elements import MachineInput
from mechwright.sizing.standards.sections.catalogue import SectionField, family_of
from mechwright.sizing.standards.sections.section import BEAMS, BOXES, Profile, Section
from mechwright.sizing.transmissions.gearbox.stage_inputs import ToothCount

SHALLOWEST_RAIL, DEEPEST_RAIL = 100.0, 200.0  # mm
FEWEST_TEETH, MOST_TEETH = 20, 40
_SECOND = 1 / 3600
Pair = tuple[ToothCount, ToothCount]


class OverheadInput(MachineInput):
    starter: ClassVar[Mapping[str, object]] = {
        "stations": 10,
        "station_length": "2500 mm",
        "payload": "200 kg",
        "station_time": "5 min",
    }

    stations: Count = Field(ge=2, le=20, description="Number of stations along the work run")
    station_length: Length = Field(
        ge=1500, le=4000, description="Length of a station, met to the nearest pair of links, 203.2 mm"
    )
    payload: Mass = Field(ge=10, le=350, description="Mass on each carrier")
    station_time: Duration = Field(ge=45 * _SECOND, le=900 * _SECOND, description="Time for a load to pass one station")
    life: Time = Field(default=60_000.0, ge=100, le=2e5, description="Running life of gears, shafts and bearings")
    load_length: Length = Field(default=2000.0, ge=800, le=3500, description="Length of the box round a finished load")
    load_width: Length = Field(default=750.0, ge=200, le=1200, description="Width of that box")
    load_height: Length = Field(default=1100.0, ge=600, le=1800, description="Height of that box")
    load_offset: Length = Field(
        default=50.0, ge=0, le=140, description="Distance of its centre of mass from its middle, ahead or behind"
    )
    working_height: Length = Field(
        default=1000.0, ge=400, le=1500, description="Height of the bare frame's lowest point"
    )
    wheel_drop: Length = Field(default=300.0, ge=0, le=800, description="How far a finished load reaches below that")
    span: Length = Field(default=4000.0, ge=2500, le=6000, description="Width over the legs of a portal")
    height: Length = Field(
        default=2500.0, ge=2200, le=3500, description="Height from the floor to under the crossbeams"
    )
    portal_spacing: Length = Field(
        default=4064.0, ge=2000, le=5000, description="Greatest distance between two portals"
    )
    friction: Number = Field(default=0.02, ge=0.01, le=0.05, description="Pull over weight, for trolleys and wheels")
    start_time: Duration = Field(
        default=2 * _SECOND, ge=0.1 * _SECOND, le=20 * _SECOND, description="Time of the inverter's ramp"
    )
    take_up: Length = Field(default=150.0, ge=50, le=300, description="Stroke of the tail wheel")
    illuminance: Illuminance = Field(default=500.0, ge=100, le=1500, description="Illuminance on the work")

    wheel_teeth: Count | None = Field(
        default=None,
        ge=FEWEST_TEETH,
        le=MOST_TEETH,
        description="An even number of teeth; left out, the least on which loads pass",
    )
    rail: SectionField = Field(default=Profile.IPE, description='IPE, to be sized, or a name like "IPE 120"')
    beam_section: SectionField = Field(
        default=Profile.SHS, description="Section of the portals: a family, or a full name"
    )
    leg_section: SectionField | None = Field(default=None, description="Section of their legs, if different")
    trolley_rating: Mass | None = Field(
        default=None, ge=10, le=1000, description="Rated load of a trolley; left out, it is sized"
    )
    load_bar_float: Length | None = Field(
        default=None, ge=1, le=40, description="Length of the load bar's slot; left out, it is sized"
    )
    reducer_teeth: tuple[Pair, Pair, Pair] | None = Field(
        default=None, description="[[starts, wheel], [spur pinion, wheel], [bevel pinion, wheel]]; left out, sized"
    )
    motor_power: Power | None = Field(
        default=None, ge=60, le=4000, description="Power of the motor; left out, the least that serves"
    )
    poles: Literal[4, 6, 8] | None = Field(
        default=None, description="Poles of the motor; left out, 6, or 8 on a slow line"
    )
    limiter_torque: Torque | None = Field(
        default=None, ge=1e3, le=5e6, description="Setting at the wheel; left out, sized"
    )
    compressor_power: Power | None = Field(
        default=None, ge=1000, le=5e5, description="Power of the compressor; left out, it is sized"
    )
    receiver: Capacity | None = Field(
        default=None, ge=50, le=1e5, description="Volume of the air receiver; left out, sized"
    )
    socket_rcd: ResidualCurrent | None = Field(
        default=None, ge=0.006, le=30, description="Tripping current of the sockets; left out, 30 mA"
    )

    @field_validator("wheel_teeth")
    @classmethod
    def _is_even(cls, teeth: int | None) -> int | None:
        if teeth and teeth % 2:
            raise InputError("links come in pairs", remedy="Give an even number.")
        return teeth

    @field_validator("rail")
    @classmethod
    def _takes_the_trolleys(cls, rail: Section | Profile) -> Section | Profile:
        depth = rail.depth if isinstance(rail, Section) else SHALLOWEST_RAIL
        if family_of(rail) is not Profile.IPE or not SHALLOWEST_RAIL <= depth <= DEEPEST_RAIL:
            remedy = f"Give IPE {SHALLOWEST_RAIL:g} to IPE {DEEPEST_RAIL:g}, or leave it out."
            raise InputError("the trolleys' wheels need a level flange, with room above it", remedy=remedy)
        return rail

    @field_validator("beam_section", "leg_section")
    @classmethod
    def _has_flat_faces(cls, section: Section | Profile | None) -> Section | Profile | None:
        if section and family_of(section) not in (*BOXES, *BEAMS):
            raise InputError("a portal is not made of this section", remedy="Choose SHS, RHS, IPE, IPN or HEA.")
        return section

    @model_validator(mode="after")
    def _the_load_is_off_the_floor(self) -> Self:
        if self.load_bottom <= 0:
            raise InputError("the load would stand on the floor", key="working_height", remedy="Raise it.")
        return self

    @property
    def load_bottom(self) -> Millimetres:
        return self.working_height - self.wheel_drop

    @property
    def load_top(self) -> Millimetres:
        return self.load_bottom + self.load_height
