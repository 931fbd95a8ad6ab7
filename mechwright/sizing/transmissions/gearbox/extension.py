"""The end of a shaft that leaves the housing: a ground land for the seal, and a keyed seat for a coupling."""

from dataclasses import dataclass
from functools import lru_cache

from mechwright.core.units import Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, size_key
from mechwright.sizing.supports.seals import Seal, find_seal, seal_diameters
from mechwright.sizing.transmissions.gearbox.mounts import longest_key

# The diameters that couplings and pulleys are stocked for, under the length that goes with them.
_ENDS = {
    30: (14,),
    40: (16, 19),
    50: (20, 22, 24),
    60: (25, 28),
    80: (30, 32, 35, 38),
    110: (40, 42, 45, 48, 50, 55),
    140: (60, 65, 70, 75),
    170: (80, 85, 90, 95),
    210: (100, 110, 120),
    250: (130, 140),
}


@dataclass(frozen=True, kw_only=True)
class Extension:
    diameter: Millimetres
    length: Millimetres
    seal: Seal
    key: Sizing[ParallelKey]


@lru_cache(maxsize=128)
def extension_for(
    journal: Millimetres, torque: NewtonMillimetres, peak: NewtonMillimetres, material: Material
) -> Extension:
    """Size a shaft end.

    Each step is smaller than the last, so that bearing and seal pass over the keyway without touching it.
    """
    step = 1 if journal < 20 else 2 if journal <= 60 else 3
    land = max(diameter for diameter in seal_diameters() if diameter <= journal - step)
    diameter, length = max((d, length) for length, listed in _ENDS.items() for d in listed if d <= land - 2)
    key_length = longest_key(diameter, length - (5 if length <= 60 else 10))
    key = size_key(
        KeyInput(torque=torque, peak_torque=peak, diameter=diameter, length=key_length, shaft_material=material)
    )
    return Extension(diameter=float(diameter), length=float(length), seal=find_seal(land), key=key)
