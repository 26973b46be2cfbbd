"""Nothing that a user chose changes by itself."""

import csv
import io
import re

import numpy as np
import pytest
from scipy.linalg import expm
from showing import Page

from mpoint_dashboard import plots
from mpoint_dashboard.examples import OURS
from mpoint_dashboard.model import PRESETS, Model, open_link
from mpoint_dashboard.session.actions import REPLACED

TYPED = {"u0": "x^2", "f": "t x", "alphas.0": 0.25, "rho0": 2, "N": 37}


def with_a_typed_problem():
    page = Page()
    for key, value in TYPED.items():
        page.set(key, value)
    return page


@pytest.mark.parametrize("request_", [("tune",), ("set", "doses", "preset"), ("reset",), ("play", "N")])
def test_a_pin_stays(request_):
    page = Page(N=9)
    page.do("pin")
    page.set("N", 20)
    pinned = page.model.ghost
    page.do(*request_)
    assert page.model.ghost == pinned


def test_with_no_pin_tuning_shows_what_it_replaced():
    page = Page(N=9)
    page.do("tune")
    assert page.model.ghost.N == 9


def test_tuning_twice_changes_nothing_more():
    page = Page()
    page.do("tune")
    once = page.model.settings()
    page.do("tune")
    assert page.model.settings() == once
    assert page.model.notice.startswith("Tuned already")


def test_a_pin_is_not_drawn_on_the_axes_of_another_quantity():
    page = Page()
    page.do("pin")
    page.set("preset", "doses")
    frame = plots.ALL["profile"].frame_with_ghost(page.model.settings())
    assert not frame.has("ghost")
    assert "pinned result" in frame.note


@pytest.mark.parametrize("way", [*([each.name] for each in OURS), [each.name for each in OURS]], ids=str)
def test_another_operator_and_back_keeps_the_problem(way):
    page = with_a_typed_problem()
    before = page.model.settings()
    for operator in (*way, before.operator):
        page.set("operator", operator)
        assert page.model.operator == operator
    assert page.model.settings() == before


def test_each_operator_keeps_its_own():
    page = with_a_typed_problem()
    rod = page.model.operator
    page.set("operator", "matrix")
    page.set("matrix", "3 1; 0 2")
    there = page.model.settings()
    page.set("operator", rod)
    page.set("operator", "matrix")
    assert page.model.settings() == there


def test_typed_data_also_survives_a_reload_under_the_other_operator():
    page, reloaded = with_a_typed_problem(), Model()
    rod = page.model.operator
    page.set("operator", "matrix")
    open_link(reloaded, page.link)
    Page(reloaded).set("operator", rod)
    assert (reloaded.u0, reloaded.f) == ("x^2", "t x")


@pytest.mark.parametrize("request_", [("set", "doses", "preset"), ("reset",)])
def test_an_example_that_replaces_typed_data_says_that_undo_has_it(request_):
    page = with_a_typed_problem()
    page.do(*request_)
    assert page.model.notice == REPLACED
    page.do("undo")
    assert page.model.u0 == "x^2"


@pytest.mark.parametrize("preset", [name for name, values in PRESETS.items() if values.get("plots")])
def test_an_examples_own_plots_can_be_reached_again(preset):
    page = Page(preset=preset)
    own = page.parts["layout"]
    page.do("view", "race")
    assert 'value="example"' in page.parts["html.toolbar"]
    page.do("view", "example")
    assert page.parts["layout"] == own


def test_each_slip_keeps_its_message_until_it_is_mended():
    page = Page()
    page.set("u0", "sin(x")
    page.set("f", "cos(y)")
    page.set("u0", "sin(x)")
    page.set("N", 20)
    assert "“y”" in page.parts["html.notice"]
    assert "u₀" not in page.parts["html.notice"]
    assert page.parts["class.refused"]  # which greys the verdict
    page.set("f", "")
    assert not page.parts["html.notice"]
    assert not page.parts["class.refused"]


@pytest.mark.parametrize("preset", PRESETS)
def test_export_offers_the_plots_that_can_be_drawn_under_their_titles_on_the_screen(preset):
    page = Page(preset=preset)
    page.do("share")
    s = page.model.settings()
    offered = dict(re.findall(r'value="(\w+)">([^<]*)<', page.parts["html.savable"]))
    assert offered["profile"] == page.parts["html.profile.title"]
    for name in ("cycles", "lag", "tradeoff"):
        assert (name in offered) == bool(plots.ALL[name].frame(s).data)


def test_the_numbers_of_a_matrix_hold_its_named_curves():
    page = Page(preset="doses")
    rows = list(csv.DictReader(io.StringIO(page.file("numbers")["text"])))
    s = page.model.settings()
    A = np.array([[8, 0], [-8, 0.35]])
    start = np.linalg.solve(np.eye(2) - expm(-A * s.times[0]), [100, 0])
    for series in ("sum over t", "exact over t"):
        blood = [row for row in rows if row["series"] == series and row["x"] == "1"]
        true = [(expm(-A * float(row["t"])) @ start)[1] for row in blood]
        assert len(blood) > 50
        assert [float(row["value"]) for row in blood] == pytest.approx(true, rel=1e-3)
    names = {row["name"] for row in rows} - {""}
    assert names == set(plots.ALL["spacetime"].frame(s).ticks[1].values())
    assert len(names) == 2
