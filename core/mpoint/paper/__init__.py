"""The paper's examples and its published tables."""

from mpoint.paper.examples import (
    CONTOUR,
    EXAMPLE1_ERROR,
    EXAMPLE1_RATE,
    EXAMPLE2_VALUE,
    EXAMPLE3_ERROR,
    T,
    X,
    example1,
    example2,
    example3,
)
from mpoint.paper.tables import Table, recomputed, report

__all__ = [
    "CONTOUR",
    "EXAMPLE1_ERROR",
    "EXAMPLE1_RATE",
    "EXAMPLE2_VALUE",
    "EXAMPLE3_ERROR",
    "T",
    "Table",
    "X",
    "example1",
    "example2",
    "example3",
    "recomputed",
    "report",
]
