"""The user's function: it gets the settings that it names, and its result is checked."""

import inspect
import math
import re
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, redirect_stdout
from difflib import get_close_matches
from functools import lru_cache, partial
from io import StringIO
from typing import Any, NamedTuple

import numpy as np

from mpoint.arrays import Array
from mpoint.operators import EVEN, SIDE, System
from mpoint.solution import Solution
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.model import RESULT, Settings
from mpoint_dashboard.results import build
from mpoint_dashboard.results.appearance import appearance

# With fewer, a drag of N would call the function again for the whole curve. Each one
# more holds a solution in memory.
CALLS_KEPT = 40
LONGEST_TEXT = 120  # letters of an exception or a print; more would push the plots away
UNEXPECTED = re.compile(r"unexpected keyword argument '(\w+)'")  # Python's own words


class Call(NamedTuple):
    """What the function gave for one choice of settings."""

    values: Array | None  # on the grid; None after a fault
    fault: str = ""  # the rest of a sentence that starts with the function's name
    seconds: float = 0.0
    printed: str = ""  # the beginning of it


class Fault(Exception):
    """The function cannot be called, or its result cannot be used."""


class OwnFunction:
    """A function of the user's own, with its latest results.

    After a `KeyboardInterrupt` in it, `on_interrupt` is told, and it is called no more.
    """

    def __init__(self, function: Callable[..., Any], on_interrupt: Callable[[], None]):
        if not callable(function):
            raise TypeError(
                f"compare needs a function or None, not a {type(function).__name__}. "
                "Write compare(my_sum), without calling my_sum."
            )
        self.name = _name_of(function)
        self.given = function
        self._parameters = inspect.signature(function).parameters
        self._refused = set[str]()  # by a function inside a wrapper
        self._on_interrupt = on_interrupt
        self._was_interrupted = False
        self._lock = threading.RLock()  # a server's threads call it one at a time
        self._remembered = lru_cache(CALLS_KEPT)(self._call)

    def takes(self, name: str) -> bool:
        """Whether it gets this argument: by naming it, or through `**kwargs`."""
        if isinstance(self.given, partial) and name in self.given.keywords:
            return False  # the user has fixed it
        if name in self._refused:
            return False
        return name in self._parameters or self._has(inspect.Parameter.VAR_KEYWORD)

    def _has(self, kind: Any) -> bool:
        return any(each.kind is kind for each in self._parameters.values())

    def __call__(self, s: Settings) -> Call:
        if self._was_interrupted:
            return Call(None, "was interrupted. Call compare to try it again")
        try:
            with self._lock:
                return self._remembered(s.only(*RESULT))
        except KeyboardInterrupt:  # or the next move of a slider would hang again
            self._was_interrupted = True
            self._on_interrupt()
            raise

    def _call(self, s: Settings) -> Call:
        offered = arguments(s)
        if not isinstance(self.given, Solution):  # ours take no x for a matrix
            offered |= _own_places(s)
        values, fault = None, ""
        printed = StringIO()
        started = time.perf_counter()
        try:
            with _printing_to(printed):
                result = self._run(offered)
            values = _checked(result, build.system(s))
        except Fault as error:
            fault = str(error)
        seconds = time.perf_counter() - started
        return Call(values, fault, seconds, _shortened(printed.getvalue()))

    def _run(self, offered: dict[str, Any]) -> Any:
        keywords = {name: offered[name] for name in offered if self.takes(name)}
        positional = []
        for each in self._parameters.values():
            is_starred = each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
            if not (is_starred or each.name in offered) and each.default is each.empty:
                raise Fault(_unknown_argument(each.name, list(offered)))
            if each.kind is each.POSITIONAL_ONLY:
                positional.append(keywords.pop(each.name, each.default))
        try:
            with np.errstate(all="ignore"):  # an overflow that matters shows as NaN
                return self.given(*positional, **keywords)
        except (Exception, SystemExit) as error:
            # A decorator's (*args, **kwargs) hides which arguments the function names.
            is_wrapper = self._has(inspect.Parameter.VAR_POSITIONAL)
            unwanted = UNEXPECTED.search(str(error))
            if not (is_wrapper and unwanted and unwanted[1] in keywords):
                raise Fault(_raised(error)) from None
            self._refused.add(unwanted[1])
        return self._run(offered)


