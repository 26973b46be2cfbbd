"""The table of marks, with a row for each submitter and lesson."""

from collections import Counter
from collections.abc import Callable
from contextlib import closing
from enum import StrEnum
from pathlib import Path
from typing import Any

from mpoint_dashboard.homework.handin import HandIn, StepWork, one_line
from mpoint_dashboard.homework.judge import Judge
from mpoint_dashboard.homework.submissions import Submission, path_of, submissions_in
from mpoint_dashboard.inputs.drafts import write_whole
from mpoint_dashboard.inputs.spreadsheet import as_csv
from mpoint_dashboard.lessons import Lesson, Prediction, Step

COLUMNS = (
    *("name", "lesson", "predictions", "predictions made", "predictions right"),
    *("tasks", "tasks met", "met unaided", "met with hints", "shown", "why", "steps"),
    *("saved", "file", "remarks", "student", "id", "score"),
)
Cells = dict[str, str | int]  # by column


class Outcome(StrEnum):
    """How a prediction or a task went, with its words in the table."""

    NO_PREDICTION = "no prediction"
    RIGHT = "right"
    WRONG = "wrong"

    NOT_TRIED = "not tried"
    NOT_MET = "not met"
    NOT_CHECKED = "not checked"
    MET_UNAIDED = "met unaided"
    MET_WITH_HINTS = "met with hints"
    SHOWN = "shown"


def write_marks(
    folder: Path,
    output: Path,
    lessons: dict[str, Lesson],
    say: Callable[[str], Any] = print,
) -> int:
    """Mark the hand-ins in a folder, write them as CSV, and give the number of rows.

    `say` is told of each row that needs a look.
    """
    if output.is_dir():
        raise OSError(f"{output} is a folder: name a file, such as marks.csv")
    submissions = submissions_in(folder, output, lessons)
    with closing(Judge()) as judge:
        rows = [_row(each, judge) for each in submissions]
    for row in rows:
        if row["remarks"]:
            say(f"{row['file']}: {row['remarks']}")
    if not any(each.lesson for each in submissions):
        raise ValueError(
            f"{folder} holds no hand-in that can be marked, so {output} was not written"
        )
    table = [[row.get(column, "") for column in COLUMNS] for row in rows]
    write_whole(output, lambda: as_csv([COLUMNS, *table]))
    return len(rows)


def _row(submission: Submission, judge: Judge) -> Cells:
    """What cannot be marked has empty cells, and not zeros."""
    work = submission.work
    cells: Cells = {}
    if work:
        cells |= {"name": work.name, "lesson": work.lesson}
        cells |= {"why": work.why, "saved": work.saved}
    if work and submission.lesson:
        cells |= _marks(submission, work, submission.lesson, judge)
    return cells | {
        "file": path_of(submission.source),
        "remarks": "; ".join(map(one_line, submission.remarks)),
        "student": submission.student,
        "id": one_line(submission.submitter.id),
    }


def _marks(submission: Submission, work: HandIn, lesson: Lesson, judge: Judge) -> Cells:
    """It may add to the submission's remarks."""
    work_by_step = _work_by_step(work, lesson, submission.remarks)
    counts: Counter[Outcome] = Counter()
    details = []
    for number, step in enumerate(lesson.steps, 1):
        done = work_by_step.get(number)
        if step.prediction:
            guess = done.guess if done else ""
            outcome = _outcome_of_prediction(step.prediction, guess)
            counts[outcome] += 1
            detail = f"{outcome} ({guess})" if guess else outcome
            details.append(f"step {number}: {detail}")
        if step.task:
            outcome = _outcome_of_task(submission, number, step, done, judge)
            counts[outcome] += 1
            details.append(f"step {number}: {outcome}")
    predictions = sum(step.prediction is not None for step in lesson.steps)
    tasks = sum(step.task is not None for step in lesson.steps)
    made = counts[Outcome.RIGHT] + counts[Outcome.WRONG]
    met = counts[Outcome.MET_UNAIDED] + counts[Outcome.MET_WITH_HINTS]
    # A wrong prediction earns its point: the lessons ask for it, to learn from.
    has_score = predictions + tasks > 0 and not counts[Outcome.NOT_CHECKED]
    return {
        "predictions": predictions,
        "predictions made": made,
        "predictions right": counts[Outcome.RIGHT],
        "tasks": tasks,
        "tasks met": met,
        "met unaided": counts[Outcome.MET_UNAIDED],
        "met with hints": counts[Outcome.MET_WITH_HINTS],
        "shown": counts[Outcome.SHOWN],
        "steps": "; ".join(details),
        "score": round(100 * (made + met) / (predictions + tasks)) if has_score else "",
    }


def _work_by_step(
    work: HandIn, lesson: Lesson, remarks: list[str]
) -> dict[int, StepWork]:
    """By the steps' numbers in the lesson as it is.

    A step is known by its title, so that others may be added after it was handed out.
    """
    if work.edition not in (None, lesson.edition):
        remarks.append(
            "the lesson's questions have changed since; it is marked by the present ones"
        )
    titles = [one_line(step.title) for step in lesson.steps]
    work_by_step = {}
    lost = []
    for done in work.steps:
        numbers = [k for k, title in enumerate(titles, 1) if title == done.title]
        if done.step in numbers:
            work_by_step[done.step] = done
        elif len(numbers) == 1:
            work_by_step[numbers[0]] = done
        else:
            lost.append(done.title)
    if lost:
        remarks.append(
            f"{len(lost)} of its steps are not in the lesson as it is now, "
            f"such as “{lost[0]:.40}”"
        )
    return work_by_step


def _outcome_of_prediction(prediction: Prediction, guess: str) -> Outcome:
    if not guess:
        return Outcome.NO_PREDICTION
    return Outcome.RIGHT if prediction.is_right(guess) else Outcome.WRONG


def _outcome_of_task(
    submission: Submission, number: int, step: Step, done: StepWork | None, judge: Judge
) -> Outcome:
    if done and done.shown:
        return Outcome.SHOWN
    if done is None or done.settings is None:
        return Outcome.NOT_TRIED
    try:
        is_met = judge.is_met(submission.source, step, done.settings)
    except (ValueError, RecursionError) as error:
        submission.remarks.append(f"step {number} was not checked, for {error}")
        return Outcome.NOT_CHECKED
    if not is_met:
        return Outcome.NOT_MET
    return Outcome.MET_WITH_HINTS if done.hints else Outcome.MET_UNAIDED
