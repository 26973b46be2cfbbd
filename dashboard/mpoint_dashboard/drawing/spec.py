"""A plot as data: fixed layers, and frames of plain arrays that fill them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from mpoint_dashboard.model import Model
from mpoint_dashboard.settings import Settings

Columns = dict[str, Any]
Kind = Literal["line", "lines", "area", "points", "text", "image"]


@dataclass(frozen=True)
class Layer:
    kind: Kind
    colour: str  # a role of `look.COLOURS`, or of `look.SHADES` for an image
    legend: str = ""
    size: float = 2  # of a line or a marker, in pixels
    dash: str = "solid"
    marker: str = "circle"
    hover: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True, eq=False)
class Frame:
    data: dict[str, Columns]  # by layer; a layer left out is empty
    window: tuple[float, float, float, float]  # left, right, bottom, top, until the user zooms
    labels: tuple[str, str]
    note: str = ""
    ticks: tuple[dict[float, str], dict[float, str]] = field(default_factory=lambda: ({}, {}))
    shade_range: tuple[float, float] = (0, 1)


@dataclass(frozen=True)
class Plot:
    name: str
    title: str
    layers: dict[str, Layer]
    frame: Callable[[Settings], Frame]
    options: tuple[str, ...] = ()  # settings whose controls stand beside the title
    ghost: str = ""  # the layer that a pinned result repeats
    pointed: Callable[[Model, str, float, float], None] | None = None  # a click, or the drag of a handle
    slow: bool = False
    log_y: bool = False
    equal_aspect: bool = False
    colour_bar: str = ""


def xy(x: ArrayLike, y: ArrayLike, **more: ArrayLike) -> Columns:
    """Columns of one length; single values are repeated."""
    columns = np.broadcast_arrays(*np.atleast_1d(np.asarray(x, float), np.asarray(y, float), *more.values()))
    return {
        name: column.tolist() if column.dtype.kind == "U" else column.astype(float)
        for name, column in zip(("x", "y", *more), columns, strict=True)
    }


def plane(z: ArrayLike, **more: ArrayLike) -> Columns:
    return xy(np.real(z), np.imag(z), **more)


def curves(pieces: list[Columns], **more: list[str]) -> Columns:
    """Several lines in one layer."""
    return {"x": [piece["x"] for piece in pieces], "y": [piece["y"] for piece in pieces], **more}


def image(values: np.ndarray, left: float, right: float, bottom: float, top: float) -> Columns:
    """A picture whose corner pixels are centred on the given bounds."""
    dx, dy = (right - left) / max(values.shape[1] - 1, 1), (top - bottom) / max(values.shape[0] - 1, 1)
    box = {"x": left - dx / 2, "y": bottom - dy / 2, "dw": right - left + dx, "dh": top - bottom + dy}
    return {"image": [values.astype(np.float32)]} | {name: [float(value)] for name, value in box.items()}


def round_up(value: float, unit: float = 1.0, factor: float = 2.0) -> float:
    """The next of unit · factorⁿ. Windows change in such jumps, so that a drag moves the data and not the axes."""
    return unit * factor ** np.ceil(np.log(max(value, 1e-300) / unit) / np.log(factor))
