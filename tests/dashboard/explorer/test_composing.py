"""Our plots among a user's own HoloViews objects."""

import holoviews as hv
import matplotlib.pyplot as plt
import numpy as np
import panel as pn
import pytest
from bokeh.models import HoverTool, LogAxis, Plot
from matplotlib.colors import to_hex

import mpoint
from mpoint_dashboard import Explorer, plots
from mpoint_dashboard.plots.shared import Theme

PRESETS = {"tradeoff": "deblur", "cycles": "doses", "lag": "seasons", "source": "example3"}
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.fixture(autouse=True)
def no_complaint_from_holoviews(monkeypatch):
    """It only logs a hook that fails."""
    complaints = []
    monkeypatch.setattr("param.parameterized.Parameters.warning", lambda _, text, *more: complaints.append(text))
    yield
    plt.close("all")
    assert complaints == []


def figures(*shown):
    root = pn.Row(*shown).get_root()
    return [child if isinstance(child, Plot) else child.select_one({"type": Plot}) for child in root.children]


def legend(figure):
    return {item.label.value: item.renderers[0].data_source.data for item in figure.legend[0].items}


def window(figure):
    return figure.x_range.start, figure.x_range.end, figure.y_range.start, figure.y_range.end


@pytest.mark.parametrize("ours_first", [True, False])
def test_a_product_follows_the_model_and_keeps_its_axes(ours_first):
    app = Explorer()
    ours, mine = app.plot("error"), hv.HLine(1e-8)
    product = ours * mine if ours_first else mine * ours
    assert type(product) is hv.DynamicMap
    (figure,) = figures(product)
    app.model.phi = 0.6
    assert isinstance(figure.yaxis[0], LogAxis)
    assert (figure.xaxis[0].axis_label, figure.yaxis[0].axis_label) == ("N", "absolute error")
    assert list(legend(figure)["measured"]["error"]) == pytest.approx(list(app.errors().error.clip(1e-17)))
    assert "the paper's table" not in legend(figure)


@pytest.mark.parametrize("ours_first", [True, False])
def test_a_curve_of_ones_own_moves_with_our_sliders(ours_first):
    app = Explorer()
    mine = hv.DynamicMap(pn.bind(lambda x: hv.Curve([(x, -1), (x, 1)], label="mine"), app.model.param.rho0))
    (figure,) = figures(app.plot("zplane") * mine if ours_first else mine * app.plot("zplane"))
    app.model.rho0 = 7
    assert list(legend(figure)["mine"]["x"]) == [7, 7]
    assert min(legend(figure)["spectral hyperbola Γ₀"]["Re z"]) == pytest.approx(7)


def test_two_of_ours_make_a_layout_or_an_overlay():
    one, other = Explorer(), Explorer(phi=1)
    assert isinstance(one.plot("zplane") + one.plot("error"), hv.Layout)
    assert isinstance(hv.Curve([1]) + one.plot("error"), hv.Layout)
    both = (one.plot("error") * other.plot("error"))[()]
    assert sum(each.label == "measured" for each in both) == 2


def test_dimensions_have_real_names_and_tooltips_find_them():
    live = Explorer().plot("zplane").to_holoviews(live=True)
    assert [each.name for each in live[()].Points.Eigenvalues.kdims] == ["Re z", "Im z"]
    (figure,) = figures(live)
    for tool in figure.select(HoverTool):
        for _, field in tool.tooltips:
            assert field.strip("@{}") in tool.renderers[0].data_source.data
    still = Explorer().plot("error").to_holoviews().Curve.Measured
    assert [each.label for each in still.dimensions()[:2]] == ["N", "absolute error"]


def test_there_are_no_handles():
    shown = Explorer().plot("zplane").to_holoviews(live=True)[()]
    assert {each.group for each in shown}.isdisjoint({"Handles", "Arrowheads", "Leader", "Labels"})


def test_options_win_and_stay():
    app = Explorer()
    live = app.plot("zplane").to_holoviews(live=True)
    red = hv.opts.Curve("Curve.Integration_hyperbola", color="red")
    (figure,) = figures(live.opts(red, hv.opts.Overlay(width=700, height=300, title="Mine", xlim=(-1, 3))))
    app.model.rho0 = 25
    assert (figure.width, figure.height, figure.title.text) == (700, 300, "Mine")
    assert window(figure)[:2] == (-1, 3)
    assert "red" in [getattr(each.glyph, "line_color", None) for each in figure.renderers]
    (untouched,) = figures(app.plot("zplane").to_holoviews(live=True))
    assert "red" not in [getattr(each.glyph, "line_color", None) for each in untouched.renderers]


def test_layout_keywords_size_a_product():
    (figure,) = figures(Explorer().plot("error", height=250, sizing_mode="stretch_width") * hv.HLine(1e-8))
    assert (figure.height, figure.sizing_mode) == (250, "stretch_width")


