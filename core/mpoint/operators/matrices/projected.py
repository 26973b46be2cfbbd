"""A large system's shadow in a small space, where the same contour sum solves it at almost no cost."""

import numpy as np
from scipy import linalg

from mpoint.arrays import EPS, Array
from mpoint.operators.matrices.matrix import Matrix
from mpoint.operators.matrices.system import MatrixSystem


class ProjectedSystem(MatrixSystem):
    """`inverse` is (A + σ)⁻¹ in the space, and `start` holds u0 and (A + σ)⁻¹ f there, one a column.

    It is the inverse that is projected, because its rounding spares the slow modes, and those matter.
    `probes` is the basis at the places where errors are measured, and `basis` all of it.
    """

    basis: Array

    def __init__(self, large: MatrixSystem, sigma: float, inverse: Array, start: Array, probes: Array):
        if large.A.is_hermitian:
            diagonal, self._rotation = np.linalg.eigh((inverse + inverse.conj().T) / 2)
            triangle = np.diag(diagonal)
        else:
            triangle, self._rotation = linalg.schur(inverse, output="complex")
        noise = 100 * EPS * np.abs(triangle).max()  # a mode this fast has no reliable sign
        np.fill_diagonal(triangle, np.where(np.abs(triangle.diagonal()) < noise, noise, triangle.diagonal()))
        shifted = linalg.solve_triangular(triangle, np.eye(len(triangle)))
        count, start = len(large.loads), self._rotation.conj().T @ start
        u0, shapes = self.rows(start, count)[0], self.rows(shifted @ start, count)[1:]
        super().__init__(
            Matrix(shifted - sigma * np.eye(len(shifted))), u0.reshape(len(shifted), -1), shapes, large.source
        )
        self.is_real, self.shape, self.grid, self.probes = large.is_real, large.shape, large.grid, probes
        self._blur = 16 * EPS * (large.A.usual_rate + sigma)

    def _expanded(self, states: Array, basis: Array) -> Array:
        coordinates = self._rotation @ states.reshape(*states.shape[:-1], self.A.size, self.u0.size // self.A.size)
        coordinates = coordinates.real if self.is_real else coordinates
        values = np.tensordot(coordinates, basis, axes=(-2, 0)).swapaxes(-1, -2)
        return values.reshape(*states.shape[:-1], values.shape[-1] * values.shape[-2])

    def values(self, states: Array, x: Array | None = None) -> Array:
        return self._expanded(states, self.basis)

    def probe(self, states: Array) -> Array:
        return self._expanded(states, self.probes)

    def gaps(self, z: Array) -> Array:
        gaps = super().gaps(z)
        return np.where(gaps > self._blur, gaps, 0)
