"""The faster forms of a user's matrix give the same sum, and claim no digit that they lack."""

import numpy as np
import pytest
from cases import convection_diffusion, relative_error
from scipy import linalg

import mpoint
from mpoint.automatic.matrices import Matrix, MatrixSystem
from mpoint.operators import System, exponential
from mpoint_dashboard import Explorer, plots
from mpoint_dashboard.results import build, quadrature, reference
from mpoint_dashboard.results.fast_forms import BandedSystem
from mpoint_dashboard.results.judgement import judgement
from mpoint_dashboard.results.matrix_modes import MatrixModes

ROWS = 60
ALPHA, TIME, T = 0.5, 0.02, 0.03
ROD = convection_diffusion(ROWS, 0).toarray()
RANDOM = np.random.default_rng(0).standard_normal((2, ROWS))
PHASES = np.exp(1j * RANDOM[0])


def elements(grading):
    """K and M of linear elements, whose lengths differ by this factor."""
    h = np.geomspace(1, grading, ROWS + 1)
    h /= h.sum()
    K = np.diag(1 / h[:-1] + 1 / h[1:]) - np.diag(1 / h[1:-1], 1) - np.diag(1 / h[1:-1], -1)
    M = np.diag(h[:-1] + h[1:]) / 3 + np.diag(h[1:-1], 1) / 6 + np.diag(h[1:-1], -1) / 6
    return K, M


# K, M, u₀, and the form that the page should take.
CASES = {
    "rod": (ROD, None, RANDOM[0], MatrixModes),
    "elements": (*elements(3), RANDOM[0], MatrixModes),
    "complex Hermitian": (PHASES[:, None] * ROD * PHASES.conj(), None, RANDOM[0], MatrixModes),
    "complex data": (ROD, None, PHASES, MatrixModes),
    "convection": (convection_diffusion(ROWS, 100).toarray(), None, RANDOM[0], BandedSystem),
    "complex symmetric": ((1 + 0.3j) * ROD, None, RANDOM[0], BandedSystem),
    "Jordan block": (30 * np.eye(ROWS) + 20 * np.eye(ROWS, k=1), None, RANDOM[0], BandedSystem),
    "ring": (900 * np.eye(ROWS) - 800 * np.roll(np.eye(ROWS), 1, axis=1), None, RANDOM[0], BandedSystem),
    "two columns": (ROD, None, RANDOM.T, BandedSystem),
    "full": (ROD + np.outer(*RANDOM) / ROWS, None, RANDOM[0], MatrixSystem),
}


def by_expm(K, M, u0, f):
    """A constant source only moves the steady state."""
    A = K if M is None else np.linalg.solve(M, K)
    steady = np.linalg.solve(K, f)
    B = np.eye(ROWS) + ALPHA * linalg.expm(-TIME * A)
    return steady + linalg.expm(-T * A) @ np.linalg.solve(B, u0 - (1 + ALPHA) * steady)


def explore(K, u0, alpha=ALPHA, **more):
    return Explorer(problem=mpoint.Problem(K, u0, [alpha], [TIME], **more), t=T, N=64)


@pytest.mark.filterwarnings("ignore::mpoint.ContourWarning")
@pytest.mark.parametrize("has_source", [False, True])
@pytest.mark.parametrize("name", CASES)
def test_each_form_gives_the_librarys_sum_and_the_true_solution(name, has_source):
    K, M, u0, form = CASES[name]
    f = has_source * u0[::-1]
    app = explore(K, u0, mass=M, f=(lambda t: f) if has_source else None, breaks=[])
    s = app.model.settings()
    assert type(build.system(s)) is form
    assert relative_error(quadrature.snapshots(s).at_t, app.solution(T).ravel()) < 1e-11
    assert relative_error(reference.at_t(s), by_expm(K, M, u0, f).ravel()) < 1e-11


@pytest.mark.parametrize("t", [0, 0.1, 0.6])
@pytest.mark.parametrize("k", [1, 2, 40])
def test_the_doubt_covers_the_error_of_the_modes(k, t):
    """A sine is a mode of the rod. Once it has decayed, what leaked into slower ones remains."""
    n = 300
    u0 = np.sin(np.pi * (k * np.arange(1, n + 1) % (2 * n + 2)) / (n + 1))
    lam = (2 * (n + 1) * np.sin(k * np.pi / (2 * n + 2))) ** 2
    true = u0 * np.exp(-lam * t) / (1 + ALPHA * np.exp(-lam * TIME))
    s = explore(convection_diffusion(n, 0), u0).model.settings().but(t=t)
    assert not reference.is_tuned(s)
    assert np.abs(reference.at_t(s) - true).max() <= judgement(s).doubt < 1e-9


@pytest.mark.parametrize("penalty", [1e10, 1e15])
def test_a_penalty_row_gets_direct_solves(penalty):
    K = ROD.copy()
    K[0, 0] += penalty
    assert type(build.system(explore(K, RANDOM[0]).model.settings())) is MatrixSystem


def test_so_does_a_finely_graded_mesh():
    K, M = elements(1e6)
    assert type(build.system(explore(K, RANDOM[0], mass=M).model.settings())) is MatrixSystem


def test_modes_that_disagree_with_a_direct_solve_are_not_used(monkeypatch):
    lam, V = np.linalg.eigh(ROD)
    monkeypatch.setattr(Matrix, "modes", (lam * (1 + 1e-8), V))
    assert not isinstance(build.system(explore(ROD, RANDOM[0]).model.settings()), MatrixModes)


def test_no_digit_is_claimed_where_B_vanishes_at_a_computed_eigenvalue():
    lam = (2 * (ROWS + 1) * np.sin(np.pi / (2 * ROWS + 2))) ** 2
    s = explore(ROD, RANDOM[0], alpha=-np.exp(lam * TIME)).model.settings()
    assert judgement(s).state in ("not unique", "unchecked")


@pytest.mark.parametrize("name", ["convection", "complex symmetric", "Jordan block"])
def test_the_power_method_finds_the_resolvents_norm(name):
    K, _, u0, _ = CASES[name]
    system = build.system(explore(K, u0).model.settings())
    z = np.array([1, 5 + 20j, 300 - 900j])
    assert system.least_singular_values(z) == pytest.approx(System.least_singular_values(system, z), rel=0.2)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("name", ["elements", "convection"])
def test_every_plot_can_be_drawn(name):
    K, M, u0, _ = CASES[name]
    s = explore(K, u0, mass=M).model.settings()
    for plot in plots.ALL.values():
        assert plot.frame(s).data or plot.obstacle(s)


def test_a_move_of_alpha_needs_no_new_exponential(monkeypatch):
    K, _, u0, _ = CASES["convection"]
    s = explore(K, u0).model.settings()
    judgement(s)
    monkeypatch.setattr(exponential, "expm", None)
    assert judgement(s.but(alphas=(0.4,))).has_error
