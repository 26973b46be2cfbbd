"""What `solve` and `exact` return: a function of t and x that warns when it is unsure."""

import warnings
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mpoint import checks
from mpoint.arrays import TINY, Array, ArrayFunction, in_blocks, largest
from mpoint.diagnosis import Limit, judge
from mpoint.errors import ContourWarning
from mpoint.evaluation import as_places, values_at, vectors_at
from mpoint.operators import DATA_TOLERANCE, System
from mpoint.poles import Contour
from mpoint.problem import Problem, system_of
from mpoint.sums import Scheme

# The costly checks look at so many of a call's times.
CHECKED_TIMES = 12
# The relative error of `exact` from which we warn. Lower would warn of the ordinary
# rounding of a stiff matrix; higher would make it a poor reference for the sums.
EXACT_TOLERANCE = 1e-8
ROUNDING = "it is sensitive to the last digit of A, of mass or of f"


class Solution:
    """u(t, x) for a differential operator, u(t) for a matrix.

    `solve` and `exact` return one.

    Parameters
    ----------
    t : float or array
        Times, not negative. An array gives one row a time.
    x : float or array
        Places, for a built-in operator only. An array gives one column a place, as a
        matrix gives one a component.
    y : float or array
        The second coordinate, on the `Plate`. It is paired with x as numpy would, so
        pass a `meshgrid` for a picture.

    Examples
    --------
    >>> u = mpoint.solve(mpoint.Problem(mpoint.Laplacian(), lambda x: x * (1 - x)))
    >>> u([0.1, 0.2], np.linspace(0, 1, 5)).shape
    (2, 5)
    """

    def __init__(self, problem: Problem, system: System):
        self._problem = problem
        self._system = system
        self._states: ArrayFunction | None = None
        self._relative_fit = False  # whether f is fitted closely where it is small too

    def __call__(
        self, t: ArrayLike, x: ArrayLike | None = None, y: ArrayLike | None = None
    ) -> Any:
        values, warning = self.with_warning(t, x, y)
        if warning:
            warnings.warn(warning, ContourWarning, stacklevel=2)
        return values

    def __getstate__(self) -> dict[str, Any]:
        """For a pickle, without the local functions that the next call makes again."""
        return vars(self) | {"_states": None}

    def with_warning(
        self, t: ArrayLike, x: ArrayLike | None = None, y: ArrayLike | None = None
    ) -> tuple[Any, Any]:
        """The values, and the text of the warning that a call would give, or None.

        It serves threads, which cannot catch a warning safely.
        """
        t = checks.finite("t", t)
        if (t < 0).any():
            raise ValueError(f"t must not be negative, not {t.min()}")
        dimensions = self._system.dimensions
        if (x is not None, y is not None) != (dimensions > 0, dimensions > 1):
            raise ValueError(
                "x is needed for a differential operator, u(t, x) or on the Plate "
                "u(t, x, y); a matrix has u(t)"
            )
        places = None if x is None else as_places(x, y)

        last = t.max(initial=0)
        self._states_until(last)
        warning = self._warning(np.unique(t)) if t.size else None
        states = self._states_until(last)  # again: the check may have refitted f

        if places is None:
            return vectors_at(self._system, states, t), warning
        if t.ndim == 1 and (places.ndim == 1 or y is not None):
            t = t.reshape(-1, *[1] * places.ndim)  # every time with every place
        return values_at(self._system, states, t, places), warning

    def _evolve(self, system: System) -> ArrayFunction:
        """Times → states. Each kind of solution has its own way."""
        raise NotImplementedError

    def _states_until(self, until: float) -> ArrayFunction:
        """Times → states, after fitting the source up to `until` if that is needed."""
        system = system_of(self._problem, until, self._relative_fit)
        if self._states is None or system is not self._system:
            self._states = self._evolve(system)
            self._system = system
        return self._states

    def _space_errors(self, t: Array) -> Array:
        space_error = partial(self._system.space_error, self._problem.B)
        return in_blocks(space_error, self._system.numbers_per_time)(t)

    def _warning(self, t: Array) -> str | None:
        """Why the values at these rising times should not be trusted, if there is cause."""
        system = self._system
        errors = self._space_errors(t)
        if not errors.any() or self._states is None:
            return system.fit_warning
        t = np.append(_thinned(t), t[errors.argmax()])
        scale = largest(system.probe(self._states(t)))
        return system.resolution_warning(self._problem.B, t, scale)


