import base64
import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.collections import PathCollection
from PIL import Image, ImageColor
from showing import Page

from mpoint_dashboard import Explorer, export, plots
from mpoint_dashboard.export.figures import files, layout
from mpoint_dashboard.export.figures.notation import ticks_with_powers, with_powers
from mpoint_dashboard.lessons import load_catalogue
from mpoint_dashboard.model import Model
from mpoint_dashboard.plots.shared import Theme

PRESETS = {"tradeoff": "deblur", "cycles": "doses", "lag": "seasons", "source": "example3"}


def face(svg):
    """The words that are drawn, as opposed to the metadata."""
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def drawn(name, size=export.SIZE, **settings):
    plot = plots.ALL[name]
    return drawn_frame(plot, plot.frame_with_ghost(Model(**settings).settings()), size)


def drawn_frame(plot, frame, size):
    with matplotlib.rc_context(layout.style(Theme())):
        figure = layout.draw([(plot, frame)], Theme(), size)
        figure.draw_without_rendering()
    return figure


def labels_on_markers(figure):
    axes = figure.subfigs[0].axes[0]
    markers = np.vstack([each.get_offsets() for each in axes.collections if isinstance(each, PathCollection)])
    places = axes.transData.transform(markers)
    assert axes.texts
    return [text.get_text() for text in axes.texts if text.get_window_extent().count_contains(places)]


@pytest.mark.slow
@pytest.mark.filterwarnings("error")  # such as a letter that the font lacks
@pytest.mark.parametrize("name", plots.ALL)
def test_every_plot_fits_its_figure_and_its_legend_covers_nothing(name):
    figure = drawn(name, preset=PRESETS.get(name, "example1"))
    (place,) = figure.subfigs
    axes = place.axes[0]
    assert axes.has_data() and axes.bbox.height > 0.45 * figure.bbox.height
    for part in (*place.legends, *place.texts, *axes.texts, axes):
        box = part.get_tightbbox()
        assert figure.bbox.padded(1).contains(*box.min) and figure.bbox.padded(1).contains(*box.max)
    assert not any(legend.get_window_extent().overlaps(axes.bbox) for legend in place.legends)


@pytest.mark.parametrize(
    ("name", "settings"),
    [("zplane", {"preset": "periodic"}), ("unroll", {"path": "circle", "pole": 0.5, "unrolled": 1})],
)
def test_no_label_lies_on_a_marker(name, settings):
    assert labels_on_markers(drawn(name, size=(4.3, 3.4), **settings)) == []


def test_the_narrow_strip_of_a_lesson_has_no_label_on_a_marker():
    session = Page(Explorer(link="?lesson=claims&lesson_step=3&revealed=1").model).session
    frame = files.frame_to_draw(session.model.settings(), "strip", session.focus())
    assert labels_on_markers(drawn_frame(plots.ALL["strip"], frame, size=(4.3, 3.4))) == []


def test_words_are_text_and_the_link_is_only_in_the_metadata(tmp_path):
    app = Explorer(N=37)
    for suffix in ("svg", "PNG", "pdf"):
        app.plot("error").save(tmp_path / f"a.{suffix}", size=(4, 3))
    svg = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert {plots.ALL["error"].title, "measured", "theorem", "10⁻⁴", "512"} <= set(face(svg))
    assert "N=37" not in "".join(face(svg))
    assert ElementTree.fromstring(svg).find(".//{*}description").text == app.link
    image = Image.open(tmp_path / "a.PNG")
    assert image.size == (1200, 900) and image.text["Description"] == app.link
    pdf = (tmp_path / "a.pdf").read_bytes()
    assert app.link.encode() in pdf and b"/FontFile2" in pdf and b"/Type3" not in pdf


def test_the_curve_holds_the_errors_and_a_plane_is_to_scale():
    errors = Explorer().errors()
    heights = [line.get_ydata() for line in drawn("error").axes[0].lines]
    assert any(np.array_equal(each, errors.error) for each in heights)
    for size in ((8, 3), (3, 6)):
        origin, corner = drawn("zplane", size).axes[0].transData.transform([(0, 0), (1, 1)])
        assert corner[0] - origin[0] == pytest.approx(corner[1] - origin[1])


def test_an_image_is_the_right_way_up():
    """With α₂ = 6 the sum is right at α₁ = 1, and with α₂ = −6 it is wrong."""
    figure = drawn("solvability")
    figure.canvas.draw()
    pixels = np.asarray(figure.canvas.buffer_rgba())[::-1]
    for alpha2, role in ((6, "right"), (-6, "wrong")):
        x, y = figure.axes[0].transData.transform((1, alpha2)).astype(int)
        row = pixels[y, x - 4 : x + 5, :3]  # some of these lie on the hatching
        assert ImageColor.getrgb(Theme().colour(role)) in set(map(tuple, row))


