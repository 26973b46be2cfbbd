"""What a Bokeh figure needs beyond HoloViews' options.

HoloViews calls a hook for each frame. `drawn.handles` holds the models that it has made.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any
from uuid import uuid4

import holoviews as hv
from bokeh.models import BasicTicker, BoxZoomTool, CustomJS, Legend, LogAxis, LogTicker

from mpoint_dashboard.views import Bundle
from mpoint_dashboard.views.bundle import BUNDLE

TO_SCALE = (
    Bundle(BUNDLE.folder, scripts=("aspect.js",)).script
    + Bundle(Path(__file__).parent, scripts=("to_scale.js",)).script
)
TIGHT_LEGEND = {
    "spacing": 2,
    "padding": 0,
    "margin": 2,
    "glyph_height": 16,
    "label_height": 14,
    "label_width": 140,
    "border_line_alpha": 0,
}


def for_figure(equal_aspect: bool) -> list[Callable[[Any, hv.Element], None]]:
    """The hooks of the element whose dimensions hold the window."""
    return [
        _prepare,
        _follow_window,
        _drop_old_ticks,
        partial(_keep_to_scale, equal_aspect),
    ]


def _prepare(drawn: Any, _: hv.Element) -> None:
    if "window" in drawn.handles:  # only the first frame needs this
        return
    figure = drawn.handles["plot"]
    figure.renderers.remove(drawn.handles["glyph_renderer"])  # it draws nothing
    figure.title.text_font_style = "normal"
    if not figure.legend:  # a user's element may have brought one
        figure.add_layout(Legend())
    figure.legend.update(**TIGHT_LEGEND)
    # Plots whose ranges have the same tag would share one window.
    for each in (figure.x_range, figure.y_range):
        each.tags[:1] = [((each.id, each.id, None),)]

    def script(anew: bool) -> CustomJS:
        return CustomJS(
            args={"figure": figure, "anew": anew}, code=TO_SCALE, module=True
        )

    anew, resized = script(anew=True), script(anew=False)
    figure.js_on_change("tags", anew)
    figure.js_on_event("reset", anew)
    figure.js_on_change("inner_width", resized)
    figure.js_on_change("inner_height", resized)


def _follow_window(drawn: Any, element: hv.Element) -> None:
    """Only a new window moves the axes. `framewise` would undo a zoom at every move."""
    figure = drawn.handles["plot"]
    across, up = (dimension.range for dimension in element.kdims)
    window = [across, up[::-1] if drawn.invert_yaxis else up]
    before = drawn.handles.get("window", window)
    drawn.handles["window"] = window
    if window == before:
        return
    axes = (figure.x_range, figure.y_range)
    for axis, old, new in zip(axes, before, window, strict=True):
        start, end = axis.reset_start, axis.reset_end
        if (start, end) == old:
            start, end = new
        elif (end, start) == old:  # inverted by the user; other limits are theirs
            end, start = new
        axis.update(start=start, end=end, reset_start=start, reset_end=end)


def _drop_old_ticks(drawn: Any, _: hv.Element) -> None:
    """HoloViews would leave one example's ticks, and their words, on the next one's axis."""
    figure = drawn.handles["plot"]
    ticks = (drawn.xticks, drawn.yticks)
    before = drawn.handles.get("ticks", ticks)
    drawn.handles["ticks"] = ticks
    for axis, old, new in zip(figure.axis, before, ticks, strict=False):
        if old and not new:
            ticker = LogTicker() if isinstance(axis, LogAxis) else BasicTicker()
            axis.update(ticker=ticker, major_label_overrides={})


def _keep_to_scale(equal_aspect: bool, drawn: Any, _: hv.Element) -> None:
    """`data_aspect` would fix the frame's size, and goes wrong when the window jumps."""
    figure = drawn.handles["plot"]
    for tool in figure.tools:
        if isinstance(tool, BoxZoomTool):
            tool.match_aspect = equal_aspect
    axes = (figure.x_range, figure.y_range)
    if not equal_aspect:
        figure.tags = []
    elif all(
        (each.start, each.end) == (each.reset_start, each.reset_end) for each in axes
    ):
        figure.tags = [uuid4().hex]  # a new tag calls the script


def keep_depth(depth: int, drawn: Any, _: hv.Element) -> None:
    """HoloViews would draw a layer that comes later over all the others."""
    figure, renderer = drawn.handles["plot"], drawn.handles["glyph_renderer"]
    if renderer.tags:
        return
    renderer.tags = [depth]
    others = [each for each in figure.renderers if each is not renderer]
    behind = [k for k, each in enumerate(others) if each.tags and each.tags < [depth]]
    others.insert(max(behind, default=-1) + 1, renderer)
    figure.renderers = others


def show_filled(drawn: Any, element: hv.Points) -> None:
    """The legend would show the first marker, which may be hollow."""
    for legend in drawn.handles["plot"].legend:
        for item in legend.items:
            if drawn.handles["glyph_renderer"] in item.renderers:
                item.index = int(element["weight"].argmax())
