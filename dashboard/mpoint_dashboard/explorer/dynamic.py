"""A plot as a HoloViews object: an overlay of its layers, or a `DynamicMap` of those."""

import textwrap
from collections.abc import Callable
from functools import cache
from typing import Any

import holoviews as hv

from mpoint_dashboard.explorer import hooks
from mpoint_dashboard.explorer.elements import Axes, element
from mpoint_dashboard.plots.shared import NO_TICKS, Frame, Plot, Theme, Ticks
from mpoint_dashboard.views.rendering import HOLOVIEWS_LOCK

Size = dict[str, int | None]  # "width" and "height" in pixels, or None to stretch

SIZE = {"width": 470, "height": 420}  # two fit a row of JupyterLab on a laptop
LETTERS = 64  # in a line of the note
FRAMEWISE = {"framewise": True}  # for Bokeh, a hook moves the axes


def still(plot: Plot, frame: Frame, theme: Theme, size: Size) -> hv.Overlay:
    """Its columns go by the axes' labels, and also by "x" and "y", as they always have."""
    return _overlay(plot, frame, theme, size, ("x", "y"))


def following(
    plot: Plot, present: Callable[[], tuple[Frame, Theme]], size: Size
) -> tuple[hv.DynamicMap, Callable[[], None]]:
    """A map that shows what `present` gives, and the function that makes it look again."""

    def overlay(counter: int) -> hv.Overlay:
        frame, theme = present()
        return _overlay(plot, frame, theme, size, plot.dimensions)

    changes = hv.streams.Counter()
    return hv.DynamicMap(overlay, streams=[changes]), changes.event


def _overlay(
    plot: Plot,
    frame: Frame,
    theme: Theme,
    size: Size,
    names: tuple[str, str],
) -> hv.Overlay:
    frame = frame.untransformed()
    axes = _axes(plot, frame, names)
    options = _options(plot, frame, theme)

    with HOLOVIEWS_LOCK:
        # An overlay loses its own options in a product, so an empty element has them.
        bare = hv.Points([], list(axes), group="Window")
        for backend, groups in {
            "bokeh": {"plot": options | _for_bokeh(frame, size)},
            "matplotlib": {"plot": options | _for_matplotlib(frame), "norm": FRAMEWISE},
        }.items():
            # `bare.opts` would take four times as long, to check and to copy.
            hv.opts.apply_groups(bare, backend=backend, clone=False, **groups)
        drawn = filter(frame.has, plot.layers)
        layers = [element(plot, key, frame, axes, theme) for key in drawn]
        place = "bottom" if frame.clabel else "right"
        return hv.Overlay([bare, *layers], id=_with_legend_at(place).id)


@cache
def _with_legend_at(place: str) -> hv.Overlay:
    """In Matplotlib only an overlay can say this. Any with the same id has it too."""
    return hv.Overlay([]).opts(
        legend_position=place, legend_cols=1, backend="matplotlib"
    )


def _axes(plot: Plot, frame: Frame, names: tuple[str, str]) -> Axes:
    left, right, bottom, top = frame.window
    x_label, y_label = frame.axis_labels
    x_usual, y_usual = plot.dimensions
    x_name, y_name = names
    heights = (min(bottom, top), max(bottom, top))
    x = hv.Dimension(x_name, label=x_label or x_usual, range=(left, right))
    y = hv.Dimension(y_name, label=y_label or y_usual, range=heights)
    return x, y


def _options(plot: Plot, frame: Frame, theme: Theme) -> dict[str, Any]:
    """Those that both back ends know. A map forgets none, so each is always given."""
    x, y = plot.dimensions
    _, _, bottom, top = frame.window
    title = "\n".join([frame.title, *textwrap.wrap(frame.note, LETTERS)])
    return {
        "title": title.replace("{", "{{").replace("}", "}}"),  # it is a template
        "xlabel": frame.axis_labels[0],
        "ylabel": frame.axis_labels[1],
        "logx": x in plot.logarithms,
        "logy": y in plot.logarithms or plot.log_y,
        "invert_yaxis": bool(bottom > top),  # a depth
        "xticks": _ticks(frame.ticks[0]),
        "yticks": _ticks(frame.ticks[1]),
        "xaxis": "bottom" if plot.has_axes else None,
        "yaxis": "left" if plot.has_axes else None,
        "show_grid": frame.ticks != (NO_TICKS, NO_TICKS),
        "bgcolor": theme.colour("paper"),
        "fontsize": {"title": 10, "legend": 9},
    }


def _ticks(ticks: Ticks) -> list[tuple[float, str]] | None:
    """None leaves the choice to the back end, whose ticks follow a zoom."""
    if ticks == NO_TICKS:
        return [(0, "")]
    if any(ticks.values()):
        return [(float(place), text) for place, text in ticks.items()]
    return None


def _for_matplotlib(frame: Frame) -> dict[str, Any]:
    return {
        "aspect": "equal"
        if frame.equal_aspect
        else "auto",  # a number squashes a log axis
        "apply_ticks": False,  # the overlay does; on log axes they would fail with no data
    }


def _for_bokeh(frame: Frame, size: Size) -> dict[str, Any]:
    lengths = {name: each for name, each in (SIZE | size).items() if each}
    return lengths | {
        "responsive": None in size.values(),
        "legend_position": "bottom",
        "legend_cols": 2,
        "hooks": hooks.for_figure(frame.equal_aspect),
    }
