"""Finding a name that the grammar does not know, and what to type in its place."""

import re

from mpoint_dashboard.inputs.formula.tokens import (
    MODULE,
    MULTIVARIATE_FUNCTION,
    NUMBER,
    UNIVARIATE_FUNCTION,
)
from mpoint_dashboard.inputs.formula.vocabulary import (
    MULTIVARIATE,
    MULTIVARIATE_NAMES,
    UNIVARIATE_NAMES,
)

# A word such as "xsin2x". Numbers and modules are matched only to be passed over, so
# that the e of 1e3 starts no word.
_WORD = re.compile(rf"{NUMBER}|{MODULE}|(?P<word>[a-z](?:_?[a-z0-9])*)")

# Known names may run together, as in 2pix, xsin2x and te^-t. If e could stand anywhere
# in such a run, "text" and "sine" would be products.
_E_IN_A_RUN = rf"e(?= *(?:\^|\*\*|[⁻⁰¹²³⁴-⁹])|{UNIVARIATE_FUNCTION}|pi)"  # e^x, esinx
_OTHER_WORDS_WITH_E = ("e", "ex", "et", "xe", "te", "lne", "sqrte")
_FUNCTION_IN_A_RUN = rf"{MULTIVARIATE_FUNCTION}|(?:{UNIVARIATE_FUNCTION})[0-9]*"  # sin2
_LETTER_IN_A_RUN = r"(?!txt|xtx)(?:pi|x|t)"  # pi, x or t; but "txt" is a word
# Any number of these in a row, as in "pixsin2x".
_RUN = re.compile(rf"(?:{_FUNCTION_IN_A_RUN}|{_LETTER_IN_A_RUN}|{_E_IN_A_RUN})*")

_LETTER_AND_DIGITS = re.compile(r"(x|t|e|pi)([0-9]+)")  # x2

_SUBSTITUTES = {
    **dict.fromkeys(("if", "else"), MULTIVARIATE["piecewise"]),
    **dict.fromkeys(("step", "h", "theta"), "heaviside(x-0.5)"),
    **dict.fromkeys(("delta", "dirac"), "a narrow pulse, as in 100 (0.495<x<0.505)"),
    **dict.fromkeys(("ind", "indicator", "chi"), "the condition alone, as in (x<0.5)"),
    "rect": "abs(x)<0.5",
    "lfloor": "floor(x)",
}
_SPELT_OUT = {
    "cosine": "cos",
    "tangent": "tan",
    "absolute": "abs",
    "exponential": "exp",
}
# Names that people give to constants of their own. They are no slips for tan or pi.
_GREEK = ("alpha", "beta", "eps", "eta", "kappa", "phi", "psi", "rho", "sigma", "tau")


def first_unknown_name(text: str) -> re.Match[str] | None:
    """The first word of a plain text that is no run of known names."""
    for found in _WORD.finditer(text):
        if found["word"] is None or found["word"] in _OTHER_WORDS_WITH_E:
            continue
        run = _RUN.match(text, found.start())
        if run and run.end() < found.end():
            return found
    return None


def suggestion(name: str) -> str:
    """What to type in place of an unknown name."""
    if name in _SUBSTITUTES:
        return f"Try {_SUBSTITUTES[name]}."
    found = _LETTER_AND_DIGITS.fullmatch(name)
    if found:
        letter, digits = found.groups()
        return f"Did you mean {letter}^{digits} or {letter}*{digits}?"
    if len(name) <= 2 or name in _GREEK:
        return "Only x and t are variables: write a constant as its value."
    known = [*UNIVARIATE_NAMES, *MULTIVARIATE_NAMES, "pi"]
    meant = [each for each in known if _is_slip(name, each)]
    if meant or name in _SPELT_OUT:
        return f"Did you mean {_SPELT_OUT.get(name) or min(meant, key=len)}?"
    return "Use x, t, pi, e, and functions such as sin, exp, ln, sqrt, abs, min or max."


def _is_slip(typed: str, name: str) -> bool:
    """Whether two letters are swapped, or one after the first is wrong, lost or added.

    Another first letter makes another word: "ind" is not sind, nor "rand" tand.
    """
    same = max(k for k in range(len(typed) + 1) if typed[:k] == name[:k])
    rest, wanted = typed[same:], name[same:]
    if rest[1::-1] + rest[2:] == wanted:
        return True
    one_apart = wanted[1:] in (rest[1:], rest) or wanted == rest[1:]
    return same > 0 and one_apart
