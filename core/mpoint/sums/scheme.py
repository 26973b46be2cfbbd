"""One choice of contour, step and N, and the sum that it gives.

`Scheme.sum` hands the formula in `method/quadrature.py` its three ingredients: the
rule, the inner integral and the system's resolvents.
"""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from mpoint.arrays import Array, ArrayFunction, in_blocks, largest
from mpoint.method import Rule, brackets, contour_sum, folded, sinc_rule, tanh_integral
from mpoint.operators import System
from mpoint.poles import Condition, Contour
from mpoint.sampling import Roughness, exact_convolution
from mpoint.sums.residues import with_residues

INNER_RULES = ("tanh", "exact")
# No node lies beyond this ξ. The terms have vanished long before; cosh ξ overflows at
# 710, and its square at 355.
MAX_XI = 300
# The relative error of the tanh rule from which we warn. Lower would warn of the rule's
# ordinary error at a modest N; higher would pass over a missed pulse.
TANH_TOLERANCE = 1e-4


@dataclass(frozen=True)
class Scheme:
    """The settings of one sum: nodes z(kh) for |k| ≤ N, on this contour."""

    contour: Contour
    N: int
    h: float
    residues: bool = False  # whether those at the zeros of B are subtracted
    inner: str = "tanh"  # how the source is integrated over time

    def sum(
        self, system: System, B: Condition, rule: Rule | None = None
    ) -> ArrayFunction:
        """Times → states u_N(t), one a row."""
        if rule is None:
            rule = self.rule(system, B)
        return _Sum(self, system, B, rule, system.resolvents(rule.z))

    def rule(self, system: System, B: Condition, earliest: float | None = None) -> Rule:
        """The points at which zI − A is solved, with their weights.

        If no time before `earliest` is needed, negligible terms are left out.
        """
        last = self.N
        if earliest is not None:
            last = min(last, self.last_significant(system, earliest))
        rule = self.nodes(system, B, last)
        if self.residues:
            rule = with_residues(rule, system, B, self.contour, self.h)
        return folded(rule) if system.is_real else rule

    def nodes(self, system: System, B: Condition, last: int) -> Rule:
        """The trapezoidal rule for |k| ≤ last; for real data only k ≥ 0."""
        last = min(last, int(MAX_XI / self.h))
        first = 0 if system.is_real else -last
        return sinc_rule(self.contour, B, self.h, np.arange(first, last + 1))

    def inner_integral(self, system: System, z: Array) -> ArrayFunction:
        """Times → F, an array (time, node, datum)."""
        if system.source is None:
            return lambda times: np.zeros((len(times), len(z), 1))
        f = system.source.amplitudes
        if self.inner == "exact":
            return exact_convolution(f, z)

        def by_tanh_rule(times: Array) -> Array:
            rows = [tanh_integral(f, z, t, self.N, self.h) for t in times]
            return np.reshape(rows, (-1, len(z), f.values.shape[-1]))

        return by_tanh_rule

    # The sum is complete here. The rest saves work, checks it, or takes it apart for plots.

    def at(self, system: System, B: Condition, times: Array) -> Array:
        """The states at times known beforehand, which may take fewer nodes."""
        rule = self.rule(system, B, earliest=times.min())
        return self.sum(system, B, rule)(times)

    def last_significant(self, system: System, t: float) -> int:
        """The k past which the terms at time t are far below the sum's rounding error."""
        vertex = self.contour.a
        scale = max(system.radius, vertex)
        if system.source is not None:
            farthest = 1e11 * scale  # F ≈ f/z, so the terms fall as λ/z²
        else:
            farthest = 1e20 * scale  # the terms fall as λ/z
            if t > 0:
                farthest = min(farthest, vertex + 50 / t)  # and as exp(−zt)
        xi = math.acosh(farthest / vertex)  # where Re z = farthest
        return int(min(xi, MAX_XI) / self.h)

    def inner_warning(self, system: System, times: Array) -> str | None:
        """The tanh rule samples f at fixed places, and can step over a pulse."""
        if self.inner != "tanh" or system.source is None:
            return None
        if system.source.samples.roughness == Roughness.GENTLE:
            return None
        vertex = np.array([self.contour.a])
        true = exact_convolution(system.source.amplitudes, vertex)(times)
        error = self.inner_integral(system, vertex)(times) - true
        if largest(error) <= TANH_TOLERANCE * largest(true):
            return None
        return (
            "The source varies too fast for the tanh rule, which misses a part of it. "
            'Pass inner="exact".'
        )

    def partial_sums(self, system: System, B: Condition, t: float, Ns: Array) -> Array:
        """The states at time t when the sum is cut at each of `Ns` instead of N."""
        rule = self.rule(system, B, earliest=t)
        is_residue = rule.weight == 0
        k = np.where(is_residue, 0, self._index_of(rule.z))  # they are in every sum
        within = np.abs(k) <= Ns[:, None]
        resolvents = system.resolvents(rule.z)
        return resolvents(within[:, :, None] * self._brackets(system, B, rule, t))

    def terms(
        self, system: System, B: Condition, t: float, last: int
    ) -> tuple[Array, Array]:
        """The indices |k| ≤ last of the significant terms at time t, and their sizes."""
        rule = self.nodes(system, B, min(last, self.last_significant(system, t)))
        k = self._index_of(rule.z)
        sizes = system.term_sizes(rule.z, self._brackets(system, B, rule, t))
        if system.is_real:  # the terms −k mirror the terms k
            k = np.append(-k[:0:-1], k)
            sizes = np.append(sizes[:0:-1], sizes)
        return k, sizes

    def _index_of(self, z: Array) -> Array:
        """The k with z = z(kh)."""
        return np.rint(np.arcsinh(-z.imag / self.contour.b) / self.h).astype(int)

    def _brackets(self, system: System, B: Condition, rule: Rule, t: float) -> Array:
        return brackets(rule, B, partial(self.inner_integral, system))(np.array([t]))[0]


class _Sum:
    """Times → states. It is a class so that a pickle can carry the solved systems along."""

    def __init__(
        self,
        scheme: Scheme,
        system: System,
        B: Condition,
        rule: Rule,
        solved: ArrayFunction,
    ):
        self._parts = (scheme, system, B, rule, solved)
        inner = partial(scheme.inner_integral, system)
        states = contour_sum(rule, B, inner, lambda _: solved)
        data_count = system.source.amplitudes.values.shape[-1] if system.source else 1
        numbers = data_count * max(len(rule.z), len(system.eigenvalues))
        self._states = in_blocks(states, numbers)

    def __call__(self, times: Array) -> Array:
        return self._states(times)

    def __reduce__(self) -> tuple[type, tuple]:
        return _Sum, self._parts
