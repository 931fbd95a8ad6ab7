"""The dimensions of the lathe's base."""

from __future__ import annotations

from dataclasses import dataclass, field

from mechwright.assemblies.components.supports.pads import Pad
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions

ACROSS = Frame(x=(0.0, 1.0, 0.0))  # the coordinates of the pads, in which the beams run along Y


@dataclass(frozen=True)
class BaseDimensions:
    beam: Section
    top: Millimetres  # of the beams
    pads: tuple[tuple[Pad, Millimetres], ...]  # each with half its width
    members: FrameworkDimensions = field(compare=False)

    @property
    def datum(self) -> Frame:
        return Frame((0.0, 0.0, self.top - self.beam.depth))
