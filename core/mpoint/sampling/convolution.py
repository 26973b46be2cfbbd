"""The inner integral  F(t) = ∫₀ᵗ exp(−z(t − s)) f(s) ds,  for a piecewise polynomial f.

It is product integration: the exponential is integrated exactly against each Legendre
polynomial. If f = Σ c_n P_n on a panel from a to b, and μ = z(b − a)/2, then

    F(b) = exp(−2μ) F(a) + (b − a)/2 · Σ c_n M_n(μ),
    M_n(μ) = ∫ exp(−μ(1 − s)) P_n(s) ds  over [−1, 1].
"""

import math
from functools import lru_cache, partial

import numpy as np
from numpy.polynomial import legendre

from mpoint.arrays import AT_ONCE, Array, ArrayFunction, blocks
from mpoint.sampling.piecewise import ORDER, TO_LEGENDRE, Piecewise, gauss_points

# The moments M_n(μ) come from Gauss's rule, except at these two extremes of |μ|.
SMALL_MU = 0.5  # below it a Taylor series is cheaper; far above, 19 terms are too few
LARGE_MU = 60  # far above it 64 Gauss points are too few; far below, the parts cancel


def exact_convolution(f: Piecewise, z: Array) -> ArrayFunction:
    """Times → F, an array (time, z, component)."""
    return _Convolution(f, z)


class _Convolution:
    """F as a function of t. It is stored at some edges, and marched on from there."""

    def __init__(self, f: Piecewise, z: Array):
        self.f = f
        self.z = z
        self.widths = np.diff(f.edges)
        # The panels of a periodic source have few distinct widths.
        self.factors = lru_cache(maxsize=32)(partial(_panel_factors, z))

        at_zero = np.zeros((len(z), f.values.shape[-1]), np.result_type(z, f.values))
        # Store F at every edge if memory allows, and else at every `stride`-th.
        self.stride = 1 + len(self.widths) * at_zero.size // (2 * AT_ONCE)
        self.stored = [at_zero]
        for edge in range(self.stride, len(self.widths), self.stride):
            self.stored.append(self._march(self.stored[-1], edge - self.stride, edge))

    def __reduce__(self) -> tuple[type, tuple]:
        return _Convolution, (self.f, self.z)  # a cache cannot be pickled

    def __call__(self, times: Array) -> Array:
        edge = 0
        at_edge = self.stored[0]
        result = np.empty((len(times), *at_edge.shape), at_edge.dtype)
        panels = self.f.panel_of(times)
        for panel in np.unique(panels).tolist():
            nearest = panel // self.stride
            if nearest * self.stride > edge:
                edge = nearest * self.stride
                at_edge = self.stored[nearest]
            at_edge = self._march(at_edge, edge, panel)
            edge = panel
            (inside,) = np.nonzero(panels == panel)
            for block in blocks(len(inside), 2 * ORDER * len(self.z)):
                rows = inside[block]
                result[rows] = self._into_panel(at_edge, panel, times[rows])
        return result

    def _march(self, F: Array, first: int, last: int) -> Array:
        """From F at the edge `first` to F at the edge `last`."""
        for panel in range(first, last):
            decay, moments = self.factors(self.widths[panel])
            F = decay * F + moments @ (TO_LEGENDRE @ self.f.values[panel])
        return F

    def _into_panel(self, F: Array, panel: int, times: Array) -> Array:
        """From F at a panel's left edge to F at times inside it."""
        start = self.f.edges[panel]
        widths = times - start
        points = gauss_points(np.full(len(times), start), times)
        coefficients = TO_LEGENDRE @ self.f(points, np.array([[panel]]))
        mu = np.outer(widths, self.z) / 2
        moments = _moments(mu.ravel()).reshape(*mu.shape, ORDER)
        added = moments @ (widths[:, None, None] / 2 * coefficients)
        return added + np.exp(-2 * mu)[..., None] * F


def _panel_factors(z: Array, width: float) -> tuple[Array, Array]:
    """The factors of F(a), and of the c_n, in the formula for F(b)."""
    return np.exp(-width * z)[:, None], width / 2 * _moments(width / 2 * z)


_NODES, _WEIGHTS = legendre.leggauss(64)
# Values of g at those nodes → ∫ g P_n ds.
_GAUSS = _WEIGHTS[:, None] * legendre.legvander(_NODES, ORDER - 1)
# Row k: the coefficient of μᵏ in M_n.
_TAYLOR = np.array([(_NODES - 1) ** k / math.factorial(k) for k in range(19)]) @ _GAUSS
# Row j: (−1)ʲ times the j-th derivative of P_n, at s = −1 and at s = 1.
_DERIVATIVES = [(-1) ** j * legendre.legder(np.eye(ORDER), j) for j in range(ORDER)]
_AT_LEFT = np.array([legendre.legval(-1, each) for each in _DERIVATIVES])
_AT_RIGHT = np.array([legendre.legval(1, each) for each in _DERIVATIVES])


def _moments(mu: Array) -> Array:
    """M_n(μ), one row a μ."""
    moments = np.empty((len(mu), ORDER), mu.dtype)
    small = np.abs(mu) < SMALL_MU
    large = np.abs(mu) >= LARGE_MU
    between = ~small & ~large
    moments[small] = np.vander(mu[small], len(_TAYLOR), increasing=True) @ _TAYLOR
    moments[between] = np.exp(-np.outer(mu[between], 1 - _NODES)) @ _GAUSS
    # Integration by parts, which for a polynomial comes to an end.
    powers = np.vander(1 / mu[large], ORDER + 1, increasing=True)[:, 1:]
    decay = np.exp(-2 * mu[large, None])
    moments[large] = powers @ _AT_RIGHT - decay * (powers @ _AT_LEFT)
    return moments
