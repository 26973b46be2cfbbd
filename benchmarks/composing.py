"""A move of a live HoloViews plot, over that of a hand-written `DynamicMap` like it.

python -m benchmarks.composing

Both draw the same elements, title and window, from the same cached arrays, and each has
a line of the user's own on top. The time runs until Bokeh's patch is ready to send.
"""

import time
from statistics import median
from typing import Any

import holoviews as hv
import panel as pn
from bokeh.document import Document
from bokeh.protocol import Protocol
from threadpoolctl import threadpool_limits

from benchmarks.reporting import header, report
from mpoint_dashboard import Explorer, plots, views
from mpoint_dashboard.plots.shared import Columns, Theme
from mpoint_dashboard.views.rendering import empty_element

MOVES = 40
# A plot, a slider, its first value and its step.
CASES = (
    ("zplane", "rho0", 3, 0.03),
    ("strip", "phi", 0.2, 0.01),
    ("profile", "t", 0.1, 0.005),
    ("error", "N", 33, 1),
    ("terms", "N", 33, 1),
    ("chain", "N", 8, 1),
)


def filled(empty: hv.Element, columns: Columns, group: str) -> hv.Element:
    names = [each.name for each in empty.dimensions()]
    data: Any = {name: columns[name] for name in names}
    if isinstance(empty, hv.Path):
        pieces = zip(*data.values(), strict=True)
        data = [dict(zip(names, piece, strict=True)) for piece in pieces]
    return type(empty)(data, empty.kdims, empty.vdims, group=group, label=empty.label)


def by_hand(app: Explorer, name: str, key: str) -> hv.DynamicMap:
    """As HoloViews' guide writes one: plain elements, and their styles once on the map."""
    plot = plots.ALL[name]
    empty = {k: empty_element(layer) for k, layer in plot.layers.items()}

    def frame() -> Any:
        s = app.model.settings().but(axis="linear")
        return views.frame_in_focus(name, s, views.NO_HANDLES)

    def overlay(_: float) -> hv.Overlay:
        now = frame()
        drawn = filter(now.has, plot.layers)
        layers = [filled(empty[k], now.data[k], k) for k in drawn]
        left, right, bottom, top = now.window
        return hv.Overlay([*layers, hv.HLine(1e-8)]).opts(
            title=f"{now.title}\n{now.note}",
            xlim=(left, right),
            ylim=(bottom, top),
            logy=plot.log_y,
            show_grid=True,
            legend_position="bottom",
            legend_cols=2,
        )

    styles = []
    for k in filter(frame().has, plot.layers):
        layer = plot.layers[k]
        style = Theme().resolve(layer.options)
        style.pop("text_font_size", None)
        styles.append(hv.Options(f"{layer.kind}.{k.capitalize()}", **style))
    return hv.DynamicMap(pn.bind(overlay, app.model.param[key])).opts(*styles)


class Shown:
    """A map in a document, as a server holds it."""

    def __init__(self, app: Explorer, shown: hv.DynamicMap):
        self.model = app.model
        self.events: list[Any] = []
        self.pane = pn.pane.HoloViews(shown)
        self.document = Document()
        self.document.add_root(self.pane.get_root(self.document))
        self.document.on_change(lambda event: self.events.append(event))

    def seconds_to_move(self, key: str, value: float) -> float:
        self.events.clear()
        started = time.thread_time()
        setattr(self.model, key, value)
        assert self.events, "the plot did not follow"
        Protocol().create("PATCH-DOC", self.events)
        return time.thread_time() - started


def compare(name: str, key: str, first: float, step: float) -> None:
    one, other, warm = Explorer(), Explorer(), Explorer()
    ours = Shown(one, one.plot(name) * hv.HLine(1e-8))
    theirs = Shown(other, by_hand(other, name, key))
    seconds: dict[Shown, list[float]] = {ours: [], theirs: []}
    for move in range(MOVES):
        value = first + step * move
        setattr(warm.model, key, value)
        warm.plot(name).to_holoviews()  # so that neither pays for the numerics
        for each in (ours, theirs) if move % 2 else (theirs, ours):
            seconds[each].append(each.seconds_to_move(key, value))
    mine, hand = median(seconds[ours]), median(seconds[theirs])
    detail = f"{1e3 * mine:.0f} ms and {1e3 * hand:.0f} ms"
    report(f"{name}: a move of {key}", mine / hand, at_most=1.2, detail=detail)


if __name__ == "__main__":
    header()
    with threadpool_limits(1):
        for case in CASES:
            compare(*case)
