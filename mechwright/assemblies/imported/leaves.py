"""The parts of a foreign assembly, each where it lies."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
from cadquery import Compound, Location, Shape, Solid
from OCP.BRep import BRep_Tool

from mechwright.assemblies.assembly import Assembly, Placed, Rules
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Kilograms
from mechwright.geometry.core import kernel
from mechwright.geometry.core.part import SolidPart
from mechwright.sizing.standards.materials import Family, Material, Treatment

_UNKNOWN = Material(
    name="",
    family=Family.STEEL,
    treatment=Treatment.NONE,
    density=0,
    elastic_modulus=0,
    poisson=0,
    tensile_strength=0,
    yield_strength=0,
)


@dataclass(frozen=True, kw_only=True)
class ImportedPart(SolidPart):
    """An imported part. Its material is not known, so it has no mass and gets no sheet."""

    material: Material = _UNKNOWN
    bought_as: str | None = ""

    def mass(self) -> Kilograms:
        return math.nan


@dataclass(frozen=True, eq=False)
class Leaf:
    """One occurrence of a part. All occurrences of one part share their `shape`."""

    name: str
    shape: Shape
    location: Location
    group: tuple[str, ...] = ()
    label: str = ""  # the occurrence's own name, such as "nut_2"


def placed(leaves: Iterable[Leaf]) -> list[tuple[Placed, str]]:
    """Place the leaves, and return each with its label.

    Leaves that hold only curves and points, which are construction aids, are left out.
    """
    parts: dict[tuple[str, Shape], ImportedPart | None] = {}
    members = []
    for leaf in leaves:
        shape, frame = _rigidly_placed(leaf)
        if (leaf.name, shape) not in parts:
            body = _body(shape)
            parts[leaf.name, shape] = None if body is None else ImportedPart(name=leaf.name, shape=body)
        if part := parts[leaf.name, shape]:
            members.append((Placed(part, frame, group=leaf.group, grounded=True), leaf.label))
    if not members:
        raise InputError("holds no solids", remedy="Export the solids, not only curves, sketches or meshes.")
    if len(members) == 1 and len(solids := members[0][0].part.solid.Solids()) > 1:
        # An assembly saved as one part with many bodies: there is nothing else to check them against.
        whole = members[0][0]
        parts_of = (ImportedPart(name=f"{whole.part.name}-{n}", shape=solid) for n, solid in enumerate(solids, 1))
        return [(Placed(part, whole.location, grounded=True), "") for part in parts_of]
    return members


def from_cadquery(assembly: cq.Assembly) -> Assembly:
    members = tuple(member for member, _ in placed(_leaves_of(assembly, Location(), None)))
    return Assembly(_name(assembly, "assembly"), members, rules=Rules(imported=True))


def _leaves_of(node: cq.Assembly, outer: Location, group: tuple[str, ...] | None) -> Iterator[Leaf]:
    location, name = outer * node.loc, _name(node, "part")
    if shapes := list(node.shapes):
        yield Leaf(name, shapes[0] if len(shapes) == 1 else Compound.makeCompound(shapes), location, group or ())
    for number, child in enumerate(node.children, 1):
        for leaf in _leaves_of(child, location, () if group is None else (*group, name)):
            yield replace(leaf, name=f"part-{number}") if leaf.name == "part" != child.name else leaf


def _name(node: cq.Assembly, otherwise: str) -> str:
    return otherwise if is_made_up(node.name) else node.name


def is_made_up(name: str) -> bool:
    """Tell whether a program made up the name, because the part had none. Some such names differ from run to run."""
    return bool(
        re.fullmatch(r"|SOLID|COMPOUND|SHELL|Open CASCADE STEP translator.*|[\da-f]{8}(-[\da-f]{4,12}){4}", name)
    )


def _rigidly_placed(leaf: Leaf) -> tuple[Shape, Frame]:
    """Return a leaf's shape and its rigid placement. A mirrored or scaled occurrence is another part."""
    move = leaf.location.wrapped.Transformation()
    matrix = np.array([*([move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)), [0, 0, 0, 1]])
    if abs(np.linalg.det(matrix) - 1) < 1e-9:
        return leaf.shape, Frame.from_matrix(matrix)
    return kernel.transformed(leaf.shape, move), ORIGIN


def _body(shape: Shape) -> Shape | None:
    """Return a shape's solids.

    Without any, return its closed shells, or else its open faces, which the check cannot decide.
    """
    closed = (shell for shell in shape.Shells() if BRep_Tool.IsClosed_s(shell.wrapped))
    pieces: list[Shape] = [*(shape.Solids() or map(Solid.makeSolid, closed))] or [*shape.Faces()]
    return None if not pieces else pieces[0] if len(pieces) == 1 else Compound.makeCompound(pieces)
