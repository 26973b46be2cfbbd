"""Where B has zeros inside the contour or on the spectrum, as α₁ and one more parameter vary.

With all else fixed, B(z) = rest(z) + α₁ exp(−z t₁) is linear in α₁. So a map is made of
rows, each with one value of the other parameter, along which only α₁ changes.
"""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array
from mpoint.diagnosis import singular_alpha, sufficient_alpha, zeros_inside
from mpoint.poles import Condition
from mpoint_dashboard.results import build
from mpoint_dashboard.settings import Settings

MOST_EIGENVALUES = 12  # the slowest real ones; faster ones need ever larger α₁


class Row(NamedTuple):
    """A condition whose first weight α₁ is left open."""

    rest: Condition  # without its first point
    t1: float


def rows_over_t1(alphas: list[float], times: list[float], values: Array) -> list[Row]:
    """A row for each value of t₁."""
    rest = Condition.of(alphas[1:], times[1:])
    return [Row(rest, t1) for t1 in values]


def rows_over_alpha2(
    alphas: list[float], times: list[float], values: Array
) -> list[Row]:
    """A row for each value of α₂."""
    rests = [Condition.of([alpha2, *alphas[2:]], times[1:]) for alpha2 in values]
    return [Row(rest, times[0]) for rest in rests]


def has_zero_inside(s: Settings, rows: list[Row], alpha1: Array) -> Array:
    """For each row and each α₁, whether a zero of B is inside the contour."""
    contour = build.contour(s)
    counts = [zeros_inside(rest, t1, alpha1, contour) for rest, t1 in rows]
    return np.array(counts) > 0


def singular_alphas(s: Settings, rows: list[Row]) -> Array:
    """For each real eigenvalue and each row, the α₁ that makes B vanish there."""
    spectrum = build.system(s).spectrum
    is_real = np.abs(spectrum.imag) < 1e-9
    slowest = np.sort(spectrum[is_real].real)[:MOST_EIGENVALUES]
    return np.array([singular_alpha(rest, t1, slowest).real for rest, t1 in rows]).T


def sufficient_alphas(rows: list[Row], x: float) -> Array:
    """For each row, the |α₁| below which Σ|αₖ| exp(−x tₖ) < 1; not positive if none."""
    return np.array([sufficient_alpha(rest, t1, x) for rest, t1 in rows])
