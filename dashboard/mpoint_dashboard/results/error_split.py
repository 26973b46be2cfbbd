"""The error at time t, split into its measured parts. mpoint/diagnosis/parts.py has how."""

import math
from dataclasses import replace

from mpoint.arrays import largest
from mpoint.diagnosis import ErrorParts, endless_sum, error_parts
from mpoint_dashboard.results import build, grid, quadrature, reference, theory
from mpoint_dashboard.settings import RESULT, Settings, cached_on

NAMES = ("sampling", "truncation", "contour", "source")

# A sum of some hundred terms is off by about this many roundings of its data.
ROUNDINGS = 20
# Only if exp(−πw/h) is below this must a shorter step shrink the sampling error. With a
# higher limit a pole near the contour would hide the fall; with a lower, noise gets by.
CLEAR_FALL = 1e-3


@cached_on(*RESULT)
def on_grid(s: Settings) -> ErrorParts | None:
    """The parts with their signs; None if there is no unique solution."""
    true = reference.at_t(s)
    if true is None:
        return None
    return error_parts(build.system(s), build.condition(s), build.scheme(s), s.t, true)


def sizes(s: Settings) -> dict[str, float]:
    """Each part's size, measured as the error is. Parts can cancel."""
    parts = on_grid(s)
    if parts is None:
        return {}
    return {name: float(grid.norm(s, getattr(parts, name))) for name in NAMES}


@cached_on(*RESULT)
def largest_part(s: Settings) -> str | None:
    """One of NAMES, or "rounding"; None if there is no unique solution."""
    parts = on_grid(s)
    if parts is None:
        return None
    if quadrature.max_error(s) <= rounding_level(s):
        return "rounding"
    name = max(NAMES, key=lambda name: largest(getattr(parts, name)))
    if name == "sampling" and _ignores_the_step(s, parts):
        return "rounding"
    return name


def rounding_level(s: Settings) -> float:
    true = reference.at_t(s)
    assert true is not None
    return ROUNDINGS * math.ulp(max(largest(true), reference.size_of_data(s)))


def _ignores_the_step(s: Settings, parts: ErrorParts) -> bool:
    """Sampling is found as S_∞ − I, so it also holds the rounding errors of both.

    A stiff matrix, or a small B, can magnify those. Unlike it, they do not fall with h.
    """
    scheme = build.scheme(s)
    expected_fall = math.exp(-math.pi * theory.free_width(s) / scheme.h)
    is_plausible = largest(parts.sampling) <= expected_fall * reference.size_of_data(s)
    if is_plausible or expected_fall > CLEAR_FALL:
        return False
    finer = replace(scheme, h=scheme.h / 4)
    integral = reference.at_t(s) + parts.contour
    remaining = endless_sum(build.system(s), build.condition(s), finer, s.t) - integral
    return largest(remaining) > largest(parts.sampling) / 4
