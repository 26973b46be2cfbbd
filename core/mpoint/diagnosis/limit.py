"""Does the sum tend to the solution? If not, what is to blame, and what should move?

The trapezoidal rule converges to the contour integral, at a rate set by the nearest
pole. That integral is the solution if the contour holds every eigenvalue and no zero
of B. So `judge` only has to locate poles. docs/method.md tabulates its kinds.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from mpoint.arrays import Array, show
from mpoint.diagnosis.uniqueness import amplification, why_not_unique
from mpoint.operators import System
from mpoint.poles import Condition, Contour, zeros_of
from mpoint.sums import Scheme

Kind = Literal[
    "guaranteed",
    "right",
    "repaired",
    "slow",
    "zero inside",
    "eigenvalue outside",
    "nearly ill-posed",
    "ill-posed",
    "unconfirmed",
]

# The size of 1/B on the spectrum from which we warn: three digits of the data are lost.
NEARLY_ILL_POSED = 1e3
# A pole this near counts as on the wrong side, since rounding could put it on either.
ON_THE_CONTOUR = 1e-12


@dataclass(frozen=True, eq=False)
class Poles:
    """The poles that lie on the wrong side of a contour."""

    contour: Contour
    lost: Array  # eigenvalues outside it, of modes that the data holds
    enclosed: Array  # zeros of B inside it, a multiple one as often as it counts

    def lost_in_words(self) -> str:
        first = _nearest_to_0(self.lost)
        if self.lost.size == 1:
            return f"the eigenvalue {show(first)} lies {self._side(first)} the contour"
        return (
            f"several eigenvalues lie outside the contour, the first at {show(first)}"
        )

    def loss_in_words(self) -> str:
        """The same, with what follows for the sum."""
        loss = "its mode is lost" if self.lost.size == 1 else "their modes are lost"
        return f"{self.lost_in_words()}, so {loss}"

    def enclosed_in_words(self) -> str:
        first = _nearest_to_0(self.enclosed)
        count = self.enclosed.size
        if count == 1:
            return f"the zero {show(first)} of B lies {self._side(first)} the contour"
        return f"{count} zeros of B lie inside the contour, the first at {show(first)}"

    def _side(self, pole: complex) -> str:
        depth = self.contour.depth(pole)
        if abs(depth) < ON_THE_CONTOUR:
            return "on"
        return "inside" if depth > 0 else "outside"


@dataclass(frozen=True)
class Limit:
    """Where a sum is heading as N grows, and why."""

    kind: Kind
    finding: str  # what is the case, in whole sentences
    advice: str = ""  # what to change, likewise; empty if there is none to give
    deserves_warning: bool = False
    width: float | None = None  # of the pole-free strip, if that is narrower than d1

    @property
    def message(self) -> str:
        return f"{self.finding} {self.advice}" if self.advice else self.finding

    @property
    def is_wrong(self) -> bool:
        return self.kind in ("zero inside", "eigenvalue outside")


def misplaced_poles(system: System, B: Condition, contour: Contour) -> Poles:
    """Of a large matrix no eigenvalue is known, and so none is listed."""
    eigenvalues = system.eigenvalues
    lost = eigenvalues[contour.depth(eigenvalues) < ON_THE_CONTOUR]
    if B.majorant(contour.rho1) < 1:  # then no zero lies to the right of ρ1
        return Poles(contour, lost, np.empty(0, complex))
    zeros = zeros_of(B, contour.theta)
    inside = contour.depth(zeros.z) > -ON_THE_CONTOUR
    return Poles(contour, lost, np.repeat(zeros.z[inside], zeros.multiplicity[inside]))


def judge(system: System, B: Condition, scheme: Scheme) -> Limit:
    """The gravest finding about this sum: the tests come in order of gravity."""
    contour = scheme.contour
    factor, culprit = amplification(system, B)
    if factor == math.inf:
        finding, advice = why_not_unique(culprit)
        return _warning("ill-posed", f"No unique solution: {finding}", advice)
    poles = misplaced_poles(system, B, contour)
    if poles.lost.size:
        finding = f"Wrong limit: {poles.loss_in_words()}."
        advice = _how_to_enclose(_nearest_to_0(poles.lost), contour)
        return _warning("eigenvalue outside", finding, advice)
    if limit := _unknown_spectrum(system, contour):
        return limit

    zeros_in_reach = np.empty(0, complex)  # those in the strip, or further inside
    if B.majorant(contour.rho1) >= 1:
        zeros = zeros_of(B, contour.theta)
        if not zeros.confirmed:
            finding = "The zeros of B could not all be found."
            return _warning("unconfirmed", finding, "Lower φ or the α's.")
        zeros_in_reach = zeros.z[contour.depth(zeros.z) > -contour.d1 / 2 + 1e-9]
    if poles.enclosed.size and not scheme.residues:
        finding = f"Wrong limit: {poles.enclosed_in_words()}."
        advice = "Subtract the residues, or shrink the α's."
        return _warning("zero inside", finding, advice)

    if factor > NEARLY_ILL_POSED:
        finding = nearly_not_unique(factor, culprit)
        return _warning("nearly ill-posed", finding, "Move an α or its time.")
    if system.fit_warning:
        return _warning("unconfirmed", system.fit_warning)

    zeros_left_in = np.empty(0, complex) if scheme.residues else zeros_in_reach
    if limit := _pole_in_strip(system.eigenvalues, zeros_left_in, scheme):
        return limit
    if scheme.residues and zeros_in_reach.size:
        finding = (
            "Repaired: the residues at the zeros of B are subtracted from the sum."
        )
        return Limit("repaired", finding)
    return _no_pole_in_strip(B.majorant(contour.rho1))


def nearly_not_unique(factor: float, at: complex) -> str:
    return (
        f"Nearly no unique solution: B almost vanishes on the spectrum, near "
        f"{show(at)}, and magnifies errors {factor:.2g} times."
    )


def _nearest_to_0(points: Array) -> complex:
    return points[np.abs(points).argmin()]


def _warning(kind: Kind, finding: str, advice: str = "") -> Limit:
    return Limit(kind, finding, advice, deserves_warning=True)


def _no_pole_in_strip(majorant: float) -> Limit:
    equation = f"Σ|αₖ| exp(−ρ₁tₖ) = {majorant:.3g}"
    if majorant < 1:
        return Limit(
            "guaranteed", f"Right, and the paper's condition holds: {equation} < 1."
        )
    finding = (
        f"Right, although the paper's condition fails: {equation} ≥ 1, "
        "but no zero of B lies in the strip or inside it."
    )
    return Limit("right", finding)


def _unknown_spectrum(system: System, contour: Contour) -> Limit | None:
    """Of a large matrix only an enclosure is known, which gives a suspicion at most."""
    if system.spectrum.size:
        return None
    points = system.enclosure
    if not points.size:
        finding = (
            "A may not be sectorial in the right half-plane: "
            "its numerical range reaches Re z ≤ 0."
        )
        return _warning("unconfirmed", finding)
    outside = points[contour.depth(points) < ON_THE_CONTOUR]
    if not outside.size:
        return None
    first = _nearest_to_0(outside)
    finding = (
        "An eigenvalue may lie outside the contour: "
        f"the numerical range of A reaches {show(first)}."
    )
    return _warning("unconfirmed", finding, _how_to_enclose(first, contour))


def _how_to_enclose(eigenvalue: complex, contour: Contour) -> str:
    if eigenvalue.real <= 1e-12 * contour.rho0:
        return "The paper's sum needs every eigenvalue to the right of 0."
    if eigenvalue.real < contour.rho0:
        return "Lower ρ₀."
    return "Raise φ, or lower ρ₀."


def _pole_in_strip(eigenvalues: Array, zeros: Array, scheme: Scheme) -> Limit | None:
    """A pole narrows the strip, and the step then costs exp(−π·width/h)."""
    contour = scheme.contour
    poles = np.append(eigenvalues, zeros)
    widths = 2 * np.abs(contour.depth(poles))
    if not poles.size or widths.min() >= contour.d1 * (1 - 1e-6):
        return None
    nearest = int(widths.argmin())
    width = float(widths[nearest])
    if nearest < len(eigenvalues):
        pole = f"the eigenvalue {show(poles[nearest])}"
        advice = _how_to_enclose(poles[nearest], contour)
    else:
        pole = f"the zero {show(poles[nearest])} of B"
        advice = "Raise ρ₁, or subtract the residues."
    finding = (
        f"Slowed by {pole} in the strip: "
        f"the true width is {width:.3g}, not {contour.d1:.3g}."
    )
    # The limit is right. So warn only if the pole costs three of the theorem's digits,
    # or leaves none, and the error is still large enough to matter.
    promised = math.exp(-math.pi * contour.d1 / scheme.h)
    delivered = math.exp(-math.pi * width / scheme.h)
    is_costly = delivered > max(min(1000 * promised, 0.3), 1e-8)
    return Limit("slow", finding, advice, is_costly, width)
