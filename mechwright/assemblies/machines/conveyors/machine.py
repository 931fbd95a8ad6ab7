"""A conveyor or a silo, alone or as a stage of a plant."""

import mechwright as mw
from mechwright.assemblies.machines.conveyors.units import Conveyor, Stage, TrestleRow


def add_stage(m: mw.Machine, name: str, stage: Stage) -> Stage:
    """Add a stage. A sloping conveyor gets its trestles."""
    m.add(name, stage)
    if isinstance(stage, Conveyor):
        trestles = m.add(f"{name}_trestles" if stage.part_of_plant else "trestles", TrestleRow(conveyor=stage))
        m.mate(stage.saddles, trestles.caps)
    return stage
