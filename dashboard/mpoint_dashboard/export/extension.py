"""How the export joins a session: the panel with the link, and the buttons that save."""

from base64 import b64encode
from collections.abc import Callable
from functools import cache

from markupsafe import Markup

from mpoint_dashboard import plots, protocol, views
from mpoint_dashboard.export.bundle import render
from mpoint_dashboard.export.figures import figure
from mpoint_dashboard.export.handout import Handout, slider_keys
from mpoint_dashboard.export.handout.job import HandoutJob
from mpoint_dashboard.export.numbers import numbers
from mpoint_dashboard.export.script import script
from mpoint_dashboard.export.worksheet import worksheet
from mpoint_dashboard.lessons import load_lessons
from mpoint_dashboard.model import Settings, symbol_of, to_query, to_short_query
from mpoint_dashboard.protocol import Download, Parts
from mpoint_dashboard.session import Extension, Output, Session

DRAWING = "Drawing the worksheet's figures…"


class ExportExtension(Extension):
    """The panel "Share and export"."""

    def __init__(self, session: Session):
        self._session = session
        self._is_open = False
        self._handout_job: HandoutJob | None = None
        self._is_making_worksheet = False

    def handle(self, request: protocol.Request) -> bool:
        address = self._session.address
        match request:
            case protocol.CopyLink():
                self._show_panel(True)
            case protocol.ToggleExport():
                self._show_panel(not self._is_open)
            case protocol.SavePicture(name, file_type, window):
                self._save_figure(name, file_type, window)
            case protocol.SaveNumbers():
                self._save(
                    lambda s: Download(name="mpoint.csv", text=numbers(s, address))
                )
            case protocol.SaveScript():
                self._save(lambda s: Download(name="mpoint_view.py", text=script(s)))
            case protocol.SaveHandout(sliders):
                self._save_handout(sliders)
            case protocol.SaveWorksheet(kind):
                self._save_worksheet(with_answers=kind == "answers")
            case _:
                return False
        return True

    def _show_panel(self, is_open: bool) -> None:
        has_opened = is_open and not self._is_open
        self._is_open = is_open
        if has_opened:
            self._session.recompute()  # for its list of plots

    def _save(
        self,
        make: Callable[[Settings], Download],
        on_end: Callable[[], None] = lambda: None,
    ) -> None:
        session = self._session
        s = session.model.settings()
        receiver = session.sender
        session.run_in_background(
            lambda: make(s),
            lambda file: session.outbox.download(file, receiver),
            failure="Not exported",
            on_end=on_end,
        )

    def _save_figure(self, name: str, format: str, zoom: tuple[float, ...]) -> None:
        """As the page shows it: in a lesson, with only the step's layers."""
        address = self._session.address
        focus = self._session.focus()

        def make(s: Settings) -> Download:
            s = focus.settings_for(name, s)
            contents = figure(s, name, format, address=address, zoom=zoom, focus=focus)
            encoded = b64encode(contents).decode()
            return Download(name=f"mpoint-{name}.{format}", base64=encoded)

        self._save(make)

    def _save_handout(self, sliders: tuple[str, ...]) -> None:
        session = self._session
        handout = Handout.of_state(session.model.settings(), sliders, session.address)
        if self._handout_job and self._handout_job.is_running:
            raise ValueError("Your last handout is still being computed.")
        self._handout_job = HandoutJob(session, handout)
        self._handout_job.start()

    def _save_worksheet(self, with_answers: bool) -> None:
        model = self._session.model
        if self._is_making_worksheet:
            raise ValueError("Your last worksheet is still being drawn.")

        def end() -> None:
            self._is_making_worksheet = False
            if model.notice == DRAWING:
                model.notice = ""

        self._is_making_worksheet = True
        model.notice = DRAWING
        address = self._session.address
        self._save(lambda s: _worksheet(s, with_answers, address), end)

    def buttons(self, s: Settings) -> views.ToolbarButtons:
        return views.ToolbarButtons(menu=_buttons(self._is_open))

    def parts(self, s: Settings) -> Parts:
        return {"html.share": _panel(s, self._session) if self._is_open else ""}

    def outputs(self, s: Settings) -> list[Output]:
        if not self._is_open:
            return []
        focus = self._session.focus()
        return [Output(lambda: {"html.savable": _savable(s, focus)})]


def _worksheet(s: Settings, with_answers: bool, address: str) -> Download:
    lessons, _ = load_lessons()
    if s.lesson not in lessons:
        raise ValueError("a worksheet is made of a lesson, and none is open.")
    kind = "answers" if with_answers else "worksheet"
    html = worksheet(lessons[s.lesson], with_answers, s.lesson, address)
    return Download(name=f"mpoint-{s.lesson}-{kind}.html", text=html)


@cache
def _buttons(is_open: bool) -> Markup:
    return render("buttons", is_open=is_open)


def _panel(s: Settings, session: Session) -> Markup:
    """The QR code holds the short link, which can be scanned from afar."""
    address = session.address
    return render(
        "share",
        link=f"{address}?{to_query(s)}",
        code=address and views.qr_code(f"{address}?{to_short_query(s)}"),
        served=bool(address),
        sliders={key: symbol_of(key, s) for key in slider_keys(s)},
        own=s.problem is not None,
        in_lesson=bool(s.lesson),
        offers_handout=not session.connection.is_in_browser,  # it needs Bokeh
    )


def _savable(s: Settings, focus: views.Focus) -> Markup:
    """The plots that have something to draw, with those on show first."""
    titles = {}
    for name in (*views.shown_plots(s, focus), *plots.ALL):
        plot = plots.ALL[name]
        if name not in focus.hidden and not plot.obstacle(s):
            titles[name] = plot.title_for(s)
    return render("savable", titles=titles)
