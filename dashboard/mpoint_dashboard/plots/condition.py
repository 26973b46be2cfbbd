"""The condition u(0) + Σ αₖ u(tₖ) = u₀, at one place.

Above is u against t, and below it a weight αₖ at each tₖ. On the right the condition's
terms stand as bars, each starting where the last one ended, and together reach u₀.
"""

from typing import Any

import numpy as np

from mpoint.arrays import Array, largest
from mpoint_dashboard.examples import example_of, has_source
from mpoint_dashboard.plots.shared import (
    NAMES,
    Band,
    Columns,
    Frame,
    Handle,
    Label,
    Layer,
    Plot,
    Span,
    as_sum,
    curves,
    empty,
    handle_layers,
    handles,
    heights,
    joined,
    labels,
    number,
    round_up,
    xy,
)
from mpoint_dashboard.plots.shared.obstacles import no_solution
from mpoint_dashboard.results import build, grid, reference
from mpoint_dashboard.settings import PROBLEM, SUBSCRIPTS, Settings, cached_on

BARS_FROM, BARS_TO = 1.08, 1.5  # where the bars stand, in lengths of the time axis
# The weights lie in a tray below this height. The axis is u's alone, so each weight
# has its value written beside it.
TRAY_TOP = 0.33


def last_time(s: Settings) -> float:
    """The end of the time axis: half the duration, if nothing happens later."""
    example = example_of(s)
    _, times = example._points(s)
    duration = example._duration(s)
    if max(times, default=0) <= duration / 2 and not has_source(s):
        return duration / 2
    return duration


def weight_band(s: Settings) -> Band:
    """The lower part of the plot."""
    alphas, _ = example_of(s)._points(s)
    limit = round_up(max([3, *np.abs(alphas)]), unit=3)
    return Band(-limit, limit, 0.04, 0.28)


def bar(left: float, right: float, start: float, end: float) -> Columns:
    """A bar's outline. Its end is pointed, so a negative term is seen to go down."""
    middle = (left + right) / 2
    shoulder = end - np.clip((end - start) / 2, -0.04, 0.04)
    return xy(
        [left, right, right, middle, left, left],
        [start, start, shoulder, end, shoulder, start],
    )


@cached_on(*PROBLEM)
def frame(s: Settings) -> Frame:
    return frame_within(s, ())


def frame_within(s: Settings, spans: tuple[Span, ...]) -> Frame:
    last = spans[0][1] if spans else last_time(s)
    alphas, times = example_of(s)._points(s)
    place, name = grid.watched(s)
    t = last * np.linspace(0, 1, 81) ** 1.5  # denser at the start, where u changes fast
    solution = reference.values(s, np.append(t, times))
    if solution is None:
        return empty("no start meets this condition, or more than one does")
    u, at_times = np.split(_at(place, solution), [len(t)])
    partial_sums = np.cumsum([0, u[0], *(alphas * at_times)])
    system = build.system(s)
    u0 = float(_at(place, system.values(system.data[0])))

    lower = weight_band(s)
    in_view = np.concatenate([u, partial_sums, [u0]])
    label_top = max(u0, partial_sums.max()) + 0.3 * np.ptp(in_view)
    upper = Band(*heights(np.append(in_view, label_top)), 0.38, 1)
    if spans:
        lower = Band(*spans[1], lower.bottom, lower.top)
        upper = Band(*spans[2], upper.bottom, upper.top)
    bars = _bars(last, upper.height(partial_sums))
    weight_heights = lower.height(alphas)
    value_heights = upper.height(at_times)
    threads = []
    stems = []
    for time, weight, value in zip(times, weight_heights, value_heights, strict=True):
        threads.append(xy(time, [weight, value]))
        stems.append(xy(time, [lower.height(0), weight]))

    u0_text = number(u0)
    u0_label = (0.8 * last + 1j * upper.height(u0), f"u₀ = {u0_text}", "bottom_center")
    rings = [
        Handle(f"α{SUBSCRIPTS[k]}", time + 1j * weight, f"times.{k}", f"alphas.{k}")
        for k, (time, weight) in enumerate(zip(times, weight_heights, strict=True))
    ]
    tray = xy(last * np.array([-1, 2, 2, -1]), [-1, -1, TRAY_TOP, TRAY_TOP])
    full_width = [0, BARS_TO * last]
    data = {
        "tray": curves(tray),
        "levels": curves(
            xy([0, last], lower.height(0)), xy(full_width, upper.height(0))
        ),
        "threads": curves(*threads),
        "stems": curves(*stems),
        "u": xy(t, upper.height(u), value=u),
        "start": curves(bars[0]),
        "pieces": curves(*bars[1:]),
        "u0": xy(full_width, upper.height(u0)),
        "first": xy(0, upper.height(u[0])),
        "later": xy(times, value_heights, k=np.arange(len(times))),
        "weights": xy(times, weight_heights, value=alphas, k=np.arange(len(times))),
        **handles(*rings),
        "labels": labels(u0_label, *_weight_labels(s, lower)),
        "names": labels(
            *_bar_labels(bars), (last + 1j * lower.height(0), "weights", "center_left")
        ),
    }

    note = f"{name}: {as_sum(np.diff(partial_sums))} = {u0_text}, which is u₀ there"
    time_ticks = Band(0, last, 0, last).ticks(5)  # so that none stands under the bars
    return Frame(
        data,
        window=(-0.03 * last, 1.02 * BARS_TO * last, -0.02, 1.03),
        axis_labels=("time t", name),
        note=joined(note, example_of(s)._scaling),
        ticks=(time_ticks, upper.ticks()),
        transforms=(None, upper.value),
        spans=((0, last), lower[:2], upper[:2]),
        words={
            "start": f"from 0 to {number(u[0])}",
            "pieces": ", then ".join(map(number, alphas * at_times)),
            "u0": f"level, at {u0_text}",
            "weights": ", ".join(
                f"{number(alpha)} at t = {number(time)}"
                for alpha, time in zip(alphas, times, strict=True)
            ),
        },
    )


