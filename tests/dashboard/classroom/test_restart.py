"""A restart loses no closed vote."""

import os
import time
from datetime import timedelta

import pytest
from attending import CHOICES, LESSONS, LIVE_TASK, TASK, Attendee, classroom, counted, lead, run_round

from mpoint_dashboard.classroom import Room, Storage
from mpoint_dashboard.lessons import FOLDER_VARIABLE

FIRST_ROUND = [("1", "Still at 1", "1"), ("1", "Back at 0", "1")]


def start(port=5006):
    """A room as a new server has it, and what its terminal says."""
    room = Room()
    return room, "\n".join(Storage(room, port).open())


@pytest.fixture
def after_a_round():
    room, _ = start()
    room.began -= timedelta(minutes=20)
    leader, (a, b) = classroom(CHOICES, room=room)
    run_round(leader, {a: "1", b: "2"})
    return leader, a, b


def test_the_class_goes_on_where_it_was(after_a_round, tmp_path):
    old_leader, a, b = after_a_round
    old_leader.set("projector", 1)
    old_leader.press("Vote again")
    a.do("guess", "3")

    room, terminal = start()
    (table,) = (tmp_path / "votes").glob("*.csv")
    assert str(table) in terminal and "Back at 0,1" in table.read_text("utf-8")
    reloaded = old_leader.new_tab(room=room)
    for words in ("was restarted", "1 closed round", "open is lost", "press Enter"):
        assert words in reloaded.bar
    a, b = (phone.new_tab(room=room) for phone in (a, b))
    b.do("remote", "1")
    assert b.is_held and not b.model.revealed and "restarted" not in b.bar

    leader = lead(room, f"?{room.leaders_place}")
    assert (leader.model.lesson_step, leader.model.projector) == (2, True)
    assert "2 here" in leader.bar and counted(leader) == FIRST_ROUND
    leader.press("Show the answer")
    assert [phone.model.guess for phone in (a, b)] == ["1", "2"]
    assert "restarted" not in leader.bar


def test_tasks_are_kept_and_nobody_is_named_or_counted_twice(tmp_path):
    room, _ = start()
    _, (phone,) = classroom(TASK, 1, room)
    phone.browser = "a-random-name"
    for _ in range(2):
        phone = phone.new_tab(TASK, room)
        phone.set("nodes", 44)
        phone.do("commit")
        room, _ = start()
    assert counted(lead(room, TASK)) == [("task", "met", "1")]
    for file in (tmp_path / "votes").iterdir():
        assert phone.browser not in file.read_text("utf-8")


@pytest.mark.parametrize("task", [TASK, LIVE_TASK])
def test_neither_a_restart_nor_a_new_class_makes_an_attempt(task):
    old_leader, phones = classroom(task, 3, start()[0])
    for phone, nodes in zip(phones, (44, 17), strict=False):
        phone.set("nodes", nodes)
        phone.do("commit")
    old_leader.do("lead_attempt", 1)
    old_leader.press("Bring everyone here")

    room, _ = start()
    pages = [page.new_tab(room=room) for page in (old_leader, *phones)]
    pages[-1].do("commit")  # of the settings that were sent
    leader = lead(room, task)
    assert counted(leader) == [("task", "met", "1"), ("task", "not met", "1")]
    leader.press("Start a new class", "Yes, start it")
    assert counted(leader) == []


def test_a_restart_remembers_where_everyone_was_brought():
    leader, (explorer,) = classroom(CHOICES, 1, start()[0])
    leader.set("pole", 0.123456789)
    leader.press("Bring everyone here")
    explorer.set("nodes", 40)

    room, _ = start()
    assert room.broadcast == leader.room.broadcast
    assert explorer.new_tab(room=room).model.nodes == 40
    assert Attendee(room, "late").model.pole == 0.123456789


def test_a_sent_lesson_may_be_gone_after_a_restart(monkeypatch, tmp_path):
    leader, _ = classroom(CHOICES, 0, start()[0])
    leader.press("Bring everyone here")
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    late = Attendee(start()[0], "late")
    assert (late.model.lesson, late.model.nodes) == ("", 12)


def test_a_discarded_round_stays_discarded(after_a_round, tmp_path):
    after_a_round[0].press("Discard round 1")
    (table,) = (tmp_path / "votes").glob("*.csv")
    assert "Back at 0" not in table.read_text("utf-8")
    assert counted(lead(start()[0], CHOICES)) == []


@pytest.mark.parametrize("how", ["a week later", "by the button", "on another port"])
def test_the_next_class_begins_empty_and_the_last_keeps_its_file(after_a_round, tmp_path, how):
    (table,) = (tmp_path / "votes").glob("*.csv")
    results = table.read_bytes()
    if how == "a week later":
        then = time.time() - 7 * 86400
        os.utime(tmp_path / "votes" / "room-5006.json", (then, then))
    room, _ = start(5007 if how == "on another port" else 5006)
    leader, (phone,) = classroom(CHOICES, 1, room)
    if how == "by the button":
        leader.press("Start a new class")
        assert phone.is_held
        leader.press("Yes, start it")
    assert counted(leader) == [] and not phone.is_held
    run_round(leader, {phone: "3"})
    assert table.read_bytes() == results
    assert len(list(table.parent.glob("*.csv"))) == 2


@pytest.mark.parametrize("is_served", [True, False])
def test_votes_on_a_lesson_that_has_changed_are_only_in_the_results(after_a_round, tmp_path, monkeypatch, is_served):
    text = (LESSONS / "quiz.md").read_text("utf-8").replace("[ ] Still at 1\n", "")
    (tmp_path / ("quiz.md" if is_served else "other.md")).write_text(text, "utf-8")
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    leader = lead(start()[0], CHOICES)
    assert leader.room.held_at is None and "Vote again" not in leader.bar
    assert counted(leader) == FIRST_ROUND


@pytest.mark.parametrize("text", ["", "[]", '{"leaders_place": "", "votes": [1]}'])
def test_a_spoilt_file_is_named(tmp_path, text):
    start()
    (tmp_path / "votes" / "room-5006.json").write_text(text)
    room, terminal = start()
    assert "room-5006.json cannot be read" in terminal and not room.votes


def test_a_class_goes_on_without_its_files_and_the_lecturer_is_told(tmp_path):
    (tmp_path / "votes").write_text("a file where the folder should be")
    room, terminal = start()
    leader, (phone,) = classroom(CHOICES, 1, room)
    run_round(leader, {phone: "2"})
    assert "cannot be written" in terminal and "cannot be written" in leader.bar
    assert counted(leader) == [("1", "Back at 0", "1")]
    (tmp_path / "votes").unlink()
    leader.press("Show the answer")
    assert "cannot be written" not in leader.bar and start()[0].votes
