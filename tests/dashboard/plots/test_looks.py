"""What is drawn can be seen, and is what it seems to be."""

import numpy as np
import pytest
from matplotlib.colors import to_rgb

from mpoint_dashboard import plots, views
from mpoint_dashboard.model import Model
from mpoint_dashboard.plots import chain
from mpoint_dashboard.plots.shared import Theme
from mpoint_dashboard.results import one_mode

THEMES = pytest.mark.parametrize("theme", [Theme("light"), Theme("dark")], ids=str)


def frame(name, **settings):
    return plots.ALL[name].frame(Model(**settings).settings())


def contrast(colour, ground, opacity=1):
    """The ratio that WCAG 2.1 defines."""
    ground = np.array(to_rgb(ground))
    rgb = np.array([opacity * np.array(to_rgb(colour)) + (1 - opacity) * ground, ground])
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    darker, lighter = sorted(linear @ [0.2126, 0.7152, 0.0722] + 0.05)
    return lighter / darker


def test_the_contrast_of_black_and_of_a_known_grey():
    assert contrast("black", "white") == pytest.approx(21)
    assert contrast("#767676", "white") == pytest.approx(4.54, abs=0.01)


@THEMES
def test_every_line_point_and_bar_stands_out_from_the_paper(theme):
    paper = theme.colour("paper")
    too_faint = [each for each in chain.COLOURS if contrast(each, paper) < 3]
    for name, plot in plots.ALL.items():
        for key, layer in plot.layers.items():
            options = theme.resolve(layer.options)
            colour = options.get("line_color", options.get("color", "color"))
            is_area = layer.kind == "Polygons"
            is_tint = is_area and ("fill_alpha" in options or name == "solvability")
            opacity = 1 if is_area else options.get("line_alpha", 1)
            if colour != "color" and not is_tint and contrast(colour, paper, opacity) < 3:
                too_faint.append(f"{name}.{key}")
    assert not too_faint


@THEMES
def test_the_map_hatches_where_the_sum_is_wrong_and_its_lines_stand_out(theme):
    layers = plots.ALL["solvability"].layers
    for key in ("hatching", "singular", "small", "damped", "current"):
        colour = theme.colour(layers[key].options["color"])
        assert all(contrast(colour, shade) >= 3 for shade in theme.palette("verdict"))
    # With one point at t₁ ≥ 0.01, a zero is inside on the left, and never for |α₁| < 1.
    hatching = frame("solvability", alphas=[0.5], times=[0.2]).data["hatching"]
    ends = np.concatenate(hatching["x"])
    assert ends.min() == -8 and np.abs(ends).min() > 1


def test_a_sum_that_leaves_its_band_has_gaps_and_no_flat_tops():
    settings = {"u0": "x<0.5", "t": 0, "N": 32, "smoothness": 0.1}
    line = frame("rational", **settings).data["sum"]
    at_edge = np.isin(line["y"], [0.52, 1])
    assert np.isnan(line["y"]).any()
    assert not (at_edge[:-2] & at_edge[1:-1] & at_edge[2:]).any()


def test_the_largest_difference_counts_every_eigenvalue_in_the_data():
    s = Model(u0="x<0.5", t=0, N=8).settings()
    held = (np.pi * np.arange(1, 257)) ** 2 + 0j
    worst = np.abs(one_mode.r(s, held) - one_mode.g(s, held)).max()
    told = plots.ALL["rational"].frame(s).note.split()[-1].replace("−", "-")
    assert float(told) == pytest.approx(worst, rel=0.05)


def test_large_terms_get_no_empty_decades():
    terms = frame("terms", t=0, N=8)
    assert terms.data["dropped"]["y"].min() < 1e4 * terms.window[2]


def test_the_conditions_axis_has_one_scale():
    ticks = frame("condition").ticks[1]
    values = [float(text.replace("−", "-")) for text in ticks.values()]
    slopes = np.diff(list(ticks)) / np.diff(values)
    assert slopes == pytest.approx(slopes[0])


def test_a_title_names_the_subject():
    card = views.card("profile", Model(preset="deblur").settings())
    assert "picture" in card["html.profile.title"]
