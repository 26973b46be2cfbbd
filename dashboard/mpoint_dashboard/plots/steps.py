"""The error over N and h, with the path of each step rule."""

from typing import Any

import numpy as np

from mpoint.method import STEP_RULES
from mpoint_dashboard.plots.shared import (
    Columns,
    Frame,
    Layer,
    Plot,
    image,
    joined,
    number,
    power_of_ten,
    xy,
)
from mpoint_dashboard.plots.shared.obstacles import no_solution
from mpoint_dashboard.results import build, reference, step_map
from mpoint_dashboard.results.step_map import LOG_H, LOG_N
from mpoint_dashboard.results.verdict import doubt_note, limit_note
from mpoint_dashboard.settings import RESULT, Settings, cached_on

N_TICKS = {float(n): str(2**n) for n in range(10)}
H_TICKS = {float(np.log10(h)): number(h) for h in (0.01, 0.03, 0.1, 0.3, 1, 3)}


@cached_on(*RESULT, "measure")
def frame(s: Settings) -> Frame:
    has_solution = reference.at_t(s) is not None
    log_errors = step_map.log_errors(s)
    best = step_map.best_log_steps(s)
    log_N = np.log2(s.N)
    log_h = float(np.log10(build.scheme(s).h))

    data = {rule: _steps_of(s.but(step=rule)) for rule in STEP_RULES}
    data["errors"] = image(log_errors, LOG_N[0], LOG_N[-1], LOG_H[0], LOG_H[-1])
    data["best"] = xy(LOG_N, best) if has_solution else {}
    data["current"] = xy(log_N, log_h)

    if not has_solution:
        note = no_solution(s)
    elif build.system(s).source:
        note = "with the source integrated exactly"
    else:
        note = f"at t = {number(s.t)}"
    column = np.abs(LOG_N - log_N).argmin()
    least = number(10 ** log_errors.min(), 1)
    words = {
        "errors": f"Shades show the error, which is {least} at its least",
        "best": f"{number(10 ** best[column], 2)} near your N",
    }
    bottom = min(LOG_H[0], log_h - 0.1)
    top = max(LOG_H[-1], log_h + 0.1)
    return Frame(
        data,
        window=(-0.1, 9.1, bottom, top),
        axis_labels=("N", "h"),
        note=joined(note, limit_note(s), doubt_note(s)),
        words=words,
        ticks=(N_TICKS, H_TICKS),
        clim=(-16, 0),
        clabel="log₁₀ error",
        transforms=(np.exp2, power_of_ten),
    )


def _steps_of(s: Settings) -> Columns:
    """The line of the steps that the settings' rule gives."""
    Ns = np.unique(step_map.NS.astype(int))
    steps = [build.scheme(s, N).h for N in Ns.tolist()]
    return xy(np.log2(Ns), np.log10(steps))


def _rule(label: str, color: str, **options: Any) -> Layer:
    meaning = (
        "The step that this rule gives for each N. "
        "A good rule stays near the best step."
    )
    return Layer("Curve", label, meaning, color=color, line_width=2.5, **options)


PLOT = Plot(
    "steps",
    "Steps",
    "Error over N and the step h",
    {
        "errors": Layer(
            "Image", cmap="error", hover_tooltips=[("log₁₀ error", "@image")]
        ),
        "best": Layer(
            "Curve",
            "best step",
            "For each N, the step at the floor of the valley.",
            color="ink",
            line_width=1.5,
        ),
        "paper": _rule("paper", "zero"),
        "balanced": _rule("balanced", "zero", line_dash="dashed"),
        "inverse_sqrt": _rule("1/√N", "sector", line_dash="dotted"),
        "log": _rule("c₁ ln N / N", "sector", line_dash="dotdash"),
        "current": Layer("Points", "now", "Your N and h.", color="zero", size=12),
    },
    frame,
    dimensions=("N", "h"),
    logarithms=("N", "h"),
    slow=True,
    view=("further", 2),
    sliders=("rho0", "phi", "rho1", "smoothness", "c1", "N", "h"),
)
