"""The sum as a function of the eigenvalue, beside the true one, and their error."""

from typing import Any

import numpy as np

from mpoint.arrays import Array, largest
from mpoint_dashboard.plots.shared import (
    Band,
    Frame,
    Layer,
    Plot,
    Span,
    Ticks,
    curves,
    decade_ticks,
    empty,
    heights,
    labels,
    number,
    planes,
    power_of_ten,
    xy,
)
from mpoint_dashboard.plots.shared.obstacles import no_path, no_solution
from mpoint_dashboard.results import one_mode
from mpoint_dashboard.results.verdict import solution_note
from mpoint_dashboard.settings import ONE_MODE, RESULT, Settings, cached_on

LOWER = Band(-16, 1, 0, 0.42)  # the plot's lower part holds log₁₀ of the difference
HEADROOM = 1.3  # times the true values, so that a sum that swings about them is in view
DIVIDER = 0.47  # the height of the line between the two parts
MOST_MARKERS = 70  # across the plot; more eigenvalues than these would run together


@cached_on(*RESULT, *ONE_MODE)
def frame(s: Settings) -> Frame:
    return frame_within(s, ())


def frame_within(s: Settings, spans: tuple[Span, ...]) -> Frame:
    if reason := no_path(s):
        return empty(reason)
    spectrum, in_data = _eigenvalues(s)
    held = spectrum[in_data > 0]
    first, last = map(int, spans[0]) if spans else _decades(s, held)
    x = np.linspace(first, last, 361)
    lam = 10**x
    true = one_mode.g(s, lam).real
    sums = one_mode.r(s, lam + 0j).real
    differences = np.abs(sums - true)
    upper = Band(*(spans[1] if spans else _heights(s, lam)), 0.52, 1)

    marked = _marked(spectrum, first, last)
    eigenvalues = spectrum[marked]
    in_data = in_data[marked]
    errors = np.abs(one_mode.r(s, eigenvalues) - one_mode.g(s, eigenvalues))

    crossing = _crossing(s)
    data = {
        "levels": curves(
            xy([first, last], upper.height(0)), xy([first, last], DIVIDER)
        ),
        "crossing": xy(crossing, [0, 1]) if crossing > first else {},
        "sum": xy(x, upper.line(sums), at=lam, value=sums),
        "true": xy(x, upper.line(true), at=lam, value=true),
        "difference": xy(
            x, LOWER.line(_decimal_log(differences)), at=lam, value=differences
        ),
        "eigenvalues": xy(
            np.log10(eigenvalues.real),
            LOWER.height(_decimal_log(errors)),
            weight=in_data,
            at=eigenvalues.real,
            value=errors,
        ),
        "names": labels((last + 0j, "size of the difference", "bottom_right")),
    }
    return Frame(
        data,
        window=(first, last, -0.02, 1.02),
        axis_labels=("eigenvalue λ", ""),
        note=_note(s),
        ticks=(decade_ticks(first, last), upper.ticks(3) | _lower_ticks()),
        transforms=(power_of_ten, upper.value),
        spans=((first, last), upper[:2]),
        words={
            "sum": _in_words(lam, sums),
            "true": _in_words(lam, true),
            "difference": _in_words(lam, differences),
            "eigenvalues": _in_words(eigenvalues.real, errors),
        },
    )


def _in_words(lam: Array, sizes: Array) -> str:
    """The first, the highest and the last value, also where they are out of view."""
    if not sizes.size:
        return ""
    first, peak, last = (
        f"{number(sizes[k], 2)} at λ = {number(lam[k])}"
        for k in (0, sizes.argmax(), -1)
    )
    return f"from {first} to {last}, highest {peak}"


def _eigenvalues(s: Settings) -> tuple[Array, Array]:
    """`planes.eigenvalues` with Re λ > 0 and Im λ ≥ 0, from left to right."""
    spectrum, in_data = planes.eigenvalues(s)
    if s.path == "circle":  # this sum has nothing to do with A
        return spectrum[:0], in_data[:0]
    is_kept = (spectrum.real > 0) & (spectrum.imag >= 0)
    order = np.argsort(spectrum.real)
    order = order[is_kept[order]]
    return spectrum[order], in_data[order]


