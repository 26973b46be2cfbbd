import holoviews as hv
import numpy as np
import pytest
from cases import by_expm, convection_diffusion
from showing import Page

import mpoint
from mpoint_dashboard import Explorer, plots
from mpoint_dashboard.model import RESULT, Model
from mpoint_dashboard.results import theory

SUITS = {"tradeoff": "deblur", "cycles": "doses", "lag": "seasons", "source": "example3"}


def frame(name, **settings):
    return plots.ALL[name].frame(Model(**settings).settings())


@pytest.mark.parametrize("name", [name for name, plot in plots.ALL.items() if not plot.tables])
def test_one_description_gives_the_live_plot_and_the_still_one(name):
    app = Explorer(preset=SUITS.get(name, "example1"), plots=[name], tied=True, parts=True)
    page = Page(app.model)
    filled = [layer for layer in plots.ALL[name].layers if len(page.layer(f"{name}.{layer}")["x"])]
    assert all(f'"{name}.{layer}"' in page.parts[f"figure.{name}"] for layer in plots.ALL[name].layers)
    to_drag = {"handles", "arrowheads"} | ({"leader", "labels"} if name == "zplane" else set())
    assert len(hv.render(app.plot(name).to_holoviews()).renderers) == len(set(filled) - to_drag) > 1


def test_a_move_builds_no_holoviews_object_and_sends_only_what_changed(monkeypatch):
    page = Page()
    monkeypatch.setattr(hv.core.Dimensioned, "__init__", None)
    page.set("t", 0.5)
    (message,) = page.messages
    assert "layer.zplane.nodes" in message["parts"] and "layer.zplane.contour" not in message["parts"]
    assert not any(key.startswith("figure.") for key in message["parts"])


@pytest.mark.parametrize("preset", ["example1", "example2", "example3", "periodic", "advection"])
def test_the_axis_holds_still_while_t_moves_and_the_start_stays_in_view(preset):
    start, *later = (frame("profile", preset=preset, t=t, N=200) for t in (0, 0.3, 0.6, 1))
    assert {each.window for each in later} == {start.window}
    assert later[0].data["faint"]["y"] == pytest.approx(start.data["exact"]["y"])
    assert max(np.ptp(each.data["computed"]["y"]) for each in (start, *later)) > 0.3 * np.ptp(start.window[2:])


def test_the_profiles_of_the_condition_add_up_to_the_data():
    data = frame("profile", tied=True, N=200).data
    assert data["start"]["y"] + sum(data["tied"]["y"]) == pytest.approx(data["u0"]["y"], abs=1e-8)


def test_the_error_plot_opens_with_three_series():
    assert plots.ALL["error"].legend_layers(frame("error")) == ["theorem", "measured", "published"]


def test_the_strip_that_is_free_of_poles_explains_the_error():
    s = Model(rho1=3.11, N=16).settings()
    data = plots.ALL["strip"].frame(s).data
    assert np.ptp(data["strip"]["y"]) < 0.04 < 0.5 < np.ptp(data["free"]["y"])
    poles = np.concatenate([data[layer]["y"] for layer in ("eigenvalues", "zeros", "origin")])
    assert np.abs(poles).min() == pytest.approx(theory.free_width(s) / 2, rel=0.02)


def test_a_wrong_sum_is_not_called_u():
    picture = frame("spacetime", preset="zero")
    assert picture.note.startswith("at t = 0.3 this is not the solution")
    assert picture.clabel == "sum"


def test_points_can_be_set_one_list_at_a_time():
    page = Page(tied=True)
    page.model.alphas = np.array([0.1, 0.2, 0.3])
    assert "alphas and times must be lists of one length" in page.parts["html.verdict"]
    page.model.times = (0.3, 0.1, 0.2)
    assert len(page.layer("profile.tied")["x"]) == 3


@pytest.mark.parametrize("A", [np.array([[2.0]]), np.array([[3, 10j], [0, 3]]), convection_diffusion(300, 2)])
def test_a_problem_of_ones_own(A):
    u0 = np.ones(A.shape[0])
    page = Page(problem=mpoint.Problem(A, u0, [0.5], [0.2]), N=16)
    page.model.alphas = [-0.4]
    true = by_expm(A if isinstance(A, np.ndarray) else A.toarray(), u0, [-0.4], [0.2], [0.3])[0]
    assert plots.ALL["profile"].frame(page.model.settings()).data["exact"]["y"][: len(u0)] == pytest.approx(
        true.real, abs=1e-9
    )
    assert page.layer("profile.exact")["value"][: len(u0)] == pytest.approx(true.real, rel=1e-6)  # 7 digits are sent
    page.model.view = "further"
    assert np.isfinite(page.layer("steps.errors")["image"][0]).all()


def test_a_faulty_ghost_does_not_stop_the_plots():
    page = Page(ghost=Model(f="1/(x-0.123)").settings().only(*RESULT), N=3)
    assert len(page.layer("zplane.nodes")["x"]) == 7


def test_an_ill_posed_problem_still_draws():
    page = Page(alphas=[-np.exp(0.1 * np.pi**2)], times=[0.1])
    assert "No unique solution" in page.parts["html.verdict"]
    assert len(page.layer("profile.computed")["y"])
