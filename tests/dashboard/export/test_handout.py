import base64
import gzip
import html
import json
import re

import pytest
from showing import Page

from mpoint_dashboard import Explorer
from mpoint_dashboard.cli import main
from mpoint_dashboard.export import Handout
from mpoint_dashboard.export.handout import scene
from mpoint_dashboard.lessons import FOLDER_VARIABLE, load_lessons
from mpoint_dashboard.model import Model

LESSONS = load_lessons()[0]


def everything_in(html):
    tables = (gzip.decompress(base64.b64decode(each)) for each in re.findall(r'id="step-\d+">([^<]*)', html))
    return html + "".join(text for table in tables for text in json.loads(table)["texts"])


@pytest.mark.parametrize("name", LESSONS)
def test_each_steps_grid_holds_its_start_its_answer_and_its_solution(name):
    handout = Handout.of_lesson(LESSONS[name])
    for step, scenes in zip(LESSONS[name].steps, handout.steps, strict=True):
        assert all(len(each.home) == len(each.sliders) in (1, 2) for each in scenes)
        if step.task:
            first = scenes[0]
            position = [values.index(scene.value_of(step.task.solution, key)) for key, values in first.sliders]
            assert "Task met" in first.parts(position, Model())["html.task"]


def test_no_answers_leaves_them_out_of_the_file():
    with_, without = (everything_in(Handout.of_lesson(LESSONS["doses"], "", 2, each).html()) for each in (True, False))
    for words in ("twice that level after a month", "every 12 hours", "Well predicted", "[10.0, 18.0]"):
        assert words in with_ and words not in without
    assert "A slower kidney" in without
    verdicts = r'\\"right\\": (true|false)'  # in what a step reports for the summary
    assert re.search(verdicts, with_) and not re.search(verdicts, without)


def test_the_course_with_a_lecturers_lesson(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv(FOLDER_VARIABLE, "")
    monkeypatch.setattr(Handout, "html", lambda self, *_: self.title)
    monkeypatch.setattr(Handout, "require_small", lambda self: None)
    (tmp_path / "my own.md").write_text("# <Mine>\n## One\ntext")
    main(["handout", "--course", "--lessons", str(tmp_path), "-o", str(tmp_path / "site")])
    assert {file.name for file in (tmp_path / "site").iterdir()} == {
        f"{name}.html" for name in (*LESSONS, "my own", "index")
    }
    assert '<a href="my%20own.html">&lt;Mine&gt;</a>' in (tmp_path / "site/index.html").read_text("utf-8")
    assert "positions" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["?N=512", "--sliders", "rho0,phi", "--points", "200"], "would take about .* fewer --points"),
        (["?N=5", "--sliders", "N,t,phi"], "one or two sliders"),
        (["?N=5", "--sliders", "u0"], "no slider “u0”"),
        (["?N=0"], "N: 0 is outside"),
        (["cauchi"], "none of nonlocal, circle, cauchy"),
        (["?N=5", "--address", "javascript:alert(1)"], "must start with http"),
    ],
)
def test_a_refusal_comes_before_the_work(words, cause, tmp_path, monkeypatch):
    monkeypatch.setattr("tqdm.tqdm", None)
    with pytest.raises(SystemExit, match=cause):
        main(["handout", *words, "-o", str(tmp_path / "a.html")])
    assert list(tmp_path.iterdir()) == []


def test_a_failed_run_leaves_the_old_file(tmp_path, monkeypatch):
    (tmp_path / "a.html").write_text("old")
    monkeypatch.setattr(scene.Scene, "for_browser", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        main(["handout", "?N=5", "-o", str(tmp_path / "a.html")])
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_the_page_refuses_three_sliders():
    page = Page()
    page.do("handout", sliders=["N", "t", "phi"])
    assert "one or two sliders" in page.model.notice


def test_a_cell_shows_the_file_that_it_saves(tmp_path):
    live = Explorer(N=9).handout(sliders=["alpha1"], points=2)
    live.save(tmp_path / "a.html")
    (inside,) = re.findall(r'srcdoc="([^"]*)"', live._repr_html_())
    assert html.unescape(inside) == (tmp_path / "a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("settings", "arguments", "message"),
    [
        ({}, {"sliders": ["u0"]}, "no slider"),
        ({}, {"sliders": []}, "one or two sliders"),
        ({}, {"points": 1}, "from 2 to 1000"),
        ({"lesson": "nope"}, {}, "none of the lessons"),
    ],
)
def test_a_cells_handout_says_what_is_wrong(settings, arguments, message):
    with pytest.raises(ValueError, match=message):
        Explorer(**settings).handout(**arguments)
