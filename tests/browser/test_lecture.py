import csv
import io
import subprocess
import sys
from urllib.parse import quote
from xml.etree import ElementTree

import pytest
from mpoint_dashboard.lesson import load_lessons
from playwright.sync_api import expect

# Every element, through the shadow roots.
EVERYTHING = """const all = (root) => [...root.querySelectorAll('*')]
    .flatMap(e => [e, ...(e.shadowRoot ? all(e.shadowRoot) : [])])"""


def test_typed_formulas_and_numbers(visit):
    v = visit()
    v.type("u₀", "x²(1−x)")
    expect(v.page.locator("math").last).to_contain_text("x2(1−x)")
    v.type("φ", "pi/5")
    v.until_setting("phi", "v == Math.PI / 5")
    v.type("α₁", "0,25")
    v.until_setting("alphas", "v == '0.25,0.3'")
    good = v.column("profile.computed", "y")
    v.type("u₀", "x + sine(x")
    expect(v.page.get_by_role("alert")).to_contain_text("u₀: a value or a closing bracket is missing")
    v.type("f", "1/(x-0.123)")
    expect(v.page.get_by_role("status")).to_contain_text("not finite near x = 0.123")
    assert v.box("u₀").input_value() == "x + sine(x"
    assert v.column("profile.computed", "y") == good


def test_points_are_added_up_to_8_and_removed(visit):
    v = visit("alphas=.1,.1,.1,.1,.1,.1,.1&times=.1,.2,.3,.4,.5,.6,.7")
    v.press("Add a point")
    expect(v.page.get_by_role("button", name="Add a point")).to_be_disabled()
    v.type("t₈", "0.75")
    v.until_setting("times", "v.endsWith('0.75')")
    v.press("Remove last")
    expect(v.slider("α₈")).to_have_count(0)


def test_the_address_restores_the_state(visit):
    v = visit(permissions=["clipboard-read"])
    v.type("f", "e^-t (x<0.5) + 1")
    v.press("Pin")
    v.until_setting("ghost", "v.includes('rho0')")
    v.slide("ρ₀", 0.2)
    v.until_setting("rho0", "v > 5")
    v.page.wait_for_timeout(400)
    v.press("Copy link")
    expect(v.page.locator(".qr svg")).to_be_visible()
    expect(v.page.locator("p.link")).to_have_text(v.page.url)
    assert v.page.evaluate("navigator.clipboard.readText()") == v.page.url
    again = visit(v.page.url.partition("?")[2])
    again.until(f"{v.model('profile.ghost')}.data.y.length")
    assert again.page.url == v.page.url
    for layer in ("profile.computed", "profile.ghost"):
        assert again.column(layer, "y") == v.column(layer, "y")


def test_bad_keys_are_named_and_markup_stays_text(visit):
    markup = quote("<img src=x onerror=alert(1)>")
    v = visit(f"rho0=5&N=100000&u0={markup}&{markup}=1&step={markup}&lesson={markup}")
    for words in ("N: 100000 is outside", "u0: unknown name", "step: “<img src=x", "lesson: there is no"):
        expect(v.page.get_by_role("alert")).to_contain_text(words)
    assert v.page.locator("img").count() == 0
    assert v.box("ρ₀").input_value() == "5"


def test_play_pause_and_reset(visit):
    v = visit()
    v.press("▶", 1)
    v.until_setting("N", "v > 2 && v < 30")
    v.press("❚❚")
    v.press("▶", 0)
    v.until_setting("t", "v > 0.33")
    v.press("❚❚")
    expect(v.page.get_by_role("button", name="▶")).to_have_count(2)
    v.press("Reset")
    v.until_setting("N", "v == 64")
    v.page.wait_for_timeout(500)
    assert (v.setting("t"), v.setting("N")) == ("0.3", "64")


