"""A layer's arrays as the JSON that a Bokeh source reads."""

import json
from functools import cache, lru_cache
from typing import Any

import holoviews as hv
import numpy as np
from bokeh.core.serialization import Serializer

from mpoint_dashboard.plots.shared import Columns, Layer, empty_columns

FARTHEST = 1e30  # a canvas cannot draw to infinity
# More than a tooltip shows, and than a screen does; unless the first few digits agree.
READ_DIGITS, DRAWN_DIGITS = 7, 5


def packed(layer: Layer, columns: Columns | None) -> str:
    if not columns or not len(columns["x"]):
        return _empty(layer)
    columns = dict(columns)
    if not layer.optional:  # of a name, the browser must know what it names
        columns.pop("of", None)
    if isinstance(layer.element, hv.Polygons):
        # To Bokeh a polygon has pieces, and each piece an outline and holes.
        for name in "xy":
            columns[name] = [[[outline]] for outline in columns[name]]
    if layer.decimated or layer.optional:
        # The browser fills these in, with the markers' sizes or the labels' shifts.
        columns["pixels"] = np.zeros(len(columns["x"]), np.uint8)
    is_read = "hover_tooltips" in layer.options or isinstance(layer.element, hv.Points)
    return _as_map(columns, READ_DIGITS if is_read else DRAWN_DIGITS)


@cache
def _empty(layer: Layer) -> str:
    return _as_map({name: [] for name in empty_columns(layer)})


def _as_map(columns: Columns, digits: int = READ_DIGITS) -> str:
    entries = [
        f'["{name}",{_as_json(column, digits)}]' for name, column in columns.items()
    ]
    return f'{{"type":"map","entries":[{",".join(entries)}]}}'


def _as_json(column: Any, digits: int) -> str:
    if isinstance(column, list):
        return f"[{','.join(_as_json(each, digits) for each in column)}]"
    if isinstance(column, str):
        return json.dumps(column)
    if isinstance(column, np.ndarray) and column.ndim == 1 and column.size:
        return _as_decimals(column.astype(float).tobytes(), digits)
    return _as_binary(column)


def _as_binary(column: Any) -> str:
    return json.dumps(Serializer(deferred=False).encode(column))


@lru_cache(maxsize=256)  # a move leaves many of a page's hundred columns as they were
def _as_decimals(floats: bytes, digits: int) -> str:
    """Short columns are smaller and quicker as decimals than in Bokeh's binary form."""
    column = np.frombuffer(floats).clip(-FARTHEST, FARTHEST)
    low = column.min()
    high = column.max()
    if np.isnan(low):  # JSON has no NaN
        return _as_binary(column)
    differ_late = 0 < high - low < 10.0 ** (4 - digits) * max(-low, high)
    one_number = "%.15g" if differ_late else f"%.{digits}g"
    all_numbers = ",".join([one_number] * column.size)
    return f"[{all_numbers % tuple(column.tolist())}]"
