"""The kind `chain-drive`."""

from dataclasses import dataclass

from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.belts.hubs import mount
from mechwright.sizing.transmissions.chains.chain import ChainRun, design_torques, size_chain
from mechwright.sizing.transmissions.chains.inputs import ChainDriveInput
from mechwright.sizing.transmissions.gears.body import GearBody


@dataclass(frozen=True)
class ChainDriveDimensions:
    """The sizes of a chain drive. The small sprocket comes first in each tuple."""

    run: ChainRun
    materials: tuple[Material, Material]
    bodies: tuple[GearBody, GearBody]


def size_chain_drive(inputs: ChainDriveInput) -> Sizing[ChainDriveDimensions]:
    working = Working()
    run = working.include(size_chain(inputs))
    torques = design_torques(inputs, run.teeth)
    bodies = []
    for index, (name, given) in enumerate((("small", inputs.small), ("large", inputs.large))):
        rim = run.teeth[index].rim
        peak = torques[index] * inputs.peak_ratio / inputs.service_factor
        bodies.append(mount(working.about(name), name, rim, inputs.materials[index], given, torques[index], peak))
    return working.finish(ChainDriveDimensions(run, inputs.materials, (bodies[0], bodies[1])))
