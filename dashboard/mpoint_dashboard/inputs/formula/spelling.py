"""The many ways of typing one thing, brought to the grammar's own.

Every step keeps each character in its place, so that positions in messages stay true.
"""

import re
from difflib import get_close_matches
from itertools import cycle

# Each function as people type it, with its name in numpy.
FUNCTIONS = {name: name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log", "sqrt", "abs", "sign")}
FUNCTIONS |= {"ln": "log", "√": "sqrt", "atan": "arctan", "arctan": "arctan", "floor": "floor", "sgn": "sign"}
FUNCTIONS |= {"heaviside": "heaviside"}
# Those with several arguments, and an example of each.
LISTING = {
    "min": "min(x, 1-x)",
    "max": "max(0, x-0.5)",
    "mod": "mod(t, 0.25)",
    "piecewise": "piecewise(x<0.5, x, 1-x)",
    "where": "where(x<0.5, x, 1-x)",
}
NAMES = ("pi", "π", "e", "x", "t")

_CHARACTERS = str.maketrans("ABCDEFGHIJKLMNOPQRSTUVWXYZ−–·⋅×÷$", "abcdefghijklmnopqrstuvwxyz--***/ ")
_TEX = {
    r"\\begin\{cases\}": "⟪",
    r"\\end\{cases\}": "⟫",
    r"\\\\": "⏎",
    r"\\text\{ *(otherwise|else) *\}": "1",
    r"\\text\{ *(if|for) *\}|\\(left|right|bigg?[lr]?|quad|displaystyle)(?![a-z])|\\[,;:! ]": "",
    r"\\[dt]?frac(?![a-z])": "⁄",
    r"\\sqrt(?= *\[)": "∜",
    r"\\(cdot|times)(?![a-z])": "*",
    r"\\leq?(?![a-z])": "≤",
    r"\\geq?(?![a-z])": "≥",
    r"\\lt(?![a-z])": "<",
    r"\\gt(?![a-z])": ">",
    r"\\[lr]?vert(?![a-z])": "|",
    r"\\b?mod(?![a-z])(?! *\()": "%",
    r"\\\{": "{",
    r"\\\}": "}",
}
_INSTEAD = {
    "if": "piecewise(x<0.5, x, 1-x)",
    "else": "piecewise(x<0.5, x, 1-x)",
    "and": "a product, as in (x>0.2)(x<0.6)",
    "or": "max(x<0.2, x>0.6)",
    "step": "heaviside(x-0.5)",
    "h": "heaviside(x-0.5)",
    "theta": "heaviside(x-0.5)",
    "pow": "x^2",
    "lfloor": "floor(x)",
    "cot": "1/tan(x)",
    "sec": "1/cos(x)",
    "sech": "1/cosh(x)",
    "delta": "a narrow pulse, as in 100 (0.495<x<0.505)",
}


def plain(text: str) -> str:
    """Lower case, with no TeX, with bars that open and close, and with a semicolon between arguments."""
    text = text.translate(_CHARACTERS)
    text = re.sub(r"\\frac([0-9])([0-9])", r"⁄{\1}{\2}", text)  # seven characters either way
    for pattern, meaning in _TEX.items():
        text = re.sub(pattern, lambda found, meaning=meaning: meaning.ljust(len(found[0])), text)  # type: ignore[misc]
    text = re.sub(r"\\(?:mathrm|operatorname|text)\{(\w+)\}|\\([a-z]+)", _bare_word, text)
    bars = cycle("⟦⟧")
    return _with_semicolons(re.sub(r"\|", lambda _: next(bars), text))


def _bare_word(found: re.Match) -> str:
    return (found[1] or found[2]).rjust(len(found[0]))


def _with_semicolons(text: str) -> str:
    """In max(0,1-x) the comma separates, and elsewhere it marks decimals. With max(0,5; x) the writer has chosen."""
    characters, brackets = list(text), list[list[int] | None]()  # the separators in each open bracket of a listing
    for position, character in enumerate(text):
        if character in "([{":
            brackets.append([] if text[:position].rstrip().endswith(tuple(LISTING)) else None)
        elif character in ",;" and brackets and brackets[-1] is not None:
            brackets[-1].append(position)
        elif character in ")]}" and brackets:
            separators = brackets.pop() or []
            if all(text[each] == "," for each in separators):
                for each in separators:
                    characters[each] = ";"
    return "".join(characters)


def suggestion(word: str) -> str:
    """What to type in place of an unknown word."""
    if word in _INSTEAD:
        return f"Try {_INSTEAD[word]}."
    if close := get_close_matches(word, [*FUNCTIONS, *LISTING, "pi"], n=1, cutoff=0.55):
        return f"Did you mean {close[0]}?"
    return "Use x, t, pi, e, and functions such as sin, exp, ln, sqrt, abs, min or max."
