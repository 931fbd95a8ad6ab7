"""Losses, efficiency and the thermal rating: a balance of heat after the manner of ISO/TR 14179-2."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from mechwright.core.units import AREA, POWER, TEMPERATURE, VISCOSITY, Celsius, Newtons, Watts, power_from
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.supports.bearings.catalogue import BearingType
from mechwright.sizing.supports.bearings.loads import equivalent_load
from mechwright.sizing.transmissions.gearbox.housing import Housing
from mechwright.sizing.transmissions.gearbox.loading import Service, load_cases
from mechwright.sizing.transmissions.gearbox.oil import viscosity_at
from mechwright.sizing.transmissions.gearbox.plates import cooling_area
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.stage import OIL_DENSITY, Stage

OIL_LIMIT: Celsius = 80.0  # for mineral oil and nitrile seals to last
FAN_AIR_SPEED = 5.0  # m/s
_STILL_AIR, _FANNED = 15.0, 30.0  # W/(m2 K), radiation included
_COOLER_MARGIN = 1.25
_POOR_EFFICIENCY, _LEAST_EFFICIENCY = 0.85, 0.15
_THREAD_DRAG = 5.0  # over that of a smooth cylinder: an estimate
_HOTTEST: Celsius = 300.0  # where the search for a balance stops


class Cooling(StrEnum):
    NATURAL = "natural"
    FAN = "fan"
    OIL_COOLER = "oil-cooler"


class Losses(NamedTuple):
    teeth: Watts
    churning: Watts
    bearings: Watts
    seals: Watts


@dataclass(frozen=True, kw_only=True)
class Heat:
    cooling: Cooling
    cooler_duty: Watts  # nil unless there is an oil cooler
    efficiency: float
    oil_temperature: Celsius
    thermal_rating: Watts


@dataclass(frozen=True, kw_only=True)
class LossModel:
    """At the stated duty, with no service factor."""

    service: Service
    rotors: tuple[Spindle, ...]
    overhung: tuple[Newtons, ...]  # on each shaft
    housing: Housing
    grade: int

    @property
    def power(self) -> Watts:
        return power_from(self.rotors[0].torque, self.rotors[0].speed)

    def _power_into(self, stage: int) -> Watts:
        return self.power * math.prod(before.passed_share for before in self.service.stages[:stage])

    def losses(self, temperature: Celsius, load_share: float = 1.0) -> Losses:
        viscosity, stages = viscosity_at(self.grade, temperature), self.service.stages
        return Losses(
            teeth=sum(
                load_share * self._power_into(n) * s.friction(load_share, viscosity) * s.loss_factor
                for n, s in enumerate(stages)
            ),
            churning=sum(churning_loss(stage, self.housing, viscosity) for stage in stages),
            bearings=load_share * self._bearing_friction + sum(2 * _bearing_drag(r, viscosity) for r in self.rotors),
            seals=sum(7.69e-6 * r.extension.seal.shaft_diameter**2 * r.speed for r in self.rotors if r.extension),
        )

    @cached_property
    def _bearing_friction(self) -> Watts:
        """M = mu P d / 2, in each shaft's worst load case."""
        total = 0.0
        for rotor, overhung in zip(self.rotors, self.overhung, strict=True):
            bearing = rotor.bearing
            load = max(
                sum(equivalent_load(bearing, duty.radial_load, duty.axial_load) for duty in case.bearings)
                for case in load_cases(rotor, replace(self.service, factor=1.0), overhung)
            )
            friction = 0.002 if bearing.type is BearingType.TAPERED else 0.0015
            total += power_from(friction * load * bearing.bore / 2, rotor.speed)
        return total


def _bearing_drag(rotor: Spindle, viscosity: float) -> Watts:
    """Palmgren's moment at no load, in an oil bath."""
    bearing = rotor.bearing
    f0 = 4.0 if bearing.type is BearingType.TAPERED else 2.0
    mean_diameter = (bearing.bore + bearing.outside_diameter) / 2
    moment = 1e-7 * f0 * max(viscosity * rotor.speed, 2000) ** (2 / 3) * mean_diameter**3
    return power_from(moment, rotor.speed)


