"""A pellet plant: its stages where the layout puts them, and the chutes between them."""

import mechwright as mw
from mechwright.assemblies.machines.conveyors.machine import add_stage
from mechwright.assemblies.machines.plant.units import Process


def pellet_plant(m: mw.Machine, process: Process) -> None:
    """Declare the plant. Its stages lie along X in the order of flow, and no load passes from one to the next."""
    m.add("process", process)
    for station, stage in process.units.items():
        add_stage(m, f"{station.name}-2" if station.number == 2 else station.name, stage)
