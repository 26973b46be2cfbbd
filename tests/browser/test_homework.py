"""From a student's first click to the lecturer's table."""

import csv

import pytest
from playwright.sync_api import expect

from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import FOLDER_VARIABLE

LESSON = """# Mine
## Guess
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
    main(["handout", str(tmp_path / "20-mine.md"), "--no-answers", "--points", "2", "-o", str(tmp_path / "mine.html")])
    (tmp_path / "in").mkdir()
    return tmp_path / "mine.html"


def test_on_the_served_page(visit, tmp_path):
    v = visit("lesson=circle")
    for label in ("Far away", "Show the answer", "Back", "Back at 0", "Show the answer", "Next", "Skip", "Hint"):
        v.ready().press(label)
    v.ready().type("nodes", "45")
    v.ready().press("Commit")
    v.ready().page.reload()
    for label in ("Next", "Skip", "Skip"):
        v.ready().press(label)
    rows = v.page.locator(".summary li")
    expect(rows.nth(0)).to_contain_text("Far away ✕", use_inner_text=True)
    expect(rows.nth(2)).to_contain_text("met with 1 hint")
    v.press("Hand in")
    expect(v.page.locator(".missing")).to_have_text("Type your name first.")
    sign(v.page)
    (tmp_path / "saved.txt").write_bytes(v.download("Hand in"))
    row = marked(tmp_path)
    assert (row["name"], row["why"]) == ("Student Ä <b>", '\'=It "falls", \\ fast.')
    assert (row["predictions made"], row["predictions right"], row["met with hints"]) == ("1", "0", "1")

    for label in ("Start again", "Erase it", "Skip", "Skip", "Show the answer", "Back"):
        v.ready().press(label)
    v.ready().type("nodes", "45")
    for label in ("Commit", "Next", "Skip", "Skip"):
        v.ready().press(label)
    expect(rows.nth(0)).to_contain_text("none made")
    expect(rows.nth(2)).to_contain_text("met after the answer was shown")


def test_a_handout_returns_to_its_place_and_judges_no_prediction(homework, tab):
    v = tab(homework.as_uri(), offline=True)
    for label in ("Down", "Show the answer", "Next", "Hint"):
        v.ready().press(label)
    v.ready().slider("N").fill("2")
    v.ready().page.reload()
    expect(v.page.locator(".hint")).to_have_text("More.")
    expect(v.slider("N")).to_have_attribute("aria-valuetext", "128")
    v.ready().press("Next")
    v.ready().page.reload()
    expect(v.page.locator(".summary li p")).to_have_text(
        ["First prediction: Down", "Task: ✓ met with 1 hint"], use_inner_text=True
    )
    expect(v.page.locator(".not-kept")).to_have_count(0)
    sign(v.page)
    (homework.parent / "in/saved.txt").write_bytes(v.download("Hand in"))
    row = marked(homework.parent / "in", "--lessons", str(homework.parent))
    assert (row["lesson"], row["steps"]) == ("mine", "step 1: right (2); step 2: met with hints")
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
    sign(frame)
    frame.get_by_role("button", name="Hand in").click()
    expect(frame.get_by_label("Text to copy")).to_be_in_viewport()
    (homework.parent / "in/pasted.txt").write_text(frame.get_by_label("Text to copy").input_value())
    assert marked(homework.parent / "in", "--lessons", str(homework.parent))["met unaided"] == "1"
    v.faults[:] = [fault for fault in v.faults if "Download is disallowed" not in fault]
