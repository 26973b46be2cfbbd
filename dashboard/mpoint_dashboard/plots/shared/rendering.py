"""From a plot's layers to the page's figure, through HoloViews.

It is drawn empty, once for all visitors. The browser puts each new frame's columns
straight into its data sources.
"""

import threading
from functools import partial
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the options
from bokeh import models
from bokeh.document import Document

from mpoint_dashboard.plots.shared.plot import Layer, Plot
from mpoint_dashboard.plots.shared.styling import apply_theme
from mpoint_dashboard.plots.shared.theme import FONT, Theme

# Pixels right of and above the plotting area. The browser finds that area by them.
MARGIN = 12
IMAGE_COLUMNS = ("image", "x", "y", "dw", "dh")

# HoloViews keeps the options of all elements in one store, which threads would share.
HOLOVIEWS_LOCK = threading.RLock()


def live_figure(name: str, plot: Plot, theme: Theme) -> models.Plot:
    """The plot with no data, as a Bokeh figure whose sources are named "plot.layer"."""
    with HOLOVIEWS_LOCK:
        elements = []
        for key, layer in plot.layers.items():
            hook = partial(_prepare_for_frames, f"{name}.{key}", layer)
            elements.append(styled(layer.element.clone(), layer, theme, hook))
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


def empty_columns(layer: Layer) -> list[str]:
    """The names of the columns in a live layer's data source."""
    if isinstance(layer.element, hv.Image):
        return list(IMAGE_COLUMNS)
    names = _dimension_names(layer.element)
    if layer.decimated or layer.optional:
        names.append("pixels")  # the browser fills it: see `_let_browser_hide`
    if layer.optional:
        names.append("ink")  # a name takes the colour of what it names
    return names


def _rendered(layers: hv.Overlay) -> models.Plot:
    """Like `hv.render`, which would tie the figure to the session being served."""
    renderer = hv.renderer("bokeh").instance(mode="server")
    return renderer.get_plot(layers, doc=Document()).state


def _dimension_names(element: hv.Element) -> list[str]:
    return [dimension.name for dimension in element.dimensions()]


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
    columns = _dimension_names(layer.element)
    for option, value in layer.options.items():
        if value not in columns:
            continue
        field = {"field": value}
        if option == "color":
            glyph.update(fill_color=field, line_color=field, hatch_color=None)
        else:
            setattr(glyph, option, field)
    if isinstance(layer.element, hv.Path):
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
