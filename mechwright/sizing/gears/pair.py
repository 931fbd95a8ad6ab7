"""The kind `gear-pair`."""

from dataclasses import dataclass

from mechwright.sizing.gears.body import GearBody
from mechwright.sizing.gears.geometry import GearPair
from mechwright.sizing.gears.inputs import GearPairInput
from mechwright.sizing.gears.mounting import mount
from mechwright.sizing.gears.selection import choose_pair
from mechwright.sizing.gears.statement import state_pair
from mechwright.sizing.gears.verify import verify
from mechwright.sizing.materials import Material
from mechwright.sizing.result import Sizing, Working
from mechwright.sizing.shafts.shape import ShaftShape
from mechwright.sizing.stall import state_peak_factor
from mechwright.units import torque_from


@dataclass(frozen=True)
class GearPairDimensions:
    """The pinion comes first in each tuple. A gear that is cut on its shaft has that shaft for its body."""

    pair: GearPair
    materials: tuple[Material, Material]
    bodies: tuple[GearBody | ShaftShape, GearBody | ShaftShape]


def size_teeth(inputs: GearPairInput) -> Sizing[GearPair]:
    """The teeth and their rating alone, for a machine that has its own shafts and bores."""
    working = Working()
    pair = choose_pair(inputs)
    state_pair(working, pair, inputs)
    state_peak_factor(working, inputs.peak_factor, inputs.power, inputs.speed)
    verify(working, pair, inputs)
    return working.finish(pair)


def size_gear_pair(inputs: GearPairInput) -> Sizing[GearPairDimensions]:
    working = Working()
    pair = working.include(size_teeth(inputs))
    torque = torque_from(inputs.power, inputs.speed) if inputs.power and inputs.speed else 0.0
    bodies = []
    for name, teeth, material, given in zip(
        ("pinion", "wheel"), pair.gears, inputs.materials, (inputs.pinion, inputs.wheel), strict=True
    ):
        carried = torque * teeth.count / pair.pinion.count
        torques = inputs.service_factor * carried, inputs.peak_ratio * carried
        bodies.append(mount(working.about(name), name, teeth, material, given, *torques))
    return working.finish(GearPairDimensions(pair, inputs.materials, (bodies[0], bodies[1])))
