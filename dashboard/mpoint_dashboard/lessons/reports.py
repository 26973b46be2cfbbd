"""What the page tells assets/progress.js, which keeps a student's work in the browser."""

import json
from typing import Any

from mpoint_dashboard.lessons.structure import Step
from mpoint_dashboard.model import ONE_MODE, RESULT, Settings, keys_in, keys_of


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


def own_keys(step: Step) -> list[str]:
    """The settings that a student may change for the task: all, if it names no control."""
    example = step.slides[0].settings.example
    names = _controlled(step) or set(keys_in((*RESULT, *ONE_MODE), example))
    if "rho0" in names:
        names.add("rho1")  # a falling ρ₀ pushes it
    if "pole" in names:
        names.add("pole_im")  # dragging the pole moves both parts
    return [key for key in keys_of(example) if key in names]


def own_keys_in(s: Settings, step: Step) -> list[str]:
    """The same, without the settings of a user's example that the student has left."""
    example = step.slides[0].settings.example
    has_left = s.operator != example.name and (example.is_own or s.example.is_own)
    gone = {*example.parameters, *s.example.parameters} if has_left else set()
    return [key for key in own_keys(step) if key not in gone and hasattr(s, key)]


def _own_settings(s: Settings, step: Step) -> dict[str, Any]:
    start = step.slides[0].settings
    return {
        key: getattr(s, key)
        for key in sorted(own_keys_in(s, step))
        if key in _controlled(step) or getattr(s, key) != getattr(start, key)
    }


def _controlled(step: Step) -> set[str]:
    return {key.partition(".")[0] for key in step.slides[0].controls}
