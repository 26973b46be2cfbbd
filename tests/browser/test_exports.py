import io
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect
from throttle import Throttle

from mpoint_dashboard import plots


def test_a_figure_in_each_format_even_of_a_plot_that_is_not_on_screen(visit):
    v = visit("N=37")
    v.press("Export")
    v.choose(plots.ALL["solvability"].title)
    words = " ".join(ElementTree.fromstring(v.download("SVG")).itertext())
    assert "a zero inside" in words and "N=37" in words
    assert v.download("PDF").startswith(b"%PDF")
    image = Image.open(io.BytesIO(v.download("PNG")))
    assert image.size == (1650, 1080) and image.text["Description"].startswith(v.page.url.partition("?")[0])


def test_the_open_lesson_as_a_worksheet(visit):
    v = visit("lesson=seasons")
    v.press("All controls")
    v.press("Export")
    v.page.set_default_timeout(90_000)
    sheet = v.download("Worksheet").decode()
    assert "Your answer" in sheet
    assert f"{v.page.url.partition('?')[0]}?lesson=seasons&amp;lesson_step=1" in sheet
    expect(v.page.get_by_text("Drawing the worksheet")).to_have_count(0)


def test_numbers_and_script(visit):
    v = visit("N=37")
    v.press("Export")
    assert v.download("CSV").startswith(b"series,t,x,N,value,link")
    assert b"N=37" in v.download("Script")


@pytest.mark.parametrize("by_touch", [False, True], ids=["mouse", "touch"])
def test_a_copied_link_holds_what_was_only_just_typed_even_on_a_slow_connection(server, tab, by_touch):
    with Throttle(server.url, seconds=0.6) as wire:
        v = tab(wire.url, permissions=["clipboard-read"], has_touch=by_touch).ready()
        for key, text in (("N", "37"), ("rho0", "4.5"), ("u0", "x")):
            v.box(key).fill(text)
            v.button("Copy link").tap() if by_touch else v.press("Copy link")
            expect(v.page.locator(".copied")).to_have_text("✓ The link is copied.")
            assert f"&{key}={text}&" in v.page.evaluate("navigator.clipboard.readText()") + "&"
        v.type("N", "38")
        expect(v.page.locator(".copied")).to_be_hidden()  # for that link is no longer the screen's
        v.page.close()


def test_the_choices_in_export_outlast_other_changes(visit):
    v = visit()
    chosen, ticked = v.page.locator("select[name=plot]"), v.page.locator("[name=slider]:checked")
    v.press("Export")
    chosen.select_option("race")
    v.page.locator("[name=slider][value=rho0]").check()
    v.page.locator("[name=slider][value=N]").uncheck()
    v.slide("phi", 0.3)
    v.ready().choose("Repeated doses of a drug")
    v.ready().press("Export")
    expect(chosen).to_have_count(0)
    v.press("Export")
    expect(chosen).to_have_value("race")
    assert ticked.evaluate_all("boxes => boxes.map(box => box.value)") == ["rho0"]
