from urllib.parse import quote

import pytest
from playwright.sync_api import expect


def test_the_first_screen_says_what_it_is(visit):
    v = visit()
    expect(v.verdict).to_contain_text("mainly from")
    words = v.page.locator(".page").inner_text().lower()
    for name in [
        "integration hyperbola",
        "heat along the rod",
        "error against n",
        "nonlocal",
        "vasylyk",
        "try:",
        "guarantees",
    ]:
        assert name in words
    assert v.box("u0").evaluate("box => box.scrollHeight <= box.clientHeight + 1")
    v.press("In words")
    v.button("quadrature nodes").hover()
    expect(v.page.get_by_role("tooltip")).to_contain_text("Each costs a linear solve")
    v.press("The method")
    expect(v.page.locator(".method")).to_contain_text("Cauchy's integral")
    v.type("N", "17")
    expect(v.page.locator(".method")).to_contain_text("k=−1717")


def test_typed_formulas_and_numbers(visit):
    v = visit()
    v.type("u0", r"x^2\left(1-x\right)")
    expect(v.page.locator(".formula:visible")).to_contain_text("x2(1−x)")
    v.type("phi", "pi/5")
    v.until_setting("phi", "v == Math.PI / 5")
    v.type("alphas.0", "0,25")
    v.until_setting("alphas", "v == '0.25,0.3'")
    good = v.ready().column("profile.computed", "y")
    v.type("u0", "x + son(x)")
    expect(v.notice).to_contain_text("Did you mean sin?")
    v.type("f", "1/(x-0.123)")
    expect(v.verdict).to_contain_text("not finite near x = 0.123")
    assert v.box("u0").input_value() == "x + son(x)"
    assert v.column("profile.computed", "y") == good
    v.type("f", "e^-2t")
    expect(v.page.get_by_role("note")).to_contain_text("Read as e^(-2) · t")


def test_the_other_reading_is_one_click_away(visit):
    v = visit()
    v.type("u0", "sin pi*x (x<0.9) + 1/2x")
    notes = v.page.get_by_role("note")
    expect(notes).to_contain_text(["Read as sin(pi) · x", "Read as (1/2) · x"])
    v.press("Use sin(pi*x) (x<0.9) + 1/2x")
    expect(v.box("u0")).to_have_value("sin(pi*x) (x<0.9) + 1/2x")
    expect(notes).to_have_count(1)
    v.type("u0", "e^-100(x-0.5)^2")
    v.button("Use e^(-100(x-0.5)^2)").press("Enter")
    v.until_setting("u0", "v == 'e^(-100(x-0.5)^2)'")
    expect(v.box("u0")).to_have_value("e^(-100(x-0.5)^2)")
    expect(notes).to_have_count(0)


def test_points_are_added_up_to_8_and_removed(visit):
    v = visit("alphas=.1,.1,.1,.1,.1,.1,.1&times=.1,.2,.3,.4,.5,.6,.7")
    v.press("Add a point")
    expect(v.button("Add a point")).to_be_disabled()
    v.type("times.7", "0.75")
    v.until_setting("times", "v.endsWith('0.75')")
    v.press("Remove last")
    expect(v.slider("alphas.7")).to_have_count(0)


def test_undo_by_button_key_and_back(visit):
    v = visit()
    v.slide("rho0", 0.25)
    v.ready().type("N", "9")
    v.until_setting("N", "v == 9")
    v.press("Undo")
    expect(v.box("N")).to_have_value("64")
    v.page.keyboard.press("Control+z")
    expect(v.box("rho0")).to_have_value("3.142")  # the whole drag
    expect(v.button("Undo")).to_be_disabled()
    v.press("Redo")
    v.until_vertex("v > 7")
    v.page.evaluate("history.forward()")
    expect(v.box("N")).to_have_value("9")
    v.page.reload()
    v.ready().page.evaluate("history.back()")
    expect(v.box("N")).to_have_value("64")
    v.until_vertex("v > 7")


def test_the_address_restores_the_state(visit):
    v = visit(permissions=["clipboard-read"])
    v.type("f", "e^-t (x<0.5) + 1")
    v.press("Pin")
    v.until_setting("ghost", "v.includes('rho0')")
    v.slide("rho0", 0.2)
    v.ready().page.wait_for_timeout(500)
    v.press("Copy link")
    expect(v.page.locator(".qr svg")).to_be_visible()
    expect(v.page.locator("p.link")).to_have_text(v.page.url)
    assert v.page.evaluate("navigator.clipboard.readText()") == v.page.url
    again = visit(v.page.url.partition("?")[2])
    assert again.page.url == v.page.url
    for layer in ("profile.computed", "profile.ghost"):
        assert again.column(layer, "y") == v.column(layer, "y") != []


def test_bad_keys_are_named_and_markup_stays_text(visit):
    markup = quote("<img src=x onerror=alert(1)></script>")
    v = visit(f"rho0=5&N=100000&u0={markup}&{markup}=1&step={markup}&lesson={markup}")
    for words in ("N: 100000 is outside", "u0: unknown name", "step: “<img src=x", "lesson: there is no"):
        expect(v.notice).to_contain_text(words)
    assert v.page.locator("img").count() == 0
    assert v.box("rho0").input_value() == "5"


def test_play_pause_and_reset(visit):
    v = visit()
    v.press("Build the sum node by node")
    v.until_setting("N", "v > 2 && v < 30")
    v.press("Play the time t")
    v.until_setting("t", "v > 0.33")
    v.press("Reset")
    v.until_setting("N", "v == 64")
    v.page.wait_for_timeout(800)
    assert (v.setting("t"), v.setting("N")) == ("0.3", "64")


def test_enlarge_and_back(visit):
    v = visit()
    v.press("Enlarge: Error against N")
    expect(v.page.locator(".card:visible")).to_have_count(1)
    v.type("rho0", "6")
    v.until(f"{v.model('error.published')}.data.y.length == 0 && {v.model('error')}.inner_width > 900")
    assert min(v.column("zplane.spectral", "x")) < 4  # a hidden plot is not computed
    v.press("Enlarge: Error against N")
    v.until_vertex("v > 5.9")


def test_visitors_share_nothing(visit):
    first, second = visit(), visit()
    first.type("rho0", "9")
    first.until_vertex("v > 8.9")
    second.type("N", "8")
    second.until_setting("N", "v == 8")
    assert (second.box("rho0").input_value(), first.box("N").input_value()) == ("3.142", "64")


def test_after_slow_work_the_last_value_wins(visit):
    v = visit("f=exp(-30(x-t)^2)&N=300")
    for N in (200, 100, 50):
        v.type("N", str(N))
    v.until(f"{v.model('error.current')}.data.N[0] == 50")
    assert len(v.ready().column("strip.nodes", "x")) == 101


def test_tuning_shows_its_gain(visit):
    v = visit()
    v.press("More of the method")
    v.press("Tune for me: relative error")
    expect(v.notice).to_contain_text("need about N = 2")
    assert v.ready().column("error.current", "y") == pytest.approx([0], abs=5e-12)
    assert v.column("error.ghost", "y")
