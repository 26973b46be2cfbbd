"""Narrow peaks that mix t and x, such as exp(−10¹²(t − x)²).

Such a ridge lies along a curve, so there is no break in t or in x to look for. It can only
be suspected: some function in the formula rises through most of its range in one cell.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from mpoint_dashboard.inputs.formula.evaluate import evaluate
from mpoint_dashboard.inputs.formula.intervals import bounds
from mpoint_dashboard.inputs.formula.node import Node

# In t and in x. More would hold up the page; fewer would suspect ridges that are wide.
CELLS = 500
# The share of the range. A lower one would suspect waves that the samples follow well.
STEEP = 0.75
# These cannot make a ridge out of operands that have none.
HARMLESS = ("add", "subtract", "multiply", "negate", "piecewise")


@lru_cache(maxsize=64)
def may_have_a_ridge(node: Node, last_time: float) -> bool:
    t = np.linspace(0, last_time, CELLS + 1)[:, None]
    x = np.linspace(0, 1, CELLS + 1)
    cells = {"t": (t[:-1], t[1:]), "x": (x[:-1], x[1:])}
    for part in _functions_of_both(node):
        samples = evaluate(part, t=t, x=x)
        finite = samples[np.isfinite(samples)]
        low, high = bounds(part, cells)
        if finite.size and np.any(high > low + STEEP * np.ptp(finite)):
            return True
    return False


def _functions_of_both(node: Node) -> Iterator[Node]:
    """The parts that are not just sums and products of a factor in t and one in x."""
    # A quotient is a product with 1/u, so only its divisor u counts.
    operands = node.parts[1] if node.kind == "divide" else node
    if node.kind not in HARMLESS and operands.variables() == {"t", "x"}:
        yield node
    for child in node.children():
        yield from _functions_of_both(child)
