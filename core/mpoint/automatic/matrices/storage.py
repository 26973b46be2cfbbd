"""LU and Cholesky factorisations of dense, banded and sparse matrices.

LU solves with zM − K. Cholesky's factorisation exists only for a positive definite
matrix, so trying it tells on which side of a line the numerical range lies.
"""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.linalg import lapack
from scipy.sparse.linalg import splu

from mpoint.arrays import EPS, TINY, Array, ArrayFunction

# A matrix is "graded" if its rows differ in size by more than this, as when a penalty
# imposes a boundary value. It then takes slower routines that protect the small rows.
GRADED_RATIO = 1e7

# Banded LU costs n·width², even if the band is mostly zeros. So a higher limit takes
# grids that suit sparse LU better, and a lower one gives up LAPACK's low overhead.
MAX_BANDWIDTH = 24


def row_norm(A: Any) -> float:
    """‖A‖∞, the largest sum of a row's absolute values."""
    return float(abs(A).sum(axis=1).max())


def is_hermitian(A: Any) -> bool:
    """Whether A = A*, up to the rounding errors of assembling it."""
    adjoint = A.T if np.isrealobj(A) else A.conj().T
    asymmetry = abs(A - adjoint).sum(axis=1)
    if not asymmetry.any():
        return True
    return bool((asymmetry <= 16 * EPS * abs(A).sum(axis=1)).all())


def _row_equilibration(A: Any) -> Array:
    """Factors that give each row the norm 1.

    Without them, pivoting would pick a penalty's row for its size alone, and spread
    its rounding errors over the other rows.
    """
    return 1 / np.maximum(abs(A).sum(axis=1), TINY)


class Storage(ABC):
    """The matrices K and M, held in a form that suits one kind of factorisation."""

    @abstractmethod
    def factorise(self, z: complex) -> ArrayFunction:
        """A solver: columns v → (zM − K)⁻¹ v. For a complex v, pass a complex z.

        Raises LinAlgError if z is an eigenvalue.
        """

    @abstractmethod
    def range_exceeds(self, level: float, rotation: complex = 1) -> bool:
        """Whether Re(rotation · z) > level for every z in the numerical range.

        That is so if the Hermitian part of rotation·K − level·M is positive definite.
        """

    def factorise_left_of_spectrum(self, z: complex) -> ArrayFunction | None:
        """For a Hermitian pair: `factorise`, or None unless every eigenvalue is > z."""
        return self.factorise(z) if self.range_exceeds(z.real) else None


