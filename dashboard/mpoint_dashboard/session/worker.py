"""Computes what is shown on another thread, and for the latest settings only."""

import time
from collections.abc import Callable, Hashable
from concurrent.futures import wait
from contextlib import suppress
from typing import NamedTuple

from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.session.connection import Connection
from mpoint_dashboard.session.threads import Failure, catching, start_thread
from mpoint_dashboard.work import Cancelled, Job, collect_results, results_to_hold

# Seconds for which the server waits for a result, to send it with the reply. Much less,
# and a usual move needs two messages; much more, and the other visitors feel the wait.
QUICK = 0.05
# Seconds after which the page says that it is computing. Less makes the words flicker.
NOTICEABLE = 0.25
BUSY_AGAIN = 2  # seconds between updates of how many visitors are ahead


def _nothing(_: object) -> Parts:
    return {}


class Output(NamedTuple):
    """Something to compute, and what to show in its place meanwhile."""

    compute: Callable[[], Parts]
    busy: Callable[[int], Parts] = _nothing  # given how many other visitors are ahead
    failed: Callable[[str], Parts] = _nothing  # given the reason
    is_slow: bool = False  # whether an extension's output is done with the slow plots


class Batch(NamedTuple):
    """The outputs of one choice of settings."""

    outputs: list[Output]
    equation: Hashable  # while A and the data stay the same, the work is likely light


class Worker:
    """Computes one batch of outputs at a time. Of those that wait, the last wins.

    During a drag, each batch is out of date before it is done. A worker that
    `finishes_stale` work shows it all the same, or its plots would stand still.
    """

    def __init__(
        self,
        connection: Connection,
        show: Callable[[Parts], None],
        finishes_stale: bool,
    ):
        self._connection = connection
        self._show = show
        self._finishes_stale = finishes_stale
        self._latest = Batch([], None)
        self._running: Job | None = None
        self._last_equation: Hashable = None
        self._was_quick = True
        self._held_results: object = (
            None  # those on show; holding them keeps them cached
        )

    def submit(self, outputs: list[Output], equation: Hashable = None) -> None:
        self._latest = Batch(outputs, equation)
        if self._running is None:
            self._start(self._latest)

    def _start(self, batch: Batch) -> None:
        connection = self._connection
        if not batch.outputs:
            return
        if connection.loop is None:
            self._start_on_this_thread(batch)
            return

        job = Job(connection, lambda: self._is_wanted(batch))
        is_light = batch.equation == self._last_equation
        future = start_thread(lambda: job.run(lambda: self._compute(batch), is_light))
        may_be_quick = self._was_quick and (is_light or not Job.are_waiting())
        if wait([future], timeout=QUICK if may_be_quick else 0).done:
            self._show(future.result() or {})
            return

        def finish() -> None:
            self._finish(batch, future.result())

        self._running = job
        connection.loop.call_later(NOTICEABLE, self._keep_showing_busy, job)
        future.add_done_callback(lambda _: connection.tell(finish))

    def _start_on_this_thread(self, batch: Batch) -> None:
        """Where it can, it postpones what would hold up a drag or needs a download."""
        postpone = self._connection.postpone

        def finish() -> None:
            if batch is self._latest:
                self._show(self._compute(batch))

        if postpone is None:
            finish()
            return
        if self._was_quick or self._finishes_stale:
            with suppress(Cancelled):
                finish()
                return
        self._show_busy(visitors_ahead=0)
        postpone(finish)

    def _is_wanted(self, batch: Batch) -> bool:
        if not self._connection.is_open:
            return False
        if batch is self._latest:
            return True
        return self._finishes_stale and batch.equation == self._latest.equation

    def _compute(self, batch: Batch) -> Parts:
        started = time.thread_time()
        parts = Parts()
        with collect_results() as results:
            for output in batch.outputs:
                outcome = catching(output.compute)
                if isinstance(outcome, Failure):
                    outcome = output.failed(outcome.message)
                parts |= outcome
        self._held_results = results_to_hold(results) or self._held_results
        self._last_equation = batch.equation
        self._was_quick = time.thread_time() - started < QUICK
        return parts

    def _finish(self, batch: Batch, parts: Parts | None) -> None:
        """`parts` is None if the batch was cancelled."""
        self._running = None
        if parts is not None and self._is_wanted(batch):
            self._show(parts)
        else:
            self._show_busy(visitors_ahead=0)
        is_done = batch is self._latest and parts is not None
        if self._connection.is_open and not is_done:
            self._start(self._latest)

    def _keep_showing_busy(self, job: Job) -> None:
        if job is self._running and self._connection.loop:
            self._show_busy(job.others_ahead())
            self._connection.loop.call_later(BUSY_AGAIN, self._keep_showing_busy, job)

    def _show_busy(self, visitors_ahead: int) -> None:
        parts = Parts()
        for output in self._latest.outputs:
            parts |= output.busy(visitors_ahead)
        self._show(parts)
