"""The function's layers in the plots. Each window grows to hold them."""

import math
from dataclasses import replace

import numpy as np

from mpoint_dashboard.comparison import trial
from mpoint_dashboard.comparison.function import OwnFunction
from mpoint_dashboard.model import Settings
from mpoint_dashboard.plots import error
from mpoint_dashboard.plots.shared import HUGE, Frame, heights, round_up, xy
from mpoint_dashboard.results import build, grid

MOST_MARKS = 16  # on a profile; more would hide our own curve where the two agree


def on_error(function: OwnFunction, s: Settings, frame: Frame) -> Frame:
    by_N = trial.errors(function, s)
    if not by_N:
        return frame
    errors = np.minimum(list(by_N.values()), HUGE)
    points = error.points(s, list(by_N), errors)
    left, right, bottom, top = frame.window
    top = max(top, round_up(2 * errors.max(), unit=top, factor=1e3))
    data = frame.data | {"own": points, "own_line": points}
    return replace(frame, data=data, window=(left, right, bottom, top))


def on_profile(function: OwnFunction, s: Settings, frame: Frame) -> Frame:
    if grid.form(s) in ("pictures", "mesh"):  # pictures leave no place for a curve
        return frame
    values = function(s).values
    if values is None:
        return frame
    places, x = grid.drawn_places(s)
    if build.system(s).dimensions == 0:  # on a line it was given just the drawn places
        values = values[places]
    u = values.real.clip(-HUGE, HUGE)
    if grid.form(s) == "components":  # the axis is t
        layers = {"own": xy(s.t, u, value=u)}
    else:
        stride = math.ceil(len(x) / MOST_MARKS)
        layers = {
            "own": xy(x[::stride], u[::stride], value=u[::stride]),
            "own_line": xy(x, u),
        }

    left, right, bottom, top = frame.window
    lowest, highest = heights(np.append(u, [bottom, top]))
    bottom = lowest if u.min() < bottom else bottom
    top = highest if u.max() > top else top
    return replace(frame, data=frame.data | layers, window=(left, right, bottom, top))


BY_PLOT = {"error": on_error, "profile": on_profile}
