"""The plots under the hand, with the faults that apps on this stack often have."""

import math

import pytest
from playwright.sync_api import expect


def pixels_per_unit(v):
    (x0, y0), (x1, y1) = v.place("zplane", 0, 0), v.place("zplane", 1, 1)
    return x1 - x0, y0 - y1


def test_the_first_screen_is_example_1(visit):
    v = visit()
    expect(v.page.get_by_role("status")).to_contain_text("Guaranteed by the paper")
    v.until(f"{v.model('error.published')}.data.y.length == 8")
    assert v.column("error.current", "y") == pytest.approx([2.8007158539828453e-06])
    v.page.mouse.move(*v.place("zplane", math.pi**2, 0), steps=3)
    expect(v.page.locator(".bk-tooltip-row-value").first).to_have_text("9.870")
    hidden = sum(abs(y) > v.window("zplane")[3] for y in v.column("zplane.nodes", "y"))
    assert v.page.evaluate(f"{v.model('zplane.note')}.text").startswith(f"{hidden} of 129 nodes out of view")


def test_plots_move_during_the_drag(visit):
    v = visit()
    handle = v.slider("ρ₀").locator(".noUi-handle")
    handle.hover()
    v.page.mouse.down()
    v.page.mouse.move(handle.bounding_box()["x"] + 30, handle.bounding_box()["y"], steps=3)
    v.until_vertex("v > 5")
    v.page.mouse.up()
    assert v.column("error.current", "y") != pytest.approx([2.8007158539828453e-06])


def test_every_slider_reaches_both_ends(visit):
    v = visit()
    ends = {
        "ρ₁": ("rho1", 0, 3.11),
        "φ": ("phi", 0, 1.55),
        "N": ("N", 1, 512),
        "t": ("t", 0, 1),
        "s": ("smoothness", 0.1, 4),
    }
    ends |= {"α₁": ("alphas", -5, 5), "t₁": ("times", 0.01, 1), "ρ₀": ("rho0", 0.1, 30)}
    for label, (key, *values) in ends.items():
        for fraction, value in zip((-0.1, 1.1), values, strict=True):
            v.slide(label, fraction)
            v.until_setting(key, f"Math.abs(parseFloat(v) - {value}) < 0.011")
            expect(v.page.get_by_role("status")).not_to_contain_text("last settings")
    v.until_vertex("Math.abs(v - 30) < 1e-9")
    assert float(v.setting("rho1")) < 0.1  # it followed ρ0 down


def test_a_zoom_is_kept_and_is_one_plots_own(visit):
    v = visit()
    before, others = v.window("zplane"), [v.window(name) for name in ("strip", "profile", "error")]
    v.page.mouse.move(*v.place("zplane", 8, -4))
    v.page.mouse.wheel(0, -400)
    v.until(f"{v.model('zplane')}.x_range.end < {before[1] - 1}")
    zoomed = v.window("zplane")
    assert [v.window(name) for name in ("strip", "profile", "error")] == others
    v.type("ρ₀", "25")
    v.until_vertex("v > 24")
    v.press("Dark")
    v.until_setting("theme", "v == 'dark'")
    assert v.window("zplane") == zoomed
    v.page.mouse.move(*v.place("zplane", 8, -4))
    v.page.locator(".card").first.get_by_title("Reset").click()
    v.until(f"{v.model('zplane')}.x_range.end > 25")


def test_the_window_follows_the_data_with_equal_aspect(visit):
    v = visit()
    v.type("ρ₀", "200")
    v.until(f"{v.model('zplane')}.x_range.end > 200")
    assert math.isclose(*pixels_per_unit(v), rel_tol=0.02)
    width = v.page.evaluate(f"{v.model('zplane')}.inner_width")
    v.page.set_viewport_size({"width": 1000, "height": 900})
    v.until(f"{v.model('zplane')}.inner_width < {width - 50}")
    v.page.wait_for_timeout(300)
    assert math.isclose(*pixels_per_unit(v), rel_tol=0.02)


