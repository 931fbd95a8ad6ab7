"""Conveyors and silos as components of the machine graph. Each has the pieces of its "inlet" and "outlet"."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar

from pydantic import InstanceOf

from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import Face, Port, Terminal, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.built_in import Unit
from mechwright.core.frames import Frame
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.machines.conveyors.belt import BeltConveyor
from mechwright.sizing.machines.conveyors.casing import SHEET
from mechwright.sizing.machines.conveyors.drag import DragConveyor
from mechwright.sizing.machines.conveyors.ducts import Duct
from mechwright.sizing.machines.conveyors.elevator import Elevator
from mechwright.sizing.machines.conveyors.screw import ScrewConveyor
from mechwright.sizing.machines.conveyors.silo import Silo
from mechwright.sizing.machines.conveyors.spans import EMPTY, Spans
from mechwright.sizing.machines.conveyors.trestles import Trestle, size_trestles
from mechwright.sizing.machines.elements import element
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.foot import Backing, Foot

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop
    from mechwright.assemblies.workshop.jig import Jig


class Stage(Unit):
    """A machine that a bulk solid passes through. It is sized before it is added, since a plant's layout needs that."""

    sizing: InstanceOf[Sizing[Any]]
    at: tuple[float, float] = (0.0, 0.0)  # of its origin, on the floor
    part_of_plant: bool = False
    remedy: str = "Lower lift or tail_height."  # if its supports fail

    @property
    def place(self) -> Frame:
        return Frame((*self.at, 0.0))

    def jig_in(self, shop: Shop) -> Jig:
        """Return a jig at its origin. In a plant, it starts a subassembly."""
        jig = shop.jig.at(self.place)
        return jig.sub(self.name) if self.part_of_plant else jig

    @property
    def name(self) -> str:
        """Return the name of its subassembly, which is the same for two that are alike."""
        return self.label.partition("-")[0].replace("_", "-")


class Standalone(Stage):
    """An elevator, a suction line or a silo. It stands on the floor, and rates its own base, tower or legs."""

    branch: InstanceOf[Duct] | None = None  # that enters a suction line

    weighed: ClassVar[bool] = False

    def size(self, site: Site) -> Sized:
        return Sized(ports={}, mass=0.0, floor=0.0, dimensions=site.working.include(self.sizing))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.conveyors.solids.elevator import add_elevator
        from mechwright.assemblies.machines.conveyors.solids.pneumatic import add_pneumatic_conveyor
        from mechwright.assemblies.machines.conveyors.solids.silo import add_silo

        jig, stage = self.jig_in(shop), sized.dimensions
        if isinstance(stage, Elevator):
            return add_elevator(jig, stage)._asdict()
        if isinstance(stage, Silo):
            return add_silo(jig, stage, f"{self.name}-shell" if self.part_of_plant else "bin")._asdict()
        tower = f"{self.name}-tower" if self.part_of_plant else "tower"
        return add_pneumatic_conveyor(jig, stage, tower, self.branch)._asdict()


class Conveyor(Stage):
    """A belt, a screw or a drag chain in its casing.

    Ports: `saddles` are the feet that rest on its trestles, from the tail.
    """

    @property
    def spans(self) -> Spans:
        spans: Spans = self.sizing.dimensions.spans
        return spans

    @property
    def saddles(self) -> list[Port]:
        return [self.port(name) for name in self.terminals()]

    def terminals(self) -> Mapping[str, Terminal]:
        return {f"saddle{number}": Terminal(Foot, optional=False) for number, _ in enumerate(self.spans.stations, 1)}

    def size(self, site: Site) -> Sized:
        conveyor, spans = site.working.include(self.sizing), self.spans
        floor = 0.0 if isinstance(conveyor, ScrewConveyor) else SHEET
        feet = (spans.saddle(station, floor) for station in spans.stations)
        ports = {
            name: replace(foot, frame=self.place @ foot.frame)
            for name, foot in zip(self.terminals(), feet, strict=True)
        }
        weight = spans.weight.out_of(self.place)
        return Sized(ports=ports, mass=weight.mass, centre=weight.centre, states=(EMPTY,), dimensions=conveyor)

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        """Return the weight of the bulk solid, and the side load."""
        return (Wrench.total(self.spans.shares(state)) - self.spans.weight.weight).out_of(self.place)

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        shares = (share.out_of(self.place) for share in self.spans.shares(state))
        return dict(zip(self.terminals(), shares, strict=True))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.conveyors.solids.belt import add_belt_conveyor
        from mechwright.assemblies.machines.conveyors.solids.drag import add_drag_conveyor
        from mechwright.assemblies.machines.conveyors.solids.screw import add_screw_conveyor

        conveyor = sized.dimensions
        saddles = zip(self.spans.stations, self.terminals(), strict=True)
        caps = {station: (shop.under(name)[0], shop.bolts(name)) for station, name in saddles}
        jig = replace(shop.jig.at(self.place), path=shop.under("saddle1")[0].group[:-1])  # beside its trestles
        if isinstance(conveyor, BeltConveyor):
            return add_belt_conveyor(jig, conveyor, caps)._asdict()
        if isinstance(conveyor, DragConveyor):
            return add_drag_conveyor(jig, conveyor, caps)._asdict()
        return add_screw_conveyor(jig, conveyor, caps)._asdict()


class TrestleRow(Unit):
    """The trestles of one conveyor, which all have the same sections.

    Ports: `caps` takes the conveyor's saddles.
    """

    conveyor: Conveyor

    caps: ClassVar = port(Face)

    @property
    def subject(self) -> str:
        return self.conveyor.label if self.conveyor.part_of_plant else ""

    def attitude(self, face: str) -> Frame:
        return self.conveyor.spans.casing.frame

    def size(self, site: Site) -> Sized:
        trestles = {}
        for mount in site.mounts("caps", self.conveyor.place):
            x, _, height = mount.frame.origin
            loads = {state: load.into(Frame((x, 0.0, 0.0))) for state, load in mount.loads.items()}
            trestles[mount.name] = Trestle(x, height, loads)
        with recording(None):
            size = partial(size_trestles, self.conveyor.spans.casing, list(trestles.values()))
            shape = element(site.working, "trestle", size, "lift", self.conveyor.remedy)
        weight = Lump.total(shape.weight(each).at(x=each.x) for each in trestles.values()).out_of(self.conveyor.place)
        ports = {"caps": Face(backing=Backing((shape.cap,)))}
        return Sized(ports=ports, mass=weight.mass, centre=weight.centre, floor=0.0, dimensions=(shape, trestles))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.conveyors.solids.trestles import add_trestle

        jig, (shape, trestles) = self.conveyor.jig_in(shop), sized.dimensions
        return {name: add_trestle(jig.moved(x=each.x), shape, each) for name, each in trestles.items()}