def test_the_users_matplotlib_neither_matters_nor_changes_even_on_several_threads():
    s = Model().settings()
    formats = ["svg", "pdf", "png"]
    alone = [export.figure(s, "profile", each) for each in formats]
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30, "savefig.bbox": "tight"}):
        before = matplotlib.rcParams.copy()
        with ThreadPoolExecutor(3) as threads:
            assert list(threads.map(lambda each: export.figure(s, "profile", each), formats)) == alone
        assert dict.__eq__(matplotlib.rcParams, before)  # plain == would choose a back end


@pytest.mark.slow
def test_drawing_code_is_loaded_on_demand_and_pyplot_never(tmp_path):
    code = """if True:
        import sys
        from mpoint_dashboard import Explorer, page
        plot = Explorer().plot("profile")
        assert "matplotlib.figure" not in sys.modules
        plot.save("a.pdf")
        assert "matplotlib.pyplot" not in sys.modules"""
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["$x$", "$$x$$", r"\(x\)", "a\vb\0\ud800\uffff", "<b>&{x}"], ids=ascii)
def test_a_name_stays_text(name):
    s = Model(preset="doses", names=f"{name}, {name}").settings()
    words = [each.replace("\N{WORD JOINER}", "") for each in face(export.overview(s, ["profile", "cycles"]))]
    assert words.count(s.names.split(",")[0].strip()) >= 2  # beside a curve, and on an axis


def test_the_page_saves_what_the_user_has_zoomed_to():
    file = Page().file("picture", "svg", "profile", window=[0.41, 0.45, 0, 1])
    assert file["name"] == "mpoint-profile.svg" and "0.43" in face(base64.b64decode(file["base64"]))
    png = Page(theme="dark").file("picture", "png", "profile")["base64"]
    corner = Image.open(io.BytesIO(base64.b64decode(png))).getpixel((0, 0))
    assert corner[:3] == ImageColor.getrgb(Theme("dark").colour("paper"))


def test_in_a_lesson_the_page_saves_only_the_steps_layers():
    page = Page(lesson="cauchy")
    for _ in range(20):
        if layers := page.session.focus().layers.get("zplane"):
            break
        page.do("skip")
    words = face(base64.b64decode(page.file("picture", "svg", "zplane")["base64"]))
    assert "sector" not in layers and "sector" not in words and "Re z" in words


@pytest.mark.parametrize(
    ("name", "format", "window", "words"),
    [
        ("error", "gif", [], "a PDF, an SVG or a PNG"),
        ("errors", "pdf", [], "no plot “errors”"),
        ("lag", "pdf", [], "nothing to draw"),
        ("profile", "pdf", [1, 1, 0, 1], "zoom"),
        ("error", "pdf", [0, 1, 0, 1], "zoom"),
    ],
)
def test_the_page_says_why_there_is_no_figure(name, format, window, words):
    page = Page()
    page.do("picture", format, name, window=window)
    assert words in page.model.notice and not any("file" in each for each in page.messages)


def test_a_notebooks_picture_of_a_lesson_hides_what_the_step_hides():
    steps = load_catalogue().lessons["cauchy"].steps
    number = next(k for k, step in enumerate(steps, 1) if "terms" in step.hidden)
    for revealed in (False, True):
        bundle, _ = Explorer(lesson="cauchy", lesson_step=number, revealed=revealed)._repr_mimebundle_()
        assert (plots.ALL["terms"].title in face(bundle["image/svg+xml"])) == revealed


def test_a_refused_figure_leaves_the_file(tmp_path):
    (tmp_path / "a.pdf").write_text("mine")
    with pytest.raises(ValueError, match=r"end in \.pdf, \.svg, \.png or \.gif, unlike a\.jpg"):
        Explorer().plot("error").save(tmp_path / "a.jpg")
    with pytest.raises(ValueError, match="inches"):
        Explorer().plot("error").save(tmp_path / "a.pdf", size=(800, 600))
    with pytest.raises(ValueError, match="nothing to draw"):
        Explorer().plot("lag").save(tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_text() == "mine"


def test_powers_of_ten():
    assert with_powers("2.6e−6, 1e3 and 1.0e-04, but not type2e5") == "2.6·10⁻⁶, 10³ and 1.0·10⁻⁴, but not type2e5"
    assert list(ticks_with_powers({0: "1", 1: "0.0001", 2: "1e−8"}).values()) == ["1", "10⁻⁴", "10⁻⁸"]
    assert list(ticks_with_powers({0: "0.1", 1: "100"}).values()) == ["0.1", "100"]
