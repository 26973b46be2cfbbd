"""The paper's tables, recomputed."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array
from mpoint.method import step_size
from mpoint.operators import System
from mpoint.paper import examples
from mpoint.poles import Condition
from mpoint.problem import Problem, system_of
from mpoint.sums import Scheme

ROUNDING_LEVEL = 1e-14  # a smaller error is marked: its digits are those of rounding
SMALLEST_ERROR = 1e-18  # stands in for 0, which has no logarithm
UNKNOWN_SETTINGS = (
    "The paper's settings for Example 3 are unknown, "
    "so its rows are not expected to match."
)

Rows = dict[int, float]  # a table's entries, by N
Example = Callable[[], Problem]
Schemes = Callable[[int], Scheme]  # the contour and the rule, for each N


class Table(NamedTuple):
    """One of the paper's tables, with our rows beside its own."""

    title: str
    published: Rows
    computed: Rows
    noisy: set[int]  # the rows that rest on an error at the rounding level


def recovered_scheme(N: int) -> Scheme:
    """The settings that reproduce Tables 1 to 3."""
    return Scheme(examples.CONTOUR, N, step_size("paper", N, examples.CONTOUR))


def recomputed(schemes: Schemes = recovered_scheme) -> list[Table]:
    """Tables 1 to 4."""
    first = errors(examples.example1, examples.EXAMPLE1_ERROR, schemes)
    third = values(examples.example2, examples.EXAMPLE2_VALUE, schemes)
    fourth = errors(examples.example3, examples.EXAMPLE3_ERROR, schemes)
    second = rates(first)
    noisy_rates = {N for N in second if 2 * N in _noisy(first)}
    return [
        Table(
            "Table 1, Example 1: error", examples.EXAMPLE1_ERROR, first, _noisy(first)
        ),
        Table(
            "Table 2, Example 1: rate c", examples.EXAMPLE1_RATE, second, noisy_rates
        ),
        Table("Table 3, Example 2: value", examples.EXAMPLE2_VALUE, third, set()),
        Table(
            "Table 4, Example 3: error", examples.EXAMPLE3_ERROR, fourth, _noisy(fourth)
        ),
    ]


def values(example: Example, published: Rows, schemes: Schemes) -> Rows:
    """The sum's value for each N of a published table."""
    system, B = _prepared(example)
    t = np.array([examples.T])
    return {N: _at_x(system, schemes(N).at(system, B, t)) for N in published}


def errors(example: Example, published: Rows, schemes: Schemes) -> Rows:
    system, B = _prepared(example)
    true = _at_x(system, system.exact(B)(np.array([examples.T])))
    sums = values(example, published, schemes)
    return {N: abs(value - true) for N, value in sums.items()}


def rates(error: Rows) -> Rows:
    """c in  error ≈ exp(−c√N),  from N and 2N."""
    logarithm = {N: math.log(max(error[N], SMALLEST_ERROR)) for N in error}
    return {
        N: (logarithm[N] - logarithm[2 * N]) / (math.sqrt(2 * N) - math.sqrt(N))
        for N in error
        if 2 * N in error
    }


@cache
def _prepared(example: Example) -> tuple[System, Condition]:
    problem = example()
    return system_of(problem, examples.T), problem.B


def _at_x(system: System, states: Array) -> float:
    return system.values(states, np.array([examples.X])).item()


def _noisy(error: Rows) -> set[int]:
    return {N for N in error if error[N] < ROUNDING_LEVEL}


def report() -> str:
    """All four tables. Plain ASCII, so that any console can print them."""
    heading = (
        "Sytnyk and Vasylyk's tables, at x = 0.5, t = 0.3.\n"
        "Recovered settings: rho0 = pi, phi = pi/10, rho1 = 0.2, "
        "smoothness 1, step 'paper'."
    )
    return "\n\n".join([heading, *map(_as_text, recomputed()), UNKNOWN_SETTINGS])


def _as_text(table: Table) -> str:
    header = f"{'N':>5} {'computed':>22} {'published':>22} {'difference':>11}"
    lines = [table.title, header]
    for N, published in table.published.items():
        computed = table.computed[N]
        row = f"{N:5} {computed:22.14e} {published:22.14e} {computed - published:11.1e}"
        lines.append(row + ("  at the rounding level" if N in table.noisy else ""))
    return "\n".join(lines)
