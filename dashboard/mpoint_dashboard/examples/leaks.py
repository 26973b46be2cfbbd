"""Catches a `problem` that changes the source of an earlier problem.

It may refill an array, or set a global. Earlier problems stay in use, in the cache and
for other visitors. Their sum and their reference would then agree, and both be wrong.
"""

from contextlib import suppress
from typing import Any

import numpy as np

import mpoint
from mpoint.problem import equation_of, system_of
from mpoint_dashboard.examples.example import Example
from mpoint_dashboard.examples.origin import blaming, where

TIMES = (0.013, 0.19, 0.83)  # not round, as sources often vanish at round numbers
PLACES = np.array([0.11, 0.43, 0.79])


def problem_without_leak(example: Example) -> mpoint.Problem:
    """Call `problem`, and see that the class's first source stays as it was."""
    cls = type(example)
    first_example, first = vars(cls).get("_first_with_source", (None, None))
    before = _samples(first)
    with blaming(cls):
        problem = example.problem()
    if _samples(first) != before:
        with blaming(cls):
            first_example.problem()  # this puts back what the first source reads
        raise ValueError(
            f"{where(cls, 'problem')} changes an array or a global that the source of "
            "an earlier problem still reads. Make a new one in each call"
        )
    if first is None and _has_steady_source(problem):
        cls._first_with_source = (example, problem)
    return problem


def _has_steady_source(problem: Any) -> bool:
    """One with noise in it changes by itself, and so shows no leak."""
    if not (isinstance(problem, mpoint.Problem) and equation_of(problem).has_source):
        return False
    return _samples(problem) == _samples(problem)


def _samples(problem: mpoint.Problem | None) -> bytes:
    """Some values of its source. One that fails is reported where it is solved."""
    if problem is None:
        return b""
    f: Any = equation_of(problem).f
    with suppress(Exception):
        places = [PLACES] * system_of(problem).dimensions
        return b"".join(np.asarray(f(t, *places), complex).tobytes() for t in TIMES)
    return b""
