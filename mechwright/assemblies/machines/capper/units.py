"""The units of the bottle capper, as components of the machine graph."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.built_in import Unit
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.machines.capper.conveyor import LEG_DROP, Conveyor, size_conveyor
from mechwright.sizing.machines.capper.cycle import Cycle, size_cycle
from mechwright.sizing.machines.capper.drive import CentralDrive, size_central_drive
from mechwright.sizing.machines.capper.feeder import Feeder, size_feeder
from mechwright.sizing.machines.capper.guides import Guides
from mechwright.sizing.machines.capper.head import Head, size_head
from mechwright.sizing.machines.capper.inputs import CapperInput as CapperInput
from mechwright.sizing.machines.capper.shared import HEAD_JAM, STAR_JAM, TABLE_DROP
from mechwright.sizing.machines.capper.table import FIRST_PLAN, Plan
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import HOLD, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.foot import Foot

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop


class CapperUnit(Unit):
    """A unit that is sized from the capper's duty and its cycle."""

    duty: CapperInput

    @property
    def cycle(self) -> Cycle:
        return size_cycle(self.duty).dimensions


class DriveUnit(CapperUnit):
    """The central drive on its wall, with the star and the bottle lift that it moves."""

    wall: ClassVar = port(Foot)

    @property
    def force(self) -> float:
        """Return the force with which it must lift a bottle into the head."""
        return size_head(self.cycle).dimensions.force

    @property
    def sizing(self) -> Sizing[CentralDrive]:
        return size_central_drive(self.cycle, self.force)

    def size(self, site: Site) -> Sized:
        site.working.include(size_cycle(self.duty))
        drive = site.working.include(self.sizing)
        weight, feet, jams = drive.weight, {"wall": drive.wall_edge}, (HEAD_JAM, STAR_JAM)
        return Sized(ports=feet, mass=weight.mass, centre=weight.centre, states=jams, dimensions=drive)

    def on_head(self, state: State) -> Wrench:
        return self.sizing.dimensions.on_head(self.force, state)

    def on_guides(self, state: State) -> Wrench:
        return self.sizing.dimensions.on_guides(state)

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        """Return the reactions of what it pushes."""
        return -(self.on_head(state) + self.on_guides(state))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.capper.solids.drive import add_central_drive

        return add_central_drive(shop.jig, self.cycle, sized.dimensions)


class ClampedUnit(CapperUnit):
    """A unit whose plate is clamped to a column. At hold the machine stands, and someone leans on the unit."""

    prefix: ClassVar[str]
    """The word that its results and those of its column start with."""

    plate: ClassVar = port(Foot)

    @property
    def sizing(self) -> Sizing[Head] | Sizing[Feeder]:
        raise NotImplementedError

    def size(self, site: Site) -> Sized:
        site.working.about(self.prefix).include(self.sizing)
        unit = self.sizing.dimensions
        weight, feet = unit.weight, {"plate": unit.mounting.plate_foot}
        return Sized(ports=feet, mass=weight.mass, centre=weight.centre, states=(HOLD,), dimensions=unit)

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        return self.sizing.dimensions.mounting.push(sized.centre) if state == HOLD else Wrench()


class HeadUnit(ClampedUnit):
    """The capping head, with its spindle and its motor."""

    drive: DriveUnit

    prefix: ClassVar[str] = "head"

    @property
    def sizing(self) -> Sizing[Head]:
        return size_head(self.cycle)

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        return super().applied(site, sized, state) + self.drive.on_head(state)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.capper.solids.head import add_head

        return add_head(shop, self.cycle, sized.dimensions, self.drive.sizing.dimensions)


class FeederUnit(ClampedUnit):
    """The hopper, the sorting drum and the chute. Its column, its hub and its lugs are those of `head`."""

    head: HeadUnit

    prefix: ClassVar[str] = "feeder"

    @property
    def sizing(self) -> Sizing[Feeder]:
        return size_feeder(self.cycle, self.head.sizing.dimensions.tube)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.capper.solids.feeder import add_feeder

        return add_feeder(shop, self.cycle, sized.dimensions, self.head.sizing.dimensions)


class GuideUnit(CapperUnit):
    """The dead plate and the outer guide."""

    drive: DriveUnit

    pillars: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        guides = Guides(self.cycle, _table_under(site, "pillars"))
        weight = guides.weight
        return Sized(ports={"pillars": guides.foot}, mass=weight.mass, centre=weight.centre, dimensions=guides)

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        guides: Guides = sized.dimensions
        return guides.bottles.weight + self.drive.on_guides(state)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.capper.solids.star import add_guides

        return {"dead_plate": add_guides(shop, sized.dimensions)}


class ConveyorUnit(CapperUnit):
    """The slat conveyor with its bottle stop. It rests on the table in the middle, and on a leg at each end."""

    posts: ClassVar = port(Foot)
    infeed_posts: ClassVar = port(Foot)
    discharge_posts: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        working = site.working.about("conveyor")
        conveyor = working.include(size_conveyor(self.cycle))
        feet = {
            "posts": conveyor.posts(conveyor.stand_on(working, _table_under(site, "posts")), TABLE_DROP),
            "infeed_posts": conveyor.posts(conveyor.legs[:1], LEG_DROP),
            "discharge_posts": conveyor.posts(conveyor.legs[1:], LEG_DROP),
        }
        weight = Lump.total([conveyor.bed, *conveyor.ends])
        return Sized(ports=feet, mass=weight.mass, centre=weight.centre, dimensions=conveyor)

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        conveyor: Conveyor = sized.dimensions
        return conveyor.bottles.weight

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        infeed, discharge = sized.dimensions.on_legs
        return {"infeed_posts": infeed, "discharge_posts": discharge, "posts": total - infeed - discharge}

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.capper.solids.conveyor import add_conveyor

        return add_conveyor(shop, sized.dimensions)


class Bottles(CapperUnit):
    """The bottles and caps on their way through the machine."""

    path: tuple[ConveyorUnit, GuideUnit, FeederUnit, DriveUnit, HeadUnit]

    def size(self, site: Site) -> Sized:
        return Sized(ports={}, mass=0.0)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.capper.solids.bottles import place_bottles

        place_bottles(shop, self)
        return {}


def _table_under(site: Site, foot: str) -> Plan:
    """Return the plan of the table, whose tubes the screws of a foot must miss."""
    table = site.mated(foot)
    return table.dimensions.plan if table else FIRST_PLAN
