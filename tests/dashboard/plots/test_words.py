"""A plot in words tells what is drawn, and nothing else."""

import math
import re

import pytest
from showing import Page

from mpoint_dashboard import plots, views
from mpoint_dashboard.model import PRESETS, Model
from mpoint_dashboard.plots.shared import description


def words(name, layers=None, **settings):
    focus = views.Focus(layers={name: layers} if layers else {})
    card = views.card(name, Model(**settings).settings(), focus)
    return card[f"html.{name}.description"].striptags()


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("name", plots.ALL)
def test_every_entry_of_the_legend_is_told(name, preset):
    plot = plots.ALL[name]
    frame = plot.frame(Model(preset=preset).settings())
    text = " ".join(description(plot, frame))
    assert text and not re.search(r"\b(nan|inf)\b|−0\b(?!\.)", text + frame.note)
    for layer in plot.legend_layers(frame):
        assert f"{plot.layers[layer].label} (" in text


def test_only_the_layers_on_show_are_told_with_their_positions():
    rod = {"u0": "sin(pi x)", "times": [0.1]}
    for alpha in (-2, -2.683):
        text = words("zplane", ("eigenvalues", "zeros"), alphas=[alpha], **rod)
        assert "eigenvalues (green ◆): at 9.87" in text
        assert f"zeros of B (red ×): at {10 * math.log(-alpha):.3g}" in text
        assert "hyperbola" not in text
    text = words("zplane", ("contour", "zeros"), alphas=[-2], **rod)
    assert "Zeros of B inside the integration hyperbola: 1." in text


def test_the_conclusions_come_first_and_no_place_is_told_twice():
    text = words("zplane")
    assert text.startswith("All eigenvalues lie inside the integration hyperbola.")
    assert "pole at 0 (pink +)." in text


def test_the_compressed_view_tells_the_true_positions():
    assert "9.87" in words("zplane", ("eigenvalues",), zoom="whole")


@pytest.mark.parametrize(("pole", "side"), [(0.6, "inside"), (1.4, "outside")])
def test_the_chain_tells_the_side_of_the_pole_only_beside_the_path(pole, side):
    circle = {"path": "circle", "pole": pole}
    assert f"The pole is {side} the path." in words("chain", **circle)
    assert side not in words("chain", ("pole",), **circle)


def test_a_curve_is_told_by_its_ends_and_its_peak():
    text = words("profile", ("exact",), u0="sin(pi x)", alphas=[0], times=[1], t=0.1)
    peak = math.exp(-0.1 * math.pi**2)
    assert f"from 0 at x = 0 to 0 at x = 1, highest {peak:.3g} at x = 0.5." in text


def test_the_words_follow_a_slider():
    page = Page()
    page.set("N", 20)
    assert "The dot is at N = 20" in page.parts["html.error.description"]
