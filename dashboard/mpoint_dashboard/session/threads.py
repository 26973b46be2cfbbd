"""Work on a thread of its own, which keeps the server's event loop free."""

import logging
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import cache
from typing import Any, NamedTuple, TypeVar

from mpoint_dashboard.work import Cancelled

T = TypeVar("T")


class Failure(NamedTuple):
    """Why some work has no result, in words for the user."""

    message: str


def catching(work: Callable[[], T]) -> T | Failure:
    """The result of `work`, or its failure. A ValueError speaks of the user's input."""
    try:
        return work()
    except ValueError as error:
        return Failure(str(error))
    except ModuleNotFoundError as error:
        return Failure(f"This needs the Python package {error.name}, which is missing.")
    except Exception as error:  # a fault of ours must not leave old numbers on show
        logging.getLogger("mpoint").exception("Could not compute a view")
        return Failure(f"An internal error occurred: {error!r}")


@cache
def _thread_pools() -> Any:
    from threadpoolctl import ThreadpoolController  # a static site has no threads

    return ThreadpoolController()


def start_thread(work: Callable[[], Any]) -> Future:
    """Run `work` on a thread of its own. The result is None if it is cancelled."""
    future = Future[Any]()

    def run() -> None:
        # Spinning BLAS threads take the cores from others. Some limits are per thread.
        _thread_pools().limit(limits=1)
        try:
            future.set_result(work())
        except Cancelled:
            future.set_result(None)

    # A daemon, so that no work outlives Ctrl+C.
    threading.Thread(target=run, name="mpoint", daemon=True).start()
    return future
