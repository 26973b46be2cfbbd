import numpy as np
import pytest
from cases import TABLE_CONTOUR, relative_error, sine
from scipy.special import j1

import mpoint

K = np.pi * np.arange(1, 120)
RATES = K**2 + K[:, None] ** 2
X, Y = np.array([0.2, 0.5, 0.83]), np.array([0.6, 0.45, 0.1])


def series(coefficients):
    return np.einsum("mn,mp,np->p", coefficients, np.sin(np.outer(K, X)), np.sin(np.outer(K, Y)))


def test_a_rectangle_under_a_condition():
    problem = mpoint.Problem(mpoint.Plate(), lambda x, y: (x < 0.3) * (y > 0.41), [-3], [0.02])
    start = np.outer(2 * (1 - np.cos(0.3 * K)) / K, 2 * (np.cos(0.41 * K) - np.cos(K)) / K)
    true = series(start * np.exp(-0.01 * RATES) / (1 - 3 * np.exp(-0.02 * RATES)))
    for u in (mpoint.exact(problem), mpoint.solve(problem), mpoint.solve(problem, TABLE_CONTOUR, 400, residues=True)):
        assert relative_error(u(0.01, X, Y), true) < 1e-9


def test_a_source_and_the_shapes_of_the_answer():
    def mode(x, y):
        return sine(x) * sine(2 * y)

    u = mpoint.solve(
        mpoint.Problem(mpoint.Plate(8), mode, f=lambda t, x, y: (1 + 5 * np.pi**2) * np.exp(t) * mode(x, y))
    )
    x, y = np.meshgrid(X, [0.1, 0.3])
    assert u(0.5, x, y) == pytest.approx(np.exp(0.5) * mode(x, y))
    assert u([0, 1], x, y) == pytest.approx(np.array([1, np.e])[:, None, None] * mode(x, y))
    assert u([0, 1], 0.2, 0.1) == pytest.approx(np.array([1, np.e]) * mode(0.2, 0.1))
    with pytest.raises(ValueError, match=r"u\(t, x, y\)"):
        u(0.5, 0.5)


def test_a_curved_edge_is_as_accurate_as_it_says():
    problem = mpoint.Problem(mpoint.Plate(), lambda x, y: np.hypot(x - 0.5, y - 0.4) < 0.2)
    disc = 2 * np.pi * 0.2 * j1(0.2 * np.sqrt(RATES)) / np.sqrt(RATES)
    true = series(4 * np.outer(np.sin(0.5 * K), np.sin(0.4 * K)) * disc * np.exp(-0.01 * RATES))
    with pytest.warns(mpoint.ContourWarning, match="rough"):
        u = mpoint.solve(problem, t_range=(0.01, 1))
    assert relative_error(u(0.01, X, Y), true) < u.error_estimate < 3e-3
