"""Whether a student's settings meet a task. They are computed anew, and not believed."""

import json
import multiprocessing
import time
from collections import defaultdict
from multiprocessing.pool import Pool
from typing import Any

from mpoint_dashboard.homework.download import outer_file, student_file
from mpoint_dashboard.homework.submitters import Source
from mpoint_dashboard.lessons import Step
from mpoint_dashboard.model import OWN_WORK, Model

# With more time, one student's settings could hold up the marking for long. With less,
# honest work would go unchecked on a slow computer.
SECONDS_FOR_A_FILE = 30.0  # one student's
SECONDS_FOR_A_ZIP = 600.0  # which may be the whole class's
SECONDS_TO_START = 120.0  # for the worker's imports


def is_met(step: Step, settings: dict[str, Any]) -> bool:
    """Whether a step's task is met. Only its controls are taken from `settings`."""
    question = step.slides[0]
    model = Model()
    model.restore(question.settings.only(*OWN_WORK))
    values = {key: settings[key] for key in step.own_keys if key in settings}

    # The control "alphas.0" frees one weight, and the others stay as they were.
    for name in ("alphas", "times"):
        if name in values and question.controls:
            entries = list(getattr(model, name))
            for k in range(len(entries)):
                if f"{name}.{k}" in question.controls:
                    entries[k] = values[name][k]
            values[name] = entries

    model.apply(**values)
    return step.is_met(model.settings())


def _warm_up() -> None:
    """Make the worker import this module, before a student's time is counted."""


class Judge:
    """A worker process that runs `is_met`, with a limit on the time for each file.

    It is a process because that can be stopped when some settings take too long.
    """

    def __init__(self) -> None:
        self._pool: Pool | None = None
        self._answers: dict[str, bool] = {}  # by the question, as JSON
        self._seconds_spent: dict[Source, float] = defaultdict(float)

    def is_met(self, source: Source, step: Step, settings: dict[str, Any]) -> bool:
        """As the function `is_met`. If that cannot be told, a ValueError says why."""
        question = json.dumps([step.edition, settings])
        if question in self._answers:
            return self._answers[question]
        seconds_left = min(
            SECONDS_FOR_A_FILE - self._seconds_spent[student_file(source)],
            SECONDS_FOR_A_ZIP - self._seconds_spent[outer_file(source)],
        )
        if seconds_left <= 0:
            raise ValueError("its file has used up its time")

        pool = self._running_pool()
        start = time.monotonic()
        try:
            job = pool.apply_async(is_met, (step, settings))
            self._answers[question] = job.get(seconds_left)
        except multiprocessing.TimeoutError:
            self.close()
            raise ValueError("its settings take too long") from None
        except Exception as error:  # one student must not cost the others their marks
            raise ValueError(f"its settings are refused: {error!s:.100}") from None
        finally:
            for file in {outer_file(source), student_file(source)}:
                self._seconds_spent[file] += time.monotonic() - start
        return self._answers[question]

    def close(self) -> None:
        """Stop the worker. The next question starts another."""
        if self._pool:
            self._pool.terminate()
            self._pool = None

    def _running_pool(self) -> Pool:
        if self._pool is None:
            self._pool = multiprocessing.get_context("spawn").Pool(1)
            try:
                self._pool.apply_async(_warm_up).get(SECONDS_TO_START)
            except multiprocessing.TimeoutError:
                raise OSError(
                    "the process that recomputes the tasks did not start"
                ) from None
        return self._pool