def churning_loss(stage: Stage, housing: Housing, viscosity: float) -> Watts:
    """Mauz's drag torque, which acts on the wheel. A worm is taken as a rough cylinder under the oil."""
    blanks = stage.blank(pinion=True), stage.blank(pinion=False)
    if stage.type is StageType.WORM:
        shear = 1e-9 * OIL_DENSITY * viscosity * math.tau * stage.speed / 60  # MPa
        return power_from(
            _THREAD_DRAG * math.pi * shear * blanks[0].tip_diameter ** 2 * blanks[0].face_width, stage.speed
        )
    pinion, wheel = (max(0.0, gear.tip_diameter / 2 + housing.oil_level) for gear in blanks)
    length, height = housing.cavity[1] - housing.cavity[0], housing.headroom - housing.floor
    hydraulic_length = 2 * length * height / (length + height)
    mesh_height = blanks[1].tip_diameter / 2
    splash = math.pow(4 * wheel / (3 * mesh_height), 1.5) * 2 * mesh_height / hydraulic_length
    c1 = 0.063 * (pinion + wheel) / 10 + 0.0128 * (min(gear.face_width for gear in blanks) / 10) ** 3
    c2 = (pinion + wheel) / 800 + 0.2
    return power_from(1000 * splash * c1 * math.exp(c2 * stage.pitch_speed / 10), stage.speed / stage.ratio)


def _shed(area: float, cooling: Cooling, rise: float) -> Watts:
    return (_FANNED if cooling is Cooling.FAN else _STILL_AIR) * area * 1e-6 * rise


def overheating(model: LossModel, ambient: Celsius, cooling: Cooling) -> float:
    """The losses over what the housing sheds, with the oil at its limit."""
    return sum(model.losses(OIL_LIMIT)) / _shed(cooling_area(model.housing), cooling, OIL_LIMIT - ambient)


def balance_heat(working: Working, model: LossModel, ambient: Celsius, given: Cooling | None) -> Heat:
    """Verify the given cooling, or take the least that keeps the oil within its limit."""
    working.unverified("coefficients of churning, bearing friction and cooling by a fan")
    area = working.step("Cooling area", "A = the housing's outside, less its foot", cooling_area(model.housing), AREA)

    def shed(cooling: Cooling, temperature: Celsius) -> Watts:
        return _shed(area, cooling, temperature - ambient)

    hot = sum(model.losses(OIL_LIMIT))
    cooling = given or next(
        (c for c in (Cooling.NATURAL, Cooling.FAN) if shed(c, OIL_LIMIT) >= hot), Cooling.OIL_COOLER
    )
    shortfall = max(0.0, hot - shed(cooling, OIL_LIMIT)) if cooling is Cooling.OIL_COOLER else 0.0
    cooler = round_up(_COOLER_MARGIN * shortfall, 100)

    def removed(temperature: Celsius) -> Watts:
        return shed(cooling, temperature) + cooler * (temperature - ambient) / (OIL_LIMIT - ambient)

    temperature = _crossing(lambda t: sum(model.losses(t)) - removed(t), ambient, _HOTTEST)
    efficiency = _record_losses(working, model, temperature)
    # What a worm's own mesh loses is no sign of a gearbox that is too large for its power.
    after_worm = math.prod(stage.passed_share for stage in model.service.stages)
    if model.housing.crossings:
        remedy = "Drag takes nearly all of the power. Raise power, or lower input_speed."
        working.at_least("efficiency", max(efficiency, 1e-3), _LEAST_EFFICIENCY, remedy=remedy)
    if efficiency < _POOR_EFFICIENCY * after_worm:
        working.warn(
            f"seals, bearings and oil take {100 * (after_worm - efficiency):.0f} % of so small a power, and more "
            "from cold: output_torque is a rough figure, so give the motor a reserve"
        )
    working.step(
        "Oil temperature",
        "where losses = k A (oil - air)" + (" + the cooler's share" if cooler else ""),
        temperature,
        TEMPERATURE,
        given={"k, W/(m² K)": _FANNED if cooling is Cooling.FAN else _STILL_AIR, "air": (ambient, TEMPERATURE)},
        result="oil_temperature",
    )
    natural, rating = (
        working.step(
            title,
            "the input power whose losses equal Q, the heat removed with the oil at its limit",
            model.power * _share_cooled(model, heat),
            POWER,
            given={"Q": (heat, POWER), "limit": (OIL_LIMIT, TEMPERATURE)},
            result=name,
        )
        for title, name, heat in (
            ("Thermal rating in still air", "natural_thermal_rating", shed(Cooling.NATURAL, OIL_LIMIT)),
            ("Thermal rating", "thermal_rating", removed(OIL_LIMIT)),
        )
    )
    working.result("cooling", cooling.value)
    if cooling is Cooling.OIL_COOLER:
        working.result("cooler_duty", cooler, POWER)
    remedy = 'Set cooling = "fan" or "oil-cooler", or leave it out; or lower power or ambient_temperature.'
    working.at_least("thermal_rating", rating, model.power, POWER, remedy=remedy)
    if natural < model.power and cooling is not Cooling.NATURAL:
        need = (
            f"a fan that blows {FAN_AIR_SPEED:g} m/s over the whole housing"
            if cooling is Cooling.FAN
            else f"a pump and an oil cooler that takes {POWER.text(cooler)} from oil at {OIL_LIMIT:g} °C"
        )
        working.warn(
            f"FORCED COOLING IS NEEDED: in still air this gearbox can carry only {POWER.show(natural):.3g} kW "
            f"continuously. It needs {need}, which is not in the model or the parts list"
        )
    return Heat(
        cooling=cooling, cooler_duty=cooler, efficiency=efficiency, oil_temperature=temperature, thermal_rating=rating
    )


