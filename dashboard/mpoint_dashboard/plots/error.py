"""The error against N, and where it comes from."""

import numpy as np
from numpy.typing import ArrayLike

from mpoint.method import theorem_rate
from mpoint_dashboard import convergence, study
from mpoint_dashboard.convergence import CURVE, NS
from mpoint_dashboard.drawing.spec import Columns, Frame, Layer, Plot, round_up, xy
from mpoint_dashboard.plots.planes import GHOST
from mpoint_dashboard.settings import Settings, reads

FLOOR = 1e-17  # an error of exactly 0 has no place on a log axis
PARTS = {
    "origin": "pole at 0",
    "eigenvalues": "eigenvalues",
    "zeros": "zeros of B",
    "tail": "tail",
    "growth": "growth on the left",
}


@reads(*CURVE, "N", "axis")
def frame(s: Settings) -> Frame:
    place = np.sqrt if s.axis == "sqrt" else np.asarray

    def points(N: ArrayLike, errors: ArrayLike, floor: float = FLOOR) -> Columns:
        return xy(place(N), np.maximum(errors, floor), N=N)

    errors, parts, published = convergence.measured(s), convergence.predicted(s), convergence.published(s)
    t = 0 if study.system(s).source else s.t
    rate = [theorem_rate(each.contour, each.N, each.h, s.smoothness, t) for each in convergence.schemes(s)]
    data = {"theorem": points(NS, rate, 1e-30), "published": points(list(published), list(published.values()))}
    data |= {name: points(NS, sizes, 1e-30) for name, sizes in parts.items() if sizes.max() > FLOOR}
    top, note = 1.0, "no unique solution, so no error to measure"
    if errors is not None:
        now = study.error(s) or 0.0
        before, after = s.N > NS, s.N < NS
        data["measured"] = points([*NS[before], s.N, *NS[after]], [*errors[before], now, *errors[after]])
        data["current"] = points(s.N, now)
        top, note = max(1, errors.max(), now), _note(s, parts)
        plain = convergence.measured(s.but(residues=False))
        if plain is not None and not np.allclose(plain, errors, rtol=0.01, atol=1e-16):
            data["plain"], top = points(NS, plain), max(top, plain.max())

    ticks = {float(place(N)): str(N) for N in (1, 4, 16, 32, 64, 128, 256, 512)} if s.axis == "sqrt" else {}
    window = (0, 1.03 * float(place(512)), FLOOR / 3, round_up(2 * top, unit=60, factor=1e3))
    return Frame(data, window, ("N, spaced as √N" if ticks else "N", "error"), note, (ticks, {}))


def _note(s: Settings, parts: dict[str, np.ndarray]) -> str:
    c = convergence.fitted_rate(s)
    words = [] if c is None else [f"fit exp(−c√N): c = {c:.2f}"]
    if parts:
        nearest = np.abs(np.log(NS / s.N)).argmin()
        words.append(f"largest part: {PARTS[max(PARTS, key=lambda name: parts[name][nearest])]}")
    if study.reference_is_tuned(s):
        words.append("against a tuned sum")
    return " · ".join(words)


_HOVER = (("N", "@N"), ("error", "@y"))

PLOT = Plot(
    "error",
    "The error, and its parts",
    {
        "ghost": GHOST,
        "theorem": Layer("line", "muted", "theorem", 1.5, "dashed", hover=_HOVER),
        "plain": Layer("line", "zero", "with residues left in", 3, hover=_HOVER),
        "measured": Layer("line", "contour", "measured", 4, hover=_HOVER),
        "total": Layer("line", "ink", "predicted", 1, hover=_HOVER),
        "origin": Layer("line", "origin", PARTS["origin"], 2, "dashed", hover=_HOVER),
        "eigenvalues": Layer("line", "eigenvalue", PARTS["eigenvalues"], 1.5, "dotdash", hover=_HOVER),
        "zeros": Layer("line", "zero", PARTS["zeros"], 1.5, "dotted", hover=_HOVER),
        "tail": Layer("line", "spectral", PARTS["tail"], 1.5, hover=_HOVER),
        "growth": Layer("line", "ink", PARTS["growth"], 1.5, "dotted", hover=_HOVER),
        "published": Layer("points", "ink", "paper", 8, marker="star", hover=_HOVER),
        "current": Layer("points", "contour", size=14, hover=_HOVER),
    },
    frame,
    options=("measure", "axis"),
    ghost="measured",
    slow=True,
    log_y=True,
)
