"""The table: a disc, radial arms, and on each arm a jaw whose screw pushes on the ring's bore."""

import math
from dataclasses import dataclass

from mechwright.core.units import FORCE, GRAVITY, LENGTH, MASS, TORQUE, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import next_size, round_down, round_up
from mechwright.sizing.machines.lathe.inputs import LatheInput
from mechwright.sizing.mechanics.rotors import Rotor, annulus, together
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.standards.materials import find_material

STEEL = find_material("S355")
RISER: Millimetres = 35.0  # under the ring, so that the tool can run past its lower edge
JAW, JAW_PITCH, JACK = 45.0, 50.0, 80.0  # mm: a jaw's length, the pitch of its holes, and its screw's length
_ARM_DEPTHS = (30, 35, 40, 45, 50, 60, 70, 80, 90, 100)
_JAW_FRICTION, _GRIP_SAFETY = 0.2, 2.0
_LOBES = 1.9  # from crest to trough, over the movement under a jaw


@dataclass(frozen=True)
class Table:
    diameter: Millimetres
    thickness: Millimetres
    arms: int
    arm_width: Millimetres
    arm_depth: Millimetres
    arm_start: Millimetres  # radius
    swing: Millimetres
    jaw_at: Millimetres  # the radius of the holes that the jaws are in
    thread: Thread
    rotor: Rotor  # levels are from the disc's underside

    @property
    def work_level(self) -> Millimetres:
        """Of the ring's underside, above the disc's."""
        return self.thickness + self.arm_depth + RISER

    @property
    def jaw_holes(self) -> list[Millimetres]:
        first = self.jaw_at - round_down(self.jaw_at - self.arm_start - JAW / 2, JAW_PITCH)
        return [first + JAW_PITCH * step for step in range(int((self.swing / 2 - JAW - first) // JAW_PITCH) + 1)]


def size_table(working: Working, inputs: LatheInput) -> Table:
    swing, bore = working.result("swing", inputs.clear_swing, LENGTH), inputs.blank_bore
    stock = working.result("bore_stock", inputs.inside_diameter - bore, LENGTH)
    remedy = "The bore cannot clean up: give a smaller blank_inside_diameter, or leave it out."
    working.at_least("bore_stock", stock, inputs.allowance, LENGTH, remedy=remedy)
    width, thread = (100.0, find_thread(16)) if swing >= 1400 else (70.0, find_thread(12))
    diameter, thickness = round_up(0.65 * swing, 10), round_up(max(30, swing / 50), 5)
    arms = inputs.arms or next((n for n in (4, 6, 8, 12) if _lobing(inputs, n) <= inputs.accuracy / 2), 12)
    working.result("arms", arms)
    _check_grip(working, inputs, arms, thread)
    jaw_at = round_down(bore / 2 - JAW / 2 - 20, 5)
    innermost = round_up(max(width / (2 * math.tan(math.pi / arms)) + 3, 110))
    start = max(innermost, min(round(0.2 * swing), jaw_at - JAW / 2))
    remedy = "The jaws do not fit inside the ring: lower arms or swing."
    working.at_least("jaw_room", jaw_at - JAW / 2, innermost, LENGTH, remedy=remedy)
    load, overhang = inputs.heaviest * GRAVITY / arms, (swing - diameter) / 2

    def sag(depth: Millimetres) -> Millimetres:
        return load * overhang**3 / (3 * STEEL.elastic_modulus * width * depth**3 / 12)

    depth = next_size(30 * (sag(30) / inputs.accuracy) ** (1 / 3), _ARM_DEPTHS)
    given = {"F": (load, FORCE), "l": (overhang, LENGTH), "h": (depth, LENGTH)}
    sagged = working.step(
        "Sag of an arm, with the heaviest work at its end",
        "F l^3 / (3 E I)",
        sag(depth),
        LENGTH,
        given=given,
        result="arm_sag",
    )
    working.in_case(Case.RUNNING).at_most("arm_sag", sagged, inputs.accuracy, LENGTH, remedy="Raise arms or accuracy.")
    bars = arms * width * depth * (swing / 2 - start) * 1e-9 * STEEL.density
    spokes = Rotor(bars, bars * (start**2 + start * swing / 2 + swing**2 / 4) / 3, thickness + depth / 2)
    rotor = together([annulus(diameter, 0, thickness, STEEL.density, thickness / 2), spokes])
    working.result("ring_mass", inputs.ring.mass, MASS)
    return Table(diameter, thickness, arms, width, depth, start, swing, jaw_at, thread, rotor)


def _jaw_force(inputs: LatheInput, arms: int) -> Newtons:
    return _GRIP_SAFETY * inputs.cut.torque / (arms * _JAW_FRICTION * inputs.blank_bore / 2)


def _lobing(inputs: LatheInput, arms: int) -> Millimetres:
    """A thin ring under equal radial loads, equally spaced (Roark)."""
    half, wall = math.pi / arms, (inputs.outside_diameter - inputs.inside_diameter) / 2
    shape = (half + math.sin(half) * math.cos(half)) / (2 * math.sin(half) ** 2) - 1 / half
    stiffness = STEEL.elastic_modulus * inputs.height * wall**3 / 12
    return _LOBES * _jaw_force(inputs, arms) * ((inputs.inside_diameter + wall) / 2) ** 3 * shape / (2 * stiffness)


def _check_grip(working: Working, inputs: LatheInput, arms: int, thread: Thread) -> None:
    force = working.step(
        "Force of each jaw",
        "S T / (n mu r)",
        _jaw_force(inputs, arms),
        FORCE,
        given={"S": _GRIP_SAFETY, "T": (inputs.cut.torque, TORQUE), "n": arms, "mu": _JAW_FRICTION},
        result="jaw_force",
    )
    working.result("jaw_torque", 0.2 * force * thread.diameter, TORQUE)
    # Its two screws hold it by friction.
    working.in_case(Case.RUNNING).at_most(
        "jaw_force", force, 2 * 0.15 * 0.7 * thread.proof_load() / 1.3, FORCE, remedy="Raise arms, or lighten the cut."
    )
    lobing = working.step(
        "Lobing of the ring under its jaws",
        "1.9 F R^3 / (2 E I) ((t + sin t cos t) / (2 sin^2 t) - 1 / t), t = pi / n",
        _lobing(inputs, arms),
        LENGTH,
        result="lobing",
    )
    working.in_case(Case.RUNNING).at_most(
        "lobing", lobing, inputs.accuracy / 2, LENGTH, remedy="Raise arms or accuracy, or lighten the cut."
    )
