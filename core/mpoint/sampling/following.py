"""Fitting panels to a function: they are halved until it is a polynomial on each."""

import numpy as np
from numpy.polynomial import legendre

from mpoint.arrays import EPS, TINY, Array, ArrayFunction
from mpoint.sampling.piecewise import NODES, ORDER, TO_LEGENDRE, Piecewise, Roughness, gauss_points
from mpoint.sampling.scanning import Scan

FIT = 2e-13  # of the largest value
NEGLIGIBLE = 1e-15  # a panel's misfit times its share of the range
SHORT = 1e-6  # of the range: only a jump, a kink or a pole needs a shorter panel
POLE = 30  # a function that grows this much more on short panels is taken to be unbounded
BLUR = 16  # units in the last place by which a break may be off

# Gauss nodes keep clear of the ends, where a jump could hide: probe there too.
_ENDS = np.array([-1, 1]) * (1 - 1e-12)
_SAMPLES = np.concatenate([NODES, _ENDS])
_MISFIT = np.block(
    [[TO_LEGENDRE[-2:], np.zeros((2, 2))], [legendre.legvander(_ENDS, ORDER - 1) @ TO_LEGENDRE, -np.eye(2)]]
)


def follow(function: ArrayFunction, edges: Array, seen: Scan, *, most: int, name: str, variable: str) -> Piecewise:
    """`function` gives a row for each point, whose last entry was `seen`. At most `most` panels are halved."""
    span, breaks = edges[-1] - edges[0], seen.breaks[(seen.breaks > edges[0]) & (seen.breaks < edges[-1])]
    edges = np.union1d(edges, breaks)
    left, right = edges[:-1], edges[1:]
    starts, samples = [], []
    scale = error = coarse_scale = 0.0
    halved = 0
    while left.size:
        blur, share = np.minimum(BLUR * np.spacing(right), (right - left) / 4), (right - left) / span
        points = np.clip(gauss_points(left, right, _SAMPLES), (left + blur)[:, None], (right - blur)[:, None])
        values = function(points.ravel()).reshape(*points.shape, -1)
        sizes = np.abs(values[:, :ORDER]).max(axis=(1, 2))
        scale = max(scale, sizes.max(), TINY)
        coarse_scale = scale if share.max() > SHORT else coarse_scale
        if scale > POLE * coarse_scale > POLE * TINY:
            raise ValueError(f"{name} is not finite near {variable} = {left[sizes.argmax()]:.5g}")
        # The points themselves are rounded, which shows where the function is steep and far from 0.
        slope = np.abs(np.diff(values[:, :ORDER], axis=1)).sum(axis=1).max(axis=1) / (right - left)
        allowed = FIT + 8 * BLUR * EPS * right * slope / scale
        misfit = np.abs(_MISFIT @ values).max(axis=(1, 2)) / scale
        fits = misfit <= allowed
        missed = _missed(seen, left[fits], right[fits], values[fits, :ORDER, -1]) / scale
        misfit[fits] = np.where(missed > 10 * allowed[fits], missed, 0)
        split = np.minimum(misfit, 1) * share > NEGLIGIBLE
        if halved + split.sum() > most:
            error, split = float(np.minimum(misfit, 1) @ share), np.zeros_like(split)
        starts.append(left[~split])
        samples.append(values[~split, :ORDER])
        middle, halved = (left + right)[split] / 2, halved + split.sum()
        left, right = np.sort(np.append(left[split], middle)), np.sort(np.append(middle, right[split]))
    order = np.concatenate(starts).argsort()
    edges = np.append(np.concatenate(starts)[order], edges[-1])
    roughness = Roughness.SHARP if halved else Roughness.GENTLE
    if breaks.size or np.diff(edges).min() < SHORT * span:
        roughness = Roughness.BROKEN
    return Piecewise(edges, np.concatenate(samples)[order], error if seen.is_complete else 1.0, roughness)


def _missed(seen: Scan, left: Array, right: Array, values: Array) -> Array:
    """How far each panel's polynomial is from the scan's samples inside it. The panels come in order."""
    missed, blur = np.zeros(len(left)), BLUR * np.spacing(seen.points)
    if left.size:
        panel = np.searchsorted(left, seen.points - blur) - 1
        inside = (panel >= 0) & (seen.points + blur < right[panel])
        panel, points = panel[inside], seen.points[inside]
        place = 2 * (points - left[panel]) / (right - left)[panel] - 1
        fitted = legendre.legval(place, (TO_LEGENDRE @ values.T)[:, panel], tensor=False)
        np.maximum.at(missed, panel, np.abs(fitted - seen.values[inside]))
    return missed
