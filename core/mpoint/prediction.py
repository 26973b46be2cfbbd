"""The error of the sum for f = 0, predicted from the integrand's poles and the terms left out.

    u_N − u = Σ_poles Res · σq/(1 − q) − Σ_{|k| > N} terms,

and a pole on the wrong side of the contour adds its whole residue.
"""

import math
from collections.abc import Sequence

import numpy as np

from mpoint.arrays import Array
from mpoint.condition import Condition
from mpoint.operators.modal import ModalSystem
from mpoint.quadrature import folded, sinc_rule
from mpoint.residues import residue_nodes, worth_subtracting
from mpoint.scheme import Scheme
from mpoint.zeros import CIRCLE, zeros_of

LONGEST_TAIL = 1500


def predict(system: ModalSystem, B: Condition, schemes: Sequence[Scheme], t: float) -> dict[str, Array] | None:
    """The parts of u_N(t) − u(t) as states, one row a scheme. The schemes share their contour.

    None if the tail is too long to add up, which means that the sum has hardly begun.
    """
    contour, h = schemes[0].contour, np.array([[scheme.h] for scheme in schemes])
    tails = [_tail(system, B, scheme, t) for scheme in schemes]
    if any(tail is None for tail in tails):
        return None

    def residues(z: Array, factors: Array) -> Array:
        return system.resolvents(z)((factors * np.exp(-z * t))[:, :, None])

    # A circle around 0, for B may vanish there too. Of two radii, take the one further from a zero.
    zeros = zeros_of(B, contour.theta)
    radii = min(contour.a, np.abs(system.outline).min()) * np.array([1e-3, 3e-3])
    radius = max(radii, key=lambda r: np.abs(np.abs(zeros.z) / r - 1).min(initial=np.inf))
    circle = radius * CIRCLE
    origin = residues(circle, circle / B(circle) / circle.size * contour.aliasing(circle, h))

    z, factors = residue_nodes(system, B, zeros, (np.abs(zeros.z) > radius) & (zeros.z.real * t > -30), circle)
    if system.is_real:
        z, factors = z[z.imag >= 0], (factors * np.where(z.imag > 0, 2, 1))[z.imag >= 0]
    left_in = ~(schemes[0].residues & worth_subtracting(contour.depth(z), contour.theta, h))
    lam = system.eigenvalues
    missed = contour.aliasing(lam, h) - (contour.depth(lam) < 0)
    return {
        "origin": origin,
        "eigenvalues": missed * np.exp(-lam * t) / B(lam) * system.data[0],
        "zeros": residues(z, left_in * factors * contour.share(z, h)),
        "tail": -np.array(tails),
    }


def _tail(system: ModalSystem, B: Condition, scheme: Scheme, t: float) -> Array | None:
    contour, N, h = scheme.contour, scheme.N, scheme.h
    # Past the spectrum the terms fall as exp(−ξ), so 8 more units leave a thousandth.
    end = max(N * h, math.log(2 * system.radius / contour.R)) + 8
    k = np.arange(N + 1, min(int(end / h), scheme.last_felt(system, t), N + LONGEST_TAIL) + 1)
    if len(k) == LONGEST_TAIL:
        return None
    if not len(k):
        return np.zeros(len(system.eigenvalues))
    rule = sinc_rule(contour, B, h, np.append(-k, k))
    return scheme.sum(system, B, folded(rule) if system.is_real else rule)(np.array([t]))[0]
