"""A form's export as CSV: a row for each student, with the hand-in in one of its cells."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from mpoint_dashboard.homework.handin import holds_hand_in
from mpoint_dashboard.homework.submitters import Source, Submitter
from mpoint_dashboard.lessons.reading.decoding import Encoding

_DOUBLED_QUOTES = re.compile(r'""\s*mpoint\s*""')  # as CSV writes "mpoint" in a cell


class _KindOfId(NamedTuple):
    heading: str  # a pattern for the words that name it
    value: str  # and one for what such an id looks like


# Headings are matched in lower case. Microsoft Forms calls a second "Name" "Name2".
_YOUR = r"(please )?(what is |enter |type )?(your )?"
_EXAMPLE = r"( \((\d+ digits|e\.g\..*)\))?"
_FULL_NAME = re.compile(rf"{_YOUR}(student'?s? |user )?(full )?name\d?|student")
_PART_OF_NAME = re.compile(r"(first|given|last|family|sur) ?name")
_KINDS_OF_ID = [  # the best first
    _KindOfId(
        r"student[ _]?(id|id number|number|no)|id number|matriculation( number| no)?",
        r"(?=.*\d)[\w/-]+",  # with a digit: "s10234", but not "none" or "1.02E+07"
    ),
    _KindOfId(r"user ?name|login", r"[\w.@+-]+"),
    _KindOfId(r"(student |university )?e-?mail( address)?\d?", r"[^\s@]+@[^\s@]+"),
]
_BARE_ID = _KindOfId(r"^id$", r".+")  # some forms number their answers so
_NO_DECIMALS = re.compile(r"(\d+)[.,]00?")  # as a spreadsheet may save 10234
NO_IDS = (
    "no column of the form is known to hold an id: only English headings are read, "
    "such as Name, Student ID and Email"
)


class _IdColumn(NamedTuple):
    """A column that may hold ids. They sort from the best to the worst."""

    is_doubtful: bool  # its heading says more, as "Your partner's student ID" does
    rank: int  # of its kind
    position: int
    heading: str
    kind: _KindOfId

    def id_in(self, cells: list[str]) -> str:
        """A "Yes" under "May we store your student ID?" is none."""
        cell = cells[self.position] if self.position < len(cells) else ""
        if self.is_doubtful and not re.fullmatch(self.kind.value, cell):
            return ""
        return cell


def is_form(text: str) -> bool:
    return bool(_DOUBLED_QUOTES.search(text))


def rows_of(
    text: str, encoding: Encoding, source: Source
) -> Iterator[tuple[Source, str, Submitter]]:
    """The place, text and submitter of each row below the headings."""
    csv.field_size_limit(max(len(text), csv.field_size_limit()))
    rows = max((_table(text, delimiter) for delimiter in ",;\t"), key=_fitness)
    top = _number_of_headings(rows)
    # If none are known, the first row may be the headings or a student's: it is both.
    headings = [_heading(cell) for cell in rows[max(top - 1, 0)]]
    columns = _id_columns(headings)
    for number, row in enumerate(rows[top:], top + 1):
        if not "".join(row).strip():
            continue
        cells = [_value(cell) for cell in row]
        student = _name(headings, cells)
        id, doubts = _id(columns, cells)
        if columns and any(cells[len(headings) :]):
            doubts.append("it has more cells than headings, so they may have shifted")
        is_garbled = encoding.is_guessed or "\ufffd" in student + id
        if is_garbled and not (student + id).isascii():
            doubts.append(
                f"the name or the id may be misspelt, for the form was read as "
                f"{encoding.name} by a guess; save it as UTF-8"
            )
        if not (student or id or _has_work(row)):
            doubts.append(f"the row starts “{', '.join(cells):.80}”")
        place = (*source, f"row {number}")
        submitter = Submitter(place, student, id, tuple(doubts), is_guessed=False)
        yield place, "\n".join(row), submitter


def _table(text: str, delimiter: str) -> list[list[str]]:
    lines = io.StringIO(text.replace("\0", ""), newline=None)
    return list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))


def _fitness(rows: list[list[str]]) -> tuple[int, int]:
    """With a wrong delimiter, hand-ins keep their doubled quotes, or cells are joined."""
    with_work = [row for row in rows if _has_work(row)]
    return len(with_work), sum(map(len, with_work))


def _has_work(row: list[str]) -> bool:
    return any(map(holds_hand_in, row))


def _number_of_headings(rows: list[list[str]]) -> int:
    """The row that has them, counted from 1; or 0. A title may stand above it."""
    above_work = list(takewhile(lambda row: not _has_work(row), rows))
    for number, row in enumerate(above_work, 1):
        headings = [_heading(cell) for cell in row]
        has_id = any(not column.is_doubtful for column in _id_columns(headings))
        if has_id or "id" in headings or _name(headings, headings):
            return number
    return 0


def _heading(cell: str) -> str:
    return " ".join(cell[:200].lower().split()).rstrip(" :?*.")


def _value(cell: str) -> str:
    cell = cell.strip()
    if whole := _NO_DECIMALS.fullmatch(cell):
        return whole[1]
    return "" if cell.lower() == "anonymous" else cell  # as Microsoft Forms fills it in


def _name(headings: list[str], cells: list[str]) -> str:
    def under(pattern: re.Pattern[str]) -> list[str]:
        pairs = zip(headings, cells, strict=False)
        return [cell for heading, cell in pairs if cell and pattern.fullmatch(heading)]

    return " ".join(under(_FULL_NAME)[:1] or under(_PART_OF_NAME))


def _id_columns(headings: list[str]) -> list[_IdColumn]:
    columns = []
    for position, heading in enumerate(headings):
        for rank, kind in enumerate([*_KINDS_OF_ID, _BARE_ID]):
            if re.search(rf"\b({kind.heading})\b", heading):
                is_plain = re.fullmatch(rf"{_YOUR}({kind.heading}){_EXAMPLE}", heading)
                is_doubtful = kind is _BARE_ID or not is_plain
                columns.append(_IdColumn(is_doubtful, rank, position, heading, kind))
                break
    return sorted(columns)


def _id(columns: list[_IdColumn], cells: list[str]) -> tuple[str, list[str]]:
    """That in the best column that is filled in, and the doubts on it."""
    filled = [column for column in columns if column.id_in(cells)]
    if not filled:
        return "", ["its id is not filled in" if columns else NO_IDS]
    best, *others = filled
    id = best.id_in(cells)

    doubts = []
    if best.is_doubtful:
        doubts.append(f"the column “{best.heading}” may not hold this student's id")
    if not re.fullmatch(best.kind.value, id):
        doubts.append(f"“{id:.40}” is unusual under “{best.heading}”")
    for other in others:
        other_id = other.id_in(cells)
        if other.rank <= best.rank and other_id.casefold() != id.casefold():
            doubts.append(f"by “{other.heading}”, the id may also be {other_id:.60}")
    return id, doubts
