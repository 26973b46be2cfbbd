"""Laws: claims that compare a fact with a formula in other facts.

A number alone cannot show that a reason is true. "The error is all truncation" is
`error = truncation within 1%`, and the rate of the trapezoidal rule is
`sampling = exp(-2pi*distance/h) within factor 2`.
"""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from mpoint_dashboard.inputs.formula import parse, read_number
from mpoint_dashboard.lessons.facts import WORD_FACTS, facts_with, value_of
from mpoint_dashboard.model import Settings


def name_of_fact(facts: Iterable[str]) -> re.Pattern:
    """It matches a whole word: the h of "d/h" and "2h", but not that of "cosh"."""
    return re.compile(rf"(?<![A-Za-z_]) ({'|'.join(facts)}) \b", re.VERBOSE)


class Law(NamedTuple):
    """A claim such as “sampling < truncation / 100”."""

    fact: str
    compare: Callable[[float, float], bool]  # the fact's value with the formula's
    formula: str
    text: str  # as it was written

    def holds(self, s: Settings) -> bool:
        measured = value_of(self.fact, s)
        expected = self.expected(s)
        if measured is None or expected is None:
            return False
        return self.compare(measured, expected)

    def expected(self, s: Settings) -> float | None:
        return evaluated(self.formula, s)


def is_within(factor: float, a: float, b: float) -> bool:
    """Whether they have one sign, and neither is more than `factor` times the other."""
    smaller, larger = sorted([abs(a), abs(b)])
    return (a < 0) == (b < 0) and larger <= factor * smaller


def evaluated(formula: str, s: Settings) -> float | None:
    """The value of a formula in facts; None if it or one of its facts has none."""
    fact = name_of_fact(facts_with(s.example))
    values = {name: value_of(name, s) for name in fact.findall(formula)}
    if None in values.values():
        return None
    numbers = fact.sub(lambda name: f"({values[name[0]]:.17g})", formula)
    try:
        return read_number(numbers)
    except ValueError:
        return None


def is_formula(text: str, facts: Iterable[str]) -> bool:
    """Whether it can be read, and has only facts that are numbers."""
    fact = name_of_fact(facts)
    if not WORD_FACTS.isdisjoint(fact.findall(text)):
        return False
    try:
        parse(fact.sub("(1)", text))
    except ValueError:
        return False
    return True
