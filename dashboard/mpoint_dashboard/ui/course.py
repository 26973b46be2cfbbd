"""A visitor's way through the lessons. Their own problem is kept meanwhile, and so is their place."""

from functools import cached_property

from mpoint_dashboard.lessons import Lesson, load_lessons
from mpoint_dashboard.state import OWN_WORK, Model, Settings

PLACE = ("lesson", "lesson_step", "revealed")
CLOSED = {"lesson": "", "lesson_step": 1, "revealed": False, "before": None}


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

    def toggle(self) -> None:
        model, now = self._model, self._model.settings()
        if model.lesson:
            self._left_at = now.only(*OWN_WORK, *PLACE)
            model.restore(model.before or now, **CLOSED)
        elif self._left_at:
            model.restore(self._left_at, before=now.only(*OWN_WORK))
        else:
            self.go(next(iter(self.lessons)))
            if complaints := self._loaded[1]:
                model.notice = f"Lessons left out — {'; '.join(complaints)}."

    def go(self, lesson: str, number: int = 1, revealed: bool = False) -> None:
        model = self._model
        before = model.before if model.lesson else model.settings().only(*OWN_WORK)
        settings = self.lessons[lesson].steps[number - 1].slide(revealed).settings
        model.apply(**settings, lesson=lesson, lesson_step=number, revealed=revealed, before=before)

    def turn(self, by: int) -> None:
        """Questions and answers of all lessons form one sequence."""
        model = self._model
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
        if model.lesson and not (
            model.lesson in self.lessons and model.lesson_step <= len(self.lessons[model.lesson].steps)
        ):
            complaint = f"lesson: there is no step {model.lesson_step} of “{model.lesson:.40}” here. {model.notice}"
            model.apply(**CLOSED)
            model.notice = complaint
