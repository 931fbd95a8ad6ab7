"""The interface by which long work reports its progress."""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

Item = TypeVar("Item")


class Progress(Protocol):
    def __call__(self, items: Sequence[Item], task: str) -> Iterable[Item]: ...


def silent(items: Sequence[Item], task: str) -> Iterable[Item]:
    return items
