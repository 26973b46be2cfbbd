"""A Bokeh plot that is drawn once, after which only its data moves."""

from typing import Any

import numpy as np
from bokeh import models
from bokeh.core.properties import value, without_property_validation

from mpoint_dashboard.assets import asset
from mpoint_dashboard.drawing.look import AREA_OPACITY, DASHES, Look
from mpoint_dashboard.drawing.spec import Columns, Frame, Layer, Plot

_COLUMNS = {
    "points": ("x", "y", "weight"),
    "text": ("x", "y", "text", "dx", "dy"),
    "image": ("image", "x", "y", "dw", "dh"),
}

_DEFAULTS = {"points": {"weight": 1.0}, "text": {"dx": 8.0, "dy": 0.0}}


class Figure:
    def __init__(self, plot: Plot, look: Look):
        self.plot, self._shown = plot, dict[str, Columns]()
        self.model = models.Plot(
            name=plot.name,
            title=models.Title(text=" ", standoff=4, syncable=False, name=f"{plot.name}.note"),
            sizing_mode="stretch_both",
            output_backend="canvas",
            match_aspect=plot.equal_aspect,
            y_scale=models.LogScale() if plot.log_y else models.LinearScale(),
            min_border_top=2,
            min_border_left=56,
            lod_threshold=None,
        )
        self.renderers = {name: self._add(name, layer) for name, layer in plot.layers.items()}
        # An unseen layer spans the window. A DataRange1d follows it until the user zooms, and after Reset.
        self._window = self._add("window", Layer("line", "paper"))
        self._window.glyph.line_color = None
        self.model.x_range, self.model.y_range = (
            models.DataRange1d(renderers=[self._window], range_padding=0, syncable=False) for _ in "xy"
        )
        self._add_axes()
        self._add_tools()
        self._note = self.model.title
        if "nodes" in plot.layers:
            self._count_hidden_nodes()
        self._frame: Frame | None = None
        self._look: Look | None = None
        self.restyle(look)

    def _add(self, name: str, layer: Layer) -> models.GlyphRenderer:
        glyph = {
            "line": lambda: models.Line(x="x", y="y", line_join="round"),
            "lines": lambda: models.MultiLine(xs="x", ys="y"),
            "area": lambda: models.Patch(x="x", y="y", fill_alpha=AREA_OPACITY, line_color=None),
            "points": lambda: models.Scatter(x="x", y="y", marker=layer.marker, fill_alpha="weight"),
            "text": lambda: models.Text(x="x", y="y", text="text", anchor="center_left", x_offset="dx", y_offset="dy"),
            "image": lambda: models.Image(image="image", x="x", y="y", dw="dw", dh="dh"),
        }[layer.kind]()
        source = models.ColumnDataSource(_complete(layer, {}), name=f"{self.plot.name}.{name}")
        return self.model.add_glyph(source, glyph, selection_glyph=None, nonselection_glyph=None)

    def _add_axes(self) -> None:
        self._axes = [models.LinearAxis(), models.LogAxis() if self.plot.log_y else models.LinearAxis()]
        self._tickers = [axis.ticker for axis in self._axes]
        self._tickers[1].desired_num_ticks = 4 if self.plot.log_y else 5
        self._grids = [models.Grid(dimension=i, axis=axis, level="underlay") for i, axis in enumerate(self._axes)]
        self.model.update(below=self._axes[:1], left=self._axes[1:], center=self._grids)
        self._images = [self.renderers[name] for name, layer in self.plot.layers.items() if layer.kind == "image"]
        self._bars = []
        if self.plot.colour_bar:
            mapper = self._images[0].glyph.color_mapper
            self._bars = [models.ColorBar(color_mapper=mapper, title=self.plot.colour_bar, width=10, padding=4)]
            self.model.right = self._bars

    def _add_tools(self) -> None:
        wheel = models.WheelZoomTool(zoom_on_axis=not self.plot.equal_aspect)
        hovers: dict[tuple, list] = {}
        for name, layer in self.plot.layers.items():
            hovers.setdefault(layer.hover, []).append(self.renderers[name])
        tips = [
            models.HoverTool(tooltips=list(hover), renderers=renderers, visible=False, limit=1)
            for hover, renderers in hovers.items()
            if hover
        ]
        pan = [] if "handles" in self.renderers else [models.PanTool()]
        tools = [*pan, wheel, models.ResetTool(), *tips]
        self.model.toolbar.update(tools=tools, logo=None, active_scroll=wheel, autohide=True)
        self.model.update(toolbar_location="right", toolbar_inner=True)
        if "handles" in self.renderers:
            handles = self.renderers["handles"].data_source
            drag = models.CustomJS(args={"handles": handles}, code=asset("drag_handles.js"))
            for event in ("panstart", "pan", "panend"):
                self.model.js_on_event(event, drag)
        elif self.plot.pointed:
            click = "cb_obj.origin.tags = ['click', cb_obj.x, cb_obj.y, Date.now()]"
            self.model.js_on_event("tap", models.CustomJS(code=click))

    def _count_hidden_nodes(self) -> None:
        """Only the browser knows the zoom, so it counts."""
        nodes, x, y = self.renderers["nodes"].data_source, self.model.x_range, self.model.y_range
        count = models.CustomJS(args={"note": self._note, "nodes": nodes, "x": x, "y": y}, code=asset("count_nodes.js"))
        nodes.js_on_change("data", count)
        self._note.js_on_change("tags", count)
        for axis_range in (x, y):
            axis_range.js_on_change("start", count)
            axis_range.js_on_change("end", count)

    @without_property_validation
    def draw(self, frame: Frame, note: str) -> None:
        """Send the layers that differ from what the browser has."""
        if "nodes" in self.renderers:
            self._note.tags = [note]
        else:
            self._note.text = note or " "
        if frame is self._frame:
            return
        before, self._frame = self._frame, frame
        for name, layer in self.plot.layers.items():
            columns = frame.data.get(name, {})
            if not _same(columns, self._shown.get(name, {})):
                self.renderers[name].data_source.data, self._shown[name] = _complete(layer, columns), columns
        if not before or frame.window != before.window:
            self._window.data_source.data = {"x": frame.window[:2], "y": frame.window[2:]}
        if not before or (frame.labels, frame.ticks) != (before.labels, before.ticks):
            for axis, ticker, label, ticks in zip(self._axes, self._tickers, frame.labels, frame.ticks, strict=True):
                chosen = models.FixedTicker(ticks=list(ticks)) if ticks else ticker
                axis.update(axis_label=label, ticker=chosen, major_label_overrides=ticks)
        for renderer in self._images:
            renderer.glyph.color_mapper.update(low=frame.shade_range[0], high=frame.shade_range[1])

    def restyle(self, look: Look) -> None:
        if look == self._look:
            return
        self._look = look
        paper, ink, muted, grid = map(look.colour, ("paper", "ink", "muted", "grid"))
        self.model.update(background_fill_color=paper, border_fill_color=paper, outline_line_color=grid)
        for line in self._grids:
            line.grid_line_color = None if self._images else grid
        for axis in self._axes:
            axis.update(axis_line_color=muted, major_tick_line_color=muted, minor_tick_line_color=None)
            axis.update(major_tick_in=0, major_tick_out=4, major_label_standoff=3, axis_label_standoff=1)
            axis.update(**_text("major_label_", muted, look), **_text("axis_label_", ink, look))
        for bar in self._bars:
            bar.update(background_fill_color=None, **_text("major_label_", muted, look), **_text("title_", ink, look))
        self._note.update(**_text("", ink, look))
        for name, layer in self.plot.layers.items():
            _style(self.renderers[name].glyph, layer, look)


