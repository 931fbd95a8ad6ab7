"""A spindle in two pillow blocks, belt-driven from a motor beside it on the same plate.

Z runs along the spindle from the face of its nose, which is at the lower end.
"""

import math
from dataclasses import dataclass, replace

from mechwright.core.inputs import Length, Speed
from mechwright.core.units import Hours, Millimetres, NewtonMillimetres, Newtons, Rpm
from mechwright.sizing.actuators.drives.drive import size_drive
from mechwright.sizing.actuators.drives.inputs import DriveInput, StageInput
from mechwright.sizing.calculation.formula import formula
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


@formula("Speed of the spindle", symbol="n")
def _spindle_speed(n_m: Speed, d_1: Length, d_2: Length) -> Speed:
    return n_m * d_1 / d_2


@dataclass(frozen=True)
class Spindle:
    motor: Motor
    belts: BeltDriveDimensions
    line: LineShaft
    speed: Rpm
    least_height: Millimetres  # for what the nose carries
    plate: Millimetres
    spacer: Millimetres = 0.0  # the least under the bearings; with none, packers bring both axes to one height

    @property
    def height(self) -> Millimetres:
        """Return the height of the spindle's axis over the plate."""
        swept = round_up(max(self.belts.belts.grooves[1].outside_diameter / 2 + 6, self.least_height))
        centre = self.line.unit.centre
        if self.spacer:
            return centre + max(self.spacer, round_up(swept - centre))
        return mounting_height(swept, self.motor.frame_size.height, centre)

    @property
    def motor_height(self) -> Millimetres:
        return self.motor.frame_size.height if self.spacer else self.height

    @property
    def motor_x(self) -> Millimetres:
        """Return the distance from the spindle to the motor, along the plate."""
        return math.sqrt(self.belts.belts.loop.centre_distance**2 - (self.motor_height - self.height) ** 2)

    @property
    def swept(self) -> tuple[Millimetres, Millimetres]:
        """Return the radii that a guard leaves clear round the small pulley and the large one."""
        small, large = (round_up(grooves.outside_diameter / 2 + 12) for grooves in self.belts.belts.grooves)
        return small, large

    @property
    def right(self) -> Millimetres:
        """Return the X of the plate's edge beyond the motor."""
        beside = max(self.swept[0], self.motor.frame_size.foot_width / 2)
        if self.spacer:  # the guard covers the motor too
            beside = self.motor.frame_size.body_diameter / 2 + 5
        return round_up(self.motor_x + beside + self.belts.belts.take_up + 30)

    @property
    def top(self) -> Millimetres:
        """Return the Z of the guard's closed end."""
        motor = self.motor_shoulder + self.motor.frame_size.shaft_length
        return round_up(max(self.line.shape.end, motor, self.belt_level + self.belts.bodies[0].end) + 10)

    @property
    def depth(self) -> Millimetres:
        """Return the height over the plate of a guard that also covers the motor's terminal box."""
        return round_up(
            max(self.height + self.swept[1], self.motor_height + 0.6 * self.motor.frame_size.body_diameter + 36)
        )

    @property
    def motor_shoulder(self) -> Millimetres:
        return self.belt_level + self.belts.bodies[0].start - 2

    @property
    def plate_bottom(self) -> Millimetres:
        """Return the Z of an edge that lies under the motor's feet and the lower bearing."""
        feet = round(self.motor_shoulder - self.motor.frame_size.foot_setback - self.motor.frame_size.foot_length) - 25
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
    spacer: Millimetres = 0.0,
    keyed_nose: bool = False,
) -> Sizing[Spindle]:
    """Size a spindle that turns at `speed` or a little more, up to the speed of the motor.

    With `keyed_nose`, a key drives what the nose carries, and a retaining ring holds it on.
    """
    working, torque = Working(), torque + _LEAST_TORQUE
    duty = DriveInput(
        torque=torque, speed=speed, inertia=2e4, frequency=frequency, stages=(StageInput(efficiency=_BELT_EFFICIENCY),)
    )
    motor = working.include(size_drive(duty).with_results("motor.designation", "required_power")).motor
    large = max(_SMALL_PULLEY, math.floor(_SMALL_PULLEY * motor.speed / speed))
    stall = motor.peak_torque * large / _SMALL_PULLEY

    def belts(unit: BearingUnit) -> Sizing[BeltDriveDimensions]:
        apart = (unit.length + motor.frame_size.foot_width) / 2 + 70
        return size_belt_drive(
            BeltDriveInput(
                power=motor.power,
                speed=motor.speed,
                peak_factor=motor.peak_ratio,
                section="SPZ",
                centre_distance=max(apart, (large + _SMALL_PULLEY) / 2 + 60, 240),
                material=find_material("C45"),
                small=PulleyInput(diameter=_SMALL_PULLEY, bore=motor.frame_size.shaft_diameter),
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
        nose = Hub("nose", 0.0, NOSE, bore, 0.0)
        if keyed_nose:
            nose = replace(nose, torque=torque, ringed=True, material=find_material("AISI 304"), peak=stall)
        return ShaftPlan((lower, upper), (nose, pulley), loads, jammed)

    actual = float(working.record(_spindle_speed(motor.speed, _SMALL_PULLEY, large), result="speed"))
    line = working.about("shaft").include(size_line_shaft(UnitStyle.UCP, lay_out, speed=actual, life=life))
    drive = working.about("belt").include(
        belts(line.unit).without_warnings().with_results("belt", "belts", "centre_distance")
    )
    return working.finish(Spindle(motor, drive, line, actual, height, plate, spacer))
