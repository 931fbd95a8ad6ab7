"""The kind `gear-pair`."""

from dataclasses import dataclass

from mechwright.core.units import torque_from
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.peak_factor import record_peak_factor
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.transmissions.gears.body import GearBody
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.gears.inputs import GearPairInput
from mechwright.sizing.transmissions.gears.mounting import mount
from mechwright.sizing.transmissions.gears.reporting import record_pair
from mechwright.sizing.transmissions.gears.selection import choose_pair
from mechwright.sizing.transmissions.gears.verify import verify


@dataclass(frozen=True)
class GearPairDimensions:
    """The sizes of a gear pair.

    The pinion comes first in each tuple. A gear that is cut on its shaft has that shaft for its body.
    """

    pair: GearPair
    materials: tuple[Material, Material]
    bodies: tuple[GearBody | ShaftShape, GearBody | ShaftShape]


def size_teeth(inputs: GearPairInput) -> Sizing[GearPair]:
    """Size and rate the teeth alone, for a machine that has its own shafts and bores."""
    working = Working()
    pair = choose_pair(inputs)
    record_pair(working, pair, inputs)
    record_peak_factor(working, inputs.peak_factor, inputs.power, inputs.speed)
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
