"""The rod and the ring: from functions of x to unknowns, and from states back to values."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import numpy as np

from mpoint.arrays import Array
from mpoint.operators.differential import DifferentialOperator, Laplacian
from mpoint.operators.expansion import expand
from mpoint.operators.functions import Function, sketch_of
from mpoint.operators.modal import MAX_SHAPES, ModalSystem
from mpoint.sampling import SCAN_POINTS, Sampling, gauss_points

EVEN = np.linspace(0, 1, 201)  # where a solution is drawn
# Up to this mode, the even places miss no peak by more than a tenth.
LAST_MODE_SEEN = 25
# Where a solver checks its error. On an even grid, some modes vanish at every point.
PROBES = gauss_points(np.arange(24) / 24, np.arange(1, 25) / 24).ravel()


class LineSystem(ModalSystem):
    """An operator on 0 ≤ x ≤ 1, with its data expanded in its modes."""

    dimensions = 1

    def __init__(
        self,
        A: DifferentialOperator,
        u0: Callable,
        f: Callable[..., Any] | None,
        x_breaks: Array,
        sampling: Sampling,
    ):
        self.A = A
        self.remainder_rate = A.remainder_rate
        self.has_static_correction = isinstance(A, Laplacian)

        functions = [Function("u0", u0)]
        self.source = None
        if f is not None:
            sketch = sketch_of(f, sampling.horizon, _places_to_sample(x_breaks))
            self.source = sampling.fit(sketch, MAX_SHAPES)
            snapshots = self.source.snapshots.tolist()
            functions += [Function("f", partial(f, t)) for t in snapshots]
        self.expansions = [expand(function, A, x_breaks) for function in functions]

        # The unknowns: each mode that some datum excites, and then each remainder.
        coefficients = np.array([each.coefficients for each in self.expansions])
        self.remainders = np.array([each.remainder for each in self.expansions])
        self._excited = coefficients.any(axis=0)
        has_remainder = self.remainders > 0
        self.data = np.hstack(
            [coefficients[:, self._excited], np.diag(self.remainders)[:, has_remainder]]
        )
        self.spectrum = A.eigenvalue(A.numbers).astype(complex)
        rates = np.full(has_remainder.sum(), self.remainder_rate)
        self.eigenvalues = np.append(self.spectrum[self._excited], rates)
        self.enclosure = self.eigenvalues if self.eigenvalues.size else self.spectrum

        self.is_real = all(each.is_real for each in self.expansions)
        self.misfit = max(each.misfit for each in self.expansions)
        numbers = np.abs(A.numbers)
        self.smoothness = min(each.smoothness(numbers) for each in self.expansions)

        self.grid = EVEN
        if has_remainder.any() or (numbers[self._excited] > LAST_MODE_SEEN).any():
            self.grid = _with_places_between(self.expansions[0].edges)

    def values(self, states: Array, x: Array | None = None) -> Array:
        basis = self._grid_basis if x is None else self._basis(self.A.into_domain(x))
        if not self.is_real:
            return states @ basis
        if np.isrealobj(basis):
            return states.real @ basis
        return (states @ basis).real

    def probe(self, states: Array) -> Array:
        return self.values(states, PROBES)

    @cached_property
    def _grid_basis(self) -> Array:
        return self._basis(self.A.into_domain(self.grid))  # on a ring, x = 1 is x = 0

    def _basis(self, x: Array) -> Array:
        """The function that each unknown multiplies, at x; one row an unknown."""
        modes = self.A.eigenfunction(self.A.numbers[self._excited], x)
        rows = [modes]
        for datum in np.flatnonzero(self.remainders):
            each = self.expansions[datum]
            if datum > 0 and self.has_static_correction:
                # Modes this fast answer a source at once, with A⁻¹f. Its unknown settles
                # at 1/rate, so the shape is the rate times the remainder of A⁻¹f.
                kept = (each.coefficients / self.spectrum.real)[self._excited] @ modes
                remainder = self.remainder_rate * (each.integrated_twice(x) - kept)
            else:
                remainder = each.function(x) - each.coefficients[self._excited] @ modes
            rows.append(remainder / each.remainder)
        return np.vstack(rows) * self.A.is_free(x)


def _with_places_between(edges: Array) -> Array:
    """The even places, and more for what could hide between them.

    Those are fast waves, and pulses of u0, which lie between close `edges`. Each new
    place has its mirror image, so that x = 0.5 stays in the middle.
    """
    spacing = EVEN[1]
    for_waves = EVEN[EVEN < 0.5] + 0.382 * spacing  # off any round number
    is_narrow = np.diff(edges) < 2 * spacing
    for_pulses = (edges[:-1] + edges[1:])[is_narrow] / 2
    between = np.append(for_waves, for_pulses)
    return np.sort(np.concatenate([EVEN, between, 1 - between]))


def _places_to_sample(x_breaks: Array) -> Array:
    """An even grid, and one place between each two breaks, however close they are."""
    even = (np.arange(SCAN_POINTS) + 0.5) / SCAN_POINTS
    edges = np.union1d(x_breaks, [0, 1])
    off_centre = (edges[:-1] + edges[1:]) / 2 + np.diff(edges) / 7
    return np.append(even, off_centre)
