"""A frame as a HoloViews overlay, to combine with your own elements in a notebook."""

from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # registers the options used here
import numpy as np

from mpoint_dashboard.drawing.look import AREA_OPACITY, Look
from mpoint_dashboard.drawing.spec import Columns, Frame, Layer, Plot


def overlay(plot: Plot, frame: Frame, look: Look) -> hv.Overlay:
    # Dimensions of their own, or plots side by side would zoom together.
    x, y = (hv.Dimension(f"{plot.name}_{axis}", label=label) for axis, label in zip("xy", frame.labels, strict=True))
    elements = [
        _element(layer, frame.data.get(name, {}), [x, y], look).relabel(group=name)
        for name, layer in plot.layers.items()
    ]
    return hv.Overlay(elements).opts(
        title=plot.title,
        xlim=frame.window[:2],
        ylim=frame.window[2:],
        xticks=list(frame.ticks[0].items()) or None,
        yticks=list(frame.ticks[1].items()) or None,
        logy=plot.log_y,
        width=640,
        height=360,
        legend_position="right",
        backend="bokeh",
    )


def _element(layer: Layer, columns: Columns, axes: list[hv.Dimension], look: Look) -> Any:
    x, y, label = columns.get("x", []), columns.get("y", []), layer.legend if columns else ""
    if layer.kind == "image":
        bounds = (x[0], y[0], x[0] + columns["dw"][0], y[0] + columns["dh"][0])
        picture = hv.Image(columns["image"][0][::-1], axes, bounds=bounds)
        return picture.opts(cmap=look.shades(layer.colour), backend="bokeh")
    colour = look.colour(layer.colour)
    stroke = {"color": colour, "line_width": layer.size, "line_dash": layer.dash}
    style: dict[str, Any]
    if layer.kind == "points":
        element = hv.Points((x, y, columns.get("weight", np.ones(len(x)))), axes, "weight", label=label)
        style = {"color": colour, "marker": layer.marker, "size": layer.size, "fill_alpha": "weight"}
    elif layer.kind == "text":
        element = hv.Labels((x, y, columns.get("text", [])), axes, "text")
        style = {"text_color": colour, "text_align": "left", "text_font_size": look.font_size}
    elif layer.kind == "area":
        element = hv.Polygons([(x, y)], axes, label=label)
        style = {"color": colour, "fill_alpha": AREA_OPACITY, "line_alpha": 0}
    elif layer.kind == "lines":
        element, style = hv.Path(list(zip(x, y, strict=True)), axes, label=label), stroke
    else:
        element, style = hv.Curve((x, y), *axes, label=label), stroke
    return element.opts(**style, backend="bokeh")
