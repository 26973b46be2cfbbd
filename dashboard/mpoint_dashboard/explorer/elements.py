"""A layer as a HoloViews element with data, for the Bokeh and the Matplotlib back end."""

from functools import cache, partial
from typing import Any

import holoviews as hv
import holoviews.plotting.mpl  # registers the options
import numpy as np

from mpoint_dashboard.explorer import hooks
from mpoint_dashboard.export.figures import artists
from mpoint_dashboard.plots.shared import Columns, Frame, Layer, Plot, Theme
from mpoint_dashboard.views.rendering import empty_element, styled

Axes = tuple[hv.Dimension, hv.Dimension]


def element(plot: Plot, key: str, frame: Frame, axes: Axes, theme: Theme) -> hv.Element:
    """The layer `key` with the frame's data."""
    layer = plot.layers[key]
    columns = frame.data[key]
    x, y = axes
    if layer.kind == "Image":
        return _picture(plot, key, frame, axes, theme)
    if layer.kind == "Labels":
        columns = _needed_labels(plot, layer, columns, frame)

    empty = _empty(plot, key, x.name, y.name, theme)
    dimensions = [x, y, *empty.dimensions()[2:]]
    named = columns | {x.name: columns["x"], y.name: columns["y"]}
    data: Any = {each.name: named[each.name] for each in dimensions}
    if isinstance(empty, hv.Path):  # each piece is a table of its own
        pieces = zip(*data.values(), strict=True)
        data = [dict(zip(data, piece, strict=True)) for piece in pieces]
    kdims, vdims = dimensions[: empty.ndims], dimensions[empty.ndims :]
    return empty.clone(data, kdims=kdims, vdims=vdims)


@cache
def _empty(plot: Plot, key: str, x: str, y: str, theme: Theme) -> hv.Element:
    """The layer's element with its options. Clones share those, which saves much time."""
    layer = plot.layers[key]
    plain = empty_element(layer)
    others = [each for each in plain.dimensions()[2:] if each.name not in (x, y)]
    dimensions = [x, y, *others]
    empty = plain.clone(
        [],
        kdims=dimensions[: plain.ndims],
        vdims=dimensions[plain.ndims :],
        group=_group(key, layer),
    )
    its_hooks: list[Any] = [partial(hooks.keep_depth, [*plot.layers].index(key))]
    if "weight" in others:
        its_hooks.append(hooks.show_filled)
    empty = styled(empty, layer, theme, *its_hooks)
    if "hover_tooltips" in layer.options:
        empty.opts(hover_tooltips=_tooltips(plot, layer, x, y), backend="bokeh")
    return empty.opts(**_for_matplotlib(layer, theme), backend="matplotlib")


def _tooltips(plot: Plot, layer: Layer, x: str, y: str) -> list[tuple[str, str]]:
    """The layer's own, for columns with the names x and y."""
    tooltips = []
    for words, field in layer.options["hover_tooltips"]:
        if field == "@x":  # the page's words may be those of a logarithm
            words, field = plot.dimensions[0], f"@{{{x}}}"
        elif field == "@y":
            field = f"@{{{y}}}"
        tooltips.append((words, field))
    return tooltips


def _group(key: str, layer: Layer) -> str:
    """HoloViews tells layers apart by group and label, and many have no label."""
    return layer.kind if layer.label else key.capitalize()


