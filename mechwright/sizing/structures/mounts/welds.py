"""The least fillet weld that holds a foot in every state."""

import math
from collections.abc import Mapping

from mechwright.core.errors import InputError
from mechwright.core.inputs import Length, LineForce, Number, Stress
from mechwright.core.units import LENGTH, LINE_FORCE, Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Family, Material
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.structures.welds.group import THROATS, WeldGroup, least_throat, weld_strength

_STEELS = (Family.STEEL, Family.STAINLESS)
_ALUMINIUM_WELD = 150.0  # MPa: the weld metal of the weaker usual filler, whatever the temper of the parts
_SIDES_OF_A_CIRCLE = 24


@formula("Safety of the fillet weld", symbol="S", method="The weld as a line; EN 1993-1-8, simplified method")
def weld_safety(a: Length, f_vw: Stress, F_w: LineForce) -> Number:
    return a * f_vw / F_w


@formula("Shear strength of an aluminium fillet", symbol="f_vw", method="EN 1999-1-1, weld metal")
def aluminium_weld_strength(f_w: Stress) -> Stress:
    return f_w / (math.sqrt(3) * 1.25)


def can_be_welded(first: Material, second: Material) -> bool:
    """Tell whether an ordinary shop can weld the two together."""
    families = {first.family, second.family}
    return families <= set(_STEELS) or families == {Family.ALUMINIUM}


def require_weldable(first: Material, second: Material, remedy: str) -> None:
    if not can_be_welded(first, second):
        other = "" if first.name == second.name else f" to {second.name}"
        raise InputError(f"{first.name} cannot be welded{other}", remedy=remedy)


def round_weld(diameter: Millimetres) -> tuple[XY, ...]:
    """List the corners of a polygon that stands for a weld round a bar."""
    angles = (math.tau * step / _SIDES_OF_A_CIRCLE for step in range(_SIDES_OF_A_CIRCLE))
    return tuple((diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle)) for angle in angles)


def size_fillets(
    group: WeldGroup, loads: Mapping[State, Wrench], walls: tuple[Millimetres, Millimetres], material: Material
) -> Sizing[Millimetres]:
    """Choose the least throat of a group of fillets, up to the thinner wall. `loads` are in the group's coordinates."""
    thinner, thicker = sorted(walls)
    least = least_throat(thinner, thicker)
    forces = {state: max(group.line_force(load.force, load.moment), 1e-3) for state, load in loads.items()}

    def rate(throat: Millimetres, state: State) -> Sizing[Millimetres]:
        working = Working()
        working.result("throat", throat, LENGTH)
        model = "The weld as a line, in an elastic group: the vector sum of F / l and M r / I at its worst end"
        length = {"l": (group.length, LENGTH)}
        force = working.solve("Greatest force on the weld", model, forces[state], LINE_FORCE, given=length)
        with recording(working):
            strength = weld_strength(material)
            if material.family is Family.ALUMINIUM:
                strength = aluminium_weld_strength(min(material.tensile_strength, _ALUMINIUM_WELD))
                working.unverified("the strength of aluminium weld metal")
            safety = weld_safety(throat, strength, force)
        working.at_least("strength", safety, state.safety, remedy="Use thicker plate, or a longer weld.")
        return working.finish(throat)

    throats = [float(each) for each in THROATS if least <= each <= max(least, thinner)]
    return first_that_holds(governing({state: rate(throat, state) for state in loads}) for throat in throats)


def size_foot_weld(foot: Foot, backing: Backing, loads: Mapping[State, Wrench]) -> Sizing[Millimetres]:
    (left, front), (right, back) = foot.low, foot.high
    require_weldable(foot.material, backing.material, "Bolt the foot, or make both of steel or both of aluminium.")
    group = WeldGroup.around(foot.weld_line or [(left, front), (right, front), (right, back), (left, back)])
    weaker = min(foot.material, backing.material, key=lambda material: material.tensile_strength)
    return size_fillets(group, loads, (foot.thickness, backing.plates[0]), weaker)
