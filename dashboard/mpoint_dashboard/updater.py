"""Keeps what is shown in step with the model, without holding up the server."""

import asyncio
import logging
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import partial
from typing import Any

import panel as pn

from mpoint_dashboard.model import Model
from mpoint_dashboard.settings import Settings

PATIENCE = 0.05  # seconds for which the server waits for a result before it turns to others
_WORKERS = ThreadPoolExecutor(max_workers=64, thread_name_prefix="mpoint")


class Output:
    """Something computed from the settings, on any thread, and then shown."""

    slow = False  # whether it may follow the others

    def is_visible(self, s: Settings) -> bool:
        return True

    def compute(self, s: Settings) -> Any:
        raise NotImplementedError

    def show(self, result: Any) -> None:
        raise NotImplementedError

    def show_pending(self) -> None:
        """What is on show is out of date."""

    def show_failure(self, message: str) -> None:
        """The settings cannot be computed. The last good result stays."""


class Lane:
    """Computes its outputs for one set of settings at a time. Of those that wait, the last wins."""

    def __init__(self, outputs: Iterable[Output], drop_stale: bool):
        self.outputs, self._drop_stale = list(outputs), drop_stale
        self._wanted: Settings | None = None
        self._running, self._was_quick = False, True

    def request(self, s: Settings) -> None:
        self._wanted = s
        outputs = [output for output in self.outputs if output.is_visible(s)]
        if self._running or not outputs:
            return
        if not (pn.state.curdoc and pn.state.curdoc.session_context):  # a notebook has nobody else to serve
            self._show(self._compute(outputs, s))
            return
        job = _WORKERS.submit(self._compute, outputs, s)
        if wait([job], PATIENCE if self._was_quick or not self._drop_stale else 0).done:
            self._show(job.result())
            return
        self._running = True
        if self._drop_stale:
            for output in outputs:
                output.show_pending()
        pn.state.execute(partial(self._finish, job, outputs, s))

    def _compute(self, outputs: list[Output], s: Settings) -> list[Callable[[], None]]:
        started, steps = time.thread_time(), list[Callable[[], None]]()
        for output in outputs:
            if self._drop_stale and s is not self._wanted:
                break
            try:
                steps.append(partial(output.show, output.compute(s)))
            except ValueError as error:
                steps.append(partial(output.show_failure, str(error)))
            except Exception as error:  # a fault of ours must not leave old numbers looking current
                logging.getLogger("mpoint").exception("Could not compute a view")
                steps.append(partial(output.show_failure, f"An internal error occurred: {error!r}"))
        self._was_quick = time.thread_time() - started < PATIENCE
        return steps

    async def _finish(self, job: Future, outputs: list[Output], s: Settings) -> None:
        result = asyncio.wrap_future(job)
        if not (await asyncio.wait([result], timeout=0.25))[0]:
            self._show([output.show_pending for output in outputs])
        steps = await result
        self._running = False
        if s is self._wanted or not self._drop_stale:
            self._show(steps)
        if s is not self._wanted and self._wanted is not None:
            self.request(self._wanted)

    @staticmethod
    def _show(steps: Iterable[Callable[[], None]]) -> None:
        with pn.io.hold():  # one message; with freeze=True Bokeh would walk all its models each time
            for step in steps:
                step()


class Updater:
    def __init__(self, model: Model, outputs: list[Output]):
        self._model, self._last = model, Settings({})
        self._lanes = [Lane((each for each in outputs if each.slow == slow), slow) for slow in (False, True)]
        model.param.watch(self._refresh, model.setting_names(), precedence=2)
        self._refresh()

    def _refresh(self, *_: Any) -> None:
        s = self._model.settings()
        if s != self._last:
            self._last = s
            with pn.io.hold():
                for lane in self._lanes:
                    lane.request(s)
