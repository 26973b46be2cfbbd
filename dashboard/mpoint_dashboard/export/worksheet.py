"""A whole lesson as one page to print: every step, with its still figures."""

from base64 import b64encode
from dataclasses import dataclass, replace

from markupsafe import Markup

from mpoint_dashboard import plots, views
from mpoint_dashboard.export.bundle import ON_PAPER, render
from mpoint_dashboard.export.figures import figure
from mpoint_dashboard.export.handout.document import checked_address
from mpoint_dashboard.export.handout.scene import value_in_words
from mpoint_dashboard.lessons import Lesson, Step
from mpoint_dashboard.lessons import views as lesson_views
from mpoint_dashboard.model import ONE_MODE, RESULT, Settings, label_of, query_of
from mpoint_dashboard.plots.shared import Theme, description
from mpoint_dashboard.views.bundle import FONT
from mpoint_dashboard.views.controls import has_control
from mpoint_dashboard.work import yield_turn

SIZE = (4.3, 3.4)  # inches; two to a row, they are printed at four fifths of this

Drawing = tuple[str, Settings]  # a plot's name, and the settings that decide it


@dataclass(frozen=True)
class Picture:
    """One figure on a worksheet."""

    svg: str  # in base 64
    description: str


@dataclass(frozen=True)
class Screen:
    """What the page shows for a step's question, or for its answer."""

    text: Markup
    values: dict[str, str]  # of the step's controls, by their labels
    status: list[Markup]  # the formula and the verdict, if the step shows them
    pictures: list[Picture]
    withheld: tuple[str, ...]  # the plots that would give an earlier answer away


def worksheet(lesson: Lesson, with_answers: bool, name: str, address: str = "") -> str:
    """HTML with no script. Without answers, each question leaves room to write.

    Paper has no sliders, so each step links to itself in the dashboard at `address`,
    which knows the lesson by `name`.
    """
    address = checked_address(address)
    steps = []
    secrets = set[Drawing]()  # what the answers so far would have shown
    for number, step in enumerate(lesson.steps, 1):
        asked = _drawings(step, revealed=False)
        withheld = tuple(plot for plot, _ in asked & secrets)
        question = _screen(step, revealed=False, withheld=withheld)
        answer = None
        if not with_answers:
            secrets |= _drawings(step, revealed=True) - asked
        elif step.is_open(revealed=False):
            answer = _screen(step, revealed=True, before=question)
        link = f"{address}?{query_of({'lesson': name, 'lesson_step': number})}"
        start = step.slides[0].settings
        hints = step.task.hints if step.task else ()
        steps.append(
            {
                "step": step,
                "question": question,
                "choices": lesson_views.choices(step),
                "hints": [hint.filled_in(start, start) for hint in hints],
                "answer": answer,
                "link": link,
                "code": views.qr_code(link),
            }
        )
    end = lesson.steps[-1].slides[-1].settings
    recap = lesson.recap.filled_in(end, end) if lesson.recap and with_answers else ""
    html = render(
        "worksheet",
        title=lesson.title,
        with_answers=with_answers,
        steps=steps,
        recap=recap,
        font=b64encode(FONT.read_bytes()).decode(),
        colours=Theme().css_variables(),
        styles=Markup(views.BUNDLE.style + ON_PAPER.style),
    )
    return str(html)


def _drawings(step: Step, revealed: bool) -> set[Drawing]:
    s = step.slide(revealed).settings.but(revealed=revealed)
    names = views.shown_plots(s, lesson_views.focus(s, step))
    return {(name, s.only(*RESULT, *ONE_MODE)) for name in names}


def _screen(
    step: Step,
    revealed: bool,
    before: Screen | None = None,
    withheld: tuple[str, ...] = (),
) -> Screen:
    """A figure or a formula that `before` has is not printed again."""
    slide = step.slide(revealed)
    s = slide.settings.but(revealed=revealed, theme="light", projector=False)
    focus = lesson_views.focus(s, step)
    if withheld:  # the verdict would tell as much as the figure
        above = tuple(name for name in focus.above if name == "formula")
        focus = replace(focus, hidden=focus.hidden + withheld, above=above)
    keys = [key for key in slide.controls if has_control(s, key)]
    status = [Markup(part) for part in views.status(s, focus).values() if part]
    pictures = [_picture(s, name, focus) for name in views.shown_plots(s, focus)]
    if before:
        status = [each for each in status if each not in before.status]
        pictures = [each for each in pictures if each not in before.pictures]
    values = {label_of(key, s): value_in_words(s, key) for key in keys}
    return Screen(slide.html(s), values, status, pictures, withheld)


def _picture(s: Settings, name: str, focus: views.Focus) -> Picture:
    yield_turn()
    svg = figure(s, name, "svg", size=SIZE, focus=focus, address=None)
    lines = description(plots.ALL[name], views.frame_in_focus(name, s, focus))
    return Picture(b64encode(svg).decode(), " ".join(lines))
