"""The error over N and h, with the path of each step rule."""

import numpy as np

from mpoint.arrays import Array
from mpoint.method import STEP_RULES
from mpoint.sums import Scheme
from mpoint_dashboard import study
from mpoint_dashboard.drawing.spec import Frame, Layer, Plot, image, xy
from mpoint_dashboard.settings import CONTOUR, PROBLEM, RESULT, Settings, reads

LOG_N, LOG_H = np.linspace(0, 9, 46), np.linspace(-2, 0.5, 41)  # log₂ N and log₁₀ h


@reads(*PROBLEM, *CONTOUR, "residues", "t", "measure", keep=8)
def digits(s: Settings) -> Array:
    """log₁₀ of the error; one row a step."""
    system, true, Ns = study.system(s), study.exact(s), np.rint(2**LOG_N)
    if true is None:
        return np.zeros((len(LOG_H), len(Ns)))
    schemes = (Scheme(study.contour(s), 512, h, s.residues, inner="exact") for h in 10**LOG_H)
    sums = (scheme.partial_sums(system, study.condition(s), s.t, Ns) for scheme in schemes)
    return np.log10(np.maximum([study.size(s, system.values(states) - true) for states in sums], 1e-17))


@reads(*RESULT, "measure")
def frame(s: Settings) -> Frame:
    Ns = np.unique(np.rint(2**LOG_N).astype(int))
    data = {
        step: xy(np.log2(Ns), np.log10([study.scheme(s.but(step=step), N).h for N in Ns.tolist()]))
        for step in STEP_RULES
    }
    data["errors"] = image(digits(s), LOG_N[0], LOG_N[-1], LOG_H[0], LOG_H[-1])
    height = float(np.log10(study.scheme(s).h))
    data["current"] = xy(np.log2(s.N), height)
    ticks = (
        {float(n): str(2**n) for n in range(10)},
        {float(np.log10(h)): f"{h:g}" for h in (0.01, 0.03, 0.1, 0.3, 1, 3)},
    )
    note = "with the source integrated exactly" if study.system(s).source else f"at t = {s.t:.3g}"
    if study.exact(s) is None:
        note = "no unique solution, so no error to measure"
    window = (-0.1, 9.1, min(LOG_H[0], height - 0.1), max(LOG_H[-1], height + 0.1))
    return Frame(data, window, ("N", "h"), note, ticks, shade_range=(-16, 0))


PLOT = Plot(
    "steps",
    "A good step rule follows the dark valley",
    {
        "errors": Layer("image", "error", hover=(("log₁₀ error", "@image"),)),
        "paper": Layer("line", "zero", "paper", 2.5),
        "balanced": Layer("line", "zero", "balanced", 2.5, "dashed"),
        "inverse_sqrt": Layer("line", "sector", "1/√N", 2.5, "dotted"),
        "log": Layer("line", "sector", "c₁ ln N / N", 2.5, "dotdash"),
        "current": Layer("points", "zero", "now", 12),
    },
    frame,
    slow=True,
    colour_bar="log₁₀ error",
)
