"""A solution to a tolerance, and an honest account of how far it gets."""

import math

import numpy as np

from mpoint.arrays import EPS, Array, largest
from mpoint.diagnosis import judge, require_unique
from mpoint.poles import Condition, Contour
from mpoint.problem import NOT_SECTORIAL, Problem, system_of
from mpoint.solution import ContourSolution
from mpoint.tuning.refining import BETWEEN_CHECKS, Measured, refine


class TunedSolution(ContourSolution):
    """A solution that knows its `t_range`, and its `error_estimate` relative to its largest value there."""

    def __init__(self, problem: Problem, best: Measured, error: float, tol: float, t_range: tuple[float, float]):
        super().__init__(problem, best.scheme, t_range[1], best.states)
        self.t_range, self.error_estimate, self.resolvent_count = t_range, error, best.resolvents
        self._allowed = BETWEEN_CHECKS * max(tol, error) * best.scale

    def _doubt(self, t: Array) -> str | None:
        first, last = self.t_range
        outside = t[(t < first * (1 - 1e-12)) | (t > last * (1 + 1e-12))]
        if outside.size:
            return f"t = {outside[0]:g} lies outside t_range = ({first:g}, {last:g}), where tol was checked."
        unresolved = t[self._system.space_error(self._problem.B, t) > self._allowed]
        if unresolved.size:
            return f"tol is not reached at t = {unresolved[0]:g}: so short a time needs more `modes` in A."
        return None


def solve_to_tolerance(
    problem: Problem, tol: float, t_range: tuple[float, float], contour: Contour | None = None
) -> tuple[TunedSolution, str | None]:
    """The solution, and what the user must be told if it falls short."""
    system, B = system_of(problem, t_range[1]), problem.B
    amplification = require_unique(system, B).factor
    outline = system.outline
    if not outline.size:
        if contour is None:
            raise ValueError(NOT_SECTORIAL)
        outline = contour.z(np.linspace(0, 25, 60) + 0.5j * contour.d1)  # take the user's word for it
    best = refine(system, B, tol, t_range, outline, contour)
    error, shortfall = _account(best, B, amplification, tol, t_range)
    return TunedSolution(problem, best, error, tol, t_range), shortfall


def _account(
    best: Measured, B: Condition, amplification: float, tol: float, t_range: tuple[float, float]
) -> tuple[float, str | None]:
    """Add the errors that no comparison of sums can see, and name the largest if tol is missed."""
    system = best.system
    verdict = judge(system, B, best.scheme)
    if verdict.kind == "eigenvalue outside" or (verdict.kind == "unconfirmed" and not system.unresolved):
        return math.inf, verdict.message
    errors = {
        "rounding, or a spectrum too near the imaginary axis, stops the sum from improving": best.error,
        f"the problem is nearly ill-posed and magnifies errors {amplification:.2g} times": 4 * EPS * amplification,
        "the data is rough: give A more `modes`": largest(system.space_error(B, np.array(t_range))) / best.scale,
        "the data varies too fast to follow": system.misfit,
    }
    reason, error = max(errors.items(), key=lambda item: item[1])
    shortfall = f"tol = {tol:g} was not reached: the error is about {error:.1e}, because {reason}."
    return error, shortfall if error > tol else None
