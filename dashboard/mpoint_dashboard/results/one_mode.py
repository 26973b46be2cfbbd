"""The sum for a single eigenvalue λ, where it is a sum of numbers:

    r(λ) = Σ wₖ g(zₖ) / (zₖ − λ)  ≈  g(λ),    g(z) = exp(−zt) / B(z).

It is so cheap that it can follow other paths than the paper's, to show why that one was
chosen: the unit circle, a wide circle around the spectrum, and the textbook contours.
"""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array
from mpoint.diagnosis import TEXTBOOK, log_decay, textbook_curve, textbook_rule
from mpoint.method import sinc_rule
from mpoint.sums import MAX_XI, with_residues
from mpoint_dashboard.results import build, theory
from mpoint_dashboard.results.formatting import number
from mpoint_dashboard.settings import ONE_MODE, RESULT, Settings, cached_on

# Where the wide circle crosses the real axis: right of 0, left of the rod's spectrum.
WIDE_CIRCLE_LEFT = 2.0
MAX_EXPONENT = 100  # g is capped at exp of this, so that sums of it cannot overflow
NOTABLE_ROUNDING = 1e-13  # of B(λ), relative; it is so large only near a zero
_UNIT_CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 181))


class Path(NamedTuple):
    """A path of integration, with its quadrature rule."""

    curve: Array  # points close enough together to draw it
    z: Array  # the nodes, in their order along it
    weights: Array  # wₖ g(zₖ)
    residues: int = 0  # so many of the last points are no nodes, but subtract residues


def pole(s: Settings) -> complex:
    """The eigenvalue λ, which is the pole of 1/(z − λ)."""
    return complex(s.pole, s.pole_im)


def g(s: Settings, z: Array) -> Array:
    """The function that the sum approximates. For the unit circle it is simply 1."""
    if s.path == "circle":
        return np.ones(z.shape, complex)
    logarithm = log_decay(build.condition(s), z.astype(complex), s.t)
    return np.exp(np.minimum(logarithm.real, MAX_EXPONENT) + 1j * logarithm.imag)


