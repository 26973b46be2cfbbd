"""Computes what is shown without holding up the server: on other threads, and for the latest settings only."""

import asyncio
import logging
import os
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

from mpoint_dashboard.views import Parts

PATIENCE = 0.05  # seconds for which the server waits for a result before it turns to others
NOTICEABLE = 0.25  # seconds after which the page says that it is computing


@cache
def _workers(process: int, count: int) -> ThreadPoolExecutor:
    """One pool a process: threads do not survive the fork of `panel serve --num-procs`."""
    # The products are small, and spinning BLAS threads take the cores from other visitors. Some limits are per thread.
    return ThreadPoolExecutor(count, "mpoint", initializer=threadpool_limits, initargs=(1,))


def in_background(work: Callable[..., Any], *arguments: Any, queued: bool = False) -> Future:
    return _workers(os.getpid(), 1 if queued else 64).submit(work, *arguments)


def attempt(work: Callable[[], Any], on_failure: Callable[[str], Any]) -> Any:
    try:
        return work()
    except ValueError as error:
        return on_failure(str(error))
    except Exception as error:  # a fault of ours must not leave old numbers looking current
        logging.getLogger("mpoint").exception("Could not compute a view")
        return on_failure(f"An internal error occurred: {error!r}")


class Output(NamedTuple):
    """Something to compute, and what to show while that takes long or if it fails."""

    compute: Callable[[], Parts]
    pending: Parts
    failed: Callable[[str], Parts]


class Lane:
    """Computes one list of outputs at a time. Of those that wait, the last wins.

    With no `loop`, as in a notebook, there is nobody else to serve, and it computes on the spot.
    """

    def __init__(self, show: Callable[[Parts], None], loop: asyncio.AbstractEventLoop | None, drop_stale: bool):
        self._show, self._loop, self._drop_stale = show, loop, drop_stale
        self._wanted: list[Output] = []
        self._running: Future | None = None
        self._was_quick = True

    def request(self, outputs: list[Output]) -> None:
        self._wanted = outputs
        if self._running or not outputs:
            return
        if (loop := self._loop) is None:
            self._show(self._compute(outputs))
            return
        job = in_background(self._compute, outputs)
        if wait([job], PATIENCE if self._was_quick else 0).done:
            self._show(job.result())
            return
        self._running = job
        loop.call_later(NOTICEABLE, self._mark_pending, job)
        job.add_done_callback(lambda _: loop.call_soon_threadsafe(self._finish, job, outputs))

    def _compute(self, outputs: list[Output]) -> Parts:
        started, parts = time.thread_time(), Parts()
        for output in outputs:
            if self._drop_stale and outputs is not self._wanted:
                return parts
            parts |= attempt(output.compute, output.failed)
        self._was_quick = time.thread_time() - started < PATIENCE
        return parts

    def _mark_pending(self, job: Future) -> None:
        if job is self._running:
            self._show({key: part for output in self._wanted for key, part in output.pending.items()})

    def _finish(self, job: Future, outputs: list[Output]) -> None:
        if outputs is not self._wanted and self._drop_stale:
            self._mark_pending(job)
        else:
            self._show(job.result())
        self._running = None
        if outputs is not self._wanted:
            self.request(self._wanted)
