"""The numbers γ, and one factorisation of K + γM for each.

Solves with A + γ bring out the modes with rates up to about γ, which are those that are
still alive at times of the order 1/γ. So a short range of times needs one γ, and one
that starts at 0 needs several, spaced geometrically up to the fastest rate of A.
"""

import math
from typing import NamedTuple

import numpy as np

from mpoint.arrays import EPS, TINY, Array, ArrayFunction
from mpoint.automatic.matrices import Matrix, MatrixSystem
from mpoint.poles import Condition

# γt: γ = 3/t serves best from the time t on. A lower value neglects the fast
# modes and a higher one the slow ones, and either way the space needs more vectors.
GAMMA_TIMES_T = 3

# The lowest γ serves a range whose ends differ by up to MAX_TIME_RATIO, and
# neighbouring γ's differ by about MAX_GAMMA_RATIO at most. Lower ratios take more
# factorisations, and higher ones more vectors.
MAX_TIME_RATIO = 20
MAX_GAMMA_RATIO = 60


class Factorisations(NamedTuple):
    """The factorisations of a projection, and what choosing them showed about A."""

    gammas: list[float]  # the γ, rising
    solvers: list[ArrayFunction]  # columns v → (K + γM)⁻¹ v, for each γ
    t_range: tuple[float, float]  # to be checked: the user's, or that extended to 0
    may_grow_fast: bool  # whether fast-growing modes could not be ruled out


def factorise(
    system: MatrixSystem, B: Condition, tol: float, t_range: tuple[float, float]
) -> Factorisations:
    """Choose the γ's for the range and the condition's times, and factorise."""
    A = system.A
    scalar = float if system.is_real else complex
    max_rate = _fastest_visible_rate(A)
    latest = max(t_range[1], B.last_time) or 1 / max_rate
    # A source excites fast modes anew at every time.
    earliest = 0 if system.source else min([t_range[0], *B.times])
    lowest = GAMMA_TIMES_T / max(earliest, latest / MAX_TIME_RATIO)

    # If A is Hermitian, Cholesky's factorisation also proves that every λ > −γ.
    cholesky = None
    if A.is_hermitian:
        cholesky = A.storage.factorise_left_of_spectrum(scalar(-lowest))
    if earliest and not (cholesky or _fast_modes_decay(A, lowest)):
        # A fast mode that does not decay is noticed only if short times are checked.
        earliest = 0
        t_range = (0, t_range[1])
    if A.is_hermitian:
        may_grow_fast = cholesky is None
    else:
        may_grow_fast = not _grows_at_most(A, GAMMA_TIMES_T / latest)

    highest = min(GAMMA_TIMES_T / max(earliest, TINY), max_rate / 4)
    gammas = _geometric_gammas(lowest, max(highest, lowest))

    # This is the worst that rounding can do. `error_of_solves` measures what it did.
    needs_refinement = EPS * A.median_rate * latest > tol / 4
    solvers = []
    for gamma in gammas:
        if cholesky and gamma == lowest:
            solve = A.in_users_units(cholesky)
        else:
            solve = A.factorise(scalar(-gamma))
        if needs_refinement:
            solve = A.with_iterative_refinement(-gamma, solve)
        solvers.append(_negated(solve, system.is_real))
    return Factorisations(gammas, solvers, t_range, may_grow_fast)


def _geometric_gammas(lowest: float, highest: float) -> list[float]:
    """From `lowest` to `highest`; `lowest` alone if they are within a factor of 3."""
    count = 1 + math.ceil(math.log(highest / lowest / 3, MAX_GAMMA_RATIO))
    return np.geomspace(lowest, highest, count).tolist()


def _fastest_visible_rate(A: Matrix) -> float:
    """About the largest |λ|, leaving out huge ones that only enforce a boundary value."""
    rate = min(A.max_rate, 1e6 * A.median_rate) or 1.0
    if 0 < A.mass_bound < 1:
        # The rates come from M's largest entries, and miss its small eigenvalues.
        return rate / (30 * A.mass_bound)
    return rate


def _fast_modes_decay(A: Matrix, gamma: float) -> bool:
    """Whether the numerical range lies in the sector |arg(z + γ)| < π/4."""
    rotation = complex(1, 1) / math.sqrt(2)
    rotations = [rotation] if A.is_real else [rotation, rotation.conjugate()]
    level = -gamma * rotation.real
    return A.has_definite_mass and all(
        A.storage.range_exceeds(level, each) for each in rotations
    )


def _grows_at_most(A: Matrix, rate: float) -> bool:
    """Whether the numerical range shows that ‖exp(−At)‖ ≤ exp(rate·t)."""
    return A.has_definite_mass and A.storage.range_exceeds(-rate)


def _negated(solve: ArrayFunction, is_real: bool) -> ArrayFunction:
    """A solver for −γM − K → one for K + γM, which keeps a real problem real."""

    def negated(loads: Array) -> Array:
        if not loads.size:
            return loads
        solved = solve(loads)
        return -solved.real if is_real else -solved

    return negated
