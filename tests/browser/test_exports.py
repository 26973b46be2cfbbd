from xml.etree import ElementTree

import pytest

from mpoint_dashboard import plots


@pytest.mark.parametrize("name", ["zplane", "solvability"])
def test_a_picture_has_its_key_and_its_settings_whether_on_screen_or_not(visit, name):
    v = visit("N=37")
    v.press("Export")
    v.choose(plots.ALL[name].title)
    svg = ElementTree.fromstring(v.download("SVG"))
    words = " ".join(svg.itertext())
    assert "N=37" in words and {"zplane": "quadrature nodes", "solvability": "sum wrong"}[name] in words
    assert "lick" not in words and len(svg.findall(".//{*}path")) > 20
    assert float(svg.get("width")) < 800
    png = v.download("PNG")
    assert png.startswith(b"\x89PNG") and len(png) > 10_000 and b"N=37" in png


def test_numbers_and_script(visit):
    v = visit("N=37")
    v.press("Export")
    assert v.download("CSV").startswith(b"series,t,x,N,value,link")
    assert b"N=37" in v.download("Script")


def test_a_name_stays_text(visit):
    v = visit("preset=doses&names=a%0Bb,$$x$$")
    v.press("Export")
    v.choose(plots.ALL["cycles"].title)
    words = " ".join(ElementTree.fromstring(v.download("SVG")).itertext())
    assert "$$x$$" in words.replace("\N{WORD JOINER}", "")
