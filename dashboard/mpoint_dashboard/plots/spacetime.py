"""The sum over space and time."""

import numpy as np

from mpoint.arrays import Array, largest
from mpoint_dashboard import study
from mpoint_dashboard.drawing.spec import Frame, Layer, Plot, curves, image, xy
from mpoint_dashboard.plots.profile import axis_names, shown
from mpoint_dashboard.settings import RESULT, SUM, Settings, reads


@reads(*SUM, keep=8)
def values(s: Settings) -> Array:
    return study.computed(s, np.linspace(0, s.horizon, 101))[:, shown(s)].real.T


@reads(*RESULT, keep=8)
def frame(s: Settings) -> Frame:
    u, x = np.clip(values(s), -1e30, 1e30), study.system(s).grid[shown(s)]
    span, peak = (float(x[0]), float(max(x[-1], 1))), largest(u) or 1.0
    data = {
        "values": image(u, 0, s.horizon, *span),
        "points": curves([xy(time, span) for time in s.times]),
        "now": xy(s.t, span),
    }
    across, name = axis_names(s)
    note = f"{name} from {u.min():.3g} to {u.max():.3g}"
    return Frame(data, (0, s.horizon, *span), ("t", across), note, shade_range=(-peak, peak))


PLOT = Plot(
    "spacetime",
    "The condition ties t = 0 to the marked times",
    {
        "values": Layer("image", "value", hover=(("t", "$x"), ("x", "$y"), ("u", "@image"))),
        "points": Layer("lines", "spectral", "times tₖ", 2, "dashed"),
        "now": Layer("line", "contour", "time t"),
    },
    frame,
    slow=True,
    colour_bar="u",
)
