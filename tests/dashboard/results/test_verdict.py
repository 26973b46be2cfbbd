"""The verdict says only what was measured, and offers only what was tried."""

from collections import Counter

import numpy as np
import pytest
from random_states import audit, random_model
from scipy import sparse, special
from showing import Page

import mpoint
from mpoint_dashboard import Explorer, plots
from mpoint_dashboard.inputs.formula import evaluate, parse
from mpoint_dashboard.model import Model
from mpoint_dashboard.results import convergence, error_split, quadrature
from mpoint_dashboard.results.verdict import DOUBTS, NEEDS_DECAY

JORDAN = {"preset": "doses", "matrix": "1 100 0; 0 1 100; 0 0 1", "vector": "0 0 1", "alphas": [0.5], "t": 1}
SCALAR = {"preset": "doses", "vector": "1", "alphas": [], "times": []}
NO_CONDITION = {"u0": "0", "alphas": [], "times": [], "inner": "exact"}


def settings(**values):
    return Model(**values).settings()


@pytest.mark.slow
def test_in_random_states_the_parts_add_up_the_largest_is_named_and_the_remedy_works():
    counts = Counter(word for seed in range(90) for word in audit(random_model(seed)))
    assert counts["poor"] > 30 and counts["poor, remedy"] >= 0.9 * counts["poor"]
    assert counts["contour confirmed"] > 20


@pytest.mark.parametrize(
    ("values", "sampling", "truncation"),
    [
        ({}, 2.801e-6, 0),
        ({"phi": 1.2}, 7.099e-4, 0),
        ({"rho1": 3.11}, 0, 8.321e-10),
        ({"N": 32, "t": 0, "step": "fixed", "h": 0.2}, 6.24e-10, 2.441e-3),
        ({"N": 32, "t": 0, "step": "fixed", "h": 0.35}, 4.655e-6, 1.847e-5),
        ({"N": 32, "t": 0, "step": "fixed", "h": 0.5}, 1.300e-4, 1.403e-7),
    ],
)
def test_the_parts_of_example_1(values, sampling, truncation):
    expected = {"sampling": sampling, "truncation": truncation, "contour": 0, "source": 0}
    assert error_split.sizes(settings(**values)) == pytest.approx(expected, rel=1e-3, abs=1e-16)


def test_the_parts_for_a_matrix_with_a_source_against_scalar_formulas():
    """u′ + Au = e₁ with no condition. The slower of A's two modes lies outside the contour."""
    s = settings(preset="doses", vector="0 0", inflow="1", alphas=[], times=[], rho0=3, N=12, t=0.3)
    lam, V = np.linalg.eig([[8, 0], [-8, 0.35]])
    R = s.rho0 / np.cos(s.phi)
    d1 = np.arccos(s.rho1 / R) - s.phi
    h = np.sqrt(2 * np.pi * d1 / (s.N + 1))

    def in_modes(N, F):
        angle = s.phi + d1 / 2 + 1j * h * np.arange(-N, N + 1)[:, None]
        z, dz = R * np.cos(angle), -1j * R * np.sin(angle)
        return (h / (2j * np.pi) * dz * lam / (z * (z - lam)) * F(z)).sum(axis=0)

    def exactly(z):
        return (1 - np.exp(-z * s.t)) / z

    def by_tanh_rule(z):
        p = h * np.arange(-s.N, s.N + 1)
        return (h * s.t / (2 * np.cosh(p) ** 2) * np.exp(-z * s.t / (1 + np.exp(2 * p)))).sum(axis=1)[:, None]

    integral = exactly(lam) * (lam > 3)
    modes = {
        "source": in_modes(s.N, by_tanh_rule) - in_modes(s.N, exactly),
        "truncation": in_modes(s.N, exactly) - in_modes(50, exactly),
        "sampling": in_modes(50, exactly) - integral,
        "contour": integral - exactly(lam),
    }
    expected = {name: np.abs(V @ (each * np.linalg.solve(V, [1, 0]))).max() for name, each in modes.items()}
    assert error_split.sizes(s) == pytest.approx(expected, rel=1e-5)


