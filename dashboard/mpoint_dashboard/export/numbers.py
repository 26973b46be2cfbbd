"""The numbers on the plots, as CSV."""

import csv
import io

from mpoint_dashboard.results import convergence, study
from mpoint_dashboard.state import Settings, to_query


def numbers(s: Settings, base: str = "") -> str:
    """Long form: the profile over x, and the error over N. The first row's last column is the link."""
    places, x = (
        study.shown_places(s) if s.kind == "ground" or study.system(s).dimensions == 2 else (..., study.system(s).grid)
    )
    grid, true, errors = x.tolist(), study.exact(s), convergence.measured(s)
    rows = [["sum", s.t, x, s.N, value] for x, value in zip(grid, study.outcome(s).at_t[places].tolist(), strict=True)]
    if true is not None and errors is not None:
        rows += [["exact", s.t, x, "", value] for x, value in zip(grid, true[places].tolist(), strict=True)]
        curve = dict(zip(convergence.NS.tolist(), errors.tolist(), strict=True)) | {s.N: study.error(s)}
        rows += [["error", s.t, "", N, curve[N]] for N in sorted(curve)]
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(["series", "t", "x", "N", "value", "link"])
    writer.writerows([*row, "" if k else f"{base}?{to_query(s)}"] for k, row in enumerate(rows))
    return file.getvalue()
