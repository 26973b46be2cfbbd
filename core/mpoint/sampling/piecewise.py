"""Piecewise polynomials that follow a given function, with short panels at its jumps and kinks."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from mpoint.arrays import Array, ArrayFunction

ORDER = 24
NODES, WEIGHTS = legendre.leggauss(ORDER)
TO_LEGENDRE = np.linalg.inv(legendre.legvander(NODES, ORDER - 1))

# Gauss nodes keep clear of the ends, where a jump could hide: probe there too.
_ENDS = np.array([-1, 1]) * (1 - 1e-12)
_SAMPLES = np.concatenate([NODES, _ENDS])
_MISFIT = np.block(
    [[TO_LEGENDRE[-2:], np.zeros((2, 2))], [legendre.legvander(_ENDS, ORDER - 1) @ TO_LEGENDRE, -np.eye(2)]]
)


def gauss_points(left: Array, right: Array, nodes: Array = NODES) -> Array:
    """`nodes` moved from [−1, 1] to each panel; one row a panel."""
    return left[:, None] + (right - left)[:, None] * (1 + nodes) / 2


@dataclass(frozen=True)
class Piecewise:
    edges: Array
    values: Array  # (panel, Gauss node, component)
    misfit: float  # the mean error that is left, relative to the largest value

    @property
    def points(self) -> Array:
        return gauss_points(self.edges[:-1], self.edges[1:])

    @property
    def weights(self) -> Array:
        return np.diff(self.edges)[:, None] * WEIGHTS / 2

    def panel_of(self, t: Array) -> Array:
        return np.clip(np.searchsorted(self.edges, t) - 1, 0, len(self.edges) - 2)

    def __call__(self, t: Array) -> Array:
        """The components at the points t, along a new last axis."""
        panel = self.panel_of(t)
        s = 2 * (t - self.edges[panel]) / np.diff(self.edges)[panel] - 1
        lagrange = legendre.legvander(s, ORDER - 1) @ TO_LEGENDRE
        return np.einsum("...j,...jc->...c", lagrange, self.values[panel])


def follow(function: ArrayFunction, edges: Array, *, most: int, name: str, variable: str) -> Piecewise:
    """Halve panels until `function` (points → one row each) is a polynomial on each, or there are `most`."""
    span, inside = edges[-1] - edges[0], np.nextafter(edges[[0, -1]], edges[[-1, 0]])
    left, right = edges[:-1], edges[1:]
    panels: list[tuple[float, Array]] = []
    scale = error = coarse_scale = 0.0
    while left.size:
        points = np.clip(gauss_points(left, right, _SAMPLES), *inside)
        values = function(points.ravel()).reshape(*points.shape, -1)
        sizes, width = np.abs(values[:, :ORDER]).max(axis=(1, 2)), (right[0] - left[0]) / span
        scale = max(scale, sizes.max(), 1e-300)
        coarse_scale = scale if width > 1e-6 else coarse_scale
        if scale > 30 * coarse_scale > 1e-290:
            raise ValueError(f"{name} is not finite near {variable} = {round(left[sizes.argmax()], 6):g}")
        misfit = np.abs(_MISFIT @ values).max(axis=(1, 2)) / scale
        split = (misfit > 2e-13) & (np.minimum(misfit, 1) * width > 1e-15)
        if len(panels) + left.size + split.sum() > most:
            error, split = float(misfit.sum() * width), np.zeros_like(split)
        panels += zip(left[~split], values[~split, :ORDER], strict=True)
        middle = (left + right)[split] / 2
        left, right = np.append(left[split], middle), np.append(middle, right[split])
    starts, samples = zip(*sorted(panels, key=lambda panel: panel[0]), strict=True)
    return Piecewise(np.append(starts, edges[-1]), np.array(samples), error)
