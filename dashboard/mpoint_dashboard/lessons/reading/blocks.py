"""The fenced blocks that steer the page, such as ```set, and the statements in them."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from markdown_it.token import Token

from mpoint_dashboard.lessons.reading.faults import Findings, LessonError, line_of

KINDS = ("set", "check", "show", "predict", "task", "solution", "hint", "recap")
# How much a misspelt kind must be like a real one, from 0 to 1. Above this, a slip
# such as "shwo" is missed. Far below it, a language's name is taken for a slip.
SIMILARITY = 0.75

Blocks = dict[str, list[Token]]  # by kind

_WORD = re.compile(r"\w+")  # the "set" of ```{set}
# A line that was meant to open a block: an indented ```set, or '''set.
_FAILED_OPENING = re.compile(
    rf"^ \s* (```|~~~|'''|´´´) \s* ({'|'.join(KINDS)}) \b",
    re.MULTILINE | re.IGNORECASE | re.VERBOSE,
)
_START_OF_STATEMENT = re.compile(r"\s*\w+ *[=:<>]")  # "N =" or "error <"
_COMMENT = re.compile(r"#.*|(^|\s)//.*")  # "# why" or " // why"
# "N = 32", and also "N: 32", "N 32" or "- N = 32;".
_ASSIGNMENT = re.compile(
    r"(?: [-*] [ ]+ )? (?P<key> \w+ ) \s* [=:]? \s* (?P<value> .*? ) ;?", re.VERBOSE
)


class Line(NamedTuple):
    """A line of a block, with its number in the lesson."""

    number: int
    text: str


def text_and_blocks(
    tokens: list[Token], findings: Findings
) -> tuple[list[Token], Blocks]:
    """The tokens to show, and the blocks that steer. Any other block is code to show."""
    has_task = any(kind_of(token) == "task" for token in tokens)
    text = []
    blocks: Blocks = {kind: [] for kind in KINDS}
    for token in tokens:
        kind = kind_of(token)
        lacks_its_task = kind in ("hint", "solution") and not has_task
        with findings.catching():
            _refuse_near_miss(token, kind)
            if kind in KINDS and not lacks_its_task:
                blocks[kind].append(token)
            else:
                text.append(token)
    return text, blocks


def lines(block: Token) -> Iterator[Line]:
    """Those that are not blank, without the spaces around them."""
    for number, text in enumerate(block.content.split("\n"), line_of(block) + 1):
        if text.strip():
            yield Line(number, text.strip())


def statements(blocks: Iterable[Token]) -> Iterator[Line]:
    """The lines of some blocks, without their comments."""
    for block in blocks:
        for line in lines(block):
            text = line.text.replace("\u200b", "")  # a zero-width space, from copying
            text = _COMMENT.sub("", text).strip()
            if text:
                yield Line(line.number, text)


def key_and_value(statement: Line) -> tuple[str, str]:
    """The two sides of a statement such as "N = 32"."""
    found = _ASSIGNMENT.fullmatch(statement.text)
    if not found:
        words = f"“{statement.text:.40}” is not like “N = 32”"
        raise LessonError(statement.number, words)
    return found["key"], found["value"].strip("\"'“”")


def kind_of(token: Token) -> str:
    """The first word after the fence that opens a block, and "" for other tokens."""
    if token.type != "fence":
        return ""
    found = _WORD.search(token.info.lower())
    return found[0] if found else ""


def _refuse_near_miss(token: Token, kind: str) -> None:
    """What was meant to steer the page must never pass for text."""
    if token.type in ("code_block", "inline"):
        found = _FAILED_OPENING.search(token.content)
        if found:
            raise LessonError(
                line_of(token) + token.content.count("\n", 0, found.end()),
                "a block starts with ``` on a line of its own, "
                "indented by at most three spaces",
            )
    elif kind in KINDS:
        if not _is_closed(token):
            words = f"this {kind} block is never closed by {token.markup}"
            raise LessonError(line_of(token), words)
    elif _START_OF_STATEMENT.match(token.content):
        word = kind.removesuffix("tings")  # "settings" is too long to be like "set"
        meant = get_close_matches(word, KINDS, n=1, cutoff=SIMILARITY)
        if meant:
            words = f"there is no block “{kind:.30}”; is it {meant[0]}?"
            raise LessonError(line_of(token), words)


def _is_closed(block: Token) -> bool:
    """Whether it takes two lines more than its content, one for each fence."""
    inner = _FAILED_OPENING.search(block.content)
    if inner and inner[1] == block.markup:  # it has swallowed the next block
        return False
    if not block.map:
        return True
    first, stop = block.map
    return stop - first >= len(block.content.splitlines()) + 2
