"""A Panel pane for a live figure.

`pn.pane.Bokeh` holds one figure, which can be on show only once. This pane builds a figure for each
display, and leaves it to Panel to carry updates to a server session or a notebook.
"""

from collections.abc import Callable
from typing import Any, ClassVar, NamedTuple

import panel as pn

from mpoint_dashboard.drawing.figure import Figure
from mpoint_dashboard.drawing.look import Look
from mpoint_dashboard.drawing.spec import Frame, Plot


class Picture(NamedTuple):
    frame: Frame | None = None
    look: Look = Look()
    stale: str = ""  # why the frame is out of date


class FigurePane(pn.pane.base.Pane):
    priority = False
    _updates = True
    _rename: ClassVar = {"object": None}

    def __init__(self, plot: Plot, on_pointer: Callable[[str, float, float], None]):
        super().__init__(Picture(), sizing_mode="stretch_both")
        self._plot, self._on_pointer, self._figures = plot, on_pointer, dict[str, Figure]()

    @classmethod
    def applies(cls, object: Any) -> bool:
        return isinstance(object, Picture)

    def _get_model(self, doc: Any, root: Any = None, parent: Any = None, comm: Any = None) -> Any:
        figure = Figure(self._plot, self.object.look)
        root = root or figure.model
        ref = root.ref["id"]
        self._figures[ref], self._models[ref] = figure, (figure.model, parent)
        self._update(ref, figure.model)
        if self._plot.pointed:  # the browser writes clicks and drags into the plot's tags
            self._link_props(figure.model, ["tags"], doc, root, comm)
        return figure.model

    def _update(self, ref: str, model: Any) -> None:
        figure, (frame, look, stale) = self._figures[ref], self.object
        figure.restyle(look)
        model.css_classes = ["figure", "stale"] if stale else ["figure"]
        if frame is not None:
            figure.draw(frame, stale or frame.note)

    def _process_events(self, events: dict[str, Any]) -> None:
        match events.get("tags"):
            case [str(name), int(x) | float(x), int(y) | float(y), _]:
                with pn.io.hold():
                    self._on_pointer(name, x, y)

    def _cleanup(self, root: Any = None) -> None:
        super()._cleanup(root)
        if root is not None:
            self._figures.pop(root.ref["id"], None)
