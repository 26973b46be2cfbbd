"""The values that a profile's scale must hold, if it is to stay still while t moves."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.plots.shared import Squeeze, squeeze_for
from mpoint_dashboard.results import grid, reference
from mpoint_dashboard.settings import DEFAULTS, PROBLEM, Settings, cached_on

STEPS = 25


@cached_on(*PROBLEM)
def _solution(s: Settings) -> Array | None:
    """At even times up to where Play ends; at the time that opens; and at the tₖ."""
    example = example_of(s)
    _, points = example._points(s)
    evenly = example._duration(s) * np.linspace(0, 1, STEPS)
    first_preset, *_ = s.example.presets.values()
    opening = (DEFAULTS | first_preset.settings)["t"]
    values = reference.values(s, np.array([*evenly, opening, *points]))
    return None if values is None else values.real


def over_time(s: Settings) -> Array | None:
    values = _solution(s)
    return None if values is None else values[:STEPS]


def at_points(s: Settings) -> Array:
    """One row for each tₖ, or none if there is no unique solution."""
    values = _solution(s)
    return np.empty((0, 0)) if values is None else values[STEPS + 1 :]


@cached_on(*PROBLEM)
def squeeze(s: Settings) -> Squeeze | None:
    """With it, the solution is large enough to read as it opens. It does not depend on t."""
    values = _solution(s)
    if values is None:
        return None
    places, _ = grid.drawn_places(s)
    return squeeze_for(values[STEPS, places], values[:STEPS, places])
