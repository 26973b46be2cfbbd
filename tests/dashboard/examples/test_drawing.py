"""A user's example looks like its problem, in every view and every export."""

import ast
import subprocess
import sys

import numpy as np
import param
import pytest
from scipy import sparse
from showing import Page

import mpoint
from mpoint_dashboard import Example, Explorer, export, plots, views
from mpoint_dashboard.export.handout import Handout


def profile(**settings):
    return plots.ALL["profile"].frame(Explorer(**settings).model.settings())


class Uneven(Example):
    """Each unknown decays by itself, from x²."""

    x = np.array([1, 0, 0.1, 0.2])

    def problem(self):
        return mpoint.Problem(np.eye(4), self.x**2)


class Corner(Example):
    """An L of three squares, with the linear data 1 + x + 2y."""

    points = np.array([(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1), (0, 2), (1, 2)])
    mesh = points, [(0, 1, 4), (0, 4, 3), (1, 2, 5), (1, 5, 4), (3, 4, 7), (3, 7, 6)]

    def problem(self):
        return mpoint.Problem(np.eye(8), 1 + self.points @ [1, 2])


def test_with_x_it_is_a_curve_from_left_to_right():
    curve = profile(example=Uneven).data["exact"]
    assert curve["x"] == pytest.approx([0, 0.1, 0.2, 1])
    assert curve["y"] == pytest.approx(curve["x"] ** 2 * np.exp(-0.3))


def test_over_space_and_time_uneven_places_keep_their_heights():
    frame = plots.ALL["spacetime"].frame(Explorer(example=Uneven, N=200).model.settings())
    (pixels,) = frame.data["values"]["image"]
    heights = np.linspace(0, 1, len(pixels))
    assert pixels[:, -1] == pytest.approx(np.interp(heights, [0, 0.1, 0.2, 1], [0, 0.01, 0.04, 1]) / np.e, abs=1e-5)


def test_with_a_mesh_the_colours_follow_the_triangles():
    (pixels,) = profile(example=Corner).data["mesh_exact"]["image"]
    x, y = np.meshgrid(*(np.linspace(0, 2, count) for count in pixels.shape[::-1]))
    is_outside = (x > 1) & (y > 1)
    assert (np.isnan(pixels) == is_outside).all()
    assert pixels[~is_outside] == pytest.approx((1 + x + 2 * y)[~is_outside] * np.exp(-0.3), rel=1e-3)


def test_a_meshs_colours_hold_still_while_t_moves():
    assert profile(example=Corner, t=0.1).clim == profile(example=Corner, t=0.9).clim


def test_with_names_each_component_is_a_named_curve(Tanks):
    assert profile(example=Tanks, count=4).data["names"]["text"] == ["tank 1", "tank 2", "tank 3", "tank 4"]


def test_a_pasted_matrix_has_no_gut():
    names = profile(preset="doses", matrix=np.eye(3), vector=[1, 2, 3]).data["names"]["text"]
    assert names == ["component 1", "component 2", "component 3"]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["Pipe", "Tanks", "Room"])
def test_every_plot_and_export_works(name, request):
    app = Explorer(example=request.getfixturevalue(name))
    s = app.model.settings()
    for plot in plots.ALL:
        assert views.card(plot, s)[f"html.{plot}.title"]
    assert app.plot("profile").to_holoviews()
    assert (b"<image" in export.figure(s, "profile", "svg")) == (name == "Room")
    assert export.numbers(s).count("\nsum,") == len(app.solution(0))


def test_words_stay_text():
    markup = "<img src=x>"
    members = {"title": markup, "names": ["$$a$$"], "tex": rf"\text{{{markup}}}"}
    members |= {"p": param.Selector(objects=[markup], label=markup, doc=markup)}
    members |= {"problem": lambda self: mpoint.Problem([[1]], [1])}
    page = Page(example=type("Marked", (Example,), members))
    assert "<img" not in "".join(part for name, part in page.parts.items() if name.startswith("html."))
    assert "$$" not in page.layer("profile.names")["text"][0]


def test_compare_gets_the_places():
    app = Explorer(example=Uneven)

    def mine(t, x):
        return x**2 * np.exp(-t)

    app.compare(mine)
    assert app.errors().mine.max() < 1e-14
    app.compare(mpoint.exact(app.problem))
    assert app.errors()["your function"].max() < 1e-14


def test_a_handout_slides_its_settings(Tanks):
    s = Explorer(example=Tanks).model.settings()
    ((scene,),) = Handout.of_state(s, ["period", "count"], points=4).steps
    assert [slider.values for slider in scene.sliders] == [(0.1, 0.5, 0.7, 1.4, 2), (1, 2, 3, 4, 6)]
    assert "Tanks in a row" in Explorer(example=Tanks).handout(["litres", "leaks"])._repr_html_()


@pytest.mark.slow
@pytest.mark.parametrize("settings", [{"preset": "tanks", "filled": "all", "count": 2}, {"preset": "room"}], ids=str)
def test_the_script_of_a_files_example_runs_alone(from_files, settings, tmp_path):
    app = Explorer(**settings)
    (tmp_path / "view.py").write_text(export.script(app.model.settings()), "utf-8")
    printed = subprocess.check_output([sys.executable, "view.py"], cwd=tmp_path, text=True)
    _, sums, exact = np.loadtxt(printed.splitlines(), delimiter=",", skiprows=1).T
    assert sums == pytest.approx(app.solution(0.3))
    assert exact == pytest.approx(sums, abs=1e-3 * exact.max())


def test_the_script_of_a_cells_example_shows_none_of_its_code(Pipe, capsys):
    script = export.script(Explorer(example=Pipe, Pe=7).model.settings())
    assert not any(isinstance(each, ast.ClassDef) for each in ast.parse(script).body)
    exec(script, {"Pipe": Pipe})
    assert len(capsys.readouterr().out.splitlines()) == 101


def test_the_script_leaves_the_users_names_alone(capsys):
    names = {}
    exec(
        """
import mpoint, mpoint_dashboard
x, t, u = 2.0, 3.0, 5.0
class Named(mpoint_dashboard.Example):
    def problem(self):
        return mpoint.Problem([[1]], [0], f=lambda _: [x * t * u])
""",
        names,
    )
    exec(export.script(Explorer(example=names["Named"], t=1).model.settings()), names)
    exact = float(capsys.readouterr().out.split(",")[-1])
    assert exact == pytest.approx(30 * (1 - 1 / np.e))


def test_an_outline_is_not_passed_off_as_eigenvalues():
    A = sparse.diags_array([-1.0, 3.0, -1.0], offsets=[-1, 0, 1], shape=(1100, 1100))
    s = Explorer(problem=mpoint.Problem(A, np.ones(1100)), rho0=0.5, N=8).model.settings()
    assert "only outline a region" in plots.ALL["zplane"].frame(s).note
