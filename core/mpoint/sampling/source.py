"""A source as a short sum  f(t) ≈ Σ_r a_r(t) f(τ_r),  of shapes f(τ_r) with amplitudes.

Then one linear solve for each shape and node serves every t. No such fit is exact, so
it comes with perturbed amplitudes, which are about as far from it as f may be. Solving
with both shows what the error of the fit does to u.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from mpoint.arrays import EPS, TINY, Array
from mpoint.sampling.adaptive import SMALLEST_SCALE, fit_piecewise
from mpoint.sampling.low_rank import RANK_TOLERANCE, cross_approximation
from mpoint.sampling.noise import MAX_NOISE
from mpoint.sampling.piecewise import Fit, Piecewise
from mpoint.sampling.scanning import SCAN_POINTS, Scan, scan
from mpoint.sampling.sketch import Sketch

# Horizons are rounded down to a power of this, and those that agree share a fit.
HORIZON_RATIO = 1.25
SHORTEST_HORIZON = 1e-30  # stands for 0, where a panel would have no length


@dataclass(frozen=True)
class Source:
    """A fitted source. Its shapes are the data after u0, and the `System` holds them."""

    snapshots: Array  # the times τ_r
    amplitudes: Piecewise  # of the data (u0, f(τ_1), f(τ_2), …); that of u0 is 0
    perturbed_amplitudes: Piecewise  # others, which the samples would support as well
    sketch: Sketch
    samples: Fit  # of the sketch, kept so that a longer range need not take them again
    rank_error: float  # the part of f that needs more shapes than there is room for
    has_named_breaks: bool = False

    @property
    def horizon(self) -> float:
        """The last time for which f is known."""
        return float(self.amplitudes.edges[-1])

    @property
    def can_refit(self) -> bool:
        """Whether a relative fit could do better: neither panels nor shapes ran out."""
        return self.samples.is_complete and not self.rank_error

    @property
    def is_limited(self) -> bool:
        """Whether more than rounding limits the fit."""
        return self.samples.is_noisy or not self.can_refit

    @property
    def limitation(self) -> str:
        """Why the fit is no better and what helps, as the end of a warning."""
        if self.rank_error > self.samples.misfit:
            return (
                f"f has more than {len(self.snapshots) - 1} different shapes. "
                "Smooth it, or split it into parts and add their solutions"
            )
        if not self.samples.is_complete:
            naming = "" if self.has_named_breaks else ", name its jumps in `breaks`"
            return (
                f"f varies too fast to follow. Smooth it{naming}, or shorten the range"
            )
        if self.samples.is_noisy:
            return (
                "f is noisy, as it is in single precision or after a cancellation. "
                "Compute it with more digits"
            )
        return "u is so small beside the effect of f that the rounding of f shows"

    def damped(self, rate: float) -> Self:
        """The source exp(−rate·t) f(t). Only a shifted matrix needs it, under `tol`."""
        return replace(
            self,
            amplitudes=self.amplitudes.damped(rate),
            perturbed_amplitudes=self.perturbed_amplitudes.damped(rate),
        )


class Sampling(NamedTuple):
    """A request to fit a source on 0 ≤ t ≤ horizon. f is never called beyond it."""

    horizon: float
    breaks: Array | None  # those that the user named; None asks for a scan
    earlier: Source | None  # a fit on a shorter range, to be continued
    # A fit on this range that lost f where it is small. It asks for a relative fit.
    absolute_fit: Source | None = None

    def fit(self, sketch: Sketch, most_shapes: int) -> Source:
        samples = self._samples(sketch)
        if self.absolute_fit is not None and sketch.is_whole:
            source = _by_entries(sketch, samples)
        else:
            source = _by_snapshots(sketch, samples, most_shapes)
        return replace(source, has_named_breaks=self.breaks is not None)

    def _samples(self, sketch: Sketch) -> Fit:
        start = self.earlier.horizon if self.earlier else 0.0
        end = max(self.horizon, SHORTEST_HORIZON)
        is_costly = sketch.size > 1000  # to sample, so it is given up on sooner
        if self.breaks is not None:
            scanned = Scan.skipped(self.breaks)
        elif self.horizon > 0:
            step = scale_of(end) / SCAN_POINTS
            scanned = scan(sketch.scalar, start, end, step, 5 if is_costly else 70)
        else:
            scanned = Scan.skipped(np.empty(0))
        samples = fit_piecewise(
            sketch,
            np.linspace(start, end, 2 if self.earlier else 5),
            scanned,
            max_splits=400 if is_costly else 4000,
            name="f",
            variable="t",
            relative_fit=self.absolute_fit is not None,
        )
        return self.earlier.samples.joined_to(samples) if self.earlier else samples


def scale_of(horizon: float) -> float:
    """The horizon rounded down. The scan's step is a fixed part of this."""
    power = math.floor(math.log(max(horizon, SHORTEST_HORIZON), HORIZON_RATIO))
    return HORIZON_RATIO**power


