"""From a tree to numbers."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from mpoint_dashboard.inputs.formula.meaning import parse
from mpoint_dashboard.inputs.formula.node import Node, first_case
from mpoint_dashboard.inputs.formula.vocabulary import SPECIAL

BINARY_OPERATIONS: dict[str, np.ufunc] = {
    "add": np.add,
    "subtract": np.subtract,
    "multiply": np.multiply,
    "divide": np.divide,
    "power": np.power,
    "min": np.minimum,
    "max": np.maximum,
    "mod": np.mod,
    "rem": np.fmod,
    "hypot": np.hypot,
    "arctan2": np.arctan2,
    "heaviside": np.heaviside,
}
_COMPARISONS: dict[str, np.ufunc] = {
    "<": np.less,
    "≤": np.less_equal,
    ">": np.greater,
    "≥": np.greater_equal,
    "≡": np.equal,
    "≠": np.not_equal,
}


def evaluate(node: Node, **variables: Any) -> Any:
    """The value of a formula, for numbers or arrays as its variables.

    All arithmetic is in doubles, so 9^9^9^9 overflows at once, and does not run on.
    """
    with np.errstate(all="ignore"):
        return _value(node, {"pi": math.pi, "e": math.e, **variables})


def read_number(text: str) -> float:
    """A number as people type it: 0.5, 0,5, 1e-3 or pi/10."""
    number = float(evaluate(parse(text)))
    if not math.isfinite(number):
        raise ValueError(f"{text} is not a finite number")
    return number


def function_named(name: str) -> Callable[[Any], Any]:
    """A function of one argument. SciPy is imported only for one that numpy lacks."""
    if name not in SPECIAL:
        return getattr(np, name)
    from scipy import special

    return getattr(special, name)


def _value(node: Node, names: dict[str, Any]) -> Any:
    match node:
        case Node("number", (number,)):
            return number
        case Node("name", (name,)):
            return names[name]
        case Node("negate", (operand,)):
            return -_value(operand, names)
        case Node("call", (function, argument)):
            return function_named(function)(_value(argument, names))
        case Node("piecewise", parts):
            return np.where(*[_value(part, names) for part in first_case(parts)])
        case Node("compare", parts):
            sides = [_value(side, names) for side in parts[::2]]
            result = 1.0
            for k, sign in enumerate(parts[1::2]):
                result = result * _COMPARISONS[sign](sides[k], sides[k + 1])
            return result
    left, right = node.parts
    return BINARY_OPERATIONS[node.kind](_value(left, names), _value(right, names))
