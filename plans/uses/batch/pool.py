"""The students' folders, made on every core."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, ProcessPoolExecutor, wait
from itertools import islice
from pathlib import Path

from plans.uses.batch.folder import ClassOrder, Done, finished, make, sweep
from plans.uses.batch.roster import Pupil, about
from scales.wording import InputError, Message, refuse

MOST_JOBS = 61  # Windows allows no more


def cores() -> int:
    """How many processes to run by default."""
    return min(
        MOST_JOBS, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _start_worker() -> None:
    """On Ctrl+C a worker finishes its student; if the command is killed, it does not linger."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _outcome(pupil: Pupil, future: Future[Done]) -> Done | InputError:
    try:
        return future.result()
    except InputError as error:
        cause = error.cause.values.get("cause")
        if isinstance(cause, Message) and cause.key == "file.disk_full":
            raise  # every other student would fail the same way
        return about(pupil.place, pupil.name, error)


def _close(pool: ProcessPoolExecutor) -> None:
    try:
        pool.shutdown(cancel_futures=True)
    except KeyboardInterrupt:  # a pool that is interrupted while it closes would wait for ever
        for worker in multiprocessing.active_children():
            worker.kill()
        raise


def make_all(
    order: ClassOrder, pupils: Sequence[Pupil], inputs: tuple[Path, ...], jobs: int
) -> Generator[tuple[Pupil, Done | InputError], None, None]:
    """Each student as they are finished, those of an earlier run first."""
    sweep(order.folder)
    left = []
    for pupil in pupils:
        if done := finished(order, pupil):
            yield pupil, done
        else:
            left.append(pupil)
    if not left:
        return
    waiting, running = iter(left), dict[Future[Done], Pupil]()
    pool = ProcessPoolExecutor(min(jobs, len(left)), initializer=_start_worker)
    try:
        # Only a few are handed out at a time, so that an interruption has little to wait for.
        while running := running | {
            pool.submit(make, order, p, inputs): p for p in islice(waiting, jobs + 1 - len(running))
        }:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield running[future], _outcome(running.pop(future), future)
    except BrokenExecutor:
        raise refuse("batch.worker_died") from None
    finally:
        _close(pool)
