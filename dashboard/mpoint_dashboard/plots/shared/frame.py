"""A frame: the plain arrays and words that fill a plot, and helpers to build one."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mpoint.arrays import Array, largest
from mpoint_dashboard.results.formatting import number

Columns = dict[str, Any]  # a layer's data, by the name of each column
Window = tuple[float, float, float, float]  # left, right, bottom, top
Span = tuple[float, float]  # the two ends of a scale
Ticks = dict[float, str]  # labels by position; with none, Bokeh chooses them
Label = tuple[complex, str, str]  # its position x + iy, its text, and Bokeh's anchor
Transform = Callable[[Any], Any]  # from a position on an axis to its quantity

NO_TICKS = {1e30: ""}  # one tick, far out of sight
# The ticks of a log axis. They have no text, because such an axis writes its own.
DECADES = dict.fromkeys((10.0 ** np.arange(-20, 41, 4)).tolist(), "")
HUGE = 1e30  # a diverging sum is clipped to this, or it would overflow as a float32


def power_of_ten(position: Any) -> Any:
    """The way back from an axis that holds log₁₀ of its quantity."""
    return 10.0**position


class Squeeze(NamedTuple):
    """A scale that is linear within about `knee` of its centre, and logarithmic beyond."""

    centre: float
    knee: float

    def height(self, values: ArrayLike) -> Any:
        return self.knee * np.arcsinh(np.subtract(values, self.centre) / self.knee)

    def value(self, heights: ArrayLike) -> Any:
        """The inverse of `height`."""
        return self.centre + self.knee * np.sinh(np.divide(heights, self.knee))


class Comparison(NamedTuple):
    """A row of a table: two numbers as text, and how far they agree."""

    N: int
    published: str
    same: str  # the start of our number, up to the last digit that agrees
    rest: str
    digits: int


class Table(NamedTuple):
    """Our numbers beside published ones."""

    title: str
    rows: list[Comparison]
    remark: str


@dataclass(frozen=True, eq=False)
class Frame:
    """All that a plot shows for one choice of settings, as plain arrays and text."""

    data: dict[str, Columns]  # by layer; a layer left out is empty
    window: Window  # until the user zooms
    axis_labels: tuple[str, str]
    note: str  # a line that is shown with the plot
    ticks: tuple[Ticks, Ticks] = field(default_factory=lambda: ({}, {}))
    clim: tuple[float, float] = (0, 1)  # the ends of an image's colour scale
    clabel: str = ""  # the label of that scale
    equal_aspect: bool = False
    #: For an axis that holds a function of its quantity, such as √N, the way back.
    transforms: tuple[Transform | None, Transform | None] = (None, None)
    #: The values on scales other than the window's: inner panels, or a squeezed axis.
    spans: tuple[Span, ...] = ()
    squeeze: Squeeze | None = None  # of the vertical axis, which `squeezed` carries out
    title: str = ""  # `Plot.frame_with_ghost` adds it
    #: Gives the layers that only a lesson's step can name. No other page computes them.
    on_request: Callable[[], dict[str, Columns]] = dict
    #: By name. The page shows them as HTML; for a figure, `tabulated` lays them out.
    tables: dict[str, Table] = field(default_factory=dict)

    # The plot in words: `describing` reads each labelled layer's positions by itself.
    #: By layer, words in place of those. A layer with no label is told only by these.
    words: dict[str, str] = field(default_factory=dict)
    #: Sentences on two layers, such as a pole and a path, for when both are drawn.
    relations: dict[tuple[str, str], str] = field(default_factory=dict)
    #: In a complex plane, the number that is drawn at a position x + iy.
    to_complex: Callable[[complex], complex] | None = None

    def has(self, layer: str) -> bool:
        """Whether this layer has something to draw."""
        return len(self.data.get(layer, {}).get("x", ())) > 0

    def only(self, names: Collection[str]) -> "Frame":
        """A copy with only the layers named, and with the note only if "note" is.

        A layer with a column "of", such as labels or handles, is filtered row by row:
        that column names the layer or the control that each row belongs to.
        """
        data = {}
        for layer, columns in (self.data | self.on_request()).items():
            if "of" in columns:
                rows = [k for k, owner in enumerate(columns["of"]) if owner in names]
                data[layer] = {key: _rows(each, rows) for key, each in columns.items()}
            elif layer in names:
                data[layer] = columns
        tables = {name: each for name, each in self.tables.items() if name in names}
        note = self.note if "note" in names else ""
        return replace(self, data=data, tables=tables, note=note)

    def without(self, owners: Collection[str]) -> "Frame":
        """A copy without the rows that belong to these layers or controls."""
        if not owners:
            return self
        data = dict(self.data)
        for layer, columns in self.data.items():
            if "of" in columns:
                rows = [k for k, of in enumerate(columns["of"]) if of not in owners]
                data[layer] = {key: _rows(each, rows) for key, each in columns.items()}
        return replace(self, data=data)

    def untransformed(self) -> "Frame":
        """A copy whose axes hold the quantities themselves, to add data to."""
        frame = self
        for axis, transform in enumerate(self.transforms):
            if transform:
                frame = frame._undo(axis, transform)
        return frame

    def _undo(self, axis: int, back: Transform) -> "Frame":
        data = {name: mapped(each, axis, back) for name, each in self.data.items()}
        left, right, bottom, top = self.window
        x_ticks, y_ticks = self.ticks
        if axis == 0:
            left, right = back(left), back(right)
            x_ticks = {back(place): text for place, text in x_ticks.items()}
        else:
            bottom, top = back(bottom), back(top)
            y_ticks = {back(place): text for place, text in y_ticks.items()}
        window = (left, right, bottom, top)
        return replace(self, data=data, window=window, ticks=(x_ticks, y_ticks))


def _rows(column: Any, rows: list[int]) -> Any:
    return [column[k] for k in rows] if isinstance(column, list) else column[rows]


def mapped(columns: Columns, axis: int, function: Transform) -> Columns:
    """The columns with a function applied to x (axis 0) or to y (axis 1)."""
    if not columns:
        return {}
    name, length = ("x", "dw") if axis == 0 else ("y", "dh")
    old = columns[name]  # an array, or a list with one for each line
    new = [function(each) for each in old] if isinstance(old, list) else function(old)
    moved = columns | {name: new}
    if length in columns:  # an image has a corner and a length
        far_edge = columns[name][0] + columns[length][0]
        moved[length] = [function(far_edge) - new[0]]
    return moved


def empty(note: str) -> Frame:
    """The frame for settings to which a plot does not apply."""
    return Frame(
        data={},
        window=(1, 10, 1, 10),  # it suits log axes too
        axis_labels=("", ""),
        note=note,
        ticks=(NO_TICKS, NO_TICKS),
    )


def joined(*remarks: str) -> str:
    """A note made of those remarks that are not empty."""
    return " · ".join(filter(None, remarks))


def xy(x: ArrayLike, y: ArrayLike, **more: ArrayLike) -> Columns:
    """The columns of points or of a curve. A single value is repeated as needed."""
    given = {"x": np.asarray(x, float), "y": np.asarray(y, float), **more}
    arrays = np.broadcast_arrays(*np.atleast_1d(*given.values()))
    columns: Columns = {}
    for name, array in zip(given, arrays, strict=True):
        is_text = array.dtype.kind == "U"
        columns[name] = array.tolist() if is_text else array.astype(float)
    return columns


def plane(z: ArrayLike, **more: ArrayLike) -> Columns:
    """`xy` for points of the complex plane."""
    return xy(np.real(z), np.imag(z), **more)


def curves(*pieces: Columns) -> Columns:
    """The columns of several lines, or areas, in one layer."""
    return {
        "x": [piece["x"] for piece in pieces],
        "y": [piece["y"] for piece in pieces],
    }


def labels(*each: Label, of: Sequence[str] = ()) -> Columns:
    """The columns of words on the plot.

    `of` names the layer or the control that each label belongs to. If a lesson leaves
    that out, the label goes too.
    """
    positions, texts, anchors = zip(*each, strict=True) if each else ((), (), ())
    columns = plane(np.array(positions, complex))
    columns["text"] = list(texts)
    columns["anchor"] = list(anchors)
    if of:
        columns["of"] = list(of)
    return columns


def names_of(named: Sequence[tuple[str, Label]]) -> Columns:
    """The columns of labels that name layers. Of a name's places, the first with room counts."""
    return labels(*(label for _, label in named), of=[layer for layer, _ in named])


