"""The board above the lecturer's plots: the join code, the votes, or the attempts."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from statistics import median_low
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from mpoint_dashboard.classroom.axis import AFTER, Axis
from mpoint_dashboard.classroom.vote import Vote
from mpoint_dashboard.inputs.parameters import Magnitude, Real
from mpoint_dashboard.lessons import Step, facts
from mpoint_dashboard.lessons.views import choices
from mpoint_dashboard.model import Settings, label_of, parameter_of
from mpoint_dashboard.views import Bundle, qr_code
from mpoint_dashboard.views.controls import has_control, span_of, value_of

BUNDLE = Bundle(
    Path(__file__).parent, scripts=("classroom.js",), styles=("classroom.css",)
)
render = BUNDLE.render

# A guess this many times above or below the median is left off the scale, or one joker
# would squeeze all the others into a dot.
OUTLIER = 30
WIDE_RANGE = 50  # guesses that differ by more than this factor get a logarithmic axis
# In percent of a chart: a dot's width and height, and the room for a pile of them.
DOT_WIDTH, DOT_HEIGHT = 1.5, 14
PILE_BOTTOM, PILE_HEIGHT = 12, 76


def join_code(address: str, student_count: int) -> Markup:
    return render("code", code=qr_code(address), address=address, count=student_count)


# Votes


def votes(vote: Vote, step: Step, revealed: bool) -> Markup:
    """The rounds side by side. The right answer shows once the lecturer reveals it."""
    assert step.prediction
    right = (step.prediction.low, step.prediction.high) if revealed else ()
    tallies = vote.tallies()
    if step.prediction.choices:
        return render("choices", choices=choices(step), tallies=tallies, right=right)

    rounds = [list(Counter(tally).elements()) for tally in tallies]
    guesses = [guess for each_round in rounds for guess in each_round]
    held = [*_without_outliers(guesses), *right]
    is_log = min(held, default=0) > 0 and max(held) > WIDE_RANGE * min(held)
    axis = Axis.over("", held, is_log)
    return render(
        "numbers",
        axis=axis,
        rows=[_piled(list(map(axis.place, each_round))) for each_round in rounds],
        beyond=sum(not axis.holds(guess) for guess in guesses),
        right=list(map(axis.place, right)),
    )


def _without_outliers(guesses: list[float]) -> list[float]:
    median = median_low(map(abs, guesses))
    if not median:
        return guesses
    low = median / OUTLIER
    high = median * OUTLIER
    return [guess for guess in guesses if guess == 0 or low <= abs(guess) <= high]


def _piled(places: list[float]) -> list[tuple[float, float]]:
    """A dot plot: dots that would cover each other stand on one another."""
    columns = [round(place / DOT_WIDTH) for place in places]
    levels = [columns[:k].count(column) for k, column in enumerate(columns)]
    rise = min(DOT_HEIGHT, PILE_HEIGHT / max([*levels, 1]))
    heights = [PILE_BOTTOM + level * rise for level in levels]
    return list(zip(places, heights, strict=True))


# Attempts


class Attempt(NamedTuple):
    """One student's settings for a task, and whether they meet it."""

    settings: Settings
    is_met: bool


class Coordinate(NamedTuple):
    """One axis of the attempts' chart, with each attempt's value on it."""

    axis: Axis
    values: Sequence[float | None]
    goals: Sequence[float] = ()  # where the task draws its lines


def attempts(step: Step, tried: Sequence[Attempt], is_against_goal: bool) -> Markup:
    """A dot for each attempt: over the step's two sliders, or over one and the goal."""
    start = step.slides[0].settings
    settings = [start.but(**vars(attempt.settings)) for attempt in tried]
    sliders = _sliders(step)
    if sliders:
        x = _slider_coordinate(sliders[0], start, settings)
    else:  # the dots stand in a row
        x = Coordinate(Axis.over("students", [0, len(tried)]), range(len(tried)))
    if len(sliders) >= 2 and not is_against_goal:
        y = _slider_coordinate(sliders[1], start, settings)
    else:
        y = _goal_coordinate(step, settings)

    dots = []
    for number, (across, up) in enumerate(zip(x.values, y.values, strict=True)):
        if across is not None:
            place = {"x": x.axis.place(across)}
            place["y"] = AFTER if up is None else y.axis.place(up)
            dots.append({"number": number, "met": tried[number].is_met, **place})
    return render(
        "attempts",
        axes=[x.axis, y.axis],
        dots=dots,
        bounds=list(map(y.axis.place, y.goals)),
        can_switch=len(sliders) >= 2,
        against_goal=is_against_goal,
    )


def _sliders(step: Step) -> list[str]:
    question = step.slides[0]
    keys = [key for key in question.controls if has_control(question.settings, key)]
    return [
        key
        for key in keys
        if isinstance(parameter_of(key, question.settings.example), Real)
    ]


def _slider_coordinate(key: str, start: Settings, tried: list[Settings]) -> Coordinate:
    is_log = isinstance(parameter_of(key, start.example), Magnitude)
    axis = Axis.over(label_of(key, start), span_of(start, key), is_log)
    values = [value_of(s, key) if has_control(s, key) else None for s in tried]
    return Coordinate(axis, values)


def _goal_coordinate(step: Step, tried: list[Settings]) -> Coordinate:
    """The first of the task's facts that is a number."""
    assert step.task
    goals = [goal for goal in step.task.goals if not isinstance(goal.value, str)]
    if not goals:
        zeros = [0] * len(tried)
        return Coordinate(Axis.over("", zeros), zeros)
    fact = goals[0].fact
    bounds = [float(goal.value) for goal in goals if goal.fact == fact]
    values = [_finite_or_none(facts.value_of(fact, s)) for s in tried]
    known = [value for value in values if value is not None]
    axis = Axis.over(fact, known + bounds, is_log=fact in ("error", "miss"))
    return Coordinate(axis, values, bounds)


def _finite_or_none(value: float | None) -> float | None:
    return float(value) if value is not None and np.isfinite(value) else None
