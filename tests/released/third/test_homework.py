"""A hand-in of format 1, as a handout saved it, is marked alike by every later release."""

import csv
from pathlib import Path

from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import FOLDER_VARIABLE

HERE = Path(__file__).parent / "homework"
EXPECTED = {
    "name": "Student Ä",
    "lesson": "pinned",
    "predictions": "2",
    "predictions made": "2",
    "predictions right": "1",
    "tasks": "1",
    "tasks met": "1",
    "met unaided": "0",
    "met with hints": "1",
    "shown": "0",
    "why": 'The error falls with √N, and "fast".',
}


def test_a_hand_in_keeps_its_marks(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, "")
    main(["marks", str(HERE / "handed_in"), "--lessons", str(HERE / "lessons"), "-o", str(tmp_path / "marks.csv")])
    (row,) = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert {key: row[key] for key in EXPECTED} == EXPECTED
