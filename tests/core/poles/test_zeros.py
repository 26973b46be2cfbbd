import numpy as np
import pytest

from mpoint import Contour
from mpoint.diagnosis.alpha_map import zeros_inside
from mpoint.poles.condition import Condition
from mpoint.poles.zeros import zeros_of


@pytest.mark.parametrize("seed", range(30))
def test_commensurate_times_against_polynomial_roots(seed):
    rng = np.random.default_rng(seed)
    alphas, q = rng.uniform(-5, 5, rng.integers(1, 9)), rng.uniform(0.01, 0.25)
    found = zeros_of(Condition.of(alphas, q * np.arange(1, len(alphas) + 1)), 1.0)
    roots = np.roots([*alphas[::-1], 1]).astype(complex)
    true = (-(np.log(roots)[:, None] + 2j * np.pi * np.arange(-99, 100)) / q).ravel()
    assert found.confirmed
    assert all(np.abs(true - z).min() < 1e-8 for z in found.z)
    assert all(np.abs(found.z - z).min() < 1e-8 for z in true[np.abs(np.angle(true)) < 1.5])


@pytest.mark.parametrize("seed", range(60))
def test_any_times_are_confirmed(seed):
    rng = np.random.default_rng(seed)
    m = rng.integers(1, 9)
    B = Condition.of(rng.uniform(-5, 5, m) * rng.choice([1, 20]), np.exp(rng.uniform(-7, 0.7, m)))
    found = zeros_of(B, rng.uniform(0.1, 1.56))
    assert found.confirmed
    assert (np.abs(B(found.z)) < 1e-9 * np.abs(B.terms(found.z)).sum(axis=1)).all()


@pytest.mark.parametrize("order", [2, 3, 4, 6, 8])
def test_multiple_zeros(order):
    alphas = np.polynomial.polynomial.polypow([1, -2], order)[1:]
    found = zeros_of(Condition.of(alphas, 0.1 * np.arange(1, order + 1)), 1.0)
    assert found.confirmed
    assert set(found.multiplicity) == {order}
    assert found.z[found.z.imag == 0] == pytest.approx([10 * np.log(2)], abs=1e-3)


@pytest.mark.parametrize("gap", 10.0 ** np.arange(-16, -1))
@pytest.mark.parametrize("sign", [1, -1])
def test_nearly_double_zeros_count_twice(gap, sign):
    found = zeros_of(Condition.of([-4, 4 + sign * gap], [0.1, 0.2]), 1.0)
    assert found.confirmed
    assert found.multiplicity[np.abs(found.z - 10 * np.log(2)) < 2].sum() == 2


@pytest.mark.parametrize("seed", range(10))
def test_the_solvability_map_counts_as_the_search_does(seed):
    rng = np.random.default_rng(seed)
    contour, alphas = Contour(rng.uniform(0.5, 9), rng.uniform(0, 1.4)), rng.uniform(-5, 5, 8)
    (t1, t2), alpha2 = rng.uniform(0.02, 1, 2), rng.uniform(-5, 5)
    found = [zeros_of(Condition.of([alpha, alpha2], [t1, t2]), contour.theta) for alpha in alphas]
    counts = zeros_inside(Condition.of([alpha2], [t2]), t1, alphas, contour)
    assert counts.tolist() == [(contour.depth(each.z) > 0).sum() for each in found]
