"""The error over N and the step h, whatever step rule the page has."""

import numpy as np

from mpoint.arrays import Array
from mpoint.sums import Scheme
from mpoint_dashboard.results import build, grid, reference
from mpoint_dashboard.settings import CONTOUR, PROBLEM, Settings, cached_on
from mpoint_dashboard.work import with_checkpoints

LOG_N = np.linspace(0, 9, 46)  # log₂ N of the map's columns
LOG_H = np.linspace(-2, 0.5, 41)  # log₁₀ h of its rows
NS = np.rint(2**LOG_N)
SMALLEST_ERROR = 1e-17  # stands in for an error of 0, which has no logarithm


@cached_on(*PROBLEM, *CONTOUR, "residues", "t", "measure")
def log_errors(s: Settings) -> Array:
    """log₁₀ of the error, a row for each h; zeros if there is no unique solution."""
    system = build.system(s)
    true = reference.at_t(s)
    if true is None:
        return np.zeros((len(LOG_H), len(LOG_N)))
    B = build.condition(s)
    rows = []
    for h in with_checkpoints(10**LOG_H):
        # At a fixed h, each smaller N is a partial sum of the largest.
        scheme = Scheme(build.contour(s), int(NS[-1]), h, s.residues, inner="exact")
        states = scheme.partial_sums(system, B, s.t, NS)
        rows.append(grid.norm(s, system.values(states) - true))
    return np.log10(np.maximum(rows, SMALLEST_ERROR))


def best_log_steps(s: Settings) -> Array:
    """log₁₀ of the step with the least error, for each column."""
    return LOG_H[log_errors(s).argmin(axis=0)]
