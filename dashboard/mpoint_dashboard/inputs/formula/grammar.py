"""From text to a tree."""

import math
import re
from functools import cache, lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

from lark import Lark, Token, Tree, UnexpectedInput

from mpoint_dashboard.inputs.formula.spelling import FUNCTIONS, LISTING, NAMES, plain, suggestion

LONGEST, DEEPEST = 200, 12
_FUNCTION, _LISTING, _NAME = ("|".join(sorted(words, key=len, reverse=True)) for words in (FUNCTIONS, LISTING, NAMES))

GRAMMAR = rf"""
?start: sum | sum (COMPARISON sum)+ -> compare
?sum: product | sum "+" product -> add | sum "-" product -> subtract
?product: signed | product "*" signed -> multiply | product "/" signed -> divide | product "%" signed -> mod
        | product factor -> multiply
?signed: numeral | factor | "-" signed -> negate | "+" signed

?numeral: raised{{number}}
?factor: raised{{name}} | raised{{group}} | raised{{call}} | FUNCTION bare -> call
       | FUNCTION exponent (group | bare) -> raised_call
?raised{{base}}: base | base _HAT signed -> power | base superscript -> power
?bare: numeral | raised{{name}} | bare raised{{name}} -> multiply  // the 2πx of sin 2πx
?exponent: _HAT number | _HAT "{{" number "}}" | superscript
call: FUNCTION group | LISTING "(" start (";" start)* ")" -> listing | LISTING "{{" start (";" start)* "}}" -> listing
?group: "(" start ")" | "[" start "]" | "{{" start "}}" | "⟦" start "⟧" -> bars
      | "⁄" "{{" start "}}" "{{" start "}}" -> divide | "∜" "[" start "]" group -> root
      | "⟪" start ","? "&" start ("⏎" start ","? "&" start)* "⟫" -> cases
number: NUMBER
superscript: SUPERSCRIPT
name: NAME

FUNCTION.2: /{_FUNCTION}/
LISTING.2: /{_LISTING}/
NAME: /{_NAME}/
NUMBER: /([0-9]+(,[0-9]+|\.[0-9]*)?|\.[0-9]+)(e[-+]?[0-9]+)?/
SUPERSCRIPT: /⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/
COMPARISON: /[<>]=?|≤|≥/
_HAT: "^" | "**"
MODULE.3: /(np|numpy|math)\./
%ignore MODULE
%ignore /\s+/
"""
_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹,", "-0123456789.")
_HINTS = {
    ",": "A comma marks decimals, as in 0,5, or separates the arguments of min, max, mod and piecewise.",
    "=": "Type the right side alone; for a step, use < or >.",
    "&": "For “and”, multiply: (x>0.2)(x<0.6).",
    ":": f"For cases, try {LISTING['piecewise']}.",
    "?": f"For cases, try {LISTING['piecewise']}.",
}


class Node(NamedTuple):
    kind: str
    parts: tuple[Any, ...]


class FormulaError(ValueError):
    def __init__(self, problem: str, text: str, position: int, hint: str):
        super().__init__(f"{problem} at character {position + 1}: {text[:position]}▶{text[position:]} — {hint}")


@cache
def _parser() -> Lark:
    return Lark(GRAMMAR, parser="lalr", lexer="basic")


@lru_cache(maxsize=256)
def parse(text: str, variables: str = "") -> Node:
    """The tree of a formula in the given variables, such as "tx"."""
    if len(text) > LONGEST:
        raise ValueError(f"a formula may have {LONGEST} characters, and this one has {len(text)}")
    if not text.strip():
        raise ValueError("nothing is typed; for none, type 0")
    simple = plain(text)
    for position, depth in enumerate(accumulate((c in "([{⟦⟪") - (c in ")]}⟧⟫") for c in simple)):
        if depth > DEEPEST:
            raise FormulaError(f"brackets nest deeper than {DEEPEST}", text, position, "Use fewer.")
    for word in re.finditer(r"(?:np|numpy|math)\.|([a-z]+)", simple):
        if word[1] and re.sub(f"{_FUNCTION}|{_LISTING}|{_NAME}", "", word[1]):
            raise FormulaError(f"unknown name “{word[1]}”", text, word.start(), suggestion(word[1]))
    try:
        return _node(_parser().parse(simple), text, variables)
    except UnexpectedInput as error:
        if getattr(getattr(error, "token", None), "type", None) == "$END":
            hint = "Close each bracket, and end with a value."
            raise FormulaError("a value or a closing bracket is missing", text, len(text), hint) from None
        position = error.pos_in_stream or 0
        hint = _HINTS.get(simple[position], "Put one of + - * / ^ between two values, as in 2*3 or x^2.")
        raise FormulaError(f"unexpected “{text[position]}”", text, position, hint) from None


