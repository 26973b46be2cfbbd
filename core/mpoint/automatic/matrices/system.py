"""A matrix with the data that it acts on."""

import copy
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cached_property, partial
from typing import Any, Self

import numpy as np

from mpoint.arrays import EPS, TINY, Array, ArrayFunction, largest, show
from mpoint.automatic.matrices.distance import distance_to_spectrum
from mpoint.automatic.matrices.mass import WELL_CONDITIONED
from mpoint.automatic.matrices.matrix import Matrix, Resolvents
from mpoint.automatic.matrices.sources import fit_source
from mpoint.automatic.matrices.spectrum import Spectrum, locate_spectrum
from mpoint.operators import SMALL, Solver, System, expm_solver
from mpoint.poles import Condition
from mpoint.sampling import Sampling, Source

# Up to this size all nodes are solved in one numpy call. Lower, the Python loop costs
# more than the arithmetic. Higher, a matrix for every node takes much memory.
MAX_BATCHED_ROWS = 12

# From this size on, sparse factorisations run in threads. Lower, the time goes to
# Python, which threads cannot share out; higher, cores stay idle. So they do with fewer
# threads, while each one more holds the memory of a factorisation.
MIN_THREADED_ROWS = 2000
MAX_THREADS = 4


class MatrixSystem(System):
    """The system M u' + K u = f, solved with a factorisation at each node.

    A state is u(t) flattened, and may hold several columns. The source is a short sum
    f(t) = Σ a_r(t) shapes[r]. The `loads` are the right sides of the solves, one a row:
    M u0 and the shapes. The `data` is M⁻¹ times them.
    """

    def __init__(self, A: Matrix, u0: Array, shapes: Array, source: Source | None):
        self.A = A
        self.source = source
        self.shape = u0.shape
        self.u0 = u0.ravel()
        self.loads = np.vstack([A.apply_mass(u0).ravel(), shapes])
        self.is_real = A.is_real and np.isrealobj(self.loads)
        self.grid = np.arange(u0.size)
        self.has_wrong_sign = A.has_wrong_sign
        # How many of the loads get the correction −I/z in their resolvent.
        self.corrected_count = len(self.loads)

    @classmethod
    def sampled(
        cls, A: Matrix, u0: Array, f: Callable[[float], Any] | None, sampling: Sampling
    ) -> Self:
        """The system for a source that is still a function."""
        if f is None:
            return cls(A, u0, np.empty((0, u0.size)), None)
        shapes, source = fit_source(A, u0.shape, f, sampling)
        return cls(A, u0, shapes, source)

    # States and data

    @property
    def numbers_per_time(self) -> int:
        return len(self.grid)

    def values(self, states: Array, x: Array | None = None) -> Array:
        return states.real if self.is_real else states

    def to_columns(self, states: Array) -> Array:
        """States, one a row → all their columns side by side, as a solver takes them."""
        n = self.A.size
        unflattened = states.reshape(len(states), n, states.shape[1] // n)
        return unflattened.swapaxes(0, 1).reshape(n, -1)

    @staticmethod
    def to_states(columns: Array, count: int) -> Array:
        """The inverse of `to_columns`, for `count` states."""
        by_state = columns.reshape(len(columns), count, -1)
        return by_state.swapaxes(0, 1).reshape(count, -1)

    @cached_property
    def data(self) -> Array:  # type: ignore[override]
        shapes = self.loads[1:]
        if not len(shapes):
            return self.u0[None]
        solved = self.A.solve_mass(self.to_columns(shapes))
        return np.vstack([self.u0, self.to_states(solved, len(shapes))])

    @cached_property
    def _load_columns(self) -> Array:
        return self.to_columns(self.loads)

    def as_array(self) -> Array | None:
        if self.A.size > SMALL or self.u0.size != self.A.size:
            return None
        return self.A.solve_mass(self.A.K)

    # The spectrum

    @cached_property
    def _spectrum(self) -> Spectrum:
        return self._locate_spectrum(self.shift)

    def _locate_spectrum(self, shift: float) -> Spectrum:
        return locate_spectrum(self.A, shift)

    @property
    def enclosure(self) -> Array:  # type: ignore[override]
        return self._spectrum.enclosure

    @property
    def spectrum(self) -> Array:  # type: ignore[override]
        return self._spectrum.eigenvalues

    eigenvalues = spectrum

    def distance_to_spectrum(self, z: Array) -> Array:
        return np.array([distance_to_spectrum(self.A, each - self.shift) for each in z])

    def require_sectorial(self) -> None:
        if not self.spectrum.size:
            return
        leftmost = self.spectrum[self.spectrum.real.argmin()]
        if leftmost.real <= 4 * EPS * self.A.max_rate:
            advice = ""
            if self.has_wrong_sign:
                advice = "The equation is u' + Au = f: check the sign of A. "
            raise ValueError(
                "A is not sectorial in the right half-plane: "
                f"it has the eigenvalue {show(leftmost)}. {advice}"
                "The paper's sum needs Re λ clearly above 0; "
                "with tol, and no N or contour, that is not needed."
            )

    # Related systems

    def shifted(self, shift: float, around_range: bool = False) -> Self:
        """The system for v = exp(−σt) u, which solves  v' + (A + σ) v = exp(−σt) f.

        With `around_range`, its contour must enclose the whole numerical range.
        """
        spectrum = self._locate_spectrum(shift) if shift else self._spectrum
        if around_range:
            spectrum = spectrum._replace(enclosure=spectrum.numerical_range)
        other = copy.copy(self)
        other.shift = shift
        # Only u0 needs the correction −I/z. For a huge f its terms would cancel badly.
        other.corrected_count = 1
        vars(other)["_spectrum"] = spectrum  # these two are cached properties
        vars(other).pop("radius", None)
        if self.source and shift:
            other.source = self.source.damped(shift)
        return other

    def perturbed(self, of_exact: bool = False, seed: int = 0) -> Self | None:
        """Also changes the last digits of the matrices, where those can matter.

        For `exact` that is both. A sum rounds K anew at each node, so two sums already
        differ by that; it needs another M, and only if M is ill-conditioned.
        """
        other = super().perturbed()
        if self.A.mass_bound >= WELL_CONDITIONED and not of_exact:
            return other
        other = other or copy.copy(self)
        other.A = self.A.perturbed(K_too=of_exact, seed=seed)
        first_load = other.A.apply_mass(self.u0.reshape(self.shape)).ravel()
        other.loads = np.vstack([first_load, self.loads[1:]])
        for cached in ("data", "_load_columns"):
            vars(other).pop(cached, None)
        return other

    # Resolvents

    def resolvents(self, z: Array) -> ArrayFunction:
        reused = self._reuse_last_resolvents(z)
        if reused is not None:
            return reused
        self.A.last_resolvents = None  # frees their memory for the new ones
        solved = self._solve_at_nodes(z)
        if self.source:
            self.A.last_resolvents = Resolvents(
                self.shift, self.corrected_count > 1, z, self.loads, solved
            )
        return partial(np.tensordot, b=solved, axes=2)

    def _reuse_last_resolvents(self, z: Array) -> ArrayFunction | None:
        """`resolvents` with no new solves, if the last ones will do.

        A perturbed source has the same loads. A source that is fitted again, up to a
        later time, often has loads that are combinations of the old ones.
        """
        last = self.A.last_resolvents
        corrects_source = self.corrected_count > 1
        if (
            last is None
            or last.shift != self.shift
            or last.corrects_source != corrects_source
            or not np.array_equal(last.z, z)
        ):
            return None
        solved = last.solved
        if last.loads is self.loads:
            return partial(np.tensordot, b=solved, axes=2)
        if not corrects_source or self.A.size <= SMALL:
            return None
        combination = _linear_combination(last.loads, self.loads)
        if combination is None:
            return None
        return partial(_combined, combination, solved)

    def _solve_at_nodes(self, z: Array) -> Array:
        """r(z) applied to the data. Axes: node, load, entry."""
        if self.A.size <= MAX_BATCHED_ROWS and self.A.is_well_scaled:
            with suppress(np.linalg.LinAlgError):  # a node on an eigenvalue
                return self._solve_in_one_batch(z)
        threads = 1
        if self.A.is_sparse and self.A.size >= MIN_THREADED_ROWS:
            threads = min(os.cpu_count() or 1, MAX_THREADS)
        solved = np.empty((len(z), *self.loads.shape), complex)
        with ThreadPoolExecutor(threads) as pool:
            apply = pool.map if threads > 1 else map
            for k, states in enumerate(apply(self._solve_at_node, z)):
                solved[k] = states
        return solved

    def _solve_at_node(self, z: complex) -> Array:
        """r(z) = (zI − A)⁻¹ − I/z, applied to the data."""
        columns = self.A.solve(z - self.shift, self._load_columns)
        solved = self.to_states(columns, len(self.loads))
        corrected = self.data if self.corrected_count > 1 else self.u0
        solved[: self.corrected_count] -= corrected / z
        return solved

    def _solve_in_one_batch(self, z: Array) -> Array:
        matrices = (z - self.shift)[:, None, None] * np.eye(self.A.size) - self.A.K
        columns = np.linalg.solve(matrices, self._load_columns)
        stacked = columns.reshape(-1, columns.shape[-1])
        by_load = self.to_states(stacked, len(self.loads))
        solved = by_load.reshape(len(self.loads), len(z), self.u0.size).swapaxes(0, 1)
        count = self.corrected_count
        solved[:, :count] -= self.loads[:count] / z[:, None, None]
        return solved

    def term_sizes(self, z: Array, weights: Array) -> Array:
        pairs = zip(z, weights, strict=True)
        return np.array([largest(w @ self._solve_at_node(node)) for node, w in pairs])

    # The exact solution

    def require_exact(self) -> None:
        if self.A.is_sparse:
            raise ValueError(
                f"A is sparse with over {SMALL} rows, "
                "and the exact solution needs it dense"
            )

    def exact(self, B: Condition) -> ArrayFunction:
        return self.exact_solver(keep=False)(B)

    def exact_solver(self, keep: bool = True) -> Solver:
        """`exact`, as a function that can `keep` its work for the next condition."""
        A, data, to_u = self._without_mass()
        by_column = data.reshape(self.A.size, len(self.loads), -1).T
        with np.errstate(all="ignore"):  # the caller reports an overflow
            solvers = [expm_solver(A, each, self.source, keep) for each in by_column]

        def states(columns: list[ArrayFunction], times: Array) -> Array:
            with np.errstate(all="ignore"):
                solved = np.stack([column(times) for column in columns], axis=-1)
                u = self.A.column_scale[:, None] * to_u(solved)
            return u.reshape(len(times), self.u0.size)

        def solution(B: Condition) -> ArrayFunction:
            with np.errstate(all="ignore"):
                return partial(states, [solver(B) for solver in solvers])

        return solution

    def _without_mass(self) -> tuple[Array, Array, ArrayFunction]:
        """The balanced equation as w' + Aw = g: A, its data as columns, and w → u.

        It is w = Mu and A = KM⁻¹, since in M⁻¹f a penalty would drown the rest of f.
        Only if M⁻¹K is far smaller than KM⁻¹ is it w = u and A = M⁻¹K.
        """
        K = self.A.balanced_K
        mass = self.A.balanced_mass
        loads = self._load_columns * self.A.row_scale[:, None]
        if mass is None:
            return K, loads, np.asarray
        A_for_Mu = np.linalg.solve(mass.T, K.T).T
        A_for_u = np.linalg.solve(mass, K)
        if largest(A_for_Mu) > 100 * largest(A_for_u):
            data = self.to_columns(self.data) / self.A.column_scale[:, None]
            return A_for_u, data, np.asarray
        return A_for_Mu, loads, partial(np.linalg.solve, mass)


def _combined(combination: Array, solved: Array, weights: Array) -> Array:
    return np.tensordot(weights @ combination, solved, axes=2)


def _linear_combination(known: Array, wanted: Array) -> Array | None:
    """The C with  C @ known = wanted  in every entry, to rounding; None if none has."""
    sizes = np.maximum(np.abs(known).max(axis=1), TINY)
    C = np.linalg.lstsq((known / sizes[:, None]).T, wanted.T)[0].T / sizes
    is_exact = np.abs(C @ known - wanted) <= 1e-14 * np.abs(wanted).max(axis=0)
    return C if is_exact.all() else None
