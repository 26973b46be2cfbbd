"""Where the paper's theorem applies, and the rate that it then gives."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from mpoint.arrays import TINY, Array, largest, show
from mpoint.method import theorem_rate
from mpoint.operators import System
from mpoint.poles import Condition, Contour
from mpoint.sums import Scheme

# The data's smoothness is only estimated, and s must stay below it. With no margin, a
# jump could pass for s = 1/4; with a wide one, claims that are true would be refused.
SMOOTHNESS_MARGIN = 0.01
# How many times larger than a normal operator's the resolvent may be. The theorem's
# constant grows with it. Lower would refuse harmless matrices; higher, and the error
# could lie decades above the theorem's curve.
MAX_NON_NORMALITY = 10


def unmet_hypothesis(
    system: System,
    B: Condition,
    contour: Contour,
    step: str,
    smoothness: float,
    c1: float,
    t: float,
) -> str | None:
    """Why the theorem cannot be claimed, as a clause; None if all has been checked."""
    return (
        _of_the_spectrum(system, contour)
        or _of_the_condition(B, contour)
        or _of_the_data(system, smoothness)
        or _of_the_step(step, c1, t)
        or _of_the_resolvent(system, contour)
    )


def _of_the_spectrum(system: System, contour: Contour) -> str | None:
    """All of it must lie strictly inside the sector, even what the data leaves at rest."""
    is_known = system.spectrum.size > 0
    points = system.spectrum if is_known else system.enclosure
    offsets = points - contour.rho0
    is_inside = (offsets.real > 0) & (np.abs(np.angle(offsets)) < contour.phi)
    if points.size and is_inside.all():
        return None
    if not is_known:
        return "it could not be checked that the spectrum lies inside the sector"
    outside = points[~is_inside]
    first = outside[np.abs(outside).argmin()]
    if abs(np.angle(first - contour.rho0)) == contour.phi:  # as with φ = 0
        return f"the eigenvalue {show(first)} is on the sector's edge, not inside it"
    return f"the eigenvalue {show(first)} is not inside the sector"


def _of_the_condition(B: Condition, contour: Contour) -> str | None:
    majorant = B.majorant(contour.rho1)
    if majorant >= 1:
        return f"it needs Σ|αₖ| exp(−ρ₁tₖ) < 1, and that is {majorant:.3g}"
    return None


def _of_the_data(system: System, smoothness: float) -> str | None:
    if system.source:  # its values at real times cannot show either property
        return "it needs a source that is analytic and decays, which was not checked"
    if system.fit_warning:
        return "the smoothness of u₀ could not be checked"
    if smoothness > system.smoothness - SMOOTHNESS_MARGIN:
        return f"the computed modes of u₀ do not confirm the smoothness s = {smoothness:.3g}"
    if smoothness > 1:
        return "it covers a smoothness s only up to 1"
    return None


def _of_the_step(step: str, c1: float, t: float) -> str | None:
    if step == "fixed":
        return "it needs a step that shrinks as N grows"
    if step == "log" and t == 0:
        return "it covers the log rule only for t > 0"
    if step == "log" and c1 < 1:  # cosh(c₁ ln N) is about N^c₁/2, and must reach N/2
        return "its rate for the log rule needs c₁ ≥ 1"
    return None


def _of_the_resolvent(system: System, contour: Contour) -> str | None:
    factor = _non_normality(system, contour)
    if factor is None:
        return "the size of the resolvent could not be checked"
    if factor > MAX_NON_NORMALITY:
        size = f"{factor:.0e} times a normal matrix's"
        return f"its constant grows with the resolvent, which here is {size}"
    return None


def _non_normality(system: System, contour: Contour) -> float | None:
    """The largest ‖(zI − A)⁻¹‖ · dist(z, spectrum) on the contour: 1 if A is normal."""
    A = system.as_array()
    if A is None:
        # A numerical range in the sector bounds the resolvent as for a normal matrix.
        return None if system.spectrum.size else 1.0
    if A.ndim == 1 or np.array_equal(A, A.conj().T):
        return 1.0
    return _measured_non_normality(system, contour)


@lru_cache(maxsize=4)  # it is costly, and the same for every t and condition
def _measured_non_normality(system: System, contour: Contour) -> float:
    last = math.acosh(1 + 2 * system.radius / contour.a)  # past the spectrum
    z = contour.z(np.linspace(-last, last, 25))
    least_singular = system.least_singular_values(z)
    distances = np.abs(z[:, None] - system.spectrum).min(axis=1)
    return largest(distances / np.maximum(least_singular, 1e-100))


def theorem_curve(
    system: System, B: Condition, schemes: Sequence[Scheme], smoothness: float, t: float
) -> Array:
    """The theorem's estimate for schemes on one contour, where its hypotheses hold.

    It has the factors that are known: Q, ‖Aˢu₀‖ and the resolvent's excess. The rest of
    the constant is taken as 1, so the curve shows a rate and is no bound.
    """
    contour = schemes[0].contour
    size = max(largest(system.values(system.data)), TINY)
    growth = system.power_norm(smoothness) / contour.R**smoothness / size
    roughness = math.log(max(growth, 1))
    rates = [
        theorem_rate(contour, scheme.N, scheme.h, smoothness, t, roughness)
        for scheme in schemes
    ]
    excess = _non_normality(system, contour) or 1
    return B.Q(contour.rho1) * excess * size * np.array(rates)


def free_width(system: System, poles: Array, contour: Contour) -> float:
    """The width of the widest strip without 0, an excited eigenvalue or one of `poles`."""
    points = np.concatenate([[0], system.points_to_enclose, poles])
    return 2 * float(np.abs(contour.depth(points)).min())
