"""Play and pause for t and for N."""

import math
from typing import Any

import panel as pn

from mpoint_dashboard.layout import widget
from mpoint_dashboard.model import Model

HELP = {"t": "Plays or pauses the time t.", "N": "Builds the sum up node by node, or pauses."}
PERIOD = {"t": 100, "N": 250}  # milliseconds


class Player:
    def __init__(self, model: Model, name: str):
        self._model, self._name = model, name
        self._timer: Any = None
        self._paused_at = 0  # N goes on from a pause, and otherwise starts again at 1
        self.button = widget(pn.widgets.Toggle, HELP[name], "play", label="▶")
        self.button.param.watch(self._switch, "value")

    def _switch(self, event: Any) -> None:
        self.button.label = "❚❚" if event.new else "▶"
        if self._timer is not None:
            self._timer.stop()
            self._timer = None
        if event.new:
            self._timer = pn.state.add_periodic_callback(self._advance, PERIOD[self._name])
            if self._name == "N" and self._model.N != self._paused_at:
                self._model.N = 1
        else:
            self._paused_at = self._model.N % Model.param.N.bounds[1]

    def _advance(self) -> None:
        model = self._model
        with pn.io.hold():
            if self._name == "t":
                model.t = round(model.t + 0.01, 6) if model.t + 0.005 < math.ceil(max([1, *model.times])) else 0
            elif model.N < Model.param.N.bounds[1]:
                model.N += 1
            else:
                self.button.value = False
