"""All that surrounds a plot's layers in a still figure: title, axes and legend."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure, SubFigure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.ticker import (
    FixedFormatter,
    FixedLocator,
    LogLocator,
    MaxNLocator,
    NullLocator,
)

from mpoint_dashboard.export.figures import artists, crowding
from mpoint_dashboard.export.figures.notation import ticks_with_powers, with_powers
from mpoint_dashboard.export.figures.sweep import with_progress
from mpoint_dashboard.plots.shared import (
    NO_TICKS,
    Frame,
    Plot,
    Theme,
    Ticks,
    number,
)

POINTS_PER_INCH = 72
LETTER_WIDTH = 0.54  # of the type's size, on average; with less, a note may be cut off
MOST_LEGEND_COLUMNS = 5


def style(theme: Theme) -> dict[str, Any]:
    """Matplotlib's settings while a figure is drawn."""
    ink, muted, paper = map(theme.colour, ("ink", "muted", "paper"))
    points = 12 if theme.projector else 10
    if theme.small:
        points = 7
    return {
        "font.size": points,
        "text.color": ink,
        "text.parse_math": False,  # a user's name may hold dollar signs
        "figure.facecolor": paper,
        "axes.facecolor": paper,
        "axes.edgecolor": muted,
        "axes.labelcolor": ink,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "axes.formatter.useoffset": False,
        "grid.color": theme.colour("grid"),
        "xtick.color": muted,
        "ytick.color": muted,
        "legend.frameon": False,
        "legend.fontsize": points - 1,
        "legend.columnspacing": 1.2,
        "legend.handletextpad": 0.5,
        "legend.labelspacing": 0.3,
        "legend.borderpad": 0,
        # Text stays text, which can be searched and edited.
        "svg.fonttype": "none",
        "pdf.fonttype": 42,
        "svg.hashsalt": "mpoint",  # or the ids in an SVG would be random
    }


def draw(
    panels: Sequence[tuple[Plot, Frame]], theme: Theme, size: tuple[float, float]
) -> Figure:
    """The plots, two to a row. `size` is that of each, in inches."""
    figure, places = _laid_out(panels, theme, size)
    for place, (plot, frame) in zip(places, panels, strict=True):
        axes = place.axes[0]
        crowding.thin_ticks(axes)
        artists.draw_layers(axes, plot, frame, theme)
        _set_legend(place, plot, frame, _in_view(axes, plot, [frame]), theme)
    return figure


def draw_in_turn(
    plot: Plot,
    frames: Sequence[Frame],
    theme: Theme,
    size: tuple[float, float],
) -> Iterator[Figure]:
    """One figure, which shows each frame in turn. Its layout has room for them all."""
    layers = {key: f.data[key] for f in frames for key in plot.layers if f.has(key)}
    note = max((frame.note for frame in frames), key=len)
    fullest = replace(frames[0], data=layers, note=note)
    figure, (place,) = _laid_out([(plot, fullest)], theme, size)
    axes = place.axes[0]
    _set_legend(place, plot, fullest, _in_view(axes, plot, frames), theme)
    for frame in with_progress(frames, "Drawing"):
        for artist in (*axes.lines, *axes.collections, *axes.images, *axes.texts):
            artist.remove()
        _set_words(place, axes, frame, theme)
        crowding.thin_ticks(axes)
        artists.draw_layers(axes, plot, frame, theme)
        yield figure


def _laid_out(
    panels: Sequence[tuple[Plot, Frame]], theme: Theme, size: tuple[float, float]
) -> tuple[Figure, list[SubFigure]]:
    """Empty axes in their final places. Equal scales and crowding depend on their size."""
    columns = min(len(panels), 2)
    rows = math.ceil(len(panels) / columns)
    width, height = size
    # At this resolution a pixel is a point, in which type and markers are measured.
    figure = Figure((columns * width, rows * height), dpi=POINTS_PER_INCH)
    FigureCanvasAgg(figure)  # to measure text with
    engine = ConstrainedLayoutEngine()
    figure.set_layout_engine(engine)
    grid = figure.subfigures(rows, columns, squeeze=False, wspace=0.03, hspace=0.04)
    places = list(grid.ravel()[: len(panels)])
    for place, (plot, frame) in zip(places, panels, strict=True):
        _add_surroundings(place, plot, frame, theme)
    # Equal scales widen a window, whose new numbers may need more room: hence twice.
    rounds = 2 if any(frame.equal_aspect for _, frame in panels) else 1
    for _round in range(rounds):
        engine.execute(figure)
        for place, (_, frame) in zip(places, panels, strict=True):
            if frame.equal_aspect:
                _equalise_scales(place.axes[0], frame)
    figure.set_layout_engine("none")
    return figure, places


