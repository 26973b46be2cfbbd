"""No move but asking for it leads to an answer."""

import json

import pytest
from showing import Page

from mpoint_dashboard import Explorer
from mpoint_dashboard.lessons import FOLDER_VARIABLE

SHOW = "```show\ncontrols = N\nplots = zplane\n```\n"
GUESS = f"## Guess\n{SHOW}```predict\n[x] Up\n[ ] Down\n```\n### Answer\nSecret.\n"
LIVE = f"## Live\n{SHOW}```task\nN > 100\n```\n```solution\nN = 128\n```\n### Answer\nSecret.\n"
COMMIT = LIVE.replace("N > 100", "commit\nN > 100")
BACK = ("turn", "-1")


@pytest.fixture
def opened(tmp_path, monkeypatch):
    def open_lesson(*steps, link=""):
        (tmp_path / "mine.md").write_text("# Mine\n" + "".join(steps))
        monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
        return Page(Explorer(link=f"?lesson=mine{link}").model)

    return open_lesson


@pytest.mark.parametrize("step", [GUESS, LIVE, COMMIT])
@pytest.mark.parametrize("is_last", [False, True])
@pytest.mark.parametrize("back", [BACK, ("remote", "-1"), ("undo",)])
def test_a_skipped_step_is_found_again_unanswered(opened, step, is_last, back):
    page = opened(step, "" if is_last else "## More\n")
    assert 'data-do="skip"' in page.parts["html.turning"]
    assert "reading cost" in page.parts["html.turning"]
    page.do("skip")
    assert (page.model.ended, page.model.revealed) == (is_last, False)
    page.do(*back)
    assert (page.model.lesson_step, page.model.ended) == (1, False)
    assert not json.loads(page.parts["progress"])["revealed"]
    assert "Secret" not in json.dumps(page.messages)


@pytest.mark.parametrize("step", [LIVE, COMMIT])
@pytest.mark.parametrize("projector", [0, 1])
def test_a_key_shows_a_tasks_answer_only_on_the_projector(opened, step, projector):
    page = opened(step, link=f"&projector={projector}")
    page.do("remote", "1")
    assert (page.model.revealed, page.model.ended) == (projector, not projector)


def test_starting_again_forgets_that_the_only_step_was_solved(opened):
    page = opened(COMMIT)
    page.set("N", 128)
    for request in [("commit",), ("turn", "1"), ("lesson", "mine"), ("turn", "1")]:
        page.do(*request)
    assert (page.model.revealed, page.model.solved) == (True, False)


@pytest.mark.parametrize(("link", "is_shown"), [("", False), ("&guess=2", True), ("&projector=1", True)])
def test_a_key_gives_up_no_prediction(opened, link, is_shown):
    page = opened(GUESS, link=link)
    page.do("remote", "1")
    assert (page.model.revealed, page.model.ended) == (is_shown, not is_shown)


@pytest.mark.parametrize("is_reloaded", [False, True])
def test_the_browsers_back_finds_only_questions_after_starting_again(opened, is_reloaded):
    page = opened(GUESS, COMMIT)
    addresses = []
    for request in [("guess", "1"), *4 * [("turn", "1")], ("lesson", "mine")]:
        addresses.append(json.loads(page.parts["address"]))
        page.do(*request)
    if is_reloaded:
        page = opened(GUESS, COMMIT)
    for address in reversed(addresses):
        page.do("travel", address["link"], address["entry"])
        assert (page.model.revealed, page.model.guess) == (False, "")
        assert json.loads(page.parts["address"])["entry"] == address["entry"]  # or Back would never get past it


def test_the_summary_leads_back_to_a_question(opened):
    page = opened(GUESS, COMMIT, link="&lesson_step=2&ended=1")
    assert 'data-do="step" value="1"' in page.parts["html.task"]
    for number in (0, 3, 1):
        assert page.model.ended
        page.do("step", number)
    assert (page.model.lesson_step, page.model.revealed, page.model.ended) == (1, False, False)


@pytest.mark.parametrize(("N", "at_the_end"), [(120, 120), (90, 64)])
def test_with_no_answer_the_ending_shows_the_students_own_solution(opened, N, at_the_end):
    page = opened(LIVE.partition("###")[0])
    page.do("set", N, "N")
    page.do("turn", 1)
    assert (page.model.ended, page.model.N) == (True, at_the_end)


def test_a_task_that_was_met_before_is_not_called_not_met_yet(opened):
    assert "Not met yet" in opened(LIVE).parts["html.task"]
    assert "Not met by these settings" in opened(LIVE, link="&solved=1&N=64").parts["html.task"]
