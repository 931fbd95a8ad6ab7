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
    """A flat surface that is bolted or welded to a face. Lengths are in mm.

    Args:
        frame: Its Z points into the component that has the foot.
        low: The least X and Y of its outline.
        high: The greatest X and Y of its outline.
        thickness: The thickness that its bolts pass through.
        holes: The X and Y of each bolt hole. With none, it is welded all round.
        bolt: The diameter of the bolts that its holes take. Left out, the bolts are sized.
        material: The foot's material.

    >>> foot = mw.Foot(low=(-60, -25), high=(60, 25), thickness=12, holes=((-45, 0), (45, 0)))
    >>> foot.extent.high
    (60.0, 25.0, 12.0)
    """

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
    in_bearing: bool = False  # its bolts carry shear on their shanks, as in steelwork, and are not preloaded
    own_bolts: bool = False  # its component places the bolts that the mate sizes

    @property
    def extent(self) -> Extent:
        """Return its outline and thickness, in the coordinates of its component."""
        return Extent((*self.low, 0.0), (*self.high, self.thickness)).out_of(self.frame)


@dataclass(frozen=True)
class Backing:
    """The plates of a support that the bolts of a foot pass through.

    Args:
        plates: The thickness of each, in mm, starting from the foot.
        tapped: Whether the bolts screw into the last plate. If not, they get nuts.
        material: The plates' material.

    >>> backing = mw.Backing((20,), tapped=True, material=mw.find_material("S355"))
    """

    plates: tuple[Millimetres, ...]
    tapped: bool = False
    material: Material = PLATE_STEEL


def corners(x: Millimetres, y: Millimetres) -> tuple[XY, ...]:
    """List the corners of a rectangle round the origin, from half its sides."""
    return (-x, -y), (x, -y), (x, y), (-x, y)
