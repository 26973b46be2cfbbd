"""The model and the plots, as a user of Panel and HoloViews meets them."""

import re
from pathlib import Path

import holoviews as hv
import numpy as np
import panel as pn
import pytest
from bokeh.models import LogAxis
from scipy import sparse

import mpoint
import mpoint_dashboard
from mpoint_dashboard import Explorer
from mpoint_dashboard.examples import OURS
from mpoint_dashboard.model import PRESETS
from mpoint_dashboard.results import build, grid, quadrature


def test_a_slider_has_the_soft_bounds_and_works_both_ways():
    model = Explorer().model
    slider = pn.widgets.FloatSlider.from_param(model.param.rho0)
    assert (slider.start, slider.end, slider.value) == (0.1, 30, np.pi)
    slider.value = 7
    assert model.rho0 == 7
    model.preset = "advection"
    assert slider.value == 1.8


def test_the_slider_of_rho1_ends_below_rho0():
    model = Explorer().model
    slider = pn.widgets.FloatSlider.from_param(model.param.rho1)
    model.rho0 = 20
    assert slider.end == pytest.approx(19.8)
    assert pn.widgets.FloatSlider.from_param(Explorer().model.param.rho1).end < np.pi


def test_a_select_shows_words_and_sets_keys():
    model = Explorer().model
    select = pn.widgets.Select.from_param(model.param.step)
    select.value = select.options["log: c₁ ln N / N"]
    assert model.step == "log"


def test_every_setting_gets_a_widget_of_its_kind():
    model = Explorer().model
    pane = pn.Param(model)
    widgets = {each.name: each for each in pane.layout.select(pn.widgets.Widget)}
    kinds = {"N": "IntSlider", "blur": "FloatSlider", "tol": "FloatInput", "step": "Select", "f": "TextInput"}
    kinds |= {"residues": "Checkbox", "plots": "MultiSelect", "alphas": "ListInput"}
    assert {key: type(widgets[model.param[key].label]).__name__ for key in kinds} == kinds
    assert model.param.ghost.label not in widgets and pane.get_root().children
    blur = widgets[model.param.blur.label]
    assert (blur.end - blur.start) / blur.step > 30
    widgets[model.param.plots.label].value = ["error"]
    widgets[model.param.alphas.label].value = [1, 2]
    assert model.plots == ("error",) and model.alphas == [1, 2]


def test_a_widget_is_followed_also_after_a_change_on_the_page():
    N, alpha = pn.widgets.IntSlider(start=1, end=99, value=8), pn.widgets.FloatSlider(value=0.25)
    model = Explorer(N=N, alphas=[alpha, 0.3]).model
    assert (model.N, model.alphas) == (8, [0.25, 0.3])
    model.N = 50
    N.value, alpha.value = 9, 0.75
    assert (model.N, model.alphas) == (9, [0.75, 0.3])
    with pytest.raises(ValueError, match=r"^N: 0 is outside"):
        N.value = 0


def test_a_misspelt_setting_is_refused():
    with pytest.raises(AttributeError, match="no setting rho; is it rho"):
        Explorer().model.rho = 5
    with pytest.raises(ValueError, match=r"^rho: there is no such"):
        Explorer(rho=5)


@pytest.mark.filterwarnings("ignore::mpoint.ContourWarning")
@pytest.mark.parametrize("preset", PRESETS)
def test_the_solution_is_the_sum_on_show(preset):
    app = Explorer(preset=preset, N=12)
    s = app.model.settings()
    (places, x), dimensions = grid.drawn_places(s), build.system(s).dimensions
    values = app.solution(s.t, *(x, 0.5)[:dimensions])
    assert values == pytest.approx(quadrature.snapshots(s).at_t[places], rel=1e-9, abs=1e-9)
    assert app.errors().set_index("N").error[12] == quadrature.error(s)


def test_the_problem_and_the_errors_are_the_papers():
    app = Explorer()
    assert mpoint.exact(app.problem)(0.3, 0.5) == pytest.approx(np.exp(-0.3 * np.pi**2))
    assert list(app.errors()) == ["N", "error"]
    assert app.errors().set_index("N").error[32] == pytest.approx(1.0042178166563831e-4)
    with pytest.raises(mpoint.IllPosedError):
        Explorer(alphas=[-np.exp(0.1 * np.pi**2)], times=[0.1]).errors()


def test_a_problem_prints_itself():
    rod = mpoint.Problem(mpoint.Laplacian(), np.sin, [-1, 1e-7], [0.2, 0.4])
    assert repr(rod) == "Problem(Laplacian(modes=256), u0=sin, alphas=[-1, 1e-07], times=[0.2, 0.4])"
    assert rod._repr_latex_() == r"$u_t-u_{xx}=0,\qquad u(0)-u(0.2)+1\cdot 10^{-7}\,u(0.4)=u_0$"
    large = mpoint.Problem(sparse.eye_array(300), 1, f=np.cos)
    assert repr(large) == "Problem(<300 × 300 sparse matrix>, u0=1.0, f=cos)"


@pytest.mark.parametrize("ours_first", [True, False])
def test_a_still_plot_keeps_its_axes_in_a_product(ours_first):
    ours, mine = Explorer().plot("error").to_holoviews(), hv.Scatter([(64, 1e-8)]) * hv.HLine(1e-8)
    figure = hv.render(ours * mine if ours_first else mine * ours)
    assert isinstance(figure.yaxis[0], LogAxis)
    assert (figure.xaxis[0].axis_label, figure.yaxis[0].axis_label) == ("N", "absolute error")
    measured = next(each for each in ours if each.label == "measured")
    assert measured["x"] == pytest.approx(measured["N"]) and figure.x_range.end > 512


@pytest.mark.parametrize(
    ("name", "preset", "x"), [("zplane", "example1", 5), ("race", "example1", 65), ("tradeoff", "deblur", 1e-3)]
)
def test_a_point_of_ones_own_lands_in_view(name, preset, x):
    figure = hv.render(Explorer(preset=preset).plot(name).to_holoviews() * hv.Points([(x, 1)]))
    assert figure.x_range.start < x < figure.x_range.end < 1e5


def test_only_the_examples_know_their_names():
    package = Path(mpoint_dashboard.__file__).parent
    asking = re.compile(rf"""(==|!=|\bin) \(?["']({"|".join(each.name for each in OURS)})["']""")
    files = (file for file in package.rglob("*.py") if file.parent.name != "examples")
    assert [file.name for file in files if asking.search(file.read_text(encoding="utf-8"))] == []
