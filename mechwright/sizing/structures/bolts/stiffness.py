"""How a bolt and the parts that it clamps share a pull."""

import math
from dataclasses import dataclass

from mechwright.core.units import LENGTH, SECTION_AREA, STIFFNESS, STRESS, Millimetres
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.fasteners import BoltType
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput, BoltMethod
from mechwright.sizing.structures.bolts.stack import Bolting

_VDI_MODULUS, _SHIGLEY_MODULUS = 205_000.0, 207_000.0  # MPa, of the bolt
_TAN_30 = math.tan(math.pi / 6)


@dataclass(frozen=True)
class Elasticity:
    load_share: float  # of a pull, that the bolt feels
    compliance: float  # of bolt and parts in series, in mm/N


def elasticity(working: Working, inputs: BoltedJointInput, bolting: Bolting, spacing: Millimetres) -> Elasticity:
    if inputs.method is BoltMethod.SHIGLEY:
        bolt, members = _shigley(working, inputs, bolting)
        share, formula, more = bolt / (bolt + members), "C = kb / (kb + km)", {}
    else:
        bolt, mating = _vdi_bolt(working, inputs, bolting)
        members = _vdi_members(working, inputs, bolting, spacing)
        # The thread of a tapped part gives way with the clamped parts.
        share = inputs.load_introduction * (1 / members + bolting.tapped * mating) / (1 / bolt + 1 / members)
        formula = f"Phi = n (1 / km{' + dM' if bolting.tapped else ''}) / (1 / kb + 1 / km)"
        more = {"n": inputs.load_introduction}
    share = working.step(
        "Share of a pull that reaches the bolt",
        "as given" if inputs.load_share else formula,
        inputs.load_share or share,
        given={"kb": (bolt, STIFFNESS), "km": (members, STIFFNESS), **more},
        result="load_share",
    )
    return Elasticity(share, 1 / bolt + 1 / members)


def _vdi_bolt(working: Working, inputs: BoltedJointInput, bolting: Bolting) -> tuple[float, float]:
    """Its stiffness, and the compliance of the mating thread that is part of that."""
    diameter, plain = bolting.thread.diameter, min(bolting.plain_length, bolting.grip)
    head = (0.4 if bolting.type is BoltType.SOCKET else 0.5) * diameter
    mating = 0.4 * diameter / (_VDI_MODULUS * bolting.shank_area)
    if inputs.tapped_material:
        mating = 0.33 * diameter / (inputs.tapped_material.elastic_modulus * bolting.shank_area)
    stretch = (head + plain) / bolting.shank_area + (bolting.grip - plain + 0.5 * diameter) / bolting.root_area
    stiffness = working.step(
        "Stiffness of the bolt",
        "1 / kb = ((lSK + l1) / AN + (lK - l1 + 0.5 d) / Ad3) / E + dM, with dM for the mating thread",
        1 / (stretch / _VDI_MODULUS + mating),
        STIFFNESS,
        given={
            **{"lSK": (head, LENGTH), "l1": (plain, LENGTH), "lK": (bolting.grip, LENGTH)},
            **{"AN": (bolting.shank_area, SECTION_AREA), "Ad3": (bolting.root_area, SECTION_AREA)},
            "E": (_VDI_MODULUS, STRESS),
        },
        method="VDI 2230",
        result="bolt_stiffness",
    )
    return stiffness, mating


def _vdi_members(working: Working, inputs: BoltedJointInput, bolting: Bolting, spacing: Millimetres) -> float:
    face, hole, grip = bolting.face_diameter, bolting.thread.hole_medium, bolting.grip
    outer = max(face, inputs.outer_diameter or min(2 * face, spacing))
    if bolting.tapped:
        ways, slope = 2, 0.348 + 0.013 * math.log(grip / face) + 0.193 * math.log(outer / face)
    else:
        ways, slope = 1, 0.362 + 0.032 * math.log(grip / face / 2) + 0.153 * math.log(outer / face)
    widest = min(outer, face + ways * grip * slope)
    cones = 2 / (ways * hole * slope) * math.log((face + hole) * (widest - hole) / ((face - hole) * (widest + hole)))
    sleeve = 4 / (widest**2 - hole**2) * (grip - (widest - face) / (ways * slope))
    return working.step(
        "Stiffness of the clamped parts",
        "1 / km = (2 / (w dh t) ln((dW + dh) (D - dh) / ((dW - dh) (D + dh))) + 4 (lK - (D - dW) / (w t)) / "
        "(D^2 - dh^2)) / (pi E)",
        math.pi * inputs.material.elastic_modulus / (cones + sleeve),
        STIFFNESS,
        given={
            **{"dW": (face, LENGTH), "dh": (hole, LENGTH), "D": (widest, LENGTH), "lK": (grip, LENGTH)},
            **{"t": slope, "w": ways},
            "E": (inputs.material.elastic_modulus, STRESS),
        },
        method="VDI 2230: cones of slope t, and a sleeve",
        result="member_stiffness",
    )


def _shigley(working: Working, inputs: BoltedJointInput, bolting: Bolting) -> tuple[float, float]:
    diameter, stress_area = bolting.thread.diameter, bolting.thread.stress_area
    grip = bolting.grip + min(diameter, bolting.engagement) / 2
    plain = min(bolting.plain_length, grip)
    bolt = working.step(
        "Stiffness of the bolt",
        "kb = E / (ld / Ad + (l - ld) / At)",
        _SHIGLEY_MODULUS / (plain / bolting.shank_area + (grip - plain) / stress_area),
        STIFFNESS,
        given={
            **{"l": (grip, LENGTH), "ld": (plain, LENGTH), "E": (_SHIGLEY_MODULUS, STRESS)},
            **{"Ad": (bolting.shank_area, SECTION_AREA), "At": (stress_area, SECTION_AREA)},
        },
        method="Shigley",
        result="bolt_stiffness",
    )
    modulus, spread = inputs.material.elastic_modulus, _TAN_30 * grip
    logarithm = math.log(5 * (spread + 0.5 * diameter) / (spread + 2.5 * diameter))
    members = working.step(
        "Stiffness of the clamped parts",
        "km = 0.5774 pi E d / (2 ln(5 (0.5774 l + 0.5 d) / (0.5774 l + 2.5 d)))",
        _TAN_30 * math.pi * modulus * diameter / (2 * logarithm),
        STIFFNESS,
        given={"E": (modulus, STRESS), "d": (diameter, LENGTH), "l": (grip, LENGTH)},
        method="Shigley",
        result="member_stiffness",
    )
    return bolt, members
