"""Hand-ins, a room's file and lessons of the fourth release (commit 865a0ef). Add to this folder, and never edit it.

That release wrote marks.csv, editions.json, layers.json and the files in votes/.
"""

import csv
import json
import shutil
from pathlib import Path

import pytest
from attending import Attendee, lead

from mpoint_dashboard.classroom import Room, Storage
from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import FOLDER_VARIABLE, load_lessons

HERE = Path(__file__).parent
EDITIONS = json.loads((HERE / "editions.json").read_text("utf-8"))
VOTES = "votes-2026-12-24-090215.csv"


@pytest.fixture(autouse=True)
def no_folder_is_left_named(monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, "")


def table(file):
    return list(csv.DictReader(file.read_text("utf-8-sig").splitlines()))


@pytest.mark.slow
def test_every_answer_keeps_its_mark_and_gets_no_new_remark(tmp_path):
    main(["marks", str(HERE / "handed_in"), "-o", str(tmp_path / "marks.csv")])
    rows = {(row["name"], row["lesson"]): row for row in table(tmp_path / "marks.csv")}
    stored = {(row["name"], row["lesson"]): row for row in table(HERE / "marks.csv")}
    assert rows.keys() == stored.keys()
    for key, old in stored.items():
        assert list(rows[key])[: len(old)] == list(old)
        assert bool(rows[key]["remarks"]) == bool(old.pop("remarks")), key  # its words may change
        assert {column: rows[key][column] for column in old} == old


@pytest.mark.parametrize("name", EDITIONS)
def test_a_browser_finds_the_work_that_it_has_kept(name):
    """It keeps each step's work under that step's edition."""
    lessons, _ = load_lessons()
    kept = {edition for _, edition in EDITIONS[name]["steps"] if edition}
    assert kept <= {step.edition for step in lessons[name].steps}


def test_a_class_goes_on_from_its_rooms_file(tmp_path, monkeypatch):
    monkeypatch.setenv("MPOINT_VOTES", str(tmp_path))
    shutil.copyfile(HERE / "votes/room-5006.json", tmp_path / "room-5006.json")  # with the date of today
    room = Room()
    Storage(room, 5006).open()
    assert table(tmp_path / VOTES) == table(HERE / "votes" / VOTES)

    phone = Attendee(room, "0")
    assert phone.is_held and (phone.model.lesson, phone.model.lesson_step) == ("cauchy", 2)
    lead(room, f"?{room.leaders_place}").press("Show the answer")
    assert (phone.model.revealed, phone.model.guess) == (True, "3")


@pytest.fixture
def folder(tmp_path):
    """The stored lessons. Tiny ones replace the built-in course, whose checks take long."""
    folder = shutil.copytree(HERE / "lessons", tmp_path / "lessons")
    for name in EDITIONS:
        (folder / f"{name}.md").write_text(f"# Tiny {name}\n\n## Only step\n\nWords.\n", encoding="utf-8")
    return folder


@pytest.mark.slow
def test_laws_facts_pictures_and_layers_pass_their_checks(folder):
    steps = [
        f"## {each['plot']}\n\n```show\n{each['plot']} = {', '.join(each['layers'])}, note\n```\n"
        for each in json.loads((HERE / "layers.json").read_text("utf-8"))
    ]
    (folder / "layers.md").write_text("\n".join(["# Layers\n", *steps]), encoding="utf-8")
    assert main(["check-lessons", str(folder)]) is None  # a fault would exit


@pytest.mark.slow
@pytest.mark.parametrize("flags", [[], ["--no-answers"]])
def test_the_worksheet_command(folder, tmp_path, flags):
    (folder / "short.md").write_text("# Short\n## One\n```set\nplots = terms\n```\nWhy?\n### Answer\nBecause.", "utf-8")
    main(["worksheet", "short", "--lessons", str(folder), *flags, "--output", str(tmp_path / "a.html")])
    text = (tmp_path / "a.html").read_text("utf-8")
    assert "Why?" in text and ("Because." in text) == (not flags)
