"""A function on 0 ≤ x ≤ 1, expanded in the eigenfunctions of an operator.

The coefficients come from Gauss's rule, on panels that are fitted to the function.
"""

import math
from dataclasses import dataclass

import numpy as np

from mpoint.arrays import Array, largest
from mpoint.operators.differential import DifferentialOperator
from mpoint.operators.functions import Function
from mpoint.sampling import SCAN_POINTS, WEIGHTS, fit_piecewise, gauss_points, scan

# Both are relative to the function, and count as 0. Lower would let rounding pass for a
# mode or a remainder, which the contour must then enclose; higher would drop real ones.
NEGLIGIBLE_COEFFICIENT = 2e-14
NEGLIGIBLE_REMAINDER = 1e-12
# A jump or a kink leaves a remainder of up to 3 times the last octave of coefficients.
# This many times is something else, such as a narrow pulse.
UNEXPLAINED_REMAINDER = 10


@dataclass(frozen=True)
class Expansion:
    """A function as Σ coefficient_n · eigenfunction_n, plus a remainder of higher modes."""

    function: Function
    coefficients: Array
    remainder: float  # its largest value; 0 if it is only rounding
    misfit: float  # the relative error of the piecewise fit
    is_real: bool
    edges: Array  # of panels on which the function is smooth

    def smoothness(self, numbers: Array) -> float:
        if not self.remainder:
            return math.inf
        last_octave = np.abs(self.coefficients[numbers > numbers.max() / 2]).sum()
        rounding = NEGLIGIBLE_REMAINDER * largest(self.coefficients)
        if self.remainder > UNEXPLAINED_REMAINDER * max(last_octave, rounding):
            return 0  # the kept modes say nothing of what lies beyond them
        return smoothness_of(self.coefficients, numbers)

    def integrated_twice(self, x: Array) -> Array:
        """The w with −w'' = function and w(0) = w(1) = 0, by Green's function:

        w(x) = (1 − x) ∫₀ˣ s f(s) ds + x ∫ₓ¹ (1 − s) f(s) ds.
        """
        knots, index = np.unique(np.concatenate([x, self.edges]), return_inverse=True)
        s = gauss_points(knots[:-1], knots[1:])
        values = self.function(s.ravel()).reshape(s.shape)
        f_ds = values * np.diff(knots)[:, None] * WEIGHTS / 2
        left = np.append(0, np.cumsum((s * f_ds).sum(axis=1)))
        right = np.append(np.cumsum(((1 - s) * f_ds).sum(axis=1)[::-1])[::-1], 0)
        at_knots = (1 - knots) * left + knots * right
        return at_knots[index[: len(x)]]


def expand(function: Function, A: DifferentialOperator, breaks: Array) -> Expansion:
    """The function in the modes of A. `breaks` are jumps that a scan might miss."""
    panels = max(16, len(A.numbers) // 4)  # two waves of the highest mode on each
    edges = np.union1d(np.linspace(0, 1, panels + 1), breaks)
    scanned = scan(function, 0, 1, 1 / SCAN_POINTS)
    fit = fit_piecewise(
        function, edges, scanned, max_splits=600, name=function.name, variable="x"
    )
    x = fit.points.ravel()
    values = fit.values.ravel()
    f_dx = fit.weights.ravel() * values
    scale = largest(values)
    # All the coefficients of a narrow pulse are small, so its area counts too.
    negligible = NEGLIGIBLE_COEFFICIENT * min(scale, 10 * np.abs(f_dx).sum())

    parts = []
    rest = values
    batches = 1 + len(A.numbers) * len(x) // 2**20  # to bound the memory
    for numbers in np.array_split(A.numbers, batches):
        basis = A.eigenfunction(numbers, x)
        coefficients = basis.conj() @ f_dx
        coefficients[np.abs(coefficients) < negligible] = 0
        rest = rest - coefficients @ basis
        parts.append(coefficients)
    remainder = largest(rest)
    return Expansion(
        function,
        coefficients=np.concatenate(parts),
        remainder=remainder if remainder > NEGLIGIBLE_REMAINDER * scale else 0.0,
        misfit=fit.misfit,
        is_real=np.isrealobj(values),
        edges=fit.edges,
    )


def smoothness_of(coefficients: Array, numbers: Array) -> float:
    """The s up to which Σ λₙ²ˢ|cₙ|² converges, judged by the last two bands of modes.

    λ grows 4 times in an octave, so the norm of the coefficients must fall by 4ˢ. One
    strong mode in the lower band would fake a fall, so half octaves must agree.
    """

    def norm_between(bottom: float, top: float) -> float:
        band = (numbers > bottom) & (numbers <= top)
        return float(np.linalg.norm(coefficients[band]))

    def from_bands(ratio: float) -> float:
        top = numbers.max()
        upper = norm_between(top / ratio, top)
        lower = norm_between(top / ratio**2, top / ratio)
        return math.log(max(lower / upper, 1), ratio**2) if upper else math.inf

    return min(from_bands(2), from_bands(math.sqrt(2)))
