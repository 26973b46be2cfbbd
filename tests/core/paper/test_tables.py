import math

import pytest

from mpoint import paper
from mpoint.paper import tables


def sums(example, rows):
    return tables.values(example, rows, tables.recovered_scheme)


def test_example_1():
    true = math.exp(-(math.pi**2) * 0.3)
    errors = {N: abs(value - true) for N, value in sums(paper.example1, paper.EXAMPLE1_ERROR).items()}
    assert errors == pytest.approx(paper.EXAMPLE1_ERROR, abs=1e-14, rel=0)
    for N in (4, 8, 16, 32, 64, 128):
        assert tables.rates(errors)[N] == pytest.approx(paper.EXAMPLE1_RATE[N], abs=1e-3)


def test_example_2():
    values = sums(paper.example2, paper.EXAMPLE2_VALUE)
    assert values == pytest.approx(paper.EXAMPLE2_VALUE, abs=1e-10, rel=0)


def test_example_3_is_no_worse_than_published():
    for N, value in sums(paper.example3, paper.EXAMPLE3_ERROR).items():
        assert abs(value - math.exp(0.3)) <= paper.EXAMPLE3_ERROR[N]


def test_the_report_says_what_cannot_match():
    report = tables.report()
    assert report.isascii()
    assert [line[:7] for line in report.splitlines() if line.startswith("Table")] == [f"Table {k}" for k in "1234"]
    assert report.count("at the rounding level") == 3
    assert "Example 3 are unknown" in report
