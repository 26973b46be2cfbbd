"""The pages that the dashboard is compared with. `floor|bare PORT` serves one.

floor: the dashboard's four plots in bare Bokeh. A slider sends them ready-made arrays.
bare: the least Panel page with four Bokeh plots and a slider.
"""

import gc
import pickle
import sys
from functools import cache
from typing import Any

import numpy as np
import panel as pn
from bokeh.core.properties import without_property_validation
from bokeh.models import ColumnDataSource
from bokeh.plotting import figure
from threadpoolctl import threadpool_limits

from benchmarks.scenarios import values_of
from mpoint_dashboard import plots
from mpoint_dashboard.model import VIEWS, Model, change_of
from mpoint_dashboard.plots.shared import Frame, Layer, Theme
from mpoint_dashboard.serving.workarounds import (
    keep_messages_on_the_loop,
    send_without_delay,
)

FOUR = [plots.ALL[name] for name in VIEWS["method"]]


def argument(name: str, default: str) -> str:
    return pn.state.session_args.get(name, [default.encode()])[0].decode()


def slider(on_move: Any) -> pn.widgets.FloatSlider:
    widget = pn.widgets.FloatSlider(start=-1000, end=1000, step=0.01, width=180)
    widget._debounce = 0  # noqa: SLF001  (the dashboard does not wait either)
    widget.param.watch(on_move, "value")
    return widget


@cache
def recorded(preset: str, key: str) -> list[list[Frame]]:
    """The frames at the start, and after each move of this slider."""
    model = Model(preset=preset)
    frames = []
    for value in [None, *(values_of(preset, key) if key else [])]:
        model.apply(**({} if value is None else change_of(model, key, value)))
        frames.append([plot.frame(model.settings()) for plot in FOUR])
    return frames


def draw(plot: Any, layer: Layer, source: ColumnDataSource) -> None:
    options = Theme().resolve(layer.options)
    style = {
        name: options[name]
        for name in ("color", "line_width", "line_dash", "fill_alpha")
        if name in options
    }
    if layer.kind == "Labels":
        plot.text("x", "y", "text", source=source, text_font_size="12px")
    elif layer.kind == "Points":
        plot.scatter(
            "x",
            "y",
            source=source,
            size=options["size"],
            marker=options.get("marker", "circle"),
            **style,
        )
    else:
        glyphs = {
            "Polygons": plot.patches,
            "Path": plot.multi_line,
            "Curve": plot.line,
        }
        glyphs[layer.kind]("x", "y", source=source, **style)


def floor() -> pn.Row:
    frames = recorded(argument("preset", "example1"), argument("key", ""))
    figures = []
    sources = {}
    for k, (plot, frame) in enumerate(zip(FOUR, frames[0], strict=True)):
        axes = {
            "x_range": frame.window[:2],
            "y_range": frame.window[2:],
            "y_axis_type": "log" if plot.log_y else "linear",
        }
        figures.append(
            figure(width=510, height=260, tools="hover", toolbar_location=None, **axes)
        )
        for name in (name for name in plot.layers if frame.data.get(name)):
            sources[k, name] = ColumnDataSource(frame.data[name])
            draw(figures[-1], plot.layers[name], sources[k, name])
    patches = [  # what each move changes is found now, so that a move only assigns arrays
        [
            (source, new[k].data[name])
            for (k, name), source in sources.items()
            if _differs(old[k], new[k], name)
        ]
        for old, new in zip(frames, frames[1:], strict=False)  # noqa: RUF007
    ]

    @without_property_validation
    def move(_: Any) -> None:
        with pn.io.hold():
            for source, data in patches.pop(0):
                source.data = data

    return pn.Row(slider(move), pn.GridBox(*figures, ncols=2))


def _differs(old: Frame, new: Frame, name: str) -> bool:
    if name not in new.data:
        return False
    return pickle.dumps(old.data.get(name)) != pickle.dumps(new.data[name])


def bare() -> pn.Row:
    x = np.linspace(0, 1, 200)
    source = ColumnDataSource({"x": x, "y": x})
    figures = [figure(width=510, height=260) for _ in range(4)]
    for each in figures:
        each.line("x", "y", source=source)
    return pn.Row(
        slider(lambda event: source.update(data={"x": x, "y": event.new * x})),
        pn.GridBox(*figures, ncols=2),
    )


if __name__ == "__main__":
    threadpool_limits(1)  # these four as the dashboard does
    send_without_delay()
    keep_messages_on_the_loop()
    gc.freeze()
    port = int(sys.argv[2])
    page = {"floor": floor, "bare": bare}[sys.argv[1]]
    pn.serve(
        page,
        port=port,
        address="127.0.0.1",
        websocket_origin=f"127.0.0.1:{port}",
        show=False,
    )
