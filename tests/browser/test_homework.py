"""From a student's first click to the lecturer's table."""

import csv

import pytest
from browsing import mpoint_server
from cases import COMMIT_STEP
from playwright.sync_api import expect

from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import FOLDER_VARIABLE

LESSON = (
    """# Mine
## Guess
![A rod](rod.svg)
```predict
[ ] Up
[x] Down
```
### Answer
Down.
## Live
```set
N = 4
```
```show
controls = N
```
```task
N > 100
```
```hint
More.
```
```solution
N = 128
```
### Answer
Enough.
"""
    + COMMIT_STEP
)


def marked(folder, *words):
    main(["marks", str(folder), "-o", str(folder / "marks.csv"), *words])
    (row,) = csv.DictReader((folder / "marks.csv").read_text("utf-8-sig").splitlines())
    return row


def sign(page):
    page.get_by_label("Your name").fill("Student Ä <b>")
    page.get_by_label("why").fill('=It "falls", \\ fast.')


@pytest.fixture
def homework(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, "")
    (tmp_path / "20-mine.md").write_text(LESSON)
    (tmp_path / "rod.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="80" height="900"/>')
    main(["handout", str(tmp_path / "20-mine.md"), "--no-answers", "--points", "2", "-o", str(tmp_path / "mine.html")])
    (tmp_path / "in").mkdir()
    return tmp_path / "mine.html"


def test_on_the_served_page(homework, tab):
    folder = homework.parent
    with mpoint_server("--lessons", str(folder)) as server:
        v = tab(f"{server.url}?lesson=mine")
        expect(v.ready().page.get_by_alt_text("A rod")).to_have_js_property("naturalWidth", 80)
        for label in ("Skip", "Back", "Up", "Show the answer", "Back", "Down", "Skip"):
            v.ready().press(label)
        for label in ("Show the answer", "Next", "Skip", "Back"):
            v.ready().press(label)
        v.ready().button("Show the answer").dispatch_event("click", {"detail": 2})
        v.ready().type("N", "120")
        v.ready().press("Commit")
        v.ready().page.reload()
        v.ready().press("Next")
        rows = v.page.locator(".summary li p")
        work = ["First prediction: Up ✕ it turned out otherwise", "Task: the answer was shown"]
        expect(rows).to_have_text([*work, "Task: ✓ met unaided"], use_inner_text=True)
        v.press("Hand in")
        expect(v.page.locator(".missing")).to_have_text("Type your name first.")
        sign(v.page)
        (folder / "in/saved.txt").write_bytes(v.download("Hand in"))
        row = marked(folder / "in", "--lessons", str(folder))
        assert (row["name"], row["why"]) == ("Student Ä <b>", '\'=It "falls", \\ fast.')
        assert row["steps"] == "step 1: wrong (1); step 2: shown; step 3: met unaided"
        assert row["remarks"] == ""

        # Work on a step that has changed does not pass for work on the new one.
        (folder / "20-mine.md").write_text(LESSON.replace("commit\nN > 100", "commit\nN > 110"))
        v.page.reload()
        expect(rows).to_have_text([*work, "Task: not tried"], use_inner_text=True)
        v.page.close()


def test_moving_about_in_homework_costs_nothing(homework, tab):
    v = tab(homework.as_uri(), offline=True)
    expect(v.page.get_by_alt_text("A rod")).to_have_js_property("naturalWidth", 80)
    expect(v.button("Down")).to_be_in_viewport()
    for key in 3 * ["PageDown"] + 3 * ["PageUp"]:
        v.ready().page.keyboard.press(key)
    for label in ("Skip", "Back", "Down", "Show the answer", "Next", "Next"):
        v.ready().press(label)
    expect(v.button("Skip")).to_be_visible()
    expect(v.button("Show the answer")).to_have_count(0)
    for label in ("Skip", "Back"):
        v.ready().press(label)
    v.ready().slider("N").fill("2")
    v.ready().button("Commit").dblclick(delay=150)
    expect(v.ready().page.locator(".goals")).to_contain_text("Task met")
    for label in ("Back", "Skip"):
        v.ready().press(label)
    expect(v.page.locator(".summary li p")).to_have_text(
        ["First prediction: Down", "Task: not met yet", "Task: ✓ met unaided"],
        use_inner_text=True,
    )


def test_a_handout_returns_to_its_place_and_judges_no_prediction(homework, tab):
    v = tab(homework.as_uri(), offline=True)
    for label in ("Down", "Show the answer", "Next", "Hint"):
        v.ready().press(label)
    v.ready().slider("N").fill("2")
    v.ready().page.reload()
    expect(v.page.locator(".hint")).to_contain_text("More.")
    expect(v.slider("N")).to_have_attribute("aria-valuetext", "128")
    v.ready().press("Next")
    v.ready().press("Skip")
    v.ready().page.reload()
    expect(v.page.locator(".summary li p")).to_have_text(
        ["First prediction: Down", "Task: ✓ met with 1 hint", "Task: not tried"], use_inner_text=True
    )
    expect(v.page.locator(".not-kept")).to_have_count(0)
    sign(v.page)
    (homework.parent / "in/saved.txt").write_bytes(v.download("Hand in"))
    row = marked(homework.parent / "in", "--lessons", str(homework.parent))
    assert (row["lesson"], row["steps"]) == ("mine", "step 1: right (2); step 2: met with hints; step 3: not tried")
    for label in ("Start again", "Erase it"):
        v.press(label)
    expect(v.button("Predict first")).to_be_disabled()


def test_a_course_sites_frame_gives_text_to_copy(homework, tab):
    site = homework.with_name("site.html")
    site.write_text('<iframe sandbox="allow-scripts allow-popups" src="mine.html" width=1200 height=700></iframe>')
    v = tab(site.as_uri(), offline=True)
    frame = v.page.frame_locator("iframe")
    expect(frame.locator(".not-kept")).to_contain_text("a reload loses your progress")
    frame.get_by_role("button", name="Skip").click()
    frame.locator("[data-set=N]").fill("2")
    frame.get_by_role("button", name="Next").click()
    frame.get_by_role("button", name="Skip").click()
    sign(frame)
    frame.get_by_role("button", name="Hand in").click()
    expect(frame.get_by_label("Text to copy")).to_be_in_viewport()
    (homework.parent / "in/pasted.txt").write_text(frame.get_by_label("Text to copy").input_value())
    assert marked(homework.parent / "in", "--lessons", str(homework.parent))["met unaided"] == "1"
    v.faults[:] = [fault for fault in v.faults if "Download is disallowed" not in fault]
