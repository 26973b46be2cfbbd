"""Whether a matrix magnifies rounding so much that its exact solution is spoilt."""

import math

import numpy as np

from mpoint.arrays import EPS, Array, largest
from mpoint.operators import System
from mpoint_dashboard.model import EQUATION, Settings, cached_on
from mpoint_dashboard.results import build

# The test doubles the cost of a move, so it is made only if a rough bound on the
# rounding comes within this factor of what is allowed.
MARGIN = 100


def is_spoilt(s: Settings, true: Array, tolerance: float) -> bool:
    """Whether the last digits of A change `true`, the solution at t, by this share."""
    B = build.condition(s)
    norm, growth_rate = _norm_and_growth_rate(s)
    duration = max(s.t, B.last_time)
    rough_bound = EPS * norm * duration * math.exp(min(growth_rate * duration, 100))
    if MARGIN * rough_bound <= tolerance:
        return False

    def solved(perturbed: System) -> Array:
        return perturbed.values(perturbed.exact(B)(np.array([s.t])))[0]

    allowed = tolerance * largest(true)
    try:
        change = build.system(s).sensitivity(solved, true, allowed, of_exact=True)
    except ValueError:  # the changed A cannot even be solved
        return True
    return change > allowed


@cached_on(*EQUATION)
def _norm_and_growth_rate(s: Settings) -> tuple[float, float]:
    """‖A‖, and a μ ≥ 0 with ‖exp(−At)‖ ≤ exp(μt). Both are 0 if the modes are known."""
    A = build.system(s).as_array()
    if A is None or A.ndim == 1:
        return 0, 0
    least = np.linalg.eigvalsh((A + A.conj().T) / 2).min()
    return float(np.linalg.norm(A, 1)), max(-least, 0)
