"""Files moved all together or not at all. A journal lets the next build undo what a killed one began."""

import json
import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

from mechwright.core.errors import InputError

Move: TypeAlias = tuple[Path, Path]

_JOURNAL = "moves.json"


def move_together(moves: Sequence[Move], staging: Path) -> None:
    """Move all the files, or none.

    Every path is under the parent of `staging`. After a failure, `clear_away` puts the files back.
    """
    names = [[path.relative_to(staging.parent).as_posix() for path in move] for move in moves]
    (draft := staging / "moves.draft").write_text(json.dumps(names), encoding="ascii")
    with _signals_held():
        draft.replace(staging / _JOURNAL)
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
        (staging / _JOURNAL).unlink()


def clear_away(staging: Path) -> None:
    """Undo any moves left unfinished, and only then remove `staging`, which may hold the last package."""
    if (journal := staging / _JOURNAL).exists():
        home = staging.parent.resolve()
        with _signals_held():
            for names in reversed(json.loads(journal.read_text(encoding="ascii"))):
                source, target = (staging.parent / name for name in names)
                # The folder may have come from someone else, with a journal that names files outside it.
                inside = all(path.parent.resolve().is_relative_to(home) for path in (source, target))
                if inside and os.path.lexists(target) and not os.path.lexists(source):
                    target.replace(source)
            journal.unlink()
    shutil.rmtree(staging, ignore_errors=True)


@contextmanager
def claimed(folder: Path) -> Iterator[bool]:
    """Lock a folder, and refuse a second writer.

    The lock ends with the process. Yield False where the file system has no locks.
    """
    busy = InputError("another build is writing here", file=str(folder), remedy="Wait, or choose another folder.")
    alone = True
    if sys.platform == "win32":
        try:
            handle = os.open(folder / ".mechwright-lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except FileExistsError as error:
            raise busy from error
    else:
        import fcntl

        handle = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError as error:
            os.close(handle)
            raise busy from error
        except OSError:
            alone = False
    try:
        yield alone
    finally:
        os.close(handle)


@contextmanager
def _signals_held() -> Iterator[None]:
    """Delay Ctrl-C, `kill` and a closed terminal until the block is done."""
    caught: list[int] = []
    names = ("SIGINT", "SIGTERM", "SIGHUP") if threading.current_thread() is threading.main_thread() else ()
    handlers = {number: signal.getsignal(number) for name in names if (number := getattr(signal, name, None))}
    handlers = {number: handler for number, handler in handlers.items() if handler is not None}  # None: set in C
    for number in handlers:
        signal.signal(number, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for number in caught:
            signal.raise_signal(number)
