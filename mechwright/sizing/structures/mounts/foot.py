"""A foot, and the plates that it is fixed to."""

from dataclasses import dataclass
from typing import ClassVar

from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.materials import Material, find_material

PLATE_STEEL = find_material("S235")
CAST_IRON = find_material("EN-GJL-200")  # of the housings of bought parts


@dataclass(frozen=True, kw_only=True)
class Foot:
    """A flat that is bolted or welded to a face. The Z of `frame` points into the component that has the foot."""

    noun: ClassVar[str] = "foot"

    frame: Frame = ORIGIN
    low: XY  # the corners of its outline
    high: XY
    thickness: Millimetres
    holes: tuple[XY, ...] = ()  # with none, it is welded all round
    bolt: Millimetres | None = None  # the thread that its holes take; left out, the bolts are sized
    largest_bolt: Millimetres = float("inf")  # that there is room for, where the bolts are sized
    material: Material = PLATE_STEEL
    tapped: bool = False  # its holes are threaded, `thickness` deep
    nuts_on_top: bool = False  # there is no room to put the bolts in from its own side
    opening: Millimetres = 0.0  # the diameter, at its origin, of what passes through the face
    light: bool = False  # it carries no more than a guard, so it stands on the support's plain sheet
    weld_line: tuple[XY, ...] = ()  # the corners of its weld, where that is not the rectangle of its outline
    own_bolts: bool = False  # its component places the bolts that the mate sizes

    @property
    def extent(self) -> Extent:
        """Return its outline and thickness, in the coordinates of its component."""
        return Extent((*self.low, 0.0), (*self.high, self.thickness)).out_of(self.frame)


@dataclass(frozen=True)
class Backing:
    """What the bolts of a foot pass through in its support. With `tapped`, they screw into the last plate."""

    plates: tuple[Millimetres, ...]
    tapped: bool = False
    material: Material = PLATE_STEEL


def corners(x: Millimetres, y: Millimetres) -> tuple[XY, ...]:
    """List the corners of a rectangle round the origin, from half its sides."""
    return (-x, -y), (x, -y), (x, y), (-x, y)
