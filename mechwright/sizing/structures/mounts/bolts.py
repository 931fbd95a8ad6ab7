"""The least bolts that hold a foot in every state."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from mechwright.core.frames import Point, as_point
from mechwright.core.units import Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.spread import Spread
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.engagement import tapped_length
from mechwright.sizing.standards.fasteners import Thread, threads
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput
from mechwright.sizing.structures.bolts.joint import size_bolted_joint
from mechwright.sizing.structures.mounts.foot import Backing, Foot

CLASSES = ("8.8", "10.9")
_SIZED_BOLTS = (8, 10, 12, 16, 20, 24, 30)
_FRICTION = 0.2  # dry steel as rolled or machined: class D of EN 1090-2
_NOISE = 1e-3  # N


@dataclass(frozen=True)
class Bolts:
    thread: Thread
    property_class: str
    tightening: NewtonMillimetres  # 0 if they are not preloaded


def size_bolts(
    foot: Foot, backing: Backing, loads: Mapping[State, Wrench], *, grade: str = "", sizes: Sequence[Millimetres] = ()
) -> Sizing[Bolts]:
    """Choose the least bolts that hold a foot. `loads` are what it puts on its face, in the foot's coordinates.

    With `sizes`, the choice is made from that short list.
    """
    grades = (grade,) if grade else _grades(foot)
    return first_that_holds(
        _rate_bolts(foot, backing, loads, thread, each) for each in grades for thread in _threads(foot, sizes)
    )


def _threads(foot: Foot, sizes: Sequence[Millimetres]) -> list[Thread]:
    if foot.bolt:
        return [max((each for each in threads() if each.diameter <= foot.bolt), key=lambda each: each.diameter)]
    listed = [each for each in threads() if each.diameter in (sizes or _SIZED_BOLTS)]
    return [each for each in listed if each.diameter <= foot.largest_bolt] or listed[:1]


def _grades(foot: Foot) -> tuple[str, ...]:
    """List the classes to try. A stronger one is the way out only where the holes limit the size."""
    return CLASSES if foot.bolt or math.isfinite(foot.largest_bolt) else CLASSES[:1]


def _rate_bolts(
    foot: Foot, backing: Backing, loads: Mapping[State, Wrench], thread: Thread, grade: str
) -> Sizing[Bolts]:
    rated = {state: _rate_in(state, joint) for state, joint in _joints(foot, backing, loads, thread, grade)}
    if not rated:
        return Working().finish(Bolts(thread, grade, 0.0))
    # The warnings of a joint with no preload are of slip and of varying loads, which these feet do not have.
    worst = governing(rated).without_warnings() if foot.light or foot.in_bearing else governing(rated)
    # The preload alone sets most of a bolt's stress, so the state that governs need not be the most loaded one.
    results = {}
    for name, pick in (("bolt_tension", max), ("bolt_shear", max), ("tightening_torque", min)):
        if values := [each.results[name] for each in rated.values() if name in each.results]:
            results[name] = pick(values, key=lambda value: float(value.inside))
    torque = results["tightening_torque"].inside if "tightening_torque" in results else 0.0
    remedy = "Use a larger unit, or limit the torque with an inverter or a TorqueLimiter."
    working = Working()
    working.result("size", f"{len(foot.holes)} x {thread.name} {grade}")
    working.include(replace(worst, results=results).with_remedy(remedy))
    return working.finish(Bolts(thread, grade, float(torque)))


@lru_cache(maxsize=512)  # most rounds of a machine's sizing ask the same again
def _rate_in(state: State, joint: BoltedJointInput) -> Sizing[object]:
    """Rate a joint in one state. Its yield belongs to that case even where the preload alone sets it."""
    rated = size_bolted_joint(joint)
    return replace(rated, checks=tuple(replace(c, case=state.case) if c.name == "yield" else c for c in rated.checks))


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
        if foot.light or foot.in_bearing or Family.PLASTIC in (foot.material.family, backing.material.family):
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
            "load_ratio": 0.0 if state.case is Case.RUNNING and not foot.in_bearing else 1.0,
            "safety_factor": state.safety,
        }
        yield state, BoltedJointInput.model_validate(joint | given)


def _denoised(values: Point, noise: float) -> Point:
    return as_point([value if abs(value) > noise else 0.0 for value in values])


def bolt_down(
    foot: Foot, backing: Backing, loads: Mapping[State, Wrench], *, sizes: Sequence[Millimetres] = ()
) -> Sizing[Bolts]:
    """Size the bolts of a foot, from loads in the coordinates that the foot itself is placed in."""
    return size_bolts(foot, backing, {state: load.into(foot.frame) for state, load in loads.items()}, sizes=sizes)
