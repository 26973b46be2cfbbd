"""The open lesson, beside the plots."""

from markdown_it import MarkdownIt
from markupsafe import Markup

from mpoint_dashboard.lessons import Lesson
from mpoint_dashboard.state import Settings
from mpoint_dashboard.views.html import Parts, render


def lesson_text(s: Settings, course: dict[str, Lesson]) -> Parts:
    if not s.lesson:
        return {"html.lesson": ""}
    steps = course[s.lesson].steps
    step = steps[s.lesson_step - 1]
    text = Markup(MarkdownIt().render(step.slide(s.revealed).filled_in(s)))
    return {"html.lesson": render("lesson", s=s, course=course, steps=steps, step=step, text=text)}
