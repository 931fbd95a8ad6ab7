"""The one unit system used inside, and the units that results are shown in.

Inside, everything is a plain float in mm, N, MPa, N mm, rad, rpm, h, W, kg, A, V and ohm. The aliases say which.
"""

import math
from dataclasses import dataclass
from typing import TypeAlias

Millimetres: TypeAlias = float
Newtons: TypeAlias = float
NewtonMillimetres: TypeAlias = float
Megapascals: TypeAlias = float
Radians: TypeAlias = float
Rpm: TypeAlias = float
Hours: TypeAlias = float
Watts: TypeAlias = float
Kilograms: TypeAlias = float
KilogramsPerCubicMetre: TypeAlias = float
MetresPerSecond: TypeAlias = float
Celsius: TypeAlias = float
Litres: TypeAlias = float
LitresPerHour: TypeAlias = float
Amperes: TypeAlias = float
Volts: TypeAlias = float
VoltAmperes: TypeAlias = float
Ohms: TypeAlias = float

GRAVITY = 9.80665  # m/s2


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity: its unit inside, and the unit it is shown in."""

    name: str
    inside: str
    shown: str
    shown_per_inside: float = 1.0

    def show(self, value: float) -> float:
        return value * self.shown_per_inside

    def text(self, value: float) -> str:
        return f"{number_text(self.show(value))} {self.shown}".rstrip()


NUMBER = Dimension("number", "", "")
LENGTH = Dimension("length", "mm", "mm")
DEVIATION = Dimension("length", "mm", "um", 1000)
AREA = Dimension("area", "mm**2", "m**2", 1e-6)
ANGLE = Dimension("angle", "rad", "deg", 180 / math.pi)
SLOPE = Dimension("angle", "rad", "mrad", 1000)
FORCE = Dimension("force", "N", "N")
LINE_FORCE = Dimension("force per length", "N/mm", "N/mm")
TORQUE = Dimension("torque", "N*mm", "N*m", 1e-3)
STRESS = Dimension("stress", "MPa", "MPa")
ROOT_STRESS = Dimension("square root of a stress", "MPa**0.5", "MPa**0.5")
POWER = Dimension("power", "W", "kW", 1e-3)
SPEED = Dimension("rotational speed", "rpm", "rpm")
VELOCITY = Dimension("linear speed", "m/s", "m/s")
ACCELERATION = Dimension("acceleration", "m/s**2", "m/s**2")
JERK = Dimension("jerk", "m/s**3", "m/s**3")
TIME = Dimension("time", "h", "h")
DURATION = Dimension("time", "h", "s", 3600)
STIFFNESS = Dimension("stiffness", "N/mm", "N/mm")
MESH_STIFFNESS = Dimension("stiffness per width", "MPa", "N/(mm*um)", 1e-3)
FREQUENCY = Dimension("frequency", "Hz", "Hz")
DAMPING = Dimension("damping", "N*s/mm", "N*s/m", 1000)
MASS = Dimension("mass", "kg", "kg")
LINE_MASS = Dimension("mass per length", "kg/m", "kg/m")
INERTIA = Dimension("moment of inertia", "kg*mm**2", "kg*m**2", 1e-6)
ANGULAR_ACCELERATION = Dimension("angular acceleration", "rad/s**2", "rad/s**2")
DENSITY = Dimension("density", "kg/m**3", "kg/m**3")
UNIT_WEIGHT = Dimension("weight per volume", "N/mm**3", "kN/m**3", 1e6)
TEMPERATURE = Dimension("temperature", "degC", "degC")
VISCOSITY = Dimension("kinematic viscosity", "mm**2/s", "mm**2/s")
DYNAMIC_VISCOSITY = Dimension("dynamic viscosity", "Pa*s", "Pa*s")
CAPACITY = Dimension("volume", "l", "l")
VOLUME = Dimension("volume", "mm**3", "m**3", 1e-9)
PRESSURE = Dimension("pressure", "MPa", "kPa", 1000)
MASS_FLOW = Dimension("mass flow", "kg/hour", "kg/h")
RATE = Dimension("count per time", "1/hour", "1/min", 1 / 60)
SECTION_AREA = Dimension("area", "mm**2", "mm**2")
SECTION_MODULUS = Dimension("section modulus", "mm**3", "mm**3")
COMPLIANCE = Dimension("compliance", "mm/N", "um/kN", 1e6)
POWER_PER_AREA = Dimension("power per area", "W/m**2", "W/m**2")
HEAT_TRANSFER = Dimension("heat transfer coefficient", "W/(m**2*degC)", "W/(m**2*K)")
SECOND_MOMENT = Dimension("second moment of area", "mm**4", "cm**4", 1e-4)
PRESSURE_SPEED = Dimension("pressure times speed", "MPa*m/s", "MPa*m/s")
ENERGY = Dimension("energy", "J", "J")
AIR_FLOW = Dimension("volume flow", "l/hour", "l/min", 1 / 60)
TRAVEL = Dimension("length", "mm", "km", 1e-6)
PER_LENGTH = Dimension("count per length", "1/mm", "1/in", 25.4)
PERCENT = Dimension("fraction", "", "%", 100)
RUN = Dimension("length", "mm", "m", 1e-3)
AIR_PRESSURE = Dimension("pressure", "MPa", "bar", 10)
HOURLY_RATE = Dimension("count per time", "1/hour", "1/h")
ILLUMINANCE = Dimension("illuminance", "lx", "lx")
LUMINOUS_FLUX = Dimension("luminous flux", "lm", "lm")
VOLTAGE = Dimension("voltage", "V", "V")
CURRENT = Dimension("current", "A", "A")
FAULT_CURRENT = Dimension("current", "A", "kA", 1e-3)
RESIDUAL_CURRENT = Dimension("current", "A", "mA", 1000)
ACTIVE_POWER = Dimension("active power", "W", "kW", 1e-3)
APPARENT_POWER = Dimension("apparent power", "VA", "kVA", 1e-3)
REACTIVE_POWER = Dimension("reactive power", "VA", "kvar", 1e-3)
RESISTANCE = Dimension("resistance", "ohm", "ohm")
IMPEDANCE = Dimension("impedance", "ohm", "mohm", 1000)
RESISTIVITY = Dimension("resistivity", "ohm*m", "ohm*m")
JOULE_INTEGRAL = Dimension("current squared times time", "A**2*s", "A**2*s")


def number_text(value: float, digits: int = 6) -> str:
    """Format a number with `digits` significant figures, and no exponent in the everyday range."""
    if 10**digits <= abs(value) < 1e9:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"


def torque_from(power: Watts, speed: Rpm) -> NewtonMillimetres:
    return 1000 * power / (2 * math.pi * speed / 60)


def power_from(torque: NewtonMillimetres, speed: Rpm) -> Watts:
    return torque / 1000 * 2 * math.pi * speed / 60


def surface_speed(diameter: Millimetres, speed: Rpm) -> MetresPerSecond:
    return math.pi * diameter * speed / 60_000
