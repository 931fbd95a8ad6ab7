"""The design file of a pellet plant. Each stage has a table, whose keys are sized unless they are given."""

import math
from collections.abc import Mapping
from typing import ClassVar, Literal

from pydantic import Field

from mechwright.core.inputs import (
    AirFlow,
    Angle,
    Capacity,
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
    capacity: MassFlow | None = Field(
        default=None, ge=10, le=3e4, description="Flow that it can take in; left out, enough"
    )
    power: Power | None = Field(default=None, ge=120, le=1e6, description="Power of its motors; left out, typical")
    run: Length | None = Field(
        default=None, ge=0, le=30_000, description="Distance from its inlet to its outlet, in plan"
    )
    width: Length | None = Field(default=None, ge=600, le=6000, description="Width over its stand")
    height: Length | None = Field(default=None, ge=600, le=8000, description="Height from its outlet to its inlet")


class ConveyorStage(StageInput):
    length: Length | None = Field(default=None, ge=2500, le=60_000, description="Length along its slope")
    lift: Length | None = Field(
        default=None, ge=0, le=30_000, description="Height gained; left out, it reaches the next stage"
    )
    speed: Velocity | None = Field(default=None, ge=0.15, le=2.5, description="Speed of its chain or belt")


class DuctStage(StageInput):
    bore: Length | None = Field(default=None, ge=60, le=500, description="Bore of the duct")
    air_flow: AirFlow | None = Field(default=None, ge=1e4, le=4e7, description="Flow of air, at the line's temperature")


class LineStage(DuctStage):
    lift: Length | None = Field(
        default=None, ge=2000, le=20_000, description="Height gained; left out, it reaches its bin"
    )


class AirStage(StageInput):
    bagger_flow: AirFlow | None = Field(
        default=None, ge=60, le=3e5, description="Mean flow of free air that the bagger uses; left out, typical"
    )
    compressor_power: Power | None = Field(
        default=None, ge=1000, le=1e5, description="Compressor power; left out, it is sized"
    )
    receiver: Capacity | None = Field(
        default=None, ge=50, le=1e4, description="Volume of the air receiver; left out, it is sized"
    )


class ElevatorStage(StageInput):
    lift: Length | None = Field(
        default=None, ge=3000, le=35_000, description="Height gained; left out, enough to make its spouts steep"
    )
    bucket_width: Length | None = Field(default=None, ge=80, le=400, description="Width of a bucket, across the belt")
    bucket_pitch: Length | None = Field(default=None, ge=100, le=1000, description="Greatest pitch of the buckets")


class SiloStage(StageInput):
    diameter: Length | None = Field(default=None, ge=1000, le=8000, description="Inside diameter")
    wall_angle: Angle = Field(
        default=math.radians(45), ge=math.radians(35), le=math.radians(80), description="Slope of the cone, from level"
    )


class ScrewStage(StageInput):
    length: Length | None = Field(default=None, ge=4500, le=20_000, description="Length along its slope")
    lift: Length | None = Field(
        default=None, ge=0, le=10_000, description="Height gained; left out, it reaches over the truck"
    )
    diameter: Length | None = Field(default=None, ge=150, le=630, description="Diameter of the flights")
    speed: Speed | None = Field(default=None, ge=10, le=200, description="Speed of the screw")


class PlantInput(DrivenInput):
    starter: ClassVar[Mapping[str, object]] = {"output": "1 t/h"}

    output: MassFlow = Field(ge=200, le=6000, description="Flow of screened pellets")
    wet_ratio: Number = Field(default=2.0, ge=1, le=2.5, description="Wet feed over output; the rest is water")
    fines: Number = Field(
        default=0.05, ge=0, le=0.2, description="Fines that are screened out and fed back, over the output"
    )
    feedstock: Literal["sawdust", "wood shavings", "wood chips"] = Field(
        default="sawdust", description="The wood that is fed"
    )
    feed_density: Density | None = Field(
        default=None, ge=60, le=400, description="Bulk density of the feed; left out, the feedstock's"
    )
    pellet_density: Density = Field(default=650.0, ge=500, le=750, description="Bulk density of the pellets")
    working_time: Time = Field(default=16.0, ge=1, le=24, description="Working time in each day")
    raw_stock: Time = Field(default=5 * _DAY, ge=_DAY, le=60 * _DAY, description="Stock of wet feed, in working days")
    pellet_stock: Time = Field(
        default=20 * _DAY,
        ge=_DAY,
        le=60 * _DAY,
        description="Stock of pellets, in working days; what two silos cannot hold is bagged",
    )
    buffer_time: Time = Field(
        default=0.5, ge=0.1, le=2, description="Time of flow that the bins of the mill and the press hold"
    )
    truck_load: Mass = Field(default=16_000.0, ge=1000, le=40_000, description="Mass of pellets in one truck")
    loading_time: Time = Field(default=0.5, ge=0.2, le=4, description="Time to load one truck from one silo")
    truck_height: Length = Field(default=3800.0, ge=1500, le=5000, description="Height to clear under a screw's outlet")
    feed: ConveyorStage = Field(default_factory=ConveyorStage, description="The drag conveyor to the dryer")
    dryer: MachineStage = Field(default_factory=MachineStage, description="The dryer, a bought machine")
    dry_line: LineStage = Field(default_factory=LineStage, description="The suction line to the mill's bin")
    mill: MachineStage = Field(default_factory=MachineStage, description="The mill, a bought machine")
    meal_line: LineStage = Field(default_factory=LineStage, description="The suction line to the press's bin")
    press: MachineStage = Field(
        default_factory=MachineStage, description="The press, bought with its feeder and conditioner"
    )
    press_belt: ConveyorStage = Field(default_factory=ConveyorStage, description="The belt from under the press")
    hot_belt: ConveyorStage = Field(
        default_factory=ConveyorStage, description="The belt from press_belt up to the cooler"
    )
    cooler: MachineStage = Field(default_factory=MachineStage, description="The cooler, a bought machine")
    screen: MachineStage = Field(default_factory=MachineStage, description="The screen, a bought machine")
    fines_line: DuctStage = Field(
        default_factory=DuctStage, description="The suction branch from the screen to meal_line"
    )
    cold_belt: ConveyorStage = Field(
        default_factory=ConveyorStage, description="The belt from the screen to the elevator"
    )
    elevator: ElevatorStage = Field(
        default_factory=ElevatorStage, description="The elevator to the silos and the bagger"
    )
    bagger: MachineStage = Field(default_factory=MachineStage, description="The bagger, a bought machine")
    silo: SiloStage = Field(default_factory=SiloStage, description="Each of the two silos")
    screw: ScrewStage = Field(default_factory=ScrewStage, description="The screw from each silo to a truck")
    air: AirStage = Field(default_factory=AirStage, description="The compressed air")
