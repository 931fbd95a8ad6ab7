"""Words and figures as a sheet prints them, from one catalogue of terms."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from mechwright.geometry.core.phrase import Phrase, Text


@cache
def catalogue(language: str) -> dict[str, str]:
    return {row["en"]: row[language] for row in glossary_rows()}


def glossary_rows() -> Iterator[dict[str, str]]:
    """Yield the rows of the glossary, which has one file for each subject."""
    for file in sorted(files(__package__).joinpath("glossary").iterdir(), key=lambda file: file.name):
        lines = file.read_text(encoding="utf-8").splitlines()
        yield from csv.DictReader(lines, delimiter="|", quoting=csv.QUOTE_NONE)


@dataclass(frozen=True)
class Wording:
    language: str = "en"
    decimal_mark: str = "."

    def __call__(self, text: Text) -> str:
        if isinstance(text, Phrase):
            return catalogue(self.language).get(text.english, text.english).format(*map(self, text.values))
        if isinstance(text, str):
            return "".join(letter if letter.isprintable() else " " for letter in text)
        return self.number(text, 5)

    def number(self, value: float, decimals: int = 3) -> str:
        """Format a number to the micrometre, with no trailing zeros."""
        digits = f"{round(value, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")
        return digits.replace(".", self.decimal_mark)

    def deviation(self, value: float) -> str:
        return ("+" if round(value, 4) > 0 else "") + self.number(value, 4)

    def thread(self, designation: str) -> str:
        return designation.replace("x", "×").replace(".", self.decimal_mark)

    def scale(self, scale: float) -> str:
        return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
