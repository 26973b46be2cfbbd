"""From a tree to numbers, and to Python source."""

import ast
import math
from typing import Any

import numpy as np

from mpoint_dashboard.formula.grammar import Node, parse

ARITHMETIC = {
    "add": (np.add, ast.Add),
    "subtract": (np.subtract, ast.Sub),
    "multiply": (np.multiply, ast.Mult),
    "divide": (np.divide, ast.Div),
    "power": (np.power, ast.Pow),
}
COMPARISONS = {
    "<": (np.less, ast.Lt),
    "≤": (np.less_equal, ast.LtE),
    ">": (np.greater, ast.Gt),
    "≥": (np.greater_equal, ast.GtE),
}


def evaluate(node: Node, **variables: Any) -> Any:
    """All arithmetic is in doubles, so 9^9^9^9 overflows at once instead of running for ever."""
    values = {"pi": math.pi, "e": math.e, **variables}

    def value(node: Node) -> Any:
        match node:
            case Node("number", (number,)):
                return number
            case Node("name", (name,)):
                return values[name]
            case Node("negate", (operand,)):
                return -value(operand)
            case Node("call", (function, argument)):
                return getattr(np, function)(value(argument))
            case Node("compare", parts):
                sides, result = [value(side) for side in parts[::2]], 1.0
                for left, sign, right in zip(sides, parts[1::2], sides[1:], strict=False):
                    result = result * COMPARISONS[sign][0](left, right)
                return result
        return ARITHMETIC[node.kind][0](*map(value, node.parts))

    with np.errstate(all="ignore"):
        return value(node)


def read_number(text: str) -> float:
    """A number as people type it: 0.5, 0,5, 1e-3 or pi/10."""
    number = float(evaluate(parse(text)))
    if not math.isfinite(number):
        raise ValueError(f"{text} is not a finite number")
    return number


def to_python(node: Node) -> str:
    return ast.unparse(_syntax(node))


def _syntax(node: Node) -> ast.expr:
    match node:
        case Node("number", (number,)):
            return ast.Constant(number)
        case Node("name", (name,)):
            return ast.Name(name if name in ("x", "t") else f"np.{name}")
        case Node("negate", (operand,)):
            return ast.UnaryOp(ast.USub(), _syntax(operand))
        case Node("call", (function, argument)):
            return ast.Call(ast.Name(f"np.{function}"), [_syntax(argument)], [])
        case Node("compare", parts):
            result: ast.expr = ast.Constant(1.0)
            for left, sign, right in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
                test = ast.Compare(_syntax(left), [COMPARISONS[sign][1]()], [_syntax(right)])
                result = ast.BinOp(result, ast.Mult(), test)
            return result
    left, right = map(_syntax, node.parts)
    return ast.BinOp(left, ARITHMETIC[node.kind][1](), right)
