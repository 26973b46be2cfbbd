"""There is one judgement of the sum. No plot contradicts it, and it claims no spoilt digit."""

import re

import mpmath
import numpy as np
import pytest
from random_states import CLAIMS, audit_plots, random_model
from scipy import sparse
from showing import Page

import mpoint
from mpoint_dashboard import Explorer, plots
from mpoint_dashboard.model import Model, open_link
from mpoint_dashboard.results import quadrature
from mpoint_dashboard.results.judgement import judgement
from mpoint_dashboard.results.verdict import CHECK_THE_SIGN, NEEDS_DECAY

NEAR_A_ZERO = "u0=sin(pi%20x)&alphas=-2.683066723459&times=0.1&residues=1&N=256"
# States in which a plot that judged for itself would go wrong, and the first screen.
TEMPTING = [
    NEAR_A_ZERO,
    f"alphas={-np.exp(0.1 * np.pi**2)}&times=0.1",
    "preset=deblur",
    "preset=zero",
    "preset=zero&residues=1",
    "rho0=25",
    "u0=sin(2pi%20x)&rho0=20&t=0.01",
    "",
]
INSULATED = {"preset": "doses", "matrix": "1 -1 0; -1 2 -1; 0 -1 1", "vector": "1 0 0", "alphas": [0.5]}


def settings(link):
    model = Model()
    open_link(model, f"?{link}")
    return model.settings()


@pytest.mark.slow
def test_in_random_states_no_plot_contradicts_the_verdict():
    states = [*map(settings, TEMPTING), *(random_model(seed).settings() for seed in range(27))]
    made = {claim for s in states for claim in audit_plots(s)}
    assert made == set(CLAIMS)


def test_near_a_zero_of_B_the_sum_agrees_with_its_reference_and_both_are_off():
    s = settings(NEAR_A_ZERO)
    middle = quadrature.snapshots(s).at_t[100]
    assert abs(middle / 2.41707e12 - 1) > 1e-3  # the true value, in 40 digits
    assert quadrature.max_error(s) < 1e-12 * middle
    assert judgement(s).state == "unchecked"
    assert judgement(s).relative > abs(middle / 2.41707e12 - 1)
    assert "unknown" in Page(Explorer(link=f"?{NEAR_A_ZERO}").model).parts["html.verdict"]


def near_a_zero(seed):
    """α₁ such that B(λ) is about 1e−3 to 1e−14 at the first eigenvalue, and the true u(t) at one place."""
    rng = np.random.default_rng(seed)
    t1, t = rng.uniform(0.05, 0.2), rng.uniform(0.1, 0.4)
    nearness = 10 ** -rng.uniform(3, 14)
    common = {"times": [t1], "t": t, "residues": True, "N": 400}
    with mpmath.workdps(40):
        if seed % 2:
            alpha = -np.exp(np.pi**2 * t1) * (1 + nearness)
            true = mpmath.exp(-(mpmath.pi**2) * t) / (1 + alpha * mpmath.exp(-(mpmath.pi**2) * t1))
            return Model(u0="sin(pi x)", alphas=[alpha], **common), 100, float(true)
        A = mpmath.matrix([[7, 30], ["0.25", 12]])
        alpha = -np.exp((9.5 - np.sqrt(13.75)) * t1) * (1 + nearness)
        start = mpmath.lu_solve(mpmath.eye(2) + mpmath.expm(-A * t1) * alpha, mpmath.matrix([1, 0]))
        true = (mpmath.expm(-A * t) * start)[0]
        model = Model(preset="doses", matrix="7 30; 0.25 12", vector="1 0", rho0=4, alphas=[alpha], **common)
        return model, 0, float(true)


def test_no_digit_is_claimed_that_40_digits_refute_and_few_are_withheld():
    withheld = []
    for seed in range(40):
        model, place, true = near_a_zero(seed)
        s = model.settings()
        if judgement(s).state != "not unique":
            error = abs(quadrature.snapshots(s).at_t[place] / true - 1)
            assert error <= judgement(s).relative, seed
            withheld.append(np.log10(judgement(s).relative / error))
    assert len(withheld) > 30
    assert np.median(withheld) < 2


