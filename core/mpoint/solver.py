"""What users call: `solve`, by the contour sum, and `exact`, without it."""

import warnings

from mpoint import checks
from mpoint.diagnosis import judge, require_unique
from mpoint.errors import ContourWarning, IllPosedError
from mpoint.method import STEP_RULES, step_size
from mpoint.poles import Contour
from mpoint.problem import Problem, system_of
from mpoint.solution import ContourSolution, ExactSolution, PlainSum, Solution
from mpoint.sums import INNER_RULES, Scheme
from mpoint.tuned import solve_to_tolerance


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

    With `N` this is the paper's sum of 2N + 1 terms, as it stands. With `tol`, or with
    neither, the contour, the step and N are chosen for you, and the error is measured.
    A matrix may then have zero or negative eigenvalues, and a large one is factorised
    only a few times.

    Parameters
    ----------
    problem : Problem
        The equation and its condition.
    contour : Contour, optional
        The integration hyperbola. By default it is found from the spectrum.
    N : int, optional
        The sum runs from −N to N.
    step : {"paper", "balanced", "inverse_sqrt", "log"}
        The rule that gives the step h. Needs `N`, as do the next four.
    smoothness : float
        The s for which u0 lies in the domain of Aˢ.
    c1 : float
        The constant of the rule "log".
    residues : bool
        Subtract the residues at the zeros of B.
    inner : {"tanh", "exact"}
        How the source is integrated over time; the paper uses "tanh".
    tol : float, default 1e-10
        The largest error allowed, relative to the largest value of the solution over
        `t_range`.
    t_range : (float, float), optional
        The times at which `tol` must hold. By default from 0 to the larger of 1 and the
        last t_k.

    Returns
    -------
    Solution
        Call it as ``u(t, x)``, or as ``u(t)`` for a matrix. It has the attributes
        `contour`, `N`, `h` and `resolvent_count`, and with `tol` also `error_estimate`
        and `t_range`.

    Raises
    ------
    IllPosedError
        If there is no unique solution.

    Warns
    -----
    ContourWarning
        If the result cannot be trusted, or `tol` is missed.

    Examples
    --------
    >>> u0 = lambda x: np.sin(np.pi * x)
    >>> rod = mpoint.Problem(mpoint.Laplacian(), u0, alphas=[0.5], times=[0.2])
    >>> print(f"{mpoint.solve(rod, tol=1e-10)(0.3, 0.5):.8f}")
    0.04841086
    >>> contour = mpoint.Contour(np.pi, np.pi / 10)
    >>> print(f"{mpoint.solve(rod, contour, N=64)(0.3, 0.5):.4f}")
    0.0484
    """
    _require_problem(problem)
    if contour is not None and not isinstance(contour, Contour):
        raise ValueError(
            f"contour must be an mpoint.Contour, not a {type(contour).__name__}"
        )
    u: ContourSolution
    if N is None:
        defaults = ("paper", 1.0, 1.0, False, "tanh")
        if (step, smoothness, c1, residues, inner) != defaults:
            raise ValueError(
                "step, smoothness, c1, residues and inner need N: "
                "with tol they are chosen for you"
            )
        tol = checks.positive("tol", 1e-10 if tol is None else tol)
        t_range = _time_range(t_range, problem)
        u, warning = solve_to_tolerance(problem, tol, t_range, contour)
    else:
        if tol is not None or t_range is not None:
            raise ValueError(
                "N cannot be combined with tol or t_range: give N, or let tol choose it"
            )
        checks.one_of("step", step, STEP_RULES)
        checks.one_of("inner", inner, INNER_RULES)
        N = checks.count("N", N)
        contour = contour or Contour(*problem.sector())
        smoothness = checks.positive("smoothness", smoothness)
        c1 = checks.positive("c1", c1)
        h = step_size(step, N, contour, smoothness, c1)
        u, warning = _plain_sum(problem, Scheme(contour, N, h, residues, inner))
    if warning:
        warnings.warn(warning, ContourWarning, stacklevel=2)
    return u


def _plain_sum(problem: Problem, scheme: Scheme) -> tuple[PlainSum, str | None]:
    """The paper's sum, and a warning if it may not tend to the solution."""
    system = system_of(problem)
    system.require_sectorial()
    limit = judge(system, problem.B, scheme)
    if limit.kind == "ill-posed":
        raise IllPosedError(limit.message)
    warning = limit.message if limit.deserves_warning else None
    return PlainSum(problem, system, scheme, limit), warning


def exact(problem: Problem) -> Solution:
    """Compute the true solution with no contour, as a reference.

    A built-in operator is solved mode by mode, and a matrix with its exponential.

    Parameters
    ----------
    problem : Problem
        Its matrix, if it has one, must be dense or have at most 200 rows.

    Returns
    -------
    Solution
        Call it as ``u(t, x)``, or as ``u(t)`` for a matrix.

    Raises
    ------
    IllPosedError
        If there is no unique solution.

    Examples
    --------
    >>> u = mpoint.exact(mpoint.Problem([[2.0]], u0=[1.0]))
    >>> print(u(0.5).round(6))
    [0.367879]
    """
    _require_problem(problem)
    system = system_of(problem)
    system.require_exact()
    require_unique(system, problem.B)
    return ExactSolution(problem, system)


def _require_problem(problem: Problem) -> None:
    if not isinstance(problem, Problem):
        raise ValueError(
            f"problem must be an mpoint.Problem, not a {type(problem).__name__}"
        )


def _time_range(
    t_range: tuple[float, float] | None, problem: Problem
) -> tuple[float, float]:
    if t_range is None:
        return 0.0, max(1.0, problem.B.last_time)
    ends = checks.finite("t_range", t_range)
    if ends.shape != (2,) or not 0 <= ends[0] <= ends[1]:
        raise ValueError(
            f"t_range must be (first, last) with 0 ≤ first ≤ last, not {t_range}"
        )
    return float(ends[0]), float(ends[1])
