"""The solution is large enough to read, on axes that hold still and tell the truth."""

import json

import numpy as np
import pytest
from own_examples.pipe import Pipe
from showing import Page

from mpoint_dashboard import Explorer
from mpoint_dashboard.plots.shared import Frame, squeeze_for, squeezed, xy

CURVES = ("example1", "example2", "example3", "periodic", "zero", "advection", "seasons")


def axes(page):
    return json.loads(page.parts["axes.profile"])


@pytest.mark.parametrize("settings", [*({"preset": each} for each in CURVES), {"example": Pipe}], ids=str)
def test_as_it_opens_the_sum_takes_a_quarter_of_its_plot(settings):
    page = Page(Explorer(**settings).model)
    _, _, bottom, top = axes(page)["window"]
    assert np.ptp(page.layer("profile.computed")["y"]) >= (top - bottom) / 4


@pytest.mark.parametrize("preset", ["example1", "example2", "periodic", "advection"])
def test_the_axes_hold_while_t_moves(preset):
    page = Page(preset=preset)
    first = axes(page)
    for t in (0, 0.05, 0.6, 1):
        page.set("t", t)
        assert axes(page)["window"] == pytest.approx(first["window"])
        assert axes(page)["ticks"] == first["ticks"]


def test_the_profiles_that_the_condition_ties_are_read_off_the_ticks():
    """Example 1's solution is exp(−π²t) in the middle."""
    page = Page(times=[0.4, 0.2], alphas=[0.3, 0.5])
    places, words = zip(*axes(page)["ticks"][1], strict=True)
    heights = [max(page.layer("profile.faint")["y"]), *map(max, page.layer("profile.later")["y"])]
    for height, t in zip(heights, (0, 0.4, 0.2), strict=True):
        is_below = [float(text) < np.exp(-(np.pi**2) * t) - 1e-6 for text in words]
        assert [place < height - 1e-6 for place in places] == is_below
    assert max(page.layer("profile.computed")["value"]) == pytest.approx(np.exp(-0.3 * np.pi**2), rel=1e-4)
    assert "log-like scale" in axes(page)["labels"][1]
    assert "highest 0.0518" in page.parts["html.profile.description"]


@pytest.mark.parametrize("settings", [{"preset": "example3"}, {"preset": "seasons"}, {"lesson": "rough"}], ids=str)
def test_the_scale_is_even_where_that_will_do_and_in_a_lesson(settings):
    page = Page(Explorer(**settings).model)
    assert "log-like" not in axes(page)["labels"][1]


def test_no_name_stands_on_a_neighbours_curve():
    """In Example 3, u = exp(t) in the middle: 1 at the start, then 1.22 and 1.35."""
    names = Page(preset="example3").layer("profile.names")
    sides = {(text, anchor) for text, anchor in zip(names["text"], names["anchor"], strict=True)}
    assert ("start u(0)", "top_center") in sides
    assert sides.isdisjoint({("u(0.2)", "bottom_center"), ("computed u(0.3)", "top_center")})


@pytest.mark.parametrize("seed", range(20))
def test_every_tick_stands_where_its_value_is_drawn(seed):
    random = np.random.default_rng(seed)
    size = 10 ** random.uniform(-6, 6)
    values = size * np.array([random.uniform(-1, 0), 1])
    curve = size * (random.uniform(0, 0.5) + 10 ** random.uniform(-1.4, -0.7) * np.array([0, 1]))
    squeeze = squeeze_for(curve, values)
    frame = Frame({}, (0, 1, *values), ("x", "u"), "", spans=(tuple(values),), squeeze=squeeze)
    ticks = squeezed(frame).ticks[1]
    said = [float(text.replace("−", "-")) for text in ticks.values()]
    frame.data["dots"] = xy(0, said)
    assert len(ticks) >= 2
    assert squeezed(frame).data["dots"]["y"] == pytest.approx(list(ticks), abs=1e-9 * size)
