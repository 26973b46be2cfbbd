"""A lesson as it is read: by ear, under a strong zoom, and on paper."""

import re

import pytest
from playwright.sync_api import expect

PHONE = {"size": (390, 844), "is_mobile": True, "has_touch": True}
LEAST_PLOT = 150  # pixels of height


def test_a_lesson_by_ear(visit):
    v = visit("lesson=circle")
    keyboard = v.page.keyboard
    heading, heard = v.page.locator(".question h2"), v.page.locator(".announcer")
    expect(v.page).to_have_title("A sum around a circle · mpoint")
    expect(heard).to_contain_text("is ready")
    keyboard.press("Tab")
    keyboard.press("Enter")
    expect(heading).to_be_focused()

    # The value is there in the same task as the key, long before the server's echo.
    move = """slider => {
        slider.stepUp()
        slider.dispatchEvent(new Event("input"))
        return [slider.ariaValueText, slider.value]
    }"""
    spoken, value = v.slider("nodes").evaluate(move)
    assert spoken == value
    expect(heard).to_contain_text(f"{value} arrows")

    v.page.locator(".choices button").first.press("Enter")
    v.button("Show the answer").press("Enter")
    expect(v.page.locator(".answer h3")).to_be_focused()
    v.button("Next").press("Enter")
    keyboard.press("Enter")
    expect(heading).to_be_focused()
    expect(v.ready().page.locator(".question h2")).to_contain_text("step 2 of")

    v.button("In words").press("Enter")
    expect(v.page.locator(".words:visible")).to_contain_text("inside the path")


def test_a_card_is_few_stops_for_tab(visit):
    v = visit("plots=zplane")
    v.button("Go to the plots").press("Enter")
    stops = []
    while "in-words" not in stops and len(stops) < 20:
        v.page.keyboard.press("Tab")
        stops += v.page.locator(".card :focus").evaluate_all(
            "all => all.map(each => each.className || each.localName)"
        ) or ["elsewhere"]
    assert stops == ["select", "enlarge", "figure", "in-words"]
    v.page.keyboard.press("Enter")  # the whole legend comes with the words
    entries = v.page.locator(".legend:visible button")
    entries.first.press("ArrowRight")
    expect(entries.nth(1)).to_be_focused()

    v.page.locator('.slider[data-key="N"] .label').hover()
    tip = v.page.get_by_role("tooltip")
    expect(tip).to_have_text(v.slider("N").get_attribute("aria-description"))
    tip.hover()
    v.page.wait_for_timeout(400)
    assert tip.is_visible()
    v.page.keyboard.press("Escape")
    expect(tip).to_be_hidden()


def test_a_lesson_is_set_large_and_flows_in_a_small_window(visit):
    v = visit("lesson=circle")
    letters = """text => {
        const pen = document.createElement("canvas").getContext("2d")
        pen.font = getComputedStyle(text).font
        const words = text.textContent
        return text.clientWidth / (pen.measureText(words).width / words.length)
    }"""
    assert 52 < v.page.locator(".question blockquote").evaluate(letters) < 68
    expect(v.button("Main views")).to_be_hidden()

    for width, height in ((683, 384), (320, 256)):
        v.page.set_viewport_size({"width": width, "height": height})
        page = v.ready().page.locator(".page")
        assert page.evaluate("page => page.scrollWidth") == width
        assert page.evaluate("page => page.scrollHeight") > height
        assert v.page.locator(".figure:visible").bounding_box()["height"] >= LEAST_PLOT
        v.slider("nodes").click()  # which fails if anything covers it


def test_on_a_phone_the_slider_that_a_step_names_is_clear_of_the_buttons(visit):
    v = visit("lesson=nonlocal&lesson_step=2", **PHONE)
    slider = v.slider("t").bounding_box()
    buttons = v.page.locator(".turning .row").bounding_box()
    assert slider["y"] + slider["height"] <= buttons["y"]


def test_on_a_phone_an_answer_and_its_sliders_are_in_view(visit):
    v = visit("lesson=nonlocal", **PHONE)
    v.page.locator(".choices button").first.tap()
    v.button("Show the answer").tap()
    expect(v.page.locator(".answer h3")).to_be_in_viewport()
    for slider in v.ready().page.locator(".handles [type=range]").all():
        expect(slider).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("size", [(1366, 768), (390, 844)])
def test_the_plots_hold_still_when_a_remedy_comes(visit, size):
    v = visit(size=size)
    grid = v.page.locator(".grid")
    before = grid.bounding_box()
    v.type("N", "6")
    expect(v.page.locator(".remedy")).to_be_visible()
    assert grid.bounding_box() == before


@pytest.mark.parametrize(("query", "plots"), [("", 4), ("lesson=circle&lesson_step=2&revealed=1", 2)])
def test_it_prints_on_one_sheet(visit, query, plots):
    margin = dict.fromkeys(("top", "right", "bottom", "left"), "1cm")
    page = visit(query).page
    pdf = page.pdf(format="Letter", margin=margin)
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 1
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    expect(page.locator(".snapshot:visible")).to_have_count(plots)
