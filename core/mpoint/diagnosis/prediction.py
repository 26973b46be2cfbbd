"""The error of the sum for f = 0, predicted from the poles and the terms left out.

    u_N − u = Σ_poles Res · σq/(1 − q) − Σ_{|k| > N} terms,

and a pole on the wrong side of the contour adds its whole residue. After the last t_k,
exp(−zt)/B(z) grows to the left, and a line on that side adds an integral of the same
form. See "Where the error comes from" in docs/method.md.
"""

import math
from collections.abc import Sequence

import numpy as np

from mpoint.arrays import Array
from mpoint.method import folded, sinc_rule
from mpoint.operators import ModalSystem
from mpoint.poles import CIRCLE, Condition, Contour, zeros_of
from mpoint.sums import Scheme, residue_nodes, worth_subtracting

# The most terms beyond N that are added up, since the error plot waits for them.
MAX_TAIL = 1500


def predict(
    system: ModalSystem, B: Condition, schemes: Sequence[Scheme], t: float
) -> dict[str, Array] | None:
    """The parts of u_N(t) − u(t) as states, one row a scheme. All share one contour.

    None if the tail is too long to add up, which means that the sum has hardly begun.
    """
    tails = [_tail(system, B, scheme, t) for scheme in schemes]
    if any(tail is None for tail in tails):
        return None
    contour = schemes[0].contour
    h = np.array([[scheme.h] for scheme in schemes])
    zeros = zeros_of(B, contour.theta)

    def weighted_sum(z: Array, factors: Array) -> Array:
        """Σ factor_j exp(−z_j t) r(z_j) u0."""
        return system.resolvents(z)((factors * np.exp(-z * t))[:, :, None])

    # The pole at 0. It takes a circle, for B may vanish there too.
    radius = _radius_at_origin(system, contour, zeros.z)
    circle = radius * CIRCLE
    factors = circle / B(circle) / circle.size
    origin = weighted_sum(circle, factors * contour.aliasing(circle, h))

    # The line on the left. It stands for all the zeros beyond it.
    line = -np.inf
    growth = np.zeros_like(origin)
    if t > B.last_time:
        line, z, weights = _left_line(zeros.z, t, system.is_real)
        growth = weighted_sum(z, weights / B(z) * contour.aliasing(z, h))

    # The other zeros, unless the sum subtracts them itself.
    chosen = (np.abs(zeros.z) > radius) & (zeros.z.real > line)
    z, factors = residue_nodes(system, B, zeros, chosen, avoid=circle)
    if system.is_real:  # one of each conjugate pair, doubled
        upper = z.imag >= 0
        factors = (factors * np.where(z.imag > 0, 2, 1))[upper]
        z = z[upper]
    worth_it = worth_subtracting(contour.depth(z), contour.theta, h)
    left_in = ~(schemes[0].residues & worth_it)
    from_zeros = weighted_sum(z, left_in * factors * contour.share(z, h))

    # The eigenvalues. One outside the contour loses its whole mode.
    lam = system.eigenvalues
    missed = contour.aliasing(lam, h) - (contour.depth(lam) < 0)
    from_eigenvalues = missed * np.exp(-lam * t) / B(lam) * system.data[0]

    return {
        "origin": origin,
        "eigenvalues": from_eigenvalues,
        "zeros": from_zeros,
        "growth": growth,
        "tail": -np.array(tails),
    }


def _radius_at_origin(system: ModalSystem, contour: Contour, zeros: Array) -> float:
    """Of two small radii, that whose circle passes further from any zero."""

    def clearance(radius: float) -> float:
        return np.abs(np.abs(zeros) / radius - 1).min(initial=np.inf)

    room = min(contour.a, np.abs(system.enclosure).min())
    return max(room * 1e-3, room * 3e-3, key=clearance)


def _left_line(zeros: Array, t: float, is_real: bool) -> tuple[float, Array, Array]:
    """A line Re z = x < 0 clear of the zeros: x, and nodes and weights for ∫ dz/(2πi)."""
    near = zeros[np.abs(zeros.imag) < 300 / t].real

    def clearance(x: float) -> float:
        return np.abs(near - x).min(initial=2 / t)

    x = max(-np.linspace(1, 5, 17) / t, key=clearance)
    # The midpoint rule in u, mapped so that the nodes are denser near the real axis.
    u = np.arange(0 if is_real else -600, 600) + 0.5
    y = (u - 50 * np.tanh(u / 60)) / (2 * t)
    dy = (1 - 50 / 60 / np.cosh(u / 60) ** 2) / (2 * t)
    # The integrand oscillates as it falls, so a smooth window ends it better than a cut.
    window = np.cos(np.pi * np.maximum(np.abs(u) / 600 - 0.5, 0)) ** 2
    copies = 2 if is_real else 1
    return x, x + 1j * y, copies * window * dy / (2 * np.pi)


def _tail(system: ModalSystem, B: Condition, scheme: Scheme, t: float) -> Array | None:
    """The sum of the terms beyond ±N, to three digits; None if they are too many.

    `error_parts` measures this as S_N − S_∞, which takes more terms and is blurred by
    the rounding of both sums.
    """
    contour, N, h = scheme.contour, scheme.N, scheme.h
    # Past the spectrum the terms fall as exp(−ξ), so 8 more units leave under 1/1000.
    end = max(N * h, math.log(2 * system.radius / contour.R)) + 8
    last = min(int(end / h), scheme.last_significant(system, t))
    if last - N >= MAX_TAIL:
        return None
    if last <= N:
        return np.zeros(len(system.eigenvalues))
    k = np.arange(N + 1, last + 1)
    rule = sinc_rule(contour, B, h, np.append(-k, k))
    if system.is_real:
        rule = folded(rule)
    return scheme.sum(system, B, rule)(np.array([t]))[0]
