"""The solution at time t, and the profiles that the condition ties together."""

from dataclasses import replace
from typing import Any

import numpy as np

from mpoint.arrays import Array, largest
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.plots.profiles import components, extent, mesh, pictures, tied
from mpoint_dashboard.plots.shared import (
    GHOST,
    NAMES,
    Columns,
    Frame,
    Label,
    Layer,
    Plot,
    curves,
    heights,
    joined,
    labels,
    number,
    own_layers,
    xy,
)
from mpoint_dashboard.results import build, grid, quadrature, reference
from mpoint_dashboard.results.appearance import appearance
from mpoint_dashboard.results.judgement import ROUGH, judgement
from mpoint_dashboard.results.verdict import solution_note
from mpoint_dashboard.settings import RESULT, Settings, cached_on


@cached_on(*RESULT, "tied")
def frame(s: Settings) -> Frame:
    by_form = {
        "curve": _over_x,
        "components": components.frame,
        "mesh": mesh.frame,
        "pictures": pictures.frame,
    }
    drawn = by_form[grid.form(s)](s)
    return replace(drawn, note=joined(drawn.note, solution_note(s)))


def subject(s: Settings) -> str:
    if ours := example_of(s)._subject:
        return ours
    try:
        return appearance(s).title or "The solution at one time"
    except ValueError:  # a list of plots names it all the same
        return s.example.title


def _over_x(s: Settings) -> Frame:
    sums = quadrature.snapshots(s)
    true = reference.at_t(s)
    data = {"computed": _line(s, sums.at_t), "exact": {}}
    in_view = [sums.at_t]  # the profiles that the window must hold
    note = f"at t = {number(s.t)}"
    if true is not None:
        data["exact"] = _line(s, true)
        in_view.append(true)
        if _is_too_fine_to_draw(s, true):
            note += " · u has detail that is too fine to draw"

    over_time = extent.over_time(s)
    if over_time is not None:
        # With room for all times, a drag of t moves the curve and not the axis.
        in_view += [over_time.min(axis=0), over_time.max(axis=0)]
        if not s.tied:
            data |= tied.layers(s, sums.at_t, true)
    if true is not None:
        data |= _largest_error(s, sums.at_t, true)
    if s.tied:
        weighted = build.condition(s).alphas[:, None] * sums.at_points
        data |= _condition_layers(s, sums, weighted)
        in_view += [sums.u0, sums.at_0, *weighted]
        note += (
            " · the start plus the weighted later profiles "
            f"misses u₀ by {number(sums.residual, 1)}"
        )

    places, x = grid.drawn_places(s)
    values = np.real(in_view)[:, places]
    bottom, top = heights(values)
    left, right, ticks = _x_axis(s, x)
    return Frame(
        data,
        window=(left, right, bottom, top),
        ticks=(ticks, {}),
        squeeze=None if s.tied else extent.squeeze(s),
        spans=((values.min(), values.max()),),
        axis_labels=grid.axis_labels(s),
        note=note,
        words=_words(s, sums.at_t, true) | {"later": tied.in_words(s)},
    )


def _is_too_fine_to_draw(s: Settings, values: Array) -> bool:
    """Whether the drawn curve misses a good part of their rise and fall."""
    drawn = grid.at_even_places(s, values)
    return np.abs(np.diff(values)).sum() > 1.2 * np.abs(np.diff(drawn)).sum()


def _x_axis(s: Settings, x: Array) -> tuple[float, float, dict[float, str]]:
    """Its ends and ticks. Components get whole numbers, and room for their markers."""
    if grid.axis_labels(s)[0] != "component":
        return x[0], x[-1], {}
    margin = 0.03 * (x[-1] - x[0])
    is_short = x[-1] - x[0] < 10  # on a longer axis, Bokeh's own ticks are whole
    ticks = {float(k): str(k) for k in range(int(x[-1]) + 1)} if is_short else {}
    return x[0] - margin, x[-1] + margin, ticks


def _line(s: Settings, values: Array) -> Columns:
    places, x = grid.drawn_places(s)
    u = values[places].real
    return xy(x, u, value=u)  # for the tooltip, as the axis may be squeezed


