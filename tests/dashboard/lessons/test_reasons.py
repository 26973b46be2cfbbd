"""Claims that compare facts, and what the course says beyond its own settings."""

import re
from html import unescape

import numpy as np
import pytest
from scipy.linalg import expm

from mpoint_dashboard import plots
from mpoint_dashboard.lessons import faults_of, load_lessons, read_lesson, value_of
from mpoint_dashboard.lessons.laws import Law
from mpoint_dashboard.lessons.syllabus import PARTS
from mpoint_dashboard.results import one_mode

LESSONS, _ = load_lessons()


def lesson_with(claim, block="check"):
    """At ρ₁ = 3.11 the error is 8.32e-10, and all of it is truncation."""
    return read_lesson(f"# T\n## S\n```set\nrho1 = 3.11\n```\n```{block}\n{claim}\n```")


@pytest.mark.parametrize(
    ("claim", "holds"),
    [
        ("error = truncation within 1%", True),
        ("error = sampling within 1%", False),
        ("error = exp(-pi*free/h) within factor 1000", False),
        ("error = 5e-10 within factor 2", True),
        ("error = 5e-10 within 50%", False),
        ("error = 2e-9 within factor 2", False),
        ("error = -truncation within factor 2", False),
        ("sampling < truncation/100", True),
        ("cut = N*h within 0.1%", True),
        ("cut > 2h*cosh(0)", True),
        ("error < reversal", False),
        ("error < 1/(N - 64)", False),
    ],
)
def test_a_claim_can_compare_facts(claim, holds):
    assert (list(faults_of(lesson_with(claim))) == []) is holds


def test_a_law_that_fails_gives_both_sides():
    (fault,) = faults_of(lesson_with("error = exp(-pi*free/h) within factor 2"))
    assert re.search(r"it is 8\.32e−10, against 1\.\d+e−17", fault)


@pytest.mark.parametrize(
    ("claim", "block", "words"),
    [
        ("error < truncaton", "check", "is not like"),
        ("error < verdict", "check", "is not like"),
        ("error < sampling +", "check", "is not like"),
        ("error < sampling within 5%", "check", "a margin follows ="),
        ("error = sampling within 5", "check", "a margin follows ="),
        ("error < sampling", "task", "the goal"),
    ],
)
def test_a_faulty_law_is_refused_with_its_line(claim, block, words):
    with pytest.raises(ValueError, match=f"7.*{words}"):
        lesson_with(claim, block)


@pytest.mark.parametrize("name", PARTS["The course"])
def test_each_lesson_of_the_course_checks_a_reason(name):
    slides = [slide for step in LESSONS[name].steps for slide in step.slides]
    assert any(isinstance(check, Law) for slide in slides for check in slide.checks)


@pytest.mark.slow
@pytest.mark.parametrize("step", [0, 1])
def test_the_claims_of_the_race_hold_at_other_times(step):
    answer = LESSONS["race"].steps[step].slides[1]
    assert len(answer.checks) >= 3
    for t in (0.1, 0.2, 0.25, 0.35, 0.4, 0.5):
        s = answer.settings.but(t=t)
        assert [check.text for check in answer.checks if not check.holds(s)] == [], t


def test_a_jump_triples_the_time_steps_and_costs_the_sum_only_at_the_start():
    smooth, rough = (slide.settings for slide in LESSONS["race"].steps[1].slides)
    steps = value_of("fair_damped", rough) / value_of("fair_damped", smooth)
    assert steps == pytest.approx(3, rel=0.1)
    assert value_of("error", rough.but(t=0)) > 10 * value_of("error", smooth.but(t=0))


def test_the_papers_far_terms_are_needed_at_the_start_alone():
    s = LESSONS["cauchy"].steps[1].slides[1].settings
    short = s.but(step="fixed", h=value_of("h", s), N=9)
    assert value_of("error", short) < 1.1 * value_of("error", s)
    assert value_of("error", short.but(t=0)) > 1e4 * value_of("error", s.but(t=0))


