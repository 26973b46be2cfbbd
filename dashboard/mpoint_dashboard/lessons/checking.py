"""What `mpoint check-lessons` checks: that claims hold, and that tasks can be solved."""

from collections.abc import Iterator

from mpoint_dashboard.lessons.facts import in_words
from mpoint_dashboard.lessons.in_view import VIEW_FACTS, ViewFact
from mpoint_dashboard.lessons.laws import Law
from mpoint_dashboard.lessons.structure import Lesson, Slide, Step, Task
from mpoint_dashboard.model import VIEWS, Settings
from mpoint_dashboard.results.formatting import number


def faults_of(lesson: Lesson) -> Iterator[str]:
    for k, step in enumerate(lesson.steps, 1):
        for fault in _faults_of_step(step):
            yield f"step {k}: {fault}"


def _faults_of_step(step: Step) -> Iterator[str]:
    for index, slide in enumerate(step.slides):
        hidden = step.hidden_until_answer(revealed=index > 0)
        yield from _faults_of_slide(slide, hidden)
    if step.task:
        yield from _faults_of_task(step, step.task)


def _faults_of_slide(slide: Slide, hidden: tuple[str, ...]) -> Iterator[str]:
    for check in slide.checks:
        if not check.holds(slide.settings):
            value = _value_in_words(check.fact, slide.settings)
            if isinstance(check, Law):
                value += f", against {_expected_in_words(check, slide.settings)}"
            yield f"{check.text} does not hold: it is {value}"
            continue
        fact = VIEW_FACTS.get(check.fact)
        if fact and not _is_drawn(fact, slide, hidden):
            subject = f"{fact.layer} in {fact.plot}"
            yield f"{check.text} speaks of {subject}, which is not drawn"


def _faults_of_task(step: Step, task: Task) -> Iterator[str]:
    if step.is_met(step.slides[0].settings):
        yield "the task is met from the start"
    if step.strayed(task.solution, revealed=False):
        yield "the solution changes a setting that is none of the step's controls"
    for goal in task.goals:
        if not goal.holds(task.solution):
            value = in_words(goal.fact, task.solution)
            yield f"the solution misses {goal.text}: it gives {value}"


def _value_in_words(fact: str, s: Settings) -> str:
    if fact in VIEW_FACTS:
        values = VIEW_FACTS[fact].values(s)
        if len(set(values)) > 1:
            return f"from {min(values):g} to {max(values):g}, depending on the screen"
    return in_words(fact, s)


def _expected_in_words(law: Law, s: Settings) -> str:
    expected = law.expected(s)
    return "undefined" if expected is None else number(expected)


def _is_drawn(fact: ViewFact, slide: Slide, hidden: tuple[str, ...]) -> bool:
    plots = slide.settings.plots or VIEWS[slide.settings.view]
    if fact.plot not in plots or fact.plot in hidden:
        return False
    shows_all_layers = fact.plot not in slide.layers
    return shows_all_layers or fact.layer in slide.layers[fact.plot]
