"""What the class has tried at one task."""

from dataclasses import dataclass, field

from mpoint_dashboard.classroom.ballots import Ballots, Question
from mpoint_dashboard.settings import Settings


@dataclass
class Attempts:
    """Each student's attempt at a task: the one that met it, or else the latest.

    An attempt holds only the settings that the task lets a student change.
    """

    question: Question
    outcomes: Ballots = field(default_factory=Ballots)  # 1 if met, and else 0
    by_browser: dict[str, Settings] = field(default_factory=dict)
    given: set[Settings] = field(default_factory=set)  # by the lecturer, to all
    saw_answer: set[str] = field(default_factory=set)

    @property
    def met_count(self) -> int:
        return int(sum(self.outcomes.answers.values()))

    def is_met_by(self, browser: str) -> bool:
        return bool(self.outcomes.answer_of(browser))

    def was_given(self, browser: str, attempt: Settings) -> bool:
        """Whether the lecturer sent it, and this student had not found it before."""
        return attempt in self.given and attempt != self.by_browser.get(browser)

    def record(self, browser: str, attempt: Settings, is_met: bool) -> None:
        """Note it, if it is the student's own work on a task that is still open."""
        is_over = self.is_met_by(browser) or browser in self.saw_answer
        if not (is_over or self.was_given(browser, attempt)):
            self.by_browser[browser] = attempt
            self.outcomes.cast(browser, int(is_met))
