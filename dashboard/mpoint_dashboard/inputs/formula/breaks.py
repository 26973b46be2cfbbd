"""The breaks of a formula: where it jumps, has a kink, or a narrow peak begins or ends.

A scan of its values could miss two breaks that lie very close. So they are found from
its switches. A switch is a simpler formula whose whole part changes at a break: for
|t − 1| it is t − 1 < 0, and for mod(t, 2) it is t/2. Interval arithmetic rules out all
cells in which a switch cannot change, and the others are divided until they are tiny.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.inputs.formula.evaluate import evaluate
from mpoint_dashboard.inputs.formula.intervals import MOST_CELLS, PIECES, bounds
from mpoint_dashboard.inputs.formula.node import HALF, ZERO, Node, comparisons
from mpoint_dashboard.inputs.formula.peaks import feet_of_peaks, parts_in
from mpoint_dashboard.inputs.formula.ridges import may_have_a_ridge

# Cells at first. More cost time for every typed formula; fewer take more rounds.
CELLS = 4000
# The search gives up beyond so many breaks. A lower limit would give up on fast square
# waves; a higher one would hold up the page.
MOST_BREAKS = 2000
# Halvings of the gap between two samples. A double has 53 bits, so more add nothing
# but close to 0, and far fewer leave a break beside its place.
BISECTIONS = 60
# Breaks that are closer than this share of the interval differ by rounding, and count
# as one. A larger share would lose narrow pulses.
SAME_BREAK = 1e-14


class _Search(NamedTuple):
    breaks: Array
    is_complete: bool  # whether it is sure that there are no others


def breaks_of(node: Node, variable: str, end: float) -> Array:
    """The breaks in `variable` between 0 and `end`, in order."""
    return _search(node, variable, end).breaks


def may_hide_a_pulse(node: Node, last_time: float) -> bool:
    """Whether a break may have been missed, for 0 ≤ x ≤ 1 and 0 ≤ t ≤ `last_time`."""
    if any(len(switch.variables()) > 1 for switch in _switches(node)):
        return True  # such a break is a curve in x and t
    if may_have_a_ridge(node, last_time):
        return True
    in_x = _search(node, "x", 1)
    in_t = _search(node, "t", last_time)
    return not (in_x.is_complete and in_t.is_complete)


@lru_cache(maxsize=64)
def _search(node: Node, variable: str, end: float) -> _Search:
    breaks, is_complete = _changes_of_all(_switches(node), variable, end)
    # Both sides of each break are among the edges, so that no jump passes for a peak.
    edges = np.concatenate([np.linspace(0, end, CELLS + 1), np.nextafter(breaks, 0)])
    edges = np.union1d(edges, breaks)
    for part in parts_in(node, variable):
        feet, is_sure = feet_of_peaks(part, variable, edges)
        is_sure &= len(feet) <= MOST_BREAKS
        breaks = np.union1d(breaks, feet) if is_sure else breaks
        is_complete &= is_sure
    is_distinct = np.diff(breaks, prepend=0) > SAME_BREAK * end
    return _Search(breaks[is_distinct], is_complete)


def _changes_of_all(switches: Iterator[Node], variable: str, end: float) -> _Search:
    breaks = np.empty(0)
    is_complete = True
    for switch in dict.fromkeys(switches):
        if switch.variables() != {variable}:
            continue
        points, is_sure = _points_to_try(switch, variable, end)
        changes = _changes(partial(_whole_part, switch, variable), points)
        breaks = np.union1d(breaks, changes)
        is_complete &= is_sure
        if len(breaks) > MOST_BREAKS:
            return _Search(np.empty(0), is_complete=False)
    return _Search(breaks, is_complete)


def _points_to_try(switch: Node, variable: str, end: float) -> tuple[Array, bool]:
    """The edges of ever smaller cells around each possible change; and if they got tiny."""
    edges = np.linspace(0, end, CELLS + 1)[None]  # one row for each divided cell
    points = [edges.ravel()]
    while edges.size and edges[0, 1] - edges[0, 0] > SAME_BREAK * end:
        left = edges[:, :-1].ravel()
        right = edges[:, 1:].ravel()
        low, high = bounds(switch, {variable: (left, right)})
        may_change = np.floor(low) != np.floor(high)
        if may_change.sum() > MOST_CELLS:
            return np.unique(np.concatenate(points)), False
        edges = np.linspace(left[may_change], right[may_change], PIECES + 1, axis=1)
        points.append(edges.ravel())
    return np.unique(np.concatenate(points)), True


def _changes(step_function: Callable[[Array], Array], points: Array) -> Array:
    """Where a step function changes between neighbouring points, by bisection."""
    (gaps,) = np.nonzero(np.diff(step_function(points)))
    left = points[gaps]
    right = points[gaps + 1]
    for _ in range(BISECTIONS):
        middle = (left + right) / 2
        is_before_change = step_function(middle) == step_function(left)
        left = np.where(is_before_change, middle, left)
        right = np.where(is_before_change, right, middle)
    return right


def _whole_part(switch: Node, variable: str, points: Array) -> Array:
    values = evaluate(switch, **{variable: points})
    return np.nan_to_num(np.floor(values))


def _switches(node: Node) -> Iterator[Node]:
    """The switches of a formula, the innermost first."""
    for child in node.children():
        yield from _switches(child)
    match node:
        case Node("compare", parts):
            for link in comparisons(parts):
                yield Node("compare", link)
        case Node("min" | "max", (left, right)):
            yield Node("compare", (left, "<", right))
        case Node("call", ("abs" | "sign" | "cbrt", argument)):
            yield Node("compare", (argument, "<", ZERO))
        case Node("heaviside" | "arctan2", (argument, _)):
            yield Node("compare", (argument, "<", ZERO))
        case Node("call", ("floor" | "ceil" | "trunc", argument)):
            yield argument
        case Node("call", ("round", argument)):
            yield Node("add", (argument, HALF))
        case Node("mod" | "rem", parts):
            yield Node("divide", parts)
