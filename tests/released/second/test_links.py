"""The links and the Explorer of the second release (commit 06a8358). Add to this folder, and never edit it."""

import json
from pathlib import Path

import holoviews as hv
import panel as pn
import pytest

from mpoint_dashboard import Explorer

HERE = Path(__file__).parent


def stored(name):
    entries = json.loads((HERE / name).read_text(encoding="utf-8"))
    return pytest.mark.parametrize(
        ("link", "settings"), [pytest.param(each["link"], each["settings"], id=each["name"]) for each in entries]
    )


def read(value, like):
    """A model's settings as JSON holds them, with the keys that `like` has."""
    if isinstance(like, dict) and value is not None:
        return {key: read(getattr(value, key), inner) for key, inner in like.items()}
    return list(value) if isinstance(value, tuple) else value


def assert_opens_to(link, settings):
    app = Explorer(link=link)
    assert app.model.notice == ""
    assert read(app.model, settings) == settings
    assert read(Explorer(link=app.link).model, settings) == settings


@stored("links.json")
def test_a_link_opens_whole(link, settings):
    assert_opens_to(link, settings)


@stored("lesson_steps.json")
def test_a_step_of_a_lesson_file_opens_with_its_settings(link, settings, monkeypatch):
    monkeypatch.setenv("MPOINT_LESSONS", str(HERE / "lessons"))
    assert_opens_to(link, settings)


def test_a_link_with_a_matrix_may_be_longer():
    model = Explorer(link="?preset=doses&matrix=2+0%3B+0+3" + "&t=0.5" * 3900).model
    assert (model.notice, model.matrix, model.t) == ("", "2 0; 0 3", 0.5)


@pytest.mark.parametrize(
    "settings",
    [
        {"preset": "deblur", "epsilon": 0.01, "noise": 1e-3, "blur": 0.001},
        {"preset": "doses", "matrix": "3 10; 0 3", "vector": "1 -1", "names": "a, b", "inflow": "sin(t)"},
        {"preset": "seasons", "soil": 30, "surface": "cos(2pi t)"},
        {"view": "race", "backdrop": "integrand", "explain": True, "tied": True, "parts": True},
        {"plots": ["zplane", "lag"], "enlarged": "lag", "guess": "2", "hints": 1},
    ],
    ids=lambda settings: "-".join(settings),
)
def test_new_settings_as_arguments_and_attributes(settings):
    assigned, applied = Explorer().model, Explorer().model
    for key, value in settings.items():
        setattr(assigned, key, value)
    applied.apply(**settings)
    assert [read(model, settings) for model in (Explorer(**settings).model, assigned, applied)] == [settings] * 3


@pytest.mark.parametrize(
    ("preset", "name"), [("example1", "race"), ("deblur", "tradeoff"), ("doses", "cycles"), ("seasons", "lag")]
)
def test_new_plots(preset, name):
    app = Explorer(preset=preset)
    plot = app.plot(name=name)
    still = plot.to_holoviews()
    assert isinstance(still, hv.Overlay) and any(len(curve) > 1 for curve in still)
    assert plot.model is app.model and pn.Column(plot).get_root().children
