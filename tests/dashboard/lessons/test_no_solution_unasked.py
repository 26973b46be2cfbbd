"""Nothing but asking shows a solution."""

import numpy as np
import pytest
from markupsafe import Markup
from showing import Page

from mpoint_dashboard import Explorer
from mpoint_dashboard.export.handout import Handout
from mpoint_dashboard.lessons import FOLDER_VARIABLE, load_lessons, read_lesson
from mpoint_dashboard.model import Model
from mpoint_dashboard.views.controls import span_of, value_of

LESSONS = load_lessons()[0]


def test_a_missed_commit_gives_no_bound_on_a_setting():
    page = Page(Explorer(link="?lesson=cauchy&lesson_step=4").model)
    page.set("phi", 0.5)
    page.do("commit")
    assert Markup(page.parts["html.task"]).striptags().endswith("○ φ (it was 0.5)")


def test_a_missed_commit_still_gives_the_aim():
    page = Page(Explorer(link="?lesson=step&lesson_step=4").model)
    page.do("commit")
    assert "error < 4e−6" in Markup(page.parts["html.task"]).striptags()


@pytest.mark.parametrize("name", LESSONS)
def test_no_position_of_a_handouts_slider_stands_out(name):
    for step, (question, *_) in zip(LESSONS[name].steps, Handout.of_lesson(LESSONS[name]).steps, strict=True):
        for key, values in question.sliders:
            if key in ("N", "nodes", "epsilon") or not isinstance(values[0], float):
                continue  # spaced evenly on another scale
            harmless = {value_of(question.start, key), *span_of(question.start, key)}
            gaps = np.diff([value for value in values if value not in harmless])
            assert gaps.min() > 0.8 * np.median(gaps), (step.title, key)


def test_a_handout_without_answers_has_no_empty_answer():
    _, shown = Handout.of_lesson(LESSONS["sources"], points=2, with_answers=False).steps[0]
    assert shown.parts(shown.home, Model())["html.answer"] == ""


def test_a_record_of_another_step_changes_nothing():
    page = Page(Explorer(link="?lesson=sources").model)
    page.do("recall", edition="other", guess="1", hints=0, solved=1)
    assert (page.model.guess, page.model.solved) == ("", False)


@pytest.mark.parametrize(("lesson", "step", "place"), [("gone", 3, "nonlocal"), ("circle", 77, "circle")])
def test_a_last_visit_to_a_place_that_is_gone_leads_to_a_start(lesson, step, place):
    page = Page()
    page.do("lessons", lesson=lesson, step=step)
    assert (page.model.lesson, page.model.lesson_step, page.model.notice) == (place, 1, "")


def test_every_step_of_a_lesson_that_can_be_read_can_be_reached(tmp_path, monkeypatch):
    (tmp_path / "long.md").write_text("# Long\n" + "## Step\n" * 100)
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    page = Page(Explorer(link="?lesson=long&lesson_step=99").model)
    page.do("turn", "1")
    assert page.model.lesson_step == 100
    with pytest.raises(ValueError, match="may have 999 steps, and this one has 1000"):
        read_lesson("# Long\n" + "## Step\n" * 1000)
