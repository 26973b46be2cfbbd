"""On the plate: the data, the sum, and what the sum should be, side by side."""

import numpy as np

from mpoint.arrays import Array
from mpoint.operators import SIDE
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.plots.shared import NO_TICKS, Frame, Layer, image, labels
from mpoint_dashboard.results import quadrature, reference
from mpoint_dashboard.results.formatting import respelled
from mpoint_dashboard.settings import Settings

LAYERS = {name: Layer("Image", cmap="grey") for name in ("given", "found", "wanted")}
PITCH = 1.08  # from one picture's left edge to the next; each is 1 wide


def frame(s: Settings) -> Frame:
    sums = quadrature.snapshots(s)
    pictures, note = example_of(s)._pictures(s.t, sums.u0, sums.at_t, reference.at_t(s))
    data = {}
    titles = []
    words = {}
    for k, (layer, title) in enumerate(zip(LAYERS, pictures, strict=False)):
        left = PITCH * k
        data[layer] = image(_greys(pictures[title]), left, left + 1, 0, 1)
        caption = title.replace(", ", ",\n")  # on a phone, a picture is one word wide
        titles.append((left + 0.5 + 1j, caption, "bottom_center"))
        darkest, lightest = np.quantile(pictures[title], [0, 1]).clip(0, 1)
        words[layer] = f"A picture, “{title}”: {darkest:.0%} to {lightest:.0%} white"
    data["names"] = labels(*titles)
    return Frame(
        data,
        window=(-0.02, 2 * PITCH + 1.02, -0.02, 1.3),
        axis_labels=("", ""),
        note=respelled(note),
        ticks=(NO_TICKS, NO_TICKS),
        clim=(0, 255),
        equal_aspect=True,
        words=words,
    )


def _greys(values: Array) -> Array:
    """Values from 0 to 1 on the plate's grid, as a square of bytes."""
    levels = (255 * values).clip(0, 255).round()
    return levels.astype(np.uint8).reshape(len(SIDE), len(SIDE))
