"""Work against precision: several methods for u(t), each run at rising cost.

paper                   the sum with the page's contour and step rule
tuned                   the sum on the best hyperbola for each error
euler, crank, damped    shooting with implicit Euler or Crank–Nicolson steps
those of TEXTBOOK       the sums on the usual contours for exp(−tA)

At a single time a method can be lucky, for its error may change sign there. That of the
damped Crank–Nicolson method does at λt = 3. So the fair race is run at two times, and
each method counts its worse result.
"""

import math

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint.automatic import choose
from mpoint.diagnosis import (
    CRANK_NICOLSON,
    EULER,
    TEXTBOOK,
    shoot,
    textbook_sum,
)
from mpoint.sums import Scheme
from mpoint_dashboard.results import build, convergence, error_split, grid, reference
from mpoint_dashboard.results.judgement import judgement
from mpoint_dashboard.settings import PROBLEM, Settings, cached_on
from mpoint_dashboard.work import with_checkpoints

MOST_SOLVES = 20_000  # a costlier run would lie beyond the plot's right edge
TUNED_TOLERANCES = 10.0 ** -np.arange(1, 19, 1.5)
SHOOTING_STEPS = [2**k for k in range(13)]
SHOOTING_THETAS = {"euler": EULER, "crank": CRANK_NICOLSON, "damped": CRANK_NICOLSON}
TEXTBOOK_NODES = np.arange(2, 49, 2)
# The second time of the fair race, as a share of t. Nearer to 1, one stroke of luck
# would serve both times. Far below it, the race would no longer be about t.
EARLIER = 0.75

Runs = Array  # two rows: the numbers of linear solves, and the errors
Run = tuple[int, Array]  # the number of linear solves, and the state at t


@cached_on(*convergence.CURVE)
def runs(s: Settings) -> dict[str, Runs]:
    """The runs of all methods but the textbook's; empty with no unique solution."""
    sums = _sums(s)
    return sums | _shooting(s) if sums else {}


@cached_on(*convergence.CURVE)
def _sums(s: Settings) -> dict[str, Runs]:
    """Those of the two contour sums, which unlike shooting need no SciPy."""
    errors = convergence.measured(s)
    if errors is None:
        return {}
    counts = [solves(s, scheme) for scheme in convergence.schemes(s)]
    return {"paper": np.array([counts, errors]), "tuned": _tuned(s)}


def solves(s: Settings, scheme: Scheme) -> int:
    """The number of linear solves that a sum costs."""
    return len(scheme.rule(build.system(s), build.condition(s)).z)


@cached_on(*PROBLEM, "t", "measure")
def _tuned(s: Settings) -> Runs:
    return _measure(s, _tuned_runs(s))


@cached_on(*PROBLEM, "t", "measure")
def _shooting(s: Settings) -> dict[str, Runs]:
    return {name: _measure(s, each) for name, each in _shooting_runs(s).items()}


def _tuned_runs(s: Settings) -> list[Run]:
    system = build.system(s)
    if not system.enclosure.size:
        return []
    B = build.condition(s)
    has_source = system.source is not None
    found = []
    for tol in with_checkpoints(TUNED_TOLERANCES):
        scheme = choose(system.enclosure, B, tol, s.t, has_source)
        if scheme.N <= 2 * convergence.NS[-1]:  # a longer sum would hold up the plot
            state = scheme.at(system, B, np.array([s.t]))[0]
            found.append((solves(s, scheme), state))
    return found


def _shooting_runs(s: Settings) -> dict[str, list[Run]]:
    """Shooting needs modes that all decay, and the exact solution to stop by."""
    exact = reference.states(s)
    if exact is None:
        return {}
    system = build.system(s)
    A = system.as_array()
    if A is None or not A.size or system.spectrum.real.min() <= 0:
        return {}
    B = build.condition(s)
    true = exact(np.array([s.t]))[0]
    found = {}
    for name, theta in SHOOTING_THETAS.items():
        found[name] = [
            shoot(A, system, B, s.t, theta, steps, true, damped=name == "damped")
            for steps in with_checkpoints(SHOOTING_STEPS)
        ]
    return found


