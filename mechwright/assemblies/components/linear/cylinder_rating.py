"""The checks that a cylinder gets in a machine: its rod under side loads, the plate on that rod, and its flange."""

from __future__ import annotations

import math
from collections.abc import Mapping

from mechwright.assemblies.components.linear.cylinder_body import END_CAP, CylinderUnit
from mechwright.assemblies.components.parts.strips import strip_stress
from mechwright.assemblies.graph.ports import PLATE_STEEL
from mechwright.core.frames import ORIGIN
from mechwright.core.inputs import Force, Length, Number, Pressure, Stress, Torque
from mechwright.core.units import Millimetres, Newtons
from mechwright.sizing.actuators.pneumatics.cylinder import ROD_MODULUS, ROD_STRENGTH, TAPPED_DEPTH
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.struts import END_FACTORS, Ends
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import BoltType, find_thread
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput
from mechwright.sizing.structures.bolts.joint import size_bolted_joint
from mechwright.sizing.transmissions.checks import check_stress
from mechwright.sizing.transmissions.formulas import round_bar_stress

_RATED_PRESSURE = 1.0  # MPa
_BUSH_SHARE = 0.05  # of the piston's force at that pressure
_FRICTION = 0.2  # between the flange and the cylinder
_STIFFER = "Raise bore or leave it out, shorten stroke, or lighten what is on the rod."
_STRONGER = "Lower pressure, or lighten what is on the rod."


@formula("Side load on the rod's bush", symbol="R", method="The rod is a beam on its bush and its piston")
def bush_load(Q: Force, M: Torque, a: Length) -> Force:
    return Q + M / a


@formula("Side load that the bush may take", symbol="R_max", method="A share of the force at the rated pressure")
def permitted_bush_load(k: Number, p: Pressure, D: Length) -> Force:
    return k * p * math.pi * D**2 / 4


@formula("Stress in the rod", symbol="sigma", method="The thrust magnifies the bending")
def rod_stress(F: Force, M: Torque, d: Length, E: Stress, L_k: Length) -> Stress:
    F_e = math.pi**3 * E * d**4 / (64 * L_k**2)
    return 4 * F / (math.pi * d**2) + 32 * M / (math.pi * d**3) / max(1 - F / F_e, 0.01)


def rate_rod(unit: CylinderUnit, loads: Mapping[State, Wrench], push: Newtons) -> Sizing[None]:
    """Rate the rod where it is furthest out. `loads` are what it carries there, and `push` is the piston's force."""
    size, stroke = unit.cylinder.size, unit.cylinder.stroke
    length = END_FACTORS[Ends.FIXED_FREE] * (unit.face.origin[2] + stroke)

    def rate(state: State, load: Wrench) -> Sizing[None]:
        side, bending = math.hypot(*load.force[:2]), _bending(load, 0.0)
        working = Working().in_case(state.case)
        stress = rod_stress(push, bending, size.rod, ROD_MODULUS, length)
        check_stress(working, "yield", ROD_STRENGTH, stress, state.safety, _STIFFER)
        root = size.thread - 1.227 * size.thread_pitch
        stress = round_bar_stress(push, _bending(load, size.rod_projection + stroke), 0.0, root)
        working.record(stress, title="Stress at the root of the rod's thread")
        check_stress(working, "thread", ROD_STRENGTH, stress, state.safety, _STIFFER)
        if state.case is Case.RUNNING:
            limit = working.record(permitted_bush_load(_BUSH_SHARE, _RATED_PRESSURE, size.bore))
            working.at_most("side_load", bush_load(side, bending, size.length / 2), limit, remedy=_STIFFER)
            working.unverified("the side load that a cylinder permits; confirm it with the maker")
        return working.finish(None)

    return governing({state: rate(state, load) for state, load in loads.items()})


def rate_rod_end(unit: CylinderUnit, loads: Mapping[State, Wrench], push: Newtons, arm: Millimetres) -> Sizing[None]:
    """Rate the plate beside its hub, as if the piston's force acted at its bolts, which lie `arm` from the hub."""
    end = unit.end
    strength = end.material.at_thickness(end.thickness).yield_strength

    def rate(state: State, load: Wrench) -> Sizing[None]:
        bending = push * arm + _bending(load, unit.face.origin[2] + unit.cylinder.stroke)
        working = Working().in_case(state.case)
        stress = strip_stress(1.0, bending, 0.0, 0.0, 2 * end.hub, end.thickness)
        check_stress(working, "yield", strength, stress, state.safety, "Choose a stronger material.")
        return working.finish(None)

    return governing({state: rate(state, load) for state, load in loads.items()})


def rate_flange(unit: CylinderUnit, loads: Mapping[State, Wrench]) -> Sizing[float]:
    """Rate a rear flange and its screws, and give their tightening torque. `loads` are all that the flange carries."""
    size, extent = unit.cylinder.size, unit.flange_extent
    thread, arm = find_thread(size.bolt), unit.flange_holes[-1][0] - size.bolt_spacing / 2
    width = extent.high[1] - extent.low[1] - 2 * (thread.socket_diameter + 2)

    def rate(state: State, load: Wrench) -> Sizing[float]:
        working, own = Working().in_case(state.case), load.into(ORIGIN.moved(z=unit.back))
        pull = abs(own.force[2]) / 2 + sum(map(abs, own.moment[:2])) / size.bolt_spacing
        stress = strip_stress(1.0, pull * arm, 0.0, 0.0, width, unit.flange)
        strength = PLATE_STEEL.at_thickness(unit.flange).yield_strength
        check_stress(working, "yield", strength, stress, state.safety, _STRONGER)
        joint = BoltedJointInput(
            force=own.force,
            at=(0.0, 0.0, 0.0),
            moment=own.moment,
            positions=unit.holes,
            plates=(unit.flange_grip,),
            tapped_material=END_CAP,
            engagement=min(TAPPED_DEPTH - 0.5 - thread.pitch, 1.5 * thread.diameter),
            thread=thread,
            bolt=BoltType.SOCKET,
            washers=False,
            joint_friction=_FRICTION,
            load_ratio=0.0 if state.case is Case.RUNNING else 1.0,
            safety_factor=state.safety,
        )
        screws = size_bolted_joint(joint).with_results("tightening_torque").with_remedy(_STRONGER)
        working.about("screws").include(screws)
        return working.finish(float(screws.results["tightening_torque"].inside))

    return governing({state: rate(state, load) for state, load in loads.items()})


def _bending(load: Wrench, z: Millimetres) -> float:
    return math.hypot(*load.moment_about((0.0, 0.0, z))[:2])
