"""The fit  f(t) ≈ Σ a_r(t) shapes[r]  for a vector f, whose entries may differ hugely.

`sampling` does the fitting. This file tells it how much each entry counts, and then
checks the fit entry by entry, since `sampling` sees a long vector only in a sketch.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from mpoint.arrays import EPS, TINY, Array, blocks, in_blocks, largest
from mpoint.automatic.matrices.arguments import source_rows
from mpoint.automatic.matrices.matrix import Matrix
from mpoint.sampling import (
    SKETCH_SIZE,
    SMALLEST_SCALE,
    Piecewise,
    Sampling,
    Sketch,
    Source,
)

# The fractions of the range at which the entries' sizes are first read. The offset
# avoids round times, at which f may happen to vanish.
TRIAL_TIMES = (np.arange(12) + 0.618) / 12

# A sketch must be longer than the number of shapes, or it could not show that some are
# missing.
OVERSAMPLING = 16


class VectorSketch(Sketch):
    """A sketch of a vector f(t) that also logs a checksum of every call of f.

    The checksum is a random sum in which each entry counts relative to its own size.
    The fit can be compared with it later, with no new calls, to find where it is worst.
    """

    def __init__(
        self,
        A: Matrix,
        shape: tuple[int, ...],
        f: Callable[[float], Any],
        sampling: Sampling,
    ):
        self._f = f
        self._shape = shape
        self.log: list[tuple[Array, Array]] = []  # times, and the checksums there

        self.peaks = np.zeros(math.prod(shape))  # the largest value seen of each entry
        with suppress(ValueError):  # the scan will name the first time at which f fails
            self.peaks = np.abs(self.rows(sampling.horizon * TRIAL_TIMES)).max(axis=0)
        if sampling.absolute_fit:
            earlier = sampling.absolute_fit.sketch
            assert isinstance(earlier, VectorSketch)
            self.peaks = np.maximum(self.peaks, earlier.peaks)

        floor = _size_floor(A, self.peaks, sampling.horizon)
        sizes = np.maximum(self.peaks, np.maximum(SMALLEST_SCALE * floor, 1e-250))
        random = np.random.default_rng(1)
        self.checksum_weights = random.uniform(0.5, 1, sizes.size) / sizes
        if not sampling.absolute_fit:  # only the second fit follows the faint entries
            sizes = np.maximum(sizes, floor)
        super().__init__(self._logged_rows, 1 / sizes)

    def rows(self, times: Array) -> Array:
        """f at each time."""
        return source_rows(self._f, times, self._shape)

    def _logged_rows(self, times: Array, _: slice) -> Array:
        rows = self.rows(times)
        self.log.append((times, rows @ self.checksum_weights))
        return rows


def _size_floor(A: Matrix, peaks: Array, horizon: float) -> Array:
    """For each entry of f, the size below which another entry surely matters more.

    A fast row may damp its source, as a penalty does, or pass all of it on to a slow
    row. So the other entry is taken as damped by its own row, and this one as damped
    only by the slowest row.
    """
    column_count = peaks.size // A.size
    masses = np.repeat(A.row_masses, column_count)
    damping = 1 + np.repeat(A.rates, column_count) * horizon
    surest_effect = largest(peaks / masses * damping.min() / damping)
    return masses * (surest_effect or 1 / masses.max())


def fit_source(
    A: Matrix, shape: tuple[int, ...], f: Callable[[float], Any], sampling: Sampling
) -> tuple[Array, Source]:
    """The shapes, one a row, and the source that holds their amplitudes.

    If the fit misses something, a last shape stands for it. Its amplitude is 0, except
    in the perturbed source, so that it changes the error estimate and not the solution.
    """
    earlier = sampling.earlier
    sketch = earlier.sketch if earlier else VectorSketch(A, shape, f, sampling)
    assert isinstance(sketch, VectorSketch)
    most_shapes = SKETCH_SIZE if sketch.is_whole else SKETCH_SIZE - OVERSAMPLING
    source = sampling.fit(sketch, most_shapes)

    shape_count = source.amplitudes.values.shape[-1] - 1  # the first is that of u0
    if source.snapshots.size == shape_count:
        shapes = sketch.rows(source.snapshots)
    else:  # each entry has an amplitude of its own
        shapes = np.eye(sketch.size)

    missed_shape, missed_amplitude = _bound_on_misfit(sketch, source, shapes)
    if not missed_shape.any():
        return shapes, source
    source = replace(
        source,
        amplitudes=_with_amplitude(source.amplitudes, 0 * missed_amplitude),
        perturbed_amplitudes=_with_amplitude(
            source.perturbed_amplitudes, missed_amplitude
        ),
    )
    return np.vstack([shapes, missed_shape]), source


def _with_amplitude(amplitudes: Piecewise, on_panels: Array) -> Piecewise:
    """With one more amplitude, which is constant on each panel."""
    values = amplitudes.values
    extra = np.broadcast_to(on_panels[:, None, None], (*values.shape[:2], 1))
    return Piecewise(amplitudes.edges, np.concatenate([values, extra], axis=2))


def _bound_on_misfit(
    sketch: VectorSketch, source: Source, shapes: Array
) -> tuple[Array, Array]:
    """A shape, and an amplitude on each panel, whose product bounds the misfit.

    It is measured at each panel's worst time. What the perturbed amplitudes and
    rounding already allow for is left out.
    """
    amplitudes = source.amplitudes
    values = amplitudes.values
    perturbation = np.abs(source.perturbed_amplitudes.values - values).max(axis=1)
    allowance = 4 * perturbation + 16 * EPS * np.abs(values).max(axis=1)
    shape_sizes = np.abs(shapes)
    checksums = values[..., 1:] @ (shapes @ sketch.checksum_weights)[:, None]
    worst_times = _worst_times(sketch, Piecewise(amplitudes.edges, checksums))

    shape = np.zeros(sketch.size)
    amplitude = np.zeros(len(values))
    for block in blocks(len(worst_times), 8 * sketch.size):
        times = worst_times[block]
        panels = amplitudes.panel_of(times)
        true = sketch.rows(times)
        sketch.peaks = np.maximum(sketch.peaks, np.abs(true).max(axis=0))
        misfit = np.abs(true - amplitudes(times)[:, 1:] @ shapes)
        misfit = np.maximum(misfit - allowance[panels, 1:] @ shape_sizes, 0)
        amplitude[panels] = (misfit * sketch.weights).max(axis=1)
        misfit = misfit / np.maximum(amplitude[panels, None], TINY)
        shape = np.maximum(shape, misfit.max(axis=0))
    return shape, amplitude


def _worst_times(sketch: VectorSketch, fitted_checksum: Piecewise) -> Array:
    """On each panel, the time of the logged call that the fit matches least."""
    times = np.concatenate([times for times, _ in sketch.log])
    checksums = np.concatenate([checksums for _, checksums in sketch.log])
    panels = fitted_checksum.panel_of(times)

    # A call right at a jump may belong to either side, so it does not count.
    edges = fitted_checksum.edges
    to_edge = np.minimum(times - edges[panels], edges[panels + 1] - times)
    is_inside = to_edge > 1e3 * np.spacing(times)
    times = times[is_inside]

    fitted = in_blocks(fitted_checksum, 100)(times)[:, 0]
    worst_first = np.argsort(-np.abs(checksums[is_inside] - fitted))
    _, first_of_panel = np.unique(panels[is_inside][worst_first], return_index=True)
    return times[worst_first][first_of_panel]
