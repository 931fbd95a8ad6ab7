"""The design file of a bottle capper."""

import math
from collections.abc import Mapping
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Count, Force, Length, Mass, Number, Power, Rate, Speed, Time, Velocity, Volume
from mechwright.core.units import Hours, Kilograms, Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.elements import MachineInput
from mechwright.sizing.machines.processes.capping import Cap

_FULL_BOTTLE = 1100.0  # kg/m3 of its body's outline, glass and all


class CapperInput(MachineInput):
    starter: ClassVar[Mapping[str, object]] = {
        "throughput": "40 1/min",
        "cap_diameter": "28 mm",
        "cap_height": "17 mm",
        "bottle_diameter": "76 mm",
        "bottle_height": "290 mm",
    }

    throughput: Rate = Field(ge=600, le=3600, description="Bottles closed, one in each cycle")
    cap_diameter: Length = Field(ge=16, le=40, description="Outside diameter of the cap")
    cap_height: Length = Field(ge=10, le=80, description="Outside height; it must be less than the diameter")
    cap_wall: Length = Field(default=0.22, ge=0.1, le=0.5, description="Thickness of the cap's aluminium")
    thread_lead: Length = Field(default=6.35, ge=1, le=10, description="Lead of the bottle's thread")
    top_load: Force = Field(default=450.0, ge=100, le=2000, description="Force that presses the cap on as it is formed")
    roller_force: Force = Field(default=80.0, ge=20, le=300, description="Force of each forming roller on the skirt")
    forming_turns: Number = Field(default=2.0, ge=1, le=5, description="Least turns of the head with its rollers in")
    bottle_diameter: Length = Field(ge=50, le=100, description="Diameter of a round bottle's body")
    bottle_height: Length = Field(ge=160, le=350, description="Height of the bottle, to its mouth")
    shoulder_height: Length | None = Field(
        default=None, ge=80, le=330, description="Height at which the neck begins; left out, 0.69 of the height"
    )
    bottle_mass: Mass | None = Field(
        default=None, ge=0.05, le=5, description="Mass of a full bottle; left out, from its size"
    )
    working_height: Length = Field(default=900.0, ge=700, le=1300, description="Height of the conveyor's top")
    conveyor_length: Length = Field(default=3000.0, ge=2000, le=3000, description="Overall length of the conveyor")
    supply_time: Time = Field(default=1.0, ge=0.1, le=4, description="Least time that one filling of caps lasts")
    slots: Count = Field(default=10, ge=6, le=12, description="Slots of the Geneva wheel, and pockets of the star")
    timing_margin: Angle = Field(
        default=math.radians(5),
        ge=0,
        le=math.radians(20),
        description="Least turn of the camshaft between index and lift",
    )
    cam_phase: Angle = Field(default=0.0, ge=-math.pi, le=math.pi, description="How late the lift cam is keyed")
    overload_clutch: bool = Field(
        default=True, description="A slip clutch in the main reducer, and a detent clutch under the star"
    )

    lift: Length | None = Field(default=None, ge=20, le=60, description="Lift of the bottle; left out, it is sized")
    lift_angle: Angle | None = Field(
        default=None,
        ge=math.radians(40),
        le=math.radians(130),
        description="Turn of the lift cam for the rise, and for the fall",
    )
    forming_angle: Angle | None = Field(
        default=None, ge=0, le=math.radians(120), description="Turn of the lift cam for the dwell at full lift"
    )
    prime_radius: Length | None = Field(default=None, ge=30, le=200, description="Prime radius of the lift cam")
    centre_distance: Length | None = Field(
        default=None, ge=50, le=180, description="Centre distance of the Geneva drive"
    )
    driver_diameter: Length | None = Field(
        default=None, ge=4, le=35, description="Diameter of the Geneva's pin or roller"
    )
    conveyor_speed: Velocity | None = Field(
        default=None, ge=0.05, le=0.4, description="Speed of the slat conveyor; left out, it is sized"
    )
    head_speed: Speed | None = Field(
        default=None, ge=300, le=1300, description="Speed of the head; left out, it is sized"
    )
    hopper_capacity: Volume | None = Field(
        default=None, ge=5e6, le=3e8, description="Volume of the hopper; left out, it is sized"
    )
    motor_power: Power | None = Field(default=None, ge=60, le=4000, description="Power of the main motor")

    @model_validator(mode="after")
    def _can_be_handled(self) -> Self:
        if self.cap_height > self.cap_diameter - 3:
            cause = "a drum sorts only caps that are at least 3 mm lower than they are wide"
            raise InputError(
                cause, key="cap_height", remedy="A taller cap needs a bowl feeder, which this machine lacks."
            )
        if self.bottle_diameter < self.neck_diameter + 10:
            raise InputError(
                "the body is hardly wider than the neck", key="bottle_diameter", remedy="Give a larger one."
            )
        if not self.body_height >= 85 or self.neck_start > self.bottle_height - self.cap_height - 15:
            remedy = "Leave 85 mm of plain body, and 15 mm of neck under the cap."
            raise InputError("the star cannot hold a bottle of this shape", key="shoulder_height", remedy=remedy)
        return self

    @property
    def cap(self) -> Cap:
        return Cap(self.cap_diameter, self.cap_height, self.cap_wall)

    @property
    def cycle(self) -> Hours:
        return 1 / self.throughput

    @property
    def neck_diameter(self) -> Millimetres:
        return self.cap_diameter + 2

    @property
    def neck_start(self) -> Millimetres:
        return self.shoulder_height or round(0.69 * self.bottle_height)

    @property
    def body_height(self) -> Millimetres:
        """Return the height of the bottle's plain part."""
        return round(self.neck_start - 0.6 * (self.bottle_diameter - self.neck_diameter))

    @property
    def full_mass(self) -> Kilograms:
        return self.bottle_mass or math.pi / 4 * self.bottle_diameter**2 * self.neck_start * 1e-9 * _FULL_BOTTLE

    @property
    def stroke(self) -> Millimetres:
        return self.lift or round_up(self.cap_height + 20, 5)
