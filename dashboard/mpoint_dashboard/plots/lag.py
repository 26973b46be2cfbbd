"""The seasons underground: the warmest day of the year, at each depth."""

from mpoint_dashboard.examples import example_of
from mpoint_dashboard.plots.shared import (
    NAMES,
    Frame,
    Layer,
    Plot,
    empty,
    joined,
    labels,
    number,
    xy,
)
from mpoint_dashboard.results import grid, periodic
from mpoint_dashboard.results.verdict import sum_note
from mpoint_dashboard.settings import RESULT, Settings, cached_on

# The ticks of two years, which start at midwinter.
SEASONS = {k / 4: ("winter", "spring", "summer", "autumn")[k % 4] for k in range(9)}


def obstacle(s: Settings) -> str:
    if "lag" not in example_of(s)._plots or periodic.period(s) is None:
        return "this plot needs the ground, and one point with α₁ = −1"
    return ""


@cached_on(*RESULT)
def frame(s: Settings) -> Frame:
    if reason := obstacle(s):
        return empty(reason)
    lags = periodic.lags(s)
    assert lags is not None
    _, depths = grid.drawn_places(s)
    data = {"lag": xy(depths, lags)}
    note = "by this sum, no layer lags by half a year"

    reversal = periodic.reversal(s)
    if reversal:
        lag = periodic.at_surface(lags) + 0.5
        data["reversal"] = xy(reversal, lag)
        data["names"] = labels((reversal + 1j * lag, f"{reversal:.1f} m", "top_left"))
        note = f"by this sum, the seasons are reversed at {reversal:.1f} m"
    return Frame(
        data,
        window=(0, depths[-1], lags[0] - 0.15, lags[0] + 1.4),
        axis_labels=("depth in m", "warmest in"),
        note=joined(note, sum_note(s)),
        ticks=({}, SEASONS),
        words={
            "lag": f"{lags[0]:.2f} years after midwinter at the surface, "
            f"and {lags[-1]:.2f} at {number(depths[-1])} m",
            "reversal": f"at {reversal or 0:.1f} m",
        },
    )


PLOT = Plot(
    "lag",
    "Seasons",
    "When each depth is warmest",
    {
        "lag": Layer(
            "Curve",
            "warmest day",
            "The peak of the yearly wave, from the sum.",
            color="contour",
            line_width=4,
            hover_tooltips=[("depth", "@x"), ("years from midwinter", "@y")],
        ),
        "reversal": Layer(
            "Points",
            "half a year late",
            "Here summer arrives in winter.",
            color="zero",
            size=13,
        ),
        "names": NAMES,
    },
    frame,
    dimensions=("depth", "season"),
    obstacle=obstacle,
    slow=True,
    sliders=("soil",),
)
