"""The vote forgives the lecturer."""

import json
import re

import pytest
from attending import CHOICES, NUMBER, TASK, Attendee, classroom, counted, run_round
from showing import Page

from mpoint_dashboard.classroom import Room
from mpoint_dashboard.classroom.axis import Axis
from mpoint_dashboard.classroom.ballots import Ballots, Question
from mpoint_dashboard.classroom.table import as_table
from mpoint_dashboard.classroom.vote import Vote
from mpoint_dashboard.inputs.guess import read_guess
from mpoint_dashboard.lessons.navigation import Navigator, Position

ANSWER = "closes to a loop"
MOVES = [
    ("remote", "1"),
    ("turn", "1"),
    ("set", "1", "revealed"),
    ("travel", CHOICES + "&revealed=1", "an entry from before a reload"),
    ("remote", "-1"),
    ("remote", "1"),
    ("remote", "1"),
    ("skip",),
    ("turn", "-1"),
    ("undo",),
    ("undo",),
    ("redo",),
    ("reset",),
    ("step", "4"),
    ("set", "3", "lesson_step"),
    ("set", "1", "ended"),
    ("travel", TASK, "another entry"),
    ("lesson", "quiz"),
    ("lesson", "circle"),
    ("lessons",),
    ("lessons",),
]


def all_sent_to(*pages):
    return json.dumps([[page.messages, page.parts] for page in pages])


def place_of(page):
    return Navigator(page.model).position


def chosen_on(page):
    pressed = r'value="(\d)"[^>]*aria-pressed="true"'
    return re.findall(pressed, page.parts["html.prediction"])


def test_two_rounds_with_one_vote_a_browser():
    leader, (a, b, c) = classroom(CHOICES, 3)
    leader.press("Open the vote")
    for phone, choice in ((a, "1"), (a, "3"), (b, "1"), (c, "9")):
        phone.do("guess", choice)
    leader.do("lead_board", "votes")
    assert "2 voted" in leader.bar and leader.board == ""
    leader.press("Close the vote")
    b.do("guess", "2")
    assert b.parts["html.notice"] == "The vote is closed."
    run_round(leader, {b: "2"})
    assert b.parts["html.notice"] == ""
    leader.press("Show the votes")
    assert "Round 2" in leader.board and "✓" not in leader.board
    assert counted(leader) == [
        ("1", "Still at 1", "1"),
        ("1", "At 1/4", "1"),
        ("2", "Back at 0", "1"),
    ]

    leader.press("Show the answer")
    assert "✓ Back at 0" in leader.board
    assert [phone.model.guess for phone in (a, b, c)] == ["3", "2", ""]
    assert "otherwise" in a.parts["html.prediction"]
    assert "Well predicted" in b.parts["html.prediction"]
    assert "outcome" not in c.parts["html.prediction"]
    scanned_again = b.new_tab(CHOICES + "&revealed=1")
    assert "Well predicted" in scanned_again.parts["html.prediction"]


@pytest.mark.parametrize("is_closed", [False, True])
def test_no_move_turns_any_page_while_the_phones_are_held(is_closed):
    leader, (phone,) = classroom(CHOICES, 1)
    for page in (leader, phone):  # so that Undo leads to the answer
        page.do("guess", "3")
        page.do("remote", "1")
    leader.press("Open the vote")
    phone.do("guess", "1")
    if is_closed:
        leader.press("Close the vote")
    for page in (leader, phone):
        page.messages.clear()
        page.do("undo")

    links = (CHOICES + "&revealed=1", TASK, "?lesson=quiz")
    tabs = [page.new_tab(link) for page in (leader, phone) for link in links]
    for page in (leader, phone):
        for move in MOVES:
            page.do(*move)
            assert phone.is_held and leader.room.is_voting != is_closed
            assert {place_of(each) for each in (leader, phone, *tabs)} == {Position("quiz", 2)}
    leader.press("Bring everyone here")
    assert "The phones are held" in leader.model.notice and phone.is_held
    assert ANSWER not in all_sent_to(leader, phone, *tabs)

    if not is_closed:
        assert leader.request_of("Show the answer") is None
        leader.press("Close the vote")
    leader.press("Show the answer")
    assert ANSWER in phone.parts["html.answer"] and not phone.is_held


def test_a_vote_on_the_wrong_question_holds_the_leader_until_the_release():
    leader, _ = classroom(CHOICES, 1)
    run_round(leader, {})
    leader.do("skip")
    assert place_of(leader) == Position("quiz", 2)
    assert "release them" in leader.parts["html.notice"]
    leader.press("Release the phones")
    assert leader.parts["html.notice"] == ""
    leader.do("skip")
    assert place_of(leader) == Position("quiz", 3)


def test_the_held_leader_may_move_sliders_but_shows_no_prediction():
    leader, (phone,) = classroom(CHOICES, 1)
    leader.press("Open the vote")
    leader.set("nodes", 20)
    leader.do("guess", "2")
    assert (leader.model.nodes, phone.model.nodes) == (20, 12)
    assert chosen_on(leader) == []
    assert "0 voted" in leader.bar


def test_a_page_that_has_not_said_hello_is_held_too():
    leader, _ = classroom(CHOICES, 0)
    leader.press("Open the vote")
    late = Page(room=leader.room, lesson="quiz", lesson_step=2, revealed=True)
    assert ANSWER not in all_sent_to(late)


