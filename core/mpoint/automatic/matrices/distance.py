"""How near a point z is to a matrix's spectrum, measured as 1/‖(zI − A)⁻¹‖.

For a normal matrix that is about the distance to the nearest eigenvalue. The result is
0 if rounding the entries could make z an eigenvalue.
"""

import numpy as np

from mpoint.arrays import EPS, ArrayFunction, largest
from mpoint.automatic.matrices.matrix import Matrix
from mpoint.operators import SMALL

# A few are enough: near an eigenvalue, where it matters, the iteration converges fast.
INVERSE_ITERATIONS = 6

HUGE = 1e200  # a resolvent of this size counts as infinite


def distance_to_spectrum(A: Matrix, z: complex) -> float:
    distance = _reciprocal_resolvent_norm(A, z)
    if A.is_hermitian or distance > 0.01 * max(abs(z), A.median_rate):
        return distance
    # Far from normal, the resolvent is large even away from the eigenvalues. A similar
    # matrix that is nearer to symmetric may show that z is none.
    return max(distance, _reciprocal_resolvent_norm(A.symmetrised, z))


def _reciprocal_resolvent_norm(A: Matrix, z: complex) -> float:
    try:
        solve = A.storage.factorise(complex(z))
    except np.linalg.LinAlgError:
        return 0.0
    if A.size <= SMALL:
        return _by_inverting(A, z, solve)
    return _by_inverse_iteration(A, solve)


def _by_inverting(A: Matrix, z: complex, solve: ArrayFunction) -> float:
    """1/‖(zM − K)⁻¹M‖∞, from the whole inverse."""
    inverse = solve(np.eye(A.size))
    if not largest(inverse) < HUGE:
        return 0.0
    mass = np.eye(A.size) if A.mass is None else A.balanced_mass
    # Relative changes of ε in the entries cannot make zM − K singular as long as
    # ε |(zM − K)⁻¹| (|K| + |z||M|) has a spectral radius below 1, in any units.
    entries = np.abs(A.balanced_K) + abs(z) * np.abs(mass)
    effect = 4 * EPS * np.abs(inverse) @ entries
    norm = effect.sum(axis=1).max()  # a cheap bound on that radius
    if norm >= 1 and largest(np.linalg.eigvals(effect)) >= 1:
        return 0.0
    return 1 / float(np.abs(inverse @ mass).sum(axis=1).max())


def _by_inverse_iteration(A: Matrix, solve: ArrayFunction) -> float:
    """An estimate from how fast v ← (zM − K)⁻¹Mv grows.

    See "Inverse iteration" in Driscoll and Braun, Fundamentals of Numerical Computation.
    """
    v = np.random.default_rng(0).random((A.size, 1))
    growths = []
    for _ in range(INVERSE_ITERATIONS):
        v = v / largest(v)
        v = solve(v if A.mass is None else A.balanced_mass @ v)
        growths.append(largest(v))
        if not growths[-1] < HUGE:
            return 0.0
    # v is now near an eigenvector. Rounding moves its eigenvalue by about EPS times
    # the size of the rows in which v lives.
    weights = np.abs(v[:, 0] / growths[-1]) ** 2
    rate = weights @ A.rates / weights.sum()
    if growths[-1] * 4 * EPS * rate < 1:
        return 1 / max(growths)
    return 0.0
