"""The places, as indices into the grid, at which a solution is drawn and measured."""

from typing import Literal

import numpy as np

from mpoint.arrays import Array
from mpoint.operators import EVEN, SIDE
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.results import build
from mpoint_dashboard.results.appearance import appearance
from mpoint_dashboard.settings import Settings

MOST_DRAWN = 400  # places; a plot is not many more pixels wide
MOST_NAMED = 12  # components that an example draws against t without naming them


def form(s: Settings) -> Literal["curve", "components", "mesh", "pictures"]:
    """How the solution is drawn: over x, against t, on triangles, or on the plate."""
    system = build.system(s)
    if system.dimensions:
        return "curve" if system.dimensions == 1 else "pictures"
    said = appearance(s)
    if said.mesh:
        return "mesh"
    are_few = len(system.grid) <= MOST_NAMED and said.x is None and s.problem is None
    return "components" if said.names or are_few else "curve"


def line(s: Settings) -> tuple[Array, Array]:
    """Which unknowns of the grid form a line through the domain, and where they lie."""
    system = build.system(s)
    if system.dimensions == 2:  # the line y = 0.5
        middle_row = len(SIDE) // 2
        return middle_row * len(SIDE) + np.arange(len(SIDE)), SIDE
    if system.dimensions == 1:
        return system.grid.searchsorted(EVEN), EVEN
    x = appearance(s).x
    if x is None:
        return system.grid, system.grid
    from_the_left = x.argsort(kind="stable")
    return from_the_left, x[from_the_left]


def drawn_places(s: Settings) -> tuple[Array, Array]:
    """The places that are drawn, and their x."""
    places, x = line(s)
    if len(x) <= 1:  # take it twice, so that it is drawn as a level line
        return np.zeros(2, int), np.array([-0.5, 0.5])
    stride = 1 + len(x) // (MOST_DRAWN + 1)
    return places[::stride], x[::stride]


def at_even_places(s: Settings, values: Array) -> Array:
    """Without the places that a rod's or a ring's grid has between the even ones."""
    if build.system(s).dimensions != 1:
        return values
    places, _ = line(s)
    return values[..., places]


def axis_labels(s: Settings) -> tuple[str, str]:
    """What this example calls x and u."""
    system = build.system(s)
    x_label, u_label = example_of(s)._axes
    of_matrix = "component" if appearance(s).x is None else "x"
    usual_x = (of_matrix, "x", "x, at y = 0.5")[system.dimensions]
    usual_u = "value" if system.is_real else "real part"
    return x_label or usual_x, u_label or usual_u


def component_names(s: Settings) -> list[str]:
    names = appearance(s).names or [""] * len(build.system(s).grid)
    return [name or f"component {k}" for k, name in enumerate(names, 1)]


def watched(s: Settings) -> tuple[int, str]:
    """The one place that plots against time follow, and its name."""
    count = len(build.system(s).grid)
    if form(s) == "components":
        return count - 1, component_names(s)[-1]
    if appearance(s).x is not None:
        places, _ = line(s)
        return places[count // 2], example_of(s)._middle
    if form(s) == "mesh":
        return count // 2, f"u at point {count // 2}"
    return count // 2, example_of(s)._middle


def norm(s: Settings, values: Array) -> Array:
    """The size of each row of values: at the middle place, or the largest of all."""
    if s.measure == "middle":
        return np.abs(values[..., values.shape[-1] // 2])
    return np.abs(values).max(axis=-1)
