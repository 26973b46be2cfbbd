import json

import pytest
from showing import Page

from mpoint_dashboard import Explorer, plots
from mpoint_dashboard.lessons import faults_of, load_lessons, read_lesson
from mpoint_dashboard.model import RESULT, Model

LESSONS, COMPLAINTS = load_lessons()


def test_the_course_loads():
    assert COMPLAINTS == []


@pytest.mark.parametrize("name", LESSONS)
def test_each_lesson_is_active_and_true(name):
    steps = LESSONS[name].steps
    assert list(faults_of(LESSONS[name])) == []
    if name == "paper":  # a companion, with no quiz
        assert not LESSONS[name].marked and all(step.slides[0].checks for step in steps)
    else:
        assert any(step.prediction for step in steps)
        assert any(step.awaits_commit(False) and step.task.hints for step in steps)
    assert LESSONS[name].recap
    for slide in (slide for step in steps for slide in step.slides):
        assert slide.controls and slide.plots
        assert not any(word in slide.html(slide.settings) for word in ("undefined", "$", "{"))


def opened(link):
    return Page(Explorer(link=link).model)


def test_a_link_with_only_a_step_opens_its_settings():
    model = opened("?lesson=zeros&lesson_step=2").model
    assert (model.alphas, model.N, model.lesson_step) == ([-3], 256, 2)
    assert opened("?lesson=zeros&lesson_step=2&N=5").model.alphas == Model().alphas


def test_a_prediction_comes_before_the_answer():
    page = opened("?lesson=strip&lesson_step=7")
    before = page.model.settings().only(*RESULT)
    assert "Accurate" not in page.parts["html.verdict"]
    page.do("turn", "1")
    assert not page.model.revealed and "prediction first" in page.model.notice
    page.do("guess", "3")
    page.do("turn", "1")
    page.do("guess", "1")
    assert "Well predicted" in page.parts["html.prediction"] and "It rises to" in page.parts["html.answer"]
    assert page.model.ghost == before and page.parts["html.verdict"]
    page.do("turn", "1")
    assert (page.model.guess, page.model.ghost, page.parts["html.answer"]) == ("", None, "")


def test_a_guessed_number():
    page = opened("?lesson=doses&lesson_step=1")
    page.do("guess", "<b>many</b>")
    assert page.model.guess == "" and "<b>many" not in "".join(page.parts.values())
    page.do("guess", "1e3")
    page.do("turn", "1")
    assert "You said 1e3" in page.parts["html.prediction"] and "otherwise" in page.parts["html.prediction"]


def test_a_task_is_met_only_with_its_own_controls():
    page = opened("?lesson=claims&lesson_step=4")
    page.do("hint")
    assert page.parts["html.turning"].count('"prose hint"') == 1
    page.set("N", 500)
    page.do("commit")
    assert not page.model.revealed and "keeps fixed" in page.parts["html.task"]


def test_the_student_commits_and_only_then_is_told():
    page = opened("?lesson=claims&lesson_step=4")
    before = {key: page.parts[key] for key in ("layer.error.measured", "html.verdict", "html.task")}
    page.set("rho0", 11)
    assert before.items() <= page.parts.items() and page.parts["stale.error"] == "waits for Commit"
    assert page.parts["stale.verdict"] == "waits for Commit"
    page.do("commit")
    assert "missed" in page.parts["html.task"] and page.parts["layer.error.measured"] != before["layer.error.measured"]
    page.set("rho0", 7)
    page.set("phi", 0.02)
    assert page.parts["html.answer"] == ""
    page.do("commit")
    assert "Task met" in page.parts["html.task"] and "a thin sector" in page.parts["html.answer"]
    assert (page.model.rho0, page.model.phi) == (7, 0.02)
    assert "Task met" in opened(page.link).parts["html.task"]


def test_a_refused_value_is_not_committed():
    page = opened("?lesson=claims&lesson_step=4")
    untried = page.parts["html.task"]
    page.set("rho0", "seven")
    page.do("commit")
    assert page.parts["html.task"] == untried
    assert "Nothing was committed" in page.parts["html.notice"]


def test_an_answer_that_was_shown_is_no_task_met():
    page = opened("?lesson=claims&lesson_step=4")
    page.do("turn", "1")
    assert "was shown" in page.parts["html.task"] and "Task met" not in page.parts["html.task"]


def test_a_step_shows_only_what_it_names():
    page = opened("?lesson=nonlocal&lesson_step=3&revealed=1")
    drawn = [name for name in plots.ALL["zplane"].layers if len(page.layer(f"zplane.{name}")["x"])]
    assert drawn == ["eigenvalues", "zeros", "names"] and page.parts["html.verdict"] == ""
    assert 'data-key="alphas.0"' in page.parts["html.handles"]
    assert 'data-key="alphas.0"' not in page.parts["html.condition"]


def test_a_hidden_plot_takes_no_room_and_a_phone_turns_to_it():
    page = opened("?lesson=claims")
    assert json.loads(page.parts["layout"])["plots"] == ["strip"] and "layer.error.measured" not in page.parts
    page.do("guess", "1")
    page.do("remote", "1")
    assert json.loads(page.parts["layout"])["first"] == "error"


def test_a_lesson_has_an_ending():
    page = opened("?lesson=circle&lesson_step=5&revealed=1")
    page.do("turn", "1")
    assert page.model.lesson == "circle" and "Why it is fast" in page.parts["html.question"]
    page.do("turn", "1")
    assert (page.model.lesson, page.model.ended) == ("cauchy", False)


@pytest.mark.parametrize(
    ("lines", "fault"),
    [
        ("zeros_shown = 0", "it is from 2 to 4, depending on the screen"),
        ("zeros_shown = 2", "depending on the screen"),
        ("peak_shown > 0", "speaks of computed in profile, which is not drawn"),
    ],
)
def test_a_check_can_speak_of_the_view(lines, fault):
    text = f"# T\n## S\n```set\nalphas = 2\ntimes = 0.1\nplots = zplane\n```\n```check\n{lines}\n```"
    assert fault in "".join(faults_of(read_lesson(text)))
