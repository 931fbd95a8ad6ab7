"""The formulas of ISO 6336:2006, as corrected in 2008: load factors, pitting and tooth bending."""

import math

from mechwright.core.inputs import (
    Angle,
    Density,
    Deviation,
    Force,
    Length,
    LineForce,
    MeshStiffness,
    Number,
    RootStress,
    Roughness,
    Speed,
    Stress,
    Velocity,
    Viscosity,
)
from mechwright.sizing.calculation.formula import formula

_LOADS = "ISO 6336-1 method B"
_FACE = "ISO 6336-1 method C"
_PITTING = "ISO 6336-2 method B"
_BENDING = "ISO 6336-3 method B"


@formula("Line load for Kv and KHbeta", method="DIN 3990-11", symbol="w")
def line_load(K_A: Number, F_t: Force, b: Length, w_min: LineForce) -> LineForce:
    return max(K_A * F_t / b, w_min)


@formula("Theoretical stiffness of solid steel spur teeth", method=_LOADS, symbol="c_th", units={"return": "N/(mm*um)"})
def theoretical_stiffness(z_n1: Number, x_1: Number, z_n2: Number, x_2: Number) -> MeshStiffness:
    q_1 = 0.15551 / z_n1 - 0.00635 * x_1 - 0.11654 * x_1 / z_n1 + 0.00529 * x_1**2
    q_2 = 0.25791 / z_n2 - 0.00193 * x_2 - 0.24188 * x_2 / z_n2 + 0.00182 * x_2**2
    return 1 / max(0.03, 0.04723 + q_1 + q_2)


@formula("Stiffness of one pair of teeth", method=_LOADS, symbol="c", units={"alpha_n": "deg"})
def single_stiffness(
    c_th: MeshStiffness,
    h_fP: Number,
    alpha_n: Angle,
    beta: Angle,
    E_1: Stress,
    E_2: Stress,
    E_steel: Stress = 206_000.0,
) -> MeshStiffness:
    C_B = (1 + 0.5 * (1.2 - h_fP)) * (1 - 0.02 * (20 - alpha_n))
    E = 2 * E_1 * E_2 / (E_1 + E_2)
    return 0.8 * c_th * C_B * math.cos(beta) * E / E_steel


@formula("Mesh stiffness", method=_LOADS, symbol="c_gamma")
def mesh_stiffness(c: MeshStiffness, epsilon_alpha: Number) -> MeshStiffness:
    return c * (0.75 * epsilon_alpha + 0.25)


@formula("Deviation after running in", method=f"{_LOADS}; each gear wears off a share r, up to a limit", symbol="f_run")
def after_running_in(f: Deviation, r_1: Number, f_max1: Deviation, r_2: Number, f_max2: Deviation) -> Deviation:
    return f - (r_1 * min(f, f_max1) + r_2 * min(f, f_max2)) / 2


@formula("Resonance ratio, for two solid discs", method=_LOADS, symbol="N")
def resonance_ratio(
    n_1: Speed,
    z_1: Number,
    c_gamma: MeshStiffness,
    d_m1: Length,
    d_b1: Length,
    rho_1: Density,
    rho_2: Density,
    u: Number,
) -> Number:
    m_red = math.pi / 8 * (d_m1**2 / d_b1) ** 2 / (1 / rho_1 + 1 / (rho_2 * u**2))
    return 2 * math.pi * n_1 * z_1 / math.sqrt(c_gamma / m_red)


@formula(
    "Effect of the tip relief that running in gives",
    method=_LOADS,
    symbol="B_k",
    units={"sigma_1": "MPa", "sigma_2": "MPa", "c": "N/(mm*um)", "w": "N/mm"},
)
def relief_effect(sigma_1: Stress, sigma_2: Stress, c: MeshStiffness, w: LineForce) -> Number:
    C_ay = ((sigma_1 / 97 - 18.45) ** 2 + (sigma_2 / 97 - 18.45) ** 2) / 36 + 1.5
    return abs(1 - c * C_ay / w)


@formula("Dynamic factor", method=f"{_LOADS}, below resonance", symbol="K_v")
def subcritical_factor(
    N: Number, c: MeshStiffness, w: LineForce, f_pb: Deviation, f_f: Deviation, B_k: Number, epsilon_gamma: Number
) -> Number:
    C_v2 = 0.34 if epsilon_gamma <= 2 else 0.57 / (epsilon_gamma - 0.3)
    C_v3 = 0.23 if epsilon_gamma <= 2 else 0.096 / (epsilon_gamma - 1.56)
    return 1 + N * (0.32 * c * f_pb / w + C_v2 * c * f_f / w + C_v3 * B_k)