class ContourSolution(Solution):
    """A solution from the contour sum, with the settings that gave it."""

    def __init__(
        self, problem: Problem, system: System, scheme: Scheme, resolvent_count: int
    ):
        super().__init__(problem, system)
        self._scheme = scheme
        self.contour: Contour = scheme.contour
        self.N = scheme.N
        self.h = scheme.h
        #: The number of distinct shifts z at which zI − A was solved.
        self.resolvent_count = resolvent_count

    def __repr__(self) -> str:
        return (
            f"<solution on {self.contour}, N = {self.N}, h = {self.h:.4g}, "
            f"{self.resolvent_count} resolvents>"
        )


class PlainSum(ContourSolution):
    """The paper's sum as it stands, which `solve` returns when it is given N."""

    def __init__(self, problem: Problem, system: System, scheme: Scheme, limit: Limit):
        resolvent_count = len(scheme.rule(system, problem.B).z)
        super().__init__(problem, system, scheme, resolvent_count)
        self._first_limit = limit  # `solve` has warned of this one
        self._limit = limit

    def _evolve(self, system: System) -> ArrayFunction:
        if system.source and system.dimensions:
            # Over a longer range of times, the source may excite more modes.
            self._limit = judge(system, self._problem.B, self._scheme)
        return self._scheme.sum(system, self._problem.B)

    def _warning(self, t: Array) -> str | None:
        if self._limit.deserves_warning and self._limit != self._first_limit:
            return self._limit.message
        if warning := super()._warning(t):
            return warning
        times = np.append(_thinned(t), self._problem.B.times)
        return self._scheme.inner_warning(self._system, times)


class ExactSolution(Solution):
    """A solution with no contour, which `exact` returns.

    Only rounding and the fit of the source limit it. Solving a perturbed system as well
    shows what they do to it.
    """

    def _evolve(self, system: System) -> ArrayFunction:
        return system.exact(self._problem.B)

    def _warning(self, t: Array) -> str | None:
        error = self._relative_error(t)
        source = self._system.source
        is_noisy = source and source.samples.is_noisy
        allowed = DATA_TOLERANCE if is_noisy else EXACT_TOLERANCE
        can_refit = source and source.can_refit and not self._relative_fit
        if can_refit and error > allowed / 100:  # early, for the estimate is rough
            self._relative_fit = True
            error = self._relative_error(t)
            source = self._system.source
        if error > allowed:
            cause = source.limitation if source and source.is_limited else ROUNDING
            return f"The error may be about {error:.0e} of the solution: {cause}."
        return super()._warning(t)

    def _relative_error(self, t: Array) -> float:
        """An estimate of the error at these rising times, at most 1.

        The solution may pass through 0, so its size is also taken at two earlier times.
        They are unevenly spaced, so that a periodic solution does not vanish at all three.
        """
        t = _thinned(t)
        last = t[-1]
        slowest_rate = max(self._system.spectrum.real.min(), TINY)
        lifetime = min(last, 1 / slowest_rate)
        earlier = last - lifetime * np.array([0.13, 0.71])

        states = self._states_until(last)
        system = self._system
        values = system.probe(states(np.append(t, earlier)))
        if not np.isfinite(values).all():
            raise ValueError(
                f"t = {last:g} is too late: "
                "the solution, or its rounding error, has overflowed by then"
            )
        scale = max(largest(values), TINY)

        def values_of(perturbed: System) -> Array:
            return system.probe(perturbed.exact(self._problem.B)(t))

        allowed = EXACT_TOLERANCE * scale
        error = system.sensitivity(values_of, values[: len(t)], allowed, of_exact=True)
        return min(error, scale) / scale


def _thinned(t: Array) -> Array:
    """A few of the times, evenly chosen, with the first and the last."""
    return t[np.unique(np.linspace(0, len(t) - 1, CHECKED_TIMES).astype(int))]
