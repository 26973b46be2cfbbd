"""One visitor's page, kept in step with their model."""

import json
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from markupsafe import Markup

from mpoint_dashboard import plots, views
from mpoint_dashboard.model import EQUATION, History, Model, Settings, to_query
from mpoint_dashboard.protocol import Address, Parts
from mpoint_dashboard.session import outputs
from mpoint_dashboard.session.connection import Connection
from mpoint_dashboard.session.extension import Extension
from mpoint_dashboard.session.outbox import Outbox
from mpoint_dashboard.session.threads import Failure, catching, start_thread
from mpoint_dashboard.session.worker import Output, Worker
from mpoint_dashboard.views import NO_FOCUS, ControlState, Focus
from mpoint_dashboard.work import Job

# A change of one of these shows another subject, where the old zoom would mislead.
NEW_SUBJECT = {"preset", "problem", "lesson", "lesson_step", "revealed"}


class Session:
    """One visitor's page. Whenever the model changes, it sends the parts that differ.

    `only_plot` names a plot that is shown without the rest of the page. Nothing is shown
    before `start`.
    """

    def __init__(
        self,
        model: Model,
        only_plot: str = "",
        connection: Connection | None = None,
    ):
        self.model = model
        self.only_plot = only_plot
        self.connection = connection or Connection()
        self.outbox = Outbox()
        self.controls = ControlState()
        self.extensions: Sequence[Extension] = ()
        self.set_aside = dict[str, Settings]()  # the work last done on each operator

        self.address = ""  # of the page in the browser; empty in a notebook
        self.off_screen = set[str]()  # plots that are neither computed nor sent
        self.sender = ""  # of the request that is being handled
        self.gesture: Hashable = None  # the drag, or the like, that it belongs to

        # Several workers, so that a slow plot never holds up the words and the quick ones.
        self._quick = Worker(self.connection, self.outbox.show, finishes_stale=True)
        self._slow = Worker(self.connection, self.outbox.show, finishes_stale=False)
        self._at_rest = Worker(self.connection, self.outbox.show, finishes_stale=False)
        self._computed_for: tuple[Settings, Focus] | None = None
        self._not_computed = set[str]()  # plots that were off screen at that time
        self._fresh_starts = 0

    def start(self, extensions: Sequence[Extension] = ()) -> "Session":
        """Show the page, and follow the model from now on."""
        self.extensions = extensions
        self.history = History(self.model.settings())
        self.model.watch(self._on_model_change)
        self.refresh()
        return self

    def close(self) -> None:
        """The visitor has left, so their work stops."""
        self.connection.is_open = False
        for extension in self.extensions:
            extension.close()

    def reopen(self) -> None:
        """A browser can bring back a page that it has put away."""
        if not self.connection.is_open:
            self.connection.is_open = True
            self._computed_for = None

    def focus(self) -> Focus:
        return self._focus(self.model.settings())

    def start_afresh(self) -> None:
        """Clear the zoom and any refused text, and stop playing."""
        self._fresh_starts += 1
        self.controls.clear()

    def explain(self) -> None:
        """The hand rests: give the verdict its reason and its remedy."""
        s = self.model.settings()
        output = outputs.explanation(s, self._focus(s), is_alone=bool(self.only_plot))
        self.outbox.show({"unexplained": ""})
        self._at_rest.submit([output], s.only(*EQUATION))

    def run_in_background(
        self,
        work: Callable[[], Any],
        on_success: Callable[[Any], None],
        failure: str,
        on_end: Callable[[], None] = lambda: None,
    ) -> None:
        """Do slow work where it stalls nobody. If it fails, `failure` opens the notice."""

        def finish(outcome: Any) -> None:
            with self.one_reply():
                on_end()
                if isinstance(outcome, Failure):
                    self.model.notice = f"{failure}: {outcome.message}"
                elif outcome is not None:  # None if it was cancelled
                    on_success(outcome)

        connection = self.connection
        if connection.postpone:
            connection.postpone(lambda: finish(catching(work)))
            return
        if connection.loop is None:
            finish(catching(work))
            return
        job = Job(connection, lambda: connection.is_open)
        future = start_thread(lambda: catching(lambda: job.run(work)))
        future.add_done_callback(
            lambda done: connection.tell(lambda: finish(done.result()))
        )

    # Keeping the page in step

    @contextmanager
    def one_reply(self, answers: str | None = None) -> Iterator[None]:
        """Let the model change, then refresh the page and send all changes together."""
        if self.outbox.is_batching:  # an outer call will do both
            yield
            return
        with self.outbox.batch(answers):
            yield
            self._refresh()

    def refresh(self) -> None:
        with self.one_reply():
            pass

    def recompute(self) -> None:
        """Compute all again, for an extension whose data has changed while the model has not."""
        self._computed_for = None
        with self.one_reply():
            self._refresh()  # at once, as an outer reply may be cut off by an interrupt

    def _on_model_change(self, *events: Any) -> None:
        """A user's own widget changes the model on a thread of Bokeh's choosing."""
        names = {event.name for event in events}
        self.connection.tell(lambda: self._follow(names))

    def _follow(self, names: set[str]) -> None:
        if self.model.follows("problem"):  # then it changes as a slider moves
            names = names - {"problem"}
        if names & NEW_SUBJECT:
            self.start_afresh()
        self.refresh()

    def _refresh(self) -> None:
        for extension in self.extensions:
            extension.adjust_model()
        s = self.model.settings()
        focus = self._focus(s)
        self.controls.forget_outdated(s, focus.controls)
        layout = views.layout(s, focus, self.only_plot)
        self.outbox.show({"layout": json.dumps(layout)})
        self.outbox.show({"fresh": str(self._fresh_starts)})
        if not self.only_plot:
            self.outbox.show(self._around_the_plots(s, focus))

        if (s, focus) != self._computed_for:
            self._computed_for = (s, focus)
            self._not_computed = set(self.off_screen)
            self._compute(s, focus)
        elif self._not_computed - self.off_screen:  # a plot has come into view
            self._not_computed &= self.off_screen
            self._compute(s, focus)

    def _focus(self, s: Settings) -> Focus:
        for extension in self.extensions:
            if focus := extension.focus(s):
                return focus
        return NO_FOCUS

    def _around_the_plots(self, s: Settings, focus: Focus) -> Parts:
        """The parts that need no computing."""
        address = self._record(s)
        # At once: it is new only once, and what follows may be cut off by a download.
        self.outbox.show({"address": json.dumps(address)})
        buttons = [extension.buttons(s) for extension in self.extensions]
        parts = views.toolbar(s, address["can_undo"], address["can_redo"], buttons)
        parts |= views.controls(s, self.controls, elsewhere=focus.controls)
        parts["playing"] = self.controls.playing
        refusals = [each.message for each in self.controls.refused.values()]
        notices = dict.fromkeys(filter(None, [*refusals, self.model.notice]))
        parts["html.notice"] = Markup("<br>").join(notices)
        parts["class.refused"] = "yes" if refusals else ""
        for extension in self.extensions:
            parts |= extension.parts(s)
        return parts

    def _record(self, s: Settings) -> Address:
        is_new = self.history.record(s, self.gesture)
        return {
            "entry": self.history.now.name,
            "link": f"?{to_query(s)}",
            "is_new": is_new,
            "can_undo": self.history.can_move(-1),
            "can_redo": self.history.can_move(1),
        }

    def _compute(self, s: Settings, focus: Focus) -> None:
        quick = [Output(lambda: views.faults_of_example(s))]
        slow: list[Output] = []
        if not self.only_plot:
            quick.append(outputs.status(s, focus))
            if s.explain:
                slow.append(outputs.method(s))
            else:
                self.outbox.show(views.method_text(s))  # it is empty
        for extension in self.extensions:
            for output in extension.outputs(s):
                (slow if output.is_slow else quick).append(output)
        additions = [extension.add_to for extension in self.extensions]
        for name in views.shown_plots(s, focus, self.only_plot):
            output = outputs.plot(name, s, focus, bool(self.only_plot), additions)
            if name in self._not_computed:
                self.outbox.show(
                    output.busy(0)
                )  # for the moment when it comes into view
            elif plots.ALL[name].slow:
                slow.append(output)
            else:
                quick.append(output)
        equation = s.only(*EQUATION)
        self._at_rest.submit([])  # stops the explanation of the last settings
        self.outbox.show({"html.cause": ""})
        self._quick.submit(quick, equation)
        self._slow.submit(slow, equation)
