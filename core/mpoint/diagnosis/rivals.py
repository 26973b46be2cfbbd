"""The usual ways to meet a nonlocal condition: shooting, and waiting for a steady rhythm.

They are here for comparison. A is what `System.as_array` gives: a matrix, or a vector
that stands for a diagonal one.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array
from mpoint.operators import System, expm
from mpoint.poles import Condition

# The weight θ of the new time in a step of the θ-method.
EULER = 1.0  # implicit Euler
CRANK_NICOLSON = 0.5
# The most iterations of GMRES.
MAX_SHOTS = 150


class _Flow(NamedTuple):
    """What some time steps do: they take u to P u + q, with so many linear solves."""

    P: Array
    q: Array
    solves: int

    def then(self, later: "_Flow") -> "_Flow":
        P = _apply(later.P, self.P)
        q = _apply(later.P, self.q) + later.q
        return _Flow(P, q, self.solves + later.solves)


def shoot(
    A: Array,
    system: System,
    B: Condition,
    t: float,
    theta: float,
    steps: int,
    true: Array,
    damped: bool = False,
) -> tuple[int, Array]:
    """The shooting method: the number of its linear solves, and its state at t.

    GMRES finds the u(0) that meets the condition, and each of its shots takes about
    `steps` time steps. To be fair to it, GMRES is told the `true` state, and stops once
    the error of the steps dominates.
    """
    stops = sorted({0.0, t, *B.times.tolist()})
    flows = _flows(A, system, stops, theta, steps, damped)
    to_t = flows[t]

    # With these steps, the condition reads  matrix · u(0) = right_side.
    matrix = _identity(A) + sum(alpha * flows[time].P for time, alpha in B.points)
    right_side = system.data[0] - sum(alpha * flows[time].q for time, alpha in B.points)

    inverse = _inverse(matrix)
    converged = _apply(to_t.P, _apply(inverse, right_side)) + to_t.q
    error_of_steps = np.linalg.norm(converged - true)
    gain = np.abs(_apply(to_t.P, inverse)).max() or 1  # from a residual to u(t)
    enough = 0.3 * min(error_of_steps / gain, np.linalg.norm(right_side))
    start, shots = _gmres(matrix, right_side, enough)

    if system.source is not None:
        shots += 1  # to find the right side
    solves = shots * flows[B.last_time].solves + to_t.solves
    return max(solves, 1), _apply(to_t.P, start) + to_t.q


def _flows(
    A: Array, system: System, stops: list[float], theta: float, steps: int, damped: bool
) -> dict[float, _Flow]:
    """The flow from 0 to each stop.

    If `damped`, the first step is two halves of implicit Euler. They kill the fast
    modes of rough data, which Crank–Nicolson would keep.
    """
    flow = _Flow(_identity(A), np.zeros(len(A)), 0)
    flows = {0.0: flow}
    for start, end in pairwise(stops):
        count = math.ceil(steps * (end - start) / stops[-1] - 1e-9) or 1
        if damped and start == 0:
            start = end / count
            flow = flow.then(_theta_method(A, system, EULER, 0, start, 2))
            count -= 1
        if count:
            flow = flow.then(_theta_method(A, system, theta, start, end, count))
        flows[end] = flow
    return flows


def _theta_method(
    A: Array, system: System, theta: float, start: float, end: float, count: int
) -> _Flow:
    """`count` equal steps of  (I + θτA) u⁺ = (I − (1 − θ)τA) u + τ f(t + θτ)."""
    tau = (end - start) / count
    identity = _identity(A)
    inverse = _inverse(identity + theta * tau * A)
    step = _apply(inverse, identity - (1 - theta) * tau * A)
    q = np.zeros(len(A))
    if system.source:
        responses = [_apply(inverse, tau * datum) for datum in system.data]
        times = start + tau * (np.arange(count) + theta)
        for forcing in system.source.amplitudes(times) @ responses:
            q = _apply(step, q) + forcing
    P = step**count if A.ndim == 1 else np.linalg.matrix_power(step, count)
    return _Flow(P, q, count)


def _gmres(matrix: Array, right_side: Array, tolerance: float) -> tuple[Array, int]:
    """The solution by GMRES with no restart, and the number of its iterations."""
    from scipy.sparse.linalg import LinearOperator, gmres  # here, for shooting alone

    size = len(matrix)
    residuals: list[float] = []
    solution, _ = gmres(
        LinearOperator((size, size), lambda v: _apply(matrix, v), dtype=complex),
        right_side.astype(complex),
        rtol=1e-15,
        atol=tolerance,
        restart=MAX_SHOTS,
        maxiter=1,
        callback=residuals.append,
        callback_type="pr_norm",
    )
    return solution, len(residuals)


def propagator(A: Array, t: float) -> Array:
    """exp(−tA), in the same form as A."""
    return np.exp(-t * A) if A.ndim == 1 else expm(-t * A)


def transients(A: Array, first: Array, period: float, count: int) -> Array:
    """The difference from the periodic state as each cycle starts, given the `first`."""
    step = propagator(A, period)
    rows = [first]
    for _ in range(count - 1):
        rows.append(_apply(step, rows[-1]))
    return np.array(rows)


def _apply(matrix: Array, v: Array) -> Array:
    return matrix * v if matrix.ndim == 1 else matrix @ v


def _identity(A: Array) -> Array:
    return np.ones(len(A)) if A.ndim == 1 else np.eye(len(A))


def _inverse(A: Array) -> Array:
    return 1 / A if A.ndim == 1 else np.linalg.inv(A)
