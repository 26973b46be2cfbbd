"""The open lesson as HTML. Its regions are separate parts, for each changes by itself."""

import re
import zlib
from collections.abc import Collection
from functools import cache, partial
from html import unescape
from pathlib import Path
from typing import Any

from markupsafe import Markup

from mpoint_dashboard.lessons import reports, syllabus
from mpoint_dashboard.lessons.facts import in_words
from mpoint_dashboard.lessons.structure import Check, Lesson, Step, Task
from mpoint_dashboard.model import Settings, keys_of, symbol_of
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.results.formatting import number
from mpoint_dashboard.views import Bundle, ControlState, Focus
from mpoint_dashboard.views.controls import control, has_control

BUNDLE = Bundle(
    Path(__file__).parent,
    scripts=(
        "remote.js",
        "turning.js",
        "title.js",
        "code.js",
        "pictures.js",
        "progress.js",
    ),
    styles=("lesson.css",),
)
render = BUNDLE.render

REGIONS = ("question", "prediction", "answer", "handles", "task", "turning")
CLOSED = {f"html.{region}": "" for region in REGIONS} | {"progress": ""}
NO_TEXT = {"html.question": "", "html.answer": "", "html.task": ""}

_PICTURE = re.compile(r'(?P<start><img [^<>]*?)src="(?P<address>data:[^"]*)"')


@cache
def toolbar_button(is_open: bool) -> Markup:
    return render("button", is_open=is_open)


def focus(s: Settings, step: Step, attempt: Settings | None = None) -> Focus:
    """What a step asks of the dashboard. `attempt` is the last that was committed."""
    slide = step.slide(s.revealed)
    return Focus(
        name=f"{s.lesson} {s.lesson_step} {s.revealed}",
        controls=slide.controls,
        layers=slide.layers,
        above=step.above(s.revealed),
        offers_remedy=not step.is_asking(s.revealed),
        hidden=step.hidden_until_answer(s.revealed),
        new=step.hidden if s.revealed else (),
        movable=slide.movable or None,  # with no controls of its own, all are free
        frozen=step.held_until_commit(s.revealed),
        frozen_at=attempt or step.slides[0].settings,
        frozen_note="waits for Commit",
    )


# The regions that need computing


def text(
    s: Settings,
    lesson: Lesson,
    course: dict[str, Lesson],
    attempt: Settings | None = None,
) -> Parts:
    """The question, the answer and the task. `course` fills the list of lessons."""
    step = lesson.steps[s.lesson_step - 1]
    with_heading = partial(_with_heading, s, lesson, course)
    if s.ended:
        recap = lesson.recap.filled_in(s, s) if lesson.recap else ""
        return {
            "html.question": with_heading(recap),
            "html.answer": "",
            "html.task": _summary(s.lesson, lesson),
            "attempt": "",
        }

    question = step.slides[0]
    is_revealed = s.revealed and len(step.slides) > 1
    # Beside its answer, a question keeps the numbers that it had.
    words = question.html(question.settings if is_revealed else s)
    # A task that is judged as the sliders move brings its answer as soon as it is met.
    is_judged_live = step.is_open(s.revealed) and not step.awaits_commit(s.revealed)
    shows_answer = is_revealed or (is_judged_live and step.is_met(s))
    told = step.slides[1].html(s) if shows_answer else ""
    answer = render("answer", text=told) if told else ""
    return {
        **_with_pictures_apart("html.question", with_heading(words)),
        **_with_pictures_apart("html.answer", answer),
        "html.task": task(s, step, attempt),
        "attempt": reports.attempt_report(s, step, _judged(s, step, attempt)),
    }


def no_text(s: Settings, course: dict[str, Lesson], cause: str) -> Parts:
    """In place of a text that cannot be computed, lest the last step's stay on show."""
    words = Markup('<p class="no-text">This step cannot be shown. {}</p>').format(cause)
    question = _with_heading(s, course[s.lesson], course, words)
    return NO_TEXT | {"html.question": question}


def _with_heading(
    s: Settings, lesson: Lesson, course: dict[str, Lesson], words: str
) -> Markup:
    return render(
        "question",
        s=s,
        course=course,
        parts=syllabus.in_parts(course),
        lesson=lesson,
        step=lesson.steps[s.lesson_step - 1],
        text=words,
    )


def _with_pictures_apart(name: str, html: str) -> Parts:
    """A text changes with its live numbers. Its pictures must not be sent each time."""
    pictures = Parts()

    def reference(found: re.Match) -> str:
        part = f"picture.{zlib.crc32(found['address'].encode())}"
        pictures[part] = unescape(found["address"])
        return f'{found["start"]}data-picture="{part}"'

    text = _PICTURE.sub(reference, html)
    return pictures | {name: text}


