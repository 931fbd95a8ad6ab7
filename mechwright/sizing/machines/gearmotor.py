"""A worm gearmotor on the end of a shaft, fed by an inverter that sets its speed and starts it softly."""

import math
from dataclasses import dataclass, replace

from mechwright.core.units import FREQUENCY, SPEED, Millimetres, NewtonMillimetres, Rpm, Watts
from mechwright.sizing.actuators.drives.drive import size_drive
from mechwright.sizing.actuators.drives.inputs import DriveInput
from mechwright.sizing.actuators.drives.reducers import Gearing, Reducer, WormHousing, list_reducers
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.motors import Motor, Mounting, list_motors
from mechwright.sizing.supports.shafts.line import Hub

_LEAST_SHARE, _COOL_SHARE = 0.3, 0.5  # of the mains frequency; a motor's own fan is weak below the second


@dataclass(frozen=True)
class Gearmotor:
    motor: Motor
    reducer: Reducer
    housing: WormHousing
    slip_torque: NewtonMillimetres = 0.0  # of a clutch built into the reducer

    @property
    def stall_torque(self) -> NewtonMillimetres:
        """What the output gives against a jam."""
        return self.slip_torque or self.motor.peak_torque * self.reducer.ratio * self.reducer.efficiency

    @property
    def half_width(self) -> Millimetres:
        """Along the output, over the reducer or its motor."""
        return max(self.housing.shaft_length, self.motor.frame.body_diameter) / 2

    @property
    def reach(self) -> Millimetres:
        """From the output's axis to the motor's far end."""
        return self.housing.flange_distance + self.motor.frame.length - self.motor.frame.shaft_length

    @property
    def rise(self) -> Millimetres:
        """From the output's axis, away from the feet, over the reducer or the motor's terminal box."""
        return max(self.housing.top, self.housing.size + 0.6 * self.motor.frame.body_diameter + 30)

    def hub(self, start: Millimetres, torque: NewtonMillimetres) -> Hub:
        """Of its hollow shaft, with 2 mm to spare at each end."""
        box = self.housing
        return Hub("drive", start, box.shaft_length + 4, box.shaft_diameter, torque, peak=self.stall_torque)


def size_gearmotor(
    torque: NewtonMillimetres,
    speed: Rpm,
    *,
    frequency: float,
    inertia: float = 0.0,
    power: Watts | None = None,
    ratio: float | None = None,
    poles: int | None = None,
    service_factor: float = 1.4,
) -> Sizing[Gearmotor]:
    """The ratio is the greatest that reaches the speed at no more than the mains frequency, where torque falls off.

    It is not yet checked at a stall: hand it to `protection` for that.
    """
    poles, ratio = _gearing(speed, frequency, ratio, poles)
    duty = DriveInput(
        torque=max(torque, 1000.0),
        speed=_slowest(poles, frequency) / ratio,
        inertia=inertia,
        gearmotor=Gearing.WORM,
        gearmotor_ratio=ratio,
        motor_power=power,
        poles=poles,
        frequency=frequency,
        mounting=Mounting.B14,
        speed_tolerance=1.0,
        service_factor=service_factor,
    )
    working, sizing = (
        Working(),
        size_drive(duty, guarded=True).with_results(
            "motor.designation", "motor.power", "gearmotor.designation", "load_torque"
        ),
    )
    # Its warnings are of overload and of sudden stops, which a slip clutch and the inverter's ramp answer.
    drive = working.include(
        replace(sizing, checks=tuple(c for c in sizing.checks if c.name != "speed_error"), warnings=())
    )
    needed = working.step(
        "Inverter frequency",
        "f n / n0",
        frequency * speed / drive.load_speed,
        FREQUENCY,
        given={"f": (frequency, FREQUENCY), "n": (speed, SPEED), "n0": (drive.load_speed, SPEED)},
        result="inverter_frequency",
    )
    working.result("speed", speed, SPEED)
    working.in_case(Case.RUNNING).at_most("fastest", needed, frequency, FREQUENCY, remedy="")
    working.in_case(Case.RUNNING).at_least("slowest", needed, _LEAST_SHARE * frequency, FREQUENCY, remedy="")
    if needed < _COOL_SHARE * frequency:
        working.warn("at under half its speed the motor needs a separate fan")
    assert drive.reducer
    assert isinstance(drive.reducer.housing, WormHousing)
    return working.finish(Gearmotor(drive.motor, drive.reducer, drive.reducer.housing))


def _slowest(poles: int, frequency: float) -> Rpm:
    return min(motor.speed for motor in list_motors(poles, frequency))


def _gearing(speed: Rpm, frequency: float, ratio: float | None, poles: int | None) -> tuple[int, float]:
    ratios = [ratio] if ratio else sorted({reducer.ratio for reducer in list_reducers(Gearing.WORM)})

    def cost(choice: tuple[int, float]) -> float:
        share = speed * choice[1] / _slowest(choice[0], frequency)
        return abs(math.log(share)) + 10 * (share > 1) + 0.35 * (choice[0] != 4)

    return min(((count, each) for count in ([poles] if poles else [4, 6, 2]) for each in ratios), key=cost)
