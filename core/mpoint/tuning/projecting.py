"""A large matrix: factorise a few times, project, and let the space grow until the solution stops changing."""

import math
from dataclasses import replace

import numpy as np

from mpoint.arrays import EPS, TINY, ArrayFunction, largest
from mpoint.errors import IllPosedError
from mpoint.operators import Krylov, Matrix, MatrixSystem, ProjectedSystem
from mpoint.poles import Condition
from mpoint.tuning.refining import BETWEEN_CHECKS, Measured
from mpoint.tuning.shifting import NoRoomError, refine_with_shift

EARLY, SPAN = 3, 20  # a shift σ serves the times from EARLY/σ on, and SPAN times as long at full speed
RUNG = 60  # at most, between neighbouring shifts
FIRST_STEPS, MORE_STEPS, GROWTH = 16, 4, 1.2  # before the first look at the solution, and between looks
MOST_VECTORS, MOST_NUMBERS = 400, 150_000_000
FINEST = 2e-13  # two projections agree no better
LUCK = 4  # the one solve whose rounding is measured may be this much better than the others
PROBED = 2000  # unknowns at which errors are measured, besides those at which a basis vector peaks


def refine_by_projection(
    system: MatrixSystem, B: Condition, tol: float, t_range: tuple[float, float]
) -> Measured | None:
    """The last projection, with its error; None if there is none."""
    most = min(MOST_VECTORS, system.A.size // 5, MOST_NUMBERS // system.A.size)
    if (FIRST_STEPS + MORE_STEPS) * (system.loads.size // system.A.size) > most:
        return None
    try:
        return _grow(system, B, tol, t_range, most)
    except np.linalg.LinAlgError:  # −σ is an eigenvalue, or the mass is indefinite
        return None


def _grow(system: MatrixSystem, B: Condition, tol: float, t_range: tuple[float, float], most: int) -> Measured | None:
    A, random = system.A, np.random.default_rng(0)
    shifts, solves, t_range = _factorise(system, B, tol, t_range)
    loads = system.columns(system.loads)
    count = system.u0.size // A.size
    start = np.column_stack([system.columns(system.u0[None]), *map(solves[0], loads.T[count:])]).astype(
        loads.dtype if A.is_real else complex
    )
    # Whether the solution is unique also depends on modes that the data does not hold.
    extra = [solves[0](A.weigh(random.random(A.size)))] if B.majorant(0) >= 1 or not start.any() else []
    space = Krylov(A, solves, np.column_stack([start, *extra]))
    probed, looked, block = random.integers(A.size, size=PROBED), 0, space.size
    best: Measured | None = None
    changes: list[float] = []
    refusals: list[ValueError] = []
    wanted = FIRST_STEPS * block
    while wanted <= most and len(refusals) < 6:
        while space.size < wanted and not space.is_invariant:
            space.grow()
        probed = np.union1d(probed, [np.abs(vector).argmax() for vector in space.basis[looked:]]).astype(int)
        looked, wanted = space.size, max(space.size + MORE_STEPS * block * len(shifts), int(GROWTH * space.size))
        small = ProjectedSystem(system, shifts[0], space.inverse, space.coordinates(start), space.basis[:, probed])
        try:
            latest = refine_with_shift(small, B, max(tol / 8, FINEST / 8), t_range)
        except (IllPosedError, NoRoomError) as refusal:  # a small space can have eigenvalues that A has not
            if isinstance(refusal, IllPosedError) and (space.is_invariant or str(refusal) in map(str, refusals[-1:])):
                raise
            refusals.append(refusal)
            continue
        if best:
            assert isinstance(best.system, ProjectedSystem)
            best.system.probes = small.probes[: best.system.A.size]  # there are more places now
        changes.append(0 if space.is_invariant else _change(best, latest))
        best = replace(latest, resolvents=len(shifts), projection_error=changes[-1])
        has_stalled = len(changes) > 3 and min(changes[:-3]) < min(1e-6, 2 * min(changes[-3:]))
        if changes[-1] <= max(tol / 2, FINEST) or has_stalled:
            break
    if best is None:
        return None
    assert isinstance(best.system, ProjectedSystem)
    best.system.basis = space.basis[: best.system.A.size]
    rounding = _rounding(A, shifts[0], solves[0], best, max(t_range[1], B.last_time))
    return replace(best, error=max(best.error, rounding))


def _change(before: Measured | None, now: Measured) -> float:
    if before is None:
        return math.inf
    times, states = now.checked
    return BETWEEN_CHECKS * largest(now.system.probe(states) - before.system.probe(before.states(times))) / now.scale


def _rounding(A: Matrix, shift: float, solve: ArrayFunction, best: Measured, T: float) -> float:
    """Every projection shares the rounding errors of the solves, so comparing two cannot show them.

    Measure one solve against a residual with more digits. Its error shifts the slowest rate, for as long as that acts.
    """
    latest = best.system.values(best.checked[1][-1]).reshape(A.size, -1).sum(axis=1)
    load = A.weigh(latest / max(largest(latest), TINY))
    solved = solve(load)
    precise = solved.astype(np.result_type(solved, np.longdouble))
    residual = (load - A.K @ precise - shift * A.weigh(precise)).astype(solved.dtype)
    slowest = np.abs(best.system.spectrum - best.system.shift).min()
    return LUCK * largest(solve(residual)) / max(largest(solved), TINY) * (1 + shift * min(T, 1 / max(slowest, TINY)))


def _factorise(
    system: MatrixSystem, B: Condition, tol: float, t_range: tuple[float, float]
) -> tuple[list[float], list[ArrayFunction], tuple[float, float]]:
    """The shifts σ, a solver for each K + σM, and the range of times on which the projection must be checked."""
    A, kind = system.A, float if system.is_real else complex
    fastest = min(A.norm, 1e6 * A.usual_rate) or 1.0  # a penalty is so fast that it never shows
    longest = max(t_range[1], B.last_time) or 1 / fastest
    shortest = 0 if system.source else min([t_range[0], *B.times])
    lowest = EARLY / max(shortest, longest / SPAN)
    first = A.storage.factorise_left_of_spectrum(kind(-lowest)) if A.is_hermitian else None
    if shortest and not (first or _decays(A, lowest)):
        shortest, t_range = 0, (0, t_range[1])  # a fast mode that does not decay shows only at short times
    highest = max(min(EARLY / max(shortest, TINY), fastest / 4), lowest)
    shifts = np.geomspace(lowest, highest, 1 + math.ceil(math.log(highest / lowest / 3, RUNG))).tolist()

    def solver(shift: float) -> ArrayFunction:
        inverse = first if first and shift == lowest else A.storage.factorise(kind(-shift))
        if EPS * A.usual_rate * longest > tol / 10:
            inverse = A.refined(-shift, inverse)
        return lambda load: -(inverse(load).real if system.is_real else inverse(load))

    return shifts, list(map(solver, shifts)), t_range


def _decays(A: Matrix, shift: float) -> bool:
    """Whether the numerical range lies in the right angle that opens from −shift."""
    turn = complex(1, 1) / math.sqrt(2)
    turns = [turn] if A.is_real else [turn, turn.conjugate()]
    return A.has_energy and all(A.storage.lies_beyond(each, -shift * turn.real) for each in turns)
