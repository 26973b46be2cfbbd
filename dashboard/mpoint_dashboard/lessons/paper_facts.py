"""The facts that the lesson on the paper needs, beside the general ones."""

from collections.abc import Callable
from functools import partial
from typing import Any

from mpoint.paper import Table
from mpoint_dashboard.model import Settings
from mpoint_dashboard.results import build, estimate, published, source

LAST_COMPARED = 64  # in later rows, rounding takes digits from an error
LAST_IN_RATIO = 256


def _with_source(fact: Callable[[Settings], float], s: Settings) -> float | None:
    return float(fact(s)) if build.system(s).source else None


def _agreement(s: Settings, name: str) -> int:
    table = published.tables(s)[name]
    rows = [N for N in table.published if N <= LAST_COMPARED]
    return min(published.agreeing_digits(table, N) for N in rows)


def _ratios(table: Table) -> list[float]:
    rows = [N for N in table.published if N <= LAST_IN_RATIO]
    return [table.computed[N] / table.published[N] for N in rows]


_OF_THE_SOURCE: dict[str, Callable[[Settings], float]] = {
    "u_h": lambda s: source.parts_at_t(s)[0],
    "u_1": lambda s: source.parts_at_t(s)[1],
    "u_2": lambda s: source.parts_at_t(s)[2],
    "inner_error": lambda s: source.inner(s).error,
}
PAPER_FACTS: dict[str, Callable[[Settings], Any]] = {
    "a_I": lambda s: build.contour(s).a,
    "b_I": lambda s: build.contour(s).b,
    "sum10": lambda s: build.condition(s).majorant(0),
    "sum11": lambda s: build.condition(s).majorant(s.rho0),
    "error16": estimate.error_without_correction,
    **{name: partial(_with_source, fact) for name, fact in _OF_THE_SOURCE.items()},
    **{f"agree{k}": partial(_agreement, name=f"table{k}") for k in range(1, 5)},
    "ratio4_low": lambda s: min(_ratios(published.tables(s)["table4"])),
    "ratio4_high": lambda s: max(_ratios(published.tables(s)["table4"])),
}
