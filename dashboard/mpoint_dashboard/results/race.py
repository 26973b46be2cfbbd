"""Four ways to the solution at time t, each run at rising cost: (linear solves, error)."""

import numpy as np

from mpoint.arrays import Array
from mpoint.diagnosis import CRANK_NICOLSON, EULER, as_array, shoot
from mpoint.tuning import choose
from mpoint_dashboard.results import convergence, study
from mpoint_dashboard.state import PROBLEM, Settings, reads

MOST_SOLVES = 20_000
Runs = Array  # two rows


@reads(*convergence.CURVE, keep=8)
def runs(s: Settings) -> dict[str, Runs]:
    errors = convergence.measured(s)
    if errors is None:
        return {}
    system, B = study.system(s), study.condition(s)
    solves = [len(scheme.rule(system, B).z) for scheme in convergence.schemes(s)]
    return {"paper": np.array([solves, errors]), **_rivals(s)}


@reads(*PROBLEM, "t", "measure", keep=8)
def _rivals(s: Settings) -> dict[str, Runs]:
    system, B, true, t = study.system(s), study.condition(s), study.true_states(s), np.array([s.t])
    found: dict[str, list[tuple[int, Array]]] = {"tuned": []}
    for aim in 10.0 ** -np.arange(1, 19, 1.5) if system.outline.size else ():
        scheme = choose(system.outline, B, aim, s.t, system.source is not None)
        if scheme.N <= 2 * convergence.NS[-1]:
            found["tuned"].append((len(scheme.rule(system, B).z), scheme.at(system, B, t)[0]))
    if true and (A := as_array(system)) is not None and A.size and system.spectrum.real.min() > 0:
        for name, theta in (("euler", EULER), ("crank", CRANK_NICOLSON)):
            found[name] = [shoot(A, system, B, s.t, theta, 2**k, true(t)[0]) for k in range(13)]
    errors = {
        name: sorted((solves, study.size(s, system.values(state) - study.exact(s))) for solves, state in each)
        for name, each in found.items()
    }
    return {
        name: np.array([run for run in each if run[0] <= MOST_SOLVES]).reshape(-1, 2).T for name, each in errors.items()
    }


def cost(s: Settings, name: str, error: float = 1e-6) -> int | None:
    """The solves of the first run that gets below this error."""
    solves, errors = runs(s).get(name, np.empty((2, 0)))
    return int(solves[errors < error][0]) if (errors < error).any() else None
