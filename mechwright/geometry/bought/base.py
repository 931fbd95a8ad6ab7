"""The base class and the helpers of bought parts."""

import math
import re
from abc import abstractmethod
from dataclasses import dataclass, replace

from cadquery import Solid

from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.part import Part
from mechwright.sizing.standards.materials import Material, Treatment, find_material


def supplied_steel(name: str = "steel") -> Material:
    """Return a steel whose grade is the supplier's choice.

    It serves for the parts list and the mass, not for rating.
    """
    return replace(find_material("C45"), name=name, grade=name, treatment=Treatment.NONE)


STEEL = supplied_steel()


@dataclass(frozen=True, kw_only=True)
class BoughtPart(Part):
    name: str = ""
    material: Material = STEEL

    def __post_init__(self) -> None:
        # Equal parts get equal names, and so one line in the parts list.
        if not self.name:
            object.__setattr__(self, "name", re.sub(r"[^\w-]+", "_", self.usual_name().replace(" ", "-")))

    @abstractmethod
    def usual_name(self) -> str: ...

    @abstractmethod
    def order_line(self) -> str: ...


def hexagon(across_flats: Millimetres, start: Millimetres, end: Millimetres) -> Solid:
    """Make a hexagonal bar along Z, with flats towards Y."""
    radius = across_flats / math.sqrt(3)
    corners = [(radius * math.cos(i * math.pi / 3), radius * math.sin(i * math.pi / 3)) for i in range(6)]
    return kernel.prism(kernel.outline(corners), end - start, Frame((0, 0, start)))
