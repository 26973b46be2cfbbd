"""Packages that are downloaded only when they are first imported.

An import cannot wait for a download. So it cancels the work instead, and worker.js
loads the package and starts that work again.
"""

from collections.abc import Callable, Iterable
from typing import Any

from mpoint_dashboard.work import Cancelled


class NotLoaded(Cancelled):
    """The work needs the package `name`, which nobody has tried to load yet."""

    def __init__(self, name: str):
        self.name = name


class OnDemand:
    """The last of `sys.meta_path`, so it hears only of what is not installed.

    Libraries probe for many packages that they can do without, so only `names` count.
    `on_missing` is told of one that is still not there after a try.
    """

    def __init__(self, names: Iterable[str], on_missing: Callable[[str], None]):
        self._names = set(names)
        self._on_missing = on_missing
        self.tried = set[str]()

    def find_spec(self, name: str, *_: Any) -> None:
        if name in self.tried:
            self._on_missing(name)
        elif name in self._names:
            raise NotLoaded(name)
