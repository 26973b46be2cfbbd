"""A student's page in the room: it follows broadcasts, votes, and reports attempts."""

from mpoint_dashboard import protocol
from mpoint_dashboard.classroom.boards import render
from mpoint_dashboard.classroom.participant import Participant, attempt_in
from mpoint_dashboard.lessons import Step
from mpoint_dashboard.lessons import views as lesson_views
from mpoint_dashboard.protocol import Message, Parts
from mpoint_dashboard.session import Extension, Output, throttle
from mpoint_dashboard.settings import Settings

# Seconds between replies to votes, in which further votes are counted.
REPLY_GAP = 0.002


class Student(Extension):
    """The role of every page but the lecturer's."""

    def __init__(self, participant: Participant):
        self.me = participant
        self.room = participant.room
        self.session = participant.session
        self.model = participant.session.model

    def intercept(self, message: Message) -> bool:
        """A whole class votes at once, so a vote changes no setting and no plot."""
        if not (isinstance(message.request, protocol.Guess) and self.room.held_at):
            return False

        def reply() -> None:
            outbox = self.session.outbox
            with outbox.batch(answers=message.sender):
                outbox.show(self._room_parts())

        self._vote(message.request)
        throttle(self.session.connection, reply, REPLY_GAP)
        return True

    def _vote(self, guess: protocol.Guess) -> None:
        if not self.me.browser:
            self.model.notice = "The page is not ready yet. Vote again."
            return
        try:
            self.room.cast(self.me.browser, guess.value, guess.stamp)
            self.model.notice = ""
        except ValueError as error:
            self.model.notice = str(error)

    def handle(self, request: protocol.Request) -> bool:
        match request:
            case protocol.BackToLecturer() if self.room.broadcast:
                self.me.follow(self.room.broadcast)
            case protocol.LeaderRequest():
                raise ValueError("Only the lecturer can do that.")
            case _:
                return False
        return True

    def adjust_model(self) -> None:
        """While the class is held at a question, no link or button leads away."""
        if broadcast := self.room.broadcast:
            is_new = self.me.followed not in (None, broadcast.name)
            if is_new or (self.room.held_at and not self._is_with_lecturer()):
                self.me.follow(broadcast)
                if broadcast is self.me.came_after:
                    self._spare_latecomer()
        if step := self._task_step():
            self._report_attempt(step)

    def _spare_latecomer(self) -> None:
        """Merely to join costs no mark: who has not answered lands on the question."""
        model = self.model
        if self.me.question and model.revealed and not (model.guess or model.solved):
            self.me.navigator.open_step(model.lesson_step)

    def _is_with_lecturer(self) -> bool:
        broadcast = self.room.broadcast
        return broadcast is not None and self.me.shared_settings() == broadcast.settings

    # Tasks

    def _task_step(self) -> Step | None:
        step = self.me.navigator.step
        is_at_task = step and step.task and not self.model.ended
        return step if is_at_task and self.me.browser else None

    def _report_attempt(self, step: Step) -> None:
        """Neither the step's start nor an answer that was only shown is an attempt."""
        question = self.me.question
        assert question
        browser = self.me.browser
        attempt = attempt_in(self.model.settings(), step)
        has_moved = attempt != attempt_in(step.slides[0].settings, step)
        if self.model.solved or (has_moved and not self.model.revealed):
            self.room.record_attempt(question, browser, attempt, self.model.solved)
        if self.model.revealed:
            self.room.attempts_at(question).saw_answer.add(browser)

    def outputs(self, s: Settings) -> list[Output]:
        """A task with no Commit is judged as its sliders move, which needs computing."""
        step = self._task_step()
        if step is None or s.revealed or step.awaits_commit(s.revealed):
            return []
        question = self.me.question
        assert question
        attempt = attempt_in(s, step)

        def record() -> None:
            self.room.record_attempt(question, self.me.browser, attempt, is_met=True)

        def judge() -> Parts:
            if step.is_met(s):
                self.session.connection.tell(record)
            return {}

        return [Output(judge)]

    # What the page shows

    def parts(self, s: Settings) -> Parts:
        return self._room_parts()

    def _room_parts(self) -> Parts:
        """The bar above the plots, and the student's own vote."""
        room = self.room
        held_at = room.held_at
        vote = held_at or (self.me.vote if self.model.revealed else None)
        answer = vote.answer_of(self.me.browser) if vote else ""
        bar = render(
            "student",
            room=room,
            answer=answer,
            is_with_lecturer=not held_at and self._is_with_lecturer(),
            has_led=bool(self.me.key),
            was_replaced=room.keys.was_replaced(self.me.key),
        )
        parts = {
            "html.room": bar.strip(),
            "html.board": "",
            "class.held": "yes" if held_at else "",
            "broadcast": self.me.followed or "",
            "stamp": room.stamp,
        }
        step = self.me.navigator.step
        if step and step.prediction and (held_at or answer):
            is_right = step.prediction.is_right(answer)
            parts["html.prediction"] = lesson_views.prediction(
                step, not held_at, answer, is_right
            )
        return parts
