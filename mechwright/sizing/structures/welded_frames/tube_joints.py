"""The strength of a tube's thin wall at a joint (after EN 1993-1-8, chapter 7)."""

import math

import numpy as np

from mechwright.core.inputs import Angle, Force, Length, Number, SecondMoment, SectionArea, Stress, Torque
from mechwright.core.units import Megapascals, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.welded_frames.pieces import Bar
from mechwright.sizing.structures.welded_frames.structure import Array, unit

_NO_LOAD = 1e-6  # N or N mm


@formula("Safety of the tube's wall", method="After EN 1993-1-8, chapter 7: round chord", symbol="S")
def _round_face(N: Force, M_ip: Torque, M_op: Torque, d_1: Length, d_0: Length, t_0: Length, f_y: Stress) -> Number:
    beta = d_1 / d_0
    gamma_0 = d_0 / (2 * t_0)
    N_Rd = f_y * t_0**2 * math.pow(gamma_0, 0.2) * (2.8 + 14.2 * beta**2)
    M_ipRd = f_y * t_0**2 * 4.85 * d_1 * beta * math.sqrt(gamma_0)
    M_opRd = f_y * t_0**2 * 2.7 * d_1 / (1 - 0.81 * beta)
    return 1 / (N / N_Rd + M_ip / M_ipRd + M_op / M_opRd)


@formula("Safety of the tube's wall", method="After EN 1993-1-8, chapter 7: rectangular chord", symbol="S")
def _flat_face(
    N: Force, M_ip: Torque, M_op: Torque, b_1: Length, h_1: Length, b_0: Length, t_0: Length, f_y: Stress
) -> Number:
    """Limit beta to 0.85: a wider branch bears on the side walls, and is taken to carry no more."""
    beta = min(b_1 / b_0, 0.85)
    eta = h_1 / b_0
    N_Rd = f_y * t_0**2 * (2 * eta + 4 * math.sqrt(1 - beta)) / (1 - beta)
    M_ipRd = f_y * t_0**2 * h_1 * (1 / (2 * eta) + 2 / math.sqrt(1 - beta) + eta / (1 - beta))
    k = (1 + beta) / (1 - beta)
    M_opRd = f_y * t_0**2 * (h_1 * k / 2 + b_0 * math.sqrt(2 * beta * k))
    return 1 / (N / N_Rd + M_ip / M_ipRd + M_op / M_opRd)


@formula("Safety of the tube's wall", method="After EN 1993-1-8, chapter 7: mitred knee", symbol="S")
def _knee(
    N: Force, M: Torque, theta: Angle, b: Length, h: Length, t: Length, A: SectionArea, I_y: SecondMoment, f_y: Stress
) -> Number:
    """Take the plastic modulus of a rectangular tube as 1.15 times the elastic one, which is its least."""
    kappa_90 = 3 * math.sqrt(b / h) / math.pow(b / t, 0.8) + 1 / (1 + 2 * b / h)
    kappa = min(1, 1 - min(1, math.sqrt(2) * math.cos(theta / 2)) * (1 - kappa_90))
    W_pl = 1.15 * 2 * I_y / h
    return kappa * f_y / (N / A + M / W_pl)


def face_safety(host: Bar, edge: Array, leaving: Array, loads: Array, strength: Megapascals) -> Computed | None:
    """Return the least safety of the wall under a branch whose end is `edge`, or None if it has no load.

    `loads` holds a force and a moment for each case.
    """
    section, axes = host.section, np.array(host.axes)
    across = axes[:2] @ leaving
    side = int(abs(across[1]) / section.depth > abs(across[0]) / section.width)
    normal = unit(across @ axes[:2]) if section.round else axes[side]
    sideways, face = np.cross(normal, axes[2]), section.width if side else section.depth
    length, width = float(np.ptp(edge @ axes[2])), min(face, float(np.ptp(edge @ sideways)))
    actions = np.abs([loads[:, 0] @ normal, loads[:, 1] @ sideways, loads[:, 1] @ axes[2]]).T.tolist()
    safeties = (
        _round_face(axial, in_plane, out_of_plane, width, face, section.web, strength)
        if section.round
        else _flat_face(axial, in_plane, out_of_plane, width, length, face, section.web, strength)
        for axial, in_plane, out_of_plane in actions
        if max(axial, in_plane, out_of_plane) > _NO_LOAD
    )
    return min(safeties, default=None)


def knee_safety(section: Section, bend: Array, angle: Radians, loads: Array, strength: Megapascals) -> Computed | None:
    """Return the least safety of a mitre in rectangular tube, or None if it has no load.

    `bend` is the axis of the corner. It and `loads` are along the bar's own axes.
    """
    in_depth = abs(bend[0]) >= abs(bend[1])
    depth, width = (section.depth, section.width) if in_depth else (section.width, section.depth)
    inertia = section.strong if in_depth else section.weak
    safeties = (
        _knee(axial, moment, angle, width, depth, section.web, section.area, inertia, strength)
        for axial, moment in np.abs([loads[:, 0, 2], loads[:, 1] @ bend]).T.tolist()
        if max(axial, moment) > _NO_LOAD
    )
    return min(safeties, default=None)
