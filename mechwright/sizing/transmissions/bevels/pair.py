"""The kind `bevel-pair`."""

from dataclasses import dataclass

from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.peak_factor import record_peak_factor
from mechwright.sizing.transmissions.bevels.body import BevelBody
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.bevels.mounting import mount
from mechwright.sizing.transmissions.bevels.reporting import record_pair
from mechwright.sizing.transmissions.bevels.selection import choose_pair
from mechwright.sizing.transmissions.bevels.verify import verify


@dataclass(frozen=True)
class BevelPairDimensions:
    """The sizes of a bevel pair. The pinion comes first in each tuple."""

    pair: BevelPair
    materials: tuple[Material, Material]
    bodies: tuple[BevelBody, BevelBody]


def size_teeth(inputs: BevelPairInput) -> Sizing[BevelPair]:
    """Size and rate the teeth alone, for a machine that has its own shafts and bores."""
    working = Working()
    pair = choose_pair(inputs)
    record_pair(working, pair, inputs)
    record_peak_factor(working, inputs.peak_factor, inputs.carried_power, inputs.speed)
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
