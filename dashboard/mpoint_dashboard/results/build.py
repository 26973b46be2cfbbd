"""The core's objects, built from the settings."""

from typing import Any

import mpoint
from mpoint.automatic import is_matrix
from mpoint.method import step_size
from mpoint.operators import System
from mpoint.poles import Condition
from mpoint.problem import system_of
from mpoint.sums import Scheme
from mpoint_dashboard.examples import blaming, example_of, problem_of
from mpoint_dashboard.results import data_size
from mpoint_dashboard.settings import (
    CONTOUR,
    EQUATION,
    Settings,
    cached_on,
)

# A fit of the source may be off by this share of the data so far. With less, ordinary
# rounding would ask for a second fit; with more, the page would count false digits.
FIT_TOLERANCE = 1e-11


@cached_on(*EQUATION)
def equation(s: Settings) -> mpoint.Problem:
    """A, u₀ and f. They are remembered apart from the condition, which changes more."""
    return problem_of(s)


@cached_on("problem", "example", "of_examples", "alphas", "times")
def condition(s: Settings) -> Condition:
    """B(z) = 1 + Σ αₖ exp(−z tₖ)."""
    return Condition.of(*example_of(s)._points(s))


def problem(s: Settings) -> mpoint.Problem:
    """The equation with its condition."""
    B = condition(s)
    return equation(s).with_condition(B.alphas, B.times)


@cached_on(*EQUATION)
def system(s: Settings) -> System:
    """The equation, made ready for solves with zI − A."""
    with blaming(s.example.cls):  # the user's source is called here
        first = system_of(equation(s), s.horizon)
    if first.source and first.source.can_refit:
        data = data_size.measure(first)
        allowed = FIT_TOLERANCE * data.integrals.clip(min=data.of_u0)
        if (data.errors > allowed).any():  # a later peak drowns the beginning
            first = system_of(equation(s), s.horizon, relative_fit=True)
    if not is_matrix(first):
        return first
    # Imported here, since it brings SciPy.
    from mpoint_dashboard.results.fast_forms import fastest_form

    return fastest_form(first)


@cached_on(*CONTOUR)
def contour(s: Settings) -> mpoint.Contour:
    return mpoint.Contour(s.rho0, s.phi, s.rho1)


def scheme(s: Settings, N: int | None = None) -> Scheme:
    """The contour with its quadrature rule, for the settings' N or another."""
    N = N or s.N
    h = s.h
    if s.step != "fixed":
        h = step_size(s.step, N, contour(s), s.smoothness, s.c1)
    return Scheme(contour(s), N, h, s.residues, s.inner)


def arguments(s: Settings) -> dict[str, Any]:
    """The keywords with which `mpoint.solve` gives the same sum."""
    names = ("N", "step", "smoothness", "c1", "residues", "inner")
    keywords = {name: getattr(s, name) for name in names}
    if s.step == "fixed":  # `solve` has no such rule, but the log rule's c₁ gives any h
        per_c1 = step_size("log", s.N, contour(s), c1=1)
        keywords |= {"step": "log", "c1": s.h / per_c1}
    return keywords
