import math

import numpy as np
import pytest
from cases import CASES, TABLE_CONTOUR, heat, problem_of, worst_error

import mpoint
from mpoint import paper
from mpoint.method.steps import STEP_RULES, theorem_rate


def test_the_recovered_contour():
    contour = paper.CONTOUR
    assert (contour.a, contour.b, contour.d1) == pytest.approx(
        (2.021659144915201, 2.612366850810332, 1.1960538699640992), rel=1e-14
    )


def test_the_edges_of_the_strip_pass_through_rho0_and_rho1():
    contour = mpoint.Contour(7, 0.9, 2)
    assert contour.z(np.array([0.5j, -0.5j]) * contour.d1) == pytest.approx([7, 2])
    assert contour.xi(contour.z(np.array([1.5 - 0.1j]))) == pytest.approx(1.5 - 0.1j)


PLAIN_SUM = {
    **dict.fromkeys(list(CASES)[:6], TABLE_CONTOUR),
    "complex spectrum": mpoint.Contour(1.5, 0.9),
    "wide sector": mpoint.Contour(0.8, 1.45),
    "Jordan block": mpoint.Contour(2, 0.3),
    "rotation with decay": mpoint.Contour(1, 1.3),
}


@pytest.mark.parametrize("name", PLAIN_SUM)
def test_the_plain_sum_reaches_the_exact_values(name):
    u = mpoint.solve(problem_of(CASES[name]), PLAIN_SUM[name], N=2500, step="balanced")
    assert worst_error(u, CASES[name]) < 1e-9


def worst_case_error(N, **options):
    """Data in the domain of A and no better, at t = 0, where no exp(−zt) helps."""
    lam = np.geomspace(np.pi, 1e12, 40)
    u = mpoint.solve(mpoint.Problem(np.diag(lam), 1 / lam), mpoint.Contour(np.pi, 0.3), N, **options)
    return np.abs(u(0) - 1 / lam).max(), u


@pytest.mark.parametrize("step", ["paper", "balanced", "inverse_sqrt"])
def test_the_rate_of_each_rule_at_t_0(step):
    (coarse, u), (fine, v) = (worst_case_error(N, step=step) for N in (25, 144))
    promised = math.log(theorem_rate(u.contour, u.N, u.h, 1) / theorem_rate(v.contour, v.N, v.h, 1))
    assert math.log(coarse / fine) == pytest.approx(promised, rel=0.05)


def test_the_log_rule_converges_as_N_over_ln_N():
    contour, Ns = mpoint.Contour(np.pi, 0.3), np.array([12, 16, 24, 32])
    errors = [abs(mpoint.solve(heat(), contour, N, "log", c1=1.5)(1, 0.5) - math.exp(-(np.pi**2))) for N in Ns]
    slope = np.polyfit(Ns / np.log(Ns), -np.log(errors), 1)[0]
    assert slope == pytest.approx(np.pi * contour.d1 / 1.5, rel=0.1)


@pytest.mark.parametrize("step", STEP_RULES)
@pytest.mark.parametrize("N", [1, 512])
def test_extreme_steps_stay_finite(step, N):
    u = mpoint.solve(paper.example3(), TABLE_CONTOUR, N, step, smoothness=1e-3, c1=500)
    assert np.isfinite(u([0, 0.3], 0.5)).all()


def test_real_data_needs_N_plus_1_resolvents():
    assert mpoint.solve(paper.example3(), TABLE_CONTOUR, N=20).resolvent_count == 21
    assert mpoint.solve(heat(u0=lambda x: 1j * x), TABLE_CONTOUR, N=20).resolvent_count == 41


def test_unsorted_and_repeated_times():
    tidy = mpoint.solve(heat([0.5, 0.3], [0.2, 0.4]), TABLE_CONTOUR, N=16)
    messy = mpoint.solve(heat([0.3, 0.25, 0.25], [0.4, 0.2, 0.2]), TABLE_CONTOUR, N=16)
    assert messy(0.3, 0.5) == tidy(0.3, 0.5)


def test_the_existence_conditions_and_Q():
    B = heat([0.5, -2], [0.2, 0.4]).B
    assert B.majorant(0) == 2.5
    assert B.majorant(5) == pytest.approx(0.5 / math.e + 2 / math.e**2)
    assert B.Q(5) == pytest.approx(1 / (1 - 0.5 / math.e - 2 / math.e**2))
    assert B.Q(0) == math.inf
