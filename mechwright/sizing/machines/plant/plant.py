"""A wood pellet plant, from its output."""

from dataclasses import dataclass

from mechwright.core.units import LENGTH, MASS_FLOW
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.conveyors.silo import Silo
from mechwright.sizing.machines.plant.air import AirSystem, size_air
from mechwright.sizing.machines.plant.balance import size_balance
from mechwright.sizing.machines.plant.bought import BoughtMachine
from mechwright.sizing.machines.plant.chutes import check_chute
from mechwright.sizing.machines.plant.inputs import PlantInput
from mechwright.sizing.machines.plant.layout import Link, Station, lay_out
from mechwright.sizing.machines.plant.stages import Stages
from mechwright.sizing.machines.plant.supply import size_supply


@dataclass(frozen=True)
class Plant:
    stations: tuple[Station, ...]
    links: tuple[Link, ...]
    air: AirSystem


def size_plant(inputs: PlantInput) -> Sizing[Plant]:
    working = Working()
    stages = Stages(inputs, size_balance(working, inputs))
    stages.size()
    stations, links = lay_out(stages)
    feeding = {link.lower: link for link in links}
    for station in (station for station in stations if station.number < 2):
        name, sizing = station.name, stages.sized[station.name]
        working.include(sizing.without_warnings() if isinstance(station.stage, Silo) else sizing)
        own = working.about(name)
        arriving = own.result("arriving", stages.arriving[name], MASS_FLOW)
        if isinstance(station.stage, BoughtMachine):  # a conveyor checks its own capacity against the same flow
            remedy = f"The stage before it delivers more: raise {name}.capacity."
            rule = "as given" if getattr(inputs, name).capacity else "what arrives, to the next 50 kg/h"
            capacity = own.choose("Capacity", rule, station.stage.capacity, MASS_FLOW, result="capacity")
            own.in_case(Case.RUNNING).at_least("capacity", capacity, arriving - 1e-6, remedy=remedy)
        if link := feeding.get(station):
            raised = "elevator" if link.upper.name == "diverter" else link.upper.name
            remedy = f"Raise {raised}.lift, or leave it out."
            check_chute(own.about("chute"), link.chute, stages.solids[name].bulk, remedy)
    remedy = "Raise screw.lift, or leave it out."
    outlet = working.solve("Height of a screw's outlet", "the plant's layout", stations[-1].outlet.at[2], LENGTH)
    working.at_least("screw.headroom", outlet, inputs.truck_height, remedy=remedy)
    air = size_air(working, inputs.air, stations, stages.aisle)
    size_supply(working, stations, air, inputs.frequency, stages["silo"].reach)
    working.warn("sawdust arches: order the two bins with agitators, and have its flow tested")
    working.warn("wood dust explodes: vents, spark traps, filters, ladders and foundations are yours to design")
    return working.finish(Plant(tuple(stations), tuple(links), air))
