"""The paper's section 4, at the watched place: the inner integral, and the parts of u."""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array, in_blocks
from mpoint.method import tanh_nodes
from mpoint.sampling import exact_convolution
from mpoint.sums import MAX_XI
from mpoint_dashboard.results import build, grid
from mpoint_dashboard.settings import RESULT, SUM, Settings, cached_on

TIMES = 61  # at which the parts are drawn


class Inner(NamedTuple):
    """The integral of  exp(−z(t − τ)) f(τ)  over τ from 0 to t, for one node z."""

    k: int
    z: complex
    times: Array  # the tanh nodes
    values: Array  # of the integrand there
    weights: Array
    exact: complex

    @property
    def error(self) -> float:
        """That of the tanh rule."""
        return float(abs(self.weights @ self.values - self.exact))


@cached_on(*RESULT, "node")
def inner(s: Settings) -> Inner:
    """For the node that is picked, or the last one if there are fewer."""
    h = build.scheme(s).h
    k = min(s.node, s.N, int(MAX_XI / h))
    z = build.contour(s).z(np.array([k * h]))
    times, before_t, weights = tanh_nodes(s.t, s.N, h)
    values = integrand(s, z[0], times, before_t)
    source = build.system(s).source
    assert source
    amplitudes = exact_convolution(source.amplitudes, z)(np.array([s.t]))[0, 0]
    return Inner(k, z[0], times, values, weights, amplitudes @ _shapes(s))


def integrand(s: Settings, z: complex, times: Array, before_t: Array) -> Array:
    """`before_t` is t − times, which would cancel if it were computed so."""
    source = build.system(s).source
    assert source
    return np.exp(-z * before_t) * (source.amplitudes(times) @ _shapes(s))


def _shapes(s: Settings) -> Array:
    """The value of each datum at the watched place."""
    system = build.system(s)
    place, _ = grid.watched(s)
    return system.values(system.data)[:, place]


def parts(s: Settings, times: Array) -> Array:
    """The sums for u_h, u₁ and u₂, one a row. They add up to the whole sum."""
    system = build.system(s)
    B = build.condition(s)
    scheme = build.scheme(s)
    place, _ = grid.watched(s)
    rule = scheme.rule(system, B, earliest=times.min())
    resolvents = system.resolvents(rule.z)
    F = scheme.inner_integral(system, rule.z)
    u0 = np.eye(len(system.data))[0]  # as a combination of the data
    from_condition = -np.einsum("j,jkd->kd", B.alphas, F(B.times))

    def at(t: Array) -> Array:
        decay = (rule.weight_over_B * np.exp(-np.outer(t, rule.z)))[:, :, None]
        brackets = [decay * u0, rule.weight[:, None] * F(t), decay * from_condition]
        values = [system.values(resolvents(each))[:, place].real for each in brackets]
        return np.column_stack(values)

    numbers = len(system.data) * max(len(rule.z), system.numbers_per_time)
    return in_blocks(at, numbers)(times).T


@cached_on(*RESULT)
def parts_at_t(s: Settings) -> Array:
    return parts(s, np.array([s.t]))[:, 0]


@cached_on(*SUM)
def history(s: Settings) -> tuple[Array, Array]:
    """Times up to the horizon, and the three parts."""
    times = s.horizon * np.linspace(0, 1, TIMES) ** 1.5  # denser where u_h falls fast
    return times, parts(s, times)
