"""The error against N, and where it comes from."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared import (
    DECADES,
    GHOST,
    NAMES,
    Columns,
    Frame,
    Label,
    Layer,
    Plot,
    joined,
    labels,
    number,
    own_layers,
    round_up,
    xy,
)
from mpoint_dashboard.plots.shared.obstacles import no_solution
from mpoint_dashboard.results import convergence, estimate, reference
from mpoint_dashboard.results.convergence import CURVE, NS
from mpoint_dashboard.results.verdict import doubt_note
from mpoint_dashboard.settings import Settings, cached_on

# A log axis has no place for 0, so smaller errors are drawn at these heights.
FLOOR = 1e-17  # for measured errors, which stay in view
BELOW_WINDOW = 1e-30  # for formulas, whose lines run out of view
SQRT_TICKS = (1, 16, 64, 128, 256, 512)


@cached_on(*CURVE, "N", "axis", "parts")
def frame(s: Settings) -> Frame:
    errors = convergence.measured(s)
    published = convergence.published(s)
    bound = convergence.theorem(s)

    data = _curves(s, convergence.measured_parts(s)) if s.parts else {}
    data["published"] = points(s, list(published), list(published.values()))
    if errors is None:
        return _on_axes(s, data, 1.0, no_solution(s), {})

    by_N = convergence.curve(s)
    now = by_N[s.N]
    data["measured"] = points(s, list(by_N), list(by_N.values()))
    data["current"] = points(s, s.N, now)
    if bound is not None:
        data["theorem"] = points(s, NS, bound, BELOW_WINDOW)
    data["names"] = _names(s, errors, bound)
    highest = max(1, errors.max(), now)

    unrepaired = _with_residues_left_in(s, errors)
    if unrepaired is not None:
        data["plain"] = points(s, NS, unrepaired)
        highest = max(highest, unrepaired.max())

    words = {"current": f"The dot is at N = {s.N}, with the error {number(now, 2)}"}
    if doubt := doubt_note(s):
        words["current"] += f", but {doubt}"
    drawn = _on_axes(s, data, highest, _note(s), words)
    return replace(drawn, on_request=lambda: _for_lessons(s))


def _for_lessons(s: Settings) -> dict[str, Columns]:
    """The error pole by pole, and what the paper claims of the log rule."""
    layers = _curves(s, convergence.predicted(s)) if s.parts else {}
    if s.step == "log":
        claimed = estimate.log_rule_as_claimed(s, NS[1:])
        layers["claimed"] = points(s, NS[1:], claimed, BELOW_WINDOW)
    return layers


def _curves(s: Settings, parts: dict[str, Array]) -> dict[str, Columns]:
    """The layers for those parts of the error that are not 0."""
    return {
        name: points(s, NS, sizes, BELOW_WINDOW)
        for name, sizes in parts.items()
        if sizes.max() > FLOOR
    }


def _x(s: Settings, N: ArrayLike) -> Array:
    """The position of N. Over √N, an error of exp(−c√N) is a straight line."""
    return np.sqrt(N) if s.axis == "sqrt" else np.asarray(N)


def points(
    s: Settings, N: ArrayLike, errors: ArrayLike, floor: float = FLOOR
) -> Columns:
    """The columns of a layer of errors against N."""
    return xy(_x(s, N), np.maximum(errors, floor), N=N)


def _on_axes(
    s: Settings,
    data: dict[str, Columns],
    highest: float,
    note: str,
    words: dict[str, str],
) -> Frame:
    """The frame for these layers, with room for the highest error."""
    right = 1.03 * float(_x(s, NS[-1]))
    top = round_up(2 * highest, unit=60, factor=1e3)
    if s.axis == "sqrt":
        x_label = "N, spaced as √N"
        x_ticks = {float(_x(s, N)): str(N) for N in SQRT_TICKS}
        transform = np.square
    else:
        x_label = "N"
        x_ticks = {}
        transform = None
    return Frame(
        data,
        window=(0, right, FLOOR / 3, top),
        axis_labels=(x_label, _error_label(s)),
        note=note,
        words=words,
        ticks=(x_ticks, DECADES),
        transforms=(transform, None),
    )


def _error_label(s: Settings) -> str:
    return "error in the middle" if s.measure == "middle" else "absolute error"


def _with_residues_left_in(s: Settings, errors: Array) -> Array | None:
    """The errors without the repair, if it is on and makes a visible difference."""
    if not s.residues:
        return None
    plain = convergence.measured(s.but(residues=False))
    if plain is None or np.allclose(plain, errors, rtol=0.01, atol=1e-16):
        return None
    return plain


def _names(s: Settings, errors: Array, bound: Array | None) -> Columns:
    """The two curves' names, at different N so that they do not collide."""
    k = 10
    lowest = errors[k - 4 : k + 1].min()  # of the stretch that the word runs under
    position = _x(s, NS[k]) + 1j * max(lowest, FLOOR)
    words: list[Label] = [(complex(position), "measured", "top_right")]
    if s.parts:  # they run where that name would stand
        words = []
    k = 13
    if bound is not None and bound[k] > FLOOR:
        position = _x(s, NS[k]) + 1j * bound[k]
        words.append((complex(position), "theorem", "bottom_left"))
    return labels(*words, of=[name for _, name, _ in words])


