"""A table of square tube with a thick top, for the units of a built-in machine to be screwed to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

import numpy as np
from pydantic import Field

from mechwright.assemblies.components.supports.pads import Pad, share, size_pad
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Face, port
from mechwright.assemblies.graph.solver.site import Mount, Site
from mechwright.assemblies.machines.standing import Standing, choose_standing, stout_tubes
from mechwright.core.frames import Frame, as_point
from mechwright.core.inputs import Force, Length, Stress
from mechwright.core.units import GRAVITY, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump, Span
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.mounts.foot import PLATE_STEEL, Backing
from mechwright.sizing.structures.welded_frames.feet import GAUGES
from mechwright.sizing.structures.welded_frames.inputs import Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.layouts import TOP, lay_out
from mechwright.sizing.structures.welded_frames.structure import Load, Structure

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_BORDERS = (60.0, 90.0)  # mm round the feet, so that their screws miss the tubes; the wider takes a larger tube
_THINNEST_TOP: Millimetres = 10.0
_SPANS_PER_SAG = 500


@formula("Sag of the top under its load", symbol="y", method="A plate that rests on its four edges, loaded evenly")
def top_sag(F: Force, a: Length, b: Length, E: Stress, t: Length) -> Length:
    return 0.142 * F * b**3 / (a * E * t**3 * (1 + 2.21 * (b / a) ** 3))


@dataclass(frozen=True)
class TableDimensions:
    top: Extent
    framework: Standing


class Table(Component):
    """A table on the floor at Z = 0. Its top is level with the feet on it, and as large as they need.

    Ports: `top` takes any number of feet, all at one level.
    """

    covers: Extent | None = Field(default=None, description="Room on the top; a mass on `top` rests in its middle")
    least_width: Length = Field(default=0.0, description="Least size of what the top carries, along Y")
    max_deflection: Length = Field(default=1.5, description="Greatest deflection of the frame, in any load case")

    adapts: ClassVar[bool] = True

    top: ClassVar = port(Face)

    @property
    def stands(self) -> bool:
        return True

    def size(self, site: Site) -> Sized:
        mounts = site.mounts("top")
        level, feet = mounts[0].frame.origin[2], Extent.around(each.extent for each in mounts)
        middle, half = feet.middle[1], self.least_width / 2
        covered = self.covers or Extent((feet.low[0], middle - half, level), (feet.high[0], middle + half, level))
        room = Extent.around([covered, feet])
        with recording(None):
            table = site.working.include(
                first_that_holds(self._rate(site, mounts, room.grown(each), each) for each in _BORDERS)
            )
        face = Face(frame=Frame((*covered.middle[:2], level)), backing=Backing((round(level - table.top.low[2], 6),)))
        return table.framework.sized({"top": face}, table.top, table)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.workshop.tables import topped_framework

        top, name = sized.dimensions.top, self.label.replace("_", "-")
        return {"top": topped_framework(shop.jig, name, sized.dimensions.framework.members, *top.spans)}

    def _rate(self, site: Site, mounts: Sequence[Mount], room: Extent, border: Millimetres) -> Sizing[TableDimensions]:
        working, level = Working(), mounts[0].frame.origin[2]
        x, y = ((round_down(low, 5), round_up(high, 5)) for low, high in room.spans[:2])
        resting = Wrench.total(load for _, load in site.applied_loads())
        thickness = working.about("top").include(_size_top(site, mounts, x, y, -resting.force[2]))
        top = Extent((x[0], y[0], level - thickness), (x[1], y[1], level))
        plate, datum = Lump.filling(PLATE_STEEL, top), Frame((*top.middle[:2], 0.0))
        loads = [(load + resting + plate.weight).into(datum) for load in site.received("top").values()]
        trials = (self._lay_out(tube, top, loads) for tube in stout_tubes(40, 3) if tube.width < border)
        rated = choose_standing(trials, site.states, datum, plate)
        framework = working.include(rated.with_results("max_deflection", "max_stress"))
        working.result("section", framework.section.name)
        return working.finish(TableDimensions(top, framework))

    def _lay_out(self, tube: Section, top: Extent, loads: Sequence[Wrench]) -> tuple[WeldedFrameInput, Structure]:
        """Lay out four legs and a ring. The top shares each load among the four sides of the ring."""
        length, width = (high - low for low, high in top.spans[:2])
        limits = WeldedFrameInput(
            layout=Layout.TABLE,
            length=length,
            width=width,
            height=round(top.low[2], 6),
            load=0,
            section=tube,
            max_deflection=self.max_deflection,
        )
        bare = lay_out(limits, {TOP: tube})
        ring = [member for member in bare.members if member.role.startswith("top")]
        middles = [as_point(np.add(bare.nodes[each.start], bare.nodes[each.end]) / 2) for each in ring]
        shares = (share([middle[:2] for middle in middles], load, middles[0][2]) for load in loads)
        cases = (tuple(Load(each.name, force) for each, (force, _) in zip(ring, own, strict=True)) for own in shares)
        return limits, replace(bare, cases=tuple(cases))


def _size_top(site: Site, mounts: Sequence[Mount], x: Span, y: Span, resting: Newtons) -> Sizing[Millimetres]:
    """Choose the thinnest top that holds under the feet, as a strip along X, and under the weight that rests on it."""
    strip = Pad(mounts=(), bars=(x[0] + 20, x[1] - 20), y=y, face=mounts[0].frame.origin[2], hangs=False, openings=())
    short, long = sorted(high - low for low, high in (x, y))

    def rate(least: Millimetres) -> Sizing[Millimetres]:
        working = Working()
        thickness = working.include(size_pad(strip, mounts, site.states, PLATE_STEEL, least=least)).thickness
        own = Lump.block(PLATE_STEEL, x, y, (0.0, thickness)).mass * GRAVITY
        sag = top_sag(resting + own, long, short, PLATE_STEEL.elastic_modulus, thickness)
        working.in_case(Case.HOLD).at_most("resting_sag", sag, short / _SPANS_PER_SAG, remedy="Lighten the load.")
        return working.finish(thickness)

    return first_that_holds(rate(float(gauge)) for gauge in GAUGES if gauge >= _THINNEST_TOP)
