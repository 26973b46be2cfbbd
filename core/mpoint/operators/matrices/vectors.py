"""The data for a matrix, as people hold it: a vector, a column, several columns, or one number for all rows."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from mpoint import checks
from mpoint.arrays import Array


def numbers(name: str, value: Any) -> Array:
    return checks.finite(name, value.toarray() if sparse.issparse(value) else value, complex_allowed=True)


def start(u0: Array, size: int) -> Array:
    """Its shape is that of the solution at one time."""
    if u0.ndim == 0:
        return np.full(size, u0)
    if u0.ndim > 2 or len(u0) != size or not u0.size:
        raise ValueError(f"u0 must be a vector of length {size}, or columns of that length, not of shape {u0.shape}")
    return u0


def source_rows(f: Callable[[float], Any], times: Array, shape: tuple[int, ...]) -> Array:
    """f at each time, flattened. One column, or one number, serves for all."""
    values = [_copy(f(t)) for t in times.tolist()]  # f may fill the same array each time
    try:  # all at once, which is quick
        return _shaped("f", numbers("f", values), shape)
    except ValueError:  # or one by one, which finds the culprit and allows for shapes that change
        names = (f"f({t:.3g})" for t in times)
        return np.vstack([_shaped(name, numbers(name, each)[None], shape) for name, each in zip(names, values, strict=True)])


def _copy(value: Any) -> Any:
    return value.copy() if hasattr(value, "copy") else value


def _shaped(name: str, rows: Array, shape: tuple[int, ...]) -> Array:
    size, columns, given = shape[0], shape[1] if len(shape) == 2 else 1, rows.shape[1:]
    if given not in ((), (size,), (size, 1), (size, columns)):
        raise ValueError(f"{name} must be a number, a vector of length {size} or of u0's shape, not of shape {given}")
    rows = rows.reshape(len(rows), size if given else 1, -1)
    return np.broadcast_to(rows, (len(rows), size, columns)).reshape(len(rows), -1)
