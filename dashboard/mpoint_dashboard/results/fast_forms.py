"""Faster forms of a user's matrix, for a page that solves with it again and again.

One move of ρ₀ needs zI − A solved at hundreds of nodes, which `mpoint.solve` would
factorise one by one. Two kinds of matrix can do better:

    Hermitian   in the basis of its modes, each solve is a division
    banded      the systems of all nodes form one long banded system
"""

from functools import partial

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from mpoint.arrays import Array, ArrayFunction, in_blocks
from mpoint.automatic.matrices import MatrixSystem
from mpoint.operators import SMALL, System
from mpoint_dashboard.results.matrix_modes import MatrixModes

FEW_ROWS = 50  # up to here a factorisation at each node is fast enough
MOST_MODES = 1000  # the time to find them grows as the cube, and each new A pays it
MOST_BANDS = 5  # on each side of the diagonal

# Modes are used only if they are this accurate. Their eigenvalues are off by about EPS
# times the largest, so a penalty row or a finely graded mesh fails.
MAX_ERROR = 1e-10
MAX_STIFFNESS = 1e8  # the largest eigenvalue over the smallest

POWER_STEPS = 3  # they find a resolvent's norm to within a few per cent


def fastest_form(system: MatrixSystem) -> System:
    """A system for the same equation. Its `values` are the same, but not its states."""
    if system.A.size <= FEW_ROWS:
        return system
    if modes := _accurate_modes(system):
        return modes
    A = system.A
    if A.size > SMALL or not A.is_well_scaled:
        return system
    # Numbered anew, a ring's unknowns give a band too.
    order = reverse_cuthill_mckee(sparse.csr_array(A.K))
    if max(linalg.bandwidth(A.K[np.ix_(order, order)])) > MOST_BANDS:
        return system
    return BandedSystem(system, order)


def _accurate_modes(system: MatrixSystem) -> MatrixModes | None:
    A = system.A
    has_one_column = system.u0.size == A.size
    if A.size > MOST_MODES or not has_one_column or A.modes is None:
        return None
    lam, V = A.modes
    if lam.max() >= MAX_STIFFNESS * lam.min():  # as also when a mode does not decay
        return None
    modes = MatrixModes(system, lam, V)
    return modes if modes.measured_error <= MAX_ERROR else None


class BandedSystem(MatrixSystem):
    """A banded A with no mass matrix. Its solves are direct, but take one call in all.

    So they stay accurate however far from normal A is, where eigenvectors would not.
    """

    def __init__(self, direct: MatrixSystem, order: Array):
        u0 = direct.u0.reshape(direct.shape)
        super().__init__(direct.A, u0, direct.loads[1:], direct.source)
        self.order = order  # of the unknowns, in which A is banded

    def resolvents(self, z: Array) -> ArrayFunction:
        return partial(np.tensordot, b=self._corrected(z), axes=2)

    def term_sizes(self, z: Array, weights: Array) -> Array:
        terms = np.einsum("kd,kdi->ki", weights, self._corrected(z))
        return np.abs(terms).max(axis=1)

    def _corrected(self, z: Array) -> Array:
        """r(z) = (zI − A)⁻¹ − I/z, applied to the data. Axes: node, datum, entry."""
        try:
            return in_blocks(self._solve_together, MOST_BANDS * self.data.size)(z)
        except np.linalg.LinAlgError:  # a node on an eigenvalue
            return self._solve_at_nodes(z)

    def _solve_together(self, z: Array) -> Array:
        A = self.A.K
        b = self.to_columns(self.data)
        solve = _stacked_solver(A, self.order, z)
        x = solve(np.tile(b, (len(z), 1, 1)))
        # Forming zI − A rounds away digits of a small z. The residual brings them back.
        Ax = np.tensordot(A, x, axes=(1, 1)).swapaxes(0, 1)
        x += solve(b - z[:, None, None] * x + Ax)
        x -= b / z[:, None, None]
        by_datum = x.reshape(len(z), len(A), len(self.data), -1).swapaxes(1, 2)
        return by_datum.reshape(len(z), *self.data.shape)

    def least_singular_values(self, z: Array) -> Array:
        """1/‖R‖ for R = (zI − A)⁻¹, by the power method on R*R."""
        R = _stacked_solver(self.A.K, self.order, z)
        R_adjoint = _stacked_solver(self.A.K.conj().T, self.order, z.conj())
        v = np.random.default_rng(0).standard_normal((len(z), self.A.size, 1))
        with np.errstate(all="ignore"):  # for a long Jordan block, R overflows
            for _ in range(POWER_STEPS):
                v = _normalised(R_adjoint(_normalised(R(v))))
            return np.nan_to_num(1 / np.linalg.norm(R(v), axis=(1, 2)))


def _stacked_solver(A: Array, order: Array, z: Array) -> ArrayFunction:
    """Columns b[k] → (z[k] I − A)⁻¹ b[k], with those matrices along one diagonal."""
    n = len(A)
    A = A[np.ix_(order, order)]
    below, above = linalg.bandwidth(A)
    bands = np.zeros((below + above + 1, n), complex)
    for k in range(-below, above + 1):
        bands[above - k, max(k, 0) : n + min(k, 0)] = A.diagonal(k)
    # The zeros that pad each band keep one node's unknowns apart from the next one's.
    stacked = np.tile(-bands, len(z))
    stacked[above] += np.repeat(z, n)

    def solve(b: Array) -> Array:
        columns = b[:, order].reshape(-1, b.shape[-1])
        x = linalg.solve_banded((below, above), stacked, columns, check_finite=False)
        return x.reshape(b.shape)[:, order.argsort()]

    return solve


def _normalised(v: Array) -> Array:
    return v / np.linalg.norm(v, axis=1, keepdims=True)
