"""The annotations of cams and star wheels: contours, pitch circles, pointers and the sense of rotation."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from mechwright.core.frames import Axis, Point
from mechwright.geometry.core.features import PLAIN, Characteristic, Contour, Control, PitchCircle, Pointer, Spin
from mechwright.geometry.core.phrase import Phrase
from mechwright.outputs.drawing.annotate.dimensions import circle_options
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.figure import Figure, Mark, Option
from mechwright.outputs.drawing.annotate.leaders import SLANTS, Target, leader_options
from mechwright.outputs.drawing.annotate.symbols import Size, note_block
from mechwright.outputs.drawing.layout.graphics import ARROW, Arc, Layer, arrowhead, centred, polar
from mechwright.outputs.drawing.layout.lettering import SMALL, text_width

_MOST_TARGETS = 12
_OFF_AN_EDGE = 150.0
_IN_A_SECTION = 60.0
_SPIN_ARROW = 24.0  # mm along its arc


def annotate_contour(draft: Draft, contour: Contour, datums: Sequence[str]) -> None:
    zone = Control(Characteristic.PROFILE, contour.tolerance, tuple(datums))
    surface = replace(contour.surface, controls=(zone, *contour.surface.controls))
    block = note_block([draft.say(contour.title)], surface, draft.say)
    # Seen along its axis, a barrel's groove would be taken for its rim.
    end_on = draft.looking_along(Axis.Z) if len({round(z, 3) for _, _, z in contour.points}) > 1 else []
    targets = (target for target in _targets(draft, contour.points) if target.figure not in end_on)
    draft.annotate(f"the tolerance of {contour.name}", leader_options(targets, block))
    draft.tabulate(contour.title, contour.rows[:: contour.every], contour.heading)
    draft.note(Phrase("The CSV file beside this sheet holds all {} rows of coordinates", len(contour.rows)))


def annotate_pointer(draft: Draft, pointer: Pointer) -> None:
    block = note_block([draft.say(pointer.text)], PLAIN, draft.say)
    draft.annotate(f"the note '{pointer.text}'", leader_options(_targets(draft, pointer.points), block))


def annotate_pitch_circle(draft: Draft, circle: PitchCircle) -> None:
    size = Size.of(circle.diameter, circle.tolerance, draft.say, "Ø")
    figures = draft.looking_along(Axis.Z)
    draft.annotate(circle.name, [o for f in figures for o in circle_options(f, (0, 0), circle.diameter, size, SLANTS)])


def annotate_spin(draft: Draft, spin: Spin) -> None:
    word = draft.say(Phrase("Rotation"))
    options = [option for figure in draft.looking_along(Axis.Z) for option in _spin_options(figure, spin, word)]
    draft.annotate("the sense of rotation", options)


def _targets(draft: Draft, points: Sequence[Point]) -> Iterator[Target]:
    for figure in draft.figures:
        view = figure.view
        for point in points[:: -(-len(points) // _MOST_TARGETS)]:
            in_sight = view.has_edge_at(view.direction.flat(point)) and view.sees(point)
            yield Target(
                figure, figure.paper(point), cost=_OFF_AN_EDGE * (not in_sight) + _IN_A_SECTION * bool(view.plane)
            )


def _spin_options(figure: Figure, spin: Spin, word: str) -> Iterator[Option]:
    sense = 1 if spin.anticlockwise == (figure.view.direction.toward[Axis.Z] > 0) else -1

    def draw(bearing: float, radius: float) -> Mark:
        half = min(0.6, _SPIN_ARROW / radius / 2)
        tip = bearing + sense * half
        clear = abs(math.cos(bearing)) * text_width(word) / 2 + abs(math.sin(bearing)) * SMALL / 2 + 2
        return Mark(
            [
                Arc(((0, 0),), Layer.SYMBOL, radius, bearing - half, 2 * half),
                arrowhead(
                    polar((0, 0), radius, tip), polar((0, 0), radius, tip - sense * ARROW / radius), Layer.SYMBOL, 4
                ),
                centred(word, polar((0, 0), radius + clear, bearing), Layer.SYMBOL),
            ]
        )

    rim = max(map(abs, figure.outline))
    for beyond in (5, 10, 17, 26, 38, 52, 70):
        yield from (Option(beyond, figure, partial(draw, bearing, rim + beyond)) for bearing in SLANTS)
