"""The formulas for the cones and teeth of straight bevel gears. Sizes are those at the heel."""

import math

from mechwright.core.inputs import Angle, Length, Number
from mechwright.sizing.calculation.formula import formula


@formula("Pitch angle", symbol="delta")
def pitch_cone_angle(z: Number, z_mate: Number, Sigma: Angle) -> Angle:
    return math.atan2(math.sin(Sigma), z_mate / z + math.cos(Sigma))


@formula("Cone distance", symbol="R_e")
def outer_cone_distance(m: Length, z: Number, delta: Angle) -> Length:
    return m * z / (2 * math.sin(delta))


@formula("Addendum shift", method="Gleason; u_v is the mate's virtual teeth over this gear's", symbol="x")
def gleason_shift(u_v: Number) -> Number:
    return 0.46 * (1 - 1 / u_v if u_v >= 1 else u_v - 1)


@formula("Addendum", symbol="h_a")
def shifted_addendum(m: Length, x: Number) -> Length:
    return m * (1 + x)


@formula("Face angle", method="h is the addendum, or in Gleason's system the mate's dedendum", symbol="delta_a")
def face_cone_angle(delta: Angle, h: Length, R_e: Length) -> Angle:
    return delta + math.atan(h / R_e)


@formula("Root angle", symbol="delta_f")
def root_cone_angle(delta: Angle, h_f: Length, R_e: Length) -> Angle:
    return delta - math.atan(h_f / R_e)


@formula("Radius on the cone", method="R along the pitch cone, and h square to it", symbol="r")
def cone_radius(R: Length, h: Length, delta: Angle) -> Length:
    return R * math.sin(delta) + h * math.cos(delta)


@formula("Distance from the apex", method="R along the pitch cone, and h square to it", symbol="t")
def cone_height(R: Length, h: Length, delta: Angle) -> Length:
    return R * math.cos(delta) - h * math.sin(delta)


@formula("Tip diameter", symbol="d_a")
def crown_diameter(d: Length, h_a: Length, delta: Angle) -> Length:
    return d + 2 * h_a * math.cos(delta)


@formula("Thickness of the tip", method="psi_a is the half angle of the generated tooth", symbol="s_a")
def crown_thickness(d_a: Length, psi_a: Angle) -> Length:
    return d_a * psi_a


@formula("Contact ratio", method="Roll of the generating crown gear", symbol="epsilon")
def rolled_contact_ratio(R_e: Length, theta_1: Angle, theta_2: Angle, m: Length) -> Number:
    return R_e * max(0, theta_1 + theta_2) / (math.pi * m)


@formula("Root radius at the toe, over what the bore needs", method="One tooth depth over the keyway", symbol="k")
def toe_room(r_fi: Length, r_k: Length, h: Length, R_i: Length, R_e: Length) -> Number:
    return r_fi / (r_k + h * R_i / R_e)
