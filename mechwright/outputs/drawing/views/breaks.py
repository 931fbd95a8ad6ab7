"""Broken views: a long shaft is drawn with its plain stretches shortened, and dimensioned at its true lengths."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from cadquery import Shape

from mechwright.core.frames import Axis, Frame
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Distance, Feature, Holes, Keyway, Teeth
from mechwright.outputs.drawing.layout.graphics import Layer, Line
from mechwright.outputs.drawing.views.projection import as_lines
from mechwright.outputs.drawing.views.view import View

# In diameters of the largest step.
_SLENDER = 10
_WORTH_BREAKING = 3.5
_SHOWN_LENGTH = 2
_GAP = 0.08
_PLACE = 0.28  # along what is kept, clear of the middle, where its diameter goes

_COORDINATES = ("start", "end", "at", "origin")
_POINTS = ("point", "near")


@dataclass(frozen=True)
class Break:
    at: float  # Z, on the shortened part
    removed: float


def shorten(solid: Shape, features: Sequence[Feature]) -> tuple[Shape, Sequence[Feature], tuple[Break, ...]]:
    """Return a turned part and its features as if it had been made shorter. A short, thick part is not changed."""
    low, high = kernel.bounds(solid)
    diameter = high[0] - low[0]
    if high[2] - low[2] < _SLENDER * diameter or any(isinstance(feature, Holes) for feature in features):
        return solid, features, ()
    busy = [(x.start, x.start + x.length) for x in features if isinstance(x, Keyway)]
    busy += [(x.start, x.end) for x in features if isinstance(x, Teeth)]
    stations = {vertex.Z for vertex in solid.Vertices()}
    stations |= {getattr(x, name) for x in features if _along_z(x) for name in _COORDINATES if hasattr(x, name)}
    breaks: list[Break] = []
    for start, end in pairwise(sorted(stations)):
        if end - start > _WORTH_BREAKING * diameter and not any(a < (start + end) / 2 < b for a, b in busy):
            at = start + _PLACE * _SHOWN_LENGTH * diameter - sum(earlier.removed for earlier in breaks)
            breaks.append(cut := Break(at, math.floor(end - start - _SHOWN_LENGTH * diameter)))
            gone = kernel.block((-diameter, -diameter, at), (diameter, diameter, at + cut.removed))
            near, far = sorted(solid.cut(gone).Solids(), key=lambda piece: piece.Center().z)
            solid = kernel.fuse(near, kernel.placed(far, Frame((0, 0, -cut.removed))))
            features = [_closed_up(feature, cut) for feature in features]
    return solid, features, tuple(breaks)


def removed_from(distance: Distance, breaks: Sequence[Break]) -> float:
    low, high = sorted((distance.start, distance.end))
    return sum(each.removed for each in breaks if low < each.at < high) if distance.axis is Axis.Z else 0.0


def draw_breaks(view: View, breaks: Sequence[Break]) -> None:
    """Draw each break as a gap between two freehand lines, in a view that has Z across the paper."""
    size = view.box.height
    heights = np.linspace(-0.6, 0.6, 49) * size
    for each in breaks:
        wave = each.at + 0.04 * size * np.sin(2 * math.tau * heights / size)
        sides = [shapely.LineString(np.c_[wave + side * _GAP * size / 2, heights]) for side in (-1, 1)]
        gap = shapely.Polygon([*sides[0].coords, *sides[1].coords[::-1]])
        reach = max(abs(y) for _, y in shapely.get_coordinates(view.lines.intersection(sides[0])))
        within = shapely.box(each.at - size, -reach, each.at + size, reach)
        view.conventions += as_lines(shapely.MultiLineString(sides).intersection(within), Layer.THIN)
        view.cuts = [cut.difference(gap) for cut in view.cuts]
        view.edges = [
            piece
            for edge in view.edges
            for piece in (
                as_lines(shapely.LineString(edge.points).difference(gap), edge.layer)
                if isinstance(edge, Line)
                else [edge]
            )
        ]


def _along_z(feature: Feature) -> bool:
    return getattr(feature, "axis", Axis.Z) is Axis.Z


def _closed_up(feature: Feature, cut: Break) -> Feature:
    def moved(z: float) -> float:
        return z - cut.removed if z > cut.at else z

    changes: dict[str, Any] = {
        name: moved(getattr(feature, name)) for name in _COORDINATES if _along_z(feature) and hasattr(feature, name)
    }
    changes |= {name: (*point[:2], moved(point[2])) for name in _POINTS if (point := getattr(feature, name, None))}
    return replace(feature, **changes)
