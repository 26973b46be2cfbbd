"""A rational Krylov space, built by the block rational Arnoldi method.

From a block of vectors b and the numbers γ₁, γ₂, … taken in turn, it is

    span{ b,  (A + γ₁)⁻¹ b,  (A + γ₂)⁻¹ (A + γ₁)⁻¹ b,  … }.

It holds good approximations to (zI − A)⁻¹ b for all nodes z at once. pyMOR's
`rational_arnoldi` builds such a space from a single vector.
"""

from collections.abc import Sequence

import numpy as np
from scipy import linalg

from mpoint.arrays import Array, ArrayFunction
from mpoint.automatic.matrices import Matrix

# A unit vector is dropped as rounding if less than this is left after Gram–Schmidt.
DEFLATION_TOLERANCE = 1e-13

# The inner product is v*Mw if M's `mass_bound` is above this, and v*w otherwise. Lower,
# the norm overlooks errors along M's small eigenvalues. Higher, more symmetric problems
# lose their symmetry in the projection.
MIN_MASS_BOUND = 1e-4

# Directions of the residual below this part of the largest wait for a later round.
RESIDUAL_CUTOFF = 1e-2


class KrylovSpace:
    """An orthonormal basis V that can grow, and the projection H = V*(A + γ₁)⁻¹V.

    Vectors are rows here. `solvers` apply (K + γM)⁻¹ to columns, one for each γ.
    """

    def __init__(self, A: Matrix, solvers: Sequence[ArrayFunction], start: Array):
        self._A = A
        self._solvers = solvers
        self._next_gamma = 0
        self._uses_mass = A.mass_bound > MIN_MASS_BOUND
        self.is_hermitian = self._uses_mass and A.is_hermitian  # then H is too
        self.size = 0
        self.H = np.empty((0, 0), start.dtype)
        self._buffer = np.empty((0, A.size), start.dtype)  # V, and spare rows
        self._newest = slice(0, 0)  # the rows of the last block that was added
        # Blocks' rows with their images under (A + γ₁)⁻¹, for as long as those stick
        # out of the space. Later vectors need them for their rows of H.
        self._images: list[tuple[slice, Array]] = []
        self._append(start)

    @property
    def basis(self) -> Array:
        """V. Do not keep it while the space grows: its memory may move."""
        return self._buffer[: self.size]

    @property
    def block_size(self) -> int:
        """The number of vectors in the last block. The next has at most as many."""
        return self._newest.stop - self._newest.start

    @property
    def is_invariant(self) -> bool:
        """Whether the last step found nothing new, so that the projection is exact."""
        return self.block_size == 0

    def coordinates(self, vectors: Array) -> Array:
        """Their inner products with the basis vectors."""
        return self._weighted(vectors) @ self.basis.T.conj()

    def arnoldi_step(self) -> None:
        """Add (A + γ)⁻¹ times the last block, for the γ whose turn it is."""
        if self._next_gamma == 0:
            _, images = self._images[-1]  # already solved for, to fill in H
            self._append(images)
            del self._images[-2:-1]  # the space holds them now
        else:
            last_block = self._buffer[self._newest]
            self._append(self._apply_inverse(self._next_gamma, last_block))
        self._next_gamma = (self._next_gamma + 1) % len(self._solvers)

    def residual_step(self, coordinates: Array, negligible: float) -> None:
        """Add the main directions of the residuals (I − VV*)(A + γ₁)⁻¹ V c.

        Each row of `coordinates` is one c. Directions that are `negligible` in the max
        norm are left out, but never all. This takes the turn of γ₁.
        """
        residuals = self._apply_inverse(0, coordinates @ self.basis)
        residuals -= self.coordinates(residuals) @ self.basis
        # Their singular value decomposition, from the small Gram matrix.
        squares, combinations = np.linalg.eigh(residuals.conj() @ residuals.T)
        is_main = squares >= RESIDUAL_CUTOFF**2 * squares[-1]
        directions = combinations.T[is_main] @ residuals
        sizes = np.abs(directions).max(axis=1)
        self._append(directions[sizes >= min(negligible, sizes.max())])
        self._next_gamma = 1 % len(self._solvers)

    def _apply_inverse(self, gamma_index: int, vectors: Array) -> Array:
        """(A + γ)⁻¹ v = (K + γM)⁻¹ M v."""
        return self._solvers[gamma_index](self._A.apply_mass(vectors.T)).T

    def _weighted(self, vectors: Array) -> Array:
        """Wv, where the inner product is w*Wv: M's or the plain one, after balancing."""
        A = self._A
        if not self._uses_mass:
            return vectors / A.column_scale**2 if A.is_rescaled else vectors
        weighted = A.apply_mass(vectors.T).T
        return weighted * (A.row_scale / A.column_scale) if A.is_rescaled else weighted

    def _orthonormalised(self, vectors: Array) -> Array:
        """An orthonormal basis for what is new in them: classical Gram–Schmidt, twice.

        One pass loses orthogonality when it cancels much, and two are enough (Giraud,
        Langou, Rozložník and van den Eshof, Numer. Math. 101, 2005).
        """
        scale = self._A.column_scale
        norms = np.linalg.norm(vectors / scale, axis=1, keepdims=True)
        vectors = vectors / np.where(norms > 0, norms, 1)
        vectors -= self.coordinates(vectors) @ self.basis

        # Deflation: QR with column pivoting finds the independent vectors. They are
        # multiplied by R⁻¹, since Q would carry the rounding errors of the large
        # entries into the small ones.
        *_, R, order = linalg.qr(
            (vectors / scale).T, mode="raw", pivoting=True, check_finite=False
        )
        rank = int((np.abs(R.diagonal()) > DEFLATION_TOLERANCE).sum())
        vectors = np.linalg.inv(R[:rank, :rank]).T @ vectors[order[:rank]]
        vectors -= self.coordinates(vectors) @ self.basis

        # Cholesky QR makes them orthonormal among themselves, in our inner product.
        gram = self._weighted(vectors) @ vectors.T.conj()
        return np.linalg.inv(np.linalg.cholesky(gram)) @ vectors

    def _append(self, vectors: Array) -> None:
        """Extend V by what is new in the vectors, and H to match."""
        vectors = self._orthonormalised(vectors)
        new = slice(self.size, self.size + len(vectors))
        if new.stop > len(self._buffer):
            # In place, since a copy would double the memory.
            self._buffer.resize((new.stop + 7, self._A.size), refcheck=False)
        self._buffer[new] = vectors
        self._newest = new
        self.size = new.stop

        images = self._apply_inverse(0, vectors)
        self.H = np.pad(self.H, (0, len(vectors)))
        self.H[:, new] = self.coordinates(images).T
        if self.is_hermitian:
            self.H[new] = self.H[:, new].T.conj()
            self._images.clear()
        for older, older_images in self._images:
            self.H[new, older] = self._weighted(vectors).conj() @ older_images.T
        self._images.append((new, images))
