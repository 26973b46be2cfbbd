"""How far the last digits of a problem's own numbers can move its solution.

The sum and the exact solution start from the same rounded A, α's and data. So they can
agree with each other to many more digits than either has right.
"""

import math
from typing import TYPE_CHECKING

import numpy as np

from mpoint.arrays import EPS, Array, ArrayFunction, largest
from mpoint.automatic import is_matrix
from mpoint.diagnosis import amplification
from mpoint.operators import NEGLIGIBLE_COEFFICIENT, ModalSystem, Solver, System
from mpoint.poles import Condition
from mpoint_dashboard.results import build
from mpoint_dashboard.results.matrix_modes import MatrixModes
from mpoint_dashboard.settings import EQUATION, PROBLEM, Settings, cached_on

if TYPE_CHECKING:
    from mpoint.automatic.matrices import MatrixSystem

LAST_DIGIT = 4 * EPS  # the relative error of a number after a few operations


def of_modes(system: ModalSystem, B: Condition, start: Array, t: float) -> float:
    """The effect at time t of rounding B(λ) and λt. `start` is the state u(0)."""
    lam = system.eigenvalues
    relative = B.rounding_error(lam) / np.abs(B(lam)) + EPS * np.abs(lam) * t
    return largest(system.values(relative * np.exp(-lam * t) * start))


def of_a_matrix(s: Settings, true: Array) -> float:
    """The same by experiment, since eigenvalues say little of a non-normal matrix."""
    try:
        others = [exact(np.array([s.t]))[0] for exact in _perturbed_solutions(s)]
    except ValueError:  # the changed problem cannot even be solved
        return math.inf
    change = largest(build.system(s).values(np.array(others)) - true)
    return math.inf if math.isnan(change) else change


@cached_on(*PROBLEM)
def _perturbed_solutions(s: Settings) -> list[ArrayFunction]:
    """With other last digits in A and the α's. In one try their effects could cancel."""
    B = build.condition(s)
    solutions = []
    for solver, sign in zip(_perturbed_solvers(s), (1, -1), strict=True):
        alphas = B.alphas + sign * LAST_DIGIT * np.abs(B.alphas)
        solutions.append(solver(Condition.of(alphas, B.times)))
    return solutions


@cached_on(*EQUATION)
def _perturbed_solvers(s: Settings) -> list[Solver]:
    solvers = []
    for seed in range(2):
        system = build.system(s).perturbed(of_exact=True, seed=seed)
        assert system is not None
        assert is_matrix(system)
        solvers.append(system.exact_solver())
    return solvers


def of_computed_modes(
    system: MatrixModes, B: Condition, t: float, integral: float
) -> float:
    """The effect at time t of errors in a matrix's modes, which the sum shares.

    `integral` is ∫|f| dt up to t and the last tₖ. It bounds each F, and so does the
    steady state of the source at its peak, which is far less if f excites fast modes.
    """
    lam = system.eigenvalues
    error_of_F = 0.0
    if system.source:
        peaks = np.abs(system.source.amplitudes.values).max(axis=(0, 1))
        steady = (peaks @ np.abs(system.data) / lam).sum()
        error_of_F = system.error * min(integral, steady)
    errors = system.errors_of_u0 + B.majorant(0) * error_of_F
    gains = np.abs(np.exp(-lam * t) / B(lam))
    through_lam = lam * (t + np.abs(B.derivative(lam) / B(lam)))  # λ is off too
    return largest(errors * gains * (1 + through_lam)) + error_of_F


def of_a_large_matrix(
    system: "MatrixSystem", B: Condition, true: Array, t: float
) -> float:
    """With no second solve: rounding moves the rate λ of u itself, and B(λ) with it."""
    size = largest(true)
    if size == 0:
        return 0.0
    u = system.to_columns(true[None] / size)
    spread = np.vdot(abs(u), abs(system.A.K) @ abs(u))
    change_of_rate = EPS * spread / abs(np.vdot(u, system.A.apply_mass(u)))
    factor, at = amplification(system, B)
    slope_of_B = B.last_time * B.majorant(max(at.real, 0))
    return float(size * change_of_rate * (t + factor * slope_of_B))


def may_vanish_at_a_dropped_mode(system: ModalSystem, B: Condition) -> bool:
    """The test for a unique solution sees only the modes that are kept."""
    terms = B.alphas * np.exp(-system.remainder_rate * B.times)
    if not system.spectrum.imag.any():  # then only a negative term can cancel the 1
        terms = terms[terms < 0]
    return bool(np.abs(terms).sum() > 0.99)


def of_data(system: System, B: Condition, t: float, size: float, error: float) -> float:
    """The effect at time t of errors in u₀ − Σ αₖ F(tₖ), which is divided by B.

    `size` bounds its terms, and `error` is that of the source's fit in them.
    """
    lam = system.spectrum
    # A mode that seems absent from the data may only be too faint to have been kept.
    is_kept = np.isin(lam, system.eigenvalues)
    errors = error + size * np.where(is_kept, LAST_DIGIT, NEGLIGIBLE_COEFFICIENT)
    with np.errstate(all="ignore"):  # far to the left, B and exp(−λt) overflow
        gains = np.abs(np.exp(-lam * t) / B(lam))
        return largest(np.nan_to_num(errors * gains))
