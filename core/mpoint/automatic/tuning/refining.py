"""Ever finer sums for one system, each with its measured error, until one meets tol.

Each round asks `choose` for a sum with a target error, measures its real error against
a reference, and lowers the target. The reference is the closed form if the system has
one, and otherwise the sum of the round before.
"""

import math
from dataclasses import replace

from mpoint.arrays import EPS, TINY, Array, ArrayFunction, largest
from mpoint.automatic.kind import is_matrix
from mpoint.automatic.tuning.choosing import choose
from mpoint.automatic.tuning.measuring import (
    ROUNDING_SAFETY_FACTOR,
    SAFETY_FACTOR,
    MeasuredSum,
    check_times,
    more_accurate,
    unshifted,
)
from mpoint.diagnosis import require_unique
from mpoint.operators import SMALL, System
from mpoint.poles import Condition, Contour
from mpoint.sums import Scheme

# Limits on the work, so that a hopeless problem fails in bounded time and memory.
MAX_ROUNDS = 6
MAX_N = 6000
MAX_N_IF_CHEAP = 30_000
CHEAP_ROWS = 1000  # a matrix up to this size is cheap to factorise at every node
MAX_STORED = 10**8  # complex numbers in the resolvents of one sum: 1.6 GB

# Each round lowers the target by at least this factor. With less, two sums can have
# like errors, which their difference hides. With more, the finer one wastes nodes.
MIN_REFINEMENT = 30

# And it multiplies the target by no less than this, since a useless sum says little of
# how far off it is.
MIN_TARGET_RATIO = 1e-8

MIN_TARGET = 1e-240  # `choose` divides by the target, and must not overflow

# If a sum is this good and a finer one is not twice as good, rounding is the cause.
STAGNATION_LEVEL = 1e-3


def refine(
    system: System,
    B: Condition,
    tol: float,
    t_range: tuple[float, float],
    enclosure: Array,
    contour: Contour | None = None,
) -> MeasuredSum:
    """The first sum that meets `tol`, or else the best. `enclosure` holds the spectrum.

    For a shifted system `B` is the shifted condition, but the result is that for u.
    """
    sums = _Sums(system, B, tol, t_range, enclosure, contour)
    # `tol` is relative to the solution, and the target of `choose` to the data.
    size = _expected_size(system, B, enclosure, t_range) / SAFETY_FACTOR
    target = max(max(tol, EPS) * size, MIN_TARGET)
    if system.has_closed_form:
        return _refine_against_closed_form(sums, target, tol)
    return _refine_against_coarser_sum(sums, target, tol)


class _Sums:
    """The sums for one system: it chooses, computes and measures one for any target."""

    def __init__(
        self,
        system: System,
        B: Condition,
        tol: float,
        t_range: tuple[float, float],
        enclosure: Array,
        contour: Contour | None,
    ):
        self.system = system
        self.B = B
        self.max_N = _max_N(system)
        self._enclosure = enclosure
        self._contour = contour
        self._amplification = require_unique(system, B).factor
        self._times = check_times(system, *t_range, max_rate=largest(enclosure))
        self._safety_factor = _safety_factor(system, tol, t_range[1])
        self._earliest = t_range[0]
        self._has_source = system.source is not None
        if _has_uncorrected_source(system):
            # Without −I/z, a source's terms fall as those of u0 do at t = 0.
            self._earliest = 0.0
            self._has_source = False

    def scheme(self, target: float, max_N: int) -> Scheme:
        """The contour, h and N for this target, cut down to `max_N` if need be."""
        scheme = choose(
            self._enclosure,
            self.B,
            target,
            self._earliest,
            self._has_source,
            self._contour,
        )
        if scheme.N <= max_N:
            return scheme
        # h ~ 1/√N shares the loss between discretisation and truncation.
        return replace(scheme, N=max_N, h=scheme.h * math.sqrt(scheme.N / max_N))

    def compute(self, scheme: Scheme) -> tuple[ArrayFunction, int]:
        """Times → the states of u; and the number of resolvents that this took."""
        rule = scheme.rule(self.system, self.B)
        states = scheme.sum(self.system, self.B, rule)
        return unshifted(self.system, states), len(rule.z)

    def values(self, states: ArrayFunction) -> Array:
        """At the times and places where errors are measured."""
        return self.system.probe(states(self._times))

    def measure(self, target: float, reference: Array, is_exact: bool) -> MeasuredSum:
        """The sum for this target, with its distance from the reference's values."""
        scheme = self.scheme(target, self.max_N)
        states, resolvent_count = self.compute(scheme)
        states_at_times = states(self._times)
        values = self.system.probe(states_at_times)
        scale = max(largest(reference if is_exact else values), TINY)
        return MeasuredSum(
            system=self.system,
            scheme=scheme,
            states=states,
            times=self._times,
            states_at_times=states_at_times,
            scale=scale,
            error=self._safety_factor * largest(values - reference) / scale,
            resolvent_count=resolvent_count,
            amplification=self._amplification,
        )


