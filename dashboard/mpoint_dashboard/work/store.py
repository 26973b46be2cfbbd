"""Where cached results are kept, and when they are evicted.

The store finds an entry through a weak reference, so an entry lives only while something
else holds it. The store itself holds the recently used ones, up to `MAX_BYTES`, and evicts
the least recently used (LRU). A visitor's page holds those that it shows: one typed
source can take 35 MB and two seconds, so under LRU alone a few visitors would evict each
other's at every move.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any
from weakref import WeakValueDictionary

from mpoint_dashboard.work.sizes import deep_sizeof

# For results that no page shows, such as those of a slider's earlier positions.
MAX_BYTES = 60e6
ENTRY_BYTES = 1500  # roughly what an entry takes besides its value


class Entry:
    """The outcome of one function for one set of settings: a value, or a `ValueError`."""

    def __init__(self) -> None:
        self.lock = threading.Lock()  # held by the thread that computes it
        self.is_done = False
        self.value: Any = None
        self.error: ValueError | None = None
        self.dependencies: Entries = {}  # the entries that it read, directly or not
        self.seconds = 0.0  # of CPU time, with the dependencies that it had to compute
        self.size = 0  # bytes in all; 0 until it is measured


# An ordered set, with each entry before its dependencies. It is then evicted before them
# too: while it holds them, evicting them would free nothing.
Entries = dict[Entry, None]


class Store:
    """A thread-safe table of entries, with LRU eviction by size."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._alive = WeakValueDictionary[tuple[Callable, Hashable], Entry]()
        self._recent = OrderedDict[Entry, None]()  # the least recently used is first
        self._recent_bytes = 0

    def entry_for(self, function: Callable, arguments: Hashable) -> Entry:
        """The entry for this call. If there is none, it is a new and empty one."""
        with self._lock:
            entry = self._alive.get((function, arguments))
            if entry is None:
                entry = Entry()
                self._alive[function, arguments] = entry
            return entry

    def total_bytes(self) -> int:
        """The size of all entries, with those that only visitors hold."""
        with self._lock:
            return sum(entry.size for entry in self._alive.values())

    def touch(self, entries: Entries, remeasure: bool) -> None:
        """Make these the most recently used, and evict others to make room."""
        values = {id(entry.value) for entry in entries}
        new_sizes = {  # measuring is slow, so it is done outside the lock
            entry: ENTRY_BYTES + deep_sizeof(entry.value, counted_elsewhere=values)
            for entry in entries
            if remeasure or not entry.size
        }
        with self._lock:
            for entry in entries:
                if entry in self._recent:
                    self._remove(entry)
                entry.size = new_sizes.get(entry, entry.size)
                self._add(entry)
            while self._recent_bytes > MAX_BYTES:
                oldest = next(iter(self._recent))
                self._remove(oldest)

    def _add(self, entry: Entry) -> None:
        self._recent[entry] = None
        self._recent_bytes += entry.size

    def _remove(self, entry: Entry) -> None:
        del self._recent[entry]
        self._recent_bytes -= entry.size