def test_the_table_has_the_parts():
    row = Explorer(preset="zero", N=500).errors(parts=True).set_index("N").loc[500]
    assert list(row.index) == ["error", "sampling", "truncation", "contour", "source"]
    assert row.contour == pytest.approx(0.306277 + 0.088764, abs=1e-6) and row.sampling < 1e-12


@pytest.mark.parametrize(
    ("values", "level", "words", "remedy"),
    [
        ({}, "good", "mainly from sampling", {}),
        ({"preset": "example2", "N": 16}, "fair", "N = 32 gives 4 digits", {"N": 32}),
        ({"preset": "seasons", "phi": 1.3, "N": 512}, "fair", "11 digits", {"phi": 0.05}),
        ({"u0": "sin(3pi x)", "t": 0.6, "N": 512}, "fair", "rounding", {}),
        ({"step": "log", "c1": 0.3, "N": 128}, "bad", "mainly from truncation", {"c1": 0.6}),
        ({"u0": "sin(pi x)", "alphas": [-3], "times": [0.02], "N": 8}, "bad", "sampling", {"N": 64, "residues": True}),
        ({"rho0": 30}, "bad", "the eigenvalue 9.87 lies outside", {"rho0": 8.9}),
        (SCALAR | {"matrix": "0.011"}, "bad", "gives 7 digits", {"rho0": 0.01, "rho1": 0}),
        (SCALAR | {"matrix": "-100", "t": 10}, "bad", "overflowed", {}),
        ({"preset": "deblur", "t": 1}, "fair", "mainly from sampling", {"N": 512}),
        (SCALAR | {"matrix": "1 -1; -1 1", "vector": "1 -1", "rho0": 5}, "bad", "several eigenvalues", {"rho0": 1.8}),
        ({"preset": "zero"}, "bad", "the zero 5.493", {"residues": True}),
        ({"preset": "doses", "matrix": "-1 0; 0 1"}, "bad", NEEDS_DECAY, {}),
        ({"alphas": [-np.exp(0.1 * np.pi**2)], "times": [0.1]}, "bad", "No unique solution", {}),
    ],
)
def test_reasons_and_remedies(values, level, words, remedy):
    verdict = Explorer(**values).verdict
    assert (verdict.level, verdict.remedy) == (level, remedy) and words in verdict.text


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, ""),
        ({"step": "inverse_sqrt"}, ""),
        ({"step": "log", "c1": 2}, ""),
        ({"preset": "doses"}, ""),
        ({"preset": "example3"}, "analytic and decays, which was not checked"),
        ({"preset": "advection", "velocity": 1.2, "N": 200}, "is not inside the sector"),
        ({"u0": "sin(2pi x)", "rho0": 20, "t": 0.01}, "the eigenvalue 9.87 is not inside"),
        (JORDAN | {"rho0": 0.9}, "resolvent"),
        ({"u0": "x<0.5"}, "smoothness"),
        ({"u0": "sin(100pi x)+(x>0.5)"}, "smoothness"),
        ({"u0": "x(1-x)+(abs(x-0.3)<1e-8)"}, "smoothness"),
        ({"u0": "x(1-x)"}, ""),
        ({"step": "log", "t": 0, "c1": 4}, "only for t > 0"),
        ({"step": "log", "c1": 0.9}, "c₁ ≥ 1"),
        ({"step": "fixed"}, "shrinks as N grows"),
    ],
)
def test_a_guarantee_and_the_theorems_curve_need_every_hypothesis(values, words):
    app = Explorer(**values)
    assert app.verdict.level == "good" and words in app.verdict.text
    has_curve = "theorem" in plots.ALL["error"].frame(app.model.settings()).data
    assert app.verdict.guaranteed == has_curve == ("guarantees" in app.verdict.text) == (not words)


def test_the_theorems_curve_is_never_far_below_the_error():
    rng, drawn = np.random.default_rng(0), 0
    for _ in range(80):
        s = settings(
            u0=rng.choice(["sin(pi x)", "x(1-x)", "x<0.5", "x ln x", "sin(7pi x)"]).item(),
            smoothness=rng.choice([0.2, 0.5, 1, 2]),
            step=rng.choice(["paper", "paper", "balanced", "log"]).item(),
            t=rng.choice([0, 0.01, 0.3, 1]),
            rho0=rng.uniform(1, 9),
            phi=rng.uniform(0, 1.2),
            alphas=rng.uniform(-0.45, 0.45, 2),
        )
        if (curve := convergence.theorem(s)) is not None:
            drawn += 1
            assert (convergence.measured(s) <= 3 * curve + 1e-13).all()
    assert drawn > 15


