"""Figures that move."""

import io
import re
import threading
from itertools import count

import matplotlib
import numpy as np
import pytest
from PIL import Image, ImageSequence

from mpoint_dashboard import Explorer, plots
from mpoint_dashboard.export.figures import artists, layout, sweep
from mpoint_dashboard.plots.shared import Theme

PRESETS = {"tradeoff": "deblur", "cycles": "doses", "lag": "seasons", "source": "example3"}
pytestmark = pytest.mark.filterwarnings("ignore:.*is the same for every value")


def frames(name, values, **settings):
    return sweep.frames(Explorer(**settings).model, name, values)


def test_a_gif_has_a_frame_and_a_pdf_a_page_for_each_value(tmp_path):
    app = Explorer(N=9)
    heard = []
    app.model.watch(heard.append)
    link = app.link
    for suffix in ("gif", "pdf"):
        app.plot("chain").save(tmp_path / f"a.{suffix}", sweep={"N": range(2, 5)})
    gif = Image.open(tmp_path / "a.gif")
    assert (gif.size, gif.info["loop"], gif.info["comment"].decode()) == ((825, 540), 0, link)
    assert len({each.convert("RGB").tobytes() for each in ImageSequence.Iterator(gif)}) == 3
    pdf = (tmp_path / "a.pdf").read_bytes()
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 3
    assert link.encode() in pdf
    assert (app.link, heard) == (link, [])


def test_a_pale_area_does_not_flicker():
    Explorer().plot("zplane").save(file := io.BytesIO(), format="gif", sweep={"N": [2, 20, 200]}, dpi=80)
    commonest = [sorted(each.convert("RGB").getcolors())[-3:] for each in ImageSequence.Iterator(Image.open(file))]
    assert len({frozenset(colour for _, colour in each) for each in commonest}) == 1


@pytest.mark.slow
@pytest.mark.parametrize("name", plots.ALL)
def test_the_axes_hold_still(name):
    values = {"rho0": [1, 20], "alpha1": [0.5, 5], "N": [2, 100]}
    if name in PRESETS:
        del values["alpha1"]
    found = frames(name, values, preset=PRESETS.get(name, "example1"))
    assert found[0].spans == found[1].spans
    seen = set()
    for figure in layout.draw_in_turn(plots.ALL[name], found, Theme(), (5.5, 3.6)):
        figure.draw_without_rendering()
        axes = figure.axes[0]
        seen.add((axes.axis(), axes.bbox.bounds, tuple(axes.get_xticks()), tuple(axes.get_yticks())))
    assert len(seen) == 1


def test_the_window_holds_every_frame_and_the_chain_one_scale():
    _, right, _, _ = frames("zplane", {"rho0": [1, 25]})[0].window
    assert right > 25
    goals = [frame.data["goal"]["x"][0] for frame in frames("chain", {"N": [1, 3, 40]})]
    assert goals == pytest.approx([goals[0]] * 3)


def test_a_frame_is_the_plot_at_its_value():
    for N, frame in zip((4, 16), frames("error", {"N": [4, 16]}), strict=True):
        assert frame.data["current"]["y"] == pytest.approx(Explorer().errors().set_index("N").error[N])


@pytest.mark.parametrize(
    ("values", "last"),
    [
        ({"N": np.arange(2, 5)}, "N = 4"),
        ({"alpha1": [0, -0.5]}, "α₁ = −0.5"),
        ({"alphas": [[1, 2]]}, "αₖ = 1, 2"),
        ({"rho0": (x for x in (3.0001, 3.0002))}, "ρ₀ = 3.0002"),
        ({"residues": [False, True]}, "Subtract the residues: yes"),
        ({"u0": ["x", "sin(pi x)"]}, " = sin(pi x)"),
        ({"N": [4, 8], "t": [0.1, 0.2]}, "N = 8, t = 0.2"),
    ],
)
def test_each_frame_says_its_value(values, last):
    assert frames("zplane", values)[-1].title.endswith(last)


def test_each_value_starts_from_the_present_settings():
    """A small ρ₀ pushes ρ₁ down, which must not stay down."""
    there, back = frames("zplane", {"rho0": [0.1, 3]})[1], frames("zplane", {"rho0": [3]})[0]
    assert np.array_equal(there.data["contour"]["x"], back.data["contour"]["x"])


