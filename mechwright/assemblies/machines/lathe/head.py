"""The machining head: a column and arm, a radial slide, a vertical slide, a tool bar and a drilling spindle."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Mark, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.lathe.inputs import SHARE, LatheInput
from mechwright.assemblies.machines.lathe.table import STEEL, table_shape
from mechwright.core.frames import ORIGIN, Frame, Point, as_point
from mechwright.core.inputs import Force, Length, SecondMoment, Stress
from mechwright.core.units import GRAVITY, LENGTH, Kilograms, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.processes.turning import Turning
from mechwright.sizing.machines.slide import Slide, size_slide
from mechwright.sizing.machines.spindle import Spindle, size_spindle
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import RUNNING, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.mounts.bolts import Bolts, bolt_down
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.supports.shafts.reactions import shaft_mass
from mechwright.sizing.transmissions.masses import wheel_mass

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

PLATE: Millimetres = 30.0  # the column's foot, the arm's face plate, the saddle and the ram
TOOL_REACH: Millimetres = 25.0  # out of its bar
OVERRUN: Millimetres = 4.0  # of the tool, below the ring
FENCE_ABOVE: Millimetres = 40.0  # the ring
_BARS = (50, 60, 70, 80, 90, 100)
BAR_GRIP: Millimetres = 105.0  # of the tool bar, above the ram's lower edge
_CARRIAGES: Millimetres = 200.0  # apart, on the vertical slide
_LARGEST_BAR_BOLT: Millimetres = 12.0  # that fits in the least bar
_DENSITY = 1e-9 * STEEL.density  # kg/mm3
_DRILL_SPEED = 500.0  # rpm
# The ram lies behind it, so the bearings' long bolts, which come in steps of 10 mm, must end inside it.
_DRILL_PLATE: Millimetres = 20.0


@formula("Deflection of the tool bar", symbol="y_bar")
def bar_deflection(F_p: Force, L: Length, E: Stress, a: Length) -> Length:
    return 4 * F_p * L**3 / (E * a**4)


@formula(
    "Deflection of column, arm and tool bar",
    symbol="y_head",
    method="Unit load. The tool is h_a under the arm and e in front of the column, which bends and twists",
)
def head_deflection(
    F_p: Force,
    h_a: Length,
    h_t: Length,
    H: Length,
    L: Length,
    e: Length,
    E: Stress,
    I_x: SecondMoment,
    I_t: SecondMoment,
    y_bar: Length,
) -> Length:
    y_bend = F_p * (h_a**3 / 3 + h_t**3 / 3 + h_a**2 * L + e**2 * L) / (E * I_x)
    y_twist = F_p * 2.6 * e**2 * H / (E * I_t)
    return y_bend + y_twist + y_bar


@dataclass(frozen=True)
class Slides:
    """What the arm carries. The origin is on the table's axis under the ring, and the tool is on -X."""

    bar: Millimetres  # square
    overhang: Millimetres  # from the ram's lower edge to the tool
    reach: tuple[Millimetres, Millimetres]  # the radii that the tool's point covers
    vertical: Slide
    radial: Slide
    spindle: Spindle
    bar_bolts: Bolts

    @property
    def saddle_height(self) -> Millimetres:
        return self.vertical.ends[1] - self.vertical.ends[0]

    @property
    def arm_level(self) -> Millimetres:
        """Return the level of the arm's middle."""
        return round_up(self.overhang - OVERRUN + self.saddle_height / 2)

    @property
    def face(self) -> Millimetres:
        """Return the distance from the tool's line to the radial slide's base."""
        return self.bar / 2 + 2 * PLATE + self.vertical.gap + self.radial.gap

    @property
    def collar(self) -> Millimetres:
        """Return the X of the radial screw's collar."""
        radial = self.radial
        return -self.reach[1] - TOOL_REACH - self.bar / 2 - radial.saddle_length / 2 - radial.screw.nut_start

    @property
    def fence(self) -> Millimetres:
        """Return the distance from the table's axis to the fence."""
        return self.reach[1] + TOOL_REACH + self.bar + 40


