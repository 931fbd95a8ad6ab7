"""The two upright shafts. Each has its collar between two like bearings, and carries its part above them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from mechwright.core.units import GRAVITY, LENGTH, Millimetres, Radians
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType, list_bearings
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing
from mechwright.sizing.supports.keys import ParallelKey
from mechwright.sizing.supports.shafts.duty import SLOPE_LIMITS, ShaftDuty
from mechwright.sizing.supports.shafts.fatigue import TorqueCycle
from mechwright.sizing.supports.shafts.inputs import StationInput
from mechwright.sizing.supports.shafts.layout import SHORTEST_STEP, Layout
from mechwright.sizing.supports.shafts.seats import Seat
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Load, Support
from mechwright.sizing.supports.shafts.verify import verify_shaft
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair
from mechwright.sizing.transmissions.geneva.hubs import BORES, Hub, KeyDuty
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput

_COUPLING_STEEL = find_material("C45")
_TILT: Radians = 0.001  # of the wheel or the crank, beyond which the driver bears on an edge
_END_GAP: Millimetres = 3.0  # between the user's hub and the nearest part


@dataclass(frozen=True, kw_only=True)
class Levels:
    """The heights of the parts above the mounting face."""

    bearings: tuple[Millimetres, Millimetres]  # their outer faces
    crank: Millimetres  # its shoulder


@dataclass(frozen=True, kw_only=True)
class Spindle:
    """One shaft.

    Its seats are "lower", "upper", "hub" for the wheel or the crank, and "end" for the user's coupling.
    """

    shape: ShaftShape
    layout: Layout
    keys: Mapping[str, ParallelKey]
    bearing: Bearing

    def seat(self, name: str) -> Seat:
        return next(seat for seat in self.layout.seats if seat.name == name)


@dataclass(frozen=True, kw_only=True)
class _Task:
    inputs: GenevaInput
    bore_key: str
    hub: Seat
    hub_key: ParallelKey
    load: Load
    end: Hub
    end_above: bool
    thickest: Millimetres  # under the hub

    @property
    def end_duty(self) -> KeyDuty:
        return KeyDuty(self.load.torque, self.inputs.shaft_material, _COUPLING_STEEL)


def size_wheel_shaft(pair: GenevaPair, levels: Levels) -> Sizing[Spindle]:
    """Size the wheel's shaft. The output is above the wheel, on the largest seat that the wheel passes over."""
    loads, hub = pair.loads, pair.wheel.hub
    seat = hub.seat("hub", levels.crank + pair.wheel_level)
    duty = KeyDuty(loads.design_wheel_torque, loads.inputs.shaft_material, _COUPLING_STEEL)
    output = next(bore for bore in reversed(BORES) if Hub(bore, bore).loose_seat.shoulder <= hub.bore)
    load = _driver_load(pair, levels, seat, loads.design_wheel_torque)
    task = _Task(
        inputs=loads.inputs,
        bore_key="wheel_bore",
        hub=seat,
        hub_key=pair.wheel_key,
        load=replace(load, axial=-GRAVITY * loads.wheel_mass, mass=loads.wheel_mass),
        end=duty.shortest_hub(output),
        end_above=True,
        thickest=pair.room_for_wheel_shaft,
    )
    return _choose_bearings(task, levels)


def size_crank_shaft(pair: GenevaPair, levels: Levels) -> Sizing[Spindle]:
    """Size the crank's shaft. The input is below the mounting face."""
    loads, crank = pair.loads, pair.crank
    seat = crank.hub.seat("hub", levels.crank)
    duty = KeyDuty(loads.design_crank_torque, loads.inputs.shaft_material, _COUPLING_STEEL)
    mass = pair.material.density * 1e-9 * math.pi / 4 * crank.web_diameter**2 * (crank.height - crank.boss_length)
    load = _driver_load(pair, levels, seat, loads.design_crank_torque)
    task = _Task(
        inputs=loads.inputs,
        bore_key="crank_bore",
        hub=seat,
        hub_key=pair.crank_key,
        load=replace(load, axial=-GRAVITY * mass, mass=mass),
        end=duty.shortest_hub(crank.hub.bore),
        end_above=False,
        thickest=crank.boss_diameter,
    )
    return _choose_bearings(task, levels)


def _driver_load(pair: GenevaPair, levels: Levels, seat: Seat, torque: float) -> Load:
    """Place the driver's force. It acts in the plane of the wheel, which is not the middle of the hub."""
    force, plane = pair.loads.design_force, levels.crank + pair.wheel_level + pair.wheel.width / 2
    couple = (0.0, force * (plane - seat.station.at))
    return Load(name="hub", at=seat.station.at, force=(force, 0.0), couple=couple, torque=torque, slope_limit=_TILT)


