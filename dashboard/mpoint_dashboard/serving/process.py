"""What a serving process does once, and how it knows that it is one."""

import asyncio
import ctypes
import gc
import sys
from contextlib import suppress
from functools import cache

import panel as pn
from threadpoolctl import threadpool_limits

from mpoint_dashboard.extensions import open_session
from mpoint_dashboard.model import Model
from mpoint_dashboard.serving.workarounds import loop_of, send_without_delay
from mpoint_dashboard.session import running_loop

M_ARENA_MAX = -8  # from glibc's malloc.h


def server_loop() -> asyncio.AbstractEventLoop | None:
    """The event loop that serves the present visitor; None in a notebook or a script."""
    document = pn.state.curdoc
    if not (document and document.session_context):
        return None
    # From Bokeh 3.10 on, a page may be built on another thread than its loop's.
    return loop_of(document) or running_loop()


@cache
def prepare() -> None:
    """Tune the process for many visitors."""
    threadpool_limits(1)
    send_without_delay()
    # A long computation hands the interpreter back to the server this often.
    sys.setswitchinterval(0.001)
    # With one arena, memory that one thread frees serves the next. Only Linux has this.
    with suppress(AttributeError, OSError, TypeError):
        ctypes.CDLL(None).mallopt(M_ARENA_MAX, 1)
    open_session(Model())  # draws the first screen's figures, which all then share
    # Bokeh collects garbage whenever a visitor leaves: spare it the libraries' objects,
    # and spare a class the full collections in between.
    gc.freeze()
    gc.set_threshold(10_000, 10, 100)