def test_a_steep_spectrum_gets_a_sector_that_fits_it():
    app = Explorer(preset="doses", matrix="1 5; -5 1", vector="1 0", alphas=[0.5], times=[10], t=10)
    app.model.apply(**app.verdict.remedy)
    assert app.verdict.level == "good"


@pytest.mark.slow
def test_a_large_matrix_with_two_columns_that_loses_modes():
    lam = np.linspace(5, 50, 210)
    app = Explorer(problem=mpoint.Problem(sparse.diags(lam), np.ones((210, 2))), rho0=5, t=0.3)
    assert app.verdict.level == "good"
    app.model.apply(rho0=60, rho1=59, N=16, step="fixed", h=0.05)  # now the whole spectrum is outside
    assert error_split.sizes(app.model.settings())["contour"] == pytest.approx(np.exp(-5 * 0.3), rel=1e-3)


def test_one_verdict_on_both_sides_of_underflow():
    before, after = (Explorer(u0="sin(15pi x)", N=32, t=t).verdict for t in (0.33, 0.34))
    assert (before.level, before.headline) == (after.level, after.headline)
    assert after.level == "fair" and "decayed" in after.headline


@pytest.mark.parametrize(
    "pulse",
    [
        "5e4((t-0.2037)^2<1e-10)",
        "5e4(abs(t-0.2037)<1e-5)",
        "5e4(cos(t-0.2037)>cos(1e-5))",
        "5e4(1/(t-0.2037)^2>1e10)",
        "5e4 heaviside(1e-10-(t-0.2037)^2)",
        "1e7 e^(-((t-0.2037)/1e-7)^2)/sqrt(pi)",
        "1e4 cos(t-0.2037)^1e8/sqrt(2pi)",
        "2.5e6(tanh(1e8(t-0.2037+1e-7))-tanh(1e8(t-0.2037-1e-7)))",
    ],
)
def test_a_narrow_pulse_of_area_1_is_found(pulse):
    app = Explorer(**NO_CONDITION, f=f"{pulse} sin(pi x)")
    assert app.verdict.level == "good"
    assert app.solution(0.3, 0.5) == pytest.approx(np.exp(-(np.pi**2) * (0.3 - 0.2037)), rel=1e-4)


@pytest.mark.parametrize(
    "f",
    [
        "(t-0.2)^2+(x-0.5)^2<1e-10",
        "t^2-0.4074t+0.2037^2<1e-14",
        "mod(t+1e-7,1e-4)<1e-9",
        "1-1e12(t-0.2)^2+sqrt((1-1e12(t-0.2)^2)^2)",
        "sin(pi x)+1e6exp(-1e14(t-0.2037-x/50)^2)",
    ],
)
def test_or_the_page_says_that_it_cannot_be_sure(f):
    verdict = Explorer(**NO_CONDITION, f=f).verdict
    assert verdict.level == "fair" and "cannot be sure" in verdict.text


def test_a_pulse_that_is_noisy_in_its_fifth_digit_is_not_green():
    app = Explorer(**NO_CONDITION, f="1e6 cos(t-0.2037)^1e12/sqrt(2pi) sin(pi x)")
    assert app.verdict.level == "fair" and "could not follow the source" in app.verdict.text
    assert app.solution(0.3, 0.5) == pytest.approx(np.exp(-(np.pi**2) * (0.3 - 0.2037)), rel=1e-4)


def test_a_source_that_comes_later_does_not_make_the_solution_look_small():
    verdict = Explorer(**NO_CONDITION, f="exp(40t) sin(pi x)", t=0.05, rho0=40).verdict
    assert verdict.headline == "Off by 100%." and "the eigenvalue 9.87" in verdict.reason