def task(s: Settings, step: Step, attempt: Settings | None) -> Markup:
    judged = _judged(s, step, attempt)
    if s.revealed and len(step.slides) > 1:
        state = _outcome(s, step)
    elif judged is None:
        state = "" if s.solved else "untried"
    elif step.is_met(judged):
        state = "met"
    elif attempt:
        state = "missed"
    else:
        state = "again" if s.solved else "open"
    is_told = state in ("open", "again", "missed")
    return render(
        "task",
        goals=_goals(step.task, judged) if step.task and judged and is_told else [],
        state=state if step.task else "",
        strayed=step.strayed(s, s.revealed),
    )


def _outcome(s: Settings, step: Step) -> str:
    """Beside the answer, where the sliders can still move."""
    if not s.solved:
        return "shown"
    return "met" if step.is_met(s, revealed=True) else "earlier"


def _goals(task: Task, s: Settings) -> list[dict[str, Any]]:
    """A row for each fact. Bounds on a setting would be the solution, and are left out."""
    rows = []
    for fact in dict.fromkeys(goal.fact for goal in task.goals):
        goals = [goal for goal in task.goals if goal.fact == fact]
        is_setting = fact in keys_of(s.example)
        rows.append(
            {
                "name": symbol_of(fact, s) if is_setting else fact.replace("d1", "d₁"),
                "bounds": "" if is_setting else " and ".join(map(_bound, goals)),
                "value": in_words(fact, s),
                "holds": all(goal.holds(s) for goal in goals),
            }
        )
    return rows


def _bound(goal: Check) -> str:
    value = goal.value if isinstance(goal.value, str) else number(goal.value, 6)
    return f"{goal.sign} {value}"


def _judged(s: Settings, step: Step, attempt: Settings | None) -> Settings | None:
    return attempt if step.awaits_commit(s.revealed) else s


def _summary(name: str, lesson: Lesson) -> Markup:
    """A row for each step. Only the browser knows what the student did there."""
    if syllabus.part_of(name) != syllabus.TEACHERS_PART and not lesson.marked:
        return Markup()  # a teacher may still want a sentence handed in
    steps = [(step, choices(step)) for step in lesson.steps]
    return render("summary", name=name, lesson=lesson, steps=steps)


# The regions that need none


def actions(
    s: Settings, step: Step, state: ControlState, course: Collection[str]
) -> Parts:
    """What the student can do here. `course` has the names of all lessons."""
    if s.ended:
        return ending(True, syllabus.parts_after(s.lesson, course))
    keys = [key for key in step.slide(s.revealed).controls if has_control(s, key)]
    is_right = step.prediction is not None and step.prediction.is_right(s.guess)
    return {
        "html.prediction": prediction(step, s.revealed, s.guess, is_right),
        "html.handles": "".join(control(s, key, state) for key in keys),
        "html.turning": turning(step, s.revealed, bool(s.guess), s.hints),
        "progress": reports.step_report(s, step, is_right),
    }


def ending(has_next: bool, later_parts: dict[str, str] | None = None) -> Parts:
    """The end of a part offers the later parts, in place of the next lesson."""
    return {
        "html.prediction": "",
        "html.handles": "",
        "html.turning": render(
            "ending", has_next=has_next, later_parts=later_parts or {}
        ),
        "progress": "",
    }


def prediction(step: Step, revealed: bool, guess: str, is_right: bool | None) -> Markup:
    """`is_right` is None where the answers are withheld."""
    if step.prediction is None:
        return Markup()
    tells_answer = revealed and is_right is not None
    return render(
        "prediction",
        choices=choices(step),
        guess=guess,
        revealed=revealed,
        right=step.prediction.low if tells_answer else None,
        is_right=is_right,
    )


def choices(step: Step) -> list[Markup]:
    if step.prediction is None:
        return []
    start = step.slides[0].settings
    return [choice.filled_in(start, start) for choice in step.prediction.choices]


def turning(
    step: Step,
    revealed: bool,
    has_guessed: bool,
    hints: int,
    is_first: bool = False,
    with_answers: bool = True,
) -> Markup:
    """The hints that were asked for, and the buttons that lead on."""
    start = step.slides[0].settings
    all_hints = step.task.hints if step.task and not revealed else ()
    return render(
        "turning",
        hints=[hint.filled_in(start, start) for hint in all_hints[:hints]],
        has_more=hints < len(all_hints),
        is_open=step.is_open(revealed),
        must_guess=step.prediction is not None and not has_guessed,
        is_task=step.task is not None,
        awaits_commit=step.awaits_commit(revealed),
        is_first=is_first,
        with_answers=with_answers,
    )
