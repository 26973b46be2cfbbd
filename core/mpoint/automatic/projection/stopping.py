"""When the Krylov space stops growing.

At each check the projected problem is solved, and compared with the solution at the
check before. That change estimates the error. The growth stops when

1. the change is at most tol/2, clipped to [ROUNDING_FLOOR, CHANCE_AGREEMENT]
   (`_has_converged`). An invariant space is exact, and its change counts as 0;
2. the changes have stopped falling (`_has_stagnated`);
3. the next steps would make the space too large (`has_room`); or
4. the projected problem could not be solved at six checks (`MAX_FAILURES`).

If two failures blame the same zero of B, it is on A's spectrum: an `IllPosedError`.

`tolerance._solve_matrix` then keeps the result, or factorises at every node instead.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from mpoint.arrays import TINY, Array, ArrayFunction, largest
from mpoint.automatic.matrices import MatrixSystem
from mpoint.automatic.projection.factorising import Factorisations
from mpoint.automatic.projection.krylov import KrylovSpace
from mpoint.automatic.projection.small_system import ProjectedSystem, Projection
from mpoint.automatic.tuning.measuring import SAFETY_FACTOR, MeasuredSum, check_times
from mpoint.automatic.tuning.shifting import (
    ShiftTooLargeError,
    refine_with_shift,
    require_affordable_growth,
)
from mpoint.diagnosis import require_unique
from mpoint.errors import IllPosedError
from mpoint.poles import Condition

# Rounding keeps two projections about this far apart, so no smaller change is asked
# for.
ROUNDING_FLOOR = 2e-13

# Two poor projections can agree this well by chance, so a smaller change is always
# asked for.
CHANCE_AGREEMENT = 1e-4

# Changes that stop falling below this level are blamed on rounding.
STAGNATION_LEVEL = 1e-6

# A small space can have spurious eigenvalues, which make its problem unsolvable and go
# away as it grows.
MAX_FAILURES = 6


@dataclass(frozen=True)
class Iterate:
    """The solution in the Krylov space at one size."""

    system: ProjectedSystem
    states: ArrayFunction
    times: Array  # at which it is compared
    states_at_times: Array
    scale: float = 1.0  # its largest value at the probed unknowns
    change: float = math.inf  # from the iterate before, relative to `scale`


class ConvergenceTest:
    """The record of the checks on one growing space, which decides when to stop.

    `data` holds the data's coordinates in the first block, and `probed` the numbers of
    the unknowns at which solutions are compared.
    """

    def __init__(
        self,
        large: MatrixSystem,
        B: Condition,
        tol: float,
        factors: Factorisations,
        data: Array,
        probed: Array,
        max_size: int,
    ):
        self.tol = tol
        self.last: Iterate | None = None
        self.should_stop = False
        self._large = large
        self._B = B
        self._factors = factors
        self._data = data
        self._probed = probed
        self._max_size = max_size
        self._checked_size = 0
        self._changes: list[float] = []
        self._failures: list[str] = []

    def has_room(self, space: KrylovSpace, steps: int) -> bool:
        return space.size + steps * max(space.block_size, 1) <= self._max_size

    def check(self, space: KrylovSpace) -> Iterate | None:
        """Solve in the space as it is now, and set `should_stop`. None if that fails."""
        try:
            small = self._project(space)
            iterate = solve_projected(small, self._B, self.tol, self._factors.t_range)
        except (IllPosedError, ShiftTooLargeError) as failure:
            # An eigenvalue that the last failure named too is A's own, not spurious.
            is_genuine = space.is_invariant or [str(failure)] == self._failures[-1:]
            if isinstance(failure, IllPosedError) and is_genuine:
                raise
            self._failures.append(str(failure))
            self.should_stop = len(self._failures) >= MAX_FAILURES
            return None

        y = small.coordinates(iterate.states_at_times)
        scale = max(largest(np.tensordot(y, small.probes, axes=(1, 0))), TINY)
        if space.is_invariant:
            change = 0.0
        elif self.last is None:
            change = math.inf
        else:
            change = difference(self.last, iterate) / scale
        self.last = replace(iterate, scale=scale, change=change)
        self._changes.append(change)
        self.should_stop = self._has_converged() or self._has_stagnated(space)
        return self.last

    def _has_converged(self) -> bool:
        wanted = min(max(self.tol / 2, ROUNDING_FLOOR), CHANCE_AGREEMENT)
        return self._changes[-1] <= wanted

    def _has_stagnated(self, space: KrylovSpace) -> bool:
        """Whether the last three checks failed to halve the least change before them.

        A large change may only be pausing, and gets until half of the room is used.
        """
        least_before = min(self._changes[:-3], default=math.inf)
        least_recent = min(self._changes[-3:])
        level = 1 if space.size > self._max_size / 2 else STAGNATION_LEVEL
        return least_before < min(level, 2 * least_recent)

    def _project(self, space: KrylovSpace) -> ProjectedSystem:
        peaks = [np.abs(v).argmax() for v in space.basis[self._checked_size :]]
        self._probed = np.union1d(self._probed, peaks).astype(int)
        self._checked_size = space.size
        new_vectors = space.size - len(self._data)  # all orthogonal to the data
        projection = Projection(
            large=self._large,
            gamma=self._factors.gammas[0],
            H=space.H,
            is_hermitian=space.is_hermitian,
            data=np.pad(self._data, ((0, new_vectors), (0, 0))),
            probes=space.basis[:, self._probed],
        )
        return ProjectedSystem(projection, self.tol)


def solve_projected(
    small: ProjectedSystem, B: Condition, tol: float, t_range: tuple[float, float]
) -> Iterate:
    """For a check: by the closed form if there is one, which is quicker than a sum."""
    if not small.has_closed_form:
        summed = sum_projected(small, B, tol, t_range)
        return Iterate(small, summed.states, summed.times, summed.states_at_times)
    require_affordable_growth(small, max(t_range[1], B.last_time))
    require_unique(small, B)
    states = small.exact(B)
    # Rounded up to a power of 10, so that successive checks mostly share their times.
    max_rate = 10 ** math.ceil(math.log10(largest(small.spectrum) or 1))
    times = check_times(small, *t_range, max_rate)
    return Iterate(small, states, times, states(times))


def sum_projected(
    small: ProjectedSystem, B: Condition, tol: float, t_range: tuple[float, float]
) -> MeasuredSum:
    """The contour sum for the small system, so accurate that it blurs no comparison."""
    return refine_with_shift(small, B, max(tol, ROUNDING_FLOOR) / 8, t_range)


def difference(old: Iterate, new: Iterate) -> float:
    """Their largest difference at the new one's times and probes, × the safety factor."""
    if np.array_equal(old.times, new.times):
        old_states = old.states_at_times
    else:
        old_states = old.states(new.times)
    # The old basis is the first part of the new one.
    y = new.system.coordinates(new.states_at_times)
    y[:, : old.system.A.size] -= old.system.coordinates(old_states)
    return SAFETY_FACTOR * largest(np.tensordot(y, new.system.probes, axes=(1, 0)))
