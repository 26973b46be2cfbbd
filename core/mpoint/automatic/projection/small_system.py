"""The small system that stands for a large one in a Krylov space.

With the basis V and H = V*(A + γ)⁻¹V, the solution is sought as u = Vy, where

    y' + (H⁻¹ − γ) y = H⁻¹ V*(A + γ)⁻¹ M⁻¹f,        y(0) + Σ α_k y(t_k) = V*u0.

It is the inverse that is projected, and not A. The slow modes, which matter most, are
its largest eigenvalues, so rounding harms them least.
"""

from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np
from scipy import linalg

from mpoint.arrays import EPS, Array, ArrayFunction
from mpoint.automatic.matrices import Matrix, MatrixSystem
from mpoint.automatic.matrices.spectrum import UNKNOWN, Spectrum
from mpoint.operators import System
from mpoint.operators.modal import corrected_resolvent, modal_resolvents, modal_solution
from mpoint.poles import Condition


@dataclass(frozen=True)
class Projection:
    """What a Krylov space of one size knows of the large system."""

    large: MatrixSystem
    gamma: float  # the lowest γ
    H: Array
    is_hermitian: bool
    data: Array  # V*u0 and V*(A + γ)⁻¹M⁻¹ times the shapes of f, as columns
    probes: Array  # V at only those unknowns at which errors are measured


class ProjectedSystem(MatrixSystem):
    """The system for y, in coordinates in which its matrix is diagonal or triangular.

    It is diagonalised, and then has a closed form, if that loses less than `tol` to
    rounding. Otherwise it takes its Schur form. Its `values` are those of u = Vy.
    """

    basis: Array  # all of V; set once the space has stopped growing

    def __init__(self, projection: Projection, tol: float):
        self._projection = projection
        self._tol = tol
        self.is_hermitian = projection.is_hermitian
        large = projection.large
        gamma = projection.gamma

        triangle, self._Q, self.has_closed_form = _decompose(projection, tol)
        identity = np.eye(len(triangle))
        inverse = linalg.solve_triangular(triangle, identity)
        A = Matrix(inverse - gamma * identity, balance=False)

        data = np.linalg.solve(self._Q, projection.data)
        u0 = self.to_states(data, len(large.loads))[0]
        shapes = self.to_states(inverse @ data, len(large.loads))[1:]
        super().__init__(A, u0.reshape(A.size, -1), shapes, large.source)

        # From outside it looks like the large system.
        self.is_real = large.is_real
        self.shape = large.shape
        self.grid = large.grid
        self._eigenvalue_error = 16 * EPS * (large.A.median_rate + gamma)

    # From y back to u

    def coordinates(self, states: Array) -> Array:
        """States → y. The last two axes are the basis vector and the column."""
        shape = (*states.shape[:-1], self.A.size, self._column_count)
        y = self._Q @ states.reshape(shape)
        return y.real if self.is_real else y

    def values(self, states: Array, x: Array | None = None) -> Array:
        return self._combine(states, self.basis)

    def probe(self, states: Array) -> Array:
        return self._combine(states, self.probes)

    @property
    def probes(self) -> Array:
        return self._projection.probes

    def _combine(self, states: Array, basis: Array) -> Array:
        """Vy, flattened."""
        u = np.tensordot(self.coordinates(states), basis, axes=(-2, 0)).swapaxes(-1, -2)
        return u.reshape(*states.shape[:-1], u.shape[-1] * u.shape[-2])

    @property
    def _column_count(self) -> int:
        return self.u0.size // self.A.size

    def residual_coordinates(self, times: Array, states: Array) -> Array:
        """c = y' − γy, from which the residual of u = Vy follows.

        Multiplied by (A + γ)⁻¹, the residual is (I − VV*)(A + γ)⁻¹ V c.
        """
        source = self.source.amplitudes(times) @ self.loads if self.source else 0
        A_times_y = self.to_states(self.A.K @ self.to_columns(states), len(times))
        gamma_times_y = self._projection.gamma * states
        return self.coordinates(source - (A_times_y + gamma_times_y))

    # Perturbations

    def with_perturbed_H(self) -> "ProjectedSystem":
        """The same system, with H changed at the level of rounding."""
        H = self._projection.H
        random = np.random.default_rng(0)
        noise = EPS * np.abs(H).max() * random.standard_normal(H.shape)
        projection = replace(self._projection, H=H + noise, is_hermitian=False)
        return ProjectedSystem(projection, self._tol)

    def perturbed(self, of_exact: bool = False, seed: int = 0) -> Self | None:
        """Only the source is perturbed. The module `rounding` covers the matrices."""
        return System.perturbed(self)

    # Short cuts, since the eigenvalues are on the diagonal

    def distance_to_spectrum(self, z: Array) -> Array:
        distances = np.abs(z[:, None] - self.spectrum).min(axis=1)
        return np.where(distances > self._eigenvalue_error, distances, 0)

    def _locate_spectrum(self, shift: float) -> Spectrum:
        if not self.has_closed_form:
            return super()._locate_spectrum(shift)
        eigenvalues = self.A.eigenvalues + shift
        enclosure = eigenvalues if eigenvalues.real.min() > 0 else UNKNOWN
        return Spectrum(eigenvalues, enclosure, numerical_range=UNKNOWN)

    @property
    def _diagonal(self) -> Array:
        """The eigenvalue that belongs to each entry of a state."""
        return np.repeat(self.A.K.diagonal() + self.shift, self._column_count)

    def resolvents(self, z: Array) -> ArrayFunction:
        if not self.has_closed_form:
            return super().resolvents(z)
        r = corrected_resolvent(z, self._diagonal)
        of_u0 = modal_resolvents(r, self.loads[:1])
        of_f = modal_resolvents(r + 1 / z[:, None], self.loads[1:])  # with no −I/z
        return partial(_of_both, of_u0, of_f)

    def exact(self, B: Condition) -> ArrayFunction:
        """Only for a system that `has_closed_form`."""
        return modal_solution(self._diagonal, B, self.loads, self.source)


def _decompose(projection: Projection, tol: float) -> tuple[Array, Array, bool]:
    """H = Q T Q⁻¹ with T upper triangular: T, Q, and whether T is diagonal."""
    H = projection.H
    if projection.is_hermitian:
        eigenvalues, Q = np.linalg.eigh(H)
        is_diagonal = True
    else:
        eigenvalues, Q = np.linalg.eig(H)
        is_diagonal = 30 * EPS * np.linalg.cond(Q) < tol
    if is_diagonal:
        T = np.diag(eigenvalues)
    else:
        T, Q = linalg.schur(H, output="complex")

    # An eigenvalue of H at the level of rounding is a very fast mode of A whose sign is
    # lost. Make it decay.
    noise = 100 * EPS * np.abs(T).max()
    np.fill_diagonal(T, np.where(np.abs(T.diagonal()) < noise, noise, T.diagonal()))
    return T, Q, is_diagonal


def _of_both(of_u0: ArrayFunction, of_f: ArrayFunction, weights: Array) -> Array:
    return of_u0(weights[..., :1]) + of_f(weights[..., 1:])
