"""A solution as a function of t, and of x."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mpoint import checks
from mpoint.arrays import Array, ArrayFunction
from mpoint.errors import ContourWarning
from mpoint.operators import ModalSystem, System
from mpoint.poles import Contour
from mpoint.problem import Problem, system_of
from mpoint.sums import Scheme


class Solution:
    """u(t, x) for a differential operator, u(t) for a matrix.

    `solve` and `exact` return one.

    Parameters
    ----------
    t : float or array
        Times, not negative. An array gives one row a time.
    x : float or array
        Places, for a built-in operator only. An array gives one column a place, as a matrix gives one a component.

    Examples
    --------
    >>> u = mpoint.solve(mpoint.Problem(mpoint.Laplacian(), lambda x: x * (1 - x)))
    >>> u([0.1, 0.2], np.linspace(0, 1, 5)).shape
    (2, 5)
    """

    def __init__(
        self,
        problem: Problem,
        evolve: Callable[[System], ArrayFunction],
        until: float = 0.0,
        states: ArrayFunction | None = None,
    ):
        self._problem, self._evolve = problem, evolve
        self._system = system_of(problem, until)
        self._states = states or evolve(self._system)

    def _reach(self, until: float) -> None:
        self._system = system_of(self._problem, until)
        self._states = self._evolve(self._system)

    def _doubt(self, t: Array) -> str | None:
        """Why values at these times should not be trusted."""
        return self._system.unresolved

    def __call__(self, t: ArrayLike, x: ArrayLike | None = None) -> Any:
        t = checks.finite("t", t)
        if (t < 0).any():
            raise ValueError(f"t must not be negative, not {t.min()}")
        if (x is None) == isinstance(self._system, ModalSystem):
            raise ValueError("x is needed for a differential operator, u(t, x), and not for a matrix, u(t)")
        if t.max(initial=0) > self._system.horizon:
            self._reach(t.max())
        if doubt := self._doubt(t):
            warnings.warn(doubt, ContourWarning, stacklevel=2)
        times, time_index = _distinct(t)
        states = self._states(times)
        if x is None:
            return self._system.values(states)[time_index]
        places, place_index = _distinct(checks.finite("x", x))
        if time_index.ndim == place_index.ndim == 1:
            time_index = time_index[:, None]
        try:
            np.broadcast_shapes(time_index.shape, place_index.shape)
        except ValueError:
            raise ValueError(f"t and x have shapes that do not match: {t.shape}, {np.shape(x)}") from None
        return self._system.values(states, places)[time_index, place_index]


def _distinct(values: Array) -> tuple[Array, Array]:
    distinct, index = np.unique(values.ravel(), return_inverse=True)
    return distinct, index.reshape(values.shape)


class ContourSolution(Solution):
    """A solution from the contour sum, with the settings that gave it."""

    def __init__(self, problem: Problem, scheme: Scheme, until: float = 0.0, states: ArrayFunction | None = None):
        super().__init__(problem, lambda system: scheme.sum(system, problem.B), until, states)
        self.contour: Contour = scheme.contour
        self.N, self.h = scheme.N, scheme.h
        #: The number of distinct shifts z at which zI − A was solved.
        self.resolvent_count = len(scheme.rule(self._system, problem.B).z)

    def __repr__(self) -> str:
        return f"<solution on {self.contour}, N = {self.N}, h = {self.h:.4g}, {self.resolvent_count} resolvents>"
