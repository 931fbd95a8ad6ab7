"""Keyways and ring grooves, each with the section or detail that it needs."""

import math
from collections.abc import Sequence
from dataclasses import replace

from mechwright.core.frames import Axis
from mechwright.geometry.core.features import PLAIN, Cutaway, Cylinder, Distance, HubKeyway, Keyway, RingGroove
from mechwright.outputs.drawing.annotate.dimensions import Span, outside_options
from mechwright.outputs.drawing.annotate.draft import Draft, scale_for
from mechwright.outputs.drawing.annotate.features.planes import annotate_cutting_plane
from mechwright.outputs.drawing.annotate.figure import Facts, Figure, Mark
from mechwright.outputs.drawing.annotate.leaders import Target, leader_options, tag_options
from mechwright.outputs.drawing.annotate.symbols import Size, note_block
from mechwright.outputs.drawing.layout.graphics import XY, Arc, Layer
from mechwright.outputs.drawing.layout.lettering import LARGE
from mechwright.outputs.drawing.views.view import View


def keyway_plane(keyway: Keyway) -> Cutaway:
    return Cutaway(Axis.Z, keyway.start + keyway.length / 2)


def keyway_distances(keyway: Keyway) -> list[Distance]:
    ends = sorted((keyway.start, keyway.start + keyway.length), key=lambda end: abs(end - keyway.origin))
    return [
        Distance(name=f"the place of {keyway.name}", axis=Axis.Z, start=keyway.origin, end=ends[0]),
        Distance(name=f"the length of {keyway.name}", axis=Axis.Z, start=ends[0], end=ends[1]),
    ][ends[0] == keyway.origin :]


def hub_keyway_reach(keyway: HubKeyway) -> float:
    """Return the radius of a view that shows the bore and its keyway."""
    return 1.25 * (keyway.bore / 2 + keyway.depth)


def groove_bottom(groove: RingGroove) -> Cylinder:
    return Cylinder(
        name=groove.name,
        diameter=groove.diameter,
        start=groove.start,
        end=groove.start + groove.width,
        tolerance=groove.diameter_tolerance,
    )


def annotate_keyway(draft: Draft, keyway: Keyway, section: View) -> None:
    """Dimension a keyway in a removed section, where it faces left."""
    play = (keyway.length - keyway.width) / 2
    name = annotate_cutting_plane(draft, keyway_plane(keyway), section.direction, play=play)
    figure = draft.add_detail(section, max(draft.scale, scale_for(keyway.seat_diameter, 22)), name)
    radius, half, depth = (size * figure.scale for size in (keyway.seat_diameter / 2, keyway.width / 2, keyway.depth))
    lip = -math.sqrt(radius**2 - half**2)
    opening = math.asin(half / radius)
    figure.add(Mark([Arc(((0, 0),), Layer.THIN, radius, math.pi - opening, 2 * opening)]))
    width = Span(figure, 1, -half, half, Size.of(keyway.width, keyway.width_tolerance, draft.say))
    _annotate_width(draft, keyway, width, -1, lip)
    deep = Span(figure, 0, -radius, depth - radius, Size.of(keyway.depth, keyway.depth_tolerance, draft.say))
    draft.annotate(
        f"the depth of {keyway.name}",
        [*outside_options(deep, 1, (0, half)), *outside_options(deep, -1, (0, -half))],
        Facts(links=((Axis.Y, 0, keyway.seat_diameter / 2 - keyway.depth),)),
    )


def annotate_hub_keyway(draft: Draft, keyway: HubKeyway, end: Figure) -> None:
    """Dimension a hub's keyway in the end view, where it faces up.

    If the bore is small or far from the rim, a detail is used.
    """
    reach = hub_keyway_reach(keyway)
    figure = end
    if keyway.bore * end.scale < 14 or end.view.box.width > 4 * reach:
        scale = max(end.scale, scale_for(keyway.bore, 25))
        figure = _detail(draft, end, end.view.detail((0, 0), 0.99 * reach), [(0, 0)], reach, scale)
    radius, half = keyway.bore / 2 * figure.scale, keyway.width / 2 * figure.scale
    top = radius + keyway.depth * figure.scale
    width = Span(figure, 0, -half, half, Size.of(keyway.width, keyway.width_tolerance, draft.say))
    _annotate_width(draft, keyway, width, 1, top)
    deep = Span(figure, 1, -radius, top, Size.of(keyway.bore + keyway.depth, keyway.depth_tolerance, draft.say))
    draft.annotate(
        f"the depth of {keyway.name}",
        [*outside_options(deep, 1, (0, half)), *outside_options(deep, -1, (0, -half))],
        Facts(links=((Axis.Y, 0, keyway.bore / 2 + keyway.depth),)),
    )


def annotate_groove_widths(draft: Draft, grooves: Sequence[RingGroove]) -> None:
    """Dimension the widths of grooves. One enlarged detail serves all grooves of the same size."""
    main = draft.figures[0]
    alike: dict[RingGroove, list[RingGroove]] = {}
    for groove in grooves:
        alike.setdefault(replace(groove, name="", start=0), []).append(groove)
    for same in alike.values():
        groove = same[0]
        reach = 2.2 * max(groove.width, (groove.seat_diameter - groove.diameter) / 2)
        centres = [(each.start + each.width / 2, each.seat_diameter / 2) for each in same]
        scale = max(draft.scale, scale_for(groove.width, 5))
        figure = _detail(draft, main, main.view.detail(centres[0], reach), centres, reach, scale)
        size = Size.of(groove.width, groove.width_tolerance, draft.say)
        span = Span(figure, 0, groove.start * scale, (groove.start + groove.width) * scale, size)
        lips = [
            max(high for _, high in figure.view.edges_across(0, end / scale)) * scale for end in (span.low, span.high)
        ]
        links = tuple((Axis.Z, each.start, each.start + each.width) for each in same)
        draft.annotate(f"the width of {groove.name}", outside_options(span, 1, (lips[0], lips[1])), Facts(links=links))


def _detail(draft: Draft, parent: Figure, view: View, centres: Sequence[XY], radius: float, scale: float) -> Figure:
    letter = draft.letter()
    for u, v in centres:
        centre, ring = (u * parent.scale, v * parent.scale), max(2.0, radius * parent.scale)
        parent.add(Mark([Arc((centre,), Layer.THIN, ring)]))
        draft.later.append((f"the letter of detail {letter}", tag_options(parent, letter, centre, ring, LARGE)))
    return draft.add_detail(view, scale, letter)


def _annotate_width(draft: Draft, keyway: Keyway | HubKeyway, span: Span, side: int, foot: float) -> None:
    half = keyway.width / 2
    facts = Facts(links=((Axis.X, 0, -half), (Axis.X, 0, half)))
    if isinstance(keyway, Keyway):  # its ends are half circles
        facts = replace(facts, radii=(half,), reach=(keyway.start, keyway.start + keyway.length))
    mark = draft.annotate(f"the width of {keyway.name}", outside_options(span, side, (foot, foot)), facts)
    if mark and keyway.surface != PLAIN:
        # In line with the dimension, so that a tolerance frame means the middle plane and not one flank.
        level = mark.entities[0].points[2][1 - span.way]
        along = span.way * math.pi / 2
        ends = [
            Target(span.figure, span.at(span.high, level), (along,)),
            Target(span.figure, span.at(span.low, level), (along + math.pi,)),
        ]
        block = note_block([], keyway.surface, draft.say)
        draft.annotate(f"the finish and tolerance of {keyway.name}", leader_options(ends, block))
