"""The check that no text of a finished sheet is overprinted. It is independent of the search that placed the text."""

from collections.abc import Iterable

import shapely

from mechwright.outputs.drawing.layout.graphics import Graphics, Hatch, Label, plain

_TOUCH = 0.05  # mm


def illegible(entities: Iterable[Graphics]) -> list[str]:
    labels, others = [], []
    for graphics in plain(entities):
        if isinstance(graphics, Label):
            labels.append(graphics)
        else:
            others.append(
                shapely.Polygon(graphics.points, graphics.holes)
                if isinstance(graphics, Hatch)
                else shapely.LineString(graphics.path())
            )
    if not labels:
        return []
    boxes = [shapely.box(*label.box.grown(-_TOUCH)) for label in labels]
    faults = [
        f"text '{labels[i].text}' is printed over '{labels[j].text}'"
        for i, j in shapely.STRtree(boxes).query(boxes, predicate="intersects").T
        if i < j
    ]
    crossed = set(shapely.STRtree(others).query(boxes, predicate="intersects")[0])
    return faults + [f"text '{labels[i].text}' is printed over a line" for i in sorted(crossed)]
