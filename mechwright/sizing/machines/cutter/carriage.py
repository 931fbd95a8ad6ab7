"""The carriage: it lifts a blank by suction, clamps it between two pads, and takes it to the cutters."""

import math
from dataclasses import dataclass

from mechwright.core.units import FORCE, GRAVITY, LENGTH, PRESSURE, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.actuators.drives.servo import Servo, ServoAxisInput, size_servo_axis
from mechwright.sizing.actuators.drives.train import wheel_speed
from mechwright.sizing.actuators.pneumatics.cylinder import (
    Cushioning,
    Cylinder,
    CylinderInput,
    Direction,
    size_cylinder,
)
from mechwright.sizing.actuators.pneumatics.rotary import RotaryActuatorInput
from mechwright.sizing.actuators.pneumatics.vacuum import Cup, VacuumGripperInput, size_vacuum_gripper
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.inputs import CutterInput
from mechwright.sizing.machines.cutter.swing import Carried, Swing, size_swing
from mechwright.sizing.machines.elements import element
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.guides import Guide, carriage_load, size_guide
from mechwright.sizing.supports.shafts.line import Hub, end_bore, mounting_height, reach_of
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.belts.hubs import HubInput
from mechwright.sizing.transmissions.chains.drive import ChainDriveDimensions, size_chain_drive
from mechwright.sizing.transmissions.chains.inputs import ChainDriveInput

STEEL = find_material("S235")
ARM = named_section("RHS 80x40x3")
CLAMP_STROKE: Millimetres = 15.0
CUP_CIRCLE: Millimetres = 180.0
SADDLE, SADDLE_LENGTH, RAIL_SPACING, CARRIAGE_SPACING = 25.0, 280.0, 220.0, 200.0  # mm
TRAVEL_SPEED, TRAVEL_RAMP = 1.0, 0.4  # m/s and s
LIFT_RAMP, ARM_TIME = 0.15, 0.9  # s
GEARHEAD, GEARHEAD_SHAFT = 8.0, 16.0  # its ratio, and its shaft in mm
MASS = 130.0  # kg, of all that travels
_HEAD_MASS, _PAD_MASS = 7.0, 0.6  # kg
_PAD_FRICTION, _CLAMP_SAFETY = 0.6, 1.2  # rubber on sheet
_MOST_SAG: Millimetres = 2.0
_SPROCKET_TEETH, _SPROCKET = 19, 57.87  # of 06B chain, and its pitch diameter in mm


@dataclass(frozen=True)
class Carriage:
    cup: Cup
    lift: Cylinder
    clamp: Cylinder
    clamp_force: Newtons
    reach: Millimetres  # of the swinging arm
    arm: Swing
    guide: Guide
    servo: Servo
    chain: ChainDriveDimensions
    rails: tuple[Millimetres, Millimetres]  # X

    @property
    def standoff(self) -> Millimetres:
        """From the arm's pivot to the saddle."""
        return mounting_height(round_up(max(self.arm.actuator.size.width / 2 + 3, 75)), self.arm.shaft.unit.centre)


def size_carriage(
    working: Working, inputs: CutterInput, drag: Newtons, stroke: Millimetres, stack: Millimetres
) -> Carriage:
    """`stroke` is the least for the lift, and `stack` is X of the largest blank's middle."""
    cup, lift = _size_lift(working, inputs, stroke)
    force = working.step(
        "Clamping force",
        "S drag / (2 mu)",
        max(_CLAMP_SAFETY * drag / (2 * _PAD_FRICTION), 100.0),
        FORCE,
        given={"S": _CLAMP_SAFETY, "mu": _PAD_FRICTION},
        result="clamp.force",
    )
    duty = CylinderInput(
        stroke=25,
        force=force,
        mass=1,
        speed=0.1,
        direction=Direction.EXTEND,
        pressure=inputs.air_pressure,
        cycle_rate=inputs.output,
    )
    clamp = element(
        working,
        "clamp",
        lambda: size_cylinder(duty).with_results("designation", "air_use"),
        "air_pressure",
        "Raise air_pressure.",
    )
    working.step("Its regulator", "F / A", force / clamp.size.piston_area, PRESSURE, result="clamp.pressure")
    reach = round_up(inputs.corner + 70, 5)
    arm = element(
        working,
        "arm",
        lambda: _size_arm(inputs, reach, force),
        "diameter",
        "Raise air_pressure, or lower diameter or thickness.",
    )
    saddle = force * reach**2 * RAIL_SPACING / (SADDLE_LENGTH * SADDLE**3 / 12)
    sag = working.step(
        "Sag of the lower pad",
        "F l^3 / (3 E I) + F l^2 s / (E Is) + 0.001 l",
        (force * reach**3 / (3 * ARM.strong) + saddle) / STEEL.elastic_modulus + 0.001 * reach,
        LENGTH,
        given={"l": (reach, LENGTH)},
        method="arm, saddle, and the most that the pivot may tilt",
        result="arm.sag",
    )
    working.in_case(Case.RUNNING).at_most("arm.sag", sag, _MOST_SAG, LENGTH, remedy="Lower thickness or diameter.")
    rails = inputs.least_diameter / 2 - SADDLE_LENGTH / 2 - 10, stack + SADDLE_LENGTH / 2 + 10
    weight, travel = (MASS + inputs.blank_mass) * GRAVITY, stack - inputs.radius
    load = carriage_load(
        rail_spacing=RAIL_SPACING,
        carriage_spacing=CARRIAGE_SPACING,
        lateral=weight,
        roll=0.35 * weight * reach,
        yaw=MASS * 2.5 * 0.35 * reach,
    )
    guide = element(
        working,
        "guide",
        lambda: size_guide(load, 2 * travel * inputs.output * inputs.life, size=25),
        "life",
        "Lower life.",
    )
    servo, chain = _size_axis(working, inputs, travel, rails[1] - rails[0] + 140)
    return Carriage(cup, lift, clamp, force, reach, arm, guide, servo, chain, rails)