def _share_cooled(model: LossModel, heat: Watts) -> float:
    """The share of the stated load whose losses equal this heat."""
    return _crossing(lambda share: heat - sum(model.losses(OIL_LIMIT, share)), 0.0, 10_000.0)


def _crossing(surplus: Callable[[float], float], low: float, high: float) -> float:
    """Where a falling function passes nil, or the end of the range that it does not reach nil in."""
    if surplus(low) <= 0:
        return low
    return high if surplus(high) >= 0 else bisect(surplus, high, low)


def _record_losses(working: Working, model: LossModel, temperature: Celsius) -> float:
    viscosity = viscosity_at(model.grade, temperature)
    working.step("Viscosity in service", "log log(ν + 0.7) = A - B log T", viscosity, VISCOSITY, method="Walther")
    losses = model.losses(temperature)
    meshes: dict[str, float] = {}
    for number, stage in enumerate(model.service.stages, 1):
        meshes |= {f"μ{number}": stage.friction(1.0, viscosity), f"Hv{number}": stage.loss_factor}
    worm = any(stage.type is StageType.WORM for stage in model.service.stages)
    method = "Ohlendorf, Schlenk" + ("; for a worm, 1 - its own efficiency" if worm else "")
    working.step("Loss in the teeth", "Σ P μ Hv", losses.teeth, POWER, given=meshes, method=method)
    formula = "Σ ω2 Csp C1 exp(C2 v / 10 m/s)" + (f"; for a worm, {_THREAD_DRAG:g} π ρ ν ω² da² b" if worm else "")
    method = "Mauz" + ("; for a worm, viscous drag" if worm else "")
    working.step("Loss by churning", formula, losses.churning, POWER, method=method)
    working.step(
        "Loss in the bearings", "Σ ω (μ P d / 2 + 1e-7 f0 (ν n)^(2/3) dm³)", losses.bearings, POWER, method="Palmgren"
    )
    working.step("Loss in the seals", "Σ 7.69e-6 d² n", losses.seals, POWER, method="ISO/TR 14179-2")
    total = working.result("power_loss", sum(losses), POWER)
    return working.step(
        "Efficiency",
        "η = 1 - losses / P",
        max(0.0, 1 - total / model.power),
        given={"losses": (total, POWER), "P": (model.power, POWER)},
        result="efficiency",
    )