def _text(prefix: str, colour: str, look: Look) -> dict[str, Any]:
    style = {
        "color": colour,
        "font": "Helvetica, Arial, sans-serif",
        "font_size": look.font_size,
        "font_style": "normal",
    }
    return {f"{prefix}text_{name}": setting for name, setting in style.items()}


def _style(glyph: models.Glyph, layer: Layer, look: Look) -> None:
    if layer.kind == "image":
        glyph.color_mapper.palette = look.shades(layer.colour)
        return
    colour = look.colour(layer.colour)
    if layer.kind == "area":
        glyph.fill_color = colour
    elif layer.kind == "text":
        glyph.update(**{name: value(setting) for name, setting in _text("", colour, look).items()})
    elif layer.kind == "points":
        stroke = (2 if layer.marker in ("x", "cross") else 1.2) * look.marker_scale
        glyph.update(size=layer.size * look.marker_scale, fill_color=colour, line_color=colour, line_width=stroke)
    else:
        dash = [round(length * look.line_scale) for length in DASHES[layer.dash]]
        glyph.update(line_color=colour, line_width=layer.size * look.line_scale, line_dash=dash)


def _complete(layer: Layer, columns: Columns) -> Columns:
    if not columns:
        return {name: [] for name in _COLUMNS.get(layer.kind, ("x", "y"))}
    defaults = {name: np.full(len(columns["x"]), default) for name, default in _DEFAULTS.get(layer.kind, {}).items()}
    columns = defaults | columns
    return {name: _packed(column) for name, column in columns.items()}


def _packed(column: Any) -> Any:
    """Each array travels as two websocket frames of its own, which for a short one costs more than JSON."""
    if isinstance(column, list):
        return [_packed(each) for each in column]
    return column.tolist() if isinstance(column, np.ndarray) and column.ndim == 1 and len(column) < 50 else column


def _same(new: Any, old: Any) -> bool:
    if isinstance(new, dict):
        return new.keys() == old.keys() and all(_same(new[name], old[name]) for name in new)
    if isinstance(new, list):
        return len(new) == len(old) and all(map(_same, new, old))
    return np.array_equal(new, old) if isinstance(new, np.ndarray) else new == old
