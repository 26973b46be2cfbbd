"""A lecturer's own examples, on the served page."""

from browsing import mpoint_server
from cases import ROOT
from playwright.sync_api import expect


def test_from_the_menu_to_a_reload(tab):
    with mpoint_server("--examples", str(ROOT / "tests/own_examples")) as server:
        v = tab(server.url).ready()
        v.choose("Heat carried along a pipe")
        v.until_setting("Pe", "v == 5")
        rho0 = v.setting("rho0")
        v.slide("Pe", 0)
        v.until_setting("Pe", "v == 0")
        v.page.reload()
        expect(v.ready().verdict).to_contain_text("eigenvalue")
        assert v.setting("rho0") == rho0
        v.choose("A room with a stove")
        v.until(f"{v.model('profile.mesh_sum')}.data.image.length == 1")
        expect(v.verdict).to_contain_text("Accurate")
        v.page.close()
