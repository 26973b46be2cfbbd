"""Tables that hold people's text, as CSV for a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

BYTE_ORDER_MARK = "\ufeff"  # by which Excel knows UTF-8

# Quotes keep a cell whole only for a spreadsheet that splits at commas. Any other starts
# a new cell after a semicolon, a tab or a line end, and may drop spaces and quotes there.
_BEFORE_FORMULA = re.compile(r'(^|[;\t\r\n])[\s"]*(?=[-=+@－＝＋＠])')


def as_csv(rows: Iterable[Sequence[Any]]) -> str:
    """The table as CSV. Numbers stay numbers, and text never becomes a formula."""
    file = io.StringIO()
    writer = csv.writer(file)
    for row in rows:
        writer.writerow([_escaped(cell) for cell in row])
    return BYTE_ORDER_MARK + file.getvalue()


def _escaped(cell: Any) -> Any:
    """An apostrophe in front keeps a spreadsheet from computing text such as =1+1."""
    if not isinstance(cell, str):
        return cell
    return _BEFORE_FORMULA.sub(r"\g<0>'", cell)