def _add_surroundings(place: SubFigure, plot: Plot, frame: Frame, theme: Theme) -> None:
    """Empty axes, with all that takes room from them."""
    axes = place.add_subplot()
    axes.set_yscale("log" if plot.log_y else "linear")
    axes.axis(frame.window)
    axes.grid()
    if not plot.has_axes or frame.ticks == (NO_TICKS, NO_TICKS):
        axes.set_axis_off()
    _set_words(place, axes, frame, theme)
    _set_legend(place, plot, frame, plot.legend_layers(frame), theme)
    _add_colour_bar(place, axes, plot, frame, theme)


def _set_words(place: SubFigure, axes: Axes, frame: Frame, theme: Theme) -> None:
    if place.get_suptitle():  # a new one would lose the place that the layout gave it
        place.texts[0].set_text(frame.title)
    else:
        place.suptitle(frame.title, x=0.01, ha="left", size="medium", weight="bold")
    _add_note(place, axes, frame.note, theme)
    _set_ticks(axes.xaxis, frame.ticks[0])
    _set_ticks(axes.yaxis, frame.ticks[1])
    x_label, y_label = frame.axis_labels
    axes.set(xlabel=x_label, ylabel=y_label)


def _add_note(place: SubFigure, axes: Axes, note: str, theme: Theme) -> None:
    title = axes.set_title("", loc="left", size="small", color=theme.colour("muted"))
    room = 0.82 * place.bbox.width  # the rest is for the vertical axis
    letters = int(room / (LETTER_WIDTH * title.get_fontproperties().get_size()))
    title.set_text(textwrap.fill(with_powers(note), letters))


def _set_legend(
    place: SubFigure, plot: Plot, frame: Frame, names: list[str], theme: Theme
) -> None:
    """Outside the axes, where it covers no data; below them, in as few rows as fit."""
    place.legends.clear()
    if not names:
        return
    words = [plot.layers[name].label for name in names]
    marks = [artists.sample(plot.layers[n], frame.data[n], theme) for n in names]
    if _leaves_room_beside(place, frame):
        place.legend(marks, words, loc="outside right center")
        return
    for rows in range(math.ceil(len(names) / MOST_LEGEND_COLUMNS), len(names) + 1):
        columns = math.ceil(len(names) / rows)
        legend = place.legend(marks, words, loc="outside lower center", ncols=columns)
        if columns == 1 or legend.get_window_extent().width < 0.98 * place.bbox.width:
            return
        legend.remove()


def _in_view(axes: Axes, plot: Plot, frames: Sequence[Frame]) -> list[str]:
    """The legend's layers, without markers that all lie outside: paper cannot zoom out."""
    seen = {
        name
        for frame in frames
        for name in plot.legend_layers(frame)
        if plot.layers[name].kind != "Points"
        or crowding.is_in_window(axes, frame.data[name]).any()
    }
    return [name for name in plot.layers if name in seen]


def _leaves_room_beside(place: SubFigure, frame: Frame) -> bool:
    """Whether a plot to scale would take at most three quarters of the width."""
    left, right, bottom, top = frame.window
    width = place.bbox.height * (right - left) / (top - bottom)
    return frame.equal_aspect and width < 0.75 * place.bbox.width


def _add_colour_bar(
    place: SubFigure, axes: Axes, plot: Plot, frame: Frame, theme: Theme
) -> None:
    for name, layer in plot.layers.items():
        if frame.clabel and frame.has(name) and layer.kind == "Image":
            scale = artists.colour_scale(layer, frame, theme)
            place.colorbar(scale, ax=axes, label=frame.clabel, pad=0.02, aspect=25)
            return


def _set_ticks(axis: Axis, ticks: Ticks) -> None:
    """The frame's own ticks, or else a few round ones."""
    axis.set_minor_locator(NullLocator())
    if not ticks and axis.get_scale() == "log":
        decades = LogLocator(numticks=7).tick_values(*axis.get_view_interval())
        ticks = dict.fromkeys(decades, "")
    if not ticks:
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        return
    words = {place: text or number(place) for place, text in ticks.items()}
    axis.set_major_locator(FixedLocator(list(ticks)))
    axis.set_major_formatter(FixedFormatter(list(ticks_with_powers(words).values())))


def _equalise_scales(axes: Axes, frame: Frame) -> None:
    """Widen the frame's window about its middle, until both axes have the same scale."""
    axes.axis(frame.window)
    window = axes.viewLim
    across = window.width / axes.bbox.width
    up = window.height / axes.bbox.height
    per_point = max(across, up)
    wider = window.expanded(per_point / across, per_point / up)
    axes.axis((wider.x0, wider.x1, wider.y0, wider.y1))
