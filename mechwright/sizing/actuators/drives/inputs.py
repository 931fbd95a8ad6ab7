"""The inputs of a drive."""

from collections.abc import Mapping
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Count,
    Duration,
    Force,
    Frequency,
    Inertia,
    Inputs,
    Length,
    Mass,
    Number,
    Power,
    Speed,
    Torque,
    Velocity,
)
from mechwright.sizing.actuators.drives.reducers import Gearing
from mechwright.sizing.standards.motors import Mounting
from mechwright.sizing.standards.peak_factor import PeakFactor


class StageInput(Inputs):
    ratio: Number | None = Field(
        default=None, ge=0.1, le=10_000, description="Speed in over speed out; left out, whatever gives the speed"
    )
    efficiency: Number = Field(ge=0.1, le=1, description="Efficiency: about 0.95 for a V-belt and 0.97 for a chain")


class DriveInput(Inputs):
    torque: Torque | None = Field(default=None, ge=1, le=1e9, description="Running torque of the load")
    power: Power | None = Field(
        default=None, ge=0.01, le=1e6, description="Power that the load takes at its speed, in place of torque"
    )
    force: Force | None = Field(
        default=None, ge=0.1, le=1e7, description="Pull at the rim of the wheel, in place of torque"
    )
    speed: Speed | None = Field(default=None, ge=0.01, le=20_000, description="Speed of the load")
    linear_speed: Velocity | None = Field(
        default=None, ge=1e-4, le=100, description="Speed of the wheel's rim, in place of speed"
    )
    wheel_diameter: Length | None = Field(default=None, ge=5, le=20_000, description="Diameter of the drum or sprocket")
    inertia: Inertia | None = Field(
        default=None, ge=0, le=1e13, description="Inertia of all that turns, at the load's shaft"
    )
    moving_mass: Mass | None = Field(default=None, ge=0, le=1e6, description="Mass that moves with the wheel's rim")
    breakaway_factor: Number = Field(default=1.3, ge=0.1, le=10, description="Load torque at rest over that running")
    peak_factor: PeakFactor = None
    stages: tuple[StageInput, ...] = Field(
        default=(), max_length=10, description="Belts, chains and gears, from the motor or gearmotor to the load"
    )
    gearmotor: Gearing | None = Field(
        default=None, description="Type of gearmotor: worm, helical or bevel; left out, a plain motor"
    )
    gearmotor_ratio: Number | None = Field(
        default=None, ge=1, le=1000, description="Gearmotor ratio; left out, the nearest listed"
    )
    motor_power: Power | None = Field(
        default=None, ge=10, le=1e6, description="Motor power; left out, the least that serves"
    )
    poles: Count = Field(default=4, ge=2, le=8, description="Number of poles: 2, 4, 6 or 8")
    frequency: Frequency = Field(default=50.0, ge=1, le=1000, description="Frequency of the supply: 50 or 60 Hz")
    mounting: Mounting | None = Field(
        default=None, description="Motor mounting: b3, b5 or b14; left out, b3, or b5 on a gearmotor"
    )
    power_margin: Number = Field(default=1.15, ge=1, le=5, description="Least motor power over the power needed")
    service_factor: Number = Field(
        default=1.4, ge=1, le=5, description="Service factor for the gearmotor's gears and the coupling"
    )
    speed_tolerance: Number = Field(default=0.1, ge=0.001, le=1, description="Greatest relative error of the speed")
    max_start_time: Duration = Field(
        default=5 / 3600, ge=0.01 / 3600, le=1 / 60, description="Longest start, direct on line"
    )
    coupling: bool = Field(default=False, description="A jaw coupling on the motor's or gearmotor's output")
    driven_diameter: Length | None = Field(default=None, ge=4, le=300, description="The coupling's other bore")
    limiter: bool = Field(default=False, description="A friction torque limiter on that output")
    limiter_factor: Number | None = Field(
        default=None, ge=1.1, le=20, description="Slip torque over the greatest load torque; left out, 1.3"
    )

    starter: ClassVar[Mapping[str, object]] = {
        "torque": "120 N*m",
        "speed": "48 rpm",
        "inertia": "2 kg*m**2",
        "gearmotor": "worm",
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "torque": ("power", "force"),
        "speed": ("linear_speed",),
    }

    @model_validator(mode="after")
    def _every_key_applies(self) -> Self:
        for keys in (("torque", "power", "force"), ("speed", "linear_speed")):
            if sum(getattr(self, key) is not None for key in keys) != 1:
                raise InputError(f"a drive needs just one of {', '.join(keys)}", key=keys[0], remedy="Give one.")
        at_the_rim = any(value is not None for value in (self.force, self.linear_speed, self.moving_mass))
        if at_the_rim != bool(self.wheel_diameter):
            remedy = "Give it." if at_the_rim else "Leave it out."
            raise InputError("it goes with force, linear_speed or moving_mass", key="wheel_diameter", remedy=remedy)
        if self.poles % 2:
            raise InputError("poles come in pairs", key="poles", remedy="Give 2, 4, 6 or 8.")
        if self.frequency not in (50, 60):
            raise InputError("motors are listed for the mains only", key="frequency", remedy="Give 50 Hz or 60 Hz.")
        needs = {"gearmotor_ratio": "gearmotor", "driven_diameter": "coupling", "limiter_factor": "limiter"}
        for key, needed in needs.items():
            if getattr(self, key) and not getattr(self, needed):
                raise InputError(f"it has no effect without {needed}", key=key, remedy=f"Give {needed}, or drop it.")
        if self.peak_factor and self.limiter:
            raise InputError("the limiter sets it", key="peak_factor", remedy="Leave it out, and give limiter_factor.")
        if self.gearmotor and self.mounting is Mounting.B3:
            raise InputError("a gearmotor's motor hangs on its flange", key="mounting", remedy="Give b5 or b14.")
        if sum(stage.ratio is None for stage in self.stages) + bool(self.gearmotor and not self.gearmotor_ratio) > 1:
            remedy = "Give every ratio but one, counting gearmotor_ratio."
            raise InputError("more than one ratio is left open", key="stages", remedy=remedy)
        return self
