"""A vertical axis that is linear around one value, and logarithmic far from it.

A solution that has decayed can then be seen beside its start, on axes that hold still.
"""

from dataclasses import replace

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared.frame import (
    Frame,
    Squeeze,
    Ticks,
    heights,
    mapped,
)
from mpoint_dashboard.results.formatting import number

ENOUGH = 0.27  # of the axis, for a curve whose shape is to be read
SMALLEST_KNEE = 2.0**-20  # of the axis; below, every curve would look like a box
TICK_GAP = 0.14  # of the axis, at least


def squeeze_for(curve: Array, values: Array) -> Squeeze | None:
    """The mildest with which the curve takes enough of an axis for all the values.

    It is None if a linear axis will do, or if none helps.
    """
    length = np.ptp(heights(values))
    if np.ptp(curve) >= ENOUGH * length:
        return None
    nearest_to_zero = np.clip(0, curve.min(), curve.max())
    knee = 2.0 ** np.floor(np.log2(length))  # powers of 2, so that it seldom jumps
    while knee >= SMALLEST_KNEE * length:
        squeeze = Squeeze(knee * round(nearest_to_zero / knee), knee)
        axis = heights(squeeze.height(values))
        if np.ptp(squeeze.height(curve)) >= ENOUGH * np.ptp(axis):
            return squeeze
        knee /= 2
    return None


def squeezed(frame: Frame) -> Frame:
    """The frame as it is drawn."""
    squeeze = frame.squeeze
    if squeeze is None:
        return frame
    data = {name: mapped(each, 1, squeeze.height) for name, each in frame.data.items()}
    # The window's margins would be blown up, so they are made anew.
    drawn = [np.ravel(data[name]["y"]) for name in data if frame.has(name)]
    bottom, top = heights(np.hstack([squeeze.height(frame.spans[0]), *drawn]))
    left, right, _, _ = frame.window
    x_label, y_label = frame.axis_labels
    return replace(
        frame,
        data=data,
        window=(left, right, bottom, top),
        axis_labels=(x_label, f"{y_label} (log-like scale)"),
        ticks=(frame.ticks[0], _ticks(squeeze, bottom, top)),
        transforms=(frame.transforms[0], squeeze.value),
        squeeze=None,
    )


def _ticks(squeeze: Squeeze, bottom: float, top: float) -> Ticks:
    """As many as have room, and the roundest first."""
    highest = np.ceil(np.log10(np.abs(squeeze.value([bottom, top])).max()))
    powers = 10.0 ** np.arange(highest, np.log10(squeeze.knee) - 1, -1)
    digits = np.array([1, -1, 3, -3, 5, -5, 2, 4, 6, 8])
    candidates = np.append(0, np.outer(digits, powers))
    gap = TICK_GAP * (top - bottom)
    ticks: Ticks = {}
    for each, place in zip(
        candidates, squeeze.height(candidates).tolist(), strict=True
    ):
        if bottom <= place <= top and all(abs(place - other) >= gap for other in ticks):
            ticks[place] = number(each)
    return dict(sorted(ticks.items()))
