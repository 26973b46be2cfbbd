"""A source  f(t) = g(t) v,  with a typed formula g. The matrix and the ground use it."""

from functools import lru_cache, partial
from typing import Any

import numpy as np

import mpoint
from mpoint.arrays import Array
from mpoint.sampling import SCAN_POINTS, Roughness, fit_piecewise, scan
from mpoint_dashboard.examples.example import BreakArguments
from mpoint_dashboard.inputs.formula import breaks_of, evaluate, parse
from mpoint_dashboard.work import checkpoint

# How often the fit of g may halve a panel.
MAX_SPLITS = 400


def forced_problem(
    A: Any, u0: Any, formula: str, v: Array, horizon: float
) -> mpoint.Problem:
    """The problem whose source is the formula times v. A blank formula gives none."""
    if not formula:
        return mpoint.Problem(A, u0)
    breaks = dict(break_arguments(formula, horizon)).get("breaks")
    return mpoint.Problem(
        A, u0, f=partial(_source, parse(formula, "t"), v), breaks=breaks
    )


def _source(g: Any, v: Array, t: float) -> Array:
    checkpoint()
    return evaluate(g, t=t) * v


@lru_cache(maxsize=16)
def break_arguments(formula: str, horizon: float) -> BreakArguments:
    """The times at which to split the source, found once for every matrix that it drives."""
    if not formula:
        return ()
    g = parse(formula, "t")

    def finite_values(t: Array) -> Array:
        values = evaluate(g, t=t) + 0 * t  # an array, even if g is a constant
        return np.nan_to_num(values, posinf=0, neginf=0)

    samples = scan(finite_values, 0, horizon, horizon / SCAN_POINTS)
    # The formula's own comparisons may show breaks that lie between two samples.
    breaks = np.union1d(samples.breaks, breaks_of(g, "t", horizon))
    fit = fit_piecewise(
        finite_values,
        np.linspace(0, horizon, 5),
        samples._replace(breaks=breaks),
        max_splits=MAX_SPLITS,
        name="f",
        variable="t",
    )
    if not fit.is_complete:
        return ()
    if fit.roughness == Roughness.GENTLE:
        return (("breaks", []),)
    return (("breaks", fit.edges[1:-1].tolist()),)