@dataclass(frozen=True)
class HeadDimensions:
    slides: Slides
    section: Section  # of column and arm
    drop: Millimetres  # from the ring's underside to the column's foot

    @property
    def column(self) -> complex:
        """Return the middle of the column, in the coordinates of the slides."""
        width = self.section.width
        return complex(-round_up(self.slides.fence + width + 120, 10), self.slides.face + PLATE + width / 2)

    @property
    def facing(self) -> Frame:
        """Return the coordinates of the slides, which are turned so that the column stands on the machine's -X."""
        return ORIGIN.turned(math.pi - cmath.phase(self.column))

    @property
    def foot(self) -> Foot:
        """Return the foot, which lies square to the machine. The column stands askew on it."""
        half = self.section.width / 2
        holes = tuple((u * (half + 35), v * (half + 35)) for u in (-1, 0, 1) for v in (-1, 0, 1) if u or v)
        return Foot(
            frame=Frame((-abs(self.column), 0.0, -self.drop)),
            low=(-half - 60, -half - 60),
            high=(half + 60, half + 60),
            thickness=PLATE,
            holes=holes,
            material=STEEL,
        )

    def weight(self, tool: Millimetres) -> Lump:
        """Weigh the head with its tool at this radius."""
        slides, column, width = self.slides, self.column, self.section.width
        level, (start, end) = slides.arm_level, (slides.collar + each for each in slides.radial.ends)
        tube = _DENSITY * self.section.area
        saddle = _DENSITY * PLATE * slides.saddle_height * slides.radial.saddle_length + slides.vertical.mass
        face = _DENSITY * PLATE * slides.radial.width * (end - start) + slides.radial.mass
        lumps = [
            Lump(_DENSITY * PLATE * (width + 120) ** 2, (column.real, column.imag, -self.drop)),
            Lump(tube * (level + width / 2 + self.drop), (column.real, column.imag, (level - self.drop) / 2)),
            Lump(tube * (end - column.real - width / 2), ((end + column.real + width / 2) / 2, column.imag, level)),
            Lump(face, ((start + end) / 2, slides.face, level)),
            Lump(saddle, (-tool, slides.face - slides.radial.gap - PLATE, level)),
            Lump(_ram_mass(slides.vertical, slides.spindle, slides.bar, slides.overhang), (-tool, 0.0, level)),
        ]
        total = Lump.total(lumps)
        return Lump(total.mass, self.facing.point(total.centre))


class Head(Component):
    """The machining head. It stands level with `post`, and the torque at `drum` sets the force on its tool.

    Ports: `foot` is that of its column, and `work` is on the table's axis under the ring.
    """

    duty: LatheInput
    post: Component
    drum: Component

    foot: ClassVar = port(Foot)
    work: ClassVar = port(Mark)

    def size(self, site: Site) -> Sized:
        inputs, working, post = self.duty, site.working, site.of(self.post).sized
        drop = table_shape(inputs).work_level + (post.dimensions.top if post else 0.0)
        with recording(None):
            slides = working.include(_size_slides(inputs))
            tubes = (each for each in sections(Profile.SHS) if each.width >= 150 and each.web >= 6)
            heads = [HeadDimensions(slides, each, drop) for each in tubes]
            stiff = (each for each in heads if self._deflection(each) <= 2 * SHARE * inputs.accuracy)
            head = next(stiff, max(heads, key=lambda each: each.section.strong))
            working.result("section", head.section.name)
            working.record(self._deflection(head), result="give")
        weight = head.weight(inputs.blank_diameter / 2)
        return Sized(ports={"foot": head.foot, "work": Mark()}, mass=weight.mass, centre=weight.centre, dimensions=head)

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        """Return the cut on the tool. It rises with the table's torque at a jam, and the tool is clear at a start."""
        cut, spin = self.duty.cut, site.of(self.drum).spin("spigot")
        share = {Case.RUNNING: 1.0, Case.STALL: spin.torques.get(state, 0.0) / cut.torque}.get(state.case, 0.0)
        point = (-cut.diameter / 2, 0.0, self.duty.height)
        return (_on_tool(cut, point, spin.speed) * share).out_of(sized.dimensions.facing)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.lathe.solids.head import add_head

        return add_head(shop, self.duty, sized.dimensions)

    def _deflection(self, head: HeadDimensions) -> Computed:
        inputs, slides, section = self.duty, head.slides, head.section
        return head_deflection(
            F_p=inputs.cut.passive_force,
            h_a=slides.arm_level,
            h_t=head.drop + inputs.height,
            H=head.drop + slides.arm_level,
            L=-head.column.real - inputs.blank_diameter / 2,
            e=head.column.imag,
            E=STEEL.elastic_modulus,
            I_x=section.strong,
            I_t=section.torsion_constant,
            y_bar=_bar_deflection(inputs, slides.bar),
        )


def bar_holes(bar: Millimetres) -> tuple[XY, ...]:
    """List the X and Z of the tool bar's screws, from its middle at the ram's lower edge."""
    return tuple((x, z) for x in (12 - bar / 2, bar / 2 - 12) for z in (20.0, BAR_GRIP - 20))


