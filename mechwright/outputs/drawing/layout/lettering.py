"""The size of text on paper. DejaVu Sans is as wide as the fonts that CAD programs put in its place, or wider."""

from functools import cache, lru_cache
from pathlib import Path

from matplotlib import get_data_path
from matplotlib.ft2font import FT2Font, LoadFlags

FONT_FILE = Path(get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf"
CAP_HEIGHT = 0.729  # of the em
SMALL = 2.5  # mm: the least that ISO 3098 recommends
LARGE = 3.5


@lru_cache(maxsize=8192)
def text_width(text: str, height: float = SMALL) -> float:
    return sum(map(_advance, text)) * height / CAP_HEIGHT


def wrap(text: str, width: float, height: float = SMALL) -> list[str]:
    """Break text into lines no wider than `width`, between words where there are any."""
    lines = []
    while text_width(text, height) > width and len(text) > 1:
        most = next(n for n in range(1, len(text)) if text_width(text[: n + 1], height) > width)
        end = text.rfind(" ", 1, most + 1) if " " in text[1 : most + 1] else most
        lines.append(text[:end])
        text = text[end:].lstrip()
    return [*lines, text]


@cache
def _advance(letter: str) -> float:
    font = _font()
    if not (index := font.get_char_index(ord(letter))):
        return 1.15  # a glyph that the font lacks may be drawn a full square wide
    return font.load_glyph(index, LoadFlags.NO_SCALE).horiAdvance / font.units_per_EM


@cache
def _font() -> FT2Font:
    return FT2Font(str(FONT_FILE))
