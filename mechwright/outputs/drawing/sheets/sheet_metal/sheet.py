"""The sheet of a part that is cut from sheet, then left flat, folded or rolled."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface

from mechwright.core.frames import Axis, Point, as_point
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Angle
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.stock.sheet_metal.part import SheetPart
from mechwright.geometry.stock.sheet_metal.pattern import Rolling
from mechwright.outputs.drawing.annotate.dimensions import Span, circle_options, outside_options
from mechwright.outputs.drawing.annotate.draft import Draft, scale_for
from mechwright.outputs.drawing.annotate.features.angles import annotate_angle
from mechwright.outputs.drawing.annotate.figure import Figure, Option
from mechwright.outputs.drawing.annotate.leaders import SLANTS
from mechwright.outputs.drawing.annotate.symbols import Size
from mechwright.outputs.drawing.layout.graphics import Layer
from mechwright.outputs.drawing.layout.paper import SheetInfo, Subject
from mechwright.outputs.drawing.sheets.sheet import Sheet, compose
from mechwright.outputs.drawing.sheets.sheet_metal.flat_view import annotate_pattern, annotate_sector, flat_view
from mechwright.outputs.drawing.sheets.sheet_metal.forming import undefined
from mechwright.outputs.drawing.sheets.sheet_metal.marking_out import Corner, MarkingOut, is_circle, is_listed, printed
from mechwright.outputs.drawing.views import conventions
from mechwright.outputs.drawing.views import view as views
from mechwright.outputs.drawing.views.part import only
from mechwright.outputs.drawing.views.projection import Direction, as_lines
from mechwright.outputs.drawing.views.view import FRONT, LEFT, TOP, View

_MOST_CHECKS = 4
_BEND_SAMPLES = 13


def sheet_metal_sheet(part: SheetPart, sheet_info: SheetInfo, subject: Subject) -> Sheet:
    drawing = _Drawing(part, sheet_info, MarkingOut.of(part))
    return compose(drawing.draft, drawing.least_scale(), subject, drawing.formed_view(views.ISOMETRIC))


@dataclass
class _Drawing:
    part: SheetPart
    sheet_info: SheetInfo
    stated: MarkingOut

    def formed_view(self, direction: Direction) -> View:
        """Make a view of the formed part.

        A bend has no sharp edge, so a thin line runs along as much of it as can be seen.
        """
        view = views.outside([self.part.solid], direction)
        for line in self.bend_lines:
            pieces = [(a, b) for a, b in pairwise(line) if view.sees(as_point(np.add(a, b) / 2))]
            flat = shapely.MultiLineString([[direction.flat(end) for end in piece] for piece in pieces])
            view.conventions += as_lines(shapely.line_merge(flat).simplify(1e-3), Layer.THIN)
        return view

    @cached_property
    def bend_lines(self) -> list[list[Point]]:
        """List points down the middle of each bend, inside and out."""
        radii = [bend.radius + side for bend in self.stated.bends for side in (0, self.stated.thickness)]
        lines = []
        for face in (face for face in self.part.solid.Faces() if face.geomType() == "CYLINDER"):
            surface = BRepAdaptor_Surface(face.wrapped)
            first, last = surface.FirstUParameter(), surface.LastUParameter()
            if last - first < math.pi and any(math.isclose(surface.Cylinder().Radius(), r) for r in radii):
                along = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), _BEND_SAMPLES)
                lines.append([surface.Value((first + last) / 2, at).Coord() for at in along])
        return lines

    @cached_property
    def formed_views(self) -> list[View]:
        if not (self.stated.bends or self.stated.rolling):
            return []
        along_x = [math.dist(line[0][1:], line[-1][1:]) < 1e-6 for line in self.bend_lines]
        directions = [FRONT, *[LEFT] * any(along_x), *[TOP] * (not along_x or not all(along_x))]
        seen = [self.formed_view(direction) for direction in directions]
        if self.is_closed:
            low, high = kernel.bounds(self.part.solid)
            for view in seen:
                conventions.draw_axis(view, (0, 0, low[2]), (0, 0, high[2]), high[0])
        return seen

    @cached_property
    def flat(self) -> View:
        return flat_view(self.part.pattern)

    @cached_property
    def faults(self) -> list[str]:
        return undefined(self.part, self.stated)

    @property
    def is_closed(self) -> bool:
        return bool(self.stated.rolling and math.isclose(self.stated.rolling.sweep, math.tau))

    def least_scale(self) -> float:
        count = len(self.stated.bends) + len(self.stated.holes) // 2
        return scale_for(max(self.part.pattern.size), min(65 + 5 * count, max(110, 7 * len(self.stated.holes)), 220))

    def draft(self, scale: float) -> Draft:
        draft = Draft(self.sheet_info, scale)
        draft.note(Phrase("Cut from sheet {} mm thick, with square edges. Deburr", self.stated.thickness))
        if self.formed_views:
            self._annotate_formed(draft)
            figure = draft.add_detail(self.flat, scale, draft.say(Phrase("Flat pattern")))
        else:
            figure = draft.add_view(self.flat)
        if not is_circle(self.stated.loops[0]):
            for way, size in enumerate(self.part.pattern.size):
                draft.annotate("the size of the blank", _overall(figure, way, (0, size), _size(draft, size)))
        if rolling := self.stated.rolling:
            self._annotate_rolling(draft, figure, rolling)
        annotate_pattern(draft, figure, self.stated, self.part.pattern)
        self._annotate_checks(draft)
        draft.write_out(self.part.features())
        draft.faults += self.faults
        return draft

    def _annotate_formed(self, draft: Draft) -> None:
        """Add the formed sizes. They follow from the flat pattern, so they stand in brackets."""
        figures = [draft.add_view(view) for view in self.formed_views]
        for angle in only(Angle, self.part.features()):
            annotate_angle(draft, angle)
        low, high = kernel.bounds(self.part.solid)
        for axis in (Axis.X, Axis.Z) if self.is_closed else Axis:
            size = replace(_size(draft, high[axis] - low[axis]), prefix="(", suffix=")")
            options: list[Option] = []
            for figure in figures:
                if running := figure.view.direction.running(axis):
                    first, last = sorted(running[1] * end[axis] for end in (low, high))
                    options += _overall(figure, running[0], (first, last), size)
            draft.annotate(f"the formed size along {axis.name}", options)
        draft.note(Phrase("Sizes after forming are for checking, to ISO 13920-B"))

    def _annotate_rolling(self, draft: Draft, figure: Figure, rolling: Rolling) -> None:
        small, large = rolling.diameters
        rows: list[list[Text]] = [[Phrase("Inside diameter"), Phrase("Ø{}", small)]]
        if rolling.is_cone:
            annotate_sector(draft, figure, self.part.pattern)
            slant = math.dist(*(vertex[:2] for vertex in self.part.pattern.outline[1:3]))
            half_angle = round(math.degrees(math.asin(min(1, (large - small) / 2 / slant))), 1)
            rows = [
                [Phrase("Inside diameter, small end"), Phrase("Ø{}", small)],
                [Phrase("Inside diameter, large end"), Phrase("Ø{}", large)],
                [Phrase("Length along the seam"), printed(slant)],
                [Phrase("Angle of the wall to the axis"), Phrase("{}°", half_angle)],
            ]
        rows.append([Phrase("Angle about the axis"), Phrase("{}°", round(math.degrees(rolling.sweep), 2))])
        draft.tabulate(Phrase("Rolling"), [*rows, [Phrase("K-factor"), 0.5]])
        draft.note(Phrase("Roll with the face shown inside, and keep each thin line parallel to the rolls"))
        if self.is_closed:
            draft.note(Phrase("Close the seam with a butt weld. The blank allows no gap and no trim"))
            plan = draft.looking_along(Axis.Z)[0]
            for diameter in dict.fromkeys(rolling.diameters):
                size = replace(Size.of(diameter, None, draft.say, "Ø"), suffix=f" {draft.say(Phrase('inside'))}")
                draft.annotate("an inside diameter", circle_options(plan, (0, 0), diameter, size, SLANTS))

    def _annotate_checks(self, draft: Draft) -> None:
        """Add tape measurements that show whether it was formed right: those that forming changes most."""
        if self.is_closed or not is_listed(self.stated.loops[0], self.part.pattern):
            return
        formed, apart = self.part.formed_corners(), max(self.part.pattern.size) / 20
        outline = self.stated.loops[0]
        corners: list[Corner] = []
        for corner in sorted(outline, key=lambda corner: -_turn(outline, corner)):
            corners += [corner] * all(math.dist(corner.at, other.at) > apart for other in corners)
        corners.sort(key=lambda corner: corner.number)
        spans = [(a, b, math.dist(formed[a.index], formed[b.index])) for a, b in combinations(corners, 2)]
        changed = sorted(spans, key=lambda span: round(span[2] - math.dist(span[0].at, span[1].at)))[:_MOST_CHECKS]
        rows: list[list[Text]] = [
            [Phrase("{} to {}", a.number, b.number), printed(span)]
            for a, b, span in changed
            if math.dist(a.at, b.at) - span > 1
        ]
        if rows:
            draft.tabulate(
                Phrase("Check after forming"), rows, [Phrase("Corners, on the face shown"), Phrase("Length")]
            )


def _turn(loop: tuple[Corner, ...], corner: Corner) -> float:
    """Return how sharp a corner is, and so how easy it is to hook a tape on."""
    place = loop.index(corner)
    before, here, after = (complex(*loop[(place + step) % len(loop)].at) for step in (-1, 0, 1))
    return abs(cmath.phase((after - here) * (here - before).conjugate()))


def _size(draft: Draft, length: float) -> Size:
    return Size.of(printed(length), None, draft.say)


def _overall(figure: Figure, way: int, ends: tuple[float, float], size: Size) -> Iterator[Option]:
    """Yield places across the whole of a view, with extension lines from its outermost points."""
    points = shapely.get_coordinates(figure.view.lines)
    gaps = [np.abs(points[:, way] - end) for end in ends]
    first, last = (points[gap < gap.min() + 1e-2, 1 - way] * figure.scale for gap in gaps)
    span = Span(figure, way, ends[0] * figure.scale, ends[1] * figure.scale, size)
    yield from outside_options(span, -1, (first.min(), last.min()))
    yield from outside_options(span, 1, (first.max(), last.max()), 3)
