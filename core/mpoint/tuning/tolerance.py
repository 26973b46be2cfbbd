"""A solution to a tolerance, and an honest account of how far it gets."""

import math
from dataclasses import replace

import numpy as np

from mpoint.arrays import EPS, Array, ArrayFunction, largest
from mpoint.diagnosis import judge
from mpoint.operators import SMALL, MatrixSystem
from mpoint.poles import Condition, Contour
from mpoint.problem import NOT_SECTORIAL, Problem, system_of
from mpoint.solution import ContourSolution
from mpoint.tuning.projecting import FINEST, refine_by_projection
from mpoint.tuning.refining import BETWEEN_CHECKS, CHEAP, Measured, refine
from mpoint.tuning.shifting import NoRoomError, refine_with_shift


class TunedSolution(ContourSolution):
    """A solution that knows its `t_range`, and its `error_estimate` relative to its largest value there.

    Its contour is that for A + `shift`.
    """

    def __init__(self, problem: Problem, best: Measured, error: float, tol: float, t_range: tuple[float, float]):
        super().__init__(problem, best.system, best.scheme, best.resolvents)
        self.t_range, self.error_estimate, self.shift = t_range, error, best.system.shift
        self._best, self._tol, self._allowed = best, tol, BETWEEN_CHECKS * max(tol, error) * best.scale

    def _reach(self, until: float) -> ArrayFunction:
        best = self._best
        if until > best.system.horizon * (1 + 1e-12):
            best = _tuned(self._problem, self._tol, (self.t_range[0], until))
        self._system = best.system
        return best.states

    def _doubt(self, t: Array, states: Array) -> str | None:
        first, last = self.t_range
        outside = t[(t < first * (1 - 1e-12)) | (t > last * (1 + 1e-12))]
        if outside.size:
            return f"t = {outside[0]:g} lies outside t_range = ({first:g}, {last:g}), where tol was checked."
        unresolved = t[self._system.space_error(self._problem.B, t) > self._allowed]
        if unresolved.size:
            return f"tol is not reached at t = {unresolved[0]:g}: so soon after a jump it needs more `modes` in A."
        return None


def solve_to_tolerance(
    problem: Problem, tol: float, t_range: tuple[float, float], contour: Contour | None = None, *, plain: bool = False
) -> tuple[TunedSolution, str | None]:
    """The solution, and what the user must be told if it falls short. A `plain` one is a sum for A as it is."""
    best = _tuned(problem, tol, t_range, contour, plain)
    error, shortfall = _account(best, problem.B, tol, t_range)
    return TunedSolution(problem, best, error, tol, t_range), shortfall


def _tuned(
    problem: Problem, tol: float, t_range: tuple[float, float], contour: Contour | None = None, plain: bool = False
) -> Measured:
    system, B = system_of(problem, t_range[1]), problem.B
    if isinstance(system, MatrixSystem) and not (contour or plain):
        return _for_a_matrix(system, B, tol, t_range)
    system.require_sectorial()
    outline = system.outline
    if not outline.size:
        if contour is None:
            raise ValueError(NOT_SECTORIAL)
        outline = contour.z(np.linspace(0, 25, 60) + 0.5j * contour.d1)  # take the user's word for it
    return refine(system, B, tol, t_range, outline, contour)


def _for_a_matrix(system: MatrixSystem, B: Condition, tol: float, t_range: tuple[float, float]) -> Measured:
    """By projection if it is large and that converges; else with a factorisation at each node."""
    projected = refine_by_projection(system, B, tol, t_range) if system.A.size > SMALL else None
    if (
        projected
        and projected.projection_error <= max(tol, FINEST)
        and (projected.error <= tol or system.A.size > CHEAP)
    ):
        return projected
    try:
        direct = refine_with_shift(system, B, tol, t_range)
    except NoRoomError:
        if projected is None or system.A.has_wrong_sign:
            raise
        return projected
    if projected and max(projected.error, projected.projection_error) < direct.error:
        return replace(projected, resolvents=projected.resolvents + direct.resolvents)
    return direct


def _account(best: Measured, B: Condition, tol: float, t_range: tuple[float, float]) -> tuple[float, str | None]:
    """Add the errors that no comparison of sums can see, and name the largest if tol is missed."""
    system, amplification = best.system, best.amplification
    verdict = judge(system, B.shifted(system.shift), best.scheme)
    if verdict.kind == "eigenvalue outside" or (verdict.kind == "unconfirmed" and not system.unresolved):
        return math.inf, verdict.message
    errors = {
        "rounding, or a spectrum too near the imaginary axis, stops the sum from improving": best.error,
        f"the problem is nearly ill-posed and magnifies errors {amplification:.2g} times": 4 * EPS * amplification,
        "the data is rough: give A more `modes`": largest(system.space_error(B, np.array(t_range))) / best.scale,
        "the data varies too fast to follow: smooth it, or name its jumps in `breaks`": system.misfit,
        "the projection onto a small space does not converge": best.projection_error,
    }
    reason, error = max(errors.items(), key=lambda item: item[1])
    shortfall = f"tol = {tol:g} was not reached: the error is about {error:.1e}, because {reason}."
    return error, shortfall if error > tol else None
