"""The machining head: a column and arm, a radial slide, a vertical slide, a tool bar and a drilling spindle."""

from dataclasses import dataclass

from mechwright.core.units import GRAVITY, LENGTH, Millimetres
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import next_size, round_down, round_up
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.lathe.inputs import LatheInput
from mechwright.sizing.machines.lathe.post import SHARE
from mechwright.sizing.machines.lathe.table import STEEL
from mechwright.sizing.machines.processes.turning import PASSIVE_SHARE
from mechwright.sizing.machines.slide import Slide, size_slide
from mechwright.sizing.machines.spindle import Spindle, size_spindle
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section

PLATE: Millimetres = 30.0  # the arm's face plate, the saddle and the ram
TOOL_REACH: Millimetres = 25.0  # out of its bar
OVERRUN: Millimetres = 4.0  # of the tool, below the ring
FENCE_ABOVE: Millimetres = 40.0  # the ring
_BARS = (50, 60, 70, 80, 90, 100)
_MOVING = 90.0  # kg, of the ram and all on it
_DRILL_SPEED = 500.0  # rpm
# The ram lies behind it, so the bearings' long bolts, which come in steps of 10 mm, must end inside it.
_DRILL_PLATE: Millimetres = 20.0


@dataclass(frozen=True)
class Head:
    bar: Millimetres  # square
    overhang: Millimetres  # from the ram's lower edge to the tool
    reach: tuple[Millimetres, Millimetres]  # the radii that the tool's point covers
    vertical: Slide
    radial: Slide
    spindle: Spindle
    section: Section  # of column and arm
    deflection: Millimetres

    @property
    def saddle_height(self) -> Millimetres:
        return self.vertical.ends[1] - self.vertical.ends[0]

    @property
    def arm_level(self) -> Millimetres:
        """Of its middle, above the ring's underside."""
        return round_up(self.overhang - OVERRUN + self.saddle_height / 2)

    @property
    def face(self) -> Millimetres:
        """From the tool's line to the radial slide's base."""
        return self.bar / 2 + 2 * PLATE + self.vertical.gap + self.radial.gap

    @property
    def fence(self) -> Millimetres:
        """From the table's axis."""
        return self.reach[1] + TOOL_REACH + self.bar + 40

    @property
    def column(self) -> complex:
        """Its middle, with the tool on -X."""
        return complex(-round_up(self.fence + self.section.width + 120, 10), self.face + PLATE + self.section.width / 2)


def size_head(working: Working, inputs: LatheInput, work_level: Millimetres) -> Head:
    """`work_level` is from the column's foot to the ring's underside."""
    force, allowed = inputs.cut.force, SHARE * inputs.accuracy
    passive, overhang = PASSIVE_SHARE * force, inputs.height + OVERRUN + FENCE_ABOVE + 25

    def bar_deflection(side: Millimetres) -> Millimetres:
        return passive * (overhang + 20) ** 3 / (3 * STEEL.elastic_modulus * side**4 / 12)

    bar = working.result("tool_bar", next_size(50 * (bar_deflection(50) / allowed) ** 0.25, _BARS), LENGTH)
    working.step(
        "Give of the tool bar", "Fp l^3 / (3 E I)", bar_deflection(bar), LENGTH, given={"l": (overhang + 20, LENGTH)}
    )
    reach = round_down(min(inputs.blank_bore / 2 - bar - 80, 0.3 * inputs.clear_swing), 10), inputs.clear_swing / 2
    working.result("least_radius", reach[0], LENGTH)
    torque, thrust = inputs.cut.drilling(inputs.drill_diameter)
    remedy, weight = "Lighten the cut, or lower drill_diameter.", _MOVING * GRAVITY
    vertical = element(
        working,
        "vertical",
        lambda: size_slide(
            round_up(inputs.height + 100, 10),
            200,
            thrust=max(passive, thrust) + weight,
            force=force,
            lever=overhang + 150,
        ),
        "depth_of_cut",
        remedy,
    )
    radial = element(
        working,
        "radial",
        lambda: size_slide(
            reach[1] - reach[0], vertical.rail_spacing + 120, thrust=passive, force=force + weight, lever=overhang + 250
        ),
        "depth_of_cut",
        remedy,
    )
    spindle = element(
        working,
        "spindle",
        lambda: size_spindle(
            torque,
            _DRILL_SPEED,
            thrust=thrust,
            side_load=200,
            life=inputs.life / 10,
            frequency=inputs.frequency,
            height=bar + 20,
            plate=_DRILL_PLATE,
        ),
        "drill_diameter",
        "Lower drill_diameter.",
    )

    def framed(section: Section) -> Head:
        head = Head(bar, overhang, reach, vertical, radial, spindle, section, 0.0)
        above, arm = head.arm_level, -head.column.real - inputs.blank_diameter / 2
        bending = (above**3 / 3 + (work_level + inputs.height) ** 3 / 3 + above**2 * arm) / section.strong
        # The tool is in front of the column, which so bends sideways and twists too.
        height = work_level + above
        twisting = head.column.imag**2 * (arm / section.strong + 2.6 * height / section.torsion_constant)
        deflection = passive * (bending + twisting) / STEEL.elastic_modulus
        return Head(bar, overhang, reach, vertical, radial, spindle, section, deflection + bar_deflection(bar))

    listed = [each for each in sections(Profile.SHS) if each.width >= 150 and each.web >= 6]
    head = next(
        (trial for trial in map(framed, listed) if trial.deflection <= 2 * allowed),
        framed(max(listed, key=lambda each: each.strong)),
    )
    working.result("section", head.section.name)
    working.step(
        "Give of column, arm and tool bar",
        "Fp sum(m^2 l / (E I) + t^2 l / (G J))",
        head.deflection,
        LENGTH,
        method="unit load",
        result="give",
    )
    return head
