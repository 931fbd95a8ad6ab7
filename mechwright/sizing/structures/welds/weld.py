"""The sizing of a group of fillet welds: the least standard throat that holds."""

import math
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.inputs import Length, LineForce, Number, Stress
from mechwright.core.units import FORCE, LENGTH, LINE_FORCE, STRESS, TORQUE, Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size
from mechwright.sizing.mechanics.spread import moment_about_origin
from mechwright.sizing.standards.materials import Family, Material
from mechwright.sizing.structures.welds.fatigue import RunForce, throat_by_category, throat_by_gerber
from mechwright.sizing.structures.welds.group import THROATS, WeldGroup, least_throat, weld_strength
from mechwright.sizing.structures.welds.inputs import WeldInput, WeldMethod, WeldShape

_E70 = 482.633  # MPa
_LEAST_THROAT = 3.0
_THROAT_OVER_THICKNESS = 0.7  # so that the leg is no longer than the thinner part is thick
_HARD_TO_WELD = 560.0  # MPa; a stronger plain steel has too much carbon to weld cold
_MORE_WELD = "Raise throat, or lengthen the welds or spread them out."


@dataclass(frozen=True)
class Fillets:
    group: WeldGroup
    throat: Millimetres


@formula(
    "Permitted stress on the throat, for the filler and for the parent metal along the leg",
    method="Shigley, after AISC",
    symbol="S",
)
def _aisc_strength(E_xx: Stress, S_y: Stress) -> Stress:
    return min(0.3 * E_xx, math.sqrt(2) * 0.4 * S_y)


@formula("Throat that just carries the load", symbol="a_1")
def _static_throat(f: LineForce, S: Stress) -> Length:
    return f / S


@formula("Throat needed", symbol="a_min")
def _throat_needed(n: Number, a_1: Length) -> Length:
    return n * a_1


@formula("Safety of the weld", symbol="n")
def _weld_safety(a: Length, a_1: Length) -> Number:
    return a / a_1


def size_weld(inputs: WeldInput) -> Sizing[Fillets]:
    working, group = Working(), inputs.group
    thinner, thicker = sorted((inputs.thickness or 0.0, inputs.base_thickness or inputs.thickness or 0.0))
    material = inputs.material.at_thickness(thicker)
    material.report_to(working)
    forces, force = _line_forces(working, inputs, group)
    # The throat that each rating needs at a safety of 1.
    bare: dict[str, float] = {"static": working.record(_static_throat(force, _strength(working, inputs, material)))}
    if inputs.load_ratio < 1 and inputs.method is WeldMethod.SHIGLEY:
        tensile = min(material.tensile_strength, inputs.electrode_strength or _E70)
        bare["fatigue"] = throat_by_gerber(working, inputs, force, tensile)
    elif inputs.load_ratio < 1:
        bare["fatigue"] = throat_by_category(working, inputs, forces)
    needed = working.record(_throat_needed(inputs.safety_factor, max(bare.values())), result="required_throat")
    least = least_throat(thinner, thicker) if thinner else _LEAST_THROAT
    if given := inputs.throat or (inputs.leg or 0.0) / math.sqrt(2):
        throat = working.given("Throat", given, LENGTH, result="throat")
    else:
        rule = "the smallest standard throat that holds, and that fuses the parts"
        throat = working.choose("Throat", rule, next_size(max(needed, least), THROATS), LENGTH, result="throat")
    working.result("leg", math.sqrt(2) * throat, LENGTH)
    working.result("stress", force / throat, STRESS)
    for name, size in bare.items():
        safety = working.record(
            _weld_safety(throat, size), title=f"{name.capitalize()} safety", result=f"{name}_safety"
        )
        working.at_least(name, safety, inputs.safety_factor, remedy=_MORE_WELD)
    working.at_least("least_throat", throat, least, remedy="Raise throat: a smaller weld cools too fast.")
    most = max(least, _THROAT_OVER_THICKNESS * thinner) if thinner else max(THROATS)
    remedy = "Raise thickness, or lengthen the welds or spread them out, so that a smaller throat serves."
    working.at_most("greatest_throat", throat, most, remedy=remedy)
    _warn(working, inputs, material, Fillets(group, throat))
    return working.finish(Fillets(group, throat))


def _line_forces(working: Working, inputs: WeldInput, group: WeldGroup) -> tuple[list[RunForce], float]:
    """Return the line forces at both ends of every run, and the greatest resultant."""
    spread, force = group.spread, inputs.force
    moment = moment_about_origin(force, inputs.at or (*group.centroid, 0.0), inputs.moment)
    if any(spread.hinging(force, moment)):
        raise InputError(
            "the load bends the fillet about its own length, which opens its root",
            key="shape" if inputs.shape else "runs",
            remedy='Weld both sides, as with the shape "parallel".',
        )
    forces = []
    for run in group.runs:
        cos, sin = ((end - start) / math.dist(*run) for start, end in zip(*run, strict=True))
        shares = spread.shares(run, force, moment)
        forces += [RunForce(math.hypot(y * cos - x * sin, z), abs(x * cos + y * sin)) for x, y, z in shares]
    greatest = max(math.hypot(*each) for each in forces)
    if greatest < 1e-9:
        raise InputError("the force and the moment come to nothing", key="force", remedy="Give a greater load.")
    working.result("length", group.length, LENGTH)
    about_x, about_y, torque = spread.about_centroid(force, moment)
    return forces, working.solve(
        "Greatest force on a millimetre of weld",
        "the shares of the force, the torque and the moment, added as vectors at both ends of every run",
        greatest,
        LINE_FORCE,
        given={
            "F": (math.hypot(*force), FORCE),
            "T": (torque, TORQUE),
            "M": (math.hypot(about_x, about_y), TORQUE),
            "L": (group.length, LENGTH),
        },
        method="Welds as lines, about their centroid",
        result="line_force",
    )


def _strength(working: Working, inputs: WeldInput, material: Material) -> Megapascals:
    if inputs.method is WeldMethod.SHIGLEY:
        electrode = inputs.electrode_strength or _E70
        return working.record(_aisc_strength(electrode, material.yield_strength), result="strength")
    working.unverified("the coefficients of EN 1993-1-8 for the strength of a fillet")
    return working.record(weld_strength(material), result="strength")


def _warn(working: Working, inputs: WeldInput, material: Material, fillets: Fillets) -> None:
    lengths = [math.dist(*run) for run in fillets.group.runs]
    shortest = max(30.0, 6 * fillets.throat)
    if inputs.shape not in (WeldShape.CIRCLE, WeldShape.RECTANGLE) and min(lengths) < shortest:
        working.warn(f"a run under {shortest:g} mm long carries load only if it continues round a corner")
    if max(lengths) > 150 * fillets.throat:
        working.warn("a lap joint over 150 throats long loads its ends more than is computed")
    if not inputs.thickness:
        working.warn("the throat is not held against the parts that it joins: give thickness")
    if material.family is Family.STEEL and material.tensile_strength > _HARD_TO_WELD:
        working.warn(f"{material.name} hardens beside a weld: it needs preheating and a tested procedure")
