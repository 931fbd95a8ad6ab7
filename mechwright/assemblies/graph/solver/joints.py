"""The key, the bolts or the weld that a mate adds, sized in the state that governs."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from mechwright.assemblies.graph.ports import Backing, Bore, Foot, Seat
from mechwright.assemblies.graph.power import Spin
from mechwright.assemblies.graph.states import RUNNING, State, governing
from mechwright.assemblies.graph.wrench import Wrench
from mechwright.assemblies.workshop.engagement import tapped_length
from mechwright.core.errors import InputError
from mechwright.core.frames import Point, as_point
from mechwright.core.inputs import Length, LineForce, Number, Stress
from mechwright.core.units import LENGTH, LINE_FORCE, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.spread import XY, Spread
from mechwright.sizing.standards.fasteners import Thread, threads
from mechwright.sizing.standards.materials import Family, Material
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput
from mechwright.sizing.structures.bolts.joint import size_bolted_joint
from mechwright.sizing.structures.welds.group import THROATS, WeldGroup, least_throat, weld_strength
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, size_key

KEY_MARGIN: Millimetres = 2.0  # from each end of a key to the end of its hub
_CLASSES = ("8.8", "10.9")
_SIZED_BOLTS = (8, 10, 12, 16, 20, 24, 30)
_FRICTION = 0.2  # dry steel as rolled or machined: class D of EN 1090-2
_NOISE = 1e-3  # N
_STEELS = (Family.STEEL, Family.STAINLESS)
_ALUMINIUM_WELD = 150.0  # MPa: the weld metal of the weaker usual filler, whatever the temper of the parts
_SIDES_OF_A_CIRCLE = 24


@dataclass(frozen=True)
class Bolts:
    thread: Thread
    property_class: str
    tightening: NewtonMillimetres  # 0 if they are not preloaded


def size_hub_key(
    spin: Spin,
    diameter: Millimetres,
    room: Millimetres | None,
    shaft: Material,
    hub: Material,
    length: Millimetres | None = None,
) -> Sizing[ParallelKey]:
    """Choose the shortest key that holds in every state, within a hub of length `room` if that is known."""
    torques = {state: torque for state, torque in spin.torques.items() if torque > 1} or {RUNNING: 1.0}
    state = max(torques, key=lambda each: each.safety * torques[each])
    duty = KeyInput(
        torque=torques[state],
        diameter=diameter,
        length=length,
        hub_length=room and max(room - 2 * KEY_MARGIN, 1.0),
        shaft_material=shaft,
        hub_material=hub,
        safety_factor=state.safety,
    )
    key = size_key(duty).with_results("designation").with_remedy(_KEY_REMEDY)
    return replace(key, checks=tuple(c if c.name == "length" else replace(c, case=state.case) for c in key.checks))


_KEY_REMEDY = "Use a larger shaft or a longer or stronger hub, or limit the torque with an inverter or a TorqueLimiter."


def size_mate_key(spin: Spin, seat: Seat, bore: Bore) -> Sizing[ParallelKey]:
    room = min(bore.keyed_length, seat.length - bore.standoff)
    return size_hub_key(spin, seat.diameter, room, seat.material, bore.material, seat.key_length)


def size_bolts(foot: Foot, backing: Backing, loads: Mapping[State, Wrench], *, grade: str = "") -> Sizing[Bolts]:
    """Choose the least bolts that hold a foot. `loads` are what it puts on its face, in the foot's coordinates."""
    grades = (grade,) if grade else _grades(foot)
    return first_that_holds(
        _rate_bolts(foot, backing, loads, thread, each) for thread in _threads(foot) for each in grades
    )


def _threads(foot: Foot) -> list[Thread]:
    if foot.bolt:
        return [max((each for each in threads() if each.diameter <= foot.bolt), key=lambda each: each.diameter)]
    return [each for each in threads() if each.diameter in _SIZED_BOLTS]


def _grades(foot: Foot) -> tuple[str, ...]:
    """A stronger class is the way out only where the holes fix the size."""
    return _CLASSES if foot.bolt else _CLASSES[:1]


