"""One visitor's live page: a request changes the model, and the page follows.

Read it in the order of a slider's move: dispatch, actions, session, outputs, worker,
outbox. `Extension` is how the lessons, the export and the classroom join in, and
`Connection` how any other thread reaches a session. `switching` keeps each operator's
problem for the user's return.
"""

from mpoint_dashboard.session.connection import Connection, running_loop, throttle
from mpoint_dashboard.session.dispatch import dispatch
from mpoint_dashboard.session.extension import Extension
from mpoint_dashboard.session.session import Session
from mpoint_dashboard.session.worker import Output, Worker

__all__ = [
    "Connection",
    "Extension",
    "Output",
    "Session",
    "Worker",
    "dispatch",
    "running_loop",
    "throttle",
]
