"""With its figures drawn beforehand, a session gives the same replies with no drawing library."""

import json
import os
import pickle
import subprocess
import sys
from urllib.parse import parse_qsl

import numpy as np
import pytest
import scipy.linalg  # noqa: F401  (`threadpool_limits` finds only a BLAS that is loaded)
import visiting
from bokeh import palettes
from bokeh.core.serialization import Deserializer
from cases import ONE_THREAD
from threadpoolctl import threadpool_limits

from mpoint_dashboard import plots
from mpoint_dashboard.lessons import load_lessons
from mpoint_dashboard.model import Model
from mpoint_dashboard.plots.shared import Layer, Theme
from mpoint_dashboard.plots.shared.theme import blend
from mpoint_dashboard.views import figures
from mpoint_dashboard.views.packing import packed

FOR_PICTURES = {"matplotlib", "PIL"}
NEVER_NEEDED = {"bokeh", "holoviews", "pandas", "panel", "tornado", "tqdm"}


@pytest.fixture
def replies_without(tmp_path):
    """The replies in a process that lacks these packages, once they are found to be the usual ones."""

    def replies_without(packages, requests):
        with threadpool_limits(1):
            usual = visiting.replies_to(requests)
        drawn = {(name, tuple(theme)): figure for (name, theme), figure in figures.DRAWN.items()}
        file = tmp_path / "visit.pickle"
        file.write_bytes(pickle.dumps((packages, drawn, requests)))
        command = [sys.executable, visiting.__file__, file]
        done = subprocess.run(command, env=os.environ | ONE_THREAD, capture_output=True, text=True)
        assert done.stderr == ""
        replies = pickle.loads(file.read_bytes())
        assert list(map(repeatable, replies)) == list(map(repeatable, usual))
        return replies

    return replies_without


def repeatable(reply):
    """The history names its entries at random."""
    return reply | {"parts": reply["parts"] | {"address": ""}}


def part_names(replies):
    return {name for reply in replies for name, part in reply["parts"].items() if part}


def file_types(replies):
    return [reply["file"]["name"].rpartition(".")[2] for reply in replies if "file" in reply]


def setting(key, value):
    return "set", str(value), key


def button(action, value=""):
    return action, str(value), ""


@pytest.mark.slow
def test_moves_views_themes_and_texts_to_save(replies_without):
    requests = [
        setting("N", 12),
        button("pin"),
        setting("rho0", 5),
        button("rest"),
        setting("backdrop", "integrand"),
        button("undo"),
        setting("theme", "dark"),
        setting("projector", True),
        button("view", "why"),
        button("share"),
        button("numbers"),
        button("script"),
    ]
    replies = replies_without(NEVER_NEEDED | FOR_PICTURES, requests)
    assert {"html.share", "html.comparison", "html.verdict"} <= part_names(replies)
    assert file_types(replies) == ["csv", "py"]


@pytest.mark.slow
def test_every_plot_and_every_example(replies_without):
    requests = [setting("enlarged", name) for name in (*plots.ALL, "")]
    requests += [setting("preset", name) for name in Model.param.preset.objects]
    replies = replies_without(NEVER_NEEDED | FOR_PICTURES, requests)
    assert {f"html.{name}.title" for name in plots.ALL} <= part_names(replies)


@pytest.mark.slow
def test_every_step_of_every_lesson(replies_without):
    lessons, _ = load_lessons()
    requests = []
    for name, lesson in lessons.items():
        requests.append(button("lesson", name))
        for number in range(1, len(lesson.steps) + 1):
            requests += [button("step", number), setting("revealed", True)]
    replies = replies_without(NEVER_NEEDED | FOR_PICTURES, requests)
    links = [json.loads(reply["parts"]["address"])["link"] for reply in replies if "address" in reply["parts"]]
    queries = [dict(parse_qsl(link.lstrip("?"))) for link in links]
    reached = {(query["lesson"], query.get("lesson_step", "1")) for query in queries if "lesson" in query}
    assert len(reached) == sum(len(lesson.steps) for lesson in lessons.values())


@pytest.mark.slow
def test_pictures_and_a_worksheet_need_only_matplotlib(replies_without):
    requests = [("picture", format, "zplane") for format in ("svg", "pdf", "png")]
    requests += [button("lesson", "circle"), button("worksheet")]
    assert file_types(replies_without(NEVER_NEEDED, requests)) == ["svg", "pdf", "png", "html"]


@pytest.mark.slow
def test_the_explorer_loads_the_bokeh_back_end():
    code = "from mpoint_dashboard import Explorer; import holoviews; print(holoviews.Store.current_backend)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "bokeh"


def test_a_figure_is_drawn_once(monkeypatch):
    monkeypatch.setattr(figures, "DRAWN", {})
    figure = figures.figure_json("miss", Theme())
    assert figures.DRAWN == {("miss", Theme()): figure}
    assert figures.figure_json("miss", Theme()) is figure


@pytest.mark.parametrize("dtype", [np.uint8, np.int32, np.int64, np.float32, float, bool])
def test_bokeh_reads_a_packed_image_whatever_its_type(dtype):
    pixels = np.arange(6).reshape(2, 3).astype(dtype).T
    columns = {"image": [pixels], "x": [0.5], "y": [np.nan], "dw": [np.inf], "dh": [-np.inf]}
    read = Deserializer().deserialize(json.loads(packed(Layer("Image"), columns)))
    np.testing.assert_equal(read, columns)


def test_colours_are_blended_as_bokeh_does():
    assert blend(palettes.RdBu11, 127) == list(palettes.interp_palette(palettes.RdBu11, 127))
