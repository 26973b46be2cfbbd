"""Facts: the values that a lesson can quote, as {name}, and check.

docs/lessons.md says what each one is.
"""

import math
from collections.abc import Callable
from functools import lru_cache, partial
from operator import attrgetter
from typing import Any

import numpy as np

from mpoint.arrays import Array, largest
from mpoint.diagnosis import TEXTBOOK, predict
from mpoint.operators import ModalSystem
from mpoint_dashboard.examples import OURS, Loaded, picture
from mpoint_dashboard.inputs.parameters import Real
from mpoint_dashboard.lessons.in_view import VIEW_FACTS
from mpoint_dashboard.lessons.paper_facts import PAPER_FACTS
from mpoint_dashboard.model import Settings
from mpoint_dashboard.results import (
    balance,
    build,
    convergence,
    error_split,
    grid,
    one_mode,
    periodic,
    quadrature,
    race,
    reference,
    theory,
    unrolling,
)
from mpoint_dashboard.results.formatting import number


def _at_middle(values: Array | None) -> float | None:
    if values is None:
        return None
    return float(values[len(values) // 2].real)


def _watched_values(s: Settings) -> Array:
    """The sum at the watched place, over one period or else up to the horizon."""
    times = np.linspace(0, periodic.period(s) or s.horizon, 101)
    place, _ = grid.watched(s)
    return quadrature.values(s, times)[:, place].real


def _terms_above_rounding(s: Settings) -> int:
    _, sizes = quadrature.terms(s)
    return int(np.count_nonzero(sizes > 1e-16 * largest(sizes)))


def _cycles(s: Settings) -> int | None:
    approach = periodic.approach(s)
    return None if approach is None else approach.cycles


def _best_step(s: Settings) -> float | None:
    crossing = balance.crossing(s)
    return None if crossing is None else crossing.h


def _share_of_poles(s: Settings, kind: str) -> float | None:
    """What one kind of pole adds to the error, by its residues."""
    system = build.system(s)
    if not isinstance(system, ModalSystem) or system.source:
        return None
    states = predict(system, build.condition(s), [build.scheme(s)], s.t)
    if states is None:
        return None
    return float(grid.norm(s, system.values(states[kind][0])))


def _numbers_of(example: Loaded) -> list[str]:
    return [name for name, each in example.parameters.items() if isinstance(each, Real)]


WORD_FACTS = {"verdict", "largest_part"}  # all others are numbers
_NUMERIC_SETTINGS = [
    *("N", "t", "rho0", "phi", "rho1", "smoothness", "c1", "nodes", "radius", "pole"),
    "nu",
    *(name for ours in OURS for name in _numbers_of(ours)),
]
FACTS: dict[str, Callable[[Settings], Any]] = {
    **{name: attrgetter(name) for name in _NUMERIC_SETTINGS},
    "h": lambda s: build.scheme(s).h,
    "cut": lambda s: s.N * build.scheme(s).h,
    "d1": lambda s: build.contour(s).d1,
    "width": lambda s: theory.limit(s).width or build.contour(s).d1,
    "Q": lambda s: build.condition(s).Q(s.rho1),
    "verdict": lambda s: theory.limit(s).kind,
    "error": quadrature.error,
    "sampling": lambda s: error_split.sizes(s).get("sampling"),
    "truncation": lambda s: error_split.sizes(s).get("truncation"),
    "contour_error": lambda s: error_split.sizes(s).get("contour"),
    "source_error": lambda s: error_split.sizes(s).get("source"),
    "largest_part": error_split.largest_part,
    "rate": convergence.fitted_rate,
    "residual": lambda s: quadrature.snapshots(s).residual,
    "sum": lambda s: _at_middle(quadrature.snapshots(s).at_t),
    "exact": lambda s: _at_middle(reference.at_t(s)),
    "start": lambda s: _at_middle(quadrature.snapshots(s).at_0),
    "felt": _terms_above_rounding,
    "peak": lambda s: float(_watched_values(s).max()),
    "trough": lambda s: float(_watched_values(s).min()),
    "cycles": _cycles,
    "reversal": periodic.reversal,
    "recovery": picture.recovery,
    "best": picture.best,
    # What each method of the race costs, and then for an error of 1e-10.
    **{
        name: partial(race.cost, name=name)
        for name in ("paper", "tuned", "euler", "crank", "damped", *TEXTBOOK)
    },
    **{
        f"{name}10": partial(race.cost, name=name, error=1e-10)
        for name in ("paper", "tuned", "damped")
    },
    # The same in the fair race, which the plot shows.
    **{
        f"fair_{name}{suffix}": partial(race.fair_cost, name=name, error=error)
        for name in ("paper", "tuned", "damped", "crank")
        for suffix, error in (("", 1e-6), ("4", 1e-4))
    },
    **{
        f"from_{kind}": partial(_share_of_poles, kind=kind)
        for kind in ("origin", "eigenvalues", "zeros")
    },
    "distance": unrolling.distance,
    "best_h": _best_step,
    "free": theory.free_width,
    "chain": lambda s: one_mode.total(s).real,
    "goal": lambda s: one_mode.goal(s).real,
    "miss": one_mode.miss,
    "swallowed": one_mode.enclosed_zeros,
    "swallowed_residues": one_mode.residues_of_enclosed_zeros,
    **PAPER_FACTS,
    **{name: fact.value for name, fact in VIEW_FACTS.items()},
}


def facts_with(example: Loaded) -> list[str]:
    """The facts' names while this example is on show. Its own numbers are facts too."""
    return list(dict.fromkeys([*_numbers_of(example), *FACTS]))


@lru_cache(maxsize=512)
def value_of(fact: str, s: Settings) -> Any:
    """The value of a fact, or None where the settings give it none."""
    if fact in _numbers_of(s.example):
        return getattr(s, fact)
    try:
        return FACTS[fact](s) if fact in FACTS else None
    except ValueError:
        return None


def in_words(fact: str, s: Settings) -> str:
    """The value of a fact, as it is written in a sentence."""
    value = value_of(fact, s)
    if value is None:
        return "undefined"
    if value == "guaranteed" and theory.unmet_hypothesis(s):
        return "right"  # the page claims no guarantee here, so the text must not
    if isinstance(value, float):
        return "infinite" if math.isinf(value) else number(value)
    return str(value)
