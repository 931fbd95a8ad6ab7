"""A shaft in two bearings that a rotary actuator swings through a coupling. Z runs from the actuator's face."""

from collections.abc import Callable
from dataclasses import dataclass

from mechwright.core.units import Hours, Millimetres, NewtonMillimetres
from mechwright.sizing.actuators.drives.couplings import Coupling, size_coupling
from mechwright.sizing.actuators.pneumatics.rotary import RotaryActuator, RotaryActuatorInput, size_rotary_actuator
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, end_bore, reach_of, size_line_shaft
from mechwright.sizing.supports.shafts.reactions import shaft_mass
from mechwright.sizing.supports.shafts.statics import Load

SHELF: Millimetres = 12.0  # the plate that the actuator is screwed to
_SPEED = 10.0  # rpm, that a swinging bearing is rated at

Carried = tuple[Millimetres, tuple[Hub, ...], tuple[Load, ...]]  # the second bearing, and what is on the shaft


@dataclass(frozen=True)
class Swing:
    actuator: RotaryActuator
    coupling: Coupling
    shaft: LineShaft
    torque: NewtonMillimetres  # that the actuator gives

    @property
    def actuator_weight(self) -> Lump:
        return Lump(self.actuator.size.mass, (0.0, 0.0, -self.actuator.size.height / 2))

    @property
    def weight(self) -> Lump:
        """Weigh the actuator, the coupling, and the shaft with its bearings."""
        coupling = Lump(self.coupling.size.mass, (0.0, 0.0, self.shaft.hub("coupling").start))
        shaft = Lump(shaft_mass(self.shaft), (0.0, 0.0, sum(self.shaft.plan.bearings) / 2))
        return Lump.total([self.actuator_weight, coupling, shaft])


def size_swing(
    duty: RotaryActuatorInput,
    style: UnitStyle,
    carried: Callable[[BearingUnit, Millimetres, NewtonMillimetres], Carried],
    life: Hours,
) -> Sizing[Swing]:
    """Size the actuator, the shaft and the coupling.

    `carried` is given the bearings, where the first of them is, and the actuator's torque.
    """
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
    chosen = working.about("coupling").include(coupling(shaft.unit).without_warnings())
    return working.finish(Swing(actuator, chosen, shaft, torque))


def coupling_start(actuator: RotaryActuator, hub: Millimetres) -> Millimetres:
    """Find where the coupling starts: clear of the plate's screws, with the actuator's shaft within its hub."""
    return max(SHELF + 10, actuator.size.shaft_length - hub + 1)
