"""References for matrices that share no code and no sampling with the product."""

import warnings

import mpmath
import numpy as np
from scipy import linalg, sparse

import mpoint


def dense(A):
    return A.toarray() if sparse.issparse(A) else np.atleast_2d(A)


def in_many_digits(A, u0, alphas, times, ts, f=None, mass=None, digits=60):
    """For a constant f, with mpmath's exponential."""
    with mpmath.workdps(digits):
        n, K = len(u0), mpmath.matrix(dense(A).tolist())
        inverse = mpmath.matrix(dense(mass).tolist()) ** -1 if mass is not None else mpmath.eye(n)
        generator = mpmath.zeros(n + 1)
        generator[:n, :n] = -inverse * K
        generator[:n, n] = inverse * mpmath.matrix(list(f if f is not None else [0] * n))
        B = mpmath.eye(n + 1)
        for alpha, t in zip(alphas, times, strict=True):
            B[:n, :] += float(alpha) * mpmath.expm(float(t) * generator)[:n, :]
        start = mpmath.lu_solve(B, mpmath.matrix([*map(float, u0), 1]))
        return np.array([[float(each) for each in mpmath.expm(float(t) * generator) * start][:n] for t in ts])


def with_pulses(A, u0, alphas, times, ts, shape, pulses, mass=None):
    """f = shape during each (start, end) of `pulses`: stepping from one jump to the next with SciPy's exponential."""
    n, M = len(u0), np.eye(len(u0)) if mass is None else dense(mass)
    generator = np.zeros((n + 1, n + 1))
    generator[:n] = np.linalg.solve(M, np.column_stack([-dense(A), shape]))
    stops = np.unique([0, *np.ravel(pulses), *times, *ts])
    maps, steps = [np.eye(n + 1)], {}
    for start, end in zip(stops[:-1], stops[1:], strict=True):  # noqa: RUF007
        if end - start not in steps:
            steps[end - start] = linalg.expm((end - start) * generator)
        step = steps[end - start].copy()
        step[:n, n] *= any(a <= start < b for a, b in pulses)
        maps.append(step @ maps[-1])
    at = dict(zip(stops, maps, strict=True))
    B = np.eye(n + 1)
    B[:n] += sum(alpha * at[t][:n] for alpha, t in zip(alphas, times, strict=True))
    return np.array([at[t][:n] @ np.linalg.solve(B, np.append(u0, 1)) for t in ts])


def pulsed(shape, pulses):
    edges = np.ravel(pulses)
    return lambda t: shape * (np.searchsorted(edges, t) % 2)


def flagged(compute):
    """What it gives, and whether the user was warned."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", mpoint.ContourWarning)
        return compute(), any(each.category is mpoint.ContourWarning for each in caught)
