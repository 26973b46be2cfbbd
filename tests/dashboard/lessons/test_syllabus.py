"""The parts of the course, and links to the steps of the third release."""

import re

import pytest
from showing import Page

from mpoint_dashboard import Explorer
from mpoint_dashboard.lessons import FOLDER_VARIABLE, load_lessons
from mpoint_dashboard.lessons.syllabus import PARTS

RELEASED_STEPS = {"circle": 5}
RELEASED_STEPS |= dict.fromkeys(("nonlocal", "cauchy", "strip", "step"), 4)
RELEASED_STEPS |= dict.fromkeys(("rough", "zeros", "sources"), 4)
RELEASED_STEPS |= dict.fromkeys(("contours", "deblur", "doses", "seasons", "race"), 3)


def ending_of(name):
    steps = len(load_lessons()[0][name].steps)
    return Page(Explorer(link=f"?lesson={name}&lesson_step={steps}&ended=1").model)


def offers(page):
    buttons = r'data-do="lesson" value="(\w+)">([^<]+)'
    return re.findall(buttons, page.parts["html.turning"])


def test_the_files_are_in_the_order_of_the_parts():
    assert list(load_lessons()[0]) == [name for part in PARTS.values() for name in part]


def test_the_list_shows_the_parts():
    html = Page(lesson="circle").parts["html.question"]
    assert re.findall(r'<optgroup label="(.*?)"', html) == list(PARTS)
    assert "7. When zeros of B break it" in html


def test_the_course_ends_with_a_choice():
    assert "Next lesson" in ending_of("step").parts["html.turning"]
    page = ending_of("race")
    assert "Next lesson" not in page.parts["html.turning"]
    assert offers(page) == [("paper", "The paper"), ("deblur", "Applications"), ("zeros", "Further reading")]


def test_a_teachers_lessons_are_a_part_of_their_own(tmp_path, monkeypatch):
    for name in ("mine", "doses"):
        (tmp_path / f"{name}.md").write_text("# T\n## S\nWords.", encoding="utf-8")
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    assert [name for name, _ in offers(ending_of("seasons"))] == ["mine", "paper"]


@pytest.mark.parametrize("name", RELEASED_STEPS)
def test_a_released_link_opens_that_step_with_its_own_settings(name):
    steps = load_lessons()[0][name].steps
    for number in range(1, RELEASED_STEPS[name] + 1):
        model = Explorer(link=f"?lesson={name}&lesson_step={number}").model
        assert (model.notice, model.lesson, model.lesson_step) == ("", name, number)
        assert not steps[number - 1].strayed(model.settings(), revealed=False)
