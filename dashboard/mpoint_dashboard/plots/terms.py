"""The sizes of the terms along ξ, and the cut at ±Nh."""

from typing import Any

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared import (
    DECADES,
    Columns,
    Frame,
    Layer,
    Plot,
    curves,
    number,
    round_up,
    xy,
)
from mpoint_dashboard.results import build, estimate
from mpoint_dashboard.settings import RESULT, Settings, cached_on

BOTTOM = 1e-20  # of the window, unless every term is far above it
HIGHER_BOTTOMS = (1e-4, 1e-8)  # few, so that the axis seldom jumps in a drag
BELOW_WINDOW = BOTTOM / 1e3  # for smaller terms, because a log axis has no place for 0
LEAST_REACH_AT_START = 16  # in ξ, so that the axes hold still while a short cut moves


@cached_on(*RESULT)
def frame(s: Settings) -> Frame:
    scheme = build.scheme(s)
    cut = s.N * scheme.h
    reach = round_up(1.15 * cut, factor=1.5)
    bottom = BOTTOM
    if s.t == 0:  # the terms fall only like exp(−|ξ|), and so fill a wide, low window
        reach = max(reach, round_up(LEAST_REACH_AT_START, factor=1.5))
        bottom = max(np.exp(-reach) / 1e3, BOTTOM)
    last_k = max(int(reach / scheme.h), s.N + 1)
    k, sizes = scheme.terms(build.system(s), build.condition(s), s.t, last_k)

    xi = k * scheme.h
    y = np.maximum(sizes, BELOW_WINDOW)
    kept = np.abs(k) <= s.N
    dropped = ~kept
    top = round_up(3 * max(sizes.max(), 1), unit=4, factor=1e3)
    bottom = next((low for low in HIGHER_BOTTOMS if y.min() > low), bottom)
    full_height = [BELOW_WINDOW, top * 1e3]
    data = {
        "kept": xy(xi[kept], y[kept], k=k[kept]),
        "dropped": xy(xi[dropped], y[dropped], k=k[dropped]),
        "cut": curves(xy(-cut, full_height), xy(cut, full_height)),
    }

    above_rounding = np.sum(sizes[kept] > 1e-16 * sizes.max())
    return Frame(
        data,
        window=(-reach, reach, bottom, top),
        axis_labels=("ξ = kh", "size of the term"),
        note=f"{above_rounding} of the {2 * s.N + 1} terms are above rounding",
        words={name: _in_words(data[name]) for name in ("kept", "dropped")},
        ticks=({}, DECADES if bottom == BOTTOM else {}),
        on_request=lambda: _from_the_paper(s, k, sizes),
    )


def _from_the_paper(s: Settings, k: Array, sizes: Array) -> dict[str, Columns]:
    """The envelope of the terms, and the terms as they would be without I/z."""
    if build.system(s).source:
        return {}
    xi = k * build.scheme(s).h
    envelope = estimate.envelope(s, xi, sizes)
    layers = {"envelope": xy(xi, np.maximum(envelope, BELOW_WINDOW))}
    plain = estimate.terms_without_correction(s, k)
    if plain is not None:
        layers["plain"] = xy(xi, np.maximum(plain, BELOW_WINDOW), k=k)
    return layers


def _in_words(terms: Columns) -> str:
    xi, sizes = terms["x"], terms["y"]
    if not np.any(sizes > BOTTOM):
        return "too small to be in view"
    largest = f"{number(sizes.max(), 2)} at |ξ| = {number(abs(xi[sizes.argmax()]))}"
    outermost = number(sizes[-1], 2) if sizes[-1] > BOTTOM else "too small to be seen"
    return f"the largest is {largest}, and the outermost {outermost}"


_DOTS: dict[str, Any] = {
    "decimated": True,
    "counted": True,
    "size": 6,
    "hover_tooltips": [("k", "@k"), ("size", "@y")],
}

PLOT = Plot(
    "terms",
    "Terms",
    "Sizes of the terms, and the cut",
    {
        "cut": Layer(
            "Path",
            "cut at ±Nh",
            "Where the sum stops. The terms should be small by then.",
            color="ink",
            line_width=1.5,
            line_dash="dashed",
        ),
        "envelope": Layer(
            "Curve",
            "envelope, scaled to touch",
            "The shape of the paper's bound (19). Its constant is not given, "
            "so it is lowered until it touches a term.",
            color="ink",
            line_width=2,
        ),
        "plain": Layer(
            "Points",
            "without I/z",
            "The terms that the sum would have if I/z were not subtracted.",
            columns=["k"],
            color="origin",
            marker="diamond",
            **_DOTS,
        ),
        "kept": Layer(
            "Points",
            "in the sum",
            "The terms k = −N, …, N.",
            columns=["k"],
            thing="nodes",
            color="contour",
            **_DOTS,
        ),
        "dropped": Layer(
            "Points",
            "left out",
            "The terms beyond ±N. Their sum is the truncation error.",
            columns=["k"],
            color="spectral",
            marker="square",
            fill_alpha=0,
            **_DOTS,
        ),
    },
    frame,
    dimensions=("ξ", "size"),
    slow=True,
    log_y=True,
    view=("further", 1),
    sliders=("t", "smoothness", "c1", "N", "h"),
)
