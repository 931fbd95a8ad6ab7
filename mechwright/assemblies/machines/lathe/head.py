"""The machining head: a column and an arm, which carry the slides."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Mark, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.lathe.inputs import SHARE, LatheInput
from mechwright.assemblies.machines.lathe.slides import (
    DENSITY,
    PLATE,
    Slides,
    deflection_of_bar,
    on_tool,
    ram_mass,
    size_slides,
)
from mechwright.assemblies.machines.lathe.table import table_shape
from mechwright.assemblies.machines.lathe.table_body import STEEL
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Force, Length, SecondMoment, Stress
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import RUNNING, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.mounts.foot import Foot, corners
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop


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
class HeadDimensions:
    slides: Slides
    section: Section  # of column and arm
    drop: Millimetres  # from the ring's underside to the column's foot
    throat: Millimetres = 0.0  # of the welds round the column and the arm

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
        tube = DENSITY * self.section.area
        saddle = DENSITY * PLATE * slides.saddle_height * slides.radial.saddle_length + slides.vertical.mass
        face = DENSITY * PLATE * slides.radial.width * (end - start) + slides.radial.mass
        lumps = [
            Lump(DENSITY * PLATE * (width + 120) ** 2, (column.real, column.imag, -self.drop)),
            Lump(tube * (level + width / 2 + self.drop), (column.real, column.imag, (level - self.drop) / 2)),
            Lump(tube * (end - column.real - width / 2), ((end + column.real + width / 2) / 2, column.imag, level)),
            Lump(face, ((start + end) / 2, slides.face, level)),
            Lump(saddle, (-tool, slides.face - slides.radial.gap - PLATE, level)),
            Lump(ram_mass(slides.vertical, slides.spindle, slides.bar, slides.overhang), (-tool, 0.0, level)),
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
            slides = working.include(size_slides(inputs))
            tubes = (each for each in sections(Profile.SHS) if each.width >= 150 and each.web >= 6)
            heads = [HeadDimensions(slides, each, drop) for each in tubes]
            stiff = (each for each in heads if self._deflection(each) <= 2 * SHARE * inputs.accuracy)
            head = next(stiff, max(heads, key=lambda each: each.section.strong))
            working.result("section", head.section.name)
            working.record(self._deflection(head), result="give")
            head = replace(head, throat=working.about("weld").include(_weld(site, head)))
        weight = head.weight(inputs.blank_diameter / 2)
        return Sized(ports={"foot": head.foot, "work": Mark()}, mass=weight.mass, centre=weight.centre, dimensions=head)

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        """Return the cut on the tool. It rises with the table's torque at a jam, and the tool is clear at a start."""
        cut, spin = self.duty.cut, site.of(self.drum).spin("spigot")
        share = {Case.RUNNING: 1.0, Case.STALL: spin.torques.get(state, 0.0) / cut.torque}.get(state.case, 0.0)
        point = (-cut.diameter / 2, 0.0, self.duty.height)
        return (on_tool(cut, point, spin.speed) * share).out_of(sized.dimensions.facing)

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
            y_bar=deflection_of_bar(inputs, slides.bar),
        )


def _weld(site: Site, head: HeadDimensions) -> Sizing[Millimetres]:
    """Size the weld round the column's foot. The arm has the same section and less moment, and gets the same weld."""
    half, askew = head.section.width / 2, Frame(x=head.facing.x)
    loads = {state: load.into(askew) for state, load in site.carried("foot").items()} or {RUNNING: Wrench()}
    return size_fillets(WeldGroup.around(corners(half, half)), loads, (head.section.web, PLATE), STEEL)
