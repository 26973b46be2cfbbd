"""The two errors against the step h: lines that cross, and a dot to drag."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared import (
    DECADES,
    HUGE,
    NAMES,
    Columns,
    Frame,
    Handle,
    Label,
    Layer,
    Plot,
    empty,
    handle_layers,
    handles,
    joined,
    labels,
    number,
    round_up,
    xy,
)
from mpoint_dashboard.plots.shared.obstacles import no_solution
from mpoint_dashboard.results import balance, build, error_split, estimate, quadrature
from mpoint_dashboard.results.balance import STEPS
from mpoint_dashboard.results.verdict import doubt_note, limit_note
from mpoint_dashboard.settings import RESULT, ContourSettings, Settings, cached_on
from mpoint_dashboard.work import with_checkpoints

FLOOR = 1e-16  # a smaller error is drawn here, because a log axis has no place for 0
NOISE = 1e-14  # below this, rounding decides where the lines cross
# The N whose crossings stay behind. As squares, they are evenly spaced in √N.
TRAIL = [root**2 for root in range(2, 17, 2)]


@cached_on(*RESULT, "measure")
def frame(s: Settings) -> Frame:
    error = quadrature.error(s)
    if error is None:
        return empty(no_solution(s))
    errors = balance.errors(s)
    h = build.scheme(s).h
    trail = _trail(s)

    data = {
        "whole": _points(*balance.whole_error(s)),
        "sampling": _points(STEPS, errors["sampling"]),
        "truncation": _points(STEPS, errors["truncation"]),
        "trail": xy(
            [each.h for each in trail.values()],
            [each.error for each in trail.values()],
            N=list(trail),
        ),
        "current": _points(h, error),
        **handles(Handle("h", h + 1j * np.clip(error, FLOOR, HUGE), sideways="h")),
        "names": _names(errors, trail),
    }
    sizes = error_split.sizes(s)
    note = (
        f"at h = {number(h)}, sampling is {number(sizes['sampling'], 2)} "
        f"and truncation {number(sizes['truncation'], 2)}"
    )
    top = round_up(2 * min(errors["whole"].max(), HUGE), unit=10, factor=1e3)
    return Frame(
        data,
        window=(
            0,
            max(STEPS[-1], round_up(h, STEPS[-1], 1.5)),
            FLOOR / 3,
            max(top, 10),
        ),
        axis_labels=("step h", f"error with N = {s.N}"),
        note=joined(note, limit_note(s), doubt_note(s)),
        ticks=({}, DECADES),
        on_request=lambda: {
            "printed": _formula(estimate.first_term(s, STEPS)),
            "mended": _formula(estimate.mended_first_term(s, STEPS)),
            "second": _formula(estimate.second_term(s, STEPS)),
        },
    )


def _formula(values: Array) -> Columns:
    """Its line runs out of view, where a measured one would stay on the floor."""
    return xy(STEPS, np.clip(values, FLOOR**2, HUGE))


def _points(h: ArrayLike, errors: ArrayLike) -> Columns:
    return xy(h, np.clip(errors, FLOOR, HUGE))


def _trail(s: Settings) -> dict[int, balance.Crossing]:
    """The crossings that N has passed on its way up."""
    trail = {}
    for N in with_checkpoints([N for N in TRAIL if N <= s.N]):
        crossing = balance.crossing(s.but(N=N))
        if crossing and crossing.error > NOISE:
            trail[N] = crossing
    return trail


def _names(errors: dict[str, Array], trail: dict[int, balance.Crossing]) -> Columns:
    """The names of the two lines, at opposite ends, and the N of each crossing."""

    def on_line(name: str, k: int) -> complex:
        return STEPS[k] + 1j * np.clip(errors[name][k], FLOOR, HUGE)

    words: list[Label] = [
        (on_line("truncation", 1), "truncation", "bottom_left"),
        (on_line("sampling", -8), "sampling", "bottom_right"),
    ]
    owners = ["truncation", "sampling"]
    for N, crossing in trail.items():
        # Sampling is steep at a short step, and nearly level at a long one.
        anchor = "center_left" if crossing.h < 0.28 else "top_left"
        words.append((crossing.h + 1j * crossing.error, f" N = {N}", anchor))
        owners.append("trail")
    return labels(*words, of=owners)


def dragged(s: Settings, handle: str, x: float, y: float) -> dict[str, Any]:
    """Set the step by hand, to where the dot is dragged."""
    if handle != "h":
        return {}
    shortest, longest = ContourSettings.param.h.softbounds
    return {"step": "fixed", "h": round(min(max(x, shortest), longest), 3)}


def _curve(label: str, meaning: str, **options: Any) -> Layer:
    hover = [("h", "@x"), (label, "@y")]
    return Layer("Curve", label, meaning, hover_tooltips=hover, **options)


PLOT = Plot(
    "balance",
    "Balance",
    "The two errors against the step h",
    {
        "sampling": _curve(
            "sampling",
            "The error that a sum with this step would have if it never ended.",
            color="origin",
            line_width=5,
        ),
        "truncation": _curve(
            "truncation",
            "The sum of all the terms beyond ±N, which are left out.",
            color="spectral",
            line_width=5,
            line_dash="dashed",
        ),
        "whole": _curve(
            "whole error",
            "How far the sum is from the solution. "
            "It dips where the two errors have opposite signs, and cancel.",
            color="ink",
            line_width=1.5,
        ),
        "printed": _curve(
            "first term, as printed",
            "The paper's estimate of sampling, without its constant.",
            color="origin",
            line_width=1.5,
            line_dash="dotted",
        ),
        "mended": _curve(
            "first term, mended",
            "exp(−πd₁/h), which is the rate for a strip that reaches d₁/2 to each side.",
            color="origin",
            line_width=1.5,
        ),
        "second": _curve(
            "second term",
            "The paper's estimate of truncation, without its constant.",
            color="spectral",
            line_width=1.5,
        ),
        "trail": Layer(
            "Points",
            "earlier crossings",
            "Where the two lines crossed for a smaller N.",
            columns=["N"],
            color="ink",
            marker="square",
            size=8,
            hover_tooltips=[("N", "@N"), ("h", "@x"), ("each error", "@y")],
        ),
        **handle_layers("contour"),
        "current": Layer(
            "Points",
            "your step",
            "The error with the present h. In a ring, it can be dragged.",
            color="contour",
            size=15,
            hover_tooltips=[("h", "@x"), ("error", "@y")],
        ),
        "names": NAMES,
    },
    frame,
    dimensions=("h", "error"),
    obstacle=no_solution,
    on_pointer=dragged,
    slow=True,
    log_y=True,
    sliders=("h", "N"),
)
