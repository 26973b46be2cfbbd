"""What a lesson is made of, once it has been read.

A lesson is a row of steps. A step has a slide with a question, and may have a second
one with the answer. It may ask for a prediction, and may set a task.
"""

import json
import operator
import zlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from markupsafe import Markup

from mpoint_dashboard.inputs.formula import read_number
from mpoint_dashboard.lessons.facts import value_of
from mpoint_dashboard.lessons.in_view import VIEW_FACTS
from mpoint_dashboard.lessons.laws import Law
from mpoint_dashboard.lessons.prose import Prose
from mpoint_dashboard.lessons.reworded import RELEASED_AS
from mpoint_dashboard.model import ONE_MODE, RESULT, Model, Settings, keys_in, keys_of

# What stands above the plots, unless a step says otherwise.
ABOVE = ("formula", "verdict")

SIGNS = {
    "<": operator.lt,
    ">": operator.gt,
    "≤": operator.le,
    "≥": operator.ge,
    "=": operator.eq,
}


class Check(NamedTuple):
    """A claim about a fact, such as “error < 1e-8”."""

    fact: str
    sign: str
    value: float | str
    text: str  # as it was written

    def holds(self, s: Settings) -> bool:
        """Whether it is true. A claim about the view must be so on every screen."""
        if self.fact in VIEW_FACTS:
            values = VIEW_FACTS[self.fact].values(s)
        else:
            values = [value_of(self.fact, s)]
        compare = SIGNS[self.sign]
        return all(each is not None and compare(each, self.value) for each in values)


@dataclass(frozen=True)
class Slide:
    """A question or an answer: its words, its settings, and what the page shows."""

    prose: Prose
    settings: Settings
    checks: tuple[Check | Law, ...]  # what the words claim about the settings
    controls: tuple[str, ...]  # the keys of those beside the text, such as "alphas.0"
    plots: tuple[str, ...]  # empty for those of the view
    layers: dict[str, tuple[str, ...]]  # for the plots that show only some
    above: tuple[str, ...]  # what stands above the plots

    @property
    def controlled(self) -> set[str]:
        """The settings that its controls change: "alphas" for "alphas.0"."""
        return {key.partition(".")[0] for key in self.movable}

    @property
    def movable(self) -> tuple[str, ...]:
        """The keys of its controls. Dragging the pole moves both its parts."""
        return (*self.controls, "pole_im") if "pole" in self.controls else self.controls

    def html(self, s: Settings) -> Markup:
        """Its words, with the facts that hold for the student's settings."""
        return self.prose.filled_in(s, self.settings)


@dataclass(frozen=True)
class Prediction:
    """A question that the student answers before the page does.

    A guess is the number of one of the `choices`, counted from 1; or if there are none,
    any number. It is right from `low` to `high`.
    """

    choices: tuple[Prose, ...]
    low: float
    high: float

    def is_right(self, guess: str) -> bool:
        try:
            return self.low <= read_number(guess) <= self.high
        except ValueError:
            return False


@dataclass(frozen=True)
class Task:
    """Goals that the student is to meet by moving the step's controls."""

    goals: tuple[Check, ...]
    solution: Settings
    hints: tuple[Prose, ...]
    needs_commit: bool  # whether results are shown only for a committed attempt


