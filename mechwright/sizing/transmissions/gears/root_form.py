"""The section where a tooth breaks, found on the spur gear that has the form of the normal section."""

import math
from dataclasses import dataclass, replace
from typing import cast

from mechwright.core.inputs import Angle, Number
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.gears.teeth import DEDENDUM, GearTeeth


@formula("Form factor", method="ISO 6336-3 method B; lengths in modules", symbol="Y_F")
def _form_factor(h_Fe: Number, s_Fn: Number, alpha_Fen: Angle, alpha_n: Angle) -> Number:
    return 6 * h_Fe * math.cos(alpha_Fen) / (s_Fn**2 * math.cos(alpha_n))


@formula("Stress correction factor", method="ISO 6336-3 method B; lengths in modules", symbol="Y_S")
def _stress_correction(h_Fe: Number, s_Fn: Number, q_s: Number) -> Number:
    L = s_Fn / h_Fe
    return (1.2 + 0.13 * L) * math.pow(q_s, 1 / (1.21 + 2.3 / L))


@formula("Stress concentration at the root", method="Dolan and Broghamer", symbol="K_f")
def root_concentration(h_F: Number, s_F: Number, rho_F: Number, phi: Angle) -> Number:
    H = 0.331 - 0.436 * phi
    L = 0.324 - 0.492 * phi
    M = 0.261 + 0.545 * phi
    return H + math.pow(s_F / rho_F, L) * math.pow(s_F / h_F, M)


@dataclass(frozen=True)
class RootSection:
    """The section where a tooth breaks. Lengths are in modules."""

    thickness: float
    lever: float  # up to where the load's line crosses the middle of the tooth
    fillet_radius: float
    load_angle: Radians

    @property
    def notch(self) -> float:
        """Return the notch parameter qs of ISO 6336-3."""
        return self.thickness / (2 * self.fillet_radius)

    def form_factor(self, pressure_angle: Radians) -> Computed:
        return _form_factor(self.lever, self.thickness, self.load_angle, pressure_angle)

    @property
    def stress_correction(self) -> Computed:
        return _stress_correction(self.lever, self.thickness, self.notch)


def virtual_gear(teeth: GearTeeth, count: float) -> GearTeeth:
    """Make a spur gear of any count, whole or not. It is thinned as a shop does it, by feeding the cutter deeper."""
    deeper = teeth.thinning / (2 * math.sin(teeth.pressure_angle))
    return replace(
        teeth,
        count=cast("int", count),
        helix_angle=0.0,
        shift=teeth.shift - deeper / teeth.module,
        thinning=0.0,
        shortening=teeth.shortening + (teeth.full_tip_diameter - teeth.tip_diameter) / 2 - deeper,
    )


def _load_line(spur: GearTeeth, roll: Millimetres) -> tuple[Radians, float]:
    """Return the load's angle at this roll length, and the radius in modules where it crosses the tooth's middle."""
    angle = 2 * roll / spur.base_diameter - spur.base_half_angle
    return angle, spur.base_diameter / (2 * spur.module * math.cos(angle))


def tangent_section(spur: GearTeeth, roll: Millimetres) -> RootSection:
    """Find the section where tangents at 30 degrees to the tooth's middle touch the fillets (ISO 6336-3)."""
    count, rounding, pressure = spur.count, spur.cutter_radius / spur.module, spur.pressure_angle
    half_land = math.pi / 4 - DEDENDUM * math.tan(pressure) - rounding * (1 - math.sin(pressure)) / math.cos(pressure)
    centre = rounding - DEDENDUM + spur.shift  # G
    offset = 2 / count * (math.pi / 2 - half_land) - math.pi / 3  # H
    theta = math.pi / 6
    for _ in range(8):
        theta -= (theta - 2 * centre / count * math.tan(theta) + offset) / (
            1 - 2 * centre / (count * math.cos(theta) ** 2)
        )
    reach = centre / math.cos(theta) - rounding
    angle, crossing = _load_line(spur, roll)
    return RootSection(
        thickness=count * math.sin(math.pi / 3 - theta) + math.sqrt(3) * reach,
        lever=max(0.05, crossing - (count * math.cos(math.pi / 3 - theta) + reach) / 2),
        fillet_radius=rounding + 2 * centre**2 / (math.cos(theta) * (count * math.cos(theta) ** 2 - 2 * centre)),
        load_angle=angle,
    )


def parabola_section(spur: GearTeeth, roll: Millimetres) -> RootSection:
    """Find where Lewis's parabola of equal strength touches the fillets, with their least radius (AGMA 908)."""
    angle, crossing = _load_line(spur, roll)

    def section(slope: Radians) -> tuple[float, float]:
        radius, half_angle = spur.fillet_point(slope)
        return 2 * radius * math.sin(half_angle) / spur.module, crossing - radius * math.cos(half_angle) / spur.module

    def slenderness(slope: Radians) -> float:
        thickness, lever = section(slope)
        return lever / thickness**2

    low, high = spur.pressure_angle, math.pi / 2
    for _ in range(24):
        first, second = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (first, high) if slenderness(first) < slenderness(second) else (low, second)
    thickness, lever = section(low)
    rounding = spur.cutter_radius / spur.module
    centre_depth = DEDENDUM - spur.shift - rounding
    least_radius = rounding + centre_depth**2 / (spur.count / 2 + centre_depth)
    return RootSection(thickness, max(0.05, lever), least_radius, angle)
