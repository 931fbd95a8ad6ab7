"""An assembly's parts, meshed: which of them can come near each other, and each such pair."""

import functools
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from mechwright.assemblies.assembly import Assembly, Placed
from mechwright.assemblies.clearance.linkage import Link, Linkage, boxes_around, inverse, links_between
from mechwright.assemblies.clearance.models import Model
from mechwright.assemblies.clearance.pair import Pair
from mechwright.assemblies.motion import STILL, Motion
from mechwright.core.cache import Cache
from mechwright.core.frames import Array, Frame, Indices, as_point
from mechwright.core.progress import Progress
from mechwright.core.units import Millimetres

_STRETCHES = 128  # of the cycle, for the box that a part sweeps


class Scene:
    """The meshed parts of an assembly.

    Members are known by their index in `members`, which leaves out those with no closed mesh.
    """

    def __init__(self, assembly: Assembly, progress: Progress, cache: Cache) -> None:
        self.models = {part: Model(part, cache=cache) for part in assembly.quantities()}
        closed = {part for part in progress(list(self.models), "Meshing parts") if self.models[part].closed}
        self.members: list[Placed] = [member for member in assembly.members if member.part in closed]
        self._models = [self.models[member.part] for member in self.members]
        self._places = np.array([member.location.matrix for member in self.members]).reshape(-1, 4, 4)
        self._inverses = inverse(self._places)
        self._pairs: dict[tuple[object, ...], Pair] = {}
        # The links of a chain pass through the same positions, one after another.
        self._gaps: dict[tuple[Model, Model], dict[bytes, tuple[float, Array]]] = defaultdict(dict)
        motions = {motion: body for body, motion in enumerate(dict.fromkeys(m.motion for m in self.members))}
        self._motions: list[Motion] = list(motions)
        self._bodies = np.array([motions[member.motion] for member in self.members], dtype=int)
        self._links = functools.cache(lambda first, second: links_between(self._motions[first], self._motions[second]))

    def at_rest(self, i: int, j: int) -> bool:
        return not self._links(self._bodies[i], self._bodies[j])

    def pair(self, i: int, j: int) -> Pair:
        """Return the pair of two members.

        All pairs of the same parts that lie and move alike share one object, so that they are tested once.
        """
        a, b, into = self._models[i], self._models[j], self._inverses[i]
        start = into @ self._places[j]
        links = [link.moved(into) for link in self._links(self._bodies[i], self._bodies[j])]
        if links and _changes_nothing(links[0], a):
            del links[0]
        if links and _changes_nothing(links[-1].moved(inverse(start)), b):
            del links[-1]
        linkage = Linkage(tuple(links), start)
        return self._pairs.setdefault((a, b, *linkage.signature()), Pair(a, b, linkage, self._gaps[a, b]))

    def encounter(self, i: int, j: int, pose: float, place: Array, gap: Millimetres) -> dict[str, Any]:
        """Return the fields of an `Encounter`, from a place in the pair's own coordinates."""
        a, b = self.members[i], self.members[j]
        frame = a.at(pose)
        for link in self._links(self._bodies[i], self._bodies[j])[:1]:
            # Those coordinates do not turn with a first part that is round about its axis.
            if _changes_nothing(own := link.moved(self._inverses[i]), self._models[i]):
                frame @= Frame.from_matrix(own.matrices(np.array([pose]))[0])
        at = as_point(np.round(frame.point(as_point(place)), 4) + 0.0)
        return {"a": a.part.name, "b": b.part.name, "pose": pose, "gap_mm": gap, "at_mm": at, "members": (a, b)}

    def widening(self, reach: Millimetres) -> Iterator[Millimetres]:
        """Yield ever longer reaches, until one spans the whole."""
        yield reach
        corners = self._swept_boxes.reshape(-1, 3)
        while len(corners) and reach < np.linalg.norm(np.ptp(corners, axis=0)):
            yield (reach := max(4 * reach, 1.0))

    def near(self, reach: Millimetres, *, at_rest: bool = True) -> Iterator[tuple[Millimetres, int, int]]:
        """Yield the pairs whose boxes come within `reach`, nearest first, each with the distance of its boxes."""
        found = [np.empty((0, 3))]
        groups = [np.flatnonzero(self._bodies == body) for body in range(len(self._motions))]
        for body, group in enumerate(groups):
            # Parts that move together need no more than their boxes at pose 0.
            found += [_within(self._boxes, group, group, reach)] if at_rest else []
            found.append(_within(self._swept_boxes, group, np.flatnonzero(self._bodies > body), reach))
        rows = np.unique(np.concatenate(found), axis=0)
        return ((distance, int(i), int(j)) for distance, i, j in rows.tolist())

    @functools.cached_property
    def _own_boxes(self) -> Array:
        return np.array([m.mesh.bounds + np.array([[-m.error], [m.error]]) for m in self._models]).reshape(-1, 2, 3)

    @functools.cached_property
    def _boxes(self) -> Array:
        return boxes_around(self._own_boxes, self._places)

    @functools.cached_property
    def _swept_boxes(self) -> Array:
        boxes = self._boxes.copy()
        for body, motion in enumerate(self._motions):
            if not (links := links_between(STILL, motion)):
                continue
            linkage = Linkage(links, np.eye(4))
            marks = np.linspace(0, linkage.period, _STRETCHES + 1)
            moves = linkage.matrices((marks[:-1] + marks[1:]) / 2)
            group = np.flatnonzero(self._bodies == body)
            whole = np.stack(np.meshgrid(*np.column_stack([boxes[group, 0].min(0), boxes[group, 1].max(0)])), axis=-1)
            slack = linkage.reach(marks[:-1], marks[1:], None, whole.reshape(-1, 3))[:, None]
            for index in group:
                swept = boxes_around(self._own_boxes[index], moves @ self._places[index])
                boxes[index] = (swept[:, 0] - slack).min(axis=0), (swept[:, 1] + slack).max(axis=0)
        return boxes


def _changes_nothing(link: Link, model: Model) -> bool:
    return not link.slides and model.is_round_about(link.origin, link.along)


def _within(boxes: Array, some: Indices, others: Indices, reach: Millimetres) -> Array:
    """Return rows of distance and two indices, the lower first.

    A tree over the two widest directions does the search.
    """
    if not len(some) or not len(others):
        return np.empty((0, 3))
    x, y = np.argsort(-np.ptp(boxes.mean(axis=1), axis=0), kind="stable")[:2]

    def outlines(chosen: Indices, margin: float) -> Array:
        low, high = boxes[chosen, 0] - margin, boxes[chosen, 1] + margin
        return np.asarray(shapely.box(low[:, x], low[:, y], high[:, x], high[:, y]))

    first, second = shapely.STRtree(outlines(others, 0)).query(outlines(some, reach))
    i, j = np.sort([some[first], others[second]], axis=0)
    apart = np.maximum(boxes[i, 0] - boxes[j, 1], boxes[j, 0] - boxes[i, 1])
    distances = np.round(np.linalg.norm(np.maximum(apart, 0), axis=1), 6)
    return np.asarray(np.column_stack([distances, i, j])[(i != j) & (distances <= reach)])
