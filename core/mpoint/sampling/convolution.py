"""The inner integral  F(t) = ∫₀ᵗ exp(−z(t − s)) f(s) ds,  exact for a piecewise polynomial f."""

import math
from functools import lru_cache

import numpy as np
from numpy.polynomial import legendre

from mpoint.arrays import Array, ArrayFunction
from mpoint.sampling.piecewise import ORDER, TO_LEGENDRE, Piecewise, gauss_points


def exact_convolution(f: Piecewise, z: Array) -> ArrayFunction:
    """Times → F, an array (time, z, component). It is built up panel by panel."""

    @lru_cache(maxsize=32)  # the panels of a rhythm have few distinct widths
    def kernel(width: float) -> tuple[Array, Array]:
        return np.exp(-width * z)[:, None], width / 2 * _moments(width / 2 * z)

    def advance(F: Array, width: float, values: Array) -> Array:
        if not values.any():
            return np.exp(-width * z)[:, None] * F
        decay, moments = kernel(width)
        return decay * F + moments @ (TO_LEGENDRE @ values)

    at_edges = [np.zeros((len(z), f.values.shape[-1]), complex)]
    for width, values in zip(np.diff(f.edges[:-1]), f.values, strict=False):
        at_edges.append(advance(at_edges[-1], width, values))

    def F(times: Array) -> Array:
        panels = f.panel_of(times)
        starts = f.edges[panels]
        inside = f(gauss_points(starts, times), panels[:, None])
        values = [advance(at_edges[i], *rest) for i, *rest in zip(panels, times - starts, inside, strict=True)]
        return np.array(values).reshape(len(times), *at_edges[0].shape)

    return F


_NODES, _WEIGHTS = legendre.leggauss(64)
_WEIGHTED = _WEIGHTS[:, None] * legendre.legvander(_NODES, ORDER - 1)
_SERIES = np.array([(_NODES - 1) ** k / math.factorial(k) for k in range(19)]) @ _WEIGHTED
_SIGNED_DERIVATIVES = [(-1) ** j * legendre.legder(np.eye(ORDER), j) for j in range(ORDER)]
_AT_LEFT, _AT_RIGHT = (np.array([legendre.legval(s, p) for p in _SIGNED_DERIVATIVES]) for s in (-1, 1))


def _moments(mu: Array) -> Array:
    """∫ exp(−μ(1 − s)) P_n(s) ds over [−1, 1]: by a series for small μ, by parts for large, else by Gauss's rule."""
    moments = np.empty((len(mu), ORDER), complex)
    small, large = np.abs(mu) < 0.5, np.abs(mu) >= 60
    moments[small] = np.vander(mu[small], len(_SERIES), increasing=True) @ _SERIES
    moments[~small & ~large] = np.exp(-np.outer(mu[~small & ~large], 1 - _NODES)) @ _WEIGHTED
    powers = np.vander(1 / mu[large], ORDER + 1, increasing=True)[:, 1:]
    moments[large] = powers @ _AT_RIGHT - np.exp(-2 * mu[large, None]) * (powers @ _AT_LEFT)
    return moments
