"""Adaptive piecewise approximation: halve each panel until a polynomial fits on it.

A panel's error is estimated by its last two Legendre coefficients. Chebfun also splits
at detected edges and then subdivides (Pachón, Platte and Trefethen, "Piecewise-smooth
chebfuns", 2010).
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from mpoint.arrays import EPS, TINY, Array, ArrayFunction, largest
from mpoint.sampling.noise import MAX_NOISE, noise_near
from mpoint.sampling.piecewise import NODES, ORDER, TO_LEGENDRE, Fit, gauss_points
from mpoint.sampling.scanning import Scan

# The error allowed on a panel, relative to the function. Much lower, and the rounding
# of the coefficients alone would fail a panel; higher gives away digits of u.
TOLERANCE = 2e-13
# A relative fit resolves a decaying tail down to this part of the peak.
SMALLEST_SCALE = 1e-50
# A panel that fails is left alone once its error times its part of the range is this
# small, for u feels only the integral.
NEGLIGIBLE = 1e-15
NEGLIGIBLE_IN_RELATIVE_FIT = 1e-25

# Panel lengths, as parts of the range.
SHORT = 1e-6  # a panel this short is taken to be closing in on a singularity
SHORTEST = 1e-28  # none is halved beyond this, which ends the descent towards t = 0
# A function that grows this much on short panels, and still does not fit, is refused as
# unbounded.
UNBOUNDED_GROWTH = 30
# A jump may lie this many units in the last place from its edge, so samples keep as far
# away. Any closer, and one could fall on the wrong side of the jump.
EDGE_ULPS = 16

# Gauss nodes keep clear of a panel's ends, where a jump could hide: sample there too.
_ENDS = np.array([-1, 1]) * (1 - 1e-12)
_SAMPLES = np.concatenate([NODES, _ENDS])
# Samples → the last two Legendre coefficients, and the polynomial's error at both ends.
_ERROR_ESTIMATES = np.block(
    [
        [TO_LEGENDRE[-2:], np.zeros((2, 2))],
        [legendre.legvander(_ENDS, ORDER - 1) @ TO_LEGENDRE, -np.eye(2)],
    ]
)


class _Panels(NamedTuple):
    """Panels in rising order, with the function's samples on them."""

    left: Array
    right: Array
    share: Array  # each one's part of the whole range
    samples: Array  # (panel, the Gauss nodes and then both ends, component)

    @property
    def values(self) -> Array:
        return self.samples[:, :ORDER]


def fit_piecewise(
    function: ArrayFunction,
    edges: Array,
    scanned: Scan,
    *,
    max_splits: int,
    name: str,
    variable: str,
    relative_fit: bool = False,
) -> Fit:
    """Approximate `function`, which gives a row for each point, starting from `edges`.

    `scanned` holds its breaks, and samples of its last component that the fit must meet.
    Errors count against the largest value of all; in a `relative_fit`, against each
    component's own size on each panel. `name` and `variable` serve the error message.
    """
    span = edges[-1] - edges[0]
    is_inner = (scanned.breaks > edges[0]) & (scanned.breaks < edges[-1])
    edges = np.union1d(edges, scanned.breaks[is_inner])
    size_at_zero = 0.0
    if variable == "t" and edges[0] == 0:
        size_at_zero = largest(function(np.array([SHORTEST * span / 100])))

    left, right = edges[:-1], edges[1:]
    finished = []
    splits = 0
    is_complete = scanned.is_complete
    is_noisy = False
    peak = peak_on_long_panels = TINY
    while left.size:
        panels = _sample(function, left, right, span)
        peak = max(peak, largest(panels.values))
        if panels.share.max() > SHORT:
            peak_on_long_panels = peak

        # Small values may take a quarter of the splits. The rest is for large ones.
        if relative_fit and splits < max_splits / 4:
            sizes = _local_sizes(panels, floor=SMALLEST_SCALE * peak)
            negligible = NEGLIGIBLE_IN_RELATIVE_FIT
        else:
            sizes = np.full_like(panels.samples[:, 0].real, peak)
            negligible = NEGLIGIBLE
        errors, fits, met_noise = _test(function, panels, sizes, scanned)
        is_noisy |= met_noise

        # A spike on short panels must not make the errors elsewhere look small.
        scale = np.minimum(sizes, max(peak_on_long_panels, SMALLEST_SCALE * peak))
        effect = panels.share * (np.minimum(errors, sizes) / scale).max(axis=1)
        split = ~fits & (effect > negligible)
        if left[0] == 0 and size_at_zero > UNBOUNDED_GROWTH * largest(panels.values[0]):
            split[0] = True  # a spike at t = 0 that no node has reached yet
        split &= panels.share > SHORTEST
        if splits + split.sum() > max_splits:
            is_complete = False
            split[:] = False

        finished.append([each[~split] for each in (left, panels.values, errors, fits)])
        splits += split.sum()
        left, right = _halves(left[split], right[split])

    left, values, errors, fits = map(np.concatenate, zip(*finished, strict=True))
    highest = np.abs(values).max(axis=(1, 2)).argmax()
    has_grown = peak > UNBOUNDED_GROWTH * peak_on_long_panels
    if has_grown and errors[highest].max() > MAX_NOISE * peak:
        raise ValueError(f"{name} is not finite near {variable} = {left[highest]:.5g}")

    order = left.argsort()
    edges = np.append(left[order], edges[-1])
    errors = errors[order]
    # A panel of a thousand floats holds a jump, placed as well as the numbers allow.
    errors[np.diff(edges) < 64 * EDGE_ULPS * np.spacing(edges[1:])] = 0
    if not scanned.is_complete:  # then a whole pulse may have been missed
        errors = np.maximum(errors, peak)
    return Fit(edges, values[order], errors, is_complete, is_noisy, bool(fits.all()))


