"""The static site, under a sub-path of a plain file server."""

import csv
import re

import engines
import numpy as np
import pytest
from browsing import Visit, require
from cases import COMMIT_STEP
from playwright.sync_api import expect
from selenium.webdriver import Keys
from wasm import PYODIDE, file_server

from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import FOLDER_VARIABLE
from mpoint_dashboard.model.registry import EXAMPLES_VARIABLE
from mpoint_dashboard.site.distribution import LOCK, OFFICIAL

EXAMPLE = """
import time
from pathlib import Path

import param
import mpoint
from mpoint_dashboard import Example, Explorer

RATE = float(Path(__file__).with_name("rate.txt").read_text())


class Bump(Example):
    title = "A bump on the rod"
    height = param.Number(1, bounds=(0, 10))

    def problem(self):
        height = self.height
        while height == 7:  # work that never ends
            pass
        end = time.monotonic() + 2 * (height == 5)
        while time.monotonic() < end:
            pass
        if height > 8:
            import mpmath

            height = float(mpmath.sqrt(height))
        return mpoint.Problem(mpoint.Laplacian(), lambda x: height * x * (1 - x), [RATE], [0.2])


Explorer(example=Bump).servable()
"""
LESSON = (
    """# Mine
## Guess
```set
preset = bump
```
The height is {height}.
```predict
[ ] Up
[x] Down
```
### Answer
Down.
"""
    + COMMIT_STEP
)
NODES = f"{Visit.model('zplane.nodes')}?.data.x.length"
IS_LIVE = "document.getElementById('status').hidden"
ALL_DATA = """Object.fromEntries(Bokeh.documents.flatMap(each => [...each.all_models])
    .filter(model => model.type == "ColumnDataSource" && model.name)
    .flatMap(({name, data}) => ["x", "y"].map(axis => [`${name}.${axis}`, flat(data[axis])])))"""
FLAT = "const flat = (each) => each?.length === undefined ? [each] : Array.from(each).flatMap(flat)"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """With the sites www/course/ours, www/course/own and www/official."""
    require(PYODIDE.exists(), "Pyodide, which `make pyodide` downloads,")
    folder = tmp_path_factory.mktemp("site")
    for name, text in {"bump.py": EXAMPLE, "rate.txt": "0.5", "20-mine.md": LESSON}.items():
        (folder / name).write_text(text)
    local = ["--pyodide", str(PYODIDE)]
    own = ["--lessons", str(folder), "--examples", str(folder / "bump.py")]
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(FOLDER_VARIABLE, "")
        patch.setenv(EXAMPLES_VARIABLE, "")
        main(["site", "-o", str(folder / "www/official")])
        main(["site", "-o", str(folder / "www/course/ours"), *local])
        main(["site", "-o", str(folder / "www/course/own"), *local, *own])
    return folder


@pytest.fixture
def files(folder):
    with file_server(folder / "www") as files:
        yield files


@pytest.fixture
def site(tab, files):
    return lambda query="", name="ours", **options: tab(f"{files.url}course/{name}/{query}", **options)


def live(v):
    v.page.wait_for_function(IS_LIVE, timeout=90_000)
    return v.ready()


def status(v):
    return v.page.locator("#status")


def forgive_failed_downloads(v):
    v.faults[:] = [fault for fault in v.faults if "503" not in fault]


