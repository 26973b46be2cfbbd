"""A path z(ξ) on its way from the z-plane to the ξ-plane, where it is a straight line.

One conformal map does it for any path, as the bend b goes from 1 to 0:

    w(ξ) = (z(bξ) − z(0)) / (b z′(0)).

For b = 1 that is the z-plane, turned and scaled. As b → 0 it tends to ξ itself.
"""

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint_dashboard.results import build, one_mode, theory
from mpoint_dashboard.settings import Settings


def unrolled(s: Settings, xi: Array | complex) -> Array:
    """w(ξ) for the unit circle z = exp(iξ), or else for the paper's hyperbola."""
    xi = np.asarray(xi, complex)
    bend = 1 - s.unrolled
    if bend == 0:
        return xi
    if s.path == "circle":
        return np.expm1(1j * bend * xi) / (1j * bend)
    contour = build.contour(s)
    return (contour.z(bend * xi) - contour.a) / (bend * contour.dz(np.zeros(())))


def circle_pole(s: Settings) -> complex:
    """The ξ with exp(iξ) = q. For q = 0 it is merely very far up."""
    return complex(-1j * np.log(one_mode.pole(s) or TINY))


def step(s: Settings) -> float:
    """The distance h in ξ from one node to the next."""
    return 2 * np.pi / s.nodes if s.path == "circle" else build.scheme(s).h


def distance(s: Settings) -> float:
    """The distance d in ξ from the path to the nearest pole."""
    if s.path == "circle":
        return abs(circle_pole(s).imag)
    return theory.free_width(s) / 2