def _note(s: Settings) -> str:
    c = convergence.fitted_rate(s)
    fit = "no rate can be fitted" if c is None else f"fitted: exp(−c√N), c = {c:.2f}"
    against = "against a tuned sum" if reference.is_tuned(s) else ""
    return joined(doubt_note(s), fit, against)


_HOVER = [("N", "@N"), ("error", "@y")]


def _curve(
    label: str, meaning: str, color: str, line_width: float = 1.5, **options: Any
) -> Layer:
    return Layer(
        "Curve",
        label,
        meaning,
        columns=["N"],
        color=color,
        line_width=line_width,
        hover_tooltips=_HOVER,
        **options,
    )


PLOT = Plot(
    "error",
    "Error",
    "Error against N",
    {
        "ghost": GHOST,
        "theorem": _curve(
            "theorem's rate",
            "How fast the paper proves that the error falls. Its constant is unknown, "
            "so this is no bound. It is drawn only where every hypothesis was checked.",
            "muted",
            line_dash="dashed",
        ),
        "claimed": _curve(
            "(26), as claimed",
            "The paper's estimate for the log rule, without its constant.",
            "muted",
            line_dash="dotted",
        ),
        "plain": _curve(
            "with residues left in",
            "The error that the sum would have without the repair.",
            "zero",
            3,
        ),
        "measured": _curve(
            "measured",
            "How far the sum is from the exact solution. The dot is your N.",
            "contour",
            4,
        ),
        "sampling": _curve(
            "sampling",
            "What an endless sum with the same step h would still miss.",
            "origin",
            2.5,
        ),
        "truncation": _curve(
            "truncation",
            "The terms beyond ±N, which are left out.",
            "spectral",
            2.5,
            line_dash="dashed",
        ),
        "contour": _curve(
            "contour's part",
            "The modes of eigenvalues outside the contour, and residues of zeros inside.",
            "zero",
            2.5,
            line_dash="dotted",
        ),
        "source": _curve(
            "source's part",
            "What the tanh rule misses of the integral of f.",
            "eigenvalue",
            2.5,
            line_dash="dotdash",
        ),
        # A finer split, by pole, which a lesson can ask for.
        "total": _curve(
            "predicted",
            "All parts added up, with no use of the exact solution.",
            "ink",
            1,
        ),
        "origin": _curve(
            "pole at 0",
            "What the pole of the term I/z adds.",
            "origin",
            3,
            line_dash="dashed",
        ),
        "eigenvalues": _curve(
            "eigenvalues",
            "What the eigenvalues add.",
            "eigenvalue",
            line_dash="dotdash",
        ),
        "zeros": _curve(
            "zeros of B", "What the poles of 1/B add.", "zero", line_dash="dotted"
        ),
        "tail": _curve(
            "truncation", "The terms beyond ±N that are left out.", "spectral"
        ),
        "growth": _curve(
            "growth on the left",
            "After the last tₖ, exp(−zt)/B grows to the left.",
            "ink",
            line_dash="dotted",
        ),
        "published": Layer(
            "Points",
            "the paper's table",
            "The errors that Sytnyk and Vasylyk published. "
            "They show while the settings are the paper's.",
            columns=["N"],
            color="ink",
            marker="star",
            size=8,
            hover_tooltips=_HOVER,
        ),
        "current": Layer(
            "Points",
            columns=["N"],
            of="measured",
            thing="nodes",
            color="contour",
            size=14,
            hover_tooltips=_HOVER,
        ),
        **own_layers("N", "error"),
        "names": NAMES,
    },
    frame,
    dimensions=("N", "error"),
    obstacle=no_solution,
    options=("parts", "measure", "axis"),
    ghost="measured",
    slow=True,
    names_cause=True,
    log_y=True,
    view=("method", 4),
    sliders=("smoothness", "c1", "N", "h"),
)
