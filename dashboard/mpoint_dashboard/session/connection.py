"""Who may touch a session: one thread, whichever thread a message arrives on.

On a server that owner is the event loop's. All sessions share it, so the room needs no
lock. In a notebook it is the kernel's main thread, the only one that an interrupt stops.
"""

import asyncio
import signal
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(eq=False)
class Connection:
    """One visitor's tie to Python. Any thread may use `call` and `tell`."""

    #: The server's. Without one nobody else is served, and work is done on the spot.
    loop: asyncio.AbstractEventLoop | None = None
    kernel_loop: asyncio.AbstractEventLoop | None = None  # a script has neither
    #: On a static site, which has no threads: has work done once the hand pauses.
    postpone: Callable[[Callable[[], None]], None] | None = None
    is_open: bool = True  # False once the visitor has left, which cancels their work

    @property
    def is_in_browser(self) -> bool:
        return self.postpone is not None

    def call(self, action: Callable[[], T]) -> T:
        """Have the owner do `action`, and wait for its result."""
        owner = self._owner_if_elsewhere()
        if owner is None:
            return action()

        async def as_owner() -> T:
            with self._taking_interrupts():
                return action()

        future = asyncio.run_coroutine_threadsafe(as_owner(), owner)
        while not wait([future], timeout=0.5).done:
            if not owner.is_running():  # or this thread would outlive Ctrl+C
                raise RuntimeError("the server has stopped")
        return future.result()

    def tell(self, action: Callable[[], None]) -> None:
        """The same with no waiting for the owner, who may be waiting for this thread."""
        owner = self._owner_if_elsewhere()
        if owner is None:
            action()
            return

        def as_owner() -> None:
            with self._taking_interrupts():
                action()

        with suppress(RuntimeError):  # the server has stopped
            owner.call_soon_threadsafe(as_owner)

    def _owner_if_elsewhere(self) -> asyncio.AbstractEventLoop | None:
        owner = self.loop or self.kernel_loop
        return None if owner is running_loop() else owner

    @contextmanager
    def _taking_interrupts(self) -> Iterator[None]:
        """Between cells a kernel ignores them. One that reached its loop would end it."""
        if self.loop:
            yield
            return
        usual = signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            with suppress(KeyboardInterrupt):
                yield
        finally:
            signal.signal(signal.SIGINT, usual)


def running_loop() -> asyncio.AbstractEventLoop | None:
    """That of this thread, if it has one."""
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None


_throttled = deque[tuple[Callable[[], None], float]]()  # of all visitors


def throttle(connection: Connection, action: Callable[[], None], gap: float) -> None:
    """Do `action` at once; or, in a rush, in its turn and `gap` seconds after the last.

    The gaps let the server answer a lecturer's slider while a whole class is queueing.
    """
    loop = connection.loop
    if loop is None:
        action()
        return

    def do_first() -> None:
        first, its_gap = _throttled[0]
        try:
            first()
        finally:
            loop.call_later(its_gap, end_gap)

    def end_gap() -> None:
        _throttled.popleft()
        if _throttled:
            do_first()

    _throttled.append((action, gap))
    if len(_throttled) == 1:
        do_first()