def test_enlarge_and_back(visit):
    v = visit()
    v.press("⤢", 3)
    expect(v.page.locator(".card:visible")).to_have_count(1)
    v.until(f"{v.model('error')}.inner_width > 1200")
    v.page.mouse.move(10, 300)
    v.type("ρ₀", "6")
    v.until(f"{v.model('error.published')}.data.y.length == 0")
    assert min(v.column("zplane.spectral", "x")) < 4  # a hidden plot is not computed
    v.press("⤢")
    expect(v.page.locator(".card:visible")).to_have_count(4)
    v.until_vertex("v > 5.9")


def test_the_keyboard_reaches_every_control_and_each_has_help(visit):
    v = visit()
    focused = """() => {
        let e = document.activeElement
        while (e.shadowRoot?.activeElement) e = e.shadowRoot.activeElement
        e.reached = true
    }"""
    for _ in range(75):
        v.page.keyboard.press("Tab")
        v.page.evaluate(focused)
    controls = v.page.evaluate(
        f"""() => {{ {EVERYTHING}
            return all(document).filter(e => e.matches('input, select, button, [role=slider]') && e.checkVisibility())
                .map(e => [!!e.reached, getComputedStyle(e).getPropertyValue('--help')])
        }}"""
    )
    assert len(controls) > 40
    assert all(reached and help_text.endswith('."') for reached, help_text in controls)
    v.slider("N").get_by_role("slider").press("ArrowRight")
    v.until_setting("N", "v == 65")
    v.page.get_by_role("button", name="Projector").press("Space")
    v.until_setting("projector", "v == 1")


@pytest.mark.parametrize(
    ("query", "size"),
    [
        ("preset=advection&projector=1&step=log", (1366, 768)),
        ("view=further&theme=dark", (1920, 1080)),
        ("lesson=zeros", (390, 844)),
        ("", (820, 1180)),
    ],
)
def test_nothing_leaves_the_screen(visit, query, size):
    v = visit(query, size=size, is_mobile=size[0] < 900)
    v.until(f"innerWidth == {size[0]}")
    v.page.wait_for_timeout(300)
    assert v.page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == list(
        size
    )
    for part in v.page.locator(".card, .toolbar, .group").all():
        box = part.bounding_box()
        assert 0 <= box["x"] < box["x"] + box["width"] <= size[0]
        assert size[0] < 900 or box["y"] + box["height"] <= size[1]
    assert v.page.locator(".figure").first.bounding_box()["height"] > 200


def test_every_lesson_step_beside_the_plots(visit):
    v = visit("projector=1")
    v.press("Lessons")
    for lesson in load_lessons()[0].values():
        for step in lesson.steps:
            expect(v.page.locator(".prose h4")).to_contain_text(step.title)
            v.press("Show the answer")
            expect(v.page.locator(".prose p strong").first).to_be_visible()
            assert v.page.get_by_role("button", name="Next").bounding_box()["y"] < 620
            v.press("Next")
    text, card = (v.page.locator(part).first.bounding_box() for part in (".prose", ".card"))
    assert text["x"] + text["width"] <= card["x"]


def test_exports(visit, tmp_path):
    v = visit("preset=advection&f=" + quote("cos(2pi x) e^-t") + "&step=log&c1=2&N=40")
    v.press("Export")

    def download(label):
        with v.page.expect_download() as waiting:
            v.page.get_by_text(label, exact=True).click()
        return waiting.value.path().read_bytes()

    svg = ElementTree.fromstring(download("SVG"))
    assert "nodes" in "".join(svg.itertext())
    assert len(svg.findall(".//{*}path")) > 30
    v.choose("Solvability")
    png = download("PNG")
    assert png.startswith(b"\x89PNG") and len(png) > 10_000

    rows = list(csv.DictReader(io.StringIO(download("CSV").decode())))
    (tmp_path / "view.py").write_bytes(download("Script"))
    printed = subprocess.run([sys.executable, tmp_path / "view.py"], capture_output=True, text=True, check=True).stdout
    for series, layer in (("sum", "profile.computed"), ("exact", "profile.exact")):
        drawn = v.column(layer, "y")
        assert [float(row["value"]) for row in rows if row["series"] == series] == drawn
        assert [float(row[series]) for row in csv.DictReader(io.StringIO(printed))] == pytest.approx(drawn, abs=1e-13)
