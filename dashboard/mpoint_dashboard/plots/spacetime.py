"""The sum over space and time."""

import numpy as np

from mpoint.arrays import Array, largest
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.plots.shared import (
    HUGE,
    Band,
    Frame,
    Layer,
    Plot,
    Ticks,
    curves,
    image,
    joined,
    number,
    xy,
)
from mpoint_dashboard.results import build, grid, quadrature
from mpoint_dashboard.results.verdict import sum_note
from mpoint_dashboard.settings import RESULT, Settings, cached_on


@cached_on(*RESULT)
def frame(s: Settings) -> Frame:
    example = example_of(s)
    _, history = quadrature.history(s)
    sums = np.clip(history.T, -HUGE, HUGE)  # a row for each place
    _, y = grid.drawn_places(s)
    sums = _at_even_heights(y, sums)
    y_ticks: Ticks = {}
    transform = None
    if example._runs_downward:
        # Draw a depth at minus its value, and label it with the value itself.
        depth_ticks = Band(0, y[-1], 0, y[-1]).ticks()
        y_ticks = {-depth: text for depth, text in depth_ticks.items()}
        y = -y[::-1]
        sums = sums[::-1]
        transform = np.negative

    span = (float(y[0]), float(y[-1]))
    values = image(sums, 0, s.horizon, *span)
    space_label, _ = grid.axis_labels(s)
    if space_label == "component":  # each gets a whole band, and its name if it fits
        count = len(build.system(s).grid)
        span = (-0.5, count - 0.5)
        if count <= grid.MOST_NAMED:
            y_ticks = dict(enumerate(grid.component_names(s)))
    _, times = example._points(s)
    data = {
        "values": values,
        "points": curves(*(xy(time, span) for time in times))
        | {"k": np.arange(len(times))},
        "now": xy(s.t, span),
    }
    shades = f"from {number(sums.min())} to {number(sums.max())}"
    if example._zero_is_neutral:
        peak = largest(sums) or 1.0
        clim = (-peak, peak)
    else:
        clim = (sums.min(), sums.max() + 1e-9)  # the two ends must differ
    return Frame(
        data,
        window=(0, s.horizon, *span),
        axis_labels=("t", space_label),
        note=joined(sum_note(s), f"the sum runs {shades}"),
        words={"values": f"Colours show the sum, {shades}"},
        ticks=({}, y_ticks),
        clim=clim,
        clabel="sum",
        transforms=(None, transform),
    )


def _at_even_heights(y: Array, rows: Array) -> Array:
    """A picture's rows are evenly spaced, and a user's x need not be."""
    if np.allclose(y, np.linspace(y[0], y[-1], len(y)), 0, 1e-9 * np.ptp(y)):
        return rows
    even = np.linspace(y[0], y[-1], grid.MOST_DRAWN)
    return np.transpose([np.interp(even, y, column) for column in rows.T])


PLOT = Plot(
    "spacetime",
    "In time",
    "The sum over space and time",
    {
        "values": Layer(
            "Image", cmap="value", hover_tooltips=[("t", "$x"), ("sum", "@image")]
        ),
        "points": Layer(
            "Path",
            "times tₖ",
            "The times that the condition ties to t = 0.",
            thing="point",
            color="spectral",
            line_width=2,
            line_dash="dashed",
        ),
        "now": Layer(
            "Curve",
            "time t",
            "The time that the other plots show.",
            thing="solution",
            color="contour",
            line_width=2,
        ),
    },
    frame,
    dimensions=("t", "x"),
    slow=True,
    view=("further", 3),
    sliders=("t", "alphas", "times"),
)
