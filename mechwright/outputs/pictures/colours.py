"""One colour per part, the same in the STEP file and in pictures."""

from collections.abc import Iterable
from itertools import cycle
from typing import TypeAlias

from mechwright.geometry.core.part import Part
from mechwright.sizing.standards.materials import Family

Colour: TypeAlias = tuple[float, float, float]

PALETTE: tuple[Colour, ...] = (
    (0.33, 0.52, 0.70),
    (0.45, 0.63, 0.78),
    (0.85, 0.62, 0.30),
    (0.50, 0.68, 0.52),
    (0.78, 0.47, 0.40),
    (0.62, 0.58, 0.76),
    (0.80, 0.75, 0.45),
    (0.42, 0.68, 0.69),
)
_BOUGHT: Colour = (0.72, 0.73, 0.75)
_RUBBER: Colour = (0.22, 0.22, 0.24)


def colours(parts: Iterable[Part]) -> dict[Part, Colour]:
    """Give each part a colour. Bought parts are grey, so that the made ones stand out."""
    palette = cycle(PALETTE)
    return {
        part: next(palette) if part.made else _RUBBER if part.material.family is Family.RUBBER else _BOUGHT
        for part in parts
    }
