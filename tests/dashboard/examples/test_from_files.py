"""--examples and MPOINT_EXAMPLES, with lessons on what they load."""

import pickle
import subprocess

import pytest
from attending import classroom
from browsing import MPOINT
from showing import Page

from mpoint_dashboard import Explorer, page
from mpoint_dashboard.cli import main
from mpoint_dashboard.homework.judge import Judge
from mpoint_dashboard.lessons import load_lessons, read_lesson
from mpoint_dashboard.model import registry

TEA = """import mpoint
from mpoint_dashboard import Example
class Tea(Example):
    title = "Thé"
    def problem(self):
        return mpoint.Problem([[2]], [80])
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("MPOINT_EXAMPLES", str(tmp_path))
    return tmp_path


@pytest.fixture
def with_lesson(from_files, monkeypatch):
    monkeypatch.setenv("MPOINT_LESSONS", str(from_files))
    return from_files


def names():
    return [example.name for example in registry.from_files().examples]


def test_they_are_in_the_served_menu(from_files):
    controls = page.first_session("").outbox.parts["html.example"]
    assert all(f'<option value="{name}"' in controls for name in ("pipe", "room", "tanks"))


@pytest.mark.parametrize(
    "data",
    [
        TEA.encode("utf-8-sig"),
        TEA.replace("\n", "\r\n").encode(),
        f"# coding: latin-1\n{TEA}".encode("latin-1"),
        f"{TEA}from mpoint_dashboard import Explorer\nExplorer(example=Tea)".encode(),
        f"{TEA}Alias = Tea\nclass _Draft(Tea): pass\nclass Base(Example): pass".encode(),
    ],
    ids=["with a mark", "from Windows", "Latin-1", "ends in an Explorer", "other classes"],
)
def test_a_file_as_people_save_it(folder, data):
    (folder / "my tea.py").write_bytes(data)
    (folder / "._my tea.py").write_bytes(b"\0\5")
    assert [example.title for example in registry.from_files().examples] == ["Thé"]
    assert registry.from_files().faults == ()


def test_a_faulty_file_names_its_line_and_spares_the_others(folder):
    (folder / "a.py").write_text("x = 1\ny = (", "utf-8")
    (folder / "b.py").write_text("\n\nimport no_such_library", "utf-8")
    (folder / "c.py").write_text(TEA, "utf-8")
    (folder / "d.py").write_text(TEA, "utf-8")
    first, second, third = registry.from_files().faults
    assert first.startswith("a.py, line 2: SyntaxError")
    assert second.startswith("b.py, line 3: ModuleNotFoundError")
    assert third.startswith("Tea (d.py, line 3) has the same name as Tea (c.py, line 3)")
    assert names() == ["tea"]
    assert str(folder) not in page.first_session("").model.notice


def test_a_changed_file_is_run_again(folder):
    (folder / "tea.py").write_text(TEA, "utf-8")
    assert Explorer(preset="tea").solution(0) == pytest.approx(80, rel=1e-2)
    (folder / "tea.py").write_text(TEA.replace("80", "40"), "utf-8")
    assert Explorer(preset="tea").solution(0) == pytest.approx(40, rel=1e-2)


def test_an_edit_to_a_file_that_it_imports_is_seen(folder):
    (folder / "tea.py").write_text("from _start import hot\n" + TEA.replace("80", "hot"), "utf-8")
    for hot in (80, 140):
        (folder / "_start.py").write_text(f"hot = {hot}", "utf-8")
        assert Explorer(preset="tea").solution(0) == pytest.approx(hot, rel=1e-2)


def test_no_python_runs_from_a_folder_of_lessons_or_a_link(tmp_path, monkeypatch):
    (tmp_path / "tea.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')\n{TEA}", "utf-8")
    (tmp_path / "tea.md").write_text("# T\n## S\n```set\npreset = tea\n```", "utf-8")
    monkeypatch.setenv("MPOINT_LESSONS", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    assert "not loaded" in load_lessons()[1][0]
    Explorer(link=f"?preset=tea&example=tea.py&examples={tmp_path}&own_examples=tea")
    Page().set("example", "tea.py")
    assert not (tmp_path / "ran").exists()


def test_a_lesson_sets_shows_quotes_and_judges_its_settings(with_lesson):
    page = Page(Explorer(lesson="tanks").model)
    assert (page.model.preset, page.model.N) == ("tanks", 4)
    page.set("velocity", 3.5)
    assert "rate <b>3.5</b>" in page.parts["html.question"]
    page.set("N", 200)
    assert "has stayed" in page.parts["html.answer"]


def test_a_class_may_leave_the_example_during_its_task(with_lesson):
    leader, (stayer, leaver) = classroom("?lesson=tanks")
    stayer.set("velocity", 4)
    stayer.set("N", 128)
    leaver.set("N", 9)
    leaver.set("preset", "pipe")
    assert leaver.model.notice == ""
    leader.press("Show the attempts")
    assert "1 met the task, of 2 who tried" in leader.bar
    leader.do("lead_attempt", 0)
    assert leader.model.velocity == 4


def test_a_lessons_control_goes_with_its_example(with_lesson):
    page = Page(Explorer(lesson="tanks").model)
    for preset in ("pipe", "advection", "tanks"):
        page.set("preset", preset)
        assert "internal" not in "".join(page.parts.values())


def test_the_button_opens_the_lesson_on_the_example_on_show(with_lesson):
    page = Page(preset="tanks")
    page.do("lessons")
    assert page.model.lesson == "tanks"


def test_a_lesson_on_the_example_of_a_cell(Tanks, from_files, monkeypatch):
    monkeypatch.setenv("MPOINT_LESSONS", str(from_files))
    monkeypatch.delenv("MPOINT_EXAMPLES")
    model = Explorer(example=Tanks, lesson="tanks").model
    assert (model.example.cls, model.N) == (Tanks, 4)


def test_another_examples_names_mean_nothing_in_a_lesson(from_files):
    (step,) = read_lesson("# T\n## S\n```set\nn = 8\n```\n{Pe}").steps
    assert "{Pe}" in step.slides[0].prose.html


@pytest.mark.slow
def test_marking_recomputes_a_task_on_it(with_lesson):
    (step,) = load_lessons()[0]["tanks"].steps
    assert pickle.loads(pickle.dumps(step)).edition == step.edition
    judge = Judge()
    try:
        assert judge.is_met(("a",), step, {"velocity": 4, "N": 128})
        assert not judge.is_met(("a",), step, {"velocity": 2, "N": 128})
    finally:
        judge.close()


@pytest.mark.slow
@pytest.mark.parametrize("command", [["handout", "--points", "2"], ["worksheet"]], ids=lambda words: words[0])
def test_the_commands_take_it(with_lesson, command, tmp_path):
    main([*command, "tanks", "--examples", str(with_lesson / "tanks.py"), "-o", str(tmp_path / "out.html")])
    assert "Tanks" in (tmp_path / "out.html").read_text("utf-8")


@pytest.mark.slow
def test_a_command_with_no_example_to_load_stops(tmp_path):
    run = subprocess.run([*MPOINT, "serve", "--examples", str(tmp_path / "gone.py")], capture_output=True, text=True)
    assert run.returncode == 1
    assert "gone.py: No such file" in run.stderr
