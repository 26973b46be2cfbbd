"""A matrix with the data that it acts on. A state is a flattened array, which may hold several columns."""

import copy
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from mpoint.arrays import EPS, TINY, Array, ArrayFunction, largest, show
from mpoint.operators.matrices.exponential import expm_solution
from mpoint.operators.matrices.matrix import SMALL, Matrix
from mpoint.operators.matrices.spectrum import Spectrum, enclose
from mpoint.operators.matrices.vectors import source_rows
from mpoint.operators.system import Sampling, System
from mpoint.poles import Condition
from mpoint.sampling import Signal, Source, scale_of

TINY_SIZE = 12
WORTH_THREADS = 2000  # rows; below that, starting a factorisation costs more than the arithmetic
MOST_THREADS = 4  # each holds a factorisation


class MatrixSystem(System):
    def __init__(self, A: Matrix, u0: Array, shapes: Array, source: Source | None):
        """`shapes` are the snapshots of f, one a row."""
        self.A, self.source, self.shape, self.u0 = A, source, u0.shape, u0.ravel()
        self.loads = np.vstack([A.weigh(u0).ravel(), shapes])  # M times the data
        self.is_real = A.is_real and np.isrealobj(self.loads)
        self.misfit, self.grid = source.amplitudes.misfit if source else 0.0, np.arange(u0.size)
        self.corrected = len(self.loads)  # how many of the data get the term I/z

    @classmethod
    def sampled(cls, A: Matrix, u0: Array, f: Callable[[float], Any] | None, sampling: Sampling) -> Self:
        if f is None:
            return cls(A, u0, np.empty((0, u0.size)), None)
        # An entry of f counts by its effect on u: a penalty row's is huge, and must not drown the others.
        weights = np.repeat(1 / (A.weights * (1 + A.rates * scale_of(sampling.horizon))), u0.size // A.size)
        source = sampling.of(Signal(lambda times, _: source_rows(f, times, u0.shape), weights / weights.max()))
        return cls(A, u0, source_rows(f, source.snapshots, u0.shape), source)

    def columns(self, rows: Array) -> Array:
        """States, one a row → all their columns side by side."""
        return rows.reshape(len(rows), self.A.size, -1).swapaxes(0, 1).reshape(self.A.size, -1)

    @staticmethod
    def rows(columns: Array, count: int) -> Array:
        return columns.reshape(len(columns), count, -1).swapaxes(0, 1).reshape(count, -1)

    @cached_property
    def data(self) -> Array:  # type: ignore[override]
        if len(self.loads) == 1:
            return self.u0[None]
        return np.vstack([self.u0, self.rows(self.A.unweigh(self.columns(self.loads[1:])), len(self.loads) - 1)])

    @cached_property
    def _spectrum(self) -> Spectrum:
        return enclose(self.A, self.shift)

    @property
    def outline(self) -> Array:  # type: ignore[override]
        return self._spectrum.outline

    @property
    def spectrum(self) -> Array:  # type: ignore[override]
        return self._spectrum.eigenvalues

    eigenvalues = spectrum

    def require_sectorial(self) -> None:
        if self.spectrum.size and self.spectrum.real.min() <= 4 * EPS * self.A.norm:
            leftmost = self.spectrum[self.spectrum.real.argmin()]
            advice = "The equation is u' + Au = f: check the sign of A. " * self.A.has_wrong_sign
            raise ValueError(
                f"A is not sectorial in the right half-plane: it has the eigenvalue {show(leftmost)}. {advice}"
                "The paper's sum needs Re λ clearly above 0; with tol, and no N or contour, that is not needed."
            )

    def shifted(self, shift: float, around_range: bool = False) -> Self:
        """The system for v = exp(−σt) u, which solves  v' + (A + σ) v = exp(−σt) f.

        Its source goes without the term I/z, which it does not need, and whose terms cancel badly when f is huge.
        """
        other = copy.copy(self)
        other.shift, other.corrected = shift, 1
        spectrum = enclose(self.A, shift) if shift else self._spectrum
        vars(other)["_spectrum"] = spectrum._replace(outline=spectrum.range) if around_range else spectrum
        vars(other).pop("radius", None)
        if self.source and shift:
            other.source = replace(self.source, amplitudes=self.source.amplitudes.damped(shift))
        return other

    def _corrected_resolvent(self, z: complex) -> Array:
        solved = self.rows(self.A.solve(z - self.shift, self._load_columns), len(self.loads))
        solved[: self.corrected] -= (self.data if self.corrected > 1 else self.u0) / z
        return solved

    @cached_property
    def _load_columns(self) -> Array:
        return self.columns(self.loads)

    def resolvents(self, z: Array) -> ArrayFunction:
        """A later time brings new snapshots of f. As a rule they are mixtures of the last, and need no solves."""
        is_plain = self.source is not None and self.corrected > 1 and self.A.size > SMALL
        if is_plain and (last := self.A.last_solved) and np.array_equal(last[0], z):
            sizes = np.maximum(np.abs(last[1]).max(axis=1), TINY)
            mix = np.linalg.lstsq((last[1] / sizes[:, None]).T, self.loads.T)[0].T / sizes
            if (np.abs(mix @ last[1] - self.loads).max(axis=1) <= 1e-14 * np.abs(self.loads).max(axis=1)).all():
                return lambda weights: np.tensordot(weights @ mix, last[2], axes=2)
        solved = self._solved(z)
        if is_plain:
            self.A.last_solved = z, self.loads, solved
        return lambda weights: np.tensordot(weights, solved, axes=2)

    def _solved(self, z: Array) -> Array:
        if self.A.size <= TINY_SIZE and self.A.mass is None and self.A.norm < 1e3 * self.A.rates.min():
            with suppress(np.linalg.LinAlgError):  # all nodes in one call; a node on an eigenvalue needs more care
                columns = np.linalg.solve(
                    (z - self.shift)[:, None, None] * np.eye(self.A.size) - self.A.K, self._load_columns
                )
                solved = self.rows(columns.reshape(-1, columns.shape[-1]), len(self.loads))
                solved = solved.reshape(len(self.loads), len(z), self.u0.size).swapaxes(0, 1)
                solved[:, : self.corrected] -= self.loads[: self.corrected] / z[:, None, None]
                return solved
        solved = np.empty((len(z), *self.loads.shape), complex)
        threads = min(os.cpu_count() or 1, MOST_THREADS) if self.A.is_sparse and self.A.size >= WORTH_THREADS else 1
        with ThreadPoolExecutor(threads) as pool:
            for k, rows in enumerate((pool.map if threads > 1 else map)(self._corrected_resolvent, z)):
                solved[k] = rows
        return solved

    def term_sizes(self, z: Array, weights: Array) -> Array:
        return np.array([largest(w @ self._corrected_resolvent(s)) for s, w in zip(z, weights, strict=True)])

    def gaps(self, z: Array) -> Array:
        return np.array([self.A.gap(each - self.shift) for each in z])

    def exact(self, B: Condition) -> ArrayFunction:
        """For w = Mu, which solves  w' + KM⁻¹w = f.  In M⁻¹f a penalty would drown the rest of the source."""
        A = self.A.K if self.A.mass is None else np.linalg.solve(self.A.mass.T, self.A.K.T).T
        loads = self.loads.reshape(len(self.loads), self.A.size, -1)
        columns = [expm_solution(A, B, loads[..., k], self.source) for k in range(loads.shape[-1])]

        def states(times: Array) -> Array:
            w = np.stack([each(times) for each in columns], axis=-1)
            return (w if self.A.mass is None else np.linalg.solve(self.A.mass, w)).reshape(len(times), self.u0.size)

        return states

    def values(self, states: Array, x: Array | None = None) -> Array:
        return states.real if self.is_real else states
