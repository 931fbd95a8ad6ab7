"""Holes: on leaders where they are precise or lie on one bolt circle, and otherwise in a table."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from mechwright.core.frames import Axis, Point, as_point
from mechwright.geometry.core.features import PLAIN, BoltCircle, Holes
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.outputs.drawing.annotate.dimensions import circle_options
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.figure import Facts, Figure, Mark, Option
from mechwright.outputs.drawing.annotate.leaders import SLANTS, leader_options, round_targets, tag_options
from mechwright.outputs.drawing.annotate.symbols import Size, note_block
from mechwright.outputs.drawing.layout.graphics import Arc, Graphics, Layer, Line, arrowhead, centred, polar
from mechwright.outputs.drawing.views.projection import unit
from mechwright.outputs.drawing.views.view import SAME, View

_IN_A_SECTION = 80.0


@dataclass(frozen=True)
class Pattern:
    """Equal holes, with those that match them from the far side."""

    holes: Holes
    opposite: Holes | None = None

    @property
    def axis(self) -> Axis:
        return Axis(int(np.abs(self.holes.direction).argmax()))

    def seen_in(self, view: View) -> bool:
        """Tell whether the view looks into them and has each one's rim in sight."""
        facing = np.dot(view.direction.toward, self.holes.direction)
        if abs(facing) < 0.99 or (facing > 0 and not self.holes.through and not self.opposite):
            return False
        if facing > 0 and self.holes.counterbore and not self.opposite:
            return False
        radius = self.holes.diameter / 2
        return all(
            any(view.has_edge_at(polar(view.direction.flat(centre), radius, angle)) for angle in SLANTS)
            for centre in self.holes.centres
        )


def patterns(groups: Sequence[Holes]) -> list[Pattern]:
    found: list[Pattern] = []
    for group in groups:
        twin = next((i for i, other in enumerate(found) if not other.opposite and _mirrors(other.holes, group)), None)
        if twin is None:
            found.append(Pattern(group))
        else:
            found[twin] = replace(found[twin], opposite=group)
    return found


def annotate_on_bolt_circle(draft: Draft, pattern: Pattern, circle: BoltCircle) -> None:
    size = Size.of(circle.diameter, None, draft.say, "Ø")
    options = [
        option
        for figure in _showing(draft, pattern)
        for option in circle_options(figure, figure.paper(circle.centre), circle.diameter, size, SLANTS)
    ]
    draft.annotate(f"the bolt circle of {pattern.holes.name}", options, _position_facts(pattern, circle.centre))
    annotate_on_leader(draft, pattern, Phrase("equally spaced"))


def annotate_on_leader(draft: Draft, pattern: Pattern, *remarks: Phrase) -> None:
    holes = pattern.holes
    targets = [
        target._replace(cost=target.cost + _IN_A_SECTION * bool(figure.view.plane))
        for figure in _showing(draft, pattern)
        for centre in holes.centres
        for target in round_targets(figure, figure.paper(centre), holes.diameter / 2 * figure.scale)
    ]
    block = note_block([*_description(draft, pattern), *map(draft.say, remarks)], holes.surface, draft.say)
    draft.annotate(f"the size of {holes.name}", leader_options(targets, block), _size_facts(pattern))


def annotate_in_table(draft: Draft, tabled: Sequence[Pattern], origin: Point) -> None:
    rows: list[list[Text]] = []
    tagged: list[Figure] = []
    for pattern in tabled:
        if not (figures := _showing(draft, pattern)):
            draft.faults.append(f"no view shows {pattern.holes.name}")
            continue
        figure, letter = figures[0], draft.letter()
        if figure not in tagged:
            tagged.append(figure)
            _annotate_axes(draft, figure, origin)
        on_leader = is_precise(pattern.holes)
        words = "; ".join(_description(draft, pattern)[: 1 if on_leader else None])
        rows.append([f"{letter}: {words}"])
        for number, centre in enumerate(pattern.holes.centres, 1):
            places = [
                "-" if axis == pattern.axis else draft.say.number(centre[axis] - origin[axis], 2) for axis in Axis
            ]
            rows.append([f"{letter}{number}", *places])
            tags = tag_options(
                figure, f"{letter}{number}", figure.paper(centre), pattern.holes.diameter / 2 * figure.scale
            )
            draft.annotate(f"the tag of hole {letter}{number}", tags)
        draft.facts += [_size_facts(pattern), _position_facts(pattern, origin)]
    if rows:
        draft.tabulate(Phrase("Holes, from the origin of X, Y and Z"), rows, [Phrase("Hole"), "X", "Y", "Z"])


def is_precise(holes: Holes) -> bool:
    return holes.surface != PLAIN


