"""The class at a task."""

import json

import pytest
from attending import CHOICES, LIVE_TASK, TASK, Attendee, classroom, counted

from mpoint_dashboard.classroom import boards
from mpoint_dashboard.classroom.hosting import Classroom
from mpoint_dashboard.lessons import load_lessons
from mpoint_dashboard.page import first_session


def commit(phone, nodes):
    phone.set("nodes", nodes)
    phone.do("commit")


def test_the_class_on_the_plot():
    leader, (solver, trier, peeker) = classroom(TASK, 3)
    leader.press("Bring everyone here")
    commit(solver, 44)
    solver.do("turn", "-1")
    solver.set("nodes", 9)
    commit(trier, 17)
    trier.set("nodes", 18)
    peeker.set("nodes", 18)
    peeker.do("turn", "1")
    leader.press("Show the attempts")
    assert "1 met the task, of 2 who tried" in leader.bar
    assert [leader.board.count(f'"dot {kind}"') for kind in ("met", "unmet")] == [1, 1]
    leader.do("lead_axes", "goal")
    assert "<b>miss</b> against" in leader.board
    for number, nodes in enumerate((44, 17)):
        leader.do("lead_attempt", number)
        assert leader.model.nodes == nodes and leader.parts["stale.chain"] == ""
    assert counted(leader) == [("task", "met", "1"), ("task", "not met", "1")]


def test_discussing_attempts_leaves_them_as_they_were():
    leader, phones = classroom(TASK, 3)
    solver, trier, idler = phones
    commit(solver, 44)
    commit(trier, 17)
    leader.press("Show the attempts")
    before = (leader.board, leader.results())

    leader.do("lead_attempt", 1)
    leader.press("Bring everyone here")
    phones += [solver.new_tab(), Attendee(leader.room, "late", TASK)]
    for phone in phones:
        assert phone.model.nodes == 17 and "Task met" not in phone.parts["html.task"]
    leader.do("lead_attempt", 0)
    leader.press("Bring everyone here")
    idler.do("undo")
    idler.set("enlarged", "chain")
    trier.do("commit")  # which is the solver's attempt
    assert (leader.board, leader.results()) == before

    commit(idler, 50)
    assert "2 met the task, of 3" in leader.bar


@pytest.mark.parametrize("task", [TASK, LIVE_TASK])
@pytest.mark.parametrize("nodes", [17, 44])
def test_the_state_in_which_a_page_arrives_is_no_attempt(task, nodes):
    _, (elsewhere,) = classroom(task, 1)
    commit(elsewhere, nodes)
    leader, _ = classroom(task, 0)
    page = Attendee(leader.room, "new", elsewhere.link)
    page.set("theme", "dark")
    page.do("undo")
    page.do("reset")
    assert counted(leader) == []


def test_a_refused_value_is_no_attempt():
    leader, (phone,) = classroom(TASK, 1)
    phone.set("nodes", 17)
    commit(phone, "many")
    assert counted(leader) == []


def test_a_sent_attempt_is_drawn_on_the_phones():
    leader, (trier, idler) = classroom(TASK)
    commit(trier, 17)
    leader.do("lead_attempt", 0)
    leader.press("Bring everyone here")
    for phone in (idler, idler.new_tab()):
        assert phone.parts["stale.chain"] == ""
        assert phone.parts["html.task"] == leader.parts["html.task"]
    leader.set("nodes", 30)  # which the leader's own plot does not show yet
    leader.press("Bring everyone here")
    assert idler.parts["stale.chain"] == "waits for Commit"


@pytest.mark.parametrize("link", [CHOICES, TASK])
def test_the_join_code_leads_to_the_question_and_not_its_answer(link):
    server = Classroom(lambda name: "")
    leader, _ = classroom(link + "&revealed=1", 0, server.room)
    leader.press("Bring everyone here")
    late = first_session("", server.join)
    assert late.model.lesson_step == leader.model.lesson_step
    assert not json.loads(late.outbox.parts["progress"])["revealed"]


def test_a_copied_answer_does_not_count_as_met():
    leader, (student,) = classroom(TASK, 1)
    student.do("turn", "1")
    student.do("turn", "-1")
    commit(student, 46)
    assert student.model.solved and "0 met the task" in leader.bar


def test_a_task_with_no_commit():
    leader, (solver, trier) = classroom(LIVE_TASK)
    solver.set("nodes", 40)
    trier.set("nodes", 10)
    leader.press("Show the attempts")
    assert "1 met the task" in leader.bar and leader.board.count('"dot ') == 2


@pytest.mark.parametrize("task", [TASK, LIVE_TASK])
def test_sent_settings_are_not_in_a_students_own_record(task):
    leader, (solver, other) = classroom(task)
    commit(solver, 44)
    leader.do("lead_attempt", 0)
    leader.press("Bring everyone here")
    for page in (other, other.new_tab()):
        page.do("commit")
        assert page.model.nodes == 44 and not (page.model.solved or page.model.revealed)
        assert page.parts["attempt"] == ""
    commit(other, 50)
    assert other.model.solved if task == TASK else json.loads(other.parts["attempt"])["met"]


def test_a_latecomer_lands_on_the_question():
    leader, (present,) = classroom(TASK, 1)
    leader.do("turn", "1")
    leader.press("Bring everyone here")
    late = Attendee(leader.room, "late")
    assert present.model.revealed and (late.model.lesson_step, late.model.revealed) == (4, False)
    assert "From 42 nodes" not in json.dumps(late.messages)
    commit(late, 44)
    assert "1 met the task" in leader.bar


def test_an_attempt_with_no_value_looks_like_no_other():
    step = load_lessons()[0]["rough"].marked[-1]
    start = step.slides[0].settings
    ill_posed = start.but(alphas=(-1.0,), times=(0.0,))
    board = boards.attempts(step, [boards.Attempt(s, False) for s in (start, ill_posed)], is_against_goal=True)
    assert board.count("upward") == 1 and "An arrowhead has no value" in board
