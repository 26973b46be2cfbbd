"""A differential operator in its eigenfunctions, where it is diagonal."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import numpy as np

from mpoint.arrays import Array, ArrayFunction, largest
from mpoint.operators.differential import DifferentialOperator, Laplacian
from mpoint.operators.functions import Function, expand
from mpoint.operators.system import System
from mpoint.poles import Condition
from mpoint.sampling import exact_convolution, gauss_points, separate

PROBES = gauss_points(np.arange(24) / 24, np.arange(1, 25) / 24).ravel()


class ModalSystem(System):
    """The unknowns are the modes that the data holds, and one more for the remainder of each rough datum.

    Keeping the remainders matters: the quadrature error of the term I/z acts on all of them.
    """

    grid = np.linspace(0, 1, 201)

    def __init__(self, A: DifferentialOperator, u0: Callable, f: Callable[..., Any] | None, horizon: float):
        functions = [Function("u0", u0)]
        self.A, self.source = A, None
        if f is not None:
            self.source = separate(lambda t: Function(f"f at t = {t:.3g}", partial(f, t))(PROBES), horizon)
            functions += [Function("f", partial(f, t)) for t in self.source.snapshots.tolist()]
        self.expansions = [expand(function, A) for function in functions]
        coefficients = np.array([each.coefficients for each in self.expansions])
        self.remainders = np.array([each.remainder for each in self.expansions])
        self.held, self.rough = coefficients.any(axis=0), self.remainders > 0
        self.data = np.hstack([coefficients[:, self.held], np.diag(self.remainders)[:, self.rough]])
        self.spectrum = A.eigenvalue(A.numbers).astype(complex)
        self.eigenvalues = np.append(self.spectrum[self.held], np.full(self.rough.sum(), A.cap))
        self.outline = self.eigenvalues if self.eigenvalues.size else self.spectrum
        self.is_real = all(each.is_real for each in self.expansions)
        self.misfit = max(each.misfit for each in self.expansions)
        self.smoothness = min(each.smoothness(np.abs(A.numbers)) for each in self.expansions)
        if self.source is not None:
            self.misfit += self.source.amplitudes.misfit

    def _corrected_resolvent(self, z: Array) -> Array:
        """1/(z − λ) − 1/z, written so that it does not cancel."""
        difference = z[:, None] - self.eigenvalues
        difference[difference == 0] = 1e-15  # a node on an eigenvalue: the verdict reports it
        return np.outer(1 / z, self.eigenvalues) / difference

    def resolvents(self, z: Array) -> ArrayFunction:
        r = self._corrected_resolvent(z)
        return lambda weights: ((weights.swapaxes(-1, -2) @ r) * self.data).sum(axis=-2)

    def term_sizes(self, z: Array, weights: Array) -> Array:
        return np.linalg.norm(self._corrected_resolvent(z) * (weights @ self.data), axis=1)

    def gaps(self, z: Array) -> Array:
        return np.abs(z[:, None] - self.spectrum).min(axis=1)

    def exact(self, B: Condition) -> ArrayFunction:
        """Each mode solves a scalar equation: u = exp(−λt) (u0 − Σ α_j F(t_j))/B(λ) + F(t)."""
        lam = self.eigenvalues
        convolution = exact_convolution(self.source.amplitudes, lam) if self.source else None

        def F(t: Array) -> Array:
            return (convolution(t) * self.data.T).sum(axis=2) if convolution else np.zeros((len(t), len(lam)))

        start = (self.data[0] - B.alphas @ F(B.times)) / B(lam)
        return lambda t: np.exp(-np.outer(t, lam)) * start + F(t)

    def values(self, states: Array, x: Array | None = None) -> Array:
        basis = self._grid_basis if x is None else self._basis(self.A.into_domain(x))
        if self.is_real and np.isrealobj(basis):
            return states.real @ basis
        return (states @ basis).real if self.is_real else states @ basis

    def power_norm(self, s: float) -> float:
        return float(np.linalg.norm(self.data * np.abs(self.eigenvalues) ** s, axis=1).max())

    def probe(self, states: Array) -> Array:
        return self.values(states, PROBES)

    @cached_property
    def _grid_basis(self) -> Array:
        return self._basis(self.grid)

    def _basis(self, x: Array) -> Array:
        modes, remainders = self.A.eigenfunction(self.A.numbers[self.held], x), []
        for datum in np.flatnonzero(self.rough):
            each = self.expansions[datum]
            if datum > 0 and isinstance(self.A, Laplacian):
                # Modes this fast follow a source at once, as A⁻¹f, and the Laplacian's inverse is known.
                kept = (each.coefficients / self.spectrum.real)[self.held] @ modes
                remainder = self.A.cap * (each.integrated_twice(x) - kept)
            else:
                remainder = each.function(x) - each.coefficients[self.held] @ modes
            remainders.append(remainder / each.remainder)
        return np.vstack([modes, *remainders]) * self.A.is_free(x)

    @property
    def uncertainty(self) -> float:
        return 0.0

    def space_error(self, B: Condition, t: Array) -> Array:
        """The remainders decay too slowly, which shows for very short times and under a quickly changing source."""
        cap = self.A.cap
        fresh = np.where(t > 0, np.exp(-cap * t), 0) + B.majorant(cap)
        if self.source is None:
            return self.remainders[0] * fresh
        f = self.source.amplitudes
        drive = np.abs(f.values.reshape(-1, len(self.data))) @ self.remainders / cap
        lag = largest(np.diff(drive) / np.maximum(cap * np.diff(f.points.ravel()), 1))
        steady = lag if isinstance(self.A, Laplacian) else largest(drive)
        return (self.remainders[0] + drive[0]) * fresh + steady
