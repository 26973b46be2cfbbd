"""Keeps labels, markers and ticks from covering each other. Lengths are in points."""

import math
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.path import Path
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared import Columns

CLOSEST = 0.8  # the least distance between crowded markers, in their full sizes
SHARE = 0.7  # of its room that a marker takes; with more, a row looks like a bar
SMALLEST = 2  # a smaller marker shows no colour
# The ways that a label may move, the shortest first.
MOVES = sorted(product(range(-16, 17, 4), repeat=2), key=lambda move: math.hypot(*move))
# An optional label names what is next to it, so it must stay close.
SHORT_MOVES = [move for move in MOVES if math.hypot(*move) <= 8]


class Covered(NamedTuple):
    """Whether a label lies on each kind of thing. The worst comes first."""

    label: bool
    marker: bool
    line: bool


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

    A label moves to the nearest place where it covers least. An optional one is left
    out if it still covers a label or a marker, or a line while the legend has the same
    words; and if another had its place, for it might then name the wrong curve.
    Any other on a line gets a backing, to be readable, unless that would hide a marker.
    """
    markers = _marker_boxes(axes)
    lines = [axes.transData.transform_path(line.get_path()) for line in axes.lines]
    taken: list[Bbox] = []
    placed = set[str]()  # a name may come with several places
    for label, is_optional in labels:
        start = label.get_window_extent()
        moves = SHORT_MOVES if is_optional else MOVES
        places = (_in_view(start.translated(*move), axes.bbox) for move in moves)
        box, covered = _clearest(places, taken, markers, lines)
        words = " ".join(label.get_text().split())
        has_no_place = covered.label or covered.marker or start.count_overlaps(taken)
        is_in_the_way = covered.line and words in legend
        if is_optional and (words in placed or has_no_place or is_in_the_way):
            label.remove()
            continue
        x, y = label.xyann
        label.xyann = (x + box.x0 - start.x0, y + box.y0 - start.y0)
        taken.append(box)
        placed.add(words)
        if covered.line and not covered.marker:
            paper = axes.get_facecolor()
            label.set_bbox(
                {"facecolor": paper, "alpha": 0.8, "linewidth": 0, "pad": 0.5}
            )


def _clearest(
    places: Iterable[Bbox], labels: list[Bbox], markers: Array, lines: list[Path]
) -> tuple[Bbox, Covered]:
    """The first of the places that cover least."""
    tried = []
    for box in places:
        is_on_marker = (markers[:, 0] < box.max) & (box.min < markers[:, 1])
        covered = Covered(
            label=box.padded(1).count_overlaps(labels) > 0,
            marker=bool(is_on_marker.all(axis=1).any()),
            line=any(line.intersects_bbox(box, filled=False) for line in lines),
        )
        if not any(covered):
            return box, covered
        tried.append((box, covered))
    return min(tried, key=lambda each: each[1])


def _marker_boxes(axes: Axes) -> Array:
    """For each marker, its lower left and its upper right corner."""
    boxes = [np.empty((0, 2, 2))]
    for markers in axes.collections:
        if isinstance(markers, PathCollection):
            centres = axes.transData.transform(markers.get_offsets())
            radii = np.sqrt(markers.get_sizes())[:, None] / 2
            boxes.append(np.stack([centres - radii, centres + radii], axis=1))
    return np.concatenate(boxes)


def _in_view(box: Bbox, view: Bbox) -> Bbox:
    right = max(view.x0 - box.x0, min(0, view.x1 - box.x1))
    up = max(view.y0 - box.y0, min(0, view.y1 - box.y1))
    return box.translated(right, up)
