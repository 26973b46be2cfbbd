import holoviews as hv
import numpy as np
import panel as pn
import pytest
from bokeh.document import Document
from cases import by_expm, convection_diffusion

import mpoint
from mpoint import paper
from mpoint_dashboard import Explorer, convergence, plots, study
from mpoint_dashboard.model import Model
from mpoint_dashboard.presets import PRESETS
from mpoint_dashboard.settings import RESULT
from mpoint_dashboard.tuning import tuned


def shown(viewer):
    doc = Document()
    doc.add_root(pn.panel(viewer).get_root(doc))
    return lambda layer: doc.get_model_by_name(layer).data


def test_rho1_follows_a_falling_rho0():
    model = Model(rho0=10, rho1=8)
    model.rho0 = 2
    assert model.rho1 == 1.98


def test_an_invalid_change_is_refused_whole():
    model = Model()
    with pytest.raises(ValueError, match="phi: 2 is outside"):
        model.apply(N=5, preset="zero", phi=2)
    assert model.settings() == Model().settings()


def test_a_preset_fills_in_what_is_not_given():
    model = Model(preset="zero", N=7)
    assert (model.alphas, model.N) == ([-3], 7)
    model.preset = "example2"
    assert (model.u0, model.N) == ("x ln(x)", 64)


def test_points_can_be_set_one_list_at_a_time():
    app = Explorer()
    data = shown(app)
    app.model.alphas = np.array([0.1, 0.2, 0.3])
    assert "alphas and times must be lists of one length" in app._dashboard.status.verdict.object
    app.model.times = (0.3, 0.1, 0.2)
    assert len(data("profile.tied")["x"]) == 3


@pytest.mark.parametrize("name", plots.ALL)
def test_each_plot_alone_on_a_shared_model(name):
    app = Explorer()
    view, layers = app.plot(name), plots.ALL[name].layers
    first, second = shown(view), shown(view)
    before = [str(first(f"{name}.{layer}")) for layer in layers]
    app.model.apply(rho0=5, t=0.1)
    assert (
        before
        != [str(first(f"{name}.{layer}")) for layer in layers]
        == [str(second(f"{name}.{layer}")) for layer in layers]
    )
    assert len(hv.render(view.to_holoviews()).renderers) == len(layers)


def test_a_move_sends_only_the_layers_that_it_changes():
    app = Explorer()
    data = shown(app)
    contour, nodes = data("zplane.contour"), data("zplane.nodes")
    app.model.t = 0.5
    assert data("zplane.contour") is contour
    assert data("zplane.nodes") is not nodes


@pytest.mark.parametrize(
    ("settings", "published"),
    [
        ({}, 8),
        ({"N": 9, "rho0": 3.142}, 8),
        ({"preset": "example2"}, 7),
        ({"preset": "example3"}, 8),
        ({"rho0": 3.2}, 0),
        ({"u0": "x"}, 0),
    ],
)
def test_published_points_appear_only_for_the_papers_settings(settings, published):
    assert len(convergence.published(Model(**settings).settings())) == published


def test_the_page_measures_the_papers_errors():
    for preset in ("example1", "example2"):
        s = Model(preset=preset).settings()
        measured = dict(zip(convergence.NS.tolist(), convergence.measured(s), strict=True))
        for N, error in convergence.published(s).items():
            assert measured[N] == pytest.approx(error, abs=1e-13)
    assert convergence.fitted_rate(Model().settings()) == pytest.approx(paper.EXAMPLE1_RATE[128], abs=0.02)


@pytest.mark.parametrize("preset", [name for name in PRESETS if not PRESETS[name]["f"]])
@pytest.mark.parametrize("t", [0, 0.05, 0.3, 0.5, 1])
def test_the_prediction_on_the_homogeneous_presets(preset, t):
    s = Model(preset=preset, t=t).settings()
    measured, judged = convergence.measured(s), convergence.NS >= 8
    judged &= measured > 1e-13
    assert convergence.predicted(s)["total"][judged] == pytest.approx(measured[judged], rel=0.05, abs=0)


@pytest.mark.parametrize("preset", PRESETS)
def test_tuning_reaches_tol_on_the_page(preset):
    model = Model(preset=preset)
    values, message = tuned(model.settings())
    model.apply(**values)
    s = model.settings()
    assert message.startswith("Tuned")
    assert study.error(s) <= s.tol * max(np.abs(study.exact(s.but(t=t))).max() for t in (s.t, 0.5, 1))


@pytest.mark.parametrize("A", [np.array([[2.0]]), np.array([[3, 10j], [0, 3]]), convection_diffusion(300, 2)])
def test_a_problem_of_ones_own(A):
    u0 = np.ones(A.shape[0])
    app = Explorer(problem=mpoint.Problem(A, u0, [0.5], [0.2]), N=16)
    data = shown(app)
    app.model.alphas = [-0.4]
    true = by_expm(A if isinstance(A, np.ndarray) else A.toarray(), u0, [-0.4], [0.2], [0.3])[0]
    assert data("profile.exact")["y"][: len(u0)] == pytest.approx(true.real, abs=1e-9)
    app.model.view = "further"
    assert np.isfinite(data("steps.errors")["image"][0]).all()


def test_a_faulty_ghost_does_not_stop_the_plots():
    app = Explorer(ghost=Model(f="1/(x-0.123)").settings().only(*RESULT), N=3)
    assert len(shown(app)("zplane.nodes")["x"]) == 7


def test_an_ill_posed_problem_still_draws():
    app = Explorer(alphas=[-np.exp(0.1 * np.pi**2)], times=[0.1])
    data = shown(app)
    assert "No unique solution" in app._dashboard.status.verdict.object
    assert len(data("profile.computed")["y"]) and len(data("error.theorem")["y"])
