"""The kind `bevel-pair`."""

from dataclasses import dataclass

from mechwright.sizing.bevels.body import BevelBody
from mechwright.sizing.bevels.geometry import BevelPair
from mechwright.sizing.bevels.inputs import BevelPairInput
from mechwright.sizing.bevels.mounting import mount
from mechwright.sizing.bevels.selection import choose_pair
from mechwright.sizing.bevels.statement import state_pair
from mechwright.sizing.bevels.verify import verify
from mechwright.sizing.materials import Material
from mechwright.sizing.result import Sizing, Working
from mechwright.sizing.stall import state_peak_factor


@dataclass(frozen=True)
class BevelPairDimensions:
    """The pinion comes first in each tuple."""

    pair: BevelPair
    materials: tuple[Material, Material]
    bodies: tuple[BevelBody, BevelBody]


def size_teeth(inputs: BevelPairInput) -> Sizing[BevelPair]:
    """The teeth and their rating alone, for a machine that has its own shafts and bores."""
    working = Working()
    pair = choose_pair(inputs)
    state_pair(working, pair, inputs)
    state_peak_factor(working, inputs.peak_factor, inputs.carried_power, inputs.speed)
    verify(working, pair, inputs)
    return working.finish(pair)


def size_bevel_pair(inputs: BevelPairInput) -> Sizing[BevelPairDimensions]:
    working = Working()
    pair = working.include(size_teeth(inputs))
    bodies = []
    for name, teeth, material, given in zip(
        ("pinion", "wheel"), pair.gears, inputs.materials, (inputs.pinion, inputs.wheel), strict=True
    ):
        carried = inputs.pinion_torque * teeth.count / pair.pinion.count
        torques = inputs.service_factor * carried, inputs.peak_ratio * carried
        bodies.append(mount(working.about(name), name, teeth, material, given, *torques))
    return working.finish(BevelPairDimensions(pair, inputs.materials, (bodies[0], bodies[1])))
