"""What the page tells assets/progress.js, which keeps a student's work in the browser."""

import json
from typing import Any

from mpoint_dashboard.lessons.structure import Step
from mpoint_dashboard.model import Settings


def step_report(s: Settings, step: Step, is_right: bool | None) -> str:
    """The part "progress". It tells no more than the page shows.

    It needs no computing, so it is never dropped for the sake of a later state.
    """
    is_revealed = s.revealed and len(step.slides) > 1
    is_solved = is_revealed and s.solved
    was_committed = is_solved and step.awaits_commit(revealed=False)
    return _report(
        s,
        step,
        number=s.lesson_step,
        guess=s.guess,
        right=is_right if is_revealed and s.guess else None,
        hints=s.hints,
        revealed=is_revealed,
        solved=is_solved,
        settings=_own_settings(s, step) if was_committed else None,
    )


def attempt_report(s: Settings, step: Step, judged: Settings | None) -> str:
    """The part "attempt": whether the `judged` settings meet the task."""
    if step.task is None or s.revealed or judged is None:
        return ""
    if step.strayed(judged, revealed=False):
        return ""
    return _report(
        s, step, met=step.is_met(judged), settings=_own_settings(judged, step)
    )


def _report(s: Settings, step: Step, **facts: Any) -> str:
    place = {"lesson": s.lesson, "edition": step.edition}
    return json.dumps(place | facts)


def _own_settings(s: Settings, step: Step) -> dict[str, Any]:
    """Those of the step's controls, and any others that the student has changed."""
    question = step.slides[0]
    return {
        key: value
        for key, value in sorted(step.own_values(s).items())
        if key in question.controlled or value != getattr(question.settings, key)
    }
