"""The solution for a dense matrix from its exponential: a reference with no contour."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from mpoint.arrays import TINY, Array, ArrayFunction
from mpoint.poles import Condition
from mpoint.sampling import Source

DEGREE = 16  # of Taylor's series for exp X; at ‖X‖ ≤ 1/2 the rest is below rounding
EXPONENTIALS_KEPT = 40  # enough for a condition's points and a plot's 25 times

# Each panel of a source's fit is cut into STEPS steps, on which f is a polynomial with
# TERMS terms. Fewer of either lose digits; more terms make `_TAYLOR` ill-conditioned.
STEPS = 16
TERMS = 10
_POINTS = (1 - np.cos(np.pi * (np.arange(TERMS) + 0.5) / TERMS)) / 2  # Chebyshev's
_FACTORIALS = [math.factorial(k) for k in range(TERMS)]
# It maps a polynomial's derivatives at 0 to its values at these points.
_TAYLOR = np.vander(_POINTS, increasing=True) / _FACTORIALS

Solver = Callable[[Condition], ArrayFunction]  # B → (times → states)


def expm(A: Array, minus_identity: bool = False) -> Array:
    """exp A, or exp A − I, by scaling and squaring: exp(A/2ˢ) is squared s times.

    A fast rate makes s large, and a slow rate's diagonal entry would then round to 1.
    So each diagonal entry d is carried twice, as d and as d − 1. SciPy's routine instead
    divides by differences of the diagonal, which fails where they nearly vanish.
    """
    norm = float(np.abs(A).sum(axis=1).max())
    if not norm < 1e300:
        return np.full_like(A, np.nan)
    squarings = max(math.ceil(math.log2(max(2 * norm, TINY))), 0)

    off_diagonal = _taylor_expm1(A / 2.0**squarings)
    d_minus_1 = off_diagonal.diagonal().copy()
    d = 1 + d_minus_1
    np.fill_diagonal(off_diagonal, 0)

    for _ in range(squarings):  # (D + E)² = D² + (DE + ED) + E², for a diagonal D
        square = off_diagonal @ off_diagonal
        off_diagonal = square + off_diagonal * (d + d[:, None])
        np.fill_diagonal(off_diagonal, 0)
        d = d**2 + square.diagonal()
        d_minus_1 = d_minus_1 * (2 + d_minus_1) + square.diagonal()
        # Whichever of the two is smaller has more digits, and corrects the other.
        near_one = np.abs(d_minus_1) < 0.5
        d_minus_1 = np.where(near_one, d_minus_1, d - 1)
        d = np.where(near_one, 1 + d_minus_1, d)
    return off_diagonal + np.diag(d_minus_1 if minus_identity else d)


def _taylor_expm1(X: Array) -> Array:
    """exp X − I for a small X, by Horner's rule."""
    identity = np.eye(len(X))
    total = np.zeros_like(X)
    for k in range(DEGREE, 0, -1):
        total = X @ (identity + total) / k
    return total


def expm_solver(A: Array, data: Array, source: Source | None, keep: bool) -> Solver:
    """B → times → states, as  u(t) = exp(−At) B(A)⁻¹ (u0 − Σ α_j F(t_j)) + F(t).

    The exponentials do not depend on the α's. With `keep`, the next B reuses them.
    """
    n = len(A)
    F = _response(A, data, source) if source else lambda t: np.zeros((len(t), n))

    @lru_cache(maxsize=EXPONENTIALS_KEPT if keep else 0)
    def exponential(t: float, minus_identity: bool = False) -> Array:
        return expm(-t * A, minus_identity)

    def solution(B: Condition) -> ArrayFunction:
        # B(A) = (1 + Σ α_j) I + Σ α_j (exp(−A t_j) − I). Near a periodic condition B(A)
        # is a small difference, which this form does not round away.
        changes = sum(a * exponential(t, minus_identity=True) for t, a in B.points)
        symbol = (1 + B.alphas.sum()) * np.eye(n) + changes
        try:
            start = np.linalg.solve(symbol, data[0] - B.alphas @ F(B.times))
        except np.linalg.LinAlgError:
            raise ValueError(
                "problem has modes that grow so fast that `exact` loses the others. "
                "Try `solve`"
            ) from None

        def states(times: Array) -> Array:
            rows = [exponential(t) @ start for t in times]
            return np.reshape(rows, (-1, n)) + F(times)

        return states

    return solution


def _response(A: Array, data: Array, source: Source) -> ArrayFunction:
    """Times → F, where F′ + AF = f and F(0) = 0, by an exponential integrator.

    On a short step the amplitudes of f are polynomials. Their derivatives join the
    unknowns, so that one exponential of the augmented matrix takes the step exactly.
    """
    n = len(A)
    count = len(data)
    f = source.amplitudes
    scale = np.maximum(np.abs(data).max(axis=1), TINY)  # of each datum

    @lru_cache(maxsize=64)
    def propagator(step: float) -> Array:
        # The ones above the diagonal make each derivative the rate of the one before.
        augmented = np.eye(n + TERMS * count, k=count, dtype=np.result_type(A, data))
        augmented[:n] = 0
        augmented[:n, : n + count] = step * np.hstack([-A, data.T / scale])
        return expm(augmented)[:n]

    def advance(F: Array, panel: int, until: float) -> Array:
        """F at the start of a panel → F at a time within it."""
        step = (until - f.edges[panel]) / STEPS
        points = f.edges[panel] + step * (np.arange(STEPS)[:, None] + _POINTS)
        samples = f(points, np.array([[panel]])) * scale
        for derivatives in np.linalg.solve(_TAYLOR, samples):
            F = propagator(step) @ np.append(F, derivatives)
        return F

    at_edges = [np.zeros(n)]
    for panel, end in enumerate(f.edges[1:-1]):
        at_edges.append(advance(at_edges[-1], panel, end))

    def at(times: Array) -> Array:
        pairs = zip(f.panel_of(times), times, strict=True)
        rows = [advance(at_edges[panel], panel, t) for panel, t in pairs]
        return np.reshape(rows, (-1, n))

    return at