@cached_on(*RESULT, "path", "nodes", "radius")
def path(s: Settings) -> Path:
    """The path that the settings choose."""
    if s.path == "paper":
        return _hyperbola(s)
    if s.path in TEXTBOOK:
        return _textbook_contour(s)
    # Each circle starts far from the usual pole, so the largest terms come mid-chain.
    if s.path == "circle":
        return _circle(s, centre=0, radius=1, first=-(s.nodes // 2))
    return _circle(s, centre=WIDE_CIRCLE_LEFT + s.radius, radius=s.radius, first=0)


def _circle(s: Settings, centre: float, radius: float, first: int) -> Path:
    """The trapezoidal rule on n nodes at the angles 2πk/n, from k = `first` on."""
    k = first + np.arange(s.nodes)
    offsets = radius * np.exp(2j * np.pi * k / s.nodes)
    z = centre + offsets
    weights = offsets / s.nodes  # dz / 2πi
    return Path(centre + radius * _UNIT_CIRCLE, z, weights * g(s, z))


def _textbook_contour(s: Settings) -> Path:
    if s.t == 0:
        raise ValueError("The textbook contours need t > 0")
    curve = textbook_curve(s.path, s.nodes, s.t)
    z, weights = textbook_rule(s.path, s.nodes, s.t)
    return Path(curve, z, weights * g(s, z))


def _hyperbola(s: Settings) -> Path:
    """The paper's contour, with the same rule as the full sum."""
    contour = build.contour(s)
    B = build.condition(s)
    h = build.scheme(s).h
    last = min(s.N, int(MAX_XI / h))
    k = np.arange(-last, last + 1)
    rule = sinc_rule(contour, B, h, k)
    if s.residues:
        rule = with_residues(rule, build.system(s), B, contour, h)
    xi = np.sinh(np.linspace(-3.2, 3.2, 241))  # denser near the vertex
    weights = rule.weight_over_B * np.exp(-rule.z * s.t)
    return Path(contour.z(xi), rule.z, weights, residues=len(rule.z) - len(k))


def node_count(s: Settings) -> int:
    """All of them, with those so far out that `path` leaves them away."""
    return 2 * s.N + 1 if s.path == "paper" else len(path(s).z)


def terms(s: Settings, lam: Array) -> Array:
    """The terms of r(λ), one row for each λ."""
    _, z, weights, _ = path(s)
    gaps = z - lam[:, None]
    gaps[gaps == 0] = 1e-12  # a pole on a node gives a huge term, but a finite one
    if s.path != "paper":
        return weights / gaps
    # The paper subtracts 1/z, so that the terms fall off at t = 0 too:
    # 1/(z − λ) − 1/z = (λ/z) / (z − λ).
    return weights / gaps * (lam[:, None] / z)


def r(s: Settings, lam: Array) -> Array:
    """The sum for each λ. It is a rational function, with its poles at the nodes."""
    return terms(s, lam).sum(axis=1)


def partial_sums(s: Settings) -> Array:
    """The sum at the pole as it grows term by term, from 0 to the total."""
    (row,) = terms(s, np.array([pole(s)]))
    return np.append(0, row.cumsum())


def encloses(s: Settings, points: Array) -> Array:
    """For each point, whether it is inside the path."""
    if s.path == "paper":
        return build.contour(s).depth(points) > 0
    curve = path(s).curve
    if s.path in TEXTBOOK:  # these are open to the right
        upwards = curve[::-1]
        edge = np.interp(points.imag, upwards.imag, upwards.real, np.inf, np.inf)
        return points.real > edge
    centre = curve[:-1].mean()  # the last point repeats the first
    radius = abs(curve[0] - centre)
    return np.abs(points - centre) < radius


@cached_on(*RESULT, *ONE_MODE)
def total(s: Settings) -> complex:
    """r(λ) at the pole."""
    return complex(terms(s, np.array([pole(s)])).sum())


def goal(s: Settings) -> complex:
    """The value that `total` should have.

    For the unit circle it is Cauchy's integral: 1 for a pole inside, and 0 outside.
    For the other paths it is g(λ), which the mode needs whether it is enclosed or not.
    """
    lam = np.array([pole(s)])
    if s.path == "circle":
        return complex(encloses(s, lam)[0])
    return complex(g(s, lam)[0])


def miss(s: Settings) -> float:
    """The error of the sum at the pole."""
    return abs(total(s) - goal(s))


def enclosed_zeros(s: Settings) -> int:
    """The number of zeros of B inside the path. The unit circle's sum has no B."""
    if s.path == "circle":
        return 0
    if s.path == "paper":
        return theory.poles(s).enclosed.size
    return int(encloses(s, theory.zeros(s)).sum())


def residues_of_enclosed_zeros(s: Settings) -> float:
    """The size of what those zeros add to the integral, if each of them is simple."""
    if s.path == "circle":
        return 0.0
    zeros = theory.zeros(s)
    z = zeros[encloses(s, zeros)]
    lam = pole(s)
    residues = np.exp(-z * s.t) / build.condition(s).derivative(z) / (z - lam)
    if s.path == "paper":
        residues *= lam / z
    return float(abs(residues.sum()))


def remark(s: Settings) -> str:
    """What keeps `miss` from being an error of the page's solution, if anything does."""
    if s.path == "circle":
        return ""
    lam = np.array([pole(s)])
    B = build.condition(s)
    with np.errstate(all="ignore"):  # B may vanish, or overflow
        (rounding,) = B.rounding_error(lam) / np.abs(B(lam))
    doubt = rounding * abs(goal(s))
    if rounding > NOTABLE_ROUNDING and doubt > miss(s):
        return f"rounding leaves the goal itself unsure by {number(doubt, 1)}"
    held = build.system(s).eigenvalues  # none are known of a large matrix
    if s.path == "paper" and held.size and not np.isclose(held, lam, rtol=0.01).any():
        return "the data holds no mode with this λ"
    return ""
