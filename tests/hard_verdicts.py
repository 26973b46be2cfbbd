"""What a solver's answer to a hard problem amounts to."""

import re
import traceback
import warnings
from typing import NamedTuple

import numpy as np

import mpoint

GOOD = RIGHT, HONEST, NEEDLESS = "right", "flagged honestly", "flagged needlessly"
BAD = TOO_LOW, REFUSED, SILENT, CRASHED = "estimate too low", "refused", "silently wrong", "crashed"


class Verdict(NamedTuple):
    kind: str
    detail: str


def failure(error):
    """A refusal is a ValueError from a `raise` of mpoint's own."""
    last = traceback.extract_tb(error.__traceback__)[-1]
    ours = re.search(r"[/\\]core[/\\]mpoint[/\\]|site-packages[/\\]mpoint[/\\]", last.filename)
    named = isinstance(error, ValueError) and ours and last.line.startswith("raise")
    return Verdict(REFUSED if named else CRASHED, f"{type(error).__name__} in {last.name}: {error}")


def judge(hard, true, solver, tol):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        warnings.simplefilter("error", RuntimeWarning)
        try:
            u = solver(hard.problem())
            values = u(hard.t)
        except Exception as error:
            return failure(error)
    if values.shape != true.shape:
        return Verdict(CRASHED, f"the shape is {values.shape}, not {true.shape}")
    miss, peak = np.nan_to_num(abs(values - true).max(), nan=np.inf), abs(true).max()
    if tol * peak < miss < 100 * tol * peak:  # the verdict may hang on a peak between our few times
        first, last = hard.t_range
        steps = np.append(np.linspace(0, 1, 80), np.geomspace(1e-15, 0.01, 27))
        peak = max(peak, abs(hard.true(first + steps * (last - first))).max())
    error, estimate = miss / peak, getattr(u, "error_estimate", np.inf)
    said = [str(each.message) for each in caught if issubclass(each.category, mpoint.ContourWarning)]
    detail = "; ".join([f"error {error:.1e}", *[f"estimate {estimate:.1e}"] * bool(estimate != np.inf), *said[:1]])
    if error <= tol:
        return Verdict(NEEDLESS if said else RIGHT, detail)
    # An estimate of 100% says that nothing is right, however large the error is.
    return Verdict(SILENT if not said else HONEST if 10 * estimate >= min(error, 10) else TOO_LOW, detail)


def verdicts(hard):
    """Of `solve`, and for a small matrix of `exact` too."""
    true = hard.true(hard.t)
    found = {"solve": judge(hard, true, lambda p: mpoint.solve(p, tol=hard.tol, t_range=hard.t_range), hard.tol)}
    if true.shape[1] <= 5:
        found["exact"] = judge(hard, true, mpoint.exact, 1e-5 if hard.single else 1e-8)
    return found
