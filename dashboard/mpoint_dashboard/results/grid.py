"""The places, as indices into the grid, at which a solution is drawn and measured."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.results import build
from mpoint_dashboard.settings import Settings

MOST_DRAWN = 400  # places; a plot is not many more pixels wide


def drawn_places(s: Settings) -> tuple[Array, Array]:
    """The places that are drawn, and their x."""
    places, x = example_of(s).places(build.system(s))
    if len(x) <= 1:  # take it twice, so that it is drawn as a level line
        return np.zeros(2, int), np.array([-0.5, 0.5])
    stride = 1 + len(x) // (MOST_DRAWN + 1)
    return places[::stride], x[::stride]


def at_even_places(s: Settings, values: Array) -> Array:
    """Without the places that a rod's or a ring's grid has between the even ones."""
    system = build.system(s)
    if system.dimensions != 1:
        return values
    places, _ = example_of(s).places(system)
    return values[..., places]


def axis_labels(s: Settings) -> tuple[str, str]:
    """What this example calls x and u."""
    return example_of(s).axes(build.system(s))


def watched(s: Settings) -> tuple[int, str]:
    """The one place that plots against time follow, and its name."""
    return example_of(s).watched(s, build.system(s))


def norm(s: Settings, values: Array) -> Array:
    """The size of each row of values: at the middle place, or the largest of all."""
    if s.measure == "middle":
        return np.abs(values[..., values.shape[-1] // 2])
    return np.abs(values).max(axis=-1)
