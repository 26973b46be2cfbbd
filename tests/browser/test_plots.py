"""The plots under the hand, with the faults that apps on this stack often have."""

import math
from itertools import pairwise

import pytest
from playwright.sync_api import expect


def pixels_per_unit(v):
    (x0, y0), (x1, y1) = v.place("zplane", 0, 0), v.place("zplane", 1, 1)
    return x1 - x0, y0 - y1


def test_the_first_screen_is_example_1(visit):
    v = visit()
    assert len(v.column("error.published", "y")) == 8
    assert v.column("error.current", "y") == pytest.approx([2.8007158539828453e-06])
    v.page.mouse.move(*v.place("zplane", math.pi**2, 0), steps=3)
    expect(v.page.locator(".bk-tooltip-row-value").first).to_have_text("9.870")
    assert len(v.column("zplane.nodes", "y")) == 129


@pytest.mark.smoke
def test_plots_move_during_the_drag(visit):
    v = visit()
    v.page.mouse.move(*v.thumb("rho0"))
    v.page.mouse.down()
    v.page.mouse.move(*v.thumb("rho0", 0.25), steps=3)
    v.until_vertex("v > 5")
    v.page.mouse.up()
    assert v.ready().column("error.current", "y") != pytest.approx([2.8007158539828453e-06])


def test_every_slider_reaches_both_ends(visit):
    v = visit()
    ends = {"rho1": (0, 3.11), "phi": (0, 1.55), "N": (1, 512), "t": (0, 1), "smoothness": (0.1, 4)}
    ends |= {"alphas.0": (-5, 5), "times.0": (0.01, 1), "rho0": (0.1, 30)}
    for key, values in ends.items():
        for fraction, value in zip((-0.03, 1.03), values, strict=True):
            v.slide(key, fraction)
            v.until_setting(key.partition(".")[0], f"Math.abs(parseFloat(v) - {value}) < 0.011")
            expect(v.ready().verdict).not_to_contain_text("Cannot be computed")
    v.until_vertex("Math.abs(v - 30) < 1e-9")
    assert float(v.setting("rho1")) < 0.1  # it followed ρ0 down


def test_a_zoom_is_kept_and_is_one_plots_own(visit):
    v = visit()
    before, others = v.window("zplane"), [v.window(name) for name in ("strip", "profile", "error")]
    v.page.mouse.move(*v.place("zplane", 8, -4))
    v.page.mouse.wheel(0, -400)  # scrolls the page
    v.page.wait_for_timeout(200)
    assert v.window("zplane") == before
    v.page.keyboard.down("Control")
    v.page.mouse.wheel(0, -400)
    v.page.keyboard.up("Control")
    v.until(f"{v.model('zplane')}.x_range.end < {before[1] - 1}")
    zoomed = v.window("zplane")
    assert [v.window(name) for name in ("strip", "profile", "error")] == others
    v.type("rho0", "25")
    v.until_vertex("v > 24")
    v.press("Dark")
    v.until_setting("theme", "v == 'dark'")
    left, right, bottom, top = v.ready().window("zplane")
    # A longer verdict leaves the plot less height, and the aspect stays equal.
    assert [left, right, bottom + top] == pytest.approx([*zoomed[:2], sum(zoomed[2:])])
    v.press("Reset")
    v.until(f"Math.abs({v.model('zplane')}?.x_range.end - {before[1]}) < 0.1")


def test_the_window_follows_the_data_with_equal_aspect(visit):
    v = visit()
    v.type("rho0", "200")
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
    v.until_setting("zoom", "v == 'whole'")
    assert max(v.ready().column("zplane.nodes", "y")) < min(v.window("zplane")[3], 10)


def test_handles_drag_the_contour_and_the_sliders_follow(visit):
    v = visit()
    window = v.window("zplane")
    v.drag(v.place("zplane", math.pi, 0), v.place("zplane", 7, 0))
    v.until_setting("rho0", "Math.abs(v - 7) < 0.2")
    below = v.ready().column("zplane.handles", "y")[0]
    v.drag(v.place("zplane", 0.2, below), v.place("zplane", 3, below))
    v.until_setting("rho1", "Math.abs(v - 3) < 0.2")
    x, y = v.ready().column("zplane.handles", "x")[2], v.column("zplane.handles", "y")[2]
    v.drag(v.place("zplane", x, y), v.place("zplane", 11, 4))
    v.until_setting("phi", "Math.abs(v - Math.PI / 4) < 0.06")
    assert float(v.slider("rho0").input_value()) == pytest.approx(7, abs=0.2)
    assert v.window("zplane") == pytest.approx(window, abs=0.3)
    v.drag(v.place("zplane", -5, -4), v.place("zplane", -2, -4))
    v.until(f"Math.abs({v.model('zplane')}.x_range.start - {window[0] - 3}) < 0.3")


def test_the_wrong_limit_is_named_and_repaired(visit):
    v = visit()
    v.choose("A zero of B inside the contour")
    expect(v.verdict).to_contain_text("the zero 5.493")
    v.press("More of the method")
    v.page.get_by_text("Subtract the residues", exact=True).click()
    expect(v.verdict).to_contain_text("Accurate to")
    v.until(f"{v.model('error.plain')}.data.y.length > 0")
    assert v.column("error.measured", "y")[-1] < 1e-12 < 0.39 < v.column("error.plain", "y")[-1]


def test_a_click_on_the_map_moves_there(visit):
    v = visit()
    v.press("Further views")
    v.ready()
    v.page.mouse.click(*v.place("solvability", -4, 2))
    v.until_setting("alphas", "v[0] == '-'")
    assert [float(each) for each in v.setting("alphas").split(",")] == pytest.approx([-4, 2], abs=0.15)


def test_crowded_nodes_still_read_as_nodes(visit):
    v = visit("N=512")
    xi, pixels = v.column("strip.nodes", "x"), v.column("strip.nodes", "pixels")
    shown = [(v.place("strip", x, 0)[0], size) for x, size in zip(xi, pixels, strict=True) if size and abs(x) < 1]
    assert len(shown) > 8 and all(b - a > size + 1 for (a, size), (b, _) in pairwise(shown))


def test_the_nodes_are_drawn_and_the_remedy_is_one_click(visit):
    v = visit("preset=example2&N=16")
    assert max(v.column("strip.nodes", "pixels")) > 4
    v.press("N = 32 gives 4 digits")
    expect(v.verdict).to_contain_text("Accurate to 4 digits")
    v.press("Undo")
    expect(v.verdict).to_contain_text("off by 0.72%")


def test_a_name_gives_way_to_a_zero_that_it_would_cover_and_the_legend_steps_in(visit):
    v = visit("alphas=-0.8&times=0.2")  # a zero lies just left of 0
    shifts = [
        shift
        for of, shift in zip(*(v.column("zplane.names", key) for key in ("of", "pixels")), strict=True)
        if of == "origin"
    ]
    assert min(shifts) > 1000
    expect(v.button("pole at 0")).to_be_visible()


def test_a_small_chain_draws_every_node(visit):
    v = visit("lesson=circle&lesson_step=4", size=(390, 844))
    sizes = v.column("chain.nodes", "pixels")
    assert len(sizes) == 24 and min(sizes) >= 3
