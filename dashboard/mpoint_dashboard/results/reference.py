"""The reference solution, against which the sum's error is measured.

It is the exact solution, found without a contour. For a large matrix whose modes are not
known, that costs too much, and a sum tuned to a small tolerance stands in for it.
"""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array, ArrayFunction, largest
from mpoint.automatic import is_matrix
from mpoint.diagnosis import amplification
from mpoint.operators import DATA_TOLERANCE, SMALL, ModalSystem, Solver
from mpoint.tuned import solve_to_tolerance
from mpoint_dashboard.inputs.formula import may_hide_a_pulse, parse
from mpoint_dashboard.inputs.parameters import Formula
from mpoint_dashboard.results import build, conditioning, data_size
from mpoint_dashboard.results.conditioning import may_vanish_at_a_dropped_mode
from mpoint_dashboard.results.formatting import number
from mpoint_dashboard.results.matrix_modes import MatrixModes
from mpoint_dashboard.settings import EQUATION, PROBLEM, Settings, cached_on

# Tolerances of the tuned sum.
MEASURING_TOL = 1e-11  # where errors are measured against it
DRAWING_TOL = 1e-6  # where it is only drawn

UNSURE = (
    "mpoint cannot be sure that it has found every jump or peak of {}, "
    "so it may have missed a narrow pulse."
)
DROPPED_MODE = "B may vanish at an eigenvalue beyond the modes that mpoint keeps."
POORLY_FITTED = "mpoint could not follow the source closely enough up to this t."


class _Reference(NamedTuple):
    """The solution at time t, and why it should not be trusted, if so."""

    values: Array | None
    warning: str | None
    error_estimate: float = 0.0  # relative; only a tuned sum has one


def is_tuned(s: Settings) -> bool:
    """Whether a tuned sum stands in for the exact solution."""
    system = build.system(s)
    return not isinstance(system, ModalSystem) and len(system.grid) > SMALL


def _is_ill_posed(s: Settings) -> bool:
    return amplification(build.system(s), build.condition(s)).factor == np.inf


@cached_on(*PROBLEM)
def states(s: Settings) -> ArrayFunction | None:
    """The exact states as a function of times; None if not unique, or too costly."""
    if is_tuned(s) or _is_ill_posed(s):
        return None
    return _solver(s)(build.condition(s))


@cached_on(*EQUATION)
def _solver(s: Settings) -> Solver:
    """It is remembered apart from the condition, so that a move of α reuses its work."""
    system = build.system(s)
    return system.exact_solver() if is_matrix(system) else system.exact


def values(s: Settings, times: Array) -> Array | None:
    """The solution on the grid, one row a time; None if there is no unique one."""
    exact = states(s)
    if exact is not None:
        return build.system(s).values(exact(times))
    if _is_ill_posed(s):
        return None
    u, _ = solve_to_tolerance(build.problem(s), DRAWING_TOL, (0, times.max()))
    return u.with_warning(times)[0].reshape(len(times), -1)


def at_t(s: Settings) -> Array | None:
    """The solution on the grid at time t; None if there is no unique one."""
    return _reference(s).values


@cached_on(*PROBLEM, "t")
def size_of_data(s: Settings) -> float:
    """The larger of |u(0)| and ∫|f| dt so far, against which a solution counts as small."""
    integral, _ = _source_so_far(s)
    return max(_size_of_start(s), integral)


def _source_so_far(s: Settings) -> tuple[float, float]:
    """∫|f| dt and its error. The condition makes f act on u(t) up to the last tₖ."""
    return _data_size(s).until(max(s.t, build.condition(s).last_time))


@cached_on(*PROBLEM)
def _size_of_start(s: Settings) -> float:
    """|u(0)|. With large weights, as in deblurring, |u₀| is far above it."""
    exact = states(s)
    if exact is None:
        return _data_size(s).of_u0
    return largest(build.system(s).values(exact(np.zeros(1))))


@cached_on(*EQUATION)
def _data_size(s: Settings) -> data_size.DataSize:
    return data_size.measure(build.system(s))


@cached_on(*PROBLEM, "t")
def warning(s: Settings) -> str | None:
    """Why `at_t` should not be trusted; None if it can be."""
    parameters = s.example.parameters if s.problem is None else {}
    for name, parameter in parameters.items():
        text = getattr(s, name)
        is_formula = isinstance(parameter, Formula) and text
        if is_formula and may_hide_a_pulse(parse(text, "tx"), s.horizon):
            return UNSURE.format(parameter.label.partition(",")[0])
    if reason := _reference(s).warning:
        return reason
    system = build.system(s)
    B = build.condition(s)
    if isinstance(system, ModalSystem) and may_vanish_at_a_dropped_mode(system, B):
        return DROPPED_MODE
    _, error = _source_so_far(s)
    return POORLY_FITTED if error > DATA_TOLERANCE * size_of_data(s) else None


@cached_on(*PROBLEM, "t")
def doubts(s: Settings) -> dict[str, float]:
    """How far `at_t` may be off, by cause. The sum can be off with it, and hide that."""
    system = build.system(s)
    B = build.condition(s)
    true, _, estimate = _reference(s)
    assert true is not None
    exact = states(s)
    if exact is None:
        assert is_matrix(system)
        return {
            "tuned reference": min(estimate, 1) * largest(true),
            "conditioning": conditioning.of_a_large_matrix(system, B, true, s.t),
        }

    if isinstance(system, ModalSystem):
        from_A_and_B = conditioning.of_modes(system, B, exact(np.zeros(1))[0], s.t)
    else:
        from_A_and_B = conditioning.of_a_matrix(s, true)
    weight = B.majorant(0)
    integral, misfit = _data_size(s).until(B.last_time)
    size = _data_size(s).of_u0 + weight * integral
    from_data = conditioning.of_data(system, B, s.t, size, weight * misfit)
    if isinstance(system, MatrixModes):
        so_far, _ = _source_so_far(s)
        from_A_and_B += conditioning.of_computed_modes(system, B, s.t, so_far)
    return {
        "few modes": largest(system.space_error(B, np.array([s.t]))),
        "conditioning": from_A_and_B + from_data,
    }


@cached_on(*PROBLEM, "t")
def _reference(s: Settings) -> _Reference:
    exact = states(s)
    if exact is not None:
        system = build.system(s)
        t = np.array([s.t])
        true = system.values(exact(t))[0]
        if not np.isfinite(true).all():
            raise ValueError(f"the solution has overflowed by t = {number(s.t, 6)}")
        reason = system.resolution_warning(build.condition(s), t, largest(true))
        return _Reference(true, reason)
    if _is_ill_posed(s):
        return _Reference(None, None)
    u, _ = solve_to_tolerance(build.problem(s), MEASURING_TOL, (s.t, s.t))
    true = u.with_warning(s.t)[0].ravel()
    return _Reference(true, None, u.error_estimate)
