"""Handouts, opened from disk with the network blocked."""

from urllib.parse import quote

import numpy as np
import pytest
from cases import heat
from playwright.sync_api import expect

import mpoint
from mpoint_dashboard.cli import main


@pytest.fixture
def handout(tab, tmp_path):
    def write_and_open(*words, **options):
        main(["handout", *words, "-o", str(tmp_path / "handout.html")])
        v = tab((tmp_path / "handout.html").as_uri(), offline=True, **options).ready()
        v.page.on("request", lambda request: request.url.startswith("blob:") or v.faults.append(request.url))
        return v

    return write_and_open


def test_the_numbers_are_the_cores(handout):
    v = handout("?u0=sin(pi x)&N=12", "--sliders", "rho0,phi", "--points", "4")
    for places in ((0, 0), (2, 3), (4, 1)):
        for key, place in zip(("rho0", "phi"), places, strict=True):
            v.slider(key).fill(str(place))
        rho0, phi = (float(v.ready().slider(key).get_attribute("aria-valuetext")) for key in ("rho0", "phi"))
        with pytest.warns() if places == (4, 1) else np.errstate():
            phi = np.pi / 10 if phi == 0.3142 else phi
            u = mpoint.solve(heat([0.5, 0.3], [0.2, 0.4]), mpoint.Contour(rho0, phi, min(0.2, 0.99 * rho0)), 12)
        true = u(0.3, np.linspace(0, 1, 201))
        assert v.column("profile.computed", "value") == pytest.approx(true, rel=1e-6, abs=1e-12)


def test_a_lesson_on_a_phone(handout):
    v = handout("doses", "--points", "3", size=(390, 844), has_touch=True, is_mobile=True)
    v.touch((v.thumb("t"), v.thumb("t", 1)))
    expect(v.slider("t")).to_have_attribute("aria-valuetext", "1")
    expect(v.button("Predict first")).to_be_disabled()
    v.page.locator("[data-do=guess]").fill("13")
    v.press("Commit")
    v.press("Show the answer")
    expect(v.page.locator(".outcome")).to_contain_text("You said 13. Well predicted")
    for label in ("Next", "Skip", "Hint"):
        v.ready().press(label)
    expect(v.page.locator(".hint")).to_be_visible()
    expect(v.page.locator(".goals")).to_contain_text("Choose, then commit")


def test_a_task_tells_only_after_a_commit(handout):
    v = handout("circle", "--points", "3")
    heading, goals = v.page.locator(".question h2"), v.page.locator(".goals")
    for _ in range(2):
        v.page.keyboard.press("PageDown")
    expect(heading).to_contain_text("3 of 5")
    for place, before, after, words in (("4", 8, 64, "missed"), ("3", 64, 46, "Task met")):
        v.ready().slider("nodes").fill(place)
        expect(v.note("chain")).to_contain_text("waits for Commit")
        assert len(v.ready().column("chain.arrows", "x")) == before
        v.press("Commit")
        expect(goals).to_contain_text(words)
        expect(v.note("chain")).not_to_contain_text("waits for Commit")
        assert len(v.ready().column("chain.arrows", "x")) == after
    for label in ("Back", "Show the answer"):
        v.ready().press(label)
    expect(goals).to_contain_text("Task met")
    for _ in range(3):
        v.page.keyboard.press("PageDown")
    expect(v.page.locator(".summary .reached")).to_have_text("✓ met unaided")
    v.press("Back")
    expect(heading).to_contain_text("5 of 5")
    expect(v.page.locator(".answer")).to_be_empty()
    for label in ("Skip", "How close?"):
        v.ready().press(label)
    expect(heading).to_contain_text("2 of 5")


def test_text_stays_text_also_in_a_sandboxed_iframe(handout, tab, tmp_path):
    names = "</script><img src=x>, <b>b"
    v = handout(f"?preset=doses&names={quote(names)}&inflow={quote('t<1')}", "--sliders", "t", "--points", "3")
    expect(v.page.locator("[data-region=problem] .fixed")).to_contain_text(names)
    assert v.page.locator(".page img").count() == 0
    (tmp_path / "site.html").write_text('<iframe sandbox="allow-scripts" src="handout.html" width=1200 height=700>')
    frame = tab((tmp_path / "site.html").as_uri(), offline=True).page.frame_locator("iframe")
    frame.locator("[type=range]").fill("0")
    expect(frame.locator("[data-plot=profile] .note")).to_contain_text("at t = 0:")
    expect(frame.locator("[data-plot=profile] canvas").first).to_be_attached()


def test_from_the_export_menu(visit, tab, tmp_path):
    v = visit("rho0=5")
    v.press("Export")
    for key in ("N", "residues"):
        v.page.locator(f"[name=slider][value={key}]").click()
    (tmp_path / "saved.html").write_bytes(v.download("Handout"))
    saved = tab((tmp_path / "saved.html").as_uri(), offline=True).ready()
    saved.until_vertex("Math.abs(v - 5) < 1e-6")
    assert saved.verdict.inner_text() == v.verdict.inner_text() and saved.slider("residues").is_visible()
    assert saved.page.get_by_role("link").get_attribute("href").startswith(v.page.url.partition("?")[0])


def test_a_drag_walks_the_pole_through_the_file_and_never_pans(handout):
    query = "?plots=chain&path=circle&pole=0.6"
    v = handout(query, "--sliders", "pole,nodes", "--points", "5")
    window = v.window("chain")
    nodes = v.slider("nodes").input_value()
    (x,) = v.column("chain.handles", "x")
    v.drag(v.place("chain", x, 0), v.place("chain", -0.05, 0.1))
    expect(v.ready().page.locator(".words:not(:empty)")).to_contain_text("outside")
    assert v.slider("pole").input_value() == v.slider("pole").get_attribute("max")
    assert v.slider("nodes").input_value() == nodes
    assert v.column("chain.pole", "x")[0] > x
    v.drag(v.place("chain", 0.5, 0.3), v.place("chain", 0.8, 0.1))
    assert v.ready().window("chain") == pytest.approx(window)
