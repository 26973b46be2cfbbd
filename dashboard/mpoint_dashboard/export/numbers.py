"""The numbers on the plots, as CSV."""

from typing import Any

from mpoint_dashboard.inputs.spreadsheet import BYTE_ORDER_MARK, as_csv
from mpoint_dashboard.model import Settings, to_query
from mpoint_dashboard.plots.profiles import components
from mpoint_dashboard.results import convergence, grid, quadrature, reference

COLUMNS = ("series", "t", "x", "N", "value", "link", "name")
Row = dict[str, Any]


def numbers(s: Settings, address: str = "") -> str:
    """One value a row: the profile over x, the error over N, and any curves over t."""
    rows = _at_t(s)
    for N, error in convergence.curve(s).items():
        rows.append({"series": "error", "t": s.t, "N": N, "value": error})
    if grid.form(s) == "components":
        rows += _over_time(s)
        names = grid.component_names(s)
        for row in rows:
            row["name"] = names[row["x"]] if "x" in row else ""
    rows[0]["link"] = f"{address}?{to_query(s)}"
    table = [[row.get(column, "") for column in COLUMNS] for row in rows]
    # The mark would become a part of the first column's name, for a program that reads it.
    return as_csv([COLUMNS, *table]).removeprefix(BYTE_ORDER_MARK)


def _at_t(s: Settings) -> list[Row]:
    places, x = grid.line(s)
    true = reference.at_t(s)
    rows = []
    for place, value in zip(x, quadrature.snapshots(s).at_t[places], strict=True):
        rows.append({"series": "sum", "t": s.t, "x": place, "N": s.N, "value": value})
    if true is not None:
        for place, value in zip(x, true[places], strict=True):
            rows.append({"series": "exact", "t": s.t, "x": place, "value": value})
    return rows


def _over_time(s: Settings) -> list[Row]:
    """A matrix's components, as the plot "profile" draws them."""
    times, sums, true = components.courses(s)
    rows = []
    for series, N, table in (("sum over t", s.N, sums), ("exact over t", "", true)):
        for k, curve in enumerate([] if table is None else table.T):
            for t, value in zip(times, curve, strict=True):
                rows.append({"series": series, "t": t, "x": k, "N": N, "value": value})
    return rows
