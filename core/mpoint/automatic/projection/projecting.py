"""The projection from start to end: factorise, grow the space, and sum in it."""

import math
from dataclasses import replace

import numpy as np

from mpoint.automatic.matrices import MatrixSystem
from mpoint.automatic.projection.factorising import factorise
from mpoint.automatic.projection.growing import (
    FIRST_STEPS,
    STEPS_PER_GAMMA,
    WIDE_BLOCK,
    grow_space,
)
from mpoint.automatic.projection.rounding import error_of_solves, sensitivity
from mpoint.automatic.projection.stopping import CHANCE_AGREEMENT, sum_projected
from mpoint.automatic.tuning.measuring import MeasuredSum
from mpoint.poles import Condition

# Limits on the space. Orthogonalising costs the square of its size, and solving in it
# the cube. Lower limits send more problems to a factorisation at every node.
MAX_VECTORS = 900
MAX_BASIS_ENTRIES = 150_000_000  # 1.2 GB if they are real

# If modes may grow fast, the space is grown to no looser a tolerance, so that it finds
# those that the data hardly excites.
TOL_FOR_GROWING_MODES = 1e-10

# The steps that a column usually needs, for each digit and each γ.
STEPS_PER_DIGIT = 3


def solve_by_projection(
    system: MatrixSystem, B: Condition, tol: float, t_range: tuple[float, float]
) -> MeasuredSum | None:
    """The sum in the final space, with its errors; None if projecting does not apply.

    The space may have stopped growing short of `tol`. `projection_error` then says so.
    """
    A = system.A
    column_count = system.u0.size // A.size
    max_size = min(MAX_VECTORS, A.size // 3, MAX_BASIS_ENTRIES // A.size)
    least_useful_size = FIRST_STEPS + STEPS_PER_GAMMA + len(system.loads)
    if least_useful_size * column_count > max_size:
        return None

    try:
        factors = factorise(system, B, tol, t_range)
        space_tol = tol
        if factors.may_grow_fast:  # a mode that is faint at first may come to dominate
            if A.is_hermitian:  # it surely has one; a solve at each node cannot miss it
                return None
            space_tol = min(tol, TOL_FOR_GROWING_MODES)
        expected_size = _expected_steps(tol) * len(factors.gammas) * column_count
        if column_count > WIDE_BLOCK and expected_size > max_size:
            return None
        last = grow_space(system, B, space_tol, factors, max_size)
    except np.linalg.LinAlgError:  # as when −γ is an eigenvalue
        return None
    if last is None:
        return None

    t_range = factors.t_range
    projection_error = last.change
    if projection_error <= tol and not last.system.is_hermitian:
        projection_error = max(projection_error, sensitivity(last, B, tol, t_range))
    best = sum_projected(last.system, B, tol, t_range)
    rounding = error_of_solves(A, factors, best, max(t_range[1], B.last_time))
    return replace(
        best,
        error=max(best.error, rounding),
        projection_error=projection_error,
        resolvent_count=len(factors.gammas),  # small solves are not counted
    )


def _expected_steps(tol: float) -> float:
    """For one column and one γ."""
    digits = -math.log10(min(tol, CHANCE_AGREEMENT))
    return STEPS_PER_DIGIT * digits
