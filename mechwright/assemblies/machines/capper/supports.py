"""The capper's table, its two columns and the conveyor's legs. The graph gives them their loads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from mechwright.assemblies.components.supports.pads import share
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import Face, port
from mechwright.assemblies.graph.solver.site import Mount, Site
from mechwright.assemblies.machines.built_in import Unit
from mechwright.assemblies.machines.capper.units import CapperUnit, ClampedUnit, DriveUnit
from mechwright.assemblies.machines.standing import Standing, choose_standing
from mechwright.core.frames import Frame
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.machines.capper.column import CLAMP, FOOT, Mounting, rate_column
from mechwright.sizing.machines.capper.shared import ALUMINIUM, STAINLESS, TABLE_TOP, slab_mass
from mechwright.sizing.machines.capper.table import FIRST_PLAN, Plan, lay_out_frame, list_plans
from mechwright.sizing.machines.elements import check_guards
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.structures.welded_frames.inputs import WeldedFrameInput
from mechwright.sizing.structures.welded_frames.structure import Load, Structure

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop


class Column(Unit):
    """The column that `carries` one unit. It is long enough for the unit `like` too, so both columns are one part."""

    carries: ClampedUnit
    like: ClampedUnit

    clamps: ClassVar = port(Face)
    foot: ClassVar = port(Foot)

    @property
    def mounting(self) -> Mounting:
        return self.carries.sizing.dimensions.mounting

    def attitude(self, face: str) -> Frame:
        return self.mounting.plate_foot.frame

    def size(self, site: Site) -> Sized:
        mounting = self.mounting
        rate_column(site.working.about(self.carries.prefix), mounting, site.received("clamps"))
        length = max(mounting.top, self.like.sizing.dimensions.mounting.top)
        clamps = Face(frame=mounting.plate_foot.frame, backing=Backing((CLAMP,), tapped=True, material=ALUMINIUM))
        weight = mounting.weight(length)
        return Sized(
            ports={"clamps": clamps, "foot": mounting.foot}, mass=weight.mass, centre=weight.centre, dimensions=length
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.capper.solids.supports import add_column

        return add_column(shop.jig, f"{self.carries.prefix}-column", self.mounting, sized.dimensions)


@dataclass(frozen=True)
class TableDimensions:
    plan: Plan
    framework: Standing


class CapperTable(CapperUnit):
    """The table, with the panels that close in the drive, and the control cabinet.

    A column stands on a crossbar of its own. All else is taken to rest on the two crossbars beside the drive's wall.
    """

    drive: DriveUnit
    columns: tuple[Column, Column]  # of the head and of the feeder

    top: ClassVar = port(Face)

    def size(self, site: Site) -> Sized:
        check_guards(site.working, self.duty)
        plans = list_plans(self.drive.sizing.dimensions, *(column.mounting for column in self.columns))
        mounts = site.mounts("top")
        with recording(None):
            for plan in plans:
                trial = self._load(plan, mounts, site.states)
                rated = choose_standing([trial], site.states, Frame(plan.middle), plan.weight)
                if rated.ok:
                    break
        framework = site.working.about("frame").include(rated)
        top = Extent((plan.x[0], plan.y[0], plan.height), (plan.x[1], plan.y[1], plan.height + TABLE_TOP))
        face = Face(frame=Frame((0, 0, top.high[2])), backing=Backing((TABLE_TOP,), material=STAINLESS))
        return framework.sized({"top": face}, top, TableDimensions(plan, framework))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.capper.solids.supports import add_table

        return add_table(shop.jig, self.drive.sizing.dimensions, sized.dimensions)

    def _load(self, plan: Plan, mounts: Sequence[Mount], states: Sequence[State]) -> tuple[WeldedFrameInput, Structure]:
        """Lay out the frame, with a case of loads for each state."""
        limits, bare = lay_out_frame(plan)
        level, front = bare.nodes["corner-1"][2], plan.front + plan.section.width / 2
        ring = [member for member in bare.members if member.role.startswith("top")]
        middles = [np.add(bare.nodes[each.start], bare.nodes[each.end]) / 2 + plan.middle for each in ring]
        on_ring = share([(x, y) for x, y, _ in middles], plan.weight.weight, level)

        def loads(state: State) -> Iterator[Load]:
            yield from (Load(member.name, force) for member, (force, _) in zip(ring, on_ring, strict=True))
            for mount in mounts:
                seats = self._seats(plan, mount)
                for (x, y), (force, couple) in zip(seats, share(seats, mount.loads[state], level), strict=True):
                    yield Load(f"crossbar-{plan.crossbars.index(x) + 1}", force, y - front, couple)

        return limits, replace(bare, cases=tuple(tuple(loads(state)) for state in states))

    def _seats(self, plan: Plan, mount: Mount) -> list[XY]:
        """List the places on the crossbars that take the load of one foot."""
        if mount.name in (str(column.foot) for column in self.columns):
            x, y, _ = mount.frame.origin
            return [(round(x), y)]
        return [(x, y) for x in plan.crossbars[1:] for y in self.drive.sizing.dimensions.wall_y]


class Legs(Unit):
    """A leg under each end of the conveyor: one of the legs of `table`, with the foot of `column` as its cap."""

    table: CapperTable
    column: Column

    caps: ClassVar = port(Face)

    def size(self, site: Site) -> Sized:
        table, cap = site.of(self.table).sized, self.column.mounting.tube.foot
        plan = table.dimensions.plan if table else FIRST_PLAN
        plates = 2 * slab_mass(
            STAINLESS, 2 * cap[0], 2 * cap[1], FOOT
        )  # the base plate weighs about as much as the cap
        leg = Lump(plates + slab_mass(STAINLESS, plan.section.area, plan.height))
        places = tuple(mount.extent.middle for mount in site.mounts("caps"))
        weight = Lump.total(leg.at(x, y, z / 2) for x, y, z in places)
        face = Face(backing=Backing((FOOT,), material=STAINLESS))
        return Sized(ports={"caps": face}, mass=weight.mass, centre=weight.centre, floor=0.0, dimensions=places)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.capper.solids.supports import add_legs

        return add_legs(shop, self)