def _label(s: Settings, values: Array, share: float, text: str, anchor: str) -> Label:
    """A label on a profile, this share of the way from left to right."""
    places, x = grid.drawn_places(s)
    k = int(share * (len(x) - 1))
    return x[k] + 1j * values[places[k]].real, text, anchor


def _largest_error(s: Settings, computed: Array, true: Array) -> dict[str, Columns]:
    """A line between the two profiles where they differ most, if they differ much."""
    places, x = grid.drawn_places(s)
    errors = np.abs(computed - true)[places]
    # The error that makes the verdict red may lie between the drawn places.
    if judgement(s).level == "bad" and errors.max() > ROUGH * largest(true):
        k = errors.argmax()
        return {"worst": xy(x[k], [computed[places[k]].real, true[places[k]].real])}
    return {}


def _condition_layers(
    s: Settings, sums: quadrature.Snapshots, weighted: Array
) -> dict[str, Columns]:
    """The profiles u₀, u(0) and αₖ u(tₖ). Of the last kind, only the first is named."""
    names = [
        _label(s, sums.u0, 0.3, "u₀", "bottom_right"),
        _label(s, sums.at_0, 0.62, "at 0", "top_right"),
    ]
    if len(weighted):
        time, alpha = build.condition(s).points[0]
        text = f"{number(alpha)} × at {number(time)}"
        names.append(_label(s, weighted[0], 0.5, text, "bottom_center"))
    return {
        "u0": _line(s, sums.u0),
        "start": _line(s, sums.at_0),
        "tied": curves(*(_line(s, row) for row in weighted)),
        "names": labels(*names),
    }


def _words(s: Settings, computed: Array, true: Array | None) -> dict[str, str]:
    if true is None:
        return {}
    places, x = grid.drawn_places(s)
    errors = np.abs(computed - true)[places]
    where = f"{grid.axis_labels(s)[0]} = {number(x[errors.argmax()])}"
    return {"worst": f"{number(errors.max(), 2)} at {where}"}


def _curve(label: str, meaning: str, **options: Any) -> Layer:
    return Layer(
        "Curve",
        label,
        meaning,
        columns=["value"],
        hover_tooltips=[("x", "@x"), (label, "@value")],
        **options,
    )


PLOT = Plot(
    "profile",
    "Solution",
    "The solution",
    {
        **pictures.LAYERS,
        **mesh.LAYERS,
        "ghost": GHOST,
        **components.LAYERS,
        "faint": _curve(
            "exact start",
            "The true u(0), to compare with.",
            thing="start",
            color="muted",
            line_width=1.5,
        ),
        "later": Layer(
            "Path",
            "exact u(tₖ)",
            "The later profiles that the condition ties to the start.",
            thing="point",
            color="muted",
            line_width=1,
        ),
        "u0": _curve(
            "data u₀",
            "What the condition must add up to.",
            color="muted",
            line_width=2,
            line_dash="dotted",
        ),
        "start": _curve(
            "sum at 0",
            "The start u(0), as the sum gives it.",
            color="muted",
            line_width=1.5,
        ),
        "tied": Layer(
            "Path",
            "αₖ × sum at tₖ",
            "Each later profile times its weight. "
            "Add them to the start, and you get the data u₀.",
            color="spectral",
            line_width=1.5,
        ),
        "computed": _curve(
            "computed u(t)",
            "What the sum gives. It should cover the exact solution.",
            thing="solution",
            color="contour",
            line_width=4,
        ),
        "exact": _curve(
            "exact solution",
            "The true u(t), found without a contour. "
            "For a large matrix, a finely tuned sum may stand in.",
            color="ink",
            line_width=1.5,
            line_dash="dashed",
        ),
        "worst": Layer(
            "Curve",
            "largest error",
            "Where the sum is furthest from the exact solution.",
            color="zero",
            line_width=3,
        ),
        **own_layers("x", "your function", "value"),
        "names": NAMES,
    },
    frame,
    dimensions=("x", "u"),
    subject=subject,
    options=("tied",),
    ghost="computed",
    makes_room=True,
    view=("method", 3),
    sliders=("t", "alphas", "times"),
)
