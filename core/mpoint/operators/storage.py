"""Dense, banded and sparse matrices: the two factorisations that the method asks of each."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.linalg import lapack
from scipy.sparse.linalg import splu

from mpoint.arrays import Array, ArrayFunction


class Storage(ABC):
    @abstractmethod
    def factorise(self, z: complex) -> ArrayFunction:
        """Columns v → (zI − A)⁻¹ v. Raises LinAlgError if z is an eigenvalue."""

    @abstractmethod
    def lies_beyond(self, turn: complex, level: float) -> bool:
        """Whether Re(turn · z) > level on the numerical range: a test of positive definiteness."""


def store(A: Any) -> Storage:
    """The cheapest storage for a square array or sparse array."""
    if sparse.issparse(A):
        width = int(np.abs(np.subtract(*A.tocoo().coords)).max(initial=0))
    else:
        width = max(linalg.bandwidth(A))
    if width <= min(24, A.shape[0] // 8):
        return Banded(A, width)
    return Sparse(A) if sparse.issparse(A) else Dense(A)


class Dense(Storage):
    def __init__(self, A: Array):
        self.A = A

    def factorise(self, z: complex) -> ArrayFunction:
        lu, pivots, singular = lapack.zgetrf(z * np.eye(len(self.A)) - self.A)
        if singular:
            raise np.linalg.LinAlgError
        return lambda v: lapack.zgetrs(lu, pivots, v)[0]

    def lies_beyond(self, turn: complex, level: float) -> bool:
        turned = turn * self.A
        return not lapack.zpotrf((turned + turned.conj().T) / 2 - level * np.eye(len(turned)))[1]


class Banded(Storage):
    def __init__(self, A: Any, width: int):
        n, self.width = A.shape[0], width
        # LAPACK's layout: A[i, j] in row 2·width + i − j, under spare rows for the pivoting.
        self.bands = np.zeros((3 * width + 1, n), complex, order="F")
        self.adjoint = np.zeros((width + 1, n), complex, order="F")
        for k in range(-width, width + 1):
            self.bands[2 * width - k, max(k, 0) : n + min(k, 0)] = A.diagonal(k)
        for k in range(width + 1):
            self.adjoint[k, : n - k] = A.diagonal(k).conj()

    def factorise(self, z: complex) -> ArrayFunction:
        if self.width == 1:  # LAPACK's tridiagonal routines are several times faster
            *factors, singular = lapack.zgttrf(-self.bands[3, :-1], z - self.bands[2], -self.bands[1, 1:])
            if singular:
                raise np.linalg.LinAlgError
            return lambda v: lapack.zgttrs(*factors, v)[0]
        shifted, width = -self.bands, self.width
        shifted[2 * width] += z
        lu, pivots, singular = lapack.zgbtrf(shifted, width, width, overwrite_ab=True)
        if singular:
            raise np.linalg.LinAlgError
        return lambda v: lapack.zgbtrs(lu, width, width, v, pivots)[0]

    def lies_beyond(self, turn: complex, level: float) -> bool:
        lower = turn / 2 * self.bands[2 * self.width :] + turn.conjugate() / 2 * self.adjoint
        lower[0] -= level
        if self.width == 1:
            return not lapack.dpttrf(lower[0].real, np.abs(lower[1, :-1]))[2]
        return not lapack.zpbtrf(lower, lower=True, overwrite_ab=True)[1]


class Sparse(Storage):
    def __init__(self, A: Any):
        self.A, self.identity = A.tocsc(), sparse.eye_array(A.shape[0], format="csc")

    def factorise(self, z: complex) -> ArrayFunction:
        lu = self._lu(complex(z) * self.identity - self.A, diag_pivot_thresh=0.1)
        return lambda v: lu.solve(v.astype(complex))

    def lies_beyond(self, turn: complex, level: float) -> bool:
        turned = (turn if turn.imag else turn.real) * self.A
        try:  # with no pivoting, LU is Cholesky's factorisation up to a scaling
            lu = self._lu((turned + turned.conj().T) / 2 - level * self.identity, diag_pivot_thresh=0)
        except np.linalg.LinAlgError:
            return False
        return bool((lu.perm_r == lu.perm_c).all() and (lu.U.diagonal().real > 0).all())

    @staticmethod
    def _lu(matrix: Any, diag_pivot_thresh: float) -> Any:
        try:
            return splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh, options={"SymmetricMode": True})
        except RuntimeError as error:
            raise np.linalg.LinAlgError from error
