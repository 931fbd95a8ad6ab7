"""Measurements by the exact kernel, for cases that lie within the meshes' error."""

import cadquery.func as cq
import numpy as np
from cadquery import Shape
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from mechwright.assemblies.clearance.linkage import boxes_around, boxes_meet
from mechwright.assemblies.clearance.pair import NO_VOLUME, TOUCHING, Pair, Sample
from mechwright.assemblies.clearance.shortcuts import surely_no_overlap, surely_touch
from mechwright.core.frames import Array, Frame, Indices
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel


class KernelError(Exception):
    """A failure of the kernel: it gave no answer, or one that the meshes rule out."""


def exact_overlap(pair: Pair, sample: Sample) -> tuple[float, Array]:
    """Return the volume of the overlap, and a place in it."""
    if surely_no_overlap(pair, sample.matrix):
        return 0.0, sample.place
    try:
        common = kernel.common(pair.a.part.solid, _placed(pair.b.part.solid, sample))
    except RuntimeError as error:
        raise KernelError from error
    pieces = [(abs(solid.Volume()), solid) for solid in common.Solids()]
    pieces = [(volume, solid) for volume, solid in pieces if is_more_than_a_film(volume, solid.Area())]
    volume = sum(volume for volume, _ in pieces)
    skin = pair.error * min(model.manifold.surface_area() for model in (pair.a, pair.b))
    if volume > pair.common(sample).volume() + skin:
        raise KernelError
    return volume, np.array(max(pieces, key=lambda p: p[0])[1].Center().toTuple()) if pieces else sample.place


def is_more_than_a_film(volume: float, area: float) -> bool:
    return volume > NO_VOLUME and 2 * volume > area * TOUCHING / 2


def exact_gap(pair: Pair, sample: Sample, *, enough: Millimetres = TOUCHING / 2) -> Millimetres:
    """Measure the gap between the solids' faces. Once it is known to be no more than `enough`, the search stops."""
    if not pair.error:
        return sample.gap
    if sample.gap <= pair.error and surely_touch(pair, sample.matrix):
        return 0.0
    reach = sample.gap + pair.error
    mine, theirs = pair.a.face_boxes, boxes_around(pair.b.face_boxes, sample.matrix)
    here = np.array([sample.place - reach, sample.place + reach])
    # The faces round the meshes' nearest point usually settle it.
    gap = _distance(pair, sample, np.flatnonzero(boxes_meet(mine, here)), np.flatnonzero(boxes_meet(theirs, here)))
    if gap <= enough:
        return gap
    margin = min(gap, reach) * np.array([[-1], [1]])
    near = {index: np.flatnonzero(boxes_meet(theirs, box + margin)) for index, box in enumerate(mine)}
    first = np.array([index for index, others in near.items() if len(others)])
    gap = min(gap, _distance(pair, sample, first, np.unique(np.concatenate(list(near.values())))))
    if gap > reach + TOUCHING:
        raise KernelError
    return gap


def _distance(pair: Pair, sample: Sample, first: Indices, second: Indices) -> Millimetres:
    if not len(first) or not len(second):
        return np.inf
    mine, theirs = (
        cq.compound(*(m.faces[int(i)] for i in chosen)) for m, chosen in ((pair.a, first), (pair.b, second))
    )
    search = BRepExtrema_DistShapeShape(mine.wrapped, _placed(theirs, sample).wrapped)
    if not search.IsDone():
        raise KernelError
    return float(search.Value())


def _placed(shape: Shape, sample: Sample) -> Shape:
    return kernel.placed(shape, Frame.from_matrix(sample.matrix))