def arguments(s: Settings) -> dict[str, Any]:
    """All that a function may ask for. Each is a copy, which it is free to change."""
    alphas, times = example_of(s)._points(s)
    return {
        "t": s.t,
        "N": s.N,
        "h": build.scheme(s).h,
        "rho0": s.rho0,
        "phi": s.phi,
        "rho1": s.rho1,
        "alphas": np.array(alphas, float),
        "times": np.array(times, float),
        **_places(build.system(s)),
        "problem": build.equation(s).with_condition(alphas, times),
    }


def _places(system: System) -> dict[str, Array | None]:
    """The arguments after t with which one of our solutions is called."""
    if system.dimensions == 2:
        x, y = np.meshgrid(SIDE, SIDE)
        return {"x": x, "y": y}
    return {"x": EVEN.copy() if system.dimensions else None}


def _own_places(s: Settings) -> dict[str, Array]:
    """Where the unknowns of a user's example lie, if it says so."""
    said = appearance(s)
    if said.mesh:
        x, y = said.mesh.points.T.copy()
        return {"x": x, "y": y}
    return {"x": said.x.copy()} if said.x is not None and s.example.is_own else {}


def _name_of(function: Any) -> str:
    if isinstance(function, partial):
        return _name_of(function.func)
    name = getattr(function, "__name__", "")
    return name if name.isidentifier() else "your function"  # a lambda has no name


def _printing_to(text: StringIO) -> AbstractContextManager[Any]:
    """In a notebook, each print would push the sliders further down, under the hand.

    A server calls from other threads, and they must leave the shared stdout alone.
    """
    is_main = threading.current_thread() is threading.main_thread()
    return redirect_stdout(text) if is_main else nullcontext()


def _shortened(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= LONGEST_TEXT else f"{line[:LONGEST_TEXT]}…"


def _unknown_argument(name: str, known: list[str]) -> str:
    message = f"asks for {name}, which is none of {', '.join(known)}"
    by_lower_case = {each.lower(): each for each in known}
    similar = get_close_matches(name.lower(), by_lower_case, n=1)
    if similar:
        return f"{message}. Is it {by_lower_case[similar[0]]}?"
    return f"{message}. Give it a default value"


def _raised(error: BaseException) -> str:
    """The exception, and the last place in the user's own code that it came through."""
    message = f"raises {type(error).__name__}"
    _, *inside = traceback.walk_tb(error.__traceback__)  # the first frame is ours
    if inside:
        own_globals = inside[0][0].f_globals
        frame, line = [each for each in inside if each[0].f_globals is own_globals][-1]
        message += f" in line {line} ({frame.f_code.co_name})"
    text = _shortened(str(error))
    return f"{message}: {text}" if text else message


def _checked(result: Any, system: System) -> Array:
    """The result as a new flat array, with one number for each place."""
    if result is None:
        raise Fault("returns None. Is a return missing?")
    if callable(result):
        raise Fault("returns a function. Call that with t, and with x if there is one")
    try:
        values = np.array(result, complex)
    except (TypeError, ValueError, OverflowError):
        kind = type(result).__name__
        raise Fault(f"returns a {kind} that is no array of numbers") from None

    x = _places(system)["x"]
    shape = system.shape if x is None else x.shape
    accepted = (np.empty(shape).squeeze().shape, (math.prod(shape),))
    if values.squeeze().shape not in accepted:
        got = f"the shape {values.shape}" if values.ndim else "one number"
        wanted = "u(t)" if x is None else "x"
        raise Fault(f"returns {got}, but {wanted} has the shape {shape}")
    if not np.isfinite(values).all():
        raise Fault("returns NaN" if np.isnan(values).any() else "returns infinity")
    return values.ravel()
