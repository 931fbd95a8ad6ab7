"""Finishes, datums, geometric tolerances and radii on flat-sided parts."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from cadquery import Vertex

from mechwright.geometry.core.features import PLAIN, FlatFace, GeneralFinish, Rounding
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.figure import Facts, Figure, Mark, Option
from mechwright.outputs.drawing.annotate.leaders import SLANTS, Target, leader_options
from mechwright.outputs.drawing.annotate.symbols import Size, datum_symbol, note_block, roughness_symbol
from mechwright.outputs.drawing.layout.graphics import XY, Arc, Graphics, Label, Layer, Line, extent, polar, shifted
from mechwright.outputs.drawing.layout.lettering import LARGE

_HIDDEN_FROM_VIEW = 200.0


def annotate_flat_face(draft: Draft, face: FlatFace) -> None:
    """Put a face's symbols on it where it is seen edge-on, or on an extension line from it."""
    stands = [stand for figure in draft.figures for stand in _stands(figure, face)]
    if face.surface.datum:
        draft.annotate(
            f"datum {face.surface.datum}",
            (
                Option(target.cost + stem, target.figure, partial(_datum, face.surface.datum, target, extension, stem))
                for target, extension in stands
                for stem in (4.5, 9.0, 16.0)
            ),
        )
    if (rest := replace(face.surface, datum="")) != PLAIN:
        block = note_block([], rest, draft.say)
        draft.annotate(
            f"the finish and tolerance of {face.name}",
            (
                option._replace(draw=partial(_extended, option, extension))
                for target, extension in stands
                for option in leader_options([target], block)
            ),
        )


def annotate_rounding(draft: Draft, rounding: Rounding) -> None:
    text = (f"{rounding.count}× " if rounding.count > 1 else "") + Size.of(
        rounding.radius, rounding.tolerance, draft.say, "R"
    ).text
    targets: list[Target] = []
    for figure in draft.figures:
        if figure.view.direction.running(rounding.axis) is not None:
            continue
        point = figure.view.direction.flat(rounding.point)
        for arc in figure.view.edges:
            if not isinstance(arc, Arc) or not math.isclose(arc.radius, rounding.radius, abs_tol=1e-3):
                continue
            if math.dist(arc.points[0], point) < 1.01 * rounding.radius:
                targets += _on_arc(figure, arc)
        targets.append(Target(figure, figure.paper(rounding.point), cost=_HIDDEN_FROM_VIEW))
    options = leader_options(targets, note_block([text], rounding.surface, draft.say))
    draft.annotate(f"the radius of {rounding.name}", options, Facts(radii=(rounding.radius,)))


def annotate_general_finish(draft: Draft, finish: GeneralFinish) -> None:
    """Add the general roughness symbol of ISO 1302.

    The bare symbol follows in brackets, for the surfaces that state their own.
    """
    entities = roughness_symbol(finish.roughness, draft.say)
    others: list[Graphics] = [
        Label(((0, 1.5),), Layer.SYMBOL, "(", LARGE),
        Line(((2.8, 3.0), (4.5, 0), (8.2, 6.4)), Layer.SYMBOL),
        Label(((8.8, 1.5),), Layer.SYMBOL, ")", LARGE),
    ]
    draft.signs.append([*entities, *shifted(others, extent(entities).right + 1.5, 0)])


def _on_arc(figure: Figure, arc: Arc) -> Iterator[Target]:
    """Yield targets on an arc, in line with its centre, from either side."""
    centre, radius = (arc.points[0][0] * figure.scale, arc.points[0][1] * figure.scale), arc.radius * figure.scale
    slants = [angle for angle in SLANTS if 0.1 < (angle - arc.start) % math.tau / arc.sweep < 0.9]
    for angle in slants or [arc.start + share * arc.sweep for share in (0.3, 0.5, 0.7)]:
        yield Target(figure, polar(centre, radius, angle), (angle,))
        yield Target(figure, polar(centre, radius, angle), (angle + math.pi,), cost=15 + radius)


def _stands(figure: Figure, face: FlatFace) -> Iterator[tuple[Target, list[Graphics]]]:
    view, scale = figure.view, figure.scale
    if (running := view.direction.running(face.axis)) is None:
        return
    way, flat = running[0], view.direction.flat(face.point)
    spans = view.edges_through(way, flat) or view.edges_across(way, flat[way])
    sense = running[1] * _facing(figure, face)
    angle = (0 if sense > 0 else math.pi) if way == 0 else sense * math.pi / 2

    def at(across: float) -> XY:
        return (flat[way] * scale, across) if way == 0 else (across, flat[way] * scale)

    for low, high in ((low * scale, high * scale) for low, high in spans):
        places = [low + share * (high - low) for share in (0.3, 0.7, 0.15, 0.85, 0.42, 0.58)]
        for across in (*places, *(side * flat[1 - way] * scale for side in (1, -1))):
            if low < across < high:
                behind_something = figure.covers(polar(at(across), 3, angle)) and not view.plane
                yield Target(figure, at(across), (angle,), 20 * (high - low < 3) + 200 * behind_something), []
        for foot, side, edge in ((low, -1, figure.outline[1 - way]), (high, 1, figure.outline[3 - way])):
            for beyond in (5, 9, 13, 18, 24, 31, 39, 48, 58, 70, 85):
                extension = Line((at(foot), at(edge + side * (beyond + 2))), Layer.DIMENSION)
                cost = 10 + 0.5 * (abs(edge - foot) + beyond)
                yield Target(figure, at(edge + side * beyond), (angle,), cost), [extension]


def _facing(figure: Figure, face: FlatFace) -> float:
    """Return 1 if the face looks along its axis, and -1 if against it."""
    solid, point = figure.view.shapes[0], Vertex.makeVertex(*face.point)
    beside = (
        (flat_face.distance(point), flat_face.normalAt().toTuple()[face.axis])
        for flat_face in solid.Faces()
        if flat_face.geomType() == "PLANE"
        and abs(flat_face.Center().toTuple()[face.axis] - face.point[face.axis]) < 1e-3
    )
    return math.copysign(1, min((pair for pair in beside if abs(pair[1]) > 0.99), default=(0, 1))[1])


def _datum(letter: str, target: Target, extension: list[Graphics], stem: float) -> Mark:
    outward = (round(math.cos(target.angles[0])), round(math.sin(target.angles[0])))
    entities, box = datum_symbol(letter, target.point, outward, stem)
    return Mark([*entities, *extension], symbol_boxes=[box])


def _extended(option: Option, extension: list[Graphics]) -> Mark:
    mark = option.draw()
    return replace(mark, entities=[*mark.entities, *extension])
