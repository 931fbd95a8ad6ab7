"""The formulas for the geometry of involute gears (ISO 21771)."""

import math

from mechwright.core.inputs import Angle, Length, Number
from mechwright.sizing.calculation.formula import formula

_METHOD = "ISO 21771"


@formula("Reference diameter", symbol="d")
def reference_diameter(z: Number, m_n: Length, beta: Angle) -> Length:
    return z * m_n / math.cos(beta)


@formula("Tip diameter, shortened to keep the clearance", method=_METHOD, symbol="d_a")
def tip_circle(d: Length, m_n: Length, h_aP: Number, x: Number, k: Length) -> Length:
    return d + 2 * m_n * (h_aP + x) - 2 * k


@formula("Root diameter", method="ISO 53", symbol="d_f")
def root_circle(d: Length, m_n: Length, h_fP: Number, x: Number) -> Length:
    return d - 2 * m_n * (h_fP - x)


@formula("Normal thickness of the tip", method=_METHOD, symbol="s_an")
def normal_thickness(d_y: Length, psi_y: Angle, d: Length, beta: Angle) -> Length:
    beta_y = math.atan(d_y / d * math.tan(beta))
    return d_y * psi_y * math.cos(beta_y)


@formula("Undercut: the shift that is lacking", symbol="Delta_x")
def lacking_shift(x_min: Number, x: Number) -> Number:
    return max(0, x_min - x)


@formula("Involute of the pressure angle that the shifts call for", method=_METHOD, symbol="inv_wt")
def working_involute(alpha_t: Angle, alpha_n: Angle, x_1: Number, x_2: Number, z_1: Number, z_2: Number) -> Number:
    return math.tan(alpha_t) - alpha_t + 2 * math.tan(alpha_n) * (x_1 + x_2) / (z_1 + z_2)


@formula("Centre distance that the shifts call for", method=_METHOD, symbol="a")
def mesh_distance(d_b1: Length, d_b2: Length, alpha_wt: Angle) -> Length:
    return (d_b1 + d_b2) / (2 * math.cos(alpha_wt))


@formula("Transverse contact ratio, where involute meets involute", method=_METHOD, symbol="epsilon_alpha")
def transverse_contact_ratio(rho_A: Length, rho_E: Length, p_bt: Length) -> Number:
    return max(0, (rho_E - rho_A) / p_bt)


@formula("Overlap ratio", method=_METHOD, symbol="epsilon_beta")
def face_contact_ratio(b: Length, beta: Angle, m_n: Length) -> Number:
    return b * math.sin(beta) / (math.pi * m_n)


@formula("Total contact ratio", method=_METHOD, symbol="epsilon_gamma")
def combined_contact_ratio(epsilon_alpha: Number, epsilon_beta: Number) -> Number:
    return epsilon_alpha + epsilon_beta


@formula("Normal backlash of the thickest teeth", method=_METHOD, symbol="j_bn")
def normal_backlash(
    p_bt: Length, d_b1: Length, psi_b1: Angle, d_b2: Length, psi_b2: Angle, alpha_wt: Angle, beta_b: Angle
) -> Length:
    inv_wt = math.tan(alpha_wt) - alpha_wt
    return (p_bt - d_b1 * (psi_b1 - inv_wt) - d_b2 * (psi_b2 - inv_wt)) * math.cos(beta_b)


@formula("Backlash at which the teeth count as out of mesh", symbol="j_max", units={"j": "mm", "return": "mm"})
def loosest_backlash(j: Length) -> Length:
    return 2 * j + 0.1


@formula("Tip clearance", method=_METHOD, symbol="c")
def root_clearance(a: Length, d_a: Length, d_f: Length) -> Length:
    return a - (d_a + d_f) / 2


@formula("Distance from the mate's tip to the fillet, along the line of action", method=_METHOD, symbol="c_F")
def fillet_clearance(rho_Nf: Length, rho_Ff: Length) -> Length:
    return rho_Nf - rho_Ff


@formula("Span, at most", method=_METHOD, symbol="W_k")
def base_tangent_length(k: Number, p_bt: Length, d_b: Length, psi_b: Angle, beta_b: Angle) -> Length:
    return ((k - 1) * p_bt + d_b * psi_b) * math.cos(beta_b)


@formula("Size over pins or balls, at most", method=_METHOD, symbol="M_d")
def two_pin_size(D: Length, d_b: Length, alpha_K: Angle, z: Number) -> Length:
    d_K = d_b / math.cos(alpha_K)
    return D + (d_K if z % 2 == 0 else d_K * math.cos(math.pi / (2 * z)))