def _halves(left: Array, right: Array) -> tuple[Array, Array]:
    middle = (left + right) / 2
    return np.sort(np.append(left, middle)), np.sort(np.append(middle, right))


def _sample(function: ArrayFunction, left: Array, right: Array, span: float) -> _Panels:
    margin = np.minimum(EDGE_ULPS * np.spacing(right), (right - left) / 4)
    points = gauss_points(left, right, _SAMPLES)
    points = np.clip(points, (left + margin)[:, None], (right - margin)[:, None])
    samples = function(points.ravel()).reshape(*points.shape, -1)
    return _Panels(left, right, (right - left) / span, samples)


def _local_sizes(panels: _Panels, floor: float) -> Array:
    """The size on the smaller half of each panel, so that a steep tail is split."""
    halves = np.abs(panels.values).reshape(len(panels.left), 2, ORDER // 2, -1)
    return np.maximum(halves.max(axis=2).min(axis=1), max(floor, TINY))


def _test(
    function: ArrayFunction, panels: _Panels, sizes: Array, scanned: Scan
) -> tuple[Array, Array, bool]:
    """The errors, which panels fit, and whether any fits only to within its noise."""
    errors = np.abs(_ERROR_ESTIMATES @ panels.samples).max(axis=1)
    allowed = TOLERANCE * sizes + _rounding_of_points(panels)

    fails = (errors > allowed).any(axis=1)
    fails_slightly = fails & (errors < MAX_NOISE * sizes).all(axis=1)
    maybe_noise = fails_slightly & (panels.share > SHORT)
    if maybe_noise.any():
        lengths = (panels.right - panels.left)[maybe_noise]
        centres = panels.left[maybe_noise] + 0.618 * lengths  # off any round number
        allowed[maybe_noise] += 30 * noise_near(function, centres, lengths)
    fits = (errors <= allowed).all(axis=1)
    met_noise = bool((fits & maybe_noise).any())

    # A pulse can slip between the Gauss points, and still show in the scan.
    missed = _distance_from_scan(
        scanned, panels.left[fits], panels.right[fits], panels.values[fits, :, -1]
    )
    errors[fits, -1] = np.maximum(errors[fits, -1], missed)
    fits[fits] = missed <= 10 * allowed[fits, -1]
    return errors, fits, met_noise


def _rounding_of_points(panels: _Panels) -> Array:
    """A point t is off by about EPS·t, and so the value there by EPS·t·|f′|."""
    variation = np.abs(np.diff(panels.values, axis=1)).sum(axis=1)
    t_over_length = panels.right / (panels.right - panels.left)
    return 8 * EDGE_ULPS * EPS * t_over_length[:, None] * variation


def _distance_from_scan(
    scanned: Scan, left: Array, right: Array, values: Array
) -> Array:
    """How far each panel's polynomial is from the scan's samples inside that panel."""
    distance = np.zeros(len(left))
    if not left.size:
        return distance
    margin = EDGE_ULPS * np.spacing(scanned.points)
    panel = np.searchsorted(left, scanned.points - margin) - 1
    inside = (panel >= 0) & (scanned.points + margin < right[panel])
    panel = panel[inside]
    s = 2 * (scanned.points[inside] - left[panel]) / (right - left)[panel] - 1
    coefficients = (TO_LEGENDRE @ values.T)[:, panel]
    fitted = legendre.legval(s, coefficients, tensor=False)
    np.maximum.at(distance, panel, np.abs(fitted - scanned.values[inside]))
    return distance