@pytest.mark.parametrize(("rate", "level"), [(29, "good"), (200, "fair")])
def test_nor_does_it_drown_the_digits_of_the_beginning(rate, level):
    app = Explorer(**NO_CONDITION, f=f"(exp({rate}t)+sin(300t)) sin(pi x)", t=0.1, N=512)
    assert app.verdict.level == level
    if level == "good":
        rates = np.array([rate, 300j])
        growing, waving = (np.exp(0.1 * rates) - np.exp(-0.1 * np.pi**2)) / (rates + np.pi**2)
        shown = quadrature.snapshots(app.model.settings()).at_t[100]
        assert shown == pytest.approx(growing.real + waving.imag, rel=1e-12)


@pytest.mark.parametrize("hidden", ["sin(200pi x)", "sin(199pi x)+sin(201pi x)", "100(abs(x-0.5025)<1e-5)"])
def test_an_error_between_the_drawn_places_counts(hidden):
    app = Explorer(u0=f"sin(pi x)+{hidden}", alphas=[], times=[], t=0, N=32, smoothness=2)
    x = np.append(np.linspace(0, 1, 4001), 0.5025)
    true_error = np.abs(app.solution(0, x) - evaluate(parse(app.model.u0, "x"), x=x)).max()
    assert app.verdict.level == "bad"
    assert quadrature.max_error(app.model.settings()) == pytest.approx(true_error, rel=0.1)
    assert "too fine to draw" in plots.ALL["profile"].frame(app.model.settings()).note


@pytest.mark.parametrize(
    ("matrix", "t"), [("-35 20; 10 25", 0.1), ("-40 20; 10 25", 0.1), ("-99999 100000; -100000 100001", 5)]
)
def test_a_reference_that_rounding_has_spoilt_judges_no_sum(matrix, t):
    verdict = Explorer(preset="doses", matrix=matrix, vector="1 1", alphas=[0.5], t=t, N=128).verdict
    assert verdict.headline == "The error cannot be checked." and "magnifies rounding" in verdict.reason


def test_no_more_digits_are_claimed_than_the_kept_modes_confirm():
    app = Explorer(u0="1", alphas=[], times=[], t=2.6e-5, N=512)
    x = np.linspace(0, 0.5, 101)
    error = np.abs(app.solution(2.6e-5, x) - special.erf(x / (2 * np.sqrt(2.6e-5)))).max()
    claimed = int(app.verdict.headline.split()[2])
    assert 1e-10 < error <= 10.0**-claimed and DOUBTS["few modes"] in app.verdict.text


def test_the_reason_waits_for_the_hand_to_rest_and_never_outlives_its_numbers():
    page = Page(preset="example2", N=16)
    assert "mainly from" not in page.parts["html.verdict"] and page.parts["unexplained"]
    page.do("rest")
    assert "N\u00a0=\u00a032 gives 4 digits" in page.parts["html.verdict"]
    assert "anywhere: sampling" in page.parts["html.cause"]
    assert "error at x = 0.5" in page.parts["html.verdict"] and not page.parts["unexplained"]
    page.set("N", 17)
    assert "mainly from" not in page.parts["html.verdict"] and not page.parts["html.cause"]


def test_the_remedy_is_one_step_of_undo_and_cannot_change_the_problem():
    page = Page(preset="zero", N=4)
    page.do("rest")
    assert 'value="N=32&amp;residues=1"' in page.parts["html.verdict"]
    page.do("remedy", "N=32&residues=1&t=0.9")
    assert (page.model.N, page.model.residues, page.model.t) == (32, True, 0.3)
    page.do("undo")
    assert (page.model.N, page.model.residues) == (4, False)


def test_no_remedy_while_a_task_is_open(tmp_path, monkeypatch):
    lesson = "# T\n## S\n```set\nN = 2\n```\n```task\nerror < 1e-8\n```\n```solution\nN = 200\n```\n## Free\nText."
    (tmp_path / "mine.md").write_text(lesson)
    monkeypatch.setenv("MPOINT_LESSONS", str(tmp_path))
    app = Explorer(lesson="mine")
    page = Page(app.model)
    page.do("rest")
    assert "mainly from" in page.parts["html.verdict"] and "remedy" not in page.parts["html.verdict"]
    assert app.verdict.level == "bad" and app.verdict.remedy == {}
    assert Explorer(lesson="mine", lesson_step=2, N=2).verdict.remedy
