"""The paper's four tables, with our digits beside the published ones."""

from mpoint import paper
from mpoint_dashboard.plots.shared import (
    NO_TICKS,
    TABLE_LAYERS,
    Comparison,
    Frame,
    Plot,
    Table,
    number,
    tabulated,
)
from mpoint_dashboard.results import published
from mpoint_dashboard.settings import RULE, Settings, cached_on

NAMES = ("table1", "table2", "table3", "table4")


@cached_on(*RULE)
def frame(s: Settings) -> Frame:
    tables = {name: _table(name, each) for name, each in published.tables(s).items()}
    note = (
        f"at x = 0.5 and t = 0.3; ours with ρ₀ = {_exactly(s.rho0)}, "
        f"φ = {_exactly(s.phi)} and ρ₁ = {_exactly(s.rho1)}; "
        "digits that agree are green"
    )
    bare = Frame(
        {},
        window=(0, 1, 0, 1),
        axis_labels=("", ""),
        note=note,
        ticks=(NO_TICKS, NO_TICKS),
        tables=tables,
    )
    return tabulated(bare)


def _exactly(value: float) -> str:
    """So that 0.3142, which gives other digits, cannot pass for π/10."""
    names = {paper.CONTOUR.rho0: "π", paper.CONTOUR.phi: "π/10"}
    return names.get(value) or number(value, 10)


def _table(name: str, table: paper.Table) -> Table:
    rows = []
    for N, theirs in table.published.items():
        same = published.agreement(theirs, table.computed[N])
        rest = published.written(table.computed[N]).removeprefix(same)
        digits = published.agreeing_digits(table, N)
        rows.append(Comparison(N, published.written(theirs), same, rest, digits))

    remark = ""
    if name == "table4":
        remark = "The paper's settings for this table are unknown."
    elif table.noisy:
        remark = "In the last rows, rounding spoils our digits."
    return Table(table.title, rows, remark)


PLOT = Plot(
    "table",
    "Tables",
    "The paper's tables, and ours",
    TABLE_LAYERS,
    frame,
    tables=NAMES,
    refit=tabulated,
    slow=True,
    has_axes=False,
    wide=True,
    sliders=("phi", "rho0", "rho1", "smoothness"),
)