def _by_snapshots(sketch: Sketch, samples: Fit, most_shapes: int) -> Source:
    """The shapes are f at a few of the sampled times, which span all the samples."""
    values = samples.values[..., :-1]  # without the scan's scalar
    panels, order, size = values.shape
    errors = samples.errors.max(axis=1)
    rows = values.reshape(-1, size)
    scale = np.repeat(_panel_scales(values, errors), order)
    low_rank = cross_approximation(rows / scale[:, None], most_shapes)
    chosen = low_rank.chosen

    def unscaled(mix: Array) -> Array:
        return (mix * scale[:, None] / scale[chosen]).reshape(panels, order, -1)

    amplitudes = unscaled(low_rank.mix)
    # Share each panel's error among the shapes, and add the amplitudes' own rounding.
    shape_sizes = np.abs(rows[chosen]).max(axis=1)
    misfit = errors[:, None, None] / shape_sizes / math.sqrt(max(len(chosen), 1))
    uncertainty = misfit + 2 * EPS * np.abs(amplitudes)
    perturbed = (
        amplitudes + unscaled(low_rank.mix_error) + uncertainty * _jitter(amplitudes)
    )
    return Source(
        snapshots=samples.points.ravel()[chosen],
        amplitudes=_with_zero_for_u0(samples, amplitudes),
        perturbed_amplitudes=_with_zero_for_u0(samples, perturbed),
        sketch=sketch,
        samples=samples,
        rank_error=low_rank.error,
    )


def _panel_scales(values: Array, errors: Array) -> Array:
    """Each panel's own size, or a growing source would drown its beginning.

    Where a panel has an error, the scale is raised so that the error is no new shape.
    """
    sizes = np.abs(values).max(axis=(1, 2))
    noise = np.minimum(2 * errors, MAX_NOISE * sizes)
    scale = np.maximum(sizes, noise / RANK_TOLERANCE)
    return np.maximum(scale, max(SMALLEST_SCALE * sizes.max(), TINY))


def _by_entries(sketch: Sketch, samples: Fit) -> Source:
    """The shapes are the unit vectors: many, but then no entry can drown another."""
    values = samples.values[..., :-1]  # without the scan's scalar
    errors = samples.errors[:, :-1]
    perturbed = values + errors[:, None] * _jitter(values)
    return Source(
        snapshots=np.empty(0),
        amplitudes=_with_zero_for_u0(samples, values / sketch.weights),
        perturbed_amplitudes=_with_zero_for_u0(samples, perturbed / sketch.weights),
        sketch=sketch,
        samples=samples,
        rank_error=0.0,
    )


def _jitter(like: Array) -> Array:
    """Random numbers, mostly between −1 and 1, and the same in every run."""
    return np.random.default_rng(0).standard_normal(like.shape) / 2


def _with_zero_for_u0(samples: Fit, amplitudes: Array) -> Piecewise:
    return Piecewise(samples.edges, np.pad(amplitudes, ((0, 0), (0, 0), (1, 0))))
