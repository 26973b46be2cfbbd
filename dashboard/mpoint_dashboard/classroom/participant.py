"""What a student's page and the lecturer's have in common."""

from mpoint_dashboard.classroom.attempts import Attempts
from mpoint_dashboard.classroom.ballots import Question, StepId
from mpoint_dashboard.classroom.room import Broadcast, Room
from mpoint_dashboard.classroom.vote import Vote
from mpoint_dashboard.lessons.navigation import UNTOUCHED, Navigator
from mpoint_dashboard.model import OWN_WORK, Settings
from mpoint_dashboard.session import Session

# The settings that a broadcast carries. The theme and a student's progress stay theirs.
SHARED = (*OWN_WORK, "explain", "lesson", "lesson_step", "revealed", "ended")
# Seconds for which the leader's page gathers changes. With none, a hundred votes would
# refresh it a hundred times; with much more, the count would be seen to lag.
GATHERING = 0.03


def question_of(navigator: Navigator) -> Question | None:
    """What the open step asks, if it has a prediction or a task."""
    step = navigator.step
    place = navigator.position
    if step is None or place.ended or not (step.prediction or step.task):
        return None
    start = step.slides[0].settings
    choices = step.prediction.choices if step.prediction else ()
    words = tuple(choice.as_text(start) for choice in choices)
    return Question(place.lesson, place.lesson_step, step.title, words)


def spare_latecomer(navigator: Navigator) -> None:
    """Merely to join costs no mark, so the question stands in for its answer."""
    if question_of(navigator) and navigator.position.revealed:
        navigator.open_step(navigator.position.lesson_step)


class Participant:
    """One page's membership of the room. `key` is from its browser's cookie, if any."""

    def __init__(self, room: Room, session: Session, navigator: Navigator, key: str):
        self.room = room
        self.session = session
        self.navigator = navigator
        self.key = key
        self.browser = ""  # unknown until the page says hello
        self.followed: str | None = None  # the name of a broadcast; unknown likewise
        self._is_refresh_due = False
        navigator.is_given = self._is_given
        navigator.on_commit = self._count_attempt

    @property
    def is_leader(self) -> bool:
        """The lead can pass to another browser while this page is open."""
        return bool(self.key) and self.room.keys.leads(self.key)

    @property
    def step_id(self) -> StepId:
        return self.session.model.lesson, self.session.model.lesson_step

    @property
    def question(self) -> Question | None:
        return question_of(self.navigator)

    @property
    def vote(self) -> Vote | None:
        """The class's vote on this page's step."""
        question = self.question
        return self.room.votes.get(question) if question else None

    @property
    def attempts(self) -> Attempts | None:
        """The class's attempts at this page's step, if it is a task."""
        step = self.navigator.step
        question = self.question
        if not (step and step.task and question):
            return None
        return self.room.attempts_at(question)

    def _is_given(self, s: Settings) -> bool:
        step = self.navigator.step
        attempts = self.attempts
        if self.is_leader or not (step and attempts):
            return False
        return attempts.was_given(self.browser, step.attempt_in(s))

    def _count_attempt(self, s: Settings, is_met: bool) -> None:
        step = self.navigator.step
        attempts = self.attempts
        if step and attempts and not self.is_leader:
            self.room.record_attempt(attempts, self.browser, step.attempt_in(s), is_met)

    def shared_settings(self) -> Settings:
        return self.session.model.settings().only(*SHARED)

    def on_room_change(self) -> None:
        """Refresh soon, not at once: a broadcast to a hundred must hold nobody up."""
        loop = self.session.connection.loop
        if loop is None:
            self.session.refresh()
        elif not self._is_refresh_due:
            self._is_refresh_due = True
            loop.call_later(GATHERING if self.is_leader else 0, self._refresh)

    def _refresh(self) -> None:
        self._is_refresh_due = False
        self.session.refresh()

    def follow(self, broadcast: Broadcast) -> None:
        """Take its settings, as one step of the history: Undo gives one's own back."""
        model = self.session.model
        there = broadcast.settings
        changes: dict[str, object] = {}
        changes["before"] = self.navigator.own_work() if there.lesson else None
        if (there.lesson, there.lesson_step) != self.step_id or self.room.held_at:
            changes |= UNTOUCHED
        if not there.revealed:
            changes["solved"] = False
        if self.followed:
            self.followed = broadcast.name
        self.session.gesture = None
        self.navigator.forget_attempt()  # its verdict is not that of these settings
        model.restore(there, **changes)
        if broadcast.is_attempt:
            self.navigator.look_at(there)
        vote = self.vote
        if vote and not self.room.held_at:  # the vote becomes one's own prediction
            model.guess = vote.answer_of(self.browser) or model.guess
        model.notice = ""
        self.session.start_afresh()
