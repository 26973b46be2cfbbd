import csv
import io

from hypothesis import example, given
from hypothesis import strategies as st

from mpoint_dashboard.inputs.spreadsheet import BYTE_ORDER_MARK, as_csv


def cells(rows, separator):
    file = io.StringIO(as_csv(rows).removeprefix(BYTE_ORDER_MARK), newline="")
    return [cell for row in csv.reader(file, delimiter=separator) for cell in row]


@given(st.lists(st.text(',;\t\r\n "=+-@a', max_size=8), min_size=1, max_size=3))
@example(["see;=4+4;ok"])
@example(["a", 'b;"=1', "c\t @d", "e\n-1", "f,+1"])
def test_no_cell_becomes_a_formula(row):
    for separator in ",;\t":
        formulas = [cell for cell in cells([row], separator) if cell.lstrip().startswith(tuple("=+-@"))]
        assert formulas == []


def test_numbers_links_and_plain_sentences_stay_as_they_are():
    assert cells([[-1.5, "?alphas=1,-2", "N = 4; a - b"]], ",") == ["-1.5", "?alphas=1,-2", "N = 4; a - b"]
