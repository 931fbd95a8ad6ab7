"""The stack of blanks, and the tray over it that tips each circle into a rack. Levels are above the floor."""

import math
from dataclasses import dataclass

from mechwright.core.units import GRAVITY, Millimetres, NewtonMillimetres, Radians
from mechwright.sizing.actuators.pneumatics.rotary import RotaryActuatorInput
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.inputs import CutterInput
from mechwright.sizing.machines.cutter.swing import Carried, Swing, size_swing
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub
from mechwright.sizing.supports.shafts.statics import Load

ALUMINIUM = find_material("EN AW-5754")
TIPPED: Radians = math.radians(35)
PARKED: Radians = math.radians(88)
TRAY, OVER_THE_HINGE, HUB, WALL = 3.0, 40.0, 30.0, 12.0  # mm
SWING_TIME = 1.5  # s
_UNDER_THE_HEAD: Millimetres = 135.0  # from the blank's middle, to clear of the pick-up head


@dataclass(frozen=True)
class Station:
    """Where the largest blank lies."""

    inputs: CutterInput

    @property
    def x(self) -> Millimetres:
        """Of its middle: beyond the shredder, and with the tray beyond the sweep of a blank that is being cut."""
        inputs = self.inputs
        return inputs.radius + round_up(max(inputs.radius + 330, 1.01 * inputs.diameter + 30), 10)

    @property
    def hinge(self) -> Millimetres:
        """Y."""
        return self.inputs.radius + 65

    @property
    def tray_size(self) -> tuple[Millimetres, Millimetres]:
        """Along X, and from the hinge to past the circle's middle."""
        return round(0.6 * self.inputs.diameter), round(self.hinge + 0.3 * self.inputs.radius)

    @property
    def tray_level(self) -> Millimetres:
        """Low enough for its tip, and for a circle on it, to swing up under the head."""
        tip = math.sqrt(self.tray_size[1] ** 2 + OVER_THE_HINGE**2 - max(0.0, self.hinge - _UNDER_THE_HEAD) ** 2)
        edge = (self.hinge + self.inputs.radius) * math.sin(TIPPED) + OVER_THE_HINGE
        return self.inputs.working_height - round_up(max(tip, edge) + 10 - OVER_THE_HINGE, 5)

    @property
    def full(self) -> Millimetres:
        """The top of a full stack."""
        return self.tray_level - OVER_THE_HINGE - 60

    @property
    def base(self) -> Millimetres:
        return self.full - self.inputs.stack_height


def size_tray(inputs: CutterInput, station: Station) -> Sizing[Swing]:
    """Its shaft runs towards -X."""
    width, length = station.tray_size
    mass, circle = (
        (width * TRAY + 2 * 8 * 62) * length * 1e-9 * ALUMINIUM.density,
        inputs.blank_mass - inputs.scrap_mass,
    )
    duty = RotaryActuatorInput(
        angle=PARKED,
        swing_time=SWING_TIME / 3600,
        arm_length=length,
        arm_mass=mass,
        torque=circle * GRAVITY * station.hinge,
        pressure=inputs.air_pressure,
        cycle_rate=inputs.output,
    )

    def carried(unit: BearingUnit, first: Millimetres, torque: NewtonMillimetres) -> Carried:
        half = unit.centre + WALL + inputs.radius + 15
        starts = first + half - width / 2 + 20, first + half + width / 2 - 20 - HUB
        hubs = tuple(
            Hub(f"hub{number}", start, HUB, unit.insert.bore, torque) for number, start in enumerate(starts, 1)
        )
        loads = (
            Load(name=hub.name, at=hub.middle, force=(0.0, -(mass + circle) * GRAVITY / 2), torque=-torque / 2)
            for hub in hubs
        )
        return first + 2 * half, hubs, tuple(loads)

    return size_swing(duty, UnitStyle.UCFL, carried, inputs.life)
