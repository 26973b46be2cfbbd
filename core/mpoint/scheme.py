"""One choice of contour, step and N, and the sum that it gives."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from mpoint.arrays import Array, ArrayFunction
from mpoint.condition import Condition
from mpoint.contour import Contour
from mpoint.convolution import exact_convolution, tanh_convolution
from mpoint.operators.system import System
from mpoint.quadrature import Rule, brackets, contour_sum, folded, sinc_rule
from mpoint.residues import with_residues

INNER_RULES = ("tanh", "exact")


@dataclass(frozen=True)
class Scheme:
    contour: Contour
    N: int
    h: float
    residues: bool = False
    inner: str = "tanh"

    def rule(self, system: System, B: Condition, earliest: float | None = None) -> Rule:
        """The points at which zI − A is solved, with their weights.

        If no time before `earliest` is needed, nodes whose terms are far below rounding are left out.
        """
        last = self.N if earliest is None else min(self.N, self.last_felt(system, earliest))
        rule = sinc_rule(self.contour, B, self.h, np.arange(0 if system.is_real else -last, last + 1))
        if self.residues:
            rule = with_residues(rule, system, B, self.contour, self.h)
        return folded(rule) if system.is_real else rule

    def last_felt(self, system: System, t: float) -> int:
        vertex = self.contour.a
        return int(math.acosh(system.farthest_felt(vertex, t) / vertex) / self.h)

    def convolution(self, system: System, z: Array) -> ArrayFunction:
        if system.source is None:
            return lambda times: np.zeros((len(times), len(z), 1))
        if self.inner == "exact":
            return exact_convolution(system.source.amplitudes, z)
        return tanh_convolution(system.source.amplitudes, z, self.N, self.h)

    def sum(self, system: System, B: Condition, rule: Rule | None = None) -> ArrayFunction:
        """Times → state vectors."""
        return contour_sum(system, B, rule or self.rule(system, B), partial(self.convolution, system))

    def at(self, system: System, B: Condition, times: Array) -> Array:
        """The states at times known beforehand."""
        return self.sum(system, B, self.rule(system, B, times.min()))(times)

    def partial_sums(self, system: System, B: Condition, t: float, Ns: Array) -> Array:
        """The states at time t when the sum is cut at each of `Ns` instead of N."""
        rule = self.rule(system, B, t)
        k = np.where(rule.weight == 0, 0, self._number(rule.z))  # residues belong to every sum
        within = np.abs(k) <= Ns[:, None]
        return system.resolvents(rule.z)(within[:, :, None] * self._brackets(system, B, rule, t))

    def terms(self, system: System, B: Condition, t: float, last: int) -> tuple[Array, Array]:
        """The numbers |k| ≤ last of the terms that are felt at time t, and their sizes."""
        last = min(last, self.last_felt(system, t))
        rule = sinc_rule(self.contour, B, self.h, np.arange(0 if system.is_real else -last, last + 1))
        k, sizes = self._number(rule.z), system.term_sizes(rule.z, self._brackets(system, B, rule, t))
        return (np.append(-k[:0:-1], k), np.append(sizes[:0:-1], sizes)) if system.is_real else (k, sizes)

    def _number(self, z: Array) -> Array:
        return np.rint(np.arcsinh(-z.imag / self.contour.b) / self.h).astype(int)

    def _brackets(self, system: System, B: Condition, rule: Rule, t: float) -> Array:
        return brackets(system, B, rule, partial(self.convolution, system))(np.array([t]))[0]
