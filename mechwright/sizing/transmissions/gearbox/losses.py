"""The power that a gearbox loses in its teeth, oil, bearings and seals."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from mechwright.core.inputs import Density, Force, Length, Number, Power, Speed, Velocity, Viscosity
from mechwright.core.units import Celsius, Newtons, Watts, power_from
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.supports.bearings.catalogue import BearingType
from mechwright.sizing.supports.bearings.loads import equivalent_load
from mechwright.sizing.transmissions.gearbox.housing import Housing
from mechwright.sizing.transmissions.gearbox.loading import Service, load_cases
from mechwright.sizing.transmissions.gearbox.oil import viscosity_at
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.stage import OIL_DENSITY, Stage

_THREAD_DRAG = 5.0  # over that of a smooth cylinder: an estimate


@formula("Loss in the teeth", symbol="P_VZ")
def _tooth_loss(P: Power, mu_m: Number, H_V: Number) -> Power:
    return P * mu_m * H_V


@formula(
    "Loss by churning",
    method="Mauz; e is the depth to which a gear dips",
    symbol="P_VZ0",
    units={**dict.fromkeys(("e_1", "e_2", "b", "r_a2", "l_h"), "mm"), "v": "m/s", "n_2": "rpm", "return": "W"},
)
def _churning_loss(e_1: Length, e_2: Length, b: Length, r_a2: Length, l_h: Length, v: Velocity, n_2: Speed) -> Power:
    C_sp = math.pow(4 * e_2 / (3 * r_a2), 1.5) * 2 * r_a2 / l_h
    C_1 = 0.063 * (e_1 + e_2) / 10 + 0.0128 * (b / 10) ** 3
    C_2 = (e_1 + e_2) / 800 + 0.2
    return C_sp * C_1 * math.exp(C_2 * v / 10) * 2 * math.pi * n_2 / 60


@formula("Loss by churning", method="The viscous drag of a rough cylinder under the oil", symbol="P_VZ0")
def _worm_churning_loss(k: Number, rho_oil: Density, nu: Viscosity, n_1: Speed, d_a: Length, b: Length) -> Power:
    return k * math.pi * rho_oil * nu * (2 * math.pi * n_1) ** 2 * d_a**2 * b


@formula("Loss in the bearings under load", method="Palmgren; P is the load of both bearings", symbol="P_VL")
def _bearing_loss(mu: Number, P: Force, d: Length, n: Speed) -> Power:
    return mu * P * d / 2 * 2 * math.pi * n


@formula(
    "Loss in the bearings at no load",
    method="Palmgren, for two bearings in an oil bath",
    symbol="P_VL0",
    units={"nu": "mm**2/s", "n": "rpm", "d_m": "mm", "return": "W"},
)
def _bearing_drag(f_0: Number, nu: Viscosity, n: Speed, d_m: Length) -> Power:
    M_0 = 1e-10 * f_0 * math.pow(max(nu * n, 2000), 2 / 3) * d_m**3
    return 2 * M_0 * 2 * math.pi * n / 60


@formula("Loss in the seal", method="ISO/TR 14179-2", symbol="P_VD", units={"d": "mm", "n": "rpm", "return": "W"})
def _seal_loss(d: Length, n: Speed) -> Power:
    return 7.69e-6 * d**2 * n


@formula("Loss of the whole gearbox", symbol="P_V")
def _total_loss(P_teeth: Power, P_churning: Power, P_bearings: Power, P_seals: Power) -> Power:
    return P_teeth + P_churning + P_bearings + P_seals


@dataclass(frozen=True, kw_only=True)
class LossModel:
    """A gearbox at its stated duty, with no service factor."""

    service: Service
    rotors: tuple[Spindle, ...]
    overhung: tuple[Newtons, ...]  # on each shaft
    housing: Housing
    grade: int

    @property
    def power(self) -> Watts:
        return power_from(self.rotors[0].torque, self.rotors[0].speed)

    def loss(self, temperature: Celsius, load_share: float = 1.0, working: Working | None = None) -> Computed:
        """Add up the losses at a share of the stated load. A given `working` gets the steps."""

        def step(value: Computed, part: str) -> Computed:
            return working.record(value, title=f"{value.step.title}: {part}") if working else value

        viscosity = step(viscosity_at(self.grade, temperature), f"ISO VG {self.grade}")
        teeth = churning = bearings = seals = 0.0
        power = load_share * self.power
        for number, (stage, factor) in enumerate(zip(self.service.stages, self._loss_factors, strict=True), 1):
            name = f"stage {number}"
            teeth += step(
                _tooth_loss(power, step(stage.friction(load_share, viscosity), name), step(factor, name)), name
            )
            churning += step(_churning(stage, self.housing, viscosity), name)
            power *= stage.passed_share
        for rotor, load in zip(self.rotors, self._bearing_loads, strict=True):
            name, bearing = rotor.name.replace("_", " "), rotor.bearing
            friction, drag = (0.002, 4.0) if bearing.type is BearingType.TAPERED else (0.0015, 2.0)
            mean_diameter = (bearing.bore + bearing.outside_diameter) / 2
            bearings += step(_bearing_loss(friction, load_share * load, bearing.bore, rotor.speed), name)
            bearings += step(_bearing_drag(drag, viscosity, rotor.speed, mean_diameter), name)
            if rotor.extension:
                seals += step(_seal_loss(rotor.extension.seal.shaft_diameter, rotor.speed), name)
        return _total_loss(teeth, churning, bearings, seals)

    @cached_property
    def _loss_factors(self) -> list[Computed]:
        return [stage.loss_factor for stage in self.service.stages]

    @cached_property
    def _bearing_loads(self) -> list[Newtons]:
        """List the equivalent load of both bearings of each shaft together, in its worst load case."""
        return [
            max(
                sum(equivalent_load(rotor.bearing, duty.radial_load, duty.axial_load) for duty in case.bearings)
                for case in load_cases(rotor, replace(self.service, factor=1.0), overhung)
            )
            for rotor, overhung in zip(self.rotors, self.overhung, strict=True)
        ]


def _churning(stage: Stage, housing: Housing, viscosity: float) -> Computed:
    pinion, wheel = stage.blank(pinion=True), stage.blank(pinion=False)
    if stage.type is StageType.WORM:
        return _worm_churning_loss(
            _THREAD_DRAG, OIL_DENSITY, viscosity, stage.speed, pinion.tip_diameter, pinion.face_width
        )
    length, height = housing.cavity[1] - housing.cavity[0], housing.headroom - housing.floor
    return _churning_loss(
        e_1=max(0.0, pinion.tip_diameter / 2 + housing.oil_level),
        e_2=max(0.0, wheel.tip_diameter / 2 + housing.oil_level),
        b=min(pinion.face_width, wheel.face_width),
        r_a2=wheel.tip_diameter / 2,
        l_h=2 * length * height / (length + height),
        v=stage.pitch_speed,
        n_2=stage.speed / stage.ratio,
    )
