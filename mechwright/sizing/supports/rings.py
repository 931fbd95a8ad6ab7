"""Retaining rings for shafts, DIN 471."""

from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, LENGTH, STRESS, Millimetres, Newtons
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked
from mechwright.sizing.standards.tolerance import Tolerance

_RATED_YIELD = 200.0  # MPa: the shaft for which the standard states the groove's capacity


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
        """Of the circle that the lugs sweep, with the ring in its groove."""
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
    groove = working.step(
        "Capacity of the groove",
        "FN Re / 200 MPa",
        ring.groove_capacity * strength / _RATED_YIELD,
        FORCE,
        given={"FN": (ring.groove_capacity, FORCE), "Re": (strength, STRESS)},
        method="DIN 471",
    )
    # The ring dishes under the moment of the thrust, whose arm grows with the chamfer.
    arm = min(0.3 + 0.002 * ring.shaft_diameter, 0.6)
    dishing = working.step(
        "Capacity of the ring",
        "FR h / max(h, g + 0.05 mm)",
        ring.ring_capacity * arm / max(arm, chamfer + 0.05),
        FORCE,
        given={"FR": (ring.ring_capacity, FORCE), "h": (arm, LENGTH), "g": (chamfer, LENGTH)},
        method="DIN 471, scaled by the lever arm",
    )
    working.at_least("thrust", min(groove, dishing) / abs(axial_load), safety_factor, remedy=remedy)
