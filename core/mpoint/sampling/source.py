"""A source as a short sum  f(t) = Σ_r a_r(t) f(τ_r),  so that one set of resolvents serves every t."""

import math
from dataclasses import dataclass, replace

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint.sampling.following import follow
from mpoint.sampling.piecewise import Piecewise
from mpoint.sampling.scanning import SCANNED, Scan, scan
from mpoint.sampling.signal import COMBINATIONS, Signal

MOST_SHAPES = 48  # of a long vector; a short one may need all of its own
SCALES = 1.25  # ranges within this factor of each other share their samples
INSTANT = 1e-30  # stands for the range of the one time 0


@dataclass(frozen=True)
class Source:
    snapshots: Array  # the times τ_r
    amplitudes: Piecewise  # of the data (u0, f(τ_1), f(τ_2), …); that of u0 is 0
    samples: Piecewise  # of the signal, kept so that a longer range need not take them again

    @property
    def horizon(self) -> float:
        return float(self.amplitudes.edges[-1])


def scale_of(horizon: float) -> float:
    """A round time just below the horizon. The scan's step is a fixed part of it."""
    return SCALES ** math.floor(math.log(max(horizon, INSTANT), SCALES))


def separate(signal: Signal, horizon: float, breaks: Array | None, earlier: Source | None) -> Source:
    """Separate f on 0 ≤ t ≤ horizon, and never look further. An `earlier` source has done a part of the work."""
    start, end = earlier.horizon if earlier else 0.0, max(horizon, INSTANT)
    effort, most = (70, 4000) if signal.size <= 1000 else (5, 400)  # a long vector is costly to sample
    if breaks is None and horizon > 0:
        seen = scan(signal.glimpse, start, end, scale_of(end) / SCANNED, effort)
    else:
        seen = Scan.skipped(np.empty(0) if breaks is None else breaks)
    samples = follow(signal, np.linspace(start, end, 2 if earlier else 5), seen, most=most, name="f", variable="t")
    samples = earlier.samples.then(samples) if earlier else samples
    values = samples.values[..., :-1]
    panels, order, size = values.shape
    # Each panel is held to its own size, or a growing source would drown its beginning.
    scale = np.repeat(np.abs(values).max(axis=(1, 2)), order)
    scale = np.maximum(scale, max(1e-30 * scale.max(), TINY))
    chosen, mix, leftover = _spanning_rows(values.reshape(-1, size) / scale[:, None])
    amplitudes = np.column_stack([np.zeros(len(mix)), mix * scale[:, None] / scale[chosen]]).reshape(panels, order, -1)
    return Source(
        samples.points.ravel()[chosen], replace(samples, values=amplitudes, misfit=samples.misfit + leftover), samples
    )


def _spanning_rows(rows: Array) -> tuple[list[int], Array, float]:
    """Gaussian elimination with full pivoting, stopped early: rows = mix @ rows[chosen] + leftover."""
    chosen: list[int] = []
    mix = np.zeros((len(rows), 0), rows.dtype)
    most = rows.shape[1] if rows.shape[1] < COMBINATIONS else MOST_SHAPES
    while True:
        sizes = np.abs(rows)
        i, j = np.unravel_index(sizes.argmax(), rows.shape)
        if sizes[i, j] < 5e-14:
            return chosen, mix, 0.0
        if len(chosen) == most:
            return chosen, mix, float(sizes.mean())
        multiples = rows[:, j] / rows[i, j]
        rows -= np.outer(multiples, rows[i])
        mix = np.column_stack([mix - np.outer(multiples, mix[i]), multiples])
        chosen.append(int(i))
