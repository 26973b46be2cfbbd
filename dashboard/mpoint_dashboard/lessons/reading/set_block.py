"""The blocks `set` and `solution`: settings, one a line, with the keys of a link."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from urllib.parse import urlencode

from markdown_it.token import Token

from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.inputs.parameters import Reals
from mpoint_dashboard.lessons.names import in_known_case
from mpoint_dashboard.lessons.reading.blocks import (
    Line,
    key_and_value,
    statements,
)
from mpoint_dashboard.lessons.reading.faults import Findings, Remark
from mpoint_dashboard.model import (
    DEPENDENT_KEYS,
    Model,
    example_in,
    keys_of,
    notes_on_value,
    read_link,
    read_value,
    setting_of,
)
from mpoint_dashboard.model.link import NESTED

# The 0,5 of "alphas = 0,5", but not the 5,1 of "0.5,1" or the 3,1 of "1e-3,1".
_ONE_NUMBER_OR_TWO = re.compile(
    r"(?<![\w.]) (?<!\de-) (\d+) , (\d+) (?![\d.])", re.VERBOSE
)
_LISTS = ("alphas", "times")  # one is of no use without the other


class Assignment(NamedTuple):
    """A statement such as "N = 32"."""

    line: Line
    key: str
    value: str


def apply_settings(blocks: list[Token], model: Model, findings: Findings) -> None:
    """Give the model all these settings at once, as a link would, but for faulty ones."""
    example = example_after(blocks, model)
    assignments = _assignments(blocks, example, findings)
    findings.remarks += _ambiguities(assignments, example)
    while assignments:
        values, complaints = read_link(_as_link(assignments), model)
        if not complaints:
            try:
                model.apply(**values)
            except ValueError as error:
                findings.fault(assignments[0].line.number, str(error))
            return
        key = _first_refused_key(assignments, values, example)
        keys = _LISTS if key in _LISTS else (key,)
        refused = [each for each in assignments if each.key in keys] or assignments
        lines = [each.line.number for each in refused if each.key == key]
        findings.fault(max(lines, default=refused[0].line.number), complaints[0])
        assignments = [each for each in assignments if each not in refused]


def _ambiguities(assignments: list[Assignment], example: Loaded) -> Iterator[Remark]:
    """A remark on each value that may have been meant in another way."""
    for line, key, value in assignments:
        if key not in keys_of(example):
            continue
        for note in notes_on_value(key, value, example):
            yield Remark(line.number, note)
        # In a list a comma always separates, though 0,5 may have been meant as a half.
        found = _ONE_NUMBER_OR_TWO.search(value)
        if found and isinstance(setting_of(key, example), Reals):
            entries = [entry.strip() for entry in value.strip("[] ").split(",")]
            yield Remark(
                line.number,
                f"“{line.text:.40}” was read as the {len(entries)} numbers "
                f"{' and '.join(entries)}; write {found[1]}.{found[2]} for one number, "
                "or put a space after the comma for two",
            )


def example_after(blocks: list[Token], model: Model) -> Loaded:
    """The example that will be on show. It decides which keys and facts there are."""
    assignments = _assignments(blocks, model.example, Findings())
    return example_in([(each.key, each.value) for each in assignments], model)


def _assignments(
    blocks: list[Token], example: Loaded, findings: Findings
) -> list[Assignment]:
    assignments = []
    for line in statements(blocks):
        with findings.catching():
            key, value = key_and_value(line)
            key = in_known_case(key, keys_of(example))
            assignments.append(Assignment(line, key, value))
    return assignments


def _as_link(assignments: list[Assignment]) -> str:
    return urlencode([(each.key, each.value) for each in assignments])


def _first_refused_key(
    assignments: list[Assignment], accepted: dict[str, Any], example: Loaded
) -> str:
    """A link is checked key by key, then for ρ₁ < ρ₀, then for the lists' lengths."""
    for _, key, value in sorted(assignments, key=lambda each: each.key != "preset"):
        if key in keys_of(example) and not _is_valid_alone(key, value, example):
            return key
        if key not in accepted and key not in ("v", *DEPENDENT_KEYS):
            return key
    sets_rho1 = any(each.key == "rho1" for each in assignments)
    if sets_rho1 and "rho1" not in accepted:
        return "rho1"
    return "alphas"


def _is_valid_alone(key: str, value: str, example: Loaded) -> bool:
    if key in NESTED:
        _, complaints = read_link(urlencode({key: value}), Model())
        return not complaints
    try:
        read_value(key, value, example)
    except ValueError:
        return False
    return True
