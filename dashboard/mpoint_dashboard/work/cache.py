"""Memoization for all visitors: a result is computed once for the settings that it reads.

Cached functions call each other. The cache tracks those calls, so that whoever holds a
result also holds what it was computed from, and the next move of a slider can reuse that.
"""

import copy
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from operator import attrgetter
from typing import Any, TypeVar

from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.work.scheduler import checkpoint
from mpoint_dashboard.work.store import Entries, Entry, Store

# What a visitor may hold depends on the size of the whole cache.
SMALL_BYTES = 2e6  # results this small may always be held
CROWDED_BYTES = 200e6  # from here on, only costly results
FULL_BYTES = 620e6  # from here on, nothing more
COSTLY_SECONDS = 0.3

# A result may compute more arrays when they are first asked for, so sizes are measured
# again after this much work.
REMEASURE_SECONDS = 0.03
POLL_SECONDS = 0.02  # between checkpoints, while waiting for another thread's result

Result = TypeVar("Result")


class _ThreadState(threading.local):
    collected: Entries | None = None  # of the innermost `collect_results`


_thread = _ThreadState()
_store = Store()


def cached_on(
    *names: str,
) -> Callable[[Callable[[Settings], Result]], Callable[[Settings], Result]]:
    """Cache a function of the settings, with the named settings as the key.

    The function gets only those, so a forgotten name raises an error where it would
    otherwise give stale results. A `ValueError` is cached like a value. Values are
    shared between visitors, and must not be changed.
    """
    values_in = attrgetter(*names)

    def decorate(
        function: Callable[[Settings], Result],
    ) -> Callable[[Settings], Result]:
        @wraps(function)
        def cached(s: Settings) -> Result:
            entry = _store.entry_for(function, values_in(s))
            if not entry.is_done:
                _compute_once(entry, function, s.only(*names))
            if entry not in (_thread.collected or ()):  # most are read many times
                _record_use({entry: None} | entry.dependencies)
            if entry.error is not None:
                raise copy.copy(entry.error)
            return entry.value

        return cached

    return decorate


@contextmanager
def collect_results() -> Iterator[Entries]:
    """Collect the cache entries that a `with` block reads. Holding them keeps them cached."""
    outer = _thread.collected
    collected: Entries = {}
    _thread.collected = collected
    started = time.thread_time()
    try:
        yield collected
    finally:
        _thread.collected = outer
        seconds = time.thread_time() - started
        _record_use(collected, remeasure=seconds > REMEASURE_SECONDS)


def results_to_hold(collected: Entries) -> list[Entry] | None:
    """Which of these a visitor may hold on to. None means that the cache is full."""
    if sum(entry.size for entry in collected) < SMALL_BYTES:
        return list(collected)
    total = _store.total_bytes()
    if total < CROWDED_BYTES:
        return list(collected)
    if total < FULL_BYTES:
        return _where_time_was_spent(collected)
    return None


def _where_time_was_spent(entries: Entries) -> list[Entry]:
    """The costly entries that depend on no other costly one."""
    costly = {entry for entry in entries if entry.seconds > COSTLY_SECONDS}
    return [entry for entry in costly if costly.isdisjoint(entry.dependencies)]


def _compute_once(
    entry: Entry, function: Callable[[Settings], Any], s: Settings
) -> None:
    """Fill the entry, or wait for the thread that is filling it."""
    checkpoint()
    while not entry.lock.acquire(timeout=POLL_SECONDS):
        checkpoint(waited=POLL_SECONDS)
    try:
        if not entry.is_done:
            _compute(entry, function, s)
    finally:
        entry.lock.release()


def _compute(entry: Entry, function: Callable[[Settings], Any], s: Settings) -> None:
    started = time.thread_time()
    with collect_results() as dependencies:
        entry.dependencies = dependencies
        try:
            entry.value = function(s)
        except ValueError as error:
            # A copy has no traceback, which would keep the function's arrays alive.
            entry.error = copy.copy(error)
    entry.seconds = time.thread_time() - started
    entry.is_done = True


def _record_use(entries: Entries, remeasure: bool = False) -> None:
    """Pass these to the enclosing `collect_results`, or to the store if there is none."""
    collected = _thread.collected
    if collected is None:
        _store.touch(entries, remeasure)
        return
    for entry in entries:
        collected.pop(entry, None)  # so that it moves to the end
        collected[entry] = None
