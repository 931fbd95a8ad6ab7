"""The flat pattern on paper: its lines, the tags on them, and the tables that they stand for."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import shapely

from mechwright.core.frames import Axis
from mechwright.geometry.core.features import PLAIN, Angle
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.stock.sheet_metal.pattern import FlatPattern, Loop, along, arc_centre, edges
from mechwright.outputs.drawing.annotate.dimensions import circle_options
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.features.angles import annotate_angle
from mechwright.outputs.drawing.annotate.figure import Figure, Mark, Option
from mechwright.outputs.drawing.annotate.leaders import SLANTS, Target, leader_options, tag_options
from mechwright.outputs.drawing.annotate.symbols import Size, note_block
from mechwright.outputs.drawing.layout.graphics import XY, Arc, Graphics, Label, Layer, Line, arrowhead, centred
from mechwright.outputs.drawing.sheets.sheet_metal.marking_out import Corner, MarkingOut, is_circle, is_listed
from mechwright.outputs.drawing.views import conventions
from mechwright.outputs.drawing.views.view import TOP, View

_CLOSE, _AS_ONE = 7.0, 1.5  # mm on paper, between corners
_MOST_LIKE_ARCS = 2  # that get a leader; the table has them all


def flat_view(pattern: FlatPattern) -> View:
    entities = [graphics for loop in (pattern.outline, *pattern.openings) for graphics in _draw_loop(loop)]
    entities += [Arc(((x, y),), Layer.VISIBLE, size / 2) for x, y, size in pattern.holes]
    view = View(TOP, entities)
    view.conventions += [Line((bend.start, bend.end), Layer.CENTRE) for bend in pattern.bends]
    view.conventions += [Line(line, Layer.THIN) for line in (pattern.rolling.lines if pattern.rolling else ())]
    for x, y, size in pattern.holes:
        conventions.draw_cross(view, (x, y), size / 2)
    radii = {round(math.hypot(x, y), 3) for x, y, _ in pattern.holes}
    if len(pattern.outline) == 2 and len(pattern.holes) > 2 and len(radii) == 1:
        view.conventions.append(Arc(((0, 0),), Layer.CENTRE, radii.pop()))
    return view


def annotate_pattern(draft: Draft, figure: Figure, stated: MarkingOut, pattern: FlatPattern) -> None:
    """Annotate all that the overall sizes do not define."""
    listed = [loop for loop in stated.loops if is_listed(loop, pattern)]
    for loop in listed:
        _annotate_corners(draft, figure, loop)
    if listed or stated.holes or stated.bends:
        for way in (0, 1):
            draft.annotate("the origin of X and Y", _axis_options(figure, way))
    for loop in filter(is_circle, stated.loops):
        _annotate_circle(draft, figure, loop[0], located=loop is stated.loops[0] or _concentric(loop, stated.loops[0]))
    for size in (size for x, y, size in stated.holes if is_circle(stated.loops[0]) and not x and not y):
        draft.annotate("a diameter", circle_options(figure, (0, 0), size, Size.of(size, None, draft.say, "Ø"), SLANTS))
    _annotate_arcs(draft, figure, [corner for loop in listed for corner in loop])
    _annotate_bends(draft, figure, stated)
    if listed:
        rows = [[corner.number, *corner.at] for loop in listed for corner in loop]
        draft.tabulate(Phrase("Corners of the blank"), rows, [Phrase("Corner"), "X", "Y"])
    for number, (x, y, size) in enumerate(stated.holes, 1):
        draft.annotate(
            f"hole {number}", tag_options(figure, f"H{number}", _paper(figure, (x, y)), size / 2 * figure.scale)
        )
    if stated.holes:
        holes: list[list[Text]] = [
            [f"H{n}", x, y, _hole_size(size, finish)]
            for n, ((x, y, size), finish) in enumerate(zip(stated.holes, stated.finishes, strict=True), 1)
        ]
        draft.tabulate(Phrase("Holes in the blank"), holes, [Phrase("Hole"), "X", "Y", "Ø"])


def _hole_size(diameter: float, finish: str) -> Text:
    if finish.startswith("M"):
        return Phrase("{} (Ø{})", finish, diameter)
    return Phrase("Ø{} {}", diameter, finish) if finish else Phrase("Ø{}", diameter)


def _draw_loop(loop: Loop) -> Iterator[Graphics]:
    for start, end in edges(loop):
        if start.sweep:
            centre = arc_centre(start, end)
            first = along(start, end, 0 if start.sweep > 0 else 1) - centre
            yield Arc(((centre.real, centre.imag),), Layer.VISIBLE, abs(first), cmath.phase(first), abs(start.sweep))
        else:
            yield Line((start[:2], end[:2]), Layer.VISIBLE)


def _paper(figure: Figure, at: XY) -> XY:
    return at[0] * figure.scale, at[1] * figure.scale


def _axis_options(figure: Figure, way: int) -> Iterator[Option]:
    """Yield places for an arrow from the origin, with its letter to one side."""

    def draw(length: float, aside: float) -> Mark:
        tip, letter = ((length, 0.0), (length, aside)) if way == 0 else ((0.0, length), (aside, length))
        entities: list[Graphics] = [Line(((0, 0), tip), Layer.SYMBOL), arrowhead(tip, (0, 0), Layer.SYMBOL)]
        entities += [centred("XY"[way], letter, Layer.SYMBOL), Arc(((0, 0),), Layer.SYMBOL, 0.5)]
        return Mark(entities, on_part=True)

    for length in (12.0, 16.0, 8.0, 21.0, 27.0):
        for aside in (-2.6, 2.6):
            yield Option(abs(length - 12) + aside, figure, partial(draw, length, aside))


def _concentric(first: Sequence[Corner], second: Sequence[Corner]) -> bool:
    return bool(first[0].curve and second[0].curve and first[0].curve.centre == second[0].curve.centre)


def _annotate_circle(draft: Draft, figure: Figure, corner: Corner, *, located: bool) -> None:
    if curve := corner.curve:
        size = Size.of(2 * curve.radius, None, draft.say, "Ø")
        draft.annotate(
            "a diameter", circle_options(figure, _paper(figure, curve.centre), 2 * curve.radius, size, SLANTS)
        )
        if not located:
            draft.note(Phrase("The centre of Ø{} is at X {}, Y {}", 2 * curve.radius, *curve.centre))


def _annotate_arcs(draft: Draft, figure: Figure, corners: Sequence[Corner]) -> None:
    rows: list[list[Text]] = []
    for corner, curve in ((corner, corner.curve) for corner in corners if corner.curve):
        centre = complex(*curve.centre)
        bearing = cmath.phase(complex(*corner.at) - centre)
        targets = []
        for share in (0.42, 0.58, 0.3, 0.7, 0.12, 0.88):
            at = centre + cmath.rect(curve.radius, angle := bearing + share * curve.sweep)
            targets.append(Target(figure, _paper(figure, (at.real, at.imag)), (angle, angle + math.pi)))
        block = note_block([f"R{draft.say.number(curve.radius)}"], PLAIN, draft.say)
        if sum(row[1] == curve.radius for row in rows) < _MOST_LIKE_ARCS:
            draft.annotate(f"the arc from corner {corner.number}", leader_options(targets, block))
        chord = round(2 * curve.radius * math.sin(abs(curve.sweep) / 2), 1)
        rows.append([corner.number, curve.radius, *curve.centre, _degrees(abs(curve.sweep)), chord])
    if rows:
        heading: list[Text] = [
            Phrase("From corner"),
            "R",
            Phrase("Centre X"),
            Phrase("Centre Y"),
            Phrase("Angle"),
            Phrase("Chord"),
        ]
        draft.tabulate(Phrase("Arcs of the blank"), rows, heading)


def annotate_sector(draft: Draft, figure: Figure, pattern: FlatPattern) -> None:
    """Dimension the angle of a cone's blank, where its apex is near enough to draw to."""
    first, second, third, fourth = pattern.outline
    apex = arc_centre(first, second)
    if abs(first.sweep) < 0.97 * math.pi and abs(first.at - apex) < 0.5 * abs(third.at - apex):
        vertex, ends = (apex.real, apex.imag, 0.0), [(corner.x, corner.y, 0.0) for corner in (third, fourth)]
        angle = Angle(name="the sector", axis=Axis.Z, vertex=vertex, first=ends[0], second=ends[1], reference=True)
        figure.add(Mark([Line(tuple(_paper(figure, at) for at in (first[:2], vertex[:2], second[:2])), Layer.THIN)]))
        annotate_angle(replace(draft, figures=[figure]), angle)


