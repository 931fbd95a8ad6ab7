"""The dimensions of a gear pair."""

from __future__ import annotations

from dataclasses import dataclass

from mechwright.core.frames import Frame
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.gears import geometry
from mechwright.sizing.transmissions.gears.body import GearBody

GEARS = ("pinion", "wheel")
ALIGNMENT = 0.0005  # rad, within which the fitter sets the two shafts parallel


@dataclass(frozen=True)
class GearDimensions:
    """The sizes of a gear pair. The middle of both faces is Z = 0, and the pinion is on the Z axis."""

    pair: geometry.GearPair
    line: Frame  # its X is the line of centres
    bodies: tuple[GearBody, ...]
    weights: tuple[Lump, ...]  # each about its own axis
    material: Material
