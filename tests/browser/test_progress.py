"""The step, the marks, the list of lessons and a later visit all read one record."""

import pytest
from playwright.sync_api import expect

from mpoint_dashboard.cli import main

PHONE = {"has_touch": True, "is_mobile": True}
ON_TOP = """element => {
    const box = element.getBoundingClientRect()
    const top = element.getRootNode().elementFromPoint(box.left + 12, box.top + Math.min(box.height / 2, 30))
    return element.contains(top)
}"""


def press(v, *labels):
    for label in labels:
        v.ready().press(label)
    return v.ready()


@pytest.fixture(params=["served", "handout"])
def sources(request, server, tab, tmp_path):
    """Lesson 11, with three predictions and a task."""
    if request.param == "served":
        return tab(f"{server.url}?lesson=sources")
    main(["handout", "sources", "--points", "3", "-o", str(tmp_path / "a.html")])
    return tab((tmp_path / "a.html").as_uri(), offline=True)


@pytest.mark.slow
def test_a_finished_step_looks_finished_and_its_answer_can_be_read_again(sources):
    v = press(sources, "Not at all", "Show the answer", "Next", "Back")
    expect(v.page.locator(".done")).to_have_text("✓ You have done this step. Your first prediction was wrong.")
    expect(v.button("Not at all")).to_have_attribute("aria-pressed", "true")
    expect(v.page.locator(".steps .finished")).to_have_count(1)
    expect(press(v, "Show the answer").page.locator(".answer")).to_contain_text("straight line")

    press(v, "Back", "In the same way", "Show the answer")
    expect(v.page.locator(".done")).to_have_text("Only a first prediction counts.")

    press(v, "Next", "Skip", "Skip", "Hint")
    expect(v.page.locator(".done")).to_be_hidden()
    v.slider("t").fill("0.09" if v.page.url.startswith("http") else "1")
    press(v, "Commit", "Next", "Back", "Back", "Skip")
    expect(v.page.locator(".done")).to_contain_text("met with 1 hint")
    expect(v.page.locator(".cost span")).to_be_hidden()
    expect(press(v, "Show the answer").page.locator(".goals")).to_have_text("✓ Task met.")
    v.slide("t", 0.6)
    expect(v.page.locator(".goals")).to_contain_text("earlier, with other settings")
    expect(press(v, "Next").page.locator(".summary li p").last).to_have_text("Task: ✓ met with 1 hint")


def test_a_later_visit_goes_on_where_the_last_one_stopped(visit, server):
    v = press(visit("lesson=sources"), "Not at all", "Show the answer", "Next")
    v.page.goto(f"{server.url}?lesson=sources")
    v.until_setting("lesson_step", "v == 2")
    v.ready().page.goto(server.url)
    press(v, "Lessons").until_setting("lesson_step", "v == 2")
    lessons = v.page.get_by_label("Lesson", exact=True)
    expect(lessons.locator("[value=sources]")).to_have_attribute("label", "11. Sources and periodic solutions (1 of 4)")
    for name, heading in (("circle", "step 1 of"), ("sources", "step 2 of 4")):
        lessons.select_option(name)
        expect(v.ready().page.locator(".question h2")).to_contain_text(heading)
    press(v, "Skip", "Skip", "Skip").page.goto(server.url)
    v.ready().press("Lessons")
    expect(v.page.locator(".question h2")).to_contain_text("End of the lesson")


def test_the_projector_does_not_show_what_the_lecturer_has_rehearsed(visit):
    v = press(visit("lesson=sources&projector=1"), "In the same way", "Show the answer", "Next", "Back")
    expect(v.button("Predict first")).to_be_disabled()
    expect(v.page.locator(".done")).to_be_hidden()


@pytest.mark.parametrize("size", [(390, 720), (375, 553)])
def test_on_a_small_phone_the_outcome_of_a_press_is_in_view(visit, size):
    v = visit("lesson=cauchy&lesson_step=4", size=size, **PHONE)
    for phi, words in (("0.5", "missed"), ("0.6", "0.6"), ("1.05", "Task met")):
        v.type("phi", phi)
        goals = press(v, "Commit").page.locator(".goals")
        expect(goals).to_contain_text(words)
        assert goals.locator("b").evaluate(ON_TOP)
    v = visit("lesson=zeros", size=size, **PHONE)
    v.page.locator(".choices button").first.click()
    assert press(v, "Show the answer").page.locator(".answer p").first.evaluate(ON_TOP)
