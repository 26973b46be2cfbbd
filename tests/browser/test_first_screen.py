"""The first screen: what is in view, what is named, and what lights up together."""

import math

import pytest
from playwright.sync_api import expect

BRIEF = ("rho0", "phi", "N", "alphas.0", "times.0", "alphas.1", "times.1", "t")
PHONE = {"size": (390, 844), "is_mobile": True, "has_touch": True}


def lit(v, plot, shape="*"):
    return v.page.locator(f'[data-plot="{plot}"] .lights > {shape}')


def glowing(v, selector):
    """The text of each such element that is lit."""
    return v.page.locator(selector).evaluate_all(
        """all => all.filter(e => e.checkVisibility() && getComputedStyle(e).getPropertyValue("--lit") != "transparent")
            .map(e => e.dataset.key ?? e.textContent.replace(/\\s/g, ""))"""
    )


def names(v, plot):
    rows = zip(v.column(f"{plot}.names", "text"), v.column(f"{plot}.names", "pixels"), strict=True)
    return [" ".join(text.split()) for text, shift in rows if abs(shift) < 1000]


@pytest.mark.parametrize("query", ["", "explain=1", "projector=1&explain=1"])
def test_the_briefs_sliders_are_in_view_and_the_rest_is_folded(visit, query):
    v = visit(query)
    for key in BRIEF:
        expect(v.slider(key)).to_be_in_viewport(ratio=1)
    expect(v.page.get_by_label("Example", exact=True)).to_be_in_viewport(ratio=1)
    expect(v.page.locator(".side [type=range]:visible")).to_have_count(len(BRIEF))
    expect(v.page.locator(".side textarea:visible")).to_have_count(0)


def test_the_z_plane_is_large_and_names_what_it_draws(visit):
    v = visit()
    assert v.page.evaluate(f"{v.model('zplane')}.inner_height") >= 320
    wanted = ["integration hyperbola", "spectral hyperbola Γ₀", "strip, width d₁", "nodes, 129 in all", "pole at 0"]
    assert names(v, "zplane") == [*wanted, "eigenvalue", "sector"]
    assert "zeros of B" in names(v, "strip")
    expect(v.page.locator(".legend button:visible")).to_have_text(
        ["quadrature nodes", "exact solution", "the paper's table"]
    )
    expect(v.page.locator(".symbol:visible")).to_contain_text("B(z)=1+0.5e−0.2z+0.3e−0.4z")
    vertex = v.place("zplane", math.pi, 0)
    for ring in zip(v.column("zplane.handles", "x"), v.column("zplane.handles", "y"), strict=True):
        assert math.dist(v.place("zplane", *ring), vertex) > 40


def test_a_link_or_a_remedy_unfolds_what_it_changes(visit):
    v = visit("preset=zero")
    problem, more = (v.page.locator(f'[data-fold="{name}"]') for name in ("problem", "more"))
    expect(more).to_have_attribute("aria-expanded", "false")
    v.page.locator(".remedy").click()
    expect(v.page.get_by_label("Subtract the residues")).to_be_in_viewport()
    expect(problem).to_have_attribute("aria-expanded", "false")
    more.click()
    v.type("N", "70")
    v.until_setting("N", "v == 70")
    expect(more).to_have_attribute("aria-expanded", "false")
    expect(visit("u0=x").page.locator("textarea[data-set=u0]")).to_be_in_viewport()


def test_pointing_lights_the_same_thing_everywhere_with_no_message(tab, server):
    v = tab("about:blank")
    v.context.unroute_all()
    sent = []
    v.page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    v.page.goto(server.url + "?explain=1")
    expect(v.ready().verdict).to_contain_text("mainly from")
    v.page.wait_for_timeout(600)
    sent.clear()

    v.slider("alphas.1").hover()
    assert glowing(v, ".field[data-thing]") == ["alphas.1", "times.1"]
    assert glowing(v, ".formula [data-thing]") == ["+0.3u(0.4)", "+0.3e−0.4z"]
    expect(lit(v, "profile")).to_have_count(1)

    v.page.locator('.method math [data-thing="zero"]').first.hover()
    assert lit(v, "strip").count() > 10
    assert "B(z)" in glowing(v, ".formula [data-thing]")
    expect(lit(v, "profile")).to_have_count(0)

    k = 64 + 3
    v.page.mouse.move(*v.place("zplane", v.column("zplane.nodes", "x")[k], v.column("zplane.nodes", "y")[k]))
    ring = lit(v, "strip").bounding_box()
    twin = v.place("strip", v.column("strip.nodes", "x")[k], 0)
    assert (ring["x"] + ring["width"] / 2, ring["y"] + ring["height"] / 2) == pytest.approx(twin, abs=2)
    assert glowing(v, ".field[data-thing]") == ["N"]

    v.page.mouse.move(*v.place("zplane", math.pi**2, 0))
    expect(lit(v, "strip")).to_have_count(2)  # an eigenvalue has two places there
    v.page.mouse.move(0, 0)
    expect(v.page.locator(".lights > *")).to_have_count(0)
    assert sent == []


def test_the_keyboard_lights_sliders_symbols_nodes_and_poles(visit):
    v = visit()
    keyboard = v.page.keyboard
    keyboard.press("Tab")
    v.slider("rho0").focus()
    for plot in ("zplane", "strip"):
        expect(lit(v, plot, "polyline")).to_have_count(1)
    before = lit(v, "zplane").get_attribute("points")
    keyboard.press("PageUp")
    expect(lit(v, "zplane")).not_to_have_attribute("points", before)  # it moves with its curve

    v.page.locator(".formula:visible").focus()
    for _ in range(2):
        keyboard.press("ArrowRight")
    assert glowing(v, ".field[data-thing]") == ["alphas.0", "times.0"]

    figure = v.page.locator('[data-plot="zplane"] .figure')
    figure.press(".")
    expect(lit(v, "strip", ".one")).to_have_count(1)
    figure.press(",")
    expect(v.page.locator(".announcer")).to_contain_text("pole at 0")


def test_a_tap_lights_a_node_and_its_twin_waits_on_the_next_tab(visit):
    v = visit(**PHONE)
    for key in ("N", "rho0"):
        expect(v.slider(key)).to_be_in_viewport()
    v.page.touchscreen.tap(*v.place("zplane", v.column("zplane.nodes", "x")[67], v.column("zplane.nodes", "y")[67]))
    expect(lit(v, "zplane", ".one")).to_have_count(1)
    v.button("Strip").tap()
    expect(lit(v, "strip", ".one")).to_be_visible()


@pytest.mark.parametrize("options", [{}, PHONE], ids=["laptop", "phone"])
def test_the_words_stand_clear_of_their_plot_and_bring_the_whole_legend(visit, options):
    v = visit(**options)
    card = v.page.locator('[data-plot="zplane"]')
    card.get_by_role("button", name="In words").click()
    figure, words = card.locator(".figure").bounding_box(), card.locator(".words").bounding_box()
    assert figure["y"] + figure["height"] <= words["y"]
    expect(card.locator(".legend button:visible")).to_have_count(8)


def test_a_plots_type_grows_with_a_lessons(visit):
    size = f"parseFloat({visit().model('profile')}.below[0].major_label_text_font_size)"
    assert visit("lesson=nonlocal&lesson_step=2").page.evaluate(size) > 15