def test_a_request_that_comes_again_does_nothing():
    leader, (phone,) = classroom(CHOICES, 1)
    other_tab = leader.new_tab()
    sent = []
    for label in (
        *("Open the vote", "Close the vote", "Vote again", "Close the vote"),
        *("Discard round 2", "Restore it", "Release the phones", "Show the answer"),
    ):
        sent.append(leader.request_of(label))
        leader.press(label)
        if leader.room.is_voting:
            phone.do("guess", "2")
        before = (leader.bar, dict(phone.parts), leader.results())
        for request in sent:
            leader.do(**request)
            other_tab.do(**request)
        assert (leader.bar, phone.parts, leader.results()) == before
    assert counted(leader) == [("1", "Back at 0", "1"), ("2", "Back at 0", "1")]


def test_a_pressed_button_is_disabled_and_keeps_its_place():
    leader, (phone,) = classroom(CHOICES, 1)
    run_round(leader, {phone: "2"})
    for label in ("Vote again", "Close the vote", "Show the answer"):
        leader.press(label)
        assert leader.request_of(label) is None


def test_a_vote_that_arrives_late_does_not_count_for_the_next_question():
    leader, (phone,) = classroom(CHOICES, 1)
    leader.press("Open the vote")
    stamp = phone.parts["stamp"]
    leader.press("Close the vote", "Release the phones")
    leader.do("skip")
    leader.press("Open the vote")
    phone.do("guess", "2", stamp=stamp)
    assert "0 voted" in leader.bar and "Vote again" in phone.model.notice


def test_an_empty_round_leaves_no_trace_and_another_can_be_discarded():
    leader, (phone,) = classroom(CHOICES, 1)
    run_round(leader, {phone: "2"})
    run_round(leader, {})
    run_round(leader, {phone: "1"})
    leader.press("Discard round 2")
    leader.do("lead_discard")
    assert counted(leader) == [("1", "Back at 0", "1")]
    leader.press("Restore it")
    assert counted(leader)[1:] == [("2", "Still at 1", "1")]
    leader.press("Discard round 2", "Vote again")
    phone.do("guess", "3")
    leader.press("Discard round 2")
    assert phone.is_held and counted(leader) == [("1", "Back at 0", "1")]
    leader.press("Show the answer")
    assert "Well predicted" in phone.parts["html.prediction"]


def test_released_phones_keep_their_vote_and_get_no_answer():
    leader, (phone,) = classroom(CHOICES, 1)
    run_round(leader, {phone: "2"})
    leader.press("Release the phones")
    leader.set("projector", 1)
    leader.do("remote", "1")
    assert leader.model.revealed and ANSWER not in all_sent_to(phone)
    assert not phone.is_held and phone.model.guess == "2"


def test_a_second_tab_shows_the_vote_that_counts():
    leader, (first,) = classroom(CHOICES, 1)
    leader.press("Open the vote")
    first.do("guess", "1")
    second = Attendee(leader.room, first.browser, CHOICES)
    assert chosen_on(second) == ["1"]
    second.do("guess", "3")
    assert chosen_on(first) == ["3"]


def test_numbers_are_dots_on_a_line():
    leader, phones = classroom(NUMBER, 5)
    texts = ("64", "6,4e1", "1e308", "6-7", "<b>")
    run_round(leader, dict(zip(phones, texts, strict=True)))
    assert "no range" in phones[3].model.notice
    assert "<b>" not in phones[4].parts["html.notice"]
    assert counted(leader) == [("1", "64.0", "2"), ("1", "1e+308", "1")]
    leader.press("Show the votes")
    assert re.findall(r'class="(dot.*?)"', leader.board) == ["dot", "dot", "dot above"]
    assert "1 off the scale" in leader.board


@pytest.mark.parametrize("values", [(-1e308, 1e308), (1e308,), (5e-324,), (0, 1e-320), (1, 1 + 1e-9)])
def test_no_number_spoils_the_axis(values):
    axis = Axis.over("", values)
    assert 2 <= len(axis.ticks) <= 7
    assert all(0 < place < 100 for place in [*axis.ticks, *map(axis.place, values)])


@pytest.mark.parametrize("text", ["6-7", "50 – 100", "-2--1", "1e-3-1e-2", "(6-7)*10^3", "6+-1", "6<7"])
def test_a_range_is_no_subtraction(text):
    with pytest.raises(ValueError, match="no range"):
        read_guess(text)


def test_what_is_one_number():
    texts = ("-5", "1e-3", "10^-3", "1/4", "6,5")
    assert list(map(read_guess, texts)) == pytest.approx([-5, 1e-3, 1e-3, 0.25, 6.5])
    with pytest.raises(ValueError, match="comma"):
        read_guess("6,283")


def test_a_choice_stays_text_in_a_spreadsheet():
    room = Room()
    question = Question("mine", 1, "=1+1", ("@A1", "no"))
    room.votes[question] = Vote(question, [Ballots(answers={"somebody": 2})])
    assert as_table(room).splitlines()[1] == "mine,1,'=1+1,1,'@A1,0"


def test_a_vote_off_the_scale_is_not_drawn_as_right():
    leader, phones = classroom(NUMBER, 5)
    run_round(leader, dict(zip(phones, ("1e-9", "7", "7", "7", "1e9"), strict=True)))
    leader.press("Show the votes", "Show the answer")
    left, right = map(float, re.search(r'"range" style="left: (.*?)%; right: (.*?)%', leader.board).groups())
    dots = map(float, re.findall(r'"dot[ a-z]*" style="left: (.*?)%', leader.board))
    assert [left - 2 < dot < 102 - right for dot in dots] == [False, True, True, True, False]


def test_who_joins_between_the_vote_and_its_answer_keeps_the_mark():
    leader, (voter,) = classroom(CHOICES, 1)
    run_round(leader, {voter: "2"})
    late = Attendee(leader.room, "late", CHOICES)
    leader.press("Show the answer")
    assert voter.model.revealed
    assert not late.model.revealed and ANSWER not in all_sent_to(late)
