"""A user's function of x: calling it safely, and expanding it in eigenfunctions."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from mpoint.arrays import Array, largest
from mpoint.operators.differential import DifferentialOperator
from mpoint.sampling import WEIGHTS, follow, gauss_points


@dataclass(frozen=True)
class Function:
    name: str
    formula: Callable[[Any], Any]

    def __call__(self, x: Array) -> Array:
        x = np.clip(x, 1e-30, np.nextafter(1, 0))  # x ln x has a limit at 0, but no value
        with np.errstate(all="ignore"):
            try:
                values = np.asarray(self.formula(x))
            except (TypeError, ValueError):  # written for one number at a time
                values = np.array([self.formula(point) for point in x.tolist()])
        if values.dtype.kind not in "biufc" or values.shape not in ((), x.shape):
            raise ValueError(f"{self.name} must give one number for each x")
        values = np.broadcast_to(values, x.shape).astype(np.result_type(values, float))
        if not np.isfinite(values).all():
            raise ValueError(f"{self.name} is not finite at x = {round(x[~np.isfinite(values)][0], 6):g}")
        return values


@dataclass(frozen=True)
class Expansion:
    """function = Σ coefficient_n · eigenfunction_n + a remainder, which holds the modes not kept."""

    function: Function
    coefficients: Array
    remainder: float  # its size; 0 if it is only rounding
    misfit: float
    is_real: bool
    edges: Array  # of panels on which the function is smooth

    def smoothness(self, numbers: Array) -> float:
        """The s up to which Σ λₙ²ˢ|cₙ|² converges, judged by how the last two octaves of modes fall."""
        top = numbers.max()
        lower, upper = (
            float(np.linalg.norm(self.coefficients[(numbers > n / 2) & (numbers <= n)])) for n in (top / 2, top)
        )
        if not (upper and self.remainder):
            return math.inf
        return max(math.log(max(lower / upper, 1), 4), 0)  # λ grows 4 times in an octave

    def integrated_twice(self, x: Array) -> Array:
        """w with −w'' = function and w(0) = w(1) = 0."""
        knots, index = np.unique(np.concatenate([x, self.edges]), return_inverse=True)
        s = gauss_points(knots[:-1], knots[1:])
        mass = self.function(s.ravel()).reshape(s.shape) * np.diff(knots)[:, None] * WEIGHTS / 2
        left = np.append(0, np.cumsum((s * mass).sum(axis=1)))
        right = np.append(np.cumsum(((1 - s) * mass).sum(axis=1)[::-1])[::-1], 0)
        return ((1 - knots) * left + knots * right)[index[: len(x)]]


def expand(function: Function, A: DifferentialOperator) -> Expansion:
    panels = max(16, len(A.numbers) // 4)  # two waves of the highest mode on each
    edges = np.linspace(0, 1, panels + 1)
    pieces = follow(function, edges, most=panels + 600, name=function.name, variable="x")
    x, values = pieces.points.ravel(), pieces.values.ravel()
    weighted, scale = pieces.weights.ravel() * values, largest(values)
    coefficients, rest = [], values
    for numbers in np.array_split(A.numbers, 1 + len(A.numbers) * len(x) // 2**20):  # bounds the memory
        basis = A.eigenfunction(numbers, x)
        part = basis.conj() @ weighted
        part[np.abs(part) < 2e-14 * scale] = 0  # rounding: the data does not hold this mode
        rest = rest - part @ basis
        coefficients.append(part)
    remainder = largest(rest) if largest(rest) > 1e-12 * scale else 0.0
    return Expansion(
        function, np.concatenate(coefficients), remainder, pieces.misfit, np.isrealobj(values), pieces.edges
    )
