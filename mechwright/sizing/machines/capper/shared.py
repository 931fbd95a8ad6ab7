"""What the capper's units share: their stock, their jams, and the loads on a shaft with a gearmotor.

The machine's Z is the star's axis, up from the floor. The head is at -Y, and bottles run along +X.
"""

import math

from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.machines.screws import ScrewList
from mechwright.sizing.mechanics.masses import DOWN
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench, direction_in
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.supports.shafts.line import Hub
from mechwright.sizing.supports.shafts.statics import Load

STAINLESS, ALUMINIUM, HDPE = map(find_material, ("AISI 304", "EN AW-6082 T6", "HDPE"))
SCREWS = ScrewList({6: (16, 30), 10: (30, 80), 16: (40,)})

TABLE_DROP: Millimetres = 190.0  # from the conveyor's top to the table's
TABLE_TOP: Millimetres = 5.0
DEAD_PLATE: Millimetres = 6.0
PILLAR: Millimetres = TABLE_DROP - DEAD_PLATE  # one length serves the dead plate, the star and the feeder
SPACER: Millimetres = 45.0  # one length serves the guide, the torque arms, the spindle's bearings and the stirrer
ARM_BUSH: Millimetres = 14.0  # from a reducer's side to the far face of its torque arm's bush

HEAD_JAM, STAR_JAM = State(Case.STALL, "head"), State(Case.STALL, "star")
_ARM_LENGTHS = {30: 85.0, 40: 100.0, 50: 100.0, 63: 150.0, 75: 200.0, 90: 200.0, 110: 250.0, 130: 250.0}


def slab_mass(material: Material, *sides: Millimetres) -> Kilograms:
    """Return the mass of a block, from three sides or from an area and a length."""
    return 1e-9 * material.density * math.prod(sides)


def bar_mass(material: Material, diameter: Millimetres, length: Millimetres) -> Kilograms:
    return slab_mass(material, math.pi / 4 * diameter**2, length)


def spaced_hub(drive: Gearmotor, face: Millimetres, torque: NewtonMillimetres) -> Hub:
    """Return the seat of a gearmotor whose torque arm stands on a spacer, on a plate that ends at `face`."""
    middle = face + SPACER + ARM_BUSH + drive.housing.width / 2
    return drive.hub(middle - drive.hub(0.0, torque).length / 2, torque)


def arm_length(drive: Gearmotor) -> Millimetres:
    """Return the length of the torque arm that is sold with the reducer."""
    return _ARM_LENGTHS[int(drive.housing.size)]


def turning(name: str, at: Millimetres, lever: complex, torque: NewtonMillimetres) -> Load:
    """Make the load on a shaft of a force that acts square to `lever`, and gives `torque`."""
    force = 1j * torque / lever.conjugate()
    return Load.off_axis(name, (lever.real, lever.imag, at), (force.real, force.imag, 0.0))


def weighing(name: str, at: Millimetres, mass: Kilograms, shaft: Frame) -> Load:
    """Make the load of a mass on a shaft whose coordinates are `shaft`."""
    return Load.of(name, at, Wrench.weight(mass, (0.0, 0.0, at), direction_in(shaft, DOWN)))


def driving(drive: Gearmotor, at: Millimetres, arm: complex, shaft: Frame, *driven: Load) -> tuple[Load, ...]:
    """Add to a shaft's `driven` loads those of the gearmotor that hangs on it. `arm` runs to its torque arm's eye."""
    torque = -sum(load.torque for load in driven)
    return *driven, turning("drive", at, arm, torque), weighing("gearmotor", at, drive.mass, shaft)
