"""Keeps labels, markers and ticks from covering each other. Lengths are in points."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared import Columns

MARKER_RADIUS = 4  # of a usual one
CLOSEST = 0.8  # the least distance between crowded markers, in their full sizes
SHARE = 0.7  # of its room that a marker takes; with more, a row looks like a bar
SMALLEST = 2  # a smaller marker shows no colour


def is_in_window(axes: Axes, columns: Columns) -> Array:
    """For each point, whether it is on show."""
    places = np.column_stack([columns["x"], columns["y"]])
    x, y = axes.transData.transform(places).T
    box = axes.bbox.padded(1)
    return (box.x0 <= x) & (x <= box.x1) & (box.y0 <= y) & (y <= box.y1)


def marker_sizes(places: Array, full_size: float, keeps_all: bool) -> Array:
    """Markers in a row shrink as they crowd, and then some may get the size 0."""
    closest = SMALLEST / SHARE if keeps_all else CLOSEST * full_size
    gaps = np.hypot(*np.diff(places, axis=0).T)
    to_neighbour = np.minimum(np.append(np.inf, gaps), np.append(gaps, np.inf))
    sizes = np.minimum(full_size, SHARE * np.maximum(to_neighbour, closest))
    if keeps_all:
        return sizes
    last_drawn = (math.inf, math.inf)
    for k, place in enumerate(places):
        if math.dist(place, last_drawn) < closest:
            sizes[k] = 0
        else:
            last_drawn = place
    return sizes


def thin_ticks(axes: Axes) -> None:
    """Hide a number on the horizontal axis if it would run into the one before."""
    taken = -math.inf
    for label in axes.get_xticklabels():
        box = label.get_window_extent().padded(2)
        if box.x0 < taken:
            label.set_visible(False)
        else:
            taken = box.x1


def arrange_labels(
    axes: Axes, labels: Sequence[tuple[Annotation, bool]], legend: Sequence[str]
) -> None:
    """Each label comes with whether it is optional.

    An optional label is left out if it covers another; and if it lies on a line or a
    marker while the legend has the same words. Any other on a line gets a backing, to
    be readable, unless that would hide a marker.
    """
    taken: list[Bbox] = []
    placed = set[str]()  # a name may come with several places
    for label, is_optional in labels:
        _shift_into_view(axes, label)
        box = label.get_window_extent()
        is_on_line = _lies_on_a_line(axes, box)
        words = " ".join(label.get_text().split())
        is_in_legend = words in legend
        is_on_marker = _lies_on_a_marker(axes, box)
        is_in_the_way = is_in_legend and (is_on_line or is_on_marker)
        if is_optional and (
            words in placed or box.count_overlaps(taken) or is_in_the_way
        ):
            label.remove()
            continue
        taken.append(box)
        placed.add(words)
        if is_on_line and not is_on_marker:
            paper = axes.get_facecolor()
            label.set_bbox(
                {"facecolor": paper, "alpha": 0.8, "linewidth": 0, "pad": 0.5}
            )


def _lies_on_a_line(axes: Axes, box: Bbox) -> bool:
    paths = (axes.transData.transform_path(line.get_path()) for line in axes.lines)
    return any(path.intersects_bbox(box, filled=False) for path in paths)


def _lies_on_a_marker(axes: Axes, box: Bbox) -> bool:
    markers = (each for each in axes.collections if isinstance(each, PathCollection))
    places = (axes.transData.transform(each.get_offsets()) for each in markers)
    return any(box.padded(MARKER_RADIUS).count_contains(each) for each in places)


def _shift_into_view(axes: Axes, label: Annotation) -> None:
    box, view = label.get_window_extent(), axes.bbox
    x, y = label.xyann
    x += max(view.x0 - box.x0, min(0, view.x1 - box.x1))
    y += max(view.y0 - box.y0, min(0, view.y1 - box.y1))
    label.xyann = (x, y)
