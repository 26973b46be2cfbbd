"""A figure as the bytes of a PDF, an SVG or a PNG."""

import io
import math
import threading
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mpoint_dashboard import plots, views
from mpoint_dashboard.model import Settings, to_query
from mpoint_dashboard.plots.shared import Frame, Plot, Theme

FORMATS = ("pdf", "svg", "png")
SIZE = (5.5, 3.6)  # inches: the text's width on a 16:9 slide of LaTeX's beamer
LEAST_INCHES, MOST_INCHES = 2.5, 30  # less leaves no room inside the title and legend
DOTS_PER_INCH = 300

# Matplotlib keeps its settings and its fonts in globals, which threads would share.
_MATPLOTLIB_LOCK = threading.Lock()


def figure(
    s: Settings,
    name: str,
    format: str,
    *,
    address: str | None = "",
    size: tuple[float, float] = SIZE,
    zoom: Sequence[float] = (),
    focus: views.Focus = views.NO_FOCUS,
) -> bytes:
    """One plot. `zoom` is the user's window.

    `address` begins the link in the file's metadata. With None, there is no link.
    """
    if format not in FORMATS:
        raise ValueError(f"A figure is a PDF, an SVG or a PNG, and not “{format:.20}”.")
    if name not in plots.ALL:
        raise ValueError(f"There is no plot “{name:.30}”.")
    plot = plots.ALL[name]
    frame = _frame(s, name, focus)
    if focus is views.NO_FOCUS and not any(map(frame.has, plot.layers)):
        raise ValueError(f"There is nothing to draw: {frame.note}.")
    if zoom:
        frame = _zoomed(plot, frame, zoom)
    link = "" if address is None else f"{address}?{to_query(s)}"
    metadata = _metadata(format, frame.title, link)
    return _file([(plot, frame)], Theme(s.theme, s.projector), size, format, metadata)


def overview(
    s: Settings, names: Sequence[str], focus: views.Focus = views.NO_FOCUS
) -> str:
    """Several plots, two to a row, as one SVG."""
    if not names:
        raise ValueError("No plot is on show.")
    panels = [(plots.ALL[name], _frame(s, name, focus)) for name in names]
    metadata = _metadata("svg", "The plots of mpoint", f"?{to_query(s)}")
    return _file(panels, Theme(), SIZE, "svg", metadata).decode()


def save_figure(s: Settings, name: str, file: Path, size: tuple[float, float]) -> None:
    """The file's suffix chooses the format."""
    format = file.suffix.lower().removeprefix(".")
    if format not in FORMATS:
        raise ValueError(f"the file must end in .pdf, .svg or .png, unlike {file.name}")
    if len(size) != 2 or not all(LEAST_INCHES <= each <= MOST_INCHES for each in size):
        raise ValueError(
            f"size must be a width and a height from {LEAST_INCHES} to {MOST_INCHES} "
            f"inches, not {size}"
        )
    file.write_bytes(figure(s, name, format, size=size))


def _frame(s: Settings, name: str, focus: views.Focus) -> Frame:
    """With no handles, for nothing can be dragged."""
    return views.frame_in_focus(name, s, replace(focus, movable=()))


def _zoomed(plot: Plot, frame: Frame, zoom: Sequence[float]) -> Frame:
    if len(zoom) == 4 and all(map(math.isfinite, zoom)):
        left, right, bottom, top = zoom
        if left < right and bottom < top and (bottom > 0 or not plot.log_y):
            return replace(frame, window=(left, right, bottom, top))
    raise ValueError("The plot is zoomed too far. Reset its zoom, and try again.")


def _metadata(format: str, title: str, link: str) -> dict[str, str | None]:
    """With no date, so that the same settings give the same bytes."""
    if format == "pdf":
        return {"Title": title, "Subject": link, "CreationDate": None}
    if format == "svg":
        return {"Title": title, "Description": link, "Date": None}
    return {"Title": title, "Description": link}


def _file(
    panels: Sequence[tuple[Plot, Frame]],
    theme: Theme,
    size: tuple[float, float],
    format: str,
    metadata: dict[str, str | None],
) -> bytes:
    """The frames are computed beforehand: a job may be stopped there, or made to wait."""
    file = io.BytesIO()
    with _MATPLOTLIB_LOCK:
        import matplotlib.style

        from mpoint_dashboard.export.figures import layout

        # The user's own settings neither reach the figure, nor stay changed.
        with matplotlib.style.context(["default", layout.style(theme)]):
            drawn = layout.draw(panels, theme, size)
            drawn.savefig(file, format=format, dpi=DOTS_PER_INCH, metadata=metadata)
    return file.getvalue()