def _annotate_corners(draft: Draft, figure: Figure, loop: Sequence[Corner]) -> None:
    """Tag the corners. In a close run of corners, only the ends are tagged."""
    runs = [[loop[0]]]
    for corner in loop[1:]:
        if math.dist(corner.at, runs[-1][-1].at) * figure.scale < _CLOSE:
            runs[-1].append(corner)
        else:
            runs.append([corner])
    for first, last in ((run[0], run[-1]) for run in runs):
        tags = {str(corner.number): corner for corner in (first, last)}
        if first is not last and math.dist(first.at, last.at) * figure.scale < _AS_ONE:
            tags = {f"{first.number}-{last.number}": first}
        for tag, corner in tags.items():
            draft.annotate(f"corner {tag}", _corner_options(figure, tag, corner.at, loop))


def _corner_options(figure: Figure, tag: str, at: XY, loop: Sequence[Corner]) -> Iterator[Option]:
    """Yield places for a tag outside the outline, nearer its own corner than any other, and off the axes."""
    x, y = _paper(figure, at)
    others = [other for corner in loop if math.dist(other := _paper(figure, corner.at), (x, y)) >= _AS_ONE]
    for option in tag_options(figure, tag, (x, y), 0.3):
        label, *leader = option.draw().entities
        assert isinstance(label, Label)
        box, middle = label.box.grown(1), label.box.centre
        if not leader and any(math.dist(middle, other) < math.dist(middle, (x, y)) + 1 for other in others):
            continue
        on_axes = any(box[way] < 0 < box[way + 2] and -1 < middle[1 - way] < 30 for way in (0, 1))
        yield option._replace(cost=option.cost + 3 * figure.covers(middle) + 40 * on_axes)


