"""A visitor's way through the lessons. Their own problem is kept meanwhile, and so is their place."""

from functools import cached_property

from mpoint_dashboard.inputs.formula import read_number
from mpoint_dashboard.lessons import Lesson, Step, load_lessons
from mpoint_dashboard.state import NO_LESSON, OWN_WORK, PLACE, Model, Settings

UNTOUCHED = {"guess": "", "hints": 0}


class Course:
    def __init__(self, model: Model):
        self._model = model
        self._left_at: Settings | None = None

    @cached_property
    def _loaded(self) -> tuple[dict[str, Lesson], list[str]]:
        return load_lessons()

    @property
    def lessons(self) -> dict[str, Lesson]:
        return self._loaded[0]

    @property
    def step(self) -> Step | None:
        model = self._model
        steps = self.lessons[model.lesson].steps if model.lesson and model.lesson in self.lessons else ()
        return steps[model.lesson_step - 1] if model.lesson_step <= len(steps) else None

    def arrive(self, given: set[str]) -> None:
        """A link that names a step, and no problem, opens with that step's own settings."""
        model, notice = self._model, self._model.notice
        if self.step and not given & set(OWN_WORK):
            model.before = model.before or model.settings().only(*OWN_WORK)
            self.go(model.lesson, model.lesson_step, model.revealed)
            model.notice = notice

    def toggle(self) -> None:
        model, now = self._model, self._model.settings()
        if model.lesson:
            self._left_at = now.only(*OWN_WORK, *PLACE)
            model.restore(model.before or now, **NO_LESSON)
        elif self._left_at:
            model.restore(self._left_at, before=now.only(*OWN_WORK))
        else:
            self.go(next(iter(self.lessons)))
            if complaints := self._loaded[1]:
                model.notice = f"Faults in the lessons — {'; '.join(complaints)}."

    def go(self, lesson: str, number: int = 1, revealed: bool = False) -> None:
        model = self._model
        before = model.before if model.lesson else model.settings().only(*OWN_WORK)
        settings = self.lessons[lesson].steps[number - 1].slide(revealed).settings
        left = {} if (lesson, number) == (model.lesson, model.lesson_step) else UNTOUCHED
        model.restore(
            settings.only(*OWN_WORK), lesson=lesson, lesson_step=number, revealed=revealed, before=before, **left
        )

    def guess(self, text: str) -> None:
        if (step := self.step) and step.prediction and not self._model.revealed:
            if text.strip():
                read_number(text)  # raises with the cause
            self._model.guess = text.strip()

    def turn(self, by: int, skip_answer: bool = False) -> None:
        """Questions and answers of all lessons form one sequence."""
        model, step = self._model, self.step
        if step and by > 0 and step.is_open(model.revealed):
            by += skip_answer
            if step.prediction and not model.guess and not skip_answer:
                raise ValueError("Make a prediction first.")
        stops = [
            (name, number, revealed)
            for name, lesson in self.lessons.items()
            for number, step in enumerate(lesson.steps, 1)
            for revealed in (False, True)[: len(step.slides)]
        ]
        here = (model.lesson, model.lesson_step, model.revealed)
        self.go(*stops[(stops.index(here if here in stops else (*here[:2], False)) + by) % len(stops)])

    def check(self) -> None:
        """Close a lesson that a link names and that is not here."""
        model = self._model
        if model.lesson and self.step is None:
            complaint = f"lesson: there is no step {model.lesson_step} of “{model.lesson:.40}” here. {model.notice}"
            model.apply(**NO_LESSON)
            model.notice = complaint
