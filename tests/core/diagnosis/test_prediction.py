import numpy as np
import pytest
from cases import CASES, TABLE_CONTOUR, heat, problem_of

import mpoint
from mpoint import paper
from mpoint.diagnosis.parts import error_parts
from mpoint.diagnosis.prediction import predict
from mpoint.method.steps import step_size
from mpoint.problem import system_of
from mpoint.sums.scheme import Scheme

SETTINGS = {
    "example 1": (paper.example1(), TABLE_CONTOUR, "paper", 0.3, False),
    "example 2": (paper.example2(), TABLE_CONTOUR, "paper", 0.3, False),
    "advection": (problem_of(CASES["complex spectrum"]), mpoint.Contour(1.8, 1.0, 0.2), "paper", 0.3, False),
    "t = 0": (paper.example2(), TABLE_CONTOUR, "balanced", 0.0, False),
    "no points": (heat(u0=lambda x: x * (1 - x) * 1j), TABLE_CONTOUR, "paper", 0.3, False),
    "tail": (paper.example1(), TABLE_CONTOUR, "inverse_sqrt", 0.0, False),
    "B(0) = 0": (heat([-1], [1]), TABLE_CONTOUR, "paper", 0.3, False),
    "zero inside": (heat([-3], [0.4]), TABLE_CONTOUR, "paper", 0.3, False),
    "repaired": (heat([-3], [0.4]), TABLE_CONTOUR, "paper", 0.3, True),
    "eigenvalue outside": (paper.example1(), mpoint.Contour(30, 0.3), "paper", 0.3, False),
}


@pytest.mark.parametrize("name", SETTINGS)
def test_the_prediction_is_within_5_percent(name, monkeypatch):
    problem, contour, step, t, residues = SETTINGS[name]
    system = system_of(problem)
    true = mpoint.exact(problem)(t, system.grid)
    schemes = [Scheme(contour, N, step_size(step, N, contour), residues) for N in (8, 16, 32, 64, 128, 256)]
    measured = [np.abs(system.values(scheme.at(system, problem.B, np.array([t]))) - true).max() for scheme in schemes]
    monkeypatch.setattr(system, "exact", None)
    predicted = np.abs(system.values(sum(predict(system, problem.B, schemes, t).values()))).max(axis=1)
    assert predicted == pytest.approx(measured, rel=0.05, abs=0)


def test_the_pole_at_0_explains_the_rate_that_the_paper_observes():
    problem, Ns = paper.example1(), np.array([64, 256])
    schemes = [Scheme(TABLE_CONTOUR, N, step_size("paper", N, TABLE_CONTOUR)) for N in Ns]
    origin = np.abs(predict(system_of(problem), problem.B, schemes, 0.3)["origin"][:, 0])
    assert np.log(origin[0] / origin[1]) / np.diff(np.sqrt(Ns + 1)) == pytest.approx(1.5095, abs=1e-4)


@pytest.mark.parametrize("t", [0, 0.01])
def test_the_predicted_tail_is_the_measured_truncation(t):
    problem = paper.example1()
    system = system_of(problem)
    scheme = Scheme(TABLE_CONTOUR, 8, 0.3)
    tail = system.values(predict(system, problem.B, [scheme], t)["tail"])[0]
    parts = error_parts(system, problem.B, scheme, t, mpoint.exact(problem)(t, system.grid))
    assert tail == pytest.approx(parts.truncation, rel=1e-3, abs=1e-15)
