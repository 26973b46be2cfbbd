"""The problem: an operator, its data and the nonlocal condition."""

import copy
import math
from collections.abc import Callable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from mpoint.arrays import largest
from mpoint.operators import DifferentialOperator, Matrix, MatrixSystem, ModalSystem, System
from mpoint.poles import Condition

NOT_SECTORIAL = (
    "A is not sectorial in the right half-plane, as far as can be confirmed: its numerical range "
    "reaches Re z ≤ 0. Check the sign of A; if you know a sector for it, pass a Contour."
)


class Problem:
    """u' + Au = f,  u(0) + Σ α_k u(t_k) = u0.

    Parameters
    ----------
    A : Laplacian, PeriodicAdvection, or a square matrix
        The operator. A matrix may be dense or sparse, real or complex.
    u0 : callable or vector
        The right side of the condition: a function of x, or a vector for a matrix.
    alphas, times : sequence of float
        The weights α_k and the positive times t_k. With none, the condition is u(0) = u0.
    f : callable, optional
        The source: ``f(t, x)``, or ``f(t)`` giving a vector for a matrix.

    Examples
    --------
    The state that a daily rhythm of heating comes back to, u(0) = u(1):

    >>> problem = mpoint.Problem([[1.0]], [0.0], alphas=[-1], times=[1], f=lambda t: [np.cos(2 * np.pi * t)])
    >>> print(mpoint.solve(problem)([0, 1]).ravel().round(6))
    [0.024705 0.024705]
    """

    def __init__(
        self, A: Any, u0: Any, alphas: ArrayLike = (), times: ArrayLike = (), f: Callable[..., Any] | None = None
    ):
        if f is not None and not callable(f):
            raise ValueError(f"f must be a function or None, not a {type(f).__name__}")
        self._B = Condition.of(alphas, times)
        self._systems: list[System] = []  # the latest one; shared with copies that change only the condition
        self._build: Callable[[float], System]
        if isinstance(A, DifferentialOperator):
            if not callable(u0):
                raise ValueError(f"u0 must be a function of x, not a {type(u0).__name__}")
            self._build = lambda horizon: ModalSystem(A, u0, f, horizon)
        else:
            matrix = Matrix(A)
            vector = matrix.vector("u0", u0)
            self._build = lambda horizon: MatrixSystem(matrix, vector, f, horizon)

    @property
    def B(self) -> Condition:
        """The symbol of the condition, B(z) = 1 + Σ α_k exp(−z t_k).

        Call it for its values. ``B.majorant(x)`` is Σ|α_k| exp(−x t_k), and ``B.Q(rho1)`` the paper's bound on 1/B.

        Examples
        --------
        >>> B = mpoint.Problem([[1.0]], [1.0], alphas=[-0.5], times=[1]).B
        >>> print(B(0), B.majorant(0), B.Q(0))
        0.5 0.5 2.0
        """
        return self._B

    def with_condition(self, alphas: ArrayLike, times: ArrayLike) -> Self:
        """The same equation and data under another condition.

        Parameters
        ----------
        alphas, times : sequence of float
            The new weights and times.

        Returns
        -------
        Problem
            It shares what has been learnt of A and f, so it is cheap to solve next.

        Examples
        --------
        >>> print(mpoint.Problem([[1.0]], [1.0]).with_condition([2], [0.5]).B(0))
        3.0
        """
        other = copy.copy(self)
        other._B = Condition.of(alphas, times)
        return other

    def sector(self) -> tuple[float, float]:
        """Estimate a sector that holds the part of the spectrum that acts on the data.

        Returns
        -------
        rho0, phi : float
            Its vertex and half-angle, as `Contour` takes them.

        Examples
        --------
        >>> rho0, phi = mpoint.Problem(mpoint.Laplacian(), lambda x: x * (1 - x)).sector()
        >>> print(f"{rho0:.2f} {phi:.2f}")
        7.90 0.00
        """
        outline = system_of(self).outline
        if not outline.size:
            raise ValueError(NOT_SECTORIAL)
        rho0 = 0.8 * float(outline.real.min())
        return rho0, largest(np.angle(outline - rho0))


def system_of(problem: Problem, until: float = 0.0) -> System:
    """The problem on finitely many unknowns, with its source followed up to `until` and the last t_k."""
    if not isinstance(problem, Problem):
        raise ValueError(f"problem must be an mpoint.Problem, not a {type(problem).__name__}")
    needed = max(until, problem.B.last_time, 1e-6)
    if not problem._systems or problem._systems[0].horizon < needed:
        try:  # look ahead, so that later times seldom need new resolvents
            system = problem._build(2.0 ** math.ceil(math.log2(max(needed, 1))))
        except (ValueError, ArithmeticError):  # f may not be defined that far
            system = None
        if system is None or (system.misfit > 0 and needed < system.horizon < math.inf):
            system = problem._build(needed)
        problem._systems[:] = [system]
    return problem._systems[0]
