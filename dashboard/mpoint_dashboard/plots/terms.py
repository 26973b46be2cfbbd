"""The sizes of the terms along ξ, and the cut at ±Nh."""

import numpy as np

from mpoint_dashboard import study
from mpoint_dashboard.drawing.spec import Frame, Layer, Plot, curves, round_up, xy
from mpoint_dashboard.settings import RESULT, Settings, reads

FLOOR = 1e-20


@reads(*RESULT)
def frame(s: Settings) -> Frame:
    scheme = study.scheme(s)
    cut = s.N * scheme.h
    reach = round_up(1.15 * cut, factor=1.5)
    k, sizes = scheme.terms(study.system(s), study.condition(s), s.t, max(int(reach / scheme.h), s.N + 1))
    kept, top = np.abs(k) <= s.N, round_up(3 * max(sizes.max(), 1), unit=4, factor=1e3)
    data = {
        name: xy(k[chosen] * scheme.h, np.maximum(sizes[chosen], FLOOR / 1e3), k=k[chosen], weight=name == "kept")
        for name, chosen in (("kept", kept), ("dropped", ~kept))
    }
    data["cut"] = curves([xy(side * cut, [FLOOR / 1e3, top * 1e3]) for side in (-1, 1)])
    note = f"{np.sum(sizes[kept] > 1e-16 * sizes.max())} of the {2 * s.N + 1} terms are above rounding"
    return Frame(data, (-reach, reach, FLOOR, top), ("ξ = kh", "size of the term"), note)


_HOVER = (("k", "@k"), ("size", "@y"))

PLOT = Plot(
    "terms",
    "Cut the sum where its terms have become small",
    {
        "cut": Layer("lines", "ink", "cut at ±Nh", 1.5, "dashed"),
        "kept": Layer("points", "contour", "in the sum", 6, hover=_HOVER),
        "dropped": Layer("points", "spectral", "left out", 6, marker="square", hover=_HOVER),
    },
    frame,
    slow=True,
    log_y=True,
)
