"""The lesson on the paper: what it says of moved sliders, and its pictures against the formulas."""

import math
import re

import mpmath
import numpy as np
import pytest
from cases import ROOT
from scipy.integrate import quad
from showing import Page

from mpoint_dashboard import Explorer, plots, views
from mpoint_dashboard.lessons import load_lessons, read_lesson
from mpoint_dashboard.lessons.facts import value_of
from mpoint_dashboard.model import Model
from mpoint_dashboard.results import grid, published, quadrature, source

STEPS = load_lessons()[0]["paper"].steps
A, B, D1 = 2.021659144915201, 2.612366850810332, 1.1960538699640992  # of the tables' contour
LAMBDA = math.pi**2


def settings(**changes):
    return Model(**changes).settings()


def drawn(name, layers, **changes):
    return views.frame_in_focus(name, settings(**changes), views.Focus(layers={name: layers}))


def test_the_titles_name_every_equation_once_and_in_order():
    numbers = []
    for step in STEPS:
        if "before" not in step.title:
            for first, last in re.findall(r"\((\d+)\)(?:–\((\d+)\))?", step.title):
                numbers += range(int(first), int(last or first) + 1)
    assert numbers == list(range(1, 57))


def test_the_manuals_table_leads_to_the_right_steps_and_files():
    text = (ROOT / "docs/method.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (?:Before )?(\(\d+\))[^|]*\|[^|]*\| ([^|]*) \| (\d+)", text, re.MULTILINE)
    assert len(rows) == 23
    for equation, files, step in rows:
        assert any(equation in each.title for each in STEPS[int(step) - 1 : int(step) + (step == "10")])
        for file in re.findall("`(.*?)`", files):
            assert (ROOT / "core/mpoint" / file).exists() or (ROOT / "dashboard/mpoint_dashboard" / file).exists()


def test_one_can_jump_to_any_step_but_not_in_a_quiz():
    page = Page(explain=True)
    assert 'data-do="lesson" value="paper"' in page.parts["html.method"]
    page.do("lesson", "paper")
    assert not page.model.explain
    assert page.parts["html.question"].count("§") == len(STEPS) + 1
    page.do("step", "28")
    assert (page.model.lesson_step, page.model.preset) == (28, "example3")
    page.do("turn", "1")
    assert page.model.ended and page.parts["html.task"] == ""
    assert "Contents" not in Page(lesson="circle").parts["html.question"]


def test_a_number_in_a_formula_follows_the_sliders_unless_it_is_fixed():
    (step,) = read_lesson("# T\n## S\n$x^{\\value{2N}} = \\value{=N} + \\value{1/N^4}$").steps
    slide, now = step.slides[0], settings(N=100)
    assert re.findall(r"<mn>(.*?)</mn>", slide.html(now)) == ["200", "64", "10", "8"]
    assert "x²⁰⁰" in slide.prose.as_text(now)


@pytest.mark.parametrize("formula", ["nonsense", "verdict", "1 +", "<b>x</b>", "__import__('os')", ""])
def test_a_faulty_value_is_named_and_shown_as_text(formula):
    lesson = read_lesson(f"# T\n## S\n$\\value{{{formula}}}$")
    assert "in \\value is neither" in lesson.remarks[0]
    assert "<b>" not in lesson.steps[0].slides[0].html(settings())


def test_a_value_that_does_not_exist_says_so():
    (step,) = read_lesson("# T\n## S\n$\\value{u_1} \\value{1/t}$").steps
    assert step.slides[0].html(settings(t=0)).count("undefined") == 2


def test_the_family_is_a_hyperbola_with_the_papers_semiaxes():
    frame = drawn("zplane", ("family", "semiaxes"), nu=0.3)
    x, y = frame.data["family"]["x"], frame.data["family"]["y"]
    near = x < 20
    assert (x[near] / 2.70337) ** 2 - (y[near] / 1.89825) ** 2 == pytest.approx(1, abs=1e-3)
    assert (frame.data["semiaxes"]["x"][-1], frame.data["semiaxes"]["y"][-1]) == pytest.approx((2.70337, 1.89825), 1e-5)
    assert set(drawn("strip", ("family",), nu=0.3).data["family"]["y"]) == {0.3}


@pytest.mark.parametrize("seed", range(5))
def test_at_the_ends_of_the_slider_the_corner_meets_the_conditions(seed):
    rho0, phi, share = np.random.default_rng(seed).uniform((0.5, 0, 0), (20, 1.5, 0.99))
    contour = {"rho0": rho0, "phi": phi, "rho1": share * rho0}
    slider = re.search(r'data-set="nu"[^>]*min="(.*?)" max="(.*?)"', Page(**contour).parts["html.more"])
    low, high = (drawn("zplane", ("semiaxes", "conditions"), nu=float(end), **contour).data for end in slider.groups())
    assert low["semiaxes"]["x"][-1] == pytest.approx(share * rho0)
    assert (high["semiaxes"]["x"][-1], high["semiaxes"]["y"][-1]) == pytest.approx((rho0, rho0 * math.tan(phi)))
    assert [*low["conditions"]["weight"], *high["conditions"]["weight"]] == [1, 0, 0, 0, 1, 1]


