"""The true solution, computed with no contour."""

from mpoint.posedness import require_unique
from mpoint.problem import Problem, system_of
from mpoint.solution import Solution


def exact(problem: Problem) -> Solution:
    """Solve mode by mode for a differential operator, and with `expm` for a dense matrix."""
    require_unique(system_of(problem), problem.B)
    return Solution(problem, lambda system: system.exact(problem.B))
