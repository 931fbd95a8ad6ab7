"""Worker processes that draw sheets in parallel."""

import gc
import os
import pickle
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from functools import cache
from importlib import import_module
from multiprocessing import get_context, parent_process
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from typing import Any, Generic, Self, TypeVar

Result = TypeVar("Result")


class Workers(Generic[Result]):
    """Processes that all call one task.

    The caller is one of the `jobs`: while it waits, it takes on calls that none has begun.
    """

    def __init__(self, jobs: int, preload: str) -> None:
        """Start `jobs - 1` processes. Each imports the module `preload` while the caller prepares the task."""
        # Spawned, not forked: the kernel and the mesh library run threads, which a fork would strand.
        self._pool = ProcessPoolExecutor(jobs - 1, get_context("spawn"), _exit_with_parent) if jobs > 1 else None
        self._folder = TemporaryDirectory(ignore_cleanup_errors=True)
        self._file: Path | None = None
        self._started: list[Future[Result]] = []
        if self._pool:
            for _ in range(jobs - 1):
                self._pool.submit(_preload, preload, gc.get_threshold()[0])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
        self._folder.cleanup()

    def share(self, task: Callable[..., Result]) -> None:
        """Send the task to the workers, once.

        A task that cannot be sent, as with a class from the user's script, is left to the caller.
        """
        self._task = task
        if self._pool and (frozen := snapshot(task)):
            self._file = Path(self._folder.name) / "task"
            self._file.write_bytes(frozen)

    def start(self, *arguments: object) -> Callable[[], Result]:
        """Start a call, and return a function that gives its result.

        Collect results last to first, to meet the workers halfway.
        """
        if not (self._pool and self._file):
            return lambda: self._task(*arguments)
        self._started.append(future := self._pool.submit(_call, self._file, *arguments))
        return lambda: self._task(*arguments) if future.cancel() or future.exception() else future.result()

    def abandon(self) -> None:
        for future in self._started:
            future.cancel()


def snapshot(value: object) -> bytes | None:
    try:
        return pickle.dumps(value)
    except (pickle.PicklingError, AttributeError, TypeError):
        return None


def _call(file: Path, *arguments: object) -> Any:
    return _loaded(file)(*arguments)


@cache
def _loaded(file: Path) -> Any:
    return pickle.loads(file.read_bytes())


def _preload(module: str, collect_after: int) -> None:
    gc.set_threshold(collect_after)
    import_module(module)


def _exit_with_parent() -> None:
    """End this worker when its parent ends. If the parent is killed, a worker would otherwise wait for ever."""

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    Thread(target=watch, daemon=True).start()
