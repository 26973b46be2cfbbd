"""Solving to a tolerance: tune, measure the error, and tune again if it is too large."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mpoint.arrays import EPS, Array, largest
from mpoint.contour import Contour
from mpoint.operators.modal import PROBES, ModalSystem
from mpoint.posedness import require_unique
from mpoint.problem import NOT_SECTORIAL, Problem, system_of
from mpoint.scheme import Scheme
from mpoint.solution import ContourSolution
from mpoint.tuning import tune
from mpoint.verdict import judge

MOST_NODES = 6000
MOST_STORED = 10**8  # complex numbers in the resolvents of one sum


class TunedSolution(ContourSolution):
    """A solution that knows its `t_range`, and its `error_estimate` relative to its largest value there."""

    def __init__(self, problem: Problem, scheme: Scheme, tol: float, t_range: tuple[float, float]):
        super().__init__(problem, scheme, until=t_range[1])
        self.t_range, self.error_estimate = t_range, math.inf
        self._tol, self._scale, self._scheme = tol, 0.0, scheme

    def _doubt(self, t: Array) -> str | None:
        first, last = self.t_range
        outside = t[(t < first * (1 - 1e-12)) | (t > last * (1 + 1e-12))]
        if outside.size:
            return f"t = {outside[0]:g} lies outside t_range = ({first:g}, {last:g}), where tol was checked."
        allowed = max(self._tol, self.error_estimate) * self._scale
        unresolved = t[self._system.space_error(self._problem.B, t) > 2 * allowed]
        if unresolved.size:
            return f"tol is not reached at t = {unresolved[0]:g}: so short a time needs more `modes` in A."
        return None


def solve_to_tolerance(
    problem: Problem, tol: float, t_range: tuple[float, float], contour: Contour | None = None
) -> tuple[TunedSolution, str | None]:
    """The solution, and what the user must be told if it falls short."""
    factor = require_unique(system_of(problem, t_range[1]), problem.B).factor
    attempts = _attempts(problem, tol, t_range, contour)
    best = next(attempts)
    while best.error_estimate > tol and (u := next(attempts, None)):
        best.resolvent_count = u.resolvent_count
        at_rounding = best.error_estimate / 2 < u.error_estimate and best.error_estimate < 1e-3
        best = min(best, u, key=lambda each: each.error_estimate)
        if at_rounding:
            break
    return best, _shortfall(best, factor)


def _attempts(
    problem: Problem, tol: float, t_range: tuple[float, float], contour: Contour | None
) -> Iterator[TunedSolution]:
    """Ever finer sums, each with its measured error and the resolvents spent so far."""
    system, B, outline = system_of(problem), problem.B, _outline(problem, contour)
    times = _check_times(*t_range, fastest=largest(outline))
    most = min(MOST_NODES, max(MOST_STORED // max(system.data.size, 1), 50))
    slowest = outline[outline.real.argmin()]
    size = 0.1 if system.source else math.exp(-slowest.real * t_range[0]) / max(1, largest(B(slowest)))
    target, spent = max(max(tol, EPS) * size / 2, 1e-240), 0

    def scheme_for(target: float, most: int) -> Scheme:
        scheme = tune(outline, B, target, t_range[0], system.source is not None, contour)
        return scheme if scheme.N <= most else replace(scheme, N=most, h=scheme.h * math.sqrt(scheme.N / most))

    def sampled(scheme: Scheme) -> tuple[TunedSolution, Array]:
        nonlocal spent
        u = TunedSolution(problem, scheme, tol, t_range)
        u.resolvent_count = spent = spent + u.resolvent_count
        return u, system.values(u._states(times), PROBES)

    # Modes have a closed form to compare with. A matrix is compared with a coarser sum, on other nodes.
    closed_form = isinstance(system, ModalSystem)
    if closed_form:
        reference = system.values(system.exact(B)(times), PROBES)
    else:
        reference, target = sampled(scheme_for(target, most // 2))[1], target / 30
    for _ in range(6):
        u, values = sampled(scheme_for(target, most))
        u._scale = max(largest(reference if closed_form else values), 1e-300)
        u.error_estimate = 2 * largest(values - reference) / u._scale  # 2 for the times between those checked
        target *= min(max(tol / max(u.error_estimate, tol) / 10, 1e-8), 0.03)
        yield u
        if not closed_form:
            reference = values
        if u.N > (0.99 if closed_form else 0.8) * most:  # two sums at the cap would agree, right or wrong
            return


def _outline(problem: Problem, contour: Contour | None) -> Array:
    outline = system_of(problem).outline
    if outline.size:
        return outline
    if contour is None:
        raise ValueError(NOT_SECTORIAL)
    return contour.z(np.linspace(0, 25, 60) + 0.5j * contour.d1)


def _check_times(first: float, last: float, fastest: float) -> Array:
    """Even steps, and geometric ones down to the time scale of the fastest mode."""
    if last == 0:
        return np.zeros(1)
    start = min(max(first, 0.01 / fastest), last)
    return np.union1d(np.linspace(first, last, 12), np.geomspace(start, last, 8 + int(8 * math.log10(last / start))))


def _shortfall(u: TunedSolution, amplification: float) -> str | None:
    """Add the errors that no comparison of sums can see, and name the largest if tol is missed."""
    system, B = u._system, u._problem.B
    errors = {
        "rounding, or a spectrum too near the imaginary axis, stops the sum from improving": u.error_estimate,
        f"the problem is nearly ill-posed and magnifies errors {amplification:.2g} times": 4 * EPS * amplification,
        "the data is rough: give A more `modes`": largest(system.space_error(B, np.array(u.t_range))) / u._scale,
        "the data varies too fast to follow": system.misfit,
    }
    reason = max(errors, key=errors.__getitem__)
    u.error_estimate = errors[reason]
    verdict = judge(system, B, u._scheme)
    if verdict.kind == "eigenvalue outside" or (verdict.kind == "unconfirmed" and not system.unresolved):
        u.error_estimate = math.inf
        return verdict.message
    if u.error_estimate > u._tol:
        return f"tol = {u._tol:g} was not reached: the error is about {u.error_estimate:.1e}, because {reason}."
    return None
