"""How far the chain ends from its goal, against the number of nodes."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared import (
    DECADES,
    HUGE,
    NAMES,
    Columns,
    Frame,
    Layer,
    Plot,
    empty,
    joined,
    labels,
    number,
    xy,
)
from mpoint_dashboard.plots.shared.obstacles import no_path
from mpoint_dashboard.results import one_mode
from mpoint_dashboard.settings import ONE_MODE, RESULT, Settings, cached_on

FLOOR = 1e-16  # a smaller miss is drawn here, because a log axis has no place for 0
# The values along the curve, by the setting that counts the path's nodes.
COUNTS = {
    "N": np.rint(np.linspace(1, 512**0.5, 24) ** 2).astype(int),
    "nodes": np.arange(2, 65, 2),
}


@cached_on(*RESULT, *ONE_MODE)
def frame(s: Settings) -> Frame:
    if reason := no_path(s):
        return empty(reason)
    setting = "N" if s.path == "paper" else "nodes"
    present = getattr(s, setting)
    counts = np.union1d(COUNTS[setting], present)
    variants = [s.but(**{setting: count}) for count in counts.tolist()]
    misses = np.clip([one_mode.miss(each) for each in variants], FLOOR, HUGE)
    data = {
        "misses": xy(counts, misses),
        "current": xy(present, misses[counts == present]),
    }
    if s.path == "circle" and one_mode.pole(s) != 0:
        data |= _geometric_law(abs(one_mode.pole(s)), counts)

    x_label = "N" if setting == "N" else "number of nodes n"
    miss = number(one_mode.miss(s), 2)
    return Frame(
        data,
        window=(0, 1.03 * counts[-1], FLOOR / 3, 30),
        axis_labels=(x_label, "miss"),
        note=joined(f"now it misses by {miss}", one_mode.remark(s)),
        ticks=({}, DECADES),
        words={
            "law": "A dashed line shows the n-th power of |q|, or of 1/|q| if less",
            "current": f"The dot is at {present}, with a miss of {miss}",
        },
    )


def _geometric_law(size: float, counts: Array) -> dict[str, Columns]:
    """The line |q|ⁿ for a pole q inside the unit circle, or 1/|q|ⁿ, with its name."""
    ratio = min(size, 1 / size)
    law = np.maximum(ratio**counts, FLOOR / 1e3)
    # The name stands two thirds along the part that is well above the floor.
    k = max((law > 1e-11).sum() * 2 // 3, 1)
    name = " |q|ⁿ" if size < 1 else " 1/|q|ⁿ"
    return {
        "law": xy(counts, law),
        "names": labels((counts[k] + 1j * law[k], name, "bottom_left")),
    }


PLOT = Plot(
    "miss",
    "Miss",
    "How far the sum misses",
    {
        "misses": Layer(
            "Curve",
            "measured",
            "The distance from the chain's end to its goal. "
            "The dot is your number of nodes.",
            color="contour",
            line_width=4,
            hover_tooltips=[("nodes", "@x"), ("miss", "@y")],
        ),
        "law": Layer("Curve", color="ink", line_width=1.5, line_dash="dashed"),
        "current": Layer("Points", color="contour", size=14),
        "names": NAMES,
    },
    frame,
    dimensions=("nodes", "miss"),
    obstacle=no_path,
    log_y=True,
    sliders=("nodes", "pole"),
)
