"""The solution at time t, and the profiles that the condition ties together."""

import numpy as np

from mpoint.arrays import Array, largest
from mpoint.operators import ModalSystem
from mpoint_dashboard import study
from mpoint_dashboard.drawing.spec import Columns, Frame, Layer, Plot, curves, round_up, xy
from mpoint_dashboard.plots.planes import GHOST
from mpoint_dashboard.settings import RESULT, Settings, reads


def shown(s: Settings) -> slice:
    """At most 400 places of the grid."""
    return slice(None, None, 1 + len(study.system(s).grid) // 401)


def axis_names(s: Settings) -> tuple[str, str]:
    system = study.system(s)
    return "x" if isinstance(system, ModalSystem) else "component", "u" if system.is_real else "Re u"


@reads(*RESULT)
def frame(s: Settings) -> Frame:
    outcome, true, grid = study.outcome(s), study.exact(s), study.system(s).grid
    places = shown(s) if len(grid) > 1 else [0, 0]
    x = grid[places] if len(grid) > 1 else np.array([-0.5, 0.5])

    def line(values: Array) -> Columns:
        return xy(x, values[places].real)

    tied = [f"t = {time:g}" for time in study.condition(s).times]
    data = {
        "u0": line(outcome.u0),
        "start": line(outcome.at_0),
        "tied": curves([line(row) for row in outcome.at_points], text=tied),
        "computed": line(outcome.at_t),
        "exact": {} if true is None else line(true),
    }
    values = np.vstack(
        [outcome.u0, outcome.at_0, outcome.at_t, *outcome.at_points, *([] if true is None else [true])]
    ).real
    unit = round_up(largest(values) or 1, unit=1.2) / 8
    window = (
        x[0],
        x[-1],
        unit * (np.floor(values.min() / unit + 0.2) - 0.4),
        unit * (np.ceil(values.max() / unit) + 0.4),
    )
    return Frame(data, window, axis_names(s), f"t = {s.t:.3g} · residual of the condition {outcome.residual:.1e}")


def _curve(name: str, colour: str, size: float, dash: str = "solid") -> Layer:
    return Layer("line", colour, name, size, dash, hover=(("x", "@x"), (name, "@y")))


PLOT = Plot(
    "profile",
    "The sum should lie on the exact solution",
    {
        "ghost": GHOST,
        "u0": _curve("data u₀", "muted", 1.5, "dotted"),
        "start": _curve("u(0)", "muted", 1.2),
        "tied": Layer("lines", "spectral", "u(tₖ)", 1.4, hover=(("profile at", "@text"),)),
        "computed": _curve("sum at t", "contour", 4),
        "exact": _curve("exact", "ink", 1.5, "dashed"),
    },
    frame,
    ghost="computed",
)
