"""By touch, by keyboard, through a screen reader, and on screens of every size."""

import math
import time

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PHONE = {"size": (390, 844), "is_mobile": True, "has_touch": True}


def test_a_finger_drags_a_handle(visit):
    v = visit(**PHONE)
    v.touch((v.place("zplane", math.pi, 0), v.place("zplane", 7, 0)))
    v.until_setting("rho0", "Math.abs(v - 7) < 0.3")
    assert float(v.setting("phi")) == math.pi / 10


def test_a_swipe_leaves_a_plot_alone_and_a_pinch_zooms(visit):
    v = visit(**PHONE)
    window, (x, y) = v.window("zplane"), v.place("zplane", 11, -5)
    v.touch(((x, y), (x, y - 120)))
    v.touch(((x, y), (x - 120, y)))
    assert v.window("zplane") == window
    v.touch(((x - 20, y), (x - 50, y)), ((x + 10, y), (x + 40, y)))
    assert v.window("zplane")[1] - v.window("zplane")[0] == pytest.approx((window[1] - window[0]) / 3, rel=0.1)
    v.button("In words").tap()
    v.button("quadrature nodes").tap()
    expect(v.page.get_by_role("tooltip")).to_be_visible()


@pytest.mark.parametrize("fraction", [None, 0.9], ids=["on the thumb", "on the track"])
def test_a_vertical_swipe_over_a_slider_scrolls(visit, fraction):
    v = visit(**PHONE)
    x, y = v.thumb("alphas.0", fraction)
    before = v.page.locator(".side").evaluate("side => side.scrollTop")
    v.touch(((x, y), (x + 12, y - 150)))
    assert v.page.locator(".side").evaluate("side => side.scrollTop") > before + 50
    assert v.ready().box("alphas.0").input_value() == "0.5"


def test_the_slider_in_hand_and_its_plot_are_both_in_view(visit):
    v = visit(**PHONE)
    v.touch((v.thumb("t"), v.thumb("t", 0.7)))
    v.until_setting("t", "Math.abs(v - 0.7) < 0.03")
    expect(v.page.locator("[data-plot=profile] canvas").first).to_be_in_viewport(ratio=1)
    expect(v.slider("t")).to_be_in_viewport(ratio=1)
    v.button("Undo").tap()
    expect(v.box("t")).to_have_value("0.3")


def test_the_keyboard_reaches_everything(visit):
    v = visit()
    v.press("Equation and data")
    v.press("More of the method")
    # Within a legend the arrow keys go on.
    stops = "input, select, textarea, button:enabled:not(.legend *), .figure"
    controls = v.page.locator(f".page :is({stops}):visible")
    controls.evaluate_all("all => all.forEach(each => each.addEventListener('focus', () => each.reached = true))")
    for _ in range(controls.count() + 10):
        v.page.keyboard.press("Tab")
    assert controls.count() > 50 and controls.evaluate_all("all => all.every(each => each.reached)")
    v.slider("N").press("ArrowRight")
    expect(v.page.get_by_role("img", name="at N = 65")).to_be_visible()
    window = v.window("zplane")
    v.page.locator(".figure").first.press("+")
    assert v.window("zplane")[1] < window[1]
    v.button("Projector").press("Space")
    v.until_setting("projector", "v == 1")


def test_a_button_that_is_used_up_hands_on_the_focus(visit):
    v = visit()
    v.button("Remove last").press("Enter")
    expect(v.slider("alphas.1")).to_have_count(0)
    v.page.keyboard.press("Enter")
    expect(v.button("Remove last")).to_be_disabled()
    expect(v.button("Add a point")).to_be_focused()


def test_with_reduced_motion_play_shows_one_picture_a_second(visit):
    v = visit("plots=profile", reduced_motion="reduce")
    start = time.monotonic()
    v.press("Play the time t")
    for _ in range(2):
        expect(v.box("t")).not_to_have_value(v.box("t").input_value())
    assert time.monotonic() - start >= 2


@pytest.mark.parametrize(
    ("query", "options"),
    [("", {}), ("theme=dark&view=further&explain=1", {}), ("lesson=cauchy&projector=1", {}), ("preset=zero", PHONE)],
)
def test_axe_finds_nothing_serious(visit, query, options):
    found = Axe().run(visit(query, **options).page).response["violations"]
    serious = [each for each in found if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []


@pytest.mark.parametrize(
    ("query", "size"),
    [
        ("preset=advection&projector=1&step=log", (1024, 768)),
        ("lesson=zeros&projector=1", (1024, 768)),
        ("view=further&theme=dark", (1920, 1080)),
        ("lesson=zeros", (390, 844)),
        ("", (820, 1180)),
    ],
)
def test_nothing_is_clipped(visit, query, size):
    v = visit(query, size=size, is_mobile=size[0] < 900)
    assert v.page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == [*size]
    parts = v.page.locator(":is(.card, .toolbar, .side, .line, .formula, .heading, .main):visible")
    assert parts.evaluate_all("all => all.filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.className)") == []
    assert v.page.locator(".figure:visible").first.bounding_box()["height"] > 180
