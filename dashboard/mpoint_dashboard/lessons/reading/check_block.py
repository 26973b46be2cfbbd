"""The blocks `check` and `task`: claims such as "error < 1e-6", one a line."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from markdown_it.token import Token

from mpoint_dashboard.inputs.formula import read_number
from mpoint_dashboard.lessons.facts import WORD_FACTS
from mpoint_dashboard.lessons.laws import Law, is_formula, is_within, name_of_fact
from mpoint_dashboard.lessons.names import in_known_case
from mpoint_dashboard.lessons.reading.blocks import Line, statements
from mpoint_dashboard.lessons.reading.faults import Findings, LessonError, Remark
from mpoint_dashboard.lessons.structure import SIGNS, Check
from mpoint_dashboard.model import notes_on_number

# "error <= 1e-6" or "verdict: slow".
_CHECK = re.compile(
    r"(?P<fact> \w+ ) \s* (?P<sign> [<>=]=? | [≤≥:] ) \s* (?P<value> .+ )", re.VERBOSE
)
# "5%" or "factor 2".
_MARGIN = re.compile(
    r"(?P<percent> \d+ (\.\d+)? ) \s* % | factor \s+ (?P<factor> \d+ (\.\d+)? )",
    re.VERBOSE,
)
_PART_OF_SIGN = re.compile("[<>=≤≥:]")  # the < or the = of <=
_PLAIN_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", ":": "="}


def read_checks(
    blocks: list[Token], facts: Sequence[str], findings: Findings
) -> tuple[Check | Law, ...]:
    checks = []
    for line in statements(blocks):
        if not _is_commit(line):
            with findings.catching():
                checks.append(_check(line, facts))
    return tuple(checks)


def read_goals(
    blocks: list[Token], facts: Sequence[str], findings: Findings
) -> tuple[Check, ...]:
    """A goal is shown to the student, so its right side is a plain value."""
    goals = []
    for line in statements(blocks):
        if _is_commit(line):
            continue
        with findings.catching():
            goal = _check(line, facts)
            if isinstance(goal, Law):
                words = f"the goal “{line.text:.40}” is not like “error < 1e-6”"
                raise LessonError(line.number, words)
            goals.append(goal)
    return tuple(goals)


def needs_commit(blocks: list[Token]) -> bool:
    """Whether a task has the line "commit"."""
    return any(map(_is_commit, statements(blocks)))


def ambiguous_checks(blocks: list[Token]) -> Iterator[Remark]:
    """A remark on each number that may have been meant in another way."""
    for line in statements(blocks):
        value = _PART_OF_SIGN.split(line.text)[-1]
        for note in notes_on_number(value):
            yield Remark(line.number, note)


def _is_commit(line: Line) -> bool:
    return line.text.lower() == "commit"


def _check(line: Line, facts: Sequence[str]) -> Check | Law:
    found = _CHECK.fullmatch(line.text)
    if not found:
        raise _malformed(line)
    fact = in_known_case(found["fact"], facts)
    if fact not in facts:
        raise LessonError(line.number, f"“{fact:.30}” is none of {', '.join(facts)}")
    sign = _PLAIN_SIGNS.get(found["sign"], found["sign"])
    value = found["value"].lower()
    if fact in WORD_FACTS:
        if sign != "=":
            raise _malformed(line)
        return Check(fact, sign, value, line.text)
    try:
        return Check(fact, sign, read_number(value), line.text)
    except ValueError:
        return _law(line, fact, sign, found["value"], facts)


def _law(
    line: Line, fact: str, sign: str, right_side: str, facts: Sequence[str]
) -> Law:
    formula, within, margin = right_side.partition(" within ")
    names = name_of_fact(facts).findall(formula)
    if not (names or within) or not is_formula(formula, facts):
        raise _malformed(line)
    if not within:
        return Law(fact, SIGNS[sign], formula, line.text)

    found = _MARGIN.fullmatch(margin.strip())
    if sign != "=" or not found:
        words = "a margin follows =, as in “within 5%” or “within factor 2”"
        raise LessonError(line.number, words)
    factor = float(found["factor"] or 1 + float(found["percent"]) / 100)
    return Law(fact, partial(is_within, factor), formula, line.text)


def _malformed(line: Line) -> LessonError:
    return LessonError(
        line.number,
        f"the check “{line.text:.40}” is not like “error < 1e-6” or “verdict = slow”",
    )
