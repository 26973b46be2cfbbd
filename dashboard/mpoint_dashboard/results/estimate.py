"""The pieces of the paper's estimate, in its section 3. They are for f = 0."""

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint.method import sinc_rule
from mpoint.operators import ModalSystem
from mpoint.sums import MAX_XI
from mpoint_dashboard.results import build, grid, quadrature, reference
from mpoint_dashboard.settings import Settings


def envelope(s: Settings, xi: Array, sizes: Array) -> Array:
    """The shape of the bound (19). Its constant is unknown, so it just touches the terms."""
    exponent = _exponent(s, xi)
    is_seen = sizes > TINY
    shift = np.max(np.log(sizes[is_seen]) - exponent[is_seen], initial=-np.inf)
    return np.exp(np.minimum(exponent + shift, 100))


def _exponent(s: Settings, xi: Array) -> Array:
    cosh = np.cosh(np.minimum(np.abs(xi), MAX_XI))
    return -build.contour(s).a * s.t * cosh - s.smoothness * np.abs(xi)


def first_term(s: Settings, h: Array) -> Array:
    """The cost of sampling as it is printed before (24):  exp(−πd₁/h) / sinh(πd₁/h)."""
    squared = mended_first_term(s, h) ** 2
    return 2 * squared / (1 - squared)


def mended_first_term(s: Settings, h: Array) -> Array:
    """Its rate for a strip that reaches d₁/2 to each side, as the paper's does."""
    return np.exp(-np.pi * build.contour(s).d1 / h)


def second_term(s: Settings, h: Array) -> Array:
    """The cost of truncation: the envelope's shape at the first node that is left out."""
    return np.exp(_exponent(s, (s.N + 1) * h))


def log_rule_as_claimed(s: Settings, N: Array) -> Array:
    """(26) without its constant, for N > 1. It is true only for c₁ ≥ 1."""
    contour = build.contour(s)
    sampling = np.exp(-np.pi * contour.d1 * N / (s.c1 * np.log(N)))
    truncation = np.exp(-s.c1 * (contour.a * s.t * N / 2 + s.smoothness * np.log(N)))
    return sampling + truncation


def terms_without_correction(s: Settings, k: Array) -> Array | None:
    """The sizes of the terms of (16), which has no I/z; None if A's modes are unknown."""
    system = build.system(s)
    if not isinstance(system, ModalSystem):
        return None
    z, weights = _nodes_and_weights(s, k)
    distances = np.maximum(np.abs(z[:, None] - system.eigenvalues), 1e-15)
    return np.abs(weights) * np.linalg.norm(system.data[0] / distances, axis=1)


def error_without_correction(s: Settings) -> float | None:
    """The error of the sum for (16): that for (17), with the term I/z put back."""
    system = build.system(s)
    true = reference.at_t(s)
    if true is None or system.source:
        return None
    z, weights = _nodes_and_weights(s, np.arange(-s.N, s.N + 1))
    correction = np.sum(weights / z).real * system.values(system.data[0])
    return float(grid.norm(s, quadrature.snapshots(s).at_t + correction - true))


def _nodes_and_weights(s: Settings, k: Array) -> tuple[Array, Array]:
    h = build.scheme(s).h
    last = int(MAX_XI / h)
    rule = sinc_rule(build.contour(s), build.condition(s), h, k[np.abs(k) <= last])
    return rule.z, rule.weight_over_B * np.exp(-s.t * rule.z)
