"""Reading a matrix or a vector, and writing it back in one plain form.

A text is cut in two ways, with commas as separators and as decimal marks. The way that
gives the right shape is taken.
"""

import re
from functools import lru_cache

from mpoint_dashboard.inputs.matrix.cells import Table, table
from mpoint_dashboard.inputs.matrix.entries import has_decimal_comma, read_entry
from mpoint_dashboard.inputs.matrix.spelling import plain

# A typed matrix travels in every link, so a larger one belongs in a notebook. With
# lower limits, a saved link might not open.
MOST_ROWS = 12
LARGEST_ENTRY = 1e9
# Characters. The largest matrix takes about 3600 with all its digits, and more with
# TeX around it. Far longer texts would only be slow to refuse.
LONGEST = 6000

# The end of [1 2]', np.array(…).T or (…)^\top.
_TRANSPOSE_SIGN = re.compile(
    r"(?<=[)\]]) ( \.?' | \.T | \^ \{? (T|\\top) \}? | ᵀ ) [\s;]* \Z", re.VERBOSE
)
# "2 (1,2)", or a sparse matrix's "(1,1) 2". These brackets are no minus sign.
_PAIR_BESIDE_VALUE = re.compile(
    r"[^\s;,] [ ]+ \(\d+,\d+\)  |  \(\d+,\d+\) [ ]+ [^\s;,]", re.VERBOSE
)
_COMMA_OF_NO_NUMBER = re.compile(
    r"""
      (?<!\d) ,         # pi,2
    | , (?!\d)          # 2,pi
    | , \d* , (?!\d{3}) # 1,2,3, but not 1,250,000
    """,
    re.VERBOSE,
)
_ZERO_AFTER_COMMA = re.compile(r"\s*-?\d+,0\d+\s*")  # 1,05: nobody writes 5 as 05

Rows = tuple[tuple[float, ...], ...]


@lru_cache(maxsize=64)
def read_matrix(text: str) -> Rows:
    """A square matrix."""
    return _read(text, is_vector=False)


@lru_cache(maxsize=64)
def read_vector(text: str) -> tuple[float, ...]:
    """A row, or a column."""
    rows = _read(text, is_vector=True)
    return tuple(entry for row in rows for entry in row)


def written(rows: Rows) -> str:
    """As "3 10; 0 3", with all digits. The visitor sees in it how a text was read."""
    lines = [" ".join(repr(entry).removesuffix(".0") for entry in row) for row in rows]
    return "; ".join(lines)


def _read(text: str, is_vector: bool) -> Rows:
    if len(text) > LONGEST:
        raise ValueError(f"at most {LONGEST} characters are possible, not {len(text)}")
    text, factor = plain(text)
    text, transpose_signs = _TRANSPOSE_SIGN.subn("", text)
    chosen = _table_that_fits(text, is_vector)
    may_be_spreadsheet = not (chosen.has_brackets or _PAIR_BESIDE_VALUE.search(text))
    rows = _numbers(chosen.rows, factor, may_be_spreadsheet)
    if transpose_signs:
        return tuple(zip(*rows, strict=True))
    return rows


def _table_that_fits(text: str, is_vector: bool) -> Table:
    """The likeliest table of the right shape. If none has it, say why the first fails."""
    find_fault = _fault_as_vector if is_vector else _fault_as_matrix
    candidates = _candidates(text, is_vector)
    for candidate in candidates:
        if find_fault(candidate.rows) is None:
            return candidate
    raise ValueError(find_fault(candidates[0].rows))


def _candidates(text: str, is_vector: bool) -> list[Table]:
    """With commas as separators and as decimal marks, the likelier first."""
    separated = table(text, commas_separate=True, is_vector=is_vector)
    decimal = table(text, commas_separate=False, is_vector=is_vector)
    cells = [cell for row in decimal.rows for cell in row]
    if any(_COMMA_OF_NO_NUMBER.search(cell) for cell in cells):
        return [separated]
    are_all_decimal = len(cells) > 1 and all(map(has_decimal_comma, cells))  # 1,5, 2,5
    if (is_vector and are_all_decimal) or _ZERO_AFTER_COMMA.fullmatch(text):
        return [decimal, separated]
    return [separated, decimal]


def _fault_as_vector(rows: list[list[str]]) -> str | None:
    if not any(rows):
        return "numbers are needed, such as 100 0"
    is_row = len(rows) == 1
    is_column = all(len(row) == 1 for row in rows)
    if (is_row or is_column) and sum(map(len, rows)) <= MOST_ROWS:
        return None
    return f"one row or column of at most {MOST_ROWS} numbers is needed, such as 100 0"


def _fault_as_matrix(rows: list[list[str]]) -> str | None:
    if not any(rows):
        return "numbers are needed, such as 3 10; 0 3 or [[3, 10], [0, 3]]"
    if len(rows) > MOST_ROWS:
        return f"at most {MOST_ROWS} rows are possible, not {len(rows)}"
    if len(rows) == 1 < len(rows[0]):  # Enter was meant to begin the next
        return (
            f"this is one row of {len(rows[0])} entries, and a square matrix needs as "
            "many rows. Begin each further row with ; or with Shift+Enter"
        )
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            return (
                f"row {number} has {len(row)} entries, "
                f"and a square matrix of this height needs {len(rows)}"
            )
    return None


def _numbers(rows: list[list[str]], factor: float, may_be_spreadsheet: bool) -> Rows:
    cells = [cell for row in rows for cell in row]
    decimal_mark = "," if any(map(has_decimal_comma, cells)) else "."
    brackets_negate = may_be_spreadsheet and len(cells) > 1
    # A triangular or banded matrix may leave its zeros out. Then a corner is empty.
    is_square = len(rows) == len(rows[0])
    omits_zeros = is_square and "" in (rows[0][-1], rows[-1][0])

    def number(cell: str, i: int, j: int) -> float:
        place = f"row {i}, entry {j}"
        if not cell and (i == j or not omits_zeros):
            raise ValueError(f"{place} is empty; write 0")
        try:
            value = read_entry(cell or "0", decimal_mark, brackets_negate)
            return _scaled(value, factor)
        except ValueError as error:
            raise ValueError(f"{place}: {error}") from None

    return tuple(
        tuple(number(cell, i, j) for j, cell in enumerate(row, 1))
        for i, row in enumerate(rows, 1)
    )


def _scaled(value: float, factor: float) -> float:
    if factor != 1:
        # To 15 digits, so that 0.1 times 3 is 0.3 and not 0.30000000000000004.
        value = float(f"{value * factor:.15g}")
    if not abs(value) <= LARGEST_ENTRY:
        raise ValueError(f"{value:g} is beyond ±{LARGEST_ENTRY:g}")
    return value
