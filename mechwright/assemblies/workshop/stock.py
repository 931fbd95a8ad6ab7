"""Undrilled pieces, placed in a jig's coordinates."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from mechwright.assemblies.workshop.jig import Jig, Piece, Y
from mechwright.core.frames import ORIGIN, Frame, Point, as_point
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.block import Block, NotchedBlock
from mechwright.geometry.stock.machined.turned import HalfSection, Turned
from mechwright.geometry.stock.sheet_metal.folded import Facet, FoldedSheet
from mechwright.geometry.stock.sheet_metal.part import FlatSheet
from mechwright.geometry.stock.sheet_metal.pattern import XY, Loop
from mechwright.geometry.stock.sheet_metal.rolled import RolledSheet
from mechwright.geometry.stock.weldments.member import SawnMember
from mechwright.geometry.transmissions.belts.rim import GroovedRim
from mechwright.sizing.mechanics.extent import Span as Span
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.standards.sheet_metal import Gauge
from mechwright.sizing.structures.welded_frames.pieces import Cut


def block(
    jig: Jig, name: str, what: Phrase, x: Span, y: Span, z: Span, *, windows: Sequence[Sequence[Span]] = ()
) -> Piece:
    """Place a block between these spans. A window is two spans, along its two greater sizes in the order X, Y, Z."""
    spans = np.sort([x, y, z], axis=1).astype(float)
    sizes = np.round(spans[:, 1] - spans[:, 0], 6)
    first, second, thin = map(int, np.argsort(-sizes, kind="stable"))
    along, normal = np.eye(3)[first], np.cross(np.eye(3)[first], np.eye(3)[second])
    corner = spans[:, 0].copy()
    corner[thin] = spans[thin, int(normal[thin] < 0)]
    cut = []
    for window in windows:
        own = np.round(np.sort(window, axis=1)[:: 1 if first < second else -1] - corner[[first, second], None], 6)
        cut.append((float(own[0, 0]), float(own[1, 0]), float(own[0, 1]), float(own[1, 1])))
    size = as_point(sizes[[first, second, thin]])
    is_notched = any(min(left, bottom, size[0] - right, size[1] - top) < 1e-6 for left, bottom, right, top in cut)
    part = (NotchedBlock if is_notched else Block)(
        name=name, material=jig.material, what=what, size=size, holes=(), windows=tuple(cut)
    )
    return jig.add(part, Frame(as_point(corner), as_point(normal), as_point(along)), finished=False)


def plate(
    jig: Jig,
    name: str,
    what: Phrase,
    outline: Loop,
    thickness: Millimetres,
    on: Frame = ORIGIN,
    *,
    openings: Sequence[Loop] = (),
) -> Piece:
    """Place a plate of any outline, from Z = 0 of `on` upwards."""
    part = FlatSheet(
        name=name, material=jig.material, description=what, sheet=thickness, outline=outline, openings=tuple(openings)
    )
    return jig.add(part, on, finished=False)


def turned(
    jig: Jig,
    name: str,
    what: Phrase,
    section: HalfSection,
    on: Frame = ORIGIN,
    *,
    fits: Sequence[tuple[Millimetres, str]] = (),
    keyed: bool = False,
    rim: GroovedRim | None = None,
    notes: Sequence[Phrase] = (),
) -> Piece:
    """Place a turned part about the Z of `on`. Each of `fits` is a diameter and its tolerance class or thread."""
    part = Turned(
        name=name,
        material=jig.material,
        what=what,
        section=section,
        fits=tuple(fits),
        keyed=keyed,
        rim=rim,
        notes=tuple(notes),
    )
    return jig.add(part, on, finished=False)


def tube(jig: Jig, name: str, section: Section, on: Frame, length: Millimetres) -> Piece:
    """Place a length that is sawn square. It runs along the Z of `on`, with its width along X."""
    cuts = Cut((0.0, 0.0, -1.0), 0.0), Cut((0.0, 0.0, 1.0), round(length, 6))
    return jig.add(SawnMember(name=name, material=jig.material, section=section, cuts=cuts), on)


def strut(jig: Jig, name: str, section: Section, start: Point, end: Point, normals: tuple[Point, Point]) -> Piece:
    """Place a length that is sawn to the planes through its two ends. Their normals lie in one plane with it."""
    along = np.subtract(end, start)
    length = float(np.linalg.norm(along))
    aside = next((each for each in (*normals, (1, 0, 0)) if np.linalg.norm(np.cross(each, along)) > 1e-6 * length), Y)
    on = Frame.from_matrix(Frame(start, as_point(along), aside).matrix)
    first, second = (np.round(on.matrix[:3, :3].T @ normal, 12) + 0.0 for normal in normals)
    first, second = first * -np.sign(first[2]), second * np.sign(second[2])
    cuts = Cut(as_point(first + 0.0), 0.0), Cut(as_point(second + 0.0), round(length * second[2], 6))
    return jig.add(SawnMember(name=name, material=jig.material, section=section, cuts=cuts), on)


def folded(
    jig: Jig,
    name: str,
    what: Phrase,
    profile: Sequence[XY],
    length: Millimetres,
    thickness: Millimetres,
    *,
    flaps: Sequence[Facet] = (),
) -> Piece:
    """Place a folded sheet that runs along X from 0.

    The profile gives Y and Z of one face. Going along it, the sheet lies to the right.
    """

    def corner(x: float, at: XY) -> Point:
        return as_point(np.round((x, *at), 6) + 0.0)

    facets = [(corner(0, a), corner(length, a), corner(length, b), corner(0, b)) for a, b in pairwise(profile)]
    gauge = Gauge.of(jig.material, thickness)
    part = FoldedSheet(name=name, material=jig.material, description=what, gauge=gauge, facets=(*facets, *flaps))
    return jig.add(part, finished=False)


def rolled(
    jig: Jig,
    name: str,
    what: Phrase,
    on: Frame,
    *,
    radius: Millimetres,
    width: Millimetres,
    sweep: Radians,
    thickness: Millimetres,
    top: Millimetres | None = None,
) -> Piece:
    """Place a strip that is rolled about the Z of `on`, with its middle towards +Y.

    `radius` is the inside radius. A cone's ends at `top`.
    """
    part = RolledSheet(
        name=name,
        material=jig.material,
        description=what,
        sheet=thickness,
        bottom_diameter=2 * radius,
        top_diameter=2 * (top or radius),
        height=width,
        sweep=sweep,
    )
    return jig.add(part, on)
