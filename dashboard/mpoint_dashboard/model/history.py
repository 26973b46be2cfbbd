"""Undo and redo."""

from collections.abc import Callable, Hashable
from typing import NamedTuple
from uuid import uuid4

from mpoint_dashboard.inputs.snapshot import Settings

# Browsers keep about 50 steps, and Back must not run out before Undo does.
MAX_STEPS = 40
PLAYING = "playing"  # the gesture of each frame of Play


class Entry(NamedTuple):
    """One step of the history."""

    name: str  # by which the browser's own history refers to it
    settings: Settings


class History:
    """An undo stack: the settings that one visitor has had, and a place among them.

    A gesture, such as a drag, changes the settings many times but makes only one step.
    """

    def __init__(self, s: Settings):
        self._entries = [Entry(uuid4().hex, s)]
        self._index = 0
        self._gesture: Hashable = None  # the one that may still add to the present step

    @property
    def now(self) -> Entry:
        return self._entries[self._index]

    def record(self, s: Settings, gesture: Hashable = None) -> bool:
        """Make `s` the present settings. Returns whether they differ from the last."""
        if s == self.now.settings:
            return False
        if self._continues_step(gesture):
            self._entries[self._index] = Entry(self.now.name, s)
        else:
            self._add_step(s)
            self._gesture = gesture
        return True

    def end_step(self) -> None:
        """Let the next change start a new step, whatever its gesture."""
        self._gesture = None

    def can_move(self, by: int) -> bool:
        return 0 <= self._index + by < len(self._entries)

    def move(self, by: int) -> Settings:
        """Undo (−1) or redo (+1), if there is such a step. Returns the settings there."""
        if self.can_move(by):
            self._index += by
            self.end_step()
        return self.now.settings

    def go_to(self, name: str, otherwise: Settings) -> Settings:
        """Move to the step of that name, for the browser's Back and Forward.

        After a reload the browser knows steps that we do not. For one of those, the
        history starts again from `otherwise`.
        """
        names = [entry.name for entry in self._entries]
        if name in names:
            return self.move(names.index(name) - self._index)
        self._entries = [Entry(name, otherwise)]
        self._index = 0
        self.end_step()
        return otherwise

    def knows(self, name: str) -> bool:
        return any(entry.name == name for entry in self._entries)

    def rewrite(self, change: Callable[[Settings], Settings]) -> None:
        """Change the settings of every step. The browser still finds each by its name."""
        self._entries = [Entry(name, change(s)) for name, s in self._entries]

    def _continues_step(self, gesture: Hashable) -> bool:
        """The frames of Play join any gesture, so they do not cut a drag into pieces."""
        return self._gesture is not None and gesture in (self._gesture, PLAYING)

    def _add_step(self, s: Settings) -> None:
        del self._entries[self._index + 1 :]  # what could have been redone
        self._entries.append(Entry(uuid4().hex, s))
        del self._entries[:-MAX_STEPS]
        self._index = len(self._entries) - 1
