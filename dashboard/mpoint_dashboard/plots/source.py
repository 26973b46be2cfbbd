"""What a source adds, against time.

Above is one node's inner integrand, with the tanh rule's nodes. Below are the three
parts of the sum, which the paper calls u_h, u₁ and u₂. A lesson can ask for the
integrand against ξ instead.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint.method import tanh_nodes
from mpoint_dashboard.plots.shared import (
    NAMES,
    Band,
    Columns,
    Frame,
    Layer,
    Plot,
    Span,
    as_sum,
    curves,
    empty,
    heights,
    joined,
    labels,
    number,
    round_up,
    xy,
)
from mpoint_dashboard.results import build, grid, source
from mpoint_dashboard.results.verdict import sum_note
from mpoint_dashboard.settings import RESULT, Settings, cached_on

# The heights between which each panel's curves lie, and those of their headings.
UPPER, UPPER_HEADING = (0.53, 0.93), 1.0
LOWER, LOWER_HEADING = (0.0, 0.42), 0.49
FINE_N, FINE_H = 320, 0.06  # a finer tanh rule, at whose nodes the curves are drawn
REACH = 8  # in ξ, of the stretched integrand's window
PANELS = ("real", "sum")  # a layer of each, which its lines and its heading go with
PARTS = ("homogeneous", "driven", "tied")  # the layers of u_h, u₁ and u₂


def obstacle(s: Settings) -> str:
    return "" if build.system(s).source else "this plot needs a source f"


@cached_on(*RESULT, "node")
def frame(s: Settings) -> Frame:
    return frame_within(s, ())


def frame_within(s: Settings, spans: tuple[Span, ...]) -> Frame:
    if reason := obstacle(s):
        return empty(reason)
    inner = source.inner(s)
    fine_times, before_t, fine_weights = tanh_nodes(s.t, FINE_N, FINE_H)
    integrand = source.integrand(s, inner.z, fine_times, before_t)
    times, parts = source.history(s)
    whole = parts.sum(axis=0)

    upper_span = heights(np.concatenate([integrand.real, integrand.imag, [0]]))
    lower_span = heights(np.concatenate([*parts, whole, [0]]))
    upper_span, lower_span = spans or (upper_span, lower_span)
    upper = Band(*upper_span, *UPPER)
    lower = Band(*lower_span, *LOWER)

    _, place = grid.watched(s)
    width = [0, s.horizon]
    levels = curves(xy(width, upper.height(0)), xy(width, lower.height(0)))
    data = {
        "levels": levels | {"of": [*PANELS]},
        "now": curves(xy(s.t, UPPER), xy(s.t, LOWER)) | {"of": [*PANELS]},
        "real": _curve(upper, fine_times, integrand.real),
        "imaginary": _curve(upper, fine_times, integrand.imag),
        "nodes": _nodes(inner, upper),
        "sum": _curve(lower, times, whole),
        **{name: _curve(lower, times, u) for name, u in zip(PARTS, parts, strict=True)},
        "names": _names(times, lower.height(parts), lower.height(whole)),
        "labels": labels(
            (
                1j * UPPER_HEADING,
                f"exp(−z(t − τ)) f(τ), z = {number(inner.z)}",
                "top_left",
            ),
            (1j * LOWER_HEADING, f"The parts of {place}", "top_left"),
            of=PANELS,
        ),
    }
    now = source.parts_at_t(s)
    miss = number(inner.error, 2)
    return Frame(
        data,
        window=(-0.02 * s.horizon, 1.02 * s.horizon, -0.01, 1.01),
        axis_labels=("time", ""),
        note=joined(
            f"at node k = {inner.k} the tanh rule is off by {miss}",
            f"at t, uₕ + u₁ + u₂ = {as_sum(now)} = {number(now.sum())}",
            sum_note(s),
        ),
        ticks=({}, lower.ticks() | upper.ticks()),
        spans=(upper_span, lower_span),
        on_request=lambda: {
            "stretched": _stretched(integrand * fine_weights, FINE_H),
            "even": _stretched(inner.values * inner.weights, build.scheme(s).h),
        },
        words={
            "real": _course(integrand.real, s.t),
            "imaginary": _course(integrand.imag, s.t),
            "nodes": "they crowd towards 0 and t",
            "now": number(s.t),
            "sum": _course(whole, s.horizon),
            **{
                name: _course(u, s.horizon)
                for name, u in zip(PARTS, parts, strict=True)
            },
        },
    )


def one_panel(frame: Frame) -> Frame:
    """A panel that a lesson shows alone takes all the room."""
    left, right, bottom, top = frame.window
    if frame.has("stretched"):
        window = (-REACH, REACH, *heights(frame.data["stretched"]["y"]))
        axis_labels = ("ξ, the stretched time", "integrand, real part")
        return replace(frame, window=window, axis_labels=axis_labels, ticks=({}, {}))
    if not frame.has("real"):
        top = LOWER_HEADING
    elif not frame.has("sum"):
        bottom = UPPER[0]
        right = min(right, round_up(frame.data["real"]["x"].max(), unit=right / 3))
        left = -0.02 * right
    return replace(frame, window=(left, right, bottom, top))


def _stretched(terms: Array, h: float) -> Columns:
    """The integrand against ξ, from the terms of a tanh rule with the step h."""
    p = np.arange(len(terms)) - len(terms) // 2
    return xy(p * h, terms.real / h)


def _curve(band: Band, times: Array, values: Array) -> Columns:
    return xy(times, band.height(values), value=values)


def _nodes(inner: source.Inner, band: Band) -> Columns:
    """On the real part. A node is as hollow as its weight is small."""
    values = inner.values.real
    weight = inner.weights / max(inner.weights.max(), TINY)
    return xy(inner.times, band.height(values), value=values, weight=np.sqrt(weight))


def _names(times: Array, parts: Array, whole: Array) -> Columns:
    """Early on, before u_h and u₂ have died away. Each is on the side away from the sum."""
    words = [(times[-8] + 1j * whole[-8], "their sum", "bottom_right")]
    for k, text, part in zip((3, 8, 6), ("uₕ", "u₁", "u₂"), parts, strict=True):
        side = "bottom_left" if part[k] > whole[k] else "top_left"
        words.append((times[k] + 1j * part[k], text, side))
    return labels(*words, of=("sum", *PARTS))


def _course(values: Array, end: float) -> str:
    return (
        f"from {number(values[0])} at time 0 to {number(values[-1])} at {number(end)}"
    )


def _line(label: str, meaning: str, color: str, **options: Any) -> Layer:
    hover = [("time", "@x"), (label, "@value")]
    options.setdefault("line_width", 2.5)
    return Layer(
        "Curve",
        label,
        meaning,
        columns=["value"],
        color=color,
        hover_tooltips=hover,
        **options,
    )


PLOT = Plot(
    "source",
    "Source",
    "What the source adds",
    {
        "levels": Layer("Path", color="ghost", line_width=1),
        "now": Layer(
            "Path",
            "time t",
            "The time that is shown. The inner integral ends there.",
            color="muted",
            line_width=1.5,
            line_dash="dotted",
        ),
        "real": _line("real part", "Of the inner integrand.", "ink", line_width=2),
        "imaginary": _line(
            "imaginary part",
            "Of the inner integrand.",
            "muted",
            line_width=2,
            line_dash="dashed",
        ),
        "nodes": Layer(
            "Points",
            "tanh nodes",
            "Where the paper's rule samples it. A hollow node has a small weight.",
            columns=["value", "weight"],
            color="ink",
            size=9,
            fill_alpha="weight",
            hover_tooltips=[("time", "@x"), ("real part", "@value")],
        ),
        "stretched": Layer(
            "Curve",
            "stretched integrand",
            "After the substitution τ = t(1 + tanh ξ)/2, for one node z.",
            color="ink",
            line_width=2,
        ),
        "even": Layer(
            "Points",
            "samples, h apart",
            "Where the trapezoidal rule samples it.",
            of="stretched",
            color="contour",
            size=9,
        ),
        "homogeneous": _line(
            "uₕ",
            "What the data u₀ gives, with no source.",
            "spectral",
            line_dash="dashed",
        ),
        "driven": _line(
            "u₁",
            "What the source gives, from a start at 0.",
            "eigenvalue",
            line_dash="dotdash",
        ),
        "tied": _line(
            "u₂",
            "What takes u₁ out of the condition again.",
            "zero",
            line_dash="dotted",
        ),
        "sum": _line("their sum", "The computed solution.", "contour", line_width=4),
        "labels": Layer("Labels", text_color="ink"),
        "names": NAMES,
    },
    frame,
    frame_within,
    dimensions=("time", "height"),
    obstacle=obstacle,
    refit=one_panel,
    slow=True,
    sliders=("node", "t", "N"),
)
