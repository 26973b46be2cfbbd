"""`solve`: the paper's sum as it stands, or a solution to a tolerance."""

import warnings

from mpoint import checks
from mpoint.contour import Contour
from mpoint.errors import ContourWarning, IllPosedError
from mpoint.problem import Problem, system_of
from mpoint.scheme import INNER_RULES, Scheme
from mpoint.solution import ContourSolution
from mpoint.steps import step_size
from mpoint.tolerance import solve_to_tolerance
from mpoint.verdict import judge


def solve(
    problem: Problem,
    contour: Contour | None = None,
    N: int | None = None,
    step: str = "paper",
    smoothness: float = 1.0,
    *,
    c1: float = 1.0,
    residues: bool = False,
    inner: str = "tanh",
    tol: float | None = None,
    t_range: tuple[float, float] | None = None,
) -> ContourSolution:
    """Solve  u' + Au = f,  u(0) + Σ α_k u(t_k) = u0.

    With `N`, this is the paper's sum of 2N + 1 terms on `contour` (estimated if left out). `step` is
    "paper", "balanced", "inverse_sqrt" or "log", and `c1` is the constant of the last. `residues`
    subtracts those at the zeros of B, and `inner="exact"` replaces the tanh rule for the source.

    With `tol` (1e-10 if neither is given), the step and N are chosen, and the contour too unless it is
    given. `tol` is relative to the largest value of the solution over `t_range`, in the max norm;
    `t_range` runs by default from 0 to the larger of 1 and the last t_k.

    Warns with `ContourWarning` if the result cannot be trusted, and raises `IllPosedError` if there
    is no unique solution.
    """
    system = system_of(problem)
    if contour is not None and not isinstance(contour, Contour):
        raise ValueError(f"contour must be an mpoint.Contour, not a {type(contour).__name__}")
    u: ContourSolution
    if N is None:
        if (step, smoothness, c1, residues, inner) != ("paper", 1.0, 1.0, False, "tanh"):
            raise ValueError("step, smoothness, c1, residues and inner need N: with tol they are chosen for you")
        tol = checks.positive("tol", 1e-10 if tol is None else tol)
        u, doubt = solve_to_tolerance(problem, tol, _time_range(t_range, problem), contour)
    else:
        if tol is not None or t_range is not None:
            raise ValueError("N cannot be combined with tol or t_range: give N, or let tol choose it")
        if inner not in INNER_RULES:
            raise ValueError(f"inner must be one of {', '.join(INNER_RULES)}, not {inner!r}")
        N, contour = checks.count("N", N), contour or Contour(*problem.sector())
        h = step_size(step, N, contour, checks.positive("smoothness", smoothness), checks.positive("c1", c1))
        scheme = Scheme(contour, N, h, residues, inner)
        verdict = judge(system, problem.B, scheme)
        if verdict.kind == "ill-posed":
            raise IllPosedError(verdict.message)
        u, doubt = ContourSolution(problem, scheme), verdict.message if verdict.deserves_warning else None
    if doubt:
        warnings.warn(doubt, ContourWarning, stacklevel=2)
    return u


def _time_range(t_range: tuple[float, float] | None, problem: Problem) -> tuple[float, float]:
    if t_range is None:
        return 0.0, max(1.0, problem.B.last_time)
    ends = checks.finite("t_range", t_range)
    if ends.shape != (2,) or not 0 <= ends[0] <= ends[1]:
        raise ValueError(f"t_range must be (first, last) with 0 ≤ first ≤ last, not {t_range}")
    return float(ends[0]), float(ends[1])
