"""A suction line: pick-up, duct, cyclone and fan. The duct runs along X from the pick-up, rises, and runs on."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from fluids.friction import friction_factor
from fluids.saltation import Rizk
from pydantic import Field

from mechwright.core.inputs import AirFlow, Length, Number, Temperature
from mechwright.core.units import (
    AIR_FLOW,
    DENSITY,
    GRAVITY,
    LENGTH,
    POWER,
    PRESSURE,
    VELOCITY,
    Kilograms,
    MetresPerSecond,
    Millimetres,
    Watts,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.cyclone import WALL, Cyclone, size_cyclone
from mechwright.sizing.machines.conveyors.duty import Bulk, BulkInput, check_capacity, record_bulk
from mechwright.sizing.machines.conveyors.ports import Port, check_spouts, spout_pipe
from mechwright.sizing.machines.conveyors.towers import Tower, size_tower
from mechwright.sizing.machines.elements import element
from mechwright.sizing.standards.motors import Motor, find_motor, list_motors

BEND = 3.0  # the radius of an elbow, in bores
VALVE = 1.5  # the height of a rotary valve, in its spout's diameters
_BORES = (80, 100, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 450, 500)
_AIR, _VISCOSITY = 1.2, 1.8e-5  # kg/m3 and Pa s, at 20 C
_SLIP, _WALL, _ELBOW, _INTO_THE_CYCLONE = 0.75, 0.7, 10, 50  # the last two in bores of straight duct
_OVER_SALTATION, _FAN_EFFICIENCY, _MOTOR_MARGIN = 1.3, 0.5, 1.15
_GREATEST_SUCTION = 0.012  # MPa
_BESIDE: Millimetres = 10.0  # the cyclone to a crossbar


class PneumaticInput(BulkInput):
    starter: ClassVar[Mapping[str, object]] = {
        "bulk_solid": "sawdust",
        "throughput": "1 t/h",
        "length": "5.5 m",
        "lift": "4 m",
    }

    length: Length = Field(ge=2000, le=60_000, description="Along the floor, from the pick-up to the cyclone's axis")
    lift: Length = Field(ge=2000, le=20_000, description="From the duct at the pick-up to the cyclone's inlet")
    loading: Number = Field(default=1.0, ge=0.05, le=5, description="Most solid for each kg of air")
    temperature: Temperature = Field(default=20.0, ge=-20, le=200, description="Of the air")
    bore: Length | None = Field(default=None, ge=60, le=500, description="Of the duct; left out, it is sized")
    air_flow: AirFlow | None = Field(default=None, ge=1e4, le=4e7, description="At that temperature; else it is sized")
    tower_span: Length | None = Field(default=None, ge=1200, le=9000, description="Least side of the cyclone's tower")


@dataclass(frozen=True)
class Line:
    """Zignoli's losses, in Pa. Lengths are in m, the air in m3/s, and the solid in kg/s."""

    bore: float
    length: float
    rise: float
    elbows: float  # as so many bores of straight duct
    air: float
    solid: float
    friction: float = 0.02
    density: float = _AIR

    @property
    def velocity(self) -> MetresPerSecond:
        return self.air / (math.pi / 4 * self.bore**2)

    @property
    def head(self) -> float:
        return self.density * self.velocity**2 / 2

    @property
    def fittings(self) -> float:
        return self.friction * (self.elbows + _INTO_THE_CYCLONE) * self.head

    @property
    def air_loss(self) -> float:
        """Without the cyclone's own."""
        along = (3 + self.friction * self.length / self.bore) * self.head
        return along + self.density * GRAVITY * self.rise + self.fittings

    @property
    def solids_loss(self) -> float:
        carried = self.solid / self.air  # kg in each m3 of air
        starting = 0.008 * 3.6 * GRAVITY * carried * (_SLIP * self.velocity) ** 2
        rubbing = 0.06 * 3.6 * GRAVITY * _WALL * self.length * carried
        turning = carried / self.density * self.fittings + self.friction * _INTO_THE_CYCLONE * self.head
        return starting + rubbing + GRAVITY * self.rise * carried + turning