def test_the_first_screen_has_none_of_it():
    s = settings()
    new = {"family", "semiaxes", "conditions", "envelope", "plain", "printed", "mended", "second"}
    for name in ("zplane", "strip", "terms", "balance"):
        assert not any(plots.ALL[name].frame(s).has(layer) for layer in new)


@pytest.mark.parametrize("t", [0, 0.05, 0.3])
def test_the_envelope_has_the_papers_shape_and_touches_the_terms(t):
    data = drawn("terms", ("kept", "dropped", "envelope"), t=t).data
    xi, envelope = data["envelope"]["x"], data["envelope"]["y"]
    seen = envelope > 1e-20
    constant = envelope[seen] * np.exp(A * t * np.cosh(xi[seen]) + np.abs(xi[seen]))
    assert constant == pytest.approx(constant[0])
    terms = {x: y for layer in ("kept", "dropped") for x, y in zip(data[layer]["x"], data[layer]["y"], strict=True)}
    assert max(terms[x] / y for x, y in zip(xi[seen], envelope[seen], strict=True)) == pytest.approx(1)


@pytest.mark.parametrize("N", [64, 512])
def test_without_the_correction_the_terms_level_off_and_the_error_stays(N):
    u0 = 1 + 0.5 * math.exp(-0.2 * LAMBDA) + 0.3 * math.exp(-0.4 * LAMBDA)
    h = math.sqrt(2 * math.pi * D1 / (N + 1))
    norm = u0 / math.sqrt(2)  # of u0 sin πx
    assert drawn("terms", ("plain",), t=0, N=N).data["plain"]["y"][-1] == pytest.approx(h * norm / (2 * math.pi))
    missing_arc = math.atan2(B, A) / math.pi
    assert value_of("error16", settings(t=0, N=N)) == pytest.approx(missing_arc * u0, rel=1e-4)
    assert value_of("error16", settings(t=0.3, N=N)) < 1e-5


def test_the_estimates_terms():
    data = drawn("balance", ("printed", "mended", "second", "sampling"), t=0).data
    k = np.abs(data["printed"]["x"] - 0.34).argmin()
    at_h = [data[layer]["y"][k] for layer in ("printed", "mended", "second", "sampling")]
    assert at_h[:3] == pytest.approx([5.0e-10, 1.6e-5, 2.5e-10], rel=0.02)
    above_rounding = data["sampling"]["y"] > 1e-14
    assert (data["sampling"]["y"] < data["mended"]["y"])[above_rounding].all()


def test_a_rho1_near_rho0_closes_the_gap_at_16():
    s = STEPS[6].slides[0].settings.but(rho1=2.7)
    solution = math.exp(-0.3 * LAMBDA) / (1 - 1.7 * math.exp(-0.2 * LAMBDA))
    assert value_of("sum", s) == pytest.approx(solution, rel=1e-4)


def test_the_log_rule_keeps_its_promise_from_c1_on():
    def promised(c1, N):
        return math.exp(-math.pi * D1 * N / (c1 * math.log(N))) + math.exp(-c1 * A * 0.3 * N / 2 - c1 * math.log(N))

    claimed = drawn("error", ("claimed",), step="log", c1=0.5).data["claimed"]
    assert claimed["y"][claimed["N"] == 64] == pytest.approx(promised(0.5, 64))
    assert value_of("error", settings(step="log", c1=0.5, N=256)) > 1e6 * promised(0.5, 256)
    assert value_of("error", settings(step="log", c1=1, N=64)) < 10 * promised(1, 64)


@pytest.mark.parametrize(
    ("N", "inner", "errors"),
    [
        (4, "tanh", (4.966e-2, 7.675e-2, -2.611e-2)),
        (4, "exact", (4.966e-2, 1.154e-1, -2.641e-2)),
        (16, "tanh", (1.768e-3, 7.337e-3, -1.576e-3)),
        (16, "exact", (1.768e-3, 7.311e-3, -1.578e-3)),
    ],
)
def test_the_three_parts_of_example_3(N, inner, errors):
    def u1(t):
        return math.exp(t) - math.exp(-LAMBDA * t)

    decay = math.exp(-0.3 * LAMBDA) / (1 + 0.5 * math.exp(-0.2 * LAMBDA))
    exact = [decay * (1 + 0.5 * math.exp(0.2)), u1(0.3), -0.5 * decay * u1(0.2)]
    assert source.parts_at_t(settings(preset="example3", N=N, inner=inner)) - exact == pytest.approx(errors, rel=1e-3)


