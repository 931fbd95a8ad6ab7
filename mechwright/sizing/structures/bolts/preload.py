"""A preloaded bolt: its tightening, what is left of that, and whether the joint stays shut and still."""

import math
from dataclasses import dataclass

from mechwright.core.units import (
    DEVIATION,
    FORCE,
    LENGTH,
    SECTION_AREA,
    STRESS,
    TORQUE,
    Dimension,
    Megapascals,
    Newtons,
)
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.structures.bolts.group import BoltLoads
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput, BoltMethod
from mechwright.sizing.structures.bolts.stack import Bolting
from mechwright.sizing.structures.bolts.stiffness import Elasticity

STRONGER = "Raise thread, property_class or the number of bolts."
_UTILISATION = 0.9  # of the yield strength, on tightening
_SHARE_OF_PROOF = 0.75
_REVERSING_SLIP_SAFETY = 1.8
# Embedding in mm, at Rz 10 to 40: in the thread, under a head or nut, and at an inner face.
_EMBEDDING, _EMBEDDING_IN_SHEAR = (0.003, 0.003, 0.002), (0.003, 0.0045, 0.0025)


@dataclass(frozen=True)
class Preloaded:
    inputs: BoltedJointInput
    bolting: Bolting
    loads: BoltLoads
    elasticity: Elasticity

    def rate(self, working: Working, pressure_limit: Megapascals) -> Newtons:
        """Returns the greatest force in the bolt."""
        added = self.elasticity.load_share * self.loads.tension
        seating = pressure_limit * self.bolting.bearing_area
        preload = self._tighten(working, max(seating - added, seating / 2))
        greatest = working.step(
            "Greatest force in the bolt",
            "FS = FM + Phi FA",
            preload + added,
            FORCE,
            given={"FM": (preload, FORCE), "Phi": self.elasticity.load_share, "FA": (self.loads.tension, FORCE)},
            result="bolt_force",
        )
        if self.inputs.method is BoltMethod.SHIGLEY:
            self._rate_proof(working, preload)
            self._rate_clamping(working, preload)
        else:
            self._rate_yield(working, preload, greatest)
            self._rate_clamping(working, self._least_preload(working, preload))
        return greatest

    @property
    def _thread_lever(self) -> float:
        """Torque in the thread over preload, in mm."""
        thread = self.bolting.thread
        return thread.pitch / math.tau + 1.155 * self.inputs.thread_friction * thread.pitch_diameter / 2

    @property
    def _stress_diameter(self) -> float:
        return (self.bolting.thread.pitch_diameter + self.bolting.thread.root_diameter) / 2

    def _tighten(self, working: Working, seating: Newtons) -> Newtons:
        """`seating` is the most that the face under the head can take."""
        inputs, bolting, thread = self.inputs, self.bolting, self.bolting.thread
        if inputs.method is BoltMethod.SHIGLEY:
            usual = self._shigley_preload(working)
            most, lever = thread.proof_load(bolting.grade.name), inputs.nut_factor * thread.diameter
            formula, method, given = "T = K FM d", "Shigley", {"K": inputs.nut_factor}
            sizes = {"d": (thread.diameter, LENGTH)}
        else:
            usual = self._vdi_preload(working)
            rubbing = (bolting.face_diameter + (thread.washer_bore if bolting.washer else thread.hole_medium)) / 2
            most, lever = usual / _UTILISATION, self._thread_lever + inputs.thread_friction * rubbing / 2
            formula, method, given = (
                "MA = FM (0.16 P + 0.58 d2 mu + DKm mu / 2)",
                "VDI 2230",
                {"mu": inputs.thread_friction},
            )
            sizes = {"P": (thread.pitch, LENGTH), "d2": (thread.pitch_diameter, LENGTH), "DKm": (rubbing, LENGTH)}
        if preload := inputs.preload or (inputs.tightening_torque or 0.0) / lever:
            key = "preload" if inputs.preload else "tightening_torque"
            working.at_most("preload", preload, most, FORCE, remedy=f"Lower {key}, or raise property_class.")
        else:
            preload = min(usual, seating)
            if seating < usual:
                working.warn("the torque is below the usual one for this bolt, to spare the face under its head")
        working.result("preload", preload, FORCE)
        working.step(
            "Tightening torque",
            formula,
            preload * lever,
            TORQUE,
            given={"FM": (preload, FORCE), **sizes, **given},
            method=method,
            result="tightening_torque",
        )
        return preload

    def _shigley_preload(self, working: Working) -> Newtons:
        area, proof = self.bolting.thread.stress_area, self.bolting.grade.proof_stress
        return working.step(
            "Preload of a bolt that may be used again",
            "0.75 At Sp",
            _SHARE_OF_PROOF * area * proof,
            FORCE,
            given={"At": (area, SECTION_AREA), "Sp": (proof, STRESS)},
            method="Shigley",
        )

    def _vdi_preload(self, working: Working) -> Newtons:
        thread, strength = self.bolting.thread, self.bolting.grade.yield_strength
        twisting = 3 * self._thread_lever / self._stress_diameter
        return working.step(
            "Preload at 90 % of yield",
            "0.9 As Rp / sqrt(1 + 3 (1.5 d2 / ds (P / (pi d2) + 1.155 mu))^2)",
            _UTILISATION * thread.stress_area * strength / math.sqrt(1 + 3 * twisting**2),
            FORCE,
            given={
                "As": (thread.stress_area, SECTION_AREA),
                "Rp": (strength, STRESS),
                "d2": (thread.pitch_diameter, LENGTH),
                "ds": (self._stress_diameter, LENGTH),
                "mu": self.inputs.thread_friction,
            },
            method="VDI 2230",
        )

    def _least_preload(self, working: Working, preload: Newtons) -> Newtons:
        inputs, bolting = self.inputs, self.bolting
        in_thread, under_head, inner = _EMBEDDING_IN_SHEAR if self.loads.shear else _EMBEDDING
        embedding = inputs.embedding
        if embedding is None:
            faces = inputs.interfaces + bolting.washer_count
            embedding = in_thread + under_head * (1 if bolting.tapped else 2) + inner * faces
        loss = working.step(
            "Preload lost as the faces settle",
            "FZ = fZ / (1 / kb + 1 / km)",
            embedding / self.elasticity.compliance,
            FORCE,
            given={"fZ": (embedding, DEVIATION)},
            method="VDI 2230",
            result="embedding_loss",
        )
        return working.step(
            "Least preload in service",
            "FV = FM / alphaA - FZ",
            max(0.0, preload / inputs.tightening_factor - loss),
            FORCE,
            given={"FM": (preload, FORCE), "alphaA": inputs.tightening_factor, "FZ": (loss, FORCE)},
            method="VDI 2230",
            result="least_preload",
        )

    def _rate_yield(self, working: Working, preload: Newtons, greatest: Newtons) -> None:
        area = self.bolting.thread.stress_area
        torsion = preload * self._thread_lever / (math.pi * self._stress_diameter**3 / 16)
        stress = working.step(
            "Stress in service, with half the torsion of tightening",
            "sqrt((FS / As)^2 + 3 (0.5 tau)^2)",
            math.hypot(greatest / area, math.sqrt(3) * 0.5 * torsion),
            STRESS,
            given={"FS": (greatest, FORCE), "As": (area, SECTION_AREA), "tau": (torsion, STRESS)},
            method="VDI 2230",
            result="stress",
        )
        working.at_most("yield", stress, self.bolting.grade.yield_strength, STRESS, remedy=STRONGER)

    def _rate_proof(self, working: Working, preload: Newtons) -> None:
        if not (tension := self.loads.tension):
            return
        share, proof = self.elasticity.load_share, self.bolting.thread.proof_load(self.bolting.grade.name)
        factor = working.step(
            "Factor on the load that takes the bolt to its proof load",
            "nL = (Sp At - Fi) / (C P)",
            max(0.0, proof - preload) / (share * tension),
            given={"Sp At": (proof, FORCE), "Fi": (preload, FORCE), "C": share, "P": (tension, FORCE)},
            method="Shigley",
            result="load_factor",
        )
        working.at_least("load_factor", factor, self.inputs.safety_factor, remedy=STRONGER)

    def _rate_clamping(self, working: Working, least: Newtons) -> None:
        inputs, loads = self.inputs, self.loads
        relief = (1 - self.elasticity.load_share) * loads.tension
        figures: dict[str, float | tuple[float, Dimension]] = {
            "FV": (least, FORCE),
            "FA": (loads.tension, FORCE),
            "Phi": self.elasticity.load_share,
        }
        working.step(
            "Least clamping force",
            "FK = FV - (1 - Phi) FA",
            max(0.0, least - relief),
            FORCE,
            given=figures,
            result="clamping_force",
        )
        if not least:
            working.warn("settling may take all the preload: lengthen the grip, or tighten again after running in")
        if relief:
            safety = working.step(
                "Safety against opening",
                "FV / ((1 - Phi) FA)",
                least / relief,
                given=figures,
                result="separation_safety",
            )
            working.at_least("separation", safety, inputs.safety_factor, remedy=STRONGER)
        if loads.shear:
            slipping = loads.shear / (inputs.joint_friction * inputs.shear_planes)
            safety = working.step(
                "Safety against slip, with shear and pull growing together",
                "FV / (FQ / (mu q) + (1 - Phi) FA)",
                least / (slipping + relief),
                given={**figures, "FQ": (loads.shear, FORCE), "mu": inputs.joint_friction, "q": inputs.shear_planes},
                result="slip_safety",
            )
            needed = max(inputs.safety_factor, _REVERSING_SLIP_SAFETY if inputs.load_ratio < 0 else 1.0)
            remedy = f"{STRONGER} Or let dowels carry the shear."
            working.at_least("slip", safety, needed, remedy=remedy)