@dataclass(frozen=True)
class PneumaticConveyor:
    inputs: PneumaticInput
    bore: Millimetres
    level: Millimetres  # of the duct at the pick-up
    riser: Millimetres  # X
    cyclone: Cyclone
    tower: Tower
    motor: Motor
    fan: str  # its duty, to order by
    inlet: Port
    outlet: Port
    capacity: float  # kg/h

    @property
    def axis(self) -> tuple[Millimetres, Millimetres]:
        """X and Y of the cyclone."""
        return self.outlet.at[0], self.outlet.at[1]


def least_velocity(bulk: Bulk) -> MetresPerSecond:
    """Zignoli's, for a route that is not all level."""
    return (30 if bulk.particle <= 3 else 36 if bulk.particle <= 15 else 45) * math.sqrt(bulk.heavy / 1000)


def fan_power(air: float, pressure: float) -> Watts:
    return air * pressure / _FAN_EFFICIENCY * (1 + pressure / (1000 * GRAVITY))


def size_pneumatic_conveyor(inputs: PneumaticInput) -> Sizing[PneumaticConveyor]:
    working, pipe = Working(), spout_pipe(inputs)
    bulk = record_bulk(working, inputs)
    density = working.step(
        "Density of the air", "1.2 x 293 K / T", _AIR * 293.15 / (273.15 + inputs.temperature), DENSITY
    )
    bore, air = _size_duct(working, inputs, bulk, density)
    check_spouts(working, inputs, pipe)
    cyclone = size_cyclone(working.about("cyclone"), air, density, bore, pipe.depth, 2 * bulk.light)
    level, bend = round_up(bore / 2 + 120, 10), BEND * bore
    remedy = "The elbows do not fit: raise {}."
    working.at_least(
        "room_up",
        inputs.lift,
        max(2 * bend + 400, cyclone.below_inlet + VALVE * pipe.depth + 300),
        LENGTH,
        remedy=remedy.format("lift"),
    )
    reynolds = density * 4 * air / (math.pi * bore / 1000 * _VISCOSITY)
    friction = max(0.02, float(friction_factor(reynolds, eD=0.15 / bore)))
    line = Line(
        bore / 1000,
        (inputs.length + inputs.lift) / 1000,
        inputs.lift / 1000,
        2 * _ELBOW,
        air,
        inputs.throughput / 3600,
        friction,
        density,
    )
    working.step(
        "Loss by the air",
        "(3 + f (L + Le) / D) rho v^2 / 2 + rho g H",
        line.air_loss / 1e6,
        PRESSURE,
        given={"f": friction},
    )
    working.step(
        "Loss by the solid", "starting + wall + lift + bends", line.solids_loss / 1e6, PRESSURE, method="Zignoli"
    )
    pressure = working.result("pressure", (line.air_loss + line.solids_loss + cyclone.loss) / 1e6, PRESSURE)
    working.in_case(Case.RUNNING).at_most(
        "pressure", pressure, _GREATEST_SUCTION, PRESSURE, remedy="It needs a blower: lower loading or length."
    )
    motor, fan = _size_fan(working, inputs, air, 1e6 * pressure, density)
    deck = level + inputs.lift - cyclone.deck_below_inlet
    mass = 250 + 2 * motor.mass + cyclone.choked_mass(bulk.heavy)
    tower = element(working, "tower", lambda: _tower(inputs, cyclone, deck, mass), "lift", "Change lift or tower_span.")
    riser = inputs.length - round_up(max(tower.size[0] / 2 + bore / 2 + 150, bend + cyclone.throat + 100), 10)
    working.at_least("room_along", riser, bend + pipe.depth + 300, LENGTH, remedy=remedy.format("length"))
    inlet = Port((0.0, 0.0, level + round_up(bore / 2 + 40 + VALVE * pipe.depth, 10)), pipe)
    foot = level + inputs.lift - cyclone.below_inlet - round_up(VALVE * pipe.depth, 10)
    outlet = Port((inputs.length, cyclone.offset, foot), pipe)
    working.result("inlet_height", inlet.at[2], LENGTH)
    working.result("outlet_height", foot, LENGTH)
    working.warn(
        "a cyclone lets fine dust through, and many dusts explode: filters, vents and earthing are yours to design"
    )
    capacity = 3600 * air * density * inputs.loading
    return working.finish(
        PneumaticConveyor(inputs, bore, level, riser, cyclone, tower, motor, fan, inlet, outlet, capacity)
    )


