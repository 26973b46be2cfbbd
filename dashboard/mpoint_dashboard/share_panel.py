"""The link with its QR code, and the export buttons."""

import io
from collections.abc import Callable
from html import escape
from typing import Any

import panel as pn
import segno

from mpoint_dashboard import export, plots
from mpoint_dashboard.assets import asset
from mpoint_dashboard.card import visible_plots
from mpoint_dashboard.controls import fields
from mpoint_dashboard.layout import box, channel, html, widget
from mpoint_dashboard.link import to_query
from mpoint_dashboard.model import Model
from mpoint_dashboard.settings import Settings
from mpoint_dashboard.updater import Lane, Output

NAMES = ("z-plane", "ξ-plane", "Solution", "Error", "Terms", "Step map", "Space and time", "Solvability")


class SharePanel(Output):
    slow = True

    def __init__(self, model: Model):
        self._model, self._base = model, ""
        self.layout = box("drawer", visible=False)
        self.query = channel()  # how scripts learn the link
        self._code, self._lane = html("", "code"), Lane([self], drop_stale=True)
        model.param.watch(self._follow, model.setting_names(), precedence=1)
        self._follow()

    def _follow(self, *_: Any) -> None:
        self.query.value = "?" + to_query(self._model.settings())

    def open(self) -> None:
        location = pn.state.location if pn.state.curdoc and pn.state.curdoc.session_context else None
        self._base = location.href.partition("?")[0] if location else "http://localhost:5006/"
        self.layout.param.update(objects=self.layout.objects or self._build(), visible=True)
        self._lane.request(self._model.settings())

    def toggle(self) -> None:
        if self.layout.visible:
            self.layout.visible = False
        else:
            self.open()

    def is_visible(self, s: Settings) -> bool:
        return self.layout.visible

    def compute(self, s: Settings) -> str:
        link = f"{self._base}?{to_query(s)}"
        try:
            code = segno.make(link, error="l", mask=0, boost_error=False).svg_inline(omitsize=True, light="#fff")
        except segno.DataOverflowError:
            code = "This link is too long for a QR code."
        remark = "<p>The link holds the settings, but not your own problem.</p>" if s.problem else ""
        title = "Click to enlarge"
        return f'<div class="qr" tabindex="0" title="{title}">{code}</div><p class="link">{escape(link)}</p>{remark}'

    def show(self, result: str) -> None:
        self._code.object = result

    def _build(self) -> list:
        model, order = self._model, channel()
        order.jscallback(value=asset("save_picture.js"))
        choice = widget(
            pn.widgets.Select,
            "The plot to save as a picture.",
            "option",
            label="Plot",
            options=dict(zip(NAMES, plots.ALL, strict=True)),
            value=visible_plots(model)[0],
        )

        def picture(format: str) -> pn.widgets.Button:
            def save() -> None:
                order.value = self._attempt(lambda s: export.picture_order(s, choice.value, format)) or order.value

            return fields.button(format.upper(), f"Saves the chosen plot as {format.upper()}.", save)

        def download(label: str, filename: str, content: Callable[[Settings], str], help_text: str) -> Any:
            return widget(
                pn.widgets.FileDownload,
                help_text,
                label=label,
                filename=filename,
                callback=lambda: io.StringIO(self._attempt(content) or model.notice),
            )

        script = download("Script", "mpoint_view.py", export.script, "Saves Python code that recomputes this view.")
        script.disabled = model.param.problem.rx().rx.is_not(None)
        numbers = download("CSV", "mpoint.csv", export.numbers, "Saves the profile and the error curve as CSV.")
        close = fields.button("Close", "Closes this panel.", self.toggle)
        pictures = box("buttons", choice, picture("svg"), picture("png"))
        return [self._code, pictures, box("buttons", numbers, script, close), order]

    def _attempt(self, content: Callable[[Settings], str]) -> str:
        try:
            return content(self._model.settings())
        except ValueError as error:
            self._model.notice = f"Not exported: {error}"
            return ""
