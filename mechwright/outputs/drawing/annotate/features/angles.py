"""Angles between faces, in the views that look along their axis."""

import math
from collections.abc import Iterator
from functools import partial

from mechwright.geometry.core.features import Angle
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.figure import Facts, Figure, Mark, Option
from mechwright.outputs.drawing.annotate.symbols import Size
from mechwright.outputs.drawing.layout.graphics import (
    ARROW,
    Arc,
    Dimension,
    Graphics,
    Layer,
    Line,
    arrowhead,
    centred,
    polar,
)
from mechwright.outputs.drawing.layout.lettering import SMALL

_OVERSHOOT = 1.5
_LEAST_RADIUS = 8.0
_AT_A_CORNER = 20.0
_STEPS = range(-180, 181, 6)


def annotate_angle(draft: Draft, angle: Angle) -> None:
    options = [option for figure in draft.looking_along(angle.axis) for option in _options(draft, figure, angle)]
    draft.annotate(angle.name, options, Facts(angles=() if angle.reference else (angle,)))


def _options(draft: Draft, figure: Figure, angle: Angle) -> Iterator[Option]:
    vertex, ends = figure.paper(angle.vertex), [figure.paper(angle.first), figure.paper(angle.second)]
    bearings = [math.atan2(y - vertex[1], x - vertex[0]) for x, y in ends]
    if (bearings[1] - bearings[0]) % math.tau > math.pi:
        ends, bearings = ends[::-1], bearings[::-1]
    start, sweep = bearings[0], (bearings[1] - bearings[0]) % math.tau
    limits = f" ±{draft.say.number(math.degrees(angle.tolerance))}°" if angle.tolerance else ""
    brackets = "()" if angle.reference else ("", "")
    size = Size(brackets[0], f"{draft.say.number(math.degrees(sweep), 2)}°", limits + brackets[1])
    reaches = [math.dist(vertex, end) for end in ends]

    def draw(radius: float, share: float) -> Mark:
        """Draw the angle with its text outside the arc, `share` of the way along; at 0 or 1, beyond that end."""
        inside = radius * sweep >= 2 * ARROW + 1.5
        tail = 0 if inside else (ARROW + 1.5) / radius
        drawn: list[Graphics] = [Arc((vertex,), Layer.DIMENSION, radius, start - tail, sweep + 2 * tail)]
        for bearing, reach, sense in zip(bearings, reaches, (1, -1), strict=True):
            behind = bearing + sense * (1 if inside else -1) * ARROW / radius
            drawn.append(arrowhead(polar(vertex, radius, bearing), polar(vertex, radius, behind), Layer.DIMENSION))
            beyond = radius + math.copysign(_OVERSHOOT, radius - reach)
            drawn.append(Line((polar(vertex, reach, bearing), polar(vertex, beyond, bearing)), Layer.DIMENSION))
        side = {0.0: -1, 1.0: 1}.get(share, 0)
        at = start + share * sweep + side * tail
        away = at + side * math.pi / 2
        clear = abs(math.cos(away)) * size.width / 2 + abs(math.sin(away)) * SMALL / 2 + 1.6
        middle = polar(polar(vertex, radius, at), clear, away)
        drawn.append(centred(size.text, middle, Layer.DIMENSION))
        points = (ends[0], ends[1], polar(vertex, radius, start + sweep / 2), middle, vertex)
        graphics = Dimension(points, Layer.DIMENSION, "angular", figure.scale, size.figure, size.template, tuple(drawn))
        return Mark([graphics], on_part=True)

    *legs_seen, corner_seen = (
        figure.view.has_edge_at((x / figure.scale, y / figure.scale)) for x, y in (*ends, vertex)
    )
    # Near a corner that is there to see; otherwise just beyond the faces.
    best = max(_AT_A_CORNER, 3 * ARROW / sweep) if corner_seen else max(reaches) + 7
    for radius in (best + step for step in _STEPS):
        for share in (0.5, 0.25, 0.75, 0.0, 1.0) if radius >= _LEAST_RADIUS else ():
            cost = abs(radius - best) / 2 + 40 * abs(share - 0.5) + 40 * legs_seen.count(False)
            yield Option(cost, figure, partial(draw, radius, share))
