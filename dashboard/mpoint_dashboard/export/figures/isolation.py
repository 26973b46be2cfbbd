"""Matplotlib settings for one thread, which leave those of the user untouched."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib

# Matplotlib keeps its settings and its fonts in globals, which threads would share.
_LOCK = threading.Lock()


@contextmanager
def own_settings(style: dict[str, Any]) -> Iterator[None]:
    """Inside the block, this thread alone reads Matplotlib's defaults with this style.

    `matplotlib.style.context` would write them into `rcParams`, for all threads.
    """
    ours: Any = matplotlib.rcParamsDefault.copy()
    ours.update(style)
    drawer = threading.get_ident()

    class ByThread(matplotlib.RcParams):
        def __getitem__(self, key: Any) -> Any:
            if threading.get_ident() == drawer and key != "backend":
                return ours[key]
            return super().__getitem__(key)

    with _LOCK:
        matplotlib.rcParams.__class__ = ByThread
        try:
            yield
        finally:
            matplotlib.rcParams.__class__ = matplotlib.RcParams
