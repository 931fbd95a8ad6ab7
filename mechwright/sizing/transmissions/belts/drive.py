"""The kind `belt-drive`."""

from dataclasses import dataclass

from mechwright.core.units import LENGTH, MetresPerSecond, surface_speed
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.peak_factor import record_peak_factor
from mechwright.sizing.transmissions.belts.belts import Belts, design_torques, size_belts
from mechwright.sizing.transmissions.belts.hubs import mount
from mechwright.sizing.transmissions.belts.inputs import BeltDriveInput
from mechwright.sizing.transmissions.gears.body import GearBody


@dataclass(frozen=True)
class BeltDriveDimensions:
    """The sizes of a belt drive. The small pulley comes first in each tuple."""

    belts: Belts
    materials: tuple[Material, Material]
    bodies: tuple[GearBody, GearBody]
    belt_speed: MetresPerSecond  # 0 if it is not known


def size_belt_drive(inputs: BeltDriveInput) -> Sizing[BeltDriveDimensions]:
    working = Working()
    belts = working.include(size_belts(inputs))
    # Belts may slip at a stall, but new ones grip too well to be counted as a limiter.
    record_peak_factor(working, inputs.peak_factor, inputs.power, inputs.speed)
    torques, bodies = design_torques(inputs, belts.loop), []
    for index, (name, given) in enumerate((("small", inputs.small), ("large", inputs.large))):
        own, grooves = working.about(name), belts.grooves[index]
        own.result("outside_diameter", grooves.outside_diameter, LENGTH)
        peak = torques[index] * inputs.peak_ratio / inputs.service_factor
        bodies.append(mount(own, name, grooves.rim, inputs.materials[index], given, torques[index], peak))
    speed = surface_speed(belts.loop.small, inputs.speed or 0.0)
    return working.finish(BeltDriveDimensions(belts, inputs.materials, (bodies[0], bodies[1]), speed))
