"""Reading a hand-in, also after a text box or a mail program has changed it.

A hand-in is JSON. The script handin.js writes it, and docs/homework.md has the format.
"""

import html
import json
import quopri
import re
from dataclasses import dataclass, field
from itertools import islice, pairwise
from typing import Any

VERSIONS = (1, 2)  # the second adds the lesson's edition

# With higher limits, one student's text could stall the marking or flood the table.
# With far lower ones, honest work would be cut short.
LONGEST = 100_000  # characters of one hand-in
LONGEST_FIELD = 1000  # characters of a name, a title or an explanation
LONGEST_GUESS = 100
MOST_IN_A_TEXT = 500  # hand-ins, as in a page with a whole class's answers

_CURLY_QUOTES = "“”„‟«»″"
_STRAIGHTEN_QUOTES = str.maketrans(dict.fromkeys(_CURLY_QUOTES, '"'))
# A space, a line end, a zero-width space, a soft hyphen or a byte order mark.
_INVISIBLE = re.compile(r"[\s\u200b\u00ad\ufeff]")
_SIGN_OF_HTML = re.compile(r"<[a-zA-Z/]|&#?\w+;")  # "<p" or "&quot;"
_BLOCK_TAG = re.compile(r"</?(?:br|p|div|li|tr|td|pre)\b[^<>]*>", re.IGNORECASE)  # <br>
_ANY_TAG = re.compile(r"<[a-zA-Z/!][^<>]*>")  # </span>
_SOFT_LINE_BREAK = re.compile(r"=\r?\n")  # of quoted-printable mail
_MAIL_QUOTATION = re.compile(r"^>[> ]*", re.MULTILINE)  # "> > " at the start of a line
# Control characters such as "\x1b", halves of surrogate pairs, and changes of direction.
_UNFIT_TO_PRINT = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e]")


def _tolerant_pattern(text: str) -> re.Pattern[str]:
    """A pattern for the text with any quotes, and with anything invisible in between."""
    any_quote = f'["{_CURLY_QUOTES}]'
    characters = [any_quote if each == '"' else re.escape(each) for each in text]
    return re.compile(f"{_INVISIBLE.pattern}*".join(characters))


_OPENING = _tolerant_pattern('{"mpoint":"homework"')


@dataclass(frozen=True)
class StepWork:
    """What a student did in one step."""

    step: int  # its number, counted from 1
    title: str
    guess: str
    hints: int  # how many were opened
    shown: bool  # whether the task's solution was
    settings: dict[str, Any] | None  # None if the task was not tried


@dataclass(frozen=True)
class HandIn:
    """One student's work on one lesson."""

    lesson: str
    title: str  # the lesson's
    edition: str | None  # the lesson's; None in version 1
    name: str  # the student's
    why: str  # the student's explanation
    id: str  # drawn by the browser, to tell two students of one name apart
    saved: str = field(compare=False)  # when
    steps: tuple[StepWork, ...]


def holds_hand_in(text: str) -> bool:
    return bool(_OPENING.search(_unwrapped(text)))


def pieces_of(text: str) -> list[str]:
    """The text from the opening of each hand-in to that of the next."""
    text = _unwrapped(text)
    openings = islice(_OPENING.finditer(text), MOST_IN_A_TEXT + 1)
    starts = [found.start() for found in openings]
    if len(starts) > MOST_IN_A_TEXT:
        raise ValueError(f"it holds more than {MOST_IN_A_TEXT} hand-ins")
    return [text[start:end] for start, end in pairwise([*starts, len(text)])]


def holds_other_text(text: str) -> bool:
    """Whether a word stands before, between or after its hand-ins."""
    before, *pieces = _OPENING.split(_unwrapped(text))
    after = [piece.rpartition("}")[2] for piece in pieces]
    return bool(re.search(r"\w", "".join([before, *after])))


def read_hand_in(piece: str) -> HandIn:
    """The hand-in with which a piece of text starts."""
    try:
        return _read(piece)
    except ValueError:
        # Its strings were written with spaces and quotes escaped. So any that are in it
        # were added or curled on the way, and that can be undone.
        repaired = _INVISIBLE.sub("", piece).translate(_STRAIGHTEN_QUOTES)
        return _read(repaired)


def one_line(text: str) -> str:
    """A text with nothing that steers a terminal, and nothing that UTF-8 cannot hold."""
    words = _UNFIT_TO_PRINT.sub(" ", text[:LONGEST_FIELD]).split()
    return " ".join(words)


def _unwrapped(text: str) -> str:
    """Without what mail and HTML add. A hand-in has no =, < or > of its own."""
    if _SOFT_LINE_BREAK.search(text):
        data = quopri.decodestring(text.encode(errors="replace"))
        text = data.decode(errors="replace")
    if _SIGN_OF_HTML.search(text):
        text = _without_html(text)
    return _MAIL_QUOTATION.sub("", text)


def _without_html(text: str) -> str:
    text = _BLOCK_TAG.sub("\n", text)
    text = _ANY_TAG.sub("", text)
    return html.unescape(text)


def _read(piece: str) -> HandIn:
    try:
        data, _ = json.JSONDecoder().raw_decode(piece[:LONGEST])
    except (ValueError, RecursionError):
        raise ValueError(
            "its hand-in cannot be read to the end, as when a text box cuts it short"
        ) from None
    version = _field(data, "version", int)
    if version not in VERSIONS:
        raise ValueError(
            f"its format is version {version!s:.10}, "
            f"and this mpoint reads up to {VERSIONS[-1]}: update mpoint"
        )
    keys = ("lesson", "title", "name", "why", "id", "saved")
    texts = {key: _text(data, key) for key in keys}
    if not texts["name"]:
        raise ValueError("its hand-in has no name")
    steps = tuple(_step(each) for each in _field(data, "steps", list))
    edition = _text(data, "edition") if version > 1 else None
    return HandIn(**texts, edition=edition, steps=steps)


def _step(data: Any) -> StepWork:
    return StepWork(
        step=_field(data, "step", int),
        title=_text(data, "title"),
        guess=_text(data, "guess")[:LONGEST_GUESS],
        hints=_field(data, "hints", int),
        shown=_field(data, "shown", bool),
        settings=_field(data, "settings", dict | None),
    )


def _field(data: Any, key: str, kind: Any) -> Any:
    if not (isinstance(data, dict) and key in data and isinstance(data[key], kind)):
        raise ValueError(f"the “{key}” of its hand-in cannot be read")
    return data[key]


def _text(data: Any, key: str) -> str:
    return one_line(_field(data, key, str))
