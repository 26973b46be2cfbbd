"""Piecewise polynomials, held by their values at the Gauss points of each panel."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.polynomial import legendre

from mpoint.arrays import Array

ORDER = 24
NODES, WEIGHTS = legendre.leggauss(ORDER)
TO_LEGENDRE = np.linalg.inv(legendre.legvander(NODES, ORDER - 1))


class Roughness(IntEnum):
    GENTLE = 0  # a few long panels hold it
    SHARP = 1  # smooth, but with pulses or quick waves
    BROKEN = 2  # it jumps, or has a kink


def gauss_points(left: Array, right: Array, nodes: Array = NODES) -> Array:
    """`nodes` moved from [−1, 1] to each panel; one row a panel."""
    return left[:, None] + (right - left)[:, None] * (1 + nodes) / 2


@dataclass(frozen=True)
class Piecewise:
    edges: Array
    values: Array  # (panel, Gauss node, component)
    misfit: float  # the mean error that is left, relative to the largest value
    roughness: Roughness

    @property
    def points(self) -> Array:
        return gauss_points(self.edges[:-1], self.edges[1:])

    @property
    def weights(self) -> Array:
        return np.diff(self.edges)[:, None] * WEIGHTS / 2

    def panel_of(self, t: Array) -> Array:
        return np.clip(np.searchsorted(self.edges, t) - 1, 0, len(self.edges) - 2)

    def __call__(self, t: Array, panel: Array | None = None) -> Array:
        """The components at the points t, along a new last axis."""
        panel = self.panel_of(t) if panel is None else panel
        s = 2 * (t - self.edges[panel]) / np.diff(self.edges)[panel] - 1
        lagrange = legendre.legvander(s, ORDER - 1) @ TO_LEGENDRE
        return np.einsum("...j,...jc->...c", lagrange, self.values[panel])

    def then(self, later: "Piecewise") -> "Piecewise":
        edges, values = np.append(self.edges, later.edges[1:]), np.concatenate([self.values, later.values])
        return Piecewise(edges, values, max(self.misfit, later.misfit), max(self.roughness, later.roughness))

    def damped(self, rate: float) -> "Piecewise":
        """This times exp(−rate·t), on panels short enough for the product."""
        parts = np.ceil(rate * np.diff(self.edges)).astype(int).clip(min=1)
        edges = np.interp(np.arange(parts.sum() + 1), np.append(0, parts.cumsum()), self.edges)
        points = gauss_points(edges[:-1], edges[1:])
        values = self(points) if parts.max() > 1 else self.values
        return Piecewise(edges, values * np.exp(-rate * points)[..., None], self.misfit, self.roughness)
