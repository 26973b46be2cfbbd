"""The paper's sum:

    u_N(t) = h/(2πi) Σ_k z'(kh) r(z_k) [ exp(−z_k t)/B(z_k) · (u0 − Σ_j α_j F_k(t_j)) + F_k(t) ],

where z_k = z(kh), r(z) = (zI − A)⁻¹ − I/z is the corrected resolvent, and F_k is the inner integral.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mpoint.arrays import EPS, Array, ArrayFunction
from mpoint.condition import Condition
from mpoint.contour import Contour
from mpoint.operators.system import System

FARTHEST = 300  # cosh ξ overflows at 710, and the terms have vanished long before


class Rule(NamedTuple):
    z: Array
    weight: Array
    weight_over_B: Array


def sinc_rule(contour: Contour, B: Condition, h: float, k: Array) -> Rule:
    """The trapezoidal rule on the contour, at the nodes ξ = kh."""
    xi = k[np.abs(k * h) <= FARTHEST] * h
    z, weight = contour.z(xi), h / (2j * np.pi) * contour.dz(xi)
    symbol = B(z)
    return Rule(z, weight, weight / np.where(symbol == 0, EPS, symbol))


def folded(rule: Rule) -> Rule:
    """For real data the terms k and −k are conjugate: keep one, doubled, and take the real part later."""
    keep = rule.z.imag <= 0
    twice = np.where(rule.z.imag < 0, 2, 1)
    return Rule(rule.z[keep], (twice * rule.weight)[keep], (twice * rule.weight_over_B)[keep])


def brackets(system: System, B: Condition, rule: Rule, inner: Callable[[Array], ArrayFunction]) -> ArrayFunction:
    """Times → each term without its resolvent, as weights of the data: an array (time, node, datum)."""
    F = inner(rule.z)
    start = system.u0 - np.einsum("j,jkd->kd", B.alphas, F(B.times))

    def at(t: Array) -> Array:
        decay = rule.weight_over_B * np.exp(-np.outer(t, rule.z))
        return decay[:, :, None] * start + rule.weight[:, None] * F(t)

    return at


def contour_sum(system: System, B: Condition, rule: Rule, inner: Callable[[Array], ArrayFunction]) -> ArrayFunction:
    """Times → u_N. The resolvents are solved once, here."""
    apply_resolvents, bracket = system.resolvents(rule.z), brackets(system, B, rule, inner)
    return lambda t: apply_resolvents(bracket(t))
