"""What a serving process does once, how it knows that it is one, and how many visitors it takes."""

import asyncio
import gc
import os
import sys
from functools import cache
from typing import Any

import panel as pn
from threadpoolctl import threadpool_limits

from mpoint_dashboard.state import Model
from mpoint_dashboard.ui import Visit

LIMIT_VARIABLE, USUAL_LIMIT = "MPOINT_VISITORS", 200

_sessions: set[str] = set()


def server_loop() -> asyncio.AbstractEventLoop | None:
    """The event loop that serves the present visitor; None in a notebook, a script or a warm-up."""
    if not (pn.state.curdoc and pn.state.curdoc.session_context):
        return None
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None


@cache
def prepare() -> None:
    threadpool_limits(1)
    sys.setswitchinterval(0.001)  # a costly computation hands the interpreter back to the server this often
    Visit(Model())  # draws the first screen's figures, which all visitors then share
    gc.freeze()  # Bokeh collects garbage whenever a visitor leaves; spare it the libraries' objects
    gc.set_threshold(10_000, 10, 100)  # and spare a class the full collections in between


def most_visitors() -> int:
    return int(os.environ.get(LIMIT_VARIABLE, USUAL_LIMIT))


def admit() -> bool:
    """Count the present visitor, if there is room. One who has left counts until Bokeh closes the session."""
    if server_loop() is None:
        return True
    if len(_sessions) >= most_visitors():
        return False
    _sessions.add(pn.state.curdoc.session_context.id)
    pn.state.curdoc.on_session_destroyed(_release)
    return True


def _release(session: Any) -> None:
    _sessions.discard(session.id)
