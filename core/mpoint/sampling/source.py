"""A source as a short sum  f(t) = Σ_r a_r(t) f(τ_r),  so that one set of resolvents serves every t."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mpoint.arrays import Array
from mpoint.sampling.piecewise import Piecewise, follow

MOST_SHAPES = 48


@dataclass(frozen=True)
class Source:
    snapshots: Array  # the times τ_r
    amplitudes: Piecewise  # of the data (u0, f(τ_1), f(τ_2), …); that of u0 is 0

    @property
    def horizon(self) -> float:
        return float(self.amplitudes.edges[-1])


def separate(f: Callable[[float], Array], horizon: float) -> Source:
    """Separate the vector function f on 0 ≤ t ≤ horizon."""
    samples = follow(
        lambda times: np.array([f(t) for t in times.tolist()]),
        np.linspace(0, horizon, 5),
        most=200,
        name="f",
        variable="t",
    )
    panels, order, size = samples.values.shape
    # Each panel is held to its own size, or a growing source would drown its beginning.
    scale = np.repeat(np.abs(samples.values).max(axis=(1, 2)), order)
    scale[scale < 1e-290] = 1
    chosen, mix, leftover = _spanning_rows(samples.values.reshape(-1, size) / scale[:, None])
    amplitudes = np.column_stack([np.zeros(len(mix)), mix * scale[:, None] / scale[chosen]])
    return Source(
        samples.points.ravel()[chosen],
        Piecewise(samples.edges, amplitudes.reshape(panels, order, -1), samples.misfit + leftover),
    )


def _spanning_rows(rows: Array) -> tuple[list[int], Array, float]:
    """Gaussian elimination with full pivoting, stopped early: rows = mix @ rows[chosen] + leftover."""
    chosen: list[int] = []
    mix = np.zeros((len(rows), 0), rows.dtype)
    while True:
        sizes = np.abs(rows)
        i, j = np.unravel_index(sizes.argmax(), rows.shape)
        if sizes[i, j] < 5e-14:
            return chosen, mix, 0.0
        if len(chosen) == MOST_SHAPES:
            return chosen, mix, float(sizes.mean())
        multiples = rows[:, j] / rows[i, j]
        rows -= np.outer(multiples, rows[i])
        mix = np.column_stack([mix - np.outer(multiples, mix[i]), multiples])
        chosen.append(int(i))
