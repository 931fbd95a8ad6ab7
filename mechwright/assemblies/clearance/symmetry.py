"""Contacts that one pose can judge: a keyed shaft in a bearing beside its keyway, or a trolley on a plain rail."""

import numpy as np

from mechwright.assemblies.clearance.linkage import Link, boxes_around, boxes_meet, inverse, transformed
from mechwright.assemblies.clearance.models import Model
from mechwright.assemblies.clearance.pair import Pair
from mechwright.core.frames import Array, Frame, as_point
from mechwright.core.units import Millimetres


def is_uniform_where_near(pair: Pair, reach: Millimetres) -> bool:
    """Tell whether a pair has one freedom, along which one part is uniform wherever the other is within `reach`."""
    links, start = pair.linkage.links, pair.linkage.start
    if len(links) != 1:
        return False
    back, margin, test = (
        inverse(start),
        reach + pair.error,
        _is_straight_beside if links[0].slides else _is_round_beside,
    )
    return test(pair.a, links[0], transformed(pair.b.hull, start), margin) or test(
        pair.b, links[0].moved(back).undone(), transformed(pair.a.hull, back), margin
    )


def _is_straight_beside(model: Model, link: Link, points: Array, margin: Millimetres) -> bool:
    """Tell whether the part is uniform along a slide, near the points.

    The points sweep a box. If only faces that lie along the slide enter that, it is filled alike all along.
    """
    middle, stroke = link.values(np.array([0.5]))[0], link.spread(np.zeros(1), np.ones(1))[0]
    points, slack = points + middle * link.along, stroke * np.abs(link.along) + margin
    near = boxes_meet(model.face_boxes, np.array([points.min(axis=0) - slack, points.max(axis=0) + slack]))
    return model.is_straight_along(link.along, np.flatnonzero(near).tolist())


def _is_round_beside(model: Model, link: Link, points: Array, margin: Millimetres) -> bool:
    """Tell whether the part is round about an axis, near the points.

    The points sweep a cylinder. If only round faces enter that, what fills it is the same at every turn.
    """
    onto_axis = Frame.along(as_point(link.along), as_point(link.origin)).inverse().matrix
    swept, boxes = transformed(points, onto_axis), boxes_around(model.face_boxes, onto_axis)
    aside = np.linalg.norm(np.maximum(np.maximum(boxes[:, 0, :2], -boxes[:, 1, :2]), 0), axis=1)
    within = (boxes[:, 0, 2] <= swept[:, 2].max() + margin) & (boxes[:, 1, 2] >= swept[:, 2].min() - margin)
    near = within & (aside <= np.hypot(swept[:, 0], swept[:, 1]).max() + margin)
    return model.is_round_about(link.origin, link.along, np.flatnonzero(near).tolist())
