"""What the thin wall of a tube can carry at a joint (after EN 1993-1-8, chapter 7). Each gives the share used up."""

import math

import numpy as np

from mechwright.core.units import Megapascals, Radians
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.welded_frames.pieces import Bar
from mechwright.sizing.structures.welded_frames.structure import Array, unit

_WIDEST = 0.85  # of the face; a wider branch bears on the side walls, and is taken to carry no more
_PLASTIC_RESERVE = 1.15  # of a rectangular tube in bending, at least


def face_usage(host: Bar, edge: Array, leaving: Array, loads: Array, strength: Megapascals) -> float:
    """Of the wall under a branch, whose end is `edge`. `loads` are by case: a force and a moment."""
    section, axes = host.section, np.array(host.axes)
    across = axes[:2] @ leaving
    side = int(abs(across[1]) / section.depth > abs(across[0]) / section.width)
    normal = unit(across @ axes[:2]) if section.round else axes[side]
    sideways, face = np.cross(normal, axes[2]), section.width if side else section.depth
    length, width = float(np.ptp(edge @ axes[2])), min(face, float(np.ptp(edge @ sideways)))
    if section.round:
        beta, gamma = width / face, face / (2 * section.web)
        factors = (
            gamma**0.2 * (2.8 + 14.2 * beta**2),
            4.85 * width * beta * gamma**0.5,
            2.7 * width / (1 - 0.81 * beta),
        )
    else:
        beta, eta = min(width / face, _WIDEST), length / face
        spare, widened = 1 - beta, (1 + beta) / (1 - beta)
        factors = (
            (2 * eta + 4 * math.sqrt(spare)) / spare,
            length * (1 / (2 * eta) + 2 / math.sqrt(spare) + eta / spare),
            length * widened / 2 + face * math.sqrt(2 * beta * widened),
        )
    actions = np.abs([loads[:, 0] @ normal, loads[:, 1] @ sideways, loads[:, 1] @ axes[2]])
    return float((actions.T / factors).sum(axis=1).max()) / (strength * section.web**2)


def knee_usage(section: Section, bend: Array, angle: Radians, loads: Array, strength: Megapascals) -> float:
    """Of a mitre in rectangular tube. `bend` is the axis of the corner, and all are along the bar's own axes."""
    in_depth = abs(bend[0]) >= abs(bend[1])
    depth, width = (section.depth, section.width) if in_depth else (section.width, section.depth)
    square = 3 * math.sqrt(width / depth) / (width / section.web) ** 0.8 + 1 / (1 + 2 * width / depth)
    efficiency = min(1.0, 1 - min(1.0, math.sqrt(2) * math.cos(angle / 2)) * (1 - square))
    modulus = _PLASTIC_RESERVE * 2 * (section.strong if in_depth else section.weak) / depth
    stress = np.abs(loads[:, 0, 2]) / section.area + np.abs(loads[:, 1] @ bend) / modulus
    return float(stress.max()) / (efficiency * strength)
