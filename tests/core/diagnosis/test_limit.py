import math

import numpy as np
import pytest
from cases import CASES, TABLE_CONTOUR, heat, problem_of, worst_error

import mpoint
from mpoint.diagnosis import judge
from mpoint.problem import system_of
from mpoint.sums.scheme import Scheme

SINGULAR = -math.exp(0.1 * math.pi**2)


def verdict_on(problem, contour=TABLE_CONTOUR, residues=False):
    return judge(system_of(problem), problem.B, Scheme(contour, 64, 0.34, residues))


@pytest.mark.parametrize(
    ("problem", "contour", "kind", "words", "warns"),
    [
        (heat([0.5], [0.2]), TABLE_CONTOUR, "guaranteed", "0.48 < 1", False),
        (heat([1.1], [0.2]), mpoint.Contour(3, 0.1, 0.4), "right", "1.02 ≥ 1", False),
        (heat([-1.1], [0.2]), TABLE_CONTOUR, "slow", "zero 0.4766 of B", False),
        (heat([-1.49], [0.2]), TABLE_CONTOUR, "slow", "Raise ρ₁", True),
        (heat(), mpoint.Contour(10.5, 0.3), "slow", "eigenvalue 9.87", False),
        (heat([-3], [0.2]), TABLE_CONTOUR, "zero inside", "zero 5.493 of B", True),
        (heat([30], [0.5]), TABLE_CONTOUR, "zero inside", "2 zeros", True),
        (heat(), mpoint.Contour(30, 0.3), "eigenvalue outside", "Lower ρ₀", True),
        (problem_of(CASES["wide sector"]), mpoint.Contour(0.9, 0.1), "eigenvalue outside", "Raise φ", True),
        (heat([SINGULAR], [0.1]), TABLE_CONTOUR, "ill-posed", "eigenvalue 9.87", True),
    ],
)
def test_each_verdict_names_its_culprit(problem, contour, kind, words, warns):
    verdict = verdict_on(problem, contour)
    assert (verdict.kind, verdict.deserves_warning) == (kind, warns)
    assert words in verdict.message


def test_the_true_width_is_twice_the_distance_to_the_zero():
    contour = TABLE_CONTOUR
    angle = math.acos(5 * math.log(1.1) / contour.R)
    assert verdict_on(heat([-1.1], [0.2])).width == pytest.approx(2 * (angle - contour.theta))


def test_the_condition_at_rho0_does_not_make_the_sum_right():
    problem = heat([-1.7], [0.2])
    assert problem.B.majorant(TABLE_CONTOUR.rho0) < 1
    assert verdict_on(problem).kind == "zero inside"


def test_a_mode_that_the_data_lacks_may_lie_outside():
    u = mpoint.solve(heat(u0=lambda x: np.sin(2 * np.pi * x)), mpoint.Contour(30, 0.3), 400)
    assert u(0.1, 0.25) == pytest.approx(math.exp(-0.4 * np.pi**2), abs=1e-10)


def test_the_wrong_limit_and_its_repair():
    problem = heat([-3], [0.2])
    with pytest.warns(mpoint.ContourWarning, match="Wrong limit"):
        assert mpoint.solve(problem, TABLE_CONTOUR, 512)(0.3, 0.5) == pytest.approx(-0.306277, abs=1e-6)
    repaired = mpoint.solve(problem, TABLE_CONTOUR, 512, residues=True)
    assert repaired(0.3, 0.5) == pytest.approx(0.0887643286545083, abs=1e-12)
    assert verdict_on(problem, residues=True).kind == "repaired"


@pytest.mark.parametrize("name", [name for name in CASES if "of B" in name])
def test_residues_repair_every_kind_of_zero(name):
    u = mpoint.solve(problem_of(CASES[name]), TABLE_CONTOUR, 512, residues=True)
    assert worst_error(u, CASES[name]) < 1e-10


def test_nearly_ill_posed_gives_the_amplification():
    with pytest.warns(mpoint.ContourWarning, match=r"magnifies errors 1e\+05 times"):
        mpoint.solve(heat([SINGULAR * (1 + 1e-5)], [0.1]), TABLE_CONTOUR, 64, residues=True)


JORDAN = np.array([[2, 1], [1, 1]]) @ np.array([[3, 1], [0, 3]]) @ np.array([[1, -1], [-1, 2]]) + 0.0


@pytest.mark.parametrize(
    "problem",
    [
        heat([SINGULAR], [0.1]),
        heat([SINGULAR], [0.1], u0=lambda x: np.sin(2 * np.pi * x)),
        mpoint.Problem(JORDAN, [1, 0], [-math.exp(1.5)], [0.5]),
        mpoint.Problem(np.diag(np.arange(1.0, 400)), np.ones(399), [-math.exp(1.5)], [0.5]),
    ],
)
def test_no_unique_solution(problem):
    for attempt in (mpoint.exact, mpoint.solve, lambda problem: mpoint.solve(problem, TABLE_CONTOUR, 8)):
        with pytest.raises(mpoint.IllPosedError, match="No unique solution"):
            attempt(problem)
