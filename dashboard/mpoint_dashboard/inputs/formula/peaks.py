"""Peaks that are too narrow for a scan, such as exp(−10¹²(t − 0.2)²), by branch and bound.

A cell is suspect if its interval bounds reach well beyond the values at its two ends.
Suspect cells are divided, until the peak shows in the samples or the bounds close in.
"""

from collections.abc import Iterator

import numpy as np

from mpoint.arrays import Array, largest
from mpoint_dashboard.inputs.formula.evaluate import evaluate
from mpoint_dashboard.inputs.formula.intervals import MOST_CELLS, PIECES, bounds
from mpoint_dashboard.inputs.formula.node import Node

# A peak counts if it rises by this share of the formula's size. A lower one is narrower
# than a cell, so its area is negligible. With a much smaller share, bounds that are
# merely wide would keep many cells suspect.
HEIGHT = 0.1
ROUNDS = 10  # of dividing; they shrink a cell to the spacing of doubles


def parts_in(node: Node, variable: str) -> Iterator[Node]:
    """The largest parts of a formula that depend on this variable alone."""
    if node.variables() == {variable}:
        yield node
        return
    for child in node.children():
        yield from parts_in(child, variable)


def feet_of_peaks(node: Node, variable: str, edges: Array) -> tuple[Array, bool]:
    """Points just before and after each peak between the edges; and if all were found."""

    def values(points: Array) -> Array:
        return evaluate(node, **{variable: points})

    at_edges = values(edges)
    size = largest(at_edges[np.isfinite(at_edges)])

    def exceeds(low: Array, high: Array, left: Array, right: Array) -> Array:
        margin = HEIGHT * np.maximum(size, np.maximum(np.abs(left), np.abs(right)))
        with np.errstate(invalid="ignore"):
            is_below = low < np.minimum(left, right) - margin
            return is_below | (high > np.maximum(left, right) + margin)

    points = edges
    left, right = edges[:-1], edges[1:]
    for _ in range(ROUNDS):
        low, high = bounds(node, {variable: (left, right)})
        is_suspect = exceeds(low, high, values(left), values(right))
        if not 0 < is_suspect.sum() <= MOST_CELLS:
            break
        divided = np.linspace(left[is_suspect], right[is_suspect], PIECES + 1, axis=1)
        points = np.union1d(points, divided)
        left, right = divided[:, :-1].ravel(), divided[:, 1:].ravel()

    cell = np.searchsorted(edges, points, side="right").clip(1, len(edges) - 1) - 1
    found = values(points)
    is_on_peak = exceeds(found, found, at_edges[cell], at_edges[cell + 1])
    rises_or_falls = np.diff(is_on_peak.astype(int))
    feet = np.union1d(points[:-1][rises_or_falls > 0], points[1:][rises_or_falls < 0])
    return feet, bool(is_suspect.sum() <= MOST_CELLS)