def _measure(s: Settings, found: list[Run]) -> Runs:
    """The costs and errors of these runs, the cheapest first."""
    system = build.system(s)
    true = reference.at_t(s)
    points = [
        (count, grid.norm(s, system.values(state) - true))
        for count, state in found
        if count <= MOST_SOLVES
    ]
    return np.array(sorted(points)).reshape(-1, 2).T


@cached_on(*PROBLEM, "t", "measure")
def textbook_runs(s: Settings) -> dict[str, Runs]:
    """The runs on the textbook contours, which need t > 0 and no source."""
    system = build.system(s)
    B = build.condition(s)
    true = reference.at_t(s)
    if true is None or system.source or s.t == 0:
        return {}
    # With real data, half of the terms are the conjugates of the others.
    counts = TEXTBOOK_NODES // 2 if system.is_real else TEXTBOOK_NODES
    found = {}
    for name in TEXTBOOK:
        states = [
            textbook_sum(name, n, s.t, system, B) for n in TEXTBOOK_NODES.tolist()
        ]
        errors = grid.norm(s, system.values(np.array(states)) - true)
        found[name] = np.array([counts, errors])
    return found


def earlier(s: Settings) -> Settings:
    """The settings for the second time of the fair race."""
    return s.but(t=EARLIER * s.t)


def fair_runs(s: Settings) -> dict[str, Runs]:
    """Each method's runs at t, with the larger of its errors at the two times."""
    at_t = runs(s)
    before = runs(earlier(s))
    if s.textbook:
        at_t = at_t | textbook_runs(s)
        before = before | textbook_runs(earlier(s))
    return {
        name: _worse(each, before[name])
        for name, each in at_t.items()
        if each.size and name in before and before[name].size
    }


def _worse(first: Runs, second: Runs) -> Runs:
    """The costs of the first runs, each with the larger error that it buys in either."""
    counts, errors = first
    log_counts, log_errors = np.log(np.maximum(second, TINY))
    at_same_cost = np.exp(np.interp(np.log(counts), log_counts, log_errors))
    return np.array([counts, np.maximum(errors, at_same_cost)])


def fair_cost(s: Settings, name: str, error: float = 1e-6) -> int | None:
    """The solves that a method needs to get below this error at both times."""
    return _solves_to_reach(error, fair_runs(s).get(name))


def misses_for_ever(s: Settings, error: float = 1e-6) -> bool:
    """Whether the limit of the paper's sum is itself further off, at one of the times."""
    if not judgement(s).limit.is_wrong:
        return False
    return any(error_split.sizes(each)["contour"] > error for each in (s, earlier(s)))


def cost(s: Settings, name: str, error: float = 1e-6) -> int | None:
    """The solves that a method needs to get below this error at t alone."""
    if name in TEXTBOOK:
        methods = textbook_runs(s)
    elif name in SHOOTING_THETAS:
        methods = runs(s)
    else:
        methods = _sums(s)
    # Stored lessons check the figure of "crank", so it stays that of a run.
    return _solves_to_reach(error, methods.get(name), between_runs=name != "crank")


def _solves_to_reach(
    error: float, found: Runs | None, between_runs: bool = True
) -> int | None:
    """None if no run does. Between runs it follows the line of the log-log plot."""
    if found is None:
        return None
    counts, errors = found
    good_runs = np.flatnonzero(errors < error)
    if not good_runs.size:
        return None
    first = good_runs[0]
    if not between_runs:
        return int(counts[first])
    log_cost = convergence.crossing(np.log(counts), errors, first, error)
    return math.ceil(np.exp(log_cost) - 1e-9)  # so that rounding adds no solve
