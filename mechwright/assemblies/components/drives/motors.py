"""Motors and gearmotors, with a brake, a backstop and an inverter as options."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar, Literal

from pydantic import Field

from mechwright.assemblies.components.drives.motor_body import MotorUnit
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Bore, Foot, Seat, port
from mechwright.assemblies.graph.power import Source, Spin, from_train
from mechwright.assemblies.graph.solver.joints import reject_for_joints, size_hub_key
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Force, Length, Number, Power, Stress, Torque
from mechwright.core.units import FORCE, PERCENT, TORQUE
from mechwright.sizing.actuators.drives.drive import size_drive
from mechwright.sizing.actuators.drives.inputs import DriveInput
from mechwright.sizing.actuators.drives.reducers import OVERLOAD, Gearing, reducers_of
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.motors import Mounting

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_HOLDING_TORQUES = (2, 4, 8, 16, 32, 60, 80, 150, 260, 400, 600, 1000)  # N m: usual sizes of motor brakes
_BRAKE_SAFETY = 2.0
_LIMIT_OVER_RUNNING = 1.6  # an inverter's limit leaves this much for breaking away and speeding up
_LIMIT_ERROR = 1.1  # and it may pass its limit by this much
_LESS_TORQUE = "Set inverter=True or add a TorqueLimiter, or take more of the ratio in a later stage."


@formula("Peak torque at the output", symbol="T_peak", method="The motor's own peak torque, through its gears")
def peak_torque(k: Number, T_n: Torque, i: Number, eta: Number) -> Torque:
    return k * T_n * i * eta


@formula("Torque of the load at the motor's shaft, with no help from losses", symbol="T_hold")
def torque_to_hold(T: Torque, i: Number) -> Torque:
    return T / i


@formula("Overhung load, as at the middle of the shaft end", symbol="F_R")
def overhung_load(F: Force, M: Torque, length: Length) -> Force:
    return max(F, 2 * M / length)


@formula("Safety of the output shaft against yield", symbol="S", method="Von Mises, at the shoulder")
def shaft_end_safety(R_e: Stress, M: Torque, T: Torque, d: Length) -> Number:
    sigma = 32 * math.sqrt(M**2 + 0.75 * T**2) / (math.pi * d**3)
    return R_e / sigma


class Motor(Component):
    """A three-phase cage motor: the least that runs and starts its loads.

    Ports: `output` is its shaft end, and `feet` its feet or its flange.

    >>> motor = mw.Motor(poles=4, mounting="flange")
    """

    power: Power | None = Field(default=None, ge=10, le=1e6, description="Motor power; left out, the least that serves")
    poles: Count = Field(default=4, ge=2, le=8, description="Number of poles: 2, 4, 6 or 8")
    mounting: Literal["foot", "flange"] = Field(default="foot", description="The way that it is bolted down")
    brake: bool | None = Field(
        default=None, description="Whether it has a brake; left out, only if the load can run back"
    )
    backstop: bool = Field(default=False, description="A one-way clutch, for a load that never runs the other way")
    inverter: bool = Field(default=False, description="An inverter whose torque limit protects the machine at stall")

    drives: ClassVar[bool] = True

    output: ClassVar = port(Seat)
    feet: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        spin = site.spin("output")
        received = site.received("output")
        was = site.shape("output", Seat)
        on_seat = {state: wrench.into(was.frame) if was else wrench for state, wrench in received.items()}
        trials = (self._rate(site, spin, on_seat, each) for each in self._candidates(site, spin))
        unit = site.working.include(first_that_holds(trials))
        weight = unit.weight
        inertia = unit.motor.inertia * unit.ratio**2 * unit.efficiency
        return Sized(
            ports={"output": unit.seat, "feet": unit.foot},
            mass=weight.mass,
            centre=weight.centre,
            extents=unit.extents,
            source=Source(port="output", speed=unit.motor.speed / unit.ratio, peak_torque=unit.peak, inertia=inertia),
            dimensions=unit,
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.drives.solids.motors import add_motor

        return add_motor(shop, sized.dimensions)

    def _duty(self, site: Site, spin: Spin) -> dict[str, object]:
        return {
            "torque": max(spin.demand.torque, 1.0),
            "speed": abs(spin.demand.speed or spin.speed),
            "inertia": spin.demand.inertia,
            "motor_power": self.power,
            "poles": self.poles,
            "frequency": site.machine.frequency,
        }

    def _candidates(self, site: Site, spin: Spin) -> Iterator[Sizing[MotorUnit]]:
        mounting = Mounting.B5 if self.mounting == "flange" else Mounting.B3
        yield self._unit(site, self._duty(site, spin) | {"mounting": mounting})

    def _unit(self, site: Site, duty: Mapping[str, object], least_reducer: int = 0) -> Sizing[MotorUnit]:
        try:
            drive = size_drive(DriveInput.model_validate(duty), guarded=True, least_reducer=least_reducer)
            last = site.at_least.dimensions.motor.power if site.at_least else 0.0
            if drive.dimensions.motor.power < last:
                drive = size_drive(
                    DriveInput.model_validate({**duty, "motor_power": last}), guarded=True, least_reducer=least_reducer
                )
        except InputError as error:
            error.key = {"motor_power": "power", "gearmotor_ratio": "ratio", "gearmotor": "gears"}.get(
                error.key, error.key
            )
            raise
        # The machine checks the speed at each load, and the stall case does what the drive's warnings ask.
        checks = [check for check in drive.checks if check.name != "speed_error"]
        shown = ("motor.designation", "motor.power", "gearmotor.designation", "ratio", "speed", "required_power")
        results = {
            name.replace("gearmotor.designation", "gears").removeprefix("motor."): drive.results[name]
            for name in shown
            if name in drive.results
        }
        drive = replace(
            drive,
            results=results,
            checks=tuple(replace(c, name=_short(c.name)) for c in checks),
            steps=tuple(replace(step, subject="gears" if step.subject else "") for step in drive.steps),
        )
        remedy = "Leave power out, lighten the load, or take more of the ratio in a later stage."
        working = Working()
        chosen = working.include(drive.without_warnings().with_remedy(remedy))
        unit = MotorUnit(chosen.motor, chosen.reducer, self.mounting == "flange")
        bore = site.partner("output", Bore)
        if unit.flanged and bore and bore.standoff:  # a wheel, which is wider than the hole that the shaft passes
            heads = round_up(0.9 * unit.flange.bolt)
            unit = replace(unit, recess=min(sum(site.backing("feet").plates) + heads, unit.seat.length / 2))
        return working.finish(unit)

    def _rate(
        self, site: Site, spin: Spin, on_seat: Mapping[State, Wrench], candidate: Sizing[MotorUnit]
    ) -> Sizing[MotorUnit]:
        working = Working()
        unit = working.include(candidate)
        with recording(working):
            unit = self._hold(working, self._limit(working, unit, spin), spin)
        # The loads were found with the last choice, whose peak torque this one shares unless its motor differs.
        working.include(governing({state: _rate_output(unit, state, wrench) for state, wrench in on_seat.items()}))
        if not self._can_grow(unit):
            return working.finish(unit)
        bore, seat = site.partner("output", Bore), unit.seat
        key = (
            size_hub_key(spin, seat.diameter, seat.length - bore.standoff, seat.material, bore.material)
            if bore
            else None
        )
        weight = Wrench.weight(unit.weight.mass, unit.weight.centre, site.down)
        on_feet = {state: wrench.out_of(seat.frame) + weight for state, wrench in on_seat.items()}
        if (key and not key.ok) or not site.bolts_hold("feet", unit.foot, on_feet):
            reject_for_joints(working, _LESS_TORQUE)
        return working.finish(unit)

    def _can_grow(self, unit: MotorUnit) -> bool:
        return False

    def _limit(self, working: Working, unit: MotorUnit, spin: Spin) -> MotorUnit:
        motor = unit.motor
        factor = motor.peak_ratio
        if self.inverter:
            running = spin.demand.torque / (unit.ratio * unit.efficiency * motor.torque)
            setting = round(min(round_up(max(1.0, _LIMIT_OVER_RUNNING * running), 0.1), motor.peak_ratio), 6)
            working.about("inverter").result("torque_limit", setting, PERCENT)
            factor = min(factor, _LIMIT_ERROR * setting)
            unit = replace(unit, torque_limit=setting)
        peak = peak_torque(factor, motor.torque, unit.ratio, unit.efficiency)
        return replace(unit, peak=working.result("peak_torque", peak, TORQUE))

    def _hold(self, working: Working, unit: MotorUnit, spin: Spin) -> MotorUnit:
        needed = torque_to_hold(spin.demand.holding, unit.ratio) if spin.demand.holding else 0.0
        has_brake = bool(needed and not self.backstop) if self.brake is None else self.brake
        holders = {"brake": has_brake, "backstop": self.backstop}
        least = _BRAKE_SAFETY * needed or unit.motor.torque
        torque = 1000 * next_size(least / 1000, _HOLDING_TORQUES)
        for name in (name for name, is_present in holders.items() if is_present):
            working.about(name).result("torque", torque, TORQUE)
            working.unverified("the sizes and masses of motor brakes and backstops")
        if needed:
            remedy = "The load runs back when the motor is off: set brake=True or backstop=True."
            rule = "that of the brake or the backstop, if there is one"
            held = working.choose("Holding torque", rule, torque if any(holders.values()) else 0.0, TORQUE)
            working.in_case(Case.HOLD).at_least("holding_torque", held, _BRAKE_SAFETY * needed, TORQUE, remedy=remedy)
        return replace(unit, brake=torque if has_brake else 0.0, backstop=torque if self.backstop else 0.0)


class Gearmotor(Motor):
    """A motor with a bought reducer: the least that runs and starts its loads, and stands their pull and a stall.

    Ports: `output` is its shaft end, and `feet` its feet or its flange.

    >>> motor = mw.Gearmotor(gears="worm", brake=True)
    """

    gears: Gearing = Field(
        default=Gearing.HELICAL, description="Type of gears: helical (in line), or worm or bevel (at a right angle)"
    )
    ratio: Number | None = Field(default=None, ge=1, le=1000, description="Speed ratio; left out, the nearest listed")
    service_factor: Number = Field(default=1.4, ge=1, le=5, description="Least rated torque over running torque")

    def _candidates(self, site: Site, spin: Spin) -> Iterator[Sizing[MotorUnit]]:
        if self.gears is not Gearing.HELICAL and self.mounting == "flange":
            raise InputError(
                f"{self.gears} gears are listed with feet only", key="mounting", remedy="Choose helical gears."
            )
        own = {"gearmotor": self.gears, "gearmotor_ratio": self.ratio, "service_factor": self.service_factor}
        duty = self._duty(site, spin) | own
        size = site.at_least.dimensions.reducer.housing.size if site.at_least else 0
        while True:
            yield (trial := self._unit(site, duty, size))
            if not self._can_grow(trial.dimensions):
                return
            assert trial.dimensions.reducer
            size = trial.dimensions.reducer.housing.size + 1

    def _can_grow(self, unit: MotorUnit) -> bool:
        assert unit.reducer
        listed = reducers_of(self.gears, unit.ratio)
        return any(each.housing.size > unit.reducer.housing.size and each.takes(unit.motor) for each in listed)


def _short(name: str) -> str:
    return name.replace("gearmotor.", "gears.").removeprefix("motor.")


def _rate_output(unit: MotorUnit, state: State, load: Wrench) -> Sizing[None]:
    """Rate the shaft end and the gears under a load that is given about the shoulder."""
    working, seat = Working(), unit.seat
    bending = math.hypot(*load.moment_about((0.0, 0.0, -unit.neck))[:2])
    torque = abs(load.moment[2])
    if max(bending, torque) < 1:
        return working.finish(None)
    with recording(working):
        strength = seat.material.at_thickness(seat.diameter).yield_strength
        safety = shaft_end_safety(strength, bending, torque, seat.diameter)
        working.at_least("output.yield", safety, state.safety, remedy=_LESS_TORQUE)
        if state.case is Case.RUNNING:
            pull = overhung_load(math.hypot(*load.force[:2]), bending, seat.length)
            remedy = "Use a larger sprocket or pulley, or drive through a Coupling and a Shaft."
            working.at_most("overhung_load", pull, unit.overhung_limit, FORCE, remedy=remedy)
            remedy = "Carry the thrust on a Shaft, and drive it through a Coupling."
            thrust = working.solve("Thrust", "the load that reaches its shaft", abs(load.force[2]), FORCE)
            working.at_most("thrust", thrust, unit.overhung_limit / 2, remedy=remedy)
            working.unverified("the overhung load that a motor or a gearmotor permits; confirm it with the maker")
    if unit.reducer:
        limit = OVERLOAD * unit.reducer.torque_with(unit.motor)
        working.at_most("gears.peak_torque", from_train("Torque at the output", torque), limit, remedy=_LESS_TORQUE)
    return working.finish(None)
