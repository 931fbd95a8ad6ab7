"""Retaining rings for shafts, DIN 471."""

from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Length, Stress
from mechwright.core.units import Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked
from mechwright.sizing.standards.tolerance import Tolerance


@dataclass(frozen=True, kw_only=True)
class RetainingRing(Sourced):
    shaft_diameter: Millimetres  # d1
    thickness: Millimetres  # s
    lug: Millimetres  # a: the radial height of the lugs
    radial_width: Millimetres  # b: opposite the gap
    groove_diameter: Millimetres  # d2
    groove_diameter_tolerance: Tolerance
    groove_width: Millimetres  # m
    groove_width_tolerance: Tolerance
    edge_margin: Millimetres  # n: the least shaft left beyond the groove
    groove_capacity: Newtons  # FN
    ring_capacity: Newtons  # FR, against a sharp-edged part

    @property
    def designation(self) -> str:
        return f"DIN 471 {self.shaft_diameter:g}x{self.thickness:g}"

    @property
    def outside_diameter(self) -> Millimetres:
        """Return the diameter of the circle that the lugs sweep, with the ring in its groove."""
        return self.groove_diameter + 2 * self.lug


@cache
def retaining_rings() -> tuple[RetainingRing, ...]:
    return tuple(
        RetainingRing(
            shaft_diameter=float(row["shaft"]),
            thickness=float(row["thickness"]),
            lug=float(row["lug"]),
            radial_width=float(row["radial_width"]),
            groove_diameter=float(row["groove_diameter"]),
            groove_diameter_tolerance=tolerance(float(row["groove_diameter"]), row["groove_class"]),
            groove_width=float(row["groove_width"]),
            groove_width_tolerance=tolerance(float(row["groove_width"]), "H13"),
            edge_margin=float(row["edge_margin"]),
            groove_capacity=1000 * float(row["groove_capacity"]),
            ring_capacity=1000 * float(row["ring_capacity"]),
            unverified=unless_checked(row, f"DIN 471 ring {row['shaft']}"),
        )
        for row in read_table("din471_rings")
    )


def find_ring(diameter: Millimetres) -> RetainingRing:
    nearest = min(retaining_rings(), key=lambda ring: abs(ring.shaft_diameter - diameter))
    if abs(nearest.shaft_diameter - diameter) > 1e-6:
        raise InputError(
            f"DIN 471 has no ring for a shaft of {diameter:g} mm",
            remedy=f"The nearest is for {nearest.shaft_diameter:g} mm.",
        )
    return nearest


@formula("Capacity of the groove", method="DIN 471", symbol="F_g")
def _groove_capacity(F_N: Force, R_e: Stress, R_0: Stress = 200.0) -> Force:
    """Scale the capacity, which the standard states for a shaft with the yield strength `R_0`."""
    return F_N * R_e / R_0


@formula("Capacity of the ring", method="DIN 471, scaled by the lever arm", symbol="F_r", units={"d": "mm", "g": "mm"})
def _ring_capacity(F_R: Force, d: Length, g: Length) -> Force:
    """Return the thrust at which the ring dishes. The lever arm of the thrust grows with the chamfer `g`."""
    h = min(0.3 + 0.002 * d, 0.6)
    return F_R * h / max(h, g + 0.05)


def rate_ring(
    working: Working,
    ring: RetainingRing,
    *,
    axial_load: Newtons,
    shaft: Material,
    chamfer: Millimetres = 0.0,
    safety_factor: float = 1.5,
    remedy: str = "Take the thrust on a shoulder, or raise the diameter.",
) -> None:
    """Check ring and groove under thrust. `chamfer` is the chamfer or corner radius of the part that bears on it."""
    ring.report_to(working)
    working.result("designation", ring.designation)
    if not axial_load:
        return
    strength = shaft.at_thickness(ring.shaft_diameter).yield_strength
    groove = working.record(_groove_capacity(ring.groove_capacity, strength))
    dishing = working.record(_ring_capacity(ring.ring_capacity, ring.shaft_diameter, chamfer))
    safety = working.record(load_safety(min(groove, dishing), abs(axial_load)), title="Safety against the thrust")
    working.at_least("thrust", safety, safety_factor, remedy=remedy)
