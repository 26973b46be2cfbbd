import json
import random
from pathlib import Path
from urllib.parse import urlencode

import pytest

from mpoint_dashboard import Explorer
from mpoint_dashboard.model import KEYS, RESULT, Model, open_link, to_query
from mpoint_dashboard.results import theory

STORED = json.loads((Path(__file__).parents[2] / "released/links.json").read_text(encoding="utf-8"))


def opened(link, **defaults):
    model = Model(**defaults)
    open_link(model, link)
    return model


@pytest.mark.parametrize("stored", STORED, ids=lambda stored: stored["name"])
@pytest.mark.parametrize("defaults", [{}, {"preset": "periodic", "theme": "dark", "rho0": 20, "rho1": 15, "tol": 0.1}])
def test_stored_links_open_whole_whatever_the_defaults(stored, defaults):
    model = opened(stored["link"], **defaults)
    assert model.notice == ""
    values = model.param.values() | {"ghost": model.ghost and {key: getattr(model.ghost, key) for key in ("N", "u0")}}
    assert {key: values[key] for key in stored["settings"]} == stored["settings"]


def test_a_link_restores_every_bit():
    model = Model(preset="advection", rho0=1 / 3, f="e^-t (x<0,5) + √x", alphas=[], times=[], tol=1e-13, lesson="a&b=?")
    model.ghost = Model(u0="x²", times=[0.1 + 0.2, 1e-3]).settings().only(*RESULT)
    assert opened("http://localhost:5006/?" + to_query(model.settings())).settings() == model.settings()


def test_a_short_link_written_by_hand():
    app = Explorer(link="?rho0=3.14&phi=pi/10&N=64&alphas=0.5,0.3&times=0.2,0.4&preset=example2", N=8)
    assert (app.model.rho0, app.model.alphas, app.model.u0, app.model.N) == (3.14, [0.5, 0.3], "x ln(x)", 8)
    assert Explorer(link=app.link).link == app.link


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        ("N=1e9", "N: 1e+09 is outside the range from 1 to 512"),
        ("N=2.5", "N: 2.5 is not a whole number"),
        ("rho0=nan", "rho0: unknown name"),
        ("phi=pi/2", "phi: 1.5708 is outside"),
        ("rho1=9", "rho1: 9 is not below rho0"),
        ("alphas=1e300,1&times=1e-300,1", "times: 1e-300 is outside"),
        ("alphas=0,5&times=0.2", "2 weights for 1 times"),
        ("alphas=" + ",".join("1" * 9), "at most 8 points"),
        ("u0=" + "x" * 201, "u0: a formula may have 200"),
        ("residues=maybe", "residues: “maybe” is neither"),
        ("preset=mine", "preset: “mine” is none of"),
        ("problem=1", "problem: there is no such setting"),
        ("ghost=N%3D0%26ghost%3DN", "ghost, N: 0 is outside"),
        ("v=2", "v: this release reads format 1"),
    ],
)
def test_a_bad_key_is_named_and_the_good_ones_are_kept(bad, words):
    model = opened(f"t=0.7&{bad}&smoothness=2")
    assert words in model.notice
    assert (model.t, model.smoothness) == (0.7, 2)


@pytest.mark.parametrize("link", ["http://a/?rho0=5#top", "?rho0=5?utm_source=x", "rho0=5&fbclid=1", " ?rho0=5\n"])
def test_what_gets_added_to_a_link_on_its_way_does_no_harm(link):
    model = Explorer(link=link).model
    assert (model.rho0, model.notice) == (5, "")


def test_a_link_that_is_too_long():
    assert "8000 characters" in opened("t=0.5&" * 2000).notice


@pytest.mark.slow
def test_random_links_leave_a_model_that_works():
    values = [
        "",
        "0",
        "1",
        "-1",
        "0.001",
        "1e6",
        "100",
        "1,2",
        "0.5,0.5",
        "x",
        "t",
        "<b>",
        "%",
        "\0",
        "zero",
        "log",
        "N=2",
    ]
    rng = random.Random(0)
    for _ in range(300):
        model = opened(urlencode([(rng.choice(KEYS), rng.choice(values)) for _ in range(8)]))
        assert theory.limit(model.settings()).message
        assert opened(to_query(model.settings())).settings() == model.settings()


@pytest.mark.parametrize(
    ("link", "reading"),
    [
        ("?u0=1+sin(pi*x)", "u0 was read as “1 sin(pi*x)”"),
        ("?f=t+x", "f was read as “t x”"),
        ("?u0=x+1", "u0 was read as “x 1”"),
        ("?u0=1+x%C2%B2", "u0 was read as “1 x²”"),
        ("?preset=doses&inflow=1+t", "inflow was read as “1 t”"),
        ("?phi=0.1+pi/10", "phi was read as “0.1 pi/10”"),
        ("?rho0=1e+2", "rho0 was read as “1e 2”"),
        ("?alphas=1+pi,2", "alphas was read as “1 pi,2”"),
        ("?v=1&u0=1+sin(pi*x)", "u0 was read as “1 sin(pi*x)”"),
        ("?v=1&u0=x%20ln%28x%29&f=t+x", "f was read as “t x”"),
    ],
)
def test_a_plus_written_by_hand_gets_a_notice(link, reading):
    notice = opened(link).notice
    assert reading in notice and "%2B" in notice


@pytest.mark.parametrize(
    "link",
    ["?v=1&u0=x+ln%28x%29&f=t+x", "?u0=1+%2B+x", "?u0=1+-+x", "?u0=2+*+x", "?u0=sin+x", "?f=t%20x", "?vector=1+2"],
)
def test_a_plus_that_is_surely_a_space_gets_none(link):
    assert opened(link).notice == ""


def test_the_page_writes_no_bare_plus():
    assert "+" not in Explorer(preset="doses", f="t x + 1").link
