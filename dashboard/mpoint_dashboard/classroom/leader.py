"""The lecturer's page in the room: its buttons, and the board above its plots."""

from urllib.parse import urlencode

from markupsafe import Markup

from mpoint_dashboard import protocol
from mpoint_dashboard.classroom import boards
from mpoint_dashboard.classroom.attempts import Attempts
from mpoint_dashboard.classroom.participant import Participant
from mpoint_dashboard.classroom.table import as_table
from mpoint_dashboard.classroom.vote import Vote
from mpoint_dashboard.lessons import Step
from mpoint_dashboard.lessons.navigation import Position
from mpoint_dashboard.model import OWN_WORK, Settings
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.session import Extension, Output, Worker

HELD = "This page is held with the phones. Show the answer, or release them."


class Leader(Extension):
    """The role of a page whose browser has the leader's key."""

    def __init__(self, participant: Participant):
        self.me = participant
        self.room = participant.room
        self.session = participant.session
        self.model = participant.session.model
        self.navigator = participant.navigator

        has_begun = self.room.student_count or self.room.broadcast
        self._board = "" if has_begun else "code"  # or another of `ShowBoard`
        self._place: str | None = ""  # as this page last told the room
        # A hundred attempts take a while to judge, so a worker draws their board.
        self._worker = Worker(self.session.connection, self._show_attempts, True)
        self._attempts_drawn_for: object = None
        self._is_against_goal = False

    # Requests

    def handle(self, request: protocol.Request) -> bool:
        if isinstance(request, protocol.LeaderRequest):
            self.model.notice = ""
            self._place = None
        match request:
            case protocol.VotingRequest():
                if request.stamp == self.room.stamp:
                    self._change_voting(request)
            case protocol.BringEveryone():
                self._bring_everyone()
            case protocol.ShowBoard(name):
                self._board = name
                self._attempts_drawn_for = None
            case protocol.ChooseAxes(name):
                self._is_against_goal = name == "goal"
            case protocol.OpenAttempt(number):
                self._open_attempt(number)
            case protocol.SaveResults():
                table = as_table(self.room)
                file = protocol.Download(name="mpoint-votes.csv", text=table)
                self.session.outbox.download(file, self.session.sender)
            case _:
                return False
        return True

    def _change_voting(self, request: protocol.VotingRequest) -> None:
        room = self.room
        vote = self.me.vote
        match request:
            case protocol.OpenVote():
                self._open_vote()
            case protocol.CloseVote():
                room.close_vote()
            case protocol.DiscardRound() if vote:
                room.discard_round(vote)
            case protocol.RestoreRound() if vote:
                room.restore_round(vote)
            case protocol.ShowAnswer() if vote and self._can_show_answer(vote):
                self.navigator.go(Position(*self.me.step_id, revealed=True))
                room.release(self.me.shared_settings())
            case protocol.ReleasePhones() if room.held_at and room.broadcast:
                room.release(room.broadcast.settings)
            case protocol.StartNewClass():
                room.start_new_class()

    def _open_vote(self) -> None:
        step = self.navigator.step
        question = self.me.question
        if not (step and step.prediction and question):
            return
        if self.model.revealed:
            self.navigator.go(Position(*self.me.step_id))
        self._board = ""
        self.room.open_vote(question, self.me.shared_settings())

    def _can_show_answer(self, vote: Vote) -> bool:
        if self.room.held_at:
            return not self.room.is_voting
        if self.room.broadcast is None:
            return True
        sent = self.room.broadcast.settings
        is_at_step = (sent.lesson, sent.lesson_step) == self.me.step_id
        return not (is_at_step and sent.revealed)

    def _bring_everyone(self) -> None:
        settings = self.me.shared_settings()
        step = self.navigator.step
        is_attempt = False
        if step and (attempts := self.me.attempts):
            sent = step.attempt_in(settings)
            attempts.given.add(sent)
            drawn = self.navigator.attempt
            if drawn and step.awaits_commit(settings.revealed):
                is_attempt = step.attempt_in(drawn) == sent
        self.room.bring_everyone(settings, is_attempt)

    def _open_attempt(self, number: int) -> None:
        step = self.navigator.step
        attempts = self.me.attempts
        if step and attempts and 0 <= number < len(attempts.by_browser):
            attempt = list(attempts.by_browser.values())[number]
            start = step.slides[0].settings.only(*OWN_WORK)
            self.navigator.look_at(start.but(**vars(attempt), revealed=False))

    # The lecturer's own moves

    def adjust_model(self) -> None:
        """The page is held with the phones. Whatever has turned it, it turns back."""
        held_at = self.room.held_at
        if held_at and self.room.broadcast:
            self.model.guess = ""  # the class would see it on the projector
            if self.navigator.position != Position(*held_at.question.step_id):
                self.me.follow(self.room.broadcast)
                self.model.notice = HELD
        self._keep_place()

    def _keep_place(self) -> None:
        """Of several tabs, the last one used says where to go on after a restart."""
        model = self.model
        keys = self.navigator.position._asdict() if model.lesson else {}
        keys["projector"] = model.projector
        place = urlencode({key: value for key, value in keys.items() if value})
        if place != self._place:
            self._place = self.room.leaders_place = place
            self.room.save()

    # What the page shows

    def parts(self, s: Settings) -> Parts:
        step = None if s.ended else self.navigator.step
        vote = self.me.vote
        attempts = self.me.attempts
        can_show_votes = bool(vote and vote.rounds and not vote.is_open)
        if self._board == "votes" and not can_show_votes:
            self._board = ""
        if self._board == "attempts" and not attempts:
            self._board = ""

        bar = boards.render(
            "leader",
            room=self.room,
            vote=vote,
            attempts=attempts,
            board=self._board,
            can_vote=bool(step and step.prediction),
            can_show_votes=can_show_votes,
            can_show_answer=vote is not None and self._can_show_answer(vote),
        )
        parts = {
            "html.room": bar,
            "class.held": "",
            "class.is-leader": "yes",
            "stamp": self.room.stamp,
        }
        if self.room.held_at:
            parts["html.turning"] = boards.render("turning")
        if self._board == "attempts" and step and attempts:
            self._draw_attempts(step, attempts)
            return parts
        return parts | {"html.board": self._quick_board(step, vote)}

    def _quick_board(self, step: Step | None, vote: Vote | None) -> Markup:
        address = self.session.address
        if self._board == "votes" and step and vote:
            return boards.votes(vote, step, self.model.revealed)
        if self._board == "code" and address:
            return boards.join_code(address, self.room.student_count)
        return Markup()

    def _draw_attempts(self, step: Step, attempts: Attempts) -> None:
        dots = [
            boards.Attempt(settings, attempts.is_met_by(browser))
            for browser, settings in attempts.by_browser.items()
        ]
        is_against_goal = self._is_against_goal
        if (attempts.question, dots, is_against_goal) == self._attempts_drawn_for:
            return
        self._attempts_drawn_for = (attempts.question, dots, is_against_goal)

        def draw() -> Parts:
            return {"html.board": boards.attempts(step, dots, is_against_goal)}

        self._worker.submit([Output(draw)])

    def _show_attempts(self, parts: Parts) -> None:
        if self._board == "attempts":  # it may have been closed meanwhile
            self.session.outbox.show(parts)
