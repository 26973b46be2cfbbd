"""Where B has a zero inside the contour, over α₁ and one more parameter.

Lessons name its layers "verdict", "right" and "wrong", but it judges no sum.
"""

from typing import Any

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.plots.shared import (
    Columns,
    Frame,
    Layer,
    Plot,
    curves,
    image,
    joined,
    number,
    planes,
    round_up,
    xy,
)
from mpoint_dashboard.results import build, solvability
from mpoint_dashboard.settings import CONTOUR, PROBLEM, Settings, cached_on

HATCH_SPACING = 7  # pixels of the map; closer lines would hide the curves


def over_alpha2(map_axis: str, points: int) -> bool:
    """Whether the vertical axis is α₂. Otherwise it is t₁."""
    return map_axis == "alpha2" and points >= 2


def _points(s: Settings) -> tuple[list[float], list[float]]:
    """The weights and times. A condition with none gets one point of weight 0."""
    alphas, times = example_of(s)._points(s)
    return alphas or [0.0], times or [0.5]


@cached_on(*PROBLEM, *CONTOUR, "map", "residues")
def frame(s: Settings) -> Frame:
    build.condition(s)  # raises unless each α has its time
    alphas, times = _points(s)
    reach = round_up(max(8, *np.abs(alphas[:2])), unit=8)
    alpha1 = np.linspace(-reach, reach, 161)
    if over_alpha2(s.map, len(alphas)):
        y_label = "α₂"
        present_y = alphas[1]
        y = np.linspace(-reach, reach, 129)
        rows = solvability.rows_over_alpha2(alphas, times, y)
    else:
        y_label = "t₁"
        present_y = times[0]
        y = np.linspace(0.01 * min(s.horizon, 1), s.horizon, 121)
        rows = solvability.rows_over_t1(alphas, times, y)

    far = 100 * reach  # lines are cut off here, well outside the window
    has_zero = solvability.has_zero_inside(s, rows, alpha1)
    singular = [
        xy(np.clip(line, -far, far), y)
        for line in solvability.singular_alphas(s, rows)
        if (np.abs(line) < reach).any()
    ]
    small = solvability.sufficient_alphas(rows, 0)
    damped = solvability.sufficient_alphas(rows, s.rho0)
    thick = "on a thick line, B vanishes at a real eigenvalue" if singular else ""
    repaired = "their residues are subtracted" if s.residues else ""
    at_dot = f"At the dot, zeros of B inside the contour: {planes.enclosed_zeros(s)}"
    # A polygon of no size puts one of the image's two colours into the legend.
    legend_only = curves(xy([0, 0, 0], y[0]))
    data = {
        "verdict": image(has_zero, -reach, reach, y[0], y[-1]),
        "hatching": _hatching(has_zero, alpha1, y),
        "singular": curves(*singular),
        "right": legend_only,
        "wrong": legend_only,
        "small": _outline(np.minimum(small, far), y),
        "damped": _outline(np.minimum(damped, far), y),
        "current": xy(alphas[0], present_y),
    }
    return Frame(
        data,
        window=(-reach, reach, min(y[0], present_y), y[-1]),
        axis_labels=("α₁", y_label),
        note=joined(repaired, thick, example_of(s)._scaling),
        words={
            "right": f"{1 - np.mean(has_zero):.0%} of the map",
            "wrong": f"{np.mean(has_zero):.0%} of the map",
            "singular": f"{len(singular)} across the map",
            "small": f"reaches out to |α₁| = {number(small.max())}",
            "damped": f"reaches out to |α₁| = {number(damped.max())}",
        },
        relations={("current", "verdict"): at_dot},
    )


def _hatching(is_marked: Array, x: Array, y: Array) -> Columns:
    """Diagonal lines across the marked pixels, so that colour is not the only sign."""
    lines = []
    for offset in range(-len(y), len(x), HATCH_SPACING):
        row, column = max(-offset, 0), max(offset, 0)  # where this diagonal starts
        edges = np.flatnonzero(np.diff(is_marked.diagonal(offset), prepend=0, append=0))
        for first, after in edges.reshape(-1, 2):
            ends = np.array([first, after - 1])
            lines.append(xy(x[column + ends], y[row + ends]))
    return curves(*lines)


def _outline(half_widths: Array, y: Array) -> Columns:
    """The two sides of the region |α₁| < half width."""
    # Take one more row at each end, in which the two sides meet.
    is_drawn = np.convolve(half_widths > 0, np.ones(3), "same") > 0
    if not is_drawn.any():
        return curves()
    x = np.maximum(half_widths[is_drawn], 0)
    return curves(xy(x, y[is_drawn]), xy(-x, y[is_drawn]))


def clicked(s: Settings, _: str, x: float, y: float) -> dict[str, Any]:
    """Move the condition to this point of the map."""
    alphas, times = _points(s)
    alphas[0] = round(x, 2)
    if over_alpha2(s.map, len(alphas)):
        alphas[1] = round(y, 2)
    else:
        times[0] = float(f"{y:.3g}")
    return example_of(s)._with_points(alphas, times)


PLOT = Plot(
    "solvability",
    "Zeros",
    "Zeros of B inside the contour",
    {
        "verdict": Layer(
            "Image", cmap="verdict", hover_tooltips=[("α₁", "$x"), ("other", "$y")]
        ),
        "hatching": Layer("Path", of="verdict", color="muted", line_width=1),
        "right": Layer(
            "Polygons",
            "no zero inside",
            "No zero of B then adds to the integral. "
            "The map looks neither at N nor at lost eigenvalues.",
            color="right",
            line_alpha=0,
        ),
        "wrong": Layer(
            "Polygons",
            "a zero inside (hatched)",
            "It adds its residue to the integral, unless that is subtracted.",
            color="wrong",
            line_alpha=0,
        ),
        "singular": Layer(
            "Path",
            "no unique solution",
            "B vanishes at one of the slowest real eigenvalues.",
            color="zero",
            line_width=2.5,
        ),
        "small": Layer(
            "Path",
            "Σ|αₖ| < 1",
            "The paper's first sufficient condition.",
            color="ink",
            line_width=1.5,
        ),
        "damped": Layer(
            "Path",
            "Σ|αₖ| exp(−ρ₀tₖ) < 1",
            "The paper's second, weaker condition for a unique solution.",
            color="ink",
            line_width=1.5,
            line_dash="dashed",
        ),
        "current": Layer(
            "Points",
            "now",
            "Your condition. On the live page, a click on the map moves it.",
            color="contour",
            size=12,
        ),
    },
    frame,
    dimensions=("α₁", "α₂ or t₁"),
    options=("map",),
    on_pointer=clicked,
    slow=True,
    view=("further", 4),
    sliders=("alphas", "times"),
)
