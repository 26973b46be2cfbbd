"""What the contour sum gives, and its error."""

import math
from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array, largest
from mpoint_dashboard.results import build, grid, reference
from mpoint_dashboard.settings import RESULT, SUM, Settings, cached_on

HISTORY_TIMES = 101


class Snapshots(NamedTuple):
    """The sum on the grid at time t, and at the times that the condition names."""

    at_t: Array
    at_0: Array
    at_points: Array  # one row for each tₖ
    u0: Array  # the data
    residual: float  # max |u(0) + Σ αₖ u(tₖ) − u₀|


def values(s: Settings, times: Array) -> Array:
    """The sum on the grid, one row a time."""
    system = build.system(s)
    states = build.scheme(s).at(system, build.condition(s), times)
    return system.values(states)


@cached_on(*RESULT)
def snapshots(s: Settings) -> Snapshots:
    B = build.condition(s)
    system = build.system(s)
    u0 = system.values(system.data[0])
    rows = values(s, np.array([s.t, 0, *B.times]))
    at_t, at_0, at_points = rows[0], rows[1], rows[2:]
    residual = largest(at_0 + B.alphas @ at_points - u0)
    return Snapshots(at_t, at_0, at_points, u0, residual)


def error(s: Settings) -> float | None:
    """The error at time t; None if there is no unique solution."""
    true = reference.at_t(s)
    if true is None:
        return None
    return float(grid.norm(s, snapshots(s).at_t - true))


def max_error(s: Settings) -> float:
    """The error over all places, whatever the setting `measure`. Verdicts go by it."""
    true = reference.at_t(s)
    return math.inf if true is None else largest(snapshots(s).at_t - true)


@cached_on(*RESULT)
def terms(s: Settings) -> tuple[Array, Array]:
    """The indices k of the terms that are not negligible, and their sizes."""
    return build.scheme(s).terms(build.system(s), build.condition(s), s.t, s.N)


@cached_on(*SUM)
def history(s: Settings) -> tuple[Array, Array]:
    """Times up to the horizon, and the sum at the drawn places, one row a time."""
    times = np.linspace(0, s.horizon, HISTORY_TIMES)
    places, _ = grid.drawn_places(s)
    return times, values(s, times)[:, places].real
