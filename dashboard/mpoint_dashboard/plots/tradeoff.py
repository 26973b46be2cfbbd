"""Deblurring: the error of the recovered picture against ε."""

from typing import Any

import numpy as np

from mpoint_dashboard.examples import example_of, picture
from mpoint_dashboard.plots.shared import (
    NAMES,
    Frame,
    Layer,
    Plot,
    decade_ticks,
    empty,
    labels,
    number,
    power_of_ten,
    xy,
)
from mpoint_dashboard.settings import Settings, cached_on


def obstacle(s: Settings) -> str:
    if "tradeoff" not in example_of(s)._plots:
        return "this plot belongs to the example “Deblurring a picture”"
    return ""


@cached_on("problem", "example", "of_examples")
def frame(s: Settings) -> Frame:
    if reason := obstacle(s):
        return empty(reason)
    errors = picture.curves(s)
    best_epsilon = picture.best(s)
    least_error = errors["total"].min()
    present_error = picture.recovery(s)

    x = np.log10(picture.EPSILONS)
    best_x = np.log10(best_epsilon)
    data = {name: xy(x, each) for name, each in errors.items()}
    data["best"] = xy(best_x, least_error)
    data["current"] = xy(np.log10(s.epsilon), present_error)
    data["names"] = labels((best_x + 1j * least_error, "best", "top_center"))

    epsilon = number(best_epsilon, 1)
    note = f"the best ε is {epsilon}, with an error of {least_error:.0%}"
    error_ticks = {0.03: "3%", 0.1: "10%", 0.3: "30%", 1: "100%", 3: "300%"}
    return Frame(
        data,
        window=(-8.2, 0.2, 0.02, 5),
        axis_labels=("ε", "error of the picture"),
        note=note,
        words={"best": f"A star marks the least error, at ε = {epsilon}"},
        ticks=(decade_ticks(-8, 0, 2), error_ticks),
        transforms=(power_of_ten, None),
    )


def clicked(s: Settings, _: str, x: float, y: float) -> dict[str, float]:
    """Set ε, to a tenth of a decade."""
    return {"epsilon": 10 ** np.clip(round(x, 1), -8, 0)}


def _curve(label: str, meaning: str, color: str, **options: Any) -> Layer:
    return Layer(
        "Curve",
        label,
        meaning,
        color=color,
        hover_tooltips=[("log₁₀ ε", "@x"), (label, "@y")],
        **options,
    )


PLOT = Plot(
    "tradeoff",
    "Best ε",
    "Between blur and noise",
    {
        "total": _curve(
            "both",
            "How far u(0) is from the original, in the mean square and relative to it.",
            "contour",
            line_width=4,
        ),
        "blur": _curve(
            "blur left",
            "A large ε gives up the fine detail.",
            "spectral",
            line_width=2,
            line_dash="dashed",
        ),
        "noise": _curve(
            "noise let in",
            "A small ε magnifies it up to 1/ε times.",
            "origin",
            line_width=2,
            line_dash="dotted",
        ),
        "best": Layer("Points", color="ink", marker="star", size=11),
        "current": Layer(
            "Points",
            "now",
            "Your ε. On the live page, a click on the plot moves it.",
            color="contour",
            size=14,
            fill_alpha=0.4,
        ),
        "names": NAMES,
    },
    frame,
    dimensions=("ε", "error"),
    logarithms=("ε",),
    obstacle=obstacle,
    on_pointer=clicked,
    log_y=True,
    sliders=("epsilon", "noise"),
)
