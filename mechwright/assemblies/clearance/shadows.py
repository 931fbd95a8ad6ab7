"""Gaps that hold at every pose, from what a motion leaves unchanged.

Stepping through the cycle is slow where parts pass each other at a small, steady gap. There, these settle it at once.
"""

import math
from itertools import pairwise, product

import numpy as np
import shapely
from manifold3d import CrossSection, Manifold

from mechwright.assemblies.clearance.linkage import Link, boxes_around, inverse, transformed
from mechwright.assemblies.clearance.pair import Pair
from mechwright.core.frames import Array, Frame, as_point
from mechwright.core.units import Millimetres

_BOX_STRETCHES = 96
_ENVELOPE_LEVELS = 48
_ENVELOPE_SIDES = 96
_ENVELOPE_REACH = 5.0  # mm; a longer search costs more than stepping does at such a gap


def floor(pair: Pair, reach: Millimetres) -> Millimetres:
    """Return a gap that the meshes' surfaces keep at every pose: 0 if none is known, and at most `reach`."""
    links = pair.linkage.links
    first = pair.a.mesh.vertices[pair.a.mesh.triangles]
    second = transformed(pair.b.mesh.vertices, pair.linkage.start)[pair.b.mesh.triangles]
    if len(links) == 1:
        cast = _slid if links[0].slides else _turned
        return _distance(*cast(links[0], first, second, reach), reach)
    found = 0.0 if (normal := pair.linkage.normal) is None else _across_planes(normal, first, second)
    if len(links) == 2 and not any(link.slides for link in links):
        one, other = _envelope(links[0], first), _envelope(links[1], second)
        found = max(found, float(one.min_gap(other, min(reach, _ENVELOPE_REACH))))
    return min(found, reach)


def between_boxes(pair: Pair) -> Millimetres:
    """Return a gap that the boxes round the meshes keep at every pose. It settles most pairs that only pass near."""
    marks = np.linspace(0, pair.linkage.period, _BOX_STRETCHES + 1)
    moves, (mine, theirs) = (
        pair.linkage.matrices((marks[:-1] + marks[1:]) / 2),
        (pair.a.mesh.bounds, pair.b.mesh.bounds),
    )
    if all(link.slides for link in pair.linkage.links):
        slack = np.sum([np.outer(k.spread(marks[:-1], marks[1:]), np.abs(k.along)) for k in pair.linkage.links], axis=0)
        return float(_apart(mine, boxes_around(theirs, moves) + np.stack([-slack, slack], axis=1)).min())
    gaps = np.maximum(_apart(mine, boxes_around(theirs, moves)), _apart(theirs, boxes_around(mine, inverse(moves))))
    if not gaps.all():
        return 0.0
    corners = (np.array(list(product(*box.T))) for box in (mine, theirs))
    return float((gaps - pair.linkage.reach(marks[:-1], marks[1:], *corners)).min())


def _apart(box: Array, boxes: Array) -> Array:
    return np.asarray(np.linalg.norm(np.maximum(np.maximum(box[0] - boxes[:, 1], boxes[:, 0] - box[1]), 0), axis=1))


def _on_axis(link: Link, triangles: Array) -> Array:
    return transformed(triangles, _frame(link).inverse().matrix)


def _frame(link: Link) -> Frame:
    return Frame.along(as_point(link.along), as_point(link.origin))


def _slid(link: Link, first: Array, second: Array, reach: Millimetres) -> tuple[Array, Array]:
    """Return each triangle as seen along the slide, less those that the stroke never brings near the other part."""
    first, second = _on_axis(link, first), _on_axis(link, second)
    middle, stroke = link.values(np.array([0.5]))[0], link.spread(np.array([0.0]), np.array([1.0]))[0] + reach
    levels = first[..., 2], second[..., 2] + middle
    near = [
        (own.max(axis=1) >= other.min() - stroke) & (own.min(axis=1) <= other.max() + stroke)
        for own, other in (levels, levels[::-1])
    ]
    return first[near[0], :, :2], second[near[1], :, :2]


def _turned(link: Link, first: Array, second: Array, _: Millimetres) -> tuple[Array, Array]:
    return _half_section(_on_axis(link, first)), _half_section(_on_axis(link, second))


def _half_section(triangles: Array) -> Array:
    """Return six points for each triangle, whose hull holds the radius and height of all its points.

    Radius is convex, so the corners bound it from outside. From inside, so does their reach in any one direction;
    that of the point nearest the axis loses nothing there.
    """
    flat = triangles[..., 0] + 1j * triangles[..., 1]
    sides = np.roll(flat, -1, axis=1) - flat
    share = np.clip(-(flat * sides.conj()).real / np.maximum(np.abs(sides) ** 2, 1e-30), 0, 1)
    feet = flat + share * sides
    nearest = np.take_along_axis(feet, np.abs(feet).argmin(axis=1)[:, None], axis=1)
    inner = (flat * np.exp(-1j * np.angle(nearest))).real
    return np.stack([np.hstack([np.abs(flat), inner]), np.tile(triangles[..., 2], 2)], axis=-1)


def _distance(first: Array, second: Array, reach: Millimetres) -> Millimetres:
    """Measure the distance between two sets of convex outlines in a plane."""
    outlines = []
    for own, other in ((first, second), (second, first)):
        low, high = other.min(axis=(0, 1), initial=np.inf), other.max(axis=(0, 1), initial=-np.inf)
        near = own[((own.max(axis=1) >= low - reach) & (own.min(axis=1) <= high + reach)).all(axis=1)]
        if not len(near):
            return reach
        outlines.append(shapely.convex_hull(shapely.linestrings(np.unique(np.round(near, 6), axis=0))))
    few, many = sorted(outlines, key=len)
    tree = shapely.STRtree(many)
    _, gaps = tree.query_nearest(few, max_distance=reach, return_distance=True, all_matches=False)
    return float(gaps.min(initial=reach))


def _across_planes(normal: Array, first: Array, second: Array) -> Millimetres:
    """Return the gap along the normal of a plane mechanism, whose parts in different layers never meet."""
    mine, theirs = first @ normal, second @ normal
    return float(max(0.0, mine.min() - theirs.max(), theirs.min() - mine.max()))


def _envelope(link: Link, triangles: Array) -> Manifold:
    """Make a stack of discs on the link's axis, each as wide as anything of the part within its slice."""
    corners = _on_axis(link, triangles)
    radius = np.hypot(corners[..., 0], corners[..., 1]).max(axis=1) / math.cos(math.pi / _ENVELOPE_SIDES)
    low, high = np.round(corners[..., 2].min(axis=1), 6), np.round(corners[..., 2].max(axis=1), 6)
    shoulders, counts = np.unique(low[low == high], return_counts=True)
    shoulders = shoulders[np.argsort(-counts, kind="stable")[:_ENVELOPE_LEVELS]]
    levels = np.union1d(shoulders, np.linspace(low.min(), high.max(), _ENVELOPE_LEVELS // 2))
    outline = [(0.0, levels[0])]
    for bottom, top in pairwise(levels):
        # A flat face on a level is left out: the wall that meets its rim is as wide.
        widest = radius[(high > bottom) & (low < top)].max(initial=1e-3)
        outline += [(widest, bottom), (widest, top)]
    outline.append((0.0, levels[-1]))
    return CrossSection([np.array(outline)]).simplify().revolve(_ENVELOPE_SIDES).transform(_frame(link).matrix[:3])
