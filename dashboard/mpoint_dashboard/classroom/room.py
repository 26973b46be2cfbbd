"""The state that a whole class shares."""

import secrets
from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple, Protocol
from weakref import WeakSet

from mpoint_dashboard.classroom.attempts import Attempts
from mpoint_dashboard.classroom.ballots import Question
from mpoint_dashboard.classroom.keys import Keys
from mpoint_dashboard.classroom.vote import Vote
from mpoint_dashboard.settings import Settings


class Member(Protocol):
    """One open page, as the room sees it."""

    browser: str  # a random name, which is all that the room knows of a student

    @property
    def is_leader(self) -> bool: ...

    def on_room_change(self) -> None: ...


class Broadcast(NamedTuple):
    """Settings to which the lecturer has brought everyone."""

    name: str  # by which a page remembers that it has followed
    settings: Settings
    is_attempt: bool = False  # then it is drawn as if it had been committed


class Room:
    """One class: who is here, where they were brought, and their votes and attempts.

    A method that changes it notifies the pages, which then read it anew.
    """

    def __init__(self) -> None:
        self.keys = Keys()
        self.began = datetime.now()
        self.broadcast: Broadcast | None = None  # the latest
        self.votes: dict[Question, Vote] = {}
        self.tasks: dict[Question, Attempts] = {}
        #: All pages stay at its question, open or closed, until they are released.
        self.held_at: Vote | None = None
        #: Names the present state of the voting. A request carries the stamp that its
        #: page showed, so one that comes twice, or late, is known by its old stamp.
        self.stamp = _random_name()

        # For a restart. storage.py sets all but the first.
        self.leaders_place = ""  # a query that opens the lecturer's step
        self.save: Callable[[], None] = lambda: None
        self.save_fault = ""  # why the last save failed
        self.restart_news = ""  # what was kept, until the lecturer goes on

        self._members = WeakSet[Member]()

    @property
    def student_count(self) -> int:
        """Two tabs of one browser are one student, and none if the browser leads."""
        browsers = {each.browser for each in self._members}
        leading = {each.browser for each in self._members if each.is_leader}
        return len(browsers - leading)

    @property
    def is_voting(self) -> bool:
        return self.held_at is not None and self.held_at.is_open

    @property
    def tried_tasks(self) -> list[Attempts]:
        return [attempts for attempts in self.tasks.values() if attempts.outcomes]

    def attempts_at(self, question: Question) -> Attempts:
        return self.tasks.setdefault(question, Attempts(question))

    def join(self, member: Member) -> None:
        if member not in self._members:
            self._members.add(member)
            self._notify_leader()

    def leave(self, member: Member) -> None:
        self._members.discard(member)
        self._notify_leader()

    def hand_over(self, ticket: str) -> str | None:
        """The leader's key, if the ticket is good."""
        key = self.keys.redeem(ticket)
        if key:
            self._notify_everyone()
        return key

    # What the leader does

    def bring_everyone(self, settings: Settings, is_attempt: bool) -> None:
        if self.held_at:
            raise ValueError(
                "The phones are held at a question. Show its answer, or release them."
            )
        self.broadcast = Broadcast(_random_name(), settings, is_attempt)
        self._announce()

    def open_vote(self, question: Question, settings: Settings) -> None:
        """A first round, or another one."""
        if not self.is_voting:
            self.held_at = self.votes.setdefault(question, Vote(question))
            self.held_at.open()
            self.broadcast = Broadcast(_random_name(), settings)
            self._voting_changed()

    def close_vote(self) -> None:
        if self.held_at:
            self.held_at.close()
            self._voting_changed()

    def discard_round(self, vote: Vote) -> None:
        vote.discard()
        self._voting_changed()

    def restore_round(self, vote: Vote) -> None:
        vote.restore()
        self._voting_changed()

    def release(self, settings: Settings) -> None:
        """Let the phones go on from these settings: the answer, or the question."""
        if self.held_at:
            self.held_at.close()
        self.held_at = None
        self.broadcast = Broadcast(_random_name(), settings)
        self._voting_changed()

    def start_new_class(self) -> None:
        self.began = datetime.now()
        self.votes = {}
        self.tasks = {}
        self.held_at = None
        self.broadcast = None
        self._voting_changed()

    # What a student does

    def cast(self, browser: str, text: str, stamp: str) -> None:
        if not (self.held_at and self.held_at.is_open):
            raise ValueError("The vote is closed.")
        if stamp != self.stamp:
            raise ValueError("A new round has begun. Vote again.")
        self.held_at.cast(browser, text)
        tabs = [each for each in self._members if each.browser == browser]
        if len(tabs) > 1:  # the others must show the vote that counts
            for tab in tabs:
                tab.on_room_change()
        self._notify_leader()

    def record_attempt(
        self, attempts: Attempts, browser: str, attempt: Settings, is_met: bool
    ) -> None:
        counts = (len(attempts.outcomes), attempts.met_count)
        attempts.record(browser, attempt, is_met)
        if counts != (len(attempts.outcomes), attempts.met_count):
            self.save()  # the file holds no more than these
        self._notify_leader()

    def _voting_changed(self) -> None:
        self.stamp = _random_name()
        self._announce()

    def _announce(self) -> None:
        self.restart_news = ""
        self.save()
        self._notify_everyone()

    def _notify_everyone(self) -> None:
        for member in list(self._members):
            member.on_room_change()

    def _notify_leader(self) -> None:
        for member in list(self._members):
            if member.is_leader:
                member.on_room_change()


def _random_name() -> str:
    return secrets.token_hex(6)
