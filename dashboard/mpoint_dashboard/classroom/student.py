"""A student's page in the room: it follows broadcasts, votes, and makes attempts."""

from mpoint_dashboard import protocol
from mpoint_dashboard.classroom.boards import render
from mpoint_dashboard.classroom.participant import (
    Participant,
    spare_latecomer,
)
from mpoint_dashboard.classroom.room import Broadcast
from mpoint_dashboard.lessons import views as lesson_views
from mpoint_dashboard.protocol import Message, Parts
from mpoint_dashboard.session import Extension, Output, actions, throttle
from mpoint_dashboard.settings import Settings

# Seconds between replies to votes, in which further votes are counted.
REPLY_GAP = 0.002
# The requests by which a student moves a control.
MOVES = (
    protocol.Set,
    protocol.Point,
    protocol.AddPoint,
    protocol.RemovePoint,
    protocol.NextFrame,
)


class Student(Extension):
    """The role of every page but the lecturer's."""

    def __init__(self, participant: Participant):
        self.me = participant
        self.room = participant.room
        self.session = participant.session
        self.model = participant.session.model
        # At a task with no Commit: a move that is not judged yet.
        self._moved_to: Settings | None = None
        self._came_after_the_vote = False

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
        broadcast = self.room.broadcast
        match request:
            case protocol.BackToLecturer() if broadcast:
                self.me.follow(broadcast)
                return True
            case protocol.LeaderRequest():
                raise ValueError("Only the lecturer can do that.")
            case protocol.Hello() if broadcast:
                self._catch_up(broadcast)
            case _ if isinstance(request, MOVES):
                return self._move(request)
        return False

    def _catch_up(self, broadcast: Broadcast) -> None:
        """A new page is shown the class's answer only if it has given its own."""
        self._came_after_the_vote = bool(self.room.held_at) and not self.room.is_voting
        if self.me.followed != broadcast.name:
            self.me.follow(broadcast)
            self._spare_if_unanswered()
        elif broadcast.is_attempt and self._is_with_lecturer():
            self.me.follow(broadcast)  # a reload has wiped the attempt off the plots

    def _spare_if_unanswered(self) -> None:
        if not (self.model.guess or self.model.solved):
            spare_latecomer(self.me.navigator)

    def adjust_model(self) -> None:
        """While the class is held at a question, no link or button leads away."""
        if broadcast := self.room.broadcast:
            is_new = self.me.followed not in (None, broadcast.name)
            if is_new or (self.room.held_at and not self._is_with_lecturer()):
                self.me.follow(broadcast)
                if self._came_after_the_vote and not self.room.held_at:
                    self._came_after_the_vote = False
                    self._spare_if_unanswered()
        if self.model.revealed and (attempts := self.me.attempts):
            attempts.saw_answer.add(self.me.browser)

    def _is_with_lecturer(self) -> bool:
        broadcast = self.room.broadcast
        return broadcast is not None and self.me.shared_settings() == broadcast.settings

    # Attempts

    def _move(self, request: protocol.Request) -> bool:
        """At a task with no Commit, the attempt is a move of one of its controls."""
        step = self.me.navigator.step
        if not (step and step.task) or step.awaits_commit(revealed=False):
            return False
        before = self.model.settings()
        actions.handle(self.session, request)
        after = self.model.settings()
        if step.attempt_in(after) != step.attempt_in(before):
            self._moved_to = after
        return True

    def outputs(self, s: Settings) -> list[Output]:
        """A move must be judged, which needs computing."""
        is_move = s == self._moved_to
        self._moved_to = None
        step = self.me.navigator.step
        attempts = self.me.attempts
        if not (is_move and step and attempts):
            return []

        def judge() -> Parts:
            outcome = (attempts, self.me.browser, step.attempt_in(s), step.is_met(s))
            self.session.connection.tell(lambda: self.room.record_attempt(*outcome))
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
            "class.is-leader": "",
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
