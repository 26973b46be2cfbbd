"""Each kind of layer in Matplotlib's terms. Nothing here knows any one plot."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap, Normalize, to_rgba_array
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import Patch
from matplotlib.text import Annotation

from mpoint.arrays import Array
from mpoint_dashboard.export.figures import crowding
from mpoint_dashboard.export.figures.notation import with_powers
from mpoint_dashboard.plots.shared import Columns, Frame, Layer, Plot, Theme, type_size

PIXEL = 0.75  # points; a layer's options are in the pixels of a browser
LEGEND_MARKER = 8  # points, at most
LABEL_PADDING = 6 * PIXEL  # between a label and its point
# For each side of a label that can face its point, the way from that point to the label.
AWAY = {"left": 1, "bottom": 1, "center": 0, "right": -1, "top": -1}
# Bokeh's names of markers, and Matplotlib's.
MARKERS = {
    "circle": "o",
    "cross": "+",
    "diamond": "d",
    "inverted_triangle": "v",
    "square": "s",
    "star": "*",
    "triangle": "^",
}


class Look(NamedTuple):
    """A layer's options in Matplotlib's units. Colours are rows of RGBA."""

    fill: Array
    line: Array
    width: float
    dashes: Any
    marker: MarkerStyle
    size: float


def draw_layers(axes: Axes, plot: Plot, frame: Frame, theme: Theme) -> None:
    """From the back to the front. Labels come last, for they must avoid the rest."""
    labels = []
    for depth, (name, layer) in enumerate(plot.layers.items(), start=1):
        if not frame.has(name):
            continue
        columns = frame.data[name]
        match layer.kind:
            case "Labels":
                texts = _labels(axes, layer, columns, theme)
                labels += [(text, layer.optional) for text in texts]
                continue
            case "Image":
                artist = _image(axes, layer, columns, colour_scale(layer, frame, theme))
            case "Polygons":
                artist = _areas(axes, columns, look_of(layer, columns, theme))
            case "Points":
                artist = _markers(axes, layer, columns, look_of(layer, columns, theme))
            case "Path" | "Curve":
                artist = _lines(axes, layer, columns, look_of(layer, columns, theme))
            case other:
                raise TypeError(f"a still figure cannot draw {other}")
        artist.set_zorder(1 + depth / len(plot.layers))  # between the grid and the axes
    if frame.tables:
        for text, _ in labels:
            text.set_fontsize(type_size(frame, axes.bbox.width, axes.bbox.height))
            text.xyann = (0, 0)
        return  # a table's cells have their places
    legend = [plot.layers[name].label for name in plot.legend_layers(frame)]
    crowding.arrange_labels(axes, labels, legend)


def sample(layer: Layer, columns: Columns, theme: Theme) -> Artist:
    """The mark that stands for a layer in the legend."""
    look = look_of(layer, columns, theme)
    fill = tuple(look.fill[look.fill[:, 3].argmax()])  # the first may be hollow
    line = tuple(look.line[look.line[:, 3].argmax()])
    if layer.kind == "Polygons":
        return Patch(facecolor=fill, edgecolor=line, linewidth=look.width)
    if layer.kind != "Points":
        return Line2D([], [], color=line, linewidth=look.width, linestyle=look.dashes)
    return Line2D(
        [],
        [],
        linestyle="none",
        marker=look.marker,
        markersize=min(look.size, LEGEND_MARKER),
        markerfacecolor=fill,
        markeredgecolor=line,
        markeredgewidth=look.width,
    )


def colour_scale(layer: Layer, frame: Frame, theme: Theme) -> ScalarMappable:
    palette = ListedColormap(theme.palette(layer.options["cmap"]))
    return ScalarMappable(Normalize(*frame.clim), palette)


def look_of(layer: Layer, columns: Columns, theme: Theme) -> Look:
    options = theme.resolve(layer.options)

    def option(name: str, default: Any) -> Any:
        """Its value may be the name of a column, which has one for each row."""
        value = options.get(name, default)
        return columns.get(value, value) if isinstance(value, str) else value

    def colours(part: str) -> Array:
        colour = option(f"{part}_color", option("color", theme.colour("ink")))
        opacity = np.asarray(option(f"{part}_alpha", option("alpha", 1)), float)
        rgb = to_rgba_array(colour)[:, :3].T
        return np.column_stack(np.broadcast_arrays(*rgb, opacity.clip(0, 1)))

    width = options.get("line_width", 1)
    # Matplotlib measures dashes in line widths.
    dashes = [float(length) / width for length in options.get("line_dash", "").split()]
    marker = MarkerStyle(MARKERS[options.get("marker", "circle")])
    return Look(
        fill=colours("fill"),
        line=colours("line"),
        width=PIXEL * width,
        dashes=(0, tuple(dashes)) if dashes else "solid",
        marker=marker.rotated(deg=options.get("angle", 0)),
        size=PIXEL * options.get("size", 6),
    )


def _image(axes: Axes, layer: Layer, columns: Columns, scale: ScalarMappable) -> Artist:
    values, x, y, width, height = (
        columns[name][0] for name in ("image", "x", "y", "dw", "dh")
    )
    return axes.imshow(
        values,
        cmap=scale.cmap,
        clim=scale.get_clim(),
        alpha=layer.options.get("alpha"),
        extent=(x, x + width, y, y + height),
        origin="lower",
        aspect="auto",
        interpolation="none",
    )


def _areas(axes: Axes, columns: Columns, look: Look) -> Artist:
    pieces = zip(columns["x"], columns["y"], strict=True)
    areas = PolyCollection(
        [np.column_stack(piece) for piece in pieces],
        facecolors=look.fill,
        edgecolors=look.line,
        linewidths=look.width,
    )
    return axes.add_collection(areas, autolim=False)


def _lines(axes: Axes, layer: Layer, columns: Columns, look: Look) -> Artist:
    x, y = columns["x"], columns["y"]
    if layer.kind == "Path":  # its pieces become one line with gaps
        x = np.concatenate([np.append(piece, np.nan) for piece in x])
        y = np.concatenate([np.append(piece, np.nan) for piece in y])
    colour = tuple(look.line[0])
    (line,) = axes.plot(x, y, color=colour, linewidth=look.width, linestyle=look.dashes)
    return line


def _markers(axes: Axes, layer: Layer, columns: Columns, look: Look) -> Artist:
    places = np.column_stack([columns["x"], columns["y"]])
    sizes = np.full(len(places), look.size)
    if layer.decimated:
        points = axes.transData.transform(places)
        sizes = crowding.marker_sizes(points, look.size, keeps_all=layer.counted)
    is_drawn = (sizes > 0) & crowding.is_in_window(axes, columns)
    fill, line = (
        np.broadcast_to(colours, (len(places), 4))[is_drawn]
        for colours in (look.fill, look.line)
    )
    # Matplotlib takes the colour of a cross, which has no inside, from its fill.
    is_filled = look.marker.is_filled()
    return axes.scatter(
        x=places[is_drawn, 0],
        y=places[is_drawn, 1],
        s=sizes[is_drawn] ** 2,
        marker=look.marker,
        facecolors=fill if is_filled else line,
        edgecolors=list(line) if is_filled else None,
        linewidths=look.width,
    )


def _labels(
    axes: Axes, layer: Layer, columns: Columns, theme: Theme
) -> list[Annotation]:
    """Those that have words, and whose points are in the window."""
    colour = theme.resolve(layer.options).get("text_color")
    scale = 0.9 * layer.options.get("text_font_size", 1)
    labels = []
    has_words = np.asarray(columns["text"]) != ""
    for k in np.flatnonzero(has_words & crowding.is_in_window(axes, columns)):
        vertical, _, horizontal = columns["anchor"][k].partition("_")
        horizontal = horizontal or "center"
        label = axes.annotate(
            with_powers(columns["text"][k]),
            (columns["x"][k], columns["y"][k]),
            xytext=(LABEL_PADDING * AWAY[horizontal], LABEL_PADDING * AWAY[vertical]),
            textcoords="offset points",
            annotation_clip=False,
            horizontalalignment=horizontal,
            verticalalignment=vertical,
            color=colour,
            linespacing=1,
        )
        label.set_fontsize(scale * label.get_fontproperties().get_size())
        labels.append(label)
    return labels
