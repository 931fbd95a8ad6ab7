"""What a pellet plant's design states. Each stage has a table, whose keys are sized unless they are given."""

import math
from collections.abc import Mapping
from typing import ClassVar, Literal

from pydantic import Field

from mechwright.core.inputs import (
    AirFlow,
    Angle,
    Density,
    Inputs,
    Length,
    Mass,
    MassFlow,
    Number,
    Power,
    Speed,
    Time,
    Velocity,
)
from mechwright.sizing.machines.elements import DrivenInput

_DAY = 24.0  # h


class StageInput(Inputs):
    def given(self) -> dict[str, float]:
        return {key: value for key, value in self if value is not None}


class MachineStage(StageInput):
    capacity: MassFlow | None = Field(default=None, ge=10, le=3e4, description="Of what goes in; left out, enough")
    power: Power | None = Field(default=None, ge=120, le=1e6, description="Of its motors; left out, typical")
    run: Length | None = Field(default=None, ge=0, le=30_000, description="From its inlet to its outlet, in plan")
    width: Length | None = Field(default=None, ge=600, le=6000, description="Over its stand")
    height: Length | None = Field(default=None, ge=600, le=8000, description="From its outlet to its inlet")


class ConveyorStage(StageInput):
    length: Length | None = Field(default=None, ge=2500, le=60_000, description="Along its slope")
    lift: Length | None = Field(default=None, ge=0, le=30_000, description="Left out, it reaches the next stage")
    speed: Velocity | None = Field(default=None, ge=0.15, le=2.5, description="Of its chain or belt")


class LineStage(StageInput):
    lift: Length | None = Field(default=None, ge=2000, le=20_000, description="Left out, it reaches its bin")
    bore: Length | None = Field(default=None, ge=60, le=500, description="Of the duct")
    air_flow: AirFlow | None = Field(default=None, ge=1e4, le=4e7, description="At the line's temperature")


class ElevatorStage(StageInput):
    lift: Length | None = Field(default=None, ge=3000, le=35_000, description="Left out, its spouts are steep enough")
    bucket_width: Length | None = Field(default=None, ge=80, le=400, description="Across the belt")
    bucket_pitch: Length | None = Field(default=None, ge=100, le=1000, description="At most")


class SiloStage(StageInput):
    diameter: Length | None = Field(default=None, ge=1000, le=8000, description="Inside")
    wall_angle: Angle = Field(
        default=math.radians(45), ge=math.radians(35), le=math.radians(80), description="Of the cone, from level"
    )


class ScrewStage(StageInput):
    length: Length | None = Field(default=None, ge=4500, le=20_000, description="Along its slope")
    lift: Length | None = Field(default=None, ge=0, le=10_000, description="Left out, it reaches over the truck")
    diameter: Length | None = Field(default=None, ge=150, le=630, description="Of the flights")
    speed: Speed | None = Field(default=None, ge=10, le=200, description="Of the screw")


class PlantInput(DrivenInput):
    starter: ClassVar[Mapping[str, object]] = {"output": "1 t/h"}

    output: MassFlow = Field(ge=200, le=6000, description="Of screened pellets")
    wet_ratio: Number = Field(default=2.0, ge=1, le=2.5, description="Wet feed over output; the rest is water")
    fines: Number = Field(default=0.05, ge=0, le=0.2, description="Screened out and fed back, over the output")
    feedstock: Literal["sawdust", "wood shavings", "wood chips"] = Field(default="sawdust", description="What is fed")
    feed_density: Density | None = Field(default=None, ge=60, le=400, description="In bulk; left out, the feedstock's")
    pellet_density: Density = Field(default=650.0, ge=500, le=750, description="In bulk")
    working_time: Time = Field(default=16.0, ge=1, le=24, description="In each day")
    raw_stock: Time = Field(default=5 * _DAY, ge=_DAY, le=60 * _DAY, description="In working days")
    pellet_stock: Time = Field(default=20 * _DAY, ge=_DAY, le=60 * _DAY, description="In working days, in two silos")
    buffer_time: Time = Field(default=0.5, ge=0.1, le=2, description="That the bins of the mill and the press hold")
    truck_load: Mass = Field(default=16_000.0, ge=1000, le=40_000, description="Of pellets in bulk")
    loading_time: Time = Field(default=0.5, ge=0.2, le=4, description="Of one truck, from one silo")
    truck_height: Length = Field(default=3800.0, ge=1500, le=5000, description="To clear under a screw's outlet")
    feed: ConveyorStage = Field(default_factory=ConveyorStage, description="The drag conveyor to the dryer")
    dryer: MachineStage = Field(default_factory=MachineStage, description="Bought")
    dry_line: LineStage = Field(default_factory=LineStage, description="By suction, from the dryer to the mill's bin")
    mill: MachineStage = Field(default_factory=MachineStage, description="Bought")
    meal_line: LineStage = Field(default_factory=LineStage, description="By suction, from the mill to the press's bin")
    press: MachineStage = Field(default_factory=MachineStage, description="Bought, with its feeder and conditioner")
    hot_belt: ConveyorStage = Field(default_factory=ConveyorStage, description="From the press to the cooler")
    cooler: MachineStage = Field(default_factory=MachineStage, description="Bought")
    screen: MachineStage = Field(default_factory=MachineStage, description="Bought")
    cold_belt: ConveyorStage = Field(default_factory=ConveyorStage, description="From the screen to the elevator")
    elevator: ElevatorStage = Field(default_factory=ElevatorStage, description="To the silos and the bagger")
    bagger: MachineStage = Field(default_factory=MachineStage, description="Bought")
    silo: SiloStage = Field(default_factory=SiloStage, description="Each of the two")
    screw: ScrewStage = Field(default_factory=ScrewStage, description="From each silo to a truck")
