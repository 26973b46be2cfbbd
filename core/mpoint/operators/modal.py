"""A differential operator in the basis of its eigenfunctions, where it is diagonal.

There a resolvent is a division, and the exact solution is known mode by mode.
"""

from functools import cached_property, partial

import numpy as np

from mpoint.arrays import Array, ArrayFunction, in_blocks
from mpoint.operators.system import System
from mpoint.poles import Condition
from mpoint.sampling import Source, exact_convolution

# The shapes that a source may have. Each is one more function to expand in modes; a
# source that needs more is fitted less well, with a warning.
MAX_SHAPES = 48


class ModalSystem(System):
    """A system whose unknowns are the modes in the data, and each datum's remainder.

    A remainder is all that the kept modes miss of a rough function. It cannot be
    dropped, because the quadrature error of the term I/z acts on every mode.
    """

    has_closed_form = True
    remainders: Array  # their sizes, one for each datum
    remainder_rate: float  # the eigenvalue that is given to them
    # Whether the remainder of a source is shaped so that its steady response is exact.
    has_static_correction = False

    def resolvents(self, z: Array) -> ArrayFunction:
        return modal_resolvents(corrected_resolvent(z, self.eigenvalues), self.data)

    def exact(self, B: Condition) -> ArrayFunction:
        return modal_solution(self.eigenvalues, B, self.data, self.source)

    def term_sizes(self, z: Array, weights: Array) -> Array:
        terms = corrected_resolvent(z, self.eigenvalues) * (weights @ self.data)
        return np.linalg.norm(terms, axis=1)

    def distance_to_spectrum(self, z: Array) -> Array:
        return np.abs(z[:, None] - self.spectrum).min(axis=1)

    def power_norm(self, s: float) -> float:
        powers = self.data * np.abs(self.eigenvalues) ** s
        return float(np.linalg.norm(powers, axis=1).max())

    def space_error(self, B: Condition, t: Array) -> Array:
        """The remainders decay too slowly. That shows just after 0, or a jump of f."""
        decay = np.exp(-self.remainder_rate * t)
        error = self.remainders[0] * (decay * (t > 0) + B.majorant(self.remainder_rate))
        if self.source is None or not self.remainders[1:].any():
            return error
        from_source = self._source_error(t) * (t > 0)
        through_condition = decay * (np.abs(B.alphas) @ self._source_error(B.times))
        return error + from_source + through_condition

    def _source_error(self, t: Array) -> Array:
        """The response to the source's remainders, less any part that is exact."""
        assert self.source
        response = self._remainder_response(t)[:, 0]
        if self.has_static_correction:
            response = response - self.source.amplitudes(t) / self.remainder_rate
        return np.abs(response) @ self.remainders

    @cached_property
    def _remainder_response(self) -> ArrayFunction:
        assert self.source
        return exact_convolution(
            self.source.amplitudes, np.array([self.remainder_rate])
        )


def corrected_resolvent(z: Array, eigenvalues: Array) -> Array:
    """1/(z − λ) − 1/z, as λ/(z(z − λ)), which does not cancel. One row a node."""
    difference = z[:, None] - eigenvalues
    difference[difference == 0] = 1e-15  # a node on an eigenvalue: the verdict says so
    return np.outer(1 / z, eigenvalues) / difference


def modal_resolvents(r: Array, data: Array) -> ArrayFunction:
    """Weights w → Σ_k Σ_d w_kd r_k data_d. `r` has a row a node; `data`, a row a datum."""
    return partial(_weighted_modes, r, data)


def _weighted_modes(r: Array, data: Array, weights: Array) -> Array:
    return ((weights.swapaxes(-1, -2) @ r) * data).sum(axis=-2)


def modal_solution(
    eigenvalues: Array, B: Condition, data: Array, source: Source | None
) -> ArrayFunction:
    """Times → states, as  u = exp(−λt) (u0 − Σ α_j F(t_j))/B(λ) + F(t)  in each mode."""
    convolution = exact_convolution(source.amplitudes, eigenvalues) if source else None

    def F(t: Array) -> Array:
        if convolution is None:
            return np.zeros((len(t), len(eigenvalues)))
        return (convolution(t) * data.T).sum(axis=2)

    start = (data[0] - B.alphas @ in_blocks(F, data.size)(B.times)) / B(eigenvalues)

    def states(t: Array) -> Array:
        return np.exp(-np.outer(t, eigenvalues)) * start + F(t)

    return in_blocks(states, data.size)
