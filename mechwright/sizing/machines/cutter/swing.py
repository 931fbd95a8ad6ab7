"""A shaft in two bearings that a rotary actuator swings through a coupling. Z runs from the actuator's face."""

from collections.abc import Callable
from dataclasses import dataclass

from mechwright.core.units import Hours, Millimetres, NewtonMillimetres
from mechwright.sizing.actuators.drives.couplings import Coupling, size_coupling
from mechwright.sizing.actuators.pneumatics.rotary import RotaryActuator, RotaryActuatorInput, size_rotary_actuator
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, end_bore, reach_of, size_line_shaft
from mechwright.sizing.supports.shafts.statics import Load

SHELF: Millimetres = 12.0  # the plate that the actuator is screwed to
_SPEED = 10.0  # rpm, that a swinging bearing is rated at

Carried = tuple[Millimetres, tuple[Hub, ...], tuple[Load, ...]]  # the second bearing, and what is on the shaft


@dataclass(frozen=True)
class Swing:
    actuator: RotaryActuator
    coupling: Coupling
    shaft: LineShaft


def size_swing(
    duty: RotaryActuatorInput,
    style: UnitStyle,
    carried: Callable[[BearingUnit, Millimetres, NewtonMillimetres], Carried],
    life: Hours,
) -> Sizing[Swing]:
    """`carried` is given the bearings, where the first of them is, and the actuator's torque."""
    working, sizing = Working(), size_rotary_actuator(duty)
    actuator = working.about("actuator").include(
        sizing.with_results("designation", "torque", "required_torque", "air_use").without_warnings()
    )
    torque = float(sizing.results["torque"].inside)

    def coupling(unit: BearingUnit) -> Sizing[Coupling]:
        return size_coupling(torque, _SPEED, (actuator.size.shaft_diameter, end_bore(unit.insert.bore)), 1.0)

    def lay_out(unit: BearingUnit) -> ShaftPlan:
        size = coupling(unit).dimensions.size
        start = coupling_start(actuator, size.hub_length) + size.length - size.hub_length
        hub = Hub("coupling", start + 1, size.hub_length + 1, end_bore(unit.insert.bore), 0.0)
        first = round_up(hub.end + reach_of(unit) + 3)
        second, hubs, loads = carried(unit, first, torque)
        return ShaftPlan((first, second), (hub, *hubs), (Load(name="coupling", at=hub.middle, torque=torque), *loads))

    shaft = working.about("shaft").include(size_line_shaft(style, lay_out, speed=_SPEED, life=life))
    return working.finish(
        Swing(actuator, working.about("coupling").include(coupling(shaft.unit).without_warnings()), shaft)
    )


def coupling_start(actuator: RotaryActuator, hub: Millimetres) -> Millimetres:
    """Clear of the plate and its screws' heads, with the actuator's shaft no further in than its hub."""
    return max(SHELF + 10, actuator.size.shaft_length - hub + 1)
