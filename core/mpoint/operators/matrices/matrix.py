"""A = M⁻¹K, kept as the two matrices that the user gave: dense or sparse, real or complex, normal or not."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import linalg, sparse

from mpoint import checks
from mpoint.arrays import EPS, Array, ArrayFunction, largest
from mpoint.operators.matrices.storage import GRADED, Storage, is_hermitian, store

SMALL = 200  # up to this size, dense algorithms cost next to nothing
SINGULAR_MASS = (
    "mass is singular, so some rows are constraints and not differential equations. "
    "Remove those unknowns, as skfem.condense does."
)


def _square(name: str, value: Any, size: int) -> Any:
    """A checked copy. A single number stands for that multiple of the identity."""
    if callable(value):  # as a LinearOperator is
        raise ValueError(
            f"{name} must be a matrix, not a {type(value).__name__}: the method factorises zI − A, "
            "which needs the entries and not only products. Assemble it as a scipy.sparse matrix."
        )
    if sparse.issparse(value):
        value = sparse.csr_array(value, copy=True)
        value.data = checks.finite(name, value.data, complex_allowed=True)
    else:
        value = checks.finite(name, value, complex_allowed=True)
        if value.size == 1 and value.ndim < 2:
            value = value.item() * sparse.eye_array(size, format="csr")
    if value.ndim != 2 or value.shape[0] != value.shape[1] or not value.shape[0]:
        raise ValueError(f"{name} must be a square matrix, not one of shape {value.shape}")
    return dense(value) if value.shape[0] <= SMALL else value


def dense(matrix: Any) -> Array:
    return matrix.toarray() if sparse.issparse(matrix) else matrix


class Matrix:
    def __init__(self, K: Any, mass: Any = None, size: int = 1):
        self.K = K = _square("A", K, size)
        self.size, self.is_sparse = K.shape[0], sparse.issparse(K)
        self.mass, self.weights = None, np.ones(self.size)
        if mass is not None:
            mass = _square("mass", mass, self.size)
            if mass.shape != K.shape:
                raise ValueError(f"mass must have the shape of A, {K.shape}, not {mass.shape}")
            self.mass, self.weights = sparse.csr_array(mass) if self.is_sparse else dense(mass), abs(mass).max(axis=1)
            self.weights = dense(self.weights).ravel()
            if not self.weights.all() or (self.size <= SMALL and _is_singular(self.mass / self.weights[:, None])):
                raise ValueError(SINGULAR_MASS)
        self.is_real = np.isrealobj(K) and np.isrealobj(mass)
        self.rates = abs(K).sum(axis=1) / self.weights  # about how fast each unknown can change
        self.norm = largest(self.rates)
        self.last_solved: tuple[Array, Array, Array] | None = None  # nodes, loads and their resolvents
        self.usual_rate = float(np.median(self.rates))

    @cached_property
    def storage(self) -> Storage:
        return store(self.K, self.mass)

    @cached_property
    def has_energy(self) -> bool:
        """Whether v*Mv can serve as the square of a norm."""
        return self.mass is None or (is_hermitian(self.mass) and bool((self.mass.diagonal().real > 0).all()))

    @cached_property
    def is_hermitian(self) -> bool:
        return self.has_energy and is_hermitian(self.K)

    @property
    def has_wrong_sign(self) -> bool:
        """Whether this looks like the A of u' = Au."""
        diagonal = self.K.diagonal() * (1 if self.mass is None else self.mass.diagonal().conj())
        return bool((diagonal.real <= 0).all() and diagonal.real.any())

    def weigh(self, v: Array) -> Array:
        return v if self.mass is None else self.mass @ v

    def unweigh(self, loads: Array) -> Array:
        if self.mass is None:
            return loads
        try:
            solved = -store(self.mass).factorise(0j)(loads)
        except np.linalg.LinAlgError:
            raise ValueError(SINGULAR_MASS) from None
        return solved.real if np.isrealobj(self.mass) and np.isrealobj(loads) else solved

    def refined(self, z: complex, inverse: ArrayFunction) -> ArrayFunction:
        """Forming zM − K rounds away digits of a small z. One more solve brings them back."""

        def solve(loads: Array) -> Array:
            x = inverse(loads)
            return x + inverse(loads - z * self.weigh(x) + self.K @ x)

        return solve

    def solve(self, z: complex, loads: Array) -> Array:
        """(zM − K)⁻¹ loads, with one factorisation. For the load Mv that is (zI − A)⁻¹ v."""
        try:
            inverse = self.storage.factorise(complex(z))
        except np.linalg.LinAlgError:  # a node on an eigenvalue: the verdict reports it
            inverse = self.storage.factorise(complex(z) * (1 + 1e-8) + EPS)
        return self.refined(z, inverse)(loads) if self.norm > 1e3 * abs(z) else inverse(loads)

    def gap(self, z: complex) -> float:
        """1/‖(zI − A)⁻¹‖; 0 if rounding the entries could make z an eigenvalue."""
        try:
            inverse = self.storage.factorise(complex(z))
        except np.linalg.LinAlgError:
            return 0.0
        v, growth = np.eye(self.size) if self.size <= SMALL else np.random.default_rng(0).random((self.size, 1)), 0.0
        for _ in range(1 if self.size <= SMALL else 6):  # inverse iteration
            v = inverse(self.weigh(v / largest(v)))
            if not largest(v) < 1e200:
                return 0.0
            growth = max(growth, float(np.linalg.norm(v, 2)) if self.size <= SMALL else largest(v))
        share = np.abs(v / largest(v)).max(axis=1) ** 2  # of each unknown in the nearest mode
        return 1 / growth if growth * 4 * EPS * (share @ self.rates / share.sum()) < 1 else 0.0

    @cached_property
    def eigenvalues(self) -> Array:
        """All of them, by a dense algorithm."""
        K, mass = dense(self.K), np.eye(self.size) if self.mass is None else dense(self.mass)
        if self.mass is None and 0 in linalg.bandwidth(K):
            return K.diagonal().astype(complex)
        found = np.linalg.eigvals(self.unweigh(K)).astype(complex)
        slowest = self.rates[self.rates > 0].min(initial=np.inf)
        if self.norm > GRADED * slowest:  # the small ones are lost in the rounding of the large: ask the inverse
            inverted = np.linalg.eigvals(self.solve(-np.e * slowest, mass))
            small = (
                -np.e * slowest - 1 / inverted[np.abs(inverted) * min(np.sqrt(self.norm * slowest), 1e10 * slowest) > 1]
            )
            found = np.append(small, found[np.abs(found).argsort()][len(small) :])
        return found


def _is_singular(matrix: Array) -> bool:
    return bool(np.linalg.matrix_rank(matrix) < len(matrix))