def _tower(inputs: PneumaticInput, cyclone: Cyclone, deck: Millimetres, mass: Kilograms) -> Sizing[Tower]:
    """The cyclone hangs between two crossbars, at thirds of the span. A tall tower's tubes take more of that room."""
    span = max(inputs.tower_span or 0.0, round_up(3 * cyclone.diameter + 500, 100))
    while True:
        sizing = size_tower((span, span), deck, mass, crossbars=2)
        if (lacking := cyclone.diameter + 2 * (WALL + _BESIDE) - sizing.dimensions.opening) <= 0:
            return sizing
        span += max(100, round_up(3 * lacking, 100))


def _size_duct(working: Working, inputs: PneumaticInput, bulk: Bulk, density: float) -> tuple[Millimetres, float]:
    """Its bore, and the air in m3/s."""

    def needed(bore: Millimetres) -> MetresPerSecond:
        # Rizk's data end at a few millimetres.
        saltation = Rizk(mp=inputs.throughput / 3600, dp=min(bulk.particle, 3.0) / 1000, rhog=density, D=bore / 1000)
        return max(least_velocity(bulk), _OVER_SALTATION * float(saltation))

    def flow(bore: Millimetres) -> float:
        return needed(bore) * math.pi / 4 * (bore / 1000) ** 2

    least = inputs.throughput / 3600 / density / inputs.loading
    roomy = [float(each) for each in _BORES if each >= 4 * bulk.particle] or [float(_BORES[-1])]
    if inputs.air_flow:
        chosen = max((each for each in roomy if flow(each) <= inputs.air_flow / 3.6e6), default=roomy[0])
    else:
        chosen = next((each for each in roomy if flow(each) >= least), roomy[-1])
    bore = working.result("bore", inputs.bore or chosen, LENGTH)
    air = (
        working.result("air_flow", inputs.air_flow or round_up(3.6e6 * max(flow(bore), least), 6000), AIR_FLOW) / 3.6e6
    )
    working.step(
        "Least velocity",
        "the greater of k sqrt(rho) and 1.3 times that of saltation",
        needed(bore),
        VELOCITY,
        method="Zignoli; Rizk",
    )
    velocity = working.result("velocity", air / (math.pi / 4 * (bore / 1000) ** 2), VELOCITY)
    working.in_case(Case.RUNNING).at_least(
        "velocity", velocity, needed(bore), VELOCITY, remedy="The duct would choke: lower bore, or raise air_flow."
    )
    working.in_case(Case.RUNNING).at_most(
        "fastest", velocity, 40.0, VELOCITY, remedy="The elbows would wear through: raise bore."
    )
    working.at_least("bore", bore, 4 * bulk.particle, LENGTH, remedy="Lumps would wedge: raise bore.")
    check_capacity(working, inputs, 3600 * air * density * inputs.loading, "Raise air_flow or loading.")
    return bore, air


def _size_fan(
    working: Working, inputs: PneumaticInput, air: float, pressure: float, density: float
) -> tuple[Motor, str]:
    cold = working.step(
        "Pressure to order the fan by",
        "p x 1.2 / rho",
        pressure * _AIR / density / 1e6,
        PRESSURE,
        result="fan.pressure",
    )
    power = working.step(
        "Power of the fan, started cold",
        "Q p (1 + p / 9.81 kPa) / eta",
        fan_power(air, max(pressure, 1e6 * cold)),
        POWER,
        given={"eta": _FAN_EFFICIENCY},
        result="fan.power",
    )
    motors = list_motors(2, inputs.frequency)
    motor = next((each for each in motors if each.power >= _MOTOR_MARGIN * power), motors[-1])
    if given := inputs.motor_power:
        motor = element(
            working,
            "fan",
            lambda: Working().finish(find_motor(given, 2, inputs.frequency)),
            "motor_power",
            "Leave it out.",
        )
    motor.report_to(working)
    working.result("fan.motor", motor.designation)
    working.in_case(Case.START).at_least(
        "fan.motor", motor.power, _MOTOR_MARGIN * power, POWER, remedy="Raise motor_power, or lower throughput."
    )
    return (
        motor,
        f"Radial fan, {round_up(3600 * air, 10):g} m3/h at {round_up(1e6 * cold, 50):g} Pa, {motor.power / 1000:g} kW",
    )
