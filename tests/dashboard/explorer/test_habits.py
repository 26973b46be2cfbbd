"""What a user of Panel does out of habit either works, or says what to do."""

import copy
import io
import pickle
import subprocess
import sys
import warnings

import holoviews as hv
import numpy as np
import panel as pn
import param
import pytest
from bokeh.document import Document
from own_examples.pipe import Pipe

import mpoint
from mpoint_dashboard import Example, Explorer
from mpoint_dashboard.model import PRESETS
from mpoint_dashboard.plots.shared import Theme

COPIES = {"copy": copy.copy, "deepcopy": copy.deepcopy, "pickle": lambda each: pickle.loads(pickle.dumps(each))}


def test_layout_keywords_reach_every_showing_and_can_change():
    shows = pn.widgets.Checkbox(value=False)
    plot = Explorer().plot("error", height=300, visible=shows)
    first, second = pn.panel(plot), pn.panel(plot)
    assert (first.height, first.sizing_mode, first.visible) == (300, "stretch_width", False)
    shows.value = True
    plot.width = 500
    assert (second.width, second.sizing_mode, second.visible) == (500, None, True)
    assert pn.panel(Explorer(N=8, height=500)).height == 500


def test_an_examples_own_width_comes_first():
    class Slab(Example):
        width = param.Number(1, bounds=(0.5, 2))

        def problem(self):
            return mpoint.Problem([[4 / self.width]], [1.0])

    app = Explorer(example=Slab, width=2, height=400)
    assert (app.model.width, app.width, app.height) == (2, None, 400)
    with pytest.raises(AttributeError, match=r"app\.model\.width"):
        app.width = 1


@pytest.mark.parametrize("name", ["N", "problem", "theme"])
@pytest.mark.parametrize("view", [Explorer, lambda: Explorer().plot("error")], ids=["dashboard", "plot"])
def test_a_setting_on_a_view_is_refused(view, name):
    with pytest.raises(AttributeError, match=rf"write app\.model\.{name} ="):
        setattr(view(), name, 64)


def test_its_relatives_say_what_to_do():
    app = Explorer()
    with pytest.raises(AttributeError, match=r"write app\.model\.N$"):
        print(app.N)
    with pytest.warns(UserWarning, match=r"Is it app\.model\.rho[01]\?"):
        app.rho = 5
    with pytest.raises(TypeError, match=r"write app\.model\.N ="):
        app.plot("error", N=64)
    with pytest.raises(TypeError, match="hight is none of Panel's layout keywords"):
        app.plot("error", hight=300)
    with pytest.raises(AttributeError, match="model"):
        app.model = Explorer().model


def test_a_program_may_keep_attributes_of_its_own():
    class Mine(Explorer):
        t = None

    with warnings.catch_warnings(action="error"):
        Explorer().remark = "for Tuesday"
        mine = Mine()
        mine.t = 5
    assert (mine.t, copy.copy(mine).t, mine.model.t) == (5, 5, 0.3)


def test_a_bad_key_in_a_link_warns_at_the_users_line_and_the_good_ones_hold():
    with pytest.warns(UserWarning, match="N: 9999.*rho: there is no such setting") as caught:
        app = Explorer(link="?N=9999&rho=5&phi=0.5")
    assert (app.model.phi, caught[0].filename) == (0.5, __file__)
    with warnings.catch_warnings(action="error"):
        Explorer(link=app.link)


def zero(x):
    return 0 * x


@pytest.mark.parametrize("how", COPIES)
@pytest.mark.parametrize("settings", [{"N": 9}, {"example": Pipe, "Pe": 7}], ids=["ours", "own"])
def test_a_copy_of_a_shown_dashboard_has_a_life_of_its_own(how, settings):
    app = Explorer(height=500, **settings)
    app.compare(zero)
    heard = []
    app.param.watch(heard.append, "verdict")
    pn.Column(app, app.plot("error") * hv.HLine(1e-8)).get_root()
    other = COPIES[how](app)
    assert (other.link, other.height) == (app.link, 500)
    assert other.errors().equals(app.errors())
    other.param.watch(heard.append, "solution")
    other.model.N = 5
    assert app.model.N != 5
    assert [event.name for event in heard] == ["solution"]
    assert pn.Column(other).get_root().children


@pytest.mark.parametrize("how", ["deepcopy", "pickle"])
def test_views_that_are_copied_together_share_their_model(how):
    app = Explorer(problem=mpoint.Problem([[4.0]], [1.0]))
    other, plot = COPIES[how]([app, app.plot("error")])
    assert plot.model is other.model is not app.model
    assert other.solution(0.5) == app.solution(0.5)


@pytest.mark.slow
def test_a_pickle_opens_in_another_process(request):
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer).link)"
    app = Explorer(example=Pipe, Pe=7)
    folder = request.config.rootpath / "tests"
    done = subprocess.run([sys.executable, "-c", code], input=pickle.dumps(app), capture_output=True, cwd=folder)
    assert done.stdout.decode().strip() == app.link, done.stderr


@pytest.mark.filterwarnings("ignore::mpoint.ContourWarning")
@pytest.mark.parametrize("preset", PRESETS)
def test_our_examples_solutions_can_be_pickled(preset):
    u = Explorer(preset=preset, N=8).solution
    assert repr(COPIES["pickle"](u)) == repr(u)


def test_a_switch_takes_the_numbers_of_a_link():
    assert Explorer(residues=1, parts=np.True_, tied=0).link == Explorer(residues=True, parts=True).link


def test_a_lambda_can_be_copied_and_a_pickle_says_what_to_do():
    app = Explorer(problem=mpoint.Problem(mpoint.Laplacian(), lambda x: x * (1 - x)))
    assert copy.deepcopy(app).solution(0.1, 0.5) == app.solution(0.1, 0.5)
    with pytest.raises(pickle.PicklingError, match="def in place of lambda"):
        pickle.dumps(app)


def test_embedding_names_the_handout_and_leaves_the_model():
    N = pn.widgets.IntSlider(start=4, end=6, value=5)
    app = Explorer(N=N)
    with pytest.warns(UserWarning, match=r"app\.handout"):
        pn.Column(N, app.plot("error")).save(io.StringIO(), embed=True, progress=False)
    assert app.model.N == 5


def test_a_holoviews_plot_can_be_embedded():
    N = pn.widgets.IntSlider(start=4, end=6, value=5)
    file = io.StringIO()
    with warnings.catch_warnings(action="error", category=UserWarning):
        pn.Column(N, Explorer(N=N).plot("error") * hv.HLine(1e-8)).save(file, embed=True, progress=False)
    assert "ColumnDataChanged" in file.getvalue()


@pytest.mark.parametrize(
    ("make", "theme"),
    [
        (Explorer, "dark"),
        (lambda: Explorer(theme="light"), "light"),
        (lambda: Explorer(link="?theme=light"), "light"),
        (lambda: copy.copy(Explorer(preset="zero")), "dark"),
        (lambda: copy.copy(Explorer(theme="light")), "light"),
    ],
)
def test_a_dark_template_gives_its_theme_unless_one_is_chosen(make, theme):
    app = make()
    shown = pn.panel(app)
    pn.template.BootstrapTemplate(theme="dark", main=[shown]).server_doc(Document())
    assert app.model.theme == theme
    assert Theme(theme).colour("paper") in shown.opening["layout"]
    assert '"can_undo": false' in shown.opening["address"]
