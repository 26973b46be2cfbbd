"""A function on the unit square as a double sine series,  Σ c_mn 2 sin(mπx) sin(nπy)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array, ArrayFunction, largest
from mpoint.operators.differential import Laplacian
from mpoint.operators.expansion import NEGLIGIBLE_REMAINDER
from mpoint.operators.functions import Function
from mpoint.sampling import SCAN_POINTS, WEIGHTS, gauss_points, scan

# The most straight jumps in each direction that get an edge of their own. More suggest a
# curved jump, which shows once for each line that is scanned, and which no edge can fit.
MAX_BREAKS = 12
# Below this part of the function's size, a coefficient is rounding.
NEGLIGIBLE_COEFFICIENT = 2e-15
ROD = Laplacian()  # the plate's modes are products of two of its modes


@dataclass(frozen=True, eq=False)
class Sines:
    """A function of x and y that is given by its series, and so needs no sampling."""

    coefficients: Array

    def __call__(self, x: Array, y: Array) -> Array:
        k = np.pi * np.arange(1, len(self.coefficients) + 1)
        in_x = np.sin(x[..., None] * k)
        in_y = np.sin(y[..., None] * k)
        return 2 * (in_x @ self.coefficients * in_y).sum(axis=-1)


class Series(NamedTuple):
    """A function, its coefficients c_mn, and the size of what they leave out."""

    function: Function
    coefficients: Array
    remainder: float


def sine_series(function: Function, numbers: Array, panels: int) -> Series:
    """The series by a product of Gauss rules, whose panels end at straight jumps."""
    formula = function.formula
    if isinstance(formula, Sines) and len(formula.coefficients) == len(numbers):
        return Series(function, formula.coefficients, 0.0)

    # A random combination of parallel lines jumps wherever one of them does.
    lines = (np.arange(32) + 0.382) / 32
    mix = np.random.default_rng(0).uniform(0.5, 1, len(lines))
    x, dx = _gauss_rule(lambda x: function(x[:, None], lines) @ mix, panels)
    y, dy = _gauss_rule(lambda y: function(lines, y[:, None]) @ mix, panels)

    in_x = ROD.eigenfunction(numbers, x)
    in_y = ROD.eigenfunction(numbers, y)
    values = function(x[:, None], y)
    scale = largest(values)
    coefficients = (in_x * dx) @ values @ (in_y * dy).T
    coefficients[np.abs(coefficients) < NEGLIGIBLE_COEFFICIENT * scale] = 0
    remainder = largest(values - in_x.T @ coefficients @ in_y)
    if remainder <= NEGLIGIBLE_REMAINDER * scale:
        remainder = 0.0
    return Series(function, coefficients, remainder)


def _gauss_rule(profile: ArrayFunction, panels: int) -> tuple[Array, Array]:
    """Points and weights on [0, 1], with an edge at each break of the profile."""
    edges = np.linspace(0, 1, panels + 1)
    breaks = scan(profile, 0, 1, 1 / SCAN_POINTS).breaks
    if len(breaks) <= MAX_BREAKS:
        edges = np.union1d(edges, breaks)
    points = gauss_points(edges[:-1], edges[1:])
    weights = np.outer(np.diff(edges), WEIGHTS / 2)
    return points.ravel(), weights.ravel()
