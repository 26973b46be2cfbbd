"""Which route a matrix takes to its tolerance: projected, or solved at each node."""

from dataclasses import replace

from mpoint.automatic.matrices import MatrixSystem
from mpoint.automatic.projection.projecting import solve_by_projection
from mpoint.automatic.projection.stopping import ROUNDING_FLOOR
from mpoint.automatic.tuning.measuring import MeasuredSum
from mpoint.automatic.tuning.refining import CHEAP_ROWS
from mpoint.automatic.tuning.shifting import ShiftTooLargeError, refine_with_shift
from mpoint.operators import SMALL
from mpoint.poles import Condition


def solve_matrix(
    system: MatrixSystem, B: Condition, tol: float, t_range: tuple[float, float]
) -> MeasuredSum:
    """By projection if A is large and that converges; else directly.

    The direct route factorises zI − A at each node.
    """
    if system.A.size <= SMALL:
        return refine_with_shift(system, B, tol, t_range)
    projected = solve_by_projection(system, B, tol, t_range)
    if projected is None:
        return refine_with_shift(system, B, tol, t_range)

    has_converged = projected.projection_error <= max(tol, ROUNDING_FLOOR)
    # If only the sum or rounding misses tol, the direct route seldom does better, so it
    # is tried only where it is cheap.
    if has_converged and (projected.error <= tol or system.A.size > CHEAP_ROWS):
        return projected

    try:
        direct = refine_with_shift(system, B, tol, t_range)
    except ShiftTooLargeError:
        if system.A.has_wrong_sign:
            raise
        return projected
    if max(projected.error, projected.projection_error) < direct.error:
        count = projected.resolvent_count + direct.resolvent_count
        return replace(projected, resolvent_count=count)
    return direct
