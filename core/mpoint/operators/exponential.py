"""The solution for a dense matrix from the matrix exponential: a reference that needs no contour."""

from functools import cache

import numpy as np
from scipy.linalg import expm
from scipy.special import factorial

from mpoint.arrays import Array, ArrayFunction
from mpoint.poles import Condition
from mpoint.sampling import Source

TERMS = 10
_POINTS = (1 - np.cos(np.pi * (np.arange(TERMS) + 0.5) / TERMS)) / 2
_TAYLOR = np.vander(_POINTS, increasing=True) / factorial(np.arange(TERMS))


def expm_solution(A: Array, B: Condition, data: Array, source: Source | None) -> ArrayFunction:
    """u(t) = exp(−At) B(A)⁻¹ (u0 − Σ α_j F(t_j)) + F(t)."""
    F = _response(A, data, source) if source else lambda times: np.zeros((len(times), len(A)))
    symbol = np.eye(len(A)) + sum(alpha * expm(-t * A) for t, alpha in B.points)
    start = np.linalg.solve(symbol, data[0] - B.alphas @ F(B.times))
    return lambda times: np.array([expm(-t * A) @ start for t in times]).reshape(-1, len(A)) + F(times)


def _response(A: Array, data: Array, source: Source) -> ArrayFunction:
    """F' + AF = f, F(0) = 0. On a short step f is a polynomial, which joins the unknowns."""
    n, shapes, f = len(A), len(data), source.amplitudes
    edges = np.append(np.linspace(f.edges[:-1], f.edges[1:], 16, endpoint=False).T, f.edges[-1])
    scale = np.maximum(np.abs(data).max(axis=1), 1e-300)

    def propagator(step: float) -> Array:
        generator = np.eye(n + TERMS * shapes, k=shapes, dtype=np.result_type(A, data))
        generator[:n] = 0
        generator[:n, : n + shapes] = step * np.hstack([-A, data.T / scale])
        return expm(generator)[:n]

    def advance(F: Array, start: float, step: float, matrix: Array) -> Array:
        return matrix @ np.append(F, np.linalg.solve(_TAYLOR, f(start + step * _POINTS) * scale))

    whole_step = cache(propagator)  # the steps have few distinct lengths
    at_edges = [np.zeros(n)]
    for start, step in zip(edges[:-1], np.diff(edges), strict=True):
        at_edges.append(advance(at_edges[-1], start, step, whole_step(step)))

    def at(t: float) -> Array:
        i = max(int(np.searchsorted(edges, t)) - 1, 0)
        return advance(at_edges[i], edges[i], t - edges[i], propagator(t - edges[i]))

    return lambda times: np.array([at(t) for t in times]).reshape(-1, n)
