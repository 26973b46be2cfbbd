"""A layer's arrays as the JSON that a Bokeh source reads."""

import gzip
import json
import sys
from base64 import b64encode
from functools import cache, lru_cache
from typing import Any

import numpy as np

from mpoint_dashboard.plots.shared import Columns, Layer

FARTHEST = 1e30  # a canvas cannot draw to infinity
# More than a tooltip shows, and than a screen does; unless the first few digits agree.
READ_DIGITS, DRAWN_DIGITS = 7, 5
QUICK_ZIP = 2  # gzip's level, as in Bokeh


def packed(layer: Layer, columns: Columns | None) -> str:
    if not columns or not len(columns["x"]):
        return _empty(layer)
    columns = dict(columns)
    if not layer.optional:  # of a name, the browser must know what it names
        columns.pop("of", None)
    if layer.kind == "Polygons":
        # To Bokeh a polygon has pieces, and each piece an outline and holes.
        for name in "xy":
            columns[name] = [[[outline]] for outline in columns[name]]
    if layer.decimated or layer.optional:
        # The browser fills these in, with the markers' sizes or the labels' shifts.
        columns["pixels"] = np.zeros(len(columns["x"]), np.uint8)
    is_read = "hover_tooltips" in layer.options or layer.kind == "Points"
    return _as_map(columns, READ_DIGITS if is_read else DRAWN_DIGITS)


def empty_columns(layer: Layer) -> list[str]:
    """The names of the columns in a live layer's data source."""
    if layer.kind == "Image":
        return ["image", "x", "y", "dw", "dh"]
    names = ["x", "y", *layer.columns]
    if layer.decimated or layer.optional:
        names.append("pixels")  # the browser fills it
    if layer.optional:
        names.append("ink")  # a name takes the colour of what it names
    return names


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
    if np.ndim(column) == 0:
        return _as_number(float(column))
    if column.ndim == 1 and column.size:
        return _as_decimals(column.astype(float).tobytes(), digits)
    return _as_binary(column)


def _as_number(value: float) -> str:
    """JSON has no NaN and no infinity, so Bokeh spells them out."""
    if np.isfinite(value):
        return json.dumps(value)
    word = "nan" if np.isnan(value) else f"{value:+}"
    return json.dumps({"type": "number", "value": word})


def _as_binary(array: np.ndarray) -> str:
    """Bokeh's form of an array: its bytes row by row, zipped, in base 64."""
    if array.dtype not in (np.uint8, np.float32):  # an int's width varies by platform
        array = array.astype(float)
    zipped = gzip.compress(array.tobytes(), compresslevel=QUICK_ZIP, mtime=1)
    encoded = {
        "type": "ndarray",
        "array": {"type": "bytes", "data": b64encode(zipped).decode()},
        "shape": array.shape,
        "dtype": array.dtype.name,
        "order": sys.byteorder,
    }
    return json.dumps(encoded)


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
