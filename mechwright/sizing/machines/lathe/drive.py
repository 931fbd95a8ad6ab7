"""The table's drive: a gearmotor on an upright shaft, whose pulley takes V-belts round the drum."""

import math
from dataclasses import dataclass, replace

from mechwright.core.inputs import Duration, Inertia, Speed, Torque
from mechwright.core.units import DURATION, LENGTH, TORQUE, Millimetres, NewtonMillimetres, Newtons, Rpm, power_from
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.lathe.inputs import LatheInput
from mechwright.sizing.machines.protection import with_clutch
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import (
    Hub,
    LineShaft,
    ShaftPlan,
    collar_width,
    mounting_height,
    reach_of,
    size_line_shaft,
)
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.belts.belts import Belts, size_belts
from mechwright.sizing.transmissions.belts.hubs import HubInput, mount
from mechwright.sizing.transmissions.belts.inputs import BeltDriveInput, PulleyInput
from mechwright.sizing.transmissions.belts.loop import Loop
from mechwright.sizing.transmissions.belts.sections import STANDARD_DIAMETERS
from mechwright.sizing.transmissions.gears.body import GearBody

PULLEY_STEEL = find_material("C45")
_RATIO = 4.5
_USUAL_DRUM = 0.4  # of the swing; a larger one keeps the pulley, for a greater ratio
_BELT_EFFICIENCY, _SERVICE_FACTOR = 0.95, 1.3
_OTHER_LOADS = 1.03  # for the bearings' friction, and the inverter's slow start
_BESIDE_THE_SWING: Millimetres = 20.0  # to the gearmotor


@dataclass(frozen=True)
class TableDrive:
    belts: Belts
    pull: Newtons  # of new belts
    pulley: GearBody
    shaft: LineShaft  # its Z = 0 is the middle of the belts
    gearmotor: Gearmotor
    motor_speed: Rpm

    @property
    def standoff(self) -> Millimetres:
        """From the shaft to the wall behind it."""
        swept = round_up(self.belts.grooves[0].outside_diameter / 2 + 8)
        return mounting_height(swept, self.gearmotor.housing.height, self.shaft.unit.centre)


@formula("Shortest ramp of the inverter at which the clutch does not slip", method="with the tool clear", symbol="t")
def _least_ramp_time(J: Inertia, n: Speed, T_slip: Torque) -> Duration:
    return J * 2 * math.pi * n / T_slip


def size_table_drive(working: Working, inputs: LatheInput, drum: Millimetres, inertia: float) -> TableDrive:
    cut = inputs.cut
    torque = working.step(
        "Torque at the table", "1.03 Fc D / 2", _OTHER_LOADS * cut.torque, TORQUE, result="table_torque"
    )
    usual = min(drum, _USUAL_DRUM * inputs.clear_swing)
    small = inputs.pulley_diameter or next_size(max(usual / _RATIO, 125), STANDARD_DIAMETERS)
    ratio = drum / small
    speed, carried = cut.speed * ratio, torque / ratio / _BELT_EFFICIENCY
    drive = element(
        working,
        "drive",
        lambda: size_gearmotor(
            carried,
            speed,
            frequency=inputs.frequency,
            inertia=inertia / ratio**2,
            power=inputs.motor_power,
            ratio=inputs.reducer_ratio,
            poles=inputs.poles,
        ),
        "cutting_speed",
        "Leave out motor_power, reducer_ratio and poles; or change drum_diameter or cutting_speed, or cut lighter.",
    )
    drive = with_clutch(working.about("drive"), drive, _SERVICE_FACTOR * carried, "Leave out poles, or cut lighter.")
    stall = drive.stall_torque
    with recording(working.about("drive")):
        ramp = _least_ramp_time(inertia / ratio**2 / _BELT_EFFICIENCY, speed, stall)
    working.result("drive.least_ramp_time", ramp, DURATION)
    nearest = Loop(small, drum, inputs.clear_swing / 2 + drive.rise + _BESIDE_THE_SWING)
    remedy = "Raise belts, belt_section or drum_diameter, or leave them out; or lighten the cut."
    belts, pull = element(working, "belt", lambda: _size_belts(inputs, nearest, torque), "belt_section", remedy)
    if inputs.belt_length:
        remedy = "The drive would stand within the swing: raise belt_length, or leave it out."
        working.at_least("belt.length", inputs.belt_length, nearest.length, LENGTH, remedy=remedy)

    def pulley(bar: Millimetres, record: Working) -> GearBody:
        return mount(
            record, "pulley", belts.grooves[0].rim, PULLEY_STEEL, HubInput(bore=bar), _SERVICE_FACTOR * carried, stall
        )

    def lay_out(unit: BearingUnit) -> ShaftPlan:
        bar, reach = unit.insert.bore, reach_of(unit)
        body = pulley(bar, Working())
        hub, beside = Hub("pulley", body.start, body.length, bar, carried, peak=stall), collar_width(bar) + reach
        bearings = hub.start - beside, hub.end + beside
        driven = drive.hub(
            bearings[1] + reach + 3 + round_up(drive.half_width - drive.housing.shaft_length / 2), carried
        )
        loads = (
            Load(name="belts", at=0.0, force=(0.0, pull), torque=-carried),
            Load(name="drive", at=driven.middle, torque=carried),
        )
        # The sum of a belt's two tensions stays as it was set, until the slack side has none left.
        jammed = replace(loads[0], force=(0.0, max(pull, 2 * stall / small)), torque=-stall)
        return ShaftPlan(bearings, (hub, driven), loads, (jammed, replace(loads[1], torque=stall)))

    shaft = element(
        working,
        "drive_shaft",
        lambda: size_line_shaft(
            UnitStyle.UCP, lay_out, speed=speed, life=inputs.life, material=find_material("42CrMo4")
        ),
        "drum_diameter",
        "Raise drum_diameter or pulley_diameter, or lighten the cut.",
    )
    return TableDrive(belts, pull, pulley(shaft.diameter, Working()), shaft, drive, speed * drive.reducer.ratio)


def _size_belts(inputs: LatheInput, nearest: Loop, torque: NewtonMillimetres) -> Sizing[tuple[Belts, Newtons]]:
    small, drum, least = nearest.small, nearest.large, nearest.length
    duty = BeltDriveInput(
        power=power_from(torque, inputs.cut.speed),
        speed=inputs.cut.speed * drum / small,
        service_factor=_SERVICE_FACTOR,
        section=inputs.belt_section,
        belts=inputs.belts,
        length=round(least),
        small=PulleyInput(diameter=small),
        large=PulleyInput(diameter=drum),
    )
    section = size_belts(duty).dimensions.section
    given = inputs.belt_length if inputs.belt_length and inputs.belt_length >= least else None
    length = given or next((each for each in section.lengths if each >= least), round_up(least, 100))
    sizing, working = size_belts(duty.model_copy(update={"length": length, "section": section.name})), Working()
    belts = working.include(
        sizing.with_results(
            "belt", "belts", "belts_needed", "centre_distance", "small.diameter", "large.diameter", "shaft_load"
        )
    )
    return working.finish((belts, float(sizing.results["new_shaft_load"].inside)))
