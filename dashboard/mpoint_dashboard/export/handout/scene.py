"""One screen of a handout, and its parts at each position of its sliders."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from mpoint_dashboard import views
from mpoint_dashboard.export.bundle import render
from mpoint_dashboard.export.handout.sliders import Slider, moved
from mpoint_dashboard.lessons import Lesson, Prediction, Step, reports
from mpoint_dashboard.lessons import views as lesson_views
from mpoint_dashboard.model import (
    NO_LESSON,
    Model,
    Settings,
    label_of,
    setting_of,
    to_query,
)
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.results.formatting import number
from mpoint_dashboard.views.controls import best_plots, groups, thing_of, value_of

GUESS = "\ue002"  # a private character, for a typed number that the browser fills in
Position = tuple[int, ...]  # for each slider, which of its values it stands at


@dataclass(frozen=True)
class Scene:
    """A step's question or its answer; or, with no lesson, the one screen of a state."""

    start: Settings
    sliders: tuple[Slider, ...]
    address: str  # of the full dashboard
    lesson: Lesson | None = None
    with_answers: bool = True

    @property
    def step(self) -> Step | None:
        return self.lesson.steps[self.start.lesson_step - 1] if self.lesson else None

    @property
    def focus(self) -> views.Focus:
        return (
            lesson_views.focus(self.start, self.step) if self.step else views.NO_FOCUS
        )

    @property
    def home(self) -> Position:
        start = self.start
        return tuple(values.index(value_of(start, key)) for key, values in self.sliders)

    @property
    def count(self) -> int:
        return math.prod(len(values) for _, values in self.sliders)

    def positions(self) -> Iterator[Position]:
        return product(*(range(len(values)) for _, values in self.sliders))

    # The parts that depend on the sliders

    def parts(self, position: Position, model: Model) -> Parts:
        """`model` is only a place to work in; making one for each position is slow."""
        s = moved(model, self.start, self.sliders, position)
        parts = {"html.notice": ""}
        parts |= self._sliders(s, position)
        parts |= self._fixed_settings(s)
        parts |= views.method_text(s)
        parts |= self._lesson_text(s)
        parts |= self._cards(s)
        try:
            parts |= views.status(s, self.focus)
            if "verdict" in self.focus.above:  # a handout cannot take other settings
                parts |= views.explanation(s, offers_remedy=False)
            return parts
        except ValueError as error:
            return parts | views.status_message(
                "bad", "Cannot be computed.", str(error)
            )

    def _sliders(self, s: Settings, position: Position) -> Parts:
        sliders = [
            {
                "key": key,
                "label": label_of(key, s),
                "help": setting_of(key, s.example).doc,
                "best_plots": best_plots(key, s),
                "thing": thing_of(key),
                "words": value_in_words(s, key),
                "index": index,
                "last": len(values) - 1,
            }
            for (key, values), index in zip(self.sliders, position, strict=True)
        ]
        return {"html.handles": render("handout/sliders", sliders=sliders)}

    def _fixed_settings(self, s: Settings) -> Parts:
        """The other controls, as a list to read, with a link to where they can move."""
        left_out = {"preset", "points", "tol", *(key for key, _ in self.sliders)}
        parts = Parts()
        for region, keys in groups(s).items():
            rows = {
                label_of(key, s): value_in_words(s, key)
                for key in keys
                if key not in left_out
            }
            parts[f"html.{region}"] = render("handout/fixed", rows=rows) if rows else ""
        link = f"{self.address}?{to_query(s.but(**NO_LESSON))}"
        parts["html.limit"] = render(
            "handout/limit", link=link, own=s.problem is not None
        )
        return parts

    def _lesson_text(self, s: Settings) -> Parts:
        if not (self.lesson and self.step):
            return {}
        # Each position is judged beforehand, as if it had been committed.
        attempt = s if self.step.awaits_commit(s.revealed) else None
        parts = lesson_views.text(s, self.lesson, {}, attempt)
        parts["met"] = "yes" if self.step.is_met(s) else ""
        if s.revealed and self.step.task:
            parts["solved"] = lesson_views.task(s.but(solved=True), self.step, None)
        return parts

    def _cards(self, s: Settings) -> Parts:
        """With no options, and handles only for the sliders: the file has no more."""
        focus = replace(self.focus, movable=tuple(key for key, _ in self.sliders))
        parts = Parts()
        for name in views.shown_plots(s, focus):
            try:
                parts |= views.card(name, s, focus) | {f"html.{name}.tools": ""}
            except ValueError as error:
                parts[f"stale.{name}"] = str(error)
        return parts

    # The rest

    def ending(self) -> Parts:
        if self.lesson is None:
            return {}
        text = lesson_views.text(self.start.but(ended=True), self.lesson, {})
        return text | lesson_views.ending(has_next=False)

    def for_browser(self, is_first: bool) -> dict[str, Any]:
        """What does not depend on the sliders: the type `Scene` of lookup.js."""
        layout = views.layout(self.start, self.focus)
        layout["classes"] = sorted({*layout["classes"], "has-drawer", "has-text"})
        scene: dict[str, Any] = {
            "layout": json.dumps(layout),
            "home": self.home,
            "counts": [len(values) for _, values in self.sliders],
        }
        step = self.step
        if step is None:
            return scene | {
                "predictions": {"": ""},
                "reports": {},
                "turning": {"0,0": ""},
            }
        scene["values"] = dict(self.sliders)
        scene["hasTask"] = step.task is not None
        scene["turning"] = self._turning(step, is_first)
        return scene | self._predictions(step) | self._task(step)

    def _turning(self, step: Step, is_first: bool) -> Parts:
        """The buttons, under the keys "has guessed,hints shown"."""
        hint_count = len(step.task.hints) if step.task else 0
        return {
            f"{guessed},{hints}": lesson_views.turning(
                step,
                self.start.revealed,
                bool(guessed),
                hints,
                is_first,
                self.with_answers,
            )
            for guessed in (0, 1)
            for hints in range(hint_count + 1)
        }

    def _predictions(self, step: Step) -> dict[str, Any]:
        """For each kind of guess, its HTML and its report to progress.js."""
        s = self.start
        html = {}
        step_reports = {}
        for kind, (guess, is_right) in _kinds_of_guess(step.prediction).items():
            told = is_right if self.with_answers else None
            html[kind] = lesson_views.prediction(step, s.revealed, guess, told)
            step_reports[kind] = reports.step_report(s.but(guess=guess), step, told)
        right_range = None
        if step.prediction and not step.prediction.choices:
            bounds = [step.prediction.low, step.prediction.high]
            right_range = bounds if self.with_answers else []
        return {"predictions": html, "reports": step_reports, "range": right_range}

    def _task(self, step: Step) -> dict[str, Any]:
        s = self.start
        if step.awaits_commit(s.revealed):
            return {
                "frozen": self.focus.frozen,
                "frozenNote": self.focus.frozen_note,
                "untried": lesson_views.task(s, step, None),
            }
        return {}


def _kinds_of_guess(prediction: Prediction | None) -> dict[str, tuple[str, bool]]:
    """None, each choice, or a right and a wrong number: the guess, and if it is right."""
    kinds = {"": ("", False)}
    if prediction is None:
        return kinds
    if not prediction.choices:
        return kinds | {"right": (GUESS, True), "wrong": (GUESS, False)}
    for k in range(1, len(prediction.choices) + 1):
        kinds[str(k)] = (str(k), k == prediction.low)
    return kinds


def value_in_words(s: Settings, key: str) -> str:
    value = value_of(s, key)
    if isinstance(value, bool):
        return "yes" if value else "no"
    options = getattr(setting_of(key, s.example), "options", {})
    if isinstance(value, str) or value in options:
        return options.get(value, value or "none")
    return number(value, 4)
