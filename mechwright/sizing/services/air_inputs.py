"""The inputs of a compressed-air design. Pressures are gauge; flows are of free air, at 1 bar."""

from collections.abc import Mapping
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    AirFlow,
    AirPressure,
    Capacity,
    Count,
    HourlyRate,
    Inputs,
    Length,
    Number,
    Power,
    Run,
    Stress,
    Temperature,
    Velocity,
)
from mechwright.sizing.services.names import Name


class ToolInput(Inputs):
    name: Name = Field(description="Name of the tool")
    flow: AirFlow = Field(gt=0, le=6e6, description="Flow of free air for one tool, while it runs")
    count: Count = Field(default=1, ge=1, le=1000, description="Number of these tools")
    use: Number = Field(default=0.5, ge=0.01, le=1, description="The share of the time that each runs")


class CompressedAirInput(Inputs):
    starter: ClassVar[Mapping[str, object]] = {
        "length": "30 m",
        "drops": 6,
        "tools": [
            {"name": "impact wrench", "flow": "600 l/min", "count": 4},
            {"name": "blow gun", "flow": "200 l/min", "count": 2, "use": 0.1},
        ],
    }

    length: Run = Field(ge=500, le=5e6, description="Length of the main, to its farthest drop")
    drops: Count = Field(default=1, ge=0, le=1000, description="Number of tees along the main")
    pressure: AirPressure = Field(default=0.63, ge=0.1, le=1.3, description="Gauge pressure at the farthest drop")
    leaks: Number = Field(default=0.1, ge=0, le=1, description="Leaks, as a fraction of the demand")
    load_factor: Number = Field(
        default=0.7, ge=0.2, le=1, description="Greatest share of the time that the compressor loads"
    )
    compressor_power: Power | None = Field(
        default=None, ge=100, le=2e6, description="Compressor power; left out, the least that serves"
    )
    compressor_delivery: AirFlow | None = Field(
        default=None, ge=60, le=2e7, description="Delivery that the maker states; left out, estimated from the power"
    )
    max_pressure: AirPressure | None = Field(
        default=None, ge=0.2, le=4, description="Rating of the receiver, and its relief valve's setting"
    )
    pressure_band: AirPressure = Field(default=0.1, ge=0.01, le=1.3, description="Gap between cut-in and cut-out")
    cycles: HourlyRate = Field(default=15.0, ge=1, le=360, description="Greatest rate of the compressor's load cycles")
    receiver: Capacity | None = Field(
        default=None, ge=1, le=1e7, description="Volume of the receiver; left out, the least that serves"
    )
    treatment_drop: AirPressure = Field(
        default=0.04, ge=0, le=0.3, description="Pressure drop across the dryer and the filters"
    )
    max_drop: AirPressure = Field(default=0.03, ge=0.001, le=0.2, description="Permitted pressure drop along the main")
    max_velocity: Velocity = Field(default=10.0, ge=1, le=40, description="Permitted air speed in the main")
    elbows: Count = Field(default=4, ge=0, le=1000, description="Number of elbows in the main")
    fittings_length: Run | None = Field(
        default=None, ge=0, le=5e6, description="Length of pipe that loses as much as all fittings; left out, estimated"
    )
    pipe_diameter: Length | None = Field(
        default=None, ge=10, le=600, description="Outside diameter of the pipe; left out, the least listed"
    )
    pipe_wall: Length | None = Field(
        default=None, ge=0.5, le=50, description="Wall thickness; left out, that of the listed pipe"
    )
    yield_strength: Stress = Field(default=195.0, ge=20, le=1000, description="Yield strength of the pipe")
    tensile_strength: Stress = Field(default=320.0, ge=20, le=1500, description="Tensile strength of the pipe")
    weld_factor: Number = Field(
        default=0.85, ge=0.4, le=1, description="Factor for the pipe's seam: 1 for seamless pipe"
    )
    wall_allowance: Length = Field(
        default=1.5, ge=0, le=10, description="Allowance on the wall for threads and corrosion"
    )
    intake_temperature: Temperature = Field(default=25.0, ge=-20, le=50, description="Temperature of the air drawn in")
    humidity: Number = Field(default=0.7, ge=0, le=1, description="Relative humidity of the air drawn in")
    cooler_temperature: Temperature = Field(
        default=35.0, ge=1, le=70, description="Temperature of the air from the aftercooler"
    )
    dew_point: Temperature = Field(default=3.0, ge=-40, le=70, description="Dew point under pressure, after the dryer")
    tools: tuple[ToolInput, ...] = Field(min_length=1, max_length=200, description="Tools that use the air")

    @model_validator(mode="after")
    def _the_pipe_is_possible(self) -> Self:
        if self.pipe_wall and not self.pipe_diameter:
            raise InputError("it needs pipe_diameter", key="pipe_wall", remedy="Give that too, or leave this out.")
        if (
            self.pipe_wall
            and self.pipe_diameter
            and self.pipe_diameter > 1.7 * (self.pipe_diameter - 2 * self.pipe_wall)
        ):
            remedy = "The outside diameter may be at most 1.7 times the bore."
            raise InputError("it is too thick for the method", key="pipe_wall", remedy=remedy)
        if self.yield_strength > self.tensile_strength:
            raise InputError("it is above tensile_strength", key="yield_strength", remedy="Give both.")
        return self