def store(K: Any, mass: Any = None) -> Storage:
    """The cheapest storage for a square array or sparse array."""
    if mass is None:
        below, above = _bandwidths(K)
        width = max(below, above)
        is_narrow = width <= min(MAX_BANDWIDTH, K.shape[0] // 8)
        if is_narrow and not _is_graded(K):  # `Banded` does not equilibrate its rows
            return Banded(K, width)
        if below == 0 and not sparse.issparse(K):
            return Triangular(K)
    return Sparse(K, mass) if sparse.issparse(K) else Dense(K, mass)


def _bandwidths(K: Any) -> tuple[int, int]:
    """Bounds on the number of diagonals below and above the main one."""
    if not sparse.issparse(K):
        return linalg.bandwidth(K)
    rows, columns = K.tocoo().coords
    width = int(np.abs(rows - columns).max(initial=0))
    return width, width


def _is_graded(K: Any) -> bool:
    diagonal = np.abs(K.diagonal())
    smallest = diagonal[diagonal > 0].min(initial=np.inf)
    return bool(diagonal.max() > GRADED_RATIO * smallest)


class Dense(Storage):
    """Full arrays, factorised by LAPACK's LU with partial pivoting."""

    def __init__(self, K: Array, mass: Array | None = None):
        self.K = K
        self.mass = np.eye(len(K)) if mass is None else mass

    def factorise(self, z: complex) -> ArrayFunction:
        shifted = z * self.mass - self.K
        scale = _row_equilibration(shifted)
        getrf, getrs = lapack.get_lapack_funcs(("getrf", "getrs"), (shifted,))
        lu, pivots, is_singular = getrf(scale[:, None] * shifted)
        if is_singular:
            raise np.linalg.LinAlgError
        return lambda v: getrs(lu, pivots, (v.T * scale).T)[0]

    def range_exceeds(self, level: float, rotation: complex = 1) -> bool:
        rotated = rotation * self.K
        _, failed = lapack.zpotrf((rotated + rotated.conj().T) / 2 - level * self.mass)
        return not failed


class Triangular(Dense):
    """An upper triangular K with no mass matrix: back substitution is enough."""

    def factorise(self, z: complex) -> ArrayFunction:
        shifted = np.negative(self.K, dtype=complex, order="F")
        np.fill_diagonal(shifted, z - self.K.diagonal())
        if not shifted.diagonal().all():
            raise np.linalg.LinAlgError
        return lambda v: lapack.ztrtrs(shifted, v)[0]


class Banded(Storage):
    """A K with `width` diagonals on each side of the main one, and no mass matrix."""

    def __init__(self, K: Any, width: int):
        n = K.shape[0]
        self.width = width
        # LAPACK's layout: K[i, j] is in row 2·width + i − j, below rows for pivoting.
        self.bands = np.zeros((3 * width + 1, n), complex, order="F")
        for k in range(-width, width + 1):
            self.bands[2 * width - k, max(k, 0) : n + min(k, 0)] = K.diagonal(k)
        # The lower half of K*, with its diagonal in row 0.
        self.adjoint = np.zeros((width + 1, n), complex, order="F")
        for k in range(width + 1):
            self.adjoint[k, : n - k] = K.diagonal(k).conj()

    def factorise(self, z: complex) -> ArrayFunction:
        width = self.width
        if width == 1:
            return self._factorise_tridiagonal(z)
        shifted = -self.bands
        shifted[2 * width] += z
        lu, pivots, is_singular = lapack.zgbtrf(
            shifted, width, width, overwrite_ab=True
        )
        if is_singular:
            raise np.linalg.LinAlgError
        return lambda v: lapack.zgbtrs(lu, width, width, v, pivots)[0]

    def _factorise_tridiagonal(self, z: complex) -> ArrayFunction:
        """LAPACK's tridiagonal routines are several times faster than its banded ones."""
        _, above, diagonal, below = self.bands
        *factors, is_singular = lapack.zgttrf(-below[:-1], z - diagonal, -above[1:])
        if is_singular:
            raise np.linalg.LinAlgError
        return lambda v: lapack.zgttrs(*factors, v)[0]

    def range_exceeds(self, level: float, rotation: complex = 1) -> bool:
        lower_half = self.bands[2 * self.width :]
        hermitian = rotation / 2 * lower_half + rotation.conjugate() / 2 * self.adjoint
        hermitian[0] -= level
        if self.width == 1:
            *_, failed = lapack.dpttrf(hermitian[0].real, np.abs(hermitian[1, :-1]))
        else:
            _, failed = lapack.zpbtrf(hermitian, lower=True, overwrite_ab=True)
        return not failed


class Sparse(Storage):
    """Sparse arrays, factorised by SuperLU (`scipy.sparse.linalg.splu`)."""

    def __init__(self, K: Any, mass: Any = None):
        self.K = K
        self.mass = sparse.eye_array(K.shape[0], format="csr") if mass is None else mass

    def factorise(self, z: complex) -> ArrayFunction:
        shifted = z * self.mass - self.K
        scale = _row_equilibration(shifted)
        # A higher threshold pivots more, which adds fill-in; a lower one is less stable.
        lu = _sparse_lu(sparse.diags_array(scale) @ shifted, pivot_threshold=0.1)
        return lambda v: lu.solve((v.T * scale).T)

    def range_exceeds(self, level: float, rotation: complex = 1) -> bool:
        if not rotation.imag:
            rotation = rotation.real  # a real matrix factorises faster
        rotated = rotation * self.K
        hermitian = (rotated + rotated.conj().T) / 2 - level * self.mass
        return _sparse_cholesky(hermitian) is not None

    def factorise_left_of_spectrum(self, z: complex) -> ArrayFunction | None:
        lu = _sparse_cholesky(self.K - z * self.mass)  # both the test and the solver
        if lu is None:
            return None
        return lambda v: -lu.solve(v)


def _sparse_lu(matrix: Any, pivot_threshold: float) -> Any:
    """LU with the minimum degree ordering of Aᵀ + A, which suits meshes."""
    try:
        return splu(
            matrix.tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=pivot_threshold,
            options={"SymmetricMode": True},
        )
    except RuntimeError as error:
        raise np.linalg.LinAlgError from error


def _sparse_cholesky(matrix: Any) -> Any:
    """The LU factors of a Hermitian matrix; None unless it is positive definite.

    SciPy has no sparse Cholesky. LU without pivoting is the same up to a diagonal
    scaling, and the matrix is positive definite exactly if all pivots are positive.
    """
    try:
        lu = _sparse_lu(matrix, pivot_threshold=0)
    except np.linalg.LinAlgError:
        return None
    # Reading the pivots copies U. Diagonal dominance settles it without (Gershgorin).
    if (2 * matrix.diagonal().real > abs(matrix).sum(axis=1)).all():
        return lu
    has_pivoted = (lu.perm_r != lu.perm_c).any()
    if not has_pivoted and (lu.U.diagonal().real > 0).all():
        return lu
    return None
