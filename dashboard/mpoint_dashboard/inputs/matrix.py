"""A small matrix as people type it, or paste it from a spreadsheet."""

import csv
import re
from functools import lru_cache

from mpoint_dashboard.inputs.formula import read_number

MOST_ROWS, LONGEST, LARGEST = 12, 4000, 1e9
EXAMPLE = "such as 3 10; 0 3 or [[3, 10], [0, 3]]"

Rows = tuple[tuple[float, ...], ...]


@lru_cache(maxsize=64)
def read_matrix(text: str) -> Rows:
    rows = _rows(text)
    if len(rows) > MOST_ROWS:
        raise ValueError(f"at most {MOST_ROWS} rows are possible, not {len(rows)}")
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise ValueError(
                f"row {number} has {len(row)} entries, and a square matrix of this height needs {len(rows)}"
            )
    return _numbers(rows)


@lru_cache(maxsize=64)
def read_vector(text: str) -> tuple[float, ...]:
    """A row, or a column."""
    rows = _rows(text)
    if min(len(rows), max(map(len, rows))) > 1 or sum(map(len, rows)) > MOST_ROWS:
        raise ValueError(f"one row of at most {MOST_ROWS} numbers is needed, such as 100 0")
    return sum(_numbers(rows), ())


def written(rows: Rows) -> str:
    return "; ".join(" ".join(repr(entry).removesuffix(".0") for entry in row) for row in rows)


def _rows(text: str) -> list[list[str]]:
    if len(text) > LONGEST:
        raise ValueError(f"at most {LONGEST} characters are possible, not {len(text)}")
    text = re.sub(r"^\s*(\w+\s*=)?\s*((np\.|numpy\.)?(array|matrix)(?=\())?", "", text.lstrip("\ufeff"), count=1)
    if inner := re.findall(r"[\[{]([^\[\]{}]*)[\]}]", text):
        if re.sub(r"[\[{][^\[\]{}]*[\]}]|[\s\[\]{}(),;]", "", text) or sum(map(text.count, "[{")) != sum(
            map(text.count, "]}")
        ):
            raise ValueError(f"the brackets do not match; write it {EXAMPLE}")
        lines = inner if len(inner) > 1 else re.split(r"[;\r\n]", inner[0])
    else:
        lines = [line.rstrip(" ;") for line in text.splitlines() if line.strip(" \t;,")]
        lines = lines[0].split(";") if len(lines) == 1 else lines
    rows = [_entries(line, has_brackets=bool(inner)) for line in lines if line.strip()]
    if not rows:
        raise ValueError(f"numbers are needed, {EXAMPLE}")
    return rows


def _entries(line: str, has_brackets: bool) -> list[str]:
    """A comma marks decimals only where something else separates the entries."""
    line = line.strip().rstrip(",")
    for separator in ("\t", ";"):
        if separator in line:
            return [cell.strip(' "') for cell in line.split(separator)]
    if "," in line and (has_brackets or ", " in line or len(line.split()) == 1):
        return [cell.strip() for cell in next(csv.reader([" ".join(line.split())]))]
    return line.split()


def _numbers(rows: list[list[str]]) -> Rows:
    return tuple(tuple(_number(cell, i, j) for j, cell in enumerate(row, 1)) for i, row in enumerate(rows, 1))


def _number(cell: str, row: int, column: int) -> float:
    place = f"row {row}, entry {column}"
    if re.fullmatch(r"[-−]?[1-9]\d{0,2},\d{3}", cell):
        raise ValueError(
            f"{place}: {cell} could mean {cell.replace(',', '')} or {cell.replace(',', '.')}; write one of these"
        )
    try:
        number = read_number(cell.replace("E", "e"))
    except ValueError:
        raise ValueError(f"{place}: “{cell:.20}” is not a number" if cell else f"{place} is empty; write 0") from None
    if abs(number) > LARGEST:
        raise ValueError(f"{place}: {number:g} is beyond ±{LARGEST:g}")
    return number
