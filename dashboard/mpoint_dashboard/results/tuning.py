"""“Tune for me”: the solver's choice, expressed in the page's settings."""

import math
from dataclasses import asdict
from typing import Any

import numpy as np

from mpoint.arrays import largest
from mpoint.tuned import solve_to_tolerance
from mpoint_dashboard.results import build, convergence, reference
from mpoint_dashboard.results.formatting import number, respelled
from mpoint_dashboard.results.verdict import why_no_contour_fits
from mpoint_dashboard.settings import RESULT, ContourSettings, Settings


def tuned(s: Settings) -> tuple[dict[str, Any], str]:
    """The changes to the settings that reach tol from t on, and a message about them.

    The old settings become the ghost, unless a result is pinned. If tol is out of reach,
    there are no changes.
    """
    if reason := why_no_contour_fits(s):
        return {}, f"Not tuned: {reason}"
    last_time = max(s.t, 1)
    problem = build.problem(s)
    u, shortfall = solve_to_tolerance(problem, s.tol, (s.t, last_time), plain=True)
    if shortfall:
        return {}, f"Not tuned: {respelled(shortfall)}"

    # The log rule, h = c₁ ln N / N, gives any step by its c₁ if N > 1.
    N = max(u.N, 2)
    c1 = u.h * N / math.log(N)
    tol = number(s.tol, 6)
    numbers = {"N": N, "c1": c1, **asdict(u.contour)}
    for name, value in numbers.items():
        try:
            ContourSettings.param[name].clean(value)
        except ValueError:
            need = f"tol = {tol} needs {name} = {number(value, 4)}"
            return {}, f"Not tuned: {need}, beyond this page. Raise tol or t."

    rule = {"step": "log", "residues": True, "inner": "exact"}
    span = f"from {number(s.t, 6)} to {number(last_time, 6)}"
    reach = f"N = {N} reaches tol = {tol} for t {span}"
    if s.but(**numbers, **rule) == s:
        return {}, f"Tuned already: {reach}."
    changes = {**numbers, **rule, "ghost": s.ghost or s.only(*RESULT)}
    old = "The old settings" if s.ghost else "The old settings, now grey,"
    message = (
        "Tuned: with a new contour and step, and any residues subtracted, "
        f"{reach}. {old} {_cost_untuned(s)}."
    )
    return changes, message


def _cost_untuned(s: Settings) -> str:
    """The N at which these settings reach tol, as the end of a sentence."""
    errors = convergence.measured(s)
    true = reference.at_t(s)
    assert errors is not None and true is not None  # or the solver would have raised
    level = s.tol * largest(true)
    enough = np.flatnonzero(errors <= level)
    if not enough.size:
        return f"do not reach it by N = {convergence.NS[-1]}"
    # The logarithm of the error is nearly a straight line over √N.
    root = convergence.crossing(np.sqrt(convergence.NS), errors, enough[0], level)
    return f"need about N = {math.ceil(root**2)} at this t"
