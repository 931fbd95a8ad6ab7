"""The names that users give to tools and loads."""

from typing import Annotated

from pydantic import AfterValidator, Field

from mechwright.core.errors import InputError


def _printable(name: str) -> str:
    if not name.strip() or not name.isprintable():
        raise InputError("is blank, or holds a control character", remedy="Write one line of plain text.")
    return name.strip()


Name = Annotated[str, Field(max_length=40), AfterValidator(_printable)]
