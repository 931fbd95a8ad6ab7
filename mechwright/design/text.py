"""The bytes of a design file or a table, as text."""

import codecs
import re
from pathlib import Path

from mechwright.core.errors import InputError

LARGEST_FILE = 1_000_000  # bytes

# The mark of UTF-32 begins with that of UTF-16, so it comes first.
_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
}
_OFFICE_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_text(file: Path, warnings: list[str], *, what: str, save_as: str) -> str:
    """Read a file as text, with plain line ends and no byte-order mark. `what` and `save_as` go into error messages."""
    try:
        with file.open("rb") as stream:
            raw = stream.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", remedy="Check the path.") from error
    remedy = f"Save it as {save_as}, in UTF-8."
    if raw.startswith(_OFFICE_FILES):
        raise InputError("is a workbook, a document or an archive, not a text file", remedy=remedy)
    if len(raw) > LARGEST_FILE:
        raise InputError(f"is over 1 MB, too large for {what}", remedy="Check that it is the right file.")
    try:
        text = raw.decode(encoding := _encoding(raw))
    except UnicodeDecodeError as error:
        if encoding != "utf-8" or raw.startswith(codecs.BOM_UTF8):
            raise InputError(f"is cut short, or is not all {encoding.upper()}", remedy=remedy) from error
        warnings.append("The file is not UTF-8 and was read as Windows-1252: check its accents, or save it as UTF-8.")
        text = raw.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError("is not a text file", remedy=remedy)
    return re.sub("\r\n?", "\n", text.lstrip("\ufeff").removesuffix("\x1a"))  # DOS ends a file with Ctrl-Z


def _encoding(raw: bytes) -> str:
    for marks, encoding in _MARKS.items():
        if raw.startswith(marks):
            return encoding
    # With no mark, UTF-16 shows by the zero in each Latin letter.
    for zeros, encoding in ((raw[1::2], "utf-16-le"), (raw[::2], "utf-16-be")):
        if zeros.count(0) > len(raw) / 4:
            return encoding
    return "utf-8"
