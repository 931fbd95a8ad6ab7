"""Trapezoidal, Acme and square threads, and the torque that turns them."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property

from mechwright.core.inputs import Angle, Force, Length, Number, Torque
from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tables import read_table

INCH = 25.4
_CREST_CLEARANCES = ((1.5, 0.15), (5, 0.25), (12, 0.5), (math.inf, 1.0))  # up to each pitch (ISO 2904)


class Form(StrEnum):
    TRAPEZOIDAL = "trapezoidal"
    ACME = "acme"
    SQUARE = "square"


class Hand(StrEnum):
    RIGHT = "right"
    LEFT = "left"


THREAD_ANGLES = {Form.TRAPEZOIDAL: 30, Form.ACME: 29, Form.SQUARE: 0}  # degrees between the flanks


@formula("Lead angle", symbol="gamma")
def _lead_angle(P_h: Length, d_2: Length) -> Angle:
    return math.atan(P_h / (math.pi * d_2))


@formula("Friction angle", method="A sloping flank wedges, and so rubs harder", symbol="rho")
def _friction_angle(mu: Number, alpha: Angle, gamma: Angle) -> Angle:
    beta_n = math.atan(math.tan(alpha / 2) * math.cos(gamma))
    return math.atan(mu / math.cos(beta_n))


@formula("Torque to raise the load", symbol="T")
def _raising_torque(F: Force, d_2: Length, rho: Angle, gamma: Angle, T_c: Torque) -> Torque:
    return F * d_2 / 2 * math.tan(rho + gamma) + T_c


@formula("Torque to lower the load", method="It is negative if the load turns the screw by itself", symbol="T")
def _lowering_torque(F: Force, d_2: Length, rho: Angle, gamma: Angle, T_c: Torque) -> Torque:
    return F * d_2 / 2 * math.tan(rho - gamma) + T_c


@formula("Efficiency", symbol="eta")
def screw_efficiency(F: Force, P_h: Length, T: Torque) -> Number:
    return F * P_h / (2 * math.pi * T)


@dataclass(frozen=True, kw_only=True)
class PowerThread:
    form: Form
    diameter: Millimetres
    pitch: Millimetres
    starts: int = 1
    hand: Hand = Hand.RIGHT

    @property
    def lead(self) -> Millimetres:
        return self.starts * self.pitch

    @property
    def pitch_diameter(self) -> Millimetres:
        return round(self.diameter - self.pitch / 2, 3)

    @property
    def nut_bore(self) -> Millimetres:
        return round(self.diameter - self.pitch, 3)

    @property
    def root_diameter(self) -> Millimetres:
        return round(self.nut_bore - 2 * self._crest_clearance, 3)

    @property
    def nut_root_diameter(self) -> Millimetres:
        return round(self.diameter + 2 * self._crest_clearance, 3)

    @cached_property
    def lead_angle(self) -> Computed:
        return _lead_angle(self.lead, self.pitch_diameter)

    @property
    def flank_area_per_length(self) -> Millimetres:
        """Return the flank area in each millimetre of a nut, seen along the axis.

        The flanks overlap by half a pitch, once in each pitch.
        """
        return math.pi * self.pitch_diameter / 2

    def friction_angle(self, friction: float) -> Computed:
        return _friction_angle(friction, math.radians(THREAD_ANGLES[self.form]), self.lead_angle)

    def raising_torque(self, load: Newtons, friction: float, lost: NewtonMillimetres = 0.0) -> Computed:
        """Return the torque that raises a load. `lost` is the friction of whatever takes the thrust."""
        return _raising_torque(load, self.pitch_diameter, self.friction_angle(friction), self.lead_angle, lost)

    def lowering_torque(self, load: Newtons, friction: float, lost: NewtonMillimetres = 0.0) -> Computed:
        return _lowering_torque(load, self.pitch_diameter, self.friction_angle(friction), self.lead_angle, lost)

    def designation(self, *, nut: bool = False) -> str:
        """Name the thread, with the usual tolerance class. A square thread has no standard, and so no class."""
        left = self.hand is Hand.LEFT
        if self.form is Form.ACME:
            single = f"{INCH / self.pitch:.4g}"
            turns = single if self.starts == 1 else f"{self.pitch / INCH:.4g}P-{self.lead / INCH:.4g}L"
            return f"{self.diameter / INCH:.4f}".removesuffix("0") + f"-{turns}-ACME-2G{'-LH' * left}"
        size = f"{self.diameter:g}x{self.lead:g}{f'(P{self.pitch:g})' * (self.starts > 1)}{'LH' * left}"
        return f"Sq{size}" if self.form is Form.SQUARE else f"Tr{size}-{'7H' if nut else '7e'}"

    @property
    def _crest_clearance(self) -> Millimetres:
        if self.form is Form.ACME:
            return INCH * (0.010 if self.pitch > INCH / 10.5 else 0.005)
        return next(clearance for up_to, clearance in _CREST_CLEARANCES if self.pitch <= up_to)


@cache
def standard_sizes(form: Form) -> tuple[tuple[Millimetres, Millimetres], ...]:
    """List each diameter with its pitch, smallest first. Square threads borrow the trapezoidal sizes."""
    listed = Form.ACME if form is Form.ACME else Form.TRAPEZOIDAL
    sizes = [
        (float(row["diameter"]), float(row["pitch"])) for row in read_table("power_threads") if row["form"] == listed
    ]
    return tuple((round(INCH * size, 4), INCH / turns) for size, turns in sizes) if form is Form.ACME else tuple(sizes)
