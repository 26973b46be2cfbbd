"""How the lessons join a session."""

from mpoint_dashboard import protocol
from mpoint_dashboard.lessons import views
from mpoint_dashboard.lessons.navigation import Navigator, Position
from mpoint_dashboard.model import Model, Settings, open_link
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.session import Extension, Output, Session
from mpoint_dashboard.views import Focus, ToolbarButtons


class LessonsExtension(Extension):
    """The open lesson beside the plots, with its buttons."""

    def __init__(self, session: Session):
        self._session = session
        self.navigator = Navigator(session.model)

    def handle(self, request: protocol.Request) -> bool:
        model = self._session.model
        navigator = self.navigator
        match request:
            case protocol.ToggleLessons(name, number):
                navigator.toggle(Position(name, number))
            case protocol.OpenLesson(name, number):
                if name == model.lesson:
                    self._erase_from_history(name)
                if not model.lesson:  # the button under The method has led here
                    model.explain = False
                navigator.resume(Position(name, number))
            case protocol.OpenStep(number):
                navigator.open_step(number)
            case protocol.GoToEntry(entry, link):
                self._adopt_entry(entry, link)
                return False  # the dashboard goes there
            case protocol.Turn(by):
                navigator.turn(by)
            case protocol.TurnByRemote(by) if model.lesson:
                navigator.turn_by_remote(by)
            case protocol.Skip():
                navigator.skip()
            case protocol.Guess(text):
                navigator.guess(text)
            case protocol.Recall(edition, guess, hints, solved):
                navigator.recall(edition, guess, hints, bool(solved))
            case protocol.Commit() if self._session.controls.refused:
                # The model still holds the value before, which the student has given up.
                raise ValueError(
                    "Nothing was committed: correct the marked value first."
                )
            case protocol.Commit():
                navigator.commit()
            case protocol.Hint():
                model.hints += 1
            case protocol.Reset() if model.lesson:
                navigator.go(navigator.position)
                model.notice = ""
                self._session.start_afresh()
            case _:
                return False
        return True

    def _erase_from_history(self, lesson: str) -> None:
        """After "Start again", neither Undo nor Back may bring the old work back."""
        unanswered = self.navigator.unanswered
        history = self._session.history
        history.rewrite(lambda s: unanswered(s) if s.lesson == lesson else s)

    def _adopt_entry(self, entry: str, link: str) -> None:
        """An entry from before a reload may hold work that has been erased since."""
        history = self._session.history
        if not history.knows(entry):
            linked = Model(own_examples=self._session.model.own_examples)
            open_link(linked, link)
            history.go_to(entry, self.navigator.unanswered(linked.settings()))

    def adjust_model(self) -> None:
        self.navigator.close_if_missing()

    def focus(self, s: Settings) -> Focus | None:
        step = self.navigator.step
        return views.focus(s, step, self.navigator.attempt) if step else None

    def buttons(self, s: Settings) -> ToolbarButtons:
        return ToolbarButtons(main=views.toolbar_button(is_open=bool(s.lesson)))

    def parts(self, s: Settings) -> Parts:
        step = self.navigator.step
        if step is None:
            return dict(views.CLOSED)
        return views.actions(s, step, self._session.controls, self.navigator.lessons)

    def outputs(self, s: Settings) -> list[Output]:
        """The text quotes live numbers, and a task must be judged."""
        if not s.lesson:
            return [Output(lambda: views.NO_TEXT)]  # the last text may yet arrive
        lessons = self.navigator.lessons
        attempt = self.navigator.attempt
        is_given = self.navigator.is_given(attempt or s)

        def text() -> Parts:
            parts = views.text(s, lessons[s.lesson], lessons, attempt)
            return parts | {"attempt": ""} if is_given else parts

        return [Output(text, failed=lambda cause: views.no_text(s, lessons, cause))]