@formula("Dynamic factor", method=f"{_LOADS}, at or above resonance", symbol="K_v")
def resonant_factor(
    N: Number, c: MeshStiffness, w: LineForce, f_pb: Deviation, f_f: Deviation, B_k: Number, epsilon_gamma: Number
) -> Number:
    B_p = c * f_pb / w
    B_f = c * f_f / w
    C_v2 = 0.34 if epsilon_gamma <= 2 else 0.57 / (epsilon_gamma - 0.3)
    C_v4 = 0.90 if epsilon_gamma <= 2 else max(0, 0.57 - 0.05 * epsilon_gamma) / (epsilon_gamma - 1.44)
    C_v6 = 0.47 if epsilon_gamma <= 2 else 0.12 / (epsilon_gamma - 1.74)
    C_v7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(epsilon_gamma, 1.5), 2.5) - 2))
    K_at = 1 + 0.32 * B_p + C_v2 * B_f + C_v4 * B_k
    K_above = 0.47 * B_p + C_v6 * B_f + C_v7
    return max(1, K_at + (K_above - K_at) * min(max((N - 1.15) / 0.35, 0), 1))


@formula(
    "Misalignment from the bending of the pinion and its shaft",
    method=_FACE,
    symbol="f_sh",
    units={"w": "N/mm", "return": "um"},
)
def shaft_misalignment(
    w: LineForce, K: Number, L: Length, s: Length, d_1: Length, d_sh: Length, b: Length
) -> Deviation:
    return 0.023 * w * (1 + K * L * s / d_1**2 * (d_1 / d_sh) ** 4) * (b / d_1) ** 2


@formula(
    "Misalignment before running in",
    method=_FACE,
    symbol="F_betax",
    units={"f_sh": "um", "f_ma": "um", "w": "N/mm", "return": "um"},
)
def initial_misalignment(f_sh: Deviation, f_ma: Deviation, w: LineForce) -> Deviation:
    return max(1.33 * f_sh + f_ma, 0.005 * w)


@formula("Face load factor", method=_FACE, symbol="K_Hbeta")
def face_load_factor(F_beta: Deviation, c_gammabeta: MeshStiffness, w: LineForce) -> Number:
    q = F_beta * c_gammabeta / (2 * w)
    return 1 + q if q < 1 else 2 * math.sqrt(q)


@formula("Face load factor at the root", method=_LOADS, symbol="K_Fbeta")
def root_face_factor(K_Hbeta: Number, b: Length, h: Length) -> Number:
    r = max(3, b / h)
    return math.pow(K_Hbeta, r**2 / (1 + r + r**2))


@formula("Transverse load factor, before its limits", method=_LOADS, symbol="K_alpha")
def transverse_factor(epsilon_gamma: Number, c_gamma: MeshStiffness, f_pb: Deviation, w_H: LineForce) -> Number:
    q = c_gamma * f_pb / w_H
    return (
        epsilon_gamma / 2 * (0.9 + 0.4 * q)
        if epsilon_gamma <= 2
        else 0.9 + 0.4 * q * math.sqrt(2 * (epsilon_gamma - 1) / epsilon_gamma)
    )


@formula("Limit of that factor for lightly loaded helical gears", method="DIN 3990-11", symbol="K_light")
def light_load_factor(K_alpha: Number, epsilon_alpha: Number, beta_b: Angle) -> Number:
    return min(K_alpha, max(1.4, epsilon_alpha / math.cos(beta_b) ** 2))


@formula("Transverse load factor", method=_LOADS, symbol="K_Halpha")
def flank_transverse_factor(K_alpha: Number, epsilon_gamma: Number, epsilon_alpha: Number, Z_epsilon: Number) -> Number:
    return max(1, min(K_alpha, epsilon_gamma / (epsilon_alpha * Z_epsilon**2)))


@formula("Transverse load factor at the root", method=_LOADS, symbol="K_Falpha")
def root_transverse_factor(K_alpha: Number, epsilon_gamma: Number, epsilon_alpha: Number) -> Number:
    return max(1, min(K_alpha, epsilon_gamma / (0.25 * epsilon_alpha + 0.75)))


@formula("Load factor", symbol="K")
def load_factor(K_A: Number, K_v: Number, K_beta: Number, K_alpha: Number) -> Number:
    return K_A * K_v * K_beta * K_alpha


@formula("Zone factor", method=_PITTING, symbol="Z_H")
def zone_factor(beta_b: Angle, alpha_t: Angle, alpha_wt: Angle) -> Number:
    return math.sqrt(2 * math.cos(beta_b) / (math.cos(alpha_t) ** 2 * math.tan(alpha_wt)))


@formula("Contact ratio factor", method=_PITTING, symbol="Z_epsilon")
def contact_ratio_factor(epsilon_alpha: Number, epsilon_beta: Number) -> Number:
    e_alpha = max(1, epsilon_alpha)
    e_beta = min(1, epsilon_beta)
    return math.sqrt((4 - e_alpha) / 3 * (1 - e_beta) + e_beta / e_alpha)


@formula("Nominal contact stress", method=_PITTING, symbol="sigma_H0")
def nominal_contact_stress(
    Z_H: Number, Z_E: RootStress, Z_epsilon: Number, beta: Angle, F_t: Force, u: Number, d_1: Length, b: Length
) -> Stress:
    Z_beta = 1 / math.sqrt(math.cos(beta))
    return Z_H * Z_E * Z_epsilon * Z_beta * math.sqrt(F_t * (u + 1) / (d_1 * b * u))