def image(
    values: np.ndarray, left: float, right: float, bottom: float, top: float
) -> Columns:
    """The columns of a picture whose corner pixels are centred on the given bounds."""
    height, width = values.shape
    dx = (right - left) / max(width - 1, 1)
    dy = (top - bottom) / max(height - 1, 1)
    pixels = values if values.dtype == np.uint8 else values.astype(np.float32)
    return {
        "image": [pixels],
        "x": [float(left - dx / 2)],
        "y": [float(bottom - dy / 2)],
        "dw": [float(right - left + dx)],
        "dh": [float(top - bottom + dy)],
    }


def decade_ticks(first: int, last: int, step: int = 1) -> Ticks:
    """Ticks at powers of ten, for a linear axis that holds log₁₀ of its quantity."""
    return {float(k): number(10.0**k) for k in range(first, last + 1, step)}


def as_sum(terms: Array) -> str:
    """Text such as "0.8 + 0.3 − 0.1"."""
    text = number(terms[0])
    for term in terms[1:]:
        sign = "−" if term < 0 else "+"
        text += f" {sign} {number(abs(term))}"
    return text


def heights(values: Array) -> tuple[float, float]:
    """The bottom and top of an axis for these values. Both change only in jumps."""
    low, high = values.min(), values.max()
    size = largest(values)
    comes_near_zero = high - low > 0.75 * size
    is_constant = high - low <= 1e-9 * size
    if comes_near_zero or is_constant:
        low, high = min(low, 0), max(high, 0)
    jump = round_up(high - low or 1, factor=1.5) / 16
    # The 0.2 keeps rounding below a zero from moving the axis. Labels need room on top.
    bottom = jump * (np.floor(low / jump + 0.2) - 0.5)
    top = jump * (np.ceil(high / jump) + 1.5)
    return bottom, top


def round_up(value: float, unit: float = 1.0, factor: float = 2.0) -> float:
    """The least number unit · factorⁿ, with n an integer, that is not below the value.

    Windows change in such jumps, so that a drag moves the data and not the axes.
    """
    n = np.ceil(np.log(max(value, 1e-300) / unit) / np.log(factor))
    return float(unit * factor**n)
