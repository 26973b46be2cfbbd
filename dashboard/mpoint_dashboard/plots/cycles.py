"""A simulation from rest, creeping towards the periodic state that one sum gives."""

import numpy as np

from mpoint_dashboard.plots.shared import (
    NAMES,
    Frame,
    Layer,
    Plot,
    empty,
    heights,
    labels,
    xy,
)
from mpoint_dashboard.results import grid, periodic
from mpoint_dashboard.settings import PROBLEM, Settings, cached_on


def obstacle(s: Settings) -> str:
    if periodic.approach(s) is None:
        return "this plot needs one point with α₁ = −1, and modes that all decay"
    return ""


@cached_on(*PROBLEM)
def frame(s: Settings) -> Frame:
    approach = periodic.approach(s)
    if approach is None:
        return empty(obstacle(s))
    cycles, times, simulated, limit = approach
    bottom, top = heights(np.append(simulated, limit))
    data = {"periodic": xy(times, limit), "simulated": xy(times, simulated)}
    if cycles and cycles <= times[-1]:
        start = cycles - 1  # of the first cycle that has settled
        data["settled"] = xy(start, [bottom, top])
        position = start + 1j * (0.85 * bottom + 0.15 * top)
        data["names"] = labels((position, f"cycle {cycles} begins", "center_right"))

    count = cycles or f"over {periodic.MOST_CYCLES}"
    note = f"the simulation needs {count} cycles to come within {periodic.SETTLED:.0%}"
    _, name = grid.watched(s)
    return Frame(
        data,
        window=(0, times[-1], bottom, top),
        axis_labels=("cycles", name),
        note=note,
        words={"settled": f"A dotted line marks where cycle {cycles} begins"},
    )


PLOT = Plot(
    "cycles",
    "Cycles",
    "One sum, or many cycles",
    {
        "settled": Layer("Curve", color="ink", line_width=1.5, line_dash="dotted"),
        "periodic": Layer(
            "Curve",
            "exact periodic state",
            "The exact solution, which the condition gives at once.",
            color="contour",
            line_width=3,
        ),
        "simulated": Layer(
            "Curve",
            "simulation from rest",
            "Start with nothing, and follow cycle after cycle with no error.",
            color="spectral",
            line_width=1.5,
            hover_tooltips=[("cycles", "@x"), ("value", "@y")],
        ),
        "names": NAMES,
    },
    frame,
    dimensions=("cycles", "u"),
    obstacle=obstacle,
    slow=True,
)
