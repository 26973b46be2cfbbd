"""For a small system: each component against t, with its name."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared import (
    HUGE,
    Frame,
    Layer,
    curves,
    heights,
    labels,
    number,
    xy,
)
from mpoint_dashboard.results import build, grid, periodic, quadrature, reference
from mpoint_dashboard.settings import PROBLEM, Settings, cached_on

COLOURS = ("spectral", "contour", "eigenvalue", "origin")
# One layer for each colour. The components take the colours in turn.
LAYERS = {colour: Layer("Path", color=colour, line_width=3.5) for colour in COLOURS} | {
    "truth": Layer(
        "Path",
        "exact solution",
        "The true components, found without a contour. "
        "The coloured sums should cover them.",
        color="ink",
        line_width=1.2,
        line_dash="dashed",
    ),
    "moment": Layer(
        "Points",
        "sum at t",
        "The time that the other plots show.",
        thing="solution",
        color="ink",
        size=8,
    ),
}


@cached_on(*PROBLEM)
def _true(s: Settings) -> Array | None:
    """The exact components, at the times of `quadrature.history`."""
    exact = reference.states(s)
    if exact is None:
        return None
    times = np.linspace(0, s.horizon, quadrature.HISTORY_TIMES)
    return build.system(s).values(exact(times)).real


def courses(s: Settings) -> tuple[Array, Array, Array | None]:
    """The times that are drawn, and at each the sum's components and the exact ones."""
    # A periodic state is drawn for one period: after it, a dose would be missing.
    end = periodic.period(s) or s.horizon
    s = s.but(horizon=max(end, s.t))
    times, sums = quadrature.history(s)
    return times, sums[:, : len(build.system(s).grid)], _true(s)


def _in_words(name: str, times: Array, values: Array) -> str:
    """One component's curve in words."""
    ends = f"from {number(values[0])} to {number(values[-1])}"
    peak = f"{number(values.max())} at t = {number(times[values.argmax()])}"
    return f"{name}: {ends}, highest {peak}"


def _clearest_row(sums: Array, k: int) -> int:
    """For its name: the time at which curve k is farthest from the others."""
    rows = np.arange(4, 80)  # a name needs room to its right
    others = np.delete(sums[rows], k, axis=1)
    gaps = np.abs(others - sums[rows, k, None]).min(axis=1, initial=np.inf)
    return int(rows[gaps.argmax()])


def frame(s: Settings) -> Frame:
    names = grid.component_names(s)
    times, sums, true = courses(s)
    sums = sums.clip(-HUGE, HUGE)
    at_t = quadrature.snapshots(s).at_t.real

    told = [
        _in_words(name, times, each) for name, each in zip(names, sums.T, strict=False)
    ]
    data = {}
    words = {}
    for k, colour in enumerate(COLOURS):
        in_this_colour = sums.T[k :: len(COLOURS)]
        data[colour] = curves(*(xy(times, each) for each in in_this_colour))
        words[colour] = "; ".join(told[k :: len(COLOURS)])
    data["moment"] = xy(s.t, at_t)
    in_view = sums
    if true is not None:
        data["truth"] = curves(*(xy(times, each) for each in true.T))
        in_view = np.append(sums, true.clip(-HUGE, HUGE))

    rows = [_clearest_row(sums, k) for k in range(len(names))]
    positions = [times[row] + 1j * sums[row, k] for k, row in enumerate(rows)]
    named = zip(positions, names, strict=True)
    data["names"] = labels(
        *((position, name, "bottom_left") for position, name in named)
    )

    first_few = zip(names[:4], at_t, strict=False)
    values = ", ".join(f"{name} {number(value, 4)}" for name, value in first_few)
    note = f"at t = {number(s.t)}: {values}"
    return Frame(
        data,
        window=(0, times[-1], *heights(in_view)),
        axis_labels=("t", "value"),
        note=note,
        words=words,
    )
