"""One choice of contour, step and N, and the sum that it gives."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from mpoint.arrays import Array, ArrayFunction
from mpoint.condition import Condition
from mpoint.contour import Contour
from mpoint.convolution import exact_convolution, tanh_convolution
from mpoint.operators.system import System
from mpoint.quadrature import FARTHEST, Rule, brackets, contour_sum, folded, sinc_rule
from mpoint.residues import with_residues

INNER_RULES = ("tanh", "exact")


@dataclass(frozen=True)
class Scheme:
    contour: Contour
    N: int
    h: float
    residues: bool = False
    inner: str = "tanh"

    def rule(self, system: System, B: Condition) -> Rule:
        """The points at which zI − A is solved, with their weights."""
        rule = sinc_rule(self.contour, B, self.h, np.arange(-self.N, self.N + 1))
        if self.residues:
            rule = with_residues(rule, system, B, self.contour, self.h)
        return folded(rule) if system.is_real else rule

    def convolution(self, system: System, z: Array) -> ArrayFunction:
        if system.source is None:
            return lambda times: np.zeros((len(times), len(z), 1))
        if self.inner == "exact":
            return exact_convolution(system.source.amplitudes, z)
        return tanh_convolution(system.source.amplitudes, z, self.N, self.h)

    def sum(self, system: System, B: Condition, rule: Rule | None = None) -> ArrayFunction:
        """Times → state vectors."""
        return contour_sum(system, B, rule or self.rule(system, B), partial(self.convolution, system))

    def at(self, system: System, B: Condition, t: float) -> Array:
        """The state at one time, without the resolvents whose terms are far below rounding."""
        rule = self.rule(system, B)
        felt = rule.z.real < system.farthest_felt(self.contour.a, t)
        return self.sum(system, B, Rule(*(part[felt] for part in rule)))(np.array([t]))[0]

    def term_sizes(self, system: System, B: Condition, t: float, k: Array) -> Array:
        """The sizes of the terms with the numbers k at time t, which may lie beyond the cut at ±N."""
        rule = sinc_rule(self.contour, B, self.h, k)
        felt = rule.z.real < system.farthest_felt(self.contour.a, t)
        rule = Rule(*(part[felt] for part in rule))
        weights = brackets(system, B, rule, partial(self.convolution, system))(np.array([t]))[0]
        sizes = np.zeros(len(k))
        sizes[np.searchsorted(k, -FARTHEST / self.h) + np.flatnonzero(felt)] = system.term_sizes(rule.z, weights)
        return sizes
