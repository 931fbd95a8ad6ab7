"""The coordinates of a part's free-form faces, for CAM programs."""

import csv
from collections.abc import Sequence
from pathlib import Path

from mechwright.geometry.core.features import Contour
from mechwright.outputs.drawing.terms import Wording


def write_coordinates(contours: Sequence[Contour], file: Path, language: str) -> None:
    """Write each table under its heading. Programs read it, so it has decimal points whatever the sheets have."""
    say = Wording(language)
    with file.open("w", encoding="utf-8-sig", newline="") as stream:
        for contour in contours:
            csv.writer(stream).writerows(map(say, row) for row in (contour.heading, *contour.rows))
