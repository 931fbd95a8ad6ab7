"""The stiffness of a bolt and of the parts that it clamps, and their shares of a pull."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Compliance, Length, Number, SectionArea, Stiffness, Stress
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.fasteners import BoltType
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput, BoltMethod
from mechwright.sizing.structures.bolts.stack import Bolting

_VDI_MODULUS, _SHIGLEY_MODULUS = 205_000.0, 207_000.0  # MPa, of the bolt


@dataclass(frozen=True)
class Elasticity:
    load_share: float  # of a pull, that the bolt feels
    bolt: float  # its stiffness, in N/mm
    members: float  # the stiffness of the clamped parts


@formula("Compliance of the mating thread", method="VDI 2230", symbol="delta_M")
def _mating_compliance(k: Number, d: Length, E_M: Stress) -> Compliance:
    return k * d / (E_M * math.pi / 4 * d**2)


@formula("Stiffness of the bolt", method="VDI 2230", symbol="k_b")
def _vdi_bolt(
    l_SK: Length, l_1: Length, l_K: Length, d: Length, d_3: Length, E: Stress, delta_M: Compliance
) -> Stiffness:
    A_N = math.pi / 4 * d**2
    A_d3 = math.pi / 4 * d_3**2
    return 1 / (((l_SK + l_1) / A_N + (l_K - l_1 + 0.5 * d) / A_d3) / E + delta_M)


@formula("Slope of the pressure cone", method="VDI 2230, tapped joint", symbol="t")
def _tapped_cone(l_K: Length, d_W: Length, D_A: Length) -> Number:
    return 0.348 + 0.013 * math.log(l_K / d_W) + 0.193 * math.log(D_A / d_W)


@formula("Slope of the pressure cone", method="VDI 2230, bolt and nut", symbol="t")
def _through_cone(l_K: Length, d_W: Length, D_A: Length) -> Number:
    return 0.362 + 0.032 * math.log(l_K / d_W / 2) + 0.153 * math.log(D_A / d_W)


@formula("Stiffness of the clamped parts", method="VDI 2230: cones and a sleeve", symbol="k_m")
def _vdi_members(E: Stress, l_K: Length, d_W: Length, d_h: Length, D_A: Length, t: Number, w: Number) -> Stiffness:
    D = min(D_A, d_W + w * l_K * t)
    cones = 2 / (w * d_h * t) * math.log((d_W + d_h) * (D - d_h) / ((d_W - d_h) * (D + d_h)))
    sleeve = 4 / (D**2 - d_h**2) * (l_K - (D - d_W) / (w * t))
    return math.pi * E / (cones + sleeve)


@formula("Share of a pull that reaches the bolt", method="VDI 2230", symbol="Phi")
def _vdi_share(n: Number, k_b: Stiffness, k_m: Stiffness, delta_M: Compliance) -> Number:
    return n * (1 / k_m + delta_M) / (1 / k_b + 1 / k_m)


@formula("Stiffness of the bolt", method="Shigley", symbol="k_b")
def _shigley_bolt(E: Stress, L: Length, l_d: Length, A_d: SectionArea, A_t: SectionArea) -> Stiffness:
    return E / (l_d / A_d + (L - l_d) / A_t)


@formula("Stiffness of the clamped parts", method="Shigley, cones of 30 deg", symbol="k_m")
def _shigley_members(E: Stress, d: Length, L: Length) -> Stiffness:
    t = math.tan(math.pi / 6)
    return t * math.pi * E * d / (2 * math.log(5 * (t * L + 0.5 * d) / (t * L + 2.5 * d)))


@formula("Share of a pull that reaches the bolt", method="Shigley", symbol="C")
def _shigley_share(k_b: Stiffness, k_m: Stiffness) -> Number:
    return k_b / (k_b + k_m)


def elasticity(working: Working, inputs: BoltedJointInput, bolting: Bolting, spacing: Millimetres) -> Elasticity:
    if inputs.method is BoltMethod.SHIGLEY:
        bolt, members, share = _by_shigley(inputs, bolting)
    else:
        bolt, members, share = _by_vdi(working, inputs, bolting, spacing)
    working.record(bolt, result="bolt_stiffness")
    working.record(members, result="member_stiffness")
    if inputs.load_share:
        share = working.given("Share of a pull that reaches the bolt", inputs.load_share)
    return Elasticity(working.record(share, result="load_share"), bolt, members)


def _by_vdi(
    working: Working, inputs: BoltedJointInput, bolting: Bolting, spacing: Millimetres
) -> tuple[Computed, Computed, Computed]:
    """Return the stiffness of the bolt, that of the clamped parts, and the bolt's share of a pull."""
    thread, grip, face = bolting.thread, bolting.grip, bolting.face_diameter
    head = (0.4 if bolting.type is BoltType.SOCKET else 0.5) * thread.diameter
    outer = max(face, inputs.outer_diameter or min(2 * face, spacing))
    if inputs.tapped_material:
        mating = working.record(_mating_compliance(0.33, thread.diameter, inputs.tapped_material.elastic_modulus))
        ways, slope = 2, working.record(_tapped_cone(grip, face, outer))
    else:
        mating = working.record(_mating_compliance(0.4, thread.diameter, _VDI_MODULUS))
        ways, slope = 1, working.record(_through_cone(grip, face, outer))
    plain = min(bolting.plain_length, grip)
    bolt = _vdi_bolt(head, plain, grip, thread.diameter, thread.root_diameter, _VDI_MODULUS, mating)
    members = _vdi_members(inputs.material.elastic_modulus, grip, face, thread.hole_medium, outer, slope, ways)
    # The thread of a tapped part deflects with the clamped parts.
    return bolt, members, _vdi_share(inputs.load_introduction, bolt, members, mating if bolting.tapped else 0.0)


def _by_shigley(inputs: BoltedJointInput, bolting: Bolting) -> tuple[Computed, Computed, Computed]:
    thread = bolting.thread
    grip = bolting.grip + min(thread.diameter, bolting.engagement) / 2
    plain = min(bolting.plain_length, grip)
    bolt = _shigley_bolt(_SHIGLEY_MODULUS, grip, plain, bolting.shank_area, thread.stress_area)
    members = _shigley_members(inputs.material.elastic_modulus, thread.diameter, grip)
    return bolt, members, _shigley_share(bolt, members)
