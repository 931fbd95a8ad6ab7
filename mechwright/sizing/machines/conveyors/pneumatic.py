"""A suction line: pick-up, duct, cyclone and fan. The duct runs along X from the pick-up, rises, and runs on."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import AirFlow, Density, Length, Mass, Number, Power, Pressure
from mechwright.core.units import GRAVITY, LENGTH, MASS, POWER, Kilograms, Megapascals, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.cyclone import WALL, Cyclone, size_cyclone
from mechwright.sizing.machines.conveyors.ducts import AIR, Duct, DuctInput, record_loss, size_duct
from mechwright.sizing.machines.conveyors.duty import record_bulk
from mechwright.sizing.machines.conveyors.ports import Port, check_spouts, spout_pipe
from mechwright.sizing.machines.conveyors.towers import Tower, size_tower
from mechwright.sizing.machines.elements import element
from mechwright.sizing.standards.motors import Motor, find_motor, list_motors
from mechwright.sizing.standards.sections.section import Section

VALVE_MASS: Kilograms = 60.0  # of a rotary valve with its gearmotor
_VALVE = 1.5  # the height of a rotary valve, in its spout's diameters
_MOTOR_MARGIN = 1.15
_GREATEST_SUCTION: Megapascals = 0.012
_TONNE_A_SQUARE_METRE: Megapascals = GRAVITY / 1000
_BESIDE: Millimetres = 10.0  # between the cyclone and a crossbar


class PneumaticInput(DuctInput):
    starter: ClassVar[Mapping[str, object]] = {
        "bulk_solid": "sawdust",
        "throughput": "1 t/h",
        "length": "5.5 m",
        "lift": "4 m",
    }

    length: Length = Field(ge=2000, le=60_000, description="Distance in plan from the pick-up to the cyclone's axis")
    lift: Length = Field(ge=2000, le=20_000, description="Height from the duct at the pick-up to the cyclone's inlet")
    tower_span: Length | None = Field(default=None, ge=1200, le=9000, description="Least side of the cyclone's tower")


@dataclass(frozen=True)
class Fan:
    motor: Motor
    order: str  # its duty, to order by
    scroll: Millimetres  # the diameter of its casing

    @property
    def mass(self) -> Kilograms:
        """Return a typical mass, with the motor."""
        return round(self.motor.mass + self.scroll**2 / 9000)


@dataclass(frozen=True)
class PneumaticConveyor:
    inputs: PneumaticInput
    duct: Duct
    level: Millimetres  # of the duct at the pick-up
    riser: Millimetres  # X
    cyclone: Cyclone
    tower: Tower
    fan: Fan
    inlet: Port
    outlet: Port

    @property
    def capacity(self) -> float:
        return self.duct.capacity

    @property
    def axis(self) -> tuple[Millimetres, Millimetres]:
        """Return X and Y of the cyclone."""
        return self.outlet.at[0], self.outlet.at[1]


@formula("Suction of the fan", symbol="p", method="p_0 is the suction that a branch needs at the pick-up")
def _suction(p_0: Pressure, p_duct: Pressure, p_c: Pressure) -> Pressure:
    return p_0 + p_duct + p_c


@formula("Pressure to order the fan by", symbol="p_20", method="Fans are listed for air at 20 C")
def _cold_pressure(p: Pressure, rho: Density, rho_20: Density = AIR) -> Pressure:
    return p * rho_20 / rho


@formula("Power of the fan, started cold", symbol="P", method="Zignoli")
def fan_power(Q: AirFlow, p: Pressure, eta: Number = 0.5, p_1: Pressure = _TONNE_A_SQUARE_METRE) -> Power:
    return Q * p / eta * (1 + p / p_1)


@formula("Room for the riser", symbol="x", method="It stands a from the cyclone's axis, clear of the tower")
def _riser_place(L: Length, a: Length) -> Length:
    return L - a


@formula("Mass on the tower", symbol="m", method="The choked cyclone, the fan, the valve and the ducts above the floor")
def _mass_on_tower(m_c: Mass, m_f: Mass, m_d: Mass, m_v: Mass = VALVE_MASS) -> Mass:
    return m_c + m_f + m_d + m_v


def pick_up_port(duct: Duct, level: Millimetres, pipe: Section) -> Port:
    """Return the inlet of the rotary valve that feeds a duct at this level."""
    return Port((0.0, 0.0, level + round_up(duct.bore / 2 + 40 + _VALVE * pipe.depth, 10)), pipe)


def size_pneumatic_conveyor(inputs: PneumaticInput, branch_loss: Megapascals = 0.0) -> Sizing[PneumaticConveyor]:
    """Size the line. `branch_loss` is that of another duct, which brings a part of the air to its pick-up."""
    working, pipe = Working(), spout_pipe(inputs)
    bulk, duct = record_bulk(working, inputs), size_duct(working, inputs)
    check_spouts(working, inputs, pipe)
    cyclone = size_cyclone(working.about("cyclone"), duct, pipe.depth, 2 * bulk.light)
    level, valve = round_up(duct.bore / 2 + 120, 10), _VALVE * pipe.depth
    lift, least = (
        working.given("Lift", inputs.lift, LENGTH),
        max(2 * duct.bend + 400, cyclone.below_inlet + valve + 300),
    )
    working.at_least("room_up", lift, least, remedy="The elbows do not fit: raise lift.")
    loss = record_loss(working, duct, inputs.throughput, inputs.length + lift, lift)
    pressure = working.record(_suction(branch_loss, loss, cyclone.loss), result="pressure")
    remedy = "It needs a blower: lower loading or length."
    working.in_case(Case.RUNNING).at_most("pressure", pressure, _GREATEST_SUCTION, remedy=remedy)
    fan = _size_fan(working, inputs, duct, pressure, cyclone)
    hung = duct.mass(lift + duct.bend + cyclone.throat)
    mass = working.record(_mass_on_tower(working.record(cyclone.choked_mass(bulk.heavy)), fan.mass, hung))
    deck = level + lift - cyclone.deck_below_inlet
    tower = element(working, "tower", lambda: _tower(inputs, cyclone, deck, mass), "lift", "Change lift or tower_span.")
    working.result("tower.carried_mass", mass, MASS)
    aside = round_up(max(tower.span / 2 + duct.bore / 2 + 150, duct.bend + cyclone.throat + 100), 10)
    riser = _riser_place(inputs.length, aside)
    working.at_least("room_along", riser, duct.bend + pipe.depth + 300, remedy="The elbows do not fit: raise length.")
    inlet = pick_up_port(duct, level, pipe)
    outlet = Port((inputs.length, cyclone.offset, level + lift - cyclone.below_inlet - round_up(valve, 10)), pipe)
    working.result("inlet_height", inlet.at[2], LENGTH)
    working.result("outlet_height", outlet.at[2], LENGTH)
    working.warn(
        "a cyclone lets fine dust through, and many dusts explode: filters, vents and earthing are yours to design"
    )
    return working.finish(PneumaticConveyor(inputs, duct, level, riser, cyclone, tower, fan, inlet, outlet))


def _tower(inputs: PneumaticInput, cyclone: Cyclone, deck: Millimetres, mass: Kilograms) -> Sizing[Tower]:
    """Size the tower, and widen it until the cyclone hangs between its crossbars. A tall one has wider tubes."""
    span = max(inputs.tower_span or 0.0, round_up(3 * cyclone.diameter + 500, 100))
    while True:
        sizing = size_tower(span, deck, cyclone.deck_width, mass)
        if (lacking := cyclone.diameter + 2 * (WALL + _BESIDE) - sizing.dimensions.opening) <= 0:
            return sizing
        span += max(100, round_up(3 * lacking, 100))


def _size_fan(working: Working, inputs: PneumaticInput, duct: Duct, pressure: Megapascals, cyclone: Cyclone) -> Fan:
    cold = working.record(_cold_pressure(pressure, duct.density), result="fan.pressure")
    needed = _MOTOR_MARGIN * working.record(fan_power(duct.air, max(pressure, cold)), result="fan.power")
    motors, rule = list_motors(2, inputs.frequency), "the least listed one with 15 % to spare"
    motor = next((each for each in motors if each.power >= needed), motors[-1])
    if given := inputs.motor_power:
        rule = "as given"
        motor = element(
            working,
            "fan",
            lambda: Working().finish(find_motor(given, 2, inputs.frequency)),
            "motor_power",
            "Leave it out.",
        )
    motor.report_to(working)
    working.result("fan.motor", motor.designation)
    power = working.choose("Power of the fan's motor", rule, motor.power, POWER)
    working.in_case(Case.START).at_least("fan.motor", power, needed, remedy="Raise motor_power, or lower throughput.")
    order = (
        f"Radial fan, {round_up(duct.air / 1000, 10):g} m3/h at {round_up(1e6 * cold, 50):g} Pa, {power / 1000:g} kW"
    )
    return Fan(motor, order, round_up(1.1 * cyclone.diameter + 100, 10))