@formula("Lubricant factor", method=_PITTING, symbol="Z_L", units={"sigma_Hlim": "MPa", "nu_40": "mm**2/s"})
def lubricant_factor(sigma_Hlim: Stress, nu_40: Viscosity) -> Number:
    C_ZL = 0.83 + 0.08 * (min(max(sigma_Hlim, 850), 1200) - 850) / 350
    return C_ZL + 4 * (1 - C_ZL) / (1.2 + 134 / nu_40) ** 2


@formula("Velocity factor", method=_PITTING, symbol="Z_v", units={"sigma_Hlim": "MPa", "v": "m/s"})
def velocity_factor(sigma_Hlim: Stress, v: Velocity) -> Number:
    C_Zv = 0.85 + 0.08 * (min(max(sigma_Hlim, 850), 1200) - 850) / 350
    return C_Zv + 2 * (1 - C_Zv) / math.sqrt(0.8 + 32 / v)


@formula("Roughness factor", method=_PITTING, symbol="Z_R", units={"sigma_Hlim": "MPa", "R_z": "um", "rho_red": "mm"})
def roughness_factor(sigma_Hlim: Stress, R_z: Roughness, rho_red: Length) -> Number:
    C_ZR = 0.32 - 0.0002 * min(max(sigma_Hlim, 850), 1200)
    return math.pow(3 / (R_z * math.cbrt(10 / rho_red)), C_ZR)


@formula("Single pair contact factor", method=f"{_PITTING}; g is the line of action", symbol="Z_BD")
def single_pair_factor(g: Length, rho_C: Length, rho_B: Length, epsilon_beta: Number) -> Number:
    M = math.sqrt(rho_C * (g - rho_C) / (rho_B * (g - rho_B)))
    return max(1, M - min(1, epsilon_beta) * (M - 1))


@formula("Contact stress", method=_PITTING, symbol="sigma_H")
def contact_stress(Z_BD: Number, sigma_H0: Stress, K_H: Number) -> Stress:
    return Z_BD * sigma_H0 * math.sqrt(K_H)


@formula("Pitting strength, with no pits allowed", method=_PITTING, symbol="sigma_HG")
def pitting_strength(sigma_Hlim: Stress, Z_NT: Number, Z_L: Number, Z_v: Number, Z_R: Number, k_N: Number) -> Stress:
    return sigma_Hlim * Z_NT * math.pow(Z_L * Z_v * Z_R, k_N)


@formula("Place on the life curve, from 0 at static strength to 1 at the knee", method="ISO 6336", symbol="k_N")
def life_share(N: Number, N_static: Number, N_knee: Number) -> Number:
    return min(max(math.log(N / N_static) / math.log(N_knee / N_static), 0), 1)


@formula("Root stress", method=_BENDING, symbol="sigma_F", units={"beta": "deg"})
def root_stress(
    K_F: Number, F_t: Force, Y_F: Number, Y_S: Number, epsilon_beta: Number, beta: Angle, b: Length, m_n: Length
) -> Stress:
    Y_beta = 1 - min(1, epsilon_beta) * min(30, beta) / 120
    return K_F * F_t * Y_F * Y_S * Y_beta / (b * m_n)


@formula("Notch sensitivity factor", method=_BENDING, symbol="Y_delta", units={"rho": "mm"})
def notch_factor(rho: Length, q_s: Number) -> Number:
    return (1 + math.sqrt(rho * (1 + 2 * q_s) / 5)) / (1 + math.sqrt(1.2 * rho))


@formula("Static notch sensitivity factor", method=f"{_BENDING}, for the most sensitive steel", symbol="Y_delta0")
def static_notch_factor(Y_S: Number) -> Number:
    return min(1, 0.44 * Y_S + 0.12)


@formula("Surface factor of a root that is left as hobbed", method=_BENDING, symbol="Y_R", units={"R_z": "um"})
def surface_factor(R_z: Roughness, A: Number, B: Number, p: Number) -> Number:
    return A - B * math.pow(max(10, R_z) + 1, p)


@formula("Size factor", method=_BENDING, symbol="Y_X", units={"m_n": "mm"})
def size_factor(m_n: Length, k: Number, Y_min: Number) -> Number:
    return min(max(1 - k * (m_n - 5), Y_min), 1)


@formula("Root strength, for load in one direction", method=_BENDING, symbol="sigma_FG")
def root_strength(
    sigma_Flim: Stress, Y_NT: Number, Y_delta: Number, Y_delta0: Number, Y_R: Number, Y_X: Number, k_N: Number
) -> Stress:
    return 2 * sigma_Flim * Y_NT * math.pow(Y_delta0, 1 - k_N) * math.pow(Y_delta * Y_R * Y_X, k_N)


@formula("Static strength of the root", method=_BENDING, symbol="sigma_static")
def static_root_strength(sigma_Flim: Stress, Y_NT: Number, Y_delta0: Number) -> Stress:
    return 2 * sigma_Flim * Y_NT * Y_delta0
