"""One plot on the page: its figure, its arrays, and the words around it."""

import json
import zlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

from markupsafe import Markup, escape

from mpoint_dashboard import plots
from mpoint_dashboard.model import OWN_WORK, Model, Settings
from mpoint_dashboard.plots.shared import (
    NO_TICKS,
    Columns,
    Frame,
    Plot,
    Theme,
    description,
    squeezed,
)
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.views.bundle import render
from mpoint_dashboard.views.controls import control
from mpoint_dashboard.views.figures import figure_json
from mpoint_dashboard.views.focus import NO_FOCUS, Focus
from mpoint_dashboard.views.packing import packed

# An extension's own data for a plot: from its name, the settings and its frame, a new frame.
Addition = Callable[[str, Settings, Frame], Frame]


def card(
    name: str,
    s: Settings,
    focus: Focus = NO_FOCUS,
    is_alone: bool = False,
    additions: Sequence[Addition] = (),
) -> Parts:
    """`is_alone` if the plot is shown without the rest of the page."""
    plot = plots.ALL[name]
    frame = squeezed(frame_in_focus(name, s, focus, additions))
    options = () if name in focus.layers else plot.options
    if not s.tied:  # only links use this option; the plot "condition" shows the same
        options = tuple(key for key in options if key != "tied")
    tools = _tools(name, options, s.only(*options, "enlarged", "example"), is_alone)
    legend = _legend(name, tuple(plot.legend_layers(frame)))

    if plot.tables:
        parts: Parts = {f"html.{name}.tables": render("tables", tables=frame.tables)}
    else:
        parts = _drawing(name, frame, s)
    return parts | {
        f"stale.{name}": "",
        f"html.{name}.title": escape(frame.title),
        f"html.{name}.tools": tools,
        f"html.{name}.legend": legend + _colour_key(name, frame, Theme(s.theme)),
        f"html.{name}.note": escape(frame.note),
        f"html.{name}.description": render(
            "description", lines=description(plot, frame)
        ),
    }


def _drawing(name: str, frame: Frame, s: Settings) -> Parts:
    plot = plots.ALL[name]
    data = frame.data | _inked_names(plot, frame, Theme(s.theme))
    layers = {
        f"layer.{name}.{key}": packed(layer, data.get(key))
        for key, layer in plot.layers.items()
    }
    return layers | {
        f"figure.{name}": figure_json(name, Theme(s.theme, s.projector)),
        f"axes.{name}": _axes(frame, s),
    }


def frame_in_focus(
    name: str, s: Settings, focus: Focus, additions: Sequence[Addition] = ()
) -> Frame:
    """The plot's arrays, with only the layers and handles that the focus leaves."""
    plot = plots.ALL[name]
    frame = plot.frame_with_ghost(s)
    for add_to in additions:
        frame = add_to(name, s, frame)
    if focus.name:  # a lesson speaks of heights as they are
        frame = replace(frame, squeeze=None)
    if name in focus.layers:
        # A control brings its handle. But the control "nodes" is not the layer "nodes".
        handles = set(focus.movable or ()) - set(plot.layers)
        frame = plot.only_layers(frame, {*focus.layers[name], *handles})
    controls = frame.data.get("handles", {}).get("of", ())
    return frame.without([key for key in controls if not focus.can_move(key)])


def _inked_names(plot: Plot, frame: Frame, theme: Theme) -> dict[str, Columns]:
    """The layers of names, each name with the colour of the layer that it belongs to."""
    inked = {}
    for key, layer in plot.layers.items():
        if layer.optional and frame.has(key):
            columns = frame.data[key]
            owners = columns.get("of", [key] * len(columns["x"]))
            roles = [plot.layers[each].options.get("color", "ink") for each in owners]
            inked[key] = columns | {"ink": list(map(theme.text_colour, roles))}
    return inked


def _axes(frame: Frame, s: Settings) -> str:
    # While this checksum stays the same only t has moved, and no axis may shrink.
    ignored = ("t", "horizon", "ghost", "example")
    all_but_t = s.only(*(key for key in OWN_WORK if key not in ignored)).by_name()
    axes = {
        "window": list(map(float, frame.window)),
        "labels": frame.axis_labels,
        "ticks": [list(each.items()) for each in frame.ticks],
        "shades": list(map(float, frame.clim)),
        "equal": frame.equal_aspect,
        "bare": frame.ticks == (NO_TICKS, NO_TICKS),
        "problem": zlib.crc32(repr(all_but_t).encode()),
    }
    return json.dumps(axes)


@lru_cache(maxsize=128)
def _tools(name: str, keys: tuple[str, ...], s: Settings, is_alone: bool) -> Markup:
    """The first option always shows, and the others once one is in use."""
    is_in_use = any(getattr(s, key) != Model.param[key].default for key in keys)
    shown = keys if is_in_use or s.enlarged or is_alone else keys[:1]
    return render(
        "tools",
        name=name,
        title=plots.ALL[name].title,
        options=[control(s, key) for key in shown],
        enlarged=s.enlarged,
        is_alone=is_alone,
    )


@lru_cache(maxsize=128)
def _legend(name: str, listed: tuple[str, ...]) -> Markup:
    """A legend is HTML beside the plot, where it covers no data and can wrap."""
    return render("legend", layers={key: plots.ALL[name].layers[key] for key in listed})


def _colour_key(name: str, frame: Frame, theme: Theme) -> Markup:
    if not frame.clabel:
        return Markup()
    layers = plots.ALL[name].layers
    images = [key for key, layer in layers.items() if "cmap" in layer.options]
    palette = layers[max(images, key=frame.has)].options["cmap"]
    stops = theme.palette(palette)[::9]  # a gradient needs only a few
    return render("colour_key", frame=frame, shades=stops)
