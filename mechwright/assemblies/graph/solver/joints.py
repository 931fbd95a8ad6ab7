"""The key or the bolts that a mate adds, sized in the state that governs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from mechwright.assemblies.graph.machine import Mate
from mechwright.assemblies.graph.ports import Bore, Seat
from mechwright.assemblies.graph.power import Spin
from mechwright.core.frames import ORIGIN
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.states import RUNNING, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.structures.mounts.bolts import Bolts, size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, size_key

KEY_MARGIN: Millimetres = 2.0  # from each end of a key to the end of its hub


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
    return _size_key(duty, state.case)


@lru_cache(maxsize=256)  # most rounds ask the same again
def _size_key(duty: KeyInput, case: Case) -> Sizing[ParallelKey]:
    key = size_key(duty).with_results("designation").with_remedy(_KEY_REMEDY)
    return replace(key, checks=tuple(c if c.name == "length" else replace(c, case=case) for c in key.checks))


_KEY_REMEDY = "Use a larger shaft or a longer or stronger hub, or limit the torque with an inverter or a TorqueLimiter."


def size_mate_key(spin: Spin, seat: Seat, bore: Bore) -> Sizing[ParallelKey]:
    room = min(bore.keyed_length, seat.length - bore.standoff)
    return size_hub_key(spin, seat.diameter, room, seat.material, bore.material, seat.key_length)


def reject_for_joints(working: Working, remedy: str) -> None:
    """Fail a trial size whose keys or bolts do not hold. The mates rate those, but only a larger size cures them."""
    holding = working.choose("Keys and bolts: 1 if they hold", "as the mates rate them", 0.0)
    working.at_least("joints", holding, 1.0, remedy=remedy)


class Bolted(NamedTuple):
    """A foot, what it is bolted to, and its loads in its own coordinates."""

    foot: Foot
    backing: Backing
    loads: Mapping[State, Wrench]


def size_alike(joints: Mapping[Mate, Bolted], sizes: Sequence[Millimetres]) -> dict[Mate, Sizing[Bolts]]:
    """Size the bolts of all the feet of one component, so that none can be mixed up.

    All get the strongest class that one needs, and feet of one shape get the largest thread that one of them needs.
    """
    least = {mate: size_bolts(*joint, sizes=sizes).dimensions for mate, joint in joints.items()}
    grade = max((bolts.property_class for bolts in least.values()), key=float)
    shapes = {mate: replace(joint.foot, frame=ORIGIN) for mate, joint in joints.items()}

    def thread(mate: Mate) -> Millimetres:
        return max(least[other].thread.diameter for other in joints if shapes[other] == shapes[mate])

    return {mate: size_bolts(*joint, grade=grade, sizes=(thread(mate),)) for mate, joint in joints.items()}
