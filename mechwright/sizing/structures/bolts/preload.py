"""A preloaded bolt: its tightening, what is left of that, and whether the joint stays shut and still."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Deviation, Force, Length, Number, SectionArea, Stiffness, Stress, Torque
from mechwright.core.units import (
    FORCE,
    Megapascals,
    Newtons,
)
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.structures.bolts.group import BoltLoads
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput, BoltMethod
from mechwright.sizing.structures.bolts.stack import Bolting
from mechwright.sizing.structures.bolts.stiffness import Elasticity

STRONGER = "Raise thread, property_class or the number of bolts."
_UTILISATION = 0.9  # of the yield strength, on tightening
_REVERSING_SLIP_SAFETY = 1.8
# Embedding in mm, at Rz 10 to 40: in the thread, under a head or nut, and at an inner face.
_EMBEDDING, _EMBEDDING_IN_SHEAR = (0.003, 0.003, 0.002), (0.003, 0.0045, 0.0025)


@formula("Torque in the thread over the preload", method="VDI 2230", symbol="r_G")
def _thread_lever(P: Length, d_2: Length, mu: Number) -> Length:
    return P / (2 * math.pi) + 1.155 * mu * d_2 / 2


@formula("Tightening torque over the preload", method="VDI 2230", symbol="r_A")
def _vdi_lever(r_G: Length, mu: Number, D_Km: Length) -> Length:
    return r_G + mu * D_Km / 2


@formula("Tightening torque over the preload", method="Shigley", symbol="r_A")
def _shigley_lever(K: Number, d: Length) -> Length:
    return K * d


@formula("Tightening torque", symbol="M_A")
def _tightening_torque(F_M: Force, r_A: Length) -> Torque:
    return F_M * r_A


@formula("Preload", symbol="F_M")
def _preload_from_torque(M_A: Torque, r_A: Length) -> Force:
    return M_A / r_A


@formula("Preload of a bolt that may be used again", method="Shigley", symbol="F_i")
def _shigley_preload(A_t: SectionArea, S_p: Stress) -> Force:
    return 0.75 * A_t * S_p


@formula("Preload at the share nu of yield", method="VDI 2230", symbol="F_M")
def _vdi_preload(nu: Number, A_s: SectionArea, R_p: Stress, r_G: Length, d_s: Length) -> Force:
    return nu * A_s * R_p / math.sqrt(1 + 3 * (3 * r_G / d_s) ** 2)


@formula("Preload that the face under the head can take", symbol="F_M")
def _seating_preload(p_G: Stress, A_p: SectionArea, Phi: Number, F_A: Force) -> Force:
    return max(p_G * A_p - Phi * F_A, p_G * A_p / 2)


@formula("Greatest force in the bolt", symbol="F_S")
def _bolt_force(F_M: Force, Phi: Number, F_A: Force) -> Force:
    return F_M + Phi * F_A


@formula("Preload lost as the faces settle", method="VDI 2230", symbol="F_Z")
def _embedding_loss(f_Z: Deviation, k_b: Stiffness, k_m: Stiffness) -> Force:
    return f_Z / (1 / k_b + 1 / k_m)


@formula("Least preload in service", method="VDI 2230", symbol="F_V")
def _service_preload(F_M: Force, alpha_A: Number, F_Z: Force) -> Force:
    return max(0, F_M / alpha_A - F_Z)


@formula("Stress in service, with half the torsion of tightening", method="VDI 2230", symbol="sigma_red")
def _service_stress(F_S: Force, A_s: SectionArea, F_M: Force, r_G: Length, d_s: Length) -> Stress:
    tau = 16 * F_M * r_G / (math.pi * d_s**3)
    return math.sqrt((F_S / A_s) ** 2 + 3 * (0.5 * tau) ** 2)


@formula("Factor on the load that takes the bolt to its proof load", method="Shigley", symbol="n_L")
def _load_factor(S_p: Stress, A_t: SectionArea, F_i: Force, C: Number, P: Force) -> Number:
    return max(0, (S_p * A_t - F_i) / (C * P))


@formula("Least clamping force", symbol="F_K")
def _clamping_force(F_V: Force, Phi: Number, F_A: Force) -> Force:
    return max(0, F_V - (1 - Phi) * F_A)


@formula("Safety against opening", symbol="S")
def _separation_safety(F_V: Force, Phi: Number, F_A: Force) -> Number:
    return F_V / ((1 - Phi) * F_A)


@formula("Safety against slip, with shear and pull growing together", symbol="S")
def _slip_safety(F_V: Force, Phi: Number, F_A: Force, F_Q: Force, mu: Number, q: Number) -> Number:
    return F_V / (F_Q / (mu * q) + (1 - Phi) * F_A)


@dataclass(frozen=True)
class Preloaded:
    inputs: BoltedJointInput
    bolting: Bolting
    loads: BoltLoads
    elasticity: Elasticity

    def rate(self, working: Working, pressure_limit: Megapascals) -> Newtons:
        """Rate the bolt, and return the greatest force in it."""
        share, tension = self.elasticity.load_share, self.loads.tension
        preload = self._tighten(working, _seating_preload(pressure_limit, self.bolting.bearing_area, share, tension))
        greatest = working.record(_bolt_force(preload, share, tension), result="bolt_force")
        if self.inputs.method is BoltMethod.SHIGLEY:
            self._rate_proof(working, preload)
            self._rate_clamping(working, preload)
        else:
            self._rate_yield(working, preload, greatest)
            self._rate_clamping(working, self._least_preload(working, preload))
        return greatest

    @cached_property
    def _lever(self) -> Computed:
        thread = self.bolting.thread
        return _thread_lever(thread.pitch, thread.pitch_diameter, self.inputs.thread_friction)

    @property
    def _stress_diameter(self) -> float:
        return (self.bolting.thread.pitch_diameter + self.bolting.thread.root_diameter) / 2

    def _tighten(self, working: Working, seating: Computed) -> Newtons:
        """Record and return the preload. `seating` is the most that the face under the head can take."""
        inputs, bolting, thread = self.inputs, self.bolting, self.bolting.thread
        if inputs.method is BoltMethod.SHIGLEY:
            usual = working.record(_shigley_preload(thread.stress_area, bolting.grade.proof_stress))
            most = thread.proof_load(bolting.grade.name)
            lever = working.record(_shigley_lever(inputs.nut_factor, thread.diameter))
        else:
            bolt = (
                thread.stress_area,
                bolting.grade.yield_strength,
                working.record(self._lever),
                self._stress_diameter,
            )
            usual = working.record(_vdi_preload(_UTILISATION, *bolt), title="Preload at 90 % of yield")
            most = usual / _UTILISATION
            rubbing = (bolting.face_diameter + (thread.washer_bore if bolting.washer else thread.hole_medium)) / 2
            lever = working.record(_vdi_lever(self._lever, inputs.thread_friction, rubbing))
        if inputs.preload:
            preload = working.given("Preload", inputs.preload, FORCE)
            working.at_most("preload", preload, most, remedy="Lower preload, or raise property_class.")
        elif inputs.tightening_torque:
            preload = _preload_from_torque(inputs.tightening_torque, lever)
            working.at_most("preload", preload, most, remedy="Lower tightening_torque, or raise property_class.")
        else:
            preload = min(usual, seating)
            if seating < usual:
                working.warn("the torque is below the usual one for this bolt, to spare the face under its head")
        working.record(preload, result="preload")
        working.record(_tightening_torque(preload, lever), result="tightening_torque")
        return preload

    def _least_preload(self, working: Working, preload: Newtons) -> Newtons:
        inputs, bolting = self.inputs, self.bolting
        in_thread, under_head, inner = _EMBEDDING_IN_SHEAR if self.loads.shear else _EMBEDDING
        embedding = inputs.embedding
        if embedding is None:
            faces = inputs.interfaces + bolting.washer_count
            embedding = in_thread + under_head * (1 if bolting.tapped else 2) + inner * faces
        loss = _embedding_loss(embedding, self.elasticity.bolt, self.elasticity.members)
        working.record(loss, result="embedding_loss")
        return working.record(_service_preload(preload, inputs.tightening_factor, loss), result="least_preload")

    def _rate_yield(self, working: Working, preload: Newtons, greatest: Newtons) -> None:
        area = self.bolting.thread.stress_area
        stress = _service_stress(greatest, area, preload, self._lever, self._stress_diameter)
        working.record(stress, result="stress")
        working.at_most("yield", stress, self.bolting.grade.yield_strength, remedy=STRONGER)

    def _rate_proof(self, working: Working, preload: Newtons) -> None:
        if not (tension := self.loads.tension):
            return
        proof, area = self.bolting.grade.proof_stress, self.bolting.thread.stress_area
        factor = _load_factor(proof, area, preload, self.elasticity.load_share, tension)
        working.record(factor, result="load_factor")
        working.at_least("load_factor", factor, self.inputs.safety_factor, remedy=STRONGER)

    def _rate_clamping(self, working: Working, least: Newtons) -> None:
        inputs, loads = self.inputs, self.loads
        share = self.elasticity.load_share
        working.record(_clamping_force(least, share, loads.tension), result="clamping_force")
        if not least:
            working.warn("settling may take all the preload: lengthen the grip, or tighten again after running in")
        if loads.tension and share < 1:
            safety = working.record(_separation_safety(least, share, loads.tension), result="separation_safety")
            working.at_least("separation", safety, inputs.safety_factor, remedy=STRONGER)
        if loads.shear:
            safety = _slip_safety(least, share, loads.tension, loads.shear, inputs.joint_friction, inputs.shear_planes)
            working.record(safety, result="slip_safety")
            needed = max(inputs.safety_factor, _REVERSING_SLIP_SAFETY if inputs.load_ratio < 0 else 1.0)
            remedy = f"{STRONGER} Or let dowels carry the shear."
            working.at_least("slip", safety, needed, remedy=remedy)