def _decades(s: Settings, eigenvalues: Array) -> tuple[int, int]:
    """The range of log₁₀ λ: from left of the path to past the sorted eigenvalues."""
    if s.path == "circle":
        return -1, 1
    slowest = fastest = 0
    if eigenvalues.size:
        slowest, fastest = np.log10(eigenvalues.real[[0, -1]].clip(1e-6))
    first = int(np.floor(min(np.log10(s.rho0), slowest) - 1.2))
    last = int(np.ceil(fastest + 0.5))
    return first, max(last, first + 4)


def _marked(spectrum: Array, first: int, last: int) -> Array:
    """The indices of the eigenvalues that get a marker: the first in each bin."""
    in_view = np.flatnonzero(spectrum.real < 10.0**last)
    shares = np.log10(spectrum[in_view].real) / (last - first)
    _, first_in_bin = np.unique(np.round(shares * MOST_MARKERS), return_index=True)
    return in_view[first_in_bin]


def _crossing(s: Settings) -> float:
    """log₁₀ of the λ where the path crosses the real axis; −30 if λ is negative."""
    lam = 1 if s.path == "circle" else one_mode.path(s).curve.real.min()
    return float(np.log10(max(lam, 1e-30)))


def _heights(s: Settings, lam: Array) -> Span:
    """The scale of the values. It is that of t = 0, so it holds still while t moves."""
    at_start = one_mode.g(s.but(t=0), lam).real
    low, high = np.quantile(at_start, [0.03, 0.97])  # without the spike at a zero of B
    return heights(HEADROOM * np.array([low, high, 0]))


def _decimal_log(differences: Array) -> Array:
    return np.log10(np.maximum(differences, 10.0**LOWER.low))


def _note(s: Settings) -> str:
    """It also counts the eigenvalues that have no place on a log axis."""
    spectrum, in_data = planes.eigenvalues(s)
    held = spectrum[in_data > 0]
    if s.path == "circle" or not held.size:
        return ""
    if no_solution(s):
        return solution_note(s)
    worst = number(largest(one_mode.r(s, held) - one_mode.g(s, held)), 2)
    return f"at the eigenvalues that the data holds, they differ by up to {worst}"


def _lower_ticks() -> Ticks:
    ticks = decade_ticks(-15, 0, 5)
    return {float(LOWER.height(power)): text for power, text in ticks.items()}


_HOVER = [("λ", "@at"), ("value", "@value")]


def _curve(
    label: str, meaning: str, color: str, line_width: float, **options: Any
) -> Layer:
    return Layer(
        "Curve",
        label,
        meaning,
        columns=["at", "value"],
        color=color,
        line_width=line_width,
        hover_tooltips=_HOVER,
        **options,
    )


PLOT = Plot(
    "rational",
    "Every λ",
    "The same sum, for every eigenvalue",
    {
        "levels": Layer("Path", color="ghost", line_width=1),
        "crossing": Layer(
            "Curve",
            "the path crosses here",
            "An eigenvalue left of this line lies outside the path.",
            color="muted",
            line_width=1.5,
            line_dash="dotted",
        ),
        "sum": _curve(
            "the sum",
            "Where the chain for each λ ends. The nodes are this function's poles.",
            "contour",
            4,
        ),
        "true": _curve(
            "true value",
            "What a mode with this λ is multiplied by.",
            "ink",
            1.5,
            line_dash="dashed",
        ),
        "difference": _curve(
            "difference", "The error of a mode of size 1 with this λ.", "origin", 2
        ),
        "eigenvalues": Layer(
            "Points",
            "eigenvalues",
            "The error of each mode of A, at the real part of its λ. "
            "A hollow one is absent from the data.",
            columns=["weight", "at", "value"],
            color="eigenvalue",
            marker="diamond",
            size=13,
            fill_alpha="weight",
            hover_tooltips=_HOVER,
        ),
        "names": Layer("Labels", optional=True, text_color="muted"),
    },
    frame,
    frame_within,
    dimensions=("λ", "value"),
    logarithms=("λ",),
    obstacle=no_path,
    view=("why", 2),
    sliders=("t",),
)