def test_an_error_of_zero_leaves_the_log_axis_alone(visit):
    v = visit("u0=0")
    v.until(f"{v.model('error.measured')}.data.y.length > 0")
    assert v.window("error")[2] < min(v.column("error.measured", "y")) < 1e-16


def test_the_whole_contour_fits_the_compressed_view(visit):
    v = visit()
    v.choose("whole contour")
    v.until(f"{v.model('zplane.note')}.text.startsWith('0 of 129')")
    assert max(v.column("zplane.nodes", "y")) < 10


def test_handles_drag_the_contour_and_the_sliders_follow(visit):
    v = visit()
    window = v.window("zplane")
    v.drag(v.place("zplane", math.pi, 0), v.place("zplane", 7, 0))
    v.until_setting("rho0", "Math.abs(v - 7) < 0.2")
    v.drag(v.place("zplane", 0.2, 0), v.place("zplane", 3, 0))
    v.until_setting("rho1", "Math.abs(v - 3) < 0.2")
    x, y = v.column("zplane.handles", "x")[2], v.column("zplane.handles", "y")[2]
    v.drag(v.place("zplane", x, y), v.place("zplane", 11, 4))
    v.until_setting("phi", "Math.abs(v - Math.PI / 4) < 0.06")
    assert float(v.slider("ρ₀").get_by_role("slider").get_attribute("aria-valuenow")) == pytest.approx(7, abs=0.2)
    assert v.window("zplane") == pytest.approx(window, abs=0.3)
    v.drag(v.place("zplane", -5, -4), v.place("zplane", -2, -4))
    v.until(f"Math.abs({v.model('zplane')}.x_range.start - {window[0] - 3}) < 0.3")


def test_the_wrong_limit_is_named_and_repaired(visit):
    v = visit()
    v.choose("A zero of B inside the contour")
    expect(v.page.get_by_role("status")).to_contain_text("Wrong limit: the zero 5.493")
    v.page.get_by_text("Subtract the residues", exact=True).click()
    expect(v.page.get_by_role("status")).to_contain_text("Repaired")
    v.until(f"{v.model('error.plain')}.data.y.length > 0")
    assert v.column("error.measured", "y")[-1] < 1e-12 < 0.39 < v.column("error.plain", "y")[-1]


def test_a_click_on_the_map_moves_there(visit):
    v = visit()
    v.press("Further views")
    v.until(f"{v.model('solvability.current')}?.data.x.length")
    v.page.wait_for_timeout(500)
    v.page.mouse.click(*v.place("solvability", -4, 2))
    v.until_setting("alphas", "v[0] == '-'")
    assert [float(each) for each in v.setting("alphas").split(",")] == pytest.approx([-4, 2], abs=0.15)


def test_tuning_shows_its_gain(visit):
    v = visit()
    v.press("Tune for me, to an error of")
    expect(v.page.get_by_role("alert")).to_contain_text("need about N = 2")
    v.until(f"{v.model('error.ghost')}.data.y.length > 0 && {v.model('error.current')}.data.y[0] < 5e-12")
    v.until_setting("N", "v < 30")


def test_visitors_share_nothing(visit):
    first, second = visit(), visit()
    first.type("ρ₀", "9")
    first.until_vertex("v > 8.9")
    second.type("N", "8")
    second.until_setting("N", "v == 8")
    assert (second.box("ρ₀").input_value(), first.box("N").input_value()) == ("3.142", "64")


def test_slow_work_is_marked_and_the_last_value_wins(visit):
    v = visit("f=exp(-30(x-t)^2)&N=300")
    v.type("t", "0.4")
    v.until(f"{v.model('error.note')}.text == 'computing…'")
    for N in (200, 100, 50):
        v.type("N", str(N))
    v.until(f"{v.model('error.note')}.text != 'computing…' && {v.model('error.current')}.data.N?.[0] == 50")
    assert len(v.column("strip.nodes", "x")) == 101
