"""A handout that is asked for on the page, and can take a minute."""

import time
from functools import partial

from mpoint_dashboard.export.handout.document import Handout
from mpoint_dashboard.protocol import Download
from mpoint_dashboard.session import Session
from mpoint_dashboard.work import yield_turn

MOST_SECONDS = 120  # of computing; a larger handout is for the command line


class HandoutJob:
    """Computes a handout in the background, takes turns, and says how far it is."""

    def __init__(self, session: Session, handout: Handout):
        self.is_running = False
        self._session = session
        self._handout = handout
        self._receiver = session.sender
        self._done = 0  # positions of the sliders
        self._notice = ""  # the last that this job has shown
        self._notice_time = time.monotonic()

    def start(self) -> None:
        self.is_running = True
        self._session.model.notice = ""
        self._show_progress()
        self._session.run_in_background(
            self._compute, self._deliver, failure="Not exported", on_end=self._end
        )

    def _compute(self) -> str:
        # The estimate rests on one position, so it is given some slack.
        deadline = time.thread_time() + 2 * MOST_SECONDS
        self._handout.require_small(MOST_SECONDS)
        return self._handout.html(partial(self._after_position, deadline))

    def _after_position(self, deadline: float) -> None:
        self._done += 1
        connection = self._session.connection
        if connection.loop and time.monotonic() > self._notice_time + 1:
            self._notice_time = time.monotonic()
            connection.tell(self._show_progress)
        if time.thread_time() > deadline:
            raise ValueError(
                "it takes far longer than it seemed. Use the command mpoint handout."
            )
        yield_turn()

    def _show_progress(self) -> None:
        model = self._session.model
        if model.notice in ("", self._notice):  # any other notice is worth more
            count = f"{self._done} of {self._handout.positions} positions"
            self._notice = f"Computing the handout: {count}. You can go on meanwhile."
            model.notice = self._notice

    def _deliver(self, html: str) -> None:
        self._session.model.notice = ""
        file = Download(name="mpoint-handout.html", text=html)
        self._session.outbox.download(file, self._receiver)

    def _end(self) -> None:
        self.is_running = False