def test_a_value_with_nothing_to_draw_keeps_the_axes_and_says_why():
    none, some = frames("chain", {"t": [0, 0.3]}, path="talbot")
    assert (none.data, none.window) == ({}, some.window)
    assert "t > 0" in none.note


def test_a_setting_with_no_effect_gets_a_warning():
    with pytest.warns(UserWarning, match="“error” is the same for every value"):
        frames("error", {"h": [0.1, 0.5]})


def test_only_a_long_sweep_shows_its_progress(capsys, monkeypatch):
    plot = Explorer().plot("profile")
    monkeypatch.setattr(sweep, "PATIENCE", 1000)
    plot.save(io.BytesIO(), format="pdf", sweep={"N": [2, 3]})
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(sweep, "PATIENCE", 0)
    plot.save(io.BytesIO(), format="pdf", sweep={"N": [2, 3]})
    assert re.search(r"Drawing: 100%.*2/2", capsys.readouterr().err)


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("a.png", {"sweep": {"N": [2]}}, "needs a GIF or a PDF"),
        ("a.gif", {"sweep": range(3)}, "a setting and its values"),
        ("a.gif", {"sweep": {}}, "a setting and its values"),
        ("a.gif", {"sweep": {"N": 5}}, "a list of values for N"),
        ("a.gif", {"sweep": {"N": []}}, "from 1 to 1000"),
        ("a.gif", {"sweep": {"N": count(1)}}, "from 1 to 1000"),
        ("a.gif", {"sweep": {"N": [2, 0]}}, "N: 0 is outside"),
        ("a.gif", {"sweep": {"rho": [2]}}, "“rho” is no control"),
        ("a.gif", {"sweep": {"alpha5": [2]}}, "no alpha5, with 2 points"),
        ("a.gif", {"sweep": {"N": [2, 3], "t": [1]}}, "as many values"),
        ("a.gif", {"sweep": {"theme": ["dark"]}}, "one look"),
        ("a.gif", {"sweep": {"preset": ["example1", "deblur"]}}, "different kinds of plot"),
        ("a.gif", {"dpi": 0}, "dpi must be"),
        ("a.gif", {"format": "jpg"}, "format must be"),
        ("a.gif", {"size": 4}, "inches"),
    ],
)
def test_a_refusal_names_its_cause_and_leaves_the_file(tmp_path, name, options, words):
    (tmp_path / name).write_text("mine")
    with pytest.raises(ValueError, match=words):
        Explorer().plot("profile").save(tmp_path / name, **options)
    assert (tmp_path / name).read_text() == "mine"


def test_a_file_object_a_resolution_and_a_journals_column(tmp_path):
    plot = Explorer().plot("error")
    plot.save(file := io.BytesIO(), size=(3.25, 2), dpi=100)
    assert (Image.open(file).format, Image.open(file).size) == ("PNG", (325, 200))
    with (tmp_path / "a.pdf").open("wb") as file:
        plot.save(file)
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    plot.save(tmp_path / "a.gif")
    assert Image.open(tmp_path / "a.gif").n_frames == 1
    with pytest.raises(TypeError, match="BytesIO"):
        plot.save(io.StringIO())
    with pytest.raises(FileNotFoundError, match="no folder"):
        plot.save(tmp_path / "missing" / "a.gif", sweep={"N": [2]})


def test_another_thread_keeps_its_rcparams_while_we_draw(monkeypatch):
    seen = []

    def meanwhile():
        seen.append(matplotlib.rcParams["axes.spines.top"])
        matplotlib.rcParams["font.size"] = 31

    def draw_layers(*args, usual=artists.draw_layers):
        thread = threading.Thread(target=meanwhile)
        thread.start()
        thread.join()
        usual(*args)

    plot = Explorer().plot("zplane")
    plot.save(alone := io.BytesIO())
    monkeypatch.setattr(artists, "draw_layers", draw_layers)
    with matplotlib.rc_context():
        plot.save(disturbed := io.BytesIO())
        assert (seen, matplotlib.rcParams["font.size"]) == ([True], 31)
    assert type(matplotlib.rcParams) is matplotlib.RcParams
    assert disturbed.getvalue() == alone.getvalue()