@pytest.mark.parametrize("alpha", [0.5, -1.22, -1.22141])
def test_nor_for_a_matrix_too_large_for_an_exact_solution(alpha):
    """An insulated rod with a loss, in which a constant is a mode with the rate 1."""
    D = sparse.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(256, 256)).tolil()
    D[0, 0] = D[-1, -1] = 1
    problem = mpoint.Problem(256**2 * D.tocsc() + sparse.eye_array(256), np.ones(256), [alpha], [0.2])
    s = Explorer(problem=problem, t=0.3, N=256, residues=True).model.settings()
    with mpmath.workdps(40):
        true = float(mpmath.exp(-0.3) / (1 + alpha * mpmath.exp(-0.2)))
    error = np.abs(quadrature.snapshots(s).at_t / true - 1).max()
    assert error <= judgement(s).relative < 1000 * error


@pytest.mark.parametrize(("mode", "state"), [(128, "not unique"), (129, "unchecked"), (200, "unchecked")])
def test_a_zero_of_B_beyond_the_kept_modes_is_not_green(mode, state):
    alpha = -np.exp(0.002 * (0.001 * (2 * np.pi * mode) ** 2 + 2))
    ring = {"diffusion": 0.001, "velocity": 0, "reaction": 2, "u0": "1+cos(2pi x)"}
    model = Model(preset="advection", alphas=[alpha], times=[0.002], t=0.001, residues=True, **ring)
    assert judgement(model.settings()).state == state


@pytest.mark.parametrize("name", ["chain", "miss"])
@pytest.mark.parametrize(
    ("link", "words"), [(NEAR_A_ZERO, "unsure by"), ("u0=sin(2pi%20x)&rho0=20&t=0.01", "holds no mode")]
)
def test_the_plots_of_one_mode_say_where_their_miss_is_not_the_solutions(name, link, words):
    assert words in plots.ALL[name].frame(settings(link)).note


def test_an_eigenvalue_with_no_place_on_the_axis_still_counts():
    note = plots.ALL["rational"].frame(Model(**INSULATED).settings()).note
    assert note.endswith("differ by up to 0.67")  # all of 1/B(0)


@pytest.mark.parametrize(("link", "u0"), [(NEAR_A_ZERO, "1"), ("u0=sin(2pi%20x)", "0")])
def test_the_condition_gives_the_datas_own_u0(link, u0):
    assert f"= {u0}, which is u₀" in plots.ALL["condition"].frame(settings(link)).note


def test_the_table_of_errors_warns_where_they_cannot_be_checked():
    with pytest.warns(UserWarning, match="cannot be checked"):
        Explorer(link=f"?{NEAR_A_ZERO}").errors()


@pytest.mark.parametrize(("link", "cost"), [("preset=zero", "never"), ("preset=zero&residues=1", "[0-9]")])
def test_the_race_says_when_the_sum_never_arrives(link, cost):
    assert re.search(f"sum {cost}", plots.ALL["race"].frame(settings(link)).note)


@pytest.mark.parametrize("A", [np.diag([2.0, 5, 9]), [[2, 1], [-1, 2]], [[0.3, 0], [5, 40]]], ids=str)
def test_the_sector_chosen_for_ones_own_problem_holds_its_spectrum(A):
    verdict = Explorer(problem=mpoint.Problem(np.array(A, float), np.ones(len(A)), [0.5], [0.2])).verdict
    assert "not inside the sector" not in verdict.text


def test_an_eigenvalue_0_is_called_0():
    verdict = Explorer(**INSULATED).verdict
    assert "the eigenvalue 0 lies" in verdict.text
    assert NEEDS_DECAY in verdict.text
    assert CHECK_THE_SIGN not in verdict.text


def test_a_wrong_sign_is_named_on_the_page_and_by_the_script():
    page = Page(**INSULATED | {"matrix": "-2 1 0; 1 -2 1; 0 1 -2"})
    page.do("rest")
    assert "check the sign" in page.parts["html.verdict"]
    page.do("script")
    assert CHECK_THE_SIGN in page.model.notice


def test_deblurring_says_that_it_is_scaled_and_counts_its_nodes_alike():
    s = settings("preset=deblur")
    assert "α₁ = 1/ε" in plots.ALL["condition"].frame(s).note
    assert f"the {2 * s.N + 1} arrows" in plots.ALL["chain"].frame(s).note
