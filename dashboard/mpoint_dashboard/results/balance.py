"""Sampling and truncation against the step h, and the step at which they are equal."""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint_dashboard.results import error_split, quadrature
from mpoint_dashboard.settings import CONTOUR, PROBLEM, Settings, cached_on
from mpoint_dashboard.work import with_checkpoints

STEPS = np.linspace(0.04, 1.06, 35)
# Offsets from the crossing, closest together at 0. The whole error can dip there, more
# narrowly than STEPS would show. Fewer draw it jagged, and each more costs a sum.
AROUND_CROSSING = 0.03 * np.linspace(-1, 1, 13) ** 3
# All that the errors at a given h depend on. So a drag of h computes nothing again.
ANY_STEP = (*PROBLEM, *CONTOUR, "N", "t", "residues", "inner", "measure")


class Crossing(NamedTuple):
    """The step at which sampling and truncation are equal, and their size there."""

    h: float
    error: float


def _with_step(s: Settings, h: float) -> Settings:
    """The rules' constants are pinned too: they do not act, but are in a cache's key."""
    return s.but(step="fixed", h=float(h), smoothness=1.0, c1=1.0)


@cached_on(*ANY_STEP)
def errors(s: Settings) -> dict[str, Array]:
    """Sampling, truncation and the "whole" error for each of STEPS, if u is unique."""
    rows = []
    for h in with_checkpoints(STEPS):
        fixed = _with_step(s, h)
        sizes = error_split.sizes(fixed)
        if not sizes:
            return {}
        rows.append([sizes["sampling"], sizes["truncation"], quadrature.error(fixed)])
    return dict(zip(("sampling", "truncation", "whole"), np.array(rows).T, strict=True))


@cached_on(*ANY_STEP)
def whole_error(s: Settings) -> tuple[Array, Array]:
    """STEPS, with more of them around the crossing, and the whole error at each."""
    found = dict(zip(STEPS, errors(s)["whole"], strict=True))
    if best := crossing(s):
        for h in with_checkpoints(best.h + AROUND_CROSSING):
            found[h] = quadrature.error(_with_step(s, h))
    steps, sizes = np.array(sorted(found.items())).T
    return steps, sizes


@cached_on(*ANY_STEP)
def crossing(s: Settings) -> Crossing | None:
    """None if they do not cross within STEPS.

    Bisection finds the two steps around it. Between those, the logarithms of both
    errors are taken to be straight.
    """

    def logarithms(h: float) -> tuple[float, float]:
        sizes = error_split.sizes(_with_step(s, h))
        sampling = max(sizes.get("sampling", 0), TINY)
        truncation = max(sizes.get("truncation", 0), TINY)
        return np.log(sampling), np.log(truncation)

    def excess_of_sampling(h: float) -> float:
        sampling, truncation = logarithms(h)
        return sampling - truncation

    k = bisect_left(STEPS, 0.0, key=excess_of_sampling)
    if k in (0, len(STEPS)):
        return None
    around = STEPS[k - 1 : k + 1]
    h = np.interp(0, [excess_of_sampling(each) for each in around], around)
    log_error = np.interp(h, around, [logarithms(each)[0] for each in around])
    return Crossing(float(h), float(np.exp(log_error)))
