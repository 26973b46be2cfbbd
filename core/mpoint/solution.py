"""A solution as a function of t, and of x."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mpoint import checks
from mpoint.arrays import Array, ArrayFunction, largest
from mpoint.diagnosis import Verdict, judge
from mpoint.errors import ContourWarning
from mpoint.operators import MatrixSystem, System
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
    y : float or array
        The second coordinate, on the `Plate`. It is paired with x as numpy would, so pass a `meshgrid` for a picture.

    Examples
    --------
    >>> u = mpoint.solve(mpoint.Problem(mpoint.Laplacian(), lambda x: x * (1 - x)))
    >>> u([0.1, 0.2], np.linspace(0, 1, 5)).shape
    (2, 5)
    """

    def __init__(self, problem: Problem, system: System):
        self._problem, self._system = problem, system
        self._states: ArrayFunction | None = None

    def _evolve(self, system: System) -> ArrayFunction:
        """Times → states."""
        return system.exact(self._problem.B)

    def _reach(self, until: float) -> ArrayFunction:
        """The same, with a source followed up to `until` and no further."""
        system = system_of(self._problem, until)
        if self._states is None or system is not self._system:
            self._system, self._states = system, self._evolve(system)
        return self._states

    def _doubt(self, t: Array, states: Array) -> str | None:
        """Why values at these times should not be trusted."""
        system, B = self._system, self._problem.B
        if not system.space_error(B, t).any():
            return system.unresolved
        return system.doubt(B, t, largest(system.probe(states)))

    def __call__(self, t: ArrayLike, x: ArrayLike | None = None, y: ArrayLike | None = None) -> Any:
        t = checks.finite("t", t)
        if (t < 0).any():
            raise ValueError(f"t must not be negative, not {t.min()}")
        if (x is not None, y is not None) != (self._system.dimensions > 0, self._system.dimensions > 1):
            raise ValueError(
                "x is needed for a differential operator, u(t, x) or on the Plate u(t, x, y); a matrix has u(t)"
            )
        times, time_index = _distinct(t)
        states = self._reach(t.max(initial=0))(times)
        if doubt := self._doubt(times, states):
            warnings.warn(doubt, ContourWarning, stacklevel=2)
        if isinstance(self._system, MatrixSystem):
            return self._system.values(states).reshape(len(times), *self._system.shape)[time_index]
        coordinates = [checks.finite(name, each) for name, each in (("x", x), ("y", y)) if each is not None]
        try:
            shape = np.broadcast_shapes(*(each.shape for each in coordinates))
            if t.ndim == 1 and (len(shape) == 1 or y is not None):
                time_index = time_index.reshape(-1, *[1] * len(shape))
            np.broadcast_shapes(time_index.shape, shape)
        except ValueError:
            shapes = ", ".join(str(each.shape) for each in (t, *coordinates))
            raise ValueError(f"t and x have shapes that do not match: {shapes}") from None
        places, place_index = _distinct(coordinates[0] if y is None else coordinates[0] + 1j * coordinates[1])
        return self._system.values(states, places)[time_index, place_index]


def _distinct(values: Array) -> tuple[Array, Array]:
    distinct, index = np.unique(values.ravel(), return_inverse=True)
    return distinct, index.reshape(values.shape)


class ContourSolution(Solution):
    """A solution from the contour sum, with the settings that gave it."""

    def __init__(self, problem: Problem, system: System, scheme: Scheme, resolvent_count: int):
        super().__init__(problem, system)
        self._scheme = scheme
        self.contour: Contour = scheme.contour
        self.N, self.h = scheme.N, scheme.h
        #: The number of distinct shifts z at which zI − A was solved.
        self.resolvent_count = resolvent_count

    def __repr__(self) -> str:
        return f"<solution on {self.contour}, N = {self.N}, h = {self.h:.4g}, {self.resolvent_count} resolvents>"


class PlainSum(ContourSolution):
    """The paper's sum as it stands. `verdict` is what the user has been told of it."""

    def __init__(self, problem: Problem, system: System, scheme: Scheme, verdict: Verdict):
        super().__init__(problem, system, scheme, len(scheme.rule(system, problem.B).z))
        self._told, self._verdict = verdict, verdict

    def _evolve(self, system: System) -> ArrayFunction:
        if system.source and system.dimensions:  # over a longer range the source may excite more modes
            self._verdict = judge(system, self._problem.B, self._scheme)
        return self._scheme.sum(system, self._problem.B)

    def _doubt(self, t: Array, states: Array) -> str | None:
        if self._verdict.deserves_warning and self._verdict != self._told:
            return self._verdict.message
        return super()._doubt(t, states) or self._scheme.inner_doubt(self._system, np.append(t, self._problem.B.times))
