import pytest
from showing import Page

from mpoint_dashboard import Explorer
from mpoint_dashboard.lessons import faults_of, load_lessons
from mpoint_dashboard.state import RESULT, Model

LESSONS, COMPLAINTS = load_lessons()


def test_the_course_loads_with_the_names_that_links_hold():
    assert COMPLAINTS == []
    assert list(LESSONS)[:7] == ["nonlocal", "cauchy", "strip", "step", "rough", "zeros", "sources"]
    assert list(LESSONS)[7:] == ["deblur", "doses", "seasons", "race"]


@pytest.mark.parametrize("name", LESSONS)
def test_each_lesson_is_active_and_true(name):
    steps = LESSONS[name].steps
    assert list(faults_of(LESSONS[name])) == []
    assert any(step.prediction for step in steps) and any(step.task and step.task.hints for step in steps)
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
    page = opened("?lesson=strip")
    before = page.model.settings().only(*RESULT)
    assert "layer.error.measured" not in page.parts and "Accurate" not in page.parts["html.verdict"]
    page.do("turn", "1")
    assert not page.model.revealed and "prediction first" in page.model.notice
    page.do("guess", "3")
    page.do("turn", "1")
    page.do("guess", "1")
    assert "Well predicted" in page.parts["html.prediction"] and "It rises to" in page.parts["html.answer"]
    assert "2.8e−6" in page.parts["html.question"] and page.model.ghost == before
    assert len(page.layer("error.ghost")["x"])
    page.do("turn", "1")
    assert (page.model.guess, page.model.ghost, page.parts["html.answer"]) == ("", None, "")


def test_a_guessed_number():
    page = opened("?lesson=cauchy")
    page.do("guess", "<b>many</b>")
    assert page.model.guess == "" and "<b>many" not in "".join(page.parts.values())
    page.do("guess", "1e3")
    page.do("turn", "1")
    assert "You said 1e3" in page.parts["html.prediction"] and "otherwise" in page.parts["html.prediction"]


def test_a_task_is_met_only_with_its_own_controls():
    page = opened("?lesson=strip&lesson_step=4")
    page.do("hint")
    assert page.parts["html.turning"].count('"prose hint"') == 1
    page.set("N", 500)
    assert "Not met" in page.parts["html.task"] and "keeps fixed" in page.parts["html.task"]
    page.do("reset")
    page.set("rho0", 8)
    page.set("phi", 0.02)
    assert "Task met" in page.parts["html.task"]
