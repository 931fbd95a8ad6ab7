"""Words for a sheet, kept apart from their figures so that the sheet can translate and format them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Phrase:
    """A text with its values, such as `Phrase("Harden to {} HRC", 58)`.

    The English text is its key in the catalogue of terms.

    Floats print as given, so round them first. A plain string among the values is never translated.
    """

    english: str
    values: tuple[Text, ...]

    def __init__(self, english: str, *values: Text) -> None:
        object.__setattr__(self, "english", english)
        object.__setattr__(self, "values", values)

    def __str__(self) -> str:
        return self.english.format(*(f"{v:.10g}" if isinstance(v, float) else v for v in self.values))


Text: TypeAlias = "Phrase | str | float"
