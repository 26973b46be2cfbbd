"""The open lesson, beside the plots."""

from functools import cached_property
from typing import Any

import panel as pn

from mpoint_dashboard.controls import fields
from mpoint_dashboard.layout import box, html, widget
from mpoint_dashboard.lesson import Lesson, load_lessons
from mpoint_dashboard.model import Model
from mpoint_dashboard.settings import RESULT, Settings
from mpoint_dashboard.updater import Output

MOVED = "*The settings have moved since: the bold numbers follow them, and the words may no longer fit.*"


class LessonPanel(Output):
    slow = True

    def __init__(self, model: Model):
        self._model = model
        self.layout = box("drawer lesson", visible=False)
        model.param.watch(self._arrange, ["lesson", "lesson_step", "revealed"], precedence=1)
        self._arrange()

    @cached_property
    def _lessons(self) -> dict[str, Lesson]:
        lessons, complaints = load_lessons()
        self._complaint = "; ".join(complaints) and f"Lessons left out — {'; '.join(complaints)}."
        return lessons

    def toggle(self) -> None:
        if self._model.lesson:
            self._model.apply(lesson="", lesson_step=1, revealed=False)
        else:
            self.go(next(iter(self._lessons)), 1)
            self._model.notice = self._complaint

    def go(self, lesson: str, number: int, revealed: bool = False) -> None:
        step = self._lessons[lesson].steps[number - 1]
        self._model.apply(**step.slide(revealed).settings, lesson=lesson, lesson_step=number, revealed=revealed)

    def _chosen(self, event: Any) -> None:
        if event.new != self._model.lesson:
            self.go(event.new, 1)

    def _move(self, by: int) -> None:
        """Questions and answers of all lessons form one sequence."""
        model = self._model
        stops = [
            (name, number, revealed)
            for name, lesson in self._lessons.items()
            for number, step in enumerate(lesson.steps, 1)
            for revealed in (False, True)[: len(step.slides)]
        ]
        here = (model.lesson, model.lesson_step, model.revealed)
        self.go(*stops[(stops.index(here if here in stops else (*here[:2], False)) + by) % len(stops)])

    def _arrange(self, *_: Any) -> None:
        model = self._model
        if model.lesson and not self._exists(model):
            complaint = f"lesson: there is no step {model.lesson_step} of “{model.lesson:.40}” here. {model.notice}"
            model.apply(lesson="", lesson_step=1, revealed=False)
            model.notice = complaint
        if model.lesson:
            if not self.layout.objects:
                self._build()
            self._choice.value = model.lesson
            step = self._lessons[model.lesson].steps[model.lesson_step - 1]
            asking = len(step.slides) > 1 and not model.revealed
            self._next.label = "Show the answer" if asking else "Next"
        self.layout.visible = bool(model.lesson)

    def _exists(self, s: Settings | Model) -> bool:
        return s.lesson in self._lessons and s.lesson_step <= len(self._lessons[s.lesson].steps)

    def _build(self) -> None:
        options = {f"{i}. {lesson.title}": name for i, (name, lesson) in enumerate(self._lessons.items(), 1)}
        self._choice = widget(pn.widgets.Select, "Chooses a lesson.", "preset", label="Lesson", options=options)
        self._choice.param.watch(self._chosen, "value")
        self._text = html("", "prose", pn.pane.Markdown)
        self._text.disable_anchors = True
        self._next = fields.button("Next", "Shows the answer, or the next step.", lambda: self._move(1), "primary")
        back = fields.button("Back", "Goes one step back.", lambda: self._move(-1))
        self.layout.objects = [self._choice, self._text, box("buttons", back, self._next)]

    def is_visible(self, s: Settings) -> bool:
        return bool(s.lesson) and self._exists(s)

    def compute(self, s: Settings) -> str:
        steps = self._lessons[s.lesson].steps
        step = steps[s.lesson_step - 1]
        heading = f"#### {s.lesson_step}/{len(steps)} · {step.title}"
        slide = step.slide(s.revealed)
        moved = any(getattr(s, key) != _frozen(value) for key, value in slide.settings.items() if key in RESULT)
        return f"{heading}\n\n{slide.filled_in(s)}\n\n{MOVED * (moved and s.revealed)}"

    def show(self, result: str) -> None:
        self._text.object = result

    def show_failure(self, message: str) -> None:
        self._text.object = "*These settings cannot be computed: see the message above the plots.*"


def _frozen(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value
