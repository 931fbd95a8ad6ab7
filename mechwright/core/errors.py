"""The errors that mechwright raises on purpose."""

from collections.abc import Iterable
from difflib import get_close_matches


class MechwrightError(Exception):
    """The base class of every error that mechwright raises on purpose. Its message is written for the user."""


class InputError(MechwrightError, ValueError):
    """An error in a design or an argument.

    Args:
        cause: What is wrong.
        key: The dotted key or the argument that holds the wrong value.
        remedy: What to change.
        file: The design file, if there is one.

    >>> try:
    ...     mw.size("key", {"torque": "200 mm"})
    ... except mw.InputError as error:
    ...     print(error.key)
    torque
    """

    def __init__(self, cause: str, *, key: str = "", remedy: str = "", file: str = "") -> None:
        super().__init__(cause)
        self.cause, self.key, self.remedy, self.file = cause, key, remedy, file

    def __str__(self) -> str:
        message = ": ".join(text for text in (self.file, self.key, self.cause.rstrip(".")) if text)
        return f"{message}. {self.remedy}".rstrip()


class SetupError(MechwrightError):
    """An error of the installation: the computer lacks something that mechwright needs."""


def suggest(typed: str, known: Iterable[str]) -> str:
    """Return a remedy for an unknown name: the nearest known one, or else the choices."""
    by_folded = {name.casefold(): name for name in known}
    if nearest := get_close_matches(typed.casefold(), by_folded, n=1, cutoff=0.6):
        return f"Did you mean '{by_folded[nearest[0]]}'?"
    names = list(by_folded.values())
    return f"Choose from: {', '.join(names[:30])}{', ...' if len(names) > 30 else '.'}"