def _annotate_bends(draft: Draft, figure: Figure, stated: MarkingOut) -> None:
    rows: list[list[Text]] = []
    for number, bend in enumerate(stated.bends, 1):
        line = shapely.LineString([_paper(figure, bend.start), _paper(figure, bend.end)])
        others = [
            shapely.LineString([_paper(figure, b.start), _paper(figure, b.end)]) for b in stated.bends if b != bend
        ]
        targets = []
        for spot in (line.interpolate(share, normalized=True) for share in (0.5, 0.3, 0.7, 0.15, 0.85, 0.07, 0.93)):
            room = min(
                (spot.distance(other) for other in others), default=math.inf
            )  # where lines converge, which is it?
            targets.append(Target(figure, (spot.x, spot.y), cost=40 * max(0.0, 3 - room)))
        draft.annotate(f"bend {number}", leader_options(targets, note_block([f"B{number}"], PLAIN, draft.say)))
        way, angle = Phrase("Up") if bend.angle > 0 else Phrase("Down"), abs(bend.angle)
        ends = [Phrase("{}; {}", *bend.start), Phrase("{}; {}", *bend.end)]
        rows.append([f"B{number}", *ends, _degrees(angle), _degrees(math.pi - angle), way, bend.radius, bend.k_factor])
    if rows:
        heading = [Phrase("Bend"), Phrase("From X; Y"), Phrase("To X; Y"), Phrase("Angle"), Phrase("Included")]
        draft.tabulate(Phrase("Bends"), rows, [*heading, Phrase("Direction"), Phrase("Inside R"), "K"])
        draft.note(Phrase("Up is towards you as you look at the flat pattern. Each line is the middle of its bend"))


def _degrees(angle: float) -> Phrase:
    return Phrase("{}°", round(math.degrees(angle), 2))
