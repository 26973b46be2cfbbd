"""A rational Krylov space: the data, and what repeated solves with A + σ make of it, for a few σ.

The space is the same for every node z, so a few factorisations serve the whole contour.
"""

from collections.abc import Sequence

import numpy as np

from mpoint.arrays import Array, ArrayFunction
from mpoint.operators.matrices.matrix import Matrix

DEPENDENT = 1e-13  # what is left of a vector that the space already holds


class Krylov:
    """`basis` is orthonormal, one vector a row, and `inverse` is (A + σ)⁻¹ in that basis for the first σ.

    `solves` apply (K + σM)⁻¹, one for each σ.
    """

    def __init__(self, A: Matrix, solves: Sequence[ArrayFunction], start: Array):
        self._A, self._solves, self._turn = A, solves, 0
        self._rows, self.size = np.empty((0, A.size), start.dtype), 0
        self.inverse = np.empty((0, 0), start.dtype)
        self._outside: dict[int, Array] = {}  # the images under that inverse which the space does not hold yet
        self._newest = self._add(start.T)

    @property
    def basis(self) -> Array:
        return self._rows[: self.size]

    @property
    def is_invariant(self) -> bool:
        return not self._newest

    def coordinates(self, v: Array) -> Array:
        weighed = self._A.weigh(v) if self._A.has_energy else v
        return (self.basis @ weighed.conj()).conj()

    def grow(self) -> None:
        """One solve for each of the newest vectors, with the σ whose turn it is."""
        if self._turn == 0:
            taken, self._newest = self._newest, self._add([self._outside[k] for k in self._newest])
            self._outside = {k: image for k, image in self._outside.items() if k not in taken}
        else:
            self._newest = self._add([self._solves[self._turn](self._A.weigh(self._rows[k])) for k in self._newest])
        self._turn = (self._turn + 1) % len(self._solves)

    def _add(self, vectors: Sequence[Array] | Array) -> list[int]:
        first = self.size
        for v in vectors:
            v = v / (np.abs(v).max() or 1)
            before = self._norm(v)
            for _ in range(2):  # once is not enough after a cancellation
                v = v - self.coordinates(v) @ self.basis
            if (norm := self._norm(v)) > DEPENDENT * before:
                self._append(v / norm)
        return list(range(first, self.size))

    def _norm(self, v: Array) -> float:
        square = np.vdot(v, self._A.weigh(v) if self._A.has_energy else v).real
        if square < 0:
            raise np.linalg.LinAlgError("the mass matrix is not positive definite")
        return float(np.sqrt(square))

    def _append(self, v: Array) -> None:
        k = self.size
        if k == len(self._rows):
            self._rows.resize((k + 8, len(v)), refcheck=False)  # in place: a copy would double the memory
        self._rows[k], self.size, self.inverse = v, k + 1, np.pad(self.inverse, (0, 1))
        weighed = self._A.weigh(v)
        for j, image in self._outside.items():
            self.inverse[k, j] = np.vdot(weighed if self._A.has_energy else v, image)
        self._outside[k] = self._solves[0](weighed)
        self.inverse[:, k] = self.coordinates(self._outside[k])
