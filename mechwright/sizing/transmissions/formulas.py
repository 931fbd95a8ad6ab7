"""The formulas that several families of transmissions share. A caller gives each step its own title."""

import math

from mechwright.core.inputs import Angle, Force, Length, Number, Power, Speed, Stress, Time, Torque, Velocity
from mechwright.sizing.calculation.formula import formula


@formula("Safety against denting, on the force", method="The contact stress grows as the root of the force", symbol="S")
def denting_safety(k: Number, sigma_lim: Stress, p: Stress) -> Number:
    return (k * sigma_lim / p) ** 2


@formula("Size in proportion", symbol="s_lim")
def size_in_proportion(k: Number, s: Length) -> Length:
    return k * s


@formula("Permissible stress", symbol="sigma_P")
def permissible_stress(k: Number, sigma_lim: Stress) -> Stress:
    return k * sigma_lim


@formula("Permissible shear stress", method="von Mises", symbol="tau_P")
def permissible_shear(R_e: Stress, S: Number) -> Stress:
    return R_e / (math.sqrt(3) * S)


@formula("Force with its factor", symbol="F_d")
def factored_force(k: Number, F: Force) -> Force:
    return k * F


@formula("Speed with its factor", symbol="n_k")
def factored_speed(k: Number, n: Speed) -> Speed:
    return k * n


@formula("Design power", symbol="P_d")
def design_power(K_A: Number, P: Power) -> Power:
    return K_A * P


@formula("Torque", symbol="T")
def shaft_torque(P: Power, n: Speed) -> Torque:
    return P / (2 * math.pi * n)


@formula("Tangential force", symbol="F_t")
def tangential_force(T: Torque, d: Length) -> Force:
    return 2 * T / d


@formula("Pitch-line speed", symbol="v")
def pitch_line_speed(d: Length, n: Speed) -> Velocity:
    return math.pi * d * n


@formula("Sliding speed", symbol="v_s")
def helix_sliding_speed(d: Length, n: Speed, gamma: Angle) -> Velocity:
    return math.pi * d * n / math.cos(gamma)


@formula("Error of the ratio", symbol="Delta")
def ratio_error(u: Number, u_wanted: Number) -> Number:
    return abs(u / u_wanted - 1)


@formula("Error of the speed", symbol="Delta")
def speed_error(n: Speed, n_wanted: Speed) -> Number:
    return abs(n / n_wanted - 1)


@formula("Contact stress", method="Hertz, line contact", symbol="p")
def line_contact_stress(F: Force, E: Stress, b: Length, rho: Length) -> Stress:
    return math.sqrt(F * E / (math.pi * b * rho))


@formula("Bending stress in an overhung pin", symbol="sigma")
def pin_stress(F: Force, a: Length, d: Length) -> Stress:
    return 32 * F * a / (math.pi * d**3)


@formula("Pressure at the edge of a pin's hole", method="A rigid pin in an elastic hole", symbol="p")
def pin_edge_pressure(F: Force, a: Length, d: Length, s: Length) -> Stress:
    return F * (6 * a / s + 4) / (d * s)


@formula("Stress in a round bar", method="Pulled, bent and twisted; von Mises", symbol="sigma_v")
def round_bar_stress(F: Force, M: Torque, T: Torque, d: Length) -> Stress:
    sigma = 4 * F / (math.pi * d**2) + 32 * M / (math.pi * d**3)
    tau = 16 * T / (math.pi * d**3)
    return math.sqrt(sigma**2 + 3 * tau**2)


@formula("Rating life", method="ISO 281, with the rating as a track roller", symbol="L_10h")
def track_roller_life(C: Force, P: Force, n: Speed) -> Time:
    return 1e6 * math.pow(C / P, 10 / 3) / n
