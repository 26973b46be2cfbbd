"""Whether the sum converges to the solution, and which poles limit its speed."""

import numpy as np

from mpoint import Contour, diagnosis
from mpoint.arrays import Array
from mpoint.poles import zeros_of
from mpoint_dashboard.results import build
from mpoint_dashboard.settings import CONTOUR, PROBLEM, RULE, SUM, Settings, cached_on


@cached_on(*SUM)
def limit(s: Settings) -> diagnosis.Limit:
    return diagnosis.judge(build.system(s), build.condition(s), build.scheme(s))


@cached_on(*PROBLEM, *CONTOUR)
def poles(s: Settings) -> diagnosis.Poles:
    """Those on the wrong side of the contour, by which `limit` is judged."""
    return diagnosis.misplaced_poles(
        build.system(s), build.condition(s), build.contour(s)
    )


@cached_on(*PROBLEM, *RULE, "t")
def unmet_hypothesis(s: Settings) -> str | None:
    """Why the paper's theorem cannot be claimed here; None if it can."""
    return diagnosis.unmet_hypothesis(
        build.system(s),
        build.condition(s),
        build.contour(s),
        s.step,
        s.smoothness,
        s.c1,
        s.t,
    )


def zeros(s: Settings) -> Array:
    """The zeros of B, which are poles of the integrand."""
    return zeros_of(build.condition(s), build.contour(s).theta).z


def preimages(contour: Contour, z: Array) -> tuple[Array, Array]:
    """The points ξ that the contour's map takes to z, and for each its index in z.

    A point on the real axis beyond the focus has two, mirrored in the imaginary axis.
    """
    xi = contour.xi(z)
    index = np.arange(len(z))
    has_two = (z.imag == 0) & (np.abs(z.real) > contour.R)
    return np.append(xi, -xi[has_two].conj()), np.append(index, index[has_two])


def free_width(s: Settings) -> float:
    """The width of the strip around the contour that really holds no pole."""
    # A zero whose residue is subtracted no longer acts as a pole.
    poles = np.empty(0) if s.residues else zeros(s)
    return diagnosis.free_width(build.system(s), poles, build.contour(s))
