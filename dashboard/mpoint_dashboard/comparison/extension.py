"""How the comparison joins a session: its layers, and its line above the plots."""

import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mpoint_dashboard.comparison import drawing, trial
from mpoint_dashboard.comparison.finding import finding
from mpoint_dashboard.comparison.function import OwnFunction
from mpoint_dashboard.model import Settings
from mpoint_dashboard.plots.shared import Frame
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.session import Extension, Output, Session
from mpoint_dashboard.views import Bundle

BUNDLE = Bundle(Path(__file__).parent, styles=("comparison.css",))
NO_LINE = {"html.comparison": ""}


class Comparison:
    """The function, if any, that one `Explorer` and all its plots show."""

    def __init__(self, function: Callable[..., Any] | None = None) -> None:
        self.function: OwnFunction | None = None
        self.sessions: list[Session] = []
        self.watchers: list[Callable[[], None]] = []  # for those that have no session
        self.replace(function)

    def __reduce__(self) -> tuple[Any, ...]:
        return Comparison, (self.function and self.function.given,)

    def replace(self, function: Callable[..., Any] | None) -> None:
        if function is None:
            self.function = None
        else:
            self.function = OwnFunction(function, on_interrupt=self._redraw)
        self._redraw()

    def add_to(self, name: str, s: Settings, frame: Frame) -> Frame:
        """The frame of the plot `name`, with the function's layers."""
        function = self.function  # read once: another thread may replace it
        if function is None or name not in drawing.BY_PLOT:
            return frame
        return drawing.BY_PLOT[name](function, s, frame)

    def errors(self, s: Settings) -> dict[str, dict[int, float]]:
        """The function's errors by N, under its name. A table has no line, so it warns."""
        function = self.function
        if function is None:
            return {}
        if trial.trial(function, s).faults:
            warnings.warn(f"{function.name} {finding(function, s)}", stacklevel=3)
        return {function.name: trial.errors(function, s)}

    def _redraw(self) -> None:
        for session in self.sessions:
            session.connection.tell(session.recompute)
        for watcher in self.watchers:
            watcher()


class ComparisonExtension(Extension):
    """Shows a `Comparison` in one session: the whole page, or a plot alone."""

    def __init__(self, session: Session, comparison: Comparison):
        self._session = session
        self._comparison = comparison
        comparison.sessions.append(session)

    def add_to(self, name: str, s: Settings, frame: Frame) -> Frame:
        return self._comparison.add_to(name, s, frame)

    def outputs(self, s: Settings) -> list[Output]:
        function = self._comparison.function
        focus = self._session.focus()
        is_drawn = self._session.only_plot in ("", *drawing.BY_PLOT)
        # Where a lesson hides the verdict, this line would give its answer away too.
        if function is None or not is_drawn or "verdict" not in focus.above:
            self._session.outbox.show(NO_LINE)
            return []
        shown = focus.settings_for("verdict", s)

        def line(words: str) -> Parts:
            html = BUNDLE.render("line", name=function.name, words=words)
            return {"html.comparison": html}

        output = Output(
            compute=lambda: line(finding(function, shown)),
            busy=lambda _: line("is being tried…"),
            failed=lambda _: line("cannot be tried with these settings."),
            is_slow=True,
        )
        return [output]
