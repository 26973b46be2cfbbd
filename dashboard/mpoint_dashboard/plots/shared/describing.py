"""A plot in words, for those who cannot see it: one line for each layer that is drawn.

The positions are read from the frame's own arrays. So the words follow the sliders and
a lesson's step, and tell nothing that the picture does not show.
"""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared.frame import Columns, Frame
from mpoint_dashboard.plots.shared.plot import Layer, Plot
from mpoint_dashboard.plots.shared.theme import COLOUR_NAMES
from mpoint_dashboard.results.formatting import number

# The marks as a lesson's text calls them.
MARKS = {
    "circle": "dot",
    "diamond": "◆",
    "x": "×",
    "cross": "+",
    "solid": "line",
    "dashed": "dashed line",
    "dotted": "dotted line",
    "dotdash": "dash-dotted line",
}
MOST_LISTED = 4  # points or lines of one layer; a longer list is hard to listen to
UNSEEN = 1e-4  # of a linear axis: far below a pixel, so a smaller value is read as 0


def description(plot: Plot, frame: Frame) -> list[str]:
    """How pairs of layers lie, then the axes, and the layers from back to front."""
    drawn = [name for name in plot.layers if frame.has(name)]
    if not drawn:
        return ["Nothing is drawn."]
    reader = _Reader(plot, frame)
    axes = zip(("Across", "Up"), frame.axis_labels, strict=True)
    lines = [words for pair, words in frame.relations.items() if {*pair} <= {*drawn}]
    lines.append(". ".join(f"{way}: {label}" for way, label in axes if label))
    for name in drawn:
        layer = plot.layers[name]
        words = frame.words.get(name, "")
        if layer.label:
            words = words or reader.positions(layer, frame.data[name])
            if layer.label.endswith(words):  # as "pole at 0" does
                words = ""
            words = ": ".join(filter(None, (_name_and_mark(layer), words)))
        lines.append(words)
    return [f"{line}." for line in lines if line]


def _name_and_mark(layer: Layer) -> str:
    """Such as "zeros of B (red ×)"."""
    colour = COLOUR_NAMES.get(layer.options.get("color", ""), "")
    mark = f"{colour} {MARKS.get(layer.shape, layer.shape)}"
    return f"{layer.label} ({mark.strip()})"


class _Reader:
    """Reads positions off a frame's axes, as someone who looks at the plot would."""

    def __init__(self, plot: Plot, frame: Frame):
        self.frame = frame
        self.log_y = plot.log_y
        self.is_log = [name in plot.logarithms for name in plot.dimensions]
        is_spaced = frame.transforms[0] and not self.is_log[0]  # and its label says how
        self.x_name = plot.dimensions[0] if is_spaced else frame.axis_labels[0]

    def positions(self, layer: Layer, columns: Columns) -> str:
        if layer.kind == "Points":
            return self._points(columns)
        if layer.kind == "Curve":
            return self._line(columns["x"], columns["y"])
        if layer.kind == "Polygons":
            return ""
        if len(columns["x"]) > MOST_LISTED:
            return f"{len(columns['x'])} lines"
        return "; ".join(map(self._line, columns["x"], columns["y"]))

    def _points(self, columns: Columns) -> str:
        x, y = columns["x"], columns["y"]
        in_view = np.flatnonzero(self._is_in_view(x, y))
        if not in_view.size:
            return "only farther out"
        if in_view.size > MOST_LISTED:
            text = f"{in_view.size} of them, {self._spread(x[in_view], y[in_view])}"
        else:
            is_hollow = columns.get("weight", np.ones(x.size)) == 0
            marks = np.where(is_hollow, " (hollow)", "")
            text = ", ".join(self._place(x[k], y[k]) + marks[k] for k in in_view)
            text = f"at {text}" if self.frame.to_complex else text
        return text if in_view.size == x.size else f"{text}, and more farther out"

    def _spread(self, x: Array, y: Array) -> str:
        if not self.frame.to_complex:
            return self._ends(x, y)
        z = np.array([self.frame.to_complex(each) for each in x + 1j * y])
        return (
            f"with real parts from {number(z.real.min())} to {number(z.real.max())}, "
            f"and imaginary parts from {number(z.imag.min())} to {number(z.imag.max())}"
        )

    def _ends(self, x: Array, y: Array) -> str:
        return f"from {self._place(x[0], y[0])} to {self._place(x[-1], y[-1])}"

    def _line(self, x: Array, y: Array) -> str:
        if np.ptp(x) == 0:
            return f"upright, at {self.x_name} = {self._value(0, x[0])}"
        if np.ptp(y) == 0:
            return f"level, at {self._value(1, y[0])}"
        is_in_view = self._is_in_view(x, y)
        if not is_in_view.any():
            return "only farther out"
        x, y = x[is_in_view], y[is_in_view]
        text = self._ends(x, y)
        if self.frame.to_complex:
            vertex = self._place(x[np.abs(y).argmin()], 0)
            return f"{text}, crossing the real axis at {vertex}"
        ends = {self._value(1, y[0]), self._value(1, y[-1])}
        for name, k in (("highest", y.argmax()), ("lowest", y.argmin())):
            if self._value(1, y[k]) not in ends:
                text += f", {name} {self._place(x[k], y[k])}"
        return text

    def _is_in_view(self, x: Array, y: Array) -> Array:
        left, right, bottom, top = self.frame.window
        return (left <= x) & (x <= right) & (bottom <= y) & (y <= top)

    def _place(self, x: float, y: float) -> str:
        if self.frame.to_complex:
            z = self.frame.to_complex(complex(x, y))
            return number(z if abs(z.real) > UNSEEN * abs(z) else 1j * z.imag)
        return f"{self._value(1, y)} at {self.x_name} = {self._value(0, x)}"

    def _value(self, axis: int, position: float) -> str:
        """The quantity at a position on the x axis (0) or the y axis (1)."""
        transform = self.frame.transforms[axis]
        if transform and self.is_log[axis]:
            return number(transform(position))
        if axis == 1 and self.log_y:
            return number(position, 2)
        positions = np.array([position, *self.frame.window[2 * axis : 2 * axis + 2]])
        value, low, high = transform(positions) if transform else positions
        return number(value if abs(value) > UNSEEN * abs(high - low) else 0)