def test_the_numbers_are_those_of_the_served_page(site, visit):
    here, served = live(site()), visit()
    moves = [("rho0", "5"), ("phi", "0.6"), ("alphas.0", "-0.4"), ("N", "24"), ("f", "e^-t (x < 0.5)")]
    for v in (here, served):
        for key, text in moves:
            v.type(key, text)
            v.ready()
        expect(v.page.locator(".formula").first).to_contain_text("<")  # it comes with the source's verdict
    expect(served.verdict).to_contain_text("comes mainly from")
    expect(here.verdict).to_have_text(served.verdict.text_content())
    mine, theirs = (v.ready().page.evaluate(f"() => {{ {FLAT}; return {ALL_DATA} }}") for v in (here, served))
    assert mine.keys() == theirs.keys()
    assert len(theirs["zplane.nodes.x"]) == 49
    for name, numbers in theirs.items():
        np.testing.assert_allclose(np.array(mine[name], float), np.array(numbers, float), 1e-4, 1e-13, err_msg=name)

    tables = [v.press("Export") or v.download("CSV").decode() for v in (here, served)]
    mine, theirs = (re.findall(r"-?\d+\.\d+(?:e[-+]\d+)?", re.sub(r"http\S+", "", table)) for table in tables)
    assert len(theirs) > 100
    np.testing.assert_allclose(np.array(mine, float), np.array(theirs, float), rtol=1e-10, atol=1e-14)


def test_links_undo_and_the_remedy(site, files):
    v = live(site("?N=4"))  # no first screen is stored for this link
    v.verdict.locator("[data-do=remedy]").click()
    expect(v.verdict).to_contain_text("Accurate")
    v.until_setting("N", "v > 4")
    v.page.go_back()
    v.until(f"{NODES} == 9")
    v.ready().page.keyboard.press("Control+y")
    v.until(f"{NODES} > 9")
    v.press("Export")
    expect(v.page.locator(".link")).to_contain_text(f"{files.url}course/ours/?")
    expect(v.button("Handout")).to_have_count(0)

    v.press("Close")
    v.press("The race")
    expect(status(v)).to_contain_text("This site has no SciPy")
    v.press("Why it works")
    expect(status(v)).to_be_hidden()
    expect(v.ready().note("chain")).to_contain_text("arrows")


def test_a_move_waits_through_a_failed_download(site, files):
    files.refused.append(".wasm")
    v = site()
    v.until(f"{NODES} == 129")
    expect(status(v)).to_contain_text("pyodide.asm.wasm could not be downloaded")
    v.type("N", "8")
    expect(v.page.locator(".page")).to_have_class(re.compile("is-behind"))

    files.refused.clear()
    v.press("Try again")
    expect(status(v).locator("progress")).to_be_visible()
    v.type("rho0", "5")
    for label in ("Add a point", "Add a point", "Pin", "Pin"):
        v.press(label)
    live(v).until_vertex("Math.abs(v - 5) < 0.01")
    assert v.page.evaluate(NODES) == 17
    v.until_setting("ghost", "v")
    assert len(v.setting("alphas").split(",")) == 4
    expect(v.page.locator(".page")).not_to_have_class(re.compile("is-behind"))
    forgive_failed_downloads(v)


def test_endless_work_can_be_stopped(site):
    v = site("?preset=bump", "own")
    v.type("N", "8")  # both wait for Python, which finishes only the first
    v.type("height", "7")
    expect(status(v)).to_contain_text("Computing", timeout=90_000)
    v.type("N", "9")  # Stop drops what waits
    v.press("Stop")
    expect(live(v).notice).to_contain_text("Stopped")
    expect(v.box("height")).to_have_value("7")
    assert v.page.evaluate(NODES) == 17
    v.type("height", "2")
    v.until_setting("height", "v == 2")


def test_undo_and_back_during_long_work_keep_the_address_true(site):
    v = live(site("?preset=bump", "own"))
    v.type("N", "8")
    v.until_setting("N", "v == 8")
    v.ready().type("height", "5")
    v.type("N", "20")
    v.page.go_back()
    v.until(f"{NODES} == 129")
    live(v).until_setting("N", "v == 64")
    assert v.setting("height") == "1"

    v.page.reload()
    v.until(f"{NODES} == 129")
    expect(status(v)).to_contain_text("Loading Python")  # the screen was kept
    live(v).type("N", "8")
    v.ready().type("height", "5")
    v.type("N", "20")
    v.press("Undo")
    live(v).until_setting("height", "v == 5")
    assert (v.setting("N"), v.page.evaluate(NODES)) == ("8", 17)


