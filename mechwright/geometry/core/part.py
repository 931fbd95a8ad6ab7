"""The base class of parts: a solid, the features that its sheet must state, and the frames that it mates by."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from cadquery import Compound, Face, Shape, Workplane

from mechwright.core.display import Displayed
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms, Millimetres
from mechwright.geometry.core.features import Feature, Stock
from mechwright.geometry.core.mesh import Mesh, triangulate
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.materials import Material, find_material

COARSE: Millimetres = 0.15


@dataclass(frozen=True)
class Marking:
    """A straight line on a blank: where it is bent, or else a mark to etch."""

    start: tuple[Millimetres, Millimetres]
    end: tuple[Millimetres, Millimetres]
    bend: bool = False


@dataclass(frozen=True, kw_only=True)
class Part(Displayed, ABC):
    """A part of an assembly.

    Subclasses are frozen dataclasses of dimensions. Equal parts are one part, placed many times.

    Solids are at nominal size, and a rotating part turns about Z through the origin.
    """

    name: str
    material: Material

    @abstractmethod
    def build(self) -> Shape:
        """Make the solid. Callers use `solid`, which does so once."""

    @abstractmethod
    def title(self) -> Phrase:
        """Return what the part is, for the title block and the parts list: "Bearing cover"."""

    def features(self) -> tuple[Feature, ...]:
        return ()

    def remarks(self) -> tuple[Phrase, ...]:
        """List the notes for the sheet of a part that declares no features, and so is measured from its solid."""
        return ()

    def frames(self) -> Mapping[str, Frame]:
        """Return the coordinate frames that it mates by, by name. Every part also has "origin"."""
        return {}

    def order_line(self) -> str | None:
        """Return what to order, such as "6205 DIN 625", or None for a part that the shop makes."""
        return None

    def thickness(self) -> Millimetres | None:
        """Return the thickness of the sheet, plate or tube wall that it is made from."""
        return None

    def blank(self) -> Face | None:
        """Return the piece to cut, in the XY plane, if the part is cut from sheet or plate."""
        return None

    def markings(self) -> tuple[Marking, ...]:
        """Return the lines on its `blank` that are not cut."""
        return ()

    def stock_sheet(self) -> tuple[Millimetres, Millimetres]:
        """Return the width and length of the sheet that its `blank` is cut from.

        It is the largest usual size, unless the design names one.
        """
        return 1500.0, 3000.0

    def stock(self) -> Stock | None:
        """Return its line in the cut list, if it is a piece of a weldment. A piece with no features needs no sheet."""
        return None

    def drawn_solid(self) -> Shape:
        """Return the solid as drawings show it. A toothed part is shown with no teeth cut."""
        return self.solid

    def mesh(self, deflection: Millimetres) -> Mesh:
        """Return triangles within `deflection` of the solid.

        A part overrides this if it can do better than the kernel.
        """
        return triangulate(self.solid, deflection)

    def cut_in_section(self) -> bool:
        """Tell whether a section along the part cuts it. Shafts, keys and fasteners are shown whole."""
        return True

    def is_workpiece(self) -> bool:
        """Tell whether a machine works on this part.

        A workpiece is modelled and checked, but is no part of the machine.
        """
        return False

    def comes_with_another(self) -> bool:
        """Tell whether this is a moving piece of a bought part, such as a cylinder's rod.

        Its order line is in brackets.
        """
        return (self.order_line() or "").startswith("(")

    def mass(self) -> Kilograms:
        return self.solid.Volume() * 1e-9 * self.material.density

    @cached_property
    def solid(self) -> Shape:
        return self.build()

    @cached_property
    def coarse_mesh(self) -> Mesh:
        """Return the mesh for pictures."""
        return self.mesh(COARSE)

    @cached_property
    def drawn(self) -> tuple[Shape, Mesh]:
        """Return `drawn_solid` with its coarse mesh."""
        solid = self.drawn_solid()
        return solid, self.coarse_mesh if solid is self.solid else triangulate(solid, COARSE)

    @property
    def made(self) -> bool:
        return self.order_line() is None


@dataclass(frozen=True, kw_only=True)
class SolidPart(Part):
    """A user's own CadQuery solid. Its sheet shows views, overall sizes and holes.

    Args:
        name: Its name in the bill of materials and in file names.
        material: A material, or the name of one.
        shape: A CadQuery solid or Workplane, in mm.
        bought_as: The order line of a bought part, which gets no sheet.

    >>> import cadquery as cq
    >>> block = mw.SolidPart(name="block", material="S235", shape=cq.Workplane().box(100, 100, 100))
    >>> round(block.mass(), 2)  # in kg
    7.85
    """

    shape: Shape
    bought_as: str | None = None

    def __post_init__(self) -> None:
        """Accept a Workplane for the shape, and a name for the material."""
        shape: object = self.shape
        if isinstance(shape, Workplane):
            solids = [solid for item in shape.vals() if isinstance(item, Shape) for solid in item.Solids()]
            shape = solids[0] if len(solids) == 1 else Compound.makeCompound(solids)
        if not isinstance(shape, Shape) or not shape.Faces():
            raise InputError(f"part '{self.name}' has no solid", key="shape", remedy="Give a CadQuery solid.")
        object.__setattr__(self, "shape", shape)
        if isinstance(material := cast("object", self.material), str):
            object.__setattr__(self, "material", find_material(material))

    def build(self) -> Shape:
        return self.shape

    def title(self) -> Phrase:
        return Phrase("{}", self.name)

    def order_line(self) -> str | None:
        return self.bought_as


@dataclass(frozen=True, kw_only=True)
class MatedSolid(SolidPart):
    """A user's solid in a machine. Its notes state the fits and threads that its mates have cut."""

    notes: tuple[Phrase, ...] = ()
    kilograms: Kilograms | None = None  # None: from its volume

    def remarks(self) -> tuple[Phrase, ...]:
        return self.notes

    def mass(self) -> Kilograms:
        return super().mass() if self.kilograms is None else self.kilograms
