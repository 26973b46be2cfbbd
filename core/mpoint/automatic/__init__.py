"""`solve(tol=…)`, and the care that users' matrices need.

The rest of the core can be read without it, and only `equation` and `tuned` import it.
docs/tolerance.md is its guide. Each part imports only those below it:

    tolerance      which route a problem takes
    matrix_route   whether a matrix is projected
    accounting     the errors that remain, and the warning if tol is missed
    projection/    a large matrix, projected onto a small Krylov space
    tuning/        the contour, step and N for one system: choose, measure, repeat
    kind           whether a system is a matrix
    matrices/      a user's matrix as a `System`

Importing this package does not import SciPy. `matrices`, and what builds on it, does.
"""

from mpoint.automatic.accounting import total_error
from mpoint.automatic.kind import is_matrix
from mpoint.automatic.tolerance import reach_tolerance
from mpoint.automatic.tuning.choosing import choose
from mpoint.automatic.tuning.measuring import SAFETY_FACTOR, MeasuredSum

__all__ = [
    "SAFETY_FACTOR",
    "MeasuredSum",
    "choose",
    "is_matrix",
    "reach_tolerance",
    "total_error",
]
