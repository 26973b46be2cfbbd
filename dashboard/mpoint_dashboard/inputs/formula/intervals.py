"""Interval arithmetic: bounds on all values that a formula takes over a cell.

Samples can miss what happens between them, and bounds cannot. They may be too wide, but
they close in as the cell shrinks. Where nothing is known they are −∞ and ∞.
"""

import math
from typing import Any

import numpy as np

from mpoint_dashboard.inputs.formula.evaluate import (
    BINARY_OPERATIONS,
    evaluate,
    function_named,
)
from mpoint_dashboard.inputs.formula.node import ZERO, Node, comparisons, first_case

Interval = tuple[Any, Any]  # the lower and the upper bound, one entry a cell
Cells = dict[str, Interval]  # by variable

# A search divides each cell that it cannot rule out into so many pieces, and gives up
# beyond so many cells at once. More would hold up the page; fewer would give up early.
PIECES = 16
MOST_CELLS = 20_000

# Of the functions that are not defined everywhere.
DOMAINS = {
    **dict.fromkeys(("log", "log2", "log10", "sqrt"), (0, math.inf)),
    **dict.fromkeys(("arcsin", "arccos", "arctanh"), (-1, 1)),
    "log1p": (-1, math.inf),
    "arccosh": (1, math.inf),
}
GAMMA_RISES_FROM = 1.4617  # its last minimum
STEEPEST_SINC = 1.371  # the largest |d/dx sin(πx)/(πx)|


def bounds(node: Node, cells: Cells) -> Interval:
    """For a formula whose variables run over each of the cells."""
    with np.errstate(all="ignore"):
        low, high = _bounds(node, cells)
    return np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high)


def _bounds(node: Node, cells: Cells) -> Interval:
    if not node.variables():
        value = evaluate(node)
        return value, value
    inner = [bounds(child, cells) for child in node.children()]
    match node:
        case Node("name", (variable,)):
            return cells[variable]
        case Node("negate", _):
            return -inner[0][1], -inner[0][0]
        case Node("call", (function, _)):
            return _function(function, *inner[0])
        case Node("compare", parts):
            return _comparison(parts, cells)
        case Node("piecewise", parts):
            return _cases(*(bounds(part, cells) for part in first_case(parts)))
    return _binary(node.kind, *inner)


def _function(name: str, low: Any, high: Any) -> Interval:
    function = function_named(name)
    if name in DOMAINS:
        low, high = np.clip(low, *DOMAINS[name]), np.clip(high, *DOMAINS[name])
    # Between its turning points and poles, a function is bounded by its two ends.
    least, most = _hull(function(low), function(high))
    if name in ("abs", "cosh"):
        return np.where(_holds(low, high, 0), function(0), least), most
    if name in ("sin", "cos"):
        crest = math.pi / 2 if name == "sin" else 0
        has_trough = _holds_periodic(low, high, crest + math.pi, 2 * math.pi)
        has_crest = _holds_periodic(low, high, crest, 2 * math.pi)
        return np.where(has_trough, -1, least), np.where(has_crest, 1, most)
    if name == "tan":
        return _unless(_holds_periodic(low, high, math.pi / 2, math.pi), least, most)
    if name == "gamma":
        turns = (low <= 0) | _holds(low, high, GAMMA_RISES_FROM)
        return _unless(turns, least, most)
    if name == "sinc":
        slack = STEEPEST_SINC * (high - low) / 2
        return least - slack, np.minimum(most + slack, 1)
    return least, most


def _binary(kind: str, left: Interval, right: Interval) -> Interval:
    operation = BINARY_OPERATIONS[kind]
    # Away from the exceptions below, each is monotone in both of its operands.
    least, most = _hull(*(operation(a, b) for a in left for b in right))
    if kind == "divide":
        return _unless(_holds(*right, 0), least, most)
    if kind == "power":
        return _power(left, right, least, most)
    if kind in ("mod", "rem"):
        low, high = _binary("divide", left, right)
        wraps = np.floor(low) != np.floor(high)
        size = np.maximum(np.abs(right[0]), np.abs(right[1]))
        return np.where(wraps, -size, least), np.where(wraps, size, most)
    if kind == "hypot":
        a, b = _function("abs", *left), _function("abs", *right)
        return np.hypot(a[0], b[0]), np.hypot(a[1], b[1])
    if kind == "arctan2":
        return _unless(_holds(*left, 0) & (right[0] <= 0), least, most)
    return least, most


def _power(base: Interval, exponent: Interval, least: Any, most: Any) -> Interval:
    """A base that passes 0 adds the value there: a turning point, or a pole."""
    passes_zero = _holds(*base, 0)
    least = np.where(passes_zero, np.minimum(least, 0), least)
    return _unless(passes_zero & (exponent[0] <= 0), least, most)


def _comparison(parts: tuple[Any, ...], cells: Cells) -> Interval:
    """From “it holds throughout the cell” to “it may hold somewhere in it”."""
    always = maybe = np.True_
    for left, sign, right in comparisons(parts):
        low, high = bounds(Node("subtract", (left, right)), cells)
        if sign in "≡≠":
            ends = [(low == 0) & (high == 0), _holds(low, high, 0)]
            ends = ends if sign == "≡" else [~ends[1], ~ends[0]]
        else:
            test = Node("compare", (Node("name", ("x",)), sign, ZERO))
            ends = list(_hull(evaluate(test, x=low), evaluate(test, x=high)))
        always = always & (ends[0] > 0)
        maybe = maybe & (ends[1] > 0)
    return 1.0 * always, 1.0 * maybe


def _cases(condition: Interval, value: Interval, other: Interval) -> Interval:
    always = ~_holds(*condition, 0)
    never = (condition[0] == 0) & (condition[1] == 0)
    either = _hull(*value, *other)
    low, high = (
        np.where(always, value[k], np.where(never, other[k], either[k])) for k in (0, 1)
    )
    return low, high


def _hull(*values: Any) -> Interval:
    stacked = np.array(np.broadcast_arrays(*values))
    return stacked.min(axis=0), stacked.max(axis=0)


def _unless(is_unknown: Any, low: Any, high: Any) -> Interval:
    return np.where(is_unknown, -np.inf, low), np.where(is_unknown, np.inf, high)


def _holds(low: Any, high: Any, point: float) -> Any:
    return (low <= point) & (point <= high)


def _holds_periodic(low: Any, high: Any, point: float, period: float) -> Any:
    return np.ceil((low - point) / period) <= np.floor((high - point) / period)