def _showing(draft: Draft, pattern: Pattern) -> list[Figure]:
    return [figure for figure in draft.figures if pattern.seen_in(figure.view)]


def _mirrors(a: Holes, b: Holes) -> bool:
    def size(holes: Holes) -> Holes:
        return replace(holes, name="", centres=(), direction=(0, 0, 0), circle=None)

    def places(holes: Holes) -> set[Point]:
        return {as_point(np.round(np.multiply(c, 1 - np.abs(holes.direction)), 3) + 0.0) for c in holes.centres}

    return np.dot(a.direction, b.direction) < -0.99 and size(a) == size(b) and places(a) == places(b)


def _description(draft: Draft, pattern: Pattern) -> list[str]:
    holes, say = pattern.holes, draft.say
    drilled = Size.of(holes.diameter, holes.tolerance, say, "Ø").text
    drilling = Phrase("{} through", drilled) if holes.through else Phrase("{}, {} deep", drilled, round(holes.depth, 3))
    lines: list[Text] = [drilling]
    if holes.thread:
        thread = say.thread(holes.thread)
        if holes.thread_depth is None and holes.through:
            lines = [Phrase("{} through", thread)]
        else:
            lines = [
                Phrase("{}, {} deep", thread, round(holes.thread_depth or holes.depth, 3)),
                Phrase("drill {}", drilling),
            ]
    if holes.counterbore:
        lines.append(Phrase("counterbore Ø{}, {} deep", *(round(size, 3) for size in holes.counterbore)))
    if pattern.opposite:
        lines.append(Phrase("on both sides"))
    lines += filter(None, [holes.remark])
    count = f"{len(holes.centres)}× " if len(holes.centres) > 1 else ""
    return [count + say(lines[0]), *map(say, lines[1:])]


def _size_facts(pattern: Pattern) -> Facts:
    links = []
    for holes in filter(None, (pattern.holes, pattern.opposite)):
        depths = [holes.depth] * (not holes.through) + [*(holes.counterbore or ())][1:]
        for centre in holes.centres:
            entry = centre[pattern.axis]
            links += [(pattern.axis, entry, entry + depth * holes.direction[pattern.axis]) for depth in depths]
    diameters = (pattern.holes.diameter, *(pattern.holes.counterbore or ())[:1])
    return Facts(links=tuple(links), radii=tuple(diameter / 2 for diameter in diameters))


def _position_facts(pattern: Pattern, origin: Point) -> Facts:
    across = [axis for axis in Axis if axis != pattern.axis]
    return Facts(links=tuple((axis, origin[axis], centre[axis]) for centre in pattern.holes.centres for axis in across))


def _annotate_axes(draft: Draft, figure: Figure, origin: Point) -> None:
    """Draw the table's axes, drawn out from its origin to where there is room for their names."""
    start = figure.paper(origin)
    figure.add(Mark([Arc((start,), Layer.SYMBOL, 1.0)]))

    def draw(axis: Axis, way: int, side: int, beyond: float, aside: float) -> Mark:
        def at(along: float, across: float = 0) -> tuple[float, float]:
            return (along, start[1] + across) if way == 0 else (start[0] + across, along)

        edge = figure.outline[way + side + 1]
        near, far = edge + side * beyond, edge + side * (beyond + 8)
        positive = figure.view.direction.flat(unit(axis))[way] * side > 0
        entities: list[Graphics] = [
            Line((start, at(near)), Layer.CENTRE),
            Line((at(near), at(far)), Layer.SYMBOL),
            arrowhead(at(far), at(near), Layer.SYMBOL),
            centred(
                f"{'+' if positive else '-'}{axis.name}",
                at(far - side * 3 if aside else far + side * 4, aside),
                Layer.SYMBOL,
            ),
        ]
        return Mark(entities)

    for axis in Axis:
        if running := figure.view.direction.running(axis):
            way, sense = running
            options = [
                Option(
                    beyond + abs(aside) + 25 * (side != sense), figure, partial(draw, axis, way, side, beyond, aside)
                )
                for side in (1, -1)
                for beyond in (0, 4, 9, 15, 22, 30, 40, 52, 66, 82, 100, 125)
                for aside in (0, 4.2, -4.2)
            ]
            draft.annotate(f"the {axis.name} axis of the hole table", options)


def located_by(pattern: Pattern, coordinates: dict[Axis, list[float]]) -> bool:
    """Tell whether dimensions already end on every centre."""
    return all(
        any(abs(centre[axis] - known) < SAME for known in coordinates[axis])
        for centre in pattern.holes.centres
        for axis in Axis
        if axis != pattern.axis
    )
