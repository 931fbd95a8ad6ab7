"""A spindle in two pillow blocks, belt-driven from a motor beside it on the same plate.

Z runs along the spindle from the face of its nose, which is at the lower end.
"""

import math
from dataclasses import dataclass, replace

from mechwright.core.units import SPEED, Hours, Millimetres, NewtonMillimetres, Newtons, Rpm
from mechwright.sizing.actuators.drives.drive import size_drive
from mechwright.sizing.actuators.drives.inputs import DriveInput, StageInput
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.motors import Motor
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import (
    Hub,
    LineShaft,
    ShaftPlan,
    end_bore,
    mounting_height,
    reach_of,
    size_line_shaft,
)
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.belts.drive import BeltDriveDimensions, size_belt_drive
from mechwright.sizing.transmissions.belts.inputs import BeltDriveInput, PulleyInput

NOSE: Millimetres = 25.0  # the length of the seat for a head or a chuck
_SMALL_PULLEY: Millimetres = 63.0
_BELT_EFFICIENCY = 0.95
_LEAST_TORQUE: NewtonMillimetres = 1500.0  # for the drag of the bearings' seals


@dataclass(frozen=True)
class Spindle:
    motor: Motor
    belts: BeltDriveDimensions
    line: LineShaft
    speed: Rpm
    least_height: Millimetres  # for what the nose carries
    plate: Millimetres

    @property
    def height(self) -> Millimetres:
        """Of both axes, over the plate."""
        swept = round_up(max(self.belts.belts.grooves[1].outside_diameter / 2 + 6, self.least_height))
        return mounting_height(swept, self.motor.frame.height, self.line.unit.centre)

    @property
    def motor_shoulder(self) -> Millimetres:
        return self.belt_level + self.belts.bodies[0].start - 2

    @property
    def plate_bottom(self) -> Millimetres:
        """Under the motor's feet, and the lower bearing."""
        feet = round(self.motor_shoulder - self.motor.frame.foot_setback - self.motor.frame.foot_length) - 25
        return min(feet, round(self.line.plan.bearings[0] - self.line.unit.depth / 2 - 1))

    @property
    def belt_level(self) -> Millimetres:
        return self.line.hub("pulley").start - self.belts.bodies[1].start


def size_spindle(
    torque: NewtonMillimetres,
    speed: Rpm,
    *,
    thrust: Newtons,
    side_load: Newtons,
    life: Hours,
    frequency: float,
    height: Millimetres,
    plate: Millimetres = 12.0,
) -> Sizing[Spindle]:
    """It turns at `speed` or a little more, up to the speed of the motor."""
    working, torque = Working(), torque + _LEAST_TORQUE
    duty = DriveInput(
        torque=torque, speed=speed, inertia=2e4, frequency=frequency, stages=(StageInput(efficiency=_BELT_EFFICIENCY),)
    )
    motor = working.include(size_drive(duty).with_results("motor.designation", "required_power")).motor
    large = max(_SMALL_PULLEY, math.floor(_SMALL_PULLEY * motor.speed / speed))
    stall = motor.peak_torque * large / _SMALL_PULLEY

    def belts(unit: BearingUnit) -> Sizing[BeltDriveDimensions]:
        apart = (unit.length + motor.frame.foot_width) / 2 + 70
        return size_belt_drive(
            BeltDriveInput(
                power=motor.power,
                speed=motor.speed,
                peak_factor=motor.peak_ratio,
                section="SPZ",
                centre_distance=max(apart, (large + _SMALL_PULLEY) / 2 + 60, 240),
                material=find_material("C45"),
                small=PulleyInput(diameter=_SMALL_PULLEY, bore=motor.frame.shaft_diameter),
                large=PulleyInput(diameter=large, bore=end_bore(unit.insert.bore)),
            )
        )

    def lay_out(unit: BearingUnit) -> ShaftPlan:
        drive, reach, bore = belts(unit), reach_of(unit), end_bore(unit.insert.bore)
        lower = NOSE + round_up(unit.insert.offset) + 8
        upper = lower + 130
        pulley = Hub(
            "pulley", upper + reach + 8, drive.dimensions.bodies[1].length, bore, torque, ringed=True, peak=stall
        )
        loads = (
            Load(name="tool", at=0.0, force=(side_load, 0.0), axial=thrust, torque=-torque),
            Load(name="belt", at=pulley.middle, force=(float(drive.results["shaft_load"].inside), 0.0), torque=torque),
        )
        # The tool's side load rises with its torque. The belts' pull is at most that of new ones.
        jammed = (
            replace(loads[0], force=(side_load * stall / torque, 0.0), torque=-stall),
            replace(loads[1], force=(float(drive.results["new_shaft_load"].inside), 0.0), torque=stall),
        )
        return ShaftPlan((lower, upper), (Hub("nose", 0.0, NOSE, bore, 0.0), pulley), loads, jammed)

    actual = working.result("speed", motor.speed * _SMALL_PULLEY / large, SPEED)
    line = working.about("shaft").include(size_line_shaft(UnitStyle.UCP, lay_out, speed=actual, life=life))
    drive = working.about("belt").include(
        belts(line.unit).without_warnings().with_results("belt", "belts", "centre_distance")
    )
    return working.finish(Spindle(motor, drive, line, actual, height, plate))
