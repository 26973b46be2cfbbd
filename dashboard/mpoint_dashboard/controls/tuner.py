"""The “Tune for me” button."""

from typing import Any

from mpoint_dashboard.controls import fields
from mpoint_dashboard.model import Model
from mpoint_dashboard.settings import Settings
from mpoint_dashboard.tuning import tuned
from mpoint_dashboard.updater import Lane, Output


class Tuner(Output):
    def __init__(self, model: Model):
        self._model, self._lane = model, Lane([self], drop_stale=True)
        help_text = "Chooses the contour, h and N that reach this error most cheaply, from time t on."
        self.button = fields.button("Tune for me, to an error of", help_text, self._start, "slider")

    def _start(self) -> None:
        self._lane.request(self._model.settings())

    def compute(self, s: Settings) -> tuple[Settings, dict[str, Any], str]:
        return s, *tuned(s)

    def show(self, result: tuple[Settings, dict[str, Any], str]) -> None:
        s, values, message = result
        if s != self._model.settings():
            values, message = {}, "Not tuned: the settings changed meanwhile."
        self._model.apply(**values)
        self._model.notice = message

    def show_pending(self) -> None:
        self._model.notice = "Tuning…"

    def show_failure(self, message: str) -> None:
        self._model.notice = f"Not tuned: {message}"
