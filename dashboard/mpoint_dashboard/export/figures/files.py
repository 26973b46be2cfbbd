"""A figure as the bytes of a PDF, an SVG or a PNG; and several frames as a PDF or a GIF."""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from mpoint_dashboard import plots, views
from mpoint_dashboard.model import Settings, to_query
from mpoint_dashboard.plots.shared import Frame, Plot, Theme, squeezed

Size = tuple[float, float]  # inches

FORMATS = ("pdf", "svg", "png")
SIZE = (5.5, 3.6)  # the text's width on a 16:9 slide of LaTeX's beamer
LOW = 2.5  # a figure of less height gets smaller type and marks
DOTS_PER_INCH = 300
GIF_DOTS_PER_INCH = 150
# Milliseconds. A GIF aims at the first, with each frame between the other two.
WHOLE_GIF, QUICKEST_FRAME, SLOWEST_FRAME = 6000, 50, 1000


def figure(
    s: Settings,
    name: str,
    format: str,
    *,
    address: str | None = "",
    size: Size = SIZE,
    dpi: float | None = None,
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
    frame = frame_to_draw(s, name, focus)
    if zoom:
        frame = _zoomed(plot, frame, zoom)
    link = "" if address is None else f"{address}?{to_query(s)}"
    metadata = _metadata(format, frame.title, link)
    theme = _theme(s, size)
    return _file([(plot, frame)], theme, size, format, metadata, dpi or DOTS_PER_INCH)


def overview(
    s: Settings, names: Sequence[str], focus: views.Focus = views.NO_FOCUS
) -> str:
    """Several plots, two to a row, as one SVG."""
    if not names:
        raise ValueError("No plot is on show.")
    panels = [(plots.ALL[name], _frame(s, name, focus)) for name in names]
    metadata = _metadata("svg", "The plots of mpoint", f"?{to_query(s)}")
    return _file(panels, Theme(), SIZE, "svg", metadata).decode()


def film(
    s: Settings,
    name: str,
    frames: Sequence[Frame],
    format: str,
    size: Size,
    dpi: float | None,
) -> bytes:
    """Frames that have the same axes, as the pages of a PDF or as a GIF."""
    plot = plots.ALL[name]
    theme = _theme(s, size)
    link = f"?{to_query(s)}"
    with _drawing(theme) as layout:
        pages = layout.draw_in_turn(plot, frames, theme, size)
        if format == "gif":
            return _gif(pages, dpi or GIF_DOTS_PER_INCH, link)
        return _pdf(
            pages, dpi or DOTS_PER_INCH, _metadata(format, plot.title_for(s), link)
        )


def frame_to_draw(s: Settings, name: str, focus: views.Focus = views.NO_FOCUS) -> Frame:
    frame = _frame(s, name, focus)
    if focus is views.NO_FOCUS and not plots.ALL[name].draws(frame):
        raise ValueError(f"There is nothing to draw: {frame.note}.")
    return frame


def _theme(s: Settings, size: Size) -> Theme:
    _, height = size
    return Theme(s.theme, s.projector, small=height < LOW)


def _frame(s: Settings, name: str, focus: views.Focus) -> Frame:
    """With no handles, for nothing can be dragged."""
    return squeezed(views.frame_in_focus(name, s, replace(focus, movable=())))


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


@contextmanager
def _drawing(theme: Theme) -> Iterator[Any]:
    """Gives the module `layout`, with Matplotlib ready for it.

    Compute the frames beforehand: a job may be stopped there, or made to wait.
    """
    from mpoint_dashboard.export.figures import isolation, layout

    with isolation.own_settings(layout.style(theme)):
        yield layout


def _file(
    panels: Sequence[tuple[Plot, Frame]],
    theme: Theme,
    size: Size,
    format: str,
    metadata: dict[str, str | None],
    dpi: float = DOTS_PER_INCH,
) -> bytes:
    file = io.BytesIO()
    with _drawing(theme) as layout:
        drawn = layout.draw(panels, theme, size)
        drawn.savefig(file, format=format, dpi=dpi, metadata=metadata)
    return file.getvalue()


def _pdf(pages: Iterable[Any], dpi: float, metadata: dict[str, str | None]) -> bytes:
    from matplotlib.backends.backend_pdf import PdfPages

    file = io.BytesIO()
    with PdfPages(file, metadata=metadata) as pdf:
        for page in pages:
            pdf.savefig(page, dpi=dpi)
    return file.getvalue()


def _gif(pages: Iterable[Any], dpi: float, link: str) -> bytes:
    """It plays for ever, and rests on its last frame."""
    from PIL import Image

    pictures = []
    for page in pages:
        pixels = io.BytesIO()
        page.savefig(pixels, format="png", dpi=dpi, pil_kwargs={"compress_level": 0})
        picture = Image.open(pixels).convert("RGB")
        pictures.append(picture.quantize())
    each = min(max(WHOLE_GIF / len(pictures), QUICKEST_FRAME), SLOWEST_FRAME)
    durations = [each] * (len(pictures) - 1) + [each + SLOWEST_FRAME]
    file = io.BytesIO()
    first, *others = pictures
    first.save(
        file,
        "gif",
        save_all=True,
        append_images=others,
        duration=durations,
        loop=0,
        comment=link,
    )
    return file.getvalue()
