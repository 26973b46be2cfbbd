"""`PlotView.save`: its arguments are checked before any work, and the file written last."""

import io
import os
from numbers import Real
from pathlib import Path
from typing import Any, BinaryIO

from mpoint_dashboard.export.figures import files, sweep
from mpoint_dashboard.model import Model

FORMATS = (*files.FORMATS, "gif")
LEAST_SIZE = (2.5, 1.8)  # inches; less leaves no room inside the title and the legend
MOST_INCHES = 30
LEAST_DPI, MOST_DPI = 50, 1200


def save_figure(
    model: Model,
    name: str,
    file: str | Path | BinaryIO,
    size: tuple[float, float],
    values: sweep.Sweep | None,
    dpi: float | None,
    format: str | None,
) -> None:
    """`values` are those of a sweep."""
    format = _format(file, format)
    _require_size(size)
    if dpi is not None and not (isinstance(dpi, Real) and LEAST_DPI <= dpi <= MOST_DPI):
        raise ValueError(f"dpi must be from {LEAST_DPI} to {MOST_DPI}, not {dpi!r}")
    if values is not None and format not in ("gif", "pdf"):
        raise ValueError(
            f"a sweep needs a GIF or a PDF, for one {format.upper()} is one picture"
        )
    _require_writable(file)

    s = model.settings()
    if values is not None:
        contents = files.film(
            s, name, sweep.frames(model, name, values), format, size, dpi
        )
    elif format == "gif":
        contents = files.film(
            s, name, [files.frame_to_draw(s, name)], format, size, dpi
        )
    else:
        contents = files.figure(s, name, format, size=size, dpi=dpi)
    if isinstance(file, str | os.PathLike):
        Path(file).write_bytes(contents)
    else:
        file.write(contents)


def _format(file: Any, given: str | None) -> str:
    if given is not None:
        if str(given).lower() not in FORMATS:
            raise ValueError(
                f"format must be one of {', '.join(FORMATS)}, not {given!r}"
            )
        return given.lower()
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", None)
    if not isinstance(name, str | os.PathLike):
        return "png"
    format = Path(name).suffix.lower().removeprefix(".")
    if format not in FORMATS:
        raise ValueError(
            f"the file must end in .pdf, .svg, .png or .gif, unlike {Path(name).name}"
        )
    return format


def _require_size(size: Any) -> None:
    least_width, least_height = LEAST_SIZE
    try:
        width, height = size
        fits = (
            least_width <= width <= MOST_INCHES
            and least_height <= height <= MOST_INCHES
        )
    except (TypeError, ValueError):
        fits = False
    if not fits:
        raise ValueError(
            f"size must be a width and a height, from {least_width} × {least_height} to "
            f"{MOST_INCHES} × {MOST_INCHES} inches, not {size!r:.60}"
        )


def _require_writable(file: Any) -> None:
    if isinstance(file, str | os.PathLike):
        if not Path(file).parent.is_dir():
            raise FileNotFoundError(f"there is no folder {Path(file).parent}")
    elif isinstance(file, io.TextIOBase) or not hasattr(file, "write"):
        raise TypeError(
            "file must be a name, or a file that takes bytes such as io.BytesIO(), "
            f"not a {type(file).__name__}"
        )
