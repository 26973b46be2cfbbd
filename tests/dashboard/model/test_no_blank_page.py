"""Every preset against each key at the ends of its range. MPOINT_EVERY_LINK=1 builds the page for all of them."""

import os
import random
from types import SimpleNamespace
from urllib.parse import quote

import param
import pytest
from bokeh.document import Document
from bokeh.embed.server import server_html_page_for_session
from bokeh.resources import CDN

from mpoint_dashboard import extensions, page, views
from mpoint_dashboard.inputs.parameters import MOST_POINTS, Choice, Formula, Names, Real, Reals
from mpoint_dashboard.lessons.navigation import Navigator
from mpoint_dashboard.model import KEYS, PRESETS, Model, open_link
from mpoint_dashboard.results import theory

TEXTS = {
    "matrix": ["0", "1e9 -1e9; 1e9 1e9", "0 1; 0 0", "-1e9 0; 0 1e-300", "; ".join(["1 " * 12] * 12)],
    "vector": ["0 0", "1e9 -1e9", "1 " * 12],
    "names": ["", "n" * 1000],
    "lesson": ["nonlocal", "none"],
    "guess": ["1e300", "a"],
    "ghost": ["preset=doses", "rho0=0.01", "operator=plate"],
    "before": ["preset=doses&rho0=0.01"],
}


def ends(key):
    parameter = Model.param[key]
    if isinstance(parameter, Choice | Names):
        return list(parameter.objects)
    if isinstance(parameter, param.Boolean):
        return [0, 1]
    if isinstance(parameter, Real):
        return list(parameter.bounds)
    if isinstance(parameter, Reals):
        return [",".join([str(end)] * count) for end in parameter.each.bounds for count in (1, 2)]
    return ["", "0", "1e100"] if isinstance(parameter, Formula) else TEXTS[key]


def links(preset):
    pairs = [f"{key}={quote(str(end))}" for key in KEYS if key != "preset" for end in ends(key)]
    pairs += ["alphas=&times=", "&".join(f"{key}={','.join('1' * MOST_POINTS)}" for key in ("alphas", "times"))]
    return [f"preset={preset}&{pair}" for pair in pairs]


@pytest.mark.slow
@pytest.mark.parametrize("preset", PRESETS)
def test_every_link_has_its_controls_and_a_verdict(preset):
    for link in links(preset):
        model = Model()
        Navigator(model).arrive(open_link(model, link))
        s = model.settings()
        assert views.controls(s, views.ControlState()) and views.layout(s), link
        try:
            assert theory.limit(s).message, link
        except ValueError as error:  # the page shows it in the verdict's place
            assert len(str(error)) > 10, link


@pytest.mark.parametrize("preset", PRESETS)
def test_the_whole_page_is_built(preset, caplog):
    chosen = links(preset) if os.environ.get("MPOINT_EVERY_LINK") else random.Random(preset).sample(links(preset), 3)
    faults = {}
    for link in chosen:
        caplog.clear()
        if "html.notice" not in page.first_session(link).outbox.parts or caplog.records:
            faults[link] = caplog.text
    assert faults == {}


@pytest.mark.parametrize(("preset", "rho0"), [("example1", 0.2), ("doses", 0.01)])
def test_a_presets_strip_gives_way_to_a_lower_rho0(preset, rho0):
    model = page.first_session(f"preset={preset}&rho0={rho0}").model
    assert (model.preset, model.rho0, model.rho1, model.notice) == (preset, rho0, 0.99 * rho0, "")


def test_an_unforeseen_fault_gives_a_page_with_a_notice(monkeypatch, caplog):
    monkeypatch.setattr(extensions, "open_link", lambda *_: 1 / 0)
    assert "internal error" in page.first_session("N=3").outbox.parts["html.notice"]
    assert "ZeroDivisionError" in caplog.text
    monkeypatch.setattr(extensions, "open_session", None)
    document = page.page().server_doc(Document())
    session = SimpleNamespace(document=document, token="")
    html = server_html_page_for_session(session, CDN, "", document.template, document.template_variables)
    assert "internal error" in html
