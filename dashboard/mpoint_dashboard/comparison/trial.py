"""The function at as many values of N as there is time for."""

from typing import NamedTuple

from mpoint.arrays import Array
from mpoint_dashboard.comparison.function import Call, OwnFunction
from mpoint_dashboard.model import Settings
from mpoint_dashboard.results import grid, reference
from mpoint_dashboard.results.convergence import NS
from mpoint_dashboard.work import with_checkpoints

# Seconds for one curve. With more, the sliders lag; with less, a plain loop in Python
# over 2N + 1 solves does not get to the last N.
BUDGET = 1.0
# A coarse curve comes first, so that a slow function gets points that are far apart.
COARSE = (4, 16, 64, 256, 512, 128, 32, 8)
ORDER = (*COARSE, *(N for N in NS.tolist() if N not in COARSE))


class Trial(NamedTuple):
    """What the function gave, by rising N."""

    values: dict[int, Array]
    faults: dict[int, str]
    is_cut_short: bool  # whether some N were left out for lack of time


def trial(function: OwnFunction, s: Settings) -> Trial:
    calls = {s.N: function(s)}
    for N in with_checkpoints(ORDER):
        if not (function.takes("N") or function.takes("h")):
            calls[N] = calls[s.N]
        elif N not in calls and _has_time_for(N, calls):
            calls[N] = function(s.but(N=N))
    rising = sorted(calls.items())
    return Trial(
        values={N: call.values for N, call in rising if call.values is not None},
        faults={N: call.fault for N, call in rising if call.fault},
        is_cut_short=not calls.keys() >= set(ORDER),
    )


def errors(function: OwnFunction, s: Settings) -> dict[int, float]:
    """The errors by N, measured as ours are; none if there is no unique solution."""
    true = reference.at_t(s)
    if true is None:
        return {}
    true = grid.at_even_places(s, true)
    values = trial(function, s).values
    return {N: float(grid.norm(s, u - true)) for N, u in values.items()}


def _has_time_for(N: int, calls: dict[int, Call]) -> bool:
    """The cost is guessed from the nearest N so far, as if it grew in proportion."""
    nearest = min(calls, key=lambda tried: abs(tried - N))
    expected = calls[nearest].seconds * N / nearest
    spent = sum(call.seconds for call in calls.values())
    return spent + expected <= BUDGET
