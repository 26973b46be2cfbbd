"""The errors that no comparison of two sums shows, and the warning if tol is missed."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mpoint.arrays import EPS, Array, largest
from mpoint.automatic.kind import is_matrix
from mpoint.automatic.tuning.measuring import SAFETY_FACTOR, MeasuredSum, unshifted
from mpoint.diagnosis import judge
from mpoint.operators import SMALL, TOO_FAST_IN_X, System
from mpoint.poles import Condition

# From this half-angle of the spectrum on, a miss is blamed on oscillation, and below it
# on rounding. It chooses only the words of the warning.
OSCILLATORY_ANGLE = 1.5


class _Contribution(NamedTuple):
    """One error, relative to the solution, and the words that follow "because"."""

    error: float
    cause: str


def with_data_error(best: MeasuredSum, B: Condition, tol: float) -> MeasuredSum:
    """Measure what the fit of f and the rounding of M do to the solution.

    All sums share both, so they agree whether these are right or wrong. So solve again
    with data that is perturbed by as much as it may be off.
    """
    system = best.system
    shifted_B = B.shifted(system.shift)

    def values_of(other: System) -> Array:
        if other.has_closed_form:
            states = other.exact(shifted_B)
        else:
            rule = best.scheme.rule(system, shifted_B)
            states = best.scheme.sum(other, shifted_B, rule)
        return system.probe(unshifted(other, states)(best.times))

    # Compare like with like, or the difference would include the error of the sum.
    if system.has_closed_form and system.source:
        unperturbed = values_of(system)
    else:
        unperturbed = system.probe(best.states_at_times)
    difference = system.sensitivity(values_of, unperturbed, tol * best.scale)
    return replace(best, data_error=difference / best.scale)


def total_error(
    best: MeasuredSum,
    original: System,
    B: Condition,
    tol: float,
    t_range: tuple[float, float],
) -> tuple[float, str | None]:
    """The largest of all known errors, and a warning with its cause if that is over tol.

    `original` is the user's system, before any shift or projection.
    """
    system = best.system
    limit = judge(system, B.shifted(system.shift), best.scheme)
    # If it is only the data that is unconfirmed, its error is counted below.
    is_unconfirmed = limit.kind == "unconfirmed" and not system.fit_warning
    if limit.kind == "eigenvalue outside" or is_unconfirmed:
        return math.inf, limit.message

    space_error = largest(system.space_error(B, np.array(t_range))) / best.scale
    contributions = [
        _error_of_the_sum(best, original, B, tol),
        _Contribution(best.data_error, _cause_in_the_data(system, original)),
        _Contribution(
            4 * EPS * best.amplification,
            "the problem is nearly ill-posed "
            f"and magnifies errors {best.amplification:.2g} times",
        ),
        _Contribution(space_error, "the data is rough. Give A more `modes`"),
        _Contribution(system.misfit, f"the data is not resolved: {TOO_FAST_IN_X}"),
        _Contribution(
            best.projection_error,
            "the projection onto a small space does not converge. Shorten the range",
        ),
    ]
    error, cause = max(contributions, key=lambda each: each.error)
    if error <= tol:
        return error, None
    warning = (
        f"tol = {tol:g} was not reached: "
        f"the error is about {error:.1e}, because {cause}."
    )
    if error < 1e-2:
        warning += " A larger tol can be met."
    return error, warning


def _cause_in_the_data(system: System, original: System) -> str:
    has_mass = is_matrix(original) and original.A.mass is not None
    if system.source and (system.source.is_limited or not has_mass):
        return system.source.limitation
    return (
        "the solution is sensitive to the last digit of mass, "
        "which is ill-conditioned, or of f"
    )


def _error_of_the_sum(
    best: MeasuredSum, original: System, B: Condition, tol: float
) -> _Contribution:
    if largest(np.angle(best.system.enclosure)) > OSCILLATORY_ANGLE:
        cause = "the solution oscillates too fast for any affordable N"
        advice = ". Shorten the range"
    else:
        cause = "rounding stops the sum"
        advice = ""

    # Sums that have failed measure each other badly. The exponential may do better.
    is_small_matrix = is_matrix(original) and original.A.size <= SMALL
    if best.error > tol and is_small_matrix:
        error, own_error = _compare_with_exponential(best, original, B)
        if own_error < max(min(error / 10, 1e-3), tol / 4):
            return _Contribution(
                error,
                f"{cause}. `mpoint.exact` needs no contour, "
                f"and gets to about {max(own_error, EPS):.0e} here",
            )
    return _Contribution(best.error, cause + advice)


def _compare_with_exponential(
    best: MeasuredSum, original: System, B: Condition
) -> tuple[float, float]:
    """The sum's error against the matrix exponential, and the exponential's own."""

    def values_of(system: System) -> Array:
        return original.probe(system.exact(B)(best.times))

    exact = values_of(original)
    scale = largest(exact) or best.scale
    own_error = original.sensitivity(values_of, exact, 0, of_exact=True) / scale
    summed = original.probe(best.states_at_times)
    return SAFETY_FACTOR * largest(summed - exact) / scale, own_error