def needs_larger_bore(sizing: Sizing[Spindle]) -> bool:
    """Tell whether a seat outside the bearings fails, which no bearing can cure."""
    outside = ("hub.fatigue", "hub.yield", "end.fatigue", "end.yield", "end.key")
    return any(check.name.startswith(outside) for check in sizing.checks if not check.ok)


def _choose_bearings(task: _Task, levels: Levels) -> Sizing[Spindle]:
    """Choose the smallest bearing that holds, or else the smallest of those that fail least."""
    tried = []
    for bearing in _bearings(task.hub, levels):
        tried.append(_verify(task, bearing, levels))
        if tried[-1].ok or needs_larger_bore(tried[-1]):
            break
    return min(tried, key=lambda sizing: sum(not check.ok for check in sizing.checks))


def _bearings(hub: Seat, levels: Levels) -> Iterator[Bearing]:
    passing = [bearing for bearing in list_bearings(BearingType.DEEP_GROOVE) if bearing.bore >= hub.shoulder]
    largest, length = max(1.25 * hub.shoulder, passing[0].bore), levels.bearings[1] - levels.bearings[0]
    for bearing in sorted(passing, key=lambda bearing: bearing.outside_diameter):
        if bearing.bore <= largest and 3 * bearing.width <= length:
            yield bearing


def _seats(task: _Task, bearing: Bearing, levels: Levels) -> tuple[Seat, ...]:
    middles = {"lower": levels.bearings[0] + bearing.width / 2, "upper": levels.bearings[1] - bearing.width / 2}
    lower, upper = (
        Seat(station=StationInput(name=name, type="bearing", at=at), diameter=bearing.bore, bearing=bearing)
        for name, at in middles.items()
    )
    hub = replace(task.hub, raised_shoulder=min(bearing.bore, task.thickest))
    if task.end_above:
        return lower, upper, hub, task.end.seat("end", hub.faces[1] + hub.tail + _END_GAP)
    top = min(-_END_GAP, lower.faces[0] - lower.tail - SHORTEST_STEP)
    return task.end.seat("end", top - task.end.length), lower, upper, hub


def _verify(task: _Task, bearing: Bearing, levels: Levels) -> Sizing[Spindle]:
    inputs, working = task.inputs, Working()
    remedy = f"Raise {task.bore_key}, or leave it out; raise centre_distance; or choose a stronger shaft_material."
    layout = Layout(_seats(task, bearing, levels), collar=1 if task.end_above else 2)
    keys = {"hub": task.hub_key, "end": working.about("end.key").include(task.end_duty.rate(task.end, remedy))}
    spindle = Spindle(shape=layout.shape(keys, 0.0), layout=layout, keys=keys, bearing=bearing)
    lower, upper = (
        Support(
            name=seat.name, at=seat.station.at, locates=seat.name == "lower", slope_limit=SLOPE_LIMITS[bearing.type]
        )
        for seat in layout.bearings
    )
    # Both shafts see one cycle of stress for each turn of the crank.
    duty = ShaftDuty(
        loads=(task.load, Load(name="end", at=spindle.seat("end").station.at, torque=-task.load.torque)),
        supports=(lower, upper),
        speed=inputs.speed,
        life=inputs.life,
        safety_factor=inputs.safety_factor,
        torque_cycle=TorqueCycle.REVERSING,
        remedy=remedy,
        stiffness_remedy=f"Raise {task.bore_key}, or leave it out; or raise centre_distance.",
    )
    working = working.in_case(Case.RUNNING)
    for reaction in verify_shaft(working, spindle.shape, inputs.shaft_material, duty).statics.reactions:
        on_bearing = BearingDuty(
            radial_load=reaction.radial, axial_load=reaction.axial, speed=inputs.speed, life=inputs.life
        )
        rate_bearing(working.about(reaction.name), bearing, on_bearing, remedy=f"Raise {task.bore_key}, or lower life.")
    for seat in layout.seats:
        if seat.ring:
            seat.ring.report_to(working)
    working.result("bearing", bearing.designation)
    working.result("end.diameter", task.end.bore, LENGTH)
    rated = working.finish(spindle)
    shown = ("bearing", "end.diameter", "end.key.designation", "fatigue_safety")
    # A bearing's warnings, of skidding and the like, are for one that turns steadily under a steady load.
    warnings = tuple(warning for warning in rated.warnings if not warning.startswith(("lower:", "upper:")))
    return replace(rated.with_results(*shown), warnings=warnings)
