"""`solve(tol=…)`: the way into the subpackage `automatic`, and the solution that comes back."""

from functools import partial

from mpoint.arrays import Array, ArrayFunction
from mpoint.automatic import SAFETY_FACTOR, MeasuredSum, reach_tolerance, total_error
from mpoint.equation import SLACK
from mpoint.poles import Contour
from mpoint.problem import Problem, system_of
from mpoint.solution import ContourSolution


class TunedSolution(ContourSolution):
    """A solution whose contour, step and N were chosen to meet a tolerance.

    Its `error_estimate` is relative to its largest value over `t_range`. Its contour is
    that for A + `shift`.
    """

    def __init__(
        self,
        problem: Problem,
        best: MeasuredSum,
        error: float,
        tol: float,
        t_range: tuple[float, float],
    ):
        super().__init__(problem, best.system, best.scheme, best.resolvent_count)
        self.t_range = t_range
        self.error_estimate = error
        self.shift = best.system.shift
        self._best = best
        self._allowed_error = SAFETY_FACTOR * max(tol, error) * best.scale
        self._tol = tol
        self._extended = (0.0, best)  # the latest sum that reaches further, and how far

    def _states_until(self, until: float) -> ArrayFunction:
        """Solves again if `until` is beyond the fit of f, or the range of the shift."""
        best = self._best
        last = self.t_range[1] if self.shift else best.system.horizon
        if until > last * (1 + SLACK):
            reach, best = self._extended
            if reach != until:
                best = _best_sum(self._problem, self._tol, (self.t_range[0], until))
                self._extended = (until, best)
        self._system = best.system
        return best.states

    def _warning(self, t: Array) -> str | None:
        first, last = self.t_range
        outside = t[(t < first * (1 - SLACK)) | (t > last * (1 + SLACK))]
        if outside.size:
            return (
                f"t = {outside[0]:g} lies outside t_range = ({first:g}, {last:g}), "
                "where tol was checked."
            )
        unresolved = t[self._space_errors(t) > self._allowed_error]
        if unresolved.size:
            return (
                f"tol is not reached at t = {unresolved[0]:g}: "
                "so soon after a jump it needs more `modes` in A."
            )
        return None


def solve_to_tolerance(
    problem: Problem,
    tol: float,
    t_range: tuple[float, float],
    contour: Contour | None = None,
    *,
    plain: bool = False,
) -> tuple[TunedSolution, str | None]:
    """The solution, and a warning if it misses `tol`.

    A `plain` solution is a sum for A as it is, with no shift and no projection.
    """
    best = _best_sum(problem, tol, t_range, contour, plain)
    original = system_of(problem, t_range[1], best.has_relative_fit)
    error, warning = total_error(best, original, problem.B, tol, t_range)
    return TunedSolution(problem, best, error, tol, t_range), warning


def _best_sum(
    problem: Problem,
    tol: float,
    t_range: tuple[float, float],
    contour: Contour | None = None,
    plain: bool = False,
) -> MeasuredSum:
    build_system = partial(system_of, problem, t_range[1])
    return reach_tolerance(build_system, problem.B, tol, t_range, contour, plain)
