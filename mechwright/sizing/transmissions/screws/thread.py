"""Trapezoidal, Acme and square threads, and the torque that turns them."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons, Radians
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

    @property
    def lead_angle(self) -> Radians:
        return math.atan(self.lead / (math.pi * self.pitch_diameter))

    @property
    def flank_area_per_length(self) -> Millimetres:
        """Seen along the axis, in each millimetre of a nut: the flanks overlap by half a pitch, once in each pitch."""
        return math.pi * self.pitch_diameter / 2

    def friction_angle(self, friction: float) -> Radians:
        """A sloping flank wedges, and so rubs harder."""
        flank = math.atan(math.tan(math.radians(THREAD_ANGLES[self.form] / 2)) * math.cos(self.lead_angle))
        return math.atan(friction / math.cos(flank))

    def raising_torque(self, load: Newtons, friction: float) -> NewtonMillimetres:
        return load * self.pitch_diameter / 2 * math.tan(self.friction_angle(friction) + self.lead_angle)

    def lowering_torque(self, load: Newtons, friction: float) -> NewtonMillimetres:
        """Negative if the load turns the screw by itself."""
        return load * self.pitch_diameter / 2 * math.tan(self.friction_angle(friction) - self.lead_angle)

    def designation(self, *, nut: bool = False) -> str:
        """With the usual tolerance class. A square thread has no standard, and so no class."""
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
    """Diameter and pitch, smallest first. Square threads borrow the trapezoidal sizes."""
    listed = Form.ACME if form is Form.ACME else Form.TRAPEZOIDAL
    sizes = [
        (float(row["diameter"]), float(row["pitch"])) for row in read_table("power_threads") if row["form"] == listed
    ]
    return tuple((round(INCH * size, 4), INCH / turns) for size, turns in sizes) if form is Form.ACME else tuple(sizes)
