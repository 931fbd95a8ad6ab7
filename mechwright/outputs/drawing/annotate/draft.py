"""One attempt at a sheet's content, at one scale."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, product

import numpy as np

from mechwright.core.frames import Axis
from mechwright.geometry.core.features import Diagram, Feature, Note, Repeats, Row, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.outputs.drawing.annotate.diagrams import draw_diagram
from mechwright.outputs.drawing.annotate.figure import NO_FACTS, Facts, Figure, Mark, Option, place
from mechwright.outputs.drawing.layout.graphics import Graphics
from mechwright.outputs.drawing.layout.paper import SheetInfo
from mechwright.outputs.drawing.layout.tables import table
from mechwright.outputs.drawing.terms import Wording
from mechwright.outputs.drawing.views.breaks import Break
from mechwright.outputs.drawing.views.projection import Direction
from mechwright.outputs.drawing.views.view import View

SCALES = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0)  # ISO 5455
_LETTERS = "ABCDEFGHJKLMNPRSTUVW"


def scale_for(length: float, on_paper: float) -> float:
    """Return the smallest standard scale that draws `length` at least so long."""
    return next((scale for scale in SCALES if length * scale >= on_paper), SCALES[-1])


@dataclass
class Draft:
    sheet_info: SheetInfo
    scale: float
    used_letters: set[str] = field(default_factory=set)
    breaks: Sequence[Break] = ()
    figures: list[Figure] = field(default_factory=list)  # views of the whole; the first is the main one
    details: list[Figure] = field(default_factory=list)
    tables: list[list[Graphics]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    signs: list[list[Graphics]] = field(default_factory=list)  # symbols that stand by the title block
    later: list[tuple[str, Iterable[Option]]] = field(default_factory=list)  # placed once the dimensions are
    facts: list[Facts] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    @property
    def say(self) -> Wording:
        return self.sheet_info.wording

    def add_view(self, view: View) -> Figure:
        """Add a view in its projected place beside the main view, if that is free."""
        cell = self._cell(view.direction) if self.figures else (0, 0)
        free = cell not in [figure.cell for figure in self.figures]
        self.figures.append(Figure(view, self.scale, cell=cell if free else None))
        return self.figures[-1]

    def add_detail(self, view: View, scale: float, name: str) -> Figure:
        self.details.append(Figure(view, scale, name if scale == self.scale else f"{name} ({self.say.scale(scale)})"))
        return self.details[-1]

    def looking_along(self, axis: Axis) -> list[Figure]:
        return [figure for figure in self.figures if figure.view.direction.running(axis) is None]

    def annotate(self, what: str, options: Iterable[Option], facts: Facts = NO_FACTS) -> Mark | None:
        """Place an annotation. Its facts count only if it finds a place."""
        if mark := place(options):
            self.facts.append(facts)
        else:
            self.faults.append(f"found no free place for {what}")
        return mark

    def note(self, text: Phrase, facts: Facts = NO_FACTS) -> None:
        if self.say(text) not in self.notes:
            self.notes.append(self.say(text))
        self.facts.append(facts)

    def tabulate(self, title: Phrase, rows: Iterable[Iterable[Text]], heading: Iterable[Text] = ()) -> None:
        said = [[self.say(cell) for cell in row] for row in rows]
        self.tables += table(self.say(title), said, heading=[self.say(cell) for cell in heading])

    def write_out(self, features: Iterable[Feature]) -> None:
        """Add the features that stand apart from the views: tables, diagrams and notes."""
        for feature in features:
            if isinstance(feature, Table):
                self.tabulate(feature.title, feature.rows)
            elif isinstance(feature, Diagram):
                self.tables.append(draw_diagram(feature, self.say))
            elif isinstance(feature, Note | Repeats | Row):
                self.note(feature.text)

    def letter(self) -> str:
        """Return the next letter that names no datum, section or detail yet."""
        names = chain(_LETTERS, map("".join, product(_LETTERS, repeat=2)))
        self.used_letters.add(letter := next(name for name in names if name not in self.used_letters))
        return letter

    def _cell(self, direction: Direction) -> tuple[int, int] | None:
        main = self.figures[0].view.direction
        sense = 1 if self.sheet_info.options.projection == "third" else -1
        column, row, facing = np.round(np.array([main.right, main.up, main.toward]) @ direction.toward).astype(int)
        if facing < 0 and direction.up == main.up:
            return 2, 0
        in_line = direction.right == main.right if row else direction.up == main.up
        return (int(column) * sense, int(row) * sense) if in_line else None