def _size_lift(working: Working, inputs: CutterInput, stroke: Millimetres) -> tuple[Cup, Cylinder]:
    grip = VacuumGripperInput(
        mass=inputs.blank_mass,
        cups=inputs.cups,
        vacuum=0.07,
        lift_acceleration=inputs.lift_speed / LIFT_RAMP,
        cup_diameter=inputs.cup_diameter,
    )

    def cups() -> Sizing[Cup]:
        sizing = size_vacuum_gripper(grip)
        small = sizing.dimensions.diameter < 30 and not inputs.cup_diameter  # a smaller one seals badly on sheet
        return size_vacuum_gripper(grip.model_copy(update={"cup_diameter": 30.0})) if small else sizing

    cup = element(working, "cups", cups, "cup_diameter", "Raise cups or cup_diameter, or lower lift_speed.")
    working.at_most(
        "cups.room", cup.diameter, 80.0, LENGTH, remedy="The cups meet the pad: raise cups, or lower lift_speed."
    )
    given = working.result("lift.stroke", inputs.lift_stroke or round_up(stroke, 25), LENGTH)
    working.at_least(
        "lift.stroke", given, stroke, LENGTH, remedy="Raise lift_stroke or leave it out, or lower stack_height."
    )
    duty = CylinderInput(
        stroke=max(given, stroke),
        mass=_HEAD_MASS + inputs.blank_mass,
        incline=math.pi / 2,
        direction=Direction.RETRACT,
        pressure=inputs.air_pressure,
        speed=inputs.lift_speed,
        ramp_time=LIFT_RAMP / 3600,
        cycle_rate=2 * inputs.output,
        bore=inputs.lift_bore,
        cushioning=Cushioning.AIR if inputs.cushioned else Cushioning.BUMPER,
    )
    remedy = "Set cushioned to true, lower lift_speed, or leave out lift_bore."
    return cup, element(working, "lift", lambda: size_cylinder(duty), "lift_bore", remedy)


def _size_arm(inputs: CutterInput, reach: Millimetres, force: Newtons) -> Sizing[Swing]:
    duty = RotaryActuatorInput(
        angle=math.pi / 2,
        swing_time=ARM_TIME / 3600,
        arm_length=reach,
        tip_mass=_PAD_MASS,
        arm_mass=ARM.area * reach * 1e-9 * STEEL.density,
        lifts=False,
        pressure=inputs.air_pressure,
        cycle_rate=inputs.output,
    )

    def carried(unit: BearingUnit, first: Millimetres, torque: NewtonMillimetres) -> Carried:
        bore, second = end_bore(unit.insert.bore), first + 130
        hub = Hub("arm", second + reach_of(unit) + 3, round_up(bore + 10), bore, torque, ringed=True)
        load = Load(
            name="arm", at=hub.middle, axial=-force, couple=(force * reach, 0.0), torque=-torque, slope_limit=0.001
        )
        return second, (hub,), (load,)

    return size_swing(duty, UnitStyle.UCP, carried, inputs.life)


def _size_axis(
    working: Working, inputs: CutterInput, travel: Millimetres, centres: Millimetres
) -> tuple[Servo, ChainDriveDimensions]:
    mass = MASS + inputs.blank_mass
    axis = ServoAxisInput(
        mass=mass,
        stroke=travel,
        speed=TRAVEL_SPEED,
        ramp_time=TRAVEL_RAMP / 3600,
        dwell=3 / 3600,
        wheel_diameter=_SPROCKET,
        ratio=GEARHEAD,
        inertia=300,
    )
    servo = element(working, "servo", lambda: size_servo_axis(axis), "diameter", "Lower diameter.")
    pull = mass * (TRAVEL_SPEED / TRAVEL_RAMP + 0.02 * GRAVITY)
    duty = ChainDriveInput(
        power=pull * TRAVEL_SPEED,
        peak_factor=max(1.0, servo.peak_torque * GEARHEAD / (pull * _SPROCKET / 2)),
        speed=wheel_speed(TRAVEL_SPEED, _SPROCKET),
        chain="06B",
        strands=1,
        teeth=(_SPROCKET_TEETH, _SPROCKET_TEETH),
        centre_distance=centres,
        small=HubInput(bore=GEARHEAD_SHAFT),
    )
    chain = element(
        working,
        "chain",
        lambda: size_chain_drive(duty).with_results("chain", "links", "centre_distance").without_warnings(),
        "diameter",
        "Lower diameter.",
    )
    return servo, chain
