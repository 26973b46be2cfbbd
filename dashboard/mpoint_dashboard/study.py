"""From settings to the core's objects and results."""

from typing import Any, NamedTuple

import numpy as np

import mpoint
from mpoint.arrays import Array, ArrayFunction, largest
from mpoint.diagnosis import Verdict, amplification, judge
from mpoint.method import step_size
from mpoint.operators import SMALL, ModalSystem, System
from mpoint.poles import Condition
from mpoint.problem import system_of
from mpoint.sums import Scheme
from mpoint.tuning import solve_to_tolerance
from mpoint_dashboard.formula.evaluate import evaluate
from mpoint_dashboard.formula.grammar import parse
from mpoint_dashboard.settings import CONTOUR, EQUATION, PROBLEM, RESULT, SUM, Settings, reads


@reads(*EQUATION, keep=16)
def equation(s: Settings) -> mpoint.Problem:
    if s.problem is not None:
        return s.problem
    A: Any = mpoint.Laplacian()
    if s.operator == "advection":
        A = mpoint.PeriodicAdvection(s.diffusion, s.velocity, s.reaction)
    f = (lambda t, x: evaluate(parse(s.f, "tx"), t=t, x=x)) if s.f else None
    return mpoint.Problem(A, lambda x: evaluate(parse(s.u0, "x"), x=x), f=f)


def problem(s: Settings) -> mpoint.Problem:
    return equation(s).with_condition(s.alphas, s.times)


def system(s: Settings) -> System:
    return system_of(equation(s), s.horizon)


@reads("alphas", "times")
def condition(s: Settings) -> Condition:
    return Condition.of(s.alphas, s.times)


@reads(*CONTOUR)
def contour(s: Settings) -> mpoint.Contour:
    return mpoint.Contour(s.rho0, s.phi, s.rho1)


def scheme(s: Settings, N: int | None = None) -> Scheme:
    N = N or s.N
    return Scheme(contour(s), N, step_size(s.step, N, contour(s), s.smoothness, s.c1), s.residues, s.inner)


@reads(*SUM)
def verdict(s: Settings) -> Verdict:
    return judge(system(s), condition(s), scheme(s))


def computed(s: Settings, times: Array) -> Array:
    """The sum on the grid; one row a time."""
    return system(s).values(scheme(s).at(system(s), condition(s), times))


@reads(*PROBLEM, keep=16)
def _true_states(s: Settings) -> ArrayFunction | None:
    if amplification(system(s), condition(s)).factor == np.inf:
        return None
    if not reference_is_tuned(s):
        return system(s).exact(condition(s))
    return lambda t: solve_to_tolerance(problem(s), 1e-11, (t[0], t[0]))[0](t)


def reference_is_tuned(s: Settings) -> bool:
    """A large matrix has no affordable exact solution: a tuned sum stands in for it."""
    return not isinstance(system(s), ModalSystem) and len(system(s).grid) > SMALL


@reads(*PROBLEM, "t")
def exact(s: Settings) -> Array | None:
    """The true solution on the grid at time t; None if there is no unique one."""
    states = _true_states(s)
    return None if states is None else system(s).values(states(np.array([s.t])))[0]


def size(s: Settings, values: Array) -> Array:
    """The size of values on the grid, in the chosen measure."""
    return np.abs(values[..., values.shape[-1] // 2]) if s.measure == "middle" else np.abs(values).max(axis=-1)


class Outcome(NamedTuple):
    at_t: Array
    at_0: Array
    at_points: Array
    u0: Array
    residual: float  # of the condition


@reads(*RESULT)
def outcome(s: Settings) -> Outcome:
    B, u0 = condition(s), system(s).values(system(s).data[0])
    at_t, at_0, *_ = rows = computed(s, np.array([s.t, 0, *B.times]))
    return Outcome(at_t, at_0, rows[2:], u0, largest(at_0 + B.alphas @ rows[2:] - u0))


def error(s: Settings) -> float | None:
    true = exact(s)
    return None if true is None else float(size(s, outcome(s).at_t - true))


@reads(*RESULT)
def terms(s: Settings) -> tuple[Array, Array]:
    """The numbers k of the sum's terms that are felt, and their sizes."""
    return scheme(s).terms(system(s), condition(s), s.t, s.N)
