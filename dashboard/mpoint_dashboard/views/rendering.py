"""From a plot's layers to the page's figure, through HoloViews.

It is drawn empty, once for all visitors. The browser puts each new frame's columns
straight into its data sources. Only `figures` and the explorer import this module.
"""

import json
import threading
from functools import partial
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the options
import numpy as np
from bokeh import models
from bokeh.document import Document
from bokeh.embed import json_item

from mpoint_dashboard.plots.shared import Layer, Plot
from mpoint_dashboard.plots.shared.theme import FONT, Theme
from mpoint_dashboard.views.packing import empty_columns
from mpoint_dashboard.views.styling import apply_theme

# Pixels right of and above the plotting area. The browser finds that area by them.
MARGIN = 12

# HoloViews keeps the options of all elements in one store, which threads would share.
HOLOVIEWS_LOCK = threading.RLock()


def as_json(name: str, plot: Plot, theme: Theme) -> str:
    """The plot with no data, as BokehJS embeds it."""
    item = json_item(_live_figure(name, plot, theme))
    item["doc"].pop("defs", None)  # other libraries' models, which no plot of ours uses
    return json.dumps(item)


def _live_figure(name: str, plot: Plot, theme: Theme) -> models.Plot:
    """A Bokeh figure whose sources are named "plot.layer"."""
    with HOLOVIEWS_LOCK:
        elements = []
        for key, layer in plot.layers.items():
            hook = partial(_prepare_for_frames, f"{name}.{key}", layer)
            elements.append(styled(empty_element(layer), layer, theme, hook))
        layers = hv.Overlay(elements).opts(
            logy=plot.log_y,
            ylim=(1, 10),
            show_grid=True,
            show_legend=False,
            title="",
            responsive=True,
            backend="bokeh",
        )
        figure = _rendered(layers)

    # A frame may bring ticks of its own, so the browser gets both kinds of ticker.
    axes = (figure.xaxis[0], figure.yaxis[0])
    tickers = [[axis.ticker, models.FixedTicker()] for axis in axes]
    figure.update(
        name=name,
        tags=tickers,
        title=None,
        lod_threshold=None,
        min_border_left=48,
        min_border_right=MARGIN,
        min_border_top=MARGIN,
    )
    if not plot.has_axes:
        figure.axis.visible = False
        figure.update(min_border_left=0, outline_line_alpha=0)
    apply_theme(figure, theme)
    return figure


def empty_element(layer: Layer) -> hv.Element:
    """The HoloViews element that a layer names, with no data and no options."""
    if layer.kind == "Image":
        return hv.Image(np.zeros((2, 2)), label=layer.label)
    if layer.kind == "Curve":  # to HoloViews its y is a value, and not a key
        return hv.Curve([], "x", ["y", *layer.columns], label=layer.label)
    element = getattr(hv, layer.kind)
    return element([], vdims=list(layer.columns), label=layer.label)


def _rendered(layers: hv.Overlay) -> models.Plot:
    """Like `hv.render`, which would tie the figure to the session being served."""
    renderer = hv.renderer("bokeh").instance(mode="server")
    return renderer.get_plot(layers, doc=Document()).state


def styled(element: hv.Element, layer: Layer, theme: Theme, *hooks: Any) -> hv.Element:
    """The element with its layer's options for Bokeh."""
    options = theme.resolve(layer.options)
    options["show_legend"] = bool(element.label)
    options["hooks"] = list(hooks)
    if "hover_tooltips" in options:
        options["tools"] = ["hover"]
    if isinstance(element, hv.Labels):
        scale = options.get("text_font_size", 1)
        options["text_font_size"] = f"{theme.font_size * scale:.0f}px"
        options["hooks"].append(_anchor_labels)
    if "angle" in options:
        options["hooks"].append(_use_x_marker)
    return element.opts(**options, backend="bokeh")


# HoloViews calls these hooks once it has drawn an element. `drawn.handles` holds the
# Bokeh models that it made.


def _use_x_marker(drawn: Any, element: hv.Points) -> None:
    """Replace a turned cross by "x", because a legend would draw the cross upright."""
    drawn.handles["glyph"].update(marker="x", angle=0)


def _anchor_labels(drawn: Any, element: hv.Labels) -> None:
    """Give each label its own anchor."""
    drawn.handles["source"].data["anchor"] = list(element["anchor"])
    drawn.handles["glyph"].update(
        anchor={"field": "anchor"},
        text_font={"value": FONT},
        padding=6,
        text_line_height=1,
    )


def _prepare_for_frames(name: str, layer: Layer, drawn: Any, _: hv.Element) -> None:
    """Name a live layer's models, and make them take a frame's columns as they are."""
    renderer = drawn.handles["glyph_renderer"]
    renderer.update(
        name=f"{name}.renderer",
        selection_glyph=None,
        nonselection_glyph=None,
        muted_glyph=None,
        hover_glyph=None,
    )
    glyph = drawn.handles["glyph"]
    _restore_column_names(glyph, layer)
    _let_browser_hide(renderer, glyph, layer)

    # Clear it first. Bokeh takes an empty array of floats as equal to [], and keeps
    # it, but a column of colours must not be of floats.
    source = drawn.handles["source"]
    source.data = {}
    source.update(name=name, data={column: [] for column in empty_columns(layer)})


def _restore_column_names(glyph: Any, layer: Layer) -> None:
    """HoloViews renames some columns after the option or the glyph that reads them."""
    for option, value in layer.options.items():
        if value not in layer.columns:
            continue
        field = {"field": value}
        if option == "color":
            glyph.update(fill_color=field, line_color=field, hatch_color=None)
        else:
            setattr(glyph, option, field)
    if layer.kind in ("Path", "Polygons"):
        glyph.update(xs="x", ys="y")


def _let_browser_hide(renderer: Any, glyph: Any, layer: Layer) -> None:
    """Let the column "pixels" set a marker's size, or shift a label out of sight."""
    tags: list[Any] = [f"thing:{layer.thing}"] if layer.thing else []
    if layer.counted:
        tags.append("counted")
    if layer.decimated:
        tags += ["decimated", glyph.size]  # the size of the markers that stay
        glyph.size = "pixels"
    if layer.optional:
        tags.append("optional")
        glyph.update(x_offset="pixels", text_color={"field": "ink"})
    if layer.uncovered:
        tags.append("uncovered")
    renderer.tags = tags
