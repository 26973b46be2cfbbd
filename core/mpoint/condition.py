"""The nonlocal condition and its symbol B."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from mpoint import checks
from mpoint.arrays import EPS, Array


@dataclass(frozen=True)
class Condition:
    """u(0) + Σ α_k u(t_k) = u0.  Calling it gives B(z) = 1 + Σ α_k exp(−z t_k)."""

    points: tuple[tuple[float, float], ...]  # (t_k, α_k), with rising times and no α_k = 0

    @classmethod
    def of(cls, alphas: ArrayLike, times: ArrayLike) -> Self:
        """Check the points, sort them, and merge those at the same time."""
        alpha, t = np.atleast_1d(checks.finite("alphas", alphas), checks.finite("times", times))
        if alpha.ndim != 1 or alpha.shape != t.shape:
            raise ValueError(f"alphas and times must be lists of one length, not {alpha.size} and {t.size}")
        if (t <= 0).any():
            raise ValueError(f"times must be positive, not {t.min()}")
        merged = ((time, math.fsum(alpha[t == time])) for time in sorted(set(t.tolist())))
        return cls(tuple(point for point in merged if point[1] != 0))

    @cached_property
    def times(self) -> Array:
        return np.array([time for time, _ in self.points])

    @cached_property
    def alphas(self) -> Array:
        return np.array([alpha for _, alpha in self.points])

    @property
    def last_time(self) -> float:
        return float(self.times.max(initial=0.0))

    def terms(self, z: ArrayLike) -> Array:
        """α_k exp(−z t_k), along a new last axis."""
        return self.alphas * np.exp(-np.asarray(z)[..., None] * self.times)

    def __call__(self, z: ArrayLike) -> Array:
        return 1 + np.exp(-np.asarray(z)[..., None] * self.times) @ self.alphas

    def derivative(self, z: ArrayLike) -> Array:
        return -self.terms(z) @ self.times

    def majorant(self, x: float) -> float:
        """Σ|α_k| exp(−x t_k). The paper's two conditions ask for less than 1 at x = 0, or at x = ρ0."""
        return float(np.abs(self.terms(x)).sum())

    def Q(self, rho1: float) -> float:
        """The paper's bound on |1/B| to the right of ρ1; infinite where it has none."""
        margin = 1 - self.majorant(rho1)
        return 1 / margin if margin > 0 else math.inf

    def noise(self, z: Array) -> Array:
        """The rounding error of B(z): a smaller value cannot be told from zero."""
        sizes = np.abs(self.terms(z.real))
        return EPS * (1 + sizes.sum(axis=-1) + np.abs(z) * (sizes @ self.times))

    def wavelength(self, z: Array) -> Array:
        """The distance over which B changes near a zero z: 1/t_k, for the t_k that count there."""
        sizes = np.abs(self.terms(z.real))
        return sizes.sum(axis=-1) / (sizes @ self.times)
