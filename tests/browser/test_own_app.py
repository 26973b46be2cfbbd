"""Our views among Panel's own layouts, under `panel serve`."""

import sys

import pytest
from browsing import Server, free_port
from cases import ROOT
from playwright.sync_api import expect

START = "import holoviews as hv, panel as pn\nfrom mpoint_dashboard import Explorer\napp = Explorer()\n"
APPS = {
    "folded": """
shows = pn.widgets.Checkbox(name="Show it")
pn.Column(
    shows,
    app.plot("terms", visible=shows, height=200),
    pn.Card(app.plot("error"), title="Answer", collapsed=True),
    pn.Accordion(("Hint", app.plot("strip"))),
    pn.Tabs(app.plot("zplane", width=500, height=300), app.plot("profile", height=300)),
    sizing_mode="stretch_width",
).servable()""",
    "dark": """
main = [pn.Row(app.plot("zplane"), app.plot("error") * hv.HLine(1e-8)), app]
pn.template.BootstrapTemplate(theme="dark", main=main).servable()""",
    "composed": """
circle = hv.DynamicMap(pn.bind(lambda r: hv.Ellipse(0, 0, 2 * r), app.model.param.rho0))
level = pn.pane.Str(app.param.verdict.rx().level)
pn.Column(pn.Row(app.plot("zplane") * circle, app.plot("error") * hv.HLine(1e-8)), level, app).servable()""",
}
# Of the HoloViews z-plane: its window's width, and the ratio of its two scales.
PLANE = """(f => [f.x_range.end - f.x_range.start, (f.x_range.end - f.x_range.start) / f.inner_width
    / ((f.y_range.end - f.y_range.start) / f.inner_height)])
    ([...Bokeh.documents[0].all_models].find(m => m.type == "Figure" && m.tags.length))"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("apps"), free_port()
    for name, code in APPS.items():
        (folder / f"{name}.py").write_text(START + code, encoding="utf-8")
    files = [*folder.glob("*.py"), ROOT / "notebooks/1-quick-start.ipynb"]
    command = [sys.executable, "-m", "panel", "serve", *files, "--port", str(port), "--address", "127.0.0.1"]
    with Server(command, port) as server:
        yield f"http://localhost:{port}/"
    assert "WARNING" not in server.output(), server.output()


def test_a_view_can_be_hidden_folded_sized_and_put_in_tabs(tab, address):
    page = tab(address + "folded").page
    card = {name: page.locator(f'[data-plot="{name}"]') for name in ("terms", "error", "strip", "zplane", "profile")}

    def switch(words):
        return page.get_by_role("checkbox").first if words == "Show it" else page.get_by_text(words, exact=True).first

    card["zplane"].locator("canvas").first.wait_for(state="attached")
    box = page.locator(".page", has=card["zplane"]).bounding_box()
    assert (box["width"], box["height"]) == (500, 300)
    for name, words in {"terms": "Show it", "error": "Answer", "strip": "Hint", "profile": "Solution"}.items():
        expect(card[name]).to_be_hidden()
        switch(words).click()
        expect(card[name].locator("canvas").first).to_be_visible()
    assert page.locator(".page", has=card["terms"]).bounding_box()["height"] == 200
    for name, words in {"terms": "Show it", "error": "Answer", "strip": "Hint"}.items():
        switch(words).click()
        expect(card[name]).to_be_hidden()


def test_a_dark_template_darkens_every_view_until_the_user_says_otherwise(tab, address):
    v = tab(address + "dark").ready()
    for each in v.page.locator(".page").all():
        expect(each).to_have_css("color-scheme", "dark")
    v.until("[...Bokeh.documents[0].all_models].some(m => m.background_fill_color == '#1b1f27')")
    v.press("Dark")
    expect(v.page.locator(".page").first).to_have_css("color-scheme", "light")


def test_composed_plots_fit_a_row_and_follow_the_pages_sliders_to_scale(tab, address):
    v = tab(address + "composed", size=(1000, 1100)).ready()
    v.until(f"Math.abs({PLANE}[1] - 1) < 0.01")
    assert v.page.evaluate("document.documentElement.scrollWidth") <= 1000
    v.type("rho0", "28")
    v.until(f"{PLANE}[0] > 40 && Math.abs({PLANE}[1] - 1) < 0.01")
    expect(v.page.get_by_text("bad", exact=True)).to_be_visible()


def test_panel_serves_the_quick_starts_own_app(tab, address):
    v = tab(address + "1-quick-start")
    expect(v.page.get_by_text("Accurate").first).to_be_visible()
    expect(v.page.locator(".toolbar")).to_have_count(0)  # and not the notebook's other outputs
    v.page.locator(".noUi-handle").last.press("End")
    expect(v.page.get_by_text("outside the contour").first).to_be_visible()
