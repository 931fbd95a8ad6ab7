"""The pick-up head, with its suction cups and its clamp, and the cylinder that lifts it. Z = 0 is at the cups' lips."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Force, Number, Pressure, SectionArea
from mechwright.core.units import LENGTH, Kilograms, Millimetres, Newtons
from mechwright.sizing.actuators.pneumatics.cylinder import (
    Cushioning,
    Cylinder,
    CylinderInput,
    Direction,
    size_cylinder,
)
from mechwright.sizing.actuators.pneumatics.vacuum import Cup, VacuumGripperInput, size_vacuum_gripper
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.inputs import STEEL, CutterInput
from mechwright.sizing.machines.elements import element
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import find_material

LIGHT = find_material("EN AW-6082")
CLAMP_STROKE: Millimetres = 15.0
CUP_CIRCLE: Millimetres = 180.0
PAD_DIAMETER, PAD_HEIGHT, PLATE, GUIDE_ROD, GUIDE_AT = 80.0, 20.0, 12.0, 16.0, 68.0  # mm
PAD_MASS: Kilograms = 0.4  # with its bearing and its stem
LIFT_RAMP = 0.15  # s
_PAD_FRICTION, _CLAMP_SAFETY = 0.6, 1.2  # rubber on sheet
_SMALL_PARTS: Kilograms = 0.9  # pillars, stems, the rod's flange and the screws


@formula("Clamping force", symbol="F_c", method="Two pads hold the blank against the drag")
def clamping_force(S: Number, F_d: Force, mu: Number, F_min: Force = 100.0) -> Force:
    return max(S * F_d / (2 * mu), F_min)


@formula("Setting of the clamp's regulator", symbol="p")
def clamp_pressure(F_c: Force, A: SectionArea) -> Pressure:
    return F_c / A


@dataclass(frozen=True)
class PickUp:
    cup: Cup
    cups: int
    clamp: Cylinder
    clamp_force: Newtons
    stroke: Millimetres  # of the lift

    @property
    def grip(self) -> Newtons:
        """Return the force at which the blank slips between the pads."""
        return 2 * _PAD_FRICTION * self.clamp_force

    @property
    def cup_plate(self) -> Extent:
        clamp, half = self.clamp.size, CUP_CIRCLE / 2 + 14
        top = PAD_HEIGHT + 20 + clamp.thread_length + clamp.rod_projection
        return Extent((-half, -half, top - PLATE), (half, half, top))

    @property
    def top_plate(self) -> Extent:
        level = self.cup_plate.high[2] + self.clamp.size.length + self.clamp.stroke + 20
        return Extent((-65, -65, level), (65, GUIDE_AT + 16, level + PLATE))

    @property
    def weight(self) -> Lump:
        top = self.top_plate.high[2]
        rod = Lump.ring(STEEL, GUIDE_ROD, 0.0, top, top + self.stroke + 90).at(y=GUIDE_AT)
        bought = self.clamp.mass + self.clamp.moving_mass + self.cups * self.cup.mass
        plates = (Lump.filling(LIGHT, plate) for plate in (self.cup_plate, self.top_plate))
        return Lump.total([*plates, rod, Lump(bought + PAD_MASS + _SMALL_PARTS, (0.0, 0.0, top / 2))])


def size_pick_up(working: Working, inputs: CutterInput, drag: Newtons, reach: Millimetres) -> tuple[PickUp, Cylinder]:
    """Size the head and its lift. `reach` is the distance down to the bottom of the stack."""
    cup = _size_cups(working, inputs)
    rule = "down to the bottom of the stack, in steps of 25 mm, unless the design gives it"
    lift = working.about("lift")
    stroke = lift.choose("Stroke", rule, inputs.lift_stroke or round_up(reach, 25), LENGTH, result="stroke")
    lift.at_least("stroke", stroke, reach, remedy="Raise lift_stroke or leave it out, or lower stack_height.")
    force = working.about("clamp").record(clamping_force(_CLAMP_SAFETY, drag, _PAD_FRICTION), result="force")
    head = PickUp(cup, inputs.cups, _size_clamp(working, inputs, force), float(force), max(float(stroke), reach))
    duty = CylinderInput(
        stroke=head.stroke,
        mass=head.weight.mass + inputs.blank_mass,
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
    return head, element(working, "lift", lambda: size_cylinder(duty), "lift_bore", remedy)


def _size_cups(working: Working, inputs: CutterInput) -> Cup:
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
    diameter = working.about("cups").choose("Diameter", "that of the chosen cup", cup.diameter, LENGTH)
    working.at_most("cups.room", diameter, 80.0, remedy="The cups meet the pad: raise cups, or lower lift_speed.")
    return cup


def _size_clamp(working: Working, inputs: CutterInput, force: Newtons) -> Cylinder:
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
    working.about("clamp").record(clamp_pressure(force, clamp.size.piston_area), result="pressure")
    return clamp
