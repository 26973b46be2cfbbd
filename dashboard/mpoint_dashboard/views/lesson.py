"""The open lesson, beside the plots. Its pieces are separate parts, for they change at different moments."""

from markupsafe import Markup

from mpoint_dashboard.lessons import Lesson, Step, in_words
from mpoint_dashboard.state import Model, Settings
from mpoint_dashboard.views.controls import control, has_control
from mpoint_dashboard.views.html import Parts, render

REGIONS = ("question", "prediction", "answer", "handles", "task", "turning")
BEHIND = "waits for Commit"  # on a plot that shows the last attempt, while the sliders have moved on
CLOSED = {f"html.{region}": "" for region in REGIONS}


def text(s: Settings, lesson: Lesson, course: dict[str, Lesson], attempt: Settings | None = None) -> Parts:
    """Beside its answer, the question keeps the numbers that it had. `attempt` is the last that was committed."""
    step = lesson.steps[s.lesson_step - 1]
    question, is_answered = step.slides[0], s.revealed and len(step.slides) > 1
    if s.ended:
        recap = lesson.recap.filled_in(s, s) if lesson.recap else ""
        ending = render("lesson/question", s=s, course=course, lesson=lesson, step=step, text=recap)
        return {"html.question": ending, "html.answer": "", "html.task": ""}
    words = question.html(question.settings if is_answered else s)
    is_explained = is_answered or (step.is_open(s.revealed) and not step.awaits_commit(s.revealed) and step.is_met(s))
    return {
        "html.question": render("lesson/question", s=s, course=course, lesson=lesson, step=step, text=words),
        "html.answer": step.slides[1].html(s) if is_explained else "",
        "html.task": task(s, step, attempt),
    }


def task(s: Settings, step: Step, attempt: Settings | None) -> Markup:
    judged = attempt if step.awaits_commit(s.revealed) else s
    if s.revealed and len(step.slides) > 1:
        state = "met" if s.solved else "shown"
    elif judged is None:
        state = "untried"
    else:
        state = "met" if step.is_met(judged) else "missed" if attempt else "open"
    goals = [
        (_symbol(goal.fact), goal, judged and in_words(goal.fact, judged), judged and goal.holds(judged))
        for goal in (step.task.goals if step.task else ())
    ]
    return render("lesson/task", goals=goals, state=state, strayed=step.strayed(s, s.revealed))


def _symbol(fact: str) -> str:
    return Model.param[fact].label.partition(",")[0] if fact in Model.param else fact.replace("d1", "d₁")


def prediction(step: Step, revealed: bool, guess: str, is_right: bool | None) -> Markup:
    """`is_right` is None where the answers are withheld."""
    if step.prediction is None:
        return Markup()
    choices = [choice.filled_in(step.slides[0].settings, step.slides[0].settings) for choice in step.prediction.choices]
    right = step.prediction.low if revealed and is_right is not None else None
    return render("lesson/prediction", choices=choices, guess=guess, revealed=revealed, right=right, is_right=is_right)


def turning(step: Step, revealed: bool, has_guessed: bool, hints: int, is_first: bool = False) -> Markup:
    """The hints that were asked for, and the buttons."""
    own, every = step.slides[0].settings, step.task.hints if step.task and not revealed else ()
    return render(
        "lesson/turning",
        hints=[hint.filled_in(own, own) for hint in every[:hints]],
        has_more=hints < len(every),
        is_open=step.is_open(revealed),
        must_guess=step.prediction is not None and not has_guessed,
        is_task=step.task is not None,
        awaits_commit=step.awaits_commit(revealed),
        is_first=is_first,
    )


def ending(has_next: bool) -> Markup:
    return render("lesson/ending", has_next=has_next)


def actions(s: Settings, step: Step, mistakes: dict[str, str], playing: str) -> Parts:
    """What the student can do here."""
    if s.ended:
        return {"html.prediction": "", "html.handles": "", "html.turning": ending(has_next=True)}
    keys = [key for key in step.slide(s.revealed).controls if has_control(s, key)]
    is_right = step.prediction is not None and step.prediction.is_right(s.guess)
    return {
        "html.prediction": prediction(step, s.revealed, s.guess, is_right),
        "html.handles": "".join(control(s, key, mistakes.get(key), playing) for key in keys),
        "html.turning": turning(step, s.revealed, bool(s.guess), s.hints),
    }