def _picture(
    plot: Plot, key: str, frame: Frame, axes: Axes, theme: Theme
) -> hv.Element:
    layer = plot.layers[key]
    names = ("image", "x", "y", "dw", "dh")
    values, x, y, width, height = (frame.data[key][name][0] for name in names)
    rows, columns = values.shape
    about = {"kdims": list(axes), "vdims": ["image"], "group": _group(key, layer)}
    if plot.logarithms:  # the pixels are even in the logarithms only
        x_edges = np.geomspace(x, x + width, columns + 1)
        y_edges = np.geomspace(y, y + height, rows + 1)
        picture = hv.QuadMesh((x_edges, y_edges, values), **about)
    else:
        x_middles = x + width * (np.arange(columns) + 0.5) / columns
        y_middles = y + height * (np.arange(rows) + 0.5) / rows
        bottom, top = sorted((y, y + height))
        bounds = (x, bottom, x + width, top)
        picture = hv.Image((x_middles, y_middles, values), bounds=bounds, **about)

    scale = {"clim": frame.clim, "colorbar": bool(frame.clabel), "clabel": frame.clabel}
    depth = partial(hooks.keep_depth, [*plot.layers].index(key))
    picture = styled(picture, layer, theme, depth).opts(**scale, backend="bokeh")
    return picture.opts(**scale, **_for_matplotlib(layer, theme), backend="matplotlib")


def _needed_labels(plot: Plot, layer: Layer, columns: Columns, frame: Frame) -> Columns:
    """Nothing here keeps labels apart, so a name that the legend has is left out.

    So is a label outside the window, which Matplotlib would write beside the axes.
    """
    left, right, bottom, top = frame.window
    x, y = np.asarray(columns["x"]), np.asarray(columns["y"])
    is_needed = ((x - left) * (x - right) <= 0) & ((y - bottom) * (y - top) <= 0)
    if layer.optional:
        legend = {each.label for each in plot.layers.values()} - {""}
        words = [" ".join(text.split()) for text in columns["text"]]
        owners = [plot.layers[key].label for key in columns.get("of", ())]
        is_needed &= [name not in legend for name in owners or words]
    return {name: np.asarray(each)[is_needed] for name, each in columns.items()}


# The same layers in the Matplotlib back end's terms


def _for_matplotlib(layer: Layer, theme: Theme) -> dict[str, Any]:
    options = theme.resolve(layer.options)
    if layer.kind == "Image":
        # Or a colour bar is placed as if the pixels were square.
        stretched = {"image.aspect": "auto"}
        alpha = options.get("alpha", 1)
        return {"cmap": options["cmap"], "alpha": alpha, "fig_rcparams": stretched}
    if layer.kind == "Labels":
        size = 9 * min(options.get("text_font_size", 1), 1)
        return {"color": options["text_color"], "size": size, "hooks": [_anchor_labels]}

    # An option that names a column gets its values from the hook.
    look = artists.look_of(layer, {"color": theme.colour("ink"), "weight": 1}, theme)
    fill, line = tuple(look.fill[0]), tuple(look.line[0])
    common: dict[str, Any] = {
        "linewidth": look.width,
        "show_legend": bool(layer.label),
    }
    if layer.kind not in ("Polygons", "Points"):
        return common | {"color": line, "linestyle": look.dashes}
    is_area = layer.kind == "Polygons"
    if is_area or {"color", "weight"} & set(layer.columns):
        common["hooks"] = [partial(_colour_each, layer, theme)]
    if is_area:
        return common
    common |= {"marker": look.marker, "s": look.size**2}
    if look.marker.is_filled():
        return common | {"color": fill, "edgecolor": line}
    return common | {"color": line, "edgecolor": None}


def _colour_each(layer: Layer, theme: Theme, drawn: Any, shown: hv.Element) -> None:
    """A hook, for markers with colours of their own, and for areas, which ignore options."""
    is_area = isinstance(shown, hv.Polygons)
    columns = {
        each.name: shown.dimension_values(each, expanded=not is_area)
        for each in shown.vdims
    }
    look = artists.look_of(layer, columns, theme)
    drawn.handles["artist"].set(array=None, facecolor=look.fill, edgecolor=look.line)


def _anchor_labels(drawn: Any, labels: hv.Labels) -> None:
    """A hook, which gives each label its own anchor."""
    for text, anchor in zip(drawn.handles["artist"], labels["anchor"], strict=True):
        vertical, _, horizontal = anchor.partition("_")
        text.set(verticalalignment=vertical, horizontalalignment=horizontal or "center")
