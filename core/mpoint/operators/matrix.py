"""A user's matrix: dense or sparse, real or complex, normal or not."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from mpoint import checks
from mpoint.arrays import EPS, Array, ArrayFunction, largest, show
from mpoint.operators.exponential import expm_solution
from mpoint.operators.numerical_range import range_outline, row_norm
from mpoint.operators.storage import store
from mpoint.operators.system import System
from mpoint.poles import Condition
from mpoint.sampling import separate

SMALL = 200  # up to this size, dense algorithms cost next to nothing


class Matrix:
    """A square matrix, with what can be learnt cheaply of its spectrum."""

    def __init__(self, A: Any):
        if sparse.issparse(A):
            A = sparse.csr_array(A, copy=True)
            A.data = checks.finite("A", A.data, complex_allowed=True)
        else:
            A = checks.finite("A", A, complex_allowed=True)
        if A.ndim != 2 or A.shape[0] != A.shape[1] or not A.shape[0]:
            raise ValueError(f"A must be a square matrix, not one of shape {A.shape}")
        self.size = A.shape[0]
        self.entries = A = A.toarray() if sparse.issparse(A) and self.size <= SMALL else A
        self.storage, self.norm = store(A), row_norm(A)
        self.outline, self.eigenvalues = range_outline(A, self.storage), np.empty(0, complex)
        narrow = self.outline.size and largest(np.angle(self.outline)) < 1.4
        if self.size <= SMALL or not (narrow or sparse.issparse(A)):
            self.eigenvalues = np.linalg.eigvals(A).astype(complex)
            self._require_sectorial()
            if not narrow:  # keep what distance there is: near the eigenvalues the resolvent may be huge
                self.outline = np.append(self.eigenvalues, self.eigenvalues - self.eigenvalues.real / 3)
        elif not self.outline.size:
            self.outline = self._scaled_outline()

    def _require_sectorial(self) -> None:
        leftmost = self.eigenvalues[self.eigenvalues.real.argmin()]
        if leftmost.real <= 4 * EPS * self.norm:
            raise ValueError(
                f"A is not sectorial in the right half-plane: it has the eigenvalue {show(leftmost)}. "
                "The equation is u' + Au = f, so decay needs Re λ > 0; check the sign of A."
            )

    def _scaled_outline(self) -> Array:
        """Try again after the diagonal similarity that makes any M-matrix positive definite."""
        A, ones = self.entries, np.ones((self.size, 1))
        try:
            right, left = (np.abs(store(each).factorise(0)(ones)[:, 0]) for each in (A, A.T))
        except np.linalg.LinAlgError:
            return self.outline
        if not (np.minimum(left, right) > 1e-100).all() or not (np.maximum(left, right) < 1e100).all():
            return self.outline
        scaling = np.sqrt(left / right)
        scaled = sparse.diags_array(scaling) @ A @ sparse.diags_array(1 / scaling)
        return range_outline(scaled, store(scaled))

    def vector(self, name: str, value: Any) -> Array:
        vector = checks.finite(name, value, complex_allowed=True)
        if vector.shape != (self.size,):
            raise ValueError(f"{name} must be a vector of length {self.size}, not of shape {vector.shape}")
        return vector

    def solve(self, z: complex, v: Array) -> Array:
        """(zI − A)⁻¹ v, with one factorisation."""
        try:
            inverse = self.storage.factorise(z)
        except np.linalg.LinAlgError:  # a node on an eigenvalue: the verdict reports it
            inverse = self.storage.factorise(z * (1 + 1e-8))
        x = inverse(v)
        if self.norm > 1e5 * abs(z):  # forming zI − A has rounded away digits of z: refine once
            x += inverse(v - z * x + self.entries @ x)
        return x

    def gap(self, z: complex) -> float:
        if self.size <= SMALL:
            return float(np.linalg.svd(z * np.eye(self.size) - self.entries, compute_uv=False)[-1])
        try:
            inverse = self.storage.factorise(z)
        except np.linalg.LinAlgError:
            return 0.0
        v, growth = np.random.default_rng(0).standard_normal((self.size, 1)), 0.0
        for _ in range(6):  # inverse iteration
            v = inverse(v / largest(v))
            if not np.isfinite(v).all():
                return 0.0
            growth = max(growth, largest(v))
        return 1 / growth


class MatrixSystem(System):
    def __init__(self, A: Matrix, u0: Array, f: Callable[[float], Any] | None, horizon: float):
        self.A, self.source, rows = A, None, [u0]
        if f is not None:
            self.source = separate(lambda t: A.vector(f"f({t:.3g})", f(t)), horizon)
            self.misfit = self.source.amplitudes.misfit
            rows += [A.vector("f", f(t)) for t in self.source.snapshots.tolist()]
        self.data, self.grid = np.array(rows), np.arange(A.size)
        self.is_real = np.isrealobj(A.entries) and np.isrealobj(self.data)
        self.eigenvalues = self.spectrum = A.eigenvalues
        self.outline = A.outline

    def _corrected_resolvent(self, z: complex) -> Array:
        return self.A.solve(z, self.data.T).T - self.data / z

    def resolvents(self, z: Array) -> ArrayFunction:
        solved = np.empty((len(z), *self.data.shape), complex)
        for k, shift in enumerate(z):
            solved[k] = self._corrected_resolvent(shift)
        return lambda weights: np.tensordot(weights, solved, axes=2)

    def term_sizes(self, z: Array, weights: Array) -> Array:
        return np.array([largest(w @ self._corrected_resolvent(s)) for s, w in zip(z, weights, strict=True)])

    def gaps(self, z: Array) -> Array:
        return np.array([self.A.gap(shift) for shift in z])

    def exact(self, B: Condition) -> ArrayFunction:
        if sparse.issparse(self.A.entries):
            raise ValueError(f"A is sparse with over {SMALL} rows, and the exact solution needs it dense")
        return expm_solution(self.A.entries, B, self.data, self.source)

    def values(self, states: Array, x: Array | None = None) -> Array:
        return states.real if self.is_real else states

    @property
    def uncertainty(self) -> float:
        return EPS * self.A.norm