def _node(tree: Tree, text: str, variables: str) -> Node:
    first: Any = tree.children[0]
    if tree.data in ("number", "superscript"):
        return _number(first, text)
    if tree.data == "name":
        if len(first) == 1 and first not in "eπ" + variables:
            hint = f"Use {' and '.join(variables) or 'numbers'} alone."
            raise FormulaError(f"“{first}” has no meaning here", text, first.start_pos, hint)
        return Node("name", (first.replace("π", "pi"),))
    parts = [
        FUNCTIONS.get(part, part.replace("<=", "≤").replace(">=", "≥"))
        if isinstance(part, Token)
        else _node(part, text, variables)
        for part in tree.children
    ]
    match tree.data:
        case "bars":
            return Node("call", ("abs", *parts))
        case "raised_call":
            return Node("power", (Node("call", (parts[0], parts[2])), parts[1]))
        case "root":
            return Node("power", (parts[1], Node("divide", (Node("number", (1.0,)), parts[0]))))
        case "cases":  # TeX gives each value before its condition
            pairs = zip(parts[1::2], parts[::2], strict=True)
            return Node("piecewise", (*(part for pair in pairs for part in pair), Node("number", (0.0,))))
        case "listing":
            return _listing(first, parts[1:], text)
    return Node(str(tree.data), tuple(parts))


def _number(token: Token, text: str) -> Node:
    position = token.start_pos or 0
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", token):
        hint = f"Write {token.replace(',', '.')} or {token.replace(',', '')}."
        raise FormulaError("the comma is ambiguous", text, position, hint)
    value = float(token.translate(_DIGITS))
    if math.isinf(value):
        raise FormulaError("the number is too large", text, position, "Stay below 1e308.")
    return Node("number", (value,)) if value >= 0 else Node("negate", (Node("number", (-value,)),))


def _listing(name: Token, arguments: list[Any], text: str) -> Node:
    position, count = name.start_pos or 0, len(arguments)
    if count > 2 and ";" not in text and (comma := re.compile(r"(?<![0-9.])[0-9]+,[0-9]").search(text, position)):
        hint = "Write decimals with a point, and a space after each comma."
        raise FormulaError("the comma is ambiguous", text, comma.end() - 2, hint)
    if count < 2 or (name == "mod" and count > 2):
        raise FormulaError(f"{name} has the wrong number of arguments", text, position, f"Try {LISTING[name]}.")
    if name in ("piecewise", "where"):  # condition, value, …, and the value elsewhere
        return Node("piecewise", (*arguments, *[Node("number", (0.0,))] * (1 - count % 2)))
    node = arguments[0]
    for argument in arguments[1:]:
        node = Node(str(name), (node, argument))
    return node


def reading_note(text: str) -> str:
    """How a formula was read, where people often mean something else."""
    simple = plain(text)
    number = r"(?:[0-9.]+(?:pi|π)?|pi|π)(?:\^[0-9]+|²)?"
    if found := re.search(rf"(?<![a-z])e *(?:\^|\*\*) *(-? *{number}) *\*? *([txy])(?![a-z])", simple):
        return f"Read as e^({found[1]}) · {found[2]}. For {found[2]} in the exponent, type e^({found[1]} {found[2]})."
    if found := re.search(r"(?<![a-z])e *(?:\^|\*\*) *(-? *[txy]) */ *([0-9.]+)", simple):
        return f"Read as e^({found[1]}) / {found[2]}. For the other, type e^({found[1]}/{found[2]})."
    if found := re.search(r"/ *([0-9.]+)(pi|π|[txy])(?![a-z])", simple):
        return f"Read as …/{found[1]}, times {found[2]}. To divide by both, type /({found[1]}{found[2]})."
    return ""
