"""One stage of a reducer, as the shafts, the oil and the housing see it, whatever its type."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from mechwright.core.inputs import Angle, Density, Length, LineForce, Number, Roughness, Velocity, Viscosity
from mechwright.core.units import MetresPerSecond, Millimetres, NewtonMillimetres, Rpm, Watts, power_from
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.bevels.body import BevelBody
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gears.body import GearBody

OIL_DENSITY = 870.0  # kg/m3, warm


@dataclass(frozen=True, kw_only=True)
class StageRoom:
    """The room that a stage's surroundings ask of it."""

    centre_distance: Millimetres = 0.0
    root_diameter: Millimetres = 0.0  # of the pinion
    pitch_diameter: Millimetres = 0.0  # of a bevel pinion
    bearing_span: Millimetres = 0.0  # of the pinion's shaft; 0 until it is known
    pinion_offset: Millimetres = 0.0  # from the middle of that span

    def at_least(self, earlier: "StageRoom") -> "StageRoom":
        return StageRoom(
            centre_distance=max(self.centre_distance, earlier.centre_distance),
            root_diameter=max(self.root_diameter, earlier.root_diameter),
            pitch_diameter=max(self.pitch_diameter, earlier.pitch_diameter),
            bearing_span=max(self.bearing_span, earlier.bearing_span),
            pinion_offset=max(self.pinion_offset, earlier.pinion_offset),
        )


@dataclass(frozen=True, kw_only=True)
class Blank:
    """The outline of a gear's teeth; a bevel's at their large end."""

    tip_diameter: Millimetres  # the greatest
    pitch_diameter: Millimetres
    root_diameter: Millimetres
    face_width: Millimetres  # along the shaft
    module: Millimetres
    depth: Millimetres


@dataclass(frozen=True, kw_only=True)
class Hub:
    """The hub of a keyed gear. A bevel's distances run from the middle of the bore towards its apex."""

    body: GearBody | BevelBody
    bore: Millimetres
    length: Millimetres
    diameter: Millimetres
    chamfer: Millimetres
    recess: tuple[Millimetres, Millimetres] = (0.0, 0.0)  # of a web: its diameter, and its depth in both faces
    to_apex: Millimetres = 0.0
    to_load: Millimetres = 0.0
    to_toe: Millimetres = 0.0  # which may stand in front of the bore
    rim: float = 1.0  # the least root diameter, over what the bore and a rim round it need

    @classmethod
    def of(cls, body: GearBody) -> "Hub":
        recess = (body.web.rim_bore, body.teeth.face_width - body.web.thickness) if body.web else (0.0, 0.0)
        return cls(
            body=body,
            bore=body.bore,
            length=body.length,
            diameter=body.hub_diameter,
            chamfer=body.chamfer,
            recess=recess,
        )


@dataclass(frozen=True, kw_only=True)
class Stage(ABC):
    """A pinion or worm that drives a wheel on the next shaft."""

    pinion_material: Material
    wheel_material: Material
    speed: Rpm  # of the pinion
    torque: NewtonMillimetres  # on the pinion, at the stated power, less only what a worm before it loses

    type: ClassVar[StageType]

    @property
    def crossed(self) -> bool:
        return self.type is not StageType.PARALLEL

    @property
    def power(self) -> Watts:
        return power_from(self.torque, self.speed)

    @property
    def passed_share(self) -> float:
        """Return the share of the power that the parts after this stage are rated for."""
        return 1.0

    @property
    def wheel_torque(self) -> NewtonMillimetres:
        return self.torque * self.ratio * self.passed_share

    @property
    @abstractmethod
    def ratio(self) -> float: ...

    @property
    @abstractmethod
    def centre_distance(self) -> Millimetres:
        """Return the distance between the axes, or 0 if they meet."""

    @property
    @abstractmethod
    def centre_tolerance(self) -> Tolerance: ...

    @property
    @abstractmethod
    def pitch_speed(self) -> MetresPerSecond:
        """Return the pitch speed of the wheel, which throws the oil."""

    @abstractmethod
    def blank(self, *, pinion: bool) -> Blank: ...

    @abstractmethod
    def hub(self, *, pinion: bool, bore: Millimetres, least_length: Millimetres, fillet: Millimetres) -> Hub:
        """Make the hub of one gear, for a seat with this fillet at its shoulder."""

    @abstractmethod
    def mesh_load(self, name: str, *, on_pinion: bool, torque: NewtonMillimetres, at: Millimetres, facing: int) -> Load:
        """Return the mesh's load on one shaft. `torque` is about its +Z, and a bevel's apex lies towards `facing`."""

    @abstractmethod
    def friction(self, load_share: float, viscosity: float) -> Computed:
        """Return the mean friction, in oil of this viscosity in mm2/s, at a share of the stated torque."""

    @property
    @abstractmethod
    def loss_factor(self) -> Computed:
        """Return Hv, which is the share of the power that is lost, over the coefficient of friction."""


@formula(
    "Mean friction of the mesh",
    method="Schlenk, for mineral oil; it does not hold under 150 N/mm",
    symbol="mu_m",
    units={"w": "N/mm", "v_sum": "m/s", "rho_C": "mm", "nu": "mm**2/s", "R_a": "um", "rho_oil": "g/cm**3"},
)
def mesh_friction(
    w: LineForce, v_sum: Velocity, rho_C: Length, nu: Viscosity, R_a: Roughness, rho_oil: Density = OIL_DENSITY
) -> Number:
    return 0.048 * math.pow(max(150, w) / (v_sum * rho_C), 0.2) * math.pow(rho_oil * nu, -0.05) * math.pow(R_a, 0.25)


@formula("Loss factor of the teeth", method="Ohlendorf", symbol="H_V")
def tooth_loss_factor(z_1: Number, z_2: Number, beta_b: Angle, epsilon_1: Number, epsilon_2: Number) -> Number:
    return math.pi * (1 / z_1 + 1 / z_2) / math.cos(beta_b) * (1 - epsilon_1 - epsilon_2 + epsilon_1**2 + epsilon_2**2)