def test_an_examples_import_is_loaded_when_first_needed(site, files):
    v = live(site("?preset=bump", "own"))
    v.type("height", "3")
    size = v.ready().verdict.locator("b").last.text_content()
    assert not [path for path in files.asked if "mpmath" in path]

    files.refused.append("mpmath")
    v.type("height", "9")
    expect(status(v)).to_contain_text("mpmath could not be loaded")
    files.refused.clear()
    v.press("Try again")
    live(v).type("height", "9")
    v.until_setting("height", "v == 9")
    expect(v.ready().verdict.locator("b").last).to_have_text(size)
    forgive_failed_downloads(v)


def test_a_lecturers_lesson_is_handed_in(site, folder, tmp_path, monkeypatch):
    v = site("?lesson=mine", "own")
    expect(v.page.locator(".question")).to_contain_text("The height is 1")
    live(v)
    for label in ("Down", "Show the answer", "Next"):
        v.ready().press(label)
    v.ready().page.goto(v.page.url.partition("?")[0] + "?lesson=mine")
    v.page.locator(".question").wait_for()
    v.page.reload()  # before Python has brought the student back to step 2
    v.page.locator(".question").wait_for()
    v.page.keyboard.press("PageDown")  # meant for step 1
    expect(live(v).page.locator(".question")).to_contain_text("step 2 of 2")
    v.type("N", "120")
    for label in ("Commit", "Next"):
        v.ready().press(label)
    v.page.get_by_label("Your name").fill("Student A")
    v.page.get_by_label("why").fill("It falls.")
    (tmp_path / "saved.txt").write_bytes(v.download("Hand in"))

    monkeypatch.setenv(FOLDER_VARIABLE, str(folder))
    monkeypatch.setenv(EXAMPLES_VARIABLE, str(folder / "bump.py"))
    main(["marks", str(tmp_path), "-o", str(tmp_path / "marks.csv")])
    (row,) = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert (row["steps"], row["remarks"]) == ("step 1: right (2); step 2: met unaided", "")


def test_the_official_address_is_the_default(browser, folder, files):
    """It is answered from the local folder, whose list names the numpy that is there."""
    local, asked = folder / "www/course/ours/static/pyodide", []

    def answer(route):
        asked.append(route.request.url)
        route.fulfill(path=local / asked[-1].removeprefix(OFFICIAL), headers={"Access-Control-Allow-Origin": "*"})

    v = Visit(browser, files.url)
    v.context.route(f"{OFFICIAL}*", answer)
    v.faults.clear()  # the list of folders has no icon
    v.page.goto(f"{files.url}official/")
    live(v).type("N", "8")
    v.until(f"{NODES} == 17")
    assert OFFICIAL + LOCK in asked
    assert v.faults == []
    v.context.close()


def test_from_a_disk_it_asks_for_a_server(tab, folder):
    v = tab((folder / "www/course/ours/index.html").as_uri())
    expect(status(v)).to_contain_text("needs a web server")


def test_a_handout_leads_to_the_site(tab, folder, files):
    address = f"{files.url}course/ours/"
    main(["handout", "?N=8", "--sliders", "N", "--points", "2", "--address", address, "-o", str(folder / "www/h.html")])
    v = tab(f"{files.url}h.html").ready()
    v.page.goto(v.page.locator(f'a[href^="{address}"]').first.get_attribute("href"))
    live(v).until(f"{NODES} == 17")


def test_in_firefox(files):
    require(not engines.missing("firefox"), "Firefox or geckodriver")
    with engines.firefox() as driver:
        other = engines.Tab(driver)
        driver.get(f"{files.url}course/own/?preset=bump")
        other.until(f"page && {NODES}")
        other.find("[type=range][data-set=N]").send_keys(Keys.HOME)
        other.until(f"{IS_LIVE} && {NODES} == 3")
        other.find("[type=range][data-set=height]").send_keys(Keys.END)
        other.until("new URLSearchParams(location.search).get('height') == 10")
        other.until("page.querySelector('.verdict [data-do=remedy]')")
    assert [path for path in files.asked if "mpmath" in path]