def test_73_of_the_papers_nodes_are_as_good_at_every_time():
    s = LESSONS["cauchy"].steps[1].slides[1].settings
    short = s.but(step="fixed", h=value_of("h", s), N=36)
    for t in (0, 0.01, 0.3, 1, 5):
        assert 2e-6 < value_of("error", short.but(t=t)) < 4e-6
    assert value_of("error", s.but(t=1)) / value_of("exact", s.but(t=1)) == pytest.approx(0.07, abs=0.005)


def test_a_sum_that_is_good_for_every_eigenvalue_can_fail_for_a_matrix_that_is_not_symmetric():
    s = LESSONS["circle"].steps[-1].slides[-1].settings.but(t=0.05)
    path = one_mode.path(s)
    A = 500 * (np.eye(50) - np.eye(50, k=-1))
    errors = []
    for matrix in (A, (A + A.T) / 2):
        inverses = [np.linalg.inv(z * np.eye(50) - matrix) for z in path.z]
        total = np.tensordot(path.weights, inverses, 1)
        errors.append(np.linalg.norm(total - expm(-matrix * s.t), 2))
    assert errors[0] > 0.1
    assert errors[1] < 1e-4


def shooting_error(step, steps, t):
    """On Example 1's one mode, with `step` in the place of exp(−z), and equal steps from 0 to 0.4."""
    lam = np.pi**2
    each = step(lam * 0.4 / steps)
    computed = each ** (steps * t / 0.4) / (1 + 0.5 * each ** (steps / 2) + 0.3 * each**steps)
    B = 1 + 0.5 * np.exp(-0.2 * lam) + 0.3 * np.exp(-0.4 * lam)
    return abs(B * computed - np.exp(-lam * t))


def test_at_the_start_radau_beats_the_sum_on_one_mode():
    def radau(z):
        return (1 - 2 * z / 5 + z**2 / 20) / (1 + 3 * z / 5 + 3 * z**2 / 20 + z**3 / 60)

    # A step takes one real and one complex solve. On one mode, one shot gives the start.
    assert shooting_error(radau, steps=8, t=0) < 1e-6
    assert value_of("fair_paper", LESSONS["race"].steps[0].slides[1].settings) > 2 * 8


def test_the_zeros_that_the_papers_path_avoids_are_in_view():
    s = LESSONS["cauchy"].steps[1].slides[0].settings
    assert plots.ALL["chain"].frame(s).has("zeros")


def test_no_number_of_nodes_mends_the_textbook_hyperbola():
    s = LESSONS["cauchy"].steps[0].slides[1].settings
    assert min(value_of("miss", s.but(nodes=n)) for n in range(12, 65)) > 0.1


def test_more_nodes_or_an_earlier_time_swallow_the_zeros_again():
    s = LESSONS["contours"].steps[2].task.solution
    variants = (s, s.but(nodes=48), s.but(t=0.15))
    assert [value_of("swallowed", each) for each in variants] == [0, 2, 2]


def test_the_cut_that_the_rough_task_names_gives_two_digits():
    s = LESSONS["rough"].steps[3].slides[0].settings
    far = s.but(smoothness=(17.5 / 22.3) ** 2)
    assert value_of("cut", far) == pytest.approx(22.3, abs=0.01)
    assert value_of("error", far) < 0.01


def test_the_ten_lines_run_and_print_what_the_lesson_says(capsys):
    slide = LESSONS["race"].steps[-1].slides[0]
    html = str(slide.html(slide.settings))
    code = unescape(re.search(r"<code[^>]*>(.*?)</code>", html, re.DOTALL)[1])
    assert len(code.splitlines()) == 10
    names = {}
    exec(code, names)
    printed = capsys.readouterr().out.strip()
    assert f"prints {printed}," in html
    assert float(printed) == round(value_of("exact", slide.settings), 4)

    A = names["A"]
    B = np.eye(99) + 0.5 * expm(-0.2 * A) + 0.3 * expm(-0.4 * A)
    true = expm(-0.3 * A) @ np.linalg.solve(B, names["u0"])
    assert names["u"] == pytest.approx(true, abs=2e-5)
