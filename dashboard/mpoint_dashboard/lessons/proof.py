"""What `mpoint check-lessons` proves of a lesson."""

from collections.abc import Iterator

from mpoint_dashboard.lessons.facts import in_words
from mpoint_dashboard.lessons.structure import Lesson


def faults_of(lesson: Lesson) -> Iterator[str]:
    for number, step in enumerate(lesson.steps, 1):
        for slide in step.slides:
            for check in slide.checks:
                if not check.holds(slide.settings):
                    yield f"step {number}: {check.text} does not hold: it is {in_words(check.fact, slide.settings)}"
        if step.task is None:
            continue
        if step.is_met(step.slides[0].settings):
            yield f"step {number}: the task is met from the start"
        if step.strayed(step.task.solution, revealed=False):
            yield f"step {number}: the solution changes a setting that is none of the step's controls"
        for goal in step.task.goals:
            if not goal.holds(step.task.solution):
                value = in_words(goal.fact, step.task.solution)
                yield f"step {number}: the solution misses {goal.text}: it gives {value}"