def _on_tool(cut: Turning, point: Point, turning: float) -> Wrench:
    """Return the force on a tool at `point` on -X: with the work's motion, outwards, and against the feed."""
    outward = np.divide(point, cut.diameter / 2) * (1, 1, 0)
    along = np.cross((0, 0, math.copysign(1, turning)), outward)
    return Wrench.at(point, as_point(cut.force * along + cut.passive_force * np.add(outward, (0, 0, 1))))


def _overhang(inputs: LatheInput) -> Millimetres:
    return inputs.height + OVERRUN + FENCE_ABOVE + 25


def _bar_deflection(inputs: LatheInput, side: Millimetres) -> Computed:
    return bar_deflection(inputs.cut.passive_force, _overhang(inputs) + 20, STEEL.elastic_modulus, side)


def _ram_mass(vertical: Slide, spindle: Spindle, bar: Millimetres, overhang: Millimetres) -> Kilograms:
    """Return the mass of the ram, with the tool bar and the drilling spindle."""
    plate = (spindle.belts.belts.loop.centre_distance + 250) * (spindle.belt_level + 50) * spindle.plate
    steel = vertical.width * vertical.saddle_length * PLATE + bar**2 * (overhang + BAR_GRIP) + plate
    pulleys = sum(wheel_mass(body, STEEL, body.teeth.root_diameter).mass for body in spindle.belts.bodies)
    return _DENSITY * steel + spindle.motor.mass + shaft_mass(spindle.line) + pulleys


@lru_cache(maxsize=4)
def _size_slides(inputs: LatheInput) -> Sizing[Slides]:
    """Size all that the arm carries. It depends on the duty alone."""
    working, cut, overhang = Working(), inputs.cut, _overhang(inputs)
    needed = _BARS[0] * (_bar_deflection(inputs, _BARS[0]) / (SHARE * inputs.accuracy)) ** 0.25
    bar = working.result("tool_bar", next_size(needed, _BARS), LENGTH)
    working.record(_bar_deflection(inputs, bar))
    bar_bolts = working.about("tool_bar.bolts").include(_bolt_bar(cut, bar, overhang))
    reach = round_down(min(inputs.blank_bore / 2 - bar - 80, 0.3 * inputs.clear_swing), 10), inputs.clear_swing / 2
    working.result("least_radius", reach[0], LENGTH)
    torque, thrust = cut.drilling(inputs.drill_diameter)
    drill = size_spindle(
        torque,
        _DRILL_SPEED,
        thrust=thrust,
        side_load=200,
        life=inputs.life / 10,
        frequency=inputs.frequency,
        height=bar + 20,
        plate=_DRILL_PLATE,
    )
    spindle = working.about("spindle").include(drill)

    def size_vertical(weight: Newtons) -> Sizing[Slide]:
        stroke, push = round_up(inputs.height + 100, 10), max(cut.passive_force, thrust) + weight
        return size_slide(stroke, _CARRIAGES, thrust=push, force=cut.force, lever=overhang + 150)

    # The ram is as large as its slide, so a first slide without its weight tells how heavy it is.
    weight = GRAVITY * _ram_mass(size_vertical(0.0).dimensions, spindle, bar, overhang)
    vertical = working.about("vertical").include(size_vertical(weight))
    carried = cut.force + weight + GRAVITY * vertical.mass
    across = size_slide(
        reach[1] - reach[0], vertical.rail_spacing + 120, thrust=cut.passive_force, force=carried, lever=overhang + 250
    )
    radial = working.about("radial").include(across)
    return working.finish(Slides(bar, overhang, reach, vertical, radial, spindle, bar_bolts))


def _bolt_bar(cut: Turning, bar: Millimetres, overhang: Millimetres) -> Sizing[Bolts]:
    """Choose the screws that hold the tool bar to the ram, whose face is at its +Y."""
    holes = bar_holes(bar)
    foot = Foot(
        frame=Frame((0, bar / 2, 0), z=(0, -1, 0)),
        low=(-bar / 2, 0),
        high=(bar / 2, BAR_GRIP),
        thickness=bar,
        holes=holes,
        largest_bolt=_LARGEST_BAR_BOLT,
        material=STEEL,
    )
    force = _on_tool(cut, (-cut.diameter / 2, 0.0, 0.0), 1.0).force
    loads = {RUNNING: Wrench.at((bar / 2 + TOOL_REACH, 0.0, -overhang), force)}
    backing = Backing((PLATE,), tapped=True, material=STEEL)
    return bolt_down(foot, backing, loads).with_results("size", "tightening_torque").in_case(Case.RUNNING)
