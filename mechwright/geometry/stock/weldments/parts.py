"""The parts of a welded frame. Pieces that are alike, however they are turned, become one part."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mechwright.core.frames import Array, Frame, as_point
from mechwright.geometry.core.part import Part
from mechwright.geometry.stock.weldments.member import SawnMember
from mechwright.geometry.stock.weldments.plate import WeldedPlate
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.welded_frames.pieces import Bar, Cut, Piece, Plate, rectangle
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions

_QUARTER_TURN = np.array([[0.0, 1, 0], [-1, 0, 0], [0, 0, 1]])
_END_FOR_END = np.diag([-1.0, 1, -1])
_TURNS = [np.linalg.matrix_power(_QUARTER_TURN, n) @ flip for flip in (np.eye(3), _END_FOR_END) for n in range(4)]
_DECIMALS = 6


def framework_parts(dimensions: FrameworkDimensions, prefix: str) -> dict[str, tuple[Part, Frame]]:
    """Return each piece's part and its place, by the piece's name."""
    known: dict[object, Part] = {}
    found = {}
    made = [(bar, _member(bar, dimensions)) for bar in dimensions.bars]
    for piece, (key, part, place) in (*made, *((plate, _plate(plate, dimensions)) for plate in dimensions.plates)):
        if key not in known:
            taken, name = {each.name for each in known.values()}, prefix + piece.role
            free = next(n for n in (name, *(f"{name}-{i + 2}" for i in range(len(taken)))) if n not in taken)
            known[key] = replace(part, name=free)
        found[piece.name] = known[key], place
    return found


def _member(bar: Bar, dimensions: FrameworkDimensions) -> tuple[object, Part, Frame]:
    ways = []
    for turn in _symmetries(bar.section):
        end = -1 if turn[2, 2] > 0 else 1
        origin = np.array([0.0, 0.0, end * bar.reach(end).max()])
        cuts = tuple(cut.seen_from(origin, turn) for cut in bar.cuts)
        ways.append((sorted(map(_figures, cuts)), cuts, _place(bar, origin, turn)))
    figures, cuts, place = min(ways, key=lambda way: way[0])
    part = SawnMember(name="", material=dimensions.material, section=bar.section, cuts=cuts)
    return (bar.section, *figures), part, place


def _plate(plate: Plate, dimensions: FrameworkDimensions) -> tuple[object, Part, Frame]:
    outline, holes, turn = plate.outline, plate.holes, np.eye(3)
    if len(outline) == 4 and outline[2][0] < outline[2][1]:  # its long side goes along X
        outline, holes = (corners and rectangle(2 * corners[2][1], 2 * corners[2][0]) for corners in (outline, holes))
        turn = _QUARTER_TURN
    part = WeldedPlate(
        name="",
        material=dimensions.material,
        outline=outline,
        gauge=plate.gauge,
        holes=holes,
        hole_diameter=plate.hole_diameter,
        anchor=plate.anchor,
    )
    return part, part, _place(plate, np.zeros(3), turn)


def _place(piece: Piece, origin: Array, turn: Array) -> Frame:
    axes = turn @ np.array(piece.axes)
    return Frame(as_point(piece.placed(origin)), as_point(axes[2]), as_point(axes[0]))


def _symmetries(section: Section) -> Iterator[Array]:
    corners = np.array(section.corners)[:, :2]
    for turn in _TURNS:
        if (np.abs((corners @ turn[:2, :2].T)[:, None] - corners).sum(axis=2).min(axis=1) < 1e-9).all():
            yield turn


def _figures(cut: Cut) -> tuple[float, ...]:
    """Return figures that are equal for equal cuts, in whichever direction the members that they meet run."""
    figures = [*cut.normal, cut.offset]
    if slot := cut.slot:
        forward = _forward(slot.across)
        figures += [*np.multiply(forward, slot.across), *sorted((forward * slot.low, forward * slot.high)), slot.floor]
    if saddle := cut.saddle:
        axis = np.multiply(_forward(saddle.axis), saddle.axis)
        figures += [
            *axis,
            *np.cross(saddle.point, axis),
            saddle.radius,
            *(_figures(saddle.mitre) if saddle.mitre else ()),
        ]
    return tuple((np.round(figures, _DECIMALS) + 0.0).tolist())


def _forward(direction: tuple[float, ...]) -> int:
    return 1 if next(part for part in direction if abs(part) > 1e-3) > 0 else -1