def _rate_bolts(
    foot: Foot, backing: Backing, loads: Mapping[State, Wrench], thread: Thread, grade: str
) -> Sizing[Bolts]:
    rated = {state: size_bolted_joint(joint) for state, joint in _joints(foot, backing, loads, thread, grade)}
    if not rated:
        return Working().finish(Bolts(thread, grade, 0.0))
    worst = governing(rated).without_warnings() if foot.light else governing(rated)
    torque = worst.results["tightening_torque"].inside if "tightening_torque" in worst.results else 0.0
    remedy = "Use a larger unit, or limit the torque with an inverter or a TorqueLimiter."
    working = Working()
    working.result("size", f"{len(foot.holes)} x {thread.name} {grade}")
    working.include(worst.with_results("bolt_tension", "bolt_shear", "tightening_torque").with_remedy(remedy))
    return working.finish(Bolts(thread, grade, float(torque)))


def _joints(
    foot: Foot, backing: Backing, loads: Mapping[State, Wrench], thread: Thread, grade: str
) -> Iterator[tuple[State, BoltedJointInput]]:
    layers = [(foot.thickness, foot.material), *((plate, backing.material) for plate in backing.plates)]
    tapped = layers.pop(0) if foot.tapped else layers.pop() if backing.tapped else None
    softest = min((material for _, material in layers), key=lambda material: material.tensile_strength)
    spread = Spread.of_points(foot.holes)
    sides = (
        side for x, y in foot.holes for side in (x - foot.low[0], foot.high[0] - x, y - foot.low[1], foot.high[1] - y)
    )
    heel = max(1.0, min(sides))
    for state, load in loads.items():
        force, moment = _denoised(load.force, _NOISE), _denoised(load.moment, 1000 * _NOISE)
        if not any((*force, *moment)):
            continue
        hinged = any(spread.hinging(force, moment))
        given: dict[str, object] = {"at": (0.0, 0.0, 0.0)} if any(force) else {}
        if tapped:
            depth, material = tapped
            grip = sum(plate for plate, _ in layers) + thread.washer_thickness
            reach = tapped_length(thread, grip, depth, material, blind=foot.tapped) - grip
            engagement = max(0.5, min(min(reach, depth) - thread.pitch, 1.5 * thread.diameter))
            given |= {"tapped_material": material, "engagement": engagement}
        if foot.light or any(material.family is Family.PLASTIC for material in (foot.material, backing.material)):
            given["preloaded"] = False
        else:
            given["joint_friction"] = _FRICTION
        joint = {
            "force": force,
            "moment": moment,
            "positions": foot.holes,
            "heel": heel if hinged else None,
            "plates": tuple(plate for plate, _ in layers),
            "material": softest,
            "thread": thread,
            "property_class": grade,
            "load_ratio": 0.0 if state.case is Case.RUNNING else 1.0,
            "safety_factor": state.safety,
        }
        yield state, BoltedJointInput.model_validate(joint | given)


def _denoised(values: Point, noise: float) -> Point:
    return as_point([value if abs(value) > noise else 0.0 for value in values])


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


def size_weld(
    group: WeldGroup, loads: Mapping[State, Wrench], walls: tuple[Millimetres, Millimetres], material: Material
) -> Sizing[Millimetres]:
    """Choose the least throat of a group of fillets, up to the thinner wall. `loads` are in the group's coordinates."""
    thinner, thicker = sorted(walls)
    least = least_throat(thinner, thicker)
    forces = {state: max(group.line_force(load.force, load.moment), 1e-3) for state, load in loads.items()}

    def rate(throat: Millimetres, state: State) -> Sizing[Millimetres]:
        working = Working()
        working.result("throat", throat, LENGTH)
        force = working.step(
            "Greatest force on the weld",
            "F_w = |F / l + M r / I|, as vectors",
            forces[state],
            LINE_FORCE,
            given={"l": (group.length, LENGTH)},
            method="Elastic group",
        )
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
    return size_weld(group, loads, (foot.thickness, backing.plates[0]), weaker)
