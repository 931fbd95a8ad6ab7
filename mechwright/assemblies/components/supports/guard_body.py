"""The dimensions of a guard."""

from __future__ import annotations

from dataclasses import dataclass

from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.materials import Material

SHEET: Millimetres = 1.5
FLANGE: Millimetres = 25.0
STRIP: Millimetres = 3.0  # the thickness of the foot of a back plate


@dataclass(frozen=True)
class Opening:
    """A hole in one wall of a guard, in the guard's coordinates. A round one may be drawn out into a slot."""

    extent: Extent
    is_round: bool


@dataclass(frozen=True)
class GuardDimensions:
    """A folded hood runs along X, from 0 to `size[0]`. A flat plate closes each end."""

    frame: Frame  # its least corner, on the support
    size: tuple[Millimetres, Millimetres, Millimetres]  # outside
    ends: tuple[tuple[Opening, ...], tuple[Opening, ...]]
    top: tuple[Opening, ...]
    material: Material

    @property
    def holes(self) -> tuple[XY, ...]:
        """List the screws of the hood's flanges, and of the foot of each end that has a shaft through it."""
        length, width, _ = self.size
        marks = (15.0, length - 15) if length >= 60 else (length / 2,)
        holes = [(x, y) for x in marks for y in (-14.0, width + 14)]
        for x, openings in zip((SHEET + FLANGE / 2, length - SHEET - FLANGE / 2), self.ends, strict=True):
            holes += [(x, y) for y in (25.0, width - 25)] if openings else []
        return tuple(holes)
