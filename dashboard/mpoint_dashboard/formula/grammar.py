"""From text to a tree."""

import math
import re
from functools import cache, lru_cache
from itertools import accumulate, cycle
from typing import Any, NamedTuple

from lark import Lark, Token, Tree, UnexpectedInput

LONGEST, DEEPEST = 200, 12

# Each function as people type it, with its name in numpy.
FUNCTIONS = {name: name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log", "sqrt", "abs", "sign")}
FUNCTIONS |= {"ln": "log", "√": "sqrt", "atan": "arctan", "arctan": "arctan", "floor": "floor"}
_FUNCTION = "|".join(sorted(FUNCTIONS, key=len, reverse=True))
_NAME = "pi|π|e|x|t"

GRAMMAR = rf"""
?start: sum | sum (COMPARISON sum)+ -> compare
?sum: product | sum "+" product -> add | sum "-" product -> subtract
?product: signed | product "*" signed -> multiply | product "/" signed -> divide | product factor -> multiply
?signed: numeral | factor | "-" signed -> negate | "+" signed

?numeral: raised{{number}}
?factor: raised{{name}} | raised{{group}} | raised{{call}} | FUNCTION bare -> call
       | FUNCTION exponent (group | bare) -> raised_call
?raised{{base}}: base | base _HAT signed -> power | base superscript -> power
?bare: numeral | raised{{name}} | bare raised{{name}} -> multiply  // the 2πx of sin 2πx
?exponent: _HAT number | superscript
call: FUNCTION group
?group: "(" start ")" | "[" start "]" | "{{" start "}}" | "⟦" start "⟧" -> bars
number: NUMBER
superscript: SUPERSCRIPT
name: NAME

FUNCTION.2: /{_FUNCTION}/
NAME: /{_NAME}/
NUMBER: /([0-9]+(,[0-9]+|\.[0-9]*)?|\.[0-9]+)(e[-+]?[0-9]+)?/
SUPERSCRIPT: /⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/
COMPARISON: /[<>]=?|≤|≥/
_HAT: "^" | "**"
MODULE.3: /(np|numpy|math)\./
%ignore MODULE
%ignore /\s+/
"""
# One character for one, so that positions in messages stay true.
_PLAIN = str.maketrans("ABCDEFGHIJKLMNOPQRSTUVWXYZ−–·⋅×÷", "abcdefghijklmnopqrstuvwxyz--***/")
_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹,", "-0123456789.")


class Node(NamedTuple):
    kind: str
    parts: tuple[Any, ...]


class FormulaError(ValueError):
    def __init__(self, problem: str, text: str, position: int):
        super().__init__(f"{problem} at character {position + 1}: {text[:position]}▶{text[position:]}")


@cache
def _parser() -> Lark:
    return Lark(GRAMMAR, parser="lalr", lexer="basic")


@lru_cache(maxsize=256)
def parse(text: str, variables: str = "") -> Node:
    """The tree of a formula in the given variables, such as "tx"."""
    if len(text) > LONGEST:
        raise ValueError(f"a formula may have {LONGEST} characters, and this one has {len(text)}")
    if not text.strip():
        raise ValueError("nothing is typed")
    bars = cycle("⟦⟧")
    plain = re.sub(r"\|", lambda _: next(bars), text.translate(_PLAIN))
    for position, depth in enumerate(accumulate((c in "([{⟦") - (c in ")]}⟧") for c in plain)):
        if depth > DEEPEST:
            raise FormulaError(f"brackets nest deeper than {DEEPEST}", text, position)
    for word in re.finditer(r"(?:np|numpy|math)\.|([a-z]+)", plain):
        if word[1] and re.sub(f"{_FUNCTION}|{_NAME}", "", word[1]):
            raise FormulaError(f"unknown name “{text[word.start() : word.end()]}”", text, word.start())
    try:
        return _node(_parser().parse(plain), text, variables)
    except UnexpectedInput as error:
        if getattr(getattr(error, "token", None), "type", None) == "$END":
            raise FormulaError("a value or a closing bracket is missing", text, len(text)) from None
        position = error.pos_in_stream or 0
        hint = " (a comma can only be a decimal comma, as in 0,5)" if text[position] == "," else ""
        raise FormulaError(f"unexpected “{text[position]}”{hint}", text, position) from None


def _node(tree: Tree, text: str, variables: str) -> Node:
    first: Any = tree.children[0]
    if tree.data in ("number", "superscript"):
        if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", first):
            readings = f"{first.replace(',', '.')} or {first.replace(',', '')}"
            raise FormulaError(f"the comma is ambiguous (write {readings})", text, first.start_pos)
        value = float(first.translate(_DIGITS))
        if math.isinf(value):
            raise FormulaError("the number is too large", text, first.start_pos)
        return Node("number", (value,)) if value >= 0 else Node("negate", (Node("number", (-value,)),))
    if tree.data == "name":
        if first in ("x", "t") and first not in variables:
            raise FormulaError(f"“{first}” has no meaning here", text, first.start_pos)
        return Node("name", (first.replace("π", "pi"),))
    parts = [
        FUNCTIONS.get(part, part.replace("<=", "≤").replace(">=", "≥"))
        if isinstance(part, Token)
        else _node(part, text, variables)
        for part in tree.children
    ]
    if tree.data == "bars":
        return Node("call", ("abs", *parts))
    if tree.data == "raised_call":
        return Node("power", (Node("call", (parts[0], parts[2])), parts[1]))
    return Node(str(tree.data), tuple(parts))
