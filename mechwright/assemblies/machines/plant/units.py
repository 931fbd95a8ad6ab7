"""The stages of a pellet plant, and what joins them, as components of the machine graph."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

from pydantic import InstanceOf

from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.built_in import Unit
from mechwright.assemblies.machines.conveyors.units import Conveyor, Stage, Standalone
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.conveyors.belt import BeltConveyor
from mechwright.sizing.machines.conveyors.drag import DragConveyor
from mechwright.sizing.machines.conveyors.screw import ScrewConveyor
from mechwright.sizing.machines.plant.bought import BoughtMachine
from mechwright.sizing.machines.plant.chutes import Diverter
from mechwright.sizing.machines.plant.fines import FinesLine
from mechwright.sizing.machines.plant.layout import Station
from mechwright.sizing.machines.plant.plant import Plant
from mechwright.sizing.machines.plant.stages import remedy_for

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop


class Bought(Standalone):
    """A process machine or the diverter, drawn as an outline."""

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.plant.solids.bought import add_diverter, add_machine

        jig, stage = shop.jig.at(self.place), sized.dimensions
        return (add_diverter(jig, stage) if isinstance(stage, Diverter) else add_machine(jig, stage))._asdict()


class FinesBranch(Standalone):
    """The duct that takes the screen's fines back to the pick-up of the line `main`."""

    main: Stage

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.graph.making.shop import pieces_at
        from mechwright.assemblies.machines.plant.solids.services import add_fines_line

        (shoe,) = pieces_at(shop.pieces_of(self.main), self.main, "inlet")
        return add_fines_line(self.jig_in(shop), sized.dimensions, self.main.sizing.dimensions, shoe)._asdict()


class Process(Unit):
    """What belongs to the plant as a whole: its mass balance, its chutes, its air and its power."""

    sizing: InstanceOf[Sizing[Plant]]
    units: dict[InstanceOf[Station], Stage]

    weighed: ClassVar[bool] = False

    def size(self, site: Site) -> Sized:
        return Sized(ports={}, mass=0.0, floor=0.0, dimensions=site.working.include(self.sizing))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.plant.solids.process import add_process

        add_process(shop, sized.dimensions, self.units)
        return {}


def stages_of(plant: Plant) -> dict[Station, Stage]:
    """Make the component of each station. Of two that are alike, the first brings the working."""
    fines = plant.stages.get("fines_line")
    stages: dict[Station, Stage] = {}
    for station in plant.stations:
        stage, name = station.stage, station.name
        sizing = plant.stages[name] if station.number < 2 else Working().finish(stage)
        options: dict[str, Any] = {
            "sizing": sizing,
            "at": station.at,
            "part_of_plant": True,
            "remedy": remedy_for(name),
        }
        if isinstance(stage, BeltConveyor | DragConveyor | ScrewConveyor):
            unit: Stage = Conveyor(**options)
        elif isinstance(stage, BoughtMachine | Diverter):
            unit = Bought(**options)
        elif isinstance(stage, FinesLine):
            unit = FinesBranch(**options, main=next(stages[each] for each in stages if each.name == "meal_line"))
        else:
            unit = Standalone(**options, branch=fines.dimensions.duct if fines and name == "meal_line" else None)
        stages[station] = unit
    return stages
