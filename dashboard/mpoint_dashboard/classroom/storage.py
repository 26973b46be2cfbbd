"""Keeps a class on disk, so that a restart loses no closed vote.

votes-2027-01-12-090215.csv   the results of the class that began then; it stays
room-5006.json                the latest class on that port, to go on with it
"""

import json
import os
import time
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from mpoint_dashboard.classroom.attempts import Attempts
from mpoint_dashboard.classroom.ballots import Ballots, Question
from mpoint_dashboard.classroom.participant import SHARED, question_of
from mpoint_dashboard.classroom.room import Broadcast, Room
from mpoint_dashboard.classroom.table import as_table
from mpoint_dashboard.classroom.vote import Vote
from mpoint_dashboard.inputs.drafts import write_whole
from mpoint_dashboard.lessons.navigation import Navigator
from mpoint_dashboard.model import Model, open_link, to_query
from mpoint_dashboard.model.registry import from_files

FOLDER_VARIABLE = "MPOINT_VOTES"
# Seconds without a change, after which a start begins a new class. Much less, and a
# break would end the class; much more, and the next would begin with this one's votes.
LONGEST_PAUSE = 3 * 3600


class Storage:
    """The files of one room. Phones come back only to the same port, so it has its own."""

    def __init__(self, room: Room, port: int):
        self._room = room
        self._folder = Path(os.environ.get(FOLDER_VARIABLE) or "~/mpoint-votes")
        self._folder = self._folder.expanduser().absolute()
        self._state_file = self._folder / f"room-{port}.json"

    @property
    def table_file(self) -> Path:
        return self._folder / f"votes-{self._room.began:%Y-%m-%d-%H%M%S}.csv"

    def open(self) -> list[str]:
        """Go on with a recent class, and save from now on. Gives the terminal's lines."""
        room = self._room
        lines = []
        try:
            if self._is_recent():
                _resume(room, json.loads(self._state_file.read_bytes()))
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            room.start_new_class()
            lines.append(f"{self._state_file} cannot be read, so a new class begins.")
        room.save = self._save
        room.save()
        if room.restart_news:
            lines.append(room.restart_news)
        lines.append(room.save_fault or f"Closed votes are kept in {self.table_file}")
        return lines

    def _is_recent(self) -> bool:
        if not os.path.isfile(self._state_file):
            return False
        return time.time() - self._state_file.stat().st_mtime < LONGEST_PAUSE

    def _save(self) -> None:
        """A class goes on without its files, and the lecturer is told."""
        room = self._room
        try:
            # Sorted, so that the order in which the students voted is not kept.
            state = json.dumps(_state_of(room), sort_keys=True)
            write_whole(self._state_file, lambda: state)
            if room.votes or room.tried_tasks:
                write_whole(self.table_file, lambda: as_table(room))
            room.save_fault = ""
        except OSError as error:
            room.save_fault = (
                f"The votes cannot be written to {self._folder}: {error.strerror or error}. "
                "Press “Save the results” before you stop the server."
            )


def _state_of(room: Room) -> dict[str, Any]:
    sent = room.broadcast
    return {
        "broadcast": sent and (sent.name, to_query(sent.settings), sent.is_attempt),
        "began": room.began.isoformat(),
        "leaders_place": room.leaders_place,
        "held_at": room.held_at.question if room.held_at else None,
        "was_voting": room.is_voting,
        "votes": [
            {"question": question, "rounds": list(map(asdict, vote.rounds))}
            for question, vote in room.votes.items()
        ],
        "tasks": [
            {"question": attempts.question, "outcomes": asdict(attempts.outcomes)}
            for attempts in room.tried_tasks
        ],
    }


def _resume(room: Room, state: dict[str, Any]) -> None:
    room.leaders_place = state["leaders_place"]
    for entry in state["votes"]:
        question = _question(entry["question"])
        rounds = [Ballots(**each) for each in entry["rounds"]]
        room.votes[question] = Vote(question, rounds)
    for entry in state["tasks"]:
        question = _question(entry["question"])
        room.tasks[question] = Attempts(question, Ballots(**entry["outcomes"]))
    _resume_broadcast(room, state)
    if not (room.votes or room.tasks or room.broadcast):
        return

    room.began = datetime.fromisoformat(state["began"])
    count = sum(len(vote.tallies()) for vote in room.votes.values())
    rounds_kept = "1 closed round" if count == 1 else f"{count} closed rounds"
    room.restart_news = f"The class of {room.began:%H:%M} goes on, with {rounds_kept}."
    if state["was_voting"]:
        room.restart_news += " The round that was open is lost."


def _resume_broadcast(room: Room, state: dict[str, Any]) -> None:
    """It keeps its name, so that a page that has followed it is not moved again."""
    held_at = state["held_at"] and _question(state["held_at"])
    if state.get("broadcast"):
        name, query, is_attempt = state["broadcast"]
    elif held_at:  # an older file has only the question
        query = urlencode({"lesson": held_at.lesson, "lesson_step": held_at.step})
        name, is_attempt = "held", False
    else:
        return
    model = Model(own_examples=from_files().examples)
    navigator = Navigator(model)
    navigator.arrive(open_link(model, f"?{query}"))
    question = question_of(navigator)
    if held_at and held_at != question:  # it has been edited, or is no longer served
        return
    settings = model.settings().only(*SHARED)
    room.broadcast = Broadcast(name, settings, is_attempt)
    room.held_at = room.votes[held_at] if held_at else None
    step = navigator.step
    if step and step.task and question:
        room.attempts_at(question).given.add(step.attempt_in(settings))


def _question(entry: list[Any]) -> Question:
    lesson, step, title, choices = entry
    return Question(lesson, step, title, tuple(choices))
