"""Rounding errors that all projections share, so that comparing two cannot show them."""

import math

import numpy as np

from mpoint.arrays import TINY, largest
from mpoint.automatic.matrices import Matrix
from mpoint.automatic.projection.factorising import Factorisations
from mpoint.automatic.projection.stopping import Iterate, difference, solve_projected
from mpoint.automatic.tuning.measuring import ROUNDING_SAFETY_FACTOR, MeasuredSum
from mpoint.automatic.tuning.shifting import ShiftTooLargeError
from mpoint.errors import IllPosedError
from mpoint.poles import Condition


def sensitivity(
    iterate: Iterate, B: Condition, tol: float, t_range: tuple[float, float]
) -> float:
    """The relative change of the solution when the last digit of H changes.

    It can be large if H is far from normal.
    """
    small = iterate.system
    try:
        perturbed = solve_projected(small.with_perturbed_H(), B, tol, t_range)
    except (IllPosedError, ShiftTooLargeError):
        return math.inf
    scale = max(largest(small.probe(iterate.states_at_times)), TINY)
    return difference(perturbed, iterate) / scale


def error_of_solves(
    A: Matrix, factors: Factorisations, best: MeasuredSum, last_time: float
) -> float:
    """The relative error of the solution that the rounding in the solves causes.

    One solve is measured, with the last state as its right side, by its residual in
    extended precision. A relative error δ in (A + γ)⁻¹ moves a slow eigenvalue λ by
    about δγ, and that acts until the last time, or for the mode's lifetime 1/|λ|.
    """
    gamma = factors.gammas[0]
    solve = factors.solvers[0]
    small = best.system

    b = small.values(best.states_at_times[-1]).reshape(A.size, -1).sum(axis=1)
    b = b / max(largest(b), TINY)
    x = solve(A.apply_mass(b))
    long_x = x.astype(np.result_type(x, np.longdouble))
    residual = A.apply_mass(b - gamma * long_x) - A.K @ long_x
    correction = solve(residual.astype(x.dtype))
    delta = largest(correction) / max(largest(x), TINY)

    min_rate = np.abs(small.spectrum - small.shift).min()
    duration = min(last_time, 1 / max(min_rate, TINY))
    return ROUNDING_SAFETY_FACTOR * delta * (1 + gamma * duration)