def _bars(last: float, levels: Array) -> list[Columns]:
    """A bar from each of these heights to the next, side by side."""
    edges = last * np.linspace(BARS_FROM, BARS_TO, max(len(levels), 3))
    bars = []
    for k in range(len(levels) - 1):
        right = 0.88 * edges[k + 1] + 0.12 * edges[k]  # leaves a gap
        bars.append(bar(edges[k], right, levels[k], levels[k + 1]))
    return bars


def _at(place: int, values: Array) -> Array:
    """The values at one place. At a node of the profile they are only rounding, so 0."""
    here = values[..., place].real
    return here if largest(here) > 1e-13 * largest(values) else np.zeros_like(here)


def _weight_labels(s: Settings, band: Band) -> list[Label]:
    alphas, times = example_of(s)._points(s)
    words = []
    for k, (alpha, time) in enumerate(zip(alphas, times, strict=True)):
        position = time + 1j * band.height(alpha)
        text = f"     α{SUBSCRIPTS[k]} = {number(alpha)}"  # clear of the handle
        words.append((position, text, "center_left"))
    return words


def _bar_labels(bars: list[Columns]) -> list[Label]:
    names = ["u(0)", *(f"α{k}u(t{k})" for k in SUBSCRIPTS)]
    words = []
    for outline, name in zip(bars, names, strict=False):
        middle = outline["x"][:2].mean()
        top = outline["y"].max()
        words.append((middle + 1j * top, name, "bottom_center"))
    return words


def dragged(s: Settings, handle: str, x: float, y: float) -> dict[str, Any]:
    """Set the time and the weight of the point with this handle, such as "α₂"."""
    if handle[-1] not in SUBSCRIPTS:
        return {}
    k = SUBSCRIPTS.index(handle[-1])
    alphas, times = example_of(s)._points(s)
    if k >= len(alphas):
        return {}
    band = weight_band(s)
    alpha = np.clip(band.value(y), band.low, band.high)
    alphas[k] = round(float(alpha), 1)

    last = last_time(s)
    time = np.clip(x, last / 50, last)
    decimals = 2 - int(np.floor(np.log10(2 * last)))  # 50 to 500 steps along the axis
    times[k] = round(float(time), decimals)
    return example_of(s)._with_points(alphas, times)


PLOT = Plot(
    "condition",
    "Condition",
    "The condition, piece by piece",
    {
        "tray": Layer(
            "Polygons", of="weights", color="ghost", fill_alpha=0.13, line_alpha=0
        ),
        "levels": Layer("Path", color="ghost", line_width=1),
        "threads": Layer("Path", color="spectral", line_width=1, line_dash="dotted"),
        "u": Layer(
            "Curve",
            "exact solution",
            "The true u at one place, as time passes.",
            columns=["value"],
            color="contour",
            line_width=4,
            hover_tooltips=[("t", "@x"), ("u", "@value")],
        ),
        "start": Layer(
            "Polygons",
            "start",
            "u(0), which nobody has given.",
            named_by="names",
            color="contour",
            line_alpha=0,
        ),
        "pieces": Layer(
            "Polygons",
            "weight × later value",
            "Each is stacked on the one before. Together with the start they reach u₀.",
            named_by="names",
            color="sector",
            line_alpha=0,
        ),
        "u0": Layer(
            "Curve",
            "data u₀",
            "What is given.",
            named_by="labels",
            color="ink",
            line_width=1.5,
            line_dash="dashed",
        ),
        "first": Layer("Points", thing="start", color="contour", size=12),
        "later": Layer("Points", thing="point", color="sector", size=12),
        "stems": Layer("Path", color="spectral", line_width=3),
        "weights": Layer(
            "Points",
            "weight",
            "The weight αₖ, at its time tₖ. In a ring, it can be dragged.",
            columns=["value"],
            named_by="labels",
            thing="point",
            color="spectral",
            marker="square",
            size=13,
            hover_tooltips=[("time", "@x"), ("weight", "@value")],
        ),
        **handle_layers("spectral"),
        "labels": Layer("Labels", text_color="ink"),
        "names": NAMES,
    },
    frame,
    frame_within,
    dimensions=("t", "u"),
    obstacle=no_solution,
    on_pointer=dragged,
    view=("why", 3),
    sliders=("alphas", "times"),
)
