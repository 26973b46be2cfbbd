"""The open lesson, beside the plots. Its pieces are separate parts, for they change at different moments."""

from markupsafe import Markup

from mpoint_dashboard.lessons import Lesson, Step, in_words
from mpoint_dashboard.state import Model, Settings
from mpoint_dashboard.views.controls import control, has_control
from mpoint_dashboard.views.html import Parts, render

REGIONS = ("question", "prediction", "answer", "handles", "task", "turning")
CLOSED = {f"html.{region}": "" for region in REGIONS}


def text(s: Settings, lesson: Lesson, course: dict[str, Lesson]) -> Parts:
    """Beside its answer, the question keeps the numbers that it had."""
    step = lesson.steps[s.lesson_step - 1]
    question, is_answered = step.slides[0], s.revealed and len(step.slides) > 1
    words = question.html(question.settings if is_answered else s)
    goals = [
        (_symbol(goal.fact), goal, in_words(goal.fact, s), goal.holds(s))
        for goal in (step.task.goals if step.task else ())
    ]
    return {
        "html.question": render("lesson/question", s=s, course=course, lesson=lesson, step=step, text=words),
        "html.answer": step.slides[1].html(s) if is_answered else "",
        "html.task": render(
            "lesson/task", goals=goals, met=step.is_met(s, s.revealed), strayed=step.strayed(s, s.revealed)
        ),
    }


def _symbol(fact: str) -> str:
    return Model.param[fact].label.partition(",")[0] if fact in Model.param else fact.replace("d1", "d₁")


def prediction(step: Step, revealed: bool, guess: str, is_right: bool | None) -> Markup:
    """`is_right` is None where the answers are withheld."""
    if step.prediction is None:
        return Markup()
    choices = [choice.filled_in(step.slides[0].settings, step.slides[0].settings) for choice in step.prediction.choices]
    right = step.prediction.low if revealed and is_right is not None else None
    return render("lesson/prediction", choices=choices, guess=guess, revealed=revealed, right=right, is_right=is_right)


def turning(
    step: Step, revealed: bool, has_guessed: bool, hints: int, ends: tuple[bool, bool] = (False, False)
) -> Markup:
    """The hints that were asked for, and the buttons. `ends` says whether there is no way back, and none on."""
    own, every = step.slides[0].settings, step.task.hints if step.task and not revealed else ()
    return render(
        "lesson/turning",
        hints=[hint.filled_in(own, own) for hint in every[:hints]],
        has_more=hints < len(every),
        is_open=step.is_open(revealed),
        must_guess=step.prediction is not None and not has_guessed,
        is_task=step.task is not None,
        ends=ends,
    )


def actions(s: Settings, step: Step, mistakes: dict[str, str], playing: str) -> Parts:
    """What the student can do here."""
    keys = [key for key in step.slide(s.revealed).controls if has_control(s, key)]
    is_right = step.prediction is not None and step.prediction.is_right(s.guess)
    return {
        "html.prediction": prediction(step, s.revealed, s.guess, is_right),
        "html.handles": "".join(control(s, key, mistakes.get(key), playing) for key in keys),
        "html.turning": turning(step, s.revealed, bool(s.guess), s.hints),
    }
