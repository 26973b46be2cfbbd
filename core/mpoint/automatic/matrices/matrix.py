"""The operator A = M⁻¹K: dense or sparse, real or complex, normal or not."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg, sparse

from mpoint.arrays import EPS, Array, ArrayFunction, largest
from mpoint.automatic.matrices.arguments import dense, square_matrix
from mpoint.automatic.matrices.balancing import (
    balancing_scales,
    scaled,
    symmetrising_scale,
)
from mpoint.automatic.matrices.mass import eigenvalue_bound
from mpoint.automatic.matrices.storage import GRADED_RATIO, Storage, is_hermitian, store
from mpoint.operators import SMALL

# Adding numbers that differ by this factor rounds three digits of the smaller away, and
# from there on a solve is corrected.
MAX_SCALE_RATIO = 1e3

SINGULAR_MASS = (
    "mass is singular, so some rows are constraints and not differential equations. "
    "Remove those unknowns, as skfem.condense does."
)


class Resolvents(NamedTuple):
    """The solves of one contour sum, with what is needed to recognise them."""

    shift: float
    corrects_source: bool
    z: Array
    loads: Array
    solved: Array  # axes: node, load, entry


class Matrix:
    """The operator A = M⁻¹K, kept as two matrices because M⁻¹K would be dense.

    Vectors go in and out in the user's units. What is factorised is the balanced pair
    R K D and R M D, where R = diag(`row_scale`) and D = diag(`column_scale`).

    `size` is used only if K is a single number. `balance=False` is for matrices that
    are derived from one which has been balanced and checked.
    """

    def __init__(self, K: Any, mass: Any = None, size: int = 1, balance: bool = True):
        self.K = square_matrix("A", K, size)
        self.size = self.K.shape[0]
        self.is_sparse = sparse.issparse(self.K)
        self.mass = self._checked_mass(mass)
        self.is_real = np.isrealobj(self.K) and np.isrealobj(self.mass)

        self.balanced_K = self.K
        self.balanced_mass = self.mass
        self.row_scale: Array = np.ones(1)
        self.column_scale: Array = np.ones(1)
        if balance:
            self._balance()

        row_masses = np.ones(self.size)
        if self.mass is not None:
            row_masses = dense(abs(self.balanced_mass).max(axis=1)).ravel()
            if balance and self.size <= SMALL:
                _require_full_rank(self.balanced_mass / row_masses[:, None])
        # Dividing f by these makes its entries comparable.
        self.row_masses = row_masses / self.row_scale
        # About how fast each unknown can change. With no mass, the largest is ‖A‖∞.
        self.rates = abs(self.balanced_K).sum(axis=1) / row_masses
        self.max_rate = largest(self.rates)
        self.median_rate = float(np.median(self.rates))

        # Kept here so that all systems with this matrix share them.
        self.last_resolvents: Resolvents | None = None

    def _checked_mass(self, mass: Any) -> Any:
        """M, stored as K is; None stands for the identity."""
        if mass is None:
            return None
        mass = square_matrix("mass", mass, self.size)
        if mass.shape != self.K.shape:
            raise ValueError(
                f"mass must have the shape of A, {self.K.shape}, not {mass.shape}"
            )
        mass = sparse.csr_array(mass) if self.is_sparse else dense(mass)
        if not abs(mass).sum(axis=1).all():
            raise ValueError(SINGULAR_MASS)
        return mass

    def _balance(self) -> None:
        scales = balancing_scales(self.K, self.mass)
        if scales is None:
            return
        rows, columns = scales
        if self.size <= SMALL:
            # Powers of 2 round nothing. A large matrix gains more from exact symmetry.
            rows = 2 ** np.round(np.log2(rows))
            columns = 2 ** np.round(np.log2(columns))
        if self.mass is None:
            rows = 1 / columns  # so that M stays the identity
        else:
            self.balanced_mass = scaled(self.mass, rows, columns)
        self.balanced_K = scaled(self.K, rows, columns)
        self.row_scale = rows
        self.column_scale = columns

    # What kind of matrix it is

    @property
    def is_rescaled(self) -> bool:
        """Whether balancing changed anything."""
        return self.balanced_K is not self.K

    @cached_property
    def mass_bound(self) -> float:
        """A lower bound on the eigenvalues of diag(M)⁻¹M; 0 unless M is definite."""
        return 1.0 if self.mass is None else eigenvalue_bound(self.balanced_mass)

    @property
    def has_definite_mass(self) -> bool:
        """Whether M is Hermitian positive definite, so that v*Mw is an inner product."""
        return self.mass_bound > 0

    @cached_property
    def is_hermitian(self) -> bool:
        """Whether A is self-adjoint in that inner product, once it is balanced."""
        return is_hermitian(self.balanced_K) and self.has_definite_mass

    @property
    def is_well_scaled(self) -> bool:
        """Whether zI − K can be solved as it stands, with no scaling or correction."""
        has_even_rows = self.max_rate < MAX_SCALE_RATIO * self.rates.min()
        return self.mass is None and not self.is_rescaled and has_even_rows

    @cached_property
    def is_triangular(self) -> bool:
        if self.mass is not None or self.is_sparse:
            return False
        return 0 in linalg.bandwidth(self.K)

    @property
    def has_wrong_sign(self) -> bool:
        """Whether this looks like the A of u' = Au, and not of u' + Au = 0."""
        diagonal = self.K.diagonal()
        if self.mass is not None:
            diagonal = diagonal * self.mass.diagonal().conj()
        return bool((diagonal.real <= 0).all() and diagonal.real.any())

    # Products and solves

    @cached_property
    def storage(self) -> Storage:
        return store(self.balanced_K, self.balanced_mass)

    def in_users_units(self, solve: ArrayFunction) -> ArrayFunction:
        """A solver for the balanced pair → one for the user's: v → D solve(R v)."""
        if not self.is_rescaled:
            return solve
        return lambda v: (solve((v.T * self.row_scale).T).T * self.column_scale).T

    def factorise(self, z: complex) -> ArrayFunction:
        """A solver: columns v → (zM − K)⁻¹ v."""
        return self.in_users_units(self.storage.factorise(z))

    def apply_mass(self, v: Array) -> Array:
        """M v."""
        return v if self.mass is None else self.mass @ v

    def solve_mass(self, loads: Array) -> Array:
        """M⁻¹ loads."""
        if self.mass is None:
            return loads
        try:
            solve = store(self.balanced_mass).factorise(0j)  # with 0·I − M
        except np.linalg.LinAlgError:
            raise ValueError(SINGULAR_MASS) from None
        solved = -self.in_users_units(solve)(loads)
        if np.isrealobj(self.mass) and np.isrealobj(loads):
            return solved.real
        return solved

    def with_iterative_refinement(
        self, z: complex, solve: ArrayFunction
    ) -> ArrayFunction:
        """The solver for zM − K, followed by one step x ← x + solve(b − zMx + Kx).

        Forming zM − K rounds away digits of a small z. The residual keeps z and K
        apart, and so brings them back. See Higham, "What Is Iterative Refinement?", 2023.
        """

        def refined(loads: Array) -> Array:
            x = solve(loads)
            residual = loads - z * self.apply_mass(x) + self.K @ x
            return x + solve(residual)

        return refined

    def solve(self, z: complex, loads: Array) -> Array:
        """(zM − K)⁻¹ loads, by one factorisation. For the load Mv it is (zI − A)⁻¹ v."""
        try:
            solve = self.factorise(complex(z))
        except np.linalg.LinAlgError:
            # The node is an eigenvalue. Step aside; the verdict will report it.
            solve = self.factorise(complex(z) * (1 + 1e-8) + EPS * self.max_rate)
        if self.max_rate > MAX_SCALE_RATIO * abs(z):
            solve = self.with_iterative_refinement(z, solve)
        return solve(loads)

    # Eigenvalues

    @cached_property
    def eigenvalues(self) -> Array:
        """All of them, by a dense algorithm.

        Their errors are about EPS times the largest, which drowns the small ones of a
        graded matrix. Those are computed a second time, by shift-and-invert.
        """
        if self.is_triangular:
            return self.K.diagonal().astype(complex)
        eigenvalues = self._eigenvalues_of(self.solve_mass(dense(self.K)))
        min_rate = self.rates[self.rates > 0].min(initial=np.inf)
        if self.max_rate > GRADED_RATIO * min_rate:
            small = _without_rounding(self._small_eigenvalues(min_rate), min_rate)
            ascending = eigenvalues[np.abs(eigenvalues).argsort()]
            return np.append(small, ascending[len(small) :])
        return _without_rounding(eigenvalues, self.max_rate)

    def _small_eigenvalues(self, min_rate: float) -> Array:
        """λ = z − 1/μ, for the large eigenvalues μ of (zI − A)⁻¹."""
        z = -np.e * min_rate  # irrational, so hardly an eigenvalue
        mass = np.eye(self.size) if self.mass is None else dense(self.mass)
        mu = self._eigenvalues_of(self.solve(z, mass))
        # At the geometric mean of the rates, both ways are equally accurate.
        limit = min(np.sqrt(self.max_rate * min_rate), 1e10 * min_rate)
        return z - 1 / mu[np.abs(mu) * limit > 1]

    def _eigenvalues_of(self, matrix: Array) -> Array:
        balanced = (matrix.T / self.column_scale).T * self.column_scale
        return np.linalg.eigvals(balanced).astype(complex)

    @cached_property
    def modes(self) -> tuple[Array, Array] | None:
        """λ and V with KV = MVΛ and V*MV = I; None unless K and M are Hermitian."""
        mass_is_hermitian = self.mass is None or is_hermitian(self.mass)
        if not (is_hermitian(self.K) and mass_is_hermitian):
            return None
        K = dense(self.K)
        try:
            if self.mass is None:
                _, V = linalg.eigh(K, driver="evd")
            else:
                _, V = linalg.eigh(K, dense(self.mass))
        except np.linalg.LinAlgError:  # M is not positive definite
            return None
        # The Rayleigh quotients v*Kv have more digits of a small λ than `eigh` gives.
        return (V.conj() * (self.K @ V)).sum(axis=0).real, V

    # Related matrices

    @cached_property
    def symmetrised(self) -> "Matrix":
        """D⁻¹AD, with the same eigenvalues, and as near to symmetric as a diagonal D gets.

        Balancing stops short of this, because gently varying units look just like
        advection, whose solution would lose accuracy. Its spectrum loses nothing.
        """
        d = symmetrising_scale(self.balanced_K)
        K = scaled(self.balanced_K, 1 / d, d)
        mass = None if self.mass is None else scaled(self.balanced_mass, 1 / d, d)
        return Matrix(K, mass, balance=False)

    def perturbed(self, K_too: bool, seed: int) -> "Matrix":
        """A copy with random changes in the last digit of M's entries, and maybe K's."""
        random = np.random.default_rng(seed)
        # K changes by more, or the matrix exponential would round the change away.
        K = _with_noise(self.K, 16 * EPS, random) if K_too else self.K
        mass = None if self.mass is None else _with_noise(self.mass, 2 * EPS, random)
        return Matrix(K, mass)


def _without_rounding(eigenvalues: Array, rate: float) -> Array:
    """A real part that is only rounding becomes 0, or its sign would be believed."""
    is_rounding = np.abs(eigenvalues.real) <= 16 * EPS * rate
    return np.where(is_rounding, 0, eigenvalues.real) + 1j * eigenvalues.imag


def _with_noise(matrix: Any, relative_size: float, random: np.random.Generator) -> Any:
    noisy = matrix.copy()
    entries = noisy.data if sparse.issparse(noisy) else noisy
    entries *= 1 + relative_size * random.standard_normal(entries.shape)
    return noisy


def _require_full_rank(mass: Array) -> None:
    if np.linalg.matrix_rank(mass) < len(mass):
        raise ValueError(SINGULAR_MASS)
