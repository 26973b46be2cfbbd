"""How good the sum is at time t: a colour and a headline, from its measured error.

The *error* is absolute: the largest distance between the sum and the solution. *Digits*
and per cent are that error relative to the solution's largest value.
"""

import math
from typing import Literal, NamedTuple

from mpoint.arrays import largest
from mpoint.diagnosis import amplification, why_not_unique
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.model import RESULT, Settings, cached_on
from mpoint_dashboard.results import build, diagnosis, quadrature, reference

# Relative errors. The first cannot be seen on a plot, and the second plainly can.
ACCURATE = 1e-3
ROUGH = 5e-2
# A solution below this share of the data counts as vanished. Much lower, and the data's
# rounding alone would turn the line red; higher, and digits that are there would not count.
VANISHED = 1e-12
MOST_DIGITS = 15

Level = Literal["good", "fair", "bad"]


class Accuracy(NamedTuple):
    """The part of the verdict that is cheap enough to follow a drag."""

    level: Level
    headline: str
    caveat: str = ""  # what no other choice of the method could mend


@cached_on(*RESULT)
def accuracy(s: Settings) -> Accuracy:
    if reference.at_t(s) is None:
        at = amplification(build.system(s), build.condition(s)).at
        return Accuracy("bad", "No unique solution.", " ".join(why_not_unique(at)))
    if doubt := reference.warning(s):
        return Accuracy("fair", "The error cannot be checked.", doubt)

    error = relative_error(s)
    if has_vanished(s):
        return _of_a_vanished_solution(s, error)
    if error > 1.005:  # below this it rounds to 100%
        return Accuracy("bad", "The error exceeds the solution.")
    if error > ROUGH:
        return Accuracy("bad", f"Off by {per_cent(error)}.")
    if error > ACCURATE:
        return Accuracy("fair", f"Rough: off by {per_cent(error)}.")
    headline = f"Accurate to {digits(s)} digits"
    if diagnosis.has_wrong_limit(s):
        return Accuracy("fair", f"{headline}, at this t.")
    caveat = example_of(s).caveat(s)
    return Accuracy("fair" if caveat else "good", f"{headline}.", caveat)


def _of_a_vanished_solution(s: Settings, error: float) -> Accuracy:
    """It has no digits to count, so `error` is relative to the data."""
    if reference.size_of_data(s) == 0:
        return Accuracy("good", "With no data up to this t, u and the sum are both 0.")
    if build.system(s).source is None:
        vanished = "The solution has decayed to nothing"
    else:
        vanished = "The solution is as good as 0 at this t"
    if error > ACCURATE:
        level: Level = "bad" if error > ROUGH else "fair"
        return Accuracy(level, f"{vanished}, but the sum has not followed.")
    return Accuracy("fair", f"{vanished}, so no digits can be counted.")


def has_vanished(s: Settings) -> bool:
    true = reference.at_t(s)
    return true is not None and largest(true) <= VANISHED * reference.size_of_data(s)


def relative_error(s: Settings) -> float:
    """Relative to the solution at t; or to the data, if the solution has vanished."""
    true = reference.at_t(s)
    if true is None:
        return math.inf
    size = reference.size_of_data(s) if has_vanished(s) else largest(true)
    error = quadrature.max_error(s)
    if not math.isfinite(error):
        return math.inf
    return max(error, math.ulp(size)) / size if size else 0.0  # u itself is rounded


def digits(s: Settings) -> int:
    """Those that are right, as far as the reference can confirm them."""
    true = reference.at_t(s)
    assert true is not None
    unconfirmed = reference.uncertainty(s) / largest(true)
    error = max(relative_error(s), unconfirmed, 10.0**-MOST_DIGITS)
    return int(-math.log10(error))


def per_cent(error: float) -> str:
    return f"{100 * error:.2g}%" if error < 0.1 else f"{100 * error:.0f}%"
