import pytest
from mpoint_dashboard.lesson import FOLDER_VARIABLE, load_lessons, read_lesson
from mpoint_dashboard.model import Model

from mpoint_dashboard.cli import main

LESSONS, COMPLAINTS = load_lessons()


def test_all_seven_lessons_load():
    assert (len(LESSONS), COMPLAINTS) == (7, [])


@pytest.mark.parametrize("name", LESSONS)
def test_every_claim_holds(name):
    for step in LESSONS[name].steps:
        question, answer = step.slides
        assert "\n> " in f"\n{question.text}" and answer.checks
        assert question.failed_checks() + answer.failed_checks() == []
        assert "undefined" not in answer.filled_in(Model(**answer.settings).settings())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("no title", "needs a “# title”"),
        ("# T\n## S\n```set\nN = 0\n```", "in “S”, N: 0 is outside"),
        ("# T\n## S\n{speed}", "“speed” is none of"),
        ("# T\n## S\n```check\nerror is small\n```", "not like"),
        ("# T\n## S\n```check\nverdict < 3\n```", "verdict"),
    ],
)
def test_a_faulty_lesson_is_explained(text, words):
    with pytest.raises(ValueError, match=words):
        read_lesson(text)


def test_a_teachers_folder_is_checked(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, "")
    (tmp_path / "broken.md").write_text("nothing")
    (tmp_path / "mine.md").write_bytes("\ufeff# Mine\r\n## One\r\n```check\r\nerror < 1e-9\r\n```\r\n".encode())
    with pytest.raises(SystemExit, match=r"broken.md: a lesson needs.*\nmine, step 1: error < 1e-9 does not hold"):
        main(["check-lessons", str(tmp_path)])
