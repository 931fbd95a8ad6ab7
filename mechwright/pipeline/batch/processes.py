"""Jobs in processes of their own, so that a crash in the CAD kernel costs one row.

They are plain subprocesses: a pool fails all its jobs when one worker dies, and imports the caller's script again.
"""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from threading import Lock, Thread
from typing import cast

from mechwright.pipeline.batch.jobs import Answer, Job, Status, work

_PROGRAM = "from mechwright.pipeline.batch.processes import serve; serve()"


class Worker:
    """One process, started when first needed and again after it dies."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = Lock()
        self._stopped = False

    def run(self, job: Job) -> Answer:
        question, process = pickle.dumps(job), self._started()
        assert process.stdin and process.stdout
        try:
            process.stdin.write(question)
            process.stdin.flush()
            return cast("Answer", pickle.load(process.stdout))
        except (OSError, EOFError, pickle.UnpicklingError):
            with suppress(OSError):
                process.communicate()
        how = f"signal {-process.wait()}" if process.wait() < 0 else f"exit status {process.wait()}"
        remedy = "If memory ran out, use fewer jobs; if not, please report it with the design and this row."
        return Answer(Status.FAULT, f"Its process crashed or was killed ({how}). {remedy}")

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            if self._process:
                self._process.terminate()
                self._process.wait()

    def _started(self) -> "subprocess.Popen[bytes]":
        with self._lock:
            if self._stopped:
                raise RuntimeError("the batch was stopped")
            if self._process is None or self._process.poll() is not None:
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _PROGRAM],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},  # the same mechwright
                    start_new_session=True,  # Ctrl-C is for the caller, who then stops us
                )
            return self._process


@contextmanager
def run_locally(jobs: Sequence[Job], processes: int) -> Iterator[Iterator[Answer]]:
    """Run the jobs, and yield the answers, in the order of the jobs."""
    workers = [Worker() for _ in range(processes)]
    idle: SimpleQueue[Worker] = SimpleQueue()
    for worker in workers:
        idle.put(worker)

    def run(job: Job) -> Answer:
        worker = idle.get()
        try:
            return worker.run(job)
        finally:
            idle.put(worker)

    with ThreadPoolExecutor(processes) as threads:
        try:
            yield threads.map(run, jobs)
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
            for worker in workers:
                worker.stop()


def serve() -> None:
    """Run as a worker: jobs come on standard input, and answers leave on standard output."""
    questions, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # the kernel prints
    jobs: SimpleQueue[Job] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                jobs.put(pickle.load(questions))
        except EOFError:
            os.kill(os.getpid(), signal.SIGTERM)  # the caller is gone, so a long build must not run on
        except Exception:
            sys.excepthook(*sys.exc_info())
            os._exit(1)

    Thread(target=listen, daemon=True).start()
    while True:
        pickle.dump(work(jobs.get()), answers)
        answers.flush()
