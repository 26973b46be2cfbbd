"""The cheapest contour, step and N for a given error, from a model of that error.

A pole of size c at the distance ν from the real ξ-axis costs c·exp(−2πν/h), which fixes h.
The first term left out fixes Nh. Both are explicit, so every hyperbola of a grid can be tried.
"""

import math

import numpy as np

from mpoint.arrays import EPS, Array, largest
from mpoint.condition import Condition
from mpoint.contour import Contour
from mpoint.residues import worth_subtracting
from mpoint.scheme import Scheme
from mpoint.zeros import zeros_of


def tune(
    outline: Array, B: Condition, error: float, earliest: float, has_source: bool, contour: Contour | None = None
) -> Scheme:
    """A scheme for a spectrum within `outline`, whose error from `earliest` on is about `error` × the data.

    If a contour is given, only h and N are chosen.
    """
    # Axes: focus R, half-angle θ, pole.
    foci = [contour.R] if contour else outline.real.min() * np.geomspace(0.05, 100, 40)
    R = np.reshape(foci, (-1, 1, 1))
    angles = _angle(outline, R)
    phi = angles.max(axis=2, keepdims=True)
    fractions = np.linspace(0.1, 0.9, 17)[:, None]
    theta = np.full_like(R, contour.theta) if contour else phi + fractions * (np.pi / 2 - phi)
    vertex = R * np.cos(theta)

    def digits(size: Array | float) -> Array:
        return np.maximum(np.log(np.maximum(size, 1e-300) / error), 3)

    def over_B(z: Array) -> Array:
        return 1 / np.maximum(np.abs(B(z)), 1e-8)

    decay = np.ones(outline.shape) if has_source else np.exp(-outline.real * earliest)
    from_spectrum = np.maximum(theta - angles, 1e-3) / digits(4 * decay * over_B(outline))
    from_origin = (np.pi / 2 - theta) / digits(3 * np.maximum(over_B(0.03 * (1 + 1j) * R), 0.5))
    h = 2 * np.pi * np.minimum(from_spectrum.min(axis=2, keepdims=True), from_origin)

    # A term is about λ/z when z is large, times exp(−zt), or times 1/z for a source.
    cut = np.maximum(np.log(2 * largest(outline) / R) - math.log(error), 1)
    if earliest > 0:
        cut = np.minimum(cut, np.arccosh(np.maximum(digits(1.0) / (vertex * earliest), 1.5)))
    if has_source:
        cut = np.maximum(cut, np.log(2 * min(1 / error, math.sqrt(largest(outline) / error)) / R))
    N = np.ceil(cut / h)

    zeros = zeros_of(B, largest(np.angle(outline))).z
    zeros = zeros[(zeros.real > 0) & (zeros.imag >= 0)]
    depth = theta - _angle(zeros, R)
    # A zero costs a resolvent, and digits if it is next to a node. A multiple one needs a circle, and room.
    multiple = np.abs(B.derivative(zeros)) * B.wavelength(zeros) < 0.05
    crowded = np.abs(depth) < np.where(multiple, 0.3, h / 4)
    price = np.where(multiple, 16, 1) * (worth_subtracting(depth, theta, h) + 8 * crowded)
    cost = N + price.sum(axis=2, keepdims=True)
    lost_digits = np.log(EPS / error) - vertex * earliest * (not has_source)  # terms far above the solution
    cost = cost * (1 + np.clip(lost_digits - max(lost_digits.min(), -2), 0, None))

    i, j, _ = np.unravel_index(cost.argmin(), cost.shape)
    contour = contour or _hyperbola(R[i, 0, 0], theta[i, j, 0], phi[i, 0, 0])
    return Scheme(contour, int(N[i, j, 0]), float(h[i, j, 0]), residues=True, inner="exact")


def _angle(z: Array, R: Array) -> Array:
    """The half-angle of the hyperbola with focus R through z."""
    return np.arccos(z / R).real


def _hyperbola(R: float, theta: float, phi: float) -> Contour:
    """The paper's parameters for R cos(θ + iξ), with the widest strip between the spectrum and 0."""
    phi = max(phi, 2 * theta - math.pi / 2)
    return Contour(R * math.cos(phi), phi, R * max(round(math.cos(2 * theta - phi), 12), 0))
