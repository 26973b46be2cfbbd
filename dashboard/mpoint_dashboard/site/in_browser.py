"""A session in the browser's worker. worker.js calls the methods of a `Visit`."""

import json
import os
import pickle
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, Self

from mpoint_dashboard import protocol
from mpoint_dashboard.extensions import session_at
from mpoint_dashboard.lessons.folders import READ_BEFORE
from mpoint_dashboard.model.registry import EXAMPLES_VARIABLE
from mpoint_dashboard.plots.shared import Theme
from mpoint_dashboard.session import Session, dispatch
from mpoint_dashboard.site.on_demand import NotLoaded, OnDemand
from mpoint_dashboard.views.figures import DRAWN

STORED = "stored.pickle"
OWN_FILES = "own"
STOPPED = "Stopped. The page is back at the last settings that it finished."

Task = Callable[[], None]


class Stored(NamedTuple):
    """What `mpoint site` has worked out with libraries that the browser does without."""

    figures: dict[tuple[str, Theme], str]
    lessons: dict[str, bytes]  # each pickled by itself, as its example may not load
    examples: str  # the lecturer's file or folder, under OWN_FILES; or ""
    on_demand: tuple[str, ...]  # the packages that may be loaded later


class Visit:
    """One visitor's session. The arguments are functions of worker.js."""

    def __init__(
        self,
        folder: str,
        reply: Callable[[str], None],
        on_missing: Callable[[str], None],
        on_postponed: Callable[[], None],
    ):
        self._reply = reply
        self._on_postponed = on_postponed
        self._stored: Stored = pickle.loads(Path(folder, STORED).read_bytes())
        self._packages = OnDemand(self._stored.on_demand, on_missing)
        self._session: Session | None = None
        self._tasks: list[Task] = []
        self._postponed: list[Task] = []

        sys.meta_path.append(self._packages)
        # Pyodide has one thread, and no clock for it.
        time.thread_time = time.perf_counter
        DRAWN.update(self._stored.figures)
        if self._stored.examples:
            os.chdir(Path(folder, OWN_FILES))
            os.environ[EXAMPLES_VARIABLE] = os.path.abspath(self._stored.examples)
            vars(sys.modules["mpoint_dashboard"])["Explorer"] = _NoExplorer

    # Each of these only adds to the tasks.

    def open(self, query: str, entry: str = "", stopped: str = "") -> None:
        """On a restart, `entry` is the browser's place in its history. Stop gives the request."""
        self._tasks.append(partial(self._open, query, entry, stopped))

    def receive(self, request: str) -> None:
        message = protocol.decode(json.loads(request))
        self._tasks.append(partial(self._dispatch, message))

    def resume(self) -> None:
        """The hand has paused."""
        self._tasks += self._postponed
        self._postponed = []

    def work(self, tried: str = "") -> str:
        """Do the tasks in turn. If one needs a package, give its name.

        The next call then says that it was `tried`, and starts that task again.
        """
        self._packages.tried.add(tried)
        try:
            while self._tasks:
                self._tasks[0]()
                del self._tasks[0]
        except NotLoaded as lack:
            return lack.name
        return ""

    def send(self, reply: protocol.Reply) -> None:
        if isinstance(sys.exception(), NotLoaded):  # the answer comes with the next try
            reply = {"parts": reply["parts"]}
        self._reply(json.dumps(reply))

    def _open(self, query: str, entry: str, stopped: str) -> None:
        for name, lesson in self._stored.lessons.items():
            with suppress(ValueError):  # the page says why its example is missing
                READ_BEFORE[name] = pickle.loads(lesson)
        session = session_at(query)
        if session is None:
            raise RuntimeError("an internal error kept the dashboard from opening")
        with session.one_reply():
            if entry:
                session.history.go_to(entry, session.model.settings())
            if stopped:
                _say_stopped(session, protocol.decode(json.loads(stopped)).request)
        session.connection.postpone = self._postpone
        session.outbox.listeners.add(self)
        self._session = session
        self.send({"parts": session.outbox.parts})

    def _dispatch(self, message: protocol.Message) -> None:
        session = self._session
        assert session
        before = session.model.settings()
        try:
            dispatch(session, message)
        except NotLoaded:
            if session.model.settings() != before:  # Next must not turn two pages
                ping = message._replace(request=protocol.Ping())
                self._tasks[0] = partial(self._dispatch, ping)
            raise

    def _postpone(self, task: Task) -> None:
        self._postponed.append(task)
        self._on_postponed()


def _say_stopped(session: Session, request: protocol.Request) -> None:
    """What was typed stays in its box, like any text that is refused."""
    s = session.model.settings()
    session.model.notice = STOPPED
    if isinstance(request, protocol.Set):
        session.controls.refuse(s, request.key, request.value, STOPPED)


class _NoExplorer:
    """An example's file may end by making an Explorer, which needs Panel. This does nothing."""

    def __init__(self, *_: Any, **__: Any):
        pass

    def __getattr__(self, _: str) -> Self:
        return self

    def __call__(self, *_: Any, **__: Any) -> Self:
        return self
