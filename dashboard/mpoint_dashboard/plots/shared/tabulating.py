"""A frame's tables as labels and lines, which any figure can draw."""

import math
from dataclasses import replace

from mpoint_dashboard.plots.shared.frame import Frame, Label, Table, curves, labels, xy
from mpoint_dashboard.plots.shared.plot import Layer

# A table is 1 wide, and a row is 1 high. Where its columns start:
N_AT, PUBLISHED_AT, OURS_AT, DIGITS_AT = 0.0, 0.09, 0.48, 0.87
WIDTH = 1.04  # with the gap to the next table
HEIGHT = 12  # a title, a heading, eight rows, a remark and a gap
LETTERS = 29  # a table's width, in sizes of its type

_SMALL = 0.6  # to fit a figure of HoloViews' usual size
TABLE_LAYERS = {
    "rules": Layer("Path", color="ghost", line_width=1),
    "ours": Layer("Labels", text_color="ghost", text_font_size=_SMALL),
    "same": Layer("Labels", text_color="eigenvalue", text_font_size=_SMALL),
    "cells": Layer("Labels", text_color="ink", text_font_size=_SMALL),
}


def tabulated(frame: Frame) -> Frame:
    """The frame with its tables two to a row. Digits that agree are written over ours."""
    cells: list[Label] = []
    ours = []
    same = []
    rules = []
    for k, table in enumerate(frame.tables.values()):
        corner = WIDTH * (k % 2) - 1j * HEIGHT * (k // 2)
        cells += _cells(table, corner)
        rules.append(xy([corner.real, corner.real + 1], corner.imag - 1.5))
        for line, row in enumerate(table.rows, start=2):
            place = corner + OURS_AT - 1j * line
            ours.append((place, row.same + row.rest, "center_left"))
            same.append((place, row.same, "center_left"))

    count = len(frame.tables)
    data = {
        "rules": curves(*rules),
        "ours": labels(*ours),
        "same": labels(*same),
        "cells": labels(*cells),
    }
    bottom = 1.2 - HEIGHT * math.ceil(count / 2)
    window = (0, WIDTH * min(count, 2), bottom, 0.7)
    words = {"cells": ". ".join(map(_in_words, frame.tables.values()))}
    return replace(frame, data=data, window=window, words=words)


def type_size(frame: Frame, width: float, height: float) -> float:
    """The largest that lets the tables fit a box, in that box's unit."""
    left, right, bottom, top = frame.window
    return min(width / (right - left) / LETTERS, 0.8 * height / (top - bottom))


def _in_words(table: Table) -> str:
    digits = [row.digits for row in table.rows]
    return f"{table.title}. Rows agree in {min(digits)} to {max(digits)} digits"


def _cells(table: Table, corner: complex) -> list[Label]:
    """All of a table's text but our numbers."""
    texts = [(0, N_AT, table.title), (1, N_AT, "N"), (1, PUBLISHED_AT, "published")]
    texts += [(1, OURS_AT, "ours"), (1, DIGITS_AT, "agree")]
    for line, row in enumerate(table.rows, start=2):
        texts.append((line, N_AT, str(row.N)))
        texts.append((line, PUBLISHED_AT, row.published))
        texts.append((line, DIGITS_AT, str(row.digits)))
    texts.append((len(table.rows) + 2, N_AT, table.remark))
    return [(corner + x - 1j * line, text, "center_left") for line, x, text in texts]
