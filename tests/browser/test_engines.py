"""A short visit in Firefox and in WebKit, and the formulas in Chromium too. The other tests use Chromium alone."""

from pathlib import Path

import engines
import pytest
from browsing import Visit, mpoint_server, require
from selenium.webdriver import Keys

from mpoint_dashboard.cli import main

LESSONS = str(Path(__file__).parent / "lessons")
NODES = f"{Visit.model('zplane.nodes')}?.data.x.length"
# Of the formulas in lessons/formulas.md: each size, against that of a plain copy or of what it encloses.
MEASURE = """((page) => {
    const boxes = (selector) => [...page.querySelectorAll(`.lesson ${selector}`)].map(e => e.getBoundingClientRect())
    const ratio = (selector, side) => boxes(selector)[1][side] / boxes(selector)[0][side]
    const sign = (i) => boxes("msqrt > *")[i].left - boxes("msqrt")[i].left  // a taller radical is wider too
    return {
        font: [...document.fonts].filter(font => font.family.includes("mpoint-math")).map(font => font.status),
        exponent: ratio("msup > mn", "width"),
        subscript: ratio("msub > mn", "width"),
        bracket: boxes("mo[stretchy=true]")[0].height / boxes("mfrac")[0].height,
        radical: sign(1) / sign(0),
    }
})"""


def check_formulas(sizes):
    assert sizes["font"] == ["loaded"]
    assert 0.5 < sizes["exponent"] < 0.85 and 0.5 < sizes["subscript"] < 0.85
    assert sizes["bracket"] > 0.9 and sizes["radical"] > 1.1


@pytest.fixture(scope="module")
def url():
    with mpoint_server("--lessons", LESSONS) as server:
        yield server.url


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    path = tmp_path_factory.mktemp("handout") / "formulas.html"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MPOINT_LESSONS", LESSONS)
        main(["handout", "formulas", "--points", "3", "-o", str(path)])
    return path.as_uri()


@pytest.fixture(scope="module", params=["firefox", "webkit"])
def other(request):
    missing = engines.missing(request.param)
    require(not missing, f"{' and '.join(missing)}, on the PATH,")
    with getattr(engines, request.param)() as driver:
        yield engines.Tab(driver)


def test_the_first_screen_and_a_slider(other, url):
    other.open(url)
    assert other.find(".verdict").text and other.find(".formula").size["height"] > 10
    before = other.run(NODES)
    other.find("[type=range][data-set=N]").send_keys(Keys.HOME)
    other.until(f"{NODES} < {before} && new URLSearchParams(location.search).has('N')")


def test_a_lesson_with_formulas(other, url):
    other.open(f"{url}?lesson=formulas")
    check_formulas(other.run(f"{MEASURE}(page)"))


def test_a_handout(other, handout):
    other.open(handout)
    check_formulas(other.run(f"{MEASURE}(page)"))
    before = other.run(NODES)
    other.find("[type=range][data-set=N]").send_keys(Keys.HOME)
    other.until(f"{NODES} < {before}")


def test_formulas_in_chromium(tab, url, handout):
    for address in (f"{url}?lesson=formulas", handout):
        check_formulas(tab(address).ready().page.locator(".page").evaluate(MEASURE))
