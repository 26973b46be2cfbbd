"""A visitor's way through the lessons. Their own problem is kept meanwhile."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.inputs.guess import read_guess
from mpoint_dashboard.lessons.folders import FOLDER_VARIABLE, load_lessons
from mpoint_dashboard.lessons.structure import Lesson, Step
from mpoint_dashboard.model import NO_LESSON, OWN_WORK, PLACE, Model, Settings

UNTOUCHED = {"guess": "", "hints": 0, "solved": False}  # a step, on arriving at it


class Position(NamedTuple):
    """One screen of the course: a step's question, its answer, or a lesson's ending."""

    lesson: str
    lesson_step: int = 1
    revealed: bool = False
    ended: bool = False


def require_no_own_problem(s: Settings) -> None:
    """Each step brings its problem along, and would replace this one."""
    if s.problem is not None:
        raise ValueError(
            f"The lesson “{s.lesson:.40}” has its own problems, and cannot keep the one "
            "given as problem=. Make that an Example, and name it in a lesson as preset."
        )


class Navigator:
    """Moves one visitor's model through the lessons."""

    def __init__(self, model: Model):
        self._model = model
        self._left_at: Settings | None = None  # where the lessons were last closed
        self._attempt: Settings | None = None
        #: Whether a lecturer has sent these settings, so that they are nobody's attempt.
        self.is_given: Callable[[Settings], bool] = lambda s: False
        #: Is told each attempt that is committed, and whether it meets the task.
        self.on_commit: Callable[[Settings, bool], None] = lambda s, is_met: None

    @cached_property
    def _lessons_and_faults(self) -> tuple[dict[str, Lesson], list[str]]:
        return load_lessons()

    @property
    def lessons(self) -> dict[str, Lesson]:
        return self._lessons_and_faults[0]

    @property
    def position(self) -> Position:
        model = self._model
        return Position(model.lesson, model.lesson_step, model.revealed, model.ended)

    @property
    def step(self) -> Step | None:
        """None if no lesson is open."""
        model = self._model
        if not model.lesson or model.lesson not in self.lessons:
            return None
        steps = self.lessons[model.lesson].steps
        return steps[model.lesson_step - 1] if model.lesson_step <= len(steps) else None

    @property
    def attempt(self) -> Settings | None:
        """The last that was committed in this step."""
        attempt = self._attempt
        if attempt and self._is_at_step(attempt.lesson, attempt.lesson_step):
            return attempt
        return None

    def _is_at_step(self, lesson: str, number: int) -> bool:
        return (lesson, number) == (self._model.lesson, self._model.lesson_step)

    def own_work(self) -> Settings | None:
        """The settings that closing the lessons would bring back."""
        model = self._model
        return model.before if model.lesson else model.settings().only(*OWN_WORK)

    # Moving

    def arrive(self, given_keys: set[str]) -> None:
        """A link that names a step, and no problem, opens with that step's settings."""
        model = self._model
        if self.step and given_keys.isdisjoint(OWN_WORK):
            notice = model.notice  # on the link itself; a change would clear it
            model.before = model.before or model.settings().only(*OWN_WORK)
            self.go(self.position)
            model.notice = notice

    def require_use_of(self, example: Loaded) -> None:
        """Refuse a lesson that would never show the example that the user has asked for."""
        name = self._model.lesson
        if name in self.lessons and not self.lessons[name].shows(example.name):
            raise ValueError(
                f"The lesson “{name:.40}” has its own problems, and cannot keep the "
                f"example {example.cls.__name__}. A lesson on that one sets "
                f"preset = {example.name}."
            )

    def toggle(self, last_visit: Position | None = None) -> None:
        """Close the lessons; or open them where they were left, or at their start.

        On a user's example, the start is the first lesson that shows it.
        """
        model = self._model
        now = model.settings()
        if model.lesson:
            self._left_at = now.only(*OWN_WORK, *PLACE)
            model.restore(model.before or now, **NO_LESSON)
        elif self._left_at:
            model.restore(self._left_at, before=now.only(*OWN_WORK))
        else:
            lessons, faults = self._lessons_and_faults
            own = model.operator if model.example.is_own else ""
            first = max(lessons, key=lambda name: lessons[name].shows(own))
            if last_visit and last_visit.lesson in lessons and not own:
                self.resume(last_visit)
            else:
                self.go(Position(first))
            if faults:
                advice = "mpoint check-lessons lists every fault"
                model.notice = f"Faults in the lessons — {faults[0]}; {advice}."

    def resume(self, at: Position) -> None:
        """Go there. One past the last step is the ending; a lesson may also have shrunk."""
        count = len(self.lessons[at.lesson].steps)
        if at.lesson_step == count + 1:
            self.go(Position(at.lesson, count, ended=True))
        else:
            self.go(at if 1 <= at.lesson_step <= count else Position(at.lesson))

    def go(self, to: Position) -> None:
        """Show a screen with its own settings."""
        if self._model.lesson:  # or else the user's problem is put aside whole
            require_no_own_problem(self._model.settings())
        step = self.lessons[to.lesson].steps[to.lesson_step - 1]
        settings = step.slide(to.revealed).settings.only(*OWN_WORK)
        changes = to._asdict() | {"before": self.own_work()}
        if self._model.ended or not self._is_at_step(to.lesson, to.lesson_step):
            changes |= UNTOUCHED
        self._attempt = None
        self._model.restore(settings, **changes)

    def open_step(self, number: int) -> None:
        """Go to the question of a step of the open lesson."""
        lesson = self.lessons.get(self._model.lesson)
        if lesson and 1 <= number <= len(lesson.steps):
            self.go(Position(self._model.lesson, number))

    def turn(self, by: int, needs_guess: bool = True) -> None:
        """Go back; or forward, which is the only move that leads to an answer."""
        model = self._model
        step = self.step
        if step is None:
            return
        if by < 0:
            self.go(self._previous(step))
        elif model.ended or not step.is_open(model.revealed):
            self.skip()
        elif step.prediction and needs_guess and not model.guess:
            raise ValueError("Make a prediction first.")
        else:
            if self._is_met_live(step):
                model.solved = True
            self.go(self.position._replace(revealed=True))

    def turn_by_remote(self, by: int) -> None:
        """A key never costs a mark: it skips instead. The projector has none to lose."""
        if by > 0 and not self._model.projector and self._is_mark_at_stake():
            self.skip()
        else:
            self.turn(by, needs_guess=False)

    def _is_mark_at_stake(self) -> bool:
        step = self.step
        if step is None:
            return False
        if step.prediction and not self._model.guess:
            return True
        return step.task is not None and not self._is_met_live(step)

    def _is_met_live(self, step: Step) -> bool:
        s = self._model.settings()
        if step.awaits_commit(s.revealed) or self.is_given(s):
            return False
        return step.is_met(s)

    def skip(self) -> None:
        """Go on, past the answer if one is still to come."""
        if self.step is None:
            return
        here = self.position
        names = list(self.lessons)
        if here.ended:
            self.go(Position(names[(names.index(here.lesson) + 1) % len(names)]))
        elif here.lesson_step < len(self.lessons[here.lesson].steps):
            self.go(Position(here.lesson, here.lesson_step + 1))
        elif len(self.step.slides) == 1 and self._is_met_live(self.step):
            self._model.ended = True  # beside the student's own solution
        else:  # the ending keeps the plots, so it shows no answer that was skipped
            self.go(here._replace(ended=True))

    def _previous(self, step: Step) -> Position:
        """The last question before this screen, or else the previous lesson's ending."""
        name, number, revealed, ended = self.position
        if ended or (revealed and len(step.slides) > 1):
            return Position(name, number)
        if number > 1:
            return Position(name, number - 1)
        names = list(self.lessons)
        if name == names[0]:
            return Position(name)
        earlier = names[names.index(name) - 1]
        return Position(earlier, len(self.lessons[earlier].steps), ended=True)

    def close_if_missing(self) -> None:
        """A link may name a lesson that this server does not have."""
        model = self._model
        if not model.lesson or self.step:
            return
        if model.lesson in self.lessons:
            missing = f"there is no step {model.lesson_step} of “{model.lesson:.40}”."
        else:
            missing = (
                f"there is no lesson “{model.lesson:.40}” here. Give its name, as phi "
                "for 12-phi.md. Your own lessons are read from the folder in the "
                f"environment variable {FOLDER_VARIABLE}."
            )
        notice = f"lesson: {missing} {model.notice}"
        model.apply(**NO_LESSON)
        model.notice = notice

    def unanswered(self, s: Settings) -> Settings:
        """These settings with no guess or hint, and a question in place of its answer."""
        lesson = self.lessons.get(s.lesson)
        if lesson is None or s.lesson_step > len(lesson.steps):
            return s
        if s.revealed:
            question = lesson.steps[s.lesson_step - 1].slides[0]
            s = s.but(**vars(question.settings.only(*OWN_WORK)), revealed=False)
        return s.but(**UNTOUCHED)

    # Working on a step

    def guess(self, text: str) -> None:
        """Make a prediction. An empty one takes it back."""
        step = self.step
        if step and step.prediction and not self._model.revealed:
            if text.strip():
                read_guess(text)
            self._model.guess = text.strip()

    def recall(self, edition: str, guess: str, hints: int, solved: bool) -> None:
        """Bring a question to where the student left it. The page may have turned since."""
        step = self.step
        if step is None or step.edition != edition or self._model.revealed:
            return
        self.guess(guess)
        self._model.hints = max(min(hints, len(step.task.hints)), 0) if step.task else 0
        self._model.solved = solved

    def commit(self) -> None:
        """An attempt that meets the task brings the answer, and stays on show."""
        step = self.step
        s = self._model.settings()
        if not (step and step.awaits_commit(s.revealed)):
            return
        is_met = step.is_met(s)
        if is_met and self.is_given(s):  # the answer would come, and cost the mark
            raise ValueError(
                "These settings meet the task, but the lecturer sent them. "
                "Only settings of your own count."
            )
        self._attempt = s
        self.on_commit(s, is_met)
        if is_met:
            answer = step.slides[1].settings.only(*OWN_WORK)
            shown = answer.but(**vars(step.attempt_in(s)))
            self._model.restore(shown, revealed=True, solved=True)

    def forget_attempt(self) -> None:
        self._attempt = None

    def look_at(self, attempt: Settings) -> None:
        """Show somebody else's attempt, as if it had been committed here."""
        self._model.restore(attempt, solved=False)
        self._attempt = self._model.settings()