def test_a_move_keeps_a_zoom_until_the_window_jumps():
    app = Explorer()
    (figure,) = figures(app.plot("zplane") * hv.HLine(0))
    figure.x_range.update(start=1, end=2)
    app.model.rho0 = 4
    assert window(figure)[:2] == (1, 2)
    app.model.rho0 = 25
    assert figure.x_range.start < 0 and figure.x_range.end > 25


def test_plots_in_a_row_keep_their_own_windows():
    near, far = figures(*(Explorer(rho0=rho0).plot("zplane") * hv.HLine(0) for rho0 in (1, 25)))
    assert near.x_range.end < 25 < far.x_range.end


def test_a_layer_that_comes_later_keeps_its_depth():
    app = Explorer()
    (figure,) = figures(app.plot("zplane") * hv.Curve([(0, 0), (1, 1)]))
    mine = figure.renderers[-1]
    app.model.backdrop = "resolvent"
    assert type(figure.renderers[0].glyph).__name__ == "Image"
    assert figure.renderers[-1] is mine


def ticks(figure):
    return [(getattr(axis.ticker, "ticks", None), dict(axis.major_label_overrides)) for axis in figure.axis]


@pytest.mark.parametrize("name", ["spacetime", "profile", "cycles"])
def test_nothing_stays_of_the_example_before(name):
    app = Explorer()
    (figure,) = figures(app.plot(name).to_holoviews(live=True))
    for preset in ("doses", "seasons", "deblur", "seasons", "example1"):
        app.model.preset = preset
        (fresh,) = figures(Explorer(preset=preset).plot(name).to_holoviews(live=True))
        assert ticks(figure) == ticks(fresh)
        assert window(figure) == pytest.approx(window(fresh))


def test_the_legend_shows_a_filled_node():
    (figure,) = figures(Explorer().plot("zplane").to_holoviews(live=True))
    (item,) = (each for each in figure.legend.items if each.label.value == "quadrature nodes")
    assert item.renderers[0].data_source.data["weight"][item.index] == 1


def test_a_compared_function_comes_and_goes():
    app = Explorer()
    (figure,) = figures(app.plot("profile").to_holoviews(live=True))
    app.compare(lambda x: 0 * x)
    assert "your function" in legend(figure)
    app.compare(None)
    assert "your function" not in legend(figure)


def test_a_fault_empties_the_plot_and_is_named():
    rate = pn.widgets.FloatInput(value=4)
    app = Explorer(problem=pn.bind(lambda k: mpoint.Problem([[16 / k]], [1.0]), rate))
    (figure,) = figures(app.plot("error").to_holoviews(live=True))
    rate.value = 0
    assert "ZeroDivisionError" in figure.title.text
    assert not any(each.visible for each in figure.renderers)
    rate.value = 2
    assert "measured" in legend(figure)


@pytest.mark.slow
@pytest.mark.parametrize("name", plots.ALL)
def test_every_plot_has_the_same_scales_and_labels_in_both_back_ends(name):
    app = Explorer(preset=PRESETS.get(name, "example1"))
    live = app.plot(name) * hv.Points([])
    (figure,) = figures(live)
    axes = hv.render(live, backend="matplotlib").axes[0]
    assert axes.axis() == pytest.approx(window(figure), rel=1e-9, abs=1e-30)
    assert (axes.get_xlabel(), axes.get_ylabel()) == (
        figure.xaxis[0].axis_label or "",
        figure.yaxis[0].axis_label or "",
    )
    assert (axes.get_xscale() == "log") == isinstance(figure.xaxis[0], LogAxis)
    assert (axes.get_yscale() == "log") == isinstance(figure.yaxis[0], LogAxis)
    app.model.N = 9  # and it can move
    app.model.preset = "example2"


def test_matplotlib_has_our_scales_and_colours():
    app = Explorer()
    error = hv.render(app.plot("error").to_holoviews(), backend="matplotlib").axes[0]
    assert error.get_yscale() == "log"
    assert any(np.array_equal(line.get_ydata(), app.errors().error) for line in error.lines)
    plane = hv.render(app.plot("zplane").to_holoviews(), backend="matplotlib").axes[0]
    assert plane.get_aspect() == 1 and 10 < plane.get_xlim()[1] < 30
    fills = {to_hex(each.get_facecolor()[0]) for each in plane.collections if len(each.get_facecolor())}
    assert {Theme().colour("sector"), Theme().colour("strip")} <= fills


def test_opts_on_a_view_says_what_to_write():
    with pytest.raises(AttributeError, match=r"to_holoviews\(live=True\)\.opts"):
        Explorer().plot("error").opts(width=300)