@pytest.mark.parametrize(
    "changes",
    [
        {"preset": "periodic"},
        {"preset": "doses"},
        {"preset": "seasons"},
        {"preset": "zero", "f": "x t", "residues": True},
    ],
)
def test_the_parts_add_up_to_the_sum(changes):
    s = settings(**changes)
    whole = quadrature.snapshots(s).at_t[grid.watched(s)[0]]
    assert source.parts_at_t(s).sum() == pytest.approx(whole.real, rel=1e-9)


@pytest.mark.parametrize(("N", "node"), [(8, 2), (32, 4), (3, 9)])
def test_the_inner_integrand_and_its_nodes(N, node):
    h, t = math.sqrt(2 * math.pi * D1 / (N + 1)), 0.6
    z = A * math.cosh(min(node, N) * h) - 1j * B * math.sinh(min(node, N) * h)

    def integrand(time):
        return np.exp(-z * (t - time)) * (1 + LAMBDA) * np.exp(time)

    changes = {"preset": "example3", "N": N, "node": node, "t": t}
    data = drawn("source", ("real", "imaginary", "nodes"), **changes).data
    xi = h * np.arange(-N, N + 1)
    times = t * (1 + np.tanh(xi)) / 2
    assert data["nodes"]["x"] == pytest.approx(times)
    assert data["nodes"]["value"] == pytest.approx(integrand(times).real, abs=1e-8)
    assert data["imaginary"]["value"] == pytest.approx(integrand(data["imaginary"]["x"]).imag, abs=1e-8)
    by_rule = h * np.sum(t / 2 / np.cosh(xi) ** 2 * integrand(times))
    even = drawn("source", ("stretched",), **changes).data["even"]
    assert (even["x"], h * even["y"].sum()) == (pytest.approx(xi), pytest.approx(by_rule.real))
    exact, _ = quad(integrand, 0, t, complex_func=True)
    assert value_of("inner_error", settings(**changes)) == pytest.approx(abs(by_rule - exact), rel=1e-5)


def test_a_lesson_can_show_one_panel_of_the_source():
    upper, lower = (drawn("source", (layer,), preset="example3").window for layer in ("real", "sum"))
    assert lower[3] <= upper[2] and 0.3 < upper[1] < 0.4 < 1 < lower[1]


def digits(**changes):
    tables = published.tables(settings(**changes))
    return {name: [published.agreeing_digits(table, N) for N in table.published] for name, table in tables.items()}


def test_the_tables_match_on_the_papers_settings_and_part_on_others():
    found = digits(preset="doses", rho0=math.pi, phi=math.pi / 10, rho1=0.2, step="paper", inner="tanh")
    assert min(found["table1"][:5] + found["table2"][:5] + found["table3"]) >= 9 and max(found["table4"]) == 0
    for changes in ({"phi": 0.5}, {"step": "inverse_sqrt"}):
        assert max(digits(**changes)["table1"]) <= 1


def test_a_table_for_another_contour():
    phi, N = 0.5, 16
    R = mpmath.pi / mpmath.cos(phi)
    d1 = mpmath.acos(0.2 / R) - phi
    h = mpmath.sqrt(2 * mpmath.pi * d1 / (N + 1))

    def term(k):
        z, dz = R * mpmath.cos(phi + d1 / 2 + 1j * k * h), -1j * R * mpmath.sin(phi + d1 / 2 + 1j * k * h)
        return dz * mpmath.exp(-0.3 * z) * symbol(LAMBDA) / symbol(z) * (1 / (z - LAMBDA) - 1 / z)

    def symbol(z):
        return 1 + 0.5 * mpmath.exp(-0.2 * z) + 0.3 * mpmath.exp(-0.4 * z)

    error = abs(h / (2j * mpmath.pi) * sum(map(term, range(-N, N + 1))) - mpmath.exp(-0.3 * LAMBDA))
    assert published.tables(settings(phi=phi))["table1"].computed[N] == pytest.approx(float(error), rel=1e-9)


def test_what_is_known_of_table_4():
    s = settings(rho1=0)
    assert (value_of("ratio4_low", s), value_of("ratio4_high", s)) == pytest.approx((0.71, 0.92), abs=0.005)
    assert value_of("agree4", s) == 0


@pytest.mark.parametrize(
    ("a", "b", "same"),
    [
        (1.234, 1.239, "1.23"),
        (1.2, 1.3, "1"),
        (-1.25, -1.26, "−1.2"),
        (-1.0, -2.0, ""),
        (1.5, -1.5, ""),
        (1.5, 0.15, ""),
    ],
)
def test_digits_agree_only_from_the_left_and_with_one_sign_and_size(a, b, same):
    assert published.agreement(a, b) == same


def test_a_saved_table_has_the_digits_as_text(tmp_path):
    Explorer().plot("table").save(tmp_path / "a.svg")
    text = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert all(f"Table {k}" in text for k in "1234") and text.count("2.985798385") == 3
