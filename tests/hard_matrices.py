"""Random matrices whose modes are known: in 60 digits for small ones, and in extended precision for large ones.

Each is exactly the matrix that its modes describe: what is summed or multiplied has few enough bits not to round.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import mpmath
import numpy as np
from scipy import fft, sparse

MP = mpmath.MPContext()
MP.dps = 60
PI = np.arccos(np.longdouble(-1))
in_mp = np.frompyfunc(MP.convert, 1, 1)


class Modal(NamedTuple):
    """M u′ + K u = f, as c′ + rates c = forcing(f) for c = modes(u). The maps act on the last axis."""

    name: str
    K: Any
    M: Any
    rates: np.ndarray
    modes: Callable
    forcing: Callable
    values: Callable

    def at(self, t, u0, alphas, times, terms, shapes):
        """u(t), with a row of u0 for each column of data. A term (s, a, b) is Re exp(s(t − a)) for a ≤ t < b."""
        many = self.rates.dtype == object
        exp, expm1 = (np.frompyfunc(each, 1, 1) for each in (MP.exp, MP.expm1)) if many else (np.exp, np.expm1)
        precise, rates = MP.mpf if many else np.longdouble, self.rates
        stops = np.unique([0, *t, *times, *(edge for _, *edges in terms for edge in edges if edge < np.inf)])
        loads, driven = self.forcing(shapes) if terms else [], {0.0: 0 * rates}
        for start, end in zip(stops[:-1], stops[1:], strict=True):  # noqa: RUF007
            step = precise(end) - precise(start)
            decay = exp(-rates * step) if terms else 0
            driven[end] = driven[start] * decay
            for (s, a, b), load in zip(terms, loads, strict=True):
                if a <= start < b:
                    z = (rates + s) * step
                    z[z == 0] = 1e-40
                    mean, near = (-decay + exp(s * step)) / z, (abs(z) < 1e-3).astype(bool)
                    mean[near] = decay[near] * expm1(z[near]) / z[near]
                    driven[end] = driven[end] + load * mean * (step * exp(s * (precise(start) - precise(a))))
        B, first = 1, self.modes(u0)
        for alpha, time in zip(alphas, times, strict=True):
            B, first = B + exp(-rates * time) * alpha, first - driven[time] * alpha
        first = first / B
        return np.array([self.values(first * exp(-rates * each) + driven[each]) for each in t]).astype(complex).real


def in_bits(x, bits):
    fraction, exponent = np.frexp(x)
    return np.ldexp(np.round(fraction * 2.0**bits), exponent - bits)


def block(random, kind, n, slowest):
    """K and M of a few rows, with rates from about `slowest` up."""
    spread = np.append(0, 10 ** random.uniform(-0.5, 2.5, n - 1))
    Q, P = (np.linalg.qr(random.normal(size=(n, n)))[0] for _ in range(2))
    V = np.eye(n) + 0.4 * random.normal(size=(n, n))
    general = V * (slowest + spread) @ np.linalg.inv(V)
    if kind in ("chain", "sink"):  # each row passes all that it loses to the next
        rates = slowest + spread
        rates[-1] = 10 ** (14 - 8 * random.random() ** 3)
        rates[1:-1] *= 10 ** (random.uniform(0, 11, n - 2) * random.integers(0, 2, n - 2) * (rates[1:-1] > 0))
        rates = rates[::-1] if kind == "chain" else rates
        return np.diag(rates) - np.diag(rates[:-1], -1), None
    if kind == "spin":
        turn = np.triu(random.normal(size=(n, n)), 1) * 10 ** random.uniform(0, 1.7)
        return np.diag(slowest + spread / 30) + turn - turn.T, None
    if kind == "ill mass":
        weights = np.geomspace(1, 10 ** -random.uniform(3, 10), n)
        M = Q * weights @ Q.T
        M, root = (M + M.T) / 2, Q * np.sqrt(weights)
        # K is as ill-conditioned as M and the rates are modest, or it is not and they are huge.
        K = [root @ P * (slowest + spread) @ (root @ P).T, P * (1 + spread) @ P.T + slowest * M][random.integers(2)]
        return (M @ general if random.random() < 0.3 else (K + K.T) / 2), M
    if kind == "indefinite":  # with a positive diagonal
        M = np.eye(n)
        M[0, 1] = M[1, 0] = random.uniform(1.3, 3)
        return (np.diag(random.uniform(1, 2, n)) if random.random() < 0.6 else M @ general), M
    return general, None


def small(random, kind, slowest, bits=40, copies=0):
    """One dense block; or a sparse matrix of `copies` multiples of it, shuffled."""
    n = random.choice([2, 3, 4, 5], p=[0.35, 0.4, 0.2, 0.05])
    K, M = block(random, kind, n, slowest)
    K = in_bits(K, bits)
    inverse = MP.eye(n) if M is None else MP.matrix(M.tolist()) ** -1
    rates, V = MP.eig(inverse * MP.matrix(K.tolist()))
    W = V**-1
    rates, V, W, F = np.array(rates), *(np.array(each.tolist()) for each in (V, W, W * inverse))
    if not copies:
        return Modal(f"{kind} {n}", K, M, rates, lambda v: in_mp(v) @ W.T, lambda v: in_mp(v) @ F.T, lambda c: c @ V.T)
    if (abs(V) @ abs(W)).max() > 100:  # extended precision would not do
        return small(random, kind, slowest, bits, copies)
    rates, V, W, F = (
        each.astype(complex).astype(np.clongdouble) + (each - each.astype(complex)).astype(complex)
        for each in (rates, V, W, F)
    )
    copies = -(-copies // n)
    factors, order = random.integers(1024, 4096, copies) / 4096, random.permutation(copies * n)

    def spread(weights, matrix):
        return sparse.kron(sparse.diags_array(weights), matrix, "csr")[order][:, order]

    def each_block(matrix, v):
        return (v.reshape(len(v), copies, n) @ matrix.T).reshape(v.shape)

    return Modal(
        f"{copies} of {kind} {n}",
        spread(factors, K),
        None if M is None else spread(np.ones(copies), M),
        np.outer(factors, rates).ravel(),
        lambda v: each_block(W, v[:, np.argsort(order)]),
        lambda v: each_block(F, v[:, np.argsort(order)]),
        lambda c: each_block(V, c)[:, order],
    )


def grid(random, kind, rows, slowest):
    """Diffusion on a rod, a plate or a ring, perhaps with a drift or a mass."""
    ring, dimensions = kind == "ring", 1 + (kind == "plate")
    n = int(np.ceil(rows ** (1 / dimensions)))
    d = np.ceil([1, n**2 / 100, n**2 / 3][random.integers(3)]) * 64
    m = 0 if kind == "plate" else random.choice([0, 0, 0.25, 0.5 - 2.0 ** -random.integers(4, 34)])
    p = np.round(d * random.uniform(0, 3) / n) * random.integers(2) * (ring or not m)
    d, p, shift = d / 64, p / 64, np.round(slowest * 8) / 8

    def bands(*values):
        ends = [values[2], values[0]] if ring else []
        return sparse.diags_array([*values, *ends], offsets=[-1, 0, 1, 1 - n, n - 1][: 3 + len(ends)], shape=(n, n))

    K, M = bands(-d - p, 2 * d, -d + p), bands(m, 1.0, m).tocsr() if m else None
    K = sparse.kronsum(K, K) if dimensions == 2 else K
    K = (K + shift * (M if m else sparse.eye_array(n**dimensions))).tocsr()
    k, d, p = np.arange(n, dtype=np.longdouble), np.longdouble(d), np.longdouble(p)
    half = PI * np.where(k > n / 2, k - n, k) / n if ring else PI * (k + 1) / (2 * n + 2)
    mass, root = 1 - 2 * m + 4 * m * np.cos(half) ** 2, np.sqrt(d * d - p * p)
    if ring:
        rates, scaling = 4 * d * np.sin(half) ** 2 + 2j * p * np.sin(2 * half), 1
    else:  # a diagonal scaling makes the drift symmetric
        rates, scaling = 4 * root * np.sin(half) ** 2 + 2 * p * p / (d + root), ((d + p) / (d - p)) ** (k / 2)
    if dimensions == 2:
        rates, scaling, mass = np.add.outer(rates, rates).ravel(), np.outer(scaling, scaling).ravel(), 1

    def sines(v):
        return fft.dstn(v.reshape(-1, *[n] * dimensions), 1, axes=range(-dimensions, 0), norm="ortho").reshape(v.shape)

    def modes(v):
        return (fft.fft if ring else sines)(v.astype(np.longdouble) / scaling)

    def values(c):
        return fft.ifft(c) if ring else sines(c.real) * scaling

    name = f"{kind} {n**dimensions}" + ", drift" * bool(p) + f", mass {m:.10g}" * bool(m)
    return Modal(name, K, M, rates / mass + shift, modes, lambda v: modes(v) / mass, values)
