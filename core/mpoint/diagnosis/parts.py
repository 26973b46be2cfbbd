"""The error of the sum, split into parts that add up to it.

    S_N       the sum as it is computed
    S_N′      the same, with the source integrated exactly in time
    S_∞       that sum with the same h and no end
    I         the contour integral, to which S_∞ tends as h → 0
    u         the solution

    S_N − u = (S_N − S_N′) + (S_N′ − S_∞) + (S_∞ − I) + (I − u)
                 source       truncation     sampling    contour

By the residue theorem, I − u is the residues at the zeros of B inside the contour, less
the modes of the eigenvalues outside it.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array
from mpoint.method import Rule, folded
from mpoint.operators import System
from mpoint.poles import Condition, Contour, zeros_of
from mpoint.sums import Scheme, residue_nodes

# The most terms on each side of an endless sum. If h needs more, a longer step stands in
# for it. More would take seconds; with fewer, that step's sampling error could show.
MAX_TERMS = 4000
# Where the lost modes cannot be computed, a sum with a step this many times shorter
# stands in for I. Its sampling error is about this power of the true one.
FINER = 4


class ErrorParts(NamedTuple):
    """The parts of S_N − u at one time, as values on the system's grid."""

    sampling: Array
    truncation: Array
    lost_modes: Array
    enclosed_zeros: Array
    source: Array

    @property
    def contour(self) -> Array:
        return self.lost_modes + self.enclosed_zeros


def error_parts(
    system: System, B: Condition, scheme: Scheme, t: float, true: Array
) -> ErrorParts:
    """`true` is the solution on the grid at time t."""
    computed = _sum(system, B, scheme, t)
    with_exact_source = computed
    if system.source and scheme.inner != "exact":
        with_exact_source = _sum(system, B, replace(scheme, inner="exact"), t)
    endless = with_exact_source
    if scheme.last_significant(system, t) > scheme.N:
        endless = endless_sum(system, B, scheme, t)

    enclosed_zeros = _enclosed_residues(system, B, scheme, t)
    lost_modes = _lost_modes(system, B, scheme.contour, t)
    if lost_modes is None:
        finer = replace(scheme, h=scheme.h / FINER)
        lost_modes = endless_sum(system, B, finer, t) - true - enclosed_zeros
    integral = true + lost_modes + enclosed_zeros
    return ErrorParts(
        sampling=endless - integral,
        truncation=with_exact_source - endless,
        lost_modes=lost_modes,
        enclosed_zeros=enclosed_zeros,
        source=computed - with_exact_source,
    )


def endless_sum(system: System, B: Condition, scheme: Scheme, t: float) -> Array:
    """S_∞ on the grid: the sum goes on until its terms are far below rounding."""
    N = scheme.last_significant(system, t) + 1
    h = scheme.h
    if N > MAX_TERMS:
        h *= N / MAX_TERMS
        N = MAX_TERMS
    return _sum(system, B, replace(scheme, N=N, h=h, inner="exact"), t)


def _sum(system: System, B: Condition, scheme: Scheme, t: float) -> Array:
    return system.values(scheme.at(system, B, np.array([t])))[0]


def _enclosed_residues(system: System, B: Condition, scheme: Scheme, t: float) -> Array:
    """What the zeros of B inside the contour add, unless the sum subtracts it."""
    nothing = np.zeros(len(system.grid))
    contour = scheme.contour
    if scheme.residues or B.majorant(contour.a) < 1:  # then no zero lies so far right
        return nothing
    zeros = zeros_of(B, contour.theta)
    is_inside = contour.depth(zeros.z) >= 0
    if not is_inside.any():
        return nothing
    z, factors = residue_nodes(system, B, zeros, is_inside, avoid=np.empty(0))
    rule = Rule(z, weight=np.zeros_like(z), weight_over_B=factors)
    if system.is_real:
        rule = folded(rule)
    states = replace(scheme, inner="exact").sum(system, B, rule)
    return system.values(states(np.array([t])))[0]


def _lost_modes(
    system: System, B: Condition, contour: Contour, t: float
) -> Array | None:
    """Minus the solution's modes outside the contour; None for a large matrix."""
    points = system.points_to_enclose
    is_outside = contour.depth(points) < 0
    if points.size and not is_outside.any():
        return np.zeros(len(system.grid))
    A = system.as_array()
    if A is None:
        return None
    u = system.exact(B)(np.array([t]))[0]
    lost = is_outside * u if A.ndim == 1 else _projector_outside(A, contour) @ u
    return -system.values(lost[None])[0]


def _projector_outside(A: Array, contour: Contour) -> Array:
    """The spectral projector for the eigenvalues outside the contour.

    The Schur form A = Q T Q* is sorted so that its first k eigenvalues are those. If
    T₁₁ X − X T₂₂ = T₁₂, the projector is Q [I X; 0 0] Q*. It needs no eigenvectors,
    which a Jordan block would lack.
    """
    from scipy import linalg  # here, since only a matrix needs it

    T, Q, k = linalg.schur(A, "complex", sort=lambda z: contour.depth(z) < 0)
    rows = np.eye(k, len(A), dtype=complex)
    if 0 < k < len(A):
        rows[:, k:] = linalg.solve_sylvester(T[:k, :k], -T[k:, k:], T[:k, k:])
    return Q[:, :k] @ rows @ Q.conj().T
