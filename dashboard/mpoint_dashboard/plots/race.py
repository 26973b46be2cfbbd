"""The race: error against linear solves, for contour sums and for shooting."""

from typing import Any

import numpy as np

from mpoint_dashboard.plots.shared import (
    DECADES,
    HUGE,
    NAMES,
    Columns,
    Frame,
    Layer,
    Plot,
    decade_ticks,
    empty,
    joined,
    labels,
    number,
    planes,
    power_of_ten,
    round_up,
    xy,
)
from mpoint_dashboard.plots.shared.obstacles import no_solution
from mpoint_dashboard.results import build, quadrature, race
from mpoint_dashboard.results.convergence import CURVE
from mpoint_dashboard.results.verdict import doubt_note
from mpoint_dashboard.settings import Settings, cached_on

FLOOR = 1e-17  # a smaller error is drawn here, because a log axis has no place for 0
FOOT = 1e-12  # of a line: below what time steps reach, and above the rounding level
METHODS = {
    "paper": "the paper's sum",
    "tuned": "tuned contour",
    "euler": "implicit Euler",
    "crank": "plain Crank–Nicolson",
    "damped": "Crank–Nicolson",
}


@cached_on(*CURVE, "N", "textbook")
def frame(s: Settings) -> Frame:
    if reason := no_solution(s):
        return empty(reason)
    runs = race.fair_runs(s)
    data = {}
    for name, (solves, errors) in runs.items():
        data[name] = xy(np.log10(solves), np.clip(errors, FLOOR, HUGE), solves=solves)

    present_solves = race.solves(s, build.scheme(s))
    earlier = race.earlier(s)
    present_error = max(quadrature.error(s) or 0, quadrature.error(earlier) or 0, FLOOR)
    data["current"] = xy(np.log10(present_solves), present_error)

    # The names of the two Crank–Nicolson methods would cover each other.
    named = [name for name in METHODS if name in runs and name != "crank"]
    data["names"] = _names({name: data[name] for name in named})
    costs = [f"{METHODS[name]} {_cost(s, name)}" for name in named]
    times = f"t = {number(earlier.t)} and {number(s.t)}" if s.t else "t = 0"
    note = f"solves to get below 1e−6 at {times}: {', '.join(costs)}"

    highest = max(data[name]["y"].max() for name in runs if name in METHODS)
    top = round_up(2 * highest, unit=6, factor=1e3)
    return Frame(
        data,
        window=(0, 4.4, FLOOR / 3, top),
        axis_labels=("linear solves", f"error near t = {number(s.t)}"),
        note=joined(note, doubt_note(s)),
        ticks=(decade_ticks(0, 4), DECADES),
        transforms=(power_of_ten, None),
    )


def _cost(s: Settings, name: str) -> str:
    if solves := race.fair_cost(s, name):
        return str(solves)
    if name == "paper" and race.misses_for_ever(s):
        return "never (its limit is wrong)"
    return "not reached"


def _names(lines: dict[str, Columns]) -> Columns:
    """Each method's name, at the foot of its line, where the lines have parted."""
    words = []
    for name, line in lines.items():
        low = np.flatnonzero(line["y"] < FOOT)
        k = low[0] if low.size else -1
        # A line that never gets low ends at the right edge, so its name goes left.
        anchor = "bottom_left" if low.size else "top_right"
        words.append((line["x"][k] + 1j * line["y"][k], METHODS[name], anchor))
    return labels(*words, of=list(lines))


def _curve(
    name: str, meaning: str, color: str, line_width: float, **options: Any
) -> Layer:
    return Layer(
        "Curve",
        METHODS[name],
        meaning,
        columns=["solves"],
        color=color,
        line_width=line_width,
        hover_tooltips=[("solves", "@solves"), ("error", "@y")],
        **options,
    )


_SHOOTING = (
    "Guess u(0), step to the last tₖ, and let GMRES mend the guess. "
    "Each step is one solve."
)
PLOT = Plot(
    "race",
    "Race",
    "The race: error against work",
    {
        "euler": _curve("euler", _SHOOTING, "spectral", 2.5, line_dash="dotted"),
        "crank": _curve("crank", _SHOOTING, "zero", 1.2, line_dash="dotted"),
        "damped": _curve(
            "damped",
            f"{_SHOOTING} Two half steps of Euler's damp its start.",
            "zero",
            2.5,
            line_dash="dashed",
        ),
        **planes.TEXTBOOK,
        "paper": _curve(
            "paper", "With your contour and step rule. The dot is your N.", "contour", 4
        ),
        "tuned": _curve(
            "tuned",
            "The same sum, on the best hyperbola for each error at this t.",
            "eigenvalue",
            2.5,
        ),
        "current": Layer("Points", of="paper", color="contour", size=14),
        "names": NAMES,
    },
    frame,
    dimensions=("solves", "error"),
    logarithms=("solves",),
    obstacle=no_solution,
    options=("textbook",),
    slow=True,
    log_y=True,
    view=("race", 1),
    sliders=("N",),
)