def _refine_against_closed_form(sums: _Sums, target: float, tol: float) -> MeasuredSum:
    """For a diagonal system, whose modes can each be solved exactly."""
    exact = sums.values(unshifted(sums.system, sums.system.exact(sums.B)))
    best = None
    for _ in range(MAX_ROUNDS):
        new = sums.measure(target, exact, is_exact=True)
        has_stagnated = _has_stagnated(best, new)
        best = more_accurate(best, new)
        if new.error <= tol or has_stagnated or new.scheme.N > 0.99 * sums.max_N:
            break
        target = _lowered(target, new.error, tol)
        del new  # its resolvents may be large
    assert best
    return best


def _refine_against_coarser_sum(sums: _Sums, target: float, tol: float) -> MeasuredSum:
    """For a matrix. The difference of two sums is about the coarser one's error.

    It is reported for the finer one, so the estimate errs on the safe side.
    """
    states, first_count = sums.compute(sums.scheme(target, sums.max_N // 2))
    coarser = sums.values(states)
    del states  # its resolvents may be large
    target = target / MIN_REFINEMENT
    best = None
    for _ in range(MAX_ROUNDS):
        new = sums.measure(target, coarser, is_exact=False)
        has_stagnated = _has_stagnated(best, new)
        best = more_accurate(best, new)
        # Near the limit on N the next sum would be much the same, right or wrong.
        if new.error <= tol or has_stagnated or new.scheme.N > 0.8 * sums.max_N:
            break
        target = _lowered(target, new.error, tol)
        coarser = sums.system.probe(new.states_at_times)
        del new
    assert best
    return replace(best, resolvent_count=best.resolvent_count + first_count)


def _has_stagnated(best: MeasuredSum | None, new: MeasuredSum) -> bool:
    """Whether the sums have reached the level of rounding."""
    return (
        best is not None
        and best.error < STAGNATION_LEVEL
        and new.error > best.error / 2
    )


def _lowered(target: float, error: float, tol: float) -> float:
    """The next target: a digit lower than seems needed."""
    ratio = max(tol / error / 10, MIN_TARGET_RATIO)
    return target * min(ratio, 1 / MIN_REFINEMENT)


def _has_uncorrected_source(system: System) -> bool:
    """Whether the resolvents of f lack the correction −I/z, as after `shifted`."""
    if not is_matrix(system):
        return False
    return system.corrected_count < len(system.loads)


def _max_N(system: System) -> int:
    if not is_matrix(system):
        return MAX_N
    if system.has_closed_form:  # a diagonal projection, which stores no solves
        return MAX_N_IF_CHEAP
    for_time = MAX_N_IF_CHEAP if system.A.size <= CHEAP_ROWS else MAX_N
    for_memory = max(MAX_STORED // system.loads.size, 50)
    return min(for_time, for_memory)


def _safety_factor(system: System, tol: float, last_time: float) -> float:
    """Larger for a small full matrix whose rounding, about EPS·‖A‖·t, may exceed tol."""
    if is_matrix(system):
        A = system.A
        is_near_rounding = EPS * A.max_rate * last_time > tol
        if is_near_rounding and A.size <= SMALL and not A.is_triangular:
            return SAFETY_FACTOR * ROUNDING_SAFETY_FACTOR
    return SAFETY_FACTOR


def _expected_size(
    system: System, B: Condition, enclosure: Array, t_range: tuple[float, float]
) -> float:
    """A guess at the size of the solution over that of the data, by the slowest mode."""
    first, last = t_range
    slowest = enclosure[enclosure.real.argmin()]
    # Undoing a shift magnifies late errors, which must be that much smaller.
    for_shift = math.exp(-min(system.shift, slowest.real) * (last - first))
    if system.source:
        return 0.1 * for_shift
    return for_shift * math.exp(-slowest.real * first) / max(1, largest(B(slowest)))
