"""A pellet plant: its stages where the layout puts them, and the chutes between them."""

from collections.abc import Callable
from typing import Any

from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.machines.conveyors.belt import add_belt_conveyor
from mechwright.assemblies.machines.conveyors.drag import add_drag_conveyor
from mechwright.assemblies.machines.conveyors.elevator import add_elevator
from mechwright.assemblies.machines.conveyors.pneumatic import add_pneumatic_conveyor
from mechwright.assemblies.machines.conveyors.screw import add_screw_conveyor
from mechwright.assemblies.machines.conveyors.silo import add_silo
from mechwright.assemblies.machines.conveyors.spouts import Flanges
from mechwright.assemblies.machines.plant.bought import add_diverter, add_machine
from mechwright.assemblies.machines.plant.chutes import add_chute
from mechwright.assemblies.machines.plant.services import add_air, add_fines_line
from mechwright.assemblies.workshop.finishing import finish
from mechwright.assemblies.workshop.jig import Jig
from mechwright.geometry.core.features import Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.machines.conveyors.belt import BeltConveyor
from mechwright.sizing.machines.conveyors.casing import STEEL
from mechwright.sizing.machines.conveyors.drag import DragConveyor
from mechwright.sizing.machines.conveyors.ducts import Duct, duct_velocity
from mechwright.sizing.machines.conveyors.elevator import Elevator
from mechwright.sizing.machines.conveyors.pneumatic import PneumaticConveyor
from mechwright.sizing.machines.conveyors.screw import ScrewConveyor
from mechwright.sizing.machines.conveyors.silo import Silo
from mechwright.sizing.machines.plant.bought import BoughtMachine
from mechwright.sizing.machines.plant.chutes import LEAST_DROP, Diverter
from mechwright.sizing.machines.plant.layout import Station
from mechwright.sizing.machines.plant.plant import Plant

_CONVEYORS: dict[type, Callable[[Jig, Any], Flanges]] = {
    BeltConveyor: add_belt_conveyor,
    DragConveyor: add_drag_conveyor,
    Elevator: add_elevator,
    ScrewConveyor: add_screw_conveyor,
}


def plant_assembly(plant: Plant) -> Assembly:
    jig = Jig.start("pellet-plant", STEEL)
    named = {station.name: station for station in plant.stations}
    fines, main = named.get("fines_line"), named["meal_line"]
    flanges = {
        station: _add(jig.moved(*station.at), station, fines.stage.duct if fines and station is main else None)
        for station in plant.stations
        if station is not fines
    }
    if fines:
        flanges[fines] = add_fines_line(
            jig.moved(*fines.at).sub(fines.label), fines.stage, main.stage, flanges[main].inlet
        )
        speed = round(duct_velocity(fines.stage.duct.air, fines.stage.duct.bore), 1)
        jig.annotate(Note(Phrase("Close the damper under the mill until the air of the fines runs at {} m/s", speed)))
    add_air(jig, plant.air)
    for link in plant.links:
        if link.chute.fall >= LEAST_DROP:  # else no chute joins them, and the sizing has failed
            add_chute(jig, link.chute, flanges[link.upper].outlet, flanges[link.lower].inlet)
    rows: list[tuple[Text, ...]] = [(Phrase("Name"), "X", "Y", Phrase("Z of inlet"), Phrase("Z of outlet"))]
    rows += [(each.label, *map(round, (*each.inlet.at, each.outlet.at[2]))) for each in plant.stations]
    jig.annotate(
        Table(Phrase("General arrangement: the inlets, in the order of flow"), tuple(rows)),
        Note(Phrase("X and Y are from the tail shaft of the feed. In the front view X runs right and Y away")),
        Note(Phrase("Start the stages from the last to the first, and stop them from the first to the last")),
    )
    return finish(jig)


def _add(jig: Jig, station: Station, branch: Duct | None) -> Flanges:
    stage, name = station.stage, station.name.replace("_", "-")
    if isinstance(stage, BoughtMachine):
        return add_machine(jig, stage)
    if isinstance(stage, Diverter):
        return add_diverter(jig, stage)
    if isinstance(stage, Silo):
        return add_silo(jig.sub(name), stage, f"{name}-shell")
    if isinstance(stage, PneumaticConveyor):
        return add_pneumatic_conveyor(jig.sub(name), stage, f"{name}-tower", branch)
    return _CONVEYORS[type(stage)](jig.sub(name), stage)
