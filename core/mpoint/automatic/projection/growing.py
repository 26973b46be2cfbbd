"""The loop that enlarges the Krylov space, and checks the solution now and then.

A block has one vector for each column of u0 and each shape of f. For a narrow block,
plain Arnoldi steps are best. A wide block would fill the space in a few steps, so it
is replaced after each check by the few directions in which the residual is large.
"""

import numpy as np

from mpoint.arrays import Array
from mpoint.automatic.matrices import MatrixSystem
from mpoint.automatic.projection.factorising import Factorisations
from mpoint.automatic.projection.krylov import KrylovSpace
from mpoint.automatic.projection.stopping import ConvergenceTest, Iterate
from mpoint.automatic.tuning.measuring import check_times
from mpoint.poles import Condition

# Arnoldi steps before the first check, and between checks: so many for each γ, or
# enough to enlarge the space by a part. With fewer, checks take more of the time, and
# two spaces are so alike that their change understates the error. More overshoot.
FIRST_STEPS = 16
STEPS_PER_GAMMA = 4
RELATIVE_GROWTH = 0.2

# A block of more vectors than this is wide.
WIDE_BLOCK = 8

# About so many vectors are added between the checks of a wide block. With fewer, checks
# take more of the time; with more, the space grows longer in directions that are stale.
VECTORS_PER_CHECK = 32

# Errors are measured at so many random unknowns, and where a basis vector peaks.
PROBE_COUNT = 2000


def grow_space(
    system: MatrixSystem,
    B: Condition,
    tol: float,
    factors: Factorisations,
    max_size: int,
) -> Iterate | None:
    """The solution in the last space that could be solved; None if none could."""
    random = np.random.default_rng(0)
    space, data = _first_space(system, B, factors, random)
    probed = random.integers(system.A.size, size=PROBE_COUNT)
    test = ConvergenceTest(system, B, tol, factors, data, probed, max_size)
    if space.size > WIDE_BLOCK:
        last_time = max(factors.t_range[1], B.last_time)
        _grow_by_residuals(space, test, factors.gammas, last_time)
    else:
        _grow_by_arnoldi(space, test, len(factors.gammas))

    if test.last is not None:
        small = test.last.system
        small.basis = space.basis[: small.A.size]
    return test.last


def _first_space(
    system: MatrixSystem,
    B: Condition,
    factors: Factorisations,
    random: np.random.Generator,
) -> tuple[KrylovSpace, Array]:
    """The span of u0 and (K + γ₁M)⁻¹ times the shapes of f; and their coordinates."""
    A = system.A
    solve = factors.solvers[0]
    u0 = system.to_columns(system.u0[None])
    shapes = system.to_columns(system.loads[1:])
    data = np.hstack([u0, solve(shapes)]).T
    data = data.astype(float if system.is_real else complex)

    # B may vanish at an eigenvalue that the data does not excite, and the solution is
    # then not unique. A random vector excites them all. It also stands in for no data.
    extra = []
    if B.majorant(0) >= 1 or not data.any():
        noise = A.column_scale * random.random(A.size)
        extra = [solve(A.apply_mass(noise))]
    space = KrylovSpace(A, factors.solvers, np.vstack([data, *extra]))
    return space, space.coordinates(data).T


def _grow_by_arnoldi(
    space: KrylovSpace, test: ConvergenceTest, gamma_count: int
) -> None:
    """Take Arnoldi steps, check, and repeat."""
    steps = FIRST_STEPS
    while test.has_room(space, steps):
        _take_steps(space, steps)
        test.check(space)
        if test.should_stop:
            return
        to_enlarge = int(RELATIVE_GROWTH * space.size / max(space.block_size, 1))
        steps = max(STEPS_PER_GAMMA * gamma_count, to_enlarge)


def _grow_by_residuals(
    space: KrylovSpace, test: ConvergenceTest, gammas: list[float], last_time: float
) -> None:
    """Take a step with each γ, check, and go on from the residual's directions."""
    gammas_left = len(gammas)
    while True:
        steps = max(gammas_left, VECTORS_PER_CHECK // max(space.block_size, 1))
        if not test.has_room(space, steps):
            return
        _take_steps(space, steps)
        iterate = test.check(space)
        if test.should_stop:
            return
        if iterate is not None:
            coordinates = _residual_coordinates(iterate, gammas[-1], last_time)
            space.residual_step(coordinates, negligible=test.tol * iterate.scale / 10)
            gammas_left = len(gammas) - 1  # that was the step with the first


def _take_steps(space: KrylovSpace, steps: int) -> None:
    for _ in range(steps):
        if not space.is_invariant:
            space.arnoldi_step()


def _residual_coordinates(iterate: Iterate, max_rate: float, last_time: float) -> Array:
    """The c of `residual_step`, one row for each time and column.

    The times start at 0, since an early residual spoils the later solution. They lie
    between the check times, so that the space is not fitted to its own test.
    """
    small = iterate.system
    times = check_times(small, 0, last_time, max_rate)
    midpoints = (times[1:] + times[:-1]) / 2
    times = np.append(midpoints, small.source.snapshots if small.source else times[-1])
    c = small.residual_coordinates(times, iterate.states(times))
    weights = np.minimum(max_rate * times, 1)  # an early residual acts only briefly
    c *= weights[:, None, None]
    return c.swapaxes(1, 2).reshape(-1, c.shape[1])
