"""Figures, tables and notes arranged inside the border."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from mechwright.core.frames import Array
from mechwright.outputs.drawing.layout.graphics import XY, Box

_GAP = 5.0
_GRID = 2.0
_WIDEST_SPREAD = 40.0


@dataclass(frozen=True)
class Piece:
    """Boxes that move together. Tables keep to a corner; views float in what is left."""

    boxes: tuple[Box, ...]
    keeps_to: Literal["top right", "bottom right", "middle"] = "middle"


def align_views(boxes: Sequence[Box], cells: Sequence[tuple[int, int]], gap: float) -> list[XY]:
    """Return offsets that keep projected views in line: one x for each column, one y for each row."""
    offsets: list[dict[int, float]] = []
    for way in (0, 1):
        offsets.append({})
        reached = 0.0
        for line in sorted({cell[way] for cell in cells}):
            members = [box for box, cell in zip(boxes, cells, strict=True) if cell[way] == line]
            offsets[way][line] = reached - min(box[way] for box in members)
            reached = offsets[way][line] + max(box[way + 2] for box in members) + gap
    return [(offsets[0][column], offsets[1][row]) for column, row in cells]


def arrange(pieces: Sequence[Piece], area: Box, title_block: Box) -> list[XY] | None:
    """Return an offset for each piece, or None if there is no room for them.

    The first piece is the main group of views.
    """
    room = area.grown(-_GAP + 1)
    by_size = sorted(range(len(pieces)), key=lambda i: -sum(box.width * box.height for box in pieces[i].boxes))
    tables_first = sorted(by_size, key=lambda i: pieces[i].keeps_to == "middle")
    for order in (tables_first, by_size):
        if (offsets := _pack(pieces, order, room, title_block)) is not None:
            return _spread(pieces, offsets, room, title_block)
    return None


def _pack(pieces: Sequence[Piece], order: list[int], room: Box, title_block: Box) -> list[XY] | None:
    offsets: dict[int, XY] = {}
    for index in order:
        taken = [title_block, *(box.moved(*offsets[i]) for i in offsets for box in pieces[i].boxes)]
        x, y, clearance = _places(pieces[index], room, taken)
        if not (free := clearance >= _GAP).any():
            return None
        pull = {"middle": x - 3 * y, "top right": -2 * x - y, "bottom right": y - 2 * x}[pieces[index].keeps_to]
        best = np.argmin(np.where(free, pull, np.inf))
        offsets[index] = float(x.flat[best]), float(y.flat[best])
    return [offsets[i] for i in range(len(pieces))]


def _spread(pieces: Sequence[Piece], offsets: list[XY], room: Box, title_block: Box) -> list[XY]:
    """Move each floating piece, in turn, to where it has most room."""
    floating = [i for i, piece in enumerate(pieces) if piece.keeps_to == "middle"]
    for index in floating[::-1] * 3:
        others = [box.moved(*offsets[i]) for i, piece in enumerate(pieces) if i != index for box in piece.boxes]
        x, y, clearance = _places(pieces[index], room, [title_block, *others])
        to_border = np.minimum.reduce([x - x.min(), x.max() - x, y - y.min(), y.max() - y]) + _GAP
        off_centre = np.hypot(x - x.mean(), y - y.mean())
        ease = np.minimum(np.minimum(clearance, to_border), _WIDEST_SPREAD) + 0.1 * np.minimum(
            clearance, _WIDEST_SPREAD
        )
        score = np.where(clearance >= _GAP, ease - 0.02 * off_centre, -np.inf)
        if np.isfinite(score.flat[best := np.argmax(score)]):
            offsets[index] = float(x.flat[best]), float(y.flat[best])
    return offsets


def _places(piece: Piece, room: Box, taken: Sequence[Box]) -> tuple[Array, Array, Array]:
    """Return every offset on a grid that keeps the piece in the room, and its least distance from what is taken."""
    whole = Box.around(corner for box in piece.boxes for corner in box.corners)
    steps = []
    for way in (0, 1):
        low, high = room[way] - whole[way], room[way + 2] - whole[way + 2]
        steps.append(np.linspace(low, high, min(150, int((high - low) / _GRID) + 2)) if high >= low else np.empty(0))
    x, y = steps[0][None, :], steps[1][:, None]
    clearance = np.full((y.size, x.size), np.inf)
    for box in piece.boxes:
        for other in taken:
            across = np.maximum(other.left - box.right - x, box.left + x - other.right)
            above = np.maximum(other.bottom - box.top - y, box.bottom + y - other.top)
            clearance = np.minimum(clearance, np.maximum(across, above))
    return np.broadcast_to(x, clearance.shape), np.broadcast_to(y, clearance.shape), clearance
