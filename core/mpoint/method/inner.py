"""The inner integral  F(t) = ∫₀ᵗ exp(−z(t − s)) f(s) ds,  which a source adds at each z."""

import numpy as np

from mpoint.arrays import Array, ArrayFunction

LAST_XI = 20  # beyond it the weight 1/cosh² ξ is below rounding
LAST_EXPONENT = -45  # below it the exponential is below rounding


def tanh_nodes(t: float, N: int, h: float) -> tuple[Array, Array, Array]:
    """The trapezoidal rule in ξ, where s = t(1 + tanh ξ)/2: s, t − s, and the weights."""
    last = min(N, int(LAST_XI / h))
    xi = h * np.arange(-last, last + 1)
    s = t / (1 + np.exp(-2 * xi))
    t_minus_s = t / (1 + np.exp(2 * xi))  # subtracting would cancel
    ds = h * t / (2 * np.cosh(xi) ** 2)
    return s, t_minus_s, ds


def tanh_integral(f: ArrayFunction, z: Array, t: float, N: int, h: float) -> Array:
    """The tanh rule, with the N and h of the outer sum. It gives one row for each z."""
    s, t_minus_s, ds = tanh_nodes(t, N, h)
    exponent = -np.outer(z, t_minus_s)
    matters = exponent.real > LAST_EXPONENT
    decay = np.exp(exponent, where=matters, out=np.zeros_like(exponent))
    return decay @ (f(s) * ds[:, None])
