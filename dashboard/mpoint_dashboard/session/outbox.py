"""What a session has sent to the browser, so that only changes need to travel."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol
from weakref import WeakSet

from mpoint_dashboard.protocol import Download, Parts, Reply


class Listener(Protocol):
    """One showing of the session: a browser's page, or a notebook's cell."""

    def send(self, reply: Reply) -> None: ...


class Outbox:
    """The parts that are on show. It sends those that change to every listener."""

    def __init__(self) -> None:
        self.parts = Parts()
        self.listeners = WeakSet[Listener]()
        self._batch: Parts | None = None

    @property
    def is_batching(self) -> bool:
        return self._batch is not None

    def show(self, parts: Parts) -> None:
        changed = {
            name: str(part)
            for name, part in parts.items()
            if part != self.parts.get(name)
        }
        self.parts |= changed
        if self._batch is not None:
            self._batch |= changed
        elif changed:
            self._send({"parts": changed})

    @contextmanager
    def batch(self, answers: str | None = None) -> Iterator[None]:
        """Send the changes of a `with` block as one reply.

        A reply that `answers` somebody's request is sent even if it is empty.
        """
        changed = Parts()
        self._batch = changed
        try:
            yield
        finally:
            self._batch = None
            if answers is not None:
                self._send({"parts": changed, "answers": answers})
            elif changed:
                self._send({"parts": changed})

    def download(self, file: Download, receiver: str) -> None:
        self._send({"parts": {}, "file": file, "receiver": receiver})

    def _send(self, reply: Reply) -> None:
        for listener in list(self.listeners):
            listener.send(reply)
