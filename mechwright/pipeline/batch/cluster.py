"""Jobs on a Dask cluster. Packages come back over the network, so its machines need no shared folder."""

import tempfile
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any, cast

from mechwright.core.errors import InputError, SetupError
from mechwright.outputs.package.folder import staged
from mechwright.pipeline.batch.jobs import Answer, Job, Status, answer_to
from mechwright.pipeline.batch.processes import Worker

PATIENCE = 30  # s, for the scheduler and then for its first worker

_thread = threading.local()


@contextmanager
def run_on_cluster(jobs: Sequence[Job], scheduler: str) -> Iterator[Iterator[Answer]]:
    """Run the jobs, and yield the answers, in the order of the jobs."""
    release = version("mechwright")
    with _connect(scheduler) as client:
        try:
            client.wait_for_workers(1, timeout=PATIENCE)
        except TimeoutError as error:
            remedy = f"Start one with: dask worker {scheduler}"
            raise InputError("the cluster has no workers", key="scheduler", remedy=remedy) from error
        # Folders stay here: they mean nothing there, and may be of another system.
        tasks = [(replace(job, folder=None), job.folder is not None, release) for job in jobs]
        futures = client.map(_remote, tasks, pure=False)[::-1]
        yield (_collect(futures.pop(), job.folder) for job in jobs)  # popped, so that the cluster can forget its files


def _connect(scheduler: str) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise SetupError('A scheduler needs Dask. Install it with: pip install "dask[distributed]"') from error
    try:
        return Client(scheduler, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Check that it is running, and give its address like tcp://HOST:8786."
        raise InputError(f"no Dask scheduler answers at '{scheduler}'", key="scheduler", remedy=remedy) from error


def _collect(future: Any, folder: Path | None) -> Answer:
    try:
        answer, files = cast("tuple[Answer, dict[str, bytes]]", future.result())
    except (Exception, CancelledError) as error:
        cause = f"The cluster could not run it: {type(error).__name__}: {error}"
        return Answer(Status.FAULT, f"{cause.rstrip('.')}. Check that its machines are up and have mechwright.")
    try:
        if folder and answer.manifest:
            with staged(folder) as scratch:
                for name, content in files.items():
                    (scratch / name).parent.mkdir(parents=True, exist_ok=True)
                    (scratch / name).write_bytes(content)
    except InputError as error:
        return answer_to(error)
    return answer


def _remote(task: tuple[Job, bool, str]) -> tuple[Answer, dict[str, bytes]]:
    job, builds, release = task
    if (here := version("mechwright")) != release:
        return Answer(Status.FAULT, f"A worker has mechwright {here}, not {release}. Install the same on all."), {}
    # Dask runs tasks in threads, which the kernel cannot share, and blames a crash on all that were running.
    if not hasattr(_thread, "worker"):
        _thread.worker = Worker()
    with tempfile.TemporaryDirectory(prefix="mechwright-") as scratch:
        folder = Path(scratch)
        answer = _thread.worker.run(replace(job, folder=folder if builds else None))
        files = [file for file in folder.rglob("*") if file.is_file() and answer.manifest]
        return answer, {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}