@dataclass(frozen=True)
class Step:
    """One idea of a lesson. In its methods, `revealed` says if the answer is on show."""

    title: str
    slides: tuple[Slide, ...]  # the question, and the answer if there is one
    hidden: tuple[str, ...]  # the plots, or "verdict", that would give the answer away
    prediction: Prediction | None
    task: Task | None

    @cached_property
    def edition(self) -> str:
        """A checksum of what it asks. Its answer, hints and plots do not count."""
        question = self.slides[0]
        start = _deciding(question.settings)
        # Without the defaults, so that a new setting leaves the checksum as it is.
        defaults = Model().settings().by_name()
        changed = [key for key in start if start[key] != defaults.get(key)]
        asked: list[object] = [self.title, question.prose.pieces, question.controls]
        asked.append([f"{key}={start[key]}" for key in sorted(changed)])
        if self.prediction:
            asked += [choice.pieces for choice in self.prediction.choices]
            asked.append((self.prediction.low, self.prediction.high))
        if self.task:
            asked += [goal.text for goal in self.task.goals]
        checksum = _checksum(asked)
        return RELEASED_AS.get(checksum, checksum)

    def slide(self, revealed: bool) -> Slide:
        return self.slides[-1] if revealed else self.slides[0]

    def is_open(self, revealed: bool) -> bool:
        """Whether an answer is still to come."""
        return len(self.slides) > 1 and not revealed

    def is_asking(self, revealed: bool) -> bool:
        """Whether the student is still to find something out. A task may have no answer."""
        if len(self.slides) > 1:
            return not revealed
        return self.task is not None

    def awaits_commit(self, revealed: bool) -> bool:
        """Whether the student must commit to an attempt in order to see its result."""
        if self.task is None:
            return False
        return self.task.needs_commit and self.is_open(revealed)

    def hidden_until_answer(self, revealed: bool) -> tuple[str, ...]:
        """What the page leaves out for now."""
        if self.is_open(revealed) and not self.awaits_commit(revealed):
            return self.hidden
        return ()

    def held_until_commit(self, revealed: bool) -> tuple[str, ...]:
        """What shows the last committed attempt, and does not follow the sliders."""
        return self.hidden if self.awaits_commit(revealed) else ()

    def above(self, revealed: bool) -> tuple[str, ...]:
        """What stands above the plots. A hidden verdict takes the digits with it."""
        names = self.slide(revealed).above
        if "verdict" in self.hidden_until_answer(revealed):
            return tuple(name for name in names if name == "formula")
        return names

    @property
    def own_keys(self) -> list[str]:
        """The settings that a student may change for the task: all, if it names no control."""
        question = self.slides[0]
        example = question.settings.example
        names = question.controlled or set(keys_in((*RESULT, *ONE_MODE), example))
        if "rho0" in names:
            names.add("rho1")  # a falling ρ₀ pushes it
        return [key for key in keys_of(example) if key in names]

    def own_values(self, s: Settings) -> dict[str, Any]:
        """Their values, but for those of a user's example that the student has left."""
        example = self.slides[0].settings.example
        has_left = s.operator != example.name and (example.is_own or s.example.is_own)
        gone = {*example.parameters, *s.example.parameters} if has_left else set()
        keys = [key for key in self.own_keys if key not in gone and hasattr(s, key)]
        return {key: getattr(s, key) for key in keys}

    def attempt_in(self, s: Settings) -> Settings:
        """The part of these settings that is the student's attempt at the task."""
        keys = list(self.own_values(s))
        if "operator" in keys:
            keys += ["example", "of_examples"]
        return s.only(*keys, "horizon")

    def strayed(self, s: Settings, revealed: bool) -> bool:
        """Whether a setting has changed that is none of the step's controls."""
        slide = self.slide(revealed)
        if not slide.controls:  # then all are free
            return False
        free = {*slide.movable, "horizon"}
        if "rho0" in free and s.rho1 < slide.settings.rho1:  # a falling ρ₀ pushes ρ₁
            free.add("rho1")
        now = _by_control(s)
        at_start = _by_control(slide.settings)
        fixed = {*now, *at_start} - free
        return any(now.get(key) != at_start.get(key) for key in fixed)

    def is_met(self, s: Settings, revealed: bool = False) -> bool:
        """Whether its task is solved, by the step's controls alone."""
        if self.task is None or self.strayed(s, revealed):
            return False
        return all(goal.holds(s) for goal in self.task.goals)


@dataclass(frozen=True)
class Lesson:
    """What one lesson file holds."""

    title: str
    steps: tuple[Step, ...]
    recap: Prose | None = None  # for its ending
    language: str = ""  # such as "de"; empty for the page's own
    faults: tuple[str, ...] = ()  # with any, it is a draft that no student sees
    remarks: tuple[str, ...] = ()  # lesser faults, which do not stop it

    def shows(self, operator: str) -> bool:
        """Whether a step is on this example."""
        slides = (slide for step in self.steps for slide in step.slides)
        return any(slide.settings.operator == operator for slide in slides)

    @property
    def marked(self) -> list[Step]:
        """The steps with a prediction or a task."""
        return [step for step in self.steps if step.prediction or step.task]

    @property
    def edition(self) -> str:
        """A checksum of those, which a hand-in quotes."""
        return _checksum([step.edition for step in self.marked])


def _checksum(values: object) -> str:
    return f"{zlib.crc32(json.dumps(values).encode()):08x}"


def _deciding(s: Settings) -> dict[str, Any]:
    """The settings that decide a result. `operator` stands for the example."""
    values = s.only(*RESULT, *ONE_MODE).by_name()
    del values["example"]
    return values


def _by_control(s: Settings) -> dict[str, object]:
    """What decides a result, by the keys of the controls: "N", "alphas.0" and so on."""
    values = _deciding(s)
    for name in ("alphas", "times"):
        for k, entry in enumerate(values.pop(name)):
            values[f"{name}.{k}"] = entry
    return values
